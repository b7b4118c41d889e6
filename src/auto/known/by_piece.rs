//! What is kept for some of the pieces of a core.

use std::ops::Index;

/// A map from the numbers of pieces. Those are dense, and a tree map costs every dependent a quarter of a second for each type.
pub(crate) struct ByPiece<T>(Vec<Option<Box<T>>>);

impl<T> Default for ByPiece<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ByPiece<T> {
    pub(crate) fn has(&self, piece: usize) -> bool {
        matches!(self.0.get(piece), Some(Some(_)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pieces().next().is_none()
    }

    /// Those that have a value, rising.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&piece| self.has(piece))
    }

    /// Where the value of `piece` is, or would be.
    pub(crate) fn slot(&mut self, piece: usize) -> &mut Option<Box<T>> {
        while self.0.len() <= piece {
            self.0.push(None);
        }
        &mut self.0[piece]
    }

    pub(crate) fn retain(&mut self, keeps: &dyn Fn(usize) -> bool) {
        for (piece, slot) in self.0.iter_mut().enumerate() {
            slot.take_if(|_| !keeps(piece));
        }
    }
}

impl<T> Index<usize> for ByPiece<T> {
    type Output = T;

    fn index(&self, piece: usize) -> &T {
        self.0[piece].as_ref().expect("the piece has a value")
    }
}
