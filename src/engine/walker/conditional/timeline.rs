//! The edges at each vertex, in order of time.

use std::ops::Range;

use crate::graph::Multigraph;
use crate::search::{Meter, Step};
use crate::vertex::{EdgeId, Vertex};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct Event {
    pub(super) time: f64,
    /// The end of the edge that is not the row's.
    pub(super) other: Vertex,
    pub(super) edge: EdgeId,
}

/// One row of events for each vertex, stored end to end. An event goes by its place among them all.
#[derive(Default)]
pub(super) struct Timeline {
    offsets: Vec<u32>,
    events: Vec<Event>,
    /// For each event, the one before and the one after it that have the same ends. Empty if no edge is parallel to another.
    parallels: Vec<[u32; 2]>,
}

impl Timeline {
    /// The edges that leave each vertex, but for loops, with `shift` added to every vertex. Each must have a time.
    pub(super) fn leaving(network: Multigraph, shift: Vertex, meter: &mut Meter) -> Step<Self> {
        let (graph, times) = (network.adjacency, network.table.times.keys());
        let (mut offsets, mut events) = (vec![0; shift as usize + 1], Vec::with_capacity(times.len()));
        for vertex in graph.vertices() {
            for (&next, &lightest) in graph.successors(vertex).iter().zip(network.lightest_from(vertex)) {
                for edge in network.bundle(Some(lightest)) {
                    meter.tick(2)?;
                    events.push(Event { time: times[edge as usize], other: next + shift, edge });
                }
            }
            offsets.push(events.len() as u32);
        }
        let mut timeline = Self::sorted(offsets, events, meter)?;
        if network.has_parallels() {
            timeline.link_parallels(meter)?;
        }
        Ok(timeline)
    }

    /// The same edges, each in the row of its other end.
    pub(super) fn reversed(&self, meter: &mut Meter) -> Step<Self> {
        // The counts sit two places late, so that placing leaves the offsets where they belong.
        let (mut offsets, mut events) =
            (vec![0; self.offsets.len() + 1], Vec::with_capacity(self.events.len()));
        for run in self.events.chunks(1 << 12) {
            meter.tick(2 * run.len())?;
            run.iter().for_each(|event| offsets[event.other as usize + 2] += 1);
            events.resize(events.len() + run.len(), Event::default());
        }
        (1..offsets.len()).for_each(|row| offsets[row] += offsets[row - 1]);
        for vertex in 0..self.row_count() as Vertex {
            meter.tick(2 * self.span(vertex).len() + 1)?;
            for event in self.span(vertex).map(|at| self.event(at)) {
                let next: &mut u32 = &mut offsets[event.other as usize + 1];
                events[*next as usize] = Event { other: vertex, ..event };
                *next += 1;
            }
        }
        offsets.pop();
        Self::sorted(offsets, events, meter)
    }

    fn sorted(offsets: Vec<u32>, mut events: Vec<Event>, meter: &mut Meter) -> Step<Self> {
        for ends in offsets.windows(2) {
            let row = &mut events[ends[0] as usize..ends[1] as usize];
            meter.tick(4 * row.len() + 1)?;
            row.sort_unstable_by(|a, b| a.time.total_cmp(&b.time).then(a.edge.cmp(&b.edge)));
        }
        Ok(Self { offsets, events, parallels: Vec::new() })
    }

    fn link_parallels(&mut self, meter: &mut Meter) -> Step<()> {
        let mut latest_to = vec![NONE; self.row_count()];
        for vertex in 0..self.row_count() as Vertex {
            let row = self.span(vertex);
            meter.tick(2 * row.len() + 1)?;
            for at in row.clone() {
                let before = std::mem::replace(&mut latest_to[self.event(at).other as usize], at);
                self.parallels.push([if row.contains(&before) { before } else { NONE }, NONE]);
                if row.contains(&before) {
                    self.parallels[before as usize][1] = at;
                }
            }
        }
        Ok(())
    }

    pub(super) fn row_count(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub(super) fn event(&self, at: u32) -> Event {
        self.events[at as usize]
    }

    #[inline]
    pub(super) fn span(&self, vertex: Vertex) -> Range<u32> {
        self.offsets[vertex as usize]..self.offsets[vertex as usize + 1]
    }

    /// The events of `vertex` that are later than `time`.
    #[inline]
    pub(super) fn after(&self, vertex: Vertex, time: f64) -> Range<u32> {
        let Range { start, end } = self.span(vertex);
        start + self.events[start as usize..end as usize].partition_point(|event| event.time <= time) as u32
            ..end
    }

    /// The events of `vertex` that are later than `time`, up to `deadline`.
    #[inline]
    pub(super) fn between(&self, vertex: Vertex, time: f64, deadline: f64) -> impl Iterator<Item = &Event> {
        let Range { start, end } = self.after(vertex, time);
        self.events[start as usize..end as usize].iter().take_while(move |event| event.time <= deadline)
    }

    /// Whether an event from `start` on, and before the one `at`, has the same ends as that.
    #[inline]
    pub(super) fn has_parallel_since(&self, at: u32, start: u32) -> bool {
        self.parallels.get(at as usize).is_some_and(|links| (start..at).contains(&links[0]))
    }

    /// The event `at`, and the later ones with the same ends.
    #[inline]
    pub(super) fn parallels_from(&self, at: u32) -> impl Iterator<Item = Event> {
        let later =
            |&at: &u32| self.parallels.get(at as usize).map(|links| links[1]).filter(|&next| next != NONE);
        std::iter::successors(Some(at), later).map(|at| self.event(at))
    }
}
