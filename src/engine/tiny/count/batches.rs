//! Counts cycles by walking their paths, many at a time and without a branch.
//!
//! Depth-first search mispredicts about once for each path, which costs far more than the path does. Here each depth
//! holds a batch of paths, as the vertices still free and the next ones still untried. One loop extends each path of a
//! batch by an edge, writes the result to a vacant slot whether or not it can go on, and marks the slot only if it can.
//! The last two edges of the cycles are counted as the size of a set.
//!
//! Each root is deleted when done, and so is what then lies on no cycle. The cost is some 35 instructions a path.

use std::ops::Range;

use multiversion::multiversion;
use multiversion::target::target_cfg_f;

use crate::engine::tiny::is_left_to_widest;
use crate::engine::tiny::rows::{FORWARD, Rows, load, peel};
use crate::engine::word_set::Set;
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The words for the batch of one depth, which hold 64 paths if a set is one word.
const BATCH_WORDS: usize = 128;

/// Distances to the root are computed up to this many edges.
const NEAR_LEVELS: usize = 8;

/// How many words of scratch space `count` needs.
pub(super) fn room(spec: CycleSpec) -> usize {
    spec.lengths.max * BATCH_WORDS
}

/// Estimates the steps of `count`, as if the edges were random with the given degrees.
pub(super) fn expected_steps(graph: &Adjacency, vertices: Range<Vertex>, spec: CycleSpec) -> u64 {
    let (size, mut arcs, mut turns) = (vertices.len() as f32, 0, 0);
    for vertex in vertices {
        arcs += graph.successors(vertex).len();
        turns += graph.successors(vertex).len() * graph.predecessors(vertex).len();
    }
    // A path is fixed by its end and by its edges outside a spanning tree. That is the closer bound among long chains.
    let edges_outside = (if graph.is_directed() { arcs } else { arcs / 2 } + 1).saturating_sub(size as usize);
    let most = size * (edges_outside as f32).exp2();
    let (arcs, degree) = (arcs as f32, turns as f32 / arcs.max(1) as f32);
    let branching = if graph.is_directed() { degree } else { degree - 1.0 };
    let (mut paths, mut total) = (if spec.through.is_some() { arcs / size } else { arcs }, 0.0);
    for edges in 1..spec.lengths.max - 1 {
        // A path is walked only if it starts at its least vertex.
        total += if spec.through.is_some() { paths } else { paths / (edges + 1) as f32 };
        // A vertex on the path has fewer edges by which the next step could run into it.
        let (free, taken) = ((size - 1.0 - edges as f32) * degree, edges as f32 * (branching - 1.0).max(0.0));
        paths *= branching * free / (free + taken).max(1.0);
    }
    (total / if graph.is_directed() { 1.0 } else { 2.0 }).min(most) as u64
}

/// Adds the cycles to `by_length`, which must have `vertices.len() + 2` entries.
pub(super) fn count(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    spec: CycleSpec,
    room: &mut [u64],
    by_length: &mut [u64],
    meter: &mut Meter,
) -> Step<()> {
    sized!(vertices.len(), graph.is_directed(), from_each_root(graph, vertices, spec, room, by_length, meter))
}

