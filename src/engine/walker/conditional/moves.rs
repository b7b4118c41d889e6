//! Making a move, and finding the moves that follow it.

use super::ConditionalWalker;
use super::plan::Plan;
use super::trail::Move;
use crate::engine::weights::ways::{self, Way};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step};

impl ConditionalWalker {
    /// Extends the path, unless some condition rules that out.
    #[inline]
    pub(super) fn enter(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        next: Move,
        meter: &mut Meter,
    ) -> Step<bool> {
        let is_allowed = self.take_edges(plan, conditions, next, meter)?;
        if is_allowed {
            self.trail.push(plan, next, meter)?;
        }
        Ok(is_allowed)
    }

    /// Whether the move is ours, and has an edge that can follow and leaves the limits on weight within reach.
    #[inline]
    pub(super) fn take_edges(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        next: Move,
        meter: &mut Meter,
    ) -> Step<bool> {
        if !self.trail.is_ours(next.vertex) {
            return Ok(false);
        }
        let (tip, mut weights) = (self.trail.tip(), None);
        let is_at_apex = plan.has_apex && (next.vertex == 0 || tip == 0);
        if let Some(conditions) = conditions.filter(|_| plan.links_edges && !is_at_apex) {
            let has_edge = match &plan.timetable {
                Some(table) => self.link_in_time(plan, table, conditions, next, meter)?,
                None => self.link(plan, conditions, next, meter)?,
            };
            if !has_edge {
                return Ok(false);
            }
            weights = (plan.timetable.is_some() && !plan.limits.is_empty())
                .then(|| (conditions.network, self.choices.last_weights(conditions)));
        }
        Ok(self.sums.iter_mut().zip(&plan.limits).enumerate().all(|(at, (sums, limit))| {
            let weight = match weights {
                Some((network, weights)) => limit.measure.of(network, weights),
                None if at == 0 => next.weight,
                None => limit.core.weight_of(tip, next.vertex),
            };
            sums.step(limit, &self.trail, next.vertex, weight)
        }))
    }

    /// Adds the step to the choices, where there are tests on steps and no times.
    fn link(
        &mut self,
        plan: &Plan,
        conditions: &EdgeConditions,
        next: Move,
        meter: &mut Meter,
    ) -> Step<bool> {
        if next.depth == 1 {
            return self.choices.push(conditions, std::iter::once((next.via, 0.0)), meter);
        }
        let lightest =
            conditions.network.lightest(plan.original(self.trail.tip()), plan.original(next.vertex));
        let first = (next.vertex == self.trail.root()).then(|| self.choices.first_of(0).0);
        let edges = conditions
            .network
            .bundle(Some(lightest))
            .filter(|&edge| first.is_none_or(|first| conditions.pass_step_tests(edge, first)));
        self.choices.push(conditions, edges.map(|edge| (edge, 0.0)), meter)
    }

    /// Adds the moves from the tip to those that are pending, the most promising last.
    #[inline]
    pub(super) fn expand(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
    ) -> Step<()> {
        let options = self.trail.options(plan);
        if let Some(table) = &plan.timetable {
            return self.expand_in_time(plan, table, conditions, options, meter);
        }
        let Self { trail, pending, ways, .. } = self;
        let (tip, depth, left) = (trail.tip(), trail.path.len(), trail.edges_left());
        // The closers of an undirected cycle are dropped in the order of their numbers.
        let is_guided = plan.is_guided && (depth > 1 || plan.graph().is_directed());
        ways.clear();
        let steps = match self.sums.first_mut().zip(plan.limits.first()) {
            Some((sums, limit)) if depth > 1 || plan.graph().is_directed() => {
                let (so_far, bound) =
                    (sums.up_to[depth - 1].weight + sums.up_to[depth - 1].slack, sums.limit);
                let (sorted, steps) = sums.rest.ways_on(&limit.core, tip, left, (bound - so_far).next_up());
                let in_reach = sorted.iter().take_while(|way| so_far + way.lower_bound < bound);
                ways.extend(in_reach.filter(|way| trail.edges_after(way.next, options).is_some()));
                if is_guided && trail.frames[depth - 1].missing > 0 {
                    ways.iter_mut().for_each(|way| {
                        way.lower_bound =
                            way.lower_bound.max(way.weight + sums.by_way_of_required(trail, way.next))
                    });
                    ways::sort(ways);
                }
                steps
            }
            first => {
                // A path that is still too short gains nothing by heading for the root.
                let (successors, wanted) = (
                    plan.graph().forward().of_at_least(tip, trail.root()),
                    trail.lengths.min.saturating_sub(depth),
                );
                for &next in successors {
                    if let Some(edges) = trail.edges_after(next, options) {
                        let weight = first.as_ref().map_or(0.0, |(_, limit)| limit.core.weight_of(tip, next));
                        ways.push(Way { lower_bound: edges.max(wanted) as f64, weight, next });
                    }
                }
                if is_guided && ways.len() > 1 {
                    ways::sort(ways);
                }
                successors.len()
            }
        };
        for &Way { weight, next: vertex, .. } in ways.iter().rev() {
            let next = Move { vertex, depth: depth as u32, via: 0, weight };
            // The last edge of a cycle is tested with its first, so each first edge has a walk of its own.
            match conditions.filter(|_| depth == 1 && plan.links_edges) {
                Some(EdgeConditions { network, .. }) => {
                    let lightest = network.lightest(plan.original(tip), plan.original(vertex));
                    pending.extend(network.bundle(Some(lightest)).map(|via| Move { via, ..next }));
                }
                None => pending.push(next),
            }
        }
        self.pruning.walked += (steps + 4 * self.ways.len() + 4) as u64;
        meter.tick(steps + 2 * self.ways.len())
    }
}
