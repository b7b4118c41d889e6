//! A piece with a best cover by cycles.

use super::maximum::Maximum;
use crate::search::{Lease, Meter, Step};
use crate::structure::bounds::Cover;
use crate::structure::junctions::Junctions;

/// How many copies of the cover to lease memory for: the original, and one for each strategy that changes it.
const COPIES: usize = 3;

pub(crate) struct Covered {
    pub(crate) junctions: Junctions,
    pub(crate) cover: Cover,
    _lease: Lease,
}

impl Covered {
    /// The cover is not optimal until `reoptimize` has run.
    pub(crate) fn of(known: &dyn Maximum, piece: usize, meter: &mut Meter) -> Step<Self> {
        let junctions = Junctions::of_piece(known.core(), piece, known.gains(), meter)?;
        let lease = meter.lease(Cover::bytes_for(&junctions).saturating_mul(COPIES))?;
        let cover = Cover::new(&junctions, known.spec(), meter)?;
        Ok(Self { junctions, cover, _lease: lease })
    }
}
