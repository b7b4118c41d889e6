//! Step 2: a cycle of bounded length, sought in a small subgraph around each vertex that can be its earliest.

use super::subroutine::Subroutine;
use super::way_back;
use crate::driver::solver::check_length_limit;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::{Halt, Meter, Step, parallel};
use crate::structure::ball::Ball;
use crate::structure::subgraph::Extractor;
use crate::vertex::Vertex;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StepTwo {
    pub(super) subroutine: Subroutine,
    pub(super) closing: Closing,
}

/// How a cycle is made of a path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Closing {
    /// The path has all edges but one.
    #[default]
    Edge,
    /// The path is as short as it may be, and breadth-first search finds the rest.
    Bfs,
}

impl StepTwo {
    /// A cycle with one of `lengths` whose least vertex is one of `tops`. `may_hold(top, vertex)` must be true of
    /// all its vertices.
    pub(super) fn cycle(
        self,
        adjacency: &Adjacency,
        tops: &[Vertex],
        lengths: Lengths,
        may_hold: impl Fn(Vertex, Vertex) -> bool + Sync,
        meter: &mut Meter,
    ) -> Step<Found> {
        if tops.is_empty() || lengths.is_empty() {
            return Ok(None);
        }
        let paths = self.subroutine.search();
        let longest_path = match self.closing {
            Closing::Edge => lengths.max - 1,
            Closing::Bfs => lengths.min - 1,
        };
        check_length_limit(paths.name(), longest_path, paths.max_edges())?;

        let new_search = || TopSearch::new(self, adjacency);
        let cycle = parallel::first(meter, tops.len(), new_search, |search, index, meter| {
            match search.cycle_from(tops[index], lengths, &may_hold, meter) {
                // A subroutine may refuse a large subgraph. Given as the task's result, that beats any later
                // top's cycle, however many threads there are.
                Err(refusal @ Halt::Failed(_)) => Ok(Some(Err(refusal))),
                cycle => Ok(cycle?.map(Ok)),
            }
        })?;
        let cycle = cycle.transpose()?;
        // A given cycle is sought by one call of the subroutine, so the whole search has that call's miss probability.
        if cycle.is_none() && !paths.is_exact() { Err(Halt::Missed) } else { Ok(cycle) }
    }

    fn cycle_through_first_vertex(
        self,
        adjacency: &Adjacency,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<Found> {
        let (paths, ends) = (self.subroutine.search(), adjacency.predecessors(0));
        match self.closing {
            _ if ends.is_empty() => Ok(None),
            Closing::Edge => {
                paths.path(adjacency, 0, ends, Lengths::between(lengths.min - 1, lengths.max - 1), meter)
            }
            Closing::Bfs => way_back::cycle(adjacency, lengths, paths, meter),
        }
    }
}

/// Step 2, one top at a time.
pub(crate) struct TopSearch<'g> {
    step_two: StepTwo,
    adjacency: &'g Adjacency,
    ball: Ball,
    extractor: Extractor<'g>,
}

impl<'g> TopSearch<'g> {
    pub(crate) fn new(step_two: StepTwo, adjacency: &'g Adjacency) -> Self {
        Self {
            step_two,
            adjacency,
            ball: Ball::new(adjacency.vertex_count()),
            extractor: Extractor::new(adjacency),
        }
    }

    /// As `StepTwo::cycle`, for one top.
    pub(crate) fn cycle_from(
        &mut self,
        top: Vertex,
        lengths: Lengths,
        may_hold: impl Fn(Vertex, Vertex) -> bool,
        meter: &mut Meter,
    ) -> Step<Found> {
        let radius = if self.adjacency.is_directed() { lengths.max - 1 } else { lengths.max / 2 };
        self.ball.grow(self.adjacency.forward(), &[top], radius, top, meter)?;
        let mut vertices = self.ball.members().to_vec();
        vertices.retain(|&vertex| may_hold(top, vertex));
        let lengths = lengths.at_most(vertices.len());
        if lengths.is_empty() {
            return Ok(None);
        }
        let subgraph = self.extractor.induced(vertices, meter)?;
        let cycle = self.step_two.cycle_through_first_vertex(&subgraph.adjacency, lengths, meter)?;
        Ok(cycle.map(|cycle| subgraph.lift(cycle)))
    }
}
