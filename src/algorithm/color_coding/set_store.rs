//! The words of the subset table: a plain array while that is small, and otherwise a hash table of those in use.

use crate::search::random::scramble;
use crate::search::{Control, Lease, Meter, Step, try_filled};

const LEAST_SLOTS: usize = 1 << 8;

/// Slots that are cleared or moved between two ticks.
const SLOTS_PER_TICK: usize = 1 << 12;

/// A word for each key, zero until bits are added. It is cleared at the cost of the words in use.
pub(super) struct SetStore {
    /// If given, every key is below this and is its own slot.
    key_bound: Option<usize>,
    /// The key in each slot whose word is not zero. Empty if there is a `key_bound`.
    keys: Vec<u64>,
    words: Vec<u64>,
    used_slots: Vec<usize>,
    slot_memory: Lease,
    list_memory: Lease,
}

impl SetStore {
    /// `clear` must come before any other use.
    pub(super) fn new(key_bound: Option<usize>, control: &Control) -> Self {
        let [slot_memory, list_memory] = [control; 2].map(Lease::empty);
        Self {
            key_bound,
            keys: Vec::new(),
            words: Vec::new(),
            used_slots: Vec::new(),
            slot_memory,
            list_memory,
        }
    }

    pub(super) fn clear(&mut self, meter: &mut Meter) -> Step<()> {
        if self.words.is_empty() {
            let Some(bound) = self.key_bound else { return self.rehash(LEAST_SLOTS, meter) };
            self.slot_memory.grow_to(bound.saturating_mul(size_of::<u64>()))?;
            self.words = try_filled(0, bound)?;
        }
        while !self.used_slots.is_empty() {
            let kept = self.used_slots.len().saturating_sub(SLOTS_PER_TICK);
            meter.tick(self.used_slots.len() - kept)?;
            self.used_slots.drain(kept..).for_each(|slot| self.words[slot] = 0);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn get(&self, key: u64) -> u64 {
        self.words[self.slot(key)]
    }

    /// Adds `bits`, which must not be zero, and returns the word as it was.
    #[inline]
    pub(super) fn add(&mut self, key: u64, bits: u64, meter: &mut Meter) -> Step<u64> {
        let slot = self.slot(key);
        let before = self.words[slot];
        if before == 0 {
            self.list_memory.reserve(&mut self.used_slots, 1)?;
            self.used_slots.push(slot);
        }
        self.words[slot] |= bits;
        if before == 0 && self.key_bound.is_none() {
            self.keys[slot] = key;
            if 2 * self.used_slots.len() > self.words.len() {
                self.rehash(2 * self.words.len(), meter)?;
            }
        }
        Ok(before)
    }

    #[inline]
    fn slot(&self, key: u64) -> usize {
        if self.key_bound.is_some() { key as usize } else { probe(&self.keys, &self.words, key) }
    }

    /// A halt leaves the store as it was.
    #[cold]
    fn rehash(&mut self, slots: usize, meter: &mut Meter) -> Step<()> {
        // The old arrays, half as long, live until the new ones are filled, as does a second list of slots.
        self.slot_memory.grow_to(slots.saturating_mul(3 * size_of::<u64>() + size_of::<usize>() / 2))?;
        let (mut keys, mut words) = (try_filled(0, slots)?, try_filled(0, slots)?);
        let mut used_slots = Vec::new();
        used_slots.try_reserve_exact(self.used_slots.capacity())?;
        for &old in &self.used_slots {
            // The first write to a fresh page costs far more than a step.
            meter.tick(8)?;
            let new = probe(&keys, &words, self.keys[old]);
            (keys[new], words[new]) = (self.keys[old], self.words[old]);
            used_slots.push(new);
        }
        (self.keys, self.words, self.used_slots) = (keys, words, used_slots);
        Ok(())
    }
}

/// The slot that holds `key`, or the free one where it belongs.
#[inline]
fn probe(keys: &[u64], words: &[u64], key: u64) -> usize {
    let mask = words.len() - 1;
    let mut slot = scramble(key) as usize & mask;
    while words[slot] != 0 && keys[slot] != key {
        slot = (slot + 1) & mask;
    }
    slot
}
