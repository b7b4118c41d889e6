//! The result of any query, in one shape for printing.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::time::Duration;

use cyclefind::io::AnyNetwork;
use cyclefind::{
    Counts, Cycle, EdgeCounts, EdgeId, Method, NetworkCycle, NetworkPath, Path, Reason, Vertex, VertexCounts,
};

use crate::output::Legend;

pub(crate) struct Answer {
    pub(crate) finding: Finding,
    /// Why the answer is not proved.
    pub(crate) doubt: Option<Reason>,
    pub(crate) method: Option<Method>,
    pub(crate) upper_bound: Option<usize>,
    pub(crate) weight_bound: Option<f64>,
    pub(crate) lower_bound: Option<f64>,
    pub(crate) time: Duration,
}

pub(crate) enum Finding {
    Nothing,
    Witness(Witness<'static>),
    Counts(Counts),
    Lengths(Vec<usize>),
    Members(Vec<Member>),
    /// The edges to cut: of a graph by their ends, and of a network by their ids.
    CutPairs(Vec<(Vertex, Vertex)>),
    CutEdges(Vec<EdgeId>),
}

/// One line of an answer that is printed as a list.
pub(crate) enum Member {
    Cycle(Witness<'static>),
    Component(Vec<Vertex>),
    VertexCounts(Vertex, Counts),
    EdgeCounts([Vertex; 2], Counts),
}

/// The edges to cut, as they are printed.
pub(crate) struct Cut<'c> {
    pub(crate) ends: Cow<'c, [(Vertex, Vertex)]>,
    /// In a network: their ids, and their weight.
    pub(crate) edges: Option<(&'c [EdgeId], f64)>,
}

impl Finding {
    pub(crate) fn cut(&self, file: &dyn Legend) -> Option<Cut<'_>> {
        match (self, file.network()) {
            (Self::CutPairs(ends), _) => Some(Cut { ends: ends.into(), edges: None }),
            (Self::CutEdges(edges), Some(AnyNetwork::Directed(network))) => Some(Cut {
                ends: edges.iter().filter_map(|&edge| network.ends(edge)).collect(),
                edges: Some((
                    edges,
                    edges
                        .iter()
                        .filter_map(|&edge| network.weight(edge))
                        .fold(0.0, |sum, weight| sum + weight),
                )),
            }),
            _ => None,
        }
    }
}

pub(crate) struct Witness<'w> {
    pub(crate) vertices: Cow<'w, [Vertex]>,
    pub(crate) is_cycle: bool,
    /// In a network: its edges, and their weight.
    pub(crate) edges: Option<(Cow<'w, [EdgeId]>, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Found,
    None,
    Unknown,
}

impl Answer {
    pub(crate) fn verdict(&self) -> Verdict {
        match &self.finding {
            _ if self.doubt.is_some() => Verdict::Unknown,
            Finding::Nothing => Verdict::None,
            Finding::Counts(counts) if counts.total() == 0 => Verdict::None,
            Finding::Lengths(lengths) if lengths.is_empty() => Verdict::None,
            Finding::Members(members) if members.is_empty() => Verdict::None,
            Finding::CutPairs(pairs) if pairs.is_empty() => Verdict::None,
            Finding::CutEdges(edges) if edges.is_empty() => Verdict::None,
            _ => Verdict::Found,
        }
    }
}

impl Witness<'_> {
    pub(crate) fn length(&self) -> usize {
        self.vertices.len() - usize::from(!self.is_cycle)
    }

    /// For a cycle that has this edge.
    fn starting_with(mut self, (from, to): (Vertex, Vertex)) -> Self {
        let vertices = self.vertices.to_mut();
        let start = vertices.iter().position(|&vertex| vertex == from).unwrap_or(0);
        vertices.rotate_left(start);
        let is_backwards = vertices.get(1).is_some_and(|&second| second != to);
        if is_backwards {
            vertices[1..].reverse();
        }
        if let Some((edges, _)) = &mut self.edges {
            edges.to_mut().rotate_left(start);
            if is_backwards {
                edges.to_mut().reverse();
            }
        }
        self
    }

