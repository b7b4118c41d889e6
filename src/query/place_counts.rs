//! The counts of the cycles through each vertex, or each edge.

use super::answers::Counts;
use super::findings::{Findings, FromFindings};
use super::request::Request;
use crate::graph::Subject;
use crate::vertex::Vertex;

/// How many cycles of each length pass through each vertex. It answers [`CountPerVertex`](super::CountPerVertex).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VertexCounts {
    /// Rising.
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) counts: Vec<Counts>,
    /// Those of every other vertex, which are zero but may be incomplete.
    pub(crate) elsewhere: Counts,
}

impl VertexCounts {
    /// The counts through `vertex`. They are all 0 if it is on no counted cycle, or is not in the graph.
    pub fn of_vertex(&self, vertex: Vertex) -> &Counts {
        self.vertices.binary_search(&vertex).map_or(&self.elsewhere, |at| &self.counts[at])
    }

    /// Each vertex that is on a counted cycle, rising, with its counts.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Vertex, &Counts)> {
        self.vertices.iter().copied().zip(&self.counts)
    }
}

/// How many cycles of each length pass through each edge. It answers [`CountPerEdge`](super::CountPerEdge).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EdgeCounts {
    /// Rising.
    pub(crate) edges: Vec<(Vertex, Vertex)>,
    pub(crate) counts: Vec<Counts>,
    /// Those of every other edge, which are zero but may be incomplete.
    pub(crate) elsewhere: Counts,
    pub(crate) is_directed: bool,
}

impl EdgeCounts {
    /// The counts through the edge from `from` to `to`, either way round if undirected. They are all 0 if it is on no counted
    /// cycle, or is not in the graph.
    pub fn of_edge(&self, from: Vertex, to: Vertex) -> &Counts {
        let edge = if self.is_directed || from <= to { (from, to) } else { (to, from) };
        self.edges.binary_search(&edge).map_or(&self.elsewhere, |at| &self.counts[at])
    }

    /// Each edge that is on a counted cycle, rising, with its counts. An undirected edge has its lesser end first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = ((Vertex, Vertex), &Counts)> {
        self.edges.iter().copied().zip(&self.counts)
    }
}

impl FromFindings for EdgeCounts {
    fn take_from(findings: &mut Findings, subject: &Subject, _: &Request) -> Self {
        let (mut counts, elsewhere) =
            (std::mem::take(&mut findings.place_counts), std::mem::take(&mut findings.counts));
        counts.iter_mut().for_each(|counts| counts.complete_up_to = elsewhere.complete_up_to);
        Self {
            edges: std::mem::take(&mut findings.places),
            counts,
            elsewhere,
            is_directed: subject.adjacency.is_directed(),
        }
    }
}

impl FromFindings for VertexCounts {
    fn take_from(findings: &mut Findings, subject: &Subject, request: &Request) -> Self {
        let EdgeCounts { edges, counts, elsewhere, .. } = EdgeCounts::take_from(findings, subject, request);
        Self { vertices: edges.iter().map(|&(vertex, _)| vertex).collect(), counts, elsewhere }
    }
}
