//! Where a walk stands.

use crate::vertex::Vertex;

/// The successors of a vertex on the path that are yet to be tried.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// Where the first stands among all arcs. With an `order_seed` they go on at the front of the list.
    pub(super) next: u32,
    pub(super) left: u32,
    /// A bit for each of the first few that is free and in reach, and then one to end them.
    pub(super) open: u32,
    /// How many closers are not on the path, at most.
    pub(super) closers: u32,
    /// About how many paths there are one step on. 0 if they are dealt out already, or never will be.
    pub(super) paths: u32,
}

impl Cursor {
    pub(super) const UNSCANNED: u32 = 1;

    /// Moves past the first open successor, or else past all that are scanned, and tells which.
    #[inline(always)]
    pub(super) fn pass_open(&mut self) -> bool {
        let skipped = self.open.trailing_zeros();
        let is_open = self.open >> skipped > 1;
        let passed = skipped + u32::from(is_open);
        (self.next, self.left, self.open) = (self.next + passed, self.left - passed, self.open >> passed);
        is_open
    }
}

/// A path from the root, with the ways on that are yet to be tried at each vertex.
#[derive(Default)]
pub(crate) struct Branch {
    pub(super) path: Vec<Vertex>,
    pub(super) cursors: Vec<Cursor>,
}

impl Branch {
    pub(crate) fn root(&self) -> Vertex {
        self.path[0]
    }
}
