//! The walks from a set of vertices, a layer for each length, so that those to one vertex can be traced back.

use std::ops::Range;

use super::subsets::MAX_DEPTH;
use crate::graph::Lists;
use crate::search::{Control, Lease, Meter, Step};
use crate::vertex::Vertex;

/// A vertex in one layer.
pub(super) type Node = u32;

/// The vertices that a walk may use.
#[derive(Clone, Copy, Default)]
pub(super) struct Allowed {
    pub(super) floor: Vertex,
    pub(super) barred: [Vertex; 2],
}

impl Allowed {
    #[inline]
    fn is_barred(self, vertex: Vertex) -> bool {
        (vertex == self.barred[0]) | (vertex == self.barred[1])
    }
}

pub(super) struct Layers<'a> {
    lists: &'a Lists,
    allowed: Allowed,
    /// The vertex of each node.
    vertices: Vec<Vertex>,
    /// About how many walks lead to each node.
    walks: Vec<f32>,
    /// The parents of all nodes, indexed by `offsets`. A parent in the first layer is stored as its vertex.
    parents: Vec<Node>,
    offsets: Vec<u32>,
    top_start: Node,
    /// The first node of each layer.
    starts: [Node; MAX_DEPTH + 1],
    /// The number of layers below the top (newest) one.
    pub(super) depth: usize,
    /// For each vertex, one more than its newest node, or 0 if it has none.
    latest: Vec<Node>,
    is_below_top: Vec<bool>,
    /// Scratch space for the arcs into a new layer: `[parent, vertex]` at first, and then `[parent, node]`.
    arcs: Vec<[u32; 2]>,
    memory: Lease,
}

impl<'a> Layers<'a> {
    pub(super) fn new(lists: &'a Lists, control: &'a Control) -> Self {
        let (allowed, vertices, walks, parents, offsets, arcs) = Default::default();
        Self {
            lists,
            allowed,
            vertices,
            walks,
            parents,
            offsets,
            top_start: 0,
            starts: [0; MAX_DEPTH + 1],
            depth: 0,
            latest: vec![0; lists.row_count()],
            is_below_top: vec![false; lists.row_count()],
            arcs,
            memory: Lease::empty(control),
        }
    }

    /// Resets to one layer: the vertices of `first`, or if `is_pinned`, the successors of its only vertex.
    pub(super) fn start(&mut self, first: &[Vertex], allowed: Allowed, is_pinned: bool) {
        for vertex in self.vertices.drain(..) {
            (self.latest[vertex as usize], self.is_below_top[vertex as usize]) = (0, false);
        }
        let first = if is_pinned { self.lists.of_at_least(first[0], allowed.floor) } else { first };
        self.vertices.extend(first.iter().filter(|&&vertex| !allowed.is_barred(vertex)));
        (1..).zip(&self.vertices).for_each(|(after, &vertex)| self.latest[vertex as usize] = after);
        self.walks.clear();
        self.walks.resize(self.vertices.len(), 1.0);
        self.offsets.clear();
        self.offsets.resize(self.vertices.len() + 1, 0);
        self.parents.clear();
        (self.allowed, self.top_start, self.depth) = (allowed, 0, 0);
    }

    pub(super) fn top(&self) -> Range<Node> {
        self.top_start..self.vertices.len() as Node
    }

    #[inline]
    pub(super) fn top_node_at(&self, vertex: Vertex) -> Option<Node> {
        let after = self.latest[vertex as usize];
        (after > self.top_start).then(|| after - 1)
    }

    #[inline]
    pub(super) fn is_below_top(&self, vertex: Vertex) -> bool {
        self.is_below_top[vertex as usize]
    }

    #[inline]
    pub(super) fn vertex(&self, node: Node) -> Vertex {
        self.vertices[node as usize]
    }

    #[inline]
    pub(super) fn walks(&self, node: Node) -> f32 {
        self.walks[node as usize]
    }

    /// The nodes of the previous layer that lead to `node`. For a node of the second layer, their vertices instead.
    #[inline]
    pub(super) fn parents(&self, node: Node) -> &[Node] {
        &self.parents[self.arcs_into(node)]
    }

    /// The numbers of the arcs from those parents.
    #[inline]
    pub(super) fn arcs_into(&self, node: Node) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    pub(super) fn arc_count(&self) -> usize {
        self.parents.len()
    }

    /// The nodes of the first layer, or of the second.
    pub(super) fn layer(&self, number: usize) -> Range<Node> {
        let end = |number: usize| if number < self.depth { self.starts[number + 1] } else { self.top().end };
        if number == 0 { 0..end(0) } else { end(0)..end(1) }
    }

    /// About how many walks one more layer would have.
    pub(super) fn walks_ahead(&self) -> f64 {
        self.top()
            .map(|node| f64::from(self.walks(node)) * self.lists.of(self.vertex(node)).len() as f64)
            .sum()
    }

    /// Adds a layer of the vertices that `is_wanted`. After a halt the layers must be started again.
    pub(super) fn deepen(&mut self, is_wanted: impl Fn(Vertex) -> bool, meter: &mut Meter) -> Step<()> {
        let (top, allowed) = (self.top(), self.allowed);
        let mut kept = 0;
        for parent in top.clone() {
            let vertex = self.vertex(parent);
            let successors = self.lists.of_at_least(vertex, allowed.floor);
            meter.tick(2 * successors.len() + 4)?;
            self.is_below_top[vertex as usize] = true;
            if let Some(more @ 1..) = (kept + successors.len()).checked_sub(self.arcs.len()) {
                self.memory.reserve(&mut self.arcs, more)?;
                self.arcs.resize(kept + successors.len(), [0; 2]);
            }
            for &next in successors {
                self.arcs[kept] = [parent, next];
                kept += usize::from(is_wanted(next) & !allowed.is_barred(next));
            }
        }

        // A counting sort of the arcs by head node. The offsets hold the sizes, then the ends, and last the starts.
        let first_parent = self.parents.len() as u32;
        self.offsets.pop();
        for arcs in self.arcs[..kept].chunks_mut(1 << 12) {
            meter.tick(2 * arcs.len())?;
            for [parent, head] in arcs {
                let after = &mut self.latest[*head as usize];
                if *after <= top.end {
                    self.vertices.push(*head);
                    self.walks.push(0.0);
                    self.offsets.push(0);
                    *after = self.vertices.len() as Node;
                }
                *head = *after - 1;
                self.walks[*head as usize] += self.walks[*parent as usize];
                self.offsets[*head as usize] += 1;
            }
        }
        self.memory.reserve(&mut self.parents, kept)?;
        self.parents.resize(self.parents.len() + kept, 0);
        let mut end = first_parent;
        for offset in &mut self.offsets[top.end as usize..] {
            end += *offset;
            *offset = end;
        }
        self.offsets.push(end);
        for arcs in self.arcs[..kept].chunks(1 << 12) {
            meter.tick(arcs.len())?;
            for &[parent, node] in arcs {
                self.offsets[node as usize] -= 1;
                self.parents[self.offsets[node as usize] as usize] =
                    if self.depth == 0 { self.vertex(parent) } else { parent };
            }
        }
        (self.top_start, self.depth) = (top.end, self.depth + 1);
        self.starts[self.depth] = top.end;
        Ok(())
    }
}
