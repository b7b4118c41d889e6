//! A basis of least weight. Dijkstra's search takes the place of the breadth-first one.
//!
//! Weights seldom tie, so a turn for each would repeat a hub's search for each of its cycles. A turn therefore leaves the root's next
//! few candidates in the queue, and twice as many each time that they were too few.
//!
//! The search from each neighbour of a hub would soon scan all the hub's edges. So hubs are roots to the end, which finds every cycle
//! through them, and the other roots leave them out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chords::Chords;
use super::span::Span;
use super::tree::{LOOK_AHEAD, Tree};
use crate::engine::weights::dijkstra::Dijkstra;
use crate::graph::{Adjacency, Multigraph, sort_by_float, weight};
use crate::query::findings::Findings;
use crate::query::sorted_set;
use crate::search::{Lease, Meter, Step};
use crate::structure::pieces::Pieces;
use crate::structure::weighted_core::weigh;
use crate::vertex::{EdgeId, Vertex};

const FIRST_QUOTA: usize = 4;

/// A hub has at least so many edges, and at least half the square root of the number of arcs, so that hubs are few.
const LEAST_HUB_DEGREE: usize = if cfg!(test) { 4 } else { 32 };

/// A candidate whose two paths share more than this part of its weight is a cycle that is lighter beyond all rounding.
const LEAST_STEM: f64 = 1e-6;

/// Added to a root's number in the queue, so that candidates of the same weight come before it.
const ROOT: u32 = 1 << 31;

/// Fills the findings' set by rising weight. No weight may be negative. After a halt, the set is part of a basis.
pub(crate) fn lightest(network: Multigraph, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    // Each parallel edge but the lightest gets a new vertex, which leaves a simple graph with the same cycles.
    let size = network.adjacency.vertex_count() as Vertex;
    let (mut edges, mut subdivided, mut basis) = (Vec::new(), Vec::new(), Vec::new());
    meter.tick(8 * network.table.ends.len())?;
    network.for_each_bundle(&mut |from, to, lightest| {
        for edge in network.bundle(Some(lightest)) {
            if from == to {
                basis.push((vec![from], vec![edge]));
            } else if edge == lightest {
                edges.push((from, to));
            } else {
                edges.extend([from, to].map(|end| (end, size + subdivided.len() as Vertex)));
                subdivided.push(edge);
            }
        }
    });
    let simple = Adjacency::from_edges(size as usize + subdivided.len(), false, &edges);
    let edge_between = |one: Vertex, other: Vertex| match one.max(other).checked_sub(size) {
        Some(added) => subdivided[added as usize],
        None => network.lightest(one, other),
    };
    let blocks = Pieces::of(&simple, 0, None, meter)?;
    let weights = weigh(blocks.adjacency().forward(), meter, |from, to| {
        let [from, to] = [from, to].map(|end| blocks.original(end));
        network.weight(edge_between(from, to)) * if from.max(to) < size { 1.0 } else { 0.5 }
    })?;
    let end = search(&blocks, &weights, meter, &mut |cycle| {
        let (mut vertices, mut edges) = (blocks.lift(cycle), Vec::<EdgeId>::new());
        for (at, &from) in vertices.iter().enumerate().filter(|(_, from)| **from < size) {
            edges.push(edge_between(from, vertices[(at + 1) % vertices.len()]));
        }
        vertices.retain(|&vertex| vertex < size);
        basis.push((vertices, edges));
    });
    sort_by_float(&mut basis, |(_, edges)| weight::total(network.weights(edges)));
    (findings.set, findings.set_edges) = basis.into_iter().unzip();
    end
}

