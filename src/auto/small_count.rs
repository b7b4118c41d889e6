//! Counting without any preparation, where the graph is small and the work is expected to be.

use super::strategy::attempt;
use crate::engine::tiny::{self, count};
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::answers::Counts;
use crate::search::{Meter, Method, Step};

/// About what the tables of a tree decomposition, or joined half-paths, take for a graph that needs so many steps here.
const EXPECTED_STEPS: u64 = 1 << 19;

/// Adds all wanted cycles to `counts` or none, and tells which.
pub(super) fn try_all(
    graph: &Adjacency,
    spec: CycleSpec,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<bool> {
    if graph.vertex_count() > tiny::MAX_VERTICES {
        return Ok(false);
    }
    let (plan, ..=EXPECTED_STEPS) = count::plan(graph, graph.vertices(), spec) else { return Ok(false) };
    meter.control().note_method(Method::QuickLook);
    let add_all = |meter: &mut Meter| count::add_cycles(graph, graph.vertices(), spec, plan, counts, meter);
    Ok(attempt(2 * EXPECTED_STEPS, meter, add_all)?.is_some())
}
