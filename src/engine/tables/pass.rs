//! One pass over a decomposition, which can pause between joins, and trace a cycle back through its tables.

use std::ops::RangeInclusive;

use super::join::Joiner;
use super::measure::Measure;
use super::pairs::Pairing;
use super::program::{Part, Program, Source};
use super::state::Mates;
use super::store::Store;
use super::trace;
use crate::search::{Control, Meter, Step};

/// What making and dropping a table costs, however small.
const STEPS_PER_PART: u64 = 64;

/// Called for each length of the cycles that close in a part. It returns the lengths that are still wanted, which may
/// only shrink, or `None` to end the pass.
pub(super) type OnCycles<'f> = dyn FnMut(Closing) -> Step<Option<RangeInclusive<usize>>> + 'f;

/// The cycles of one length that close in the join `part`, by using links of both sides. A cycle closes only once.
#[derive(Clone, Copy)]
pub(super) struct Closing {
    part: u32,
    pub(super) length: i64,
    pub(super) count: u64,
}

/// A pass in progress. The trait erases the measure and the word type of the mates.
pub(super) trait Pass {
    /// Goes on until `steps_left` is 0, and tells whether the pass has ended.
    fn advance(
        &mut self,
        program: &Program,
        steps_left: &mut u64,
        on_cycles: &mut OnCycles,
        meter: &mut Meter,
    ) -> Step<bool>;

    /// The links of one of these cycles. The pass must have kept its tables.
    fn trace(&self, program: &Program, closing: Closing, meter: &mut Meter) -> Step<Vec<u32>>;
}

pub(super) fn start<'c, M: Measure>(
    program: &Program,
    wanted: RangeInclusive<usize>,
    keeps_tables: bool,
    control: &'c Control,
) -> Box<dyn Pass + 'c> {
    fn with_mates<'c, M: Measure, W: Mates>(
        wanted: RangeInclusive<usize>,
        keeps_tables: bool,
        control: &'c Control,
    ) -> Box<dyn Pass + 'c> {
        Box::new(Tables::<M, W> {
            store: Store::new(control),
            wanted,
            keeps_tables,
            joiner: Joiner::new(control),
        })
    }
    if const { !M::HAS_NARROW_FORM } {
        with_mates::<M, u128>(wanted, keeps_tables, control)
    } else if program.slot_count <= u64::SLOTS {
        with_mates::<M, u64>(wanted, keeps_tables, control)
    } else {
        with_mates::<M, u128>(wanted, keeps_tables, control)
    }
}

struct Tables<'c, M: Measure, W> {
    /// A table for each part so far.
    store: Store<'c, M::Cell, W>,
    wanted: RangeInclusive<usize>,
    keeps_tables: bool,
    joiner: Joiner<'c, M, W>,
}

impl<M: Measure, W: Mates> Tables<'_, M, W> {
    /// Makes the table of a single link, with a state for using it and one for not using it.
    fn tabulate_link(&mut self, part: &Part, length: i64, slots: [u8; 2], directed: bool) -> Step<()> {
        let ([from, to], table) = (slots.map(u32::from), self.joiner.start_afresh());
        let used =
            (1 << (2 * from) | 1 << (2 * to + u32::from(directed)), W::default().toggled(from, to), length);
        for (pattern, mates, length) in [(0, W::default(), 0), used] {
            if let Some(pattern) = part.admit(pattern) {
                let number = M::number_of(length);
                table.push(pattern, number..number + 1, std::iter::once((mates, &[M::cell(length)][..])))?;
            }
        }
        Ok(())
    }
}

impl<M: Measure, W: Mates> Pass for Tables<'_, M, W> {
    fn advance(
        &mut self,
        program: &Program,
        steps_left: &mut u64,
        on_cycles: &mut OnCycles,
        meter: &mut Meter,
    ) -> Step<bool> {
        while let Some(part) = program.parts.get(self.store.len()) {
            if *steps_left == 0 {
                return Ok(false);
            }
            let (index, mut steps) = (self.store.len() as u32, STEPS_PER_PART);
            meter.tick(STEPS_PER_PART as usize)?;
            meter.control().note_stage(self.store.len(), program.parts.len());
            match part.source {
                Source::Link { gain, slots, .. } => {
                    self.tabulate_link(part, gain, slots, program.is_directed)?
                }
                Source::Join(sides) => {
                    let tables = sides.map(|side| self.store.view(side));
                    steps +=
                        self.joiner.join(&Pairing::of(program, part, sides), tables, &self.wanted, meter)?;
                    sides
                        .into_iter()
                        .filter(|_| !self.keeps_tables)
                        .for_each(|side| self.store.release(side));
                }
            }
            *steps_left = steps_left.saturating_sub(steps);
            let (closed, table) = (self.store.push(&self.joiner.parts, meter)?, self.store.view(index));
            for (length, count) in
                closed.iter().flat_map(|group| table.states(group)).flat_map(|(_, row)| row.lengths::<M>())
            {
                match on_cycles(Closing { part: index, length, count })? {
                    Some(wanted) => self.wanted = wanted,
                    None => return Ok(true),
                }
            }
            // Any cycle that closes later would have a state in this table, so an empty one ends the pass.
            if table.groups.is_empty() {
                break;
            }
        }
        Ok(true)
    }

    fn trace(&self, program: &Program, closing: Closing, meter: &mut Meter) -> Step<Vec<u32>> {
        trace::links_of::<M, W>(program, &self.store, closing.part, closing.length, meter)
    }
}
