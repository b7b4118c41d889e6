//! Upper bounds on the lengths of cycles and paths.

mod bottleneck;
mod chain;
mod cover;
mod covered_chain;
mod matching;
mod separator;

pub(crate) use bottleneck::by_bottlenecks;
pub(crate) use chain::{Chain, heaviest_chain};
pub(crate) use cover::{Cover, CoverCycles, Part, Rule};
pub(crate) use covered_chain::by_covered_chain;
pub(crate) use matching::by_matching;
pub(crate) use separator::by_separators;
