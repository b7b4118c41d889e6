//! The first or the best of what a `Source` lists, on all threads and the same on any number of them.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::place::Place;
use super::source::{Cursor, Source};
use crate::engine::walker::SHARES;
use crate::graph::weight;
use crate::query::Shard;
use crate::query::findings::Best;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step, lightest, parallel};

/// A few tasks cannot keep the threads busy. They get so many steps as they are, and then each is split into shares.
const STEPS_BEFORE_SHARING: u64 = if cfg!(test) { 1 << 7 } else { 1 << 22 };

/// What is to be least.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rank {
    Weight,
    NegatedLength,
}

impl Source {
    /// The first cycle or path of the least task that has one.
    pub(crate) fn first(&self, conditions: Option<&EdgeConditions>, meter: &mut Meter) -> Step<Option<Best>> {
        let mut first = None;
        self.in_shares(meter, &mut |shares, meter| {
            first = parallel::first(
                meter,
                self.task_count() * shares,
                || self.cursor(),
                |cursor, index, meter| {
                    self.start_share(conditions, cursor, index, shares, meter)?;
                    self.next(conditions, cursor, meter)
                },
            )?;
            Ok(())
        })?;
        Ok(first)
    }

    /// Whether the list has anything, in the problem's shard. It is sought on this thread.
    pub(crate) fn has_any(&self, conditions: Option<&EdgeConditions>, meter: &mut Meter) -> Step<bool> {
        Place::at_start(self).next(self, conditions, meter, |cursor, meter| {
            Ok(self.next(conditions, cursor, meter)?.is_some())
        })
    }

    /// Improves `best`, whose weight is its rank.
    pub(crate) fn improve(
        &self,
        conditions: Option<&EdgeConditions>,
        rank: Rank,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<()> {
        let greatest = AtomicUsize::new(0);
        let tighten = |conditions: &mut Option<EdgeConditions>, cursor: &mut Cursor, to_beat: f64| match (
            rank, conditions,
        ) {
            (Rank::Weight, Some(conditions)) => conditions.below = conditions.below.min(to_beat),
            _ => self.skip_shorter_than(cursor, (1.0 - to_beat) as usize),
        };
        self.in_shares(meter, &mut |shares, meter| {
            lightest::improve(
                meter,
                self.task_count() * shares,
                best,
                || self.cursor(),
                |cursor, index, own, meter| {
                    let mut conditions = conditions.copied();
                    tighten(&mut conditions, cursor, own.weight);
                    self.start_share(conditions.as_ref(), cursor, index, shares, meter)?;
                    while let Some(found) = self.next(conditions.as_ref(), cursor, meter)? {
                        *own = found;
                        if rank == Rank::NegatedLength {
                            let is_path = matches!(self, Self::Conditional(plan, _) if plan.has_apex);
                            let length = own.found.as_ref().map_or(0, Vec::len) - usize::from(is_path);
                            own.weight = -(length as f64);
                            if greatest.fetch_max(length, Relaxed) < length {
                                meter.control().note_best_length(length);
                            }
                        }
                        tighten(&mut conditions, cursor, own.weight);
                    }
                    Ok(())
                },
            )
        })
    }

    /// Calls `search` with the number of shares of each task.
    fn in_shares(
        &self,
        meter: &mut Meter,
        search: &mut dyn FnMut(usize, &mut Meter) -> Step<()>,
    ) -> Step<()> {
        if self.task_count() > SHARES {
            return search(1, meter);
        }
        meter
            .within(STEPS_BEFORE_SHARING, |meter| search(1, meter))?
            .map_or_else(|| search(SHARES, meter), Ok)
    }

    fn start_share(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        index: usize,
        shares: usize,
        meter: &mut Meter,
    ) -> Step<()> {
        self.start(
            conditions,
            cursor,
            index / shares,
            Some(Shard { index: index % shares, count: shares }),
            meter,
        )
    }

    pub(super) fn next(
        &self,
        conditions: Option<&EdgeConditions>,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Step<Option<Best>> {
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        let is_found = self.advance(conditions, cursor, (&mut vertices, &mut edges), meter)?;
        let weight = conditions.map_or(0.0, |conditions| weight::total(conditions.network.weights(&edges)));
        Ok(is_found.then_some(Best { weight, found: Some(vertices), edges }))
    }
}
