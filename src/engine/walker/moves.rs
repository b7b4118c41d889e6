//! The moves of the walk, from one cycle to the next.

use super::cursor::Cursor;
use super::{SHARES, Walker};
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// So many successors are looked at in one go, with no branch that depends on them.
const SCAN: u32 = 16;

/// The paths are dealt out among the shares once there are about this many for each.
const PATHS_PER_SHARE: usize = 64;

impl Walker {
    /// Whether it has come to a cycle, and not to its end or a pause.
    pub(super) fn walk_on(&mut self, core: &Core, meter: &mut Meter) -> Step<bool> {
        self.path.truncate(self.cursors.len());
        while let depth @ 1.. = self.cursors.len() {
            let Some(next) = self.choose(core, meter)? else {
                self.pop();
                if self.pruning.is_due() {
                    self.prune(core, meter)?;
                }
                if meter.spent() >= self.pause_at {
                    break;
                }
                continue;
            };
            if self.step_to(next, core, meter)? {
                self.pruning.note_cycle();
                self.alive = depth;
                self.path.extend(self.closers.last);
                if self.may_use_bitsets {
                    self.try_bitsets(core, meter)?;
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Most cycles of the greatest length differ from the one before in a single vertex. False if the next may not.
    #[inline]
    pub(super) fn change_tip(&mut self, core: &Core) -> bool {
        let depth = self.cursors.len();
        let is_bare_tip = self.path.len() == depth + 1 + usize::from(self.closers.last.is_some());
        let (Some(kept), true) =
            (self.cursors.last_mut(), is_bare_tip && self.path.len() == self.lengths.max)
        else {
            return false;
        };
        let (mut cursor, entries) = (*kept, core.adjacency().forward().entries());
        if !cursor.pass_open() || !self.closers.marks[entries[cursor.next as usize - 1] as usize] {
            return false;
        }
        (*kept, self.path[depth]) = (cursor, entries[cursor.next as usize - 1]);
        true
    }

    /// Takes the next way on from the tip.
    #[inline(always)]
    fn choose(&mut self, core: &Core, meter: &mut Meter) -> Step<Option<Vertex>> {
        let (lists, depth) = (core.adjacency().forward(), self.cursors.len());
        let (mut cursor, mut steps) = (self.cursors[depth - 1], 3);
        let chosen = loop {
            if cursor.pass_open() {
                let next = lists.entries()[cursor.next as usize - 1];
                let is_ours = cursor.paths == 0 || self.is_dealt_here(cursor.paths, next, meter)?;
                if is_ours && self.returns.allows(depth, next) {
                    break Some(next);
                }
            } else if cursor.left == 0 {
                break None;
            } else {
                steps += self.scan(core, &mut cursor);
            }
        };
        self.cursors[depth - 1] = cursor;
        self.pruning.walked += steps as u64;
        meter.tick(steps).map(|()| chosen)
    }

    /// Finds out which of the tip's next few successors are open, and returns how many it has looked at.
    #[inline(always)]
    fn scan(&mut self, core: &Core, cursor: &mut Cursor) -> usize {
        let (lists, depth) = (core.adjacency().forward(), self.cursors.len());
        let mut count = cursor.left.min(SCAN);
        if self.order_seed != 0 || depth == 1 {
            let row = lists.span_at_least(self.path[depth - 1], self.path[0]);
            cursor.next = if cursor.next == row.end as u32 { row.start as u32 } else { cursor.next };
            count = count.min(row.end as u32 - cursor.next);
            if depth == 1 && !core.adjacency().is_directed() && self.closers.last.is_none() {
                self.closers.marks[lists.entries()[cursor.next as usize] as usize] = false;
                (count, cursor.closers) = (1, row.end as u32 - cursor.next - 1);
            }
        }
        let edges_left = self.lengths.max - depth;
        let is_open = |next: Vertex| {
            let is_free = self.places[next as usize].wrapping_sub(1) as usize >= depth;
            is_free & (self.near_root.least_distance(next) <= edges_left)
        };
        let successors = &lists.entries()[cursor.next as usize..][..count as usize];
        cursor.open = successors.iter().rev().fold(1, |open, &next| 2 * open + u32::from(is_open(next)));
        successors.len()
    }

    /// Whether that makes a wanted cycle.
    #[inline(always)]
    fn step_to(&mut self, next: Vertex, core: &Core, meter: &mut Meter) -> Step<bool> {
        let (depth, directed) = (self.cursors.len(), core.adjacency().is_directed());
        let (before, closes) = (self.cursors[depth - 1], self.closers.marks[next as usize]);
        let length = depth + 1 + usize::from(self.closers.last.is_some());
        let closers = before.closers - u32::from(closes);
        // An edge to the root is a chord of any longer cycle.
        let must_close =
            self.beside.is_some() && self.near_root.least_distance(next) == 1 && (directed || depth > 1);
        let goes_on = length < self.lengths.max && closers > 0 && !must_close;
        let is_wanted = closes && self.lengths.contains(length);
        if !goes_on && before.paths == 0 && !self.may_use_bitsets {
            self.path.extend(is_wanted.then_some(next));
            return Ok(is_wanted);
        }
        let row = if goes_on { core.adjacency().forward().span_at_least(next, self.path[0]) } else { 0..0 };
        let left = row.len() as u32;
        let mut cursor = Cursor { next: row.start as u32, left, open: Cursor::UNSCANNED, closers, paths: 0 };
        if self.order_seed != 0 {
            cursor.next +=
                (((scramble(self.order_seed ^ u64::from(next)) >> 32) * u64::from(left)) >> 32) as u32;
        }
        if before.paths > 0 && before.paths < self.paths_to_deal() {
            cursor.paths = before.paths.saturating_mul(left.saturating_sub(u32::from(!directed)).max(1));
        }
        self.push(next, cursor);
        if goes_on {
            self.bar_chords(core, meter)?;
        }
        Ok(is_wanted)
    }

    #[inline(always)]
    fn pop(&mut self) {
        if self.beside.is_some() {
            return self.cut_to(self.path.len() - 1);
        }
        self.path.pop().into_iter().for_each(|vertex| self.places[vertex as usize] = 0);
        self.cursors.pop();
        self.alive = self.alive.min(self.path.len());
    }

    fn paths_to_deal(&self) -> u32 {
        (PATHS_PER_SHARE * self.shard.count.clamp(SHARES, 1 << 24)) as u32
    }

    /// True also if the `paths` are still too few to be dealt out.
    #[cold]
    fn is_dealt_here(&self, paths: u32, next: Vertex, meter: &mut Meter) -> Step<bool> {
        if paths < self.paths_to_deal() {
            return Ok(true);
        }
        meter.tick(self.path.len())?;
        Ok(self.shard.takes(self.hash_with(next)))
    }
}
