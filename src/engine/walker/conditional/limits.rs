//! The limits on weight. Each is turned into one form: a sum over the arcs must be below a bound.

use super::trail::Trail;
use crate::engine::weights::dijkstra::Dijkstra;
use crate::engine::weights::rest_bound::{RestBound, is_open_ended};
use crate::engine::weights::reweighting;
use crate::graph::{Multigraph, weight};
use crate::query::request::Want;
use crate::search::edge_conditions::{CLEAR, EdgeConditions};
use crate::search::{Lease, Meter, Problem, Step};
use crate::structure::core::Core;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::{EdgeId, Vertex};

const PASSES_TO_REWEIGHT: u64 = 16;

#[derive(Clone, Copy)]
pub(super) enum Measure {
    Weight,
    /// For a weight to stay above.
    Negated,
    /// For a mean to stay below.
    Less(f64),
}

impl Measure {
    /// The least value among parallel edges whose weights go from `least` to `greatest`.
    #[inline]
    pub(super) fn of(self, network: Multigraph, [least, greatest]: [f64; 2]) -> f64 {
        let [least, greatest] = network.widened([weight::at_most(least), -weight::at_most(-greatest)]);
        match self {
            Self::Weight => least,
            Self::Negated => -greatest,
            Self::Less(mean) => least - mean,
        }
    }
}

pub(super) struct WeightLimit {
    pub(super) measure: Measure,
    pub(super) core: WeightedCore,
    /// For each edge of a cycle, more than rounding and tolerance can come to.
    pub(super) clearance: f64,
    /// False for cycles in time order, whose root is not their least vertex.
    bounds_rest: bool,
}

impl WeightLimit {
    /// The first is the one that guides the walk.
    pub(super) fn all(
        core: &Core,
        problem: &Problem,
        conditions: &EdgeConditions,
        meter: &mut Meter,
    ) -> Step<Vec<Self>> {
        let measures = [
            (conditions.mean_below < f64::INFINITY).then_some(Measure::Less(conditions.mean_below)),
            (conditions.below < f64::INFINITY || problem.want() == Want::Lightest).then_some(Measure::Weight),
            (conditions.above > f64::NEG_INFINITY).then_some(Measure::Negated),
        ];
        let (network, is_timed, mut limits) =
            (conditions.network, conditions.time_order.is_some(), Vec::new());
        for measure in measures.into_iter().flatten() {
            let value = |lightest: EdgeId| {
                let heaviest =
                    network.bundle(Some(lightest).filter(|_| matches!(measure, Measure::Negated))).last();
                let weights = [lightest, heaviest.unwrap_or(lightest)].map(|edge| network.weight(edge));
                measure.of(network, weights)
            };
            let mut core = WeightedCore::weighing(core.clone(), problem, &value, meter)?;
            let greatest_size =
                |core: &WeightedCore| core.weights().iter().fold(0.0, |size, weight| weight.abs().max(size));
            let mut size = greatest_size(&core);
            // In time order, a step's value is not that of its arc.
            if !is_timed {
                // With few edges to go, the lightest walks do well enough without.
                let passes = if is_open_ended(problem) { u64::MAX } else { PASSES_TO_REWEIGHT };
                reweighting::reweight(&mut core, passes, meter)?;
                size += greatest_size(&core) + core.offset.abs();
            }
            core.bound_length(problem, meter)?;
            limits.push(Self {
                measure,
                clearance: CLEAR * size,
                bounds_rest: !is_timed || core.is_for_paths,
                core,
            });
        }
        Ok(limits)
    }
}

/// One walk's account of a limit.
pub(super) struct Sums {
    pub(super) limit: f64,
    pub(super) rest: RestBound,
    memory: Option<Lease>,
    /// For the path up to each of its vertices. Those beyond its tip are stale.
    pub(super) up_to: Vec<Sum>,
    /// With the arc that closes the latest cycle.
    pub(super) closed: f64,
    unused_at_root: f64,
    /// Some required vertices, each with the distances to it and its own to the root.
    required: Vec<(Vertex, Dijkstra, f64)>,
}

#[derive(Clone, Copy)]
pub(super) struct Sum {
    pub(super) weight: f64,
    pub(super) unused_negative: f64,
    /// To be added to the `RestBound` of each way on.
    pub(super) slack: f64,
}

