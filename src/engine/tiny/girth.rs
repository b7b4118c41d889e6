//! A shortest cycle, by breadth-first search from each root in turn, a whole level at a time.
//!
//! A root is deleted when done, and its search stops short of the best length so far. The cost is at most a row for
//! each pair of vertices.

use super::rows::{Each, FORWARD, Rows, load};
use crate::engine::word_set::Set;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A shortest cycle, if it has at most `max_length` edges.
pub(crate) fn shortest_cycle(graph: &Adjacency, max_length: usize, meter: &mut Meter) -> Step<Found> {
    sized!(graph.vertex_count(), graph.is_directed(), from_each_root(graph, max_length, meter))
}

#[inline(never)]
fn from_each_root<const W: usize, const SIDES: usize>(
    graph: &Adjacency,
    max_length: usize,
    meter: &mut Meter,
) -> Step<Found> {
    let mut sides = [Rows::<W>::filled_with(Set::EMPTY); SIDES];
    meter.tick(load(&mut sides, graph, graph.vertices()))?;
    let (mut free, mut best, mut limit) = (Set::below(graph.vertex_count()), None, max_length + 1);
    for root in 0..graph.vertex_count() {
        free = free - Set::of(root);
        // A closed walk that is no cycle holds a shorter cycle, which a later root finds.
        if let Some(closing) = search(&sides, root, free, limit, meter, |_, _| {})? {
            (best, limit) = (Some((root, free)), closing.length);
            if limit == graph.least_cycle_length() {
                break;
            }
        }
    }
    let Some((root, free)) = best else { return Ok(None) };
    let mut depths = Each::<u16, W>::filled_with(0);
    let note = |vertex, depth| depths[vertex] = depth as u16;
    let closing = search(&sides, root, free, limit + 1, meter, note)?;
    Ok(closing.map(|closing| trace(&sides[SIDES - 1], &depths, root, closing, SIDES == 2)))
}

/// Where the search from a root meets itself.
struct Closing<const W: usize> {
    length: usize,
    /// The last level searched, and its depth.
    level: Set<W>,
    depth: usize,
    /// Vertices that close the walk with their edges from `level`: the root, some of `level`, or some beyond it.
    meetings: Set<W>,
}

/// The first closed walk of fewer than `limit` edges. `note` gets each vertex on the way with its depth.
#[inline(always)]
fn search<const W: usize, const SIDES: usize>(
    sides: &[Rows<W>; SIDES],
    root: usize,
    free: Set<W>,
    limit: usize,
    meter: &mut Meter,
    mut note: impl FnMut(usize, usize),
) -> Step<Option<Closing<W>>> {
    let (mut level, mut unseen, mut depth) = (sides[FORWARD][root] & free, free, 1);
    loop {
        let length = if SIDES == 2 { depth + 1 } else { 2 * depth + 1 };
        if level.is_empty() || length >= limit {
            return Ok(None);
        }
        unseen = unseen - level;
        let (mut once, mut twice) = (Set::EMPTY, Set::EMPTY);
        for vertex in level.members() {
            meter.tick(1)?;
            note(vertex, depth);
            (once, twice) = (once | sides[FORWARD][vertex], twice | once & sides[FORWARD][vertex]);
        }
        let meetings = once & if SIDES == 2 { Set::of(root) } else { level };
        if !meetings.is_empty() {
            return Ok(Some(Closing { length, level, depth, meetings }));
        }
        if SIDES == 1 && length + 1 < limit && !(twice & unseen).is_empty() {
            return Ok(Some(Closing { length: length + 1, level, depth, meetings: twice & unseen }));
        }
        (level, depth) = (once & unseen, depth + 1);
    }
}

/// Follows the depths back to the root, from one side of the meeting, and if undirected from the other too.
fn trace<const W: usize>(
    backward: &Rows<W>,
    depths: &Each<u16, W>,
    root: usize,
    Closing { length, level, depth, meetings }: Closing<W>,
    directed: bool,
) -> Vec<Vertex> {
    let (mut cycle, meeting) = (vec![root as Vertex; length], meetings.least());
    let mut descend = |mut vertex: usize, place_of: &dyn Fn(usize) -> usize| {
        for depth in (1..=depth).rev() {
            cycle[place_of(depth)] = vertex as Vertex;
            let is_nearer = |&before: &usize| usize::from(depths[before]) == depth - 1;
            vertex = backward[vertex].members().find(is_nearer).unwrap_or(root);
        }
    };
    let ends = backward[meeting] & level;
    descend(ends.least(), &|depth| depth);
    if !directed {
        let other_end =
            if level.contains(meeting) { meeting } else { (ends - Set::of(ends.least())).least() };
        descend(other_end, &|depth| length - depth);
        cycle[depth + 1] = meeting as Vertex;
    }
    cycle
}
