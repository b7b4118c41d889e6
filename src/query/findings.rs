//! What a search leaves behind, in one shape for every query, and how that becomes the query's answer.

use super::answers::{Counts, Witness};
use super::request::Request;
use crate::graph::Subject;
use crate::vertex::{EdgeId, Vertex};

/// The vertices of a cycle or a path in order of travel, if there is one.
pub(crate) type Found = Option<Vec<Vertex>>;

/// The best cycle or path so far, or just a weight to beat.
#[derive(Clone, Debug)]
pub(crate) struct Best {
    pub(crate) weight: f64,
    pub(crate) found: Found,
    /// In a network, the edge that leaves each vertex. Left empty, it stands for the lightest.
    pub(crate) edges: Vec<EdgeId>,
}

impl Best {
    pub(crate) const fn below(weight: f64) -> Self {
        Self { weight, found: None, edges: Vec::new() }
    }

    pub(crate) fn new(weight: f64, vertices: Vec<Vertex>) -> Self {
        Self { weight, found: Some(vertices), edges: Vec::new() }
    }
}

impl Default for Best {
    fn default() -> Self {
        Self::below(f64::INFINITY)
    }
}

/// A search fills the field that its request calls for as it goes, so that a halt loses nothing.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) best: Best,
    pub(crate) counts: Counts,
    /// In any order, and perhaps more than once.
    pub(crate) lengths: Vec<usize>,
    pub(crate) set: Vec<Vec<Vertex>>,
    /// As `Best::edges`, for each of `set`.
    pub(crate) set_edges: Vec<Vec<EdgeId>>,
    pub(crate) length_per_vertex: Vec<Option<usize>>,
    /// The edges to cut, or the edge or vertex that each of `set` or of `place_counts` is for. A vertex stands twice, and an
    /// undirected edge has its lesser end first.
    pub(crate) places: Vec<(Vertex, Vertex)>,
    pub(crate) place_counts: Vec<Counts>,
}

/// The type of an answer.
pub(crate) trait FromFindings {
    fn take_from(findings: &mut Findings, subject: &Subject, request: &Request) -> Self;
}

impl<W: Witness> FromFindings for Option<W> {
    fn take_from(findings: &mut Findings, subject: &Subject, request: &Request) -> Self {
        Some(W::of(subject, request, findings.best.found.take()?, std::mem::take(&mut findings.best.edges)))
    }
}

impl<W: Witness> FromFindings for Vec<W> {
    fn take_from(findings: &mut Findings, subject: &Subject, request: &Request) -> Self {
        let mut edges = findings.set_edges.drain(..);
        let finish = |vertices| W::of(subject, request, vertices, edges.next().unwrap_or_default());
        findings.set.drain(..).map(finish).collect()
    }
}

impl FromFindings for Counts {
    fn take_from(findings: &mut Findings, _: &Subject, _: &Request) -> Self {
        std::mem::take(&mut findings.counts)
    }
}

impl FromFindings for Vec<usize> {
    fn take_from(findings: &mut Findings, _: &Subject, _: &Request) -> Self {
        let mut lengths = std::mem::take(&mut findings.lengths);
        lengths.sort_unstable();
        lengths.dedup();
        lengths
    }
}

impl FromFindings for Vec<Option<usize>> {
    fn take_from(findings: &mut Findings, _: &Subject, _: &Request) -> Self {
        std::mem::take(&mut findings.length_per_vertex)
    }
}

impl<W: Witness> FromFindings for Vec<((Vertex, Vertex), W)> {
    fn take_from(findings: &mut Findings, subject: &Subject, request: &Request) -> Self {
        let cycles = Vec::<W>::take_from(findings, subject, request);
        findings.places.drain(..).zip(cycles).collect()
    }
}

impl FromFindings for Vec<Vec<Vertex>> {
    fn take_from(findings: &mut Findings, _: &Subject, _: &Request) -> Self {
        std::mem::take(&mut findings.set)
    }
}

impl FromFindings for Vec<(Vertex, Vertex)> {
    fn take_from(findings: &mut Findings, _: &Subject, _: &Request) -> Self {
        std::mem::take(&mut findings.places)
    }
}

impl FromFindings for Vec<EdgeId> {
    fn take_from(findings: &mut Findings, _: &Subject, _: &Request) -> Self {
        std::mem::take(&mut findings.best.edges)
    }
}
