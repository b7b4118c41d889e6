//! Upper bounds on the lengths of cycles and paths.

mod chain;
mod matching;
mod separator;

pub(crate) use chain::{Chain, heaviest_chain};
pub(crate) use matching::by_matching;
pub(crate) use separator::by_separators;
