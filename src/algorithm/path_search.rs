//! The path subroutine that other papers call for, where they leave the choice of it open.

use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

pub(crate) trait PathSearch: Sync {
    /// For error messages.
    fn name(&self) -> &'static str;

    /// The most edges that a path can be asked to have.
    fn max_edges(&self) -> usize;

    /// Whether `path` never misses. Otherwise it may, with at most the control's miss probability.
    fn is_exact(&self) -> bool;

    /// A simple path from `start` to one of the sorted `ends`, whose number of edges is one of `lengths`. Those
    /// are positive and at most `max_edges`.
    fn path(
        &self,
        adjacency: &Adjacency,
        start: Vertex,
        ends: &[Vertex],
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<Found>;
}
