//! The cycles that an `Adjacency` cannot show: loops, and then pairs of parallel undirected edges.

use std::ops::Range;

use super::{Meter, Step};
use crate::graph::Subject;
use crate::query::request::Request;
use crate::vertex::Vertex;

/// Goes through the vertices of those that a request wants. The choice of edges is left to `Choices`.
pub(crate) struct ShortCycles {
    /// Places among the subject's loops.
    loops: Range<usize>,
    /// The vertices whose pairs are yet to come, and how many neighbours of the first have been tried.
    tails: Range<Vertex>,
    tried: usize,
    ends: [Vertex; 2],
}

impl ShortCycles {
    /// `None` if there can be none.
    #[inline]
    pub(crate) fn of(subject: &Subject, request: &Request) -> Option<Self> {
        let wants = |length| request.is_about_cycles() && request.lengths.contains(length);
        let has_loops = !subject.loops.is_empty() && wants(1);
        let has_pairs = subject.has_parallels() && !subject.adjacency.is_directed() && wants(2);
        (has_loops || has_pairs).then(|| {
            let vertices = request.through.map_or(subject.adjacency.vertices(), |vertex| vertex..vertex + 1);
            let place = |vertex| subject.loops.partition_point(|&other| other < vertex);
            let loops = if has_loops { place(vertices.start)..place(vertices.end) } else { 0..0 };
            Self { loops, tails: if has_pairs { vertices } else { 0..0 }, tried: 0, ends: [0; 2] }
        })
    }

    pub(crate) fn vertices(&self) -> &[Vertex] {
        &self.ends[usize::from(self.ends[0] == self.ends[1])..]
    }

    pub(crate) fn advance(&mut self, subject: &Subject, request: &Request, meter: &mut Meter) -> Step<bool> {
        if let Some(at) = self.loops.find(|&at| request.shard.takes(subject.loops[at].into())) {
            self.ends = [subject.loops[at]; 2];
            return Ok(true);
        }
        while let Some(network) = subject.network.filter(|_| !self.tails.is_empty()) {
            meter.tick(2)?;
            let (from, at) = (self.tails.start, self.tried);
            let Some(&to) = subject.adjacency.successors(from).get(at) else {
                (self.tails.start, self.tried) = (from + 1, 0);
                continue;
            };
            (self.ends, self.tried) = ([from, to], at + 1);
            let has_chord = || self.ends.iter().any(|end| subject.loops.binary_search(end).is_ok());
            if (from < to || request.through.is_some())
                && network.next_parallel(network.lightest_from(from)[at]).is_some()
                && request.shard.takes(u64::from(from) + u64::from(to))
                && !(request.is_chordless && has_chord())
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
