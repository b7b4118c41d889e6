//! Paths: a look, a bound, and then the same schedule as for cycles.

use std::ops::ControlFlow;

use super::opened_cycles::play_beside_cycles;
use crate::auto::known::{Ends, PathQuestion, Wanted};
use crate::auto::schedule::turns;
use crate::auto::strategies::EachEnd;
use crate::engine::fixed_length::all_paths::visit_paths;
use crate::engine::fixed_length::quick_look;
use crate::engine::long::piece_by_piece::LongestWithin;
use crate::engine::shortest;
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::request::Want;
use crate::query::{Goal, Lengths, PathSpec};
use crate::search::{Halt, Meter, Method, Problem, Step, decline_unless};
use crate::structure::apex::Apex;
use crate::structure::bounds::{self, Chain};
use crate::vertex::Vertex;

/// The passes over the graph that the search along its heaviest chain of pieces gets.
const CHAIN_PASSES: u64 = 128;

/// Plain backtracking for a moment, before anything is prepared.
pub(crate) fn look(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    decline_unless(problem.want() == Want::One(Goal::Any))?;
    findings.best.found = look_for(problem.graph(), problem.paths(), meter)?.ok_or(Halt::Declined)?;
    Ok(())
}

/// Where a shortest path is too short, the other routes take over.
pub(crate) fn by_bfs(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    decline_unless(problem.want() == Want::One(Goal::Shortest))?;
    meter.control().note_method(Method::Bfs);
    let found = shortest::path::shortest(problem.graph(), problem.paths(), meter)?;
    decline_unless(found.as_ref().is_none_or(|path| path.len() > problem.lengths.min))?;
    findings.best.found = found.filter(|path| problem.lengths.contains(path.len() - 1));
    Ok(())
}

pub(crate) fn in_turns(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (graph, spec, best) = (problem.graph(), problem.paths(), &mut findings.best.found);
    let (with_lengths, most) = (|lengths| PathSpec { lengths, ..spec }, graph.vertex_count() - 1);
    match problem.want() {
        // With a free end, there are paths of all lengths up to the longest.
        Want::One(Goal::Longest) if spec.has_free_end() && spec.lengths.max < most => {
            *best = of_length(graph, with_lengths(Lengths::exactly(spec.lengths.max)), meter)?;
            if best.is_some() {
                return Ok(());
            }
            let any_longer = with_lengths(Lengths::between(spec.lengths.min, most));
            by_way_of_apex(graph, any_longer, Goal::Longest, Some(longest_within), best, meter)
        }
        Want::One(Goal::Longest) => {
            by_way_of_apex(graph, spec, Goal::Longest, Some(longest_within), best, meter)
        }
        // In windows that double, since short paths are far cheaper to find and to rule out.
        Want::One(Goal::Shortest) if !spec.has_free_end() => {
            let mut rest = spec.lengths;
            while best.is_none() && !rest.is_empty() {
                let window = rest.at_most(2 * rest.min);
                by_way_of_apex(
                    graph,
                    with_lengths(window),
                    Goal::Shortest,
                    Some(longest_within),
                    best,
                    meter,
                )?;
                rest = rest.at_least(window.max + 1);
            }
            Ok(())
        }
        _ => search_for(graph, with_lengths(Lengths::exactly(spec.lengths.min)), meter)
            .map(|found| *best = found),
    }
}

/// A path of any of the lengths.
pub(super) fn any(graph: &Adjacency, spec: PathSpec, found: &mut Found, meter: &mut Meter) -> Step<()> {
    if spec.has_free_end() || spec.lengths.min == spec.lengths.max {
        *found = of_length(graph, PathSpec { lengths: Lengths::exactly(spec.lengths.min), ..spec }, meter)?;
        return Ok(());
    }
    by_way_of_apex(graph, spec, Goal::Any, Some(longest_within), found, meter)
}

/// A path of one given length.
pub(crate) fn of_length(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
    look_for(adjacency, spec, meter)?.map_or_else(|| search_for(adjacency, spec, meter), Ok)
}

/// `None` if the look settles nothing.
fn look_for(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Option<Found>> {
    let edges = spec.lengths.min;
    meter.control().note_method(Method::QuickLook);
    meter.within(quick_look::steps_for_length(adjacency, edges), |meter| {
        let arrives = |path: &[Vertex]| match spec.may_end_at(path[edges]) {
            true => ControlFlow::Break(path.to_vec()),
            false => ControlFlow::Continue(()),
        };
        match spec.starts {
            Some(starts) => {
                visit_paths(adjacency, starts.iter().copied(), edges, |_, _| true, meter, arrives)
            }
            None => visit_paths(adjacency, adjacency.vertices(), edges, |_, _| true, meter, arrives),
        }
    })
}

fn search_for(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
    let (or_longer, mut found) = (spec.or_longer_if_free(adjacency), None);
    by_way_of_apex(adjacency, or_longer, Goal::Any, Some(longest_within), &mut found, meter)?;
    Ok(found.map(|path| spec.cut_to_length(path)))
}

/// For one piece of a graph, which is not divided again.
pub(crate) fn longest_within(piece: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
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
    let Chain { max_vertices, path, ends } = bounds::heaviest_chain(adjacency, spec, meter)?;
    let mut lengths = spec.lengths.at_most(max_vertices.saturating_sub(1));
    if goal == Goal::Longest && longest_within.is_some() {
        control.note_upper_bound(lengths.max);
    }
    let mut offer = |path: Found, lengths: &mut Lengths| {
        if let Some(path) = path.filter(|path| lengths.contains(path.len() - 1)) {
            *lengths = goal.improving_on(path.len() - 1, *lengths);
            *best = Some(path);
        }
    };
    offer(path, &mut lengths);
    // With its ends fixed, a search sees only the chain's own pieces. That helps if they are a small part of the graph.
    if let Some([start, end]) = ends.filter(|[start, end]| start != end && spec.has_free_end())
        && goal != Goal::Shortest
        && longest_within.is_some()
        && !lengths.is_empty()
        && max_vertices <= adjacency.vertex_count() / 2
        && control.is_on("along-heaviest-chain")
    {
        let (along, mut found) = (PathSpec { lengths, starts: Some(&[start]), ends: Some(&[end]) }, None);
        let budget = CHAIN_PASSES * (adjacency.arc_count() + adjacency.vertex_count()) as u64;
        let end =
            meter.within(budget, |meter| by_way_of_apex(adjacency, along, goal, None, &mut found, meter));
        offer(found, &mut lengths);
        end?;
    }
    if lengths.is_empty() {
        return Ok(());
    }
    let (apex, mut cycle) = (Apex::of(adjacency, PathSpec { lengths, ..spec }, meter)?, None);
    let path = PathQuestion { graph: adjacency, spec, apex: &apex, longest_within };
    let end = turns::find_by(&mut Wanted::path(path, goal, &mut cycle, control), meter, play_beside_cycles);
    *best = cycle.map(|cycle| apex.path_of(cycle)).or(best.take());
    end
}

pub(crate) fn to_every_end(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let Some(&[start]) = problem.paths().starts else { return Err(Halt::Declined) };
    let mut ends = Ends::new(problem.graph(), start, problem.lengths.min, &mut findings.set, meter.control());
    turns::find_every_end(&mut ends, EachEnd(of_length), meter)
}
