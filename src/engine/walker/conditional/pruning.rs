//! Backs out of a path that has shut itself in. The distances and bounds know nothing of the vertices that it has taken.

use super::ConditionalWalker;
use super::plan::Plan;
use crate::engine::walker::dead_end::Prefix;
use crate::engine::walker::pruning_budget::first_dead;
use crate::engine::weights::dijkstra::Dijkstra;
use crate::search::{Meter, Step};

impl ConditionalWalker {
    #[inline(never)]
    pub(super) fn prune(&mut self, plan: &Plan, meter: &mut Meter) -> Step<()> {
        let (depth, spent_before, mut alive) = (self.trail.path.len(), meter.spent(), self.alive);
        if depth <= alive || depth >= self.trail.lengths.max {
            return Ok(());
        }
        let dead = first_dead(&mut alive, depth, &mut |depth| self.is_dead(plan, depth, meter))?;
        if let Some(dead) = dead {
            // A path that leads nowhere may still close at its tip.
            let (root, kept) =
                (self.trail.root(), self.pending.partition_point(|next| (next.depth as usize) < dead));
            let closing =
                self.pending.drain(kept..).find(|next| next.depth as usize == dead && next.vertex == root);
            self.pending.extend(closing);
        }
        self.alive = alive;
        self.pruning.note_test(dead.is_some(), meter.spent() - spent_before);
        Ok(())
    }

    /// True only if no wanted cycle goes on beyond the first `depth` vertices of the path.
    fn is_dead(&mut self, plan: &Plan, depth: usize, meter: &mut Meter) -> Step<bool> {
        let (trail, root) = (&self.trail, self.trail.root());
        let prefix = Prefix {
            adjacency: plan.graph(),
            vertices: &trail.path[..depth],
            places: &trail.places,
            closes: &trail.closes,
            home: root,
            is_directed: plan.is_directed,
            is_required: &plan.is_required,
            missing: trail.frames[depth - 1].missing as usize,
        };
        if self.dead_end.is_dead(&prefix, trail.lengths, meter)? {
            return Ok(true);
        }
        let Some((sums, limit)) = self
            .sums
            .first()
            .zip(plan.limits.first())
            .filter(|(sums, limit)| limit.core.least_weight >= 0.0 && sums.limit < f64::INFINITY)
        else {
            return Ok(false);
        };
        // The way home may be open, and too heavy.
        let (tip, room) = (trail.path[depth - 1], (sums.limit - sums.up_to[depth - 1].weight).next_up());
        let search = self.detours.get_or_insert_with(|| Dijkstra::new(trail.places.len()));
        search.start(tip);
        while let Some((vertex, distance)) = search.settle(meter)? {
            let arcs = limit.core.arcs_from(vertex, root);
            meter.tick(arcs.len())?;
            for (next, weight) in arcs.filter(|arc| distance + arc.1 < room) {
                if next == root && vertex != tip && trail.closes[vertex as usize] {
                    return Ok(false);
                }
                if prefix.is_free(next) && distance + weight + sums.rest.distance(next) < room {
                    search.offer(vertex, next, distance + weight);
                }
            }
        }
        Ok(true)
    }
}
