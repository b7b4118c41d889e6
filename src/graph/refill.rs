//! How one small graph takes the place of another without allocating.

use std::marker::PhantomData;

use multiversion::multiversion;

use super::{Adjacency, Direction, Graph, Lists, Matrix};
use crate::vertex::Vertex;

/// Takes the edges of the graph that [`Graph::refill`] makes.
pub(crate) struct Refill<'g> {
    words: &'g mut [u64],
    loops: &'g mut Vec<Vertex>,
    width: usize,
    /// Where the rows of predecessors start.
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
        fill(&mut Refill { words, loops: &mut self.loops, width, backward })?;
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

/// Writes the members of each row into `lists`.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn list(words: &[u64], width: usize, lists: &mut Lists) {
    /// So many members are written whether or not a word has them, since a loop of unknown length is mispredicted.
    const AT_ONCE: usize = 8;
    let total = words.iter().map(|word| word.count_ones() as usize).sum();
    lists.offsets.resize((words.len() >> width.ilog2()) + 1, 0);
    lists.entries.resize(total + AT_ONCE, 0);
    let (entries, mut end) = (&mut lists.entries[..], 0);
    for (offset, row) in lists.offsets[1..].iter_mut().zip(words.chunks(width)) {
        for (first, mut word) in (0..).step_by(64).zip(row.iter().copied()) {
            let mut at = end;
            end += word.count_ones() as usize;
            while word != 0 {
                for entry in &mut entries[at..at + AT_ONCE] {
                    *entry = first + word.trailing_zeros();
                    word &= word.wrapping_sub(1);
                }
                at += AT_ONCE;
            }
        }
        *offset = end as u32;
    }
    lists.entries.truncate(total);
}
