//! Paths: a look, a bound, and then the same schedule as for cycles.

use std::ops::ControlFlow;

use super::known::{Ends, PathQuestion, Wanted};
use super::opened_cycles::play_beside_cycles;
use super::schedule;
use super::strategies::EachEnd;
use crate::engine::fixed_length::all_paths::visit_paths;
use crate::engine::fixed_length::quick_look;
use crate::engine::long::piece_by_piece::LongestWithin;
use crate::graph::Adjacency;
use crate::query::{Goal, PathSpec};
use crate::search::driver::Found;
use crate::search::{Meter, Method, Step};
use crate::structure::apex::Apex;
use crate::structure::bounds::{self, Chain};
use crate::vertex::Vertex;

pub(super) fn of_length(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
    let edges = spec.lengths.min;
    meter.control().note_method(Method::QuickLook);
    let looked = meter.within(quick_look::steps_for_length(adjacency, edges), |meter| {
        let arrives = |path: &[Vertex]| {
            if spec.may_end_at(path[edges]) {
                ControlFlow::Break(path.to_vec())
            } else {
                ControlFlow::Continue(())
            }
        };
        match spec.starts {
            Some(starts) => {
                visit_paths(adjacency, starts.iter().copied(), edges, |_, _| true, meter, arrives)
            }
            None => visit_paths(adjacency, adjacency.vertices(), edges, |_, _| true, meter, arrives),
        }
    })?;
    if let Some(found) = looked {
        return Ok(found);
    }
    let mut found = None;
    by_way_of_apex(
        adjacency,
        spec.or_longer_if_free(adjacency),
        Goal::Any,
        Some(longest_within),
        &mut found,
        meter,
    )?;
    Ok(found.map(|path| spec.cut_to_length(path)))
}

pub(super) fn longest(
    adjacency: &Adjacency,
    spec: PathSpec,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    by_way_of_apex(adjacency, spec, Goal::Longest, Some(longest_within), best, meter)
}

/// For one piece of a graph, which is not divided again.
pub(super) fn longest_within(piece: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
    let mut best = None;
    by_way_of_apex(piece, spec, Goal::Longest, None, &mut best, meter).map(|()| best)
}

fn by_way_of_apex(
    adjacency: &Adjacency,
    spec: PathSpec,
    goal: Goal,
    longest_within: Option<LongestWithin>,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let control = meter.control();
    control.note_method(Method::Bounds);
    let Chain { max_vertices, path } = bounds::heaviest_chain(adjacency, spec, meter)?;
    let mut lengths = spec.lengths.at_most(max_vertices.saturating_sub(1));
    if goal == Goal::Longest && longest_within.is_some() {
        control.note_upper_bound(lengths.max);
    }
    if let Some(path) = path.filter(|path| lengths.contains(path.len() - 1)) {
        lengths = if goal == Goal::Longest { lengths.at_least(path.len()) } else { lengths.at_most(0) };
        *best = Some(path);
    }
    if lengths.is_empty() {
        return Ok(());
    }
    let (apex, mut cycle) = (Apex::of(adjacency, PathSpec { lengths, ..spec }, meter)?, None);
    let path = PathQuestion { graph: adjacency, spec, apex: &apex, longest_within };
    let end =
        schedule::find_by(&mut Wanted::path(path, goal, &mut cycle, control), meter, play_beside_cycles);
    *best = cycle.map(|cycle| apex.path_of(cycle)).or(best.take());
    end
}

pub(super) fn to_every_end(
    adjacency: &Adjacency,
    start: Vertex,
    edges: usize,
    paths: &mut Vec<Vec<Vertex>>,
    meter: &mut Meter,
) -> Step<()> {
    schedule::find_every_end(
        &mut Ends::new(adjacency, start, edges, paths, meter.control()),
        EachEnd(of_length),
        meter,
    )
}
