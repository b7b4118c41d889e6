//! Representative families as trees whose nodes are made when a question reaches them.

use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::{Control, Lease, Meter, Step};
use crate::structure::ball::Ball;
use crate::vertex::Vertex;

/// Bounds the recursion, which goes one level deeper for each edge of the path.
pub(crate) const MAX_EDGES: usize = 200;

type NodeId = u32;

/// In a table: no node has been made yet. As a node's `rest`: the path has no more vertices.
const UNMADE: NodeId = 0;
/// As an answer, or a node's `rest`: there is no such path.
const NO_PATH: NodeId = NodeId::MAX;

/// In the tree of (`v`, `p`): a path of `p` edges to `v` that avoids the labels on the way down to here.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The vertex before `v`, and where it stands among the predecessors of `v`.
    previous: Vertex,
    previous_at: u32,
    /// The path to `previous`.
    rest: NodeId,
    /// A 64-bit Bloom filter of the vertices before `v`, which rules out most clashes quickly.
    signature: u64,
    /// The vertex of the parent's path that this one must avoid.
    label: Vertex,
    first_child: NodeId,
    next_sibling: NodeId,
}

#[inline]
fn signature_bit(vertex: Vertex) -> u64 {
    1 << (vertex % 64)
}

/// The trees for all ends and lengths, from one set of starts.
pub(crate) struct Trees<'a> {
    adjacency: &'a Adjacency,
    floor: Vertex,
    /// If there is just one start, no path needs to step back to it early.
    only_start: Option<Vertex>,
    near_starts: Ball,
    /// For each vertex that has been asked about, where its row of `tree_roots` begins.
    row_of: Vec<u32>,
    asked_about: Vec<Vertex>,
    row_length: usize,
    tree_roots: Vec<NodeId>,
    nodes: Vec<Node>,
    /// A stack of the vertex sets that the `ask` calls in progress must avoid.
    avoided: Vec<Vertex>,
    memory: Lease,
}

impl<'a> Trees<'a> {
    pub(crate) fn new(adjacency: &'a Adjacency, control: &'a Control) -> Self {
        Self {
            adjacency,
            floor: 0,
            only_start: None,
            near_starts: Ball::new(adjacency.vertex_count()),
            row_of: vec![0; adjacency.vertex_count()],
            asked_about: Vec::new(),
            row_length: 0,
            tree_roots: Vec::new(),
            nodes: Vec::new(),
            avoided: Vec::new(),
            memory: Lease::empty(control),
        }
    }

    /// Starts afresh, for paths of at most `max_edges` from `starts` that use no vertex below `floor`.
    pub(crate) fn plant(
        &mut self,
        starts: &[Vertex],
        max_edges: usize,
        floor: Vertex,
        meter: &mut Meter,
    ) -> Step<()> {
        self.asked_about.drain(..).for_each(|vertex| self.row_of[vertex as usize] = 0);
        self.tree_roots.clear();
        self.nodes.clear();
        self.memory.reserve(&mut self.tree_roots, 1)?;
        self.memory.reserve(&mut self.nodes, 1)?;
        // Index 0 of both stands for "none".
        self.tree_roots.push(UNMADE);
        self.nodes.push(Node::default());
        (self.floor, self.row_length) = (floor, max_edges);
        self.only_start = if let [start] = *starts { Some(start) } else { None };
        // Questions spread backwards from the ends, so half the radius is enough to meet them.
        self.near_starts.grow(self.adjacency.forward(), starts, max_edges.div_ceil(2), floor, meter)
    }

    /// A cycle whose least vertex is `root` and whose length is one of `lengths` (Corollary 2.6 in Yuster and Zwick).
    pub(crate) fn cycle_from(&mut self, root: Vertex, lengths: Lengths, meter: &mut Meter) -> Step<Found> {
        self.plant(&[root], lengths.max - 1, root, meter)?;
        let ends = self.adjacency.backward().of_at_least(root, root);
        self.path_to_any(ends, lengths.iter().map(|length| length - 1), meter)
    }

    pub(crate) fn path_to_any(
        &mut self,
        ends: &[Vertex],
        lengths: impl Iterator<Item = usize>,
        meter: &mut Meter,
    ) -> Step<Found> {
        for edges in lengths {
            for &end in ends {
                if let Some(path) = self.path_to(end, edges, meter)? {
                    return Ok(Some(path));
                }
            }
        }
        Ok(None)
    }

    pub(crate) fn path_to(&mut self, end: Vertex, edges: usize, meter: &mut Meter) -> Step<Found> {
        meter.tick(1)?;
        self.avoided.clear();
        if !self.may_reach(end, edges) {
            return Ok(None);
        }
        let node = self.ask(end, edges, 0, meter)?;
        Ok((node != NO_PATH).then(|| {
            let mut path: Vec<_> = [end].into_iter().chain(self.vertices_of(node)).collect();
            path.reverse();
            path
        }))
    }

