//! The vertices at which a path makes a cycle.

use crate::graph::Adjacency;
use crate::vertex::Vertex;

pub(super) struct Closers {
    pub(super) marks: Vec<bool>,
    members: Vec<Vertex>,
    /// The vertex that ends every cycle, as the target does that of a path. It is never walked to, but added to each path
    /// that reaches one of its predecessors. That saves half the steps, and the search for it in every list.
    pub(super) last: Option<Vertex>,
}

impl Closers {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self { marks: vec![false; vertex_count], members: Vec::new(), last: None }
    }

    /// How many were marked.
    pub(super) fn count(&self) -> usize {
        self.members.len()
    }

    /// An undirected cycle is taken in the direction in which it leaves by the earlier branch, so it closes by none of the
    /// branches that are `tried`.
    pub(super) fn mark(&mut self, adjacency: &Adjacency, root: Vertex, tried: usize, may_have_last: bool) {
        let (lists, directed) = (adjacency.backward(), adjacency.is_directed());
        let before_root = lists.of_at_least(root, root);
        self.last = match *before_root {
            [last] if may_have_last && directed && !adjacency.has_arc(root, last) => Some(last),
            [_, last] if may_have_last && !directed => Some(last),
            _ => None,
        };
        self.members.drain(..).for_each(|vertex| self.marks[vertex as usize] = false);
        self.members.extend(match self.last {
            Some(last) => lists.of_at_least(last, root + 1),
            None => &before_root[if directed { 0 } else { tried }..],
        });
        self.members.iter().for_each(|&vertex| self.marks[vertex as usize] = true);
    }
}
