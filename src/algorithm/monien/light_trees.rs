//! Representative families by weight: each node holds the lightest path that avoids the labels above it.
//!
//! Whichever vertices a path must avoid, the way down the tree ends at a node whose path avoids them, and which is the
//! lightest of a larger set. The trees run from each vertex to the root.

use super::trees::MAX_EDGES;
use crate::driver::solver::check_length_limit;
use crate::engine::weights::walks::Walks;
use crate::query::findings::Best;
use crate::search::lightest;
use crate::search::{Control, Lease, Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

type NodeId = u32;

/// In a table: no node has been made yet. As a node's `rest`: the root comes next.
const UNMADE: NodeId = 0;

#[derive(Clone, Copy, Default)]
struct Node {
    /// Infinite if there is no such path.
    weight: f64,
    next: Vertex,
    /// The path from `next`.
    rest: NodeId,
    /// The vertex of the parent's path that this one must avoid.
    label: Vertex,
    first_child: NodeId,
    next_sibling: NodeId,
}

pub(crate) struct LightTrees {
    /// For each vertex that has been asked about, where its row of `tops` begins.
    row_of: Vec<u32>,
    asked_about: Vec<Vertex>,
    /// The top node for each vertex and number of edges left.
    tops: Vec<NodeId>,
    nodes: Vec<Node>,
    /// A stack of the vertex sets that the `ask` calls in progress must avoid.
    avoided: Vec<Vertex>,
    /// A stack of the arcs that the unfinished nodes have yet to try: each as a lower bound, weight and head.
    untried: Vec<(f64, f64, Vertex)>,
    memory: Lease,
}

/// What a search from one root reads.
#[derive(Clone, Copy)]
struct Inputs<'a> {
    core: &'a WeightedCore,
    walks: &'a Walks,
}

impl LightTrees {
    pub(crate) fn new(core: &WeightedCore, control: &Control) -> Self {
        let (asked_about, tops, nodes, avoided, untried) = Default::default();
        let row_of = vec![0; core.adjacency().vertex_count()];
        Self { row_of, asked_about, tops, nodes, avoided, untried, memory: Lease::empty(control) }
    }

    /// Call before turning to another root.
    pub(crate) fn clear(&mut self) {
        self.asked_about.drain(..).for_each(|vertex| self.row_of[vertex as usize] = 0);
        self.tops.clear();
        self.nodes.clear();
    }

