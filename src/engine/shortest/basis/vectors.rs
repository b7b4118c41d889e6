//! Vectors of bits that keep only their words that are not zero, and so are small whether sparse or dense.

use std::collections::BinaryHeap;

use crate::search::{Control, Lease, Step};

/// A word's number, and its bits.
pub(super) type Word = (u32, u64);

/// The bits that are set.
pub(super) fn ones(vector: &[Word]) -> impl Iterator<Item = usize> {
    vector.iter().flat_map(|&(at, word)| {
        let rests =
            std::iter::successors(Some(word), |rest| Some(rest & (rest - 1)).filter(|&rest| rest != 0));
        rests.map(move |rest| 64 * at as usize + rest.trailing_zeros() as usize)
    })
}

pub(super) fn unit(bit: usize) -> [Word; 1] {
    [((bit / 64) as u32, 1 << (bit % 64))]
}

/// A list of vectors, stored in one array.
pub(super) struct Vectors {
    words: Vec<Word>,
    offsets: Vec<u32>,
    memory: Lease,
}

impl Vectors {
    pub(super) fn new(control: &Control) -> Self {
        Self { words: Vec::new(), offsets: vec![0], memory: Lease::empty(control) }
    }

    pub(super) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub(super) fn of(&self, number: usize) -> &[Word] {
        &self.words[self.offsets[number] as usize..self.offsets[number + 1] as usize]
    }

    /// Appends the value of `sum`, and resets that to zero.
    pub(super) fn push(&mut self, sum: &mut Sum) -> Step<()> {
        self.memory.reserve(&mut self.words, sum.touched.len())?;
        self.words.extend(sum.drain());
        self.offsets.push(self.words.len() as u32);
        Ok(())
    }
}

/// A dense accumulator for adding vectors over GF(2).
pub(super) struct Sum {
    words: Vec<u64>,
    /// The indices of all nonzero words. It may also hold duplicates, and indices of words that are zero again.
    touched: BinaryHeap<u32>,
}

impl Sum {
    pub(super) fn new(bit_count: usize) -> Self {
        Self { words: vec![0; bit_count.div_ceil(64)], touched: BinaryHeap::new() }
    }

    /// Returns the steps that it took.
    #[inline]
    pub(super) fn add(&mut self, vector: &[Word]) -> usize {
        for &(at, bits) in vector {
            let word = &mut self.words[at as usize];
            if *word == 0 {
                self.touched.push(at);
            }
            *word ^= bits;
        }
        vector.len() + 2
    }

    #[inline]
    pub(super) fn highest(&mut self) -> Option<usize> {
        loop {
            let at = *self.touched.peek()? as usize;
            match self.words[at].checked_ilog2() {
                Some(bit) => return Some(64 * at + bit as usize),
                None => self.touched.pop(),
            };
        }
    }

    /// Yields the nonzero words, and resets them to zero.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = Word> {
        let words = self.touched.drain().map(|at| (at, std::mem::take(&mut self.words[at as usize])));
        words.filter(|&(_, bits)| bits != 0)
    }
}
