//! The cycles from one root by rising weight, where no weight is negative.
//!
//! Each cycle but the first follows an earlier one for a while, and then deviates from it (Yen). One tree of lightest ways to the
//! root bounds every deviation from below, and mostly completes it too (Kurz and Mutzel). Where the tree leads back into the
//! cycle, a detour is sought only once that bound is the least of all (Al Zoobi, Coudert and Nisse). The search for it is A*,
//! and is itself put off when it grows long.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::batches::Ranked;
use crate::engine::weights::dijkstra::Dijkstra;
use crate::graph::{Multigraph, NO_EDGE, weight};
use crate::query::sorted_set;
use crate::search::edge_conditions::CLEAR;
use crate::search::{Control, Lease, Meter, Problem, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::{EdgeId, Vertex};

/// The vertices that a search for a detour may settle, and the ways from each that it may try, before it is first put off. Each
/// time after, it gets four times as many.
const FIRST_ALLOWANCE: usize = if cfg!(test) { 1 } else { 64 };

/// The last vertex of a path from the root. Node 0 is the root alone. Any other is followed by the next of its own cycle.
#[derive(Clone, Copy)]
struct Node {
    weight: f64,
    vertex: Vertex,
    /// The node before it, and the edge from there.
    before: u32,
    edge: EdgeId,
}

/// An edge from a vertex, with the least weight of a way to the root by it.
#[derive(Clone, Copy)]
struct Way {
    lower_bound: f64,
    weight: f64,
    next: Vertex,
    edge: EdgeId,
}

/// Among equal bounds, a cycle that is complete comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    /// Its own nodes. The last is the root again.
    Complete {
        first: u32,
        last: u32,
    },
    Open(Open),
}

/// The cycles that leave the path of `node` by a way from `way` on that is not taken. At the root they are those of that way
/// alone, since the first step decides where a cycle may close.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Open {
    times_put_off: u8,
    node: u32,
    way: u32,
    /// The head of a list in `taken`, or 0.
    taken: u32,
}

pub(super) struct Deviations {
    root: Vertex,
    to_root: Dijkstra,
    /// It starts at an extra vertex, which stands for the end of the path at hand.
    detour: Dijkstra,
    /// The ways by which that search has left the path.
    steps: Vec<u32>,
    nodes: Vec<Node>,
    /// Linked lists: a way that a candidate has taken out of turn, and the next entry.
    taken: Vec<(u32, u32)>,
    /// By the bits of a lower bound, which is never negative.
    queue: BinaryHeap<Reverse<(u64, Candidate)>>,
    /// The ways from each vertex, by rising bound, once they have been needed.
    ways: Vec<Way>,
    spans: Vec<Option<Range<u32>>>,
    with_span: Vec<Vertex>,
    /// The mark is `stamp` on the path at hand, and one more where the tree does not complete that path.
    marks: Vec<u64>,
    stamp: u64,
    /// For undirected paths: whether one may start, and whether it may end, at each vertex of the core.
    roles: Vec<[bool; 2]>,
    memory: Lease,
    queue_memory: Lease,
}

impl Deviations {
    pub(super) fn new(core: &WeightedCore, problem: &Problem, control: &Control) -> Self {
        let (size, ends) = (core.adjacency().vertex_count(), problem.paths());
        let has_roles = core.is_for_paths && !problem.graph().is_directed();
        let vertices = core.core.subgraph.original.iter().take_while(|_| has_roles);
        Self {
            root: 0,
            to_root: Dijkstra::new(size),
            detour: Dijkstra::new(size + 1),
            steps: Vec::new(),
            nodes: Vec::new(),
            taken: Vec::new(),
            queue: BinaryHeap::new(),
            ways: Vec::new(),
            spans: vec![None; size],
            with_span: Vec::new(),
            marks: vec![0; size],
            stamp: 0,
            roles: vertices.map(|&vertex| [ends.may_start_at(vertex), ends.may_end_at(vertex)]).collect(),
            memory: Lease::empty(control),
            queue_memory: Lease::empty(control),
        }
    }

