//! A small graph as rows of bits.

/// For each vertex the set of its successors, and in a digraph after those the sets of predecessors. It is empty
/// unless the graph was read as bits.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Matrix {
    pub(super) words: Vec<u64>,
}

/// It says nothing that the lists beside it do not, so having one makes no graph different.
impl PartialEq for Matrix {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Matrix {
    pub(crate) const MAX_VERTICES: usize = 512;

    /// The words of a row: 1, 2, 4 or 8.
    #[inline]
    pub(crate) fn width(vertex_count: usize) -> usize {
        vertex_count.div_ceil(64).next_power_of_two()
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }
}

/// Swaps the two off-diagonal quarters of the block, then those of every quarter, and so on.
#[inline(always)]
pub(crate) fn transposed(mut block: [u64; 64]) -> [u64; 64] {
    // Spelled out, so that each loop has constant bounds.
    swap_quarters::<32>(&mut block);
    swap_quarters::<16>(&mut block);
    swap_quarters::<8>(&mut block);
    swap_quarters::<4>(&mut block);
    swap_quarters::<2>(&mut block);
    swap_quarters::<1>(&mut block);
    block
}

#[inline(always)]
fn swap_quarters<const HALF: usize>(block: &mut [u64; 64]) {
    let low_columns = u64::MAX / ((1 << HALF) + 1);
    for [upper, lower] in block.as_chunks_mut::<HALF>().0.as_chunks_mut().0 {
        for row in 0..HALF {
            let difference = (upper[row] >> HALF ^ lower[row]) & low_columns;
            upper[row] ^= difference << HALF;
            lower[row] ^= difference;
        }
    }
}
