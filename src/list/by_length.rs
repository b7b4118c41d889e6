//! A list in order of length is the lists of its lengths, one after another.
//!
//! The walk for one length also meets the shorter cycles, but those have all been taken. So the time follows the number taken.

use crate::auto::Auto;
use crate::driver::Solver;
use crate::engine::listing::source::Source;
use crate::query::findings::Findings;
use crate::query::request::{Request, Want};
use crate::query::{Goal, Lengths, Shard};
use crate::search::{Conditions, Meter, Problem, Step};

/// So many lengths are tried one by one, before a search for the shortest leaps the gap. Two get past a wrong parity.
const SINGLE_TRIES: usize = 2;

/// The least of the problem's lengths that anything has, and the source of that length.
pub(super) fn of_least_length(problem: Problem, meter: &mut Meter) -> Step<Option<(Source, usize)>> {
    let conditions = problem.edge_conditions();
    let source_of = |length: usize, meter: &mut Meter| {
        Source::of(&Problem { lengths: Lengths::exactly(length), ..problem }, conditions.as_ref(), meter)
    };
    for length in problem.lengths.iter().take(SINGLE_TRIES) {
        let source = source_of(length, meter)?;
        if source.has_any(conditions.as_ref(), meter)? {
            return Ok(Some((source, length)));
        }
    }
    let lengths = problem.lengths.at_least(problem.lengths.min + SINGLE_TRIES);
    let request =
        &Request { want: Want::One(Goal::Shortest), shard: Shard::WHOLE, ..problem.request.clone() };
    let conditions = Conditions::of(request, problem.required.len(), &problem.subject);
    let mut findings = Findings::default();
    if !lengths.is_empty() {
        Auto.search(&Problem { request, conditions, lengths, ..problem }, &mut findings, meter)?;
    }
    let length = findings.best.found.map(|found| found.len() - usize::from(!request.is_about_cycles()));
    length.map(|length| Ok((source_of(length, meter)?, length))).transpose()
}
