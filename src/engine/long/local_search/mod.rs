//! Lengthens a cycle step by step. This finds long cycles fast, and proves nothing.
//!
//! A first cycle comes from a `greedy` search. It then changes by `rotation`, or by solving small `regions` exactly.
//! A `team` does both on all threads, and adds up what they gain by `crossing` their cycles. A `guide`
//! brings in what a cover by cycles knows, and a cycle that is too long takes a `shortcut`. As a path, it
//! gains `tails`.

mod area;
mod crossing;
mod greedy;
mod guide;
mod regions;
mod rope;
mod rotation;
mod shortcut;
pub(crate) mod tails;
mod team;
#[cfg(test)]
mod tests;

pub(crate) use area::Area;
pub(crate) use guide::Guide;
use rotation::Manner;
pub(crate) use team::Team;

use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Meter, Step};

/// Brings `cycle`, or a first one if there is none, nearer to the wanted lengths for about `budget` steps, on this
/// thread. It is a cycle after a halt too.
pub(crate) fn grow(
    area: &Area,
    cycle: &mut Found,
    budget: u64,
    mut random: Random,
    on_gain: impl Fn(usize),
    meter: &mut Meter,
) -> Step<()> {
    let end = meter.spent().saturating_add(budget.min(area.most_useful_steps()));
    if cycle.is_none() {
        *cycle = greedy::first_cycle(area, &mut random, meter)?;
    }
    let Some(cycle) = cycle else { return Ok(()) };
    shortcut::shorten(area, cycle, meter)?;
    rotation::rotate(
        area,
        cycle,
        Manner::PLAIN,
        end.saturating_sub(meter.spent()),
        &mut random,
        on_gain,
        meter,
    )
}
