//! Collects edges with their weights and times.

use std::marker::PhantomData;
use std::sync::Arc;

use super::{EdgeTable, ExactTime, Network};
use crate::error::Error;
use crate::graph::Direction;
use crate::vertex::Vertex;

/// Builds a [`Network`] edge by edge. The edges are numbered from 0 in the order of the calls.
///
/// ```
/// use cyclefind::DiNetwork;
///
/// let mut builder = DiNetwork::builder();
/// builder.add_timed_edge(0, 1, 90.0, 1.0).add_timed_edge(1, 0, 88.0, 2.5);
/// let payments = builder.build()?;
/// assert_eq!((payments.weight(1), payments.time(1)), (Some(88.0), Some(2.5)));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NetworkBuilder<D: Direction> {
    vertex_count: u64,
    table: Arc<EdgeTable>,
    direction: PhantomData<D>,
}

impl<D: Direction> NetworkBuilder<D> {
    /// A builder with no vertices and no edges.
    pub fn new() -> Self {
        Self { vertex_count: 0, table: Arc::default(), direction: PhantomData }
    }

    /// Makes `vertex`, and every lesser number, a vertex of the network.
    pub fn add_vertex(&mut self, vertex: Vertex) -> &mut Self {
        self.vertex_count = self.vertex_count.max(u64::from(vertex) + 1);
        self
    }

    /// Adds an edge and its ends.
    pub fn add_edge(&mut self, from: Vertex, to: Vertex, weight: f64) -> &mut Self {
        Arc::make_mut(&mut self.table).push(from, to, weight, None);
        self.add_vertex(from.max(to))
    }

    /// Adds an edge that has a time, in any unit. Questions about time order need a time on every edge.
    pub fn add_timed_edge(&mut self, from: Vertex, to: Vertex, weight: f64, time: f64) -> &mut Self {
        Arc::make_mut(&mut self.table).push(from, to, weight, Some(time));
        self.add_vertex(from.max(to))
    }

    /// As [`add_timed_edge`](Self::add_timed_edge), for a time that an `f64` would round, such as Unix time in nanoseconds.
    /// Each time that the network has as an `f64` then stands for the decimal number that it prints as.
    pub fn add_edge_at(
        &mut self,
        from: Vertex,
        to: Vertex,
        weight: f64,
        time: impl Into<ExactTime>,
    ) -> &mut Self {
        let table = Arc::make_mut(&mut self.table);
        table.times.push_exact(table.ends.len(), time.into());
        self.add_edge(from, to, weight)
    }

    /// Builds the network, in time close to linear in its size.
    ///
    /// # Errors
    /// If a weight or a time is not finite, if the weights together are beyond an `f64`, if a time beside exact ones has
    /// more digits than an [`ExactTime`], or if the network would exceed
    /// [`MAX_VERTICES`](crate::MAX_VERTICES) or [`MAX_EDGES`](crate::MAX_EDGES).
    pub fn build(&self) -> Result<Network<D>, Error> {
        Network::from_table(self.vertex_count, Arc::clone(&self.table), 0)
    }

    /// As `build`, and gives back the room for more edges.
    pub(crate) fn finish(mut self) -> Result<Network<D>, Error> {
        Arc::make_mut(&mut self.table).shrink_to_fit();
        self.build()
    }
}

impl<D: Direction> Default for NetworkBuilder<D> {
    fn default() -> Self {
        Self::new()
    }
}

impl<D: Direction> Extend<(Vertex, Vertex, f64)> for NetworkBuilder<D> {
    fn extend<I: IntoIterator<Item = (Vertex, Vertex, f64)>>(&mut self, edges: I) {
        for (from, to, weight) in edges {
            self.add_edge(from, to, weight);
        }
    }
}
