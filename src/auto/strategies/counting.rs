//! Counting by enumeration, so that a count that is cut short has its short lengths complete.

use crate::auto::known::Tally;
use crate::auto::strategy::{Knowledge, Strategy, Turn};
use crate::engine::count::enumeration::Enumeration;
use crate::engine::count::inclusion_exclusion::MAX_CYCLE_LENGTH;
use crate::search::{Meter, Step};

/// Counts all lengths from one root after another. Most counts end here, without the cost of going length by length.
pub(crate) struct AllLengthsAtOnce;

impl Strategy<Tally<'_>> for AllLengthsAtOnce {
    fn applies(&self, _: &Tally) -> bool {
        true
    }

    fn advance(&mut self, tally: &mut Tally, turn: Turn, meter: &mut Meter) -> Step<()> {
        let mut enumeration = Enumeration::new(tally.open.clone(), tally.lengths);
        enumeration.by_roots(&mut tally.census(), turn.budget, meter)?;
        tally.open = enumeration.into_roots();
        Ok(())
    }
}

/// A few lengths at a time, from all open roots. Each batch should cost some times what the last did, since it
/// repeats the search for the shorter paths.
#[derive(Default)]
pub(crate) struct ShortLengthsFirst {
    batch: Option<Enumeration>,
    last_steps: u64,
    /// How far a batch reaches beyond its least length.
    stride: usize,
}

/// The stride doubles if a batch costs under the first multiple of the previous one, and halves over the second.
const GROWTH: [u64; 2] = [8, 48];

impl Strategy<Tally<'_>> for ShortLengthsFirst {
    fn applies(&self, _: &Tally) -> bool {
        true
    }

    fn advance(&mut self, tally: &mut Tally, turn: Turn, meter: &mut Meter) -> Step<()> {
        let mut steps_left = turn.budget;
        while !tally.is_complete() && steps_left > 0 {
            let batch = self.batch.get_or_insert_with(|| {
                let last = tally.lengths.min + self.stride;
                let lengths = tally.lengths.at_most(if last + self.stride / 2 < tally.lengths.max {
                    last
                } else {
                    usize::MAX
                });
                // End the batch at the greatest length that inclusion-exclusion can count.
                let lengths =
                    if lengths.min <= MAX_CYCLE_LENGTH { lengths.at_most(MAX_CYCLE_LENGTH) } else { lengths };
                Enumeration::new(tally.open.clone(), lengths)
            });
            batch.retain(|root| tally.open.binary_search(&root).is_ok());
            let before = batch.steps;
            batch.by_roots(&mut tally.census(), steps_left, meter)?;
            batch.by_branches(&mut tally.census(), steps_left, meter)?;
            if !batch.is_finished() {
                break;
            }
            // An unlimited budget must stay unlimited, since only then may one root use all threads.
            if steps_left < u64::MAX {
                steps_left = steps_left.saturating_sub(batch.steps - before);
            }
            tally.lengths = tally.lengths.at_least(batch.lengths.max + 1);
            self.stride = match batch.steps / self.last_steps.max(1) {
                growth if growth < GROWTH[0] => (2 * self.stride + 1).min(batch.lengths.max / 2),
                growth if growth > GROWTH[1] => self.stride / 2,
                _ => self.stride,
            };
            (self.last_steps, self.batch) = (batch.steps, None);
        }
        Ok(())
    }
}
