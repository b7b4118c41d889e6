//! Graphs, how to build them, and the caller's names for their vertices.

mod adjacency;
mod buckets;
mod builder;
mod direction;
mod gather;
mod labels;
mod matrix;
mod network;
#[cfg(feature = "petgraph")]
mod petgraph;
pub(crate) mod reduced;
#[cfg(feature = "io")]
mod refill;
#[cfg(feature = "io")]
mod row_lists;
mod sorting;
mod subject;
pub(crate) mod threads;

use std::hash::Hash;
use std::marker::PhantomData;

pub(crate) use adjacency::{Adjacency, Lists};
pub use builder::GraphBuilder;
pub use direction::{Directed, Direction, Undirected};
pub(crate) use gather::Gather;
pub use labels::Labels;
pub(crate) use matrix::{Matrix, transposed};
#[cfg(feature = "io")]
pub(crate) use network::Times;
pub use network::{DiNetwork, ExactTime, Network, NetworkBuilder, UnNetwork};
pub(crate) use network::{EdgeTable, Multigraph, NO_EDGE, Negated, TimeWindow, weight};
pub(crate) use sorting::{sort_by_float, sort_by_number, sort_by_pair, sort_by_u64};
pub(crate) use subject::{Extent, Subject};

use crate::error::Error;
use crate::vertex::Vertex;

/// A directed graph.
pub type DiGraph = Graph<Directed>;

/// An undirected graph.
pub type UnGraph = Graph<Undirected>;

/// An immutable graph on the vertices `0..vertex_count()`, held as sorted adjacency lists.
///
/// Repeated edges merge. A loop is kept, and is a cycle of length 1. Ask questions with [`find`](Self::find),
/// [`search`](Self::search), [`cycles`](Self::cycles) and [`paths`](Self::paths).
///
/// ```
/// use cyclefind::UnGraph;
///
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 0), (1, 0)])?;
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (3, 3));
/// assert_eq!(graph.neighbors(1), [0, 2]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph<D: Direction> {
    adjacency: Adjacency,
    /// Sorted. Kept apart so that no search has to step over them.
    loops: Vec<Vertex>,
    direction: PhantomData<D>,
}

impl<D: Direction> Graph<D> {
    /// Starts a graph that is built edge by edge, or that has vertices without edges.
    pub fn builder() -> GraphBuilder<D> {
        GraphBuilder::new()
    }

    /// Builds the graph with these edges, on the vertices from 0 to the greatest one mentioned.
    ///
    /// # Errors
    /// If the graph would exceed [`MAX_VERTICES`](crate::MAX_VERTICES) or [`MAX_EDGES`](crate::MAX_EDGES).
    pub fn from_edges(edges: impl IntoIterator<Item = (Vertex, Vertex)>) -> Result<Self, Error> {
        let mut builder = GraphBuilder::new();
        builder.extend(edges);
        builder.build()
    }

    /// Builds a graph from edges between any hashable names, numbered in order of first appearance.
    ///
    /// ```
    /// use cyclefind::DiGraph;
    ///
    /// let (graph, labels) = DiGraph::from_labeled_edges([("app", "db"), ("db", "log")])?;
    /// let db = labels.vertex(&"db").unwrap();
    /// assert_eq!(labels[graph.neighbors(db)[0]], "log");
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the graph would exceed [`MAX_VERTICES`](crate::MAX_VERTICES) or [`MAX_EDGES`](crate::MAX_EDGES).
    pub fn from_labeled_edges<L: Hash + Eq>(
        edges: impl IntoIterator<Item = (L, L)>,
    ) -> Result<(Self, Labels<L>), Error> {
        Self::from_labeled_parts([], edges)
    }

    fn from_labeled_parts<L: Hash + Eq>(
        vertices: impl IntoIterator<Item = L>,
        edges: impl IntoIterator<Item = (L, L)>,
    ) -> Result<(Self, Labels<L>), Error> {
        let (mut builder, mut labels) = (GraphBuilder::new(), Labels::new());
        for label in vertices {
            builder.add_vertex(labels.intern(label)?);
        }
        for (from, to) in edges {
            builder.add_edge(labels.intern(from)?, labels.intern(to)?);
        }
        Ok((builder.build()?, labels))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    /// The number of distinct edges, loops included. An undirected edge counts once.
    pub fn edge_count(&self) -> usize {
        self.adjacency.edge_count() + self.loops.len()
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        D::IS_DIRECTED
    }

    /// Whether an edge leads from `from` to `to`. False if either is not a vertex.
    pub fn has_edge(&self, from: Vertex, to: Vertex) -> bool {
        if from == to {
            self.loops.binary_search(&from).is_ok()
        } else {
            self.neighbors(from).binary_search(&to).is_ok()
        }
    }

    /// The other vertices that an edge leads to from `vertex`, in rising order.
    ///
    /// A loop is not listed here: see [`loops`](Self::loops). Empty if `vertex` is not in the graph.
    pub fn neighbors(&self, vertex: Vertex) -> &[Vertex] {
        if self.check_vertex(vertex).is_ok() { self.adjacency.successors(vertex) } else { &[] }
    }

    /// The other vertices from which an edge leads to `vertex`, in rising order.
    ///
    /// In an undirected graph these are its [`neighbors`](Self::neighbors).
    pub fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        if self.check_vertex(vertex).is_ok() { self.adjacency.predecessors(vertex) } else { &[] }
    }

    /// The vertices that have a loop, in rising order.
    pub fn loops(&self) -> &[Vertex] {
        &self.loops
    }

    /// Every edge once, the loops last. An undirected edge comes with its lesser end first.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> + '_ {
        self.adjacency.edges().chain(self.loops.iter().map(|&vertex| (vertex, vertex)))
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        Subject { adjacency: &self.adjacency, loops: &self.loops, network: None }
    }

    pub(crate) fn check_vertex(&self, vertex: Vertex) -> Result<(), Error> {
        self.subject().check_vertex(vertex)
    }
}
