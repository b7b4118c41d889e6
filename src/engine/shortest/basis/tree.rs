//! A tree of shortest paths from one root, which knows the chords on each path.

use super::chords::Chords;
use super::span::Span;
use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A turn looks ahead until it has scanned this many times the arcs that its own length or weight needed.
pub(super) const LOOK_AHEAD: u64 = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// Counted from 1, and 0 outside the tree.
    pub(super) level: u32,
    pub(super) parent: Vertex,
    /// The last chord with a nonzero label on the tree path from the root, and its end that is nearer the root.
    crossing: Option<(u32, Vertex)>,
}

pub(super) struct Tree<'t> {
    pub(super) lists: &'t Lists,
    pub(super) chords: &'t Chords,
    /// The vertices of the tree, in the order in which they came.
    pub(super) members: Vec<Vertex>,
    pub(super) nodes: Vec<Node>,
}

impl<'t> Tree<'t> {
    pub(super) fn new(lists: &'t Lists, chords: &'t Chords) -> Self {
        Self { lists, chords, members: Vec::new(), nodes: vec![Node::default(); lists.row_count()] }
    }

    pub(super) fn start(&mut self, root: Vertex) {
        self.members.drain(..).for_each(|vertex| self.nodes[vertex as usize].level = 0);
        self.members.push(root);
        self.nodes[root as usize] = Node { level: 1, parent: root, crossing: None };
    }

    /// `arc` joins the two, either way round.
    #[inline]
    pub(super) fn attach(&mut self, parent: Vertex, arc: usize, vertex: Vertex, span: &Span) {
        let above = self.nodes[parent as usize];
        let crossing = self.chords.at(arc, span).map(|chord| (chord, parent)).or(above.crossing);
        self.nodes[vertex as usize] = Node { level: above.level + 1, parent, crossing };
        self.members.push(vertex);
    }

    /// Whether `root` has a chord of its own whose label is not zero. If not, other roots find all cycles that are missing.
    pub(super) fn is_needed(&self, root: Vertex, span: &Span) -> bool {
        let is_own = |chord: u32| self.chords.roots[chord as usize] == root;
        self.lists.span(root).any(|arc| self.chords.at(arc, span).is_some_and(is_own))
    }

    /// Whether the candidate over `arc`, between two vertices of the tree, is outside the span. If so, and it `is_taken`, the
    /// span grows by it.
    #[inline]
    pub(super) fn is_new(
        &self,
        [left, right]: [Vertex; 2],
        arc: usize,
        is_taken: bool,
        span: &mut Span,
        meter: &mut Meter,
    ) -> Step<bool> {
        let chord = self.chords.at(arc, span);
        if chord.is_none() && self.nodes[left as usize].crossing == self.nodes[right as usize].crossing {
            return Ok(false);
        }
        span.is_new(self.crossings(left).chain(chord).chain(self.crossings(right)), is_taken, meter)
    }

    /// The chords with nonzero labels on the tree path between the root and `vertex`.
    pub(super) fn crossings(&self, vertex: Vertex) -> impl Iterator<Item = u32> {
        let before = |&(_, from): &(u32, Vertex)| self.nodes[from as usize].crossing;
        std::iter::successors(self.nodes[vertex as usize].crossing, before).map(|(chord, _)| chord)
    }

    /// The cycle that an edge outside the tree makes with it.
    pub(super) fn cycle_over(&self, mut ends: [Vertex; 2]) -> Vec<Vertex> {
        let mut ways = [Vec::new(), Vec::new()];
        while ends[0] != ends[1] {
            let side = usize::from(self.nodes[ends[1] as usize].level > self.nodes[ends[0] as usize].level);
            ways[side].push(ends[side]);
            ends[side] = self.nodes[ends[side] as usize].parent;
        }
        let [mut cycle, other] = ways;
        cycle.push(ends[0]);
        cycle.extend(other.into_iter().rev());
        cycle
    }
}
