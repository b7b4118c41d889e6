//! What every list is made from, and a place in it.

use std::ops::Range;

use super::core_cycles::CoreCycles;
use crate::engine::walker::{Branch, Walker};
use crate::search::{Meter, Step};

/// A list, prepared and divided into numbered tasks.
pub(crate) trait Source: Sync {
    type Item: ?Sized;
    /// One thread's working memory, which holds the latest item. A new one has no task.
    type Cursor: Send;

    fn task_count(&self) -> usize;

    fn cursor(&self) -> Self::Cursor;

    fn start(&self, cursor: &mut Self::Cursor, task: usize, meter: &mut Meter) -> Step<()>;

    /// Whether the task has another item, before its walker pauses.
    fn advance(&self, cursor: &mut Self::Cursor, meter: &mut Meter) -> Step<bool>;

    fn item(cursor: &Self::Cursor) -> &Self::Item;

    /// Present if the items come from a walk, which can be split.
    fn walk<'c>(&self, cursor: &'c mut Self::Cursor) -> Option<(&CoreCycles, &'c mut Walker)>;
}

/// A stretch of a list.
pub(super) enum Job {
    Tasks(Range<usize>),
    Branch(Branch),
}

/// What one thread has left of a list: the rest of its cursor's task, and then further tasks.
pub(crate) struct Place<C> {
    cursor: C,
    tasks: Range<usize>,
    /// Since it last gave work away.
    tasks_begun: usize,
}

impl<C> Place<C> {
    pub(super) fn new(source: &impl Source<Cursor = C>, tasks: Range<usize>) -> Self {
        Self { cursor: source.cursor(), tasks, tasks_begun: 0 }
    }

    pub(super) fn next<S: Source<Cursor = C>>(
        &mut self,
        source: &S,
        meter: &mut Meter,
    ) -> Step<Option<&S::Item>> {
        while !source.advance(&mut self.cursor, meter)? {
            if !self.start_next_task(source, meter)? {
                return Ok(None);
            }
        }
        Ok(Some(S::item(&self.cursor)))
    }

    fn start_next_task(&mut self, source: &impl Source<Cursor = C>, meter: &mut Meter) -> Step<bool> {
        let Some(task) = self.tasks.next() else { return Ok(false) };
        self.tasks_begun += 1;
        meter.tick(1)?;
        source.start(&mut self.cursor, task, meter).map(|()| true)
    }

    /// Shows `visit` the items of about so many steps, and tells whether there may be more.
    #[inline]
    pub(super) fn run<S: Source<Cursor = C>>(
        &mut self,
        source: &S,
        steps: u64,
        meter: &mut Meter,
        mut visit: impl FnMut(&S::Item),
    ) -> Step<bool> {
        let end = meter.spent() + steps;
        source.walk(&mut self.cursor).into_iter().for_each(|(_, walker)| walker.pause_at = end);
        while meter.spent() < end {
            if source.advance(&mut self.cursor, meter)? {
                visit(S::item(&self.cursor));
            } else if meter.spent() < end && !self.start_next_task(source, meter)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Keeps only what cannot be split. The rest comes in order, the first `parts` jobs about as large as the last run.
    pub(super) fn give_away(&mut self, source: &impl Source<Cursor = C>, parts: usize) -> Vec<Job> {
        let walk = source.walk(&mut self.cursor).filter(|(_, walker)| walker.is_under_way());
        let branches = walk.map(|(rings, walker)| walker.split(&rings.core, parts));
        let mut jobs = Vec::from_iter(branches.into_iter().flatten().map(Job::Branch));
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
        source: &impl Source<Cursor = C>,
        job: Job,
        meter: &mut Meter,
    ) -> Step<()> {
        self.tasks_begun = 0;
        match (job, source.walk(&mut self.cursor)) {
            (Job::Tasks(tasks), _) => self.tasks = tasks,
            (Job::Branch(branch), Some((rings, walker))) => rings.resume(walker, branch, meter)?,
            (Job::Branch(_), None) => unreachable!("a branch comes from a walk"),
        }
        Ok(())
    }
}
