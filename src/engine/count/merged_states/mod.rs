//! Counts paths by dynamic programming, an edge at a time. Paths that have the same extensions share one state.
//!
//! The extensions of a path depend on its last vertex, and on the unused vertices by which it can still reach an end
//! within the length. So paths merge once they differ only in vertices that are out of reach, or in which twins they
//! used. A clique then has a state for each length, and a chain of cliques not many more.
//!
//! The paths are those that make a cycle with the root of a piece. Each state costs a breadth-first search on bitsets
//! for each successor, and there may be exponentially many states.

mod frontier;
mod quotient;

use std::sync::atomic::AtomicUsize;

use frontier::{Bucket, Entry, Frontier, State};
use quotient::Quotient;

use crate::engine::word_set::Set;
use crate::error::Error;
use crate::query::Lengths;
use crate::query::answers::Counts;
use crate::search::{Control, Meter, Step, parallel};
use crate::structure::core::Core;
use crate::structure::twins;

/// The cost of inserting a state into the frontier, which is mostly cache misses.
const STEPS_PER_STATE: usize = 32;

/// How many states a thread buffers before it inserts them into the frontier.
const STATES_PER_FILING: usize = 1 << 12;

/// A count in progress. The trait erases the width of the bitsets.
pub(crate) trait MergedStates {
    /// Works until `steps_left` is 0. Once it is finished, returns the counts of the cycles through the root.
    fn advance(&mut self, steps_left: &mut u64, meter: &mut Meter) -> Step<Option<Counts>>;
}

/// Starts counting the cycles of `lengths` through the first vertex of a piece. `None` if it needs over 1024 places.
pub(crate) fn start<'c>(
    core: &Core,
    piece: usize,
    lengths: Lengths,
    control: &'c Control,
    meter: &mut Meter,
) -> Step<Option<Box<dyn MergedStates + 'c>>> {
    let (adjacency, vertices) = (core.adjacency(), core.pieces[piece].clone());
    let (root, most) = (vertices.start, lengths.max - 1);
    let (ends, copies) = match [adjacency.successors(root), adjacency.predecessors(root)] {
        ends if adjacency.is_directed() => (ends, 1),
        [two @ [_, _], _] => ([&two[..1], &two[1..]], 1),
        ends => (ends, 2),
    };
    let apart = if copies == 1 && !adjacency.is_directed() { ends[0] } else { &[] };
    let classes = twins::classes(adjacency, root + 1..vertices.end, apart, meter)?;
    macro_rules! in_words {
        ($($words:literal),*) => {
            match classes.iter().map(|class| class.len().min(most)).sum::<usize>() {
                $(places if places <= 64 * $words => {
                    let quotient = Quotient::<$words>::of(core, root, &classes, most, ends, meter)?;
                    Ok(Some(Box::new(Sweep::new(quotient, lengths, copies, control))))
                })*
                _ => Ok(None),
            }
        };
    }
    // Every dependent compiles each width.
    in_words!(2, 4, 16)
}

/// The dynamic program, which holds the states of two consecutive lengths.
struct Sweep<'c, const W: usize> {
    quotient: Quotient<W>,
    lengths: Lengths,
    /// How many times each cycle is found: 2 if it is walked in both directions, and otherwise 1.
    copies: u128,
    /// The length of the cycles that the paths in `next` would close. 0 before the start.
    length: usize,
    /// The states that have yet to be extended, and the extensions of the others.
    waiting: Vec<Bucket<W>>,
    next: Frontier<W>,
    /// The paths so far of the present length that have reached an end.
    arrived: u128,
    counts: Counts,
    control: &'c Control,
}

/// One thread's new states that are not yet in the frontier, and its scratch space.
#[derive(Default)]
struct Extensions<const W: usize> {
    entries: Vec<Entry<W>>,
    by_bucket: Vec<Vec<u32>>,
    /// The free places within 0, 1, … steps of an end, until no more are added.
    near_end: Vec<Set<W>>,
    arrived: u128,
    steps: u64,
}

impl<'c, const W: usize> Sweep<'c, W> {
    fn new(quotient: Quotient<W>, lengths: Lengths, copies: u128, control: &'c Control) -> Self {
        let (waiting, arrived, counts) = Default::default();
        let next = Frontier::new(0, control);
        Self { quotient, lengths, copies, length: 0, waiting, next, arrived, counts, control }
    }

