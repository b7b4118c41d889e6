//! A network that changes.
//!
//! A question about one place is divided into `anchors`, and each of those has a `neighborhood`. The `look` walks that. Where it
//! cannot, the usual methods get a `frozen` copy of the neighbourhoods, and for any other question a copy of the whole.

mod anchors;
mod edges;
mod expiry;
mod frozen;
mod lists;
mod look;
mod neighborhood;
mod store;

use std::fmt;
use std::marker::PhantomData;
use std::ops::RangeBounds;

use edges::{Edges, FROM, TO};
pub use lists::LiveList;
use store::Store;

use crate::auto::Auto;
use crate::driver::solver::Answers;
use crate::error::Error;
use crate::graph::Direction;
use crate::query::OnLiveNetwork;
use crate::query::contract::Query;
use crate::query::findings::FromFindings;
use crate::query::lower::Lower;
use crate::query::network_answers::{NetworkCycle, NetworkPath};
use crate::query::request::About;
use crate::search::dispatch::{AlgorithmFor, GraphKind};
use crate::search::{Control, Outcome, Search};
use crate::vertex::{EdgeId, Vertex};

/// A [`Network`](crate::Network) whose edges come and go, for asking after each change whether an edge closes a cycle.
///
/// ```
/// use cyclefind::{Directed, Labels, LiveNetwork};
///
/// let (mut accounts, mut payments) = (Labels::new(), LiveNetwork::<Directed>::new());
/// let mut rings = Vec::new();
/// for (payer, payee, day) in [("ann", "bob", 1.0), ("bob", "cy", 2.0), ("cy", "ann", 3.0), ("cy", "ann", 30.0)] {
///     payments.expire_before(day - 7.0);
///     let edge = payments.add_timed_edge(accounts.intern(payer)?, accounts.intern(payee)?, 100.0, day)?;
///     for ring in payments.cycles(..=6).through_edge_id(edge).in_time_order() {
///         rings.push(Vec::from_iter(accounts.of(ring?.vertices()).copied()));
///     }
/// }
/// assert_eq!(rings, [["ann", "bob", "cy"]]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// It answers the queries and lists of a `Network`, with the same conditions, answers and [rounding](crate::Network#rounding).
/// Each change takes constant amortised time, at hubs too. An edge that arrives out of time order, or is removed before it
/// expires, adds a logarithm. A change that fails leaves the network as it was.
///
/// # What a question costs
/// A question is *local* if it is about the cycles [`through`](crate::query::Where::through) a vertex or
/// [an edge](crate::query::Where::through_edge_id), or about the paths from one vertex to another. It explores only what its
/// bounds on length and time let it reach, from the end that has fewer edges, and nothing in it grows with the whole network. A
/// bare `AnyCycle`, `Shortest` or `ShortestPath` needs no bound, since it stops at the first way that it finds.
///
/// | Question | How it is answered | Allocates |
/// |---|---|---|
/// | A local list or count, `AnyCycle`, `Shortest`, `Exactly` and their like, `Lightest`, `Negative`, and the same for paths | In place | Only the answer, once the buffers have grown |
/// | The same, where the ways through the neighbourhood far outnumber its edges | On a copy of the neighbourhood | The copy |
/// | Any other local question, such as `Longest`; `chordless`, shards and named algorithms | On a copy of the neighbourhood | The copy |
/// | One that is not local, isometric and relevant cycles, and the queries for sets, such as `ShortestPerVertex` | On a copy of the whole, which is kept until the next change | The copy |
///
/// A timeout does not interrupt the making of a copy, which takes about linear time. Conditions that hold a list or a closure
/// allocate when they are given. An [`Algorithm`](crate::Algorithm) of your own needs a `Network`, which you can build from
/// [`edge_ids`](Self::edge_ids).
///
/// # Ids and memory
/// An edge keeps its id while it lives. The id is then used again, so a table of your own by id stays small, and memory follows
/// the most edges that have lived at once: about 75 bytes for each.
///
/// A vertex stays when its last edge is gone, and so does its name in [`Labels`](crate::Labels). It takes 16 bytes and its
/// name, and 10 more in the buffers that each thread keeps from one question to the next. If new names never stop coming, keep
/// your own map from names to vertices, and give a vertex whose [degrees](Self::out_degree) are 0 to the next new name.
///
/// Times are `f64`, so integers are exact up to 2⁵³. Count nanoseconds from the start of the feed, and not from 1970.
pub struct LiveNetwork<D: Direction> {
    store: Store,
    direction: PhantomData<D>,
}

