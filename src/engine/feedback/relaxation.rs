//! The linear programme in which arcs may be cut in part, and each cycle must be cut by 1 in all.
//!
//! Its rows are a pool of cycles, to which Dijkstra's search adds those that are cut too little. Each has a *price*, and prices that
//! overload no arc's weight add up to a lower bound. They come from the proximal point method, whose steps are solved one row at a
//! time (Hildreth). That needs no factorisation, so rows come and go and arcs are fixed at no cost.

use std::collections::HashSet;

use super::digraph::WeightedDigraph;
use crate::engine::weights::dijkstra::Dijkstra;
use crate::graph::Lists;
use crate::search::random::{Scrambling, scramble};
use crate::search::{Control, Lease, Meter, Step};
use crate::vertex::Vertex;

/// How far the shares of a cycle of mean length move together in one step, for overloads as large as their weights.
const CYCLE_STEP: f64 = 16.0;

/// A round has so many proximal steps, and each so many passes over the pool.
const STEPS_PER_ROUND: usize = 12;
const PASSES_PER_STEP: usize = 2;

/// A cycle joins the pool if it lacks more of its cut than this.
const TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    Open,
    Cut,
    Kept,
}

#[derive(Clone, Copy, Default)]
struct Column {
    /// The share that is cut, before it is raised to 0.
    share: f64,
    /// How far that moves for each unit of load. It is 0 unless the arc is open.
    rate: f64,
}

pub(super) struct Relaxation<'g> {
    graph: &'g WeightedDigraph,
    pub(super) choices: Vec<Choice>,
    /// For each arc: the part of it that is cut, and the sum of the prices of its cycles.
    pub(super) shares: Vec<f64>,
    pub(super) loads: Vec<f64>,
    /// The arcs of each cycle.
    cycles: Lists,
    prices: Vec<f64>,
    dijkstra: Dijkstra,
    next_root: Vertex,
    memory: Lease,
}

impl<'g> Relaxation<'g> {
    pub(super) fn new(graph: &'g WeightedDigraph, control: &Control) -> Self {
        let size = graph.weights.len();
        Self {
            graph,
            choices: vec![Choice::Open; size],
            shares: vec![0.0; size],
            loads: vec![0.0; size],
            cycles: Lists::with_capacity(0, 0),
            prices: Vec::new(),
            dijkstra: Dijkstra::new(graph.adjacency.vertex_count()),
            next_root: 0,
            memory: Lease::empty(control),
        }
    }

    pub(super) fn choose(&mut self, arc: usize, choice: Choice) {
        self.choices[arc] = choice;
        if choice != Choice::Open {
            self.shares[arc] = f64::from(u8::from(choice == Choice::Cut));
        }
    }

    /// Improves the shares and the prices. Returns a weight that the open arcs of any feedback set with these choices reach, which
    /// is infinite if the kept arcs have a cycle.
    pub(super) fn improve(&mut self, meter: &mut Meter) -> Step<f64> {
        let weights = &self.graph.weights;
        let step = CYCLE_STEP * (self.prices.len() + 1) as f64 / (self.cycles.entry_count() + 3) as f64;
        let mut columns = Vec::from_iter((0..weights.len()).map(|arc| match self.choices[arc] {
            Choice::Open => Column { share: self.shares[arc] - step, rate: step / weights[arc] as f64 },
            _ => Column { share: self.shares[arc], rate: 0.0 },
        }));
        let mut step_sizes = Vec::with_capacity(self.prices.len());
        for (cycle, price) in self.cycles.rows().zip(&mut self.prices) {
            let rate: f64 = cycle.iter().map(|&arc| columns[arc as usize].rate).sum();
            if cycle.iter().any(|&arc| self.choices[arc as usize] == Choice::Cut) {
                *price = 0.0;
                step_sizes.push(0.0);
            } else if rate == 0.0 {
                return Ok(f64::INFINITY);
            } else {
                cycle
                    .iter()
                    .for_each(|&arc| columns[arc as usize].share += *price * columns[arc as usize].rate);
                step_sizes.push(1.0 / rate);
            }
        }
        for _ in 0..STEPS_PER_ROUND {
            meter.tick(2 * PASSES_PER_STEP * self.cycles.entry_count() + columns.len())?;
            for _ in 0..PASSES_PER_STEP {
                for ((cycle, price), step_size) in self.cycles.rows().zip(&mut self.prices).zip(&step_sizes) {
                    let cut: f64 = cycle.iter().map(|&arc| columns[arc as usize].share.max(0.0)).sum();
                    let change = ((1.0 - cut) * step_size).max(-*price);
                    if change != 0.0 {
                        *price += change;
                        cycle.iter().for_each(|&arc| {
                            columns[arc as usize].share += change * columns[arc as usize].rate
                        });
                    }
                }
            }
            for (column, share) in columns.iter_mut().zip(&mut self.shares) {
                let before = std::mem::replace(share, column.share.max(0.0));
                column.share += *share - before;
            }
        }
        Ok(self.bound())
    }

