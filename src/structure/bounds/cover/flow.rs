//! A bipartite flow of greatest gain, in which every tail sends and every head receives the same number of units.
//!
//! This is the primal-dual method. Every node has a price (its potential). An arc is at its upper limit if its gain
//! exceeds the difference of its ends' prices, and at its lower limit if it falls short. So the prices always bound the
//! gain, and a balanced flow meets that bound. Each phase is one Dijkstra search from all nodes with an excess.
//! Changing an arc's limits unbalances only its two ends, and takes one phase for each unit to repair.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::structure::gains::MAX_GAIN;

/// The tails, and then as many heads.
type Node = u32;

const NONE: u32 = u32::MAX;

/// Prices only ever fall. Once one of them or the bound is so large, they are set afresh, and so no sum overflows.
const MAX_DRIFT: i64 = 8 * MAX_GAIN;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) ends: [Node; 2],
    pub(super) gain: i64,
    /// The least and the most that it may carry.
    pub(super) limits: [u8; 2],
    pub(super) flow: u8,
}

/// How the last search reached a node.
#[derive(Clone, Copy, Default)]
struct Label {
    phase: u64,
    distance: i64,
    arc: u32,
    root: Node,
    /// For a root: whether this phase has found an augmenting path from it.
    is_spent: bool,
}

#[derive(Clone, Copy)]
enum Change {
    Arc(u32, Arc),
    Price(Node, i64),
}

#[derive(Clone)]
pub(super) struct Flow {
    pub(super) arcs: Vec<Arc>,
    /// For each tail, the exclusive or of its arcs that carry one unit. With degree 1, that is the arc.
    pub(super) leaving: Vec<u32>,
    incident: Lists,
    prices: Vec<i64>,
    excess: Vec<i32>,
    /// The nodes whose excess is not 0, and perhaps others or repeats.
    unbalanced: Vec<Node>,
    gain: i128,
    labels: Vec<Label>,
    phase: u64,
    has_drifted: bool,
    /// What `roll_back` restores.
    trail: Option<Vec<Change>>,
}

impl Flow {
    /// The arcs must carry nothing, and be at least as many as the nodes.
    pub(super) fn new(tail_count: usize, degree: u8, arcs: Vec<Arc>, meter: &mut Meter) -> Step<Self> {
        let (node_count, mut ends) = (2 * tail_count, Lists::with_capacity(arcs.len(), 2 * arcs.len()));
        for arc in &arcs {
            meter.tick(2)?;
            ends.push_row(arc.ends);
        }
        Ok(Self {
            incident: ends.transposed(|steps| meter.tick(steps))?,
            prices: first_prices(&arcs, node_count),
            arcs,
            leaving: vec![0; tail_count],
            excess: [1, -1].iter().flat_map(|sign| vec![sign * i32::from(degree); tail_count]).collect(),
            unbalanced: (0..node_count as Node).collect(),
            gain: 0,
            labels: vec![Label::default(); node_count],
            phase: 0,
            has_drifted: false,
            trail: None,
        })
    }

    /// The dual bound: no balanced flow gains more.
    pub(super) fn bound(&mut self) -> i64 {
        self.unbalanced.retain(|&node| self.excess[node as usize] != 0);
        self.unbalanced.sort_unstable();
        self.unbalanced.dedup();
        let worth =
            |&node: &Node| i128::from(self.prices[node as usize]) * i128::from(self.excess[node as usize]);
        let bound = self.gain + self.unbalanced.iter().map(worth).sum::<i128>();
        bound.clamp((-MAX_DRIFT).into(), MAX_DRIFT.into()) as i64
    }

    fn reprice_afresh(&mut self, meter: &mut Meter) -> Step<()> {
        meter.tick(8 * self.arcs.len())?;
        for (node, price) in (0..).zip(first_prices(&self.arcs, self.prices.len())) {
            self.set_price(node, price);
        }
        (0..self.arcs.len()).for_each(|index| self.limit(index as u32, self.arcs[index].limits));
        self.has_drifted = false;
        Ok(())
    }

    #[inline]
    fn set_price(&mut self, node: Node, price: i64) {
        let old = std::mem::replace(&mut self.prices[node as usize], price);
        self.trail.iter_mut().for_each(|trail| trail.push(Change::Price(node, old)));
        self.has_drifted |= price < -MAX_DRIFT;
    }

    /// Changes the limits of an arc, which may unbalance its ends.
    pub(super) fn limit(&mut self, index: u32, limits: [u8; 2]) {
        let arc = self.arcs[index as usize];
        let flow = match self.slack(&arc) {
            0 => arc.flow.clamp(limits[0], limits[1]),
            slack => limits[usize::from(slack < 0)],
        };
        self.replace(index, Arc { limits, flow, ..arc });
        self.unbalanced.extend(arc.ends);
    }

    /// Balances the flow, or returns false if no balanced flow gains at least `floor`. It can resume after a halt.
    pub(super) fn balance(&mut self, floor: i64, meter: &mut Meter) -> Step<bool> {
        loop {
            let mut bound = self.bound();
            if self.has_drifted || bound == MAX_DRIFT {
                self.reprice_afresh(meter)?;
                bound = self.bound();
            }
            let spare = bound - floor;
            if spare < 0 || self.unbalanced.is_empty() {
                return Ok(spare >= 0);
            }
            let ends = self.search(spare, meter)?;
            if ends.is_empty() {
                return Ok(false);
            }
            for end in ends {
                let steps = self.augment(end);
                meter.tick(steps)?;
            }
        }
    }

