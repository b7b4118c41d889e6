//! How many cycles or paths there are of each length, in all or in one shard.

use crate::auto::known::Tally;
use crate::auto::schedule::turns;
use crate::auto::strategies::InWords;
use crate::auto::strategy::attempt;
use crate::engine::count::inclusion_exclusion::{InclusionExclusion, MAX_CYCLE_LENGTH};
use crate::engine::count::path_counts;
use crate::engine::listing::core_cycles::{CoreCycles, deal_roots};
use crate::engine::listing::in_order;
use crate::engine::listing::place::Place;
use crate::engine::listing::source::Source;
use crate::engine::shortest::basis;
use crate::engine::tiny;
use crate::graph::Adjacency;
use crate::query::answers::Counts;
use crate::query::findings::Findings;
use crate::query::{CycleSpec, Lengths, PathSpec, Shard};
use crate::search::{Halt, Meter, Method, Problem, Step, decline_unless};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// A count in words that needs so many steps takes about as long as tables or joined half-paths would.
const STEPS_IN_WORDS: u64 = 1 << 19;

/// For each arc, the steps that half-paths get before anything is prepared. Preparation takes about half as many.
const UNPREPARED_STEPS: u64 = 64;

/// Without any preparation, where the graph is small and the work is expected to be. It adds all cycles or none.
pub(crate) fn in_words(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (graph, spec) = (problem.graph(), problem.cycles());
    decline_unless(graph.vertex_count() <= tiny::MAX_VERTICES)?;
    let (plan, steps) = tiny::count::plan(graph, graph.vertices(), spec);
    decline_unless(steps <= STEPS_IN_WORDS)?;
    let add_all = |meter: &mut Meter| {
        tiny::count::add_cycles(graph, graph.vertices(), spec, plan, &mut findings.counts, meter)
    };
    attempt(2 * STEPS_IN_WORDS, meter, add_all)?.ok_or(Halt::Declined)
}

pub(crate) fn of_cycles(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::HalfPaths);
    let core = Core::of(problem.graph(), problem.cycles(), meter)?;
    in_core(core, problem.cycles(), problem.request.shard, false, &mut findings.counts, meter)
}

pub(crate) fn of_relevant_cycles(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    decline_unless(problem.request.is_relevant)?;
    meter.control().note_method(Method::Horton);
    basis::relevant(problem.graph(), problem.lengths, meter)?.count(&mut findings.counts, meter)
}

pub(crate) fn of_paths(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::HalfPaths);
    let (graph, shard) = (problem.graph(), problem.request.shard);
    path_counts::in_parts(graph, problem.paths(), &mut findings.counts, |part, counts| {
        between(graph, part, shard, counts, meter)
    })
}

fn between(
    graph: &Adjacency,
    mut spec: PathSpec,
    shard: Shard,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    // Between few ends, half-paths touch only what lies near them.
    if let (Some(starts), Some(ends), Shard::WHOLE) = (spec.starts, spec.ends, shard)
        && meter.control().is_on("count-between-ends")
    {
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

pub(crate) fn in_core(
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
    let end = turns::count(&mut tally, meter);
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
    let (mut short_counts, mut found) =
        (InclusionExclusion::new(core.adjacency(), meter.control()), Vec::new());
    let end = roots
        .iter()
        .try_for_each(|&(root, shard)| short_counts.count_from(root, lengths, shard, &mut found, meter));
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
    let source = Source::Plain(Box::new(CoreCycles::new(core, lengths, roots, meter)?));
    in_order::count(&source, None, Place::at_start(&source), counts, meter)
}