/// A path as two sets: the vertices that are not on it, and the successors of its end that are still untried.
type Path<const W: usize> = [[u64; W]; 2];

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn from_each_root<const W: usize, const SIDES: usize>(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    spec: CycleSpec,
    room: &mut [u64],
    by_length: &mut [u64],
    meter: &mut Meter,
) -> Step<()> {
    if const { is_left_to_widest(W, SIDES, target_cfg_f!(target_feature = "avx2")) } {
        return from_each_root::<8, SIDES>(graph, vertices, spec, room, by_length, meter);
    }
    let mut sides = [Rows::<W>::filled_with(Set::EMPTY); SIDES];
    meter.tick(load(&mut sides, graph, vertices.clone()))?;
    let (forward, backward, max_length) = (&sides[FORWARD], &sides[SIDES - 1], spec.lengths.max);
    let paths: &mut [Path<W>] = room.as_chunks_mut().0.as_chunks_mut().0;
    let mut free = Set::below(vertices.len());
    let (mut suspects, mut marks) = (free, [[0; 64]; W]);
    loop {
        meter.tick(peel(&sides, &mut free, suspects))?;
        // A neighbour of the last root has few edges left, and deleting it may let more be peeled.
        let beside = suspects & free;
        let root = match spec.through {
            _ if free.is_empty() => return Ok(()),
            Some(vertex) => (vertex - vertices.start) as usize,
            None => if beside.is_empty() { free } else { beside }.least(),
        };
        if !free.contains(root) {
            return Ok(());
        }
        free = free - Set::of(root);
        let (firsts, mut closers) = (forward[root] & free, backward[root] & free);
        suspects = firsts | closers;
        let mut near = [Set::EMPTY; NEAR_LEVELS + 1];
        near[1..].fill(free);
        if max_length < 2 * NEAR_LEVELS {
            near[1] = closers;
            for distance in 2..=max_length / 2 {
                let ring = near[distance - 1] - near[distance - 2];
                meter.tick(ring.len())?;
                near[distance] = near[distance - 1] | backward.beside(ring) & free;
            }
        }
        if SIDES == 2 {
            by_length[2] += (firsts & closers).len() as u64;
        }
        let mut walk =
            Walk { forward, near: &near, max_length, paths, marks: marks.as_flattened_mut(), by_length };
        if SIDES == 2 {
            walk.from([free.0, firsts.0], closers, meter)?;
        } else {
            // An undirected cycle leaves by the lesser of its two neighbours of the root.
            for first in firsts.members() {
                closers = closers - Set::of(first);
                walk.from([free.0, Set::<W>::of(first).0], closers, meter)?;
            }
        }
        if spec.through.is_some() {
            return Ok(());
        }
    }
}

struct Walk<'w, const W: usize> {
    forward: &'w Rows<W>,
    /// `near[d]` includes every free vertex within d edges of the root, and perhaps others.
    near: &'w [Set<W>; NEAR_LEVELS + 1],
    max_length: usize,
    /// A batch for each number of edges, and a bit for each of its slots that is in use.
    paths: &'w mut [Path<W>],
    marks: &'w mut [u64],
    by_length: &'w mut [u64],
}

impl<const W: usize> Walk<'_, W> {
    /// Counts the cycles of three edges or more that return to the root from one of `closers`.
    #[inline(always)]
    fn from(&mut self, root: Path<W>, closers: Set<W>, meter: &mut Meter) -> Step<()> {
        if closers.is_empty() || Set(root[1]).is_empty() || self.max_length < 3 {
            return Ok(());
        }
        let (slots, mut depth) = (BATCH_WORDS / (2 * W), 0);
        (self.paths[0], self.marks[0]) = (root, 1);
        loop {
            let (paths, longer) = self.paths[slots * depth..][..2 * slots].split_at_mut(slots);
            let edges_left = self.max_length - depth - 2;
            let near = if edges_left < 2 { Set::EMPTY } else { self.near[edges_left.min(NEAR_LEVELS)] };
            let (mut marks, mut longer_marks, mut cycles) = (self.marks[depth], 0_u64, 0);
            while marks != 0 && (longer_marks.count_ones() as usize) < slots * 3 / 4 {
                let vacant = Set::<1>::below(slots) - Set([longer_marks]);
                meter.tick(vacant.len().min(marks.count_ones() as usize) * W.div_ceil(2))?;
                for (at, to) in Set([marks]).members().zip(vacant.members()) {
                    let (free, untried) = (Set(paths[at % slots][0]), Set(paths[at % slots][1]));
                    let next = untried.least();
                    let (free, untried) = (free - Set::of(next), untried - Set::of(next));
                    paths[at % slots][1] = untried.0;
                    marks ^= u64::from(untried.is_empty()) << at;
                    let onward = self.forward[next] & free;
                    cycles += (onward & closers).len();
                    longer[to % slots] = [free.0, (onward & near).0];
                    longer_marks |=
                        u64::from(!(onward & near).is_empty() & !(free & closers).is_empty()) << to;
                }
            }
            self.by_length[depth + 3] += cycles as u64;
            (self.marks[depth], self.marks[depth + 1]) = (marks, longer_marks);
            let Some(deepest) = self.marks[..depth + 2].iter().rposition(|&marks| marks != 0) else {
                return Ok(());
            };
            depth = deepest;
        }
    }
}
