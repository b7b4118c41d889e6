//! Questions about cycles.

use crate::vertex::Vertex;

/// Any cycle at all. It is of most use with [conditions](super::Where).
///
/// ```
/// use cyclefind::{DiGraph, query::AnyCycle};
///
/// // 0 <-> 1 -> 2 -> 0
/// let graph = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 0)])?;
/// assert_eq!(graph.find(AnyCycle.through_edge(1, 2))?.unwrap().vertices(), [0, 1, 2]);
/// assert_eq!(graph.find(AnyCycle.avoiding([1]))?, None);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AnyCycle;

/// A shortest cycle. Its length is the girth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shortest;

/// A shortest cycle of even length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShortestEven;

/// A shortest cycle of odd length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShortestOdd;

/// Any cycle of even length. In an undirected graph this takes linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AnyEven;

/// A cycle of exactly this many edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Exactly(pub usize);

/// A cycle whose length lies between these bounds, both included. It need not be the shortest such cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Between(pub usize, pub usize);

/// A cycle of this many edges or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AtLeast(pub usize);

/// A longest cycle. Its length is the circumference.
///
/// The problem is NP-hard, so on a large graph set a [`timeout`](crate::Search::timeout): the search then
/// returns the longest cycle that it has met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Longest;

/// How many cycles there are of each length up to this one.
///
/// Short lengths are finished first, and a count that is cut short [tells how far](crate::Counts::complete_up_to) it got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count(pub usize);

/// Every length that a cycle has, rising. If the search is cut short, those that it has met.
///
/// This is as hard as [`Longest`], so on a large graph that is not thin, set a [`timeout`](crate::Search::timeout).
///
/// ```
/// use cyclefind::{UnGraph, query::CycleLengths};
///
/// // A ring of 8 edges, with a chord that makes two cycles of 5.
/// let graph = UnGraph::from_edges((0..8).map(|i| (i, (i + 1) % 8)).chain([(0, 4)]))?;
/// assert_eq!(graph.find(CycleLengths)?, [5, 8]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CycleLengths;

/// A question about only those cycles that pass through one vertex. Made by `through`, as in
/// `Exactly(8).through(3)`. A cycle in the answer starts at that vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Through<Q> {
    query: Q,
    vertex: Vertex,
}

impl<Q> Through<Q> {
    /// The question without its vertex.
    pub fn query(&self) -> &Q {
        &self.query
    }

    /// The vertex that the cycles must pass through.
    pub fn vertex(&self) -> Vertex {
        self.vertex
    }
}

/// A count of only those cycles whose vertices have no other edge, arc or loop among them. Made by `chordless`.
///
/// ```
/// use cyclefind::{UnGraph, query::Count};
///
/// // 0 - 1
/// // | \ |
/// // 3 - 2
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
/// assert_eq!(graph.find(Count(4).chordless())?.total(), 2);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Chordless<Q> {
    query: Q,
}

impl<Q> Chordless<Q> {
    /// The question about all cycles.
    pub fn query(&self) -> &Q {
        &self.query
    }
}

impl Chordless<Count> {
    /// Asks about only those cycles that pass through `vertex`.
    pub fn through(self, vertex: Vertex) -> Chordless<Through<Count>> {
        self.query.through(vertex).chordless()
    }
}

macro_rules! chordless {
    ($($query:ty),+) => {$(
        impl $query {
            /// Asks about only those cycles that have no chord.
            pub fn chordless(self) -> Chordless<Self> {
                Chordless { query: self }
            }
        }
    )+};
}

chordless!(Count, Through<Count>);

macro_rules! through {
    ($($query:ty),+) => {$(
        impl $query {
            /// Asks about only those cycles that pass through `vertex`.
            pub fn through(self, vertex: Vertex) -> Through<Self> {
                Through { query: self, vertex }
            }
        }
    )+};
}

through!(
    AnyCycle,
    Shortest,
    ShortestEven,
    ShortestOdd,
    AnyEven,
    Exactly,
    Between,
    AtLeast,
    Longest,
    Count,
    CycleLengths
);
