//! Counts the threads, and spreads the reading and building of a large graph over them.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::{panic, thread};

use super::sort_by_number;

/// This target has neither threads nor a clock, and the standard library panics if it is asked for one.
pub(crate) const IS_BARE_WASM: bool = cfg!(all(target_family = "wasm", target_os = "unknown"));

/// How many threads `most` allows, where 0 is one for each core.
pub(crate) fn count(most: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    match most {
        _ if !cfg!(feature = "parallel") || IS_BARE_WASM => 1,
        0 => *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from)),
        most => most,
    }
}

/// The result of `work` for each task, in order. A single task starts no thread.
pub(crate) fn map<T, R: Send>(
    most_threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_beside(most_threads, tasks, work, || ())
}

/// As `map`, but the calling thread does a `chore` before it joins in.
pub(crate) fn map_beside<T, R: Send>(
    most_threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    chore: impl FnOnce(),
) -> Vec<R> {
    let helper_count = if tasks.len() > 1 { count(most_threads).min(tasks.len()) - 1 } else { 0 };
    if helper_count == 0 {
        chore();
        return tasks.map(work).collect();
    }
    let tasks = Mutex::new(tasks.enumerate());
    let claim = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    let (results, mut chore) = (Mutex::new(Vec::new()), Some(chore));
    let run = || {
        while let Some((index, task)) = claim() {
            let result = work(task);
            results.lock().unwrap_or_else(PoisonError::into_inner).push((index, result));
        }
    };
    beside_helpers(helper_count, &run, &mut || {
        chore.take().into_iter().for_each(|chore| chore());
        run();
    });
    let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    sort_by_number(&mut results, |&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Runs `help` on `count` new threads and `own` on this one. The closures' types are erased, so that the code for threads
/// is compiled once. If the system refuses a thread, there are fewer.
pub(crate) fn beside_helpers(count: usize, help: &(dyn Fn() + Sync), own: &mut dyn FnMut()) {
    thread::scope(|scope| {
        let helpers =
            Vec::from_iter((0..count).map_while(|_| thread::Builder::new().spawn_scoped(scope, help).ok()));
        own();
        helpers
            .into_iter()
            .for_each(|helper| helper.join().unwrap_or_else(|payload| panic::resume_unwind(payload)));
    });
}
