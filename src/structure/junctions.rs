//! A graph with each chain contracted to one link that has a length.

use std::ops::Range;

use super::core::Core;
use super::gains::Gains;
use crate::graph::Adjacency;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// An index into `Junctions::vertices`.
pub(crate) type Junction = u32;

/// A path between two different junctions that meets no other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) ends: [Junction; 2],
    pub(crate) length: u32,
    /// Its length, unless the junctions have been given `Gains`.
    pub(crate) gain: i64,
    /// The vertex after the first end.
    second: Vertex,
}

/// The vertices at which a cycle has a choice, the roots of the core, and the links between them. There may be
/// several links between two junctions.
pub(crate) struct Junctions {
    /// The vertex of each junction, in ascending order.
    pub(crate) vertices: Vec<Vertex>,
    /// Sorted by their first two vertices. An undirected link comes once, with its lesser end first.
    pub(crate) links: Vec<Link>,
    pub(crate) is_directed: bool,
    /// The number of vertices, including those inside links.
    pub(crate) size: usize,
}

/// Whether there is just one way to pass through `vertex`.
pub(crate) fn is_in_chain(adjacency: &Adjacency, vertex: Vertex) -> bool {
    let degree = if adjacency.is_directed() { 1 } else { 2 };
    adjacency.successors(vertex).len() == degree && adjacency.predecessors(vertex).len() == degree
}

/// For each vertex, the least of its chain, or itself if it is in none.
pub(crate) fn chain_leaders(adjacency: &Adjacency, meter: &mut Meter) -> Step<Vec<Vertex>> {
    let (mut leaders, mut open) = (Vec::from_iter(adjacency.vertices()), Vec::new());
    for leader in adjacency.vertices() {
        meter.tick(2)?;
        open.extend((leaders[leader as usize] == leader && is_in_chain(adjacency, leader)).then_some(leader));
        while let Some(vertex) = open.pop() {
            meter.tick(4)?;
            for &next in adjacency.successors(vertex).iter().chain(adjacency.predecessors(vertex)) {
                if leaders[next as usize] != leader && is_in_chain(adjacency, next) {
                    leaders[next as usize] = leader;
                    open.push(next);
                }
            }
        }
    }
    Ok(leaders)
}

/// Follows a chain from `first` through `second`, and yields `second` onwards. The caller must stop at its end.
pub(crate) fn along(adjacency: &Adjacency, first: Vertex, second: Vertex) -> impl Iterator<Item = Vertex> {
    let onward = |&(previous, vertex): &(Vertex, Vertex)| {
        let next =
            adjacency.successors(vertex).iter().find(|&&next| adjacency.is_directed() || next != previous);
        next.map(|&next| (vertex, next))
    };
    std::iter::successors(Some((first, second)), onward).map(|(_, vertex)| vertex)
}

impl Junctions {
    /// `pieces` are the vertices of some pieces of `core`. The first is junction 0.
    pub(crate) fn of(core: &Core, pieces: Range<Vertex>, meter: &mut Meter) -> Step<Self> {
        const IN_CHAIN: Junction = Junction::MAX;
        let (adjacency, local) = (core.adjacency(), |vertex: Vertex| (vertex - pieces.start) as usize);
        meter.tick(pieces.len())?;
        let mark =
            |vertex| if vertex != pieces.start && is_in_chain(adjacency, vertex) { IN_CHAIN } else { 0 };
        let mut numbers: Vec<_> = pieces.clone().map(mark).collect();
        let roots = &core.roots[core.roots.partition_point(|&root| root < pieces.start)..];
        roots.iter().take_while(|&&root| root < pieces.end).for_each(|&root| numbers[local(root)] = 0);

        let follow = |numbers: &[Junction], from: Vertex, second: Vertex, meter: &mut Meter| {
            for (length, vertex) in (1..).zip(along(adjacency, from, second)) {
                meter.tick(2)?;
                if numbers[local(vertex)] != IN_CHAIN {
                    return Step::Ok((vertex, length));
                }
            }
            unreachable!("a vertex of a chain has a successor")
        };
        // A chain that comes back to its start gets a junction of its own, so that no link is a loop.
        for from in pieces.clone() {
            for &second in adjacency.successors(from) {
                if numbers[local(from)] != IN_CHAIN && follow(&numbers, from, second, meter)?.0 == from {
                    numbers[local(second)] = 0;
                }
            }
        }
        let vertices: Vec<_> = pieces.clone().filter(|&vertex| numbers[local(vertex)] != IN_CHAIN).collect();
        (0..).zip(&vertices).for_each(|(number, &vertex)| numbers[local(vertex)] = number);
        let mut links = Vec::new();
        for &from in &vertices {
            for &second in adjacency.successors(from) {
                let (to, length) = follow(&numbers, from, second, meter)?;
                if adjacency.is_directed() || from < to {
                    let ends = [from, to].map(|end| numbers[local(end)]);
                    links.push(Link { ends, length, gain: length.into(), second });
                }
            }
        }
        Ok(Self { vertices, links, is_directed: adjacency.is_directed(), size: pieces.len() })
    }

