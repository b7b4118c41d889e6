//! The two calls by which every question is asked.

use super::Auto;
use crate::error::Error;
use crate::graph::{Direction, Graph, Network};
use crate::query::OnNetwork;
use crate::query::contract::Query;
use crate::search::{Algorithm, Search};

impl<D: Direction> Graph<D> {
    /// Answers a [query](crate::query) exactly, on all cores and however long it takes.
    ///
    /// ```
    /// use cyclefind::{DiGraph, query::{Exactly, Shortest}};
    ///
    /// let graph = DiGraph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0)])?;
    /// assert_eq!(graph.find(Shortest)?.unwrap().vertices(), [0, 1, 2]);
    /// assert_eq!(graph.find(Exactly(5))?, None);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the query names an unknown vertex or a reversed range.
    pub fn find<Q: Query>(&self, query: Q) -> Result<Q::Answer, Error>
    where
        Auto: Algorithm<Q, D>,
    {
        self.search(query).run()?.into_proved()
    }

    /// Sets up a search for which you can choose the algorithm, a timeout, threads and more.
    ///
    /// ```
    /// use std::time::Duration;
    /// use cyclefind::{Outcome, UnGraph, algorithm::Monien, query::Exactly};
    ///
    /// let square = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)])?;
    /// let outcome = square.search(Exactly(3)).using(Monien).timeout(Duration::from_secs(60)).run()?;
    /// assert_eq!(outcome, Outcome::Proved(None));
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn search<Q: Query>(&self, query: Q) -> Search<'_, Q, D, Auto> {
        Search::new(self, query, Auto)
    }
}

impl<D: Direction> Network<D> {
    /// Answers a [query](crate::query) exactly, however long it takes. Where a graph gives a [`Cycle`](crate::Cycle) or a
    /// [`Path`](crate::Path), a network gives a [`NetworkCycle`](crate::NetworkCycle) or a
    /// [`NetworkPath`](crate::NetworkPath), with its edges and its weight.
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
mod any_direction {
    use super::Auto;
    use crate::error::Error;
    use crate::graph::{Directed, Undirected};
    use crate::io::{AnyGraph, AnyNetwork};
    use crate::query::OnNetwork;
    use crate::query::contract::Query;
    use crate::query::on_network::{Either, OnAnyNetwork};
    use crate::search::dispatch::{AlgorithmFor, GraphKind};
    use crate::search::{Algorithm, Control, Outcome, Search};

    impl AnyGraph {
        /// As [`Graph::find`](crate::Graph::find), for a query that both directions can answer.
        ///
        /// ```
        /// use cyclefind::{io::Options, query::Count};
        ///
        /// let file = Options::new().read_from("digraph { a -> b -> a }".as_bytes())?;
        /// assert_eq!(file.graph().find(Count(2))?.total(), 1);
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        ///
        /// # Errors
        /// If the query names an unknown vertex or a reversed range.
        pub fn find<Q: Query>(&self, query: Q) -> Result<Q::Answer, Error>
        where
            Auto: Algorithm<Q, Directed> + Algorithm<Q, Undirected>,
        {
            self.search(query).run()?.into_proved()
        }

        /// As [`Graph::search`](crate::Graph::search), with an algorithm that takes both directions.
        ///
        /// ```
        /// use std::time::Duration;
        /// use cyclefind::{Outcome, algorithm::Monien, io::Options, query::Exactly};
        ///
        /// let file = Options::new().read_from("graph { a -- b -- c -- d -- a }".as_bytes())?;
        /// let outcome = file.graph().search(Exactly(3)).using(Monien).timeout(Duration::from_secs(60)).run()?;
        /// assert_eq!(outcome, Outcome::Proved(None));
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        ///
        /// One that takes a single direction does not compile. For that, take [`as_undirected`](Self::as_undirected).
        ///
        /// ```compile_fail,E0277
        /// use cyclefind::{algorithm::YusterZwick, io::Options, query::Exactly};
        ///
        /// let file = Options::new().read_from("graph { a -- b -- c -- d -- a }".as_bytes()).unwrap();
        /// file.graph().search(Exactly(4)).using(YusterZwick);
        /// ```
        pub fn search<Q: Query>(&self, query: Q) -> Search<'_, Q, AnyGraph, Auto> {
            Search::new(self, query, Auto)
        }
    }

    impl AnyNetwork {
        /// As [`Network::find`](crate::Network::find), for a query that both directions can answer. For lists, and for a query that
        /// needs one direction, take [`as_directed`](Self::as_directed) or [`as_undirected`](Self::as_undirected).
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

        /// As [`Network::search`](crate::Network::search), with an algorithm that takes both directions.
        ///
        /// ```
        /// use std::time::Duration;
        /// use cyclefind::{io::Options, query::Longest};
        ///
        /// let file = Options::new().weight("km").read_from("from,to,km\na,b,3\nb,c,4\nc,a,5\n".as_bytes())?;
        /// let outcome = file.network().unwrap().search(Longest).timeout(Duration::from_secs(60)).run()?;
        /// assert_eq!(outcome.into_best().unwrap().weight(), 12.0);
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        pub fn search<'n, Q>(&'n self, query: Q) -> Search<'n, OnAnyNetwork<'n, Q>, AnyNetwork, Auto>
        where
            OnAnyNetwork<'n, Q>: Query,
        {
            let query = match self {
                Self::Directed(network) => Either::Directed(OnNetwork::new(network, query)),
                Self::Undirected(network) => Either::Undirected(OnNetwork::new(network, query)),
            };
            Search::new(self, OnAnyNetwork(query), Auto)
        }
    }

    impl GraphKind for AnyNetwork {
        type Graph = Self;
    }

    impl<'n, Q, A, T> AlgorithmFor<OnAnyNetwork<'n, Q>, AnyNetwork> for A
    where
        OnAnyNetwork<'n, Q>: Query<Answer = T>,
        OnNetwork<'n, Q, Directed>: Query<Answer = T>,
        OnNetwork<'n, Q, Undirected>: Query<Answer = T>,
        A: Algorithm<OnNetwork<'n, Q, Directed>, Directed>
            + Algorithm<OnNetwork<'n, Q, Undirected>, Undirected>,
    {
        fn check_and_solve(
            &self,
            _: &AnyNetwork,
            query: &OnAnyNetwork<'n, Q>,
            control: &Control,
        ) -> Result<Outcome<T>, Error> {
            match &query.0 {
                Either::Directed(query) => AlgorithmFor::<_, Directed>::check_and_solve(
                    self,
                    query.network().graph(),
                    query,
                    control,
                ),
                Either::Undirected(query) => AlgorithmFor::<_, Undirected>::check_and_solve(
                    self,
                    query.network().graph(),
                    query,
                    control,
                ),
            }
        }
    }

    impl GraphKind for AnyGraph {
        type Graph = Self;
    }

    impl<Q: Query, A: Algorithm<Q, Directed> + Algorithm<Q, Undirected>> AlgorithmFor<Q, AnyGraph> for A {
        fn check_and_solve(
            &self,
            graph: &AnyGraph,
            query: &Q,
            control: &Control,
        ) -> Result<Outcome<Q::Answer>, Error> {
            match graph {
                AnyGraph::Directed(graph) => {
                    AlgorithmFor::<Q, Directed>::check_and_solve(self, graph, query, control)
                }
                AnyGraph::Undirected(graph) => {
                    AlgorithmFor::<Q, Undirected>::check_and_solve(self, graph, query, control)
                }
            }
        }
    }
}
