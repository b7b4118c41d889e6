//! What is known so far. Strategies add to it, and no strategy calls another.

mod by_piece;
mod covered;
mod ends;
mod maximum;
mod parts;
mod roots;
mod spectrum;
mod tally;
mod wanted;
mod weighed;

pub(super) use by_piece::ByPiece;
pub(super) use covered::Covered;
pub(super) use ends::Ends;
pub(super) use maximum::Maximum;
pub(super) use parts::Parts;
pub(super) use roots::Roots;
pub(super) use spectrum::Spectrum;
pub(super) use tally::Tally;
pub(super) use wanted::{PathQuestion, Wanted};
pub(super) use weighed::Weighed;
