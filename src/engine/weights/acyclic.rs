//! The lightest path of a digraph without cycles, in one pass against its arcs.

use crate::graph::{Multigraph, weight};
use crate::query::PathSpec;
use crate::query::findings::Found;
use crate::search::{Meter, Step, decline_unless};
use crate::structure::pieces;
use crate::vertex::Vertex;

/// Of any length but 0. It declines a graph that has a cycle.
pub(crate) fn lightest_path(network: Multigraph, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
    let graph = network.adjacency;
    decline_unless(graph.is_directed())?;
    let sinks_first = pieces::components(graph, meter)?;
    decline_unless(sinks_first.row_count() == graph.vertex_count())?;
    // For each vertex: the weight of the lightest way on to an end, which is 0 if it is best to stop, and the first step of the
    // lightest that has one.
    let (mut rests, mut steps) = (vec![f64::INFINITY; graph.vertex_count()], vec![0; graph.vertex_count()]);
    let (mut least, mut start) = (f64::INFINITY, None);
    for &vertex in sinks_first.entries() {
        meter.tick(2 * graph.successors(vertex).len() + 2)?;
        let mut rest = f64::INFINITY;
        for (&next, &edge) in graph.successors(vertex).iter().zip(network.lightest_from(vertex)) {
            let by_next = weight::at_most(network.weight(edge)) + rests[next as usize];
            if by_next < rest {
                (rest, steps[vertex as usize]) = (by_next, next);
            }
        }
        if rest < least && spec.may_start_at(vertex) {
            (least, start) = (rest, Some(vertex));
        }
        rests[vertex as usize] = if spec.may_end_at(vertex) { rest.min(0.0) } else { rest };
    }
    let goes_on =
        |vertex: Vertex| Some(vertex) == start || rests[vertex as usize] < 0.0 || !spec.may_end_at(vertex);
    let path = std::iter::successors(start, |&vertex| goes_on(vertex).then(|| steps[vertex as usize]));
    Ok(start.map(|_| path.collect()))
}
