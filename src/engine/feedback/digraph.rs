//! A digraph with integer weights, and orders of its vertices.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::engine::weights::dijkstra::Dijkstra;
use crate::graph::Adjacency;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

pub(crate) struct WeightedDigraph {
    pub(crate) adjacency: Adjacency,
    /// For each arc, in the order of the successors. None is negative.
    pub(crate) weights: Vec<i64>,
    /// The numbers of the arcs, in the order of the predecessors.
    arcs_in: Vec<u32>,
}

impl WeightedDigraph {
    pub(crate) fn new(adjacency: Adjacency, weights: Vec<i64>) -> Self {
        let mut next_arc =
            Vec::from_iter(adjacency.vertices().map(|vertex| adjacency.forward().span(vertex).start as u32));
        let mut arcs_in = Vec::with_capacity(weights.len());
        for &from in adjacency.backward().entries() {
            arcs_in.push(next_arc[from as usize]);
            next_arc[from as usize] += 1;
        }
        Self { adjacency, weights, arcs_in }
    }

    /// Parallel arcs become one, with the sum of their weights. There must be no loop.
    pub(super) fn from_arcs(
        vertex_count: usize,
        arcs: &[(Vertex, Vertex, i64)],
        meter: &mut Meter,
    ) -> Step<Self> {
        meter.tick(16 * arcs.len() + vertex_count)?;
        let adjacency =
            Adjacency::from_edges(vertex_count, true, &Vec::from_iter(arcs.iter().map(|arc| (arc.0, arc.1))));
        let mut weights = vec![0; adjacency.arc_count()];
        arcs.iter().for_each(|&(from, to, weight)| weights[adjacency.arc(from, to)] += weight);
        Ok(Self::new(adjacency, weights))
    }

    /// The number of each arc, and its head.
    #[inline]
    pub(crate) fn leaving(&self, vertex: Vertex) -> impl Iterator<Item = (usize, Vertex)> {
        self.adjacency.forward().span(vertex).zip(self.adjacency.successors(vertex).iter().copied())
    }

    /// The number of each arc, and its tail.
    #[inline]
    pub(super) fn entering(&self, vertex: Vertex) -> impl Iterator<Item = (usize, Vertex)> {
        let arcs = self.arcs_in[self.adjacency.backward().span(vertex)].iter().map(|&arc| arc as usize);
        arcs.zip(self.adjacency.predecessors(vertex).iter().copied())
    }

    /// Takes next the vertex whose arcs from the vertices that are left have the least `cost`. If it `minds_gain`, the cost of
    /// its arcs to them counts against that, unless there are none from them.
    ///
    /// If the arcs that cost anything have no cycle, none of them leads backwards.
    pub(crate) fn greedy_order(
        &self,
        cost: &dyn Fn(usize) -> i64,
        minds_gain: bool,
        meter: &mut Meter,
    ) -> Step<Order> {
        let size = self.adjacency.vertex_count();
        let mut sums = vec![[0; 2]; size];
        for (arc, (from, to)) in self.adjacency.edges().enumerate() {
            sums[to as usize][0] += cost(arc);
            sums[from as usize][1] += cost(arc);
        }
        // The bits of a number that is not negative rise with it.
        let key = |[lost, gained]: [i64; 2]| {
            (lost as f64 / if minds_gain { gained as f64 + 0.5 } else { 1.0 }).to_bits()
        };
        let mut waiting =
            BinaryHeap::from_iter((0..).zip(&sums).map(|(vertex, &sums)| Reverse((key(sums), vertex))));
        let (mut vertices, mut is_placed) = (Vec::with_capacity(size), vec![false; size]);
        while let Some(Reverse((own, vertex))) = waiting.pop() {
            if own != key(sums[vertex as usize]) || std::mem::replace(&mut is_placed[vertex as usize], true) {
                continue;
            }
            vertices.push(vertex);
            let mut relieve = |side: usize, (arc, other): (usize, Vertex)| {
                if !is_placed[other as usize] {
                    sums[other as usize][side] -= cost(arc);
                    waiting.push(Reverse((key(sums[other as usize]), other)));
                }
            };
            self.leaving(vertex).for_each(|arc| relieve(0, arc));
            self.entering(vertex).take_while(|_| minds_gain).for_each(|arc| relieve(1, arc));
            meter.tick(24 * self.adjacency.successors(vertex).len() + 8)?;
        }
        Ok(Order::of(self, vertices))
    }

    /// The vertices of a strong component by their distance from `root`, begun where that is best.
    ///
    /// Where all cycles are long, a greedy order goes round them many times, and no move of one vertex can mend that.
    pub(super) fn order_by_distance(
        &self,
        root: Vertex,
        length: &dyn Fn(usize) -> f64,
        meter: &mut Meter,
    ) -> Step<Order> {
        let size = self.adjacency.vertex_count();
        let (mut dijkstra, mut vertices) = (Dijkstra::new(size), Vec::with_capacity(size));
        dijkstra.start(root);
        while let Some((vertex, distance)) = dijkstra.settle(meter)? {
            meter.tick(8 * self.adjacency.successors(vertex).len())?;
            vertices.push(vertex);
            self.leaving(vertex).for_each(|(arc, next)| dijkstra.offer(vertex, next, distance + length(arc)));
        }
        // To move the first vertex to the end turns its arcs out backwards, and its arcs in forwards.
        let (mut change, mut best) = (0, (0, 0));
        for (moved, &vertex) in (1..).zip(&vertices) {
            change += self.leaving(vertex).map(|(arc, _)| self.weights[arc]).sum::<i64>();
            change -= self.entering(vertex).map(|(arc, _)| self.weights[arc]).sum::<i64>();
            best = best.min((change, moved));
        }
        vertices.rotate_left(best.1);
        Ok(Order::of(self, vertices))
    }
}

/// All vertices, and the weight of the arcs that lead backwards.
#[derive(Clone)]
pub(crate) struct Order {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) weight: i64,
}

impl Order {
    pub(crate) fn of(graph: &WeightedDigraph, vertices: Vec<Vertex>) -> Self {
        let mut order = Self { vertices, weight: 0 };
        let backward = order.backward_arcs(graph).into_iter().zip(&graph.weights);
        order.weight = backward.map(|(is_backward, weight)| i64::from(is_backward) * weight).sum();
        order
    }

    /// For each arc, whether it is one.
    pub(crate) fn backward_arcs(&self, graph: &WeightedDigraph) -> Vec<bool> {
        let mut places = vec![0; self.vertices.len()];
        (0_u32..).zip(&self.vertices).for_each(|(place, &vertex)| places[vertex as usize] = place);
        graph.adjacency.edges().map(|(from, to)| places[from as usize] > places[to as usize]).collect()
    }

    /// Becomes `other`, unless that is worse.
    pub(super) fn offer(&mut self, other: Self) {
        if other.weight <= self.weight {
            *self = other;
        }
    }
}
