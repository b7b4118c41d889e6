//! The lightest cycle through two vertices of an undirected graph, by Suurballe's method.
//!
//! Such a cycle is two disjoint paths between them, and so a least-cost flow of two units in which each vertex carries one.
//! The first is a shortest path. The second is one in the residual graph, where it may undo stretches of the first.

use crate::engine::weights::dijkstra::Dijkstra;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

const NONE: Vertex = Vertex::MAX;

/// The cycle starts at `source`. `weight` is given a vertex and a place among its neighbours, and is never negative.
pub(crate) fn lightest_cycle(
    graph: &Adjacency,
    [source, sink]: [Vertex; 2],
    weight: &dyn Fn(Vertex, usize) -> f64,
    meter: &mut Meter,
) -> Step<Found> {
    let size = graph.vertex_count() as Vertex;
    let mut first = Dijkstra::new(size as usize);
    first.start(source);
    while let Some((vertex, distance)) = first.settle(meter)?.filter(|&(vertex, _)| vertex != sink) {
        meter.tick(graph.successors(vertex).len())?;
        for (at, &next) in graph.successors(vertex).iter().enumerate() {
            first.offer(vertex, next, distance + weight(vertex, at));
        }
    }
    if first.distance(sink) == f64::INFINITY {
        return Ok(None);
    }
    let (mut before, mut after) = (vec![NONE; size as usize], vec![NONE; size as usize]);
    for (vertex, previous) in first.arcs_up(sink) {
        (before[vertex as usize], after[previous as usize]) = (previous, vertex);
    }

    // A vertex of the first path is split. It is entered under its own number, from where the only way on is back along that
    // path, and it is left under `size` more.
    let potential = |vertex: Vertex| first.distance(vertex).min(first.distance(sink));
    let mut second = Dijkstra::new(2 * size as usize);
    second.start(source);
    while let Some((node, distance)) = second.settle(meter)?.filter(|&(node, _)| node != sink) {
        let vertex = node % size;
        if before[vertex as usize] != NONE && before[vertex as usize] != source {
            second.offer(node, before[vertex as usize] + size, distance);
        }
        if before[vertex as usize] != NONE && node == vertex {
            continue;
        }
        meter.tick(graph.successors(vertex).len())?;
        for (at, &next) in graph.successors(vertex).iter().enumerate() {
            if next != after[vertex as usize] && next != before[vertex as usize] {
                second.offer(
                    node,
                    next,
                    distance + (weight(vertex, at) + potential(vertex) - potential(next)).max(0.0),
                );
            }
        }
    }
    if second.distance(sink) == f64::INFINITY {
        return Ok(None);
    }

    let mut starts = [after[source as usize]; 2];
    for (next, node) in second.arcs_up(sink).filter(|&(next, _)| next < size) {
        *if node == source { &mut starts[1] } else { &mut after[(node % size) as usize] } = next;
    }
    let [there, back] = starts.map(|start| {
        Vec::from_iter(std::iter::successors(Some(start), |&vertex| {
            (vertex != sink).then(|| after[vertex as usize])
        }))
    });
    Ok(Some([source].into_iter().chain(there).chain(back.into_iter().rev().skip(1)).collect()))
}
