//! One method's turn on the roots that are still open, spread over the threads.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::strategy::attempt;
use crate::query::findings::Found;
use crate::search::{Meter, Step, parallel};
use crate::vertex::Vertex;

/// A turn ends once the method has failed on so many roots, which bounds what an unsuitable method wastes.
const MAX_FAILURES: usize = 2;

/// A thread adds its steps to the total once it has so many.
const STEPS_PER_REPORT: u64 = 1 << 13;

/// The steps that a sweep may spend: on each root, and in total.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub(super) each: u64,
    /// No root is begun once those before it have taken more.
    pub(super) total: u64,
}

pub(super) enum Swept {
    Found(Vec<Vertex>),
    /// The method was settling roots when the total ran out.
    Interrupted,
    /// It has settled all that it could.
    Finished,
}

/// Searches the open roots in order, until one has a cycle, too many have failed, or the total is spent. Roots that
/// have no cycle leave `open`, and those that failed go to its end.
///
/// Whatever other threads did past that point is ignored, so the result does not depend on them.
pub(super) fn sweep<R: Copy + Sync, S: Send>(
    open: &mut Vec<R>,
    allowance: Allowance,
    meter: &mut Meter,
    new_state: impl Fn() -> S + Sync,
    search: impl Fn(&mut S, R, &mut Meter) -> Step<Found> + Sync,
) -> Step<Swept> {
    let cutoff = AtomicUsize::new(open.len());
    let costs: Vec<_> = open.iter().map(|_| AtomicU64::new(0)).collect();
    // The steps reported so far, and one more than the greatest index of a root that they include.
    let reported = Mutex::new((0, 0));
    // The roots that stay open, sorted by index: each with its cycle, or with `None` if the method failed on it.
    let stay_open: Mutex<Vec<(usize, Found)>> = Mutex::default();
    let (_, end) = parallel::for_each(
        meter,
        &cutoff,
        || (new_state(), 0),
        |(state, unreported), index, meter| {
            let spent_before = meter.spent();
            let verdict = attempt(allowance.each, meter, |meter| search(state, open[index], meter))?;
            let cost = meter.spent() - spent_before;
            costs[index].store(cost, Relaxed);
            *unreported += cost;
            if *unreported >= STEPS_PER_REPORT {
                let mut reported = reported.lock().unwrap_or_else(PoisonError::into_inner);
                *reported = (reported.0 + std::mem::take(unreported), (index + 1).max(reported.1));
                if reported.0 > allowance.total {
                    cutoff.fetch_min(reported.1, Relaxed);
                }
            }
            if verdict != Some(None) {
                let mut stay_open = stay_open.lock().unwrap_or_else(PoisonError::into_inner);
                let at = stay_open.partition_point(|&(other, _)| other < index);
                stay_open.insert(at, (index, verdict.flatten()));
                if let Some(last) =
                    (0..stay_open.len()).find(|&at| at + 1 == MAX_FAILURES || stay_open[at].1.is_some())
                {
                    stay_open.truncate(last + 1);
                    cutoff.fetch_min(stay_open[last].0 + 1, Relaxed);
                }
            }
            Ok(())
        },
    );
    let mut stay_open = stay_open.into_inner().unwrap_or_else(PoisonError::into_inner);
    if let Err(halt) = end {
        // A witness is worth having however the turn ended, and no root is closed on unfinished work.
        return stay_open.pop().and_then(|(_, cycle)| cycle).map(Swept::Found).ok_or(halt);
    }
    let mut spent = 0;
    let is_begun = |cost: &&AtomicU64| {
        let before = spent;
        spent += cost.load(Relaxed);
        before <= allowance.total
    };
    let tried = costs[..cutoff.into_inner()].iter().take_while(is_begun).count();
    stay_open.retain(|&(index, _)| index < tried);
    let is_interrupted = tried < open.len() && stay_open.is_empty();
    let success = stay_open.pop_if(|(_, cycle)| cycle.is_some());
    let root_of = |&(index, _): &(usize, Found)| open[index];
    *open = success
        .iter()
        .map(root_of)
        .chain(open[tried..].iter().copied())
        .chain(stay_open.iter().map(root_of))
        .collect();
    Ok(match success.and_then(|(_, cycle)| cycle) {
        Some(cycle) => Swept::Found(cycle),
        None if is_interrupted => Swept::Interrupted,
        None => Swept::Finished,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Control;

    #[test]
    fn the_total_ends_a_turn_at_the_same_root_on_any_number_of_threads() {
        for threads in [1, 2, 7] {
            let (control, mut open) = (Control::on_threads(threads), Vec::from_iter(0..100_000));
            let allowance = Allowance { each: 1000, total: 5_000_050 };
            let swept = sweep(
                &mut open,
                allowance,
                &mut Meter::new(&control),
                || (),
                |(), root, meter| meter.tick(100).map(|()| (root == 50_001).then(Vec::new)),
            );
            assert!(matches!(swept, Ok(Swept::Interrupted)));
            assert_eq!(open, Vec::from_iter(50_001..100_000));
        }
    }
}
