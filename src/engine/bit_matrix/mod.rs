//! Square Boolean matrices, 64 entries to a word.

mod kernel;

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, PoisonError};

use fixedbitset::FixedBitSet;

use crate::graph::{Adjacency, transposed};
use crate::search::{Control, Lease, Meter, Step, parallel};
use crate::vertex::Vertex;

/// Words that are zeroed between two ticks.
const WORDS_PER_TICK: usize = 1 << 14;

pub(crate) struct BitMatrix {
    size: usize,
    stride: usize,
    /// The rows begin at `padding`, on a cache line.
    storage: Vec<u64>,
    padding: usize,
    _memory: Lease,
}

impl BitMatrix {
    /// Fails unless `count` more matrices would fit, so that a hopeless search allocates none.
    pub(crate) fn check_room(count: usize, size: usize, meter: &Meter) -> Step<()> {
        meter.lease(Self::capacity(size).saturating_mul(size_of::<u64>()).saturating_mul(count)).map(drop)
    }

    fn capacity(size: usize) -> usize {
        size.saturating_mul(kernel::stride(size)).saturating_add(kernel::LINE)
    }

    /// The lease borrows `control` and not `meter`, since the matrix may outlive a worker's meter.
    pub(crate) fn zeros(size: usize, control: &Control, meter: &mut Meter) -> Step<Self> {
        let (mut memory, mut storage) = (Lease::empty(control), Vec::new());
        memory.grow_to(Self::capacity(size).saturating_mul(size_of::<u64>()))?;
        storage.try_reserve_exact(Self::capacity(size))?;
        let padding = kernel::words_before_line(&storage);
        let mut matrix = Self { size, stride: kernel::stride(size), storage, padding, _memory: memory };
        matrix.clear(meter)?;
        Ok(matrix)
    }

    /// The adjacency matrix of a run of vertices that no arc leaves, numbered from 0.
    pub(crate) fn of_piece(
        adjacency: &Adjacency,
        piece: Range<Vertex>,
        control: &Control,
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut matrix = Self::zeros(piece.len(), control, meter)?;
        for (row, vertex) in piece.clone().enumerate() {
            meter.tick(adjacency.successors(vertex).len() + 1)?;
            for &next in adjacency.successors(vertex) {
                matrix.set(row, (next - piece.start) as usize);
            }
        }
        Ok(matrix)
    }

    /// After a halt, the matrix must be cleared again before use.
    pub(crate) fn clear(&mut self, meter: &mut Meter) -> Step<()> {
        let length = self.padding + self.size * self.stride;
        self.storage.clear();
        while self.storage.len() < length {
            let more = WORDS_PER_TICK.min(length - self.storage.len());
            meter.tick(more / 4 + 1)?;
            self.storage.resize(self.storage.len() + more, 0);
        }
        Ok(())
    }

    #[inline]
    fn row(&self, row: usize) -> &[u64] {
        &self.storage[self.padding + row * self.stride..][..self.stride]
    }

