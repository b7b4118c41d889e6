//! What a table holds for each state. The choice decides which question it answers.

use std::ops::RangeInclusive;

use crate::structure::gains::MAX_GAIN;

/// A state's cells, from the one numbered `first` on. The others are empty.
#[derive(Clone, Copy)]
pub(super) struct Row<'t, C> {
    pub(super) first: usize,
    pub(super) cells: &'t [C],
}

/// What a row records about the total lengths of the partial solutions in one state.
pub(super) trait Measure: 'static {
    /// One entry of a row. The default value holds no length.
    type Cell: Copy + Default + PartialEq + Send + Sync;

    /// How many lengths a cell covers.
    const CELL_LENGTHS: usize;

    /// Whether a row is always one cell.
    const IS_SINGLE: bool = Self::CELL_LENGTHS == usize::MAX;

    /// Whether the tables are also compiled with the mates in 64 bits. That is a little faster where they fit, and costs every
    /// dependent half a second.
    const HAS_NARROW_FORM: bool = false;

    /// The index in a full row of the cell for `length`. A negative length is beyond every row but one of a single cell.
    #[inline]
    fn number_of(length: i64) -> usize {
        if Self::IS_SINGLE { 0 } else { length as usize / Self::CELL_LENGTHS }
    }

    /// The cell that has just `length`.
    fn cell(length: i64) -> Self::Cell;

    /// Adds each sum of a length of `left` and one of `right` to `cells`, which begin at `first`, as far as they go.
    fn add_sums(cells: &mut [Self::Cell], first: usize, left: Row<Self::Cell>, right: Row<Self::Cell>);

    /// The steps that `add_sums` takes for rows of these sizes.
    fn steps(left: usize, right: usize) -> usize {
        left.max(right)
    }

    /// Removes from `cell`, which has index `number` in a full row, the lengths that `lengths` makes useless.
    fn trim(cell: &mut Self::Cell, number: usize, lengths: &RangeInclusive<usize>);

    /// The lengths of a cell, each with how often it occurs if that is kept.
    fn lengths(cell: Self::Cell, number: usize) -> impl Iterator<Item = (i64, u64)>;

    /// Ranks cells, best greatest, if the measure keeps only an optimum. That allows pruning to representative sets.
    fn priority(_: Self::Cell) -> Option<u64> {
        None
    }
}

impl<C: Copy> Row<'_, C> {
    pub(super) fn lengths<M: Measure<Cell = C>>(self) -> impl Iterator<Item = (i64, u64)> {
        (self.first..).zip(self.cells).flat_map(|(number, &cell)| M::lengths(cell, number))
    }

    pub(super) fn has<M: Measure<Cell = C>>(self, length: i64) -> bool {
        let number = M::number_of(length);
        let cell = number.checked_sub(self.first).and_then(|at| self.cells.get(at));
        cell.is_some_and(|&cell| M::lengths(cell, number).any(|(other, _)| other == length))
    }
}

/// Keeps the greatest length. A cell holds that plus 1, so that 0 is empty.
pub(super) struct Greatest;

impl Measure for Greatest {
    type Cell = u32;
    const HAS_NARROW_FORM: bool = true;
    const CELL_LENGTHS: usize = usize::MAX;

    fn cell(length: i64) -> u32 {
        length as u32 + 1
    }

    #[inline]
    fn add_sums(cells: &mut [u32], _: usize, left: Row<u32>, right: Row<u32>) {
        cells[0] = cells[0].max(left.cells[0] + right.cells[0] - 1);
    }

    #[inline]
    fn trim(cell: &mut u32, _: usize, lengths: &RangeInclusive<usize>) {
        *cell *= u32::from(*cell as usize > *lengths.start());
    }

    fn lengths(cell: u32, _: usize) -> impl Iterator<Item = (i64, u64)> {
        cell.checked_sub(1).map(|length| (length.into(), 1)).into_iter()
    }

    #[inline]
    fn priority(cell: u32) -> Option<u64> {
        Some(cell.into())
    }
}

/// Keeps the greatest gain, which stands in for the length and may be negative. A cell holds that plus `ZERO`.
pub(super) struct GreatestGain;

impl GreatestGain {
    const ZERO: u64 = 2 * MAX_GAIN as u64;
}

