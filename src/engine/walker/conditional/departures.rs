//! How late one can leave each vertex, and still reach a goal in time order.

use std::ops::RangeInclusive;

use super::timeline::Timeline;
use crate::search::edge_conditions::TimeOrder;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

const UNSEEN: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Label {
    latest: f64,
    /// No way to the goal has fewer edges.
    edges: u32,
    /// The first of the vertex's arrivals that has not been dealt with.
    scanned: u32,
}

const UNREACHED: Label = Label { latest: f64::NEG_INFINITY, edges: u32::MAX, scanned: UNSEEN };

/// A search backwards from the goal, a round for each edge, that looks at no edge twice. It may stop early, and then
/// rules out less.
pub(super) struct Departures {
    order: TimeOrder,
    labels: Vec<Label>,
    /// A vertex comes again whenever its label rises.
    queue: Vec<Vertex>,
    /// Nothing is known of the edges at this time or before.
    after: f64,
    /// Nor of ways with more edges than this.
    known_edges: usize,
}

impl Departures {
    pub(super) fn new(vertex_count: usize, order: TimeOrder) -> Self {
        Self {
            order,
            labels: vec![UNREACHED; vertex_count],
            queue: Vec::new(),
            after: f64::INFINITY,
            known_edges: 0,
        }
    }

    pub(super) fn forget(&mut self) {
        self.known_edges = 0;
    }

    pub(super) fn latest(&self, vertex: Vertex) -> f64 {
        self.labels[vertex as usize].latest
    }

    pub(super) fn is_complete(&self) -> bool {
        self.known_edges == usize::MAX
    }

    /// Starts afresh, on ways of up to `max_edges` whose times lie in `times` but not at its start, and gives up after
    /// about `budget` steps.
    pub(super) fn search(
        &mut self,
        arrivals: &Timeline,
        goals: &[Vertex],
        times: RangeInclusive<f64>,
        max_edges: usize,
        budget: u64,
        meter: &mut Meter,
    ) -> Step<()> {
        self.queue.drain(..).for_each(|vertex| self.labels[vertex as usize] = UNREACHED);
        (self.after, self.known_edges) = (*times.start(), 0);
        let at_goal = Label { latest: times.end().next_up(), edges: 0, scanned: UNSEEN };
        goals.iter().for_each(|&goal| self.labels[goal as usize] = at_goal);
        self.queue.extend(goals);
        let (mut next, end) = (0, meter.spent().saturating_add(budget));
        while next < self.queue.len() && self.known_edges < max_edges {
            for at in std::mem::replace(&mut next, self.queue.len())..next {
                if meter.spent() > end {
                    return Ok(());
                }
                meter.tick(self.scan(arrivals, self.queue[at]))?;
            }
            self.known_edges += 1;
        }
        self.known_edges = usize::MAX;
        Ok(())
    }

    /// Returns the steps that it took.
    #[inline]
    fn scan(&mut self, arrivals: &Timeline, vertex: Vertex) -> usize {
        let Label { latest, scanned, .. } = self.labels[vertex as usize];
        let events = if scanned == UNSEEN {
            arrivals.after(vertex, self.after)
        } else {
            scanned..arrivals.span(vertex).end
        };
        let (first, order, mut count) = (events.start, self.order, 0);
        for event in events.map(|at| arrivals.event(at)).take_while(|event| order.after(event.time) < latest)
        {
            count += 1;
            let label = &mut self.labels[event.other as usize];
            if event.time > label.latest {
                (label.latest, label.edges) = (event.time, label.edges.min(self.known_edges as u32 + 1));
                self.queue.push(event.other);
            }
        }
        self.labels[vertex as usize].scanned = first + count as u32;
        count + 2
    }

    /// False if no way of at most `edges` leads to a goal from `vertex`, which is none, after `time`.
    #[inline]
    pub(super) fn may_leave(&self, vertex: Vertex, time: f64, edges: usize) -> bool {
        edges > self.known_edges || time < self.after || {
            let label = &self.labels[vertex as usize];
            label.latest > time && label.edges as usize <= edges
        }
    }
}
