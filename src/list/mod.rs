//! The public iterators over cycles and paths.

mod by_length;
mod by_weight;
mod graphs;
pub(crate) mod listing;
pub(crate) mod methods;
mod networks;
mod stages;

pub use graphs::{Cycles, Paths};
pub use networks::{ListWhere, NetworkCycles, NetworkPaths};
