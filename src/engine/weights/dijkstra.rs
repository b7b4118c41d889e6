//! Dijkstra's search from a root, and the lightest cycle where no weight is negative. Both are the textbook's.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::query::findings::Best;
use crate::search::lightest;
use crate::search::{Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

#[derive(Clone, Copy)]
struct Label {
    distance: f64,
    parent: Vertex,
    /// The root's child above this vertex.
    branch: Vertex,
    is_settled: bool,
}

const UNREACHED: Label = Label { distance: f64::INFINITY, parent: 0, branch: 0, is_settled: false };

/// A search that can be repeated at the cost of what it visits. The caller offers it the arcs.
pub(crate) struct Dijkstra {
    labels: Vec<Label>,
    reached: Vec<Vertex>,
    /// The bits of a distance, which is never negative, rise with it.
    heap: BinaryHeap<Reverse<(u64, Vertex)>>,
}

impl Dijkstra {
    pub(crate) fn new(vertex_count: usize) -> Self {
        Self { labels: vec![UNREACHED; vertex_count], reached: Vec::new(), heap: BinaryHeap::new() }
    }

    pub(crate) fn start(&mut self, root: Vertex) {
        self.reached.drain(..).for_each(|vertex| self.labels[vertex as usize] = UNREACHED);
        self.heap.clear();
        self.labels[root as usize] = Label { distance: 0.0, parent: root, branch: root, is_settled: false };
        self.reached.push(root);
        self.heap.push(Reverse((0, root)));
    }

    /// The nearest vertex that has not been given yet, and its distance.
    pub(crate) fn settle(&mut self, meter: &mut Meter) -> Step<Option<(Vertex, f64)>> {
        while let Some(Reverse((_, vertex))) = self.heap.pop() {
            meter.tick(8)?;
            let label = &mut self.labels[vertex as usize];
            if !std::mem::replace(&mut label.is_settled, true) {
                return Ok(Some((vertex, label.distance)));
            }
        }
        Ok(None)
    }

    #[inline]
    pub(crate) fn offer(&mut self, parent: Vertex, vertex: Vertex, distance: f64) {
        let known = self.labels[vertex as usize].distance;
        if distance < known {
            if known == f64::INFINITY {
                self.reached.push(vertex);
            }
            let branch = if parent == self.reached[0] { vertex } else { self.labels[parent as usize].branch };
            self.labels[vertex as usize] = Label { distance, parent, branch, is_settled: false };
            self.heap.push(Reverse((distance.to_bits(), vertex)));
        }
    }

    /// Starts afresh, and finds the distances to `goal` that are below `radius`, among the vertices from `floor` on.
    pub(crate) fn measure_to(
        &mut self,
        core: &WeightedCore,
        goal: Vertex,
        floor: Vertex,
        radius: f64,
        meter: &mut Meter,
    ) -> Step<()> {
        self.start(goal);
        while let Some((vertex, distance)) = self.settle(meter)? {
            let arcs = core.arcs_into(vertex, floor);
            meter.tick(arcs.len())?;
            for (previous, weight) in arcs.filter(|arc| distance + arc.1 < radius) {
                self.offer(vertex, previous, distance + weight);
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn distance(&self, vertex: Vertex) -> f64 {
        self.labels[vertex as usize].distance
    }

    #[inline]
    pub(crate) fn parent(&self, vertex: Vertex) -> Vertex {
        self.labels[vertex as usize].parent
    }

    /// The root's child above `vertex`, and the root for itself.
    #[inline]
    pub(crate) fn branch(&self, vertex: Vertex) -> Vertex {
        self.labels[vertex as usize].branch
    }

    /// From `vertex` up to the root, without the root.
    fn way_up(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(vertex), |&vertex| Some(self.labels[vertex as usize].parent))
            .take_while(|&vertex| vertex != self.reached[0])
    }

    /// Each vertex of `way_up`, with its parent.
    pub(crate) fn arcs_up(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.way_up(vertex).map(|vertex| (vertex, self.labels[vertex as usize].parent))
    }

    /// A directed cycle closes at an arc into the root. An undirected one closes at an edge between two branches, and
    /// has no vertex further away than half its weight.
    fn cycle_from(
        &mut self,
        core: &WeightedCore,
        root: Vertex,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<()> {
        let is_directed = core.adjacency().is_directed();
        let share = if is_directed { 1.0 } else { 0.5 };
        let (mut lightest, mut closing) = (best.weight, None);
        self.start(root);
        while let Some((vertex, distance)) =
            self.settle(meter)?.filter(|&(_, distance)| distance < share * lightest)
        {
            let (arcs, Label { parent, branch, .. }) =
                (core.arcs_from(vertex, root), self.labels[vertex as usize]);
            meter.tick(arcs.len())?;
            for (next, weight) in arcs {
                let other = self.labels[next as usize];
                let closes = if is_directed {
                    next == root
                } else {
                    other.is_settled && other.branch != branch && next != parent
                };
                if closes && distance + weight + other.distance < lightest {
                    (lightest, closing) = (distance + weight + other.distance, Some((vertex, next)));
                } else if distance + weight < share * lightest {
                    self.offer(vertex, next, distance + weight);
                }
            }
        }
        if let Some((last, other)) = closing {
            let mut cycle: Vec<Vertex> = self.way_up(last).chain([root]).collect();
            cycle.reverse();
            cycle.extend(self.way_up(other));
            *best = Best::new(lightest, core.lift(&cycle));
        }
        Ok(())
    }
}

/// Improves `best` to the lightest cycle of any length that has a root of `core`, where no weight may be negative.
pub(crate) fn lightest_cycle(core: &WeightedCore, best: &mut Best, meter: &mut Meter) -> Step<()> {
    let new_search = || Dijkstra::new(core.adjacency().vertex_count());
    lightest::improve(meter, core.roots().len(), best, new_search, |search, index, best, meter| {
        search.cycle_from(core, core.roots()[index], best, meter)
    })
}
