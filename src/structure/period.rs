//! What the lengths of a graph's cycles have in common.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::graph::{Adjacency, Gather};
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

/// For each piece, a number that divides the lengths of all its cycles.
pub(crate) fn periods(
    adjacency: &Adjacency,
    pieces: &[Range<Vertex>],
    meter: &mut Meter,
) -> Step<Vec<usize>> {
    let (mut levels, mut queue) = (vec![0_u32; adjacency.vertex_count()], Vec::new());
    let period_of = |piece: &Range<Vertex>| {
        if !adjacency.is_directed() && piece.clone().all(|vertex| adjacency.successors(vertex).len() == 2) {
            return Ok(piece.len());
        }
        // Each arc has the offset level(tail) + 1 − level(head). Around any cycle these add up to its length.
        let (mut period, mut next) = (0, 0);
        queue.clear();
        queue.push(piece.start);
        levels[piece.start as usize] = 1;
        while let Some(&vertex) = queue.get(next).filter(|_| period != 1) {
            next += 1;
            let below = levels[vertex as usize] + 1;
            meter.tick(adjacency.successors(vertex).len() + 1)?;
            for &successor in adjacency.successors(vertex) {
                let level = &mut levels[successor as usize];
                if *level == 0 {
                    *level = below;
                    queue.push(successor);
                }
                let departure = (below - *level) as usize;
                if departure != 0 && departure != period {
                    period = gcd(period, departure);
                }
            }
        }
        Ok(period)
    };
    pieces.iter().map(period_of).collect()
}

pub(crate) fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
