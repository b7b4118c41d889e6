//! The cycles or paths of a problem, divided into numbered tasks that depend on nothing but the problem.
//!
//! A walker finds each sequence of vertices, and its parallel edges are chosen afterwards. Those calls that take the
//! `EdgeConditions` of a network take `None` for a plain graph.

use super::core_cycles::{CoreCycles, deal_roots};
use crate::engine::rings::{RingWalker, Rings};
use crate::engine::walker::conditional::{self, ConditionalWalker, Plan};
use crate::engine::walker::{self, Walker};
use crate::query::answers::Counts;
use crate::query::request::{Order, Want};
use crate::query::{Goal, Shard};
use crate::search::choices::Choices;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Conditions, Meter, Problem, Step};
use crate::structure::core::Core;
use crate::vertex::{EdgeId, Vertex};

/// What the plain walker honours, besides the absence of chords in a cycle.
const PLAIN: Conditions =
    Conditions::THROUGH.and(Conditions::OF_LENGTH).and(Conditions::SHARD).and(Conditions::PARALLEL_EDGES);

/// It borrows nothing, so that an iterator can own it.
pub(crate) enum Source {
    Plain(Box<CoreCycles>),
    Conditional(Box<Plan>, Shard),
    Rings(Box<Rings>),
}

/// One thread's working memory. A new one has no task.
pub(crate) struct Cursor {
    walker: AnyWalker,
    /// Those of the latest cycle or path of a network.
    vertices: Vec<Vertex>,
}

enum AnyWalker {
    Plain(Box<Walker>, Choices),
    Conditional(Box<ConditionalWalker>),
    Rings(Box<RingWalker>, Choices),
}

/// A part of a task.
pub(super) enum Branch {
    Plain(walker::Branch),
    Conditional(conditional::Branch),
}

impl Cursor {
    #[inline]
    fn choices(&mut self) -> &mut Choices {
        match &mut self.walker {
            AnyWalker::Plain(_, choices) | AnyWalker::Rings(_, choices) => choices,
            AnyWalker::Conditional(walker) => &mut walker.choices,
        }
    }

    /// Once the meter is here, the source may find nothing while the task is still under way.
    pub(super) fn pause_at(&mut self, steps: u64) {
        match &mut self.walker {
            AnyWalker::Plain(walker, _) => walker.pause_at = steps,
            AnyWalker::Conditional(walker) => walker.pause_at = steps,
            AnyWalker::Rings(..) => {}
        }
    }
}

impl Source {
    pub(crate) fn of(
        problem: &Problem,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let (request, graph, shard) = (problem.request, problem.graph(), problem.request.shard);
        if request.wants_rings() {
            return Ok(Self::Rings(Box::new(Rings::of(problem, meter)?)));
        }
        let is_plain =
            PLAIN.and(Conditions::CHORDLESS.kept_if(request.is_about_cycles())).include(problem.conditions)
                && matches!(
                    request.want,
                    Want::List(Order::Any | Order::Shortest)
                        | Want::Count
                        | Want::CountPer(_)
                        | Want::All
                        | Want::One(Goal::Any | Goal::Shortest)
                )
                && meter.control().is_on("plain-walker");
        if !is_plain {
            return Ok(Self::Conditional(Box::new(Plan::of(problem, conditions, meter)?), shard));
        }
        if !request.is_about_cycles() {
            return CoreCycles::for_paths(graph, problem.paths(), shard, meter)
                .map(|cycles| Self::Plain(Box::new(cycles)));
        }
        let core = Core::of(graph, problem.cycles(), meter)?;
        let roots = deal_roots(&core, problem.lengths, shard);
        let mut cycles = CoreCycles::new(core, problem.lengths, roots, meter)?;
        cycles.is_chordless = request.is_chordless;
        Ok(Self::Plain(Box::new(cycles)))
    }

    pub(crate) fn task_count(&self) -> usize {
        match self {
            Self::Plain(cycles) => cycles.roots.len(),
            Self::Conditional(plan, _) => plan.tasks().len(),
            Self::Rings(rings) => rings.task_count(),
        }
    }

