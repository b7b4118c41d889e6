//! The part of a request that the driver leaves to an algorithm.

use super::choices::EdgeConditions;
use super::meter::{Halt, Step};
use crate::graph::{Adjacency, Multigraph, Subject};
use crate::query::request::{Request, Want};
use crate::query::{CycleSpec, Lengths, PathSpec};

/// A set of kinds of condition: those that a problem has, or those that a method honours.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Conditions(u16);

impl Conditions {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const THROUGH: Self = Self(1);
    pub(crate) const CHORDLESS: Self = Self(1 << 1);
    pub(crate) const BELOW: Self = Self(1 << 2);
    pub(crate) const TIME_ORDER: Self = Self(1 << 3);
    pub(crate) const SHARD: Self = Self(1 << 4);
    /// Cycles or paths that differ only in parallel edges are counted apart.
    pub(crate) const PARALLEL_EDGES: Self = Self(1 << 5);

    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn include(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    fn kept_if(self, is_present: bool) -> Self {
        Self(self.0 * u16::from(is_present))
    }
}

/// The cycles that an `Adjacency` can show, or the paths that have an edge.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'p> {
    pub(crate) subject: &'p Subject<'p>,
    pub(crate) request: &'p Request,
    /// The graph has room for each of them. There is at least one, unless a cycle for each vertex or component is wanted.
    pub(crate) lengths: Lengths,
}

impl<'p> Problem<'p> {
    /// `None` if the graph has no room for what is asked, or a set of ends is empty.
    pub(crate) fn of(subject: &'p Subject, request: &'p Request) -> Option<Self> {
        let (graph, size) = (subject.adjacency, subject.adjacency.vertex_count());
        let lengths = match request.is_about_cycles() {
            true => request.lengths.at_least(graph.least_cycle_length()).at_most(size),
            false => request.lengths.at_least(1).at_most(size.saturating_sub(1)),
        };
        let has_ends = [&request.starts, &request.ends].into_iter().flatten().all(|set| !set.is_empty());
        let chooses_among_short = matches!(request.want, Want::PerComponent | Want::PerVertex { .. });
        (has_ends && !lengths.is_empty() || chooses_among_short).then_some(Self { subject, request, lengths })
    }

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
        EdgeConditions::of(self.subject, self.request)
    }

    pub(crate) fn cycles(&self) -> CycleSpec {
        CycleSpec { lengths: self.lengths, through: self.request.through }
    }

    pub(crate) fn paths(&self) -> PathSpec<'p> {
        let Request { starts, ends, .. } = self.request;
        PathSpec { lengths: self.lengths, starts: starts.as_deref(), ends: ends.as_deref() }
    }

    pub(crate) fn conditions(&self) -> Conditions {
        let request = self.request;
        Conditions::THROUGH
            .kept_if(request.through.is_some())
            .and(Conditions::CHORDLESS.kept_if(request.is_chordless))
            .and(Conditions::BELOW.kept_if(request.below.is_some()))
            .and(Conditions::TIME_ORDER.kept_if(request.window.is_some()))
            .and(Conditions::SHARD.kept_if(request.shard.count > 1))
            .and(
                Conditions::PARALLEL_EDGES
                    .kept_if(request.want == Want::Count && self.subject.has_parallels()),
            )
    }
}
