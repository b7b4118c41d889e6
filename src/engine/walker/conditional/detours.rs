//! Tells whether every way home around the path is too heavy, where no weight is negative.
//!
//! The test is an A* search. At first it is guided by the distances to the root, which know nothing of the path. Once that has
//! become costly, the distances are measured again around the part of the path that the walk has not changed lately.

use crate::engine::walker::dead_end::Prefix;
use crate::engine::weights::dijkstra::Dijkstra;
use crate::engine::weights::rest_bound::RestBound;
use crate::search::{Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

pub(super) struct Detours {
    search: Dijkstra,
    /// The distances to the root around the path's first `measured_depth` vertices. That is 0 if they do not hold.
    around_path: Dijkstra,
    measured_depth: usize,
    /// The steps that measuring took, and those of the tests since.
    cost: u64,
    spent: u64,
}

impl Detours {
    pub(super) fn new(vertex_count: usize) -> Self {
        let [search, around_path] = [vertex_count; 2].map(Dijkstra::new);
        Self { search, around_path, measured_depth: 0, cost: vertex_count as u64, spent: 0 }
    }

    /// The path has been cut back to `depth` vertices since the last test.
    pub(super) fn note_cut(&mut self, depth: usize) {
        if depth < self.measured_depth {
            self.measured_depth = 0;
        }
    }

    /// Lower bounds on the ways home, if they hold for a path whose first `unchanged` vertices have stayed.
    pub(super) fn distances(&self, unchanged: usize) -> Option<&Dijkstra> {
        (1..=unchanged).contains(&self.measured_depth).then_some(&self.around_path)
    }

    pub(super) fn is_worth_measuring(&self) -> bool {
        self.spent >= self.cost
    }

    /// For the cycles that begin with `prefix` and weigh less than `room` more.
    pub(super) fn measure(
        &mut self,
        core: &WeightedCore,
        prefix: &Prefix,
        room: f64,
        meter: &mut Meter,
    ) -> Step<()> {
        let (root, spent_before) = (prefix.vertices[0], meter.spent());
        self.spent = 0;
        if prefix.vertices.len() == std::mem::take(&mut self.measured_depth) {
            self.measured_depth = prefix.vertices.len();
            return Ok(());
        }
        self.around_path.start(root);
        while let Some((vertex, distance)) = self.around_path.settle(meter)? {
            let arcs = core.arcs_into(vertex, root + 1);
            meter.tick(arcs.len())?;
            for (previous, weight) in arcs {
                if distance + weight < room
                    && prefix.is_free(previous)
                    && (vertex != root || prefix.closes[previous as usize])
                {
                    self.around_path.offer(vertex, previous, distance + weight);
                }
            }
        }
        (self.measured_depth, self.cost) = (prefix.vertices.len(), meter.spent() - spent_before);
        Ok(())
    }

    /// Whether the tip of `prefix` has a way home by at least one more vertex that weighs less than `room`.
    pub(super) fn has_way(
        &mut self,
        core: &WeightedCore,
        rest: &RestBound,
        prefix: &Prefix,
        room: f64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (root, tip, spent_before) = (prefix.vertices[0], prefix.tip(), meter.spent());
        let is_measured = (1..=prefix.vertices.len()).contains(&self.measured_depth);
        let bound = |vertex: Vertex| match vertex == tip {
            true => 0.0,
            false if is_measured => self.around_path.distance(vertex),
            false => rest.distance(vertex),
        };
        // A vertex's distance here is the lower bound on a way home by it.
        self.search.start(tip);
        let mut is_found = false;
        while !is_found && let Some((vertex, estimate)) = self.search.settle(meter)? {
            let arcs = core.arcs_from(vertex, root);
            meter.tick(arcs.len())?;
            for (next, weight) in arcs {
                let estimate = estimate + (weight + bound(next) - bound(vertex)).max(0.0);
                is_found |=
                    estimate < room && next == root && vertex != tip && prefix.closes[vertex as usize];
                if estimate < room && prefix.is_free(next) {
                    self.search.offer(vertex, next, estimate);
                }
            }
        }
        self.spent += meter.spent() - spent_before;
        Ok(is_found)
    }
}
