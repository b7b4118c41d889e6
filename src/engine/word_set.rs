//! Sets of vertices as bitsets of `W` words, for `W` up to 16.
//!
//! Everything is inlined, so that it is compiled with the target features of its caller.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, Sub};

const MAX_WORDS: usize = 16;

/// For each bit, a word with just that bit between zero words. Copying a window of a row builds a singleton quickly.
static SINGLE_BITS: [[u64; 2 * MAX_WORDS]; 64] = {
    let (mut table, mut bit) = ([[0; _]; _], 0);
    while bit < 64 {
        table[bit][MAX_WORDS] = 1 << bit;
        bit += 1;
    }
    table
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Set<const W: usize>(pub(crate) [u64; W]);

impl<const W: usize> Set<W> {
    pub(crate) const EMPTY: Self = Self([0; W]);

    #[inline(always)]
    pub(crate) fn of(vertex: usize) -> Self {
        if W == 1 {
            return Self([1 << (vertex % 64); W]);
        }
        let mut words = [0; W];
        words.copy_from_slice(&SINGLE_BITS[vertex % 64][MAX_WORDS - vertex / 64 % W..][..W]);
        Self(words)
    }

    #[inline(always)]
    pub(crate) fn below(end: usize) -> Self {
        Self(from_fn(|at| !u64::MAX.unbounded_shl(end.saturating_sub(64 * at) as u32)))
    }

    /// The set itself, or the empty one, without a branch.
    #[inline(always)]
    pub(crate) fn kept_if(self, condition: bool) -> Self {
        self & Self([u64::from(condition).wrapping_neg(); W])
    }

    #[inline(always)]
    pub(crate) fn contains(&self, vertex: usize) -> bool {
        self.0[vertex / 64 % W] >> (vertex % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        let mut count = 0;
        for word in &self.0 {
            count += word.count_ones() as usize;
        }
        count
    }

    /// The least member. For the empty set, an arbitrary vertex.
    #[inline(always)]
    pub(crate) fn least(self) -> usize {
        let at = self.filled_words().trailing_zeros() as usize % W;
        64 * at + self.0[at].trailing_zeros() as usize % 64
    }

    /// The members in ascending order.
    #[inline(always)]
    pub(crate) fn members(self) -> Members<W> {
        Members { set: self, words: self.filled_words() & !1, first: 0, word: self.0[0] }
    }

    /// A bit for each word that has members.
    #[inline(always)]
    fn filled_words(self) -> u32 {
        (0..W).fold(0, |filled, at| filled | u32::from(self.0[at] != 0) << at)
    }
}

pub(crate) struct Members<const W: usize> {
    set: Set<W>,
    /// A bit for each nonempty word that is still to be visited.
    words: u32,
    /// What is left of the present word, and the vertex of its lowest bit.
    word: u64,
    first: usize,
}

impl<const W: usize> Iterator for Members<W> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.word == 0 {
            if W == 1 || self.words == 0 {
                return None;
            }
            let at = self.words.trailing_zeros() as usize % W;
            (self.words, self.word, self.first) = (self.words & (self.words - 1), self.set.0[at], 64 * at);
        }
        let member = self.first + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(member)
    }
}

macro_rules! word_by_word {
    ($($operator:ident::$method:ident($left:ident, $right:ident) = $word:expr;)*) => {$(
        impl<const W: usize> $operator for Set<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for at in 0..W {
                    let ($left, $right) = (self.0[at], other.0[at]);
                    self.0[at] = $word;
                }
                self
            }
        }
    )*};
}

word_by_word! {
    BitAnd::bitand(left, right) = left & right;
    BitOr::bitor(left, right) = left | right;
    Sub::sub(left, right) = left & !right;
}
