//! The part of a request that the driver leaves to an algorithm.

use super::condition_set::Conditions;
use super::edge_conditions::EdgeConditions;
use super::meter::{Halt, Step};
use crate::graph::{Adjacency, Multigraph, Subject};
use crate::query::request::{Request, Want};
use crate::query::{CycleSpec, Lengths, PathSpec};
use crate::vertex::Vertex;

/// The cycles that an `Adjacency` can show, or the paths that have an edge, in the graph as the conditions have changed it.
/// These fields take the place of the request's own.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'p> {
    pub(crate) subject: Subject<'p>,
    pub(crate) request: &'p Request<'p>,
    /// Those that are left to honour.
    pub(crate) conditions: Conditions,
    /// The graph has room for each of them. There is at least one, unless the question is about the whole graph.
    pub(crate) lengths: Lengths,
    /// The vertices to pass, each once.
    pub(crate) required: &'p [Vertex],
    /// Sorted and not empty. `None` leaves that end of a path free.
    pub(crate) starts: Option<&'p [Vertex]>,
    pub(crate) ends: Option<&'p [Vertex]>,
}

impl<'p> Problem<'p> {
    pub(crate) fn want(&self) -> Want {
        self.request.want
    }

    pub(crate) fn graph(&self) -> &'p Adjacency {
        self.subject.adjacency
    }

    /// A method that needs weights declines a plain graph.
    pub(crate) fn network(&self) -> Step<Multigraph<'p>> {
        self.subject.network.ok_or(Halt::Declined)
    }

    pub(crate) fn edge_conditions(&self) -> Option<EdgeConditions<'p>> {
        EdgeConditions::of(&self.subject, self.request)
    }

    pub(crate) fn cycles(&self) -> CycleSpec {
        CycleSpec { lengths: self.lengths, through: self.required.first().copied() }
    }

    pub(crate) fn paths(&self) -> PathSpec<'p> {
        PathSpec { lengths: self.lengths, starts: self.starts, ends: self.ends }
    }
}
