//! Runs numbered tasks on several threads, with results that do not depend on how many there are.
//!
//! The threads are scoped to the call and not drawn from a pool: behind another search's long tasks in a shared
//! pool, a timeout could not take effect in time.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::{Control, Halt, Meter, Step};
use crate::graph::threads;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::vertex::Vertex;

/// Work that is done before any thread starts; a few times what starting one costs.
const WARM_UP_STEPS: u64 = 1 << 15;

/// A worker claims about this much work at a time.
const STEPS_PER_CLAIM: u64 = 1 << 13;

/// Runs `task` for every index below `cutoff`, which tasks may lower, and returns each thread's state.
///
/// A task may be interrupted at any tick and later run again, so it must commit its result last, and must cope
/// with a state that an interrupted task left. One state never sees its indices fall. Tasks at or above the final
/// cutoff may have run too.
pub(crate) fn for_each<S: Send>(
    meter: &mut Meter,
    cutoff: &AtomicUsize,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize, &mut Meter) -> Step<()> + Sync,
) -> (Vec<S>, Step<()>) {
    with_states(lead, meter, cutoff, new_state, task)
}

/// As `for_each`, but no task is run twice, so it may add to its state as it goes. The indices come in any order.
pub(crate) fn for_each_once<S: Send>(
    meter: &mut Meter,
    count: usize,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize, &mut Meter) -> Step<()> + Sync,
) -> (Vec<S>, Step<()>) {
    with_states(lead_without_repeats, meter, &AtomicUsize::new(count), new_state, task)
}

#[inline]
fn with_states<S: Send>(
    lead: fn(&mut Meter, &AtomicUsize, &mut Task, &WithState) -> Step<()>,
    meter: &mut Meter,
    cutoff: &AtomicUsize,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize, &mut Meter) -> Step<()> + Sync,
) -> (Vec<S>, Step<()>) {
    let (states, mut end) = (Mutex::new(Vec::new()), Ok(()));
    let with_state = |work: &mut dyn FnMut(&mut Task)| {
        let mut state = new_state();
        work(&mut |index, meter| task(&mut state, index, meter));
        states.lock().unwrap_or_else(PoisonError::into_inner).push(state);
    };
    if cutoff.load(Relaxed) > 0 {
        with_state(&mut |task| end = lead(meter, cutoff, task, &with_state));
    }
    (states.into_inner().unwrap_or_else(PoisonError::into_inner), end)
}

/// A task with one thread's state. Its type is erased, so that the code for threads is compiled once.
type Task<'t> = dyn FnMut(usize, &mut Meter) -> Step<()> + 't;

/// Makes a state, and lends the task that has it to the given function.
type WithState<'w> = dyn Fn(&mut dyn FnMut(&mut Task)) + Sync + 'w;

/// The calling thread's part, which starts the others if the work outlasts the warm-up.
fn lead(meter: &mut Meter, cutoff: &AtomicUsize, task: &mut Task, with_state: &WithState) -> Step<()> {
    let (count, mut next) = (cutoff.load(Relaxed), 0);
    let mut in_order = |meter: &mut Meter| {
        while next < cutoff.load(Relaxed) {
            meter.tick(1)?;
            task(next, meter)?;
            next += 1;
        }
        Ok(())
    };
    if count == 1 || !meter.may_start_threads() {
        return in_order(meter);
    }
    if meter.within(WARM_UP_STEPS, in_order)?.is_some() {
        return Ok(());
    }
    on_threads(meter.control(), next..count, cutoff, task, with_state)
}

/// The warm-up cannot be interrupted here, so it takes the last tasks, which are as a rule the cheapest.
fn lead_without_repeats(
    meter: &mut Meter,
    cutoff: &AtomicUsize,
    task: &mut Task,
    with_state: &WithState,
) -> Step<()> {
    let (mut left, warm_at) = (cutoff.load(Relaxed), meter.spent() + WARM_UP_STEPS);
    while left > 0 && (meter.spent() < warm_at || !meter.may_start_threads()) {
        left -= 1;
        meter.tick(1)?;
        task(left, meter)?;
    }
    cutoff.store(left, Relaxed);
    if left == 0 { Ok(()) } else { on_threads(meter.control(), 0..left, cutoff, task, with_state) }
}

fn on_threads(
    control: &Control,
    tasks: Range<usize>,
    cutoff: &AtomicUsize,
    task: &mut Task,
    with_state: &WithState,
) -> Step<()> {
    let (unclaimed, count, end) = (AtomicUsize::new(tasks.start), tasks.end, Mutex::new(Ok(())));
    let work = |task: &mut Task| {
        let own = claim_and_run(&mut Meter::for_worker(control, cutoff), &unclaimed, cutoff, count, task);
        let mut end = end.lock().unwrap_or_else(PoisonError::into_inner);
        if end.is_ok() {
            *end = own;
        }
    };
    let helper_count = control.threads().min(tasks.len()).saturating_sub(1);
    threads::beside_helpers(helper_count, &|| with_state(&mut |task| work(task)), &mut || work(task));
    end.into_inner().unwrap_or_else(PoisonError::into_inner)
}

