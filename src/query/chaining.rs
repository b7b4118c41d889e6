//! Gives each query the conditions that lead to a `Where`. Those that lead to an older type stand beside that type.

use std::convert::identity;
use std::marker::PhantomData;
use std::ops::RangeBounds;

use super::conditions::{Where, conditions};
use super::cycles::*;
use super::lower::ClosureFree;
use super::paths::*;
use super::places::*;
use super::request::{Per, Request, Want};
use super::sets::*;
use super::shard::Sharded;
use super::spec::Lengths;
use super::weights::*;

impl<Q: ClosureFree<Bare = Q>> Where<'_, Q> {
    /// `query` with no condition yet, for conditions that are chosen at run time.
    ///
    /// ```
    /// use cyclefind::{UnGraph, query::{Shortest, Where}};
    ///
    /// let (graph, start) = (UnGraph::from_edges([(0, 1), (1, 2), (2, 0)])?, Some(2));
    /// let mut query = Where::new(Shortest);
    /// if let Some(vertex) = start {
    ///     query = query.through(vertex);
    /// }
    /// assert_eq!(graph.find(query)?.unwrap().vertices(), [2, 0, 1]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn new(query: Q) -> Self {
        to_where(query)
    }
}

fn to_where<'f, Q: ClosureFree>(query: Q) -> Where<'f, Q::Bare> {
    Where { request: query.to_request(), query: PhantomData }
}

impl LightestPath {
    /// A path of least weight whose number of edges is in a range, and at least 1.
    ///
    /// With no greatest length, this takes polynomial time if no weight is negative, or if the network is directed and no
    /// cycle is.
    ///
    /// ```
    /// use cyclefind::{DiNetwork, query::LightestPath};
    ///
    /// let flights = DiNetwork::from_edges([(0, 1, 40.0), (1, 2, 50.0), (2, 3, 30.0), (0, 2, 200.0)])?;
    /// assert_eq!(flights.find(LightestPath::within(..).from(0).to(3))?.unwrap().weight(), 120.0);
    /// assert_eq!(flights.find(LightestPath::within(..=2).from(0).to(3))?.unwrap().weight(), 230.0);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn within<'f>(lengths: impl RangeBounds<usize>) -> Where<'f, Self> {
        let (mut query, lengths) = (to_where(Self(0)), Lengths::of_condition(&lengths));
        query.request.own_lengths = if lengths.max == 0 && lengths.min == 0 {
            Lengths::exactly(usize::MAX)
        } else {
            lengths.at_least(1)
        };
        query
    }
}