    #[inline]
    fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.storage[self.padding + row * self.stride..][..self.stride]
    }

    #[inline]
    fn get(&self, row: usize, column: usize) -> bool {
        self.row(row)[column / 64] >> (column % 64) & 1 == 1
    }

    #[inline]
    fn set(&mut self, row: usize, column: usize) {
        self.row_mut(row)[column / 64] |= 1 << (column % 64);
    }

    /// Overwrites the `chosen` rows with those of `source`.
    pub(crate) fn copy_rows(
        &mut self,
        source: &Self,
        chosen: impl Fn(usize) -> bool,
        meter: &mut Meter,
    ) -> Step<()> {
        for row in (0..self.size).filter(|&row| chosen(row)) {
            meter.tick(self.stride)?;
            self.row_mut(row).copy_from_slice(source.row(row));
        }
        Ok(())
    }

    /// `self · right`. It is quicker with the sparser factor on the left.
    pub(crate) fn times(&self, right: &Self, meter: &mut Meter) -> Step<Self> {
        let mut product = Self::zeros(self.size, meter.control(), meter)?;
        product.or_product(self, right, meter)?;
        Ok(product)
    }

    /// ORs `left · right` into this matrix.
    pub(crate) fn or_product(&mut self, left: &Self, right: &Self, meter: &mut Meter) -> Step<()> {
        let (size, out) = (self.size, &mut self.storage[self.padding..]);
        let (left, right) = (&left.storage[left.padding..], &right.storage[right.padding..]);
        if size <= kernel::BAND_ROWS / 2 {
            return kernel::or_product(out, left, right, size, |steps| meter.tick(steps));
        }
        let band_words = kernel::BAND_ROWS.min(size.div_ceil(meter.control().threads())) * self.stride;
        let bands: Vec<_> = out.chunks_mut(band_words).map(Mutex::new).zip(left.chunks(band_words)).collect();
        // ORing twice does no harm, so an interrupted band can simply be run again.
        let run_band = |(): &mut (), index: usize, meter: &mut Meter| {
            let (out, left) = &bands[index];
            let mut out = out.lock().unwrap_or_else(PoisonError::into_inner);
            kernel::or_product(&mut out, left, right, size, |steps| meter.tick(steps))
        };
        parallel::for_each(meter, &AtomicUsize::new(bands.len()), || (), run_band).1
    }

    /// The least k with `self[row, k]` and `right[k, column]` both set, if there is one.
    pub(crate) fn witness_of_product(
        &self,
        right: &Self,
        row: usize,
        column: usize,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        meter.tick(self.size)?;
        let words = self.row(row).iter().enumerate();
        let mut selected =
            words.flat_map(|(index, &word)| kernel::ones(word).map(move |bit| 64 * index + bit));
        Ok(selected.find(|&middle| right.get(middle, column)))
    }

    /// The diagonal of `self · right`, in time linear in the matrices.
    pub(crate) fn diagonal_of_product(&self, right: &Self, meter: &mut Meter) -> Step<FixedBitSet> {
        let (mut diagonal, blocks) = (FixedBitSet::with_capacity(self.size), self.size.div_ceil(64));
        for outer in 0..blocks {
            for inner in 0..blocks {
                meter.tick(128)?;
                let rows = self.block(outer, inner);
                if rows != [0; 64] {
                    let columns = transposed(right.block(inner, outer));
                    diagonal
                        .extend((0..64).filter(|&at| rows[at] & columns[at] != 0).map(|at| 64 * outer + at));
                }
            }
        }
        Ok(diagonal)
    }

    /// One 64 × 64 block of the matrix, padded with zeros below the last row.
    fn block(&self, down: usize, across: usize) -> [u64; 64] {
        std::array::from_fn(
            |at| if 64 * down + at < self.size { self.row(64 * down + at)[across] } else { 0 },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::random::Random;

    fn random(size: usize, ones_per_row: usize, seed: u64, meter: &mut Meter) -> BitMatrix {
        let mut matrix = BitMatrix::zeros(size, meter.control(), meter).unwrap();
        let mut random = Random::new(seed, 0);
        (0..size * ones_per_row).for_each(|_| matrix.set(random.below(size), random.below(size)));
        matrix
    }

    #[test]
    fn product_and_diagonal_match_the_definition_at_every_tile_width() {
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        let small =
            [0, 1, 63, 64, 65, 200, 300, 513, 1100].map(|size| (size, vec![1, 12, size / 3, 9 * size]));
        let large = [1600, 2100, 2600, 3100, 4096, 4200].map(|size| (size, vec![30]));
        for (size, densities) in small.into_iter().chain(large) {
            for ones_per_row in densities {
                let left = random(size, ones_per_row, 1, meter);
                let right = random(size, ones_per_row.min(150), 2, meter);
                let product = left.times(&right, meter).unwrap();
                for row in (0..size).rev().step_by(size / 100 + 1) {
                    let mut expected = vec![0; product.stride];
                    for middle in (0..size).filter(|&middle| left.get(row, middle)) {
                        expected.iter_mut().zip(right.row(middle)).for_each(|(sum, word)| *sum |= word);
                    }
                    assert_eq!(product.row(row), expected, "row {row} of {size}, {ones_per_row} a row");
                }
                let diagonal = left.diagonal_of_product(&right, meter).unwrap();
                assert!(diagonal.ones().eq((0..size).filter(|&at| product.get(at, at))), "size {size}");
            }
        }
    }

    #[test]
    fn rows_start_on_a_cache_line() {
        let control = Control::default();
        let matrix = BitMatrix::zeros(600, &control, &mut Meter::new(&control)).unwrap();
        assert_eq!(matrix.row(1).as_ptr().addr() % 64, 0);
    }
}