fn claim_and_run(
    meter: &mut Meter,
    unclaimed: &AtomicUsize,
    cutoff: &AtomicUsize,
    count: usize,
    task: &mut Task,
) -> Step<()> {
    let mut claim = 1;
    loop {
        let (start, spent_before) = (unclaimed.fetch_add(claim, Relaxed), meter.spent());
        meter.control().note_stage(start.min(count), count);
        for index in start..start + claim {
            if index >= cutoff.load(Relaxed) {
                return Ok(());
            }
            meter.begin_task(index);
            match meter.tick(1).and_then(|()| task(index, meter)) {
                Ok(()) => {}
                Err(Halt::Abandoned) => return Ok(()),
                Err(halt) => {
                    cutoff.fetch_min(index, Relaxed);
                    return Err(halt);
                }
            }
        }
        claim = if meter.spent() - spent_before < STEPS_PER_CLAIM {
            (2 * claim).min(256)
        } else {
            claim.div_ceil(2)
        };
    }
}

/// The result of the least index below `count` that has one. Tasks must behave as `for_each` says.
pub(crate) fn first<S: Send, T: Send>(
    meter: &mut Meter,
    count: usize,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize, &mut Meter) -> Step<Option<T>> + Sync,
) -> Step<Option<T>> {
    let cutoff = AtomicUsize::new(count);
    let (states, end) = for_each(
        meter,
        &cutoff,
        || (new_state(), None),
        |(state, hit), index, meter| {
            if let Some(result) = task(state, index, meter)? {
                cutoff.fetch_min(index + 1, Relaxed);
                *hit = Some((index, result));
            }
            Ok(())
        },
    );
    match states.into_iter().filter_map(|(_, hit)| hit).min_by_key(|&(index, _)| index) {
        Some((_, result)) => Ok(Some(result)),
        None => end.map(|()| None),
    }
}

/// The result of each index below `count` that was begun. A task gives one even if it halts.
pub(crate) fn each<T: Send>(
    meter: &mut Meter,
    count: usize,
    task: impl Fn(usize, &mut Meter) -> (T, Step<()>) + Sync,
) -> (Vec<Option<T>>, Step<()>) {
    let results = Mutex::new(Vec::from_iter((0..count).map(|_| None)));
    let run = |(): &mut (), index: usize, meter: &mut Meter| {
        let (result, end) = task(index, meter);
        results.lock().unwrap_or_else(PoisonError::into_inner)[index] = Some(result);
        end
    };
    let (_, end) = for_each(meter, &AtomicUsize::new(count), || (), run);
    (results.into_inner().unwrap_or_else(PoisonError::into_inner), end)
}

/// Work that may be interrupted at any tick and called again, as a task of `for_each` may.
pub(crate) type Work<'w> = dyn FnMut(&mut Meter) -> Step<()> + Send + 'w;

/// Runs two kinds of work side by side.
pub(crate) fn both<'w>(meter: &mut Meter, one: &'w mut Work<'w>, other: &'w mut Work<'w>) -> Step<()> {
    let works = [one, other].map(Mutex::new);
    let run = |(): &mut (), index: usize, meter: &mut Meter| {
        works[index].lock().unwrap_or_else(PoisonError::into_inner)(meter)
    };
    for_each(meter, &AtomicUsize::new(2), || (), run).1
}

/// A cycle that a task of `shortest` offers.
pub(crate) struct Candidate {
    /// The length that the task searched to. The cycle may be shorter, if it was cut out of a closed walk.
    pub(crate) length: usize,
    pub(crate) cycle: Vec<Vertex>,
}

/// The lengths that `shortest` cares about.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// A cycle this short ends the search.
    pub(crate) enough: usize,
    /// A longer cycle is of no use.
    pub(crate) max: usize,
}

impl Window {
    pub(crate) fn of(lengths: Lengths) -> Self {
        Self { enough: lengths.min, max: lengths.max }
    }

    /// For a graph that is known to have no wanted cycle shorter than `least`.
    pub(crate) fn none_below(self, least: usize) -> Self {
        Self { enough: self.enough.max(least), ..self }
    }

    /// Only what would improve on `best`. Empty if that is short enough already.
    pub(crate) fn beating(self, best: &Found) -> Self {
        Self { max: best.as_ref().map_or(self.max, |cycle| self.max.min(cycle.len() - 1)), ..self }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.max < self.enough
    }
}

/// Replaces `best` by the shortest candidate within `window`, the least index breaking ties.
///
/// A task gets its index and the greatest length still of use. If it has a candidate within that length, it must
/// offer the same one as it would under any greater length.
pub(crate) fn shortest<S: Send>(
    meter: &mut Meter,
    count: usize,
    window: Window,
    best: &mut Found,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize, usize, &mut Meter) -> Step<Option<Candidate>> + Sync,
) -> Step<()> {
    let rank = |length: usize, index: usize| (length as u64) << 32 | index as u64;
    let enough = window.enough.min(window.max);
    let leading_rank = AtomicU64::new(rank(window.max + 1, 0));
    let (cutoff, best) = (AtomicUsize::new(count), Mutex::new(best));
    let run = |state: &mut S, index: usize, meter: &mut Meter| {
        let max_length = (leading_rank.load(Relaxed).saturating_sub(index as u64 + 1) >> 32) as usize;
        let Some(Candidate { length, cycle }) = task(state, index, max_length, meter)? else { return Ok(()) };
        let rank = rank(length.max(enough), index);
        let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
        if leading_rank.fetch_min(rank, Relaxed) > rank {
            meter.control().note_best_length(cycle.len());
            **best = Some(cycle);
        }
        if length <= enough {
            cutoff.fetch_min(index + 1, Relaxed);
        }
        Ok(())
    };
    for_each(meter, &cutoff, new_state, run).1
}
