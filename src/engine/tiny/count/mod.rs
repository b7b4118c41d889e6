//! Counts the cycles of a small graph, by whichever of two methods is expected to take fewer steps.

mod levels;
mod subsets;

use std::cell::Cell;

use super::MAX_VERTICES;
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::answers::Counts;
use crate::search::{Meter, Step};

/// A thread keeps up to this many words for its next count.
const KEPT_WORDS: usize = 1 << 16;

thread_local! {
    static SCRATCH: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Plan {
    Levels,
    Subsets,
}

/// The cheaper method, and its expected steps.
pub(crate) fn plan(graph: &Adjacency, spec: CycleSpec) -> Option<(Plan, u64)> {
    if graph.vertex_count() > MAX_VERTICES {
        return None;
    }
    let by_levels = levels::expected_steps(graph, spec);
    Some(match subsets::steps(graph, spec) {
        Some(steps) if steps < by_levels => (Plan::Subsets, steps),
        _ => (Plan::Levels, by_levels),
    })
}

/// Adds all wanted cycles to `counts`, or after a halt none. No length may exceed the vertex count.
pub(crate) fn add_cycles(
    graph: &Adjacency,
    spec: CycleSpec,
    plan: Plan,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    let room = match plan {
        Plan::Levels => levels::room(spec),
        Plan::Subsets => subsets::room(graph),
    };
    let _lease = (room > KEPT_WORDS).then(|| meter.lease(8 * room)).transpose()?;
    let (mut scratch, words) = (SCRATCH.take(), room + graph.vertex_count() + 2);
    if scratch.len() < words {
        scratch = vec![0; words];
    }
    let (room, by_length) = scratch[..words].split_at_mut(room);
    by_length.fill(0);
    match plan {
        Plan::Levels => levels::count(graph, spec, room, by_length, meter),
        Plan::Subsets => subsets::count(graph, spec, room, by_length, meter),
    }?;
    // From the top, so that the counts grow only once.
    for length in (spec.lengths.min..=spec.lengths.max).rev() {
        counts.add(length, by_length[length])?;
    }
    if scratch.len() <= KEPT_WORDS + MAX_VERTICES + 2 {
        SCRATCH.set(scratch);
    }
    Ok(())
}
