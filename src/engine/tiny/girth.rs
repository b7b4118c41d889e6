//! The girth, by breadth-first search from each root in turn, a whole level at a time.
//!
//! A root is deleted when done, and its search stops short of the best length so far. The cost is at most a row for
//! each pair of vertices.

use super::rows::{FORWARD, Rows, load};
use super::set::Set;
use crate::graph::Adjacency;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The length of a shortest cycle, and a vertex on one.
pub(crate) fn girth(graph: &Adjacency, meter: &mut Meter) -> Step<Option<(usize, Vertex)>> {
    sized!(graph.vertex_count(), graph.is_directed(), from_each_root(graph, meter))
}

#[inline(never)]
fn from_each_root<const W: usize, const SIDES: usize>(
    graph: &Adjacency,
    meter: &mut Meter,
) -> Step<Option<(usize, Vertex)>> {
    let mut sides = [Rows::<W>::filled_with(Set::EMPTY); SIDES];
    meter.tick(load(&mut sides, graph, graph.vertices()))?;
    let (mut free, mut best) = (Set::below(graph.vertex_count()), None);
    for root in 0..graph.vertex_count() {
        let limit = best.map_or(usize::MAX, |(length, _)| length);
        if limit == graph.least_cycle_length() {
            break;
        }
        free = free - Set::of(root);
        let (mut level, mut unseen, mut depth) = (sides[FORWARD][root] & free, free, 1);
        // The least length that this level can close.
        let closing = |depth: usize| if SIDES == 2 { depth + 1 } else { 2 * depth + 1 };
        while !level.is_empty() && closing(depth) < limit {
            unseen = unseen - level;
            let (mut once, mut twice) = (Set::EMPTY, Set::EMPTY);
            for vertex in level.members() {
                meter.tick(1)?;
                (once, twice) = (once | sides[FORWARD][vertex], twice | once & sides[FORWARD][vertex]);
            }
            // A closed walk that is no cycle holds a shorter cycle, which a later root finds.
            let closes_now = if SIDES == 2 { once.contains(root) } else { !(once & level).is_empty() };
            if closes_now || SIDES == 1 && !(twice & unseen).is_empty() {
                let length = closing(depth) + usize::from(!closes_now);
                best = if length < limit { Some((length, root as Vertex)) } else { best };
                break;
            }
            (level, depth) = (once & unseen, depth + 1);
        }
    }
    Ok(best)
}
