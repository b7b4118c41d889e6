//! How the paths inside a part of the graph meet its boundary. Each junction of a bag has a slot.

use std::fmt::Debug;

/// Two bits for each slot: 00 if untouched, 11 if inside a path, and otherwise an end. In a digraph the low bit
/// tells that an arc leaves, and the high bit that one enters. An undirected end is 01.
pub(super) type Pattern = u64;

/// The low bit of each slot.
pub(super) const LOW: Pattern = Pattern::MAX / 3;

/// Stands for the paths that have closed to one cycle.
pub(super) const CLOSED: Pattern = Pattern::MAX;

/// The low bit of each slot that is an end.
#[inline]
pub(super) fn ends_of(pattern: Pattern) -> u64 {
    (pattern ^ pattern >> 1) & LOW
}

/// The slots whose low bits are given, rising.
#[inline]
pub(super) fn slots(mut low_bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let slot = (low_bits != 0).then(|| low_bits.trailing_zeros() / 2);
        low_bits &= low_bits.wrapping_sub(1);
        slot
    })
}

/// The pattern of the union of two disjoint sets of links, or `None` if some junction would have too many.
#[inline]
pub(super) fn sum(left: Pattern, right: Pattern, directed: bool) -> Option<Pattern> {
    if directed {
        (left & right == 0).then_some(left | right)
    } else {
        ((left >> 1 & right | right >> 1 & left) & LOW == 0).then_some(left | right | (left & right) << 1)
    }
}

/// For each end, the other end of its path. A slot stores its own number XOR its mate's, so 0 means its own mate.
pub(super) trait Mates: Copy + Debug + Default + Eq + Send + Sync + 'static {
    const SLOTS: usize;

    fn mate(self, slot: u32) -> u32;

    /// Pairs two unpaired slots, or unpairs them if they are each other's mates.
    fn toggled(self, one: u32, other: u32) -> Self;

    /// With one more path, between two slots that are ends or untouched. `None` if it closes a cycle.
    #[inline]
    fn linked(self, one: u32, other: u32) -> Option<Self> {
        let (first, last) = (self.mate(one), self.mate(other));
        (first != other).then(|| self.toggled(first, one).toggled(other, last).toggled(first, last))
    }

    /// With the paths of `other`, which share no slot with these.
    fn beside(self, other: Self) -> Self;

    /// A multiplicative hash, of which only the high bits are well mixed.
    fn hash(self) -> u64;
}

macro_rules! mates {
    ($word:ty, $bits:literal, $fold:expr) => {
        impl Mates for $word {
            const SLOTS: usize = (<$word>::BITS / $bits) as usize;

            #[inline]
            fn mate(self, slot: u32) -> u32 {
                slot ^ (self >> ($bits * slot)) as u32 & ((1 << $bits) - 1)
            }

            #[inline]
            fn toggled(self, one: u32, other: u32) -> Self {
                self ^ Self::from(one ^ other) << ($bits * one) ^ Self::from(one ^ other) << ($bits * other)
            }

            #[inline]
            fn beside(self, other: Self) -> Self {
                self | other
            }

            #[inline]
            fn hash(self) -> u64 {
                const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
                $fold(self).wrapping_mul(ODD)
            }
        }
    };
}

mates!(u64, 4, |word: u64| word ^ word >> 29);
mates!(u128, 5, |word: u128| (word as u64).hash().rotate_left(32) ^ (word >> 64) as u64);

/// One side of a join, ready to be added to many states of the other side that have the same ends.
#[derive(Default)]
pub(super) struct Addend<W> {
    /// The paths that meet no end of the other side.
    apart: W,
    meeting: [[u8; 2]; 13],
    meeting_count: usize,
}

impl<W: Mates> Addend<W> {
    #[inline]
    pub(super) fn set(&mut self, mates: W, own_ends: u64, other_ends: u64) {
        (self.apart, self.meeting_count) = (mates, 0);
        let mut shared = own_ends & other_ends;
        while shared != 0 {
            let one = shared.trailing_zeros() / 2;
            let other = mates.mate(one);
            shared &= !(1 << (2 * one) | 1 << (2 * other));
            self.apart = self.apart.toggled(one, other);
            self.meeting[self.meeting_count] = [one as u8, other as u8];
            self.meeting_count += 1;
        }
    }

    /// The paths of both, unless there is a cycle among them. If `closes`, they must instead be one cycle.
    #[inline]
    pub(super) fn added_to(&self, mut mates: W, closes: bool) -> Option<W> {
        // If all but the last path make no cycle, the last closes the only one.
        for &[one, other] in &self.meeting[..self.meeting_count - usize::from(closes)] {
            mates = mates.linked(one.into(), other.into())?;
        }
        Some(if closes { W::default() } else { mates.beside(self.apart) })
    }
}
