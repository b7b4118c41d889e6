//! Growing a cycle, which finds long ones fast and proves nothing.

use crate::auto::known::Roots;
use crate::auto::strategy::{Eagerness, Knowledge, Strategy, Turn};
use crate::engine::long::local_search::{self, Area, Guide, Team};
use crate::query::{Goal, Lengths};
use crate::search::driver::Found;
use crate::search::random::Random;
use crate::search::{Meter, Method, Step};
use crate::vertex::Vertex;

/// With fewer steps, for each vertex or in all, a turn is not worth dividing among a team.
const TEAM_STEPS_PER_VERTEX: u64 = 128;
const TEAM_STEPS: u64 = 1 << 19;

/// Brings the longest cycle so far nearer to the wanted lengths. When that gains nothing, it also starts afresh in
/// each piece in turn.
pub(crate) struct LocalSearch {
    eagerness: Eagerness,
    fresh_starts: usize,
    /// The longest cycle was too long, and this is what has become of it.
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

/// Takes a cycle from an exact method. Those gain an edge or two at a time, so a longest one is grown for a while.
pub(crate) fn offer_and_grow(
    roots: &mut Roots,
    cycle: Vec<Vertex>,
    turn: Turn,
    meter: &mut Meter,
) -> Step<()> {
    const STEPS_PER_VERTEX: u64 = 1 << 10;
    let piece = roots.core.piece_of(cycle[0]);
    roots.offer(cycle.clone());
    if roots.wanted.goal != Goal::Longest || roots.lengths_in(piece).is_empty() {
        return Ok(());
    }
    let budget = turn.budget.min(STEPS_PER_VERTEX * roots.core.pieces[piece].len() as u64);
    grow(roots, piece, &mut Some(cycle), Help::None, Turn { budget, ..turn }, meter)
}

pub(super) enum Help<'h> {
    None,
    Team(&'h mut Team),
    Guide(&'h Guide),
}

/// Offers what becomes of `cycle`, however the turn ends.
pub(super) fn grow(
    roots: &mut Roots,
    piece: usize,
    cycle: &mut Found,
    help: Help,
    turn: Turn,
    meter: &mut Meter,
) -> Step<()> {
    meter.control().note_method(Method::LocalSearch);
    let (lengths, piece) = (roots.lengths_in(piece), roots.core.pieces[piece].clone());
    let area = Area {
        adjacency: roots.core.adjacency(),
        pin: roots.wanted.spec.through.map(|_| piece.start),
        piece,
        wanted: if roots.wanted.goal == Goal::Longest { Lengths::exactly(lengths.max) } else { lengths },
        guide: if let Help::Guide(guide) = help { Some(guide) } else { None },
    };
    let budget = turn.budget.min(area.most_useful_steps());
    let least_for_team = TEAM_STEPS.max(TEAM_STEPS_PER_VERTEX * area.piece.len() as u64);
    let random = Random::new(meter.control().seed(), turn.round + 1);
    let on_gain = |length| roots.wanted.note_length(length);
    let end = match help {
        Help::Team(team) if budget >= 2 * least_for_team => {
            let alone = if cycle.is_none() { least_for_team } else { 0 };
            local_search::grow(&area, cycle, alone, random, on_gain, meter).and_then(|()| {
                cycle
                    .as_mut()
                    .map_or(Ok(()), |cycle| team.improve(&area, cycle, budget - alone, on_gain, meter))
            })
        }
        _ => local_search::grow(&area, cycle, budget, random, on_gain, meter),
    };
    cycle.iter().for_each(|cycle| roots.offer(cycle.clone()));
    if roots.wanted.is_complete() { Ok(()) } else { end }
}