    #[inline]
    fn may_reach(&self, vertex: Vertex, edges: usize) -> bool {
        self.near_starts.least_distance(vertex) <= edges && (edges == 0 || self.only_start != Some(vertex))
    }

    /// The path of a node backwards, without its last vertex.
    fn vertices_of(&self, mut node: NodeId) -> impl Iterator<Item = Vertex> {
        std::iter::from_fn(move || {
            (node != UNMADE).then(|| {
                let Node { previous, rest, .. } = self.nodes[node as usize];
                node = rest;
                previous
            })
        })
    }

    /// A path of `edges` edges to `end` that avoids `avoided[from..]`. `may_reach` must hold.
    fn ask(&mut self, end: Vertex, edges: usize, from: usize, meter: &mut Meter) -> Step<NodeId> {
        if edges == 0 {
            return Ok(UNMADE);
        }
        // The labels met on the way down are pushed onto `avoided`, and are the set that the recursive calls avoid.
        let labels_from = self.avoided.len();
        let slot = self.root_slot(end)? + edges - 1;
        if self.tree_roots[slot] == UNMADE {
            self.tree_roots[slot] = self.make_node(end, edges, labels_from, 0, meter)?;
        }
        let mut node = self.tree_roots[slot];
        while self.nodes[node as usize].rest != NO_PATH {
            meter.tick(4)?;
            let Some((label, child)) = self.clash(node, &self.avoided[from..labels_from]) else {
                self.avoided.truncate(labels_from);
                return Ok(node);
            };
            self.avoided.push(label);
            node = if child == UNMADE {
                self.make_child(node, label, end, edges, labels_from, meter)?
            } else {
                child
            };
        }
        self.avoided.truncate(labels_from);
        Ok(NO_PATH)
    }

    /// A vertex of the node's path that is in `avoided`, and the child for it. Prefers one whose child exists.
    #[inline]
    fn clash(&self, node: NodeId, avoided: &[Vertex]) -> Option<(Vertex, NodeId)> {
        let Node { signature, first_child: mut child, .. } = self.nodes[node as usize];
        let suspects = signature & avoided.iter().fold(0, |bits, &vertex| bits | signature_bit(vertex));
        if suspects == 0 {
            return None;
        }
        let is_avoided = |vertex| suspects & signature_bit(vertex) != 0 && avoided.contains(&vertex);
        while child != UNMADE {
            let Node { label, next_sibling, .. } = self.nodes[child as usize];
            if is_avoided(label) {
                return Some((label, child));
            }
            child = next_sibling;
        }
        self.vertices_of(node).find(|&vertex| is_avoided(vertex)).map(|label| (label, UNMADE))
    }

    fn make_child(
        &mut self,
        parent: NodeId,
        label: Vertex,
        end: Vertex,
        edges: usize,
        labels_from: usize,
        meter: &mut Meter,
    ) -> Step<NodeId> {
        // The predecessors that failed the parent would fail under one more label too.
        let Node { previous_at, first_child, .. } = self.nodes[parent as usize];
        let child = self.make_node(end, edges, labels_from, previous_at as usize, meter)?;
        (self.nodes[child as usize].label, self.nodes[child as usize].next_sibling) = (label, first_child);
        self.nodes[parent as usize].first_child = child;
        Ok(child)
    }

    /// Asks the predecessors of `end`, from the `skip`th on, for a path that avoids `end` and the labels.
    fn make_node(
        &mut self,
        end: Vertex,
        edges: usize,
        labels_from: usize,
        skip: usize,
        meter: &mut Meter,
    ) -> Step<NodeId> {
        let mut node = Node { rest: NO_PATH, ..Node::default() };
        self.avoided.push(end);
        let predecessors = self.adjacency.backward().of_at_least(end, self.floor);
        for (at, &previous) in predecessors.iter().enumerate().skip(skip) {
            meter.tick(3)?;
            if !self.may_reach(previous, edges - 1) || self.avoided[labels_from..].contains(&previous) {
                continue;
            }
            let rest = self.ask(previous, edges - 1, labels_from, meter)?;
            if rest != NO_PATH {
                let signature = self.nodes[rest as usize].signature | signature_bit(previous);
                node = Node { previous, previous_at: at as u32, rest, signature, ..node };
                break;
            }
        }
        self.avoided.pop();
        meter.tick(8)?;
        self.memory.reserve(&mut self.nodes, 1)?;
        self.nodes.push(node);
        Ok(self.nodes.len() as NodeId - 1)
    }

    #[inline]
    fn root_slot(&mut self, vertex: Vertex) -> Step<usize> {
        if self.row_of[vertex as usize] == 0 {
            self.memory.reserve(&mut self.tree_roots, self.row_length)?;
            self.row_of[vertex as usize] = self.tree_roots.len() as u32;
            self.asked_about.push(vertex);
            self.tree_roots.resize(self.tree_roots.len() + self.row_length, UNMADE);
        }
        Ok(self.row_of[vertex as usize] as usize)
    }
}
