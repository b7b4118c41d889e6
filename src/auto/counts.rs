//! How many cycles or paths there are of each length, in all or in one shard.

use std::ops::ControlFlow;

use super::known::Tally;
use super::strategies::InWords;
use super::strategy::attempt;
use super::{schedule, small_count};
use crate::engine::count::inclusion_exclusion::{InclusionExclusion, MAX_CYCLE_LENGTH};
use crate::engine::count::path_counts;
use crate::engine::listing::core_cycles::{CoreCycles, deal_roots};
use crate::engine::listing::in_order;
use crate::graph::Adjacency;
use crate::query::answers::Counts;
use crate::query::{CycleSpec, Lengths, PathSpec, Shard};
use crate::search::{Meter, Method, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// For each arc, the steps that half-paths get before anything is prepared. Preparation takes about half as many.
const UNPREPARED_STEPS: u64 = 64;

pub(super) fn of_cycles(
    graph: &Adjacency,
    (spec, shard): (CycleSpec, Shard),
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    if shard == Shard::WHOLE && small_count::try_all(graph, spec, counts, meter)? {
        return Ok(());
    }
    in_core(Core::of(graph, spec, meter)?, spec, shard, false, counts, meter)
}

pub(super) fn of_paths(
    graph: &Adjacency,
    (spec, shard): (PathSpec, Shard),
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    path_counts::in_parts(graph, spec, counts, |part, counts| between(graph, part, shard, counts, meter))
}

fn between(
    graph: &Adjacency,
    mut spec: PathSpec,
    shard: Shard,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    // Between few ends, half-paths touch only what lies near them.
    if let (Some(starts), Some(ends), Shard::WHOLE) = (spec.starts, spec.ends, shard) {
        let (budget, lengths) = (UNPREPARED_STEPS * graph.arc_count() as u64, spec.lengths);
        let end = attempt(budget, meter, |meter| {
            InclusionExclusion::new(graph, meter.control()).count_paths(
                [starts, ends],
                lengths,
                meter,
                |length, count| {
                    spec.lengths.min = length + 1;
                    Ok(counts.add(length, count)?)
                },
            )
        });
        counts.complete_up_to = Some(spec.lengths.min - 1);
        if end.map(|_| spec.lengths.is_empty())? {
            return Ok(());
        }
    }
    path_counts::through_apex(graph, spec, counts, meter, |core, spec, counts, meter| {
        in_core(core, spec, shard, true, counts, meter)
    })
}

fn in_core(
    core: Core,
    spec: CycleSpec,
    shard: Shard,
    has_apex: bool,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    let mut tally = Tally::of(core, spec, meter)?;
    tally.may_merge = has_apex;
    tally.may_count_in_words = !has_apex && shard == Shard::WHOLE && InWords::suits(&tally, meter)?;
    let lengths = tally.lengths;
    let mut shared = Vec::new();
    if shard != Shard::WHOLE {
        let whole: Vec<_>;
        (whole, shared) =
            deal_roots(&tally.core, lengths, shard).into_iter().partition(|root| root.1 == Shard::WHOLE);
        tally.open = whole.into_iter().map(|(root, _)| root).collect();
        // Those would count whole pieces.
        (tally.may_tabulate, tally.may_merge) = (false, false);
        by_middles(&tally.core, &shared, lengths, counts, meter)?;
    }
    let end = schedule::count(&mut tally, meter);
    tally.counts.iter().try_for_each(|of_piece| counts.add_all(of_piece))?;
    let exact = if end.is_ok() { spec.lengths.max } else { tally.lengths.min - 1 };
    counts.complete_up_to = Some(if shared.is_empty() { exact } else { exact.min(MAX_CYCLE_LENGTH) });
    end?;
    by_first_steps(tally.core, shared, lengths.at_least(MAX_CYCLE_LENGTH + 1), counts, meter)
}

/// The short cycles of roots that all shards share. Each shard must divide them alike, so there is no choice of method.
fn by_middles(
    core: &Core,
    roots: &[(Vertex, Shard)],
    lengths: Lengths,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    let (mut halves, mut found) = (InclusionExclusion::new(core.adjacency(), meter.control()), Vec::new());
    let end = roots
        .iter()
        .try_for_each(|&(root, shard)| halves.count_from(root, lengths, shard, &mut found, meter));
    found.into_iter().try_for_each(|(length, count)| counts.add(length, count))?;
    end
}

/// Likewise the long ones.
fn by_first_steps(
    core: Core,
    roots: Vec<(Vertex, Shard)>,
    lengths: Lengths,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    if roots.is_empty() || lengths.is_empty() {
        return Ok(());
    }
    meter.control().note_method(Method::Backtracking);
    let tally = |by_length: &mut Vec<u64>, cycle: &[Vertex]| {
        by_length.resize(by_length.len().max(cycle.len() + 1), 0);
        by_length[cycle.len()] += 1;
    };
    let mut added = Ok(());
    in_order::visit_all(
        &CoreCycles::from_roots(core, lengths, roots, meter)?,
        meter.control(),
        tally,
        |by_length| {
            added =
                by_length.into_iter().enumerate().try_for_each(|(length, count)| counts.add(length, count));
            if added.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        },
    )?;
    Ok(added?)
}
