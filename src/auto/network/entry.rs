//! The two calls by which every question about a network is asked.

use crate::auto::Auto;
use crate::error::Error;
#[cfg(feature = "io")]
use crate::graph::{Directed, Undirected};
use crate::graph::{Direction, Network};
#[cfg(feature = "io")]
use crate::io::AnyNetwork;
use crate::query::OnNetwork;
use crate::query::contract::Query;
use crate::search::{Algorithm, Search};

impl<D: Direction> Network<D> {
    /// Answers a query exactly, however long it takes. The [front page](crate#networks) lists those that a network
    /// takes; the others go to its [`graph`](Self::graph).
    ///
    /// # Errors
    /// If the query names an unknown vertex or a reversed range, or asks for times that the network lacks.
    pub fn find<'n, Q>(&'n self, query: Q) -> Result<<OnNetwork<'n, Q, D> as Query>::Answer, Error>
    where
        OnNetwork<'n, Q, D>: Query,
        Auto: Algorithm<OnNetwork<'n, Q, D>, D>,
    {
        self.search(query).run()?.into_proved()
    }

    /// Sets up a search for which you can choose the algorithm, a timeout, threads and more.
    ///
    /// ```
    /// use std::time::Duration;
    /// use cyclefind::{UnNetwork, algorithm::Monien, query::LightestPath};
    ///
    /// let ring = UnNetwork::from_edges((0..9).map(|i| (i, (i + 1) % 9, f64::from(i))))?;
    /// let outcome = ring.search(LightestPath(3).from(1)).using(Monien).timeout(Duration::from_secs(60)).run()?;
    /// assert_eq!(outcome.into_proved()?.unwrap().vertices(), [1, 2, 3, 4]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn search<'n, Q>(&'n self, query: Q) -> Search<'n, OnNetwork<'n, Q, D>, D, Auto>
    where
        OnNetwork<'n, Q, D>: Query,
    {
        Search::new(self.graph(), OnNetwork::new(self, query), Auto)
    }
}

#[cfg(feature = "io")]
impl AnyNetwork {
    /// As [`Network::find`], for a query that both directions can answer. For any other call, match on the network.
    ///
    /// ```
    /// use cyclefind::{io::Options, query::Lightest};
    ///
    /// let file = Options::new().weight("km").read_from("from,to,km\na,b,3\nb,a,4\n".as_bytes())?;
    /// let network = file.network().unwrap();
    /// assert_eq!((network.is_directed(), network.vertex_count(), network.edge_count()), (false, 2, 2));
    /// assert_eq!(network.find(Lightest)?.unwrap().weight(), 7.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `Network::find`.
    pub fn find<'n, Q, A>(&'n self, query: Q) -> Result<A, Error>
    where
        OnNetwork<'n, Q, Directed>: Query<Answer = A>,
        OnNetwork<'n, Q, Undirected>: Query<Answer = A>,
        Auto: Algorithm<OnNetwork<'n, Q, Directed>, Directed>
            + Algorithm<OnNetwork<'n, Q, Undirected>, Undirected>,
    {
        match self {
            Self::Directed(network) => network.find(query),
            Self::Undirected(network) => network.find(query),
        }
    }
}