fn search(
    blocks: &Pieces,
    weights: &[f64],
    meter: &mut Meter,
    take: &mut dyn FnMut(Vec<Vertex>),
) -> Step<()> {
    let (graph, chords) = (blocks.adjacency(), Chords::of(blocks, meter)?);
    let mut span = Span::new(chords.roots.len(), meter)?;
    let mut turns = Turns {
        tree: Tree::new(graph.forward(), &chords),
        weights,
        hub_degree: LEAST_HUB_DEGREE.max(graph.arc_count().isqrt() / 2),
        dijkstra: Dijkstra::new(graph.vertex_count()),
        found: Vec::new(),
    };
    let mut roots = chords.all_roots();
    roots.extend(graph.vertices().filter(|&vertex| turns.is_hub(vertex)));
    // The bits of a weight rise with it.
    let mut waiting =
        BinaryHeap::from_iter(sorted_set(roots).into_iter().map(|root| Reverse((0, ROOT + root))));
    let (mut quotas, mut candidates) = (vec![FIRST_QUOTA; graph.vertex_count()], Vec::<Vec<Vertex>>::new());
    let (mut memory, mut bytes) = (Lease::empty(meter.control()), 0);
    while span.missing() > 0
        && let Some(Reverse((weight, entry))) = waiting.pop()
    {
        let Some(root) = entry.checked_sub(ROOT) else {
            let cycle = std::mem::take(&mut candidates[entry as usize]);
            bytes -= size_of_val(&cycle[..]);
            meter.tick(4 * cycle.len())?;
            let arcs = (0..cycle.len()).map(|at| graph.arc(cycle[at], cycle[(at + 1) % cycle.len()]));
            let own = Vec::from_iter(arcs.filter_map(|arc| chords.at(arc, &span)));
            if span.is_new(own.into_iter(), true, meter)? {
                take(cycle);
            }
            continue;
        };
        meter.tick(graph.successors(root).len() + 16)?;
        if !turns.is_hub(root) && !turns.tree.is_needed(root, &span) {
            continue;
        }
        let horizon =
            turns.gather(root, f64::from_bits(weight), &mut quotas[root as usize], &mut span, meter)?;
        for (weight, ends) in turns.found.drain(..).filter(|found| found.0 <= horizon) {
            let cycle = turns.tree.cycle_over(ends);
            bytes += size_of_val(&cycle[..]) + size_of::<Vec<Vertex>>();
            memory.grow_to(bytes)?;
            meter.tick(cycle.len())?;
            waiting.push(Reverse((weight.to_bits(), candidates.len() as u32)));
            candidates.push(cycle);
        }
        waiting.extend(horizon.is_finite().then_some(Reverse((horizon.to_bits(), ROOT + root))));
        span.shorten_if_due(meter)?;
    }
    Ok(())
}

struct Turns<'t> {
    tree: Tree<'t>,
    weights: &'t [f64],
    hub_degree: usize,
    dijkstra: Dijkstra,
    /// The weights of some candidates, and the edges that close them.
    found: Vec<(f64, [Vertex; 2])>,
}

impl Turns<'_> {
    fn is_hub(&self, vertex: Vertex) -> bool {
        self.tree.lists.of(vertex).len() >= self.hub_degree
    }

    /// Finds the root's lightest new candidates. Those below `least` must be in the span. Returns a weight below which it has
    /// found them all.
    fn gather(
        &mut self,
        root: Vertex,
        least: f64,
        quota: &mut usize,
        span: &mut Span,
        meter: &mut Meter,
    ) -> Step<f64> {
        // A hub leaves out the lesser hubs.
        let first_hub = if self.is_hub(root) { root } else { Vertex::MAX };
        let Self { tree, weights, hub_degree, dijkstra, found } = self;
        let (mut limit, mut arcs, mut allowance, most) = (f64::INFINITY, 0, 0, *quota);
        tree.start(root);
        dijkstra.start(root);
        // A candidate is met once both its ends are settled, and weighs at least twice the distance of each.
        while let Some((vertex, distance)) = dijkstra.settle(meter)? {
            let (parent, neighbors) = (dijkstra.parent(vertex), tree.lists.of(vertex));
            arcs += neighbors.len() as u64;
            if 2.0 * distance >= limit || 2.0 * distance > least && arcs > allowance {
                return Ok(limit.min(2.0 * distance));
            } else if 2.0 * distance <= least {
                allowance = LOOK_AHEAD * arcs;
            }
            meter.tick(4 * neighbors.len())?;
            if vertex != root {
                tree.attach(parent, tree.lists.span_at_least(vertex, parent).start, vertex, span);
            }
            for (arc, &next) in tree.lists.span(vertex).zip(neighbors) {
                if tree.nodes[next as usize].level == 0 {
                    if next >= first_hub || tree.lists.of(next).len() < *hub_degree {
                        dijkstra.offer(vertex, next, distance + weights[arc]);
                    }
                    continue;
                }
                let around = dijkstra.distance(next) + weights[arc] + distance;
                let branch = dijkstra.branch(vertex);
                if next != parent
                    && (branch != dijkstra.branch(next) || dijkstra.distance(branch) <= LEAST_STEM * around)
                    && (least..limit).contains(&around)
                    && tree.is_new([vertex, next], arc, false, span, meter)?
                {
                    found.push((around, [vertex, next]));
                    if found.len() == 2 * most {
                        sort_by_float(found, |found| found.0);
                        found.truncate(most);
                        (limit, *quota) = (found[most - 1].0, 2 * most);
                    }
                }
            }
        }
        Ok(limit)
    }
}
