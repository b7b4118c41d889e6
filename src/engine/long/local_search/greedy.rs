//! A first long cycle, in linear time.

use super::area::Area;
use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The longest cycle, not above the wanted lengths, that a back edge closes in one depth-first search. The search
/// follows the guide if it can, and otherwise Warnsdorff's rule: it goes to the neighbour with the fewest unvisited
/// predecessors, which strands far fewer vertices than a plain search.
pub(super) fn first_cycle(area: &Area, random: &mut Random, meter: &mut Meter) -> Step<Found> {
    const FINISHED: u32 = u32::MAX;
    let Area { adjacency, piece, pin, wanted, guide, .. } = area;
    let local = |vertex: Vertex| area.local(vertex);
    let start = pin.unwrap_or_else(|| piece.start + random.below(piece.len()) as Vertex);
    let mut ways_in: Vec<u32> =
        piece.clone().map(|vertex| adjacency.predecessors(vertex).len() as u32).collect();
    // Put off the predecessors of the start, since they can close the cycle.
    adjacency.predecessors(start).iter().for_each(|&vertex| ways_in[local(vertex)] += 2);
    let (mut depths, mut parents) = (vec![0_u32; piece.len()], vec![start; piece.len()]);
    let (mut frames, mut entering) = (Vec::new(), Some(start));
    let (mut best_length, mut best_tip) = (adjacency.least_cycle_length() - 1, None);
    loop {
        if let Some(vertex) = entering.take() {
            let (successors, depth) = (adjacency.successors(vertex), frames.len() as u32 + 1);
            meter.tick(2 * successors.len() + 4)?;
            depths[local(vertex)] = depth;
            parents[local(vertex)] = frames.last().map_or(vertex, |&(parent, _)| parent);
            frames.push((vertex, successors.iter()));
            let (before, after) = successors.split_at(random.below(successors.len() + 1));
            for &next in after.iter().chain(before) {
                ways_in[local(next)] -= 1;
                let length = (depth + 1).saturating_sub(depths[local(next)]) as usize;
                if depths[local(next)] == 0 {
                    entering = entering
                        .filter(|&other| ways_in[local(other)] <= ways_in[local(next)])
                        .or(Some(next));
                } else if best_length < length && length <= wanted.max && pin.is_none_or(|pin| pin == next) {
                    (best_length, best_tip) = (length, Some(vertex));
                }
            }
            let guided = guide.and_then(|guide| guide.after(vertex, |next| depths[local(next)] == 0));
            entering = guided.or(entering);
            continue;
        }
        let Some((vertex, successors)) = frames.last_mut() else { break };
        meter.tick(4)?;
        entering = successors.copied().find(|&next| depths[local(next)] == 0);
        if entering.is_none() {
            depths[local(*vertex)] = FINISHED;
            frames.pop();
        }
    }
    Ok(best_tip.map(|tip| {
        let ancestors = std::iter::successors(Some(tip), |&vertex| Some(parents[local(vertex)]));
        let mut cycle: Vec<_> = ancestors.take(best_length).collect();
        cycle.reverse();
        cycle
    }))
}
