//! Questions about a small set of cycles that explains the graph.

/// A shortest cycle of each strong component that has a cycle, or of each connected component if the graph is undirected.
///
/// The cycles come in rising order of their least vertices. Which of several equally short ones is given depends on
/// nothing outside its component. If the search is cut short, some components are missing.
///
/// ```
/// use cyclefind::{DiGraph, query::ShortestPerComponent};
///
/// // 0 <-> 1 -> 2 -> 3 -> 4 -> 2
/// let imports = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 3), (3, 4), (4, 2)])?;
/// let tangles = imports.find(ShortestPerComponent)?;
/// assert_eq!([tangles[0].vertices(), tangles[1].vertices()], [&[0, 1][..], &[2, 3, 4]]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShortestPerComponent;

/// For each vertex, the length of a shortest cycle through it, or `None` if it is on none.
///
/// If the search is cut short, a length may be too great and `None` proves nothing.
///
/// ```
/// use cyclefind::{UnGraph, query::ShortestPerVertex};
///
/// // 0 - 1 - 2 - 5
/// // |   | /
/// // 4 - 3
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (1, 3), (3, 4), (4, 0), (2, 5)])?;
/// assert_eq!(graph.find(ShortestPerVertex)?, [Some(4), Some(3), Some(3), Some(3), Some(4), None]);
/// assert_eq!(graph.find(ShortestPerVertex.with_cycles())?[4].vertices(), [4, 0, 1, 3]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShortestPerVertex;

impl ShortestPerVertex {
    /// Asks for the cycles themselves: for each vertex that is on any, in rising order, one that starts there.
    pub fn with_cycles(self) -> WithCycles<Self> {
        WithCycles { query: self }
    }
}

/// A question about lengths that is to be answered with cycles. Made by [`ShortestPerVertex::with_cycles`].
///
/// The cycles can be far larger than the graph, and count towards the memory limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WithCycles<Q> {
    query: Q,
}

impl<Q> WithCycles<Q> {
    /// The question about lengths.
    pub fn query(&self) -> &Q {
        &self.query
    }
}

/// For each edge that is on a cycle, that edge and a shortest cycle through it.
///
/// An edge is a pair of vertices, as in [`through_edge`](super::Where::through_edge), with its lesser end first if it is undirected.
/// The edges rise. The cycles can be far larger than the graph, and count towards the memory limit. If the search is cut short,
/// some edges are missing.
///
/// ```
/// use cyclefind::{DiGraph, query::ShortestPerEdge};
///
/// // 0 <-> 1 -> 2 -> 0
/// let imports = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 0)])?;
/// let lengths = Vec::from_iter(imports.find(ShortestPerEdge)?.iter().map(|(edge, cycle)| (*edge, cycle.len())));
/// assert_eq!(lengths, [((0, 1), 2), ((1, 0), 2), ((1, 2), 3), ((2, 0), 3)]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShortestPerEdge;

/// In an undirected graph, independent cycles of least total length of which every cycle is a sum, edge by edge and
/// modulo 2: the faces of a mesh, the rings of a molecule, the loops of a power grid.
///
/// There are m − n + c of them for m edges, n vertices and c components, loops included, and they come by rising length.
/// On a network the total weight is least, they come by rising weight, and two parallel edges are a cycle. A negative weight is an
/// error. If the search is cut short, those so far are part of such a basis.
///
/// Where cycles tie, the basis is one of several. [`RelevantCycles`] makes no such choice.
///
/// ```
/// use cyclefind::{UnGraph, query::MinimumBasis};
///
/// // 0 - 1 - 2
/// // |   | /
/// // 4 - 3
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (1, 3), (3, 4), (4, 0)])?;
/// let basis = graph.find(MinimumBasis)?;
/// assert_eq!([basis[0].vertices(), basis[1].vertices()], [&[1, 2, 3][..], &[0, 1, 3, 4]]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MinimumBasis;

/// In an undirected graph, the cycles that are no sum of shorter ones, by rising length. They are those that are in some
/// [`MinimumBasis`], so unlike a basis they do not depend on how the vertices are numbered. Loops are relevant. On a network, too,
/// it is length that counts and not weight.
///
/// ```
/// use cyclefind::{UnGraph, query::{MinimumBasis, RelevantCycles}};
///
/// // The carbon atoms of cubane. Any five of its faces are a basis.
/// let cube = UnGraph::from_edges((0..8).flat_map(|atom| [1, 2, 4].map(|axis| (atom, atom ^ axis))))?;
/// assert_eq!([cube.find(MinimumBasis)?.len(), cube.find(RelevantCycles)?.len()], [5, 6]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// They fall into polynomially many families (Vismara), but a family can be exponential. This query then ends at the
/// [memory limit](crate::Search::memory_limit). A list with [`relevant`](crate::Cycles::relevant) gives them lazily, and its `total`
/// counts them without listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RelevantCycles;
