//! Counts the steps of one thread, which gives both prompt stops and budgets that repeat from run to run.

use std::collections::TryReserveError;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Control;
use crate::error::Error;
use crate::reason::Reason;

/// A step is about one arc looked at, so this is well under a millisecond unless every step misses the cache.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 14;

/// The result of work that can be interrupted.
pub(crate) type Step<T> = Result<T, Halt>;

/// Why work ended early.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    TimedOut,
    OutOfSteps,
    Cancelled,
    OutOfMemory,
    /// Random trials, as many as the miss probability calls for, found nothing.
    Missed,
    /// The algorithm has run to its end, and a better answer may exist.
    Approximate,
    /// The method does not suit the question, and leaves it to another. Caught by whatever chose the method.
    Declined,
    /// Caught by the `Meter::within` that set the budget.
    OverBudget,
    /// Another thread has made this task pointless. Caught by `parallel`.
    Abandoned,
    Failed(Box<Error>),
}

pub(crate) fn decline_unless(suits: bool) -> Step<()> {
    if suits { Ok(()) } else { Err(Halt::Declined) }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(Box::new(error))
    }
}

impl From<TryReserveError> for Halt {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl Halt {
    /// As the last item of a list.
    pub(crate) fn into_error(self, control: &Control) -> Error {
        self.reason(control).map_or_else(|error| error, |reason| Error::Unproved { reason })
    }

    /// For a count whose cycles have `added` edges more than those that they stand for.
    pub(crate) fn with_lengths_less(self, added: usize) -> Self {
        match self {
            Self::Failed(error) if let Error::CountOverflow { length } = *error => {
                Error::CountOverflow { length: length - added }.into()
            }
            halt => halt,
        }
    }

    /// The reason to give the caller, unless the work failed.
    pub(crate) fn reason(self, control: &Control) -> Result<Reason, Error> {
        match self {
            Self::TimedOut => Ok(Reason::TimedOut),
            Self::OutOfSteps => Ok(Reason::StepLimit),
            Self::OutOfMemory => Ok(Reason::MemoryLimit),
            Self::Missed => Ok(Reason::randomized(control.miss_probability())),
            Self::Approximate => Ok(Reason::Approximate),
            Self::Failed(error) => Err(*error),
            Self::Cancelled | Self::Declined | Self::OverBudget | Self::Abandoned => {
                debug_assert_eq!(self, Self::Cancelled, "an inner halt was not caught");
                Ok(Reason::Cancelled)
            }
        }
    }
}

/// The step count of one thread.
pub(crate) struct Meter<'c> {
    control: &'c Control,
    spent: u64,
    /// The part of `spent` that the control has been told of.
    reported: u64,
    /// The slow path is taken once `spent` exceeds this.
    next_check: u64,
    budget_end: u64,
    /// For a worker: its task is abandoned when this falls to the task's index.
    cutoff: Option<&'c AtomicUsize>,
    task: usize,
}

impl<'c> Meter<'c> {
    /// The first tick looks at the limits, if there are any.
    #[inline]
    pub(crate) fn new(control: &'c Control) -> Self {
        let next_check = if control.may_halt() { 0 } else { STEPS_BETWEEN_CHECKS };
        Self { control, spent: 0, reported: 0, next_check, budget_end: u64::MAX, cutoff: None, task: 0 }
    }

    /// As `new`, but the clock starts only at the first regular check, since reading it would be a good part of the work.
    #[inline]
    pub(crate) fn for_brief_work(control: &'c Control) -> Self {
        let next_check = if control.may_halt_without_clock() { 0 } else { STEPS_BETWEEN_CHECKS };
        Self { next_check, ..Self::new(control) }
    }

    pub(crate) fn for_worker(control: &'c Control, cutoff: &'c AtomicUsize) -> Self {
        Self { cutoff: Some(cutoff), next_check: 0, ..Self::new(control) }
    }

    pub(crate) fn begin_task(&mut self, index: usize) {
        self.task = index;
    }

    pub(crate) fn control(&self) -> &'c Control {
        self.control
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    /// Not inside a worker, and not under a budget, where the steps taken must not depend on threads.
    pub(crate) fn may_start_threads(&self) -> bool {
        self.cutoff.is_none() && self.budget_end == u64::MAX
    }

    /// Accounts for work. Every loop that grows with the input calls this.
    #[inline]
    pub(crate) fn tick(&mut self, steps: usize) -> Step<()> {
        self.spent += steps as u64;
        if self.spent > self.next_check { self.check() } else { Ok(()) }
    }

    /// Accounts for work, and leaves it to the next tick to stop.
    #[inline]
    pub(crate) fn charge(&mut self, steps: u64) {
        self.spent += steps;
    }

    /// Looks at every limit now.
    #[cold]
    pub(crate) fn check(&mut self) -> Step<()> {
        if self.spent > self.budget_end {
            return Err(Halt::OverBudget);
        }
        if self.cutoff.is_some_and(|cutoff| cutoff.load(Ordering::Relaxed) <= self.task) {
            return Err(Halt::Abandoned);
        }
        self.report_steps();
        self.control.check().map_err(|reason| match reason {
            Reason::TimedOut => Halt::TimedOut,
            Reason::StepLimit => Halt::OutOfSteps,
            _ => Halt::Cancelled,
        })?;
        self.next_check = (self.spent + STEPS_BETWEEN_CHECKS).min(self.budget_end);
        Ok(())
    }

    /// Counts the latest steps towards the step limit.
    #[inline]
    pub(crate) fn report_steps(&mut self) {
        if self.control.settings.step_limit.is_some() {
            self.control.steps_taken.fetch_add(self.spent - self.reported, Ordering::Relaxed);
            self.reported = self.spent;
        }
    }

    /// Gives `work` at most `budget` steps, on this thread alone. `None` if that was not enough.
    pub(crate) fn within<T>(
        &mut self,
        budget: u64,
        work: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<Option<T>> {
        let outer_end = self.budget_end;
        self.budget_end = outer_end.min(self.spent.saturating_add(budget));
        self.next_check = self.next_check.min(self.budget_end);
        let result = work(self);
        self.budget_end = outer_end;
        match result {
            Err(Halt::OverBudget) if self.spent <= outer_end => Ok(None),
            other => other.map(Some),
        }
    }
}
