//! The cycles or paths of a problem, divided into numbered tasks that depend on nothing but the problem.
//!
//! Without times, each sequence of vertices is found once, and its parallel edges are chosen afterwards.

use super::core_cycles::{CoreCycles, deal_roots};
use super::timed_walker::{TimedWalker, Timetable};
use crate::engine::walker::Walker;
use crate::engine::weights::labeling;
use crate::engine::weights::light_walker::{LightWalker, is_open_ended};
use crate::query::Shard;
use crate::query::answers::Counts;
use crate::query::findings::Best;
use crate::search::choices::{Choices, EdgeConditions};
use crate::search::{Lease, Meter, Problem, Step, parallel};
use crate::structure::core::Core;
use crate::structure::subgraph;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::{EdgeId, Vertex};

/// It borrows nothing, so that an iterator can own it. The calls that need the network are given it.
pub(crate) enum Source {
    Plain(CoreCycles),
    Light { core: WeightedCore, limit: f64, shard: Shard },
    Timed { table: Box<Timetable>, vertex_count: usize, shard: Shard },
}

/// One thread's working memory. A new one has no task.
pub(crate) struct Cursor {
    walker: AnyWalker,
    /// The latest cycle or path of a network.
    vertices: Vec<Vertex>,
    choices: Choices,
}

enum AnyWalker {
    Plain(Box<Walker>),
    Light(Box<LightWalker>),
    Timed(Box<TimedWalker>),
}

impl Source {
    pub(crate) fn of(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let (request, graph, shard) = (problem.request, problem.graph(), problem.request.shard);
        if let Some(window) = request.window {
            let table = Box::new(Timetable::of(problem, window, meter)?);
            return Ok(Self::Timed { table, vertex_count: graph.vertex_count(), shard });
        }
        if let Some(limit) = request.below {
            let mut core = WeightedCore::of_problem(problem, meter)?;
            if is_open_ended(problem.lengths, graph.vertex_count()) {
                labeling::reweight(&mut core, meter)?;
            }
            return Ok(Self::Light { core, limit, shard });
        }
        if !request.is_about_cycles() {
            return CoreCycles::for_paths(graph, problem.paths(), shard, meter).map(Self::Plain);
        }
        // A loop is a chord of every longer cycle through its vertex.
        let looped = Some(problem.subject.loops).filter(|loops| request.is_chordless && !loops.is_empty());
        let rest = looped.map(|loops| subgraph::isolating(graph, loops, meter)).transpose()?;
        let core = Core::of(rest.as_ref().unwrap_or(graph), problem.cycles(), meter)?;
        let roots = deal_roots(&core, problem.lengths, shard);
        let mut cycles = CoreCycles::new(core, problem.lengths, roots, meter)?;
        cycles.is_chordless = request.is_chordless;
        Ok(Self::Plain(cycles))
    }

    pub(super) fn task_count(&self) -> usize {
        match self {
            Self::Plain(cycles) => cycles.roots.len(),
            Self::Light { core, .. } => core.roots().len(),
            Self::Timed { vertex_count, .. } => *vertex_count,
        }
    }

    pub(super) fn cursor(&self) -> Cursor {
        let walker = match self {
            Self::Plain(cycles) => {
                AnyWalker::Plain(Box::new(Walker::for_all_cycles(&cycles.core, cycles.is_chordless)))
            }
            Self::Light { core, .. } => AnyWalker::Light(Box::new(LightWalker::new(core))),
            Self::Timed { vertex_count, .. } => AnyWalker::Timed(Box::new(TimedWalker::new(*vertex_count))),
        };
        Cursor { walker, vertices: Vec::new(), choices: Choices::default() }
    }

    /// Nothing may be left of the cursor's last task, unless this one is in the shard.
    pub(super) fn start(&self, cursor: &mut Cursor, task: usize, meter: &mut Meter) -> Step<()> {
        cursor.choices.edges.clear();
        match (self, &mut cursor.walker) {
            (Self::Plain(cycles), AnyWalker::Plain(walker)) => cycles.start(walker, task, meter)?,
            (Self::Light { core, limit, shard }, AnyWalker::Light(walker)) if shard.takes(task as u64) => {
                // A cursor outlives any lease, so each thread's one table is held to the limit alone.
                walker.start(core, core.roots()[task], *limit, &mut Lease::empty(meter.control()), meter)?;
            }
            (Self::Timed { shard, .. }, AnyWalker::Timed(walker)) if shard.takes(task as u64) => {
                walker.start(task as Vertex)
            }
            _ => {}
        }
        Ok(())
    }

