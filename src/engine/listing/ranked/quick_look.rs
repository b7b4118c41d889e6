//! The lightest short cycles through one vertex of a digraph, with nothing prepared but a table of lightest walks.
//!
//! Where those cycles reach much of the network, as the rings through a common currency do, making a core costs several times
//! what this search does. It scans a vertex's arcs at each visit, so it suits only the first few cycles.

use super::batches::{Ranked, Selection};
use super::is_in_shard;
use crate::graph::weight;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Conditions, Halt, Lease, Meter, Problem, Step, decline_unless};
use crate::structure::ball::Ball;
use crate::vertex::{EdgeId, Vertex};

const HONOURED: Conditions = super::HONOURED_BY_DEVIATIONS.and(Conditions::ABOVE);

/// The search recurses so deep.
const MAX_LENGTH: usize = 6;

/// Half of a cycle must reach one in so many vertices.
const REACH: usize = 16;

/// The search gets so many passes over the network.
const PASSES: u64 = 64;

pub(super) struct QuickLook {
    root: Vertex,
    /// For each arc, the most that its lightest edge may weigh.
    weights: Vec<f64>,
    /// For each number of edges and each vertex: the lightest walk of at most so many to the root.
    rests: Vec<Vec<f64>>,
    vertices: Vec<Vertex>,
    edges: Vec<EdgeId>,
    _memory: Lease,
}

impl QuickLook {
    pub(super) fn of(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let (network, graph, max_length) = (problem.network()?, problem.graph(), problem.lengths.max);
        let &[root] = problem.required else { return Err(Halt::Declined) };
        decline_unless(
            HONOURED.include(problem.conditions)
                && graph.is_directed()
                && max_length <= MAX_LENGTH
                && !network.table.magnitudes.round_whole_weights()
                && meter.control().is_on("ranked-look"),
        )?;
        let mut near = Ball::new(graph.vertex_count());
        near.grow(graph.forward(), &[root], max_length / 2, 0, meter)?;
        decline_unless(near.members().len() >= graph.vertex_count() / REACH)?;

        let memory = meter.lease(max_length * graph.vertex_count() * size_of::<f64>())?;
        let weights = Vec::from_iter(network.weights(network.lightest_of_arcs()).map(weight::at_most));
        let mut rests = vec![vec![f64::INFINITY; graph.vertex_count()]];
        rests[0][root as usize] = 0.0;
        for left in 1..max_length {
            let (fewer, mut level) = (&rests[left - 1], Vec::with_capacity(graph.vertex_count()));
            for vertex in graph.vertices() {
                meter.tick(graph.successors(vertex).len() + 1)?;
                let arcs = graph.successors(vertex).iter().zip(&weights[graph.forward().span(vertex)]);
                let by_arcs = arcs.map(|(&next, weight)| weight + fewer[next as usize]);
                level
                    .push(by_arcs.fold(f64::INFINITY, |least, rest| if rest < least { rest } else { least }));
            }
            level[root as usize] = 0.0;
            rests.push(level);
        }
        Ok(Self { root, weights, rests, vertices: Vec::new(), edges: Vec::new(), _memory: memory })
    }

    /// It declines if that takes long.
    pub(super) fn select(
        &mut self,
        problem: &Problem,
        conditions: &EdgeConditions,
        selection: &mut Selection,
        meter: &mut Meter,
    ) -> Step<()> {
        let budget = PASSES * (self.weights.len() + problem.graph().vertex_count()) as u64;
        self.vertices.clear();
        self.edges.clear();
        let search = |meter: &mut Meter| self.enter(self.root, 0.0, problem, conditions, selection, meter);
        meter.within(budget, search)?.ok_or(Halt::Declined)
    }

    /// Offers the cycles that go on from the path by `vertex`, with which it has the weight `so_far`.
    fn enter(
        &mut self,
        vertex: Vertex,
        so_far: f64,
        problem: &Problem,
        conditions: &EdgeConditions,
        selection: &mut Selection,
        meter: &mut Meter,
    ) -> Step<()> {
        let (network, arcs) = (conditions.network, problem.graph().forward());
        meter.tick(arcs.span(vertex).len() + 4)?;
        self.vertices.push(vertex);
        let (left, mut limit) =
            (self.rests.len() - self.vertices.len(), selection.limit().min(conditions.below));
        for (arc, &next) in arcs.span(vertex).zip(arcs.of(vertex)) {
            let rest = self.rests[left][next as usize];
            if so_far + self.weights[arc] + rest >= limit || self.vertices[1..].contains(&next) {
                continue;
            }
            for edge in network.bundle(Some(network.lightest_of_arcs()[arc])) {
                let weight = so_far + weight::at_most(network.weight(edge));
                if weight + rest >= limit {
                    break;
                }
                self.edges.push(edge);
                if next != self.root {
                    self.enter(next, weight, problem, conditions, selection, meter)?;
                } else if problem.lengths.contains(self.edges.len()) && conditions.allow(&self.edges) {
                    let item = Ranked::of(network, &self.vertices, &self.edges);
                    if is_in_shard(&item, problem) {
                        selection.offer(item, meter)?;
                    }
                }
                meter.tick(4)?;
                self.edges.pop();
                limit = limit.min(selection.limit());
            }
        }
        self.vertices.pop();
        Ok(())
    }
}