impl<D: Direction> LiveNetwork<D> {
    /// A network with no vertices and no edges.
    pub fn new() -> Self {
        Self { store: Store::new(Edges::new(D::IS_DIRECTED)), direction: PhantomData }
    }

    /// Makes `vertex`, and every lesser number, a vertex of the network, so that a question may name it before an edge does.
    ///
    /// # Errors
    /// If the network would exceed [`MAX_VERTICES`](crate::MAX_VERTICES).
    pub fn add_vertex(&mut self, vertex: Vertex) -> Result<(), Error> {
        self.store.edges_mut().add_vertex(vertex)
    }

    /// Adds an edge and its ends, and gives its id. It has no time, and so never expires.
    ///
    /// # Errors
    /// If the weight is not finite, if the weights together are beyond an `f64`, or if the network would exceed
    /// [`MAX_VERTICES`](crate::MAX_VERTICES) or [`MAX_EDGES`](crate::MAX_EDGES).
    pub fn add_edge(&mut self, from: Vertex, to: Vertex, weight: f64) -> Result<EdgeId, Error> {
        self.store.edges_mut().add([from, to], weight, None)
    }

    /// Adds an edge that has a time, in any unit. Edges may arrive in any order of time. Questions about time order need a time
    /// on every edge.
    ///
    /// # Errors
    /// As [`add_edge`](Self::add_edge), and if the time is not finite.
    pub fn add_timed_edge(
        &mut self,
        from: Vertex,
        to: Vertex,
        weight: f64,
        time: f64,
    ) -> Result<EdgeId, Error> {
        self.store.edges_mut().add([from, to], weight, Some(time))
    }

    /// Removes an edge. Its ends stay.
    ///
    /// # Errors
    /// [`Error::UnknownEdge`] if no living edge has this id.
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<(), Error> {
        self.store.edges_mut().remove(edge)
    }

    /// Gives an edge another weight.
    ///
    /// # Errors
    /// If no living edge has this id, or [`add_edge`](Self::add_edge) would refuse the weight.
    pub fn set_weight(&mut self, edge: EdgeId, weight: f64) -> Result<(), Error> {
        self.store.edges_mut().set_weight(edge, weight)
    }

    /// Removes the edges whose times are less than `time`, and tells how many there were. Those without a time stay, and no time
    /// is less than NaN.
    pub fn expire_before(&mut self, time: f64) -> usize {
        self.store.expire_before(time)
    }

    /// The number of vertices, which is one more than the greatest that was ever added.
    pub fn vertex_count(&self) -> usize {
        self.store.edges().lists.len()
    }

    /// The number of living edges, parallel ones and loops included.
    pub fn edge_count(&self) -> usize {
        self.store.edges().len()
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        D::IS_DIRECTED
    }

    /// How many edges lead from `vertex`, which in an undirected network is all that it has. There a loop counts twice. 0 if it
    /// is not a vertex.
    pub fn out_degree(&self, vertex: Vertex) -> usize {
        self.degree(vertex, FROM)
    }

    /// How many edges lead to `vertex`, likewise.
    pub fn in_degree(&self, vertex: Vertex) -> usize {
        self.degree(vertex, TO)
    }

    fn degree(&self, vertex: Vertex, end: usize) -> usize {
        if (vertex as usize) < self.vertex_count() { self.store.edges().degree(vertex, end) } else { 0 }
    }

