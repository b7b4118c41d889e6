//! What can stand in the way of proof.

use std::fmt;

/// Why an answer is not proved.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reason {
    /// The [`timeout`](crate::Search::timeout) passed.
    TimedOut,
    /// The [`CancelToken`](crate::CancelToken) was cancelled.
    Cancelled,
    /// Going on would exceed the [`memory_limit`](crate::Search::memory_limit).
    MemoryLimit,
    /// Random trials found nothing, or nothing lighter than the best so far.
    #[non_exhaustive]
    Randomized {
        /// Had there been something to find, they would have missed it with at most this probability.
        miss_probability: f64,
    },
    /// The algorithm only approximates: it ran to its end, and a better answer may exist.
    Approximate,
    /// The [`step_limit`](crate::Search::step_limit) was reached.
    StepLimit,
}

impl Reason {
    /// Makes a [`Randomized`](Self::Randomized) reason, for an algorithm of your own.
    pub fn randomized(miss_probability: f64) -> Self {
        Self::Randomized { miss_probability }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TimedOut => f.write_str("timed out"),
            Self::StepLimit => f.write_str("step limit reached"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::MemoryLimit => f.write_str("memory limit reached"),
            Self::Randomized { miss_probability } => {
                write!(f, "random trials found none (miss probability at most {miss_probability:e})")
            }
            Self::Approximate => f.write_str("the algorithm only approximates"),
        }
    }
}
