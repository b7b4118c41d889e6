//! Counting without any preparation, where the graph is small and the work is expected to be.

use super::strategy::attempt;
use crate::engine::tiny::count::{self, Plan};
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::answers::Counts;
use crate::search::{Meter, Method, Step};

/// About what the tables of a tree decomposition, or joined half-paths, take for a graph that needs so many steps here.
const EXPECTED_STEPS: u64 = 1 << 19;

/// Counts the shortest lengths, and often all. Returns what is left to count.
pub(super) fn begin(
    graph: &Adjacency,
    spec: CycleSpec,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<Option<CycleSpec>> {
    match count::plan(graph, spec) {
        Some((plan, ..=EXPECTED_STEPS)) => by(plan, 2 * EXPECTED_STEPS, graph, spec, counts, meter),
        // Nothing else is near for the long cycles of a dense graph. It yields no length before the end, so a count
        // that is cut short needs its short ones from elsewhere.
        Some((Plan::Subsets, _)) if 2 * spec.lengths.max > graph.vertex_count() => {
            let short = spec.with_lengths(spec.lengths.at_most(graph.vertex_count() / 3));
            let rest = match by(Plan::Levels, u64::MAX, graph, short, counts, meter)? {
                None => spec.with_lengths(spec.lengths.at_least(short.lengths.max + 1)),
                Some(_) => spec,
            };
            by(Plan::Subsets, u64::MAX, graph, rest, counts, meter)
        }
        _ => Ok(Some(spec)),
    }
}

/// Returns `spec` if the budget or the memory was not enough.
fn by(
    plan: Plan,
    budget: u64,
    graph: &Adjacency,
    spec: CycleSpec,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<Option<CycleSpec>> {
    let counted = attempt(budget, meter, |meter| count::add_cycles(graph, spec, plan, counts, meter))?;
    if counted.is_none() {
        return Ok(Some(spec));
    }
    meter.control().note_method(Method::QuickLook);
    counts.complete_up_to = counts.complete_up_to.max(Some(spec.lengths.max));
    Ok(None)
}
