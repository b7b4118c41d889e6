//! Bounds the cycles of a digraph by deleting a vertex that most of them pass through.
//!
//! A cycle through that vertex is a path among the others, and any other cycle stays in one of their strong components.
//! In a circuit, say, both bounds are far below the size. A cover misses this, since its many short cycles can avoid
//! the vertex.

use super::covered_chain::by_covered_chain;
use crate::graph::{Adjacency, sort_by_number};
use crate::query::{Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::pieces;
use crate::structure::subgraph::{Extractor, Subgraph};
use crate::vertex::Vertex;

const MAX_CUTS: usize = 8;

/// How many roots `busiest` samples shortest paths from.
const TREES: usize = 4;

/// An upper bound on the cycles of the strong component `piece`. It does not try for a bound below `enough`. `most_on_path` bounds
/// the vertices of a path where covers have not reached that.
pub(crate) fn by_bottlenecks(
    extractor: &mut Extractor,
    piece: Vec<Vertex>,
    enough: usize,
    most_on_path: &dyn Fn(&Adjacency, PathSpec, &mut Meter) -> Step<usize>,
    meter: &mut Meter,
) -> Step<usize> {
    let (mut components, mut bound) = (vec![piece], enough);
    for _ in 0..MAX_CUTS {
        let Some(members) = components.pop_if(|members| members.len() > bound) else { break };
        let (size, whole) = (members.len(), extractor.induced(members, meter)?);
        let (graph, cut) = (&whole.adjacency, busiest(&whole.adjacency, meter)?);
        let rest =
            Subgraph::induced(graph, graph.vertices().filter(|&vertex| vertex != cut).collect(), meter)?;
        let parts = pieces::members(&rest.adjacency, rest.adjacency.vertices(), 2, meter)?;
        if parts.rows().any(|part| 4 * part.len() > 3 * size) {
            return Ok(size);
        }
        let [starts, ends] = [graph.successors(cut), graph.predecessors(cut)]
            .map(|neighbors| Vec::from_iter(neighbors.iter().map(|&next| next - Vertex::from(next > cut))));
        let spec = PathSpec { lengths: Lengths::ANY, starts: Some(&starts), ends: Some(&ends) };
        let mut on_path = by_covered_chain(&rest.adjacency, spec, meter)?;
        if on_path >= bound {
            on_path = on_path.min(most_on_path(&rest.adjacency, spec, meter)?);
        }
        bound = bound.max(on_path + 1);
        components.extend(parts.rows().map(|part| whole.lift(rest.lift(part.to_vec()))));
        sort_by_number(&mut components, Vec::len);
    }
    Ok(bound.max(components.last().map_or(0, Vec::len)))
}

/// A vertex of high betweenness: the most shortest paths pass it, both from and to a few sampled roots.
fn busiest(graph: &Adjacency, meter: &mut Meter) -> Step<Vertex> {
    let size = graph.vertex_count();
    let (mut ball, mut loads) = (Ball::new(size), [vec![0_u64; size], vec![0; size]]);
    for root in (0..TREES).map(|tree| (tree * size / TREES) as Vertex) {
        let sides = [(graph.forward(), graph.backward()), (graph.backward(), graph.forward())];
        for ((onward, back), loads) in sides.into_iter().zip(&mut loads) {
            ball.grow(onward, &[root], size, 0, meter)?;
            let mut beyond = vec![1; size];
            for &vertex in ball.members()[1..].iter().rev() {
                meter.tick(back.of(vertex).len() + 2)?;
                loads[vertex as usize] += beyond[vertex as usize];
                if let Some(&parent) =
                    back.of(vertex).iter().min_by_key(|&&parent| ball.least_distance(parent))
                {
                    beyond[parent as usize] += beyond[vertex as usize];
                }
            }
        }
    }
    let load = |&vertex: &Vertex| loads[0][vertex as usize].min(loads[1][vertex as usize]);
    Ok(graph.vertices().max_by_key(load).unwrap_or(0))
}
