//! Counts the threads, and spreads the reading and building of a large graph over them.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::{panic, thread};

/// How many threads `most` allows, where 0 is one for each core.
pub(crate) fn count(most: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    match most {
        _ if !cfg!(feature = "parallel") => 1,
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
    let run = || Vec::from_iter(std::iter::from_fn(claim).map(|(index, task)| (index, work(task))));
    let mut results = thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let helpers = Vec::from_iter(
            (0..helper_count).map_while(|_| thread::Builder::new().spawn_scoped(scope, run).ok()),
        );
        chore();
        let mut results = run();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|payload| panic::resume_unwind(payload)));
        }
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