impl Sums {
    pub(super) fn new(limit: &WeightLimit) -> Self {
        Self {
            limit: 0.0,
            rest: RestBound::new(&limit.core),
            memory: None,
            up_to: Vec::new(),
            closed: 0.0,
            unused_at_root: 0.0,
            required: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn set_limit(&mut self, limit: &WeightLimit, conditions: Option<&EdgeConditions>) {
        let Some(conditions) = conditions else { return };
        self.limit = limit.core.limit_for(match limit.measure {
            Measure::Weight => conditions.below,
            Measure::Negated => -conditions.above,
            Measure::Less(mean) if weight::is_whole(mean) => 0.0,
            // Without this part of the tolerance, every tie that rounds down would be searched.
            Measure::Less(mean) => -mean.abs() * weight::DOUBT,
        });
    }

    pub(super) fn prepare(
        &mut self,
        limit: &WeightLimit,
        root: Vertex,
        required: &[Vertex],
        meter: &mut Meter,
    ) -> Step<()> {
        let core = &limit.core;
        if !limit.bounds_rest {
            return Ok(());
        }
        let memory = self.memory.get_or_insert_with(|| Lease::empty(meter.control()));
        self.unused_at_root = self.rest.prepare(core, root, self.limit, memory, meter)?;
        if required.is_empty() || core.least_weight < 0.0 {
            return Ok(());
        }
        let radius = self.limit;
        let measure = |search: &mut Dijkstra, goal: Vertex, meter: &mut Meter| {
            search.start(goal);
            while let Some((vertex, distance)) = search.settle(meter)? {
                let arcs = core.arcs_into(vertex, root + 1);
                meter.tick(arcs.len())?;
                arcs.filter(|arc| distance + arc.1 < radius)
                    .for_each(|(previous, weight)| search.offer(vertex, previous, distance + weight));
            }
            Step::Ok(())
        };
        self.required
            .resize_with(required.len(), || (0, Dijkstra::new(core.adjacency().vertex_count()), 0.0));
        measure(&mut self.required[0].1, root, meter)?;
        for (at, &vertex) in required.iter().enumerate() {
            (self.required[at].0, self.required[at].2) = (vertex, self.required[0].1.distance(vertex));
        }
        self.required.iter_mut().try_for_each(|(vertex, search, _)| measure(search, *vertex, meter))
    }

    pub(super) fn stand_at(&mut self, limit: &WeightLimit, root: Vertex, left: usize) {
        self.up_to.clear();
        self.push(limit, root, left, 0.0, self.unused_at_root);
    }

    #[inline]
    fn push(&mut self, limit: &WeightLimit, vertex: Vertex, left: usize, weight: f64, unused_negative: f64) {
        let [unused_negative, slack] = match limit.bounds_rest {
            true => self.rest.leave(&limit.core, vertex, left, unused_negative),
            false => [0.0, (left - 1) as f64 * limit.core.least_weight.min(0.0)],
        };
        self.up_to.push(Sum { weight, unused_negative, slack });
    }

    /// What the rest must weigh from `next`, for the sake of the required vertices that `trail` has yet to pass.
    #[inline]
    pub(super) fn by_way_of_required(&self, trail: &Trail, next: Vertex) -> f64 {
        let ahead = self.required.iter().filter(|required| trail.is_free(required.0));
        ahead.fold(f64::NEG_INFINITY, |rest, (_, search, home)| rest.max(search.distance(next) + home))
    }

    /// Takes the step from the tip of `trail` to `next`, whose value is `weight`, unless the limit is then out of reach.
    #[inline]
    pub(super) fn step(&mut self, limit: &WeightLimit, trail: &Trail, next: Vertex, weight: f64) -> bool {
        self.up_to.truncate(trail.path.len());
        let (before, left) = (self.up_to[trail.path.len() - 1], trail.edges_left() - 1);
        if next == trail.root() {
            self.closed = before.weight + weight;
            return self.closed < self.limit;
        }
        let rest = if limit.bounds_rest { self.rest.after(trail.tip(), next, left) } else { 0.0 };
        let is_in_reach =
            before.weight + weight + (before.slack + rest).max(self.by_way_of_required(trail, next))
                < self.limit;
        if is_in_reach {
            self.push(limit, next, left, before.weight + weight, before.unused_negative);
        }
        is_in_reach
    }

    #[inline]
    pub(super) fn is_clear(&self, limit: &WeightLimit, length: usize) -> bool {
        self.closed + length as f64 * limit.clearance < self.limit
    }
}
