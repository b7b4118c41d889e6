//! Counts the paths of small pieces by merging those that have the same extensions.

use crate::auto::known::Tally;
use crate::auto::strategy::{Strategy, Turn};
use crate::engine::count::merged_states::{self, MergedStates};
use crate::search::{Halt, Meter, Method, Step};

/// Takes one piece after another, and goes on where it paused.
#[derive(Default)]
pub(crate) struct Merging<'a> {
    piece: usize,
    states: Option<Box<dyn MergedStates + 'a>>,
}

impl<'a> Strategy<Tally<'a>> for Merging<'a> {
    fn applies(&self, tally: &Tally) -> bool {
        tally.may_merge && self.piece < tally.core.pieces.len()
    }

    fn advance(&mut self, tally: &mut Tally<'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::MergedStates);
        let mut steps_left = turn.budget;
        while steps_left > 0 && self.applies(tally) {
            meter.tick(8)?;
            if !tally.has_open_root_in(self.piece) {
                self.states = None;
            } else if self.states.is_none() {
                self.states =
                    merged_states::start(&tally.core, self.piece, tally.spec.lengths, tally.control, meter)?;
            }
            match self.states.as_mut().map(|states| states.advance(&mut steps_left, meter)) {
                Some(Ok(None)) => break,
                Some(Ok(Some(counts))) => tally.settle(self.piece, counts),
                None | Some(Err(Halt::OutOfMemory)) => {}
                Some(Err(halt)) => return Err(halt),
            }
            (self.piece, self.states) = (self.piece + 1, None);
        }
        tally.may_merge = self.applies(tally);
        Ok(())
    }
}
