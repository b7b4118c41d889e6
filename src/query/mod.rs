//! The questions, as plain data. Pass one to [`Graph::find`](crate::Graph::find) or
//! [`Graph::search`](crate::Graph::search), or one about weights and times to the same calls of a
//! [`Network`](crate::Network).
//!
//! Length counts edges, and bounds include both ends. Cycles and paths are simple: no vertex comes twice.
//! A loop is a cycle of length 1, and two opposite arcs are one of length 2. A length that nothing in the graph
//! can have is no error: the answer is `None`.

pub(crate) mod answers;
pub(crate) mod contract;
mod cycles;
pub(crate) mod findings;
pub(crate) mod lower;
pub(crate) mod network_answers;
mod on_network;
mod paths;
pub(crate) mod request;
mod sets;
mod shard;
mod spec;
mod weights;

pub use cycles::{
    AnyEven, AtLeast, Between, Chordless, Count, CycleLengths, Exactly, Longest, Shortest, ShortestEven,
    ShortestOdd, Through,
};
pub use on_network::OnNetwork;
pub use paths::{CountPaths, LightestPath, LongestPath, PathOfLength, PathsFrom, WithEnds};
pub use sets::{MinimumBasis, ShortestPerComponent, ShortestPerVertex, WithCycles};
pub(crate) use shard::Shard;
pub use shard::Sharded;
pub(crate) use spec::{CycleSpec, Goal, Lengths, PathSpec, sorted_set};
pub use weights::{LeastMean, Lightest, Negative, Restricted};
