//! Sets of kinds of condition: those that a problem has, and those that a method honours.

use crate::error::Error;
use crate::graph::Subject;
use crate::query::Lengths;
use crate::query::request::Request;

/// Avoiding and the ends of a path are not among them, since every method honours those that it can be given.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Conditions(u16);

/// For each bit, how an error names it.
const NAMES: [&str; 11] = [
    "a vertex or edge to pass",
    "more than one vertex or edge to pass, or any on a path",
    "`of_length`",
    "`chordless`",
    "`below`",
    "`above`",
    "time order",
    "`where_steps`",
    "a shard",
    "parallel edges in a count",
    "`isometric`",
];

impl Conditions {
    pub(crate) const NONE: Self = Self(0);
    /// A cycle must pass one vertex, which may stand for an edge.
    pub(crate) const THROUGH: Self = Self(1);
    pub(crate) const THROUGH_MORE: Self = Self(1 << 1);
    pub(crate) const OF_LENGTH: Self = Self(1 << 2);
    pub(crate) const CHORDLESS: Self = Self(1 << 3);
    pub(crate) const BELOW: Self = Self(1 << 4);
    pub(crate) const ABOVE: Self = Self(1 << 5);
    pub(crate) const TIME_ORDER: Self = Self(1 << 6);
    pub(crate) const STEPS: Self = Self(1 << 7);
    pub(crate) const SHARD: Self = Self(1 << 8);
    /// Cycles or paths that differ only in parallel edges are counted apart.
    pub(crate) const PARALLEL_EDGES: Self = Self(1 << 9);
    /// Isometric cycles, or the relevant ones among them.
    pub(crate) const RINGS: Self = Self(1 << 10);
    pub(crate) const ALL: Self = Self(u16::MAX);

    /// For a request that must pass `required` vertices and edges in all.
    #[inline]
    pub(crate) fn of(request: &Request, required: usize, subject: &Subject) -> Self {
        let is_single = required == 1 && request.is_about_cycles();
        Self::THROUGH
            .kept_if(is_single)
            .and(Self::THROUGH_MORE.kept_if(required > 0 && !is_single))
            .and(Self::OF_LENGTH.kept_if(request.of_length != Lengths::ANY))
            .and(Self::CHORDLESS.kept_if(request.is_chordless))
            .and(Self::BELOW.kept_if(request.below.is_some()))
            .and(Self::ABOVE.kept_if(request.above.is_some()))
            .and(Self::TIME_ORDER.kept_if(request.window.is_some()))
            .and(Self::STEPS.kept_if(!request.added().step_tests.is_empty()))
            .and(Self::SHARD.kept_if(request.shard.count > 1))
            .and(Self::PARALLEL_EDGES.kept_if(request.want.is_count() && subject.has_parallels()))
            .and(Self::RINGS.kept_if(request.wants_rings()))
    }

    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn among(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn include(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    pub(crate) fn kept_if(self, is_present: bool) -> Self {
        Self(self.0 * u16::from(is_present))
    }

    /// An error that names one of these which `refuser` does not honour, if there is one.
    pub(crate) fn check(self, honoured: Self, refuser: &'static str) -> Result<(), Error> {
        let first = NAMES.get((self.0 & !honoured.0).trailing_zeros() as usize);
        first.map_or(Ok(()), |&condition| Err(Error::UnsupportedCondition { refuser, condition }))
    }
}
