//! The cycles or paths of a problem by rising weight.
//!
//! Where no weight is negative, or reweighting makes it so, `deviations` gives those of one root in order. With several roots,
//! or with other weights or conditions, `batches` selects the next few lightest again and again: from the deviations of
//! each root, or from a depth-first search, which may be a `quick_look`.

mod batches;
mod deviations;
mod quick_look;

pub(crate) use batches::{Batches, Ranked, Selection};
use deviations::Deviations;
use quick_look::QuickLook;

use super::source::Source;
use crate::engine::weights::rest_bound::is_open_ended;
use crate::engine::weights::reweighting;
use crate::graph::weight;
use crate::query::Shard;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::random::scramble;
use crate::search::{Conditions, Halt, Meter, Problem, Step, decline_unless};
use crate::structure::weighted_core::WeightedCore;

const HONOURED_BY_DEVIATIONS: Conditions =
    Conditions::THROUGH.and(Conditions::OF_LENGTH).and(Conditions::BELOW).and(Conditions::SHARD);

/// Deviations know nothing of lengths. They give way to the walk once those of unwanted lengths outnumber the others by so many.
const MAX_UNWANTED: usize = if cfg!(test) { 2 } else { 256 };

/// It borrows nothing, so that an iterator can own it.
pub(crate) struct LightestFirst {
    method: Method,
    batches: Batches,
}

enum Method {
    QuickLook(QuickLook),
    Deviations(Box<ByDeviations>),
    Walk(Source),
}

struct ByDeviations {
    core: WeightedCore,
    deviations: Deviations,
    /// With one root, its deviations are the list, and need no batches.
    is_under_way: bool,
    /// How many more of unwanted lengths may come.
    patience: usize,
}

impl LightestFirst {
    pub(crate) fn of(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let method = match ByDeviations::of(problem, meter) {
            Err(Halt::Declined) => match QuickLook::of(problem, meter) {
                Err(Halt::Declined | Halt::OutOfMemory) => Method::walk(problem, meter)?,
                look => Method::QuickLook(look?),
            },
            by_deviations => Method::Deviations(Box::new(by_deviations?)),
        };
        Ok(Self { method, batches: Batches::new(problem.network()?, problem.lengths.max, meter.control()) })
    }

    /// `problem` must be the same each time.
    pub(crate) fn next(&mut self, problem: &Problem, meter: &mut Meter) -> Step<Option<Ranked>> {
        let conditions = problem.edge_conditions().ok_or(Halt::Declined)?;
        loop {
            let next = match &mut self.method {
                Method::QuickLook(look) => self
                    .batches
                    .next(&mut |selection, meter| look.select(problem, &conditions, selection, meter), meter),
                Method::Deviations(method) if method.core.roots().len() == 1 => {
                    method.next_of_only_root(problem, &conditions, &mut self.batches, meter)
                }
                Method::Deviations(method) => self.batches.next(
                    &mut |selection, meter| method.select(problem, &conditions, selection, meter),
                    meter,
                ),
                Method::Walk(source) => self.batches.next(
                    &mut |selection, meter| select_by_walk(source, problem, conditions, selection, meter),
                    meter,
                ),
            };
            match next {
                Err(Halt::Declined) => self.method = Method::walk(problem, meter)?,
                next => return next,
            }
        }
    }
}

impl Method {
    fn walk(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        Source::of(problem, problem.edge_conditions().as_ref(), meter).map(Self::Walk)
    }
}

impl ByDeviations {
    fn of(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let magnitudes = problem.network()?.table.magnitudes;
        decline_unless(
            HONOURED_BY_DEVIATIONS.include(problem.conditions)
                && (magnitudes.least >= 0.0 || problem.graph().is_directed() && is_open_ended(problem))
                && !(problem.request.below.is_some() && magnitudes.round_whole_weights())
                && meter.control().is_on("deviations"),
        )?;
        let mut core = WeightedCore::of_problem(problem, meter)?;
        reweighting::reweight(&mut core, u64::MAX, meter)?;
        decline_unless(core.least_weight >= 0.0)?;
        let deviations = Deviations::new(&core, problem, meter.control());
        Ok(Self { core, deviations, is_under_way: false, patience: MAX_UNWANTED })
    }

    fn next_of_only_root(
        &mut self,
        problem: &Problem,
        conditions: &EdgeConditions,
        batches: &mut Batches,
        meter: &mut Meter,
    ) -> Step<Option<Ranked>> {
        if !std::mem::replace(&mut self.is_under_way, true) {
            let limit = self.core.limit_for(conditions.below);
            self.deviations.start(&self.core, conditions.network, self.core.roots()[0], limit, meter)?;
        }
        let next = self.next_below(conditions.below, problem, conditions, meter)?;
        next.iter().try_for_each(|item| batches.note_given(item))?;
        Ok(next)
    }

    fn select(
        &mut self,
        problem: &Problem,
        conditions: &EdgeConditions,
        selection: &mut Selection,
        meter: &mut Meter,
    ) -> Step<()> {
        for index in 0..self.core.roots().len() {
            let limit = self.core.limit_for(selection.limit().min(conditions.below));
            self.deviations.start(&self.core, conditions.network, self.core.roots()[index], limit, meter)?;
            while let Some(item) =
                self.next_below(selection.limit().min(conditions.below), problem, conditions, meter)?
            {
                selection.offer(item, meter)?;
            }
        }
        Ok(())
    }

    /// The root's next that is wanted.
    fn next_below(
        &mut self,
        limit: f64,
        problem: &Problem,
        conditions: &EdgeConditions,
        meter: &mut Meter,
    ) -> Step<Option<Ranked>> {
        let (core, network) = (&self.core, conditions.network);
        while let Some(item) = self.deviations.next(core, network, core.limit_for(limit), meter)? {
            // A huge negative weight elsewhere may have drowned those of this path.
            let size = || network.weights(&item.edges).map(f64::abs).sum::<f64>();
            decline_unless(core.rounding == 0.0 || core.rounding <= size() * weight::DOUBT)?;
            if !problem.lengths.contains(item.edges.len()) {
                self.patience = self.patience.checked_sub(1).ok_or(Halt::Declined)?;
                continue;
            }
            self.patience += 1;
            if conditions.allow(&item.edges) && is_in_shard(&item, problem) {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }
}

fn select_by_walk(
    source: &Source,
    problem: &Problem,
    mut conditions: EdgeConditions,
    selection: &mut Selection,
    meter: &mut Meter,
) -> Step<()> {
    let (mut cursor, mut vertices, mut edges) = (source.cursor(), Vec::new(), Vec::new());
    conditions.below = conditions.below.min(selection.limit());
    for task in 0..source.task_count() {
        meter.tick(1)?;
        source.start(Some(&conditions), &mut cursor, task, Some(Shard::WHOLE), meter)?;
        while source.advance(Some(&conditions), &mut cursor, (&mut vertices, &mut edges), meter)? {
            let item = Ranked::of(conditions.network, &vertices, &edges);
            if is_in_shard(&item, problem) {
                selection.offer(item, meter)?;
                conditions.below = conditions.below.min(selection.limit());
            }
        }
    }
    Ok(())
}

/// Shards go by the set of edges, since the method and its limits change along the list.
fn is_in_shard(item: &Ranked, problem: &Problem) -> bool {
    let hash = || item.edges.iter().map(|&edge| scramble(edge.into())).fold(0, u64::wrapping_add);
    problem.request.shard == Shard::WHOLE || problem.request.shard.takes(hash())
}
