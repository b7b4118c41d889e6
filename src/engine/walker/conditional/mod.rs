//! The walk that honours every condition. It is slower than the plain one, which takes the lists that it can.
//!
//! It is a depth-first search over vertices, with a stack of the moves that are still to be tried. Where an edge restricts
//! the next, `Choices` keeps the parallel edges that each step can still take. Paths are the cycles through an apex.
//!
//! | Condition | Prunes by | In |
//! |---|---|---|
//! | Lengths, vertices to pass | Distances to the root and to those vertices | `trail` |
//! | No chords | Barring the neighbours of the path | `trail` |
//! | Weights | The lightest way back to the root | `limits`, `sums`, `by_weight` |
//! | Time order | The latest departure that still gets home | `in_time`, `deadlines` |
//! | All but time order | A search for a dead end, after fruitless steps | `pruning`, `detours` |

mod by_weight;
mod deadlines;
mod departures;
mod detours;
mod in_time;
mod limits;
mod moves;
mod plan;
mod pruning;
mod splitting;
mod sums;
mod timeline;
mod trail;

use deadlines::Deadlines;
use detours::Detours;
pub(crate) use plan::Plan;
use splitting::Shallowest;
use sums::Sums;
pub(crate) use trail::Branch;
use trail::{Move, Trail};

use super::dead_end::DeadEndTest;
use super::pruning_budget::PruningBudget;
use crate::engine::weights::ways::Way;
use crate::query::Shard;
use crate::search::choices::Choices;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A shard takes its tasks whole if there are so many for each.
const TASKS_PER_SHARD: usize = 8;

/// Longer cycles are counted one by one.
const MAX_TALLIED: usize = 1 << 10;

/// It holds no reference to its `Plan`, so that an iterator can own both.
pub(crate) struct ConditionalWalker {
    trail: Trail,
    /// The next to try is last.
    pending: Vec<Move>,
    /// Working memory for putting moves in order, and for `by_weight`.
    ways: Vec<Way>,
    levels: Vec<by_weight::Level>,
    /// For each of the plan's limits on weight.
    sums: Vec<Sums>,
    deadlines: Option<Deadlines>,
    /// In time order, the time of the last edge that the path may take, once it has its first.
    deadline: f64,
    /// Of the path so far, if edges are linked, and otherwise of the latest cycle once they are loaded.
    pub(crate) choices: Choices,
    /// The root that the distances and bounds are for.
    prepared: Option<Vertex>,
    dead_end: DeadEndTest,
    detours: Option<Box<Detours>>,
    pruning: PruningBudget,
    /// So many vertices of the path have passed the test for a dead end.
    alive: usize,
    /// So many have stayed since `detours` last measured.
    unchanged: usize,
    shallowest: Shallowest,
    /// For a count: the cycles that `by_weight` has passed, by their number of vertices. Otherwise empty.
    tally: Vec<u64>,
    has_tally: bool,
    /// Once the meter is here, `advance` may give false while the walk is still under way.
    pub(crate) pause_at: u64,
}

impl ConditionalWalker {
    pub(crate) fn new(plan: &Plan) -> Self {
        Self {
            trail: Trail::new(plan),
            pending: Vec::new(),
            ways: Vec::new(),
            levels: Vec::new(),
            sums: plan.limits.iter().map(Sums::new).collect(),
            deadlines: plan.timetable.as_ref().filter(|_| !plan.has_apex).map(Deadlines::new),
            deadline: 0.0,
            choices: Choices::default(),
            prepared: None,
            dead_end: DeadEndTest::default(),
            detours: None,
            pruning: PruningBudget::default(),
            alive: 0,
            unchanged: 0,
            shallowest: Shallowest::NONE,
            tally: vec![0; if plan.tallies { plan.lengths.max.min(MAX_TALLIED) + 1 } else { 0 }],
            has_tally: false,
            pause_at: u64::MAX,
        }
    }

    /// Walks a part of a task. Which part depends on nothing but the plan, and the shards together miss nothing. No later
    /// limit on weight may be looser than those of `conditions`.
    pub(crate) fn start(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        task: usize,
        mut shard: Shard,
        meter: &mut Meter,
    ) -> Step<()> {
        self.pending.clear();
        self.choices.truncate(0);
        if plan.tasks().len() / TASKS_PER_SHARD >= shard.count {
            if !shard.takes(task as u64) {
                return Ok(());
            }
            shard = Shard::WHOLE;
        }
        let first = plan.tasks()[task];
        if !self.stand_at(plan, conditions, if plan.has_apex { 0 } else { first }, shard, meter)? {
            return Ok(());
        }
        if !plan.has_apex {
            return self.expand(plan, conditions, meter);
        }
        let weight = plan.limits.first().map_or(0.0, |limit| limit.core.weight_of(0, first));
        self.pending.push(Move { vertex: first, depth: 1, via: 0, weight });
        Ok(())
    }

