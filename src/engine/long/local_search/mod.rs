//! Makes a cycle longer, or raises its gain, step by step. This finds good cycles fast, and proves nothing.
//!
//! A `greedy` search finds a first cycle. That is improved by `rotation` moves, or by solving small `regions` exactly.
//! A `team` runs both on all threads, and combines their cycles by crossover (`crossing`). A `guide` steers the search
//! along a cover. `shortcut` shortens a cycle that is too long, and `tails` opens a cycle into a longer path.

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
use rotation::Tuning;
pub(crate) use team::Team;

use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Meter, Step};

/// Brings `cycle`, or a first one if there is none, nearer to the wanted lengths for about `budget` steps, on this
/// thread. After a halt it is still a valid cycle.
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
    // A long cycle is a good start for the greatest gain too.
    rotation::rotate(
        &Area { gains: None, piece: area.piece.clone(), ..*area },
        cycle,
        Tuning::PLAIN,
        end.saturating_sub(meter.spent()),
        &mut random,
        on_gain,
        meter,
    )
}
