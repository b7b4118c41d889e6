//! Decomposes a graph into a tree of long cycles and single vertices, for one `k` and one start.

use std::iter::successors;

use smallvec::{SmallVec, smallvec};

use super::long_cycle;
use crate::graph::Adjacency;
use crate::search::{Meter, Step};
use crate::structure::subgraph::Extractor;
use crate::vertex::Vertex;

/// A cycle, or the single vertex by which a component is entered.
struct Node {
    /// The vertices in cycle order. The path from the root of the tree arrives at the first.
    vertices: SmallVec<[Vertex; 4]>,
    /// The vertex of the parent node from which that path arrives.
    previous: Option<Place>,
    /// The length of that path, up to the first vertex.
    depth: usize,
}

/// A node's vertex, by their indices.
#[derive(Clone, Copy)]
struct Place {
    node: usize,
    at: usize,
}

/// A start, and a component of what is left without it.
struct Part {
    /// The node that is just the start.
    entry: usize,
    /// The start, one of its neighbours, and the rest of the component.
    vertices: Vec<Vertex>,
}

pub(super) struct Decomposition<'g> {
    adjacency: &'g Adjacency,
    k: usize,
    extractor: Extractor<'g>,
    nodes: Vec<Node>,
    /// The parts that are yet to be divided. They share only starts, so together they are linear in the graph.
    pending: Vec<Part>,
    /// The vertices that the division under way has yet to put in a node or a part.
    is_free: Vec<bool>,
    /// The deepest place so far, and the earliest found on a tie.
    deepest: Place,
}

impl<'g> Decomposition<'g> {
    /// Enters one component at `start`, and each other one at its least vertex.
    pub(super) fn new(adjacency: &'g Adjacency, k: usize, start: Vertex, meter: &mut Meter) -> Step<Self> {
        let mut tree = Self {
            adjacency,
            k,
            extractor: Extractor::new(adjacency),
            nodes: Vec::new(),
            pending: Vec::new(),
            is_free: vec![true; adjacency.vertex_count()],
            deepest: Place { node: 0, at: 0 },
        };
        for vertex in [start].into_iter().chain(adjacency.vertices()) {
            tree.enter_if_free(vertex, None, meter)?;
        }
        tree.put_largest_last(0);
        Ok(tree)
    }

    pub(super) fn is_complete(&self) -> bool {
        self.pending.is_empty()
    }

    /// The edges of the deepest branch so far.
    pub(super) fn depth(&self) -> usize {
        self.depth_of(self.deepest)
    }

    /// Divides one part. After a halt the branches are still paths, but the tree cannot be grown further.
    pub(super) fn grow(&mut self, meter: &mut Meter) -> Step<()> {
        let Some(Part { entry, vertices }) = self.pending.pop() else { return Ok(()) };
        let (Node { previous, depth, .. }, older_parts) = (&self.nodes[entry], self.pending.len());
        let (previous, depth) = (*previous, *depth);
        meter.tick(vertices.len())?;
        if depth + vertices.len() - 1 <= self.depth() {
            return Ok(());
        }
        // `side_by_side` does not scan the edges of the start, which may be a hub that many parts share.
        let part = self.extractor.side_by_side(&[&vertices], meter)?;
        let cycle = long_cycle::through_first_vertex(&part.adjacency, self.k, meter)?;
        vertices[1..].iter().for_each(|&vertex| self.is_free[vertex as usize] = true);
        match cycle {
            Some(cycle) => {
                self.remove_cycle(Node { vertices: part.lift(cycle).into(), previous, depth }, meter)?
            }
            None => self.enter_if_free(vertices[1], Some(Place { node: entry, at: 0 }), meter)?,
        }
        self.put_largest_last(older_parts);
        Ok(())
    }

    /// The vertices of the deepest branch so far, from its start.
    pub(super) fn deepest_branch(&self) -> Vec<Vertex> {
        let mut path = Vec::with_capacity(self.depth() + 1);
        for Place { node, at } in successors(Some(self.deepest), |place| self.nodes[place.node].previous) {
            let vertices = &self.nodes[node].vertices;
            if edges_to(at, vertices.len()) == at {
                path.extend(vertices[1..=at].iter().rev());
            } else {
                path.extend(&vertices[at..]);
            }
            path.push(vertices[0]);
        }
        path.reverse();
        path
    }

    /// Adds the cycle as a node, and enters each remaining component from the neighbour that is farthest round it.
    fn remove_cycle(&mut self, cycle: Node, meter: &mut Meter) -> Step<()> {
        let length = cycle.vertices.len();
        cycle.vertices.iter().for_each(|&vertex| self.is_free[vertex as usize] = false);
        let node = self.add(cycle);
        // The part is connected without its start, so no component hangs on the start alone.
        for at in (1..=length / 2).flat_map(|near| [length - near, near]) {
            for &neighbor in self.adjacency.successors(self.nodes[node].vertices[at]) {
                self.enter_if_free(neighbor, Some(Place { node, at }), meter)?;
            }
        }
        Ok(())
    }

