//! All simple paths from a root, level by level, indexed by their last vertex.

use std::ops::Range;

use crate::graph::Lists;
use crate::search::{Control, Halt, Lease, Meter, Step};
use crate::vertex::Vertex;

/// The most nodes of a tree, which is 64 MiB. Beyond this, searches that store no paths take over.
const MAX_NODES: usize = 1 << 22;

/// Stands for the path from the root to `end`. Node 0 is the root, and as a link it means "none".
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub(super) end: Vertex,
    parent: u32,
    /// The node before this one with the same end.
    pub(super) earlier: u32,
    /// On the second level: how many of its nodes before this one have the same end.
    pub(super) rank: u32,
}

pub(super) struct PathTree<'a> {
    pub(super) lists: &'a Lists,
    /// Gives in-degrees. A vertex of in-degree at most `chain_degree` is never the first that a walk repeats.
    opposite_lists: &'a Lists,
    chain_degree: usize,
    /// Longer than `node_count`, so that adding a node is a plain store.
    pub(super) nodes: Vec<Node>,
    node_count: u32,
    /// How many paths of the deepest level have the end of an earlier one.
    pub(super) repeated_ends: usize,
    /// The last node that ends at each vertex, plus `base`, so that a new root needs no clearing.
    latest: Vec<u32>,
    base: u32,
    top_start: u32,
    pub(super) depth: usize,
    memory: Lease,
}

impl<'a> PathTree<'a> {
    pub(super) fn new(
        lists: &'a Lists,
        opposite_lists: &'a Lists,
        directed: bool,
        control: &'a Control,
    ) -> Self {
        Self {
            lists,
            opposite_lists,
            chain_degree: if directed { 1 } else { 2 },
            nodes: Vec::new(),
            node_count: 0,
            repeated_ends: 0,
            latest: vec![0; lists.row_count()],
            base: 0,
            top_start: 0,
            depth: 0,
            memory: Lease::empty(control),
        }
    }

    pub(super) fn start(&mut self, root: Vertex) -> Step<()> {
        self.base += self.node_count;
        if self.base > u32::MAX / 2 {
            self.latest.fill(0);
            self.base = 0;
        }
        self.make_room(1)?;
        self.nodes[0] = Node { end: root, ..Node::default() };
        (self.node_count, self.top_start, self.depth, self.repeated_ends) = (1, 0, 0, 0);
        Ok(())
    }

    pub(super) fn root(&self) -> Vertex {
        self.nodes[0].end
    }

    /// The nodes of the deepest level.
    pub(super) fn top(&self) -> Range<u32> {
        self.top_start..self.node_count
    }

    /// Whether over a third of the deepest level's paths, plus a margin, end where an earlier one does.
    pub(super) fn is_crowded(&self) -> bool {
        3 * self.repeated_ends > self.top().len() + 64
    }

    /// The last node of the deepest level that ends at `vertex`. The depth must not be 0.
    #[inline]
    pub(super) fn top_node_at(&self, vertex: Vertex) -> Option<u32> {
        let latest = self.latest[vertex as usize];
        (latest >= self.base + self.top_start).then(|| latest - self.base)
    }

    /// `node`, and the nodes of the deepest level before it with the same end.
    pub(super) fn same_end(&self, node: u32) -> impl Iterator<Item = u32> {
        let earlier =
            |&node: &u32| Some(self.nodes[node as usize].earlier).filter(|&node| node >= self.top_start);
        std::iter::successors(Some(node), earlier)
    }

    #[inline]
    pub(super) fn parent(&self, node: u32) -> u32 {
        self.nodes[node as usize].parent
    }

    /// The path backwards, without the root.
    #[inline]
    pub(super) fn vertices_of(&self, node: u32) -> impl Iterator<Item = Vertex> {
        vertices_of(&self.nodes, node)
    }

    /// Adds a level: every way to lengthen a deepest path by a vertex above the root.
    pub(super) fn deepen(&mut self, meter: &mut Meter) -> Step<()> {
        let (top, floor) = (self.top(), self.root() + 1);
        self.repeated_ends = 0;
        for parent in top.clone() {
            let successors = self.lists.of_at_least(self.nodes[parent as usize].end, floor);
            self.make_room(self.node_count as usize + successors.len())?;
            meter.tick(self.add_children(parent, successors, top.end))?;
        }
        (self.top_start, self.depth) = (top.end, self.depth + 1);
        Ok(())
    }

    /// Returns the steps taken.
    #[inline]
    fn add_children(&mut self, parent: u32, successors: &[Vertex], level_start: u32) -> usize {
        let (nodes, latest, base, mut count) =
            (&mut self.nodes[..], &mut self.latest[..], self.base, self.node_count);
        let grandparent = nodes[parent as usize].parent;
        let (came_from, mut steps) = (nodes[grandparent as usize].end, 2 * successors.len() + 2);
        for &end in successors {
            let mut node = Node { end, parent, earlier: 0, rank: 0 };
            if latest[end as usize] > base {
                node.earlier = latest[end as usize] - base;
                if end == came_from {
                    continue;
                }
                if self.depth == 1 {
                    node.rank =
                        (nodes[node.earlier as usize].rank + 1) * u32::from(node.earlier >= level_start);
                } else if self.opposite_lists.of(end).len() > self.chain_degree {
                    steps += self.depth;
                    if vertices_of(nodes, grandparent).any(|vertex| vertex == end) {
                        continue;
                    }
                }
                self.repeated_ends += usize::from(node.earlier >= level_start);
            }
            (latest[end as usize], nodes[count as usize]) = (base + count, node);
            count += 1;
        }
        self.node_count = count;
        steps
    }

    #[inline]
    fn make_room(&mut self, size: usize) -> Step<()> {
        if size > self.nodes.len() {
            if size > MAX_NODES {
                return Err(Halt::Declined);
            }
            let size = size.next_power_of_two().max(32);
            self.memory.grow_to(size * size_of::<Node>())?;
            self.nodes.try_reserve_exact(size - self.nodes.len())?;
            self.nodes.resize(size, Node::default());
        }
        Ok(())
    }
}

#[inline]
fn vertices_of(nodes: &[Node], mut node: u32) -> impl Iterator<Item = Vertex> {
    std::iter::from_fn(move || {
        (node != 0).then(|| {
            let Node { end, parent, .. } = nodes[node as usize];
            node = parent;
            end
        })
    })
}