    /// For one piece, whose links get their `gains` if there are any.
    pub(crate) fn of_piece(
        core: &Core,
        piece: usize,
        gains: Option<&Gains>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut junctions = Self::of(core, core.pieces[piece].clone(), meter)?;
        let Some(gains) = gains else { return Ok(junctions) };
        for link in 0..junctions.links.len() {
            meter.tick(4 * junctions.links[link].length as usize)?;
            junctions.links[link].gain =
                junctions.edges_of(core, link as u32).map(|(from, to)| gains.of_arc(from, to)).sum();
        }
        Ok(junctions)
    }

    /// With the links whose `promise` exceeds `least`. Each junction also keeps its most promising way through, and a link that has
    /// vertices of its own stays in any case, so every vertex keeps an arc in and an arc out.
    pub(crate) fn most_promising(&self, promise: &dyn Fn(u32) -> f32, least: f32) -> Self {
        let mut best = vec![[(f32::MIN, 0); 2]; self.vertices.len()];
        for (index, link) in (0..).zip(&self.links) {
            for (side, end) in link.ends.into_iter().enumerate() {
                let (own, two) = ((promise(index), index), &mut best[end as usize]);
                let side = if self.is_directed { side } else { usize::from(two[1].0 < two[0].0) };
                two[side] = if own.0 >= two[side].0 { own } else { two[side] };
            }
        }
        let is_kept = |&(index, link): &(u32, &Link)| {
            link.length > 1
                || promise(index) > least
                || link.ends.iter().flat_map(|&end| best[end as usize]).any(|(_, kept)| kept == index)
        };
        let links = (0..).zip(&self.links).filter(is_kept).map(|(_, &link)| link).collect();
        Self { vertices: self.vertices.clone(), links, ..*self }
    }

    /// The graph of `core` with only these links.
    pub(crate) fn adjacency(&self, core: &Core) -> Adjacency {
        let edges = Vec::from_iter((0..self.links.len() as u32).flat_map(|link| self.edges_of(core, link)));
        Adjacency::from_edges(core.adjacency().vertex_count(), self.is_directed, &edges)
    }

    /// In a digraph, if `link` is a single edge: the link that is its reverse.
    pub(crate) fn edge_back(&self, link: u32) -> Option<u32> {
        let Link { ends: [from, to], length: 1, .. } = self.links[link as usize] else { return None };
        let back = (to, self.vertices[from as usize]);
        self.links
            .binary_search_by_key(&back, |link| (link.ends[0], link.second))
            .ok()
            .map(|index| index as u32)
    }

    /// The edges of the core that make `link`.
    pub(crate) fn edges_of(&self, core: &Core, link: u32) -> impl Iterator<Item = (Vertex, Vertex)> {
        let Link { ends, length, second, .. } = self.links[link as usize];
        let mut from = self.vertices[ends[0] as usize];
        along(core.adjacency(), from, second)
            .take(length as usize)
            .map(move |to| (std::mem::replace(&mut from, to), to))
    }

    /// The vertices of the core on the cycle that these links make, given in any order.
    pub(crate) fn cycle_of(&self, core: &Core, links: &[u32]) -> Vec<Vertex> {
        // The XOR of the cycle's two links at each junction, so that either one gives the other.
        let mut pairs = vec![0; self.vertices.len()];
        for &link in links {
            self.links[link as usize].ends.iter().for_each(|&end| pairs[end as usize] ^= link);
        }
        let (mut cycle, mut link) = (Vec::new(), links[0]);
        let mut at = self.links[link as usize].ends[0];
        for _ in links {
            let Link { ends: [from, to], length, second, .. } = self.links[link as usize];
            cycle.push(self.vertices[at as usize]);
            let inner = cycle.len();
            cycle.extend(
                along(core.adjacency(), self.vertices[from as usize], second).take(length as usize - 1),
            );
            if at != from {
                cycle[inner..].reverse();
            }
            at ^= from ^ to;
            link ^= pairs[at as usize];
        }
        cycle
    }
}
