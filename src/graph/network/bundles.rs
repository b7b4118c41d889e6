//! Which edges of a network merged into each arc and loop of its graph.

use super::EdgeTable;
use crate::graph::{Adjacency, Lists, sort_by_float};
use crate::vertex::{EdgeId, Vertex};

pub(crate) const NO_EDGE: EdgeId = EdgeId::MAX;

/// A *bundle* is the edges with the same ends, as a linked list by rising weight.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bundles {
    /// The lightest edge of each arc, and then of each loop.
    pub(crate) first: Vec<EdgeId>,
    /// For each edge. Empty if none is parallel to another.
    pub(crate) next: Vec<EdgeId>,
}

impl Bundles {
    pub(super) fn of(adjacency: &Adjacency, loops: &[Vertex], table: &EdgeTable) -> Self {
        let mut bundles =
            Self { first: vec![NO_EDGE; adjacency.arc_count() + loops.len()], next: Vec::new() };
        for (edge, &(from, to)) in table.ends.iter().enumerate().rev() {
            let (from, to) = if adjacency.is_directed() || from < to { (from, to) } else { (to, from) };
            let later =
                std::mem::replace(&mut bundles.first[slot(adjacency, loops, from, to)], edge as EdgeId);
            if later != NO_EDGE {
                bundles.next.resize(table.ends.len(), NO_EDGE);
                bundles.next[edge] = later;
            }
        }
        if bundles.has_parallels() {
            bundles.sort(&table.weights);
        }
        if !adjacency.is_directed() {
            bundles.mirror(adjacency.forward());
        }
        bundles
    }

    pub(super) fn has_parallels(&self) -> bool {
        !self.next.is_empty()
    }

    #[inline]
    pub(super) fn after(&self, edge: EdgeId) -> Option<EdgeId> {
        self.next.get(edge as usize).copied().filter(|&next| next != NO_EDGE)
    }

    /// With the heaviest edge of each bundle first.
    pub(super) fn reversed<E>(&self, mut poll: impl FnMut(usize) -> Result<(), E>) -> Result<Self, E> {
        let mut reversed = self.clone();
        for first in reversed.first.iter_mut().filter(|first| self.after(**first).is_some()) {
            for edge in
                std::iter::successors(Some(std::mem::replace(first, NO_EDGE)), |&edge| self.after(edge))
            {
                poll(2)?;
                reversed.next[edge as usize] = std::mem::replace(first, edge);
            }
        }
        Ok(reversed)
    }

    fn sort(&mut self, weights: &[f64]) {
        let mut bundle = Vec::new();
        for slot in 0..self.first.len() {
            if self.after(self.first[slot]).is_some() {
                bundle.extend(std::iter::successors(Some(self.first[slot]), |&edge| self.after(edge)));
                if !bundle.is_sorted_by_key(|&edge| weights[edge as usize]) {
                    sort_by_float(&mut bundle, |&edge| weights[edge as usize]);
                }
                self.first[slot] = bundle.drain(..).rfold(NO_EDGE, |heavier, edge| {
                    self.next[edge as usize] = heavier;
                    edge
                });
            }
        }
    }

    /// Copies the bundle of each rising arc to the opposite one.
    fn mirror(&mut self, lists: &Lists) {
        let mut next_arc: Vec<u32> =
            (0..lists.row_count() as Vertex).map(|vertex| lists.span(vertex).start as u32).collect();
        for (from, row) in (0..).zip(lists.rows()) {
            for (arc, &to) in lists.span(from).zip(row).filter(|&(_, &to)| from < to) {
                self.first[next_arc[to as usize] as usize] = self.first[arc];
                next_arc[to as usize] += 1;
            }
        }
    }
}

/// Where the bundle from `from` to `to`, which must exist, stands in `Bundles::first`.
#[inline]
pub(super) fn slot(adjacency: &Adjacency, loops: &[Vertex], from: Vertex, to: Vertex) -> usize {
    let (start, row) = if from == to {
        (adjacency.arc_count(), loops)
    } else {
        (adjacency.forward().span(from).start, adjacency.successors(from))
    };
    start + row.partition_point(|&other| other < to)
}