    /// Present if the items come from a walk that can pause and be split.
    #[inline]
    pub(super) fn walk<'c>(&self, cursor: &'c mut Cursor) -> Option<(&CoreCycles, &'c mut Walker)> {
        match (self, &mut cursor.walker) {
            (Self::Plain(cycles), AnyWalker::Plain(walker)) => Some((cycles, walker)),
            _ => None,
        }
    }

    /// Writes the task's next cycle or path, and tells whether there is one before the walker pauses.
    #[inline]
    pub(crate) fn advance(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        (vertices, edges): (&mut Vec<Vertex>, &mut Vec<EdgeId>),
        meter: &mut Meter,
    ) -> Step<bool> {
        if let (None, Some((cycles, walker))) = (conditions, self.walk(cursor)) {
            return Ok(cycles.advance(walker, Some(vertices), meter)?.is_some());
        }
        let Some(conditions) = conditions else { return Ok(false) };
        if let (Self::Timed { table, .. }, AnyWalker::Timed(walker)) = (self, &mut cursor.walker) {
            let is_found = walker.advance(conditions.network, table, meter)?;
            walker.write(vertices, edges);
            return Ok(is_found);
        }
        let is_found =
            cursor.choices.advance(conditions, meter)? || self.next_vertices(conditions, cursor, meter)?;
        meter.charge(4 * cursor.vertices.len() as u64);
        vertices.clone_from(&cursor.vertices);
        edges.clone_from(&cursor.choices.edges);
        Ok(is_found)
    }

    /// As `advance`, but only counts, and takes all choices of parallel edges at once.
    pub(super) fn count_next(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Step<bool> {
        let length = match (self, &mut cursor.walker, conditions) {
            (Self::Plain(cycles), AnyWalker::Plain(walker), None) => cycles.advance(walker, None, meter)?,
            (Self::Timed { table, .. }, AnyWalker::Timed(walker), Some(conditions)) => {
                walker.advance(conditions.network, table, meter)?.then_some(walker.edges.len())
            }
            (_, _, None) => None,
            (_, _, Some(each)) => {
                let is_found = self.next_vertices(each, cursor, meter)?;
                if is_found {
                    cursor.choices.count(conditions, cursor.choices.edges.len(), counts, meter)?;
                }
                return Ok(is_found);
            }
        };
        Ok(length.map(|length| counts.add(length, 1)).transpose()?.is_some())
    }

    /// Moves on to the next sequence of vertices that has a wanted choice of edges, and makes the lightest.
    fn next_vertices(
        &self,
        conditions: &EdgeConditions,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Step<bool> {
        loop {
            let vertices = &mut cursor.vertices;
            match (self, &mut cursor.walker) {
                (Self::Plain(cycles), AnyWalker::Plain(walker)) => {
                    if cycles.advance(walker, Some(vertices), meter)?.is_none() {
                        return Ok(false);
                    }
                }
                (Self::Light { core, limit, .. }, AnyWalker::Light(walker)) => {
                    match walker.next_cycle(core, *limit, meter)? {
                        Some((found, _))
                            if !core.adjacency().is_directed() && found[1] > found[found.len() - 1] =>
                        {
                            continue;
                        }
                        Some((found, _)) => *vertices = core.lift(found),
                        None => return Ok(false),
                    }
                }
                _ => return Ok(false),
            }
            meter.tick(4 * vertices.len())?;
            if cursor.choices.start(conditions, vertices) {
                return Ok(true);
            }
        }
    }

    /// The first cycle or path of the least task that has one.
    pub(crate) fn first(&self, conditions: Option<&EdgeConditions>, meter: &mut Meter) -> Step<Option<Best>> {
        parallel::first(
            meter,
            self.task_count(),
            || self.cursor(),
            |cursor, task, meter| {
                let (mut vertices, mut edges) = (Vec::new(), Vec::new());
                self.start(cursor, task, meter)?;
                let is_found = self.advance(conditions, cursor, (&mut vertices, &mut edges), meter)?;
                Ok(is_found.then(|| Best { edges, ..Best::new(0.0, vertices) }))
            },
        )
    }
}
