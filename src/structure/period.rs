//! What the lengths of a graph's cycles have in common.

use std::ops::Range;

use crate::Vertex;
use crate::graph::Adjacency;
use crate::search::{Meter, Step};

/// Vertices that meet every odd cycle: a cover of the arcs that one 2-colouring gets wrong. Empty if there is no
/// odd cycle, provided that a digraph is a union of strong components. `None` once there are more than `most`.
pub(crate) fn odd_cycle_cover(
    adjacency: &Adjacency,
    most: usize,
    meter: &mut Meter,
) -> Step<Option<Vec<Vertex>>> {
    // Uncoloured is 0, and a vertex of the cover loses its colour, so that its arcs are no longer wrong.
    const COVER: u8 = 3;
    let vertex_count = adjacency.vertex_count();
    let (mut colors, mut queue) = (vec![0_u8; vertex_count], vec![0; vertex_count + 1]);
    let (mut cover, mut next, mut queued) = (Vec::new(), 0, 0);
    for start in adjacency.vertices() {
        if colors[start as usize] == 0 {
            (colors[start as usize], queue[queued]) = (1, start);
            queued += 1;
        }
        while next < queued {
            let vertex = queue[next];
            next += 1;
            let (color, successors) = (colors[vertex as usize], adjacency.successors(vertex));
            meter.tick(successors.len() + 1)?;
            let mut wrong = false;
            for &successor in successors {
                let seen = colors[successor as usize];
                wrong |= seen == color;
                colors[successor as usize] = if seen == 0 { 3 - color } else { seen };
                queue[queued] = successor;
                queued += usize::from(seen == 0);
            }
            if wrong {
                if cover.len() == most {
                    return Ok(None);
                }
                colors[vertex as usize] = COVER;
                cover.push(vertex);
            }
        }
    }
    Ok(Some(cover))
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
        // Around any cycle, the arcs' departures from "one level down" add up to its length.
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