    /// Makes the paths of one vertex.
    fn begin(&mut self) -> Step<()> {
        let mut made = Extensions::default();
        self.length = 2;
        self.extend_state(self.quotient.starts, self.quotient.all, 1, &mut made);
        self.arrived = made.arrived;
        self.next.add(&made.entries, &mut made.by_bucket)
    }

    /// Extends a state of `paths` paths by each useful class in `onward`. Returns the steps taken.
    fn extend_state(&self, onward: Set<W>, free: Set<W>, paths: u128, made: &mut Extensions<W>) -> usize {
        let (quotient, near_end) = (&self.quotient, &mut made.near_end);
        let (edges_left, mut steps) = (self.lengths.max - self.length, 8 + free.len());
        let (mut near, mut level) = (quotient.ends & free, quotient.ends & free);
        near_end.clear();
        near_end.push(near);
        while near_end.len() <= edges_left && !level.is_empty() {
            level = quotient.beyond(&quotient.predecessors, level) & (free - near);
            near = near | level;
            near_end.push(near);
        }
        for tip in (onward & near & quotient.firsts).members() {
            let twins = (quotient.members[tip] & free).len();
            let paths = paths.saturating_mul((twins + quotient.dropped_twins[tip]) as u128);
            if quotient.ends.contains(tip) {
                made.arrived = made.arrived.saturating_add(paths);
            }
            let mut unreached = near - Set::of(tip + twins - 1);
            let (mut useful, mut ahead) = (Set::EMPTY, quotient.successors[tip]);
            for spare_edges in (0..edges_left).rev() {
                let level = ahead & unreached & near_end[spare_edges.min(near_end.len() - 1)];
                if level.is_empty() {
                    break;
                }
                (useful, unreached) = (useful | level, unreached - level);
                ahead = quotient.beyond(&quotient.successors, level);
            }
            steps += 4 + useful.len();
            if !(useful & quotient.ends).is_empty() {
                steps += STEPS_PER_STATE;
                made.entries.push((State { tip: tip as u32, free: useful }, paths));
            }
        }
        steps
    }

    /// Extends every state in `buckets`. Returns the steps taken, summed over all threads.
    fn extend_buckets(&mut self, buckets: &[Bucket<W>], meter: &mut Meter) -> Step<u64> {
        let tasks = AtomicUsize::new(buckets.len());
        let (threads, end) = parallel::for_each(meter, &tasks, Extensions::default, |made, at, meter| {
            // No state may be added twice, so a task that has begun must not be interrupted and run again.
            let mut unmetered = Meter::new(meter.control());
            for (state, &paths) in &buckets[at].counts {
                let steps =
                    self.extend_state(self.quotient.successors[state.tip as usize], state.free, paths, made);
                unmetered.tick(steps)?;
                if made.entries.len() >= STATES_PER_FILING {
                    self.next.add(&made.entries, &mut made.by_bucket)?;
                    made.entries.clear();
                }
            }
            made.steps += unmetered.spent();
            meter.charge(unmetered.spent());
            Ok(())
        });
        end?;
        let mut steps = 0;
        for mut made in threads {
            self.next.add(&made.entries, &mut made.by_bucket)?;
            self.arrived = self.arrived.saturating_add(made.arrived);
            steps += made.steps;
        }
        Ok(steps)
    }
}

impl<const W: usize> MergedStates for Sweep<'_, W> {
    fn advance(&mut self, steps_left: &mut u64, meter: &mut Meter) -> Step<Option<Counts>> {
        /// How many buckets are extended between two checks of the budget.
        const BUCKETS_AT_ONCE: usize = 32;
        if self.length == 0 {
            self.begin()?;
        }
        while *steps_left > 0 {
            if self.waiting.is_empty() {
                let (length, cycles) = (self.length, std::mem::take(&mut self.arrived) / self.copies);
                if self.lengths.contains(length) {
                    self.counts
                        .add(length, cycles.try_into().map_err(|_| Error::CountOverflow { length })?)?;
                }
                self.waiting =
                    std::mem::replace(&mut self.next, Frontier::new(0, self.control)).into_buckets();
                if self.waiting.is_empty() {
                    return Ok(Some(std::mem::take(&mut self.counts)));
                }
                let state_count = self.waiting.iter().map(|bucket| bucket.counts.len()).sum();
                (self.next, self.length) = (Frontier::new(state_count, self.control), length + 1);
            }
            let buckets = self.waiting.split_off(self.waiting.len().saturating_sub(BUCKETS_AT_ONCE));
            *steps_left = steps_left.saturating_sub(self.extend_buckets(&buckets, meter)?);
        }
        Ok(None)
    }
}