    pub(crate) fn cursor(&self) -> Cursor {
        let walker = match self {
            Self::Plain(cycles) => AnyWalker::Plain(
                Box::new(Walker::for_all_cycles(&cycles.core, cycles.is_chordless)),
                Choices::default(),
            ),
            Self::Conditional(plan, _) => AnyWalker::Conditional(Box::new(ConditionalWalker::new(plan))),
            Self::Rings(rings) => AnyWalker::Rings(Box::new(rings.walker()), Choices::default()),
        };
        Cursor { walker, vertices: Vec::new() }
    }

    /// With a `share`, which takes the place of the problem's shard, only that part of the task is walked.
    pub(crate) fn start(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        task: usize,
        share: Option<Shard>,
        meter: &mut Meter,
    ) -> Step<()> {
        cursor.choices().truncate(0);
        match (self, &mut cursor.walker) {
            (Self::Plain(cycles), AnyWalker::Plain(walker, _)) => cycles.start(walker, task, share, meter),
            (Self::Conditional(plan, shard), AnyWalker::Conditional(walker)) => {
                walker.start(plan, conditions, task, share.unwrap_or(*shard), meter)
            }
            (Self::Rings(rings), AnyWalker::Rings(walker, _)) => rings.start(walker, task, share, meter),
            _ => unreachable!("a cursor comes from its source"),
        }
    }

