//! From a best cover by cycles to a single cycle.
//!
//! Where a graph is wide and well connected, its best cover gains hardly more than its best cycle, and has few
//! cycles. `patching` joins those and proves nothing. `branching` is exact, and fast if the gap is small.

mod branching;
mod patching;

pub(crate) use branching::{Branching, Verdict};
pub(crate) use patching::Patching;
