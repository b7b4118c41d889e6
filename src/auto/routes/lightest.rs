//! The lightest cycle or path: Dijkstra's search where it applies, and otherwise backtracking and Monien's trees in turns.
//! Where negative weights may make it long, the methods for the longest take turns instead.

use super::{paths, relaxed};
use crate::algorithm::monien::{LightTrees, MAX_EDGES};
use crate::auto::known::{Wanted, Weighed};
use crate::auto::schedule::turns;
use crate::engine::weights::light_walker::LightWalker;
use crate::engine::weights::rest_bound::is_open_ended;
use crate::engine::weights::{acyclic, dijkstra, reweighting};
use crate::graph::weight;
use crate::query::Goal;
use crate::query::findings::{Best, Findings};
use crate::query::request::Request;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::lightest;
use crate::search::{Conditions, Halt, Lease, Meter, Method, Problem, Step, decline_unless};
use crate::structure::weighted_core::WeightedCore;

/// Backtracking soon shows that nothing has so few edges.
const SHORT: usize = 4;

/// The steps of backtracking's first turn at a root. Each further turn is twice as long.
const FIRST_TURN: u64 = 1 << 18;

/// Backtracking gets this many times the steps of the trees, which are there for the worst case.
const BACKTRACKING_SHARE: u64 = 8;

/// Up to this length, backtracking does better than the methods for long cycles.
const LONG: usize = if cfg!(test) { 3 } else { 16 };

/// Declines if the lightest path of any length has no wanted one.
pub(crate) fn without_cycles(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let conditions = limit_of(problem)?;
    let magnitudes = conditions.network.table.magnitudes;
    decline_unless(!conditions.is_cycle && magnitudes.least < 0.0 && is_open_ended(problem))?;
    let Some(path) = acyclic::lightest_path(conditions.network, problem.paths(), meter)? else {
        return Ok(());
    };
    meter.control().note_method(Method::Bounds);
    let edges = Vec::from_iter(conditions.network.lightest_along(&path, false));
    if conditions.allow(&edges) {
        decline_unless(problem.lengths.contains(edges.len()))?;
        findings.best.found = Some(path);
    }
    // As in `search`.
    decline_unless(findings.best.found.is_some() || !magnitudes.round_whole_weights())
}

/// The conditions on edges, with only the limit that is left to honour.
fn limit_of<'p>(problem: &Problem<'p>) -> Step<EdgeConditions<'p>> {
    let conditions = problem.edge_conditions().ok_or(Halt::Declined)?;
    let below = if problem.conditions.include(Conditions::BELOW) { conditions.below } else { f64::INFINITY };
    Ok(EdgeConditions { below, above: f64::NEG_INFINITY, time_order: None, step_tests: &[], ..conditions })
}

/// Declines, and leaves its best to be beaten, if a huge weight elsewhere has drowned those of the best.
fn as_longest(problem: &Problem, best: &mut Best, meter: &mut Meter) -> Step<()> {
    // The walk reads this condition from the request, even where the problem leaves it out.
    let request = &Request { is_chordless: false, ..problem.request.clone() };
    let weighed = &mut Weighed::of(&Problem { request, ..*problem }, limit_of(problem)?, best, meter)?;
    turns::find_lightest(weighed, meter)?;
    decline_unless(weighed.is_proof())
}

pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (network, is_cycle) = (problem.network()?, problem.request.is_about_cycles());
    let (limit, to_beat) = (limit_of(problem)?.below, findings.best.weight);
    if has_no_wanted_length(problem, meter)? {
        return Ok(());
    }
    for may_reweight in [is_open_ended(problem), false] {
        let mut core = WeightedCore::of_problem(problem, meter)?;
        if may_reweight {
            reweighting::reweight(&mut core, u64::MAX, meter)?;
        }
        core.bound_length(problem, meter)?;
        if may_reweight
            && core.least_weight < 0.0
            && core.greatest_length_asked() > LONG
            && meter.control().is_on("lightest-as-longest")
        {
            drop(core);
            return as_longest(problem, &mut findings.best, meter);
        }
        let mut best = Best::below(core.limit_for(limit).min(to_beat + core.offset + core.rounding));
        let end = match may_reweight && core.least_weight >= 0.0 && meter.control().is_on("dijkstra") {
            true => by_dijkstra_first(&core, problem, &mut best, meter),
            false => in_turns(&core, &mut best, meter),
        };
        let edges =
            Vec::from_iter(best.found.iter().flat_map(|found| network.lightest_along(found, is_cycle)));
        let is_below = limit == f64::INFINITY || weight::is_below(network.weights(&edges), limit);
        findings.best.found = best.found.filter(|_| is_below);
        end?;
        // A huge negative weight that the answer does not have may have drowned those that it has.
        let size: f64 = network.weights(&edges).map(f64::abs).sum();
        if edges.is_empty() || core.rounding <= size * weight::DOUBT {
            break;
        }
    }
    // Rounding may have hidden one that is barely below the limit. The walk adds up with care.
    decline_unless(
        findings.best.found.is_some()
            || limit == f64::INFINITY
            || !network.table.magnitudes.round_whole_weights(),
    )
}

/// With no weight to beat, the bounds on weight prune nothing. So the methods for graphs get a moment to show that there is
/// nothing to find.
fn has_no_wanted_length(problem: &Problem, meter: &mut Meter) -> Step<bool> {
    let (graph, control) = (problem.graph(), meter.control());
    if problem.lengths.min <= SHORT || !control.is_on("any-before-lightest") {
        return Ok(false);
    }
    let mut found = None;
    let end = meter.within(relaxed::moment(graph), |meter| match problem.request.is_about_cycles() {
        true => {
            turns::find(&mut Wanted::cycle(graph, problem.cycles(), Goal::Any, &mut found, control), meter)
        }
        false => paths::any(graph, problem.paths(), &mut found, meter),
    })?;
    Ok(end.is_some() && found.is_none())
}

/// The lightest of any length is the answer, unless its length is not wanted.
fn by_dijkstra_first(core: &WeightedCore, problem: &Problem, best: &mut Best, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Dijkstra);
    let mut of_any_length = Best::below(best.weight);
    let end = dijkstra::lightest_cycle(core, &mut of_any_length, meter);
    if of_any_length
        .found
        .as_ref()
        .is_some_and(|found| !problem.lengths.contains(found.len() - usize::from(core.is_for_paths)))
    {
        return end.and_then(|()| in_turns(core, best, meter));
    }
    *best = of_any_length;
    end
}

fn in_turns(core: &WeightedCore, best: &mut Best, meter: &mut Meter) -> Step<()> {
    let control = meter.control();
    control.note_method(Method::Backtracking);
    let new_state = || (LightWalker::new(core), Lease::empty(control));
    lightest::improve(meter, core.roots().len(), best, new_state, |(walker, memory), index, best, meter| {
        walker.start(core, core.roots()[index], core.to_beat(best), memory, meter)?;
        let (mut turn, mut trees, mut has_room) =
            (FIRST_TURN, None, core.greatest_length_asked() <= MAX_EDGES);
        while meter.within(turn, |meter| backtrack(core, walker, best, meter))?.is_none() {
            if let Some(walks) = walker.walks().filter(|_| has_room && control.is_on("light-trees")) {
                let planted = trees.get_or_insert_with(|| LightTrees::new(core, control));
                match meter
                    .within(turn / BACKTRACKING_SHARE, |meter| planted.improve(core, walks, best, meter))
                {
                    Ok(Some(())) => {
                        control.note_method(Method::Monien);
                        break;
                    }
                    Ok(None) => {}
                    Err(Halt::OutOfMemory) => (trees, has_room) = (None, false),
                    Err(halt) => return Err(halt),
                }
            }
            turn = turn.saturating_mul(2);
        }
        Ok(())
    })
}

fn backtrack(core: &WeightedCore, walker: &mut LightWalker, best: &mut Best, meter: &mut Meter) -> Step<()> {
    while let Some((cycle, weight)) = walker.next_cycle(core, core.to_beat(best), meter)? {
        *best = Best::new(weight, core.lift(cycle));
        meter.tick(cycle.len())?;
    }
    Ok(())
}
