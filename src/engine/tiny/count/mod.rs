//! Counts the cycles of a small graph, by whichever of two methods is expected to take fewer steps.

mod batches;
mod subsets;

use std::cell::Cell;
use std::ops::Range;

use super::MAX_VERTICES;
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::answers::Counts;
use crate::search::{Meter, Step, try_filled};
use crate::vertex::Vertex;

/// A thread keeps up to this many words for its next count.
const KEPT_WORDS: usize = 1 << 16;

thread_local! {
    static SCRATCH: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Plan {
    Batches,
    Subsets,
}

/// The cheaper method and its expected steps, for at most `MAX_VERTICES`.
pub(crate) fn plan(graph: &Adjacency, vertices: Range<Vertex>, spec: CycleSpec) -> (Plan, u64) {
    let by_subsets = subsets::steps(vertices.len(), spec);
    let by_batches = batches::expected_steps(graph, vertices, spec);
    match by_subsets {
        Some(steps) if steps < by_batches => (Plan::Subsets, steps),
        _ => (Plan::Batches, by_batches),
    }
}

/// Adds all wanted cycles on `vertices` to `counts`, or after a halt none. No arc may leave those, and no length may
/// exceed their number.
pub(crate) fn add_cycles(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    spec: CycleSpec,
    plan: Plan,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    let room = match plan {
        Plan::Batches => batches::room(spec),
        Plan::Subsets => subsets::room(vertices.len()),
    };
    let _lease = (room > KEPT_WORDS).then(|| meter.lease(8 * room)).transpose()?;
    let (mut scratch, words) = (SCRATCH.take(), room + vertices.len() + 2);
    if scratch.len() < words {
        scratch = try_filled(0, words)?;
    }
    let (room, by_length) = scratch[..words].split_at_mut(room);
    by_length.fill(0);
    match plan {
        Plan::Batches => batches::count(graph, vertices, spec, room, by_length, meter),
        Plan::Subsets => subsets::count(graph, vertices, spec, room, by_length, meter),
    }?;
    // Longest first, so that `counts` is resized only once.
    for length in (spec.lengths.min..=spec.lengths.max).rev() {
        counts.add(length, by_length[length])?;
    }
    if scratch.len() <= KEPT_WORDS + MAX_VERTICES + 2 {
        SCRATCH.set(scratch);
    }
    Ok(())
}
