//! An undirected cycle through two vertices or edges, or a path through one, in the time of two shortest paths.

use crate::engine::shortest::through_two;
use crate::graph::weight;
use crate::query::Goal;
use crate::query::findings::Findings;
use crate::query::request::Want;
use crate::search::{Conditions, Halt, Meter, Method, Problem, Step, decline_unless};
use crate::structure::apex::Apex;
use crate::vertex::Vertex;

/// It declines if the best of any length is not wanted, and a longer or heavier one may be.
pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (graph, is_cycle, is_by_weight) =
        (problem.graph(), problem.request.is_about_cycles(), problem.want() == Want::Lightest);
    let network = problem.subject.network.filter(|_| is_by_weight);
    decline_unless(
        !graph.is_directed()
            && problem.required.len() == 1 + usize::from(is_cycle)
            && problem.want() != Want::One(Goal::Longest)
            && network.is_none_or(|network| network.table.magnitudes.least >= 0.0),
    )?;
    meter.control().note_method(Method::Dijkstra);
    // The arcs at an apex come last in their rows, and weigh nothing.
    let weight = |vertex: Vertex, at: usize| {
        let Some(network) = network else { return 1.0 };
        let edges = if graph.vertices().contains(&vertex) { network.lightest_from(vertex) } else { &[] };
        edges.get(at).map_or(0.0, |&edge| weight::at_most(network.weight(edge)))
    };
    let found = match *problem.required {
        [one, other] => through_two::lightest_cycle(graph, [one, other], &weight, meter)?,
        [stop] => {
            let apex = Apex::of(graph, problem.paths(), meter)?;
            let ends = [stop, graph.vertex_count() as Vertex];
            through_two::lightest_cycle(&apex.adjacency, ends, &weight, meter)?
                .map(|cycle| apex.path_of(cycle))
        }
        _ => return Err(Halt::Declined),
    };
    let Some(found) = found else { return Ok(()) };
    let (length, mut limit) = (found.len() - usize::from(!is_cycle), findings.best.weight);
    if let Some(below) = problem.request.below.filter(|_| problem.conditions.include(Conditions::BELOW)) {
        limit = limit.min(below);
    }
    let is_too_much = match network {
        Some(network) => {
            let edges = Vec::from_iter(network.lightest_along(&found, is_cycle));
            limit < f64::INFINITY && !weight::is_below(network.weights(&edges), limit)
        }
        None => length > problem.lengths.max,
    };
    if !is_too_much {
        decline_unless(problem.lengths.contains(length))?;
        findings.best.found = Some(found);
    }
    Ok(())
}