    /// Makes `root` the whole path, unless it is plain that it has no wanted cycle.
    fn stand_at(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        root: Vertex,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.trail.cut_to(0);
        self.unchanged = 0;
        self.sums.iter_mut().zip(&plan.limits).for_each(|(sums, limit)| sums.set_limit(limit, conditions));
        if self.prepared != Some(root) {
            self.prepared = None;
            if !self.trail.prepare(plan, root, meter)? {
                return Ok(false);
            }
            for (at, (sums, limit)) in self.sums.iter_mut().zip(&plan.limits).enumerate() {
                let required = if at == 0 { self.trail.measured_required() } else { Vec::new() };
                sums.prepare(limit, root, &required, meter)?;
            }
            self.prepared = Some(root);
        }
        self.deadlines.iter_mut().for_each(Deadlines::forget);
        (self.pruning, self.alive, self.shallowest) = (PruningBudget::for_dead_ends(), 1, Shallowest::NONE);
        self.trail.stand_at(plan, root, shard, meter)?;
        self.sums
            .iter_mut()
            .zip(&plan.limits)
            .for_each(|(sums, limit)| sums.stand_at(limit, root, self.trail.lengths.max));
        Ok(!self.trail.lengths.is_empty())
    }

    /// From now on, only cycles or paths of at least `length` edges are wanted.
    pub(crate) fn skip_shorter_than(&mut self, plan: &Plan, length: usize) {
        self.trail.least_length = length + 2 * usize::from(plan.has_apex);
        self.trail.lengths = self.trail.lengths.at_least(self.trail.least_length);
        self.alive = self.alive.min(1);
        if self.trail.lengths.is_empty() {
            self.pending.clear();
        }
    }

    /// Whether it has come to the vertices of a cycle or path, and not to its end or a pause. Their edges may yet fail the
    /// limits on weight.
    pub(crate) fn advance(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.sums.iter_mut().zip(&plan.limits).for_each(|(sums, limit)| sums.set_limit(limit, conditions));
        while let Some(next) = self.pending.pop() {
            if self.make_move(plan, conditions, next, meter)? {
                return Ok(true);
            }
            if self.pruning.is_due() && plan.timetable.is_none() {
                self.prune(plan, meter)?;
            }
            if meter.spent() >= self.pause_at {
                break;
            }
        }
        Ok(false)
    }

    /// Tells whether the move closes a cycle.
    #[inline]
    fn make_move(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        next: Move,
        meter: &mut Meter,
    ) -> Step<bool> {
        meter.tick(4)?;
        self.shallowest.note(next.depth);
        self.cut_to(plan, next.depth as usize);
        if next.vertex != self.trail.root() {
            if self.enter(plan, conditions, next, meter)? && !self.descend_by_weight(plan, meter)? {
                self.expand(plan, conditions, meter)?;
            }
            return Ok(false);
        }
        let is_found = self.trail.may_close_at(plan, self.trail.tip(), next.depth as usize)
            && self.take_edges(plan, conditions, next, meter)?;
        if is_found {
            self.pruning.note_cycle();
            self.alive = self.alive.max(next.depth as usize - 1);
        }
        Ok(is_found)
    }

    #[inline]
    fn cut_to(&mut self, plan: &Plan, depth: usize) {
        self.trail.cut_to(depth);
        (self.alive, self.unchanged) = (self.alive.min(depth), self.unchanged.min(depth));
        if plan.links_edges {
            self.choices.truncate(depth.saturating_sub(plan.first_depth()));
        }
    }

    /// The number of edges of the latest cycle or path.
    #[inline]
    pub(crate) fn length(&self, plan: &Plan) -> usize {
        self.trail.path.len() - 2 * usize::from(plan.has_apex)
    }

    /// Whether its lightest edges are so far within the limits on weight that there is no need to add them up with care.
    #[inline]
    pub(crate) fn is_clear_of_limits(&self, plan: &Plan) -> bool {
        self.sums.iter().zip(&plan.limits).all(|(sums, limit)| sums.is_clear(limit, self.trail.path.len()))
    }

    /// Its vertices in the graph.
    pub(crate) fn write(&self, plan: &Plan, vertices: &mut Vec<Vertex>) {
        vertices.clear();
        vertices.extend(
            self.trail.path[usize::from(plan.has_apex)..].iter().map(|&vertex| plan.original(vertex)),
        );
    }
}
