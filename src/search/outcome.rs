//! How a search ends.

use super::Method;
use crate::error::Error;
use crate::reason::Reason;

/// An answer, and whether it is proved. "There is none" and "I found none" are different values.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Outcome<A> {
    /// The answer is exact. `Proved(None)` means that there is no such cycle or path.
    Proved(A),
    /// The search ended early, or cannot give proof.
    #[non_exhaustive]
    Unproved {
        /// The best so far: a real cycle or path that may not be the optimum, or counts that may be too low.
        best: A,
        /// What stood in the way of proof.
        reason: Reason,
    },
}

impl<A> Outcome<A> {
    #[inline]
    pub(crate) fn doubted_if(best: A, doubt: Option<Reason>) -> Self {
        match doubt {
            None => Self::Proved(best),
            Some(reason) => Self::Unproved { best, reason },
        }
    }

    /// Makes an [`Unproved`](Self::Unproved) outcome, for an algorithm of your own.
    pub fn unproved(best: A, reason: Reason) -> Self {
        Self::Unproved { best, reason }
    }

    /// The answer, if it is proved.
    pub fn proved(self) -> Option<A> {
        self.into_proved().ok()
    }

    /// The answer, with lack of proof as an error.
    ///
    /// # Errors
    /// [`Error::Unproved`], which carries the reason.
    pub fn into_proved(self) -> Result<A, Error> {
        match self {
            Self::Proved(answer) => Ok(answer),
            Self::Unproved { reason, .. } => Err(Error::Unproved { reason }),
        }
    }

    /// The answer or the best so far, proved or not.
    pub fn into_best(self) -> A {
        match self {
            Self::Proved(best) | Self::Unproved { best, .. } => best,
        }
    }

    /// Why the answer is not proved, or `None` if it is.
    pub fn reason(&self) -> Option<Reason> {
        match self {
            Self::Proved(_) => None,
            Self::Unproved { reason, .. } => Some(*reason),
        }
    }

    /// Changes the answer, and keeps whether it is proved.
    pub fn map<B>(self, change: impl FnOnce(A) -> B) -> Outcome<B> {
        match self {
            Self::Proved(answer) => Outcome::Proved(change(answer)),
            Self::Unproved { best, reason } => Outcome::Unproved { best: change(best), reason },
        }
    }
}

/// An outcome, and how it came about. From [`Search::report`](crate::Search::report).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Report<A> {
    /// What [`Search::run`](crate::Search::run) returns.
    pub outcome: Outcome<A>,
    /// The method that gave the answer, or was at work when the search stopped. `None` for an algorithm from
    /// outside the crate.
    pub method: Option<Method>,
    /// For a longest cycle or path: none is longer than this.
    pub upper_bound: Option<usize>,
    /// For a heaviest cycle or path: none is heavier than this, up to the [rounding](crate::Network#rounding). `None` if it is
    /// proved that there is none.
    pub weight_bound: Option<f64>,
    /// For feedback edges: no such set has fewer edges than this, or on a network less weight.
    pub lower_bound: Option<f64>,
}
