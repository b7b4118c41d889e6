//! Builds the group of states that share one pattern. They are few, so this stays in the cache however large the table.

use std::ops::{Range, RangeInclusive};

use super::measure::Measure;
use super::pairs::Pair;
use super::representative;
use super::state::{Addend, CLOSED, Mates, ends_of};
use super::table::{Group, Table, View};
use crate::graph::sort_by_u64;
use crate::search::{Control, Lease, Meter, Step};

pub(super) type Sides<'t, M, W> = [View<'t, <M as Measure>::Cell, W>; 2];

pub(super) struct GroupBuilder<M: Measure, W> {
    mates: Vec<W>,
    cells: Vec<M::Cell>,
    /// Open addressing: one more than an index into `mates`.
    index: Vec<u32>,
    kept: Vec<u32>,
    addend: Addend<W>,
    memory: Lease,
}

impl<M: Measure, W: Mates> GroupBuilder<M, W> {
    pub(super) fn new(control: &Control) -> Self {
        let (mates, cells, index, kept, addend) = Default::default();
        Self { mates, cells, index, kept, addend, memory: Lease::empty(control) }
    }

    /// Joins `pairs`, which all make one pattern, and adds the resulting states of `useful` lengths to `table`.
    pub(super) fn build(
        &mut self,
        sides: Sides<'_, M, W>,
        pairs: &[Pair],
        useful: &RangeInclusive<usize>,
        table: &mut Table<M::Cell, W>,
        meter: &mut Meter,
    ) -> Step<()> {
        let pattern = pairs[0].pattern;
        let groups_of = |pair: &Pair| pair.groups_in(sides);
        let numbers =
            if M::IS_SINGLE { 0..1 } else { cell_numbers::<M>(pairs.iter().map(groups_of), useful) };
        if numbers.is_empty() {
            return Ok(());
        }
        let size = if M::IS_SINGLE { 1 } else { numbers.len() };
        self.mates.clear();
        self.cells.clear();
        self.index.clear();
        for groups in pairs.iter().map(groups_of) {
            let few = usize::from(groups[1].state_count <= groups[0].state_count);
            let (outer, inner) = (groups[few], groups[1 - few]);
            let steps = 8 + inner.state_count as usize
                * (3 + M::steps(outer.row_size as usize, inner.row_size as usize));
            for (outer_mates, outer_row) in sides[few].states(outer) {
                meter.tick(steps)?;
                self.make_room(inner.state_count as usize, size)?;
                self.addend.set(outer_mates, ends_of(outer.pattern), ends_of(inner.pattern));
                for (inner_mates, inner_row) in sides[1 - few].states(inner) {
                    if let Some(mates) = self.addend.added_to(inner_mates, pattern == CLOSED) {
                        let at = self.place_of(mates, size) * size;
                        M::add_sums(&mut self.cells[at..at + size], numbers.start, outer_row, inner_row);
                    }
                }
            }
        }

        let filled = self.trim(numbers.start, size, useful);
        meter.tick(self.cells.len())?;
        let ends = ends_of(pattern);
        if M::priority(M::Cell::default()).is_some() && representative::are_too_many(self.kept.len(), ends) {
            sort_by_u64(&mut self.kept, |&state| !M::priority(self.cells[state as usize]).unwrap_or(0));
            meter.tick(representative::keep_basis(&mut self.kept, &self.mates, ends))?;
        }
        if self.kept.is_empty() {
            return Ok(());
        }
        let state = |&at: &u32| (self.mates[at as usize], &self.cells[at as usize * size..][filled.clone()]);
        table.push(
            pattern,
            numbers.start + filled.start..numbers.start + filled.end,
            self.kept.iter().map(state),
        )
    }

    /// Reserves space for `more` states whose rows have `size` cells.
    #[inline]
    fn make_room(&mut self, more: usize, size: usize) -> Step<()> {
        self.memory.reserve(&mut self.mates, more)?;
        self.memory.reserve(&mut self.cells, more * size)?;
        let needed = 2 * (self.mates.len() + more);
        if needed > self.index.len() {
            let slot_count = (2 * needed).next_power_of_two().max(16);
            self.index.clear();
            self.memory.reserve(&mut self.index, slot_count)?;
            self.index.resize(slot_count, 0);
            for at in 0..self.mates.len() {
                let slot = self.slot_of(self.mates[at]);
                self.index[slot] = at as u32 + 1;
            }
        }
        Ok(())
    }

    #[inline]
    fn slot_of(&self, mates: W) -> usize {
        let mut slot = (mates.hash() >> (64 - self.index.len().trailing_zeros())) as usize;
        while self.index[slot] != 0 && self.mates[self.index[slot] as usize - 1] != mates {
            slot = (slot + 1) & (self.index.len() - 1);
        }
        slot
    }

    #[inline]
    fn place_of(&mut self, mates: W, size: usize) -> usize {
        let slot = self.slot_of(mates);
        if self.index[slot] == 0 {
            self.mates.push(mates);
            self.cells.resize(self.cells.len() + size, M::Cell::default());
            self.index[slot] = self.mates.len() as u32;
        }
        self.index[slot] as usize - 1
    }

    /// Lists in `kept` the states that have a useful length, and returns the range of cells that any of them fills.
    #[inline]
    fn trim(&mut self, first: usize, size: usize, useful: &RangeInclusive<usize>) -> Range<usize> {
        let (mut start, mut end) = (size, 0);
        self.kept.clear();
        for (state, row) in (0..).zip(self.cells.chunks_exact_mut(size)) {
            M::trim(&mut row[0], first, useful);
            M::trim(&mut row[size - 1], first + size - 1, useful);
            let is_filled = |cell: &M::Cell| *cell != M::Cell::default();
            if let (Some(least), Some(greatest)) =
                (row.iter().position(is_filled), row.iter().rposition(is_filled))
            {
                (start, end) = (start.min(least), end.max(greatest + 1));
                self.kept.push(state);
            }
        }
        start..end
    }
}

/// The cells in which sums from these pairs of groups can be useful.
fn cell_numbers<'t, M: Measure>(
    pairs: impl Iterator<Item = [&'t Group; 2]>,
    useful: &RangeInclusive<usize>,
) -> Range<usize> {
    let (mut start, mut end) = (usize::MAX, 0);
    for [left, right] in pairs.map(|groups| groups.map(Group::cell_numbers)) {
        start = start.min(left.start + right.start);
        end = end.max(left.end + right.end - usize::from(M::CELL_LENGTHS == 1));
    }
    start.max(useful.start() / M::CELL_LENGTHS)..end.min(useful.end() / M::CELL_LENGTHS + 1)
}
