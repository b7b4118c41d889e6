//! For each small set of vertices, how many of the halves that end at one middle contain it.

use crate::search::{Control, Lease, Step};
use crate::vertex::Vertex;

/// The most vertices of a half, apart from the middle.
pub(super) const MAX_DEPTH: usize = 4;

/// A small set of vertices in ascending order, padded with `Vertex::MAX`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Set([Vertex; MAX_DEPTH]);

impl Set {
    pub(super) const EMPTY: Self = Self([Vertex::MAX; MAX_DEPTH]);

    /// The set with `vertex` inserted. If it was full, the greatest member is dropped.
    #[inline]
    pub(super) fn with(self, vertex: Vertex) -> Self {
        let [a, b, c, d] = self.0;
        Self([a.min(vertex), b.min(a.max(vertex)), c.min(b.max(vertex)), d.min(c.max(vertex))])
    }

    #[inline]
    pub(super) fn has(self, vertex: Vertex) -> bool {
        self.0.iter().fold(false, |has, &member| has | (member == vertex))
    }

    #[inline]
    pub(super) fn is_odd(self) -> bool {
        self.0.iter().fold(false, |is_odd, &member| is_odd ^ (member != Vertex::MAX))
    }

    /// A multiplicative hash, of which only the high bits are well mixed.
    #[inline]
    fn hash(self) -> u64 {
        let [a, b, c, d] = self.0.map(u64::from);
        (a | b << 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ (c | d << 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

pub(super) struct Subsets {
    /// The counts of the one-vertex sets, indexed by vertex.
    singles: Vec<u64>,
    members: Vec<Vertex>,
    /// Open addressing for the larger sets, in the first `1 << bits` slots. A free slot has the count 0.
    slots: Vec<(Set, u64)>,
    bits: u32,
    used: Vec<u32>,
    memory: Lease,
}

impl Subsets {
    pub(super) fn new(vertex_count: usize, control: &Control) -> Self {
        let (members, slots, used) = Default::default();
        Self { singles: vec![0; vertex_count], members, slots, bits: 0, used, memory: Lease::empty(control) }
    }

    /// Makes room for about `expected` sets, and no more, so that a small table stays in the cache.
    pub(super) fn clear(&mut self, expected: f32) -> Step<()> {
        self.members.drain(..).for_each(|vertex| self.singles[vertex as usize] = 0);
        self.used.drain(..).for_each(|slot| self.slots[slot as usize].1 = 0);
        self.use_slots((expected as u32).clamp(16, 1 << 12).ilog2() + 3)
    }

    fn use_slots(&mut self, bits: u32) -> Step<()> {
        let more = (1_usize << bits).saturating_sub(self.slots.len());
        self.memory.reserve(&mut self.slots, more)?;
        self.slots.resize(self.slots.len() + more, (Set::EMPTY, 0));
        self.bits = bits;
        Ok(())
    }

    #[inline]
    pub(super) fn of_single(&self, vertex: Vertex) -> u64 {
        self.singles[vertex as usize]
    }

    #[inline]
    pub(super) fn add_single(&mut self, vertex: Vertex, halves: u64) {
        if self.singles[vertex as usize] == 0 {
            self.members.push(vertex);
        }
        self.singles[vertex as usize] += halves;
    }

    #[inline]
    pub(super) fn of(&self, set: Set) -> u64 {
        self.slots[self.slot_of(set)].1
    }

    /// Adds `halves`, which must not be 0, to the count of `set`.
    #[inline]
    pub(super) fn add(&mut self, set: Set, halves: u64) -> Step<()> {
        let slot = self.slot_of(set);
        let before = self.slots[slot].1;
        self.slots[slot] = (set, before + halves);
        if before == 0 {
            self.used.push(slot as u32);
            if 3 * self.used.len() > 1 << self.bits {
                return self.grow();
            }
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self) -> Step<()> {
        let take = |slot: u32| std::mem::replace(&mut self.slots[slot as usize], (Set::EMPTY, 0));
        let entries: Vec<_> = self.used.drain(..).map(take).collect();
        self.use_slots(self.bits + 1)?;
        entries.into_iter().try_for_each(|(set, halves)| self.add(set, halves))
    }

    #[inline]
    fn slot_of(&self, set: Set) -> usize {
        let mut slot = (set.hash() >> (64 - self.bits)) as usize;
        while (self.slots[slot].1 != 0) & (self.slots[slot].0 != set) {
            slot = (slot + 1) & ((1 << self.bits) - 1);
        }
        slot
    }

    /// How many ordered pairs of the halves here share a vertex.
    pub(super) fn crossing_pairs(&self) -> u128 {
        let square = |halves: u64| i128::from(halves) * i128::from(halves);
        let singles = self.members.iter().map(|&vertex| square(self.of_single(vertex)));
        let larger = self.used.iter().map(|&slot| self.slots[slot as usize]);
        let signed = larger.map(|(set, halves)| if set.is_odd() { square(halves) } else { -square(halves) });
        singles.chain(signed).sum::<i128>() as u128
    }
}
