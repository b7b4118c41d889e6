//! Long cycles and paths.

pub(crate) mod covers;
pub(crate) mod local_search;
pub(crate) mod piece_by_piece;
