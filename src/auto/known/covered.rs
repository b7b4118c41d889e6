//! A piece with a best cover by cycles.

use super::wanted::Wanted;
use crate::search::{Lease, Meter, Step};
use crate::structure::bounds::Cover;
use crate::structure::core::Core;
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
    pub(crate) fn of(wanted: &Wanted, core: &Core, piece: usize, meter: &mut Meter) -> Step<Self> {
        let junctions = Junctions::of(core, core.pieces[piece].clone(), meter)?;
        let mut lease = Lease::empty(wanted.control);
        lease.grow_to(Cover::bytes_for(&junctions).saturating_mul(COPIES))?;
        let cover = Cover::new(&junctions, wanted.spec, meter)?;
        Ok(Self { junctions, cover, _lease: lease })
    }
}