    /// The vertices as travelled: a cycle ends where it began.
    pub(crate) fn walk(&self) -> impl Iterator<Item = Vertex> {
        self.vertices.iter().chain(&self.vertices[..usize::from(self.is_cycle)]).copied()
    }
}

macro_rules! witnesses {
    ($($type:ty: $is_cycle:literal, |$it:pat_param| $edges:expr;)+) => {$(
        impl<'w> From<&'w $type> for Witness<'w> {
            fn from(witness: &'w $type) -> Self {
                let $it = witness;
                Self { vertices: witness.vertices().into(), is_cycle: $is_cycle, edges: $edges }
            }
        }

        impl From<$type> for Witness<'static> {
            fn from(witness: $type) -> Self {
                let edges = Witness::from(&witness).edges.map(|(edges, weight)| (edges.into_owned().into(), weight));
                Self { vertices: witness.into_vertices().into(), is_cycle: $is_cycle, edges }
            }
        }

        impl From<Option<$type>> for Finding {
            fn from(witness: Option<$type>) -> Self {
                witness.map_or(Self::Nothing, |witness| Self::Witness(witness.into()))
            }
        }

        impl From<Vec<$type>> for Finding {
            fn from(set: Vec<$type>) -> Self {
                Self::Members(set.into_iter().map(|cycle| Member::Cycle(cycle.into())).collect())
            }
        }

        impl From<Vec<((Vertex, Vertex), $type)>> for Finding {
            fn from(set: Vec<((Vertex, Vertex), $type)>) -> Self {
                let turned = |(edge, cycle): (_, $type)| Member::Cycle(Witness::from(cycle).starting_with(edge));
                Self::Members(set.into_iter().map(turned).collect())
            }
        }
    )+};
}

witnesses! {
    Cycle: true, |_| None;
    Path: false, |_| None;
    NetworkCycle: true, |cycle| Some((cycle.edge_ids().into(), cycle.weight()));
    NetworkPath: false, |path| Some((path.edge_ids().into(), path.weight()));
}

impl From<Counts> for Finding {
    fn from(counts: Counts) -> Self {
        Self::Counts(counts)
    }
}

impl From<Vec<usize>> for Finding {
    fn from(lengths: Vec<usize>) -> Self {
        Self::Lengths(lengths)
    }
}

impl From<Vec<Vec<Vertex>>> for Finding {
    fn from(components: Vec<Vec<Vertex>>) -> Self {
        Self::Members(components.into_iter().map(Member::Component).collect())
    }
}

impl From<VertexCounts> for Finding {
    fn from(counts: VertexCounts) -> Self {
        busiest_first(counts.iter(), Member::VertexCounts)
    }
}

impl From<EdgeCounts> for Finding {
    fn from(counts: EdgeCounts) -> Self {
        busiest_first(counts.iter(), |ends, counts| Member::EdgeCounts(ends.into(), counts))
    }
}

fn busiest_first<'c, P>(
    places: impl Iterator<Item = (P, &'c Counts)>,
    member: fn(P, Counts) -> Member,
) -> Finding {
    let mut places = Vec::from_iter(places);
    places.sort_by_cached_key(|(_, counts)| Reverse(counts.total()));
    Finding::Members(places.into_iter().map(|(place, counts)| member(place, counts.clone())).collect())
}

impl From<Vec<(Vertex, Vertex)>> for Finding {
    fn from(pairs: Vec<(Vertex, Vertex)>) -> Self {
        Self::CutPairs(pairs)
    }
}

impl From<Vec<EdgeId>> for Finding {
    fn from(edges: Vec<EdgeId>) -> Self {
        Self::CutEdges(edges)
    }
}
