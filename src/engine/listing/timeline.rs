//! The edges at each vertex, in order of time.

use crate::graph::Multigraph;
use crate::search::{Meter, Step};
use crate::vertex::{EdgeId, Vertex};

#[derive(Clone, Copy, Default)]
pub(super) struct Event {
    pub(super) time: f64,
    /// The end of the edge that is not the row's.
    pub(super) other: Vertex,
    pub(super) edge: EdgeId,
}

/// One row of events for each vertex, stored end to end.
pub(super) struct Timeline {
    offsets: Vec<u32>,
    events: Vec<Event>,
}

impl Timeline {
    /// Files each edge under the first of the ends that `turn` makes of its own. Every edge must have a time.
    pub(super) fn of(
        network: Multigraph,
        turn: impl Fn((Vertex, Vertex)) -> (Vertex, Vertex),
        meter: &mut Meter,
    ) -> Step<Self> {
        let table = network.table;
        // The counts sit two places late, so that placing leaves the offsets where they belong.
        let mut offsets = vec![0; network.adjacency.vertex_count() + 2];
        for &ends in &table.ends {
            meter.tick(1)?;
            offsets[turn(ends).0 as usize + 2] += 1;
        }
        (1..offsets.len()).for_each(|row| offsets[row] += offsets[row - 1]);
        let mut events = Vec::with_capacity(table.ends.len());
        for run in table.ends.chunks(1 << 12) {
            meter.tick(run.len())?;
            events.resize(events.len() + run.len(), Event::default());
        }
        for (edge, (&ends, &time)) in (0..).zip(table.ends.iter().zip(&table.times)) {
            meter.tick(2)?;
            let (row, other) = turn(ends);
            let next: &mut u32 = &mut offsets[row as usize + 1];
            events[*next as usize] = Event { time, other, edge };
            *next += 1;
        }
        for ends in offsets.windows(2) {
            let row = &mut events[ends[0] as usize..ends[1] as usize];
            meter.tick(4 * row.len() + 1)?;
            row.sort_by(|a, b| a.time.total_cmp(&b.time));
        }
        Ok(Self { offsets, events })
    }

    #[inline]
    pub(super) fn at(&self, vertex: Vertex) -> &[Event] {
        &self.events[self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize]
    }

    /// How many events of `vertex` are at `time` or before.
    #[inline]
    pub(super) fn count_until(&self, vertex: Vertex, time: f64) -> usize {
        self.at(vertex).partition_point(|event| event.time <= time)
    }
}
