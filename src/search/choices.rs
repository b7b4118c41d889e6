//! The cycles or paths of a network that visit the same vertices in the same order.

use super::meter::{Meter, Step};
use crate::error::Error;
use crate::graph::{Multigraph, Subject, weight};
use crate::query::answers::Counts;
use crate::query::request::Request;
use crate::vertex::{EdgeId, Vertex};

/// A network, and what a request asks of the edges of a cycle or path.
#[derive(Clone, Copy)]
pub(crate) struct EdgeConditions<'n> {
    pub(crate) network: Multigraph<'n>,
    is_cycle: bool,
    below: Option<f64>,
}

impl<'n> EdgeConditions<'n> {
    /// `None` for a plain graph.
    #[inline]
    pub(crate) fn of(subject: &Subject<'n>, request: &Request) -> Option<Self> {
        Some(Self { network: subject.network?, is_cycle: request.is_about_cycles(), below: request.below })
    }

    fn hold_for(&self, edges: &[EdgeId]) -> bool {
        self.below.is_none_or(|limit| weight::is_below(self.network.weights(edges), limit))
    }
}

/// Counts through the parallel edges like an odometer. Each wheel turns towards heavier edges, so the first choice that
/// is too heavy ends that wheel's turn.
#[derive(Default)]
pub(crate) struct Choices {
    lightest: Vec<EdgeId>,
    pub(crate) edges: Vec<EdgeId>,
    /// Both wheels run over one bundle, and the second stays ahead of the first.
    is_pair: bool,
}

impl Choices {
    /// Makes the lightest choice along `vertices`, and tells whether it meets the conditions.
    pub(crate) fn start(&mut self, conditions: &EdgeConditions, vertices: &[Vertex]) -> bool {
        self.lightest.clear();
        self.lightest.extend(conditions.network.lightest_along(vertices, conditions.is_cycle));
        self.edges.clone_from(&self.lightest);
        self.is_pair = conditions.is_cycle && conditions.network.is_parallel_pair(vertices.len());
        conditions.hold_for(&self.edges)
    }

    /// Makes the next choice that meets the conditions, if there is one.
    pub(crate) fn advance(&mut self, conditions: &EdgeConditions, meter: &mut Meter) -> Step<bool> {
        for wheel in (0..self.edges.len()).rev() {
            if let Some(next) = conditions.network.next_parallel(self.edges[wheel]) {
                meter.tick(self.edges.len())?;
                self.edges[wheel] = next;
                if self.is_pair && wheel == 0 {
                    let Some(back) = conditions.network.next_parallel(next) else { break };
                    self.edges[1] = back;
                }
                if conditions.hold_for(&self.edges) {
                    return Ok(true);
                }
            }
            self.edges[wheel] = self.lightest[wheel];
        }
        self.edges.clear();
        Ok(false)
    }

    /// Counts all choices that were started, which have `length` edges. In a plain graph there is one.
    pub(crate) fn count(
        &mut self,
        conditions: Option<&EdgeConditions>,
        length: usize,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Step<()> {
        let mut count: u64 = 1;
        match conditions {
            Some(conditions @ EdgeConditions { below: Some(_), .. }) => {
                while self.advance(conditions, meter)? {
                    count += 1;
                }
            }
            Some(conditions) => {
                for &edge in &self.lightest {
                    let size = conditions.network.bundle(Some(edge)).count();
                    meter.tick(size + 4)?;
                    count = count.checked_mul(size as u64).ok_or(Error::CountOverflow { length })?;
                }
                count /= 1 + u64::from(self.is_pair);
            }
            None => {}
        }
        Ok(counts.add(length, count)?)
    }
}
