//! A graph as a set of neighbours for each vertex, on the stack.

use std::ops::{Index, IndexMut, Range};

use crate::engine::word_set::Set;
use crate::graph::Adjacency;
use crate::vertex::Vertex;

/// A value for each vertex that a `Set<W>` can hold.
#[derive(Clone, Copy)]
pub(super) struct Each<T, const W: usize>([[T; 64]; W]);

impl<T: Copy, const W: usize> Each<T, W> {
    #[inline(always)]
    pub(super) fn filled_with(value: T) -> Self {
        Self([[value; 64]; W])
    }
}

impl<T, const W: usize> Index<usize> for Each<T, W> {
    type Output = T;

    #[inline(always)]
    fn index(&self, vertex: usize) -> &T {
        &self.0.as_flattened()[vertex % (64 * W)]
    }
}

impl<T, const W: usize> IndexMut<usize> for Each<T, W> {
    #[inline(always)]
    fn index_mut(&mut self, vertex: usize) -> &mut T {
        &mut self.0.as_flattened_mut()[vertex % (64 * W)]
    }
}

pub(super) type Rows<const W: usize> = Each<Set<W>, W>;

/// The index of the successor rows. The predecessor rows are at `SIDES - 1`, which is the same if undirected.
pub(super) const FORWARD: usize = 0;

/// Fills empty rows with the graph on `vertices`, which no arc may leave, numbered from 0. Returns the steps taken.
#[inline(always)]
pub(super) fn load<const W: usize>(
    sides: &mut [Rows<W>],
    graph: &Adjacency,
    vertices: Range<Vertex>,
) -> usize {
    let (words, size) = (graph.matrix().words(), vertices.len());
    if words.len() == sides.len() * size * W && size == graph.vertex_count() {
        for (side, rows) in sides.iter_mut().enumerate() {
            let given = &words.as_chunks::<W>().0[side * size..][..size];
            rows.0.as_flattened_mut().iter_mut().zip(given).for_each(|(row, &words)| *row = Set(words));
        }
    } else {
        for (rows, lists) in sides.iter_mut().zip([graph.forward(), graph.backward()]) {
            for (row, vertex) in rows.0.as_flattened_mut().iter_mut().zip(vertices.clone()) {
                for other in lists.of(vertex).iter().map(|&other| (other - vertices.start) as usize) {
                    row.0[other / 64 % W] |= 1 << (other % 64);
                }
            }
        }
    }
    size * W
}

impl<const W: usize> Rows<W> {
    /// The union of the rows of the vertices in `set`.
    #[inline(always)]
    pub(super) fn beside(&self, set: Set<W>) -> Set<W> {
        let mut all = Set::EMPTY;
        for vertex in set.members() {
            all = all | self[vertex];
        }
        all
    }

    /// `from`, and all that it leads to within `free`.
    #[inline(always)]
    pub(super) fn reach(&self, from: Set<W>, free: Set<W>) -> Set<W> {
        let (mut reached, mut frontier) = (from, from);
        while !frontier.is_empty() {
            frontier = self.beside(frontier) & (free - reached);
            reached = reached | frontier;
        }
        reached
    }
}

/// Repeatedly removes from `kept` the vertices that have too few neighbours there to be on a cycle. At first only
/// `suspects` are checked. Returns the steps taken.
#[inline(always)]
pub(super) fn peel<const W: usize, const SIDES: usize>(
    sides: &[Rows<W>; SIDES],
    kept: &mut Set<W>,
    mut suspects: Set<W>,
) -> usize {
    let mut steps = 0;
    while !suspects.is_empty() {
        for vertex in std::mem::replace(&mut suspects, Set::EMPTY).members() {
            steps += 1;
            let (after, before) = (sides[FORWARD][vertex] & *kept, sides[SIDES - 1][vertex] & *kept);
            let is_loose = if SIDES == 1 { after.len() < 2 } else { after.is_empty() || before.is_empty() };
            if is_loose {
                *kept = *kept - Set::of(vertex);
                suspects = suspects | after | before;
            }
        }
        suspects = suspects & *kept;
    }
    steps
}
