//! What makes a question about a network a `Query` on the graph inside it.

use super::answers::{NetworkCycle, NetworkPath};
use super::questions::{LeastMean, Lightest, Negative, Restricted};
use super::spec::NetworkSpec;
use crate::error::Error;
use crate::graph::{Direction, Graph, Network};
use crate::query::answers::Counts;
use crate::query::contract::Query;
use crate::query::cycles::{Count, Shortest, Through};
use crate::query::paths::{CountPaths, LightestPath, WithEnds};
use crate::query::shard::{Shard, Sharded};
use crate::query::spec::{CycleSpec, Lengths, PathSpec};

/// A question together with the network that it is about. [`Network::search`] makes the pair, and puts it to the
/// network's graph like any other [`Query`]. You need to name it only to write an [`Algorithm`](crate::Algorithm):
///
/// ```
/// use cyclefind::query::{Negative, OnNetwork};
/// use cyclefind::{Algorithm, Control, DiGraph, DiNetwork, Directed, Error, NetworkCycle, Outcome};
///
/// /// Looks for a negative loop, and leaves the rest to the crate.
/// struct LoopsFirst;
///
/// impl Algorithm<OnNetwork<'_, Negative, Directed>, Directed> for LoopsFirst {
///     fn solve(
///         &self,
///         graph: &DiGraph,
///         query: &OnNetwork<'_, Negative, Directed>,
///         control: &Control,
///     ) -> Result<Outcome<Option<NetworkCycle>>, Error> {
///         let network = query.network();
///         for &vertex in graph.loops() {
///             if let Some(edge) = network.edges_between(vertex, vertex).find(|&edge| network.weight(edge) < Some(0.0)) {
///                 return Ok(Outcome::Proved(Some(NetworkCycle::new(network, vertex, vec![edge])?)));
///             }
///         }
///         cyclefind::algorithm::BellmanFord.solve(graph, query, control)
///     }
/// }
///
/// let network = DiNetwork::from_edges([(0, 1, 2.0), (1, 1, -1.0)])?;
/// assert_eq!(network.search(Negative).using(LoopsFirst).run()?.into_proved()?.unwrap().edge_ids(), [1]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct OnNetwork<'n, Q, D: Direction> {
    network: &'n Network<D>,
    query: Q,
}

impl<'n, Q, D: Direction> OnNetwork<'n, Q, D> {
    pub(crate) fn new(network: &'n Network<D>, query: Q) -> Self {
        Self { network, query }
    }

    /// The network.
    pub fn network(&self) -> &'n Network<D> {
        self.network
    }

    /// The question.
    pub fn query(&self) -> &Q {
        &self.query
    }
}

macro_rules! on_network {
    ($($($query:ty),+ => $answer:ty, $spec:ty, |$it:pat_param| $make:expr, |$network:ident| $checked_on:expr;)*) => {$($(
        impl<D: Direction> OnNetwork<'_, $query, D> {
            pub(crate) fn spec(&self) -> $spec {
                let $it = &self.query;
                $make
            }
        }

        impl<D: Direction> Query for OnNetwork<'_, $query, D> {
            type Answer = $answer;

            fn validate<E: Direction>(&self, _: &Graph<E>) -> Result<(), Error> {
                let $network = self.network;
                self.spec().validate($checked_on)
            }
        }
    )+)*};
}

on_network! {
    Lightest, Negative, LeastMean => Option<NetworkCycle>,
        NetworkSpec, |_| NetworkSpec::of(CycleSpec::anywhere(Lengths::ANY)), |network| network;
    Shortest, Through<Shortest> => Option<NetworkCycle>,
        NetworkSpec, |query| NetworkSpec::of(query.spec()), |network| network;
    Count, Through<Count> => Counts, NetworkSpec, |query| NetworkSpec::of(query.spec()), |network| network;
    Restricted<Lightest>, Restricted<Shortest> => Option<NetworkCycle>, NetworkSpec, |query| query.spec, |network| network;
    Restricted<Count> => Counts, NetworkSpec, |query| query.spec, |network| network;
    LightestPath, WithEnds<LightestPath> => Option<NetworkPath>, PathSpec<'_>, |query| query.spec(), |network| network.graph();
    CountPaths, WithEnds<CountPaths> => Counts, PathSpec<'_>, |query| query.spec(), |network| network.graph();
}

macro_rules! sharded_on_network {
    ($($($query:ty),+ => $spec:ty, |$it:ident| $make:expr;)*) => {$($(
        impl<D: Direction> OnNetwork<'_, Sharded<$query>, D> {
            pub(crate) fn spec(&self) -> ($spec, Shard) {
                let $it = self.query.query();
                ($make, self.query.shard)
            }
        }

        impl<D: Direction> Query for OnNetwork<'_, Sharded<$query>, D> {
            type Answer = Counts;

            fn validate<E: Direction>(&self, graph: &Graph<E>) -> Result<(), Error> {
                self.query.shard.validate()?;
                OnNetwork::new(self.network, self.query.query().clone()).validate(graph)
            }
        }
    )+)*};
}

sharded_on_network! {
    Count, Through<Count> => NetworkSpec, |query| NetworkSpec::of(query.spec());
    Restricted<Count> => NetworkSpec, |query| query.spec;
    CountPaths, WithEnds<CountPaths> => PathSpec<'_>, |query| query.spec();
}
