//! How one small graph takes the place of another without allocating.

use std::marker::PhantomData;

use multiversion::multiversion;

use super::{Adjacency, Direction, Graph, Lists, Matrix, row_lists, transposed};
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
    /// `next_bits` gives as many as it is asked for, up to 64, the first lowest.
    #[inline]
    pub(crate) fn add_rows(&mut self, mut next_bits: impl FnMut(usize) -> u64) {
        let Self { vertex_count, width, backward, .. } = *self;
        let bits_of = |vertex| if backward == 0 { vertex } else { vertex_count };
        if width == 1 {
            for (vertex, row) in self.words[..vertex_count].iter_mut().enumerate() {
                *row = next_bits(bits_of(vertex));
            }
        } else {
            for (vertex, row) in self.words.chunks_mut(width).take(vertex_count).enumerate() {
                for (at, word) in row[..bits_of(vertex).div_ceil(64)].iter_mut().enumerate() {
                    *word = next_bits((bits_of(vertex) - 64 * at).min(64));
                }
            }
        }
        // Only a digraph has a diagonal.
        for vertex in 0..if backward == 0 { 0 } else { vertex_count } {
            let (word, bit) = (&mut self.words[vertex * width + vertex / 64], 1 << (vertex % 64));
            if *word & bit != 0 {
                *word ^= bit;
                self.loops.push(vertex as Vertex);
            }
        }
        match vertex_count {
            ..=16 => mirror_by_rows::<16>(self),
            17..=32 => mirror_by_rows::<32>(self),
            _ => mirror_by_blocks(self),
        }
    }

    /// Forgets the loops so far, and tells how many there were.
    pub(crate) fn drop_loops(&mut self) -> usize {
        self.loops.drain(..).len()
    }
}

/// Adds the transpose of the rows of successors to those of predecessors, for up to `N` vertices and at most 32. A row
/// takes a few vector instructions.
#[multiversion(targets("x86_64+avx2"))]
fn mirror_by_rows<const N: usize>(refill: &mut Refill) {
    let mut columns = [0_u32; N];
    // Shifting each bit in keeps the compiler from making its vectors across the rows, which is far slower.
    for &row in refill.words[..refill.vertex_count].iter().rev() {
        for (to, column) in columns.iter_mut().enumerate() {
            *column = *column << 1 | u32::from(row as u32 & 1 << to != 0);
        }
    }
    for (row, &column) in refill.words[refill.backward..].iter_mut().zip(&columns) {
        *row |= u64::from(column);
    }
}

/// Likewise, for any number of vertices.
#[multiversion(targets("x86_64+avx2"))]
fn mirror_by_blocks(refill: &mut Refill) {
    let Refill { ref mut words, vertex_count, width, backward, .. } = *refill;
    let blocks = vertex_count.div_ceil(64);
    for down in 0..blocks {
        for across in 0..if backward == 0 { down + 1 } else { blocks } {
            let mut block = [0; 64];
            for (at, word) in block.iter_mut().enumerate().take(vertex_count - 64 * down) {
                *word = words[(64 * down + at) * width + across];
            }
            for (at, word) in transposed(block).iter().enumerate().take(vertex_count - 64 * across) {
                words[backward + (64 * across + at) * width + down] |= word;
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
        row_lists::refill(&matrix.words[..vertex_count * width], width, forward);
        if let Some(predecessors) = predecessors {
            row_lists::refill(&matrix.words[backward..], width, predecessors);
        }
        Ok(())
    }
}
