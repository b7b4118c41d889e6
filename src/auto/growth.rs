//! Grows a cycle by the local search. Several strategies do that with the cycles that they find.

use super::known::Maximum;
use super::strategy::Turn;
use crate::engine::long::local_search::{self, Area, Guide, Team};
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Meter, Method, Step};

/// With fewer steps, for each vertex or in all, a turn is not worth dividing among a team.
const TEAM_STEPS_PER_VERTEX: u64 = 128;
const TEAM_STEPS: u64 = 1 << 19;

/// What the local search may use besides plain rotations.
pub(super) enum Help<'h> {
    /// With the arcs to try, if those are not all.
    Team(&'h mut Team, Option<&'h Adjacency>),
    Guide(&'h Guide),
}

/// Runs the local search on `cycle` in `piece`, and offers the result even after a halt.
pub(super) fn grow(
    known: &mut dyn Maximum,
    piece: usize,
    cycle: &mut Found,
    help: Help,
    turn: Turn,
    meter: &mut Meter,
) -> Step<()> {
    meter.control().note_method(Method::LocalSearch);
    let (wanted, piece) = (known.sufficient_in(piece), known.core().pieces[piece].clone());
    let area = Area {
        adjacency: if let Help::Team(_, Some(favored)) = help { favored } else { known.core().adjacency() },
        pin: known.spec().through.map(|_| piece.start),
        piece,
        wanted,
        gains: known.gains(),
        guide: if let Help::Guide(guide) = help { Some(guide) } else { None },
    };
    let budget = turn.budget.min(area.most_useful_steps());
    let least_for_team = TEAM_STEPS.max(TEAM_STEPS_PER_VERTEX * area.piece.len() as u64);
    let random = Random::new(meter.control().seed(), turn.round + 1);
    let on_gain = |length| known.note_length(length);
    let end = match help {
        // Only a team goes by gains.
        Help::Team(team, _) if budget >= 2 * least_for_team || area.gains.is_some() => {
            let alone = if cycle.is_none() { least_for_team.min(budget / 2) } else { 0 };
            local_search::grow(&area, cycle, alone, random, on_gain, meter).and_then(|()| {
                cycle
                    .as_mut()
                    .map_or(Ok(()), |cycle| team.improve(&area, cycle, budget - alone, on_gain, meter))
            })
        }
        _ => local_search::grow(&area, cycle, budget, random, on_gain, meter),
    };
    cycle.iter().for_each(|cycle| known.offer(cycle.clone()));
    if known.is_complete() { Ok(()) } else { end }
}
