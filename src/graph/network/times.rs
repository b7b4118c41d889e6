//! The times of a network's edges, and where a window ends.

use super::ExactTime;
use crate::error::Error;
use crate::vertex::EdgeId;

/// The most time from the first edge to the last.
#[derive(Clone, Copy)]
pub(crate) struct TimeWindow {
    rounded: f64,
    /// Present if the times are exact.
    exact: Option<ExactTime>,
}

/// Searches compare *keys*, which are in the order of the times: the times themselves, or the ranks of exact ones.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Times {
    /// Ends with the last edge that has a time.
    rounded: Vec<f64>,
    /// Rising: the edges before that one which have none.
    untimed: Vec<EdgeId>,
    /// Ends with the last edge whose time was given exactly. `rank` empties it.
    given: Vec<Option<ExactTime>>,
    /// The distinct exact times, rising, and the place of each edge's among them. Empty if none was given.
    sorted: Vec<ExactTime>,
    ranks: Vec<f64>,
}

impl Times {
    /// `exact` is empty, or as long as `rounded`.
    #[cfg(feature = "io")]
    pub(crate) fn from_columns(mut rounded: Vec<f64>, exact: Vec<Option<ExactTime>>) -> Self {
        rounded.iter_mut().for_each(|time| *time += 0.0);
        Self { rounded, given: exact, ..Self::default() }
    }

    /// `edge` comes after all that have a time.
    pub(super) fn push(&mut self, edge: usize, time: f64) {
        self.untimed.extend(self.rounded.len() as EdgeId..edge as EdgeId);
        self.rounded.resize(edge, 0.0);
        // Adding zero turns −0 into 0, which would otherwise sort apart.
        self.rounded.push(time + 0.0);
    }

    pub(super) fn push_exact(&mut self, edge: usize, time: ExactTime) {
        self.push(edge, time.as_f64());
        self.given.resize(edge, None);
        self.given.push(Some(time));
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.rounded.shrink_to_fit();
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        match (0..).zip(&self.rounded).find(|(_, time)| !time.is_finite()) {
            Some((edge, &time)) => Err(Error::InvalidTime { edge, time }),
            None => Ok(()),
        }
    }

    pub(super) fn needs_ranks(&self) -> bool {
        !self.given.is_empty()
    }

    /// Once one time is exact, each of the others stands for the decimal number that it prints as.
    pub(super) fn rank(&mut self) -> Result<(), Error> {
        let mut given = std::mem::take(&mut self.given).into_iter();
        let mut by_time = Vec::with_capacity(self.rounded.len());
        for (edge, &time) in (0..).zip(&self.rounded) {
            let exact = given.next().flatten().or_else(|| ExactTime::of_f64(time));
            by_time.push((exact.ok_or(Error::TimeBeyondExact { edge, time })?, edge));
        }
        by_time.sort_unstable_by_key(|&(time, _)| time);
        self.ranks = vec![0.0; by_time.len()];
        for (time, edge) in by_time {
            self.sorted.extend((self.sorted.last() != Some(&time)).then_some(time));
            self.ranks[edge as usize] = (self.sorted.len() - 1) as f64;
        }
        Ok(())
    }

    pub(super) fn of(&self, edge: EdgeId) -> Option<f64> {
        self.rounded.get(edge as usize).copied().filter(|_| self.untimed.binary_search(&edge).is_err())
    }

    pub(super) fn exact(&self, edge: EdgeId) -> Option<ExactTime> {
        self.of(edge).and(self.ranks.get(edge as usize)).map(|&rank| self.sorted[rank as usize])
    }

    /// The first of `edge_count` edges that has no time.
    pub(crate) fn first_untimed(&self, edge_count: usize) -> Option<EdgeId> {
        let after_the_last = (self.rounded.len() < edge_count).then_some(self.rounded.len() as EdgeId);
        self.untimed.first().copied().or(after_the_last)
    }

    pub(crate) fn keys(&self) -> &[f64] {
        if self.ranks.is_empty() { &self.rounded } else { &self.ranks }
    }

    /// `span` may be infinite, and `exact` is the same with all its digits.
    pub(crate) fn window(&self, span: f64, exact: Option<ExactTime>) -> TimeWindow {
        let is_exact = !self.ranks.is_empty() && span.is_finite();
        TimeWindow {
            rounded: span,
            exact: is_exact.then(|| exact.unwrap_or_else(|| ExactTime::of_span(span))),
        }
    }

    /// The last key in the window that opens at the key `start`.
    pub(crate) fn end_of_window(&self, start: f64, window: TimeWindow) -> f64 {
        let Some(span) = window.exact else { return rounded_end(start, window.rounded) };
        let end = self.sorted[start as usize].saturating_add(span);
        (self.sorted.partition_point(|&time| time <= end) - 1) as f64
    }
}

/// Integers are exact. Any other `f64` stands for the numbers that round to it, so that −10.3 + 10.4 reaches 0.1.
fn rounded_end(start: f64, span: f64) -> f64 {
    let sum = start + span;
    if !sum.is_finite() || span == 0.0 {
        return sum;
    }
    let half_ulp =
        |number: f64| if number.fract() == 0.0 { 0.0 } else { (number.abs().next_up() - number.abs()) / 2.0 };
    let reach = super::weight::lost_in_sum(start, span) + half_ulp(start) + half_ulp(span);
    let end = sum + reach;
    if end.fract() == 0.0 && end - sum > reach { end.next_down() } else { end }
}
