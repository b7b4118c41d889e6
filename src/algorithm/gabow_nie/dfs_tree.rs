//! Step 1: the depth-first tree, and its fundamental and lowpoint cycles.

use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A vertex's number in the order of discovery, by which the paper names it.
type Preorder = u32;

const UNDISCOVERED: Preorder = Preorder::MAX;

/// Step 1 alone: a fundamental or lowpoint cycle of at least `k` edges.
pub(super) fn long_tree_cycle(adjacency: &Adjacency, k: usize, meter: &mut Meter) -> Step<Found> {
    DfsTree::new(adjacency).long_cycle(k, meter)
}

#[derive(Clone, Copy)]
struct Node {
    vertex: Vertex,
    /// A root is its own parent.
    parent: Preorder,
    depth: u32,
    /// The descendants are the numbers from this node's own up to here.
    subtree_end: Preorder,
    /// The earliest head of an arc from a descendant, or the node itself if none is earlier.
    lowpoint: Preorder,
    /// The tail of that arc.
    exit: Preorder,
    /// Whether a back edge leads here from further down than a child, or from any descendant in a digraph.
    closes_cycle: bool,
}

/// A depth-first forest of the whole graph.
pub(super) struct DfsTree<'g> {
    adjacency: &'g Adjacency,
    preorder: Vec<Preorder>,
    nodes: Vec<Node>,
}

impl<'g> DfsTree<'g> {
    pub(super) fn new(adjacency: &'g Adjacency) -> Self {
        Self { adjacency, preorder: vec![UNDISCOVERED; adjacency.vertex_count()], nodes: Vec::new() }
    }

    /// Grows the forest, which is complete if there is no fundamental or lowpoint cycle of at least `k` edges.
    pub(super) fn long_cycle(&mut self, k: usize, meter: &mut Meter) -> Step<Found> {
        let k = k.max(self.adjacency.least_cycle_length());
        for root in self.adjacency.vertices() {
            meter.tick(1)?;
            if self.preorder[root as usize] == UNDISCOVERED
                && let Some(cycle) = self.grow_until_long_back_edge(root, k, meter)?
            {
                return Ok(Some(cycle));
            }
        }
        if self.adjacency.is_directed() { self.long_lowpoint_cycle(k, meter) } else { Ok(None) }
    }

    pub(super) fn vertices_in_preorder(&self) -> Vec<Vertex> {
        self.nodes.iter().map(|node| node.vertex).collect()
    }

    pub(super) fn depth(&self, number: Preorder) -> usize {
        self.node(number).depth as usize
    }

    /// The numbers that can be the earliest on a cycle of at least `k` edges. Such a cycle enters its earliest
    /// vertex by a back edge, and consists of its descendants (Lemma 2.1).
    pub(super) fn possible_tops(&self, k: usize) -> Vec<Preorder> {
        let has_room = |number, node: &Node| (node.subtree_end - number) as usize >= k;
        let numbered = (0..).zip(&self.nodes);
        numbered
            .filter(|&(number, node)| node.closes_cycle && has_room(number, node))
            .map(|top| top.0)
            .collect()
    }

    fn grow_until_long_back_edge(&mut self, root: Vertex, k: usize, meter: &mut Meter) -> Step<Found> {
        let adjacency = self.adjacency;
        let mut stack = vec![(self.discover(root, None), adjacency.successors(root).iter())];
        while let Some((tail, unscanned)) = stack.last_mut() {
            meter.tick(2)?;
            let tail = *tail;
            let Some(&successor) = unscanned.next() else {
                stack.pop();
                self.finish(tail);
                continue;
            };
            let head = self.preorder[successor as usize];
            if head == UNDISCOVERED {
                stack.push((self.discover(successor, Some(tail)), adjacency.successors(successor).iter()));
            } else if head < tail {
                self.lower(tail, head, tail);
                if self.is_ancestor(head, tail) {
                    let length = self.path_size(head, tail);
                    if length >= k {
                        return self.join_tree_paths(&[(head, tail)], meter).map(Some);
                    }
                    self.nodes[head as usize].closes_cycle |= length >= adjacency.least_cycle_length();
                }
            }
        }
        Ok(None)
    }

