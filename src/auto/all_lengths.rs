//! Which lengths have a cycle.

use std::collections::BTreeSet;

use super::known::{Spectrum, Wanted};
use super::schedule;
use super::strategies::EachRange;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, Goal};
use crate::search::driver::Found;
use crate::search::{Meter, Step};

pub(super) fn list(
    adjacency: &Adjacency,
    spec: CycleSpec,
    found: &mut BTreeSet<usize>,
    meter: &mut Meter,
) -> Step<()> {
    schedule::list_lengths(&mut Spectrum::of(adjacency, spec, found, meter)?, EachRange(any_cycle), meter)
}

pub(super) fn any_cycle(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    let mut found = None;
    schedule::find(&mut Wanted::cycle(adjacency, spec, Goal::Any, &mut found, meter.control()), meter)?;
    Ok(found)
}
