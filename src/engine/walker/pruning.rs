//! The two costly prunings: by the walks that lead back to the root, and by dead ends.

use super::Walker;
use super::dead_end::Prefix;
use super::pruning_budget::first_dead;
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::structure::core::Core;

impl Walker {
    #[inline(never)]
    pub(super) fn prune(&mut self, core: &Core, meter: &mut Meter) -> Step<()> {
        while self.pruning.walked >= self.pruning.grow_returns_at {
            if !self.returns.can_grow() {
                self.pruning.grow_returns_at = u64::MAX;
                break;
            }
            let spent_before = meter.spent();
            let depth = self.returns.grow(core.adjacency(), self.lengths, meter)?;
            self.pruning.grow_returns_at += meter.spent() - spent_before;
            if self.path.get(depth).is_some_and(|&vertex| !self.returns.allows(depth, vertex)) {
                self.cut_to(depth);
            }
        }
        if self.pruning.walked >= self.pruning.test_at && self.path.len() > self.alive {
            let (spent_before, mut alive) = (meter.spent(), self.alive);
            let dead =
                first_dead(&mut alive, self.path.len(), &mut |depth| self.is_dead(core, depth, meter))?;
            self.alive = alive;
            dead.into_iter().for_each(|dead| self.cut_to(dead - 1));
            self.pruning.note_test(dead.is_some(), meter.spent() - spent_before);
        }
        Ok(())
    }

    fn is_dead(&mut self, core: &Core, vertex_count: usize, meter: &mut Meter) -> Step<bool> {
        let (vertices, last) = (&self.path[..vertex_count], self.closers.last);
        let home = last.unwrap_or(vertices[0]);
        let prefix = Prefix {
            adjacency: core.adjacency(),
            vertices,
            places: &self.places,
            closes: &self.closers.marks,
            home,
            is_directed: core.adjacency().is_directed(),
            is_required: &[],
            missing: 0,
        };
        let added = usize::from(last.is_some());
        self.dead_end.is_dead(
            &prefix,
            Lengths::between(self.lengths.min - added, self.lengths.max - added),
            meter,
        )
    }
}
