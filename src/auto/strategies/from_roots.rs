//! Settling the open roots one by one.

use crate::auto::known::Roots;
use crate::auto::root_search::{RootMethod, RootSearch};
use crate::auto::strategy::{Knowledge, Strategy, Turn, attempt};
use crate::auto::sweep::{Allowance, Swept, sweep};
use crate::search::{Meter, Step, parallel};
use crate::vertex::Vertex;

/// The methods of one turn, the likeliest first, each with its steps for one root.
pub(crate) type Lineup = Vec<(RootMethod, u64)>;

/// The leader's total budget is at least this many times its budget for one root.
const MIN_ROOTS: u64 = 4;

/// Each method takes the roots that those before it have left.
///
/// The first method that keeps settling roots leads, and has most of the turn. The others get only
/// enough to overtake it in the end, should they be much better.
pub(crate) struct FromRoots {
    pub(crate) lineup: fn(&Roots, Turn) -> Lineup,
    /// The leader's total, as a multiple of the turn's budget.
    pub(crate) lead: u64,
}

impl Strategy<Roots<'_, '_>> for FromRoots {
    fn applies(&self, _: &Roots) -> bool {
        true
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let lineup = (self.lineup)(roots, turn);
        if let ([root], [_, ..]) = (&roots.open[..], &lineup[..]) {
            return side_by_side(roots, *root, &lineup, turn, meter);
        }
        let mut has_leader = false;
        for (method, each) in lineup {
            let total =
                if has_leader { turn.budget } else { (self.lead * turn.budget).max(MIN_ROOTS * each) };
            while !roots.is_complete() {
                meter.control().note_method(method.reported());
                let mut open = std::mem::take(&mut roots.open);
                let new_search = || RootSearch::new(method, roots, turn.round);
                let swept =
                    sweep(&mut open, Allowance { each, total }, meter, new_search, |search, root, meter| {
                        search.cycle_from(roots, root, None, meter)
                    });
                roots.open = open;
                match swept? {
                    Swept::Found(cycle) => roots.offer(cycle),
                    Swept::Interrupted => {
                        has_leader = true;
                        break;
                    }
                    Swept::Finished => break,
                }
            }
        }
        Ok(())
    }
}

/// With one root left, the threads share the methods.
fn side_by_side(roots: &mut Roots, root: Vertex, lineup: &Lineup, turn: Turn, meter: &mut Meter) -> Step<()> {
    while !roots.is_complete() {
        meter.control().note_method(lineup[0].0.reported());
        let verdict = parallel::first(
            meter,
            lineup.len(),
            || (),
            |(), index, meter| {
                let (method, budget) = lineup[index];
                let mut search = RootSearch::new(method, roots, turn.round);
                let verdict = attempt(budget, meter, |meter| search.cycle_from(roots, root, None, meter))?;
                Ok(verdict.map(|found| (method, found)))
            },
        )?;
        let Some((method, found)) = verdict else { break };
        meter.control().note_method(method.reported());
        match found {
            Some(cycle) => roots.offer(cycle),
            None => roots.open.clear(),
        }
    }
    Ok(())
}
