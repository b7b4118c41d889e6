//! Random or derandomised.

use crate::search::{Halt, Step};

/// Where colourings come from, and so what it means that none of them shows an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Random,
    Derandomized,
}

impl Mode {
    /// The result when no colouring gave an answer: a possible miss if random, and a proof if derandomised.
    pub(super) fn exhausted<T: Default>(self) -> Step<T> {
        match self {
            Self::Random => Err(Halt::Missed),
            Self::Derandomized => Ok(T::default()),
        }
    }
}
