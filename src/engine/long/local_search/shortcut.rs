//! Cuts a cycle that is too long down by its chords. In a well-mixed graph there is one for nearly every length.

use super::area::Area;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Each cut takes a pass over the arcs, and where it can it halves the excess.
const MAX_CUTS: usize = 16;

/// Shortens `cycle` towards the wanted lengths. It may stay too long, but never becomes too short.
pub(super) fn shorten(area: &Area, cycle: &mut Vec<Vertex>, meter: &mut Meter) -> Step<()> {
    for _ in 0..MAX_CUTS {
        let size = cycle.len();
        if size <= area.wanted.max {
            break;
        }
        meter.tick(area.piece.len())?;
        let mut positions = vec![None; area.piece.len()];
        (0_u32..).zip(&*cycle).for_each(|(at, &vertex)| positions[area.local(vertex)] = Some(at));
        let position = |vertex: Vertex| positions[area.local(vertex)].map(|at| at as usize);
        let span = |first: usize, last: usize| (last + size - first) % size + 1;
        let (pin, halfway) = (area.pin.and_then(position), area.wanted.max.midpoint(size));
        let mut best = None;
        for (last, &vertex) in cycle.iter().enumerate() {
            meter.tick(4 * area.adjacency.successors(vertex).len())?;
            for first in area.adjacency.successors(vertex).iter().filter_map(|&next| position(next)) {
                let length = span(first, last);
                let is_wanted = area.wanted.contains(length);
                let is_of_use = is_wanted || (area.wanted.max + 1..size).contains(&length);
                let cut = (!is_wanted, length.abs_diff(halfway), first, length);
                if is_of_use
                    && pin.is_none_or(|pin| span(first, pin) <= length)
                    && best.is_none_or(|best| cut < best)
                {
                    best = Some(cut);
                }
            }
        }
        let Some((_, _, first, length)) = best else { break };
        cycle.rotate_left(first);
        cycle.truncate(length);
    }
    Ok(())
}