impl Measure for GreatestGain {
    type Cell = u64;
    const CELL_LENGTHS: usize = usize::MAX;

    fn cell(gain: i64) -> u64 {
        Self::ZERO.wrapping_add_signed(gain)
    }

    #[inline]
    fn add_sums(cells: &mut [u64], _: usize, left: Row<u64>, right: Row<u64>) {
        cells[0] = cells[0].max(left.cells[0] + right.cells[0] - Self::ZERO);
    }

    /// Does nothing, since the number of vertices that are left says nothing of their gain.
    fn trim(_: &mut u64, _: usize, _: &RangeInclusive<usize>) {}

    fn lengths(cell: u64, _: usize) -> impl Iterator<Item = (i64, u64)> {
        (cell != 0).then_some((cell as i64 - Self::ZERO as i64, 1)).into_iter()
    }

    #[inline]
    fn priority(cell: u64) -> Option<u64> {
        Some(cell)
    }
}

/// Keeps the least even and the least odd length. Their bits are flipped, so that 0 is empty and greater is better.
pub(super) struct LeastOfParity;

impl Measure for LeastOfParity {
    type Cell = [u32; 2];
    const CELL_LENGTHS: usize = usize::MAX;

    fn cell(length: i64) -> [u32; 2] {
        [0, 1].map(|parity| if length % 2 == parity { !(length as u32) } else { 0 })
    }

    #[inline]
    fn add_sums(cells: &mut [[u32; 2]], _: usize, left: Row<[u32; 2]>, right: Row<[u32; 2]>) {
        for (one, other) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let sum = left.cells[0][one].saturating_sub(!right.cells[0][other]);
            cells[0][one ^ other] = cells[0][one ^ other].max(sum);
        }
    }

    fn trim(cell: &mut [u32; 2], _: usize, lengths: &RangeInclusive<usize>) {
        cell.iter_mut().filter(|least| !**least as usize > *lengths.end()).for_each(|least| *least = 0);
    }

    fn lengths(cell: [u32; 2], _: usize) -> impl Iterator<Item = (i64, u64)> {
        cell.into_iter().filter(|&least| least != 0).map(|least| ((!least).into(), 1))
    }
}

/// A bit for each length.
pub(super) struct EveryLength;

impl Measure for EveryLength {
    type Cell = u64;
    const CELL_LENGTHS: usize = 64;

    fn cell(length: i64) -> u64 {
        1 << (length % 64)
    }

    #[inline]
    fn add_sums(cells: &mut [u64], first: usize, left: Row<u64>, right: Row<u64>) {
        let (short, long) = if left.cells.len() < right.cells.len() { (left, right) } else { (right, left) };
        let offset = 64 * ((short.first + long.first) as isize - first as isize);
        if let [word] = *short.cells
            && word.count_ones() <= 4
        {
            return Self::lengths(word, 0)
                .for_each(|(shift, _)| or_shifted(cells, long.cells, offset + shift as isize));
        }
        // Lengths come in long runs, of all numbers or of every other one, and a run takes only log(count) shifts.
        let (mut spread, mut before) = (Vec::new(), Vec::new());
        for (start, count) in runs_of_every_other(short.cells) {
            spread.clear();
            spread.extend(long.cells.iter().copied().chain(std::iter::repeat_n(0, count.div_ceil(32))));
            let mut covered = 1;
            while covered < count {
                before.clone_from(&spread);
                or_shifted(&mut spread, &before, 2 * covered.min(count - covered) as isize);
                covered *= 2;
            }
            or_shifted(cells, &spread, offset + start as isize);
        }
    }

    fn steps(left: usize, right: usize) -> usize {
        left.max(right) * (4 * left.min(right) - 3).min(32)
    }

    #[inline]
    fn trim(cell: &mut u64, number: usize, lengths: &RangeInclusive<usize>) {
        let from = |length: usize| u64::MAX.unbounded_shl(length.saturating_sub(64 * number).min(64) as u32);
        *cell &= from(*lengths.start()) & !from(lengths.end() + 1);
    }

    fn lengths(mut cell: u64, number: usize) -> impl Iterator<Item = (i64, u64)> {
        std::iter::from_fn(move || {
            let least = (cell != 0).then(|| (64 * number as i64 + i64::from(cell.trailing_zeros()), 1));
            cell &= cell.wrapping_sub(1);
            least
        })
    }
}

