//! The last route, which honours every condition by going through the list.

use crate::engine::listing::in_order;
use crate::engine::listing::place::Place;
use crate::engine::listing::source::Source;
use crate::query::answers::Counts;
use crate::query::findings::{Best, Findings};
use crate::query::request::Want;
use crate::query::{Goal, Lengths, Shard};
use crate::search::{Halt, Meter, Method, Problem, Step};

/// The steps that the short lengths get together.
const HEAD_START: u64 = 1 << 18;

pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Backtracking);
    match problem.want() {
        Want::Count => count(problem, &mut findings.counts, meter),
        Want::One(Goal::Shortest) => shortest(problem, &mut findings.best, meter),
        _ => Err(Halt::Declined),
    }
}

/// One search meets all lengths at once, so a halt leaves none of them complete. If one may come, short lengths go first
/// for as long as they are cheap. Not so in a shard, since what falls to it depends on the lengths.
fn count(problem: &Problem, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
    let conditions = problem.edge_conditions().filter(|_| {
        problem.subject.has_parallels() || problem.request.below.or(problem.request.window).is_some()
    });
    let add = |lengths: Lengths, counts: &mut Counts, meter: &mut Meter| {
        let source = Source::of(&Problem { lengths, ..*problem }, meter)?;
        in_order::count(&source, conditions.as_ref(), Place::at_start(&source), counts, meter)
    };
    let mut rest = problem.lengths;
    if meter.control().may_halt() && problem.request.shard == Shard::WHOLE {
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

/// Allows a quarter more edges each time until there is a cycle, and then halves the gap below it.
fn shortest(problem: &Problem, best: &mut Best, meter: &mut Meter) -> Step<()> {
    let mut open = problem.lengths;
    while !open.is_empty() {
        let max = if best.found.is_some() { open.min.midpoint(open.max) } else { open.min + open.min / 4 };
        // Shorter cycles stay allowed, though there are none, since that makes the bounds cheaper.
        let source = Source::of(&Problem { lengths: problem.lengths.at_most(max), ..*problem }, meter)?;
        match source.first(problem.edge_conditions().as_ref(), meter)? {
            Some(first) => {
                meter.control().note_best_length(first.edges.len());
                (open, *best) = (open.at_most(first.edges.len() - 1), first);
            }
            None => open = open.at_least(max + 1),
        }
    }
    Ok(())
}
