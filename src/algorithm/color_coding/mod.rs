//! Colour-coding and its relatives. Each colours the vertices many times over, and looks only for cycles or paths
//! whose colours differ, which are simple without any record of their vertices.

mod by_matrices;
mod by_table;
mod colorings;
mod greedy;
mod perfect_hash;
mod plan;
mod set_store;
mod table;
mod table_search;
mod well_colored;

pub use by_matrices::ColorCodingMatrix;
pub use by_table::{ColorCoding, ColorCodingDerandomized};
pub use well_colored::{WellColored, WellColoredDerandomized};

use crate::search::{Halt, Step};

/// Where colourings come from, and so what it means that none of them shows an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Random,
    Derandomized,
}

impl Mode {
    /// The end of a search that has been through all its colourings in vain.
    fn exhausted<T: Default>(self) -> Step<T> {
        match self {
            Self::Random => Err(Halt::Missed),
            Self::Derandomized => Ok(T::default()),
        }
    }
}
