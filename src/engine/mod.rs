//! Private methods, which follow no one paper. The named algorithms and `Auto` are built on them.

pub(crate) mod all_paths;
pub(crate) mod basis;
pub(crate) mod bit_matrix;
pub(crate) mod count;
pub(crate) mod covers;
pub(crate) mod half_paths;
pub(crate) mod halves;
pub(crate) mod levels;
pub(crate) mod link_girth;
pub(crate) mod link_walker;
pub(crate) mod listing;
pub(crate) mod local_search;
pub(crate) mod merged_states;
pub(crate) mod network;
pub(crate) mod path_counts;
pub(crate) mod piece_by_piece;
pub(crate) mod quick_look;
pub(crate) mod tables;
pub(crate) mod tiny;
pub(crate) mod walker;
mod word_set;
