//! Which lengths have a cycle.

use crate::auto::known::{Spectrum, Wanted};
use crate::auto::schedule::turns;
use crate::auto::strategies::EachRange;
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::{CycleSpec, Goal};
use crate::search::{Meter, Method, Problem, Step};

pub(crate) fn in_turns(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Bounds);
    let mut spectrum = Spectrum::of(problem.graph(), problem.cycles(), &mut findings.lengths, meter)?;
    turns::list_lengths(&mut spectrum, EachRange(any_cycle), meter)
}

pub(crate) fn any_cycle(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    let mut found = None;
    turns::find(&mut Wanted::cycle(adjacency, spec, Goal::Any, &mut found, meter.control()), meter)?;
    Ok(found)
}
