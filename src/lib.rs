//! Cycles and paths by length: the shortest, the shortest even or odd, exactly k, at least k, the longest, or all
//! the short ones. Every answer comes with a witness, and "there is none" is a proof.
//!
//! ```
//! use cyclefind::UnGraph;
//! use cyclefind::query::{Count, Exactly, Longest, Shortest};
//!
//! let petersen = UnGraph::from_edges((0..5).flat_map(|i| [(i, (i + 1) % 5), (i, 5 + i), (5 + i, 5 + (i + 2) % 5)]))?;
//! assert_eq!(petersen.find(Shortest)?.unwrap().len(), 5);
//! assert_eq!(petersen.find(Exactly(7))?, None);
//! assert_eq!(petersen.find(Longest.through(3))?.unwrap().len(), 9);
//! assert_eq!(petersen.find(Count(6))?.of_length(6), 10);
//! # Ok::<(), cyclefind::Error>(())
//! ```
//!
//! Build a [`Graph`], and then:
//!
//! - [`Graph::find`] answers a [query] exactly, and chooses the method.
//! - [`Graph::search`] also takes an [algorithm], a timeout, a cancel token, threads and a seed. Its [`Outcome`] keeps
//!   a proved answer apart from the best so far.
//! - [`Graph::cycles`] and [`Graph::paths`] list lazily, or [on all threads](Cycles::visit).
//!
//! # Which query
//! [`Auto`](algorithm::Auto) answers all of them, on directed and undirected graphs. The bounds are the worst case
//! for n vertices, m edges and length k; what is marked ᵘ takes undirected graphs only.
//!
//! | Question | Query | Named algorithms | Time |
//! |---|---|---|---|
//! | A shortest cycle (the girth) | [`Shortest`] | [`Bfs`] | O(nm); O(m) through a vertex |
//! | One for each component, or for each vertex | [`ShortestPerComponent`], [`ShortestPerVertex`] | | O(nm); linear on rings and small components |
//! | A minimum cycle basis | [`MinimumBasis`]ᵘ | | Polynomial; about linear on a mesh |
//! | A shortest odd cycle | [`ShortestOdd`] | [`ParityBfs`] | O(nm) |
//! | | | [`MatrixPowers`]ᵘ | O(log n) matrix products |
//! | A shortest even cycle | [`ShortestEven`] | [`YusterZwick`]ᵘ | O(n²); exponential in a digraph |
//! | Any even cycle | [`AnyEven`] | [`YusterZwick`]ᵘ | O(n + m); exponential in a digraph |
//! | A cycle of k edges, or of k to h | [`Exactly`], [`Between`] | [`Monien`] | O(k!·nm) |
//! | | | [`ColorCoding`], [`ColorCodingDerandomized`] | 2<sup>O(k)</sup>·nm; times log n if derandomised |
//! | | | [`ColorCodingMatrix`] | 2<sup>O(k)</sup> matrix products |
//! | | | [`WellColored`], [`WellColoredDerandomized`] | k<sup>O(k)</sup>·nm/64; times log n if derandomised |
//! | | | [`Backtracking`] | O(nᵏ) |
//! | | [`Exactly`], k even | [`YusterZwick`]ᵘ | O(k!·n²) |
//! | | [`Between`] | [`GabowNie`] | O(hᵏ·k!·n²m) |
//! | A cycle of k edges or more | [`AtLeast`] | [`GabowNie`], [`Backtracking`] | O(m) for a fixed k, by `GabowNie` |
//! | A longest cycle or path | [`Longest`], [`LongestPath`] | [`TreeDecomposition`] | Exponential, and improves as it runs |
//! | A long path, not always the longest | [`LongestPath`] | [`BjorklundHusfeldt`]ᵘ | Polynomial |
//! | A path of k edges | [`PathOfLength`] | [`Monien`], [`ColorCoding`], [`ColorCodingDerandomized`], [`Backtracking`] | O(k!·m) by `Monien` |
//! | One to every vertex that has one | [`PathsFrom`] | [`Monien`], [`ColorCoding`], [`ColorCodingDerandomized`] | O(k!·m) by `Monien` |
//! | How many cycles or paths of each length up to k | [`Count`], [`CountPaths`] | [`TreeDecomposition`] | O(nᵏ); up to 10 edges of a cycle, about the paths of k/2 |
//! | How many have no chord | [`Count::chordless`] | | O(nᵏ) |
//! | All of them, one by one | [`Graph::cycles`], [`Cycles::chordless`], [`Graph::paths`] | | O(nᵏ), in linear memory |
//! | Every length that a cycle has | [`CycleLengths`] | [`TreeDecomposition`] | Exponential |
//!
//! A *thin* graph, such as a road map, a maze or a molecule, has a small treewidth w. There [`TreeDecomposition`]
//! answers in w<sup>O(w)</sup>·n time, times k for exact lengths and counts. It takes the queries about parity and given
//! lengths too, but for [`PathsFrom`].
//!
//! A question about one cycle, or a count or list of them, takes `.through(vertex)`. One about paths takes `.from(vertex)`
//! and `.to(vertex)`, or `.from_any(set)` and `.to_any(set)`. Through a vertex, the even and odd queries are exponential in
//! the worst case. Counts and lists take [`.shard(i, n)`](query::Sharded), for running on several machines.
//!
//! # Networks
//! A [`Network`] keeps every edge, with its number, its weight and perhaps its time. It has the same four calls, and
//! its [`graph`](Network::graph) answers the queries above. Those marked ᵈ take directed networks only.
//!
//! | Question | Query | Named algorithms | Time |
//! |---|---|---|---|
//! | A lightest cycle | [`Lightest`] | | O(nm log n) if no weight is negative, or no cycle of a directed network; otherwise exponential |
//! | One of up to k edges | `Lightest.of_length(..=k)` | [`Monien`] | O(k!·nm log n) |
//! | | | [`ColorCoding`] | 2<sup>O(k)</sup>·nm |
//! | A lightest path of k edges | [`LightestPath`] | [`Monien`], [`ColorCoding`] | O(k!·m log n) by `Monien` |
//! | Any negative cycle | [`Negative`]ᵈ | [`BellmanFord`] | O(nm) |
//! | A cycle of least mean weight | [`LeastMean`]ᵈ | [`Howard`] | O(m) for each round |
//! | A shortest cycle, or how many, with parallel edges apart | [`Shortest`], [`Count`] | | O(nm), O(nᵏ) |
//! | How many paths, with parallel edges apart | [`CountPaths`] | | O(nᵏ) |
//! | Cycles `.below(weight)`, `.in_time_order()`ᵈ or in a `.window(span)`ᵈ | [`Restricted`] | | O(mᵏ) |
//!
//! # Features
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `parallel` | yes | Threads for long searches |
//! | `io` | yes | The `io` module, which reads graph files |
//! | `petgraph` | no | `from_petgraph`, for the graphs of petgraph 0.8 |
//!
//! [`AnyEven`]: query::AnyEven
//! [`AtLeast`]: query::AtLeast
//! [`Between`]: query::Between
//! [`Count`]: query::Count
//! [`Count::chordless`]: query::Count::chordless
//! [`CountPaths`]: query::CountPaths
//! [`CycleLengths`]: query::CycleLengths
//! [`Exactly`]: query::Exactly
//! [`LeastMean`]: query::LeastMean
//! [`Lightest`]: query::Lightest
//! [`LightestPath`]: query::LightestPath
//! [`Longest`]: query::Longest
//! [`LongestPath`]: query::LongestPath
//! [`MinimumBasis`]: query::MinimumBasis
//! [`Negative`]: query::Negative
//! [`PathOfLength`]: query::PathOfLength
//! [`PathsFrom`]: query::PathsFrom
//! [`Restricted`]: query::Restricted
//! [`Shortest`]: query::Shortest
//! [`ShortestEven`]: query::ShortestEven
//! [`ShortestOdd`]: query::ShortestOdd
//! [`ShortestPerComponent`]: query::ShortestPerComponent
//! [`ShortestPerVertex`]: query::ShortestPerVertex
//! [`Backtracking`]: algorithm::Backtracking
//! [`BellmanFord`]: algorithm::BellmanFord
//! [`Bfs`]: algorithm::Bfs
//! [`BjorklundHusfeldt`]: algorithm::BjorklundHusfeldt
//! [`ColorCoding`]: algorithm::ColorCoding
//! [`ColorCodingDerandomized`]: algorithm::ColorCodingDerandomized
//! [`ColorCodingMatrix`]: algorithm::ColorCodingMatrix
//! [`GabowNie`]: algorithm::GabowNie
//! [`Howard`]: algorithm::Howard
//! [`MatrixPowers`]: algorithm::MatrixPowers
//! [`Monien`]: algorithm::Monien
//! [`ParityBfs`]: algorithm::ParityBfs
//! [`TreeDecomposition`]: algorithm::TreeDecomposition
//! [`WellColored`]: algorithm::WellColored
//! [`WellColoredDerandomized`]: algorithm::WellColoredDerandomized
//! [`YusterZwick`]: algorithm::YusterZwick

