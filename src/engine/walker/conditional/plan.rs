//! What the walks of all tasks share.

use super::deadlines::Timetable;
use super::limits::WeightLimit;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::query::request::Want;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Problem, Step};
use crate::structure::core::Core;
use crate::structure::period::{self, Period};
use crate::vertex::Vertex;

/// Distances are measured to so many required vertices, since each takes memory as large as the graph.
pub(super) const MAX_MEASURED: usize = 8;

pub(crate) struct Plan {
    /// A cycle's root is its least vertex, but in time order it is where the earliest edge starts.
    pub(super) core: Core,
    pub(crate) has_apex: bool,
    /// The problem's graph is directed. With an apex, the core is in any case.
    pub(super) is_directed: bool,
    /// Of the cycles of the core.
    pub(super) lengths: Lengths,
    /// For each vertex of the core, or empty if none is required.
    pub(super) is_required: Vec<bool>,
    pub(super) required_count: usize,
    pub(super) is_chordless: bool,
    pub(super) limits: Vec<WeightLimit>,
    /// Once the required vertices are passed, one limit is all there is to mind.
    pub(super) limits_only_weight: bool,
    /// And each sequence of vertices within it counts 1.
    pub(super) tallies: bool,
    /// For each piece. Empty in time order.
    periods: Vec<Period>,
    pub(super) timetable: Option<Timetable>,
    /// An edge restricts the one after it.
    pub(crate) links_edges: bool,
    /// The order of the moves matters, since the walk may not go to its end.
    pub(super) is_guided: bool,
    /// For undirected paths that must each come once: whether one may start at each vertex of the core.
    pub(super) may_start: Vec<bool>,
}

impl Plan {
    pub(crate) fn of(
        problem: &Problem,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let (graph, has_apex, order) = (
            problem.graph(),
            !problem.request.is_about_cycles(),
            conditions.and_then(|conditions| conditions.time_order),
        );
        let core = match (has_apex, order) {
            (true, _) => Core::with_apex(graph, problem.paths(), meter)?,
            (false, Some(_)) => Core::whole(graph),
            (false, None) => Core::of(graph, problem.cycles(), meter)?,
        };
        let mut limits = conditions
            .map_or(Ok(Vec::new()), |conditions| WeightLimit::all(&core, problem, conditions, meter))?;
        let lengths = problem.lengths.longer_by(2 * usize::from(has_apex));
        let lengths = limits.iter().fold(lengths, |lengths, limit| lengths.at_most(limit.core.lengths.max));
        limits.iter_mut().for_each(|limit| limit.core.lengths = lengths);
        let marks = |is_marked: &dyn Fn(Vertex) -> bool| {
            let marks = core
                .subgraph
                .original
                .iter()
                .enumerate()
                .map(|(at, &vertex)| (at > 0 || !has_apex) && is_marked(vertex));
            Vec::from_iter(marks)
        };
        // The required vertices are sorted but for the first.
        let is_required = match problem.required {
            [first, others @ ..] => {
                marks(&|vertex| vertex == *first || others.binary_search(&vertex).is_ok())
            }
            [] => Vec::new(),
        };
        let comes_once =
            has_apex && !graph.is_directed() && matches!(problem.want(), Want::List(_) | Want::Count);
        let may_start =
            if comes_once { marks(&|vertex| problem.paths().may_start_at(vertex)) } else { Vec::new() };
        meter.tick(core.adjacency().vertex_count())?;
        let links_edges = conditions.is_some_and(EdgeConditions::link_edges);
        let limits_only_weight = limits.len() == 1
            && !links_edges
            && !problem.request.is_chordless
            && meter.control().is_on("walk-by-weight");
        Ok(Self {
            limits_only_weight,
            tallies: limits_only_weight && problem.want() == Want::Count && !problem.subject.has_parallels(),
            periods: if order.is_some() { Vec::new() } else { period::of_core(&core, meter)? },
            has_apex,
            is_directed: graph.is_directed(),
            lengths,
            is_required,
            required_count: problem.required.len(),
            is_chordless: problem.request.is_chordless,
            limits,
            timetable: order.map(|order| Timetable::of(problem, order, MAX_MEASURED, meter)).transpose()?,
            links_edges,
            is_guided: !problem.want().is_count(),
            may_start,
            core,
        })
    }

    #[inline]
    pub(super) fn graph(&self) -> &Adjacency {
        self.core.adjacency()
    }

    /// The roots of cycles, or the starts of paths.
    pub(crate) fn tasks(&self) -> &[Vertex] {
        if self.has_apex { self.graph().successors(0) } else { &self.core.roots }
    }

    /// Those that there is room for from `root`, or none if its period rules out them all. The bounds on weight are for the
    /// same greatest length.
    #[inline]
    pub(super) fn lengths_from(&self, root: Vertex) -> Lengths {
        let lengths = self.lengths.at_most(self.core.room_from(self.floor(root)));
        let period = self.periods.get(self.core.piece_of(root));
        if period.is_some_and(|period| period.narrow(lengths).is_empty()) {
            lengths.at_most(0)
        } else {
            lengths
        }
    }

    /// No cycle or path is longer.
    pub(crate) fn greatest_length(&self) -> usize {
        self.lengths
            .at_most(self.core.pieces.last().map_or(0, ExactSizeIterator::len))
            .max
            .saturating_sub(2 * usize::from(self.has_apex))
    }

    #[inline]
    pub(super) fn original(&self, vertex: Vertex) -> Vertex {
        self.core.subgraph.original[vertex as usize]
    }

    /// The least vertex that a cycle from `root` may have.
    #[inline]
    pub(super) fn floor(&self, root: Vertex) -> Vertex {
        if self.timetable.is_some() { 0 } else { root }
    }

    /// The number of vertices on the path before its first real edge.
    #[inline]
    pub(super) fn first_depth(&self) -> usize {
        1 + usize::from(self.has_apex)
    }

    #[inline]
    pub(super) fn requires(&self, vertex: Vertex) -> bool {
        self.is_required.get(vertex as usize) == Some(&true)
    }
}
