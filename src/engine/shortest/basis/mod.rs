//! A minimum cycle basis of an undirected graph, from Horton's candidates.
//!
//! A candidate is an edge with the paths from its ends up a breadth-first tree. Any cycle is a sum of candidates from
//! any of its vertices that are no longer than itself, so taking by rising length each that is independent gives a
//! minimum basis.
//!
//! Roots wait in a priority queue, keyed by the least length at which they may have an independent candidate. A turn
//! takes the candidates of that length, and searches a few times as far for the next such length. A root is dropped
//! once all its chords have the label zero (see `Span`). So a mesh is done after its faces, and a long cycle round a
//! hole is sought only from the roots on one cut across it.

mod chords;
mod span;
mod vectors;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use chords::Chords;
use span::Span;

use crate::graph::{Adjacency, Lists};
use crate::search::{Halt, Meter, Step};
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// A turn looks ahead until it has scanned this many times the arcs that its own length needed.
const LOOK_AHEAD: u64 = 3;

/// Appends the basis without its loops, by rising length. After a halt, what it has appended is part of one.
pub(crate) fn minimum(graph: &Adjacency, basis: &mut Vec<Vec<Vertex>>, meter: &mut Meter) -> Step<()> {
    let blocks = Pieces::of(graph, 0, None, meter)?;
    let (lists, chords) = (blocks.adjacency().forward(), Chords::of(&blocks, meter)?);
    let mut span = Span::new(chords.roots.len(), meter)?;
    let mut tree =
        Tree { lists, chords: &chords, queue: Vec::new(), nodes: vec![Node::default(); lists.row_count()] };

    // Hubs are roots too and go first, which may save many other roots from scanning their edges.
    let mut roots = [&chords.roots[..], &chords.hubs].concat();
    roots.sort_unstable();
    roots.dedup();
    let entry = |length: usize, root: Vertex| (Reverse(length), lists.of(root).len(), Reverse(root));
    let least = graph.least_cycle_length();
    let mut waiting = BinaryHeap::from_iter(roots.into_iter().map(|root| entry(least, root)));
    let (mut shortened_at, mut patience) = (meter.spent(), 8 * chords.roots.len() as u64);
    while span.missing() > 0
        && let Some((Reverse(length), degree, Reverse(root))) = waiting.pop()
    {
        meter.tick(degree + 16)?;
        let is_own = |chord: u32| chords.roots[chord as usize] == root;
        if length == least || lists.span(root).any(|arc| chords.at(arc, &span).is_some_and(is_own)) {
            let next = tree.turn(root, length, &mut span, meter, |cycle| basis.push(blocks.lift(cycle)))?;
            waiting.extend(next.map(|length| entry(length, root)));
        }
        // Shortening the labels gets only as many steps as the search has taken, and waits longer if they run out.
        if meter.spent() - shortened_at > patience {
            let before = meter.spent();
            patience = match meter.within(patience, |meter| span.shorten(meter)) {
                Ok(Some(())) => (meter.spent() - before).max(8 * chords.roots.len() as u64),
                Ok(None) | Err(Halt::OutOfMemory) => 4 * patience,
                Err(halt) => return Err(halt),
            };
            shortened_at = meter.spent();
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// Counted from 1, and 0 outside the tree.
    level: u32,
    parent: Vertex,
    /// The last chord with a nonzero label on the tree path from the root, and its end that is nearer the root.
    crossing: Option<(u32, Vertex)>,
}

struct Tree<'t> {
    lists: &'t Lists,
    chords: &'t Chords,
    queue: Vec<Vertex>,
    nodes: Vec<Node>,
}

impl Tree<'_> {
    /// Takes the root's new candidates of `length`. All shorter cycles must be in the span. Returns the least length at
    /// which the root may have more.
    fn turn(
        &mut self,
        root: Vertex,
        length: usize,
        span: &mut Span,
        meter: &mut Meter,
        mut take: impl FnMut(Vec<Vertex>),
    ) -> Step<Option<usize>> {
        self.queue.drain(..).for_each(|vertex| self.nodes[vertex as usize].level = 0);
        self.queue.push(root);
        self.nodes[root as usize] = Node { level: 1, parent: root, crossing: None };
        let (mut next_length, mut scanned, mut arcs, mut allowance) = (usize::MAX, 0, 0, 0);
        while let Some(&vertex) = self.queue.get(scanned) {
            let (node, neighbors) = (self.nodes[vertex as usize], self.lists.of(vertex));
            let least = 2 * node.level as usize - 1;
            (scanned, arcs) = (scanned + 1, arcs + neighbors.len() as u64);
            if least <= length {
                allowance = LOOK_AHEAD * arcs;
            } else if least >= next_length || arcs > allowance {
                return Ok(Some(least.min(next_length)));
            }
            meter.tick(2 * neighbors.len())?;
            for (arc, &neighbor) in self.lists.span(vertex).zip(neighbors) {
                let other = self.nodes[neighbor as usize];
                if other.level == 0 {
                    let crossing = self.chords.at(arc, span).map(|chord| (chord, vertex)).or(node.crossing);
                    self.nodes[neighbor as usize] = Node { level: node.level + 1, parent: vertex, crossing };
                    self.queue.push(neighbor);
                    continue;
                }
                let around = (node.level + other.level - 1) as usize;
                if (other.level, neighbor) < (node.level, vertex) || around < length || around >= next_length
                {
                    continue;
                }
                let chord = self.chords.at(arc, span);
                let chords = self.crossings(vertex).chain(chord).chain(self.crossings(neighbor));
                if (chord.is_some() || node.crossing != other.crossing)
                    && span.is_new(chords, around == length, meter)?
                {
                    if around == length {
                        meter.tick(length)?;
                        take(self.cycle_over(vertex, neighbor));
                    } else {
                        next_length = around;
                    }
                }
            }
        }
        Ok((next_length < usize::MAX).then_some(next_length))
    }

    /// The chords with nonzero labels on the tree path between the root and `vertex`.
    fn crossings(&self, vertex: Vertex) -> impl Iterator<Item = u32> {
        let before = |&(_, from): &(u32, Vertex)| self.nodes[from as usize].crossing;
        std::iter::successors(self.nodes[vertex as usize].crossing, before).map(|(chord, _)| chord)
    }

    fn cycle_over(&self, left: Vertex, right: Vertex) -> Vec<Vertex> {
        let way_up = |from: Vertex| {
            let way = std::iter::successors(Some(from), |&vertex| Some(self.nodes[vertex as usize].parent));
            way.take(self.nodes[from as usize].level as usize)
        };
        let mut cycle = Vec::from_iter(way_up(left));
        cycle.reverse();
        cycle.extend(way_up(right));
        cycle.pop();
        cycle
    }
}
