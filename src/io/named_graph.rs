//! What reading gives.

use super::{Format, Names};
use crate::graph::{DiGraph, DiNetwork, UnGraph, UnNetwork};
use crate::vertex::EdgeId;

/// A graph whose direction is known only at run time.
///
/// ```
/// use cyclefind::io::{AnyGraph, Options};
///
/// let file = Options::new().read_from("digraph { a -> b -> a }".as_bytes())?;
/// let AnyGraph::Directed(graph) = file.graph() else { panic!("a digraph is directed") };
/// assert_eq!(graph.neighbors(0), [1]);
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
// Exhaustive on purpose: `Direction` is sealed with these two, and callers have to match on both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyGraph {
    /// The edges lead one way.
    Directed(DiGraph),
    /// The edges lead both ways.
    Undirected(UnGraph),
}

/// A network whose direction is known only at run time. From [`NamedGraph::network`].
// Exhaustive for the same reason.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyNetwork {
    /// The edges lead one way.
    Directed(DiNetwork),
    /// The edges lead both ways.
    Undirected(UnNetwork),
}

macro_rules! accessors {
    ($($name:ident of $inner:ident: $edges:literal;)+) => {$(
        impl $name {
            /// Whether the edges have a direction.
            pub fn is_directed(&self) -> bool {
                matches!(self, Self::Directed(_))
            }

            /// What it holds, if that is directed.
            pub fn as_directed(&self) -> Option<&$crate::$inner<$crate::Directed>> {
                if let Self::Directed(inner) = self { Some(inner) } else { None }
            }

            /// What it holds, if that is undirected.
            pub fn as_undirected(&self) -> Option<&$crate::$inner<$crate::Undirected>> {
                if let Self::Undirected(inner) = self { Some(inner) } else { None }
            }

            #[doc = $edges]
            pub fn edge_count(&self) -> usize {
                match self {
                    Self::Directed(inner) => inner.edge_count(),
                    Self::Undirected(inner) => inner.edge_count(),
                }
            }

            /// The number of vertices.
            pub fn vertex_count(&self) -> usize {
                match self {
                    Self::Directed(inner) => inner.vertex_count(),
                    Self::Undirected(inner) => inner.vertex_count(),
                }
            }
        }
    )+};
}

accessors! {
    AnyGraph of Graph: "The number of distinct edges, loops included.";
    AnyNetwork of Network: "The number of edges, parallel ones and loops included.";
}

/// What only a file that is read with its edges apart has.
#[derive(Clone, Debug)]
pub(super) struct KeptEdges {
    pub(super) network: AnyNetwork,
    /// For each loop that was dropped, how many edges were kept before it.
    pub(super) dropped_after: Vec<EdgeId>,
    pub(super) times_are_dates: bool,
}

/// A graph from a file, with the names of its vertices and an account of how it was read.
///
/// ```
/// use cyclefind::io::{Format, Options};
///
/// let file = Options::new().read_from("from,to\nann,bob\nbob,ann\n".as_bytes())?;
/// assert_eq!((file.format(), file.repeats_merged()), (Format::EdgeList, 1));
/// let (graph, names) = file.into_parts();
/// assert_eq!((graph.edge_count(), names.vertex("bob")), (1, Some(1)));
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NamedGraph {
    pub(super) graph: AnyGraph,
    pub(super) kept_edges: Option<Box<KeptEdges>>,
    pub(super) names: Names,
    pub(super) format: Format,
    pub(super) repeats_merged: usize,
    pub(super) loops_dropped: usize,
    pub(super) notes: Vec<String>,
    pub(super) code: Option<String>,
}

impl NamedGraph {
    /// The graph.
    pub fn graph(&self) -> &AnyGraph {
        &self.graph
    }

    /// The file's names for the vertices.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The graph and the names, owned.
    pub fn into_parts(self) -> (AnyGraph, Names) {
        (self.graph, self.names)
    }

    /// The network, if [`edges`](super::Options::edges), weights or times were asked for. Its vertices are the graph's.
    pub fn network(&self) -> Option<&AnyNetwork> {
        self.kept_edges.as_ref().map(|kept| &kept.network)
    }

    /// That network and the names, owned.
    pub fn into_network(self) -> Option<(AnyNetwork, Names)> {
        Some((self.kept_edges?.network, self.names))
    }

    /// Where an edge of the network stands among the file's edges, counted from 1. Dropped loops count too.
    pub fn edge_number(&self, edge: EdgeId) -> u64 {
        let dropped = self.kept_edges.as_ref().map_or(&[][..], |kept| &kept.dropped_after);
        u64::from(edge) + 1 + dropped.partition_point(|&before| before <= edge) as u64
    }

    /// Whether the network's times were dates or times of day, and so are seconds. Numbers keep the file's own unit.
    pub fn times_are_dates(&self) -> bool {
        self.kept_edges.as_ref().is_some_and(|kept| kept.times_are_dates)
    }

    /// The format that the graph was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// How many of the file's edges repeated an earlier one.
    pub fn repeats_merged(&self) -> usize {
        self.repeats_merged
    }

    /// How many loops [`Options::drop_loops`](super::Options::drop_loops) left out.
    pub fn loops_dropped(&self) -> usize {
        self.loops_dropped
    }

    /// What the reader inferred, such as a header row or a legacy encoding, in sentences for a person. The
    /// wording may change between releases.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().read_from("to,from\na,b\n".as_bytes())?;
    /// assert!(file.notes().any(|note| note.contains("header")));
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// The graph6, sparse6 or digraph6 line that holds the graph, without a file header or a line end. An
    /// incremental line comes as plain sparse6, so that it can stand alone. `None` for other formats.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().read_from(">>graph6<<Bw\r\n".as_bytes())?;
    /// assert_eq!(file.code(), Some("Bw"));
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn code(&self) -> Option<&str> {
        self.code.as_deref()
    }
}
