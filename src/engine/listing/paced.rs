//! A list that is walked a few steps at a time, so that it can take turns with other methods.

use super::place::Place;
use super::source::Source;
use crate::query::findings::Best;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Problem, Step};

#[derive(Default)]
pub(crate) struct PacedWalk {
    under_way: Option<(Source, Place)>,
    has_ended: bool,
}

impl PacedWalk {
    pub(crate) fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The next item, unless the list ends or the meter gets to `end` first. The problem must be the same each time, and no
    /// limit on weight looser than before.
    pub(crate) fn next_before(
        &mut self,
        end: u64,
        problem: &Problem,
        conditions: &EdgeConditions,
        meter: &mut Meter,
    ) -> Step<Option<Best>> {
        if self.under_way.is_none() {
            let budget = end.saturating_sub(meter.spent());
            self.under_way =
                meter.within(budget, |meter| Source::of(problem, Some(conditions), meter))?.map(|source| {
                    let place = Place::at_start(&source);
                    (source, place)
                });
        }
        let Some((source, place)) = &mut self.under_way else { return Ok(None) };
        let mut found = None;
        self.has_ended = !place.next_before(end, source, Some(conditions), meter, |cursor, meter| {
            found = source.next(Some(conditions), cursor, meter)?;
            Ok(found.is_some())
        })?;
        Ok(found)
    }
}
