//! Shortest cycles, and sets of them.

pub(crate) mod basis;
pub(crate) mod levels;
pub(crate) mod link_girth;
pub(crate) mod path;
pub(crate) mod through_two;
