//! The edges of a live network by rising time.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::vertex::EdgeId;

/// An integer in the order of the times.
#[inline]
pub(super) fn rank(time: f64) -> u64 {
    let bits = time.to_bits();
    if time.is_sign_negative() { !bits } else { bits | 1 << 63 }
}

fn time_of(rank: u64) -> f64 {
    f64::from_bits(if rank >> 63 == 0 { !rank } else { rank ^ 1 << 63 })
}

/// An edge that is removed stays here until it is due or `retain` drops it, so its id may have another time by then.
#[derive(Clone, Default)]
pub(super) struct Expiry {
    /// Those that arrived in the order of their times, as most do.
    in_order: VecDeque<(u64, EdgeId)>,
    late: BinaryHeap<Reverse<(u64, EdgeId)>>,
}

impl Expiry {
    pub(super) fn len(&self) -> usize {
        self.in_order.len() + self.late.len()
    }

    pub(super) fn push(&mut self, time: f64, edge: EdgeId) {
        if self.in_order.back().is_none_or(|&(last, _)| last <= rank(time)) {
            self.in_order.push_back((rank(time), edge));
        } else {
            self.late.push(Reverse((rank(time), edge)));
        }
    }

    /// Takes out any one whose time is below `limit`.
    pub(super) fn pop_before(&mut self, limit: f64) -> Option<(f64, EdgeId)> {
        let is_due = |&(rank, _): &(u64, EdgeId)| time_of(rank) < limit;
        let (rank, edge) = match self.late.peek() {
            Some(Reverse(entry)) if is_due(entry) => self.late.pop()?.0,
            _ => self.in_order.pop_front_if(|entry| is_due(entry))?,
        };
        Some((time_of(rank), edge))
    }

    /// Keeps those that `is_current`, each once.
    pub(super) fn retain(&mut self, is_current: impl Fn(f64, EdgeId) -> bool) {
        let mut entries = Vec::from(std::mem::take(&mut self.in_order));
        entries.extend(self.late.drain().map(|entry| entry.0));
        entries.retain(|&(rank, edge)| is_current(time_of(rank), edge));
        entries.sort_unstable();
        entries.dedup();
        self.in_order = entries.into();
    }
}
