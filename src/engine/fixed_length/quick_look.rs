//! Cheap searches for a witness, before any preprocessing. Most real questions end here.

use std::ops::ControlFlow;

use super::all_paths::visit_paths;
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::vertex::Vertex;

/// The steps that a quick look may spend on any graph, which take some microseconds.
pub(crate) const LOOK_STEPS: u64 = 1 << 13;

/// What a depth-first look for `length` edges may spend: enough to go that deep several times over.
pub(crate) fn steps_for_length(adjacency: &Adjacency, length: usize) -> u64 {
    let degree = adjacency.arc_count() / adjacency.vertex_count() + 2;
    LOOK_STEPS + 8 * length as u64 * degree as u64
}

/// A wanted cycle that a back edge closes in one plain depth-first search. `None` proves nothing.
pub(crate) fn back_edge_cycle(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    const FINISHED: u32 = u32::MAX;
    let mut depths = vec![0_u32; adjacency.vertex_count()];
    let (mut path, mut cursors) = (Vec::new(), Vec::new());
    let max_depth = if spec.through.is_some() { spec.lengths.max } else { usize::MAX };
    for start in spec.through.map_or(adjacency.vertices(), |vertex| vertex..vertex + 1) {
        let mut entering = (depths[start as usize] == 0).then_some(start);
        loop {
            meter.tick(1)?;
            if let Some(vertex) = entering {
                let successors = adjacency.successors(vertex);
                meter.tick(successors.len())?;
                path.push(vertex);
                depths[vertex as usize] = path.len() as u32;
                for &next in successors {
                    let first = depths[next as usize].wrapping_sub(1) as usize;
                    if spec.lengths.contains(path.len().saturating_sub(first))
                        && spec.through.is_none_or(|v| v == next)
                    {
                        return Ok(Some(path.split_off(first)));
                    }
                }
                cursors.push(if path.len() < max_depth { successors } else { &[] }.iter());
            } else if let Some(vertex) = path.pop() {
                depths[vertex as usize] = FINISHED;
                cursors.pop();
            }
            let Some(cursor) = cursors.last_mut() else { break };
            entering = cursor.copied().find(|&next| depths[next as usize] == 0);
        }
    }
    Ok(None)
}

/// A cycle of the least wanted length, by backtracking that is pruned by the distance to its root. It suits graphs that
/// are locally tree-like, where back edges seldom close such a cycle. `None` proves nothing.
pub(crate) fn steered_cycle(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    const ROOTS: usize = 16;
    let (length, mut near_root) = (spec.lengths.min, Ball::new(adjacency.vertex_count()));
    for root in spec.through.map_or(adjacency.vertices(), |vertex| vertex..vertex + 1).take(ROOTS) {
        near_root.grow(adjacency.backward(), &[root], length / 2, 0, meter)?;
        let in_reach = |vertex, edges| edges + near_root.least_distance(vertex) <= length;
        let found = visit_paths(adjacency, [root], length - 1, in_reach, meter, |path: &[Vertex]| {
            ControlFlow::Break(path.to_vec())
        })?;
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}
