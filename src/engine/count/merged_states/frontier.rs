//! The states of the paths of one length, each with its number of paths.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use crate::engine::word_set::Set;
use crate::search::random::{Scrambling, scramble};
use crate::search::{Control, Lease, Step};

/// Enough buckets that threads seldom contend for a lock, and that rehashing one is quick.
const BUCKETS: usize = 256;

/// Everything that determines how a path can be extended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct State<const W: usize> {
    /// The twin class of the last vertex, named by its first place.
    pub(super) tip: u32,
    /// The places (see `Quotient`) that the path may still use.
    pub(super) free: Set<W>,
}

impl<const W: usize> State<W> {
    #[inline]
    fn digest(&self) -> u64 {
        self.free.0.iter().fold(u64::from(self.tip), |digest, &word| scramble(digest) ^ word)
    }
}

impl<const W: usize> Hash for State<W> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.digest());
    }
}

/// A state and its number of paths. That saturates, but only far above the `u64` of any answer.
pub(super) type Entry<const W: usize> = (State<W>, u128);

pub(super) struct Bucket<const W: usize> {
    pub(super) counts: HashMap<State<W>, u128, Scrambling>,
    memory: Lease,
}

/// A hash map from states to counts, split into locked buckets so that many threads can add to it.
pub(super) struct Frontier<const W: usize> {
    buckets: Vec<Mutex<Bucket<W>>>,
}

impl<const W: usize> Frontier<W> {
    /// An empty frontier, sized for about `expected` states.
    pub(super) fn new(expected: usize, control: &Control) -> Self {
        let bucket = |_| Mutex::new(Bucket { counts: HashMap::default(), memory: Lease::empty(control) });
        Self { buckets: (0..(expected / 16).clamp(1, BUCKETS).next_power_of_two()).map(bucket).collect() }
    }

    /// Adds `entries`, grouped by bucket so that each is locked once. After a halt the frontier must be discarded.
    pub(super) fn add(&self, entries: &[Entry<W>], by_bucket: &mut Vec<Vec<u32>>) -> Step<()> {
        by_bucket.resize_with(self.buckets.len(), Vec::new);
        for (at, (state, _)) in (0..).zip(entries) {
            by_bucket[(scramble(state.digest()) >> 40) as usize & (self.buckets.len() - 1)].push(at);
        }
        for (bucket, own) in self.buckets.iter().zip(by_bucket).filter(|(_, own)| !own.is_empty()) {
            let Bucket { counts, memory } = &mut *bucket.lock().unwrap_or_else(PoisonError::into_inner);
            // A table that has just grown is under half full.
            memory.grow_to((counts.len() + own.len()) * size_of::<Entry<W>>() * 5 / 2)?;
            counts.try_reserve(own.len())?;
            for at in own.drain(..) {
                let (state, paths) = entries[at as usize];
                let sum = counts.entry(state).or_insert(0);
                *sum = sum.saturating_add(paths);
            }
        }
        Ok(())
    }

    pub(super) fn into_buckets(self) -> Vec<Bucket<W>> {
        let buckets = self.buckets.into_iter();
        let buckets = buckets.map(|bucket| bucket.into_inner().unwrap_or_else(PoisonError::into_inner));
        buckets.filter(|bucket| !bucket.counts.is_empty()).collect()
    }
}
