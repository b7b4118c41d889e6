//! A local search for a cycle whose weight is within limits, where no weight is negative. It proves nothing.
//!
//! Dijkstra's search from a random vertex of the cycle, through the vertices that are not on it, finds a detour or a short cut
//! to each vertex of the cycle nearby. The one that brings the weight nearest to the goal replaces the stretch that it spans.

use super::dijkstra::Dijkstra;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A search settles so many vertices, and each doubling of that gets an equal share of the time.
const FIRST_SETTLED: usize = 16;

/// After so many searches in a row without a gain, the next takes its best detour even so.
const PATIENCE: usize = 16;

const OFF_CYCLE: u32 = u32::MAX;

pub(crate) struct RoundTrip<'n> {
    conditions: EdgeConditions<'n>,
    lengths: Lengths,
    /// Its first vertex stays. Empty until there is a start.
    cycle: Vec<Vertex>,
    /// The weight up to each vertex, and then that of the whole.
    sums: Vec<f64>,
    positions: Vec<u32>,
    search: Dijkstra,
    failures: usize,
    random: Random,
}

/// A way from the cycle at position `from` by the search's path to `last`, and back to the cycle at position `to`.
#[derive(Clone, Copy)]
struct Detour {
    /// By how much the weight then misses the goal.
    miss: f64,
    from: usize,
    last: Vertex,
    to: usize,
}

impl<'n> RoundTrip<'n> {
    pub(crate) fn new(conditions: EdgeConditions<'n>, lengths: Lengths, random: Random) -> Self {
        let size = conditions.network.adjacency.vertex_count();
        let (cycle, sums, positions) = (Vec::new(), Vec::new(), vec![OFF_CYCLE; size]);
        Self { conditions, lengths, cycle, sums, positions, search: Dijkstra::new(size), failures: 0, random }
    }

    /// Goes on from `cycle`, and keeps `pin`, which is on it.
    pub(crate) fn start_from(&mut self, mut cycle: Vec<Vertex>, pin: Option<Vertex>) {
        let first = cycle.iter().position(|&vertex| Some(vertex) == pin).unwrap_or(0);
        cycle.rotate_left(first);
        self.cycle.iter().for_each(|&vertex| self.positions[vertex as usize] = OFF_CYCLE);
        (0..).zip(&cycle).for_each(|(position, &vertex)| self.positions[vertex as usize] = position);
        let network = self.conditions.network;
        self.sums.clear();
        self.sums.push(0.0);
        for (at, edge) in network.lightest_along(&cycle, true).enumerate() {
            self.sums.push(self.sums[at] + network.weight(edge));
        }
        self.cycle = cycle;
    }

    /// Runs until the cycle is wanted with its lightest edges, and can resume after a halt. `None` if it has no start.
    pub(crate) fn search(&mut self, meter: &mut Meter) -> Step<Found> {
        while !self.cycle.is_empty() {
            let (weight, network) = (self.sums[self.cycle.len()], self.conditions.network);
            if self.conditions.may_allow([weight; 2], self.cycle.len())
                && self.lengths.contains(self.cycle.len())
            {
                meter.tick(4 * self.cycle.len())?;
                if self.conditions.allow(&Vec::from_iter(network.lightest_along(&self.cycle, true))) {
                    return Ok(Some(self.cycle.clone()));
                }
            }
            let detour = self.best_detour(meter)?;
            self.failures += 1;
            if let Some(detour) = detour.filter(|detour| {
                detour.miss < self.miss(weight) || self.failures > PATIENCE + self.cycle.len()
            }) {
                self.take(detour);
                self.failures = 0;
                meter.tick(4 * self.cycle.len())?;
            }
        }
        Ok(None)
    }

    /// With no upper limit, the heavier the better.
    fn miss(&self, weight: f64) -> f64 {
        let EdgeConditions { above, below, .. } = self.conditions;
        if below == f64::INFINITY { -weight } else { (weight - above.midpoint(below)).abs() }
    }

    fn best_detour(&mut self, meter: &mut Meter) -> Step<Option<Detour>> {
        let (network, length) = (self.conditions.network, self.cycle.len());
        let (graph, from) = (network.adjacency, self.random.below(length));
        let most = FIRST_SETTLED << (self.random.below(1 << 20) | 1 << 20).trailing_zeros();
        let mut best: Option<Detour> = None;
        self.search.start(self.cycle[from]);
        for _ in 0..most {
            let Some((last, distance)) = self.search.settle(meter)? else { break };
            meter.tick(2 * graph.successors(last).len())?;
            for (&next, &edge) in graph.successors(last).iter().zip(network.lightest_from(last)) {
                let distance = distance + network.weight(edge);
                let to = match self.positions[next as usize] {
                    OFF_CYCLE => {
                        self.search.offer(last, next, distance);
                        continue;
                    }
                    // The first vertex is at both ends of the cycle.
                    0 if graph.is_directed() || 2 * from > length => length,
                    to => to as usize,
                };
                let (span, is_direct) = (from.abs_diff(to), last == self.cycle[from]);
                let is_change = span > usize::from(is_direct)
                    && length - span + 1 + usize::from(!is_direct) >= graph.least_cycle_length();
                let miss = self.miss(self.sums[length] - (self.sums[to] - self.sums[from]).abs() + distance);
                if is_change
                    && (from < to || !graph.is_directed())
                    && best.is_none_or(|best| miss < best.miss)
                {
                    best = Some(Detour { miss, from, last, to });
                }
            }
        }
        Ok(best)
    }

    fn take(&mut self, Detour { from, last, to, .. }: Detour) {
        let mut inner = Vec::from_iter(self.search.arcs_up(last).map(|(vertex, _)| vertex));
        if from < to {
            inner.reverse();
        }
        let cycle = [&self.cycle[..=from.min(to)], &inner, &self.cycle[from.max(to)..]].concat();
        if cycle.len() <= self.lengths.max.max(self.cycle.len()) {
            self.start_from(cycle, None);
        }
    }
}