impl<'f, Q> Where<'f, Q> {
    conditions!(identity => Self: through through_all through_edge through_edge_id avoiding avoiding_edges of_length);
    conditions!(identity => Self: chordless isometric below above in_time_order window exact_window allow_equal_times);
    conditions!(identity => Where<'c, Q>: keeping_edges where_steps);
}

/// Each row has types, and the conditions that they get.
macro_rules! chain {
    ($convert:ident: $($($query:ty),+ => $out:ty: $names:tt;)+) => {$($(
        chain!(@one $convert, $query, $out, $names);
    )+)+};
    (@one $convert:ident, $query:ty, $out:ty, [$($name:ident)+]) => {
        impl $query {
            conditions!($convert => $out: $($name)+);
        }
    };
}

chain! { identity:
    Where<'_, PathOfLength>, Where<'_, ShortestPath>, Where<'_, LongestPath>, Where<'_, CountPaths>, Where<'_, LightestPath>,
    Where<'_, HeaviestPath>
        => Self: [from to from_any to_any];
    Where<'_, Count>, Where<'_, CountPaths>, Where<'_, CountPerVertex>, Where<'_, CountPerEdge> => Self: [shard];
}

/// Each row has bare queries, and the conditions that they get besides those that all get.
macro_rules! chain_bare {
    ($($($query:ty),+: $names:tt;)+) => {$($(
        chain_bare!(@one $query, $names);
    )+)+};
    (@one $query:ty, [$($name:ident)*]) => {
        impl $query {
            conditions!(to_where => Where<'static, Self>: $($name)* through_all through_edge through_edge_id avoiding);
            conditions!(to_where => Where<'static, Self>: avoiding_edges above exact_window allow_equal_times);
            conditions!(to_where => Where<'c, Self>: keeping_edges where_steps);
        }
    };
}

chain_bare! {
    Shortest: [of_length chordless isometric];
    Count: [of_length isometric];
    Lightest: [chordless isometric below in_time_order window];
    AnyCycle, ShortestEven, ShortestOdd, AnyEven, Exactly, Between, AtLeast, Longest, CycleLengths:
        [of_length chordless isometric below in_time_order window];
    Heaviest, ShortestPerComponent, ShortestPerVertex, WithCycles<ShortestPerVertex>, ShortestPerEdge, CyclicComponents,
    RelevantCycles:
        [through of_length chordless isometric below in_time_order window];
    Negative, LeastMean,
    PathOfLength, ShortestPath, LongestPath, CountPaths, LightestPath, HeaviestPath, PathsFrom:
        [through of_length chordless below in_time_order window];
}

macro_rules! chain_wrappers {
    ($($wrapper:ident: [$($name:ident)*];)+) => {$(
        impl<Q: ClosureFree> $wrapper<Q> {
            conditions!(to_where => Where<'static, Q::Bare>: $($name)* through_all through_edge through_edge_id avoiding);
            conditions!(to_where => Where<'static, Q::Bare>: avoiding_edges above exact_window allow_equal_times);
            conditions!(to_where => Where<'c, Q::Bare>: keeping_edges where_steps);
        }
    )+};
}

chain_wrappers! {
    Through: [through of_length isometric];
    Chordless: [of_length chordless isometric below in_time_order window];
    Restricted: [chordless isometric];
    WithEnds: [through of_length chordless below in_time_order window];
    Sharded: [shard through of_length chordless isometric below in_time_order window];
}

chain! { to_where:
    MinimumBasis, FeedbackEdges => Where<'static, Self>: [avoiding avoiding_edges];
    MinimumBasis, FeedbackEdges => Where<'c, Self>: [keeping_edges];
    Through<AnyCycle>, Through<ShortestEven>, Through<ShortestOdd>, Through<AnyEven>, Through<Exactly>, Through<Between>,
    Through<AtLeast>, Through<Longest>, Through<CycleLengths>
        => Where<'static, <Self as ClosureFree>::Bare>: [chordless below in_time_order window];
    Through<Shortest> => Where<'static, Shortest>: [chordless];
    Chordless<Through<Count>> => Where<'static, Count>: [through];
    Restricted<Shortest> => Where<'static, Shortest>: [of_length];
    Restricted<Count> => Where<'static, Count>: [of_length];
    Restricted<Lightest> => Where<'static, Lightest>: [below in_time_order window];
    Sharded<CountPaths>, Sharded<WithEnds<CountPaths>> => Where<'static, CountPaths>: [from to from_any to_any];
}

impl<'f> Where<'f, ShortestPerVertex> {
    /// As [`ShortestPerVertex::with_cycles`].
    pub fn with_cycles(self) -> Where<'f, WithCycles<ShortestPerVertex>> {
        Where {
            request: Request { want: Want::PerVertex { with_cycles: true }, ..self.request },
            query: PhantomData,
        }
    }
}

/// Each row has a form of `Count`, with the generics that it needs, the lifetime of its closures and the way to its `Where`.
macro_rules! counts_per_place {
    ($([$($generics:tt)*] $count:ty, $life:lifetime, $convert:ident;)+) => {$(
        impl<$($generics)*> $count {
            /// Counts the cycles through each vertex apart: see [`CountPerVertex`].
            #[inline]
            pub fn per_vertex(self) -> Where<$life, CountPerVertex> {
                Where { request: Request { want: Want::CountPer(Per::Vertex), ..$convert(self).request }, query: PhantomData }
            }

            /// Counts the cycles through each edge apart: see [`CountPerEdge`].
            #[inline]
            pub fn per_edge(self) -> Where<$life, CountPerEdge> {
                Where { request: Request { want: Want::CountPer(Per::Edge), ..$convert(self).request }, query: PhantomData }
            }
        }
    )+};
}

counts_per_place! {
    [] Count, 'static, to_where;
    [] Through<Count>, 'static, to_where;
    [] Restricted<Count>, 'static, to_where;
    [Q: ClosureFree<Bare = Count>] Chordless<Q>, 'static, to_where;
    [Q: ClosureFree<Bare = Count>] Sharded<Q>, 'static, to_where;
    ['f] Where<'f, Count>, 'f, identity;
}
