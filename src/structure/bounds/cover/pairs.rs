//! Finds arcs of a digraph that lie only on cycles of two edges.
//!
//! If the only way on from a vertex leads straight back, no longer cycle comes in that way. Social networks have
//! thousands of such pairs, each of which would count in a cover and could never be joined to the rest.

use crate::search::{Meter, Step};
use crate::structure::junctions::{Junction, Junctions};

/// For each link, whether it is found to be on no cycle of more than two edges.
pub(super) fn only_in_pairs(junctions: &Junctions, meter: &mut Meter) -> Step<Vec<bool>> {
    let links = &junctions.links;
    // For the links that leave and that enter each junction: their number, and their exclusive or.
    let mut at_ends = vec![[(0_u32, 0_u32); 2]; junctions.vertices.len()];
    for (index, link) in (0..).zip(links) {
        meter.tick(2)?;
        for (side, end) in link.ends.into_iter().enumerate() {
            let (count, sum) = &mut at_ends[end as usize][side];
            (*count, *sum) = (*count + 1, *sum ^ index);
        }
    }
    let (mut is_dropped, mut open) = (vec![false; links.len()], Vec::from_iter(0..at_ends.len() as Junction));
    while let Some(junction) = open.pop() {
        meter.tick(16)?;
        let only_links = at_ends[junction as usize].into_iter().filter(|&(count, _)| count == 1);
        for back in only_links.filter_map(|(_, only)| junctions.edge_back(only)) {
            if !std::mem::replace(&mut is_dropped[back as usize], true) {
                for (side, end) in links[back as usize].ends.into_iter().enumerate() {
                    let (count, sum) = &mut at_ends[end as usize][side];
                    (*count, *sum) = (*count - 1, *sum ^ back);
                    open.push(end);
                }
            }
        }
    }
    Ok(is_dropped)
}
