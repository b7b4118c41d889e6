//! What a search runs on.

use super::{Adjacency, Multigraph};
use crate::error::Error;
use crate::vertex::{EdgeId, Vertex};

/// A graph, with its edges if it is that of a network. Direction is a run-time value here.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'g> {
    pub(crate) adjacency: &'g Adjacency,
    pub(crate) loops: &'g [Vertex],
    pub(crate) network: Option<Multigraph<'g>>,
}

impl Subject<'_> {
    #[inline]
    pub(crate) fn check_vertex(&self, vertex: Vertex) -> Result<(), Error> {
        let vertex_count = self.adjacency.vertex_count();
        if (vertex as usize) < vertex_count {
            Ok(())
        } else {
            Err(Error::UnknownVertex { vertex, vertex_count })
        }
    }

    pub(crate) fn has_parallels(&self) -> bool {
        self.network.is_some_and(Multigraph::has_parallels)
    }
}

/// What the conditions of a request are checked against.
pub(crate) trait Extent {
    fn vertex_count(&self) -> usize;

    fn is_directed(&self) -> bool;

    /// `None` for a plain graph, whose edges have no ids.
    fn edge_count(&self) -> Option<usize>;

    fn has_edge(&self, edge: EdgeId) -> bool;

    /// The first edge that has no time.
    fn first_untimed(&self) -> Option<EdgeId>;
}

impl Extent for Subject<'_> {
    fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    fn is_directed(&self) -> bool {
        self.adjacency.is_directed()
    }

    fn edge_count(&self) -> Option<usize> {
        Some(self.network?.table.ends.len())
    }

    fn has_edge(&self, edge: EdgeId) -> bool {
        Some(edge as usize) < self.edge_count()
    }

    fn first_untimed(&self) -> Option<EdgeId> {
        self.network?.table.first_untimed()
    }
}
