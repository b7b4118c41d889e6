//! What a search runs on.

use super::{Adjacency, Multigraph};
use crate::error::Error;
use crate::vertex::Vertex;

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
