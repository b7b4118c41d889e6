//! What the strategies for long cycles need to know, whether they go by length or by weight.

use super::ByPiece;
use super::covered::Covered;
use crate::auto::strategy::Knowledge;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::gains::Gains;
use crate::vertex::Vertex;

/// A search of a core for a cycle of high gain. Without `gains`, a cycle gains its length.
pub(crate) trait Maximum: Knowledge {
    fn core(&self) -> &Core;

    fn spec(&self) -> CycleSpec;

    fn gains(&self) -> Option<&Gains>;

    /// Whether a cycle is the better, or the more likely to become a wanted one, the more it gains.
    fn favors_gain(&self) -> bool;

    /// The lengths that a wanted cycle of the piece may have. None once the piece is settled.
    fn lengths_in(&self, piece: usize) -> Lengths;

    /// No wanted cycle of an open piece gains less, and none more than its ceiling.
    fn least_gain_in(&self, piece: usize) -> i64;

    fn gain_ceiling(&self, piece: usize) -> i64;

    /// Takes an upper bound on the gains of the piece's wanted cycles.
    fn lower_ceiling(&mut self, piece: usize, bound: i64);

    /// Draws the conclusions from lowered ceilings.
    fn close_ruled_out(&mut self, meter: &mut Meter) -> Step<()>;

    /// The open pieces whose best cover is known.
    fn covers(&self) -> &ByPiece<Covered>;

    fn add_cover(&mut self, piece: usize, covered: Covered);

    /// The cycle of the core that gains most so far, wanted or not.
    fn leader(&self) -> &Found;

    fn forget_leader(&mut self);

    /// Whether the leader gains enough, and is unwanted for its length.
    fn has_enough_gain(&self) -> bool;

    /// Takes a cycle of the core, if it is wanted.
    fn offer(&mut self, cycle: Vec<Vertex>);

    /// The lengths at which the local search in a piece stops.
    fn sufficient_in(&self, piece: usize) -> Lengths;

    /// Shows a length that the local search has reached.
    fn note_length(&self, _: usize) {}

    fn is_open(&self, piece: usize) -> bool {
        !self.lengths_in(piece).is_empty()
    }

    fn leading_gain(&self) -> Option<i64> {
        self.leader()
            .as_ref()
            .map(|cycle| self.gains().map_or(cycle.len() as i64, |gains| gains.of_cycle(cycle)))
    }
}
