//! What makes a question about a network a `Query` on the graph inside it.

use super::contract::Query;
use super::findings::FromFindings;
use super::lower::Lower;
use crate::error::Error;
use crate::graph::{Direction, Graph, Network};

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

impl<Q: Lower<NetworkAnswer: FromFindings>, D: Direction> Query for OnNetwork<'_, Q, D> {
    type Answer = Q::NetworkAnswer;

    fn validate<E: Direction>(&self, _: &Graph<E>) -> Result<(), Error> {
        self.query.request().validate(&self.network.subject())
    }
}

/// As [`OnNetwork`], for a network whose direction is known only at run time. `io::AnyNetwork::search` makes it.
#[cfg(feature = "io")]
#[derive(Clone, Copy, Debug)]
pub struct OnAnyNetwork<'n, Q>(pub(crate) Either<'n, Q>);

#[cfg(feature = "io")]
#[derive(Clone, Copy, Debug)]
pub(crate) enum Either<'n, Q> {
    Directed(OnNetwork<'n, Q, crate::graph::Directed>),
    Undirected(OnNetwork<'n, Q, crate::graph::Undirected>),
}

#[cfg(feature = "io")]
impl<Q: Lower<NetworkAnswer: FromFindings>> Query for OnAnyNetwork<'_, Q> {
    type Answer = Q::NetworkAnswer;
}

/// A question about a [`LiveNetwork`](crate::LiveNetwork), whose `search` makes it.
#[derive(Clone, Copy, Debug)]
pub struct OnLiveNetwork<Q>(pub(crate) Q);

impl<Q: Lower<NetworkAnswer: FromFindings>> Query for OnLiveNetwork<Q> {
    type Answer = Q::NetworkAnswer;
}
