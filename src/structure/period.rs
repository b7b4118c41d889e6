//! What the lengths of a graph's cycles have in common.

use std::hint::select_unpredictable;
use std::ops::{Range, Rem};

use super::core::Core;
use crate::graph::{Adjacency, Gather, sort_by_pair};
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Vertices that meet every odd cycle: a cover of the arcs that one 2-colouring gets wrong. Empty if there is no
/// odd cycle, provided that a digraph is a union of strong components. `None` once there are more than `most`.
pub(crate) fn odd_cycle_cover(
    adjacency: &Adjacency,
    most: usize,
    meter: &mut Meter,
) -> Step<Option<Vec<Vertex>>> {
    // Uncoloured is 0, and a vertex of the cover loses its colour, so that its arcs are no longer wrong.
    const COVER: u8 = 3;
    let (lists, vertex_count, mut gather) = (adjacency.forward(), adjacency.vertex_count(), Gather::new());
    let (mut colors, mut queue) = (vec![0_u8; vertex_count], vec![0; vertex_count + 1]);
    let (mut cover, mut level, mut color) = (Vec::new(), 0..0, 1);
    let mut starts = adjacency.vertices();
    loop {
        if level.is_empty() {
            let Some(start) = starts.find(|&start| colors[start as usize] == 0) else {
                return Ok(Some(cover));
            };
            (colors[start as usize], queue[level.end], level.end) = (color, start, level.end + 1);
        }
        let (done, next_level) = queue.split_at_mut(level.end);
        let (mut rest, mut queued) = (&done[level.clone()], 0);
        while !rest.is_empty() {
            let (rows, successors) = (rest, gather.next(lists, &mut rest));
            meter.tick(successors.len() + 4)?;
            let mut any_wrong = false;
            for &successor in successors {
                let seen = colors[successor as usize];
                any_wrong |= seen == color;
                colors[successor as usize] = select_unpredictable(seen == 0, 3 - color, seen);
                next_level[queued] = successor;
                queued += usize::from(seen == 0);
            }
            for &vertex in rows[..rows.len() - rest.len()].iter().take_while(|_| any_wrong) {
                if lists.of(vertex).iter().any(|&successor| colors[successor as usize] == color) {
                    colors[vertex as usize] = COVER;
                    cover.push(vertex);
                }
            }
            if cover.len() > most {
                return Ok(None);
            }
        }
        (level, color) = (level.end..level.end + queued, 3 - color);
    }
}

/// A digraph must be a union of strong components.
pub(crate) fn is_bipartite(adjacency: &Adjacency, meter: &mut Meter) -> Step<bool> {
    Ok(odd_cycle_cover(adjacency, 0, meter)?.is_some())
}

/// The lengths that leave this remainder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Period {
    modulus: usize,
    remainder: usize,
}

impl Period {
    pub(crate) fn allows(self, length: usize) -> bool {
        length % self.modulus == self.remainder
    }

    /// The greatest such length up to `length`, or 0.
    pub(crate) fn round_down(self, length: usize) -> usize {
        length.checked_sub(self.remainder).map_or(0, |rest| length - rest % self.modulus)
    }

    /// Keeps these, and as few others as `Lengths` can express. Its greatest must be a real length.
    #[inline]
    pub(crate) fn narrow(self, lengths: Lengths) -> Lengths {
        if self.modulus == 1 {
            return lengths;
        }
        let least =
            lengths.min.saturating_sub(self.remainder).next_multiple_of(self.modulus) + self.remainder;
        let lengths =
            if self.modulus.is_multiple_of(2) { lengths.of_parity(self.remainder % 2) } else { lengths };
        lengths.at_least(least).at_most(self.round_down(lengths.max))
    }
}

/// Each of them once.
pub(crate) fn distinct(mut periods: Vec<Period>) -> Vec<Period> {
    sort_by_pair(&mut periods, |period| (period.modulus as u32, period.remainder as u32));
    periods.dedup();
    periods
}

/// For each piece, a number that divides the lengths of all its cycles.
pub(crate) fn periods(
    adjacency: &Adjacency,
    pieces: &[Range<Vertex>],
    meter: &mut Meter,
) -> Step<Vec<usize>> {
    Ok(of_pieces(adjacency, pieces, false, meter)?.iter().map(|period| period.modulus).collect())
}

/// For each piece, what the lengths of the cycles from its roots have in common. With one root that can be more than a
/// divisor: between two neighbours in a grid, every path is odd.
pub(crate) fn of_core(core: &Core, meter: &mut Meter) -> Step<Vec<Period>> {
    of_pieces(core.adjacency(), &core.pieces, core.roots.len() == core.pieces.len(), meter)
}

/// With `is_rooted`, only the cycles through the first vertex of each piece count.
fn of_pieces(
    adjacency: &Adjacency,
    pieces: &[Range<Vertex>],
    is_rooted: bool,
    meter: &mut Meter,
) -> Step<Vec<Period>> {
    let (mut levels, mut queue) = (vec![0_u32; adjacency.vertex_count()], Vec::new());
    let period_of = |piece: &Range<Vertex>| {
        if !adjacency.is_directed() && piece.clone().all(|vertex| adjacency.successors(vertex).len() == 2) {
            return Ok(Period { modulus: piece.len(), remainder: 0 });
        }
        // A root of two edges is left by one and reached by the other.
        let (root, neighbors) = (piece.start, adjacency.successors(piece.start));
        let only_first =
            (is_rooted && !adjacency.is_directed() && neighbors.len() == 2).then(|| &neighbors[..1]);
        // Each arc has the offset level(tail) + 1 − level(head). Around any cycle these add up to its length.
        let (mut modulus, mut closing, mut next) = (0, (!is_rooted).then_some(0), 0);
        queue.clear();
        queue.push(root);
        levels[root as usize] = 1;
        while let Some(&vertex) = queue.get(next).filter(|_| modulus != 1) {
            next += 1;
            let below = levels[vertex as usize] + 1;
            let successors = only_first.filter(|_| vertex == root).unwrap_or(adjacency.successors(vertex));
            meter.tick(successors.len() + 1)?;
            for &successor in successors {
                let level = &mut levels[successor as usize];
                if *level == 0 {
                    *level = below;
                    queue.push(successor);
                }
                let mut offset = (below - *level) as usize;
                if successor == root {
                    let is_way_out = only_first.is_some_and(|first| first == [vertex]);
                    offset = if is_way_out { 0 } else { offset.abs_diff(*closing.get_or_insert(offset)) };
                }
                if offset != 0 && offset != modulus {
                    modulus = gcd(modulus, offset);
                }
            }
        }
        let closing = closing.unwrap_or(0);
        let modulus = if modulus == 0 { closing.max(1) } else { modulus };
        Ok(Period { modulus, remainder: closing % modulus })
    };
    pieces.iter().map(period_of).collect()
}

pub(crate) fn gcd<T: Copy + Default + PartialEq + Rem<Output = T>>(mut a: T, mut b: T) -> T {
    while b != T::default() {
        (a, b) = (b, a % b);
    }
    a
}
