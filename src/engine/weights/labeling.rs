//! Lowers labels along arcs until none can be lowered, or a cycle shows that there is no end to it.
//!
//! Each label hangs in a forest, below the vertex that set it. When a label falls, those below it are out of date, so
//! they leave the forest and are not scanned until they fall too. If the vertex being scanned is among them, the
//! forest path to it closes a cycle.

use std::collections::VecDeque;

use super::fixed_point::{Fixed, Scale};
use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

const NOWHERE: Vertex = Vertex::MAX;

/// Each tree is a doubly linked list in preorder.
#[derive(Clone, Copy)]
struct Place {
    before: Vertex,
    after: Vertex,
    depth: u32,
    is_in_forest: bool,
    is_queued: bool,
    /// The label has fallen since the last scan.
    is_due: bool,
}

const ROOT: Place =
    Place { before: NOWHERE, after: NOWHERE, depth: 0, is_in_forest: true, is_queued: true, is_due: true };

pub(crate) struct Labeling<'a> {
    lists: &'a Lists,
    weights: &'a [Fixed],
    /// Taken off every weight. It may be lowered between cycles, since no arc that held then fails.
    pub(crate) discount: Fixed,
    labels: Vec<Fixed>,
    places: Vec<Place>,
    /// For a vertex that is not a root: the vertex above it, and the arc from there.
    parents: Vec<(Vertex, u32)>,
    queue: VecDeque<Vertex>,
}

impl<'a> Labeling<'a> {
    pub(crate) fn new(lists: &'a Lists, weights: &'a [Fixed], discount: Fixed) -> Self {
        let count = lists.row_count();
        let (labels, places, parents) = (vec![0; count], vec![ROOT; count], vec![(0, 0); count]);
        Self { lists, weights, discount, labels, places, parents, queue: (0..count as Vertex).collect() }
    }

    /// A cycle and its weight without the discount, or `None` once no label can fall. With the discount the cycle is
    /// negative, unless that has changed.
    pub(crate) fn next_cycle(&mut self, meter: &mut Meter) -> Step<Option<(Vec<Vertex>, Fixed)>> {
        loop {
            while let Some(vertex) = self.queue.pop_front() {
                let place = &mut self.places[vertex as usize];
                place.is_queued = false;
                if place.is_in_forest
                    && let Some(cycle) = self.scan(vertex, meter)?
                {
                    return Ok(Some(cycle));
                }
            }
            // After a cycle, a vertex that left the forest may have waited in vain for its label to fall.
            for (vertex, place) in (0..).zip(&mut self.places) {
                meter.tick(1)?;
                if place.is_due {
                    *place = ROOT;
                    self.queue.push_back(vertex);
                }
            }
            if self.queue.is_empty() {
                return Ok(None);
            }
        }
    }

    fn scan(&mut self, from: Vertex, meter: &mut Meter) -> Step<Option<(Vec<Vertex>, Fixed)>> {
        let (span, base) = (self.lists.span(from), self.labels[from as usize] - self.discount);
        meter.tick(span.len() + 1)?;
        for (arc, &to) in span.zip(self.lists.of(from)) {
            let label = base + self.weights[arc];
            if label >= self.labels[to as usize] {
                continue;
            }
            self.take_apart(to, meter)?;
            if !self.places[from as usize].is_in_forest {
                self.places[from as usize].is_due = true;
                return Ok(Some(self.cycle(to, from, arc)));
            }
            (self.labels[to as usize], self.parents[to as usize]) = (label, (from, arc as u32));
            let Place { after, depth, .. } = self.places[from as usize];
            if !self.places[to as usize].is_queued {
                self.queue.push_back(to);
            }
            self.places[to as usize] = Place { before: from, after, depth: depth + 1, ..ROOT };
            self.places[from as usize].after = to;
            if let Some(place) = self.places.get_mut(after as usize) {
                place.before = to;
            }
        }
        self.places[from as usize].is_due = false;
        Ok(None)
    }

    /// Takes `top` and all below it out of the forest.
    fn take_apart(&mut self, top: Vertex, meter: &mut Meter) -> Step<()> {
        let Place { before, mut after, depth, is_in_forest, .. } = self.places[top as usize];
        if !is_in_forest {
            return Ok(());
        }
        self.places[top as usize].is_in_forest = false;
        while let Some(below) = self.places.get_mut(after as usize).filter(|place| place.depth > depth) {
            meter.tick(1)?;
            (below.is_in_forest, after) = (false, below.after);
        }
        if let Some(place) = self.places.get_mut(before as usize) {
            place.after = after;
        }
        if let Some(place) = self.places.get_mut(after as usize) {
            place.before = before;
        }
        Ok(())
    }

    fn cycle(&self, top: Vertex, bottom: Vertex, arc_up: usize) -> (Vec<Vertex>, Fixed) {
        let (mut cycle, mut weight, mut vertex) = (vec![bottom], self.weights[arc_up], bottom);
        while vertex != top {
            let (parent, arc) = self.parents[vertex as usize];
            (vertex, weight) = (parent, weight + self.weights[arc as usize]);
            cycle.push(vertex);
        }
        cycle.reverse();
        (cycle, weight)
    }
}

/// If `core` is directed and has negative arcs but no negative cycle, shifts weight from arc to arc until none is
/// negative. Every cycle keeps its weight, to within its tolerance. A path gains the core's `offset`.
pub(crate) fn reweight(core: &mut WeightedCore, meter: &mut Meter) -> Step<()> {
    let (adjacency, weights) = (core.adjacency(), core.weights());
    if core.least_weight >= 0.0 || !adjacency.is_directed() {
        return Ok(());
    }
    let scale = Scale::below(0.0, weights, adjacency.vertex_count(), meter)?;
    let mut fixed = Vec::with_capacity(weights.len());
    for run in weights.chunks(1 << 12) {
        meter.tick(run.len())?;
        fixed.extend(run.iter().map(|&weight| scale.fix_with_tolerance(weight)));
    }
    // A negative path is no negative cycle, so the arcs into the apex take no part.
    let ends = if core.is_for_paths { adjacency.predecessors(0) } else { &[] };
    ends.iter().for_each(|&end| fixed[adjacency.forward().span(end).start] = Fixed::MAX / 2);
    let mut labeling = Labeling::new(adjacency.forward(), &fixed, 0);
    if labeling.next_cycle(meter)?.is_some() {
        return Ok(());
    }
    let offset = -ends.iter().map(|&end| labeling.labels[end as usize]).min().unwrap_or(0);
    let mut shifted = Vec::with_capacity(weights.len());
    for from in adjacency.vertices() {
        meter.tick(4 * adjacency.successors(from).len() + 1)?;
        shifted.extend(adjacency.forward().span(from).zip(adjacency.successors(from)).map(|(arc, &to)| {
            let shift = labeling.labels[from as usize] - labeling.labels[to as usize];
            if core.is_for_paths && to == 0 {
                scale.float(shift + offset)
            } else if scale.is_capped(weights[arc]) {
                weights[arc] + scale.float(shift)
            } else {
                scale.float(fixed[arc] + shift)
            }
        }));
    }
    core.offset = scale.float(offset);
    core.set_weights(shifted, meter)
}