    fn discover(&mut self, vertex: Vertex, parent: Option<Preorder>) -> Preorder {
        let number = self.nodes.len() as Preorder;
        self.preorder[vertex as usize] = number;
        self.nodes.push(Node {
            vertex,
            parent: parent.unwrap_or(number),
            depth: parent.map_or(0, |parent| self.node(parent).depth + 1),
            // Until it is finished, all that is discovered descends from it.
            subtree_end: Preorder::MAX,
            lowpoint: number,
            exit: number,
            closes_cycle: false,
        });
        number
    }

    fn finish(&mut self, number: Preorder) {
        self.nodes[number as usize].subtree_end = self.nodes.len() as Preorder;
        let &Node { parent, lowpoint, exit, .. } = self.node(number);
        self.lower(parent, lowpoint, exit);
    }

    fn lower(&mut self, number: Preorder, lowpoint: Preorder, exit: Preorder) {
        let node = &mut self.nodes[number as usize];
        if lowpoint < node.lowpoint {
            (node.lowpoint, node.exit) = (lowpoint, exit);
        }
    }

    /// Tries the forward and cross edges; the back edges were tried as the tree grew.
    fn long_lowpoint_cycle(&self, k: usize, meter: &mut Meter) -> Step<Found> {
        let mut paths = Vec::new();
        for (tail, node) in (0..).zip(&self.nodes) {
            meter.tick(1)?;
            for &successor in self.adjacency.successors(node.vertex) {
                let head = self.preorder[successor as usize];
                meter.tick(1)?;
                if self.node(head).parent != tail
                    && self.trace_lowpoint_cycle(tail, head, &mut paths, meter)? >= k
                {
                    return self.join_tree_paths(&paths, meter).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// The length of an arc's lowpoint cycle, or 0 if there is no way back. `paths` gets its tree paths: from each
    /// vertex down to its exit and on to its lowpoint, until that is an ancestor of `tail`.
    fn trace_lowpoint_cycle(
        &self,
        tail: Preorder,
        head: Preorder,
        paths: &mut Vec<(Preorder, Preorder)>,
        meter: &mut Meter,
    ) -> Step<usize> {
        paths.clear();
        let mut top = head;
        while !self.is_ancestor(top, tail) {
            meter.tick(2)?;
            let &Node { lowpoint, exit, .. } = self.node(top);
            if lowpoint == top {
                return Ok(0);
            }
            paths.push((top, exit));
            top = lowpoint;
        }
        paths.push((top, tail));
        Ok(paths.iter().map(|&(top, bottom)| self.path_size(top, bottom)).sum())
    }

    /// The vertices of each path, from its top down to its bottom.
    fn join_tree_paths(&self, paths: &[(Preorder, Preorder)], meter: &mut Meter) -> Step<Vec<Vertex>> {
        let mut vertices = Vec::new();
        for &(top, mut number) in paths.iter().rev() {
            for _ in 0..self.path_size(top, number) {
                meter.tick(1)?;
                vertices.push(self.node(number).vertex);
                number = self.node(number).parent;
            }
        }
        vertices.reverse();
        Ok(vertices)
    }

    /// The number of vertices on the tree path from `top` down to `bottom`.
    fn path_size(&self, top: Preorder, bottom: Preorder) -> usize {
        self.depth(bottom) - self.depth(top) + 1
    }

    fn is_ancestor(&self, ancestor: Preorder, descendant: Preorder) -> bool {
        (ancestor..self.node(ancestor).subtree_end).contains(&descendant)
    }

    fn node(&self, number: Preorder) -> &Node {
        &self.nodes[number as usize]
    }
}
