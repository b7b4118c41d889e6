//! The cycles that an `Adjacency` cannot show: loops, and then pairs of parallel undirected edges.

use std::ops::Range;

use crate::graph::Subject;
use crate::query::answers::Counts;
use crate::query::request::Request;
use crate::search::choices::Choices;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step};
use crate::vertex::{EdgeId, Vertex};

/// Goes through those that a request wants. Its calls take the graph that avoiding leaves.
pub(crate) struct ShortCycles {
    /// Places among the subject's loops.
    loops: Range<usize>,
    /// The vertices whose pairs are yet to come, and how many neighbours of the first have been tried.
    tails: Range<Vertex>,
    tried: usize,
    /// Every wanted cycle has the one vertex of `tails`.
    is_pinned: bool,
    ends: [Vertex; 2],
    choices: Choices,
}

impl ShortCycles {
    /// `None` if there can be none.
    #[inline]
    pub(crate) fn of(subject: &Subject, request: &Request) -> Option<Box<Self>> {
        let wants = |length| request.is_about_cycles() && request.lengths().contains(length);
        let has_loops = !subject.loops.is_empty() && wants(1) && !request.is_isometric;
        let has_pairs = subject.has_parallels() && !subject.adjacency.is_directed() && wants(2);
        (has_loops || has_pairs).then(|| {
            let pin = request.required().chain(request.required_edges(subject).map(|(from, _)| from)).next();
            let vertices = pin.map_or(subject.adjacency.vertices(), |vertex| vertex..vertex + 1);
            let place = |vertex| subject.loops.partition_point(|&other| other < vertex);
            let loops = if has_loops { place(vertices.start)..place(vertices.end) } else { 0..0 };
            let tails = if has_pairs { vertices } else { 0..0 };
            Box::new(Self {
                loops,
                tails,
                tried: 0,
                is_pinned: pin.is_some(),
                ends: [0; 2],
                choices: Choices::default(),
            })
        })
    }

    pub(crate) fn vertices(&self) -> &[Vertex] {
        &self.ends[usize::from(self.ends[0] == self.ends[1])..]
    }

    /// Empty in a plain graph.
    pub(crate) fn edges(&self) -> &[EdgeId] {
        &self.choices.edges
    }

    /// Moves on to the next cycle. With a weight `to_beat`, only one that is lighter than that counts.
    pub(crate) fn advance(
        &mut self,
        subject: &Subject,
        request: &Request,
        to_beat: f64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Some(mut conditions) = EdgeConditions::with_required_edges(subject, request) else {
            return self.next_ends(subject, request, meter);
        };
        conditions.below = conditions.below.min(to_beat);
        while !self.choices.advance(&conditions, meter)? {
            if !self.next_ends(subject, request, meter)? {
                return Ok(false);
            }
            self.load(&conditions, meter)?;
        }
        Ok(true)
    }

    /// Leaves out the other cycles on the same vertices as the latest.
    pub(crate) fn skip_parallels(&mut self) {
        self.choices.stop_choosing();
    }

    /// Adds all that are left to `counts`.
    pub(crate) fn count(
        &mut self,
        subject: &Subject,
        request: &Request,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Step<()> {
        if let Some(conditions) = EdgeConditions::with_required_edges(subject, request) {
            self.choices.count(&conditions, counts, meter)?;
        }
        while self.count_next(subject, request, counts, meter)? {}
        Ok(())
    }

    /// Moves on to the next vertices, if there are any, and adds the cycles on them to `counts`.
    pub(super) fn count_next(
        &mut self,
        subject: &Subject,
        request: &Request,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Step<bool> {
        if !self.next_ends(subject, request, meter)? {
            return Ok(false);
        }
        match EdgeConditions::with_required_edges(subject, request) {
            Some(conditions) => {
                self.load(&conditions, meter)?;
                self.choices.count(&conditions, counts, meter)?;
            }
            None => counts.add(1, 1)?,
        }
        Ok(true)
    }

    fn load(&mut self, conditions: &EdgeConditions, meter: &mut Meter) -> Step<()> {
        let (ends, length) = (self.ends, self.vertices().len());
        self.choices.load(conditions, &ends[..length], meter)
    }

    fn next_ends(&mut self, subject: &Subject, request: &Request, meter: &mut Meter) -> Step<bool> {
        loop {
            if let Some(at) = self.loops.next() {
                self.ends = [subject.loops[at]; 2];
            } else if let Some(network) = subject.network.filter(|_| !self.tails.is_empty()) {
                meter.tick(2)?;
                let (from, at) = (self.tails.start, self.tried);
                let Some(&to) = subject.adjacency.successors(from).get(at) else {
                    (self.tails.start, self.tried) = (from + 1, 0);
                    continue;
                };
                (self.ends, self.tried) = ([from, to], at + 1);
                let has_chord = || self.ends.iter().any(|end| subject.loops.binary_search(end).is_ok());
                if from > to && !self.is_pinned
                    || network.next_parallel(network.lightest_from(from)[at]).is_none()
                    || request.is_chordless && has_chord()
                {
                    continue;
                }
            } else {
                return Ok(false);
            }
            let [one, other] = self.ends;
            let number = self.vertices().iter().copied().map(u64::from).sum();
            if request.shard.takes(number)
                && request.required().all(|vertex| self.ends.contains(&vertex))
                && request.required_edges(subject).all(|ends| ends == (one, other) || ends == (other, one))
            {
                return Ok(true);
            }
        }
    }
}
