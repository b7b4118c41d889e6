//! Counts the cycles of a dense graph of up to 20 vertices, by Bellman, Held and Karp's table over subsets.
//!
//! For a root and a set of lesser vertices, a row tells how many paths from the root take just that set and then step
//! to each vertex. It is a sum of masked numbers from the rows of the sets with one vertex less, a few vector
//! instructions each. The cost is n 2^(n-1) of those, however many cycles there are.

use std::array::from_fn;
use std::ops::Range;

use multiversion::multiversion;

use crate::engine::word_set::Set;
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// No number can overflow, since 20! fits in a word.
const MAX_VERTICES: usize = 20;

fn lanes(size: usize) -> usize {
    size.next_multiple_of(4).max(8)
}

/// How many words of scratch space `count` needs for `size` vertices.
pub(super) fn room(size: usize) -> usize {
    lanes(size) << (size - 1)
}

/// The running time, in units of the steps of `batches`. `None` if `size` vertices are too many.
pub(super) fn steps(size: usize, spec: CycleSpec) -> Option<u64> {
    let cache_misses = if size > 17 { 3 } else { 1 };
    (size <= MAX_VERTICES)
        .then(|| (cache_misses * size as u64) << (size - 1 - usize::from(spec.through.is_some())))
}

/// Counts all lengths, wanted or not.
pub(super) fn count(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    spec: CycleSpec,
    room: &mut [u64],
    by_length: &mut [u64],
    meter: &mut Meter,
) -> Step<()> {
    match lanes(vertices.len()) {
        8 => from_each_root::<8>(graph, vertices, spec.through, room, by_length, meter),
        12 => from_each_root::<12>(graph, vertices, spec.through, room, by_length, meter),
        16 => from_each_root::<16>(graph, vertices, spec.through, room, by_length, meter),
        _ => from_each_root::<MAX_VERTICES>(graph, vertices, spec.through, room, by_length, meter),
    }?;
    if !graph.is_directed() {
        by_length.iter_mut().for_each(|both_ways| *both_ways /= 2);
    }
    Ok(())
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn from_each_root<const LANES: usize>(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    through: Option<Vertex>,
    room: &mut [u64],
    by_length: &mut [u64],
    meter: &mut Meter,
) -> Step<()> {
    let (last, table) = (vertices.len() - 1, room.as_chunks_mut::<LANES>().0);
    // A required vertex is the only root, so it is swapped with the last one, which has all others below it.
    let swapped = through.map_or(last, |vertex| (vertex - vertices.start) as usize);
    let place = |vertex: Vertex| match (vertex - vertices.start) as usize {
        at if at == swapped => last,
        at if at == last => swapped,
        at => at,
    };
    let mut masks = [[0_u64; LANES]; LANES];
    for from in vertices.clone() {
        graph.successors(from).iter().for_each(|&to| masks[place(from)][place(to)] = u64::MAX);
    }
    for root in if through.is_some() { last } else { 1 }..=last {
        table[0] = from_fn(|to| masks[root][to] & 1);
        for set in 1..1_usize << root {
            let (ends, mut row) = (Set([set as u64]), [0; LANES]);
            meter.tick(ends.len())?;
            for end in ends.members() {
                let paths = table[set ^ 1 << end][end];
                (0..LANES).for_each(|to| row[to] += paths & masks[end][to]);
            }
            table[set] = row;
            by_length[ends.len() + 1] += table[set][root];
        }
    }
    Ok(())
}
