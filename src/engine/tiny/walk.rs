//! Backtracking from each root in turn, which is then deleted.
//!
//! A path is pruned by its distance to the root. In a graph of up to 64 vertices, one with many edges to go is also
//! kept to the vertices on some way back. The cost is exponential in the length, at a few word operations a path.

use super::rows::{FORWARD, Rows, load};
use crate::engine::word_set::Set;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The search recurses this deep at most.
pub(crate) const MAX_LENGTH: usize = 64;

const NEAR_LEVELS: usize = 8;

/// No wanted length may exceed `MAX_LENGTH`.
pub(crate) fn any_cycle(graph: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    sized!(graph.vertex_count(), graph.is_directed(), from_each_root(graph, spec, meter))
}

#[inline(never)]
fn from_each_root<const W: usize, const SIDES: usize>(
    graph: &Adjacency,
    spec: CycleSpec,
    meter: &mut Meter,
) -> Step<Found> {
    let mut sides = [Rows::<W>::filled_with(Set::EMPTY); SIDES];
    meter.tick(load(&mut sides, graph, graph.vertices()))?;
    let mut search = Search {
        forward: &sides[FORWARD],
        backward: &sides[SIDES - 1],
        lengths: spec.lengths,
        closers: Set::EMPTY,
        near: [Set::EMPTY; _],
        path: [0; _],
    };
    let mut free = Set::below(graph.vertex_count());
    let roots = spec.through.map_or(graph.vertices(), |vertex| vertex..vertex + 1);
    for root in roots.take((graph.vertex_count() + 1).saturating_sub(spec.lengths.min)) {
        free = free - Set::of(root as usize);
        if let Some(length) = search.leave(root as usize, free, graph.is_directed(), meter)? {
            return Ok(Some(search.path[..length].iter().map(|&vertex| Vertex::from(vertex)).collect()));
        }
    }
    Ok(None)
}

struct Search<'r, const W: usize> {
    forward: &'r Rows<W>,
    backward: &'r Rows<W>,
    lengths: Lengths,
    /// The vertices from which a path may return to the root.
    closers: Set<W>,
    /// The vertices within so many edges of the root, as far as `NEAR_LEVELS` go.
    near: [Set<W>; NEAR_LEVELS],
    path: [u16; MAX_LENGTH],
}

impl<const W: usize> Search<'_, W> {
    /// The length of a cycle through `root`, which is then in `path`.
    fn leave(&mut self, root: usize, free: Set<W>, directed: bool, meter: &mut Meter) -> Step<Option<usize>> {
        (self.path[0], self.closers) = (root as u16, self.backward[root] & free);
        self.near[1] = self.closers;
        for distance in 2..NEAR_LEVELS.min(self.lengths.max - 1) {
            let (inner, outer) = (self.near[distance - 2], self.near[distance - 1]);
            self.near[distance] = outer | self.backward.beside(outer - inner) & free;
        }
        for first in (self.forward[root] & free).members() {
            if !directed {
                self.closers = self.closers - Set::of(first);
            }
            if let Some(length) = self.enter(first, 1, free, meter)? {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }

    fn enter(&mut self, vertex: usize, depth: usize, free: Set<W>, meter: &mut Meter) -> Step<Option<usize>> {
        meter.tick(1 + W)?;
        self.path[depth] = vertex as u16;
        if self.closers.contains(vertex) && self.lengths.contains(depth + 1) {
            return Ok(Some(depth + 1));
        }
        let (mut free, edges_left) = (free - Set::of(vertex), self.lengths.max - depth - 1);
        if (self.closers & free).is_empty() {
            return Ok(None);
        }
        let near =
            if edges_left == 1 { self.closers } else { self.near.get(edges_left).copied().unwrap_or(free) };
        let mut onward = self.forward[vertex] & free & near;
        // Prune by reachability only if a set is one word. In a larger graph so short a path seldom cuts anything off.
        if W == 1 && edges_left > 4 && onward.len() > 1 {
            meter.tick(free.len())?;
            free = self.forward.reach(self.forward[vertex] & free, free);
            free = self.backward.reach(self.closers & free, free);
            onward = onward & free.kept_if(depth + 1 + free.len() >= self.lengths.min);
        }
        for next in onward.members() {
            if let Some(length) = self.enter(next, depth + 1, free, meter)? {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }
}
