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
