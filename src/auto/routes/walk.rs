//! The last route, which honours every condition by going through the list.

use crate::engine::count::per_place;
use crate::engine::listing::best::Rank;
use crate::engine::listing::in_order;
use crate::engine::listing::place::Place;
use crate::engine::listing::source::Source;
use crate::query::answers::Counts;
use crate::query::findings::{Best, Findings};
use crate::query::request::Want;
use crate::query::{Goal, Lengths, Shard};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Halt, Meter, Method, Problem, SetLease, Step};

/// The steps that the short lengths get together.
const HEAD_START: u64 = 1 << 18;

pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(if problem.request.is_relevant {
        Method::Horton
    } else {
        Method::Backtracking
    });
    let (conditions, best) = (problem.edge_conditions(), &mut findings.best);
    let (conditions, control) = (conditions.as_ref(), meter.control());
    match problem.want() {
        Want::Count => count(problem, conditions, &mut findings.counts, meter),
        Want::CountPer(per) => per_place::by_walk(
            &Source::of(problem, conditions, meter)?,
            conditions,
            problem.graph(),
            per,
            findings,
            meter,
        ),
        Want::All => all(&Source::of(problem, conditions, meter)?, conditions, findings, meter),
        Want::One(Goal::Shortest) => shortest(problem, conditions, best, meter),
        Want::One(Goal::Any) | Want::Negative => {
            *best = Source::of(problem, conditions, meter)?.first(conditions, meter)?.unwrap_or_default();
            Ok(())
        }
        Want::One(Goal::Longest) => {
            let source = Source::of(problem, conditions, meter)?;
            if let Source::Conditional(plan, _) = &source {
                control.note_upper_bound(plan.greatest_length().max(problem.lengths.min - 1));
            }
            source.improve(conditions, Rank::NegatedLength, best, meter)
        }
        Want::Lightest => {
            Source::of(problem, conditions, meter)?.improve(conditions, Rank::Weight, best, meter)
        }
        Want::LeastMean => least_mean(problem, *conditions.ok_or(Halt::Declined)?, best, meter),
        Want::Lengths
        | Want::EachEnd
        | Want::PerComponent
        | Want::PerVertex { .. }
        | Want::PerEdge
        | Want::Components
        | Want::Basis
        | Want::Feedback
        | Want::Heaviest
        | Want::List(_) => Err(Halt::Declined),
    }
}

fn all(
    source: &Source,
    conditions: Option<&EdgeConditions>,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let (mut place, mut kept) = (Place::at_start(source), SetLease::new(meter.control()));
    loop {
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        let advance = |cursor: &mut _, meter: &mut Meter| {
            source.advance(conditions, cursor, (&mut vertices, &mut edges), meter)
        };
        if !place.next(source, conditions, meter, advance)? {
            return Ok(());
        }
        kept.push(findings, vertices, edges)?;
    }
}

/// Asks for a cycle of a lesser mean than the best so far, until there is none.
fn least_mean(
    problem: &Problem,
    mut conditions: EdgeConditions,
    best: &mut Best,
    meter: &mut Meter,
) -> Step<()> {
    loop {
        conditions.mean_below = best.weight;
        let found = Source::of(problem, Some(&conditions), meter)?.first(Some(&conditions), meter)?;
        match found.map(|found| Best { weight: found.weight / found.edges.len() as f64, ..found }) {
            Some(found) if found.weight < best.weight => *best = found,
            _ => return Ok(()),
        }
    }
}

/// One search meets all lengths at once, so a halt leaves none of them complete. If one may come, short lengths go first
/// for as long as they are cheap. Not so in a shard, since what falls to it depends on the lengths, nor for rings, where
/// each length would repeat most of the work.
fn count(
    problem: &Problem,
    conditions: Option<&EdgeConditions>,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    let add = |lengths: Lengths, counts: &mut Counts, meter: &mut Meter| {
        let source = Source::of(&Problem { lengths, ..*problem }, conditions, meter)?;
        in_order::count(&source, conditions, Place::at_start(&source), counts, meter)
    };
    let mut rest = problem.lengths;
    if meter.control().may_halt() && problem.request.shard == Shard::WHOLE && !problem.request.wants_rings() {
        meter.within(HEAD_START, |meter| {
            while rest.min < rest.max {
                let mut of_length = Counts::default();
                meter.tick(64).and_then(|()| add(rest.at_most(rest.min), &mut of_length, meter))?;
                counts.add_all(&of_length)?;
                (counts.complete_up_to, rest) = (Some(rest.min), rest.at_least(rest.min + 1));
            }
            Ok(())
        })?;
    }
    add(rest, counts, meter)
}

/// Allows a quarter more edges each time, or half the gap below the best so far if that is less. Now and then all
/// lengths get as many steps as have been spent, since it is often as easy to show that there is none at all.
fn shortest(
    problem: &Problem,
    conditions: Option<&EdgeConditions>,
    best: &mut Best,
    meter: &mut Meter,
) -> Step<()> {
    let (mut open, spent_before) = (problem.lengths, meter.spent());
    for round in 1_u32.. {
        if open.is_empty() {
            break;
        }
        let (max, budget) = match best.found {
            Some(_) => (open.min.midpoint(open.max).min(open.min + open.min / 4 + 1), None),
            None if round > 2 && round.is_power_of_two() => (open.max, Some(meter.spent() - spent_before)),
            None => (open.min + open.min / 4, None),
        };
        // Shorter ones stay allowed, though there are none, since that makes the bounds cheaper.
        let search = |meter: &mut Meter| {
            Source::of(&Problem { lengths: problem.lengths.at_most(max), ..*problem }, conditions, meter)?
                .first(conditions, meter)
        };
        let first = match budget {
            Some(budget) => meter.within(budget, search)?,
            None => Some(search(meter)?),
        };
        match first {
            Some(Some(first)) => {
                let length = first.found.as_ref().map_or(0, Vec::len)
                    - usize::from(!problem.request.is_about_cycles());
                meter.control().note_best_length(length);
                (open, *best) = (open.at_most(length - 1), first);
            }
            Some(None) => open = open.at_least(max + 1),
            None => {}
        }
    }
    Ok(())
}
