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
//! assert_eq!(petersen.cycles(..).avoiding([0]).through_edge(1, 2).total()?, 8);
//! # Ok::<(), cyclefind::Error>(())
//! ```
//!
//! Build a [`Graph`], and then:
//!
//! - [`Graph::find`] answers a [query] exactly, and chooses the method.
//! - [`Graph::search`] also takes an [algorithm], a timeout or a [step limit](Search::step_limit), a cancel token,
//!   threads and a seed. Its [`Outcome`] keeps a proved answer apart from the best so far.
//! - [`Graph::cycles`] and [`Graph::paths`] list lazily, [shortest first](Cycles::shortest_first) if you like, or
//!   [on all threads](Cycles::visit). Ask a list for its [`total`](Cycles::total), since [`Iterator::count`] takes an error for
//!   an item.
//!
//! # From a question to its call
//! | You want to know | Ask |
//! |---|---|
//! | Whether imports have a cycle, and why | [`AnyCycle`], [`ShortestPerComponent`], `Shortest.through(module)` |
//! | Which modules are tangled, and which imports to remove | [`CyclicComponents`], [`FeedbackEdges`] |
//! | Which payments make a ring within a week | `network.cycles(..=6).window(week)` |
//! | Whether the latest payment closes one | The same on a [`LiveNetwork`], with `.through_edge_id(edge)` |
//! | Which accounts, or bits of a code, are on the most short cycles | [`Count(8).per_vertex()`](query::CountPerVertex), or [`.per_edge()`](query::CountPerEdge) |
//! | The twenty best rings of trades | `network.cycles(2..=5).below(0.0).lightest_first().take(20)` |
//! | The best routes between two places | `network.paths(..).from(a).to(b).lightest_first()` |
//! | A round trip of about 10 km | `AnyCycle.through(home).above(9.9).below(10.1)` |
//! | The rings of a molecule, or of a glass | [`RelevantCycles`], [`MinimumBasis`], `Count(20).isometric()` |
//! | The girth of a code, and how many short cycles it has | [`Shortest`], [`ShortestPerVertex`], [`Count(10)`](query::Count) |
//!
//! # Every query
//! [`Auto`](algorithm::Auto) answers all of them. The bounds are the worst case for n vertices, m edges and length k. What is
//! marked ᵘ takes undirected graphs only, and what is marked ᵈ directed ones.
//!
//! | Question | Query | Named algorithms | Time |
//! |---|---|---|---|
//! | Any cycle | [`AnyCycle`] | | O(n + m) |
//! | A shortest cycle (the girth) | [`Shortest`] | [`Bfs`] | O(nm); O(m) through a vertex |
//! | One for each component, vertex or edge | [`ShortestPerComponent`], [`ShortestPerVertex`], [`ShortestPerEdge`] | | O(nm) |
//! | The components that have a cycle | [`CyclicComponents`] | | O(n + m) |
//! | A minimum cycle basis, by weight on a network | [`MinimumBasis`]ᵘ | | Polynomial; about linear on a mesh |
//! | The cycles that are in any minimum basis by length | [`RelevantCycles`]ᵘ | | The same, and the size of the answer |
//! | The fewest or lightest edges that break all cycles | [`FeedbackEdges`]ᵈ | | Exponential, and improves as it runs |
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
//! | A path of fewest edges | [`ShortestPath`] | | O(n + m) |
//! | A path of k edges | [`PathOfLength`] | [`Monien`], [`ColorCoding`], [`ColorCodingDerandomized`], [`Backtracking`] | O(k!·m) by `Monien` |
//! | One to every vertex that has one | [`PathsFrom`] | [`Monien`], [`ColorCoding`], [`ColorCodingDerandomized`] | O(k!·m) by `Monien` |
//! | How many cycles or paths of each length up to k | [`Count`], [`CountPaths`] | [`TreeDecomposition`] | O(nᵏ); up to 10 edges of a cycle, about the paths of k/2 |
//! | The same for the cycles through each vertex or edge | [`Count::per_vertex`](query::CountPerVertex), [`Count::per_edge`](query::CountPerEdge) | | A few times the total's |
//! | All of them, one by one | [`Graph::cycles`], [`Graph::paths`] | | O(nᵏ), in linear memory |
//! | The shortest few | A list with [`shortest_first`](Cycles::shortest_first), and [`take`](Iterator::take) | | Follows the number taken |
//! | Every length that a cycle has | [`CycleLengths`] | [`TreeDecomposition`] | Exponential |
//!
//! A *thin* graph, such as a road map, a maze or a molecule, has a small treewidth w. There [`TreeDecomposition`]
//! answers in w<sup>O(w)</sup>·n time, times k for exact lengths and counts. It takes the queries about parity and given
//! lengths too, but for [`PathsFrom`].
//!
//! # Conditions
//! Queries and lists take the same conditions, which chain in any order and prune the search: vertices and edges to pass or
//! to avoid, a range of lengths, no chords or short cuts, and on a network, limits on weight, time order and tests of your own. [`Where`]
//! lists them. The bounds on this page are for bare queries: a condition can make one exponential, as `through` does the even
//! and odd ones.
//!
//! A question about paths also takes `.from(vertex)` and `.to(vertex)`, or `.from_any(set)` and `.to_any(set)`. Counts and
//! lists take [`.shard(i, n)`](query::Sharded), for running on several machines.
//!
//! # Networks
//! A [`Network`] keeps every edge, with its number, its weight and perhaps its time. It has the same four calls, and answers
//! the queries above with parallel edges apart, and with the edges and the weight of each witness. It also answers these.
//!
//! | Question | Query | Named algorithms | Time |
//! |---|---|---|---|
//! | A lightest cycle | [`Lightest`] | | O(nm log n) if no weight is negative, or no cycle of a directed network; otherwise exponential |
//! | One of up to k edges | `Lightest.of_length(..=k)` | [`Monien`] | O(k!·nm log n) |
//! | | | [`ColorCoding`] | 2<sup>O(k)</sup>·nm |
//! | A lightest path of k edges | [`LightestPath`] | [`Monien`], [`ColorCoding`] | O(k!·m log n) by `Monien` |
//! | One of any length, or in a range | [`LightestPath::within`] | | Polynomial if the range has no end and no weight is negative, or no cycle of a directed network |
//! | The lightest few | A list with [`lightest_first`](NetworkCycles::lightest_first), and [`take`](Iterator::take) | | Follows the number taken, where the lightest is polynomial |
//! | A heaviest cycle or path | [`Heaviest`], [`HeaviestPath`] | | Exponential, and improves as it runs; O(n + m) in a DAG |
//! | A cycle of about a given weight | `AnyCycle.above(a).below(b)` | | Exponential; at once on a street map, where such cycles are many |
//! | Any negative cycle | [`Negative`]ᵈ | [`BellmanFord`] | O(nm) |
//! | A cycle of least mean weight | [`LeastMean`]ᵈ | [`Howard`] | O(m) for each round |
//!
//! A [`LiveNetwork`] answers the same while its edges come and go. A question about one edge or vertex then costs only what it
//! explores.
//!
//! # Features
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `parallel` | yes | Threads for long searches |
//! | `io` | yes | The `io` module, which reads graph files, and edge lists as they arrive |
//! | `sat` | yes | A SAT solver, with which `Auto` settles hard cycles and paths through all or nearly all vertices far sooner |
//! | `petgraph` | no | `from_petgraph`, for the graphs of petgraph 0.8 |
//! | `serde` | no | `Serialize` and `Deserialize` for graphs, networks, labels, answers and outcomes. Every later release reads these forms, which `docs/stored.md` describes |
//!
//! The crate runs on `wasm32-unknown-unknown`, on one thread. That target has no clock, so use a step limit for a timeout.
//!
//! [`AnyCycle`]: query::AnyCycle
//! [`AnyEven`]: query::AnyEven
//! [`AtLeast`]: query::AtLeast
//! [`Between`]: query::Between
//! [`Count`]: query::Count
//! [`CountPaths`]: query::CountPaths
//! [`CycleLengths`]: query::CycleLengths
//! [`CyclicComponents`]: query::CyclicComponents
//! [`Exactly`]: query::Exactly
//! [`FeedbackEdges`]: query::FeedbackEdges
//! [`Heaviest`]: query::Heaviest
//! [`HeaviestPath`]: query::HeaviestPath
//! [`LeastMean`]: query::LeastMean
//! [`Lightest`]: query::Lightest
//! [`LightestPath`]: query::LightestPath
//! [`LightestPath::within`]: query::LightestPath::within
//! [`Longest`]: query::Longest
//! [`LongestPath`]: query::LongestPath
//! [`MinimumBasis`]: query::MinimumBasis
//! [`Negative`]: query::Negative
//! [`PathOfLength`]: query::PathOfLength
//! [`PathsFrom`]: query::PathsFrom
//! [`RelevantCycles`]: query::RelevantCycles
//! [`Shortest`]: query::Shortest
//! [`ShortestEven`]: query::ShortestEven
//! [`ShortestOdd`]: query::ShortestOdd
//! [`ShortestPath`]: query::ShortestPath
//! [`ShortestPerComponent`]: query::ShortestPerComponent
//! [`ShortestPerEdge`]: query::ShortestPerEdge
//! [`ShortestPerVertex`]: query::ShortestPerVertex
//! [`Where`]: query::Where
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
mod driver;
mod engine;
mod error;
mod graph;
#[cfg(feature = "io")]
pub mod io;
mod list;
mod live;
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
pub use live::{LiveList, LiveNetwork};
pub use query::answers::{Counts, Cycle, Path};
pub use query::contract::Query;
pub use query::network_answers::{NetworkCycle, NetworkPath};
pub use query::place_counts::{EdgeCounts, VertexCounts};
pub use reason::Reason;
pub use search::{Algorithm, CancelToken, Control, Method, Outcome, Progress, Report, Search};
pub use vertex::{EdgeId, MAX_EDGES, MAX_VERTICES, Vertex};

#[cfg(all(doctest, feature = "io"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

#[cfg(all(doctest, feature = "serde"))]
#[doc = include_str!("../docs/stored.md")]
struct StoredFormsExamples;
