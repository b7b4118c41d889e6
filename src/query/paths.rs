//! Questions about paths.

use super::few::Few;
use crate::vertex::Vertex;

/// A path of exactly this many edges. Both ends are free until `from` or `to` ties them down.
///
/// A path of no edges is a single vertex.
///
/// ```
/// use cyclefind::{DiGraph, query::PathOfLength};
///
/// let graph = DiGraph::from_edges([(0, 1), (1, 2), (2, 3), (0, 3)])?;
/// let path = graph.find(PathOfLength(2).from_any([0, 1]).to(3))?.unwrap();
/// assert_eq!(path.vertices(), [1, 2, 3]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PathOfLength(pub usize);

/// A path of fewest edges, and at least one. Both ends are free until `from` or `to` ties them down.
///
/// ```
/// use cyclefind::{UnGraph, query::ShortestPath};
///
/// let pentagon = UnGraph::from_edges((0..5).map(|i| (i, (i + 1) % 5)))?;
/// assert_eq!(pentagon.find(ShortestPath.from(0).to(2))?.unwrap().vertices(), [0, 1, 2]);
/// assert_eq!(pentagon.find(ShortestPath.from(0).to(2).through(4))?.unwrap().vertices(), [0, 4, 3, 2]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShortestPath;

/// A longest path. Both ends are free until `from` or `to` ties them down.
///
/// The problem is NP-hard, so on a large graph with cycles set a [`timeout`](crate::Search::timeout): the
/// search then returns the longest path that it has met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LongestPath;

/// How many paths there are of each length from 1 up to this one. Both ends are free until `from` or `to` ties them
/// down. An undirected path that fits in both directions counts once.
///
/// Short lengths are finished first, and a count that is cut short [tells how far](crate::Counts::complete_up_to) it got.
///
/// ```
/// use cyclefind::{UnGraph, query::CountPaths};
///
/// let complete = UnGraph::from_edges((0..20).flat_map(|i| (0..i).map(move |j| (i, j))))?;
/// assert_eq!(complete.find(CountPaths(2))?.of_length(2), 20 * 19 * 18 / 2);
/// assert_eq!(complete.find(CountPaths(19).from(0).to(1))?.of_length(19), (1..=18).product::<u64>());
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CountPaths(pub usize);

/// In a [`Network`](crate::Network), a path of exactly this many edges and least weight. Both ends are free until `from`
/// or `to` ties them down. For a range of lengths, or any, see [`within`](Self::within).
///
/// ```
/// use cyclefind::{UnNetwork, query::LightestPath};
///
/// // 0 -5- 1 -1- 2 -2- 3
/// let network = UnNetwork::from_edges([(0, 1, 5.0), (1, 2, 1.0), (2, 3, 2.0)])?;
/// assert_eq!(network.find(LightestPath(2))?.unwrap().weight(), 3.0);
/// assert_eq!(network.find(LightestPath(2).to(0))?.unwrap().edge_ids(), [1, 0]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LightestPath(pub usize);

/// In a [`Network`](crate::Network), a path of greatest weight that has at least one edge. Both ends are free until `from` or
/// `to` ties them down.
///
/// In a digraph without cycles this is the critical path, and takes linear time. Otherwise it costs what
/// [`Heaviest`](super::Heaviest) does.
///
/// ```
/// use cyclefind::{DiNetwork, query::HeaviestPath};
///
/// // Each task's duration in days.
/// let tasks = DiNetwork::from_edges([(0, 1, 3.0), (1, 3, 2.0), (0, 2, 1.0), (2, 3, 6.0), (3, 4, 1.0)])?;
/// assert_eq!(tasks.find(HeaviestPath)?.unwrap().vertices(), [0, 2, 3, 4]);
/// assert_eq!(tasks.find(HeaviestPath.from(1))?.unwrap().weight(), 3.0);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HeaviestPath;

/// From one start, a path of a given length to every vertex that has one.
///
/// The answer holds one path for each such vertex, in rising order of their last vertices.
///
/// ```
/// use cyclefind::{UnGraph, query::PathsFrom};
///
/// let pentagon = UnGraph::from_edges((0..5).map(|i| (i, (i + 1) % 5)))?;
/// let paths = pentagon.find(PathsFrom { start: 0, length: 3 })?;
/// assert_eq!(paths[0].vertices(), [0, 4, 3, 2]);
/// assert_eq!(paths[1].vertices(), [0, 1, 2, 3]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PathsFrom {
    /// The first vertex of every path.
    pub start: Vertex,
    /// The number of edges of every path.
    pub length: usize,
}

/// A question about only those paths that start or end at given vertices. Made by `from`, `to`, `from_any`
/// and `to_any`, as in `PathOfLength(9).from(0).to(2)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WithEnds<Q> {
    query: Q,
    pub(super) starts: Option<Few<Vertex>>,
    pub(super) ends: Option<Few<Vertex>>,
}

// `from_any` reads as the pair of `to_any`, and is no conversion.
#[allow(clippy::wrong_self_convention)]
impl<Q> WithEnds<Q> {
    /// The path must start at `vertex`. Replaces an earlier choice of start.
    pub fn from(self, vertex: Vertex) -> Self {
        self.from_any([vertex])
    }

    /// The path must end at `vertex`. Replaces an earlier choice of end.
    pub fn to(self, vertex: Vertex) -> Self {
        self.to_any([vertex])
    }

    /// The path must start at one of `vertices`. Replaces an earlier choice of start.
    pub fn from_any(self, vertices: impl IntoIterator<Item = Vertex>) -> Self {
        Self { starts: Some(Few::set_of(vertices)), ..self }
    }

    /// The path must end at one of `vertices`. Replaces an earlier choice of end.
    pub fn to_any(self, vertices: impl IntoIterator<Item = Vertex>) -> Self {
        Self { ends: Some(Few::set_of(vertices)), ..self }
    }

    /// The question without its ends.
    pub fn query(&self) -> &Q {
        &self.query
    }

    /// Where the path may start, in rising order, or `None` if anywhere.
    pub fn starts(&self) -> Option<&[Vertex]> {
        self.starts.as_deref()
    }

    /// Where the path may end, in rising order, or `None` if anywhere.
    pub fn ends(&self) -> Option<&[Vertex]> {
        self.ends.as_deref()
    }
}

macro_rules! ends {
    ($($name:ident),+) => {$(
        #[allow(clippy::wrong_self_convention)]
        impl $name {
            /// The path must start at `vertex`.
            pub fn from(self, vertex: Vertex) -> WithEnds<Self> {
                self.from_any([vertex])
            }

            /// The path must end at `vertex`.
            pub fn to(self, vertex: Vertex) -> WithEnds<Self> {
                self.to_any([vertex])
            }

            /// The path must start at one of `vertices`.
            pub fn from_any(self, vertices: impl IntoIterator<Item = Vertex>) -> WithEnds<Self> {
                WithEnds { query: self, starts: Some(Few::set_of(vertices)), ends: None }
            }

            /// The path must end at one of `vertices`.
            pub fn to_any(self, vertices: impl IntoIterator<Item = Vertex>) -> WithEnds<Self> {
                WithEnds { query: self, starts: None, ends: Some(Few::set_of(vertices)) }
            }
        }
    )+};
}

ends!(PathOfLength, ShortestPath, LongestPath, CountPaths, LightestPath, HeaviestPath);
