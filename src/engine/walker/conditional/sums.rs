//! How far one walk's path is from a limit on weight.

use super::limits::{Measure, WeightLimit};
use super::trail::Trail;
use crate::engine::weights::dijkstra::Dijkstra;
use crate::engine::weights::rest_bound::RestBound;
use crate::graph::weight;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Lease, Meter, Step};
use crate::vertex::Vertex;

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
            search.measure_to(core, goal, root + 1, radius, meter)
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
