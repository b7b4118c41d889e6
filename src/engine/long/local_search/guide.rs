//! Preferred edges for the local search, taken from a cover.

use std::ops::Range;

use crate::graph::Adjacency;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The most passes of patching. One patch can enable another, but seldom after this many.
const MAX_PASSES: usize = 4;

/// Disjoint paths and cycles in a piece. A growing path that enters one of them follows it as far as it can, so with
/// those of a best cover it strands hardly any vertex.
pub(crate) struct Guide {
    piece: Range<Vertex>,
    is_directed: bool,
    /// Each vertex's two neighbours, or the vertex itself for a missing one. In a digraph the successor is first.
    neighbors: Vec<[Vertex; 2]>,
}

impl Guide {
    /// A guide with no edges yet.
    pub(crate) fn new(piece: Range<Vertex>, is_directed: bool) -> Self {
        Self { neighbors: piece.clone().map(|vertex| [vertex; 2]).collect(), piece, is_directed }
    }

    pub(crate) fn add(&mut self, from: Vertex, to: Vertex) {
        self.replace(from, 0, from, to);
        self.replace(to, 1, to, from);
    }

    /// Merges cycles into other cycles or paths where it can, by exchanging the heads of two edges. That is Karp's
    /// patching, restricted to patches that lose no length.
    pub(crate) fn patch(&mut self, adjacency: &Adjacency, meter: &mut Meter) -> Step<()> {
        let mut parts = Parts::of(self, meter)?;
        for _ in 0..MAX_PASSES {
            let mut has_joined = false;
            for from in self.piece.clone() {
                for &to in adjacency.successors(from) {
                    meter.tick(8)?;
                    let ends = [from, to].map(|end| self.local(end));
                    let Some([next, previous]) =
                        parts.may_join(ends).then(|| self.way_back(from, to, adjacency)).flatten()
                    else {
                        continue;
                    };
                    self.replace(from, 0, next, to);
                    self.replace(to, 1, previous, from);
                    self.replace(previous, 0, to, next);
                    self.replace(next, 1, from, previous);
                    parts.join(ends);
                    has_joined = true;
                }
            }
            if !has_joined {
                break;
            }
        }
        Ok(())
    }

    /// A neighbour of `vertex` along the guide that `is_free`. `vertex` itself must not be free.
    #[inline]
    pub(super) fn after(&self, vertex: Vertex, is_free: impl Fn(Vertex) -> bool) -> Option<Vertex> {
        self.beside(vertex, 0).find(|&next| is_free(next))
    }

    /// A vertex after `from` and one before `to`, with an edge from the second to the first.
    fn way_back(&self, from: Vertex, to: Vertex, adjacency: &Adjacency) -> Option<[Vertex; 2]> {
        let mut pairs =
            self.beside(from, 0).flat_map(|next| self.beside(to, 1).map(move |previous| [next, previous]));
        pairs.find(|&[next, previous]| adjacency.has_arc(previous, next))
    }

    /// The entries of `neighbors` to look at for `side`: both of them in an undirected graph.
    fn sides(&self, side: usize) -> Range<usize> {
        if self.is_directed { side..side + 1 } else { 0..2 }
    }

    #[inline]
    fn beside(&self, vertex: Vertex, side: usize) -> impl Iterator<Item = Vertex> {
        self.neighbors[self.local(vertex)][self.sides(side)]
            .iter()
            .copied()
            .filter(move |&next| next != vertex)
    }

    fn replace(&mut self, vertex: Vertex, side: usize, old: Vertex, new: Vertex) {
        let (at, sides) = (self.local(vertex), self.sides(side));
        if let Some(entry) = self.neighbors[at][sides].iter_mut().find(|entry| **entry == old) {
            *entry = new;
        }
    }

    fn local(&self, vertex: Vertex) -> usize {
        (vertex - self.piece.start) as usize
    }
}

/// Union-find over the vertices, with a set for each path or cycle of a guide.
struct Parts {
    parents: Vec<u32>,
    /// Whether a set is a path and not a cycle. Valid at its representative.
    is_path: Vec<bool>,
}

impl Parts {
    fn of(guide: &Guide, meter: &mut Meter) -> Step<Self> {
        let is_path = guide.piece.clone().zip(&guide.neighbors).map(|(vertex, both)| both.contains(&vertex));
        let mut parts = Self { parents: (0..guide.piece.len() as u32).collect(), is_path: is_path.collect() };
        for vertex in guide.piece.clone() {
            meter.tick(8)?;
            guide.beside(vertex, 0).for_each(|next| parts.join([vertex, next].map(|end| guide.local(end))));
        }
        Ok(parts)
    }

    /// Whether two vertices are in different sets, at least one a cycle. Patching two paths only gives two others.
    fn may_join(&mut self, members: [usize; 2]) -> bool {
        let [first, second] = members.map(|member| self.root_of(member));
        first != second && !(self.is_path[first] && self.is_path[second])
    }

    fn join(&mut self, members: [usize; 2]) {
        let [first, second] = members.map(|member| self.root_of(member));
        let (root, other) = (first.min(second), first.max(second));
        self.parents[other] = root as u32;
        self.is_path[root] |= self.is_path[other];
    }

    fn root_of(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }
}