    /// Improves `best` to the lightest cycle from the root of `walks`. Nodes made before a halt serve the next call.
    pub(crate) fn improve(
        &mut self,
        core: &WeightedCore,
        walks: &Walks,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<()> {
        if walks.lengths.is_empty() {
            return Ok(());
        }
        if self.nodes.is_empty() {
            // Index 0 of both stands for "none".
            self.memory.reserve(&mut self.tops, 1)?;
            self.memory.reserve(&mut self.nodes, 1)?;
            self.tops.push(UNMADE);
            self.nodes.push(Node::default());
        }
        self.avoided.clear();
        self.untried.clear();
        let mut node = Node { weight: core.to_beat(best), ..Node::default() };
        let end = self.lighten(Inputs { core, walks }, &mut node, walks.root, walks.lengths.max, 0, meter);
        if node.rest != UNMADE {
            let cycle: Vec<Vertex> = [walks.root].into_iter().chain(self.inner_vertices(node)).collect();
            *best = Best::new(node.weight, core.lift(&cycle));
        }
        end
    }

    /// The path of a node, without its first vertex and the root.
    fn inner_vertices(&self, node: Node) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(node), |node| Some(self.nodes[node.rest as usize]))
            .take_while(|node| node.rest != UNMADE)
            .map(|node| node.next)
    }

    /// The lightest path from `vertex`, with `left` edges left, that avoids `avoided[from..]`.
    fn ask(
        &mut self,
        inputs: Inputs,
        vertex: Vertex,
        left: usize,
        from: usize,
        meter: &mut Meter,
    ) -> Step<NodeId> {
        if self.row_of[vertex as usize] == 0 {
            self.memory.reserve(&mut self.tops, inputs.walks.lengths.max)?;
            self.row_of[vertex as usize] = self.tops.len() as u32;
            self.asked_about.push(vertex);
            self.tops.resize(self.tops.len() + inputs.walks.lengths.max, UNMADE);
        }
        // The labels met on the way down are pushed onto `avoided`, and are the set that the recursive calls avoid.
        let (labels_from, top) = (self.avoided.len(), self.row_of[vertex as usize] as usize + left);
        if self.tops[top] == UNMADE {
            self.tops[top] = self.make_node(inputs, vertex, left, labels_from, meter)?;
        }
        let mut at = self.tops[top];
        loop {
            meter.tick(left + labels_from - from)?;
            let (node, avoided) = (self.nodes[at as usize], &self.avoided[from..labels_from]);
            let Some(label) = self.inner_vertices(node).find(|inner| avoided.contains(inner)) else { break };
            self.avoided.push(label);
            let mut child = node.first_child;
            while child != UNMADE && self.nodes[child as usize].label != label {
                child = self.nodes[child as usize].next_sibling;
            }
            if child == UNMADE {
                child = self.make_node(inputs, vertex, left, labels_from, meter)?;
                self.nodes[child as usize] =
                    Node { label, next_sibling: node.first_child, ..self.nodes[child as usize] };
                self.nodes[at as usize].first_child = child;
            }
            at = child;
        }
        self.avoided.truncate(labels_from);
        Ok(at)
    }

    fn make_node(
        &mut self,
        inputs: Inputs,
        vertex: Vertex,
        left: usize,
        labels_from: usize,
        meter: &mut Meter,
    ) -> Step<NodeId> {
        let mut node = Node { weight: f64::INFINITY, ..Node::default() };
        self.lighten(inputs, &mut node, vertex, left, labels_from, meter)?;
        self.memory.reserve(&mut self.nodes, 1)?;
        self.nodes.push(node);
        Ok(self.nodes.len() as NodeId - 1)
    }

    /// Asks the successors of `vertex` for paths that avoid it and the labels, for as long as one may beat `node`.
    fn lighten(
        &mut self,
        inputs: Inputs,
        node: &mut Node,
        vertex: Vertex,
        left: usize,
        labels_from: usize,
        meter: &mut Meter,
    ) -> Step<()> {
        let (ways, first) = (inputs.walks.ways_on(inputs.core, vertex, left), self.untried.len());
        meter.tick(4 * ways.len() + 8)?;
        let promising =
            ways.map(|(next, weight, rest)| (weight + rest, weight, next)).filter(|way| way.0 < node.weight);
        self.untried.extend(promising.filter(|way| !self.avoided[labels_from..].contains(&way.2)));
        self.untried[first..].sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.2.cmp(&b.2)));
        self.avoided.push(vertex);
        for at in first..self.untried.len() {
            let (lower_bound, weight, next) = self.untried[at];
            if lower_bound >= node.weight {
                break;
            }
            let rest = if next == inputs.walks.root {
                UNMADE
            } else {
                self.ask(inputs, next, left - 1, labels_from, meter)?
            };
            let weight = weight + self.nodes[rest as usize].weight;
            if weight < node.weight {
                *node = Node { weight, next, rest, ..*node };
            }
        }
        self.avoided.pop();
        self.untried.truncate(first);
        Ok(())
    }
}

/// Improves `best` to the lightest cycle of `core`.
pub(super) fn lightest(core: &WeightedCore, best: &mut Best, meter: &mut Meter) -> Step<()> {
    check_length_limit("Monien", core.greatest_length_asked(), MAX_EDGES)?;
    let (control, count) = (meter.control(), core.adjacency().vertex_count());
    let new_state = || (Walks::new(count), Lease::empty(control), LightTrees::new(core, control));
    lightest::improve(
        meter,
        core.roots().len(),
        best,
        new_state,
        |(walks, memory, trees), index, best, meter| {
            walks.fill(core, core.roots()[index], core.to_beat(best), memory, meter)?;
            trees.clear();
            trees.improve(core, walks, best, meter)
        },
    )
}
