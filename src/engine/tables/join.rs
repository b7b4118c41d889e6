//! The table of a part from those of its two sides.

use std::ops::RangeInclusive;
use std::sync::atomic::AtomicUsize;

use super::group::{GroupBuilder, Sides};
use super::measure::Measure;
use super::pairs::{Entry, Pair, Pairing};
use super::state::Mates;
use super::table::Table;
use crate::graph::sort_by_number;
use crate::search::{Control, Lease, Meter, Step, parallel, try_filled};

/// The size of a parallel task: enough to be worth starting, and few enough pairs to sort within the cache.
const STEPS_PER_TASK: u64 = 1 << 17;
const MAX_TASKS: u64 = 1 << 11;

/// What a pair of groups costs apart from its states.
const STEPS_PER_PAIR: u64 = 24;

/// Working memory for one join after another.
pub(super) struct Joiner<'c, M: Measure, W> {
    entries: [Vec<Entry>; 2],
    pairs: Vec<Pair>,
    builder: GroupBuilder<M, W>,
    /// The table of the last join, in one fragment for each task.
    pub(super) parts: Vec<Table<M::Cell, W>>,
    memory: Lease,
    control: &'c Control,
}

impl<'c, M: Measure, W: Mates> Joiner<'c, M, W> {
    pub(super) fn new(control: &'c Control) -> Self {
        Self {
            entries: Default::default(),
            pairs: Vec::new(),
            builder: GroupBuilder::new(control),
            parts: Vec::new(),
            memory: Lease::empty(control),
            control,
        }
    }

    /// Makes `parts` one empty table.
    pub(super) fn start_afresh(&mut self) -> &mut Table<M::Cell, W> {
        self.parts.resize_with(1, || Table::new(self.control));
        self.parts[0].clear();
        &mut self.parts[0]
    }

    /// Joins the two tables into `parts`, and returns the steps taken on all threads. The result does not depend on the
    /// number of threads.
    pub(super) fn join(
        &mut self,
        pairing: &Pairing,
        sides: Sides<'_, M, W>,
        wanted: &RangeInclusive<usize>,
        meter: &mut Meter,
    ) -> Step<u64> {
        self.start_afresh();
        let Self { entries, pairs, builder, parts, memory, control } = self;
        for (entries, side) in entries.iter_mut().zip(sides) {
            entries.clear();
            memory.reserve(entries, side.groups.len())?;
            entries.extend(side.groups.iter().map(|group| group.pattern).zip(0..));
        }
        pairs.clear();
        let mut steps = 0;
        pairing.for_each(entries.each_mut().map(Vec::as_mut_slice), meter, &mut |pair| {
            let [left, right] = pair.groups_in(sides);
            let each = 3 + M::steps(left.row_size as usize, right.row_size as usize) as u64;
            steps += STEPS_PER_PAIR
                + (u64::from(left.state_count) * u64::from(right.state_count))
                    .saturating_mul(each)
                    .min(1 << 36);
            memory.reserve(pairs, 1)?;
            pairs.push(pair);
            Ok(())
        })?;
        let task_count = (steps / STEPS_PER_TASK).min(MAX_TASKS) as usize;
        if task_count < 2 {
            return build_groups(builder, pairing, sides, pairs, wanted, &mut parts[0], meter)
                .map(|()| steps);
        }

        // All pairs with one pattern go to one task, so the tasks share nothing.
        let task_of = |pair: &Pair| (((pair.pattern.hash() >> 32) * task_count as u64) >> 32) as usize;
        let mut ends = vec![0; task_count + 1];
        for pair in pairs.iter() {
            meter.tick(1)?;
            ends[task_of(pair) + 1] += 1;
        }
        (0..task_count).for_each(|task| ends[task + 1] += ends[task]);
        let _lease = meter.lease(size_of_val(&pairs[..]))?;
        let (mut dealt, mut next) = (try_filled(Pair::default(), pairs.len())?, ends.clone());
        for pair in pairs.iter() {
            meter.tick(2)?;
            dealt[next[task_of(pair)]] = *pair;
            next[task_of(pair)] += 1;
        }
        let new_state = || (GroupBuilder::<M, W>::new(control), Vec::new(), Vec::new());
        let (states, end) = parallel::for_each(
            meter,
            &AtomicUsize::new(task_count),
            new_state,
            |(builder, own, tables), task, meter| {
                own.clear();
                own.try_reserve(ends[task + 1] - ends[task])?;
                own.extend_from_slice(&dealt[ends[task]..ends[task + 1]]);
                let mut table = Table::new(control);
                build_groups(builder, pairing, sides, own, wanted, &mut table, meter)?;
                tables.push((task, table));
                Ok(())
            },
        );
        end?;
        let mut tables: Vec<_> = states.into_iter().flat_map(|(_, _, tables)| tables).collect();
        sort_by_number(&mut tables, |&(task, _)| task);
        *parts = tables.into_iter().map(|(_, table)| table).collect();
        Ok(steps)
    }
}

fn build_groups<M: Measure, W: Mates>(
    builder: &mut GroupBuilder<M, W>,
    pairing: &Pairing,
    sides: Sides<'_, M, W>,
    pairs: &mut [Pair],
    wanted: &RangeInclusive<usize>,
    table: &mut Table<M::Cell, W>,
    meter: &mut Meter,
) -> Step<()> {
    meter.tick(8 * pairs.len())?;
    sort_by_pattern(pairs);
    for pairs in pairs.chunk_by(|one, other| one.pattern == other.pattern) {
        if let Some(useful) = pairing.part.useful(pairs[0].pattern, wanted) {
            builder.build(sides, pairs, &useful, table, meter)?;
        }
    }
    Ok(())
}

/// Apart from `build_groups`, so that it is compiled once for all kinds of table.
fn sort_by_pattern(pairs: &mut [Pair]) {
    pairs.sort_unstable_by_key(|pair| pair.pattern);
}
