//! The cycles or paths of a network that visit the same vertices in the same order.

use crate::error::Error;
use crate::graph::{Multigraph, weight};
use crate::query::answers::{Counts, Path};
use crate::search::{Meter, Step};
use crate::vertex::{EdgeId, Vertex};

/// Counts through the parallel edges like an odometer. Each wheel turns towards heavier edges, so the first choice that
/// is too heavy ends that wheel's turn.
#[derive(Default)]
pub(super) struct Choices {
    lightest: Vec<EdgeId>,
    pub(super) edges: Vec<EdgeId>,
    /// Both wheels run over one bundle, and the second stays ahead of the first.
    is_there_and_back: bool,
}

impl Choices {
    /// Makes the lightest choice around `ring`, and tells whether it is below the limit.
    pub(super) fn start_around(&mut self, network: Multigraph, ring: &[Vertex], below: Option<f64>) -> bool {
        self.lightest.clear();
        self.lightest.extend(network.lightest_around(ring));
        self.edges.clone_from(&self.lightest);
        self.is_there_and_back = network.is_there_and_back(ring);
        self.fits(network, below)
    }

    /// Makes the lightest choice along `path`.
    pub(super) fn start_along(&mut self, network: Multigraph, path: &Path) {
        self.lightest.clear();
        self.lightest.extend(path.edges().map(|(from, to)| network.lightest(from, to)));
        self.edges.clone_from(&self.lightest);
    }

    pub(super) fn clear(&mut self) {
        self.edges.clear();
    }

    /// Makes the next choice that is below the limit, if there is one.
    pub(super) fn advance(
        &mut self,
        network: Multigraph,
        below: Option<f64>,
        meter: &mut Meter,
    ) -> Step<bool> {
        for wheel in (0..self.edges.len()).rev() {
            if let Some(next) = network.next_parallel(self.edges[wheel]) {
                meter.tick(self.edges.len())?;
                self.edges[wheel] = next;
                if self.is_there_and_back && wheel == 0 {
                    let Some(back) = network.next_parallel(next) else { break };
                    self.edges[1] = back;
                }
                if self.fits(network, below) {
                    return Ok(true);
                }
            }
            self.edges[wheel] = self.lightest[wheel];
        }
        self.clear();
        Ok(false)
    }

    /// Counts all choices, without a limit.
    pub(super) fn add_all_to(&self, counts: &mut Counts, network: Multigraph, meter: &mut Meter) -> Step<()> {
        let mut product: u64 = 1;
        for &edge in &self.lightest {
            let size = network.bundle(Some(edge)).count();
            meter.tick(size + 4)?;
            product = product
                .checked_mul(size as u64)
                .ok_or(Error::CountOverflow { length: self.lightest.len() })?;
        }
        Ok(counts.add(self.lightest.len(), if self.is_there_and_back { product / 2 } else { product })?)
    }

    fn fits(&self, network: Multigraph, below: Option<f64>) -> bool {
        below.is_none_or(|limit| weight::is_below(network.weights(&self.edges), limit))
    }
}
