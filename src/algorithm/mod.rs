//! The algorithms. Name one with [`Search::using`](crate::Search::using), or leave the choice to [`Auto`].

mod auto;
mod monien;
mod path_search;

pub use auto::Auto;
pub use monien::Monien;
