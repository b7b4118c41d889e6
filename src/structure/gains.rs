//! What each arc adds to a cycle, in a search for the cycle that has most.
//!
//! The tables, the covers and the local search maximise a sum of integers. For a longest cycle each arc *gains* 1. For a
//! lightest or a heaviest one, it gains its weight with the right sign, in fixed point.

use super::weighted_core::weigh;
use crate::graph::{Adjacency, Lists};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// No set of disjoint cycles in one piece gains or loses more, which leaves the prices of a cover room in an `i64`.
pub(crate) const MAX_GAIN: i64 = 1 << 57;

pub(crate) struct Gains {
    arcs: Lists,
    values: Vec<i64>,
    /// The mean size of a gain, and at least 1.
    pub(crate) typical: i64,
}

impl Gains {
    pub(crate) fn of(
        graph: &Adjacency,
        gain: &dyn Fn(Vertex, Vertex) -> i64,
        meter: &mut Meter,
    ) -> Step<Self> {
        let values = weigh(graph.forward(), meter, gain)?;
        let total: i128 = values.iter().map(|value| i128::from(value.abs())).sum();
        let typical = (total / values.len().max(1) as i128).max(1) as i64;
        Ok(Self { arcs: graph.forward().clone(), values, typical })
    }

    /// The arc must exist.
    #[inline]
    pub(crate) fn of_arc(&self, from: Vertex, to: Vertex) -> i64 {
        self.values[self.arcs.span_at_least(from, to).start]
    }

    /// Those of the arcs that leave `vertex`.
    pub(crate) fn leaving(&self, vertex: Vertex) -> &[i64] {
        &self.values[self.arcs.span(vertex)]
    }

    pub(crate) fn of_cycle(&self, cycle: &[Vertex]) -> i64 {
        cycle.iter().zip(cycle.iter().cycle().skip(1)).map(|(&from, &to)| self.of_arc(from, to)).sum()
    }
}
