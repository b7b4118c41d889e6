//! Breaks what is left of a walk into parts that other walkers can take up, in the same order.

use super::Walker;
use super::cursor::{Branch, Cursor};
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::structure::core::Core;

impl Walker {
    pub(crate) fn is_under_way(&self) -> bool {
        !self.path.is_empty()
    }

    /// Ends the walk, and gives its rest in at most `parts` branches. Each but the last should be about as much work as was
    /// done since the walk began or was taken up.
    pub(crate) fn split(&mut self, core: &Core, parts: usize) -> Vec<Branch> {
        self.leave_bitsets(core);
        self.path.truncate(self.cursors.len());
        let (origin, mut branches) = (std::mem::take(&mut self.origin), Vec::new());
        let shared = self.path.iter().zip(&origin.path).take_while(|(now, then)| now == then).count();
        // The walk has moved on at this level and at none before it.
        let moved = shared.saturating_sub(1);
        let stride = origin.cursors.get(moved).map_or(1, |then| then.left - self.cursors[moved].left);
        branches.extend(self.take_levels(moved + 1, u32::MAX));
        while let Some(level) = self.cursors.iter().rposition(|cursor| cursor.left > 0) {
            self.cut_to(level + 1);
            branches.extend(match branches.len() + 1 {
                count if count >= parts => self.take_levels(0, u32::MAX),
                _ => self.take_levels(level, if level == moved { stride.max(1) } else { 1 }),
            });
        }
        self.cut_to(0);
        branches
    }

    /// Takes away up to `most` ways on at each level from `first` on, if there are any.
    fn take_levels(&mut self, first: usize, most: u32) -> Option<Branch> {
        self.cursors.get(first..)?.iter().find(|cursor| cursor.left > 0)?;
        let mut cursors = self.cursors.clone();
        for (level, (taken, kept)) in cursors.iter_mut().zip(&mut self.cursors).enumerate() {
            taken.left = if level < first { 0 } else { taken.left.min(most) };
            (kept.next, kept.left) = (kept.next + taken.left, kept.left - taken.left);
            (taken.open, kept.open) = (Cursor::UNSCANNED, Cursor::UNSCANNED);
        }
        Some(Branch { path: self.path.clone(), cursors })
    }

    /// Takes up a branch of a walk for the same `lengths`, with no `order_seed`.
    pub(crate) fn resume(
        &mut self,
        core: &Core,
        branch: Branch,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<()> {
        self.cut_to(0);
        if self.near_root.members().first() != Some(&branch.root()) {
            self.prepare(core, branch.root(), lengths, meter)?;
        }
        let first_arc = core.adjacency().forward().span_at_least(branch.root(), branch.root()).start;
        self.mark_closers(core, branch.root(), branch.cursors[0].next as usize - first_arc);
        for (&vertex, &cursor) in branch.path.iter().zip(&branch.cursors) {
            self.push(vertex, cursor);
            self.bar_chords(core, meter)?;
        }
        (self.alive, self.origin) = (1, branch);
        meter.tick(self.path.len() + self.closers.count())
    }

    /// Notes where the walk stands, for `split`.
    pub(super) fn note_origin(&mut self) {
        self.origin.path.clone_from(&self.path);
        self.origin.cursors.clone_from(&self.cursors);
    }
}