    /// Gives away the rest of the task, but for the choices of its latest vertices, in at most `parts` branches.
    pub(super) fn split(&self, cursor: &mut Cursor, parts: usize) -> Vec<Branch> {
        match (self, &mut cursor.walker) {
            (Self::Plain(cycles), AnyWalker::Plain(walker, _)) if walker.is_under_way() => {
                walker.split(&cycles.core, parts).into_iter().map(Branch::Plain).collect()
            }
            (_, AnyWalker::Conditional(walker)) => {
                walker.split(parts).into_iter().map(Branch::Conditional).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn resume(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        branch: Branch,
        meter: &mut Meter,
    ) -> Step<()> {
        match (self, &mut cursor.walker, branch) {
            (Self::Plain(cycles), AnyWalker::Plain(walker, _), Branch::Plain(branch)) => {
                cycles.resume(walker, branch, meter)
            }
            (Self::Conditional(plan, _), AnyWalker::Conditional(walker), Branch::Conditional(branch)) => {
                walker.resume(plan, conditions, branch, meter)
            }
            _ => unreachable!("a cursor and a branch come from their source"),
        }
    }

    /// From now on the cursor finds only what has at least `length` edges. The problem must ask for the longest.
    pub(super) fn skip_shorter_than(&self, cursor: &mut Cursor, length: usize) {
        cursor.choices().stop_choosing();
        match (self, &mut cursor.walker) {
            (Self::Conditional(plan, _), AnyWalker::Conditional(walker)) => {
                walker.skip_shorter_than(plan, length)
            }
            (_, AnyWalker::Rings(walker, _)) => walker.least_length = length,
            _ => {}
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
        match (self, &mut cursor.walker, conditions) {
            (Self::Plain(cycles), AnyWalker::Plain(walker, _), None) => {
                Ok(cycles.advance(walker, Some(vertices), meter)?.is_some())
            }
            _ => self.advance_with_conditions(conditions, cursor, (vertices, edges), meter),
        }
    }

    fn advance_with_conditions(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        (vertices, edges): (&mut Vec<Vertex>, &mut Vec<EdgeId>),
        meter: &mut Meter,
    ) -> Step<bool> {
        let mut is_found =
            conditions.map_or(Ok(false), |conditions| cursor.choices().advance(conditions, meter))?;
        while !is_found {
            if self.walk_on(conditions, cursor, meter)?.is_none() {
                return Ok(false);
            }
            self.load(conditions, cursor, meter)?;
            is_found =
                conditions.map_or(Ok(true), |conditions| cursor.choices().advance(conditions, meter))?;
        }
        meter.charge(2 * cursor.vertices.len() as u64);
        vertices.clone_from(&cursor.vertices);
        edges.clone_from(&cursor.choices().edges);
        Ok(true)
    }

    /// As `advance`, but only counts, and takes all choices of edges for the next vertices at once.
    pub(super) fn count_next(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Step<bool> {
        // A list that has begun may be amid its choices.
        if let Some(conditions) = conditions.filter(|_| cursor.choices().is_choosing()) {
            return cursor.choices().count(conditions, counts, meter).map(|()| true);
        }
        let length = match (self, &mut cursor.walker) {
            (Self::Plain(cycles), AnyWalker::Plain(walker, _))
                if conditions.is_none_or(|conditions| !conditions.network.has_parallels()) =>
            {
                cycles.advance(walker, None, meter)?
            }
            _ => self.walk_on(conditions, cursor, meter)?,
        };
        let Some(length) = length else {
            return match (self, &mut cursor.walker) {
                (Self::Conditional(plan, _), AnyWalker::Conditional(walker)) => {
                    Ok(walker.take_tally(plan, counts)?)
                }
                _ => Ok(false),
            };
        };
        let is_one = conditions
            .is_none_or(|conditions| !conditions.network.has_parallels() && self.is_clear_of_limits(cursor));
        match (conditions, self, &mut cursor.walker) {
            (Some(conditions), Self::Conditional(plan, _), AnyWalker::Conditional(walker))
                if !is_one && plan.links_edges =>
            {
                walker.choices.begin(conditions);
                walker.choices.count(conditions, counts, meter)?;
            }
            (Some(each), ..) if !is_one => {
                self.load(conditions, cursor, meter)?;
                cursor.choices().count(each, counts, meter)?;
            }
            _ => counts.add(length, 1)?,
        }
        Ok(true)
    }

    /// The task's next sequence of vertices, and how many cycles or paths have it. That may be none.
    pub(crate) fn next_vertices<'c>(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &'c mut Cursor,
        meter: &mut Meter,
    ) -> Step<Option<(&'c [Vertex], u64)>> {
        if self.walk_on(conditions, cursor, meter)?.is_none() {
            return Ok(None);
        }
        self.load(conditions, cursor, meter)?;
        let count = conditions.map_or(Ok(1), |conditions| cursor.choices().count_left(conditions, meter))?;
        Ok(Some((&cursor.vertices, count)))
    }

    /// Moves on to the next sequence of vertices, and returns its length.
    #[inline]
    fn walk_on(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        match (self, &mut cursor.walker) {
            (Self::Plain(cycles), AnyWalker::Plain(walker, _)) => {
                cycles.advance(walker, Some(&mut cursor.vertices), meter)
            }
            (Self::Conditional(plan, _), AnyWalker::Conditional(walker)) => {
                Ok(walker.advance(plan, conditions, meter)?.then(|| walker.length(plan)))
            }
            (Self::Rings(rings), AnyWalker::Rings(walker, _)) => {
                Ok(rings.advance(walker, &mut cursor.vertices, meter)?.then_some(cursor.vertices.len()))
            }
            _ => unreachable!("a cursor comes from its source"),
        }
    }

    #[inline]
    fn is_clear_of_limits(&self, cursor: &Cursor) -> bool {
        match (self, &cursor.walker) {
            (Self::Conditional(plan, _), AnyWalker::Conditional(walker)) => walker.is_clear_of_limits(plan),
            (_, walker) => matches!(walker, AnyWalker::Plain(..)),
        }
    }

    /// Puts the latest vertices into the cursor, and gets ready to choose their edges.
    fn load(&self, conditions: Option<&EdgeConditions>, cursor: &mut Cursor, meter: &mut Meter) -> Step<()> {
        let choices = match (self, &mut cursor.walker) {
            (Self::Conditional(plan, _), AnyWalker::Conditional(walker)) => {
                walker.write(plan, &mut cursor.vertices);
                &mut walker.choices
            }
            (_, AnyWalker::Plain(_, choices) | AnyWalker::Rings(_, choices)) => choices,
            _ => unreachable!("a cursor comes from its source"),
        };
        match conditions {
            Some(conditions) if conditions.link_edges() => choices.begin(conditions),
            Some(conditions) => choices.load(conditions, &cursor.vertices, meter)?,
            None => {}
        }
        Ok(())
    }
}
