//! Perfect hash families on a few values, by the method of conditional expectations.
//!
//! Each colouring gives the values their colours in turn, always so that the expected number of sets that it newly
//! covers, were the rest random, does not fall. So it covers at least the share that a random colouring would.

use std::mem;
use std::sync::{Arc, Mutex, PoisonError};

use super::color::Color;
use crate::search::{Lease, Meter, Step};

/// The largest sets that a family can be asked to cover.
pub(super) const MAX_NEEDED: usize = 9;

/// Each colouring has a colour for each value.
pub(super) type GreedyFamily = Arc<[Vec<Color>]>;

/// A cache of the families, which are small but slow to build. The key is `[values, needed, palette]`.
static BUILT: Mutex<Vec<([usize; 3], GreedyFamily)>> = Mutex::new(Vec::new());

/// A set that no finished colouring covers.
#[derive(Clone, Copy)]
struct OpenSet {
    /// The values of the set, in ascending order.
    members: [u8; MAX_NEEDED],
    /// How many members the colouring in the making has reached, and a bit for each of their colours.
    colored: u8,
    taken: u16,
}

pub(super) fn set_count(values: usize, needed: usize) -> u64 {
    (0..needed).fold(1, |count, chosen| count * (values - chosen) as u64 / (chosen as u64 + 1))
}

/// Colourings of `0..values` among which any `needed` values all differ at least once.
pub(super) fn family(values: usize, needed: usize, palette: usize, meter: &mut Meter) -> Step<GreedyFamily> {
    // The lock is not held while building, where it would keep other searches from their timeouts.
    let built = || BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, family)) = built().iter().find(|(sizes, _)| *sizes == [values, needed, palette]) {
        return Ok(family.clone());
    }
    let family = GreedyFamily::from(build(values, needed, palette, meter)?);
    built().push(([values, needed, palette], family.clone()));
    Ok(family)
}

fn build(values: usize, needed: usize, palette: usize, meter: &mut Meter) -> Step<Vec<Vec<Color>>> {
    let mut memory = Lease::empty(meter.control());
    let mut open = all_sets(values, needed, &mut memory, meter)?;
    // Proportional to the chance that the rest of a set gets new colours, once `index + 1` members have theirs.
    let weights: Vec<u64> = (1..=needed)
        .map(|colored| {
            (0..needed).map(|at| if at < colored { palette } else { palette - at } as u64).product()
        })
        .collect();
    // The sets that the colouring in the making may yet cover, by their next member.
    let mut waiting = vec![Vec::new(); values];
    let mut family = Vec::new();
    while !open.is_empty() {
        for set in open.drain(..) {
            meter.tick(1)?;
            let sets = &mut waiting[usize::from(set.members[0])];
            memory.reserve(sets, 1)?;
            sets.push(OpenSet { colored: 0, taken: 0, ..set });
        }
        let mut colors = Vec::with_capacity(values);
        for value in 0..values {
            let mut sets = mem::take(&mut waiting[value]);
            meter.tick(2 * sets.len() + (palette << palette))?;
            let color = least_harmful_color(&sets, &weights, palette);
            colors.push(color);
            for set in sets.drain(..) {
                let advanced = OpenSet { colored: set.colored + 1, taken: set.taken | 1 << color, ..set };
                if advanced.taken == set.taken {
                    open.push(set);
                } else if let Some(&next) = set.members[..needed].get(usize::from(advanced.colored)) {
                    memory.reserve(&mut waiting[usize::from(next)], 1)?;
                    waiting[usize::from(next)].push(advanced);
                }
            }
            waiting[value] = sets;
        }
        family.push(colors);
    }
    Ok(family)
}

/// The colour for the next member of all `sets` that costs the least weight in sets that have it already.
fn least_harmful_color(sets: &[OpenSet], weights: &[u64], palette: usize) -> Color {
    let mut weight_by_taken = vec![0; 1 << palette];
    sets.iter().for_each(|set| weight_by_taken[usize::from(set.taken)] += weights[usize::from(set.colored)]);
    let harm = |color: &Color| -> u64 {
        (0..)
            .zip(&weight_by_taken)
            .filter(|(taken, _)| taken >> color & 1 == 1)
            .map(|(_, weight)| weight)
            .sum()
    };
    (0..palette as Color).min_by_key(harm).unwrap_or(0)
}

fn all_sets(values: usize, needed: usize, memory: &mut Lease, meter: &mut Meter) -> Step<Vec<OpenSet>> {
    let (mut sets, mut members) = (Vec::new(), std::array::from_fn(|at| at as u8));
    memory.reserve(&mut sets, set_count(values, needed) as usize)?;
    loop {
        meter.tick(1)?;
        sets.push(OpenSet { members, colored: 0, taken: 0 });
        let Some(raised) = (0..needed).rfind(|&at| usize::from(members[at]) + needed - at < values) else {
            return Ok(sets);
        };
        members[raised] += 1;
        (raised + 1..needed).for_each(|at| members[at] = members[at - 1] + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::super::color::{colorful_chance, trials};
    use super::*;
    use crate::search::Control;

    #[test]
    fn a_family_is_no_larger_than_the_union_bound_allows() {
        let control = Control::default();
        for (values, needed, palette) in [(13, 3, 3), (19, 4, 4), (11, 5, 6), (17, 6, 6), (6, 4, 6)] {
            let family = build(values, needed, palette, &mut Meter::new(&control)).unwrap();
            let bound = trials(colorful_chance(needed, palette), 1.0 / set_count(values, needed) as f64);
            assert!(family.len() as u64 <= bound, "{} colourings of {values} values", family.len());
        }
    }
}
