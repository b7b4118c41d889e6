//! The public iterators over cycles and paths.

mod graphs;
mod listing;
mod methods;
mod networks;

pub use graphs::{Cycles, Paths};
pub use networks::{ListWhere, NetworkCycles, NetworkPaths};
