//! A network as the algorithms read it.

use super::EdgeTable;
use super::bundles::{self, Bundles};
use crate::error::Error;
use crate::graph::Adjacency;
use crate::vertex::{EdgeId, Vertex};

/// Direction is a run-time value here, as in `Adjacency`.
#[derive(Clone, Copy)]
pub(crate) struct Multigraph<'n> {
    pub(crate) adjacency: &'n Adjacency,
    pub(crate) loops: &'n [Vertex],
    pub(crate) table: &'n EdgeTable,
    pub(super) bundles: &'n Bundles,
}

impl<'n> Multigraph<'n> {
    pub(crate) fn new(
        adjacency: &'n Adjacency,
        loops: &'n [Vertex],
        table: &'n EdgeTable,
        bundles: &'n Bundles,
    ) -> Self {
        Self { adjacency, loops, table, bundles }
    }

    pub(crate) fn has_parallels(self) -> bool {
        self.bundles.has_parallels()
    }

    /// An edge that a condition has added weighs nothing.
    #[inline]
    pub(crate) fn weight(self, edge: EdgeId) -> f64 {
        self.table.weights.get(edge as usize).copied().unwrap_or(0.0)
    }

    /// A range of weights, made so much wider that adding up its ends in `f64` rules out no true sum. The tolerance sees to
    /// that, but whole weights have none, and beside 10¹⁵ a tenth is rounded away.
    #[inline]
    pub(crate) fn widened(self, [least, greatest]: [f64; 2]) -> [f64; 2] {
        let margin = |weight: f64| {
            if super::weight::is_whole(weight) { weight.abs() * 16.0 * f64::EPSILON } else { 0.0 }
        };
        if self.table.magnitudes.round_whole_weights() {
            [least - margin(least), greatest + margin(greatest)]
        } else {
            [least, greatest]
        }
    }

    pub(crate) fn weights(self, edges: &[EdgeId]) -> impl Iterator<Item = f64> {
        edges.iter().map(move |&edge| self.weight(edge))
    }

    /// The lightest edge from `from` to `to`. There must be one.
    #[inline]
    pub(crate) fn lightest(self, from: Vertex, to: Vertex) -> EdgeId {
        self.bundles.first[bundles::slot(self.adjacency, self.loops, from, to)]
    }

    /// The lightest edge to each successor of `vertex`.
    #[inline]
    pub(crate) fn lightest_from(self, vertex: Vertex) -> &'n [EdgeId] {
        &self.bundles.first[self.adjacency.forward().span(vertex)]
    }

    /// The lightest edge of every arc, in their order.
    pub(crate) fn lightest_of_arcs(self) -> &'n [EdgeId] {
        &self.bundles.first[..self.adjacency.arc_count()]
    }

    /// The next edge with the same ends, which is no lighter.
    #[inline]
    pub(crate) fn next_parallel(self, edge: EdgeId) -> Option<EdgeId> {
        self.bundles.after(edge)
    }

    /// `first`, and each `next_parallel` after it.
    pub(crate) fn bundle(self, first: Option<EdgeId>) -> impl Iterator<Item = EdgeId> + use<'n> {
        std::iter::successors(first, move |&edge| self.next_parallel(edge))
    }

    /// The ends of each bundle, loops last, and its lightest edge. An undirected bundle comes once, with its lesser end first.
    pub(crate) fn for_each_bundle(self, visit: &mut dyn FnMut(Vertex, Vertex, EdgeId)) {
        let loops = self.loops.iter().map(|&vertex| (vertex, vertex));
        for (from, to) in self.adjacency.edges().chain(loops) {
            visit(from, to, self.lightest(from, to));
        }
    }

    /// An error that names the first edge with a negative weight, if there is one.
    pub(crate) fn check_no_negative_weight(self) -> Result<(), Error> {
        let mut first = EdgeId::MAX;
        if self.table.magnitudes.least < 0.0 {
            self.for_each_bundle(&mut |_, _, lightest| {
                first = self
                    .bundle(Some(lightest))
                    .filter(|&edge| self.weight(edge) < 0.0)
                    .fold(first, EdgeId::min);
            });
        }
        if first == EdgeId::MAX {
            Ok(())
        } else {
            Err(Error::NegativeWeight { edge: first, weight: self.weight(first) })
        }
    }

    /// Whether a cycle of `length` goes along one undirected bundle and back, and so needs two of its edges.
    pub(crate) fn is_parallel_pair(self, length: usize) -> bool {
        length == 2 && !self.adjacency.is_directed()
    }

    /// The edges of the lightest cycle or path that visits `vertices` in order. There must be one.
    pub(crate) fn lightest_along(self, vertices: &[Vertex], is_cycle: bool) -> impl Iterator<Item = EdgeId> {
        let is_pair = is_cycle && self.is_parallel_pair(vertices.len());
        (0..vertices.len() - usize::from(!is_cycle)).map(move |at| {
            let edge = self.lightest(vertices[at], *vertices.get(at + 1).unwrap_or(&vertices[0]));
            self.next_parallel(edge).filter(|_| is_pair && at == 1).unwrap_or(edge)
        })
    }

    /// The weight of the lightest cycle that visits `vertices` in order.
    pub(crate) fn weight_around(self, vertices: &[Vertex]) -> f64 {
        super::weight::total(self.lightest_along(vertices, true).map(|edge| self.weight(edge)))
    }
}