    /// Starts afresh, on the cycles whose least vertex is `root`. No later limit may be above this one.
    pub(super) fn start(
        &mut self,
        core: &WeightedCore,
        network: Multigraph,
        root: Vertex,
        limit: f64,
        meter: &mut Meter,
    ) -> Step<()> {
        self.with_span.drain(..).for_each(|vertex| self.spans[vertex as usize] = None);
        self.ways.clear();
        self.queue.clear();
        self.taken.resize(1, (0, 0));
        self.nodes.clear();
        self.nodes.push(Node { weight: 0.0, vertex: root, before: 0, edge: NO_EDGE });
        (self.root, self.stamp) = (root, self.stamp + 2);
        // No vertex of an undirected cycle is further from the root than half its weight.
        let radius = if core.adjacency().is_directed() { limit } else { limit * (0.5 + CLEAR) };
        self.to_root.measure_to(core, root, root + 1, radius, meter)?;
        self.open_first_way(core, network, 0, limit, meter)
    }

    /// The next cycle that is lighter than `limit`, as the cycle or path that it stands for.
    pub(super) fn next(
        &mut self,
        core: &WeightedCore,
        network: Multigraph,
        limit: f64,
        meter: &mut Meter,
    ) -> Step<Option<Ranked>> {
        while let Some(Reverse((bound, candidate))) = self.queue.pop() {
            let bound = f64::from_bits(bound);
            match candidate {
                _ if bound >= limit => break,
                Candidate::Open(open) => self.complete(core, network, open, limit, meter)?,
                Candidate::Complete { first, last } => {
                    self.mark_path(self.nodes[first as usize].before, meter)?;
                    for node in first..last {
                        self.marks[self.nodes[node as usize].vertex as usize] = self.stamp;
                        self.open_first_way(core, network, node, limit, meter)?;
                    }
                    return Ok(Some(self.spell(core, network, last)));
                }
            }
        }
        Ok(None)
    }

    /// The nodes from `node` back to the root, without that.
    fn path_back(nodes: &[Node], node: u32) -> impl Iterator<Item = &Node> {
        let numbers = std::iter::successors(Some(node), |&node| Some(nodes[node as usize].before));
        numbers.take_while(|&node| node > 0).map(|node| &nodes[node as usize])
    }

    /// Makes the path of `node` the one at hand, and returns its vertex after the root.
    fn mark_path(&mut self, node: u32, meter: &mut Meter) -> Step<Option<Vertex>> {
        self.stamp += 2;
        let (mut first_step, mut length) = (None, 0);
        for node in Self::path_back(&self.nodes, node) {
            self.marks[node.vertex as usize] = self.stamp;
            (first_step, length) = (Some(node.vertex), length + 1);
        }
        meter.tick(length + 16).map(|()| first_step)
    }

    fn spell(&self, core: &WeightedCore, network: Multigraph, last: u32) -> Ranked {
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        for node in Self::path_back(&self.nodes, last) {
            vertices.push(self.nodes[node.before as usize].vertex);
            edges.extend((node.edge != NO_EDGE).then_some(node.edge));
        }
        vertices.reverse();
        edges.reverse();
        Ranked { weight: weight::total(network.weights(&edges)), vertices: core.lift(&vertices), edges }
    }

    fn push(&mut self, bound: f64, candidate: Candidate) -> Step<()> {
        if self.queue.len() == self.queue.capacity() {
            let more = self.queue.len().max(16);
            self.queue_memory.grow_to((self.queue.len() + more) * size_of::<(u64, Candidate)>())?;
            self.queue.try_reserve_exact(more)?;
        }
        self.queue.push(Reverse((bound.to_bits(), candidate)));
        Ok(())
    }

    /// Queues the best deviation from `node`, whose path must be the one at hand.
    fn open_first_way(
        &mut self,
        core: &WeightedCore,
        network: Multigraph,
        node: u32,
        limit: f64,
        meter: &mut Meter,
    ) -> Step<()> {
        let first = self.ways_from(core, network, self.nodes[node as usize].vertex, meter)?.start;
        meter.tick(16)?;
        self.open(Open { times_put_off: 0, node, way: first, taken: 0 }, 0.0, limit)
    }

    /// Where they are in `ways`.
    fn ways_from(
        &mut self,
        core: &WeightedCore,
        network: Multigraph,
        vertex: Vertex,
        meter: &mut Meter,
    ) -> Step<Range<u32>> {
        if let Some(span) = &self.spans[vertex as usize] {
            return Ok(span.clone());
        }
        let (start, arcs) = (self.ways.len(), core.arcs_from(vertex, self.root));
        meter.tick(arcs.len())?;
        for (next, weight) in arcs.filter(|&(next, _)| self.to_root.distance(next) < f64::INFINITY) {
            let (lightest, rest) = (lightest_edge(core, network, vertex, next), self.to_root.distance(next));
            for edge in network.bundle(Some(lightest)) {
                let [own, least] = [edge, lightest].map(|edge| weight::at_most(network.weight(edge)));
                let weight = weight + (own - least);
                self.ways.push(Way { lower_bound: weight + rest, weight, next, edge });
            }
        }
        meter.tick(16 * (self.ways.len() - start))?;
        self.ways[start..].sort_unstable_by_key(|way| (way.lower_bound.to_bits(), way.next, way.edge));
        self.with_span.push(vertex);
        Ok(self.spans[vertex as usize].insert(start as u32..self.ways.len() as u32).clone())
    }