    /// Makes `start` a node, and parts of the rest of its component among the free vertices.
    fn enter_if_free(&mut self, start: Vertex, previous: Option<Place>, meter: &mut Meter) -> Step<()> {
        meter.tick(1)?;
        if !self.take(start) {
            return Ok(());
        }
        let depth = previous.map_or(0, |place| self.depth_of(place) + 1);
        let entry = self.add(Node { vertices: smallvec![start], previous, depth });
        for &neighbor in self.adjacency.successors(start) {
            meter.tick(1)?;
            if self.take(neighbor) {
                let vertices = self.take_component(start, neighbor, meter)?;
                self.pending.push(Part { entry, vertices });
            }
        }
        Ok(())
    }

    /// The vertices of a part, by breadth-first search from `neighbor`.
    fn take_component(&mut self, start: Vertex, neighbor: Vertex, meter: &mut Meter) -> Step<Vec<Vertex>> {
        let (mut vertices, mut next) = (vec![start, neighbor], 1);
        while let Some(&vertex) = vertices.get(next) {
            next += 1;
            let neighbors = self.adjacency.successors(vertex);
            meter.tick(neighbors.len() + 1)?;
            vertices.extend(neighbors.iter().filter(|&&other| self.take(other)));
        }
        Ok(vertices)
    }

    /// Marks the vertex as taken, and returns whether it was free.
    fn take(&mut self, vertex: Vertex) -> bool {
        std::mem::take(&mut self.is_free[vertex as usize])
    }

    fn add(&mut self, node: Node) -> usize {
        let last = Place { node: self.nodes.len(), at: node.vertices.len() - 1 };
        self.nodes.push(node);
        if self.depth_of(last) > self.depth() {
            self.deepest = last;
        }
        last.node
    }

    /// The largest new part goes next, so that a deep branch comes early and rules out the small parts.
    fn put_largest_last(&mut self, older_parts: usize) {
        let count = self.pending.len();
        if let Some(largest) = (older_parts..count).max_by_key(|&part| self.pending[part].vertices.len()) {
            self.pending.swap(largest, count - 1);
        }
    }

    fn depth_of(&self, Place { node, at }: Place) -> usize {
        self.nodes[node].depth + edges_to(at, self.nodes[node].vertices.len())
    }
}

/// From a node's first vertex to the one `at` that index, the longer way round.
fn edges_to(at: usize, size: usize) -> usize {
    if at == 0 { 0 } else { at.max(size - at) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::UnGraph;
    use crate::search::Control;

    type Edges = Vec<(Vertex, Vertex)>;

    fn ring_and(length: Vertex, more: &[(Vertex, Vertex)]) -> Edges {
        (0..length).map(|i| (i, (i + 1) % length)).chain(more.iter().copied()).collect()
    }

    /// The deepest branch from vertex 0.
    fn branch(edges: Edges, k: usize) -> Vec<Vertex> {
        let (graph, control) = (UnGraph::from_edges(edges).unwrap(), Control::default());
        let meter = &mut Meter::new(&control);
        let mut tree = Decomposition::new(graph.adjacency(), k, 0, meter).unwrap();
        while !tree.is_complete() {
            tree.grow(meter).unwrap();
        }
        let branch = tree.deepest_branch();
        assert_eq!(branch.len(), tree.depth() + 1);
        branch
    }

    #[test]
    fn goes_the_longer_way_round_a_cycle() {
        assert_eq!(branch(ring_and(6, &[(2, 6), (6, 7)]), 6), [0, 5, 4, 3, 2, 6, 7]);
        assert_eq!(branch(ring_and(6, &[(4, 6), (6, 7)]), 6), [0, 1, 2, 3, 4, 6, 7]);
    }

    #[test]
    fn steps_where_every_cycle_is_too_short() {
        assert_eq!(branch(ring_and(6, &[(2, 6), (6, 7)]), 7), [0, 1, 2, 3, 4, 5]);
    }

    #[test]
    fn enters_a_component_from_as_far_round_as_it_can() {
        // Every other cycle through vertex 0 is shorter than the ring.
        assert_eq!(branch(ring_and(8, &[(4, 8), (7, 8), (8, 9)]), 8), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    }

    #[test]
    fn divides_the_small_parts_and_the_other_components_too() {
        let star = |hub, leaves: std::ops::Range<Vertex>| Vec::from_iter(leaves.map(|leaf| (hub, leaf)));
        let beside = [star(1, 5..20), vec![(0, 1), (0, 2), (2, 3), (3, 4)]].concat();
        assert_eq!(branch(beside, 3), [0, 2, 3, 4]);
        assert_eq!(branch([star(0, 5..20), vec![(2, 3), (3, 4)]].concat(), 3), [2, 3, 4]);
    }
}
