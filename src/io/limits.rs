//! The bounds that keep a small file from taking much memory or time. The module's front page lists them.

use super::{Error, ErrorKind, Result};
use crate::vertex::MAX_VERTICES;

pub(super) const MAX_ISOLATED_VERTICES: usize = 10_000_000;
pub(super) const MAX_LINE_BYTES: usize = 256 << 20;
pub(super) const MAX_FIELDS: usize = 1_000_000;
pub(super) const MAX_UNPACKED_BLANK_LINES: u64 = 10_000_000;
pub(super) const FREE_UNPACKED_BYTES: u64 = 256 << 20;
pub(super) const MAX_UNPACKED_RATIO: u64 = 200;
pub(super) const MAX_NESTING: usize = 100;
pub(super) const MAX_IMPLIED_EDGES: usize = 20_000_000;

/// Titles take up no more lines than this.
pub(super) const MOST_TITLES: usize = 20;

pub(super) fn exceeded(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Limit, cause)
}

pub(super) fn vertex_count(count: u64) -> Result<u32> {
    if count > MAX_VERTICES as u64 {
        return Err(exceeded(format!("the graph has {count} vertices, and the limit is {MAX_VERTICES}")));
    }
    Ok(count as u32)
}

pub(super) fn check_nesting(depth: usize) -> Result<()> {
    if depth > MAX_NESTING {
        return Err(exceeded(format!("the nesting goes deeper than the limit of {MAX_NESTING} levels")));
    }
    Ok(())
}
