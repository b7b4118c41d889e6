//! Where a cycle is grown, and to what length.

use std::ops::Range;

use super::guide::Guide;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::structure::gains::{Gains, MAX_GAIN};
use crate::vertex::Vertex;

pub(crate) struct Area<'g> {
    pub(crate) adjacency: &'g Adjacency,
    /// The vertices to search. Each has a successor, and no arc leaves the range.
    pub(crate) piece: Range<Vertex>,
    /// The cycle must keep this vertex.
    pub(crate) pin: Option<Vertex>,
    /// A cycle of one of these lengths ends the search.
    pub(crate) wanted: Lengths,
    pub(crate) guide: Option<&'g Guide>,
    /// If these are given, the search is for the greatest gain, within the greatest wanted length. They may have more arcs than
    /// `adjacency`, and so may the cycle.
    pub(crate) gains: Option<&'g Gains>,
}

impl Area<'_> {
    /// A cap on the steps worth spending. By then a small piece has been tried many times over.
    pub(crate) fn most_useful_steps(&self) -> u64 {
        (self.piece.len() as u64).pow(2).saturating_mul(256)
    }

    /// 0 for a wanted length, and greater the further a length is from the greatest wanted one.
    pub(super) fn distance(&self, length: usize) -> usize {
        if self.wanted.contains(length) { 0 } else { self.wanted.max.abs_diff(length) }
    }

    /// 0 for a cycle that ends the search, and greater the worse a cycle is.
    pub(super) fn shortfall(&self, cycle: &[Vertex]) -> u64 {
        self.gains
            .map_or(self.distance(cycle.len()) as u64, |gains| (2 * MAX_GAIN - gains.of_cycle(cycle)) as u64)
    }

    /// Whether a cycle of this length ends the search.
    pub(super) fn is_enough(&self, length: usize) -> bool {
        self.gains.is_none() && self.wanted.contains(length)
    }

    /// An index for arrays as large as the piece.
    #[inline]
    pub(super) fn local(&self, vertex: Vertex) -> usize {
        (vertex - self.piece.start) as usize
    }
}
