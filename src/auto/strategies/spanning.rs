//! Cycles through all or nearly all vertices of a large piece.

use super::Tables;
#[cfg(feature = "sat")]
use super::clauses::Clauses;
use crate::auto::known::{Parts, Roots};
use crate::auto::strategy::{Knowledge, Row, Strategy, Turn, play_round};
use crate::query::{Goal, Lengths};
use crate::search::{Halt, Meter, Step};

/// The most vertices that the cycles may skip. Only the solver takes those that skip any.
#[cfg(feature = "sat")]
const MAX_SKIPPED: usize = crate::engine::long::clauses::MAX_SKIPPED;
#[cfg(not(feature = "sat"))]
const MAX_SKIPPED: usize = 0;

/// Asks the largest piece that may have one for a cycle of its greatest open length, or of any if they are all near its size. The
/// piece is split into parts, and the tables and clause learning take turns on those.
#[derive(Default)]
pub(crate) struct Spanning<'a> {
    under_way: Option<Search<'a>>,
    has_failed: bool,
}

struct Search<'a> {
    piece: usize,
    parts: Parts<'a>,
    tables: Tables<'a>,
    #[cfg(feature = "sat")]
    clauses: Clauses,
}

/// The piece to ask, and the lengths to ask for.
fn question(roots: &Roots) -> Option<(usize, Lengths)> {
    (0..roots.core.pieces.len()).rev().find_map(|piece| {
        let (size, open) = (roots.core.pieces[piece].len(), roots.lengths_in(piece));
        let least = size.saturating_sub(MAX_SKIPPED).max(size / 2 + 1);
        let takes_any = roots.wanted.goal == Goal::Any && open.min >= least && open.step() == 1;
        let asked = if takes_any { open } else { Lengths::exactly(open.max) };
        (!open.is_empty() && asked.min >= least).then_some((piece, asked))
    })
}

impl<'a> Strategy<Roots<'_, 'a>> for Spanning<'a> {
    fn applies(&self, roots: &Roots) -> bool {
        roots.wanted.goal != Goal::Shortest && !self.has_failed
    }

    fn advance(&mut self, roots: &mut Roots<'_, 'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.tick(8 * roots.core.pieces.len())?;
        let Some((piece, lengths)) = question(roots) else { return Ok(()) };
        let search = match self.under_way.take() {
            Some(search) if (search.piece, search.parts.spec.lengths) == (piece, lengths) => search,
            _ => Search {
                piece,
                parts: Parts::of(
                    &roots.core,
                    piece,
                    lengths,
                    roots.wanted.spec.through.is_some(),
                    roots.wanted.control,
                    meter,
                )?,
                tables: Tables::default(),
                #[cfg(feature = "sat")]
                clauses: Clauses::default(),
            },
        };
        let search = self.under_way.insert(search);
        let rows: &mut [Row<Parts>] = &mut [
            ("tables-on-parts", &mut search.tables, |_, turn| turn.budget / 2),
            #[cfg(feature = "sat")]
            ("clauses", &mut search.clauses, |_, turn| turn.budget),
        ];
        play_round(rows, &mut search.parts, turn, meter)?;
        if !search.parts.is_complete() {
            return Ok(());
        }
        match search.parts.verdict() {
            Ok(Some(cycle)) => roots.offer(cycle),
            Ok(None) => roots.ceilings[piece] = lengths.min - 1,
            Err(Halt::Declined) => self.has_failed = true,
            Err(halt) => return Err(halt),
        }
        debug_assert!(!self.has_failed, "the parts make a cycle");
        self.under_way = None;
        if roots.is_complete() { Ok(()) } else { roots.close_ruled_out(meter) }
    }
}