    /// The ways of a candidate that neither follow its node's own cycle nor lead back into the path at hand. Some may be taken.
    fn free_ways(&self, Open { node, way, .. }: Open) -> impl Iterator<Item = u32> {
        let own = (node > 0).then(|| self.nodes[node as usize + 1]).map(|own| (own.vertex, own.edge));
        let end = self.spans[self.nodes[node as usize].vertex as usize].as_ref().map_or(0, |span| span.end);
        (way..end).filter(move |&way| {
            let Way { next, edge, .. } = self.ways[way as usize];
            own != Some((next, edge)) && self.marks[next as usize] != self.stamp
        })
    }

    /// Queues a candidate whose path is at hand, and whose cycles weigh at least `least`, if it has a way.
    fn open(&mut self, open: Open, least: f64, limit: f64) -> Step<()> {
        let Some(way) = self.free_ways(open).next() else { return Ok(()) };
        let bound = least.max(self.nodes[open.node as usize].weight + self.ways[way as usize].lower_bound);
        if bound < limit { self.push(bound, Candidate::Open(Open { way, ..open })) } else { Ok(()) }
    }

    /// Whether a cycle that steps from the root to `first` may return from `last`. Of the two directions in which an
    /// undirected cycle or path fits, only one may, and a path needs an edge.
    fn may_close(&self, core: &WeightedCore, first: Vertex, last: Vertex) -> bool {
        let fits_backwards = || match self.roles.get(last as usize) {
            Some([may_start, _]) => *may_start && self.roles[first as usize][1],
            None => !core.adjacency().is_directed(),
        };
        last > first
            || if last == first {
                core.adjacency().is_directed() && !core.is_for_paths
            } else {
                !fits_backwards()
            }
    }

    /// Whether the tree completes the path at hand from `vertex`.
    fn leads_home(
        &mut self,
        core: &WeightedCore,
        first: Vertex,
        vertex: Vertex,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (mut length, mut is_home) = (0, vertex == self.root);
        for (on_way, next) in self.to_root.arcs_up(vertex) {
            if self.marks[on_way as usize] >= self.stamp {
                break;
            }
            (length, is_home) = (length + 1, next == self.root && self.may_close(core, first, on_way));
        }
        for (on_way, _) in self.to_root.arcs_up(vertex).take(if is_home { 0 } else { length }) {
            self.marks[on_way as usize] = self.stamp + 1;
        }
        meter.tick(length).map(|()| is_home)
    }

