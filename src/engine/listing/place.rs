//! What one thread has left of a list.

use std::ops::Range;

use super::source::{Branch, Cursor, Source};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step};

/// A stretch of a list.
pub(super) enum Job {
    Tasks(Range<usize>),
    Branch(Branch),
}

/// The rest of a cursor's task, and then further tasks.
pub(crate) struct Place {
    cursor: Cursor,
    tasks: Range<usize>,
    /// Since it last gave work away.
    tasks_begun: usize,
}

impl Place {
    pub(crate) fn at_start(source: &Source) -> Self {
        Self { tasks: 0..source.task_count(), ..Self::idle(source) }
    }

    pub(super) fn idle(source: &Source) -> Self {
        Self { cursor: source.cursor(), tasks: 0..0, tasks_begun: 0 }
    }

    /// Whether there is another item. `advance` moves the cursor on, and tells whether its task had one.
    #[inline]
    pub(crate) fn next(
        &mut self,
        source: &Source,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
        mut advance: impl FnMut(&mut Cursor, &mut Meter) -> Step<bool>,
    ) -> Step<bool> {
        while !advance(&mut self.cursor, meter)? {
            if !self.start_next_task(source, conditions, meter)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn start_next_task(
        &mut self,
        source: &Source,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Some(task) = self.tasks.next() else { return Ok(false) };
        self.tasks_begun += 1;
        meter.tick(1)?;
        source.start(conditions, &mut self.cursor, task, None, meter).map(|()| true)
    }

    /// As `next`, but it stops once the meter is at `end`. Tells whether there may be more.
    #[inline]
    pub(super) fn next_before(
        &mut self,
        end: u64,
        source: &Source,
        conditions: Option<&EdgeConditions>,
        meter: &mut Meter,
        mut advance: impl FnMut(&mut Cursor, &mut Meter) -> Step<bool>,
    ) -> Step<bool> {
        self.cursor.pause_at(end);
        while meter.spent() < end && !advance(&mut self.cursor, meter)? {
            if meter.spent() < end && !self.start_next_task(source, conditions, meter)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Calls `advance` for about so many steps, and tells whether there may be more.
    #[inline]
    pub(super) fn run(
        &mut self,
        source: &Source,
        conditions: Option<&EdgeConditions>,
        steps: u64,
        meter: &mut Meter,
        mut advance: impl FnMut(&mut Cursor, &mut Meter) -> Step<bool>,
    ) -> Step<bool> {
        let end = meter.spent() + steps;
        self.next_before(end, source, conditions, meter, |cursor, meter| {
            while meter.spent() < end && advance(cursor, meter)? {}
            Ok(false)
        })
    }

    /// Keeps only what cannot be split. The rest comes in order, the first `parts` jobs about as large as the last run.
    pub(super) fn give_away(&mut self, source: &Source, parts: usize) -> Vec<Job> {
        let mut jobs = Vec::from_iter(source.split(&mut self.cursor, parts).into_iter().map(Job::Branch));
        let stride = std::mem::take(&mut self.tasks_begun).max(1);
        while !self.tasks.is_empty() {
            let size = if jobs.len() < parts { stride.min(self.tasks.len()) } else { self.tasks.len() };
            jobs.push(Job::Tasks(self.tasks.start..self.tasks.start + size));
            self.tasks.start += size;
        }
        jobs
    }

    /// Nothing may be left of the last job.
    pub(super) fn take_up(
        &mut self,
        source: &Source,
        conditions: Option<&EdgeConditions>,
        job: Job,
        meter: &mut Meter,
    ) -> Step<()> {
        self.tasks_begun = 0;
        match job {
            Job::Tasks(tasks) => self.tasks = tasks,
            Job::Branch(branch) => source.resume(conditions, &mut self.cursor, branch, meter)?,
        }
        Ok(())
    }
}
