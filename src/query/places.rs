//! Questions about where the cycles are, and which edges to cut.

/// How many cycles of each length pass through each vertex. Made by `per_vertex`, on a [`Count`](super::Count) with any
/// conditions.
///
/// ```
/// use cyclefind::{UnGraph, query::Count};
///
/// // 0 - 1
/// // | \ |
/// // 3 - 2 - 4
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (2, 4)])?;
/// let counts = graph.find(Count(4).per_vertex())?;
/// assert_eq!([counts.of_vertex(0).of_length(3), counts.of_vertex(1).of_length(3)], [2, 1]);
/// let totals = Vec::from_iter(counts.iter().map(|(vertex, counts)| (vertex, counts.total())));
/// assert_eq!(totals, [(0, 3), (1, 2), (2, 3), (3, 2)]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// # Cost
/// A few times that of the total. Up to 10 edges, no cycle is listed. Longer ones are met one by one, unless the total is so
/// cheap, as on a thin graph, that a count for each vertex or edge is quicker. They are also met one by one on a network with
/// parallel edges, and with any condition but avoiding, `of_length` and one vertex or edge to pass.
///
/// If the search is cut short, the counts are lower bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CountPerVertex {}

/// How many cycles of each length pass through each edge. Made by `per_edge`, and otherwise as [`CountPerVertex`].
///
/// An edge is a pair of vertices, as in [`through_edge`](super::Where::through_edge). So a loop is one, and the parallel edges of
/// a network count together.
///
/// ```
/// use cyclefind::{DiGraph, query::Count};
///
/// // 0 <-> 1 -> 2 -> 0
/// let imports = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 0)])?;
/// let counts = imports.find(Count(8).per_edge())?;
/// let (busiest, its_counts) = counts.iter().max_by_key(|(_, counts)| counts.total()).unwrap();
/// assert_eq!((busiest, its_counts.total()), ((0, 1), 2));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CountPerEdge {}

/// The vertices of each strong component that has a cycle, or of each connected component if the graph is undirected.
///
/// The vertices rise, and the components come by their least vertices. This takes linear time. With conditions, it gives the
/// components that have a cycle which meets them.
///
/// ```
/// use cyclefind::{DiGraph, query::CyclicComponents};
///
/// // 0 <-> 1 -> 2 -> 3 -> 4 -> 2, and 4 -> 5
/// let imports = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 3), (3, 4), (4, 2), (4, 5)])?;
/// assert_eq!(imports.find(CyclicComponents)?, [vec![0, 1], vec![2, 3, 4]]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CyclicComponents;

/// The fewest edges whose removal leaves a digraph without a cycle: a minimum feedback arc set. They come as rising pairs of
/// vertices, loops included.
///
/// On a network it is the lightest such set, up to the [rounding](crate::Network#rounding), as rising edge ids. A negative weight
/// is an error.
///
/// What is [avoided](super::Where::avoiding_edges) counts as cut already. To protect an edge instead, make it heavier in a network
/// than all the others together.
///
/// ```
/// use cyclefind::{DiGraph, DiNetwork, query::FeedbackEdges};
///
/// // 0 <-> 1 -> 2 -> 0
/// assert_eq!(DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 0)])?.find(FeedbackEdges)?, [(0, 1)]);
/// let uses = DiNetwork::from_edges([(0, 1, 9.0), (1, 0, 2.0), (1, 2, 5.0), (2, 0, 1.0)])?;
/// assert_eq!(uses.find(FeedbackEdges)?, [1, 3]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// The problem is NP-hard, so on a large graph set a [`timeout`](crate::Search::timeout). However early the search ends, its set
/// leaves no cycle, and [`Report::lower_bound`](crate::Report::lower_bound) tells how far from the best it can be:
///
/// ```
/// use std::time::Duration;
/// use cyclefind::{DiGraph, query::{AnyCycle, FeedbackEdges}};
///
/// let graph = DiGraph::from_edges((0..999).flat_map(|i| [3, 5, 7].map(|step| (i, (i * step + 1) % 999))))?;
/// let report = graph.search(FeedbackEdges).timeout(Duration::from_millis(100)).report()?;
/// let cut = report.outcome.into_best();
/// assert!(report.lower_bound.unwrap() <= cut.len() as f64);
/// assert_eq!(graph.find(AnyCycle.avoiding_edges(cut))?, None);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// # Method
/// The graph shrinks to its strong components, without opposite arcs and with the vertices that have one way in or out merged.
/// Simulated annealing then moves vertices in an order, whose backward edges are the set. Beside it, a linear programme over a
/// growing pool of cycles gives the bound, and branching on its edges the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FeedbackEdges;