    /// The prices, less what they overload the open arcs by, or else with each cut down by the worst overload on its cycle, which
    /// loses less where cycles are long. All that rounding can have added is taken off.
    fn bound(&mut self) -> f64 {
        self.loads.fill(0.0);
        let mut size = 0.0;
        for (cycle, price) in self.cycles.rows().zip(&self.prices) {
            cycle.iter().for_each(|&arc| self.loads[arc as usize] += price);
            size += price * (cycle.len() + 1) as f64;
        }
        let open = (0..self.loads.len()).filter(|&arc| self.choices[arc] == Choice::Open);
        let overload: f64 = open.map(|arc| (self.loads[arc] - self.graph.weights[arc] as f64).max(0.0)).sum();
        let room = |&arc: &u32| match self.choices[arc as usize] {
            Choice::Open => self.graph.weights[arc as usize] as f64 / self.loads[arc as usize],
            _ => 1.0,
        };
        let fitting = self
            .cycles
            .rows()
            .zip(&self.prices)
            .map(|(cycle, price)| price * cycle.iter().map(room).fold(1.0, f64::min));
        let bound = (self.prices.iter().sum::<f64>() - overload).max(fitting.sum());
        bound - size * (self.prices.len() + self.loads.len()) as f64 * f64::EPSILON
    }

    /// Drops the cycles that have no price, and adds those that are cut too little from as many roots as `steps` allow. Tells
    /// whether those are few beside the pool and the searches.
    pub(super) fn separate(&mut self, steps: u64, meter: &mut Meter) -> Step<bool> {
        let fingerprint = |cycle: &[u32]| cycle.iter().fold(0, |sum: u64, &arc| sum ^ scramble(arc.into()));
        let (old_cycles, old_prices) = (
            std::mem::replace(&mut self.cycles, Lists::with_capacity(0, 0)),
            std::mem::take(&mut self.prices),
        );
        for (cycle, price) in old_cycles.rows().zip(old_prices) {
            if price > 0.0
                || cycle.iter().map(|&arc| self.shares[arc as usize]).sum::<f64>() < 1.0 + TOLERANCE
            {
                self.cycles.push_row(cycle.iter().copied());
                self.prices.push(price);
            }
        }
        let (mut known, kept) = (HashSet::<u64, Scrambling>::default(), self.prices.len());
        self.cycles.rows().for_each(|cycle| _ = known.insert(fingerprint(cycle)));
        let (graph, end, mut cycle, mut searches) = (self.graph, meter.spent() + steps, Vec::new(), 0);
        while searches < graph.adjacency.vertex_count() && meter.spent() <= end {
            searches += 1;
            let root = self.next_root;
            self.next_root = (root + 1) % graph.adjacency.vertex_count() as Vertex;
            self.search_from(root, meter)?;
            for (arc, last) in graph.entering(root) {
                if self.dijkstra.distance(last) + self.shares[arc] < 1.0 - TOLERANCE {
                    cycle.clear();
                    cycle.extend(
                        self.dijkstra.arcs_up(last).map(|(to, from)| graph.adjacency.arc(from, to) as u32),
                    );
                    cycle.push(arc as u32);
                    meter.tick(8 * cycle.len())?;
                    if known.insert(fingerprint(&cycle)) {
                        self.memory.grow_to(
                            16 * (self.cycles.entry_count() + cycle.len()).next_multiple_of(1 << 10),
                        )?;
                        self.push_cycle(&cycle);
                    }
                }
            }
        }
        Ok(self.prices.len() - kept <= (kept / 16).min(searches / 4))
    }

    /// Its price starts at what its arcs have to spare, which a long cycle would take many passes to reach.
    fn push_cycle(&mut self, cycle: &[u32]) {
        let open = cycle.iter().map(|&arc| arc as usize).filter(|&arc| self.choices[arc] == Choice::Open);
        let spare = open.map(|arc| self.graph.weights[arc] as f64 - self.loads[arc]).reduce(f64::min);
        let price = spare.unwrap_or(0.0).max(0.0);
        cycle.iter().for_each(|&arc| self.loads[arc as usize] += price);
        self.cycles.push_row(cycle.iter().copied());
        self.prices.push(price);
    }

    /// Finds the paths of least cut from `root` to its predecessors.
    fn search_from(&mut self, root: Vertex, meter: &mut Meter) -> Step<()> {
        let (graph, dijkstra) = (self.graph, &mut self.dijkstra);
        // Among equal cuts, fewer arcs make a stronger row.
        let (per_arc, open) =
            (TOLERANCE / graph.adjacency.vertex_count() as f64, graph.adjacency.predecessors(root));
        let mut missing = open.len();
        dijkstra.start(root);
        while missing > 0
            && let Some((vertex, distance)) = dijkstra.settle(meter)?
        {
            missing -= usize::from(open.binary_search(&vertex).is_ok());
            meter.tick(2 * graph.adjacency.successors(vertex).len())?;
            for (arc, next) in graph.leaving(vertex) {
                let further = distance + self.shares[arc] + per_arc;
                if further < 1.0 - TOLERANCE {
                    dijkstra.offer(vertex, next, further);
                }
            }
        }
        Ok(())
    }

    /// About the steps of one call of `improve`.
    pub(super) fn round_steps(&self) -> u64 {
        (STEPS_PER_ROUND * (2 * PASSES_PER_STEP * self.cycles.entry_count() + self.shares.len())) as u64
    }
}