#![warn(unreachable_pub)]

// The oracle and the property suite, which the unit tests share with `tests/`, name the crate from outside.
#[cfg(test)]
extern crate self as cyclefind;
#[cfg(test)]
#[allow(dead_code, unreachable_pub)]
#[macro_use]
#[path = "../tests/algorithms"]
mod shared_with_tests {
    #[macro_use]
    pub(crate) mod suite;
    pub(crate) mod families;
    pub(crate) mod oracle;
    pub(crate) mod questions;
}
#[cfg(test)]
use shared_with_tests::{families, oracle, questions, suite};

pub mod algorithm;
mod auto;
mod engine;
mod error;
mod graph;
#[cfg(feature = "io")]
pub mod io;
mod list;
pub mod query;
mod reason;
mod search;
#[cfg(feature = "serde")]
mod stored;
mod structure;
mod vertex;

pub use error::Error;
pub use graph::{
    DiGraph, DiNetwork, Directed, Direction, ExactTime, Graph, GraphBuilder, Labels, Network, NetworkBuilder,
    UnGraph, UnNetwork, Undirected,
};
pub use list::{Cycles, ListWhere, NetworkCycles, NetworkPaths, Paths};
pub use query::answers::{Counts, Cycle, Path};
pub use query::contract::Query;
pub use query::network_answers::{NetworkCycle, NetworkPath};
pub use reason::Reason;
pub use search::{Algorithm, CancelToken, Control, Method, Outcome, Progress, Report, Search};
pub use vertex::{EdgeId, MAX_EDGES, MAX_VERTICES, Vertex};

#[cfg(all(doctest, feature = "io"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