    /// Queues the lightest cycle of a candidate and the rest of it, or else all of it with a better bound.
    fn complete(
        &mut self,
        core: &WeightedCore,
        network: Multigraph,
        open: Open,
        limit: f64,
        meter: &mut Meter,
    ) -> Step<()> {
        let (from, best_way) = (self.nodes[open.node as usize], self.ways[open.way as usize]);
        let first = self.mark_path(open.node, meter)?.unwrap_or(best_way.next);
        if open.node == 0 && open.times_put_off == 0 {
            self.open(Open { way: open.way + 1, ..open }, 0.0, limit)?;
        }
        let allowance = FIRST_ALLOWANCE.saturating_mul(4_usize.saturating_pow(open.times_put_off.into()));
        let entries = std::iter::successors(Some(open.taken), |&entry| Some(self.taken[entry as usize].1));
        let taken =
            sorted_set(entries.take_while(|&entry| entry > 0).map(|entry| self.taken[entry as usize].0));
        let mut steps = std::mem::take(&mut self.steps);
        steps.clear();
        steps.extend(
            self.free_ways(open)
                .take(if open.node == 0 { 1 } else { usize::MAX })
                .filter(|way| taken.binary_search(way).is_err())
                .filter(|&way| {
                    self.ways[way as usize].next != self.root || self.may_close(core, first, from.vertex)
                })
                .take(allowance.saturating_add(1)),
        );
        meter.tick(8 * (steps.len() + taken.len()))?;

        // A distance here is by how much a way home by that vertex is heavier than the least. Beyond `horizon` some are missing.
        let (least, start) = (from.weight + best_way.lower_bound, self.marks.len() as Vertex);
        let (mut horizon, mut settled) = (f64::INFINITY, 0);
        self.detour.start(start);
        self.detour.settle(meter)?;
        for (at, way) in steps.iter().map(|&way| self.ways[way as usize]).enumerate() {
            match way.lower_bound - best_way.lower_bound {
                excess if at < allowance => self.detour.offer(start, way.next, excess),
                excess => horizon = excess,
            }
        }
        self.steps = steps;
        while let Some((vertex, excess)) = self.detour.settle(meter)? {
            if excess > horizon || least + excess >= limit || settled > allowance {
                horizon = horizon.min(excess);
                break;
            }
            if self.leads_home(core, first, vertex, meter)? {
                let (own, way) = self.add_nodes(core, network, open.node, vertex, meter)?;
                self.push(least + excess, own)?;
                return self.open_rest(open, way, least + excess, limit);
            }
            let (span, rest) = (self.ways_from(core, network, vertex, meter)?, self.to_root.distance(vertex));
            let (tried, untried) =
                self.ways[span.start as usize..span.end as usize].split_at(span.len().min(allowance));
            let excess_by = |way: &Way| excess + (way.lower_bound - rest).max(0.0);
            meter.tick(2 * tried.len())?;
            for way in tried {
                let is_open = match way.next == self.root {
                    true => self.may_close(core, first, vertex),
                    false => self.marks[way.next as usize] != self.stamp,
                };
                if is_open {
                    self.detour.offer(vertex, way.next, excess_by(way));
                }
            }
            (horizon, settled) =
                (untried.first().map_or(horizon, |way| horizon.min(excess_by(way))), settled + 1);
        }
        if least + horizon < limit {
            self.push(
                least + horizon,
                Candidate::Open(Open { times_put_off: open.times_put_off + 1, ..open }),
            )?;
        }
        Ok(())
    }

    /// Queues what is left of `open` once it has taken `way`.
    fn open_rest(&mut self, mut open: Open, way: u32, least: f64, limit: f64) -> Step<()> {
        if open.node == 0 {
            return Ok(());
        } else if way == open.way {
            open.way += 1;
        } else {
            self.memory.reserve(&mut self.taken, 1)?;
            self.taken.push((way, open.taken));
            open.taken = self.taken.len() as u32 - 1;
        }
        self.open(Open { times_put_off: 0, ..open }, least, limit)
    }

    /// The cycle that leaves `node` by the detour to `turn`, and follows the tree from there. Also returns its way.
    fn add_nodes(
        &mut self,
        core: &WeightedCore,
        network: Multigraph,
        node: u32,
        turn: Vertex,
        meter: &mut Meter,
    ) -> Step<(Candidate, u32)> {
        let mut arcs = Vec::from_iter(self.detour.arcs_up(turn).map(|(to, from)| (from, to)));
        let next = arcs.pop().map(|(_, next)| next);
        // Of parallel edges, the search has kept the first.
        let way = self.steps.iter().find(|&&way| Some(self.ways[way as usize].next) == next);
        let way = *way.expect("a detour begins with one of the steps");
        let step = self.ways[way as usize];
        arcs.reverse();
        arcs.extend(self.to_root.arcs_up(turn));
        meter.tick(8 * arcs.len())?;
        self.memory.reserve(&mut self.nodes, arcs.len() + 1)?;
        let (first, mut weight) = (self.nodes.len() as u32, self.nodes[node as usize].weight + step.weight);
        self.nodes.push(Node { weight, vertex: step.next, before: node, edge: step.edge });
        for (before, (from, vertex)) in (first..).zip(arcs) {
            weight += core.weight_of(from, vertex);
            self.nodes.push(Node {
                weight,
                vertex,
                before,
                edge: lightest_edge(core, network, from, vertex),
            });
        }
        Ok((Candidate::Complete { first, last: self.nodes.len() as u32 - 1 }, way))
    }
}

fn lightest_edge(core: &WeightedCore, network: Multigraph, from: Vertex, to: Vertex) -> EdgeId {
    let original = |vertex: Vertex| core.core.subgraph.original[vertex as usize];
    if core.is_for_paths && from.min(to) == 0 {
        // An arc at the apex has no edge.
        NO_EDGE
    } else {
        network.lightest(original(from), original(to))
    }
}
