//! Of all pairings of the same 2p ends, at most 2^(p−1) need to be kept, if only the best cycle matters.
//!
//! Give each pairing a row, with a bit for each pairing of the rest that completes it to one cycle. A row that is a
//! sum of better rows modulo 2 has no bit that all of those lack, and can go (Bodlaender, Cygan, Kratsch and Nederlof).
//! The matrix has rank 2^(p−1), and a basis of its columns is known (Cygan, Kratsch and Nederlof).

use super::state::{Mates, slots};

/// The most ends for which a row fits in 128 bits.
const MAX_ENDS: u32 = 16;

/// Whether `count` pairings of `ends` exceed the rank, and a row is small enough for finding a basis.
#[inline]
pub(super) fn are_too_many(count: usize, ends: u64) -> bool {
    count > 2 && ends.count_ones() <= MAX_ENDS && count > 1 << (ends.count_ones() / 2 - 1)
}

/// Keeps each of `states`, which are given best first, unless earlier ones can stand in for it. Returns the steps.
pub(super) fn keep_basis<W: Mates>(states: &mut Vec<u32>, mates: &[W], ends: u64) -> usize {
    let (end_count, mut ranks) = (ends.count_ones(), [0_u32; 32]);
    (0..).zip(slots(ends)).for_each(|(rank, slot)| ranks[slot as usize] = rank);
    let (rank, mut kept, mut steps) = (1 << (end_count / 2 - 1), 0, 0);
    let mut by_lowest_bit = [0_u128; 128];
    states.retain(|&state| {
        if kept == rank {
            return false;
        }
        steps += 2 * rank;
        let mate_rank = |slot: u32| ranks[mates[state as usize].mate(slot) as usize];
        let pairing = (0_u32..)
            .zip(slots(ends))
            .fold(0, |word, (own, slot)| word | u64::from(own ^ mate_rank(slot)) << (4 * own));
        let mut row = completions(pairing, end_count, end_count - 1);
        while row != 0 {
            let pivot = &mut by_lowest_bit[row.trailing_zeros() as usize];
            if *pivot == 0 {
                (*pivot, kept) = (row, kept + 1);
                return true;
            }
            row ^= *pivot;
        }
        false
    });
    steps
}

/// The row of a pairing of `count` ends: 0 to `count` − 2, and `last`. Each column pairs the last end with one of the
/// two before it, and the other is the last of what is left.
fn completions(pairing: u64, count: u32, last: u32) -> u128 {
    if count == 4 {
        let mate = pairing.mate(last);
        return u128::from(mate != 1) | u128::from(mate != 2) << 1;
    }
    let half = |paired: u32, left: u32| {
        pairing.linked(paired, last).map_or(0, |rest| completions(rest, count - 2, left))
    };
    half(count - 3, count - 2) | half(count - 2, count - 3) << (1 << (count / 2 - 2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::random::Random;

    fn pairings(ends: u64) -> Vec<u64> {
        let Some(first) = slots(ends).next() else { return vec![0] };
        let with = |other: u32| {
            let rest = pairings(ends & !(1 << (2 * first) | 1 << (2 * other)));
            rest.into_iter().map(move |pairing| pairing.toggled(first, other))
        };
        slots(ends).skip(1).flat_map(with).collect()
    }

    #[test]
    fn the_first_pairing_that_completes_another_is_kept() {
        let mut random = Random::new(1, 0);
        for (ends, rank) in [(0x1111, 2), (0x5144_0004, 4), (0x5555, 8), (0x5515_0051, 16)] {
            let mut all = pairings(ends);
            (1..all.len()).for_each(|at| all.swap(at, random.below(at + 1)));
            let mut kept = Vec::from_iter(0..all.len() as u32);
            keep_basis(&mut kept, &all, ends);
            assert_eq!(kept.len(), rank);
            let start = slots(ends).next().unwrap();
            for rest in &all {
                let makes_one_cycle = |pairing: &u64| {
                    let laps = std::iter::successors(Some(start), |&end| Some(rest.mate(pairing.mate(end))));
                    laps.skip(1).position(|end| end == start) == Some(ends.count_ones() as usize / 2 - 1)
                };
                assert!(kept.contains(&(all.iter().position(makes_one_cycle).unwrap() as u32)));
            }
        }
    }
}
