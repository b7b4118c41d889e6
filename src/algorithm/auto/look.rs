//! A look for a witness before anything is prepared. Most real questions end here.

use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::search::driver::Found;
use crate::search::{Meter, Step};

/// What a look may spend, beyond what the wanted length itself calls for: a few microseconds.
pub(super) const LOOK_STEPS: u64 = 1 << 13;

/// A wanted cycle that a back edge closes in one plain depth-first search. `None` proves nothing.
pub(super) fn back_edge_cycle(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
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