    /// Sets the state to which `roll_back` returns. The flow must be balanced.
    pub(super) fn mark(&mut self) {
        debug_assert!(self.excess.iter().all(|&excess| excess == 0));
        self.trail.get_or_insert_default().clear();
    }

    pub(super) fn roll_back(&mut self) {
        for change in self.trail.take().into_iter().flatten().rev() {
            match change {
                Change::Arc(index, arc) => self.replace(index, arc),
                Change::Price(node, price) => self.prices[node as usize] = price,
            }
        }
    }

    /// The reduced cost: by how much the difference of the ends' prices exceeds the gain.
    #[inline]
    fn slack(&self, arc: &Arc) -> i64 {
        self.prices[arc.ends[0] as usize] - self.prices[arc.ends[1] as usize] - arc.gain
    }

    fn replace(&mut self, index: u32, arc: Arc) {
        let old = std::mem::replace(&mut self.arcs[index as usize], arc);
        self.trail.iter_mut().for_each(|trail| trail.push(Change::Arc(index, old)));
        let more = i32::from(arc.flow) - i32::from(old.flow);
        self.excess[arc.ends[0] as usize] -= more;
        self.excess[arc.ends[1] as usize] += more;
        self.gain += i128::from(more) * i128::from(arc.gain);
        self.leaving[arc.ends[0] as usize] ^= if more % 2 == 0 { 0 } else { index };
    }

    /// Finds shortest augmenting paths from distinct roots, reprices so that they have no slack, and returns their
    /// ends. It finds none if that would lower the bound by more than `spare`.
    fn search(&mut self, spare: i64, meter: &mut Meter) -> Step<Vec<Node>> {
        meter.tick(4 * self.unbalanced.len() + 32)?;
        self.phase += 1;
        let mut queue: VecDeque<_> =
            self.unbalanced.iter().copied().filter(|&node| self.excess[node as usize] > 0).collect();
        for &root in &queue {
            self.labels[root as usize] = Label { phase: self.phase, arc: NONE, root, ..Label::default() };
        }
        let (mut lacking, mut later) = (self.unbalanced.len() - queue.len(), BinaryHeap::new());
        let (mut level, mut settled, mut ends) = (0, Vec::new(), Vec::new());
        while lacking > 0 {
            let node = match queue.pop_front() {
                Some(node) => node,
                // Trees that found a path at distance 0 have stopped growing, so greater distances would be wrong.
                None if level == 0 && !ends.is_empty() => break,
                None => match later.pop() {
                    Some(Reverse((distance, _))) if distance > spare => break,
                    Some(Reverse((distance, node))) if distance == self.labels[node as usize].distance => {
                        node
                    }
                    Some(_) => continue,
                    None => break,
                },
            };
            let Label { distance, root, .. } = self.labels[node as usize];
            level = distance;
            if level == 0 && self.labels[root as usize].is_spent {
                continue;
            }
            settled.push(node);
            if self.excess[node as usize] < 0 {
                lacking -= 1;
                let is_spent = std::mem::replace(&mut self.labels[root as usize].is_spent, true);
                ends.extend((!is_spent).then_some(node));
            }
            let (incident, is_tail) = (self.incident.of(node), (node as usize) < self.leaving.len());
            meter.tick(2 * incident.len() + 4)?;
            // Start at another arc in each phase, to vary how ties are broken.
            let (before, after) = incident.split_at(self.phase as usize % incident.len());
            for &index in after.iter().chain(before) {
                let arc = &self.arcs[index as usize];
                if arc.flow == arc.limits[usize::from(is_tail)] {
                    continue;
                }
                let (next, distance) = (arc.ends[usize::from(is_tail)], level + self.slack(arc).abs());
                let label = &mut self.labels[next as usize];
                if label.phase != self.phase || distance < label.distance {
                    *label = Label { phase: self.phase, distance, arc: index, root, is_spent: false };
                    if distance == level {
                        queue.push_back(next)
                    } else {
                        later.push(Reverse((distance, next)))
                    }
                }
            }
        }
        for node in settled.into_iter().filter(|_| level > 0 && !ends.is_empty()) {
            self.set_price(node, self.prices[node as usize] - (level - self.labels[node as usize].distance));
        }
        Ok(ends)
    }

    /// Sends one unit along the search's path to `node`. Returns the steps taken.
    fn augment(&mut self, mut node: Node) -> usize {
        let mut steps = 0;
        while self.labels[node as usize].arc != NONE {
            let index = self.labels[node as usize].arc;
            let arc = self.arcs[index as usize];
            let flow = if node == arc.ends[1] { arc.flow + 1 } else { arc.flow - 1 };
            self.replace(index, Arc { flow, ..arc });
            node ^= arc.ends[0] ^ arc.ends[1];
            steps += 4;
        }
        steps
    }
}

/// Under these no arc gains more than the difference of its ends' prices.
fn first_prices(arcs: &[Arc], node_count: usize) -> Vec<i64> {
    let mut prices = vec![0; node_count];
    for arc in arcs {
        prices[arc.ends[0] as usize] = arc.gain.max(prices[arc.ends[0] as usize]);
    }
    prices
}
