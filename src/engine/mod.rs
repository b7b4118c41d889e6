//! Private methods, which follow no one paper. The named algorithms and `Auto` are built on them.
//!
//! They stand in folders by the question that they answer. `tables`, `tiny`, `walker` and `bit_matrix` serve several.

pub(crate) mod bit_matrix;
pub(crate) mod count;
pub(crate) mod feedback;
pub(crate) mod fixed_length;
pub(crate) mod listing;
pub(crate) mod long;
pub(crate) mod rings;
pub(crate) mod shortest;
pub(crate) mod tables;
pub(crate) mod tiny;
pub(crate) mod walker;
pub(crate) mod weights;
mod word_set;
