//! The algorithms. Name one with [`Search::using`](crate::Search::using), or leave the choice to [`Auto`].

mod auto;
mod backtracking;
mod bfs;
mod color_coding;
mod count;
mod gabow_nie;
mod half_paths;
pub(crate) mod listing;
mod local_search;
mod matrix_powers;
mod monien;
mod parity_bfs;
mod path_search;
mod yuster_zwick;

pub use auto::Auto;
pub use backtracking::Backtracking;
pub use bfs::Bfs;
pub use color_coding::{
    ColorCoding, ColorCodingDerandomized, ColorCodingMatrix, WellColored, WellColoredDerandomized,
};
pub use gabow_nie::{GabowNie, PathSubroutine};
pub use matrix_powers::MatrixPowers;
pub use monien::Monien;
pub use parity_bfs::ParityBfs;
pub use yuster_zwick::YusterZwick;
