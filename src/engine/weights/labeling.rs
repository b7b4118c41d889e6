//! Lowers labels along arcs until none can be lowered, or a cycle shows that there is no end to it.
//!
//! Each label hangs in a forest, below the vertex that set it. When a label falls, those below it are out of date, so
//! they leave the forest and are not scanned until they fall too. If the vertex being scanned is among them, the
//! forest path to it closes a cycle.

use std::collections::VecDeque;

use super::fixed::Fixed;
use crate::graph::Lists;
use crate::search::{Meter, Step};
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

pub(crate) struct Labeling<'a, F: Fixed> {
    lists: &'a Lists,
    weights: &'a [F::Weight],
    /// Taken off every weight. It may be lowered between cycles, since no arc that held then fails.
    pub(crate) discount: F,
    labels: Vec<F>,
    places: Vec<Place>,
    /// For a vertex that is not a root: the vertex above it, and the arc from there.
    parents: Vec<(Vertex, u32)>,
    queue: VecDeque<Vertex>,
}

impl<'a, F: Fixed> Labeling<'a, F> {
    pub(crate) fn new(lists: &'a Lists, weights: &'a [F::Weight], discount: F) -> Self {
        let count = lists.row_count();
        let (labels, places, parents) = (vec![F::ZERO; count], vec![ROOT; count], vec![(0, 0); count]);
        Self { lists, weights, discount, labels, places, parents, queue: (0..count as Vertex).collect() }
    }

    /// Any labels will do to start from.
    pub(crate) fn with_labels(self, labels: Vec<F>) -> Self {
        Self { labels, ..self }
    }

    /// Makes the labels the distances from `sources`, among the vertices that `take_part`.
    pub(crate) fn start_from(&mut self, sources: &[Vertex], take_part: impl Fn(Vertex) -> bool) {
        self.places.fill(Place { is_in_forest: false, is_queued: false, is_due: false, ..ROOT });
        for (vertex, label) in (0..).zip(&mut self.labels) {
            *label = if take_part(vertex) { F::MAX } else { F::ZERO - F::MAX };
        }
        self.queue = sources.iter().copied().filter(|&source| take_part(source)).collect();
        for &source in &self.queue {
            (self.labels[source as usize], self.places[source as usize]) = (F::ZERO, ROOT);
        }
    }

    /// `None` for a vertex that takes no part, or that no source reaches.
    pub(crate) fn label(&self, vertex: Vertex) -> Option<F> {
        Some(self.labels[vertex as usize]).filter(|&label| label != F::MAX && label != F::ZERO - F::MAX)
    }

    /// A cycle and its weight without the discount, or `None` once no label can fall. With the discount the cycle is
    /// negative, unless that has changed.
    pub(crate) fn next_cycle(&mut self, meter: &mut Meter) -> Step<Option<(Vec<Vertex>, F)>> {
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

    fn scan(&mut self, from: Vertex, meter: &mut Meter) -> Step<Option<(Vec<Vertex>, F)>> {
        let (span, base) = (self.lists.span(from), self.labels[from as usize] - self.discount);
        meter.tick(span.len() + 1)?;
        for (arc, &to) in span.zip(self.lists.of(from)) {
            let label = base + F::of(self.weights[arc]);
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

    fn cycle(&self, top: Vertex, bottom: Vertex, arc_up: usize) -> (Vec<Vertex>, F) {
        let (mut cycle, mut weight, mut vertex) = (vec![bottom], F::of(self.weights[arc_up]), bottom);
        while vertex != top {
            let (parent, arc) = self.parents[vertex as usize];
            (vertex, weight) = (parent, weight + F::of(self.weights[arc as usize]));
            cycle.push(vertex);
        }
        cycle.reverse();
        (cycle, weight)
    }
}