    /// The ids of the living edges, rising.
    pub fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + '_ {
        self.store.edges().ids()
    }

    /// The edges that lead from `from` to `to`, in no stated order. Empty if either is not a vertex. It looks through the edges
    /// of the end that has fewer.
    pub fn edges_between(&self, from: Vertex, to: Vertex) -> impl Iterator<Item = EdgeId> + '_ {
        let are_vertices = (from.max(to) as usize) < self.vertex_count();
        are_vertices.then(|| self.store.edges().between(from, to)).into_iter().flatten()
    }

    /// The two ends of `edge` in the order given, if it lives.
    pub fn ends(&self, edge: EdgeId) -> Option<(Vertex, Vertex)> {
        self.store.edges().get(edge).map(|edge| edge.ends.into())
    }

    /// The weight of `edge`, if it lives.
    pub fn weight(&self, edge: EdgeId) -> Option<f64> {
        self.ends(edge).map(|_| self.store.edges().table.weights[edge as usize])
    }

    /// The time of `edge`, if it lives and has one.
    pub fn time(&self, edge: EdgeId) -> Option<f64> {
        self.store.edges().get(edge)?.given_time()
    }

    /// As [`Network::find`](crate::Network::find).
    ///
    /// ```
    /// use cyclefind::{Directed, LiveNetwork, query::AnyCycle};
    ///
    /// let mut needs = LiveNetwork::<Directed>::new();
    /// for (target, prerequisite) in [(0, 1), (1, 2), (2, 0), (0, 2)] {
    ///     let edge = needs.add_edge(target, prerequisite, 1.0)?;
    ///     if let Some(cycle) = needs.find(AnyCycle.through_edge_id(edge))? {
    ///         assert_eq!(cycle.vertices(), [0, 1, 2]);
    ///         needs.remove_edge(edge)?;
    ///     }
    /// }
    /// assert_eq!(needs.edge_count(), 3);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the query names an unknown vertex or edge or a reversed range, or asks for times that the network lacks.
    pub fn find<Q>(&self, query: Q) -> Result<<OnLiveNetwork<Q> as Query>::Answer, Error>
    where
        OnLiveNetwork<Q>: Query,
        Auto: AlgorithmFor<OnLiveNetwork<Q>, Self>,
    {
        self.search(query).run()?.into_proved()
    }

    /// As [`Network::search`](crate::Network::search), with any of the crate's algorithms.
    pub fn search<Q>(&self, query: Q) -> Search<'_, OnLiveNetwork<Q>, Self, Auto>
    where
        OnLiveNetwork<Q>: Query,
    {
        Search::new(self, OnLiveNetwork(query), Auto)
    }

    /// As [`Network::cycles`](crate::Network::cycles).
    pub fn cycles(&self, lengths: impl RangeBounds<usize>) -> LiveList<'_, NetworkCycle> {
        LiveList::new(&self.store, About::Cycles, &lengths)
    }

    /// As [`Network::paths`](crate::Network::paths).
    pub fn paths(&self, lengths: impl RangeBounds<usize>) -> LiveList<'_, NetworkPath> {
        LiveList::new(&self.store, About::Paths, &lengths)
    }
}

impl<D: Direction> Default for LiveNetwork<D> {
    fn default() -> Self {
        Self::new()
    }
}

impl<D: Direction> Clone for LiveNetwork<D> {
    fn clone(&self) -> Self {
        Self { store: Store::new(self.store.edges().clone()), direction: PhantomData }
    }
}

impl<D: Direction> fmt::Debug for LiveNetwork<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = self
            .edge_ids()
            .filter_map(|edge| Some((edge, (self.ends(edge)?, self.weight(edge)?, self.time(edge)))));
        f.debug_struct("LiveNetwork")
            .field("is_directed", &D::IS_DIRECTED)
            .field("vertex_count", &self.vertex_count())
            .field("edges", &std::collections::BTreeMap::from_iter(edges))
            .finish()
    }
}

impl<D: Direction> GraphKind for LiveNetwork<D> {
    type Graph = Self;
}

#[diagnostic::do_not_recommend]
impl<A: Answers<Q::Form, D>, Q: Lower<NetworkAnswer: FromFindings>, D: Direction>
    AlgorithmFor<OnLiveNetwork<Q>, LiveNetwork<D>> for A
{
    fn check_and_solve(
        &self,
        network: &LiveNetwork<D>,
        query: &OnLiveNetwork<Q>,
        control: &Control,
    ) -> Result<Outcome<Q::NetworkAnswer>, Error> {
        network.store.answer(self, &query.0.request(), control)
    }
}
