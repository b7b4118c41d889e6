//! Networks: a graph, and its edges as they were given.

mod builder;
mod bundles;
mod exact_time;
mod multigraph;
mod negated;
mod table;
mod times;
pub(crate) mod weight;

use std::hash::Hash;
use std::sync::Arc;

pub use builder::NetworkBuilder;
pub(super) use bundles::Bundles;
pub(crate) use bundles::NO_EDGE;
pub use exact_time::ExactTime;
pub(crate) use multigraph::Multigraph;
pub(crate) use negated::Negated;
pub(crate) use table::EdgeTable;
pub(crate) use times::{TimeWindow, Times};

use super::{Directed, Direction, Graph, Labels, Subject, Undirected};
use crate::error::Error;
use crate::vertex::{EdgeId, Vertex};

/// A directed network.
pub type DiNetwork = Network<Directed>;

/// An undirected network.
pub type UnNetwork = Network<Undirected>;

/// An immutable graph that keeps every edge, with its number, its weight and perhaps its time.
///
/// Edges are numbered from 0 in the order given, and never merge. Cycles that differ in an edge are different, and
/// two parallel undirected edges are a cycle of length 2. *Length* still counts edges, and *weight* is the sum of
/// their weights. Ask questions with [`find`](Self::find), [`search`](Self::search), [`cycles`](Self::cycles)
/// and [`paths`](Self::paths).
///
/// ```
/// use cyclefind::{DiNetwork, query::{Count, Lightest}};
///
/// // 0 ==> 1 --> 2 --> 0
/// let network = DiNetwork::from_edges([(0, 1, 5.0), (0, 1, 2.0), (1, 2, 1.0), (2, 0, -4.0)])?;
/// let cycle = network.find(Lightest)?.unwrap();
/// assert_eq!((cycle.edge_ids(), cycle.weight()), (&[1, 2, 3][..], -1.0));
/// assert_eq!(network.find(Count(3))?.total(), 2);
/// assert_eq!(network.graph().find(Count(3))?.total(), 1);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// # Rounding
/// Weights are finite, and of any sign. Sums of whole numbers are exact up to 2⁵³. Any other weight is trusted to
/// one part in 2⁴⁴ (6·10⁻¹⁴), and a cycle's *tolerance* is the sum of those parts over its edges. A cycle is negative,
/// or below a limit, only if it is so by more than its tolerance, and a weight within its tolerance of zero is given
/// as zero. So 0.3 − 0.1 − 0.2 is not negative. Of two cycles or paths whose weights differ by no more than their
/// tolerances or the rounding of an `f64` sum, either may be given as the lighter.
///
/// Times that are integers, or given as an [`ExactTime`], are compared exactly. Any other time or window stands for the
/// numbers that round to it, so the times −10.3 and 0.1 are within a window of 10.4.
#[derive(Clone, Debug, PartialEq)]
pub struct Network<D: Direction> {
    graph: Graph<D>,
    /// Shared with the builder, so that building copies nothing.
    table: Arc<EdgeTable>,
    bundles: Bundles,
}

impl<D: Direction> Network<D> {
    /// Starts a network that is built edge by edge, or that has times or vertices without edges.
    pub fn builder() -> NetworkBuilder<D> {
        NetworkBuilder::new()
    }

    /// Builds the network with these edges, each `(from, to, weight)`, on the vertices from 0 to the greatest one
    /// mentioned.
    ///
    /// # Errors
    /// As [`NetworkBuilder::build`].
    pub fn from_edges(edges: impl IntoIterator<Item = (Vertex, Vertex, f64)>) -> Result<Self, Error> {
        let mut builder = NetworkBuilder::new();
        builder.extend(edges);
        builder.finish()
    }

    /// As [`from_edges`](Self::from_edges), from edges `(from, to, weight, time)`.
    ///
    /// # Errors
    /// As [`NetworkBuilder::build`].
    pub fn from_timed_edges(
        edges: impl IntoIterator<Item = (Vertex, Vertex, f64, f64)>,
    ) -> Result<Self, Error> {
        let mut builder = NetworkBuilder::new();
        for (from, to, weight, time) in edges {
            builder.add_timed_edge(from, to, weight, time);
        }
        builder.finish()
    }

