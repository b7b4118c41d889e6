//! Backs out of a path that has shut itself in. The distances and bounds know nothing of the vertices that it has taken.

use super::ConditionalWalker;
use super::detours::Detours;
use super::plan::Plan;
use super::trail::Trail;
use crate::engine::walker::dead_end::Prefix;
use crate::engine::walker::pruning_budget::first_dead;
use crate::search::edge_conditions::CLEAR;
use crate::search::{Meter, Step};

impl ConditionalWalker {
    #[inline(never)]
    pub(super) fn prune(&mut self, plan: &Plan, meter: &mut Meter) -> Step<()> {
        let (depth, spent_before, mut alive) = (self.trail.path.len(), meter.spent(), self.alive);
        if depth <= alive || depth >= self.trail.lengths.max {
            return Ok(());
        }
        if self.has_heavy_ways(plan) {
            let room = self.room_after(self.unchanged.max(1));
            let detours = self.detours.get_or_insert_with(|| Box::new(Detours::new(self.trail.places.len())));
            detours.note_cut(self.unchanged);
            if detours.is_worth_measuring() {
                let unchanged = std::mem::replace(&mut self.unchanged, depth).max(1);
                detours.measure(&plan.limits[0].core, &prefix(plan, &self.trail, unchanged), room, meter)?;
            }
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
        let cost = meter.spent() - spent_before;
        self.pruning.note_test(dead.is_some(), cost);
        // Most paths without chords are dead ends, but so short that walking them costs less than the test.
        if plan.is_chordless {
            self.pruning.postpone_test(cost);
        }
        Ok(())
    }

    /// Whether a way home can be open and too heavy, in a way that Dijkstra's search tells.
    fn has_heavy_ways(&self, plan: &Plan) -> bool {
        plan.limits
            .first()
            .is_some_and(|limit| limit.core.least_weight >= 0.0 && self.sums[0].limit < f64::INFINITY)
    }

    /// What a cycle may weigh beyond the first `depth` vertices of the path, and a little more for rounding.
    fn room_after(&self, depth: usize) -> f64 {
        let sums = &self.sums[0];
        (sums.limit - sums.up_to[depth - 1].weight).next_up() + sums.limit.abs() * CLEAR
    }

    /// True only if no wanted cycle goes on beyond the first `depth` vertices of the path.
    fn is_dead(&mut self, plan: &Plan, depth: usize, meter: &mut Meter) -> Step<bool> {
        let (prefix, lengths) = (prefix(plan, &self.trail, depth), self.trail.lengths);
        let room = self.has_heavy_ways(plan).then(|| self.room_after(depth));
        // The search by weight also sees a path that is cut off, but counts no vertices.
        let counts_vertices =
            prefix.missing > 0 || lengths.min > depth + 1 || lengths.max < prefix.places.len() / 2;
        if (room.is_none() || counts_vertices) && self.dead_end.is_dead(&prefix, lengths, meter)? {
            return Ok(true);
        }
        let Some((room, detours)) = room.zip(self.detours.as_mut()) else { return Ok(false) };
        Ok(!detours.has_way(&plan.limits[0].core, &self.sums[0].rest, &prefix, room, meter)?)
    }
}

fn prefix<'p>(plan: &'p Plan, trail: &'p Trail, depth: usize) -> Prefix<'p> {
    Prefix {
        adjacency: plan.graph(),
        vertices: &trail.path[..depth],
        places: &trail.places,
        closes: &trail.closes,
        home: trail.root(),
        is_directed: plan.is_directed,
        is_required: &plan.is_required,
        missing: trail.frames[depth - 1].missing as usize,
    }
}
