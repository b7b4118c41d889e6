//! The two costly prunings: by the walks that lead back to the root, and by dead ends.

use super::Walker;
use super::dead_end::Prefix;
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
            let spent_before = meter.spent();
            let pruned = self.cut_dead_end(core, meter)?;
            self.pruning.note_test(pruned, meter.spent() - spent_before);
        }
        Ok(())
    }

    /// If the path is a dead end, backs out to where that began.
    fn cut_dead_end(&mut self, core: &Core, meter: &mut Meter) -> Step<bool> {
        let mut dead = self.path.len();
        if !self.is_dead(core, dead, meter)? {
            self.alive = dead;
            return Ok(false);
        }
        // Most dead ends are short, so the search for the beginning gallops from the tip.
        let mut stride = 1;
        while dead - self.alive > 1 {
            let middle = dead - stride.min((dead - self.alive) / 2);
            *(if self.is_dead(core, middle, meter)? { &mut dead } else { &mut self.alive }) = middle;
            stride *= 2;
        }
        self.cut_to(dead - 1);
        Ok(true)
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
        };
        let added = usize::from(last.is_some());
        self.dead_end.is_dead(
            &prefix,
            Lengths::between(self.lengths.min - added, self.lengths.max - added),
            meter,
        )
    }
}
