//! Works through a list on all threads, and hands it over in order.
//!
//! The list is a queue of stretches. A thread takes the earliest that is open and works on it for a moment. Then it puts
//! back what it has found, and the rest in smaller parts. So the threads stay near the front, and little has to wait for
//! its turn, however uneven the search is.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::place::{Job, Place};
use super::source::{Cursor, Source};
use crate::query::answers::Counts;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Halt, Meter, Step};

/// About a millisecond. An item costs at least a step for each vertex, so this bounds a batch too.
const STEPS_PER_BATCH: u64 = if cfg!(test) { 1 << 6 } else { 1 << 18 };

/// For each thread: the parts that a stretch is cut into, and the batches that may wait for their turn.
const PARTS: usize = 8;
const MAX_WAITING: usize = 32;

/// Adds what is left from `place` on to `counts`, or after a halt some of it.
pub(crate) fn count(
    source: &Source,
    conditions: Option<&EdgeConditions>,
    place: Place,
    counts: &mut Counts,
    meter: &mut Meter,
) -> Step<()> {
    let mut added = Ok(());
    let count_next = |batch: &mut Counts, cursor: &mut Cursor, meter: &mut Meter| {
        source.count_next(conditions, cursor, batch, meter)
    };
    visit(source, conditions, place, meter, Counts::default, count_next, |batch| {
        added = counts.add_all(&batch);
        if added.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Ok(added?)
}

/// Fills batches by `advance` on all threads, and gives those that have an item to `take` on this one.
pub(crate) fn visit<B: Send>(
    source: &Source,
    conditions: Option<&EdgeConditions>,
    mut place: Place,
    meter: &mut Meter,
    new_batch: impl Fn() -> B + Sync,
    advance: impl Fn(&mut B, &mut Cursor, &mut Meter) -> Step<bool> + Sync,
    mut take: impl FnMut(B) -> ControlFlow<()>,
) -> Step<()> {
    let fill = |place: &mut Place, meter: &mut Meter| {
        let (mut batch, mut is_filled) = (new_batch(), false);
        let has_more = place.run(source, conditions, STEPS_PER_BATCH, meter, |cursor, meter| {
            let is_found = advance(&mut batch, cursor, meter)?;
            is_filled |= is_found;
            Ok(is_found)
        });
        (is_filled.then_some(batch), has_more)
    };
    let control = meter.control();
    let threads = if meter.may_start_threads() { control.threads() } else { 1 };
    // Tells whether there is more to hand over.
    let mut go_alone = |place: &mut Place, batches: u64, take: &mut dyn FnMut(B) -> ControlFlow<()>| {
        for _ in 0..batches {
            let (batch, has_more) = fill(place, meter);
            if batch.map(&mut *take) == Some(ControlFlow::Break(())) || !has_more? {
                return Step::Ok(false);
            }
        }
        Ok(true)
    };
    // A short list starts no thread.
    if !go_alone(&mut place, if threads > 1 { 1 } else { u64::MAX }, &mut take)? {
        return Ok(());
    }

    let (queue, begun) = (Queue::new(threads), Mutex::new(Some(place)));
    let take_place = || begun.lock().unwrap_or_else(PoisonError::into_inner).take();
    let work = |worker: usize| {
        let mut place = (worker == 0).then(take_place).flatten().unwrap_or_else(|| Place::idle(source));
        let (_guard, mut meter) = (EndOnPanic(&queue), Meter::new(control));
        let mut report = Report { batch: None, has_more: Ok(worker == 0), jobs: Vec::new() };
        while let Some(job) = queue.exchange(worker, report) {
            let begun = job.map_or(Ok(()), |job| place.take_up(source, conditions, job, &mut meter));
            let (batch, has_more) =
                begun.map_or_else(|halt| (None, Err(halt)), |()| fill(&mut place, &mut meter));
            let jobs =
                if has_more == Ok(true) { place.give_away(source, PARTS * threads) } else { Vec::new() };
            report = Report { batch, has_more, jobs };
        }
    };
    thread::scope(|scope| {
        let (_guard, work) = (EndOnPanic(&queue), &work);
        // If the system refuses a thread, the others do its share.
        let spawn = |worker| thread::Builder::new().spawn_scoped(scope, move || work(worker)).ok();
        if (0..threads).map_while(spawn).count() == 0
            && let Some(mut place) = take_place()
        {
            return go_alone(&mut place, u64::MAX, &mut take).map(drop);
        }
        while let Some(batch) = queue.next_batch()? {
            if take(batch).is_break() {
                queue.end(Ok(()));
                break;
            }
        }
        Ok(())
    })
}

enum Stretch<B> {
    Open(Job),
    /// By this worker.
    Taken(usize),
    Done(B),
}

/// What a worker has made of its stretch.
struct Report<B> {
    batch: Option<B>,
    /// Whether it keeps some of the stretch, which comes before the jobs.
    has_more: Step<bool>,
    jobs: Vec<Job>,
}

struct Queue<B> {
    state: Mutex<State<B>>,
    changed: Condvar,
    threads: usize,
}

struct State<B> {
    stretches: VecDeque<Stretch<B>>,
    has_ended: bool,
    halt: Option<Halt>,
}

impl<B> Queue<B> {
    /// Worker 0 has the whole list.
    fn new(threads: usize) -> Self {
        let state = State { stretches: VecDeque::from([Stretch::Taken(0)]), has_ended: false, halt: None };
        Self { state: Mutex::new(state), changed: Condvar::new(), threads }
    }

    fn lock(&self) -> MutexGuard<'_, State<B>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn end(&self, how: Step<()>) {
        let mut state = self.lock();
        (state.has_ended, state.halt) = (true, state.halt.take().or(how.err()));
        self.changed.notify_all();
    }

    /// Files a report, and waits until the worker may go on: with a job, or else with what it has kept.
    fn exchange(&self, worker: usize, report: Report<B>) -> Option<Option<Job>> {
        let is_own = |stretch: &Stretch<B>| matches!(stretch, Stretch::Taken(by) if *by == worker);
        let mut state = self.lock();
        if let Some(at) = state.stretches.iter().position(is_own) {
            let later = state.stretches.split_off(at + 1);
            // A stretch that was halted stays, so that nothing after it is handed over.
            let kept = state.stretches.pop_back().filter(|_| report.has_more != Ok(false));
            let jobs = report.jobs.into_iter().map(Stretch::Open);
            state
                .stretches
                .extend(report.batch.map(Stretch::Done).into_iter().chain(kept).chain(jobs).chain(later));
            self.changed.notify_all();
        }
        let is_busy = match report.has_more {
            Ok(has_more) => has_more,
            Err(halt) => {
                drop(state);
                self.end(Err(halt));
                return None;
            }
        };
        let is_done = |stretch: &&Stretch<B>| matches!(stretch, Stretch::Done(_));
        while !state.has_ended {
            let stretches = &mut state.stretches;
            let (front, waiting) =
                (stretches.iter().take_while(is_done).count(), stretches.iter().filter(is_done).count());
            let is_next = |stretch: &Stretch<B>| {
                if is_busy { is_own(stretch) } else { matches!(stretch, Stretch::Open(_)) }
            };
            if let Some(at) = stretches.iter().position(is_next)
                && (waiting < MAX_WAITING * self.threads || at == front && front < self.threads)
            {
                let stretch = std::mem::replace(&mut stretches[at], Stretch::Taken(worker));
                return Some(if let Stretch::Open(job) = stretch { Some(job) } else { None });
            }
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    /// Waits for the batch at the front. `None` after the last.
    fn next_batch(&self) -> Step<Option<B>> {
        let mut state = self.lock();
        loop {
            if let Some(Stretch::Done(batch)) =
                state.stretches.pop_front_if(|stretch| matches!(stretch, Stretch::Done(_)))
            {
                self.changed.notify_all();
                return Ok(Some(batch));
            }
            if state.has_ended || state.stretches.is_empty() {
                state.has_ended = true;
                self.changed.notify_all();
                return state.halt.take().map_or(Ok(None), Err);
            }
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
    }
}

/// Lets the other threads go if the caller's code panics on this one.
struct EndOnPanic<'q, B>(&'q Queue<B>);

impl<B> Drop for EndOnPanic<'_, B> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.end(Ok(()));
        }
    }
}
