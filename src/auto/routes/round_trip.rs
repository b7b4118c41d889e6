//! Any cycle above a weight, and perhaps below another. Three methods take turns.
//!
//! The walk settles small graphs and narrow ranges. Detours reach a given weight fast. The search for the heaviest gives them a
//! start, reaches the top of the range, and shows when nothing is so heavy.

use super::lightest;
use crate::auto::girth;
use crate::engine::listing::paced::PacedWalk;
use crate::engine::weights::round_trip::RoundTrip;
use crate::graph::Negated;
use crate::query::Goal;
use crate::query::findings::{Best, Findings};
use crate::query::request::{Request, Want};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::random::Random;
use crate::search::{Conditions, Halt, Meter, Method, Problem, Step, decline_unless};

/// The passes over the graph that each method gets at first. Each round has twice as many.
const FIRST_PASSES: u64 = 32;

pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (conditions, control) = (problem.edge_conditions().ok_or(Halt::Declined)?, meter.control());
    decline_unless(
        problem.want() == Want::One(Goal::Any)
            && problem.conditions.include(Conditions::ABOVE)
            && problem.lengths.step() == 1
            && conditions.network.table.magnitudes.least >= 0.0,
    )?;
    let mut start = None;
    if !problem.required.is_empty() {
        girth::shortest(problem.graph(), problem.cycles(), &mut start, meter)?;
    }
    let (mut walk, mut trip) =
        (PacedWalk::default(), RoundTrip::new(conditions, problem.lengths, Random::new(control.seed(), 0)));
    let mut budget = FIRST_PASSES * (problem.graph().arc_count() + problem.graph().vertex_count()) as u64;
    let mut may_seek_heaviest = control.is_on("heaviest-first");
    loop {
        meter.tick(64)?;
        control.note_method(Method::LocalSearch);
        if let Some(cycle) = start.take() {
            trip.start_from(cycle, problem.required.first().copied());
        }
        if let Some(cycle) = meter.within(budget, |meter| trip.search(meter))?.flatten() {
            findings.best.found = Some(cycle);
            return Ok(());
        }
        control.note_method(Method::Backtracking);
        if control.is_on("walk-for-trip") {
            let found =
                walk.next_before(meter.spent().saturating_add(budget), problem, &conditions, meter)?;
            if found.is_some() || walk.has_ended() {
                findings.best = found.unwrap_or_default();
                return Ok(());
            }
        }
        if may_seek_heaviest {
            let (heaviest, is_proved) = heaviest_above(problem, &conditions, budget, meter)?;
            if heaviest.found.as_ref().map_or(is_proved, |_| conditions.allow(&heaviest.edges)) {
                findings.best = heaviest;
                return Ok(());
            }
            // One that is too heavy is all that this search has to give.
            (may_seek_heaviest, start) = (heaviest.found.is_none(), heaviest.found);
        }
        budget = budget.saturating_mul(2);
    }
}

/// The heaviest cycle above the limit that `budget` steps find, and whether none is heavier.
fn heaviest_above(
    problem: &Problem,
    conditions: &EdgeConditions,
    budget: u64,
    meter: &mut Meter,
) -> Step<(Best, bool)> {
    let negated = Negated::of(conditions.network, |steps| meter.tick(steps))?;
    let (subject, mut findings) = (negated.subject(&problem.subject), Findings::default());
    let request = &Request { above: None, ..problem.request.negated() };
    let conditions = Conditions::of(request, problem.required.len(), &subject);
    let problem = &Problem { subject, request, conditions, ..*problem };
    let is_proved = match meter.within(budget, |meter| lightest::search(problem, &mut findings, meter)) {
        Err(Halt::Declined) => false,
        end => end?.is_some(),
    };
    let (network, Best { found, .. }) = (problem.network()?, findings.best);
    let edges = Vec::from_iter(found.iter().flat_map(|cycle| network.lightest_along(cycle, true)));
    Ok((Best { found, edges, ..Best::default() }, is_proved))
}
