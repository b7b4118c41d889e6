//! Growing a cycle, which finds long ones fast and proves nothing.

use crate::auto::growth::{Help, grow};
use crate::auto::known::Roots;
use crate::auto::strategy::{Eagerness, Strategy, Turn};
use crate::engine::long::local_search::Team;
use crate::query::Goal;
use crate::query::findings::Found;
use crate::search::{Meter, Step};

/// Brings the longest cycle so far nearer to the wanted lengths. When that gains nothing, it also starts afresh in
/// each piece in turn.
pub(crate) struct LocalSearch {
    eagerness: Eagerness,
    fresh_starts: usize,
    /// If the longest cycle is too long, the copy of it that is being shortened.
    shortened: Found,
    team: Team,
}

impl LocalSearch {
    pub(crate) fn new(eagerness: u64) -> Self {
        Self { eagerness: Eagerness::new(eagerness), fresh_starts: 0, shortened: None, team: Team::default() }
    }

    fn go_on(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let Some(longest) = &roots.longest else { return Ok(()) };
        let piece = roots.core.piece_of(longest[0]);
        if roots.lengths_in(piece).is_empty() {
            return Ok(());
        }
        let is_too_long = longest.len() > roots.lengths_in(piece).max;
        let shortened =
            self.shortened.take().filter(|cycle| is_too_long && roots.core.piece_of(cycle[0]) == piece);
        let mut cycle = shortened.or_else(|| Some(longest.clone()));
        let end = grow(roots, piece, &mut cycle, Help::Team(&mut self.team), turn, meter);
        self.shortened = cycle.filter(|_| is_too_long);
        end
    }

    fn start_afresh(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.tick(8 * roots.core.pieces.len())?;
        let is_promising = |piece: &usize| !roots.lengths_in(*piece).is_empty();
        let promising: Vec<_> = (0..roots.core.pieces.len()).rev().filter(is_promising).collect();
        let Some(&piece) = promising.get(self.fresh_starts % promising.len().max(1)) else { return Ok(()) };
        self.fresh_starts += 1;
        grow(roots, piece, &mut None, Help::Team(&mut Team::default()), turn, meter)
    }
}

impl Strategy<Roots<'_, '_>> for LocalSearch {
    fn applies(&self, roots: &Roots) -> bool {
        roots.wanted.goal != Goal::Shortest
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let turn = self.eagerness.widen(turn);
        // Only a cycle that could become a wanted one is worth going on with.
        if roots
            .longest
            .as_ref()
            .is_some_and(|cycle| roots.lengths_in(roots.core.piece_of(cycle[0])).is_empty())
        {
            roots.longest = None;
        }
        let before = roots.longest.as_ref().map(Vec::len);
        match self.eagerness.idle_turns {
            _ if before.is_none() => self.start_afresh(roots, turn, meter)?,
            0 => self.go_on(roots, turn, meter)?,
            _ => {
                let half = Turn { budget: turn.budget / 2, ..turn };
                self.start_afresh(roots, half, meter)?;
                self.go_on(roots, half, meter)?;
            }
        }
        self.eagerness.record(roots.longest.as_ref().map(Vec::len) > before);
        Ok(())
    }
}
