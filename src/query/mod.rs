//! The questions, as plain data. Pass one to [`find`](crate::Graph::find) or [`search`](crate::Graph::search), on a
//! [`Graph`](crate::Graph) or a [`Network`](crate::Network). Each takes the conditions that [`Where`] lists.
//!
//! Length counts edges, and bounds include both ends. Cycles and paths are simple: no vertex comes twice.
//! A loop is a cycle of length 1, and two opposite arcs are one of length 2. A length that nothing in the graph
//! can have is no error: the answer is `None`.

pub(crate) mod answers;
mod chaining;
pub(crate) mod conditions;
pub(crate) mod contract;
mod cycles;
mod few;
pub(crate) mod findings;
pub(crate) mod lower;
pub(crate) mod network_answers;
pub(crate) mod on_network;
mod paths;
pub(crate) mod place_counts;
mod places;
pub(crate) mod request;
mod sets;
mod shard;
mod spec;
mod weights;

pub use conditions::Where;
pub use cycles::{
    AnyCycle, AnyEven, AtLeast, Between, Chordless, Count, CycleLengths, Exactly, Longest, Shortest,
    ShortestEven, ShortestOdd, Through,
};
pub(crate) use few::Few;
#[cfg(feature = "io")]
pub use on_network::OnAnyNetwork;
pub use on_network::{OnLiveNetwork, OnNetwork};
pub use paths::{
    CountPaths, HeaviestPath, LightestPath, LongestPath, PathOfLength, PathsFrom, ShortestPath, WithEnds,
};
pub use places::{CountPerEdge, CountPerVertex, CyclicComponents, FeedbackEdges};
pub use sets::{
    MinimumBasis, RelevantCycles, ShortestPerComponent, ShortestPerEdge, ShortestPerVertex, WithCycles,
};
pub(crate) use shard::Shard;
pub use shard::Sharded;
pub(crate) use spec::{CycleSpec, Goal, Lengths, PathSpec, sorted_set};
pub use weights::{Heaviest, LeastMean, Lightest, Negative, Restricted};
