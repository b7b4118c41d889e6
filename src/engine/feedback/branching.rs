//! Branch and cut: a depth-first search over which arcs are cut, bounded by the `relaxation`.

use super::digraph::{Order, WeightedDigraph};
use super::relaxation::{Choice, Relaxation};
use crate::search::random::scramble;
use crate::search::{Control, Meter, Step};
use crate::structure::period::gcd;
use crate::vertex::Vertex;

/// A node is left once its bound would need more rounds than this to prune it, at the pace of its last few. The root's bound is the
/// one that is reported, so that gets more patience.
const PATIENCE: f64 = 6.0;
const PATIENCE_AT_ROOT: f64 = 400.0;
const ROUNDS_FOR_PACE: usize = 2;
const ROUNDS_FOR_PACE_AT_ROOT: usize = 8;

/// The shares are rounded to so many levels for making an order.
const LEVELS: f64 = 64.0;

pub(super) struct Branching<'g> {
    graph: &'g WeightedDigraph,
    relaxation: Relaxation<'g>,
    /// No order weighs less.
    pub(super) bound: i64,
    /// Divides all weights, so a better order is lighter by at least this.
    unit: i64,
    /// The arcs that are no longer open, and for each whether its other branch is yet to be searched.
    trail: Vec<(usize, bool)>,
    /// The best bound of the present node after each of its rounds.
    history: Vec<f64>,
    has_branched: bool,
}

impl<'g> Branching<'g> {
    pub(super) fn new(graph: &'g WeightedDigraph, control: &Control) -> Self {
        let unit = graph.weights.iter().fold(0, |unit, &weight| gcd(weight, unit));
        // A strong component has a cycle.
        let bound = graph.weights.iter().copied().min().unwrap_or(0);
        let (trail, history) = Default::default();
        Self {
            graph,
            relaxation: Relaxation::new(graph, control),
            bound,
            unit,
            trail,
            history,
            has_branched: false,
        }
    }

    /// One round at the present node, which may improve `best`. Tells whether the search goes on.
    pub(super) fn advance(&mut self, best: &mut Order, meter: &mut Meter) -> Step<bool> {
        if self.bound >= best.weight {
            return Ok(false);
        }
        let Self { graph, relaxation, .. } = self;
        let has_few_new = relaxation.separate(relaxation.round_steps(), meter)?;
        let of_open = relaxation.improve(meter)?;
        let cut = self.trail.iter().filter(|step| relaxation.choices[step.0] == Choice::Cut);
        let paid: i64 = cut.map(|step| graph.weights[step.0]).sum();
        // What the open arcs of a better set weigh at most.
        let mut allowed = best.weight - self.unit - paid;
        if of_open.max(0.0) <= allowed as f64 {
            let kept = |arc: usize| ((1.0 - relaxation.shares[arc]).max(0.0) * LEVELS).round() as i64;
            best.offer(graph.greedy_order(&kept, false, meter)?);
            if !self.has_branched {
                let size = graph.adjacency.vertex_count();
                let root = (scramble(self.history.len() as u64) % size as u64) as Vertex;
                best.offer(graph.order_by_distance(
                    root,
                    &|arc| relaxation.shares[arc] + 0.1 / size as f64,
                    meter,
                )?);
            }
            allowed = best.weight - self.unit - paid;
        }
        if !self.has_branched {
            let units = (of_open / self.unit as f64).ceil() as i64;
            self.bound = self.bound.max(units.saturating_mul(self.unit).min(best.weight));
        }
        let gap = allowed as f64 - of_open;
        if gap < 0.0 || allowed < 0 {
            self.backtrack(best);
        } else if self.has_stalled(of_open, gap) && (self.has_branched || self.is_root_done(has_few_new)) {
            self.branch(gap, best);
        }
        Ok(true)
    }

    fn has_stalled(&mut self, bound: f64, gap: f64) -> bool {
        let (patience, rounds) = match self.has_branched {
            true => (PATIENCE, ROUNDS_FOR_PACE),
            false => (PATIENCE_AT_ROOT, ROUNDS_FOR_PACE_AT_ROOT),
        };
        let latest = self.history.last().map_or(bound, |before| before.max(bound));
        self.history.push(latest);
        let earlier = self.history.iter().rev().nth(rounds);
        earlier.is_some_and(|earlier| (latest - earlier) / rounds as f64 * patience <= gap)
    }

    /// While many cycles join the pool, the bound may pause and then rise again. The limit on the rounds makes sure of an end.
    fn is_root_done(&self, has_few_new_cycles: bool) -> bool {
        has_few_new_cycles || self.history.len() > self.graph.weights.len()
    }

    /// Keeps the arcs whose reduced weight exceeds the gap, and cuts the one that the relaxation is least sure of.
    fn branch(&mut self, gap: f64, best: &Order) {
        let (relaxation, fixed_before, mut chosen) = (&mut self.relaxation, self.trail.len(), None);
        for (arc, &weight) in self.graph.weights.iter().enumerate() {
            if relaxation.choices[arc] != Choice::Open {
                continue;
            }
            let share = relaxation.shares[arc].min(1.0);
            let doubt = weight as f64 * (share * (1.0 - share) + 1e-3 * share);
            if weight as f64 * (1.0 - 4.0 * f64::EPSILON) - relaxation.loads[arc] > gap {
                relaxation.choose(arc, Choice::Kept);
                self.trail.push((arc, false));
            } else if chosen.is_none_or(|(greatest, _)| doubt > greatest) {
                chosen = Some((doubt, arc));
            }
        }
        self.has_branched = true;
        self.history.clear();
        match chosen {
            Some((_, arc)) => {
                relaxation.choose(arc, Choice::Cut);
                self.trail.push((arc, true));
            }
            // The next round's order is the best that these choices allow.
            None if self.trail.len() > fixed_before => {}
            None => self.backtrack(best),
        }
    }

    /// Goes on to the next branch. If there is none, `best` is proved.
    fn backtrack(&mut self, best: &Order) {
        self.history.clear();
        while let Some((arc, has_other_branch)) = self.trail.pop() {
            if has_other_branch {
                self.relaxation.choose(arc, Choice::Kept);
                self.trail.push((arc, false));
                return;
            }
            self.relaxation.choose(arc, Choice::Open);
        }
        self.bound = best.weight;
    }
}
