//! The algorithms. Name one with [`Search::using`](crate::Search::using), or leave the choice to [`Auto`].

mod auto;
mod color_coding;
mod gabow_nie;
mod matrix_powers;
mod monien;
mod path_search;
mod yuster_zwick;

pub use auto::Auto;
pub use color_coding::{
    ColorCoding, ColorCodingDerandomized, ColorCodingMatrix, WellColored, WellColoredDerandomized,
};
pub use gabow_nie::{GabowNie, PathSubroutine};
pub use matrix_powers::MatrixPowers;
pub use monien::Monien;
pub use yuster_zwick::YusterZwick;
