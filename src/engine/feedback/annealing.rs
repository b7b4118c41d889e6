//! Simulated annealing of an order.
//!
//! Each vertex has a position on a line. A move takes one vertex out, and puts it back between any two of its neighbours, each gap
//! being as likely as its width and its Boltzmann factor make it. So no move is rejected, and one costs only a sort of the
//! neighbours. A run starts from the best order and cools over a number of sweeps. The next takes half as many again.

use super::digraph::{Order, WeightedDigraph};
use crate::graph::sort_by_number;
use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

const FIRST_SWEEPS: u64 = 8;

/// The temperature falls from so many times the median weight to so many times the least tenth's.
const HOTTEST: f64 = 0.5;
const COLDEST: f64 = 0.07;

/// A gap that is worse than the best by so many times the temperature is never chosen.
const HOPELESS: f64 = 16.0;

pub(super) struct Annealing<'g> {
    graph: &'g WeightedDigraph,
    /// Neighbours never share one.
    positions: Vec<u32>,
    /// Of the arcs that lead backwards.
    weight: i64,
    temperatures: [f64; 2],
    sweeps_done: u64,
    sweep_count: u64,
    /// For one move: each neighbour's position above the number of its arc, and then the running sums of the gaps' chances.
    neighbors: Vec<u64>,
    chances: Vec<f64>,
    random: Random,
}

impl<'g> Annealing<'g> {
    pub(super) fn new(graph: &'g WeightedDigraph, random: Random) -> Self {
        let mut weights = Vec::from_iter(graph.weights.iter().map(|&weight| weight as u64));
        weights.sort_unstable();
        let temperatures =
            [HOTTEST * weights[weights.len() / 2] as f64, COLDEST * weights[weights.len() / 10] as f64];
        let (positions, neighbors, chances) = Default::default();
        Self {
            graph,
            positions,
            weight: 0,
            temperatures,
            sweeps_done: 0,
            sweep_count: FIRST_SWEEPS,
            neighbors,
            chances,
            random,
        }
    }

    /// Moves each vertex once, and improves `best` if it can.
    pub(super) fn sweep(&mut self, best: &mut Order, meter: &mut Meter) -> Step<()> {
        if self.sweeps_done == 0 {
            let spacing = u32::MAX / (best.vertices.len() as u32 + 1);
            self.positions.resize(best.vertices.len(), 0);
            (1..)
                .zip(&best.vertices)
                .for_each(|(place, &vertex)| self.positions[vertex as usize] = spacing * place);
            self.weight = best.weight;
        }
        let ([hottest, coldest], progress) =
            (self.temperatures, self.sweeps_done as f64 / (self.sweep_count - 1) as f64);
        // The first run is too short to recover from much heat.
        let progress = if self.sweep_count == FIRST_SWEEPS { 1.0 } else { progress };
        let temperature = hottest * (coldest / hottest).powf(progress);
        for vertex in self.graph.adjacency.vertices() {
            self.move_vertex(vertex, temperature);
            meter.tick(12 * self.neighbors.len() + 16)?;
        }
        if self.weight < best.weight {
            sort_by_number(&mut best.vertices, |&vertex| self.positions[vertex as usize] as usize);
            best.weight = self.weight;
        }
        self.sweeps_done += 1;
        if self.sweeps_done == self.sweep_count {
            (self.sweeps_done, self.sweep_count) = (0, self.sweep_count + self.sweep_count / 2);
        }
        Ok(())
    }

    fn move_vertex(&mut self, vertex: Vertex, temperature: f64) {
        let Self { graph, positions, neighbors, chances, .. } = self;
        let entry = |(arc, other): (usize, Vertex)| u64::from(positions[other as usize]) << 32 | arc as u64;
        neighbors.clear();
        neighbors.extend(graph.leaving(vertex).map(entry));
        neighbors.extend(graph.entering(vertex).map(entry));
        neighbors.sort_unstable();

        // To pass a successor turns an arc backwards, and to pass a predecessor turns one forwards.
        let (leaving, own) = (graph.adjacency.forward().span(vertex), u64::from(positions[vertex as usize]));
        let change = |&neighbor: &u64| {
            let arc = neighbor as u32 as usize;
            if leaving.contains(&arc) { graph.weights[arc] } else { -graph.weights[arc] }
        };
        let (mut cost, mut least, mut old) = (0, 0, 0);
        for neighbor in neighbors.iter() {
            cost += change(neighbor);
            least = cost.min(least);
            old = if neighbor >> 32 < own { cost } else { old };
        }
        let gap = |at: usize| {
            let start = at.checked_sub(1).map_or(0, |before| (neighbors[before] >> 32) + 1);
            start..neighbors.get(at).map_or(1 << 32, |after| after >> 32).max(start)
        };
        let (mut cost, mut total) = (0, 0.0);
        chances.clear();
        for at in 0..=neighbors.len() {
            let excess = (cost - least) as f64 / temperature;
            if excess < HOPELESS {
                total += (gap(at).end - gap(at).start) as f64 * (-excess).exp();
            }
            chances.push(total);
            cost += neighbors.get(at).map_or(0, change);
        }
        let lot = total * self.random.below(1 << 30) as f64 / f64::from(1 << 30);
        let at = chances.partition_point(|&sum| sum <= lot);
        if at < chances.len() {
            let new = gap(at).start
                + self.random.below((gap(at).end - gap(at).start).min(u32::MAX.into()) as usize) as u64;
            self.weight += neighbors[..at].iter().map(change).sum::<i64>() - old;
            positions[vertex as usize] = new as u32;
        }
    }
}
