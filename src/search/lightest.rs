//! Runs numbered tasks that each try to beat the lightest cycle so far.

use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, PoisonError};

use super::{Meter, Step, parallel};
use crate::graph::sort_by_number;
use crate::query::findings::Best;

/// Replaces `best` by the lightest that any task below `count` finds, the least index breaking ties. What a task has
/// found counts even if it is interrupted. Otherwise tasks must behave as `parallel::for_each` says.
///
/// Sums are rounded, so which of two near ties a task keeps can depend on the weight that it was given to beat. That
/// weight therefore changes only between batches of tasks, whose sizes double whatever the threads.
pub(crate) fn improve<S: Send>(
    meter: &mut Meter,
    count: usize,
    best: &mut Best,
    new_state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize, &mut Best, &mut Meter) -> Step<()> + Sync,
) -> Step<()> {
    let (mut start, mut idle) = (0, Vec::new());
    while start < count {
        let (size, to_beat) = (start.clamp(1, count - start), best.weight);
        let pool = Mutex::new(&mut idle);
        let take_state = || {
            let pooled = pool.lock().unwrap_or_else(PoisonError::into_inner).pop();
            (pooled.unwrap_or_else(&new_state), Best::below(to_beat), 0)
        };
        let (mut states, end) = parallel::for_each(
            meter,
            &AtomicUsize::new(size),
            take_state,
            |(state, leader, at), index, meter| {
                let mut own = Best::below(to_beat);
                let end = task(state, start + index, &mut own, meter);
                if own.weight < leader.weight {
                    (*leader, *at) = (own, index);
                }
                end
            },
        );
        sort_by_number(&mut states, |&(_, _, at)| at);
        for (state, leader, _) in states {
            idle.push(state);
            if leader.weight < best.weight {
                *best = leader;
            }
        }
        end?;
        start += size;
    }
    Ok(())
}
