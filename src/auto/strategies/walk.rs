//! The walk that honours every condition, beside the strategies for long cycles.

use crate::auto::known::Weighed;
use crate::auto::strategy::{Knowledge, Strategy, Turn};
use crate::engine::listing::paced::PacedWalk;
use crate::search::{Meter, Method, Step};

/// Settles small pieces, lengths that the other strategies cannot keep to, and networks with few negative weights.
#[derive(Default)]
pub(crate) struct WalkByWeight(PacedWalk);

impl Strategy<Weighed<'_>> for WalkByWeight {
    fn applies(&self, _: &Weighed) -> bool {
        true
    }

    fn advance(&mut self, weighed: &mut Weighed, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Backtracking);
        let end = meter.spent().saturating_add(turn.budget);
        while !weighed.is_complete()
            && let Some(found) = self.0.next_before(end, &weighed.problem, &weighed.conditions, meter)?
        {
            weighed.take(found);
        }
        if self.0.has_ended() {
            weighed.note_walked();
        }
        Ok(())
    }
}
