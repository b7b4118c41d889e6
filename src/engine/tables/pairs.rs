//! Which groups of two tables fit together, without trying every pair.

use super::program::{Part, Program};
use super::state::{self, LOW, Pattern};
use super::table::{Group, View};
use crate::search::{Meter, Step};

/// With no more groups than this on one side, trying all pairs is cheapest.
const FEW: usize = 4;

/// A group's pattern and index.
pub(super) type Entry = (Pattern, u32);

/// Two groups, and the pattern that they make.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub(super) pattern: Pattern,
    pub(super) groups: [u32; 2],
}

impl Pair {
    #[inline]
    pub(super) fn groups_in<'t, C, W>(&self, [left, right]: [View<'t, C, W>; 2]) -> [&'t Group; 2] {
        [&left.groups[self.groups[0] as usize], &right.groups[self.groups[1] as usize]]
    }
}

pub(super) struct Pairing<'p> {
    pub(super) part: &'p Part,
    /// Both bits of each slot that is in the boundary of both sides.
    pub(super) shared: Pattern,
    is_directed: bool,
}

impl<'p> Pairing<'p> {
    pub(super) fn of(program: &Program, part: &'p Part, sides: [u32; 2]) -> Self {
        let [left, right] = sides.map(|side| program.parts[side as usize].boundary);
        Self { part, shared: left & right, is_directed: program.is_directed }
    }

    pub(super) fn for_each(
        &self,
        [left, right]: [&mut [Entry]; 2],
        meter: &mut Meter,
        visit: &mut dyn FnMut(Pair) -> Step<()>,
    ) -> Step<()> {
        self.split([left, right], self.shared, meter, visit)
    }

    /// Partitions both sides by the status of one shared slot, and recurses on the compatible combinations.
    fn split(
        &self,
        [left, right]: [&mut [Entry]; 2],
        unsplit: Pattern,
        meter: &mut Meter,
        visit: &mut dyn FnMut(Pair) -> Step<()>,
    ) -> Step<()> {
        if unsplit == 0 || left.len().min(right.len()) <= FEW {
            for &(one, left_group) in &*left {
                meter.tick(right.len())?;
                for &(other, right_group) in &*right {
                    if let Some(pattern) = self.part.combine(one, other, self.is_directed) {
                        visit(Pair { pattern, groups: [left_group, right_group] })?;
                    }
                }
            }
            return Ok(());
        }
        // The slots that leave the boundary here rule out the most.
        let leaving = unsplit & !self.part.boundary;
        let low = 1 << (if leaving != 0 { leaving } else { unsplit } & LOW).trailing_zeros();
        meter.tick(2 * (left.len() + right.len()))?;
        let (lefts, mut rights) = (by_status(left, low), by_status(right, low));
        for (one, left) in (0..).zip(lefts).filter(|(_, left)| !left.is_empty()) {
            for (other, right) in (0..).zip(&mut rights).filter(|(_, right)| !right.is_empty()) {
                if state::sum(one * low, other * low, self.is_directed)
                    .is_some_and(|sum| !self.part.strands(sum))
                {
                    self.split([left, right], unsplit & !(3 * low), meter, visit)?;
                }
            }
        }
        Ok(())
    }
}

/// The entries with each of the four statuses in the slot whose low bit is given.
fn by_status(entries: &mut [Entry], low: u64) -> [&mut [Entry]; 4] {
    let [without_high, with_high] = by_bit(entries, low << 1);
    let ([untouched, leaves], [enters, inner]) = (by_bit(without_high, low), by_bit(with_high, low));
    [untouched, leaves, enters, inner]
}

fn by_bit(entries: &mut [Entry], bit: u64) -> [&mut [Entry]; 2] {
    let mut without = 0;
    for at in 0..entries.len() {
        entries.swap(at, without);
        without += usize::from(entries[without].0 & bit == 0);
    }
    entries.split_at_mut(without).into()
}
