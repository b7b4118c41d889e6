//! Splits the question for a Hamiltonian cycle at the cuts of two edges.
//!
//! Such a cycle uses both edges of a cut. So it crosses each side by a path between their ends, and each side is a smaller
//! question once a new vertex joins those ends. Two edges are a cut if the same cycles pass them, which random labels on a basis
//! of the cycles show (Pritchard and Thurimella). The edges with one label form a ring, with a side between each two.

use super::pieces;
use crate::graph::{Adjacency, sort_by_u64};
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A block has a Hamiltonian cycle if and only if each block of `sides` has.
pub(crate) struct EdgeCuts {
    /// The graph without the cuts, and with the new vertices after its own.
    pub(crate) sides: Adjacency,
    /// The edges of the cuts.
    edges: Vec<(Vertex, Vertex)>,
    vertex_count: usize,
}

/// An edge as a depth-first search meets it. A ring has at most one back edge, and that comes last in `order`.
#[derive(Clone, Copy)]
struct Labeled {
    label: u64,
    order: u32,
    from: Vertex,
    to: Vertex,
}

impl EdgeCuts {
    /// For an undirected graph that is one block. `None` in the rare case that labels are equal by chance.
    pub(crate) fn of(graph: &Adjacency, meter: &mut Meter) -> Step<Option<Self>> {
        let mut labeled = label_edges(graph, meter)?;
        meter.tick(32 * labeled.len())?;
        sort_by_u64(&mut labeled, |edge| edge.order.into());
        sort_by_u64(&mut labeled, |edge| edge.label);
        let (mut kept, mut edges, mut size) = (Vec::new(), Vec::new(), graph.vertex_count());
        let mut side_count = 1;
        for ring in labeled.chunk_by(|one, next| one.label == next.label) {
            side_count += ring.len() - 1;
            if let [only] = ring {
                kept.push((only.from, only.to));
                continue;
            }
            for (edge, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                edges.push((edge.from, edge.to));
                if edge.to != next.from {
                    kept.extend([edge.to, next.from].map(|end| (end, size as Vertex)));
                    size += 1;
                }
            }
        }
        // The rings are true cuts only if they leave so many sides, and so a proof does not rest on the labels.
        let sides = Adjacency::from_edges(size, false, &kept);
        let are_cuts = pieces::components(&sides, meter)?.row_count() == side_count;
        Ok(are_cuts.then_some(Self { sides, edges, vertex_count: graph.vertex_count() }))
    }

    /// The cycle of the graph that a Hamiltonian cycle of each block of `sides` makes.
    pub(crate) fn join(&self, cycles: &[Vec<Vertex>]) -> Vec<Vertex> {
        let inside =
            cycles.iter().flat_map(|cycle| cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)));
        let mut edges =
            Vec::from_iter(inside.filter(|&(from, to)| (from.max(to) as usize) < self.vertex_count));
        edges.extend(&self.edges);
        cycle_along(&Adjacency::from_edges(self.vertex_count, false, &edges), 0)
    }
}

/// Follows a graph whose vertices have one way on, from `start` until it is back or stuck.
pub(crate) fn cycle_along(graph: &Adjacency, start: Vertex) -> Vec<Vertex> {
    let onward = graph
        .successors(start)
        .first()
        .into_iter()
        .flat_map(|&second| super::junctions::along(graph, start, second));
    [start]
        .into_iter()
        .chain(onward.take_while(|&vertex| vertex != start))
        .take(graph.vertex_count())
        .collect()
}

/// Each back edge gets a random label, and each tree edge the exclusive or of those that lead past it.
fn label_edges(graph: &Adjacency, meter: &mut Meter) -> Step<Vec<Labeled>> {
    let (mut depths, mut labels) = (vec![0_u32; graph.vertex_count()], vec![0; graph.vertex_count()]);
    let (mut frames, mut labeled) = (vec![(0, graph.successors(0).iter())], Vec::new());
    depths[0] = 1;
    while let Some((vertex, successors)) = frames.last_mut() {
        meter.tick(4)?;
        let (vertex, depth) = (*vertex, depths[*vertex as usize]);
        match successors.next() {
            Some(&next) if depths[next as usize] == 0 => {
                depths[next as usize] = depth + 1;
                frames.push((next, graph.successors(next).iter()));
            }
            Some(&next) if depths[next as usize] + 1 < depth => {
                let label = scramble(scramble(labeled.len() as u64));
                [vertex, next].into_iter().for_each(|end| labels[end as usize] ^= label);
                labeled.push(Labeled { label, order: u32::MAX, from: vertex, to: next });
            }
            Some(_) => {}
            None => {
                frames.pop();
                if let Some(&(parent, _)) = frames.last() {
                    labels[parent as usize] ^= labels[vertex as usize];
                    labeled.push(Labeled {
                        label: labels[vertex as usize],
                        order: depth,
                        from: parent,
                        to: vertex,
                    });
                }
            }
        }
    }
    Ok(labeled)
}
