//! Counts by going through a list.

use std::sync::atomic::AtomicUsize;

use super::source::Source;
use crate::query::answers::Counts;
use crate::search::{Halt, Meter, Step, parallel};

pub(crate) trait Countable: Source {
    /// Adds the items of the task that `cursor` has started, with less work than it takes to list them.
    fn count_task(&self, cursor: &mut Self::Cursor, counts: &mut Counts, meter: &mut Meter) -> Step<()>;

    /// Adds all items to `counts`, or after a halt those that were met.
    fn count(&self, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
        let (tasks, new_state) = (AtomicUsize::new(self.task_count()), || (self.cursor(), Counts::default()));
        let (states, end) = parallel::for_each(meter, &tasks, new_state, |(cursor, sum), task, meter| {
            let mut own = Counts::default();
            let end = self.start(cursor, task, meter).and_then(|()| self.count_task(cursor, &mut own, meter));
            // A task that ran out of budget will run again.
            if end != Err(Halt::OverBudget) {
                sum.add_all(&own)?;
            }
            end
        });
        states.iter().try_for_each(|(_, sum)| counts.add_all(sum))?;
        end
    }
}
