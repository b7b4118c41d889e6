//! The chords: the edges outside a spanning forest. A cycle is determined by its chords.

use std::cmp::Reverse;

use super::span::Span;
use crate::query::sorted_set;
use crate::search::{Meter, Step};
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// Stands for an edge of the forest.
const IN_FOREST: u32 = u32::MAX;

pub(super) struct Chords {
    /// For each arc, the number of its chord, or `IN_FOREST`.
    numbers: Vec<u32>,
    /// For each chord, the end from which its cycles are sought.
    pub(super) roots: Vec<Vertex>,
    /// For each block, a vertex of the greatest degree.
    hubs: Vec<Vertex>,
}

impl Chords {
    /// The trees are breadth-first from the hubs, so that chords with near numbers lie near each other.
    pub(super) fn of(blocks: &Pieces, meter: &mut Meter) -> Step<Self> {
        let lists = blocks.adjacency().forward();
        let rank = |&vertex: &Vertex| (lists.of(vertex).len(), Reverse(vertex));
        let hubs = Vec::from_iter(blocks.ranges.iter().filter_map(|block| block.clone().max_by_key(rank)));
        let (mut numbers, mut roots) = (vec![IN_FOREST; lists.entry_count()], Vec::new());
        let (mut parents, mut is_done) = (vec![None; lists.row_count()], vec![false; lists.row_count()]);
        let mut queue = std::collections::VecDeque::new();
        for &hub in &hubs {
            queue.push_back(hub);
            parents[hub as usize] = Some(hub);
            while let Some(vertex) = queue.pop_front() {
                meter.tick(4 * lists.of(vertex).len())?;
                is_done[vertex as usize] = true;
                for (arc, &next) in lists.span(vertex).zip(lists.of(vertex)) {
                    if parents[next as usize].is_none() {
                        parents[next as usize] = Some(vertex);
                        queue.push_back(next);
                    } else if !is_done[next as usize] {
                        let back =
                            lists.span(next).start + lists.of(next).partition_point(|&other| other < vertex);
                        (numbers[arc], numbers[back]) = (roots.len() as u32, roots.len() as u32);
                        roots.push(std::cmp::max_by_key(vertex, next, rank));
                    }
                }
            }
        }
        Ok(Self { numbers, roots, hubs })
    }

    /// Rising. Hubs are roots too and go first, which may save many other roots from scanning their edges.
    pub(super) fn all_roots(&self) -> Vec<Vertex> {
        sorted_set([&self.roots[..], &self.hubs].concat())
    }

    /// The chord of an arc, if it has one whose label in `span` is not zero.
    #[inline]
    pub(super) fn at(&self, arc: usize, span: &Span) -> Option<u32> {
        Some(self.numbers[arc]).filter(|&chord| chord != IN_FOREST && span.counts(chord))
    }
}
