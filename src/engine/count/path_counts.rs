//! Counts paths as the cycles through an apex.

use crate::graph::Adjacency;
use crate::query::answers::Counts;
use crate::query::{CycleSpec, PathSpec};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::corridor::{ADDED_EDGES, Corridor};
use crate::vertex::Vertex;

/// Splits `spec` into parts and calls `count` on each, so that no undirected path is counted in both directions. In a
/// part, either the starts equal the ends or no path fits both ways.
pub(crate) fn in_parts(
    graph: &Adjacency,
    spec: PathSpec,
    counts: &mut Counts,
    mut count: impl FnMut(PathSpec, &mut Counts) -> Step<()>,
) -> Step<()> {
    let fewer =
        [spec.starts, spec.ends].into_iter().flatten().min_by_key(|set| set.len()).unwrap_or_default();
    let both =
        Vec::from_iter(fewer.iter().copied().filter(|&end| spec.may_start_at(end) && spec.may_end_at(end)));
    if graph.is_directed() || both.len() < 2 || spec.starts == spec.ends {
        return count(spec, counts);
    }
    let those =
        |fits: &dyn Fn(Vertex) -> bool| Vec::from_iter(graph.vertices().filter(|&vertex| fits(vertex)));
    let ends = those(&|vertex| spec.may_end_at(vertex));
    let only_starts = those(&|vertex| spec.may_start_at(vertex) && !spec.may_end_at(vertex));
    let only_ends = those(&|vertex| spec.may_end_at(vertex) && !spec.may_start_at(vertex));
    [[&only_starts, &ends], [&both, &only_ends], [&both, &both]].into_iter().try_for_each(|[starts, ends]| {
        counts.complete_up_to = Some(0);
        let end = count(PathSpec { starts: Some(starts), ends: Some(ends), ..spec }, counts);
        // No length is complete before the last part.
        counts.complete_up_to = counts.complete_up_to.filter(|_| starts == ends).or(Some(0));
        end
    })
}

/// Adds the paths of one such part, which `count_cycles` counts in their corridor.
pub(crate) fn through_apex(
    graph: &Adjacency,
    spec: PathSpec,
    counts: &mut Counts,
    meter: &mut Meter,
    count_cycles: impl FnOnce(Core, CycleSpec, &mut Counts, &mut Meter) -> Step<()>,
) -> Step<()> {
    let (Corridor { core, spec, .. }, mut cycles) = (Corridor::of(graph, spec, meter)?, Counts::default());
    let end = count_cycles(core, spec, &mut cycles, meter);
    cycles.iter().try_for_each(|(length, count)| counts.add(length - ADDED_EDGES, count))?;
    counts.complete_up_to =
        cycles.complete_up_to.map(|length| length - ADDED_EDGES).or(counts.complete_up_to);
    end.map_err(|halt| halt.with_lengths_less(ADDED_EDGES))
}
