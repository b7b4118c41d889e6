//! Shrinks a digraph to the parts that need a search. Each round applies three rules, and then reverses all arcs.
//!
//! - Of two opposite arcs, exactly one leads backwards. So the weight of the lighter is paid, and taken off both.
//! - An arc between strong components need not lead backwards.
//! - If a vertex has one arc in, which weighs as much as all its arcs out, it may as well come right after that arc's tail. The two
//!   become one vertex.

use super::digraph::WeightedDigraph;
use crate::graph::{Lists, sort_by_number};
use crate::search::{Meter, Step};
use crate::structure::pieces;
use crate::vertex::Vertex;

/// The rounds end after two in a row that each take away less than this part of the arcs.
const LEAST_SHRINKING: usize = 64;

type Arc = (Vertex, Vertex, i64);

pub(super) struct Kernel {
    /// Strong components, in which every weight is positive and no arc has an opposite one.
    pub(super) parts: Vec<WeightedDigraph>,
    /// What an order of the graph weighs beyond the orders of the parts.
    pub(super) weight: i64,
    rounds: Vec<Round>,
}

/// What is needed to get an order of one round's graph from one of the next.
struct Round {
    /// For each vertex of the next graph, those that it stands for, in their order.
    groups: Lists,
    /// The vertices that are on no cycle, and so in no group.
    dropped: Vec<Vertex>,
    /// For each vertex, the place of its strong component in a topological order.
    stages: Vec<u32>,
}

impl Kernel {
    pub(super) fn of(graph: &WeightedDigraph, meter: &mut Meter) -> Step<Self> {
        let mut kernel = Self { parts: Vec::new(), weight: 0, rounds: Vec::new() };
        let (mut next, mut idle_rounds) = (None, 0);
        loop {
            let current = next.as_ref().unwrap_or(graph);
            let (net, is_last) = (kernel.without_opposite_arcs(current, meter)?, idle_rounds == 2);
            let (arcs, part_ends) = kernel.add_round(&net, !is_last, meter)?;
            if is_last || part_ends.is_empty() {
                let (mut start, mut rest) = (0, &arcs[..]);
                for end in part_ends {
                    let own = rest.split_off(..rest.partition_point(|arc| arc.0 < end)).unwrap_or_default();
                    let own = Vec::from_iter(
                        own.iter().map(|&(from, to, weight)| (from - start, to - start, weight)),
                    );
                    kernel.parts.push(WeightedDigraph::from_arcs((end - start) as usize, &own, meter)?);
                    start = end;
                }
                return Ok(kernel);
            }
            let has_shrunk = current.weights.len() - arcs.len() > current.weights.len() / LEAST_SHRINKING;
            idle_rounds = if has_shrunk { 0 } else { idle_rounds + 1 };
            next = Some(WeightedDigraph::from_arcs(part_ends[part_ends.len() - 1] as usize, &arcs, meter)?);
        }
    }

    fn without_opposite_arcs(&mut self, graph: &WeightedDigraph, meter: &mut Meter) -> Step<WeightedDigraph> {
        let (adjacency, mut arcs) = (&graph.adjacency, Vec::new());
        meter.tick(8 * graph.weights.len())?;
        for ((from, to), &weight) in adjacency.edges().zip(&graph.weights) {
            let opposite =
                if adjacency.has_arc(to, from) { graph.weights[adjacency.arc(to, from)] } else { 0 };
            self.weight += if from < to { weight.min(opposite) } else { 0 };
            arcs.extend((weight > opposite).then_some((from, to, weight - opposite)));
        }
        WeightedDigraph::from_arcs(adjacency.vertex_count(), &arcs, meter)
    }

    /// Returns the arcs of the next graph, component by component, and where the vertices of each component end.
    fn add_round(
        &mut self,
        graph: &WeightedDigraph,
        merges: bool,
        meter: &mut Meter,
    ) -> Step<(Vec<Arc>, Vec<Vertex>)> {
        let (size, components) =
            (graph.adjacency.vertex_count(), pieces::components(&graph.adjacency, meter)?);
        let (mut groups, mut dropped, mut stages) = (Lists::with_capacity(0, 0), Vec::new(), vec![0; size]);
        for (stage, component) in (0..components.row_count() as u32).rev().zip(components.rows()) {
            component.iter().for_each(|&vertex| stages[vertex as usize] = stage);
        }
        let (mut arcs, mut part_ends) = (Vec::new(), Vec::new());
        let (mut numbers, mut follows) = (vec![0; size], vec![false; size]);
        for component in components.rows() {
            meter.tick(16 * component.len())?;
            if let [only] = *component {
                dropped.push(only);
                continue;
            }
            let is_inside =
                |&(_, other): &(usize, Vertex)| stages[other as usize] == stages[component[0] as usize];
            for &vertex in component.iter().take_while(|_| merges) {
                let (mut entering, leaving) =
                    (graph.entering(vertex).filter(is_inside), graph.leaving(vertex).filter(is_inside));
                follows[vertex as usize] = matches!((entering.next(), entering.next()),
                    (Some((arc, _)), None) if graph.weights[arc] >= leaving.map(|(arc, _)| graph.weights[arc]).sum());
            }
            // On a ring of equal weights, every vertex would follow another.
            follows[component[0] as usize] &= component.iter().any(|&vertex| !follows[vertex as usize]);
            for &first in component.iter().filter(|&&vertex| !follows[vertex as usize]) {
                let (mut group, mut at) = (vec![first], 0);
                while let Some(&vertex) = group.get(at) {
                    at += 1;
                    numbers[vertex as usize] = groups.row_count() as Vertex;
                    group.extend(
                        graph
                            .leaving(vertex)
                            .filter(is_inside)
                            .map(|arc| arc.1)
                            .filter(|&next| follows[next as usize]),
                    );
                }
                groups.push_row(group);
            }
            for &from in component {
                for (arc, to) in graph.leaving(from).filter(is_inside).filter(|arc| !follows[arc.1 as usize])
                {
                    match [from, to].map(|end| numbers[end as usize]) {
                        [from, to] if from == to => self.weight += graph.weights[arc],
                        [from, to] => arcs.push((to, from, graph.weights[arc])),
                    }
                }
            }
            part_ends.push(groups.row_count() as Vertex);
        }
        self.rounds.push(Round { groups, dropped, stages });
        Ok((arcs, part_ends))
    }

    /// An order of the graph, from one of each part.
    pub(super) fn lift(&self, parts: &mut dyn Iterator<Item = &[Vertex]>) -> Vec<Vertex> {
        let mut order = Vec::new();
        for part in parts {
            let start = order.len() as Vertex;
            order.extend(part.iter().map(|vertex| start + vertex));
        }
        for Round { groups, dropped, stages } in self.rounds.iter().rev() {
            order = order.iter().rev().flat_map(|&group| groups.of(group)).chain(dropped).copied().collect();
            sort_by_number(&mut order, |&vertex| stages[vertex as usize] as usize);
        }
        order
    }
}
