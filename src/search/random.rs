//! Seeded random numbers and hashes that are the same on every platform.

use std::hash::{BuildHasherDefault, Hasher};

use rand_core::Rng;
use rand_pcg::Pcg32;

pub(crate) struct Random(Pcg32);

impl Random {
    /// Each task takes a stream of its own, so that its numbers do not depend on which thread runs it.
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        // Streams of one generator that start in the same state are correlated, so the state differs too.
        Self(Pcg32::new(scramble(seed ^ scramble(stream)), stream))
    }

    /// Uniform in `0..bound`, up to a bias of `bound / 2^64`. The bound must not be 0.
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// An index into `weights`, each as likely as its weight. They must not all be 0.
    pub(crate) fn weighted(&mut self, weights: impl Iterator<Item = usize> + Clone) -> usize {
        let mut lot = self.below(weights.clone().sum());
        weights.map_while(|weight| lot.checked_sub(weight).map(|rest| lot = rest)).count()
    }
}

/// For tables whose keys are words, and whose order must repeat from run to run.
pub(crate) type Scrambling = BuildHasherDefault<Scrambler>;

#[derive(Default)]
pub(crate) struct Scrambler(u64);

impl Hasher for Scrambler {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = scramble(self.0 ^ word);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

/// A bijection under which nearby numbers look unrelated.
#[inline]
pub(crate) fn scramble(number: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let fold = |bits: u64| bits ^ (bits >> 32);
    fold(fold(number.wrapping_add(ODD).wrapping_mul(ODD)).wrapping_mul(ODD))
}
