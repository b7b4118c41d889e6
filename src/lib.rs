//! Cycles and paths by length.

#![warn(unreachable_pub)]

pub mod algorithm;
mod error;
mod graph;
#[cfg(feature = "io")]
pub mod io;
pub mod query;
mod search;
mod structure;

pub use algorithm::listing::Cycles;
pub use error::Error;
pub use graph::{
    DiGraph, Directed, Direction, Graph, GraphBuilder, Labels, MAX_EDGES, MAX_VERTICES, UnGraph, Undirected,
    Vertex,
};
pub use query::answers::{Counts, Cycle, Path};
pub use search::{Algorithm, CancelToken, Control, Method, Outcome, Progress, Query, Reason, Report, Search};