    /// Builds a network from edges between any hashable names, numbered in order of first appearance.
    ///
    /// # Errors
    /// As [`NetworkBuilder::build`].
    pub fn from_labeled_edges<L: Hash + Eq>(
        edges: impl IntoIterator<Item = (L, L, f64)>,
    ) -> Result<(Self, Labels<L>), Error> {
        Self::from_labeled_parts(
            Labels::new(),
            edges.into_iter().map(|(from, to, weight)| (from, to, weight, None)),
        )
    }

    /// As [`from_labeled_edges`](Self::from_labeled_edges), from edges `(from, to, weight, time)`.
    ///
    /// # Errors
    /// As [`NetworkBuilder::build`].
    pub fn from_labeled_timed_edges<L: Hash + Eq>(
        edges: impl IntoIterator<Item = (L, L, f64, f64)>,
    ) -> Result<(Self, Labels<L>), Error> {
        let edges = edges.into_iter().map(|(from, to, weight, time)| (from, to, weight, Some(time)));
        Self::from_labeled_parts(Labels::new(), edges)
    }

    pub(super) fn from_labeled_parts<L: Hash + Eq>(
        mut labels: Labels<L>,
        edges: impl IntoIterator<Item = (L, L, f64, Option<f64>)>,
    ) -> Result<(Self, Labels<L>), Error> {
        let mut table = EdgeTable::default();
        for (from, to, weight, time) in edges {
            table.push(labels.intern(from)?, labels.intern(to)?, weight, time);
        }
        table.shrink_to_fit();
        Ok((Self::from_table(labels.len() as u64, Arc::new(table), 0)?, labels))
    }

    /// Every vertex mentioned is below `vertex_count`.
    pub(crate) fn from_table(
        vertex_count: u64,
        mut table: Arc<EdgeTable>,
        threads: usize,
    ) -> Result<Self, Error> {
        table.check()?;
        if table.times.needs_ranks() {
            Arc::make_mut(&mut table).times.rank()?;
        }
        let loops: Vec<Vertex> =
            table.ends.iter().filter(|(from, to)| from == to).map(|ends| ends.0).collect();
        let graph = if loops.is_empty() {
            Graph::from_parts(vertex_count, &table.ends, loops, threads)?
        } else {
            let others: Vec<_> = table.ends.iter().copied().filter(|(from, to)| from != to).collect();
            Graph::from_parts(vertex_count, &others, loops, threads)?
        };
        let bundles = Bundles::of(graph.adjacency(), graph.loops(), &table);
        Ok(Self { graph, table, bundles })
    }

    /// The graph that is left when parallel edges merge. Its answers have no edge ids.
    pub fn graph(&self) -> &Graph<D> {
        &self.graph
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    /// The number of edges, parallel ones and loops included.
    pub fn edge_count(&self) -> usize {
        self.table.ends.len()
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        D::IS_DIRECTED
    }

    /// The two ends of `edge` in the order given, if there is such an edge.
    pub fn ends(&self, edge: EdgeId) -> Option<(Vertex, Vertex)> {
        self.table.ends.get(edge as usize).copied()
    }

    /// The weight of `edge`, if there is such an edge.
    pub fn weight(&self, edge: EdgeId) -> Option<f64> {
        self.table.weights.get(edge as usize).copied()
    }

    /// The time of `edge`, if there is such an edge and it has one.
    pub fn time(&self, edge: EdgeId) -> Option<f64> {
        self.table.times.of(edge)
    }

    /// As [`time`](Self::time) with all its digits, if the network keeps exact times. It does once one edge is added by
    /// [`NetworkBuilder::add_edge_at`], and if a file has times other than integers up to 2⁵³.
    pub fn exact_time(&self, edge: EdgeId) -> Option<ExactTime> {
        self.table.times.exact(edge)
    }

    /// The edges that lead from `from` to `to`, the lightest first. Empty if either is not a vertex.
    pub fn edges_between(&self, from: Vertex, to: Vertex) -> impl Iterator<Item = EdgeId> + '_ {
        let multigraph = self.multigraph();
        multigraph.bundle(self.graph.has_edge(from, to).then(|| multigraph.lightest(from, to)))
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        Subject { network: Some(self.multigraph()), ..self.graph.subject() }
    }

    pub(crate) fn multigraph(&self) -> Multigraph<'_> {
        Multigraph::new(self.graph.adjacency(), self.graph.loops(), &self.table, &self.bundles)
    }
}
