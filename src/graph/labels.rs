//! The caller's names for vertices.

use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

use indexmap::IndexSet;

use crate::error::Error;
use crate::vertex::{MAX_VERTICES, Vertex};

/// Maps vertex numbers to the caller's names, and back.
///
/// It comes from [`Graph::from_labeled_edges`](crate::Graph::from_labeled_edges), or grows beside a
/// [`LiveNetwork`](crate::LiveNetwork). `labels[vertex]` gives a name
/// and, like a slice, panics on a number out of range; [`get`](Self::get) does not.
#[derive(Clone, Debug)]
pub struct Labels<L> {
    names: IndexSet<L>,
}

impl<L> Labels<L> {
    /// No names yet. [`intern`](Self::intern) adds them.
    pub fn new() -> Self {
        Self { names: IndexSet::new() }
    }

    /// The name of `vertex`, if the graph has such a vertex.
    pub fn get(&self, vertex: Vertex) -> Option<&L> {
        self.names.get_index(vertex as usize)
    }

    /// The names of `vertices`, such as those of a cycle or a path, in the same order.
    ///
    /// ```
    /// use cyclefind::{DiGraph, query::Shortest};
    ///
    /// let (graph, labels) = DiGraph::from_labeled_edges([("app", "db"), ("db", "log"), ("log", "db")])?;
    /// let cycle = graph.find(Shortest)?.unwrap();
    /// assert_eq!(labels.of(cycle.vertices()).copied().collect::<Vec<_>>(), ["db", "log"]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// # Panics
    /// As `labels[vertex]` does, on reaching a vertex that the graph does not have.
    pub fn of<'l>(
        &'l self,
        vertices: &[Vertex],
    ) -> impl ExactSizeIterator<Item = &'l L> + DoubleEndedIterator + Clone {
        vertices.iter().map(|&vertex| &self[vertex])
    }

    /// The number of names, which is the graph's vertex count.
    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether there are no names.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The names, from that of vertex 0 onwards.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &L> {
        self.names.iter()
    }
}

impl<L: Hash + Eq> Labels<L> {
    /// The vertex with this name, if there is one.
    pub fn vertex<N: Hash + Eq + ?Sized>(&self, name: &N) -> Option<Vertex>
    where
        L: Borrow<N>,
    {
        self.names.get_index_of(name).map(|index| index as Vertex)
    }

    /// The vertex that has this name. A new name gets the next number, and keeps it for good.
    ///
    /// # Errors
    /// [`Error::TooManyVertices`] if there is no next number.
    pub fn intern(&mut self, name: L) -> Result<Vertex, Error> {
        match self.names.insert_full(name).0 {
            index if index < MAX_VERTICES => Ok(index as Vertex),
            index => {
                self.names.pop();
                Err(Error::TooManyVertices { count: index as u64 + 1 })
            }
        }
    }
}

impl<L> Default for Labels<L> {
    fn default() -> Self {
        Self::new()
    }
}

impl<L> Index<Vertex> for Labels<L> {
    type Output = L;

    fn index(&self, vertex: Vertex) -> &L {
        &self.names[vertex as usize]
    }
}
