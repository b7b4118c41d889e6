//! The `Request` that each public query stands for, and the types of its answers.

use std::borrow::Cow;

use super::answers::{Counts, Cycle, Path};
use super::conditions::Where;
use super::contract::Query;
use super::cycles::*;
use super::few::Few;
use super::network_answers::{NetworkCycle, NetworkPath};
use super::paths::*;
use super::place_counts::{EdgeCounts, VertexCounts};
use super::places::*;
use super::request::{About, Request, Want};
use super::sets::*;
use super::shard::Sharded;
use super::spec::{Goal, Lengths};
use super::weights::*;
use crate::error::Error;
use crate::graph::{Directed, Direction, Graph, Undirected};
use crate::vertex::{EdgeId, Vertex};

/// A query of this crate. The trait is `pub` because it bounds public types, and it is not exported.
pub trait Lower {
    /// The type that a named algorithm must list in order to take this query.
    type Form;
    /// The answer on a network.
    type NetworkAnswer;

    /// The query as data.
    fn request(&self) -> Cow<'_, Request<'_>>;
}

/// A query that holds no closure, and so can become a [`Where`] of any lifetime. It is `pub` as `Lower` is.
pub trait ClosureFree {
    /// The query without its conditions.
    type Bare;

    /// The query as data.
    fn to_request(&self) -> Request<'static>;
}

/// A query that has a meaning in the direction `D`.
pub(crate) trait Suits<D> {}

/// A row has the query, its direction unless it takes both, and then its answers on a graph, if it needs no weights, and
/// on a network.
macro_rules! bare_queries {
    ($($query:ty $(where $direction:ty)?: $about:ident, $want:expr, $($it:pat_param)? => $lengths:expr, [$($answer:ty)?], $on_network:ty;)+) => {$(
        impl ClosureFree for $query {
            type Bare = Self;

            #[inline]
            fn to_request(&self) -> Request<'static> {
                $(let $it = *self;)?
                Request::new(stringify!($query), About::$about, $want, $lengths)
            }
        }

        lower!([] $query => $on_network);
        bare_queries!(@suits $query $(, $direction)?);
        $(on_graphs!([] $query => $answer);)?
    )+};
    (@suits $query:ty) => { impl<D> Suits<D> for $query {} };
    (@suits $query:ty, $direction:ty) => { impl Suits<$direction> for $query {} };
}

macro_rules! lower {
    ([$($generics:tt)*] $query:ty => $on_network:ty) => {
        impl<$($generics)*> Lower for $query {
            type Form = Self;
            type NetworkAnswer = $on_network;

            #[inline]
            fn request(&self) -> Cow<'_, Request<'_>> {
                Cow::Owned(self.to_request())
            }
        }
    };
}

macro_rules! on_graphs {
    ([$($generics:tt)*] $query:ty => $answer:ty) => {
        impl<$($generics)*> Query for $query {
            type Answer = $answer;

            fn validate<D: Direction>(&self, graph: &Graph<D>) -> Result<(), Error> {
                self.request().validate(&graph.subject())
            }
        }
    };
}

bare_queries! {
    AnyCycle: Cycles, Want::One(Goal::Any), => Lengths::ANY, [Option<Cycle>], Option<NetworkCycle>;
    Shortest: Cycles, Want::One(Goal::Shortest), => Lengths::ANY, [Option<Cycle>], Option<NetworkCycle>;
    ShortestEven: Cycles, Want::One(Goal::Shortest), => Lengths::EVEN, [Option<Cycle>], Option<NetworkCycle>;
    ShortestOdd: Cycles, Want::One(Goal::Shortest), => Lengths::ODD, [Option<Cycle>], Option<NetworkCycle>;
    AnyEven: Cycles, Want::One(Goal::Any), => Lengths::EVEN, [Option<Cycle>], Option<NetworkCycle>;
    Exactly: Cycles, Want::One(Goal::Any), Exactly(k) => Lengths::exactly(k), [Option<Cycle>], Option<NetworkCycle>;
    Between: Cycles, Want::One(Goal::Any), Between(k, h) => Lengths::between(k, h), [Option<Cycle>], Option<NetworkCycle>;
    AtLeast: Cycles, Want::One(Goal::Any), AtLeast(k) => Lengths::ANY.at_least(k), [Option<Cycle>], Option<NetworkCycle>;
    Longest: Cycles, Want::One(Goal::Longest), => Lengths::ANY, [Option<Cycle>], Option<NetworkCycle>;
    Count: Cycles, Want::Count, Count(k) => Lengths::between(0, k), [Counts], Counts;
    CycleLengths: Cycles, Want::Lengths, => Lengths::ANY, [Vec<usize>], Vec<usize>;
    Lightest: Cycles, Want::Lightest, => Lengths::ANY, [], Option<NetworkCycle>;
    Heaviest: Cycles, Want::Heaviest, => Lengths::ANY, [], Option<NetworkCycle>;
    Negative where Directed: Cycles, Want::Negative, => Lengths::ANY, [], Option<NetworkCycle>;
    LeastMean where Directed: Cycles, Want::LeastMean, => Lengths::ANY, [], Option<NetworkCycle>;

    ShortestPerComponent: Cycles, Want::PerComponent, => Lengths::ANY, [Vec<Cycle>], Vec<NetworkCycle>;
    ShortestPerVertex: Cycles, Want::PerVertex { with_cycles: false }, => Lengths::ANY, [Vec<Option<usize>>], Vec<Option<usize>>;
    WithCycles<ShortestPerVertex>: Cycles, Want::PerVertex { with_cycles: true }, => Lengths::ANY, [Vec<Cycle>], Vec<NetworkCycle>;
    ShortestPerEdge: Cycles, Want::PerEdge, => Lengths::ANY, [Vec<((Vertex, Vertex), Cycle)>], Vec<((Vertex, Vertex), NetworkCycle)>;
    CyclicComponents: Cycles, Want::Components, => Lengths::ANY, [Vec<Vec<Vertex>>], Vec<Vec<Vertex>>;
    MinimumBasis where Undirected: Cycles, Want::Basis, => Lengths::ANY, [Vec<Cycle>], Vec<NetworkCycle>;
    FeedbackEdges where Directed: Cycles, Want::Feedback, => Lengths::ANY, [Vec<(Vertex, Vertex)>], Vec<EdgeId>;

    PathOfLength: Paths, Want::One(Goal::Any), PathOfLength(k) => Lengths::exactly(k), [Option<Path>], Option<NetworkPath>;
    ShortestPath: Paths, Want::One(Goal::Shortest), => Lengths::ANY.at_least(1), [Option<Path>], Option<NetworkPath>;
    LongestPath: Paths, Want::One(Goal::Longest), => Lengths::ANY, [Option<Path>], Option<NetworkPath>;
    CountPaths: Paths, Want::Count, CountPaths(k) => Lengths::between(0, k), [Counts], Counts;
    HeaviestPath: Paths, Want::Heaviest, => Lengths::ANY.at_least(1), [], Option<NetworkPath>;
    LightestPath: Paths, Want::Lightest, LightestPath(k) => Lengths::exactly(k), [], Option<NetworkPath>;
}

