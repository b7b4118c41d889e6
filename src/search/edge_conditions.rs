//! What a request asks of the edges of a cycle or path in a network: their weight, their times, and its own tests.

use std::iter;

use crate::graph::{Multigraph, Subject, TimeWindow, weight};
use crate::query::request::{Request, StepTest, Want};
use crate::vertex::EdgeId;

/// A sum that clears a limit by this part of its terms' sizes is beyond both rounding and tolerance.
pub(crate) const CLEAR: f64 = 1.0 / (1_u64 << 32) as f64;

/// A search for the lightest lowers the limits as it goes.
#[derive(Clone, Copy)]
pub(crate) struct EdgeConditions<'n> {
    pub(crate) network: Multigraph<'n>,
    pub(crate) is_cycle: bool,
    /// Each is infinite where there is no such limit.
    pub(crate) below: f64,
    pub(crate) above: f64,
    pub(crate) mean_below: f64,
    /// `below` will be lowered, so weights must be added up from the start.
    pub(crate) seeks_lightest: bool,
    pub(crate) time_order: Option<TimeOrder>,
    pub(crate) step_tests: &'n [StepTest<'n>],
    /// Empty where the graph is changed so that every cycle has these edges.
    pub(crate) required: &'n [EdgeId],
}

#[derive(Clone, Copy)]
pub(crate) struct TimeOrder {
    pub(crate) window: TimeWindow,
    pub(crate) allows_equal: bool,
}

impl TimeOrder {
    /// An edge may follow one at `time` if its own time is greater than this.
    #[inline]
    pub(crate) fn after(self, time: f64) -> f64 {
        if self.allows_equal { time.next_down() } else { time }
    }
}

impl<'n> EdgeConditions<'n> {
    /// `None` for a plain graph.
    #[inline]
    pub(crate) fn of(subject: &Subject<'n>, request: &'n Request) -> Option<Self> {
        let network = subject.network?;
        Some(Self {
            network,
            is_cycle: request.is_about_cycles(),
            below: request.below.unwrap_or(f64::INFINITY).min(if request.want == Want::Negative {
                0.0
            } else {
                f64::INFINITY
            }),
            above: request.above.unwrap_or(f64::NEG_INFINITY),
            mean_below: f64::INFINITY,
            seeks_lightest: request.want.ranks_by_weight() || request.want == Want::LeastMean,
            time_order: request.window.map(|span| TimeOrder {
                window: network.table.times.window(span, request.added().exact_window),
                allows_equal: request.allows_equal_times,
            }),
            step_tests: &request.added().step_tests,
            required: &[],
        })
    }

    #[inline]
    pub(crate) fn with_required_edges(subject: &Subject<'n>, request: &'n Request) -> Option<Self> {
        Some(Self { required: &request.through_edge_ids, ..Self::of(subject, request)? })
    }

    /// Whether an edge restricts the one after it.
    #[inline]
    pub(crate) fn link_edges(&self) -> bool {
        self.time_order.is_some() || !self.step_tests.is_empty()
    }

    #[inline]
    pub(crate) fn limit_weight(&self) -> bool {
        self.seeks_lightest || self.below < f64::INFINITY || self.above > f64::NEG_INFINITY
    }

    #[inline]
    pub(crate) fn pass_step_tests(&self, before: EdgeId, after: EdgeId) -> bool {
        self.step_tests.iter().all(|follows| follows.0(before, after))
    }

    /// False if no weight from `least` to `greatest` is within the limits, for `length` edges.
    #[inline]
    pub(crate) fn may_allow(&self, [least, greatest]: [f64; 2], length: usize) -> bool {
        least < self.below && greatest > self.above && least < self.mean_below * length as f64
    }

    /// True only if every such weight is, for edges whose weights have sizes that add up to at most `size`.
    #[inline]
    pub(crate) fn surely_allow(&self, [least, greatest]: [f64; 2], length: usize, size: f64) -> bool {
        self.may_allow([greatest + CLEAR * size, least - CLEAR * size], length)
    }

    /// Whether `edges` are within the limits on weight, and include the required ones.
    pub(crate) fn allow(&self, edges: &[EdgeId]) -> bool {
        let weights = || self.network.weights(edges);
        (self.below == f64::INFINITY || weight::is_below(weights(), self.below))
            && (self.above == f64::NEG_INFINITY
                || weight::is_below(weights().map(|weight| -weight), -self.above))
            && (self.mean_below == f64::INFINITY
                || weight::is_below(weights().chain(iter::repeat_n(-self.mean_below, edges.len())), 0.0))
            && self.required.iter().all(|edge| edges.contains(edge))
    }
}
