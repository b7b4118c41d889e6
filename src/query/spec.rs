//! The parts of a request that the algorithms take: lengths, a vertex to pass, and the ends of a path.

use std::ops::{Bound, RangeBounds};

use crate::error::Error;
use crate::graph::Adjacency;
use crate::vertex::Vertex;

/// The lengths `min`, `min + step`, … up to `max`. The step is 2 when parity matters, and otherwise 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub(crate) min: usize,
    pub(crate) max: usize,
    step: usize,
}

impl Lengths {
    pub(crate) const ANY: Self = Self::between(0, usize::MAX);
    pub(crate) const EVEN: Self = Self { step: 2, ..Self::ANY };
    pub(crate) const ODD: Self = Self { min: 1, ..Self::EVEN };

    pub(crate) const fn between(min: usize, max: usize) -> Self {
        Self { min, max, step: 1 }
    }

    pub(crate) const fn exactly(length: usize) -> Self {
        Self::between(length, length)
    }

    /// No cycle and no listed path has length 0, so that stands for an empty range.
    pub(crate) fn of_range(range: &impl RangeBounds<usize>) -> Self {
        lengths_of(range).unwrap_or(Self::exactly(0))
    }

    /// As `of_range`, for a condition, which can also be on a path of no edges.
    pub(crate) fn of_condition(range: &impl RangeBounds<usize>) -> Self {
        lengths_of(range).unwrap_or(Self::exactly(usize::MAX))
    }

    /// Those that are also in `range`, whose step must be 1.
    #[inline]
    pub(crate) fn within(self, range: Self) -> Self {
        self.at_least(range.min.min(usize::MAX - 1)).at_most(range.max)
    }

    /// `max` must be a real length.
    pub(crate) fn longer_by(self, edges: usize) -> Self {
        Self { min: self.min + edges, max: self.max + edges, ..self }
    }

    /// Without the lengths below `min`.
    pub(crate) fn at_least(self, min: usize) -> Self {
        let raise = min.saturating_sub(self.min);
        Self { min: self.min + raise + self.beyond_steps(raise), ..self }
    }

    /// Without the lengths above `max`.
    pub(crate) fn at_most(self, max: usize) -> Self {
        let max = self.max.min(max);
        Self { max: max - self.beyond_steps(max.saturating_sub(self.min)), ..self }
    }

    /// The remainder of `distance` after whole steps, without a division.
    #[inline]
    fn beyond_steps(self, distance: usize) -> usize {
        distance & (self.step - 1)
    }

    /// The even ones for 0, and the odd ones for 1.
    pub(crate) fn of_parity(self, parity: usize) -> Self {
        match self.min % 2 == parity {
            false if self.step == 2 => Self { min: self.min.max(1), max: 0, step: 1 },
            fits => Self { min: self.min + usize::from(!fits), step: 2, ..self }.at_most(self.max),
        }
    }

    pub(crate) fn are_all_odd(self) -> bool {
        self.min % 2 == 1 && (self.step == 2 || self.min == self.max)
    }

    pub(crate) fn step(self) -> usize {
        self.step
    }

    pub(crate) fn is_empty(self) -> bool {
        self.min > self.max
    }

    #[inline]
    pub(crate) fn contains(self, length: usize) -> bool {
        self.min <= length && length <= self.max && self.beyond_steps(length - self.min) == 0
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = usize> + Clone {
        (self.min..=self.max).step_by(self.step)
    }

    #[inline]
    pub(super) fn validate(self) -> Result<(), Error> {
        if self.is_empty() { Err(Error::ReversedRange { min: self.min, max: self.max }) } else { Ok(()) }
    }
}

/// `None` for a range like `3..3`, which is empty but not reversed.
fn lengths_of(range: &impl RangeBounds<usize>) -> Option<Lengths> {
    let written = |bound: Bound<&usize>, open| match bound {
        Bound::Included(&length) | Bound::Excluded(&length) => length,
        Bound::Unbounded => open,
    };
    let (mut min, mut max) = (written(range.start_bound(), 0), written(range.end_bound(), usize::MAX));
    if min <= max {
        min = min.checked_add(usize::from(matches!(range.start_bound(), Bound::Excluded(_))))?;
        max = max
            .checked_sub(usize::from(matches!(range.end_bound(), Bound::Excluded(_))))
            .filter(|&max| min <= max)?;
    }
    Some(Lengths::between(min, max))
}

/// Which of the cycles that fit is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    Any,
    Shortest,
    Longest,
}

impl Goal {
    /// Those of `lengths` that are still of use once there is a cycle of `length`.
    pub(crate) fn improving_on(self, length: usize, lengths: Lengths) -> Lengths {
        match self {
            Self::Any => lengths.at_most(0),
            Self::Shortest => lengths.at_most(length - 1),
            Self::Longest => lengths.at_least(length + 1),
        }
    }
}

/// Which cycles a query is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CycleSpec {
    pub(crate) lengths: Lengths,
    pub(crate) through: Option<Vertex>,
}

impl CycleSpec {
    pub(crate) fn anywhere(lengths: Lengths) -> Self {
        Self { lengths, through: None }
    }

    pub(crate) fn with_lengths(self, lengths: Lengths) -> Self {
        Self { lengths, ..self }
    }
}

/// Which paths a query is about. A set of ends is sorted, and `None` leaves that end free.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathSpec<'q> {
    pub(crate) lengths: Lengths,
    pub(crate) starts: Option<&'q [Vertex]>,
    pub(crate) ends: Option<&'q [Vertex]>,
}

impl PathSpec<'_> {
    pub(crate) fn has_free_end(&self) -> bool {
        self.starts.is_none() || self.ends.is_none()
    }

    /// With a free end, any longer path will do as well, and that is easier to come by.
    pub(crate) fn or_longer_if_free(self, adjacency: &Adjacency) -> Self {
        let longer = Lengths::between(self.lengths.min, adjacency.vertex_count() - 1);
        Self { lengths: if self.has_free_end() { longer } else { self.lengths }, ..self }
    }

    /// Takes what `path` has beyond the least length off its free end.
    pub(crate) fn cut_to_length(&self, mut path: Vec<Vertex>) -> Vec<Vertex> {
        let excess = path.len() - 1 - self.lengths.min;
        path.drain(if self.ends.is_none() { path.len() - excess..path.len() } else { 0..excess });
        path
    }

    #[inline]
    pub(crate) fn may_start_at(&self, vertex: Vertex) -> bool {
        self.starts.is_none_or(|starts| starts.binary_search(&vertex).is_ok())
    }

    #[inline]
    pub(crate) fn may_end_at(&self, vertex: Vertex) -> bool {
        self.ends.is_none_or(|ends| ends.binary_search(&vertex).is_ok())
    }
}

pub(crate) fn sorted_set(vertices: impl IntoIterator<Item = Vertex>) -> Vec<Vertex> {
    let mut set = Vec::from_iter(vertices);
    set.sort_unstable();
    set.dedup();
    set
}
