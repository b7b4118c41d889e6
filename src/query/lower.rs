//! The `Request` that each public query stands for, and the types of its answers.

use std::borrow::Cow;

use super::answers::{Counts, Cycle, Path};
use super::contract::Query;
use super::cycles::*;
use super::network_answers::{NetworkCycle, NetworkPath};
use super::paths::*;
use super::request::{About, Request, Want};
use super::sets::*;
use super::shard::Sharded;
use super::spec::{Goal, Lengths};
use super::weights::*;
use crate::error::Error;
use crate::graph::{Directed, Direction, Graph, Undirected};

/// A query of this crate. The trait is `pub` because it bounds public types, and it is not exported.
pub trait Lower {
    /// The type that a named algorithm must list in order to take this query.
    type Form;
    /// The answer on a network.
    type NetworkAnswer;

    /// The query as data.
    fn request(&self) -> Cow<'_, Request>;
}

/// A query that has a meaning in the direction `D`.
pub(crate) trait Suits<D> {}

/// A row has the query, its direction unless it takes both, and then its answers on a graph, if it needs no weights, and
/// on a network.
macro_rules! bare_queries {
    ($($query:ty $(where $direction:ty)?: $about:ident, $want:expr, $($it:pat_param)? => $lengths:expr, [$($answer:ty)?], $on_network:ty;)+) => {$(
        impl Lower for $query {
            type Form = Self;
            type NetworkAnswer = $on_network;

            #[inline]
            fn request(&self) -> Cow<'_, Request> {
                $(let $it = *self;)?
                Cow::Owned(Request::new(stringify!($query), About::$about, $want, $lengths))
            }
        }

        bare_queries!(@suits $query $(, $direction)?);
        $(on_graphs!([] $query => $answer);)?
    )+};
    (@suits $query:ty) => { impl<D> Suits<D> for $query {} };
    (@suits $query:ty, $direction:ty) => { impl Suits<$direction> for $query {} };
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
    Negative where Directed: Cycles, Want::Negative, => Lengths::ANY, [], Option<NetworkCycle>;
    LeastMean where Directed: Cycles, Want::LeastMean, => Lengths::ANY, [], Option<NetworkCycle>;

    ShortestPerComponent: Cycles, Want::PerComponent, => Lengths::ANY, [Vec<Cycle>], Vec<NetworkCycle>;
    ShortestPerVertex: Cycles, Want::PerVertex { with_cycles: false }, => Lengths::ANY, [Vec<Option<usize>>], Vec<Option<usize>>;
    WithCycles<ShortestPerVertex>: Cycles, Want::PerVertex { with_cycles: true }, => Lengths::ANY, [Vec<Cycle>], Vec<NetworkCycle>;
    MinimumBasis where Undirected: Cycles, Want::Basis, => Lengths::ANY, [Vec<Cycle>], ();

    PathOfLength: Paths, Want::One(Goal::Any), PathOfLength(k) => Lengths::exactly(k), [Option<Path>], Option<NetworkPath>;
    LongestPath: Paths, Want::One(Goal::Longest), => Lengths::ANY, [Option<Path>], Option<NetworkPath>;
    CountPaths: Paths, Want::Count, CountPaths(k) => Lengths::between(0, k), [Counts], Counts;
    LightestPath: Paths, Want::Lightest, LightestPath(k) => Lengths::exactly(k), [], Option<NetworkPath>;
}

impl Lower for PathsFrom {
    type Form = Self;
    type NetworkAnswer = Vec<NetworkPath>;

    fn request(&self) -> Cow<'_, Request> {
        let request = Request::new("PathsFrom", About::Paths, Want::EachEnd, Lengths::exactly(self.length));
        Cow::Owned(Request { starts: Some(vec![self.start]), ..request })
    }
}

impl<D> Suits<D> for PathsFrom {}
on_graphs!([] PathsFrom => Vec<Path>);

/// A row has a type that wraps a query, and the fields that it sets in that query's request.
macro_rules! wrappers {
    ($($wrapper:ident: |$it:ident| $($field:ident: $value:expr),+;)+) => {$(
        impl<Q: Lower> Lower for $wrapper<Q> {
            type Form = Self;
            type NetworkAnswer = Q::NetworkAnswer;

            fn request(&self) -> Cow<'_, Request> {
                let $it = self;
                Cow::Owned(Request { $($field: $value,)+ ..self.query().request().into_owned() })
            }
        }

        impl<Q: Suits<D>, D> Suits<D> for $wrapper<Q> {}
    )+};
}

wrappers! {
    Through: |it| through: Some(it.vertex());
    Chordless: |_it| is_chordless: true;
    Sharded: |it| shard: it.shard;
    WithEnds: |it| starts: it.starts().map(Vec::from), ends: it.ends().map(Vec::from);
    Restricted: |it| lengths: it.spec.lengths, through: it.vertex(), below: it.weight_limit(), window: it.time_window();
}

on_graphs!([Q: Query + Lower] Through<Q> => Q::Answer);
on_graphs!([Q: Query + Lower] Chordless<Q> => Q::Answer);
on_graphs!([Q: Query + Lower] Sharded<Q> => Q::Answer);
on_graphs!([Q: Query + Lower] WithEnds<Q> => Q::Answer);
