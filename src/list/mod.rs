//! The public iterators over cycles and paths.

mod by_length;
mod by_weight;
mod graphs;
mod listing;
mod methods;
mod networks;
mod stages;

pub use graphs::{Cycles, Paths};
pub use networks::{ListWhere, NetworkCycles, NetworkPaths};
