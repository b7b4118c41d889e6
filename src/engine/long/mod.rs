//! Long cycles and paths.

#[cfg(feature = "sat")]
pub(crate) mod clauses;
pub(crate) mod covers;
pub(crate) mod local_search;
pub(crate) mod piece_by_piece;
pub(crate) mod small_sides;
