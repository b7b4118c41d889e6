//! Thins out a dense piece, so that the local search tries only the arcs that a bound makes promising.

use crate::graph::{Adjacency, sort_by_u64};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::junctions::Junctions;

/// Each junction keeps so many of its links. In a digraph those are half in and half out.
const LINKS_KEPT: u8 = 6;

/// The graph of the core with only the links of least `cost` at each junction. `None` if that would be most of them.
pub(crate) fn favored_arcs(
    core: &Core,
    junctions: &Junctions,
    cost: &dyn Fn(u32) -> i64,
    meter: &mut Meter,
) -> Step<Option<Adjacency>> {
    if junctions.links.len() <= usize::from(LINKS_KEPT) * junctions.vertices.len() / 3 * 2 {
        return Ok(None);
    }
    meter.tick(32 * junctions.links.len())?;
    let mut links = Vec::from_iter(0..junctions.links.len() as u32);
    sort_by_u64(&mut links, |&link| cost(link).abs_diff(i64::MIN));
    let side_count = 1 + usize::from(junctions.is_directed);
    let (mut room, mut edges) =
        (vec![[LINKS_KEPT / side_count as u8; 2]; junctions.vertices.len()], Vec::new());
    for link in links {
        // The local search needs an arc at every vertex.
        let mut is_kept = junctions.links[link as usize].length > 1;
        for (side, end) in junctions.links[link as usize].ends.into_iter().enumerate() {
            let room = &mut room[end as usize][side % side_count];
            is_kept |= *room > 0;
            *room = room.saturating_sub(1);
        }
        edges.extend(junctions.edges_of(core, link).take_while(|_| is_kept));
    }
    Ok(Some(Adjacency::from_edges(core.adjacency().vertex_count(), junctions.is_directed, &edges)))
}
