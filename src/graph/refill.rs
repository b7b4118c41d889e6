//! How one small graph takes the place of another without allocating.

use std::marker::PhantomData;

use multiversion::multiversion;

use super::{Adjacency, Direction, Graph, Lists, Matrix, transposed};
use crate::vertex::Vertex;

/// Takes the edges of the graph that [`Graph::refill`] makes.
pub(crate) struct Refill<'g> {
    words: &'g mut [u64],
    loops: &'g mut Vec<Vertex>,
    vertex_count: usize,
    width: usize,
    /// Where the rows of predecessors start, which is 0 if undirected.
    backward: usize,
}

impl Refill<'_> {
    /// A repeat merges with the first.
    #[inline]
    pub(crate) fn add_edge(&mut self, from: Vertex, to: Vertex) {
        if from == to {
            return self.loops.push(from);
        }
        let (from, to) = (from as usize, to as usize);
        self.words[from * self.width + to / 64] |= 1 << (to % 64);
        self.words[self.backward + to * self.width + from / 64] |= 1 << (from % 64);
    }

    /// In place of single edges: the adjacency matrix row by row, and if undirected only what lies below its diagonal.
    /// `next_bits` gives as many as it is asked for, 1 to 64, the first lowest.
    #[inline]
    pub(crate) fn add_rows(&mut self, mut next_bits: impl FnMut(usize) -> u64) {
        let Self { vertex_count, width, backward, .. } = *self;
        for vertex in 0..vertex_count {
            let (mut bits_left, mut at) = (if backward == 0 { vertex } else { vertex_count }, vertex * width);
            while bits_left > 0 {
                self.words[at] = next_bits(bits_left.min(64));
                (bits_left, at) = (bits_left.saturating_sub(64), at + 1);
            }
            let (word, bit) = (vertex * width + vertex / 64, 1 << (vertex % 64));
            if backward != 0 && self.words[word] & bit != 0 {
                self.words[word] ^= bit;
                self.loops.push(vertex as Vertex);
            }
        }
        match vertex_count {
            ..=16 => mirror::<16>(self),
            17..=32 => mirror::<32>(self),
            _ => mirror::<64>(self),
        }
    }

    /// Forgets the loops so far, and tells how many there were.
    pub(crate) fn drop_loops(&mut self) -> usize {
        self.loops.drain(..).len()
    }
}

/// Adds the transpose of the rows of successors to those of predecessors. A graph of several blocks needs `N` = 64.
#[multiversion(targets("x86_64+avx2"))]
fn mirror<const N: usize>(refill: &mut Refill) {
    let Refill { ref mut words, vertex_count, width, backward, .. } = *refill;
    let blocks = vertex_count.div_ceil(N);
    for down in 0..blocks {
        for across in 0..if backward == 0 { down + 1 } else { blocks } {
            let mut block = [0; N];
            for (at, word) in block.iter_mut().enumerate().take(vertex_count - N * down) {
                *word = words[(N * down + at) * width + across];
            }
            for (at, word) in transposed(block).iter().enumerate().take(vertex_count - N * across) {
                words[backward + (N * across + at) * width + down] |= word;
            }
        }
    }
}

impl<D: Direction> Graph<D> {
    /// Of no use until it is filled.
    pub(crate) fn unfilled() -> Self {
        let unfilled = || Lists { offsets: Vec::new(), entries: Vec::new() };
        let adjacency = Adjacency {
            forward: unfilled(),
            backward: D::IS_DIRECTED.then(unfilled),
            matrix: Matrix::default(),
        };
        Self { adjacency, loops: Vec::new(), direction: PhantomData }
    }

    /// Becomes the graph with the edges that `fill` adds, on at most `Matrix::MAX_VERTICES`, in the memory that it
    /// has. After an error it is of no use until it is filled again.
    #[inline]
    pub(crate) fn refill<E>(
        &mut self,
        vertex_count: usize,
        fill: impl FnOnce(&mut Refill) -> Result<(), E>,
    ) -> Result<(), E> {
        let (width, words) = (Matrix::width(vertex_count), &mut self.adjacency.matrix.words);
        let backward = if D::IS_DIRECTED { vertex_count * width } else { 0 };
        words.clear();
        words.resize(backward + vertex_count * width, 0);
        self.loops.clear();
        fill(&mut Refill { words, loops: &mut self.loops, vertex_count, width, backward })?;
        self.loops.sort_unstable();
        self.loops.dedup();
        let Adjacency { forward, backward: predecessors, matrix } = &mut self.adjacency;
        list(&matrix.words[..vertex_count * width], width, forward);
        if let Some(predecessors) = predecessors {
            list(&matrix.words[backward..], width, predecessors);
        }
        Ok(())
    }
}

/// The places of the ones in each byte.
static ONES: [[Vertex; 8]; 256] = {
    let (mut table, mut byte) = ([[0; 8]; _], 1);
    while byte < 256 {
        let highest = (byte as u8).ilog2();
        table[byte] = table[byte ^ 1 << highest];
        table[byte][byte.count_ones() as usize - 1] = highest;
        byte += 1;
    }
    table
};

/// Writes the members of each row into `lists`.
///
/// A loop of unknown length is mispredicted, so several are written at once, and those too many are taken back.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn list(words: &[u64], width: usize, lists: &mut Lists) {
    let vertex_count = words.len() >> width.ilog2();
    lists.offsets.resize(vertex_count + 1, 0);
    let mut entries = std::mem::take(&mut lists.entries);
    entries.clear();
    if vertex_count <= 32 {
        for (offset, &row) in lists.offsets[1..].iter_mut().zip(words) {
            for first in (0..vertex_count.div_ceil(8) as Vertex).map(|byte| 8 * byte) {
                let byte = (row >> first) as u8;
                let (mut members, end) =
                    (ONES[usize::from(byte)], entries.len() + byte.count_ones() as usize);
                members.iter_mut().for_each(|member| *member += first);
                entries.extend_from_slice(&members);
                entries.truncate(end);
            }
            *offset = entries.len() as u32;
        }
    } else {
        for (offset, row) in lists.offsets[1..].iter_mut().zip(words.chunks(width)) {
            for (at, mut word) in row.iter().copied().enumerate() {
                let end = entries.len() + word.count_ones() as usize;
                while word != 0 {
                    let mut members = [64 * at as Vertex; 4];
                    for member in &mut members {
                        *member += word.trailing_zeros();
                        word &= word.wrapping_sub(1);
                    }
                    entries.extend_from_slice(&members);
                }
                entries.truncate(end);
            }
            *offset = entries.len() as u32;
        }
    }
    lists.entries = entries;
}
