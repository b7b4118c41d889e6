//! A path of fewest edges between two sets of vertices, by breadth-first search in O(n + m) time.
//!
//! A path must not end where it starts. So where the sets overlap, each vertex is reached from its two nearest starts.

use crate::graph::Adjacency;
use crate::query::PathSpec;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// For a vertex: no start has reached it, or no more may.
const UNREACHED: u32 = 0;
const FULL: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Visit {
    vertex: Vertex,
    start: Vertex,
    /// The visit before it on its path. A start has itself.
    parent: u32,
}

/// Of any length but 0.
pub(crate) fn shortest(graph: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
    let starts = spec.starts.map_or_else(|| graph.vertices().collect(), <[Vertex]>::to_vec);
    let overlap = starts.len() > 1 && starts.iter().any(|&start| spec.may_end_at(start));
    let mark = |start: Vertex| if overlap { start + 1 } else { FULL };
    let mut reached_from = vec![UNREACHED; graph.vertex_count()];
    let mut visits =
        Vec::from_iter((0..).zip(&starts).map(|(parent, &start)| Visit { vertex: start, start, parent }));
    starts.iter().for_each(|&start| reached_from[start as usize] = mark(start));
    let mut at = 0;
    while let Some(&Visit { vertex, start, .. }) = visits.get(at) {
        meter.tick(graph.successors(vertex).len() + 1)?;
        for &next in graph.successors(vertex) {
            reached_from[next as usize] = match reached_from[next as usize] {
                UNREACHED => mark(start),
                earlier if earlier == FULL || earlier == mark(start) => continue,
                _ => FULL,
            };
            visits.push(Visit { vertex: next, start, parent: at as u32 });
            if spec.may_end_at(next) {
                let before = |visit: &&Visit| (visit.vertex != start).then(|| &visits[visit.parent as usize]);
                let mut path =
                    Vec::from_iter(std::iter::successors(visits.last(), before).map(|visit| visit.vertex));
                path.reverse();
                return Ok(Some(path));
            }
        }
        at += 1;
    }
    Ok(None)
}
