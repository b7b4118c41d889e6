//! Counts the long cycles of small pieces, with sets of vertices that are one word.

use crate::auto::known::Tally;
use crate::auto::strategy::{Strategy, Turn};
use crate::engine::count::inclusion_exclusion::MAX_CYCLE_LENGTH;
use crate::engine::tiny::count;
use crate::query::CycleSpec;
use crate::query::answers::Counts;
use crate::search::{Halt, Meter, Method, Step};

/// The largest piece that is counted this way. Every path is walked, and in a larger piece too few of them close.
const MAX_VERTICES: usize = 64;

/// Some minutes of work. This count cannot pause or give partial results, so longer ones are left to other strategies.
const MAX_STEPS: u64 = 1 << 36;

/// Takes each piece whole, once the budget is what it is expected to need.
pub(crate) struct InWords;

impl InWords {
    /// Whether it is likely to beat half-paths and backtracking on all pieces.
    pub(crate) fn suits(tally: &Tally, meter: &mut Meter) -> Step<bool> {
        if tally.lengths.max <= MAX_CYCLE_LENGTH {
            return Ok(false);
        }
        for (piece, vertices) in tally.core.pieces.iter().enumerate().rev() {
            meter.tick(vertices.len())?;
            if vertices.len() > MAX_VERTICES
                || count::plan(tally.core.adjacency(), vertices.clone(), spec_in(tally, piece)).1 > MAX_STEPS
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Strategy<Tally<'_>> for InWords {
    fn applies(&self, tally: &Tally) -> bool {
        tally.may_count_in_words
    }

    fn advance(&mut self, tally: &mut Tally, turn: Turn, meter: &mut Meter) -> Step<()> {
        // From the last, since settling a piece moves the open roots after it.
        let count_pieces = |meter: &mut Meter| {
            for piece in (0..tally.core.pieces.len()).rev() {
                let (graph, vertices) = (tally.core.adjacency(), tally.core.pieces[piece].clone());
                meter.tick(1)?;
                if !tally.has_open_root_in(piece) {
                    continue;
                }
                let (spec, mut counts) = (spec_in(tally, piece), Counts::default());
                let (plan, steps) = count::plan(graph, vertices.clone(), spec);
                meter.tick(vertices.len())?;
                if steps <= turn.budget {
                    meter.control().note_method(Method::Backtracking);
                    count::add_cycles(graph, vertices, spec, plan, &mut counts, meter)?;
                    tally.settle(piece, counts);
                }
            }
            Ok(())
        };
        // Allow twice the budget, since the estimate can be too low.
        match meter.within(2 * turn.budget, count_pieces) {
            Err(Halt::OutOfMemory) => tally.may_count_in_words = false,
            end => _ = end?,
        }
        Ok(())
    }
}

fn spec_in(tally: &Tally, piece: usize) -> CycleSpec {
    let vertices = &tally.core.pieces[piece];
    let through = tally.spec.through.map(|_| vertices.start);
    CycleSpec { lengths: tally.spec.lengths.at_most(vertices.len()), through }
}
