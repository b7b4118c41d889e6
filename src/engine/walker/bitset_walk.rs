//! The same walk on words, for as long as cycles come thick and fast among at most 64 vertices.
//!
//! It prunes by distance alone. So after a dry spell it hands the path back to the walker, which has the dearer tests.

use crate::vertex::Vertex;

pub(super) const WIDTH: usize = u64::BITS as usize;

/// The moves of a dry spell.
const PATIENCE: usize = if cfg!(test) { 4 } else { 1024 };

/// Bit 0 is the root. What is indexed by depth is for the path that has so many vertices.
pub(super) struct BitsetWalk {
    pub(super) successors: [u64; WIDTH],
    /// By depth: the vertices that are near enough to the root to come next.
    pub(super) in_reach: [u64; WIDTH + 1],
    /// By depth: whether the tip makes a wanted length if it closes.
    pub(super) is_wanted: [bool; WIDTH + 1],
    pub(super) closers: u64,
    pub(super) last: Option<Vertex>,
    pub(super) path: [Vertex; WIDTH + 1],
    /// For each bit, its vertex in the graph.
    pub(super) original: [Vertex; WIDTH],
    /// The path in those terms from the front, and mirrored from the back, so that a result is a plain copy.
    pub(super) lifted: [[Vertex; WIDTH + 1]; 2],
    /// By depth: the ways on that are yet to be tried.
    pub(super) open: [u64; WIDTH + 1],
    pub(super) free: u64,
    pub(super) depth: usize,
    /// So many vertices of the path stay with the walker.
    pub(super) floor: usize,
}

impl BitsetWalk {
    #[inline]
    pub(super) fn cycle(&self) -> &[Vertex] {
        &self.path[..self.depth + usize::from(self.last.is_some())]
    }

    /// Whether it has found a cycle, and the moves that it made.
    #[inline]
    pub(super) fn run(&mut self) -> (bool, usize) {
        let (root, mut depth, mut free) = (self.path[0], self.depth, self.free);
        let (mut open, mut moves, mut is_found) = (self.open[depth], 0, false);
        while !is_found && moves < PATIENCE {
            while open == 0 && depth > self.floor + 1 {
                depth -= 1;
                (free, open) = (free | 1 << (self.path[depth] - root), self.open[depth]);
            }
            if open == 0 {
                break;
            }
            let next = open.trailing_zeros();
            self.open[depth] = open & (open - 1);
            self.place(depth, root, next);
            (depth, free, moves) = (depth + 1, free ^ 1 << next, moves + 1);
            let may_close_later = u64::from(free & self.closers != 0).wrapping_neg();
            open = self.successors[next as usize % WIDTH] & free & self.in_reach[depth] & may_close_later;
            is_found = (self.closers >> next & 1 == 1) & self.is_wanted[depth];
        }
        (self.open[depth], self.depth, self.free) = (open, depth, free);
        self.add_last(root);
        (is_found, moves)
    }

    #[inline]
    pub(super) fn place(&mut self, index: usize, root: Vertex, bit: u32) {
        let lifted = self.original[bit as usize % WIDTH];
        (self.path[index], self.lifted[0][index], self.lifted[1][WIDTH - index]) =
            (root + bit, lifted, lifted);
    }

    #[inline]
    pub(super) fn add_last(&mut self, root: Vertex) {
        self.place(self.depth, root, self.last.unwrap_or(root) - root);
    }
}
