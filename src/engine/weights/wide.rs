//! An integer that holds any sum of `f64` weights exactly.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use super::fixed::Fixed;

const WORDS: usize = 35;

/// In two's complement, with the least word first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Wide([u64; WORDS]);

impl Wide {
    pub(super) const BITS: i32 = 64 * WORDS as i32;

    fn is_negative(&self) -> bool {
        self.0[WORDS - 1].cast_signed() < 0
    }

    /// −1 − `self`.
    fn complement(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline(never)]
    fn add(mut self, other: Self) -> Self {
        let mut carry = false;
        for (word, added) in self.0.iter_mut().zip(other.0) {
            (*word, carry) = word.carrying_add(added, carry);
        }
        self
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline(never)]
    fn sub(self, other: Self) -> Self {
        self.complement().add(other).complement()
    }
}

impl Ord for Wide {
    #[inline(never)]
    fn cmp(&self, other: &Self) -> Ordering {
        other
            .is_negative()
            .cmp(&self.is_negative())
            .then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Fixed for Wide {
    type Weight = (i64, u32);
    const ZERO: Self = Self([0; WORDS]);
    const MAX: Self = {
        let mut words = [u64::MAX; WORDS];
        words[WORDS - 1] >>= 1;
        Self(words)
    };

    fn weight(mantissa: i64, shift: u32) -> Self::Weight {
        (mantissa, shift)
    }

    #[inline(never)]
    fn of((mantissa, shift): Self::Weight) -> Self {
        let (mut words, at, bits) = ([0; WORDS], shift as usize / 64, i128::from(mantissa) << (shift % 64));
        (words[at], words[at + 1]) = (bits as u64, (bits >> 64) as u64);
        words[at + 2..].fill((mantissa >> 63) as u64);
        Self(words)
    }

    fn divided_by(mut self, divisor: usize) -> Self {
        if self.is_negative() {
            return self.complement().divided_by(divisor).complement();
        }
        let mut remainder = 0;
        for word in self.0.iter_mut().rev() {
            let part = remainder << 64 | u128::from(*word);
            (*word, remainder) = ((part / divisor as u128) as u64, part % divisor as u128);
        }
        self
    }

    fn parts(self) -> (f64, i32) {
        let (Self(size), sign) = if self.is_negative() { (Self::ZERO - self, -1.0) } else { (self, 1.0) };
        let top = size.iter().rposition(|&word| word != 0).unwrap_or(0).max(1);
        (sign * (u128::from(size[top]) << 64 | u128::from(size[top - 1])) as f64, 64 * (top as i32 - 1))
    }
}