#[inline]
fn or_shifted(target: &mut [u64], source: &[u64], shift: isize) {
    let (words, bits) = (shift.div_euclid(64), shift.rem_euclid(64) as u32);
    let word = |at: isize| source.get(at as usize).copied().unwrap_or(0);
    for at in words.max(0)..(words + source.len() as isize + 1).min(target.len() as isize) {
        target[at as usize] |= word(at - words) << bits | word(at - words - 1).unbounded_shr(64 - bits);
    }
}

/// The first bit and the size of each longest run of set bits that are 2 apart.
fn runs_of_every_other(words: &[u64]) -> impl Iterator<Item = (usize, usize)> {
    let next = move |from: usize, flip: u64| {
        let parity = (u64::MAX / 3) << (from % 2);
        (from / 64..words.len()).find_map(|at| {
            let bits = (words[at] ^ flip) & parity & u64::MAX << from.saturating_sub(64 * at);
            (bits != 0).then(|| 64 * at + bits.trailing_zeros() as usize)
        })
    };
    [0, 1].into_iter().flat_map(move |mut from| {
        std::iter::from_fn(move || {
            let start = next(from, 0)?;
            from = next(start, u64::MAX).unwrap_or(64 * words.len() + start % 2);
            Some((start, (from - start) / 2))
        })
    })
}

/// Counts the partial solutions of each length. The counts saturate at `u64::MAX`.
pub(super) struct Ways;

impl Measure for Ways {
    type Cell = u64;
    const CELL_LENGTHS: usize = 1;

    fn cell(_: i64) -> u64 {
        1
    }

    #[inline]
    fn add_sums(cells: &mut [u64], first: usize, left: Row<u64>, right: Row<u64>) {
        let (short, long) = if left.cells.len() < right.cells.len() { (left, right) } else { (right, left) };
        for (start, &times) in (short.first + long.first..).zip(short.cells).filter(|(_, times)| **times > 0)
        {
            let sums = cells.get_mut(start.saturating_sub(first)..).unwrap_or_default();
            let pairs =
                sums.iter_mut().zip(long.cells.get(first.saturating_sub(start)..).unwrap_or_default());
            if times == 1 {
                pairs.for_each(|(sum, &ways)| *sum = sum.saturating_add(ways));
            } else {
                pairs.for_each(|(sum, &ways)| *sum = sum.saturating_add(ways.saturating_mul(times)));
            }
        }
    }

    fn steps(left: usize, right: usize) -> usize {
        (left * right).div_ceil(2)
    }

    /// Does nothing, since a cell is a single length and rows are made only for the useful ones.
    fn trim(_: &mut u64, _: usize, _: &RangeInclusive<usize>) {}

    fn lengths(cell: u64, number: usize) -> impl Iterator<Item = (i64, u64)> {
        (cell > 0).then_some((number as i64, cell)).into_iter()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn sets_of_lengths_add_as_their_members_do() {
        let mut random = Random::new(1, 0);
        for _ in 0..300 {
            let [left, right] = [(); 2].map(|()| {
                let words = [
                    0,
                    1 << random.below(64),
                    u64::MAX,
                    u64::MAX / 3,
                    !(u64::MAX / 3),
                    random.below(usize::MAX) as u64,
                ];
                Vec::from_iter((0..=random.below(4)).map(|_| words[random.below(6)]))
            });
            let (left, right) = (Row { first: 1, cells: &left }, Row { first: 2, cells: &right });
            let (first, mut cells) = (2 + random.below(4), vec![0; 1 + random.below(8)]);
            EveryLength::add_sums(&mut cells, first, left, right);
            let members = |row: Row<u64>| {
                BTreeSet::from_iter(row.lengths::<EveryLength>().map(|(length, _)| length as usize))
            };
            let others = members(right);
            let sums = members(left).into_iter().flat_map(|one| others.iter().map(move |other| one + other));
            let expected = sums.filter(|sum| (first..first + cells.len()).contains(&(sum / 64))).collect();
            assert_eq!(members(Row { first, cells: &cells }), expected);
        }
    }
}
