//! The algorithms. Name one with [`Search::using`](crate::Search::using), or leave the choice to [`Auto`].

mod backtracking;
mod bellman_ford;
pub(crate) mod bfs;
mod bjorklund_husfeldt;
mod color_coding;
pub(crate) mod gabow_nie;
pub(crate) mod howard;
pub(crate) mod matrix_powers;
pub(crate) mod monien;
pub(crate) mod parity_bfs;
mod path_search;
mod tree_decomposition;
pub(crate) mod yuster_zwick;

pub use backtracking::Backtracking;
pub use bellman_ford::BellmanFord;
pub use bfs::Bfs;
pub use bjorklund_husfeldt::BjorklundHusfeldt;
pub use color_coding::{
    ColorCoding, ColorCodingDerandomized, ColorCodingMatrix, WellColored, WellColoredDerandomized,
};
pub use gabow_nie::{GabowNie, PathSubroutine};
pub use howard::Howard;
pub use matrix_powers::MatrixPowers;
pub use monien::Monien;
pub use parity_bfs::ParityBfs;
pub use tree_decomposition::TreeDecomposition;
pub use yuster_zwick::YusterZwick;

pub use crate::auto::Auto;
