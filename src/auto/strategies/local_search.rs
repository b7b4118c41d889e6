//! Growing a cycle, which finds long ones fast and proves nothing.

use crate::auto::growth::{Help, grow};
use crate::auto::known::Maximum;
use crate::auto::strategy::{Eagerness, Strategy, Turn};
use crate::engine::long::local_search::Team;
use crate::query::findings::Found;
use crate::search::{Meter, Step};

/// Raises the gain of the leading cycle, or brings it nearer to the wanted lengths. When that gains nothing, it also starts afresh in
/// each piece in turn.
pub(crate) struct LocalSearch {
    eagerness: Eagerness,
    fresh_starts: usize,
    /// If the leading cycle is too long, the copy of it that is being shortened.
    shortened: Found,
    team: Team,
}

impl LocalSearch {
    pub(crate) fn new(eagerness: u64) -> Self {
        Self { eagerness: Eagerness::new(eagerness), fresh_starts: 0, shortened: None, team: Team::default() }
    }

    fn go_on(&mut self, known: &mut dyn Maximum, turn: Turn, meter: &mut Meter) -> Step<()> {
        let Some(leader) = known.leader() else { return Ok(()) };
        let piece = known.core().piece_of(leader[0]);
        if known.lengths_in(piece).is_empty() {
            return Ok(());
        }
        let is_too_long = leader.len() > known.lengths_in(piece).max;
        let shortened =
            self.shortened.take().filter(|cycle| is_too_long && known.core().piece_of(cycle[0]) == piece);
        let mut cycle = shortened.or_else(|| Some(leader.clone()));
        let end = grow(known, piece, &mut cycle, Help::Team(&mut self.team, None), turn, meter);
        self.shortened = cycle.filter(|_| is_too_long);
        end
    }

    fn start_afresh(&mut self, known: &mut dyn Maximum, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.tick(8 * known.core().pieces.len())?;
        let is_promising = |piece: &usize| !known.lengths_in(*piece).is_empty();
        let promising: Vec<_> = (0..known.core().pieces.len()).rev().filter(is_promising).collect();
        let Some(&piece) = promising.get(self.fresh_starts % promising.len().max(1)) else { return Ok(()) };
        self.fresh_starts += 1;
        grow(known, piece, &mut None, Help::Team(&mut Team::default(), None), turn, meter)
    }
}

impl<K: Maximum> Strategy<K> for LocalSearch {
    fn applies(&self, known: &K) -> bool {
        known.favors_gain()
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        let turn = self.eagerness.widen(turn);
        // Only a cycle that could become a wanted one is worth going on with.
        if known
            .leader()
            .as_ref()
            .is_some_and(|cycle| known.lengths_in(known.core().piece_of(cycle[0])).is_empty())
        {
            known.forget_leader();
        }
        let before = known.leading_gain();
        match self.eagerness.idle_turns {
            _ if before.is_none() => self.start_afresh(known, turn, meter)?,
            0 => self.go_on(known, turn, meter)?,
            _ => {
                let half = Turn { budget: turn.budget / 2, ..turn };
                self.start_afresh(known, half, meter)?;
                self.go_on(known, half, meter)?;
            }
        }
        self.eagerness.record(known.leading_gain() > before);
        Ok(())
    }
}
