//! Before the walk, the fast methods get a moment on the problem without the conditions that they cannot honour. If that has
//! no answer, or one that happens to meet the conditions, there is no need to walk. Otherwise it may bound the length.

use std::sync::atomic::Ordering::Relaxed;

use crate::graph::Adjacency;
use crate::query::findings::{Best, Findings};
use crate::query::request::Want;
use crate::query::{Goal, Lengths, sorted_set};
use crate::search::{Conditions, Halt, Meter, Problem, Step};
use crate::vertex::Vertex;

/// The steps of a moment: some dozen passes over the graph, or what a small one may need.
pub(super) fn moment(graph: &Adjacency) -> u64 {
    64 * (graph.arc_count() + graph.vertex_count()) as u64 + (1 << 16)
}

/// Returns the lengths that the walk must still search. `search` takes the fast routes.
pub(crate) fn narrow(
    problem: &Problem,
    findings: &mut Findings,
    meter: &mut Meter,
    search: fn(&Problem, &mut Findings, &mut Meter) -> Step<()>,
) -> Step<Lengths> {
    let (graph, control, is_cycle) = (problem.graph(), meter.control(), problem.request.is_about_cycles());
    let (required, lengths) = match problem.want() {
        Want::Negative | Want::LeastMean => (&[][..], Lengths::between(2, graph.vertex_count())),
        Want::One(_) | Want::Lightest => {
            (&problem.required[..problem.required.len().min(is_cycle.into())], problem.lengths)
        }
        _ => return Ok(problem.lengths),
    };
    let conditions = Conditions::THROUGH
        .kept_if(!required.is_empty())
        .and(problem.conditions.among(Conditions::BELOW.kept_if(problem.want() == Want::Lightest)));
    let mut relaxed = Findings { best: Best::below(findings.best.weight), ..Findings::default() };
    control.hides_best_length.store(true, Relaxed);
    let end = meter.within(moment(graph), |meter| {
        search(&Problem { required, lengths, conditions, ..*problem }, &mut relaxed, meter)
    });
    control.hides_best_length.store(false, Relaxed);
    let is_proved = if end == Err(Halt::Declined) { false } else { end?.is_some() };

    let nothing = problem.lengths.at_most(0);
    let Some(found) = relaxed.best.found else {
        return Ok(if is_proved { nothing } else { problem.lengths });
    };
    let length = found.len() - usize::from(!is_cycle);
    if (is_proved || problem.want() == Want::One(Goal::Longest))
        && meets_conditions(problem, &found, length, meter)?
    {
        findings.best = Best::new(-(length as f64), found);
        return Ok(if is_proved { nothing } else { problem.lengths.at_least(length + 1) });
    }
    Ok(match problem.want() {
        Want::One(Goal::Shortest) if is_proved => problem.lengths.at_least(length),
        Want::One(Goal::Longest) if is_proved => problem.lengths.at_most(length),
        _ => problem.lengths,
    })
}

/// With its lightest edges. Where an edge restricts the next, or rings are wanted, that is left to the walk.
fn meets_conditions(problem: &Problem, found: &[Vertex], length: usize, meter: &mut Meter) -> Step<bool> {
    let (graph, members) = (problem.graph(), sorted_set(found.iter().copied()));
    let has = |vertex: &Vertex| members.binary_search(vertex).is_ok();
    let mut arcs_among = 0;
    for &vertex in members.iter().take_while(|_| problem.request.is_chordless) {
        meter.tick(4 * graph.successors(vertex).len())?;
        arcs_among += graph.successors(vertex).iter().filter(|next| has(next)).count();
    }
    Ok(problem.lengths.contains(length)
        && !problem.request.wants_rings()
        && problem.required.iter().all(has)
        && arcs_among <= length * (2 - usize::from(graph.is_directed()))
        && problem.edge_conditions().is_none_or(|conditions| {
            !conditions.link_edges()
                && conditions
                    .allow(&Vec::from_iter(conditions.network.lightest_along(found, conditions.is_cycle)))
        }))
}
