//! Divides a question about one edge, one vertex or two ends into questions about the paths between two vertices.

use super::edges::{Edges, FROM, TO};
use crate::query::Goal;
use crate::query::request::{Request, Want};
use crate::search::Step;
use crate::vertex::{EdgeId, Vertex};

/// The cycles or paths that take the edge `first`, if there is one, and then a path from `source` to `target`. Each one that a
/// request wants belongs to one anchor, but an undirected cycle may come in both directions.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    /// With the vertex that it leaves.
    pub(super) first: Option<(EdgeId, Vertex)>,
    pub(super) source: Vertex,
    pub(super) target: Vertex,
}

impl Anchor {
    /// Whether its first edge is the whole cycle or path.
    pub(super) fn is_complete(self) -> bool {
        self.first.is_some() && self.source == self.target
    }
}

/// What every wanted cycle or path has.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Edge(EdgeId),
    EdgeBetween(Vertex, Vertex),
    /// A cycle's vertex stands twice.
    Ends(Vertex, Vertex),
}

impl Place {
    /// `None` if the request is about the whole network.
    pub(super) fn of(request: &Request) -> Option<Self> {
        let want = request.want;
        if want == Want::EachEnd
            || want.has_member_for_each()
            || want.is_about_all_cycles()
            || request.wants_rings()
        {
            None
        } else if !request.is_about_cycles() {
            match (request.starts.as_deref()?, request.ends.as_deref()?) {
                (&[start], &[end]) if start != end => Some(Self::Ends(start, end)),
                _ => None,
            }
        } else if let Some(&edge) = request.through_edge_ids.first() {
            Some(Self::Edge(edge))
        } else if let Some(&(from, to)) = request.through_edges.first() {
            Some(Self::EdgeBetween(from, to))
        } else {
            request.required().next().map(|vertex| Self::Ends(vertex, vertex))
        }
    }

    /// Goes on while `visit` gives true.
    pub(super) fn for_each_anchor(
        self,
        edges: &Edges,
        request: &Request,
        mut visit: impl FnMut(Anchor) -> Step<bool>,
    ) -> Step<()> {
        let mut visit_all = |firsts: &mut dyn Iterator<Item = (EdgeId, Vertex)>, from, target| {
            for (edge, source) in firsts {
                if !visit(Anchor { first: Some((edge, from)), source, target })? {
                    break;
                }
            }
            Ok(())
        };
        match self {
            Self::Edge(edge) => {
                let ends = edges.by_id[edge as usize].ends;
                visit(Anchor { first: Some((edge, ends[FROM])), source: ends[TO], target: ends[FROM] })
                    .map(drop)
            }
            Self::EdgeBetween(from, to) => {
                visit_all(&mut edges.between(from, to).map(|edge| (edge, to)), from, from)
            }
            // Times are reckoned from the first edge. And the shortest undirected way back is along the same edge, and no cycle.
            Self::Ends(start, end)
                if request.window.is_some()
                    || start == end && !edges.is_directed && takes_any_shortest(request) =>
            {
                visit_all(&mut edges.leaving(start, FROM), start, end)
            }
            Self::Ends(source, target) => visit(Anchor { first: None, source, target }).map(drop),
        }
    }
}

/// Whether any shortest path of an anchor answers the request, so that the search may end where its two sides first meet.
pub(super) fn takes_any_shortest(request: &Request) -> bool {
    let lengths = request.lengths();
    matches!(request.want, Want::One(Goal::Any | Goal::Shortest))
        && request.required_count() == usize::from(request.is_about_cycles())
        && (lengths.min <= 1 && lengths.step() == 1)
        && request.below.or(request.above).or(request.window).is_none()
        && (!request.is_chordless && request.added().step_tests.is_empty())
}