impl ClosureFree for PathsFrom {
    type Bare = Self;

    fn to_request(&self) -> Request<'static> {
        let request = Request::new("PathsFrom", About::Paths, Want::EachEnd, Lengths::exactly(self.length));
        Request { starts: Some(Few::One(self.start)), ..request }
    }
}

lower!([] PathsFrom => Vec<NetworkPath>);
impl<D> Suits<D> for PathsFrom {}
on_graphs!([] PathsFrom => Vec<Path>);

impl ClosureFree for RelevantCycles {
    type Bare = Self;

    #[inline]
    fn to_request(&self) -> Request<'static> {
        Request {
            is_relevant: true,
            ..Request::new("RelevantCycles", About::Cycles, Want::All, Lengths::ANY)
        }
    }
}

lower!([] RelevantCycles => Vec<NetworkCycle>);
impl Suits<Undirected> for RelevantCycles {}
on_graphs!([] RelevantCycles => Vec<Cycle>);

/// These have no values, and stand only in a `Where`.
macro_rules! markers {
    ($($query:ty => $answer:ty;)+) => {$(
        impl Lower for $query {
            type Form = Self;
            type NetworkAnswer = $answer;

            fn request(&self) -> Cow<'_, Request<'_>> {
                match *self {}
            }
        }

        impl<D> Suits<D> for $query {}

        impl Query for $query {
            type Answer = $answer;
        }
    )+};
}

markers! {
    CountPerVertex => VertexCounts;
    CountPerEdge => EdgeCounts;
}

/// A row has a type that wraps a query, and the fields that it sets in that query's request.
macro_rules! wrappers {
    ($($wrapper:ident: |$it:ident| $($field:ident: $value:expr),+;)+) => {$(
        impl<Q: ClosureFree> ClosureFree for $wrapper<Q> {
            type Bare = Q::Bare;

            fn to_request(&self) -> Request<'static> {
                let $it = self;
                Request { $($field: $value,)+ ..self.query().to_request() }
            }
        }

        lower!([Q: ClosureFree + Lower] $wrapper<Q> => Q::NetworkAnswer);
        impl<Q: Suits<D>, D> Suits<D> for $wrapper<Q> {}
    )+};
}

wrappers! {
    Through: |it| through: Some(it.vertex());
    Chordless: |_it| is_chordless: true;
    Sharded: |it| shard: it.shard;
    WithEnds: |it| starts: it.starts.clone(), ends: it.ends.clone();
    Restricted: |it| of_length: it.of_length, through: it.vertex(), below: it.weight_limit(), window: it.time_window();
}

on_graphs!([Q: Query + ClosureFree + Lower] Through<Q> => Q::Answer);
on_graphs!([Q: Query + ClosureFree + Lower] Chordless<Q> => Q::Answer);
on_graphs!([Q: Query + ClosureFree + Lower] Sharded<Q> => Q::Answer);
on_graphs!([Q: Query + ClosureFree + Lower] WithEnds<Q> => Q::Answer);
on_graphs!([Q: Query + Lower] Where<'_, Q> => Q::Answer);
on_graphs!([Q: Query + Lower] &Where<'_, Q> => Q::Answer);

impl<Q: Lower> Lower for Where<'_, Q> {
    type Form = Q;
    type NetworkAnswer = Q::NetworkAnswer;

    #[inline]
    fn request(&self) -> Cow<'_, Request<'_>> {
        Cow::Borrowed(&self.request)
    }
}

impl<Q: Lower> Lower for &Where<'_, Q> {
    type Form = Q;
    type NetworkAnswer = Q::NetworkAnswer;

    #[inline]
    fn request(&self) -> Cow<'_, Request<'_>> {
        Cow::Borrowed(&self.request)
    }
}
