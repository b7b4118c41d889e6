//! Upper bounds on the lengths of cycles and paths.

mod bottleneck;
mod chain;
mod cover;
mod covered_chain;
mod matching;
mod separator;
mod subtours;

pub(crate) use bottleneck::by_bottlenecks;
pub(crate) use chain::{Chain, heaviest_chain};
pub(crate) use cover::{Cover, CoverCycles, Part, Rule};
pub(crate) use covered_chain::by_covered_chain;
pub(crate) use matching::by_matching;
pub(crate) use separator::by_separators;
pub(crate) use subtours::Relaxation;

use super::apex::Apex;
use super::core::Core;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, PathSpec};
use crate::search::{Meter, Step};

/// The best of the bounds that take about linear time, for a search that does not go by the schedule.
pub(crate) fn for_cycles(graph: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<usize> {
    let core = Core::of(graph, spec, meter)?;
    let bounds = by_separators(&core, meter)?.into_iter().zip(by_matching(&core, meter)?);
    Ok(bounds.map(|(separators, matching)| separators.min(matching)).max().unwrap_or(0))
}

/// As `for_cycles`.
pub(crate) fn for_paths(graph: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<usize> {
    let (apex, chain) = (Apex::of(graph, spec, meter)?, heaviest_chain(graph, spec, meter)?);
    let through_apex = for_cycles(&apex.adjacency, apex.spec, meter)?.saturating_sub(apex.added_edges());
    Ok(through_apex.min(chain.max_vertices.saturating_sub(1)))
}
