//! Gabow and Nie's searches, whose cost depends on the least wanted length and not on the greatest.

use crate::algorithm::gabow_nie::{GabowNie, StepOne, StepTwo, Subtrees, TopSearch};
use crate::algorithm::monien;
use crate::auto::known::Roots;
use crate::auto::strategy::{Knowledge, Strategy, Turn, attempt};
use crate::auto::sweep::{Allowance, Swept, sweep};
use crate::query::Goal;
use crate::query::findings::Found;
use crate::search::{Meter, Method, Step};

/// Steps 1 and 2, the second within the subtrees of Lemma 3.1: linear for each least length.
#[derive(Default)]
pub(crate) struct BoundedSubtrees {
    /// The result of step 1. Its `tops` are the start vertices that step 2 has yet to settle.
    subtrees: Option<Subtrees>,
}

impl Strategy<Roots<'_, '_>> for BoundedSubtrees {
    fn applies(&self, roots: &Roots) -> bool {
        roots.wanted.is_open_ended && roots.wanted.spec.through.is_none()
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::GabowNie);
        let lengths = roots.wanted.lengths();
        self.subtrees.take_if(|subtrees| subtrees.lengths.min != lengths.min);
        let subtrees = match &mut self.subtrees {
            Some(subtrees) => subtrees,
            // Step 1 is cut short only if its lowpoint cycles are long, and it is then tried again.
            empty => match meter
                .within(turn.budget.max(16 * roots.core.adjacency().arc_count() as u64), |meter| {
                    StepOne::run(roots.core.adjacency(), lengths.min, lengths.max, meter)
                })? {
                Some(StepOne::Undecided(subtrees)) => empty.insert(subtrees),
                Some(StepOne::Found(cycle)) => {
                    roots.offer(cycle);
                    return Ok(());
                }
                Some(StepOne::NoneExists) => {
                    roots.accept(None);
                    return Ok(());
                }
                None => return Ok(()),
            },
        };
        if roots.wanted.goal == Goal::Any {
            roots.sufficient_length = Some(subtrees.lengths.max);
        }
        let lengths = subtrees.lengths.at_most(lengths.max);
        if lengths.max > monien::MAX_EDGES + 1 {
            return Ok(());
        }
        let (mut tops, allowance) =
            (std::mem::take(&mut subtrees.tops), Allowance { each: turn.budget / 2, total: turn.budget });
        let new_search = || TopSearch::new(StepTwo::default(), &subtrees.preordered.adjacency);
        let swept = sweep(&mut tops, allowance, meter, new_search, |search, top, meter| {
            search.cycle_from(top, lengths, |top, vertex| subtrees.may_hold(top, vertex), meter)
        })?;
        subtrees.tops = tops;
        match swept {
            Swept::Found(cycle) => roots.offer(subtrees.preordered.lift(cycle)),
            _ if subtrees.tops.is_empty() => roots.accept(None),
            _ => {}
        }
        Ok(())
    }
}

/// Corollary 4.1: through a vertex of an undirected graph, still in linear time.
pub(crate) struct Rerouted;

impl Strategy<Roots<'_, '_>> for Rerouted {
    fn applies(&self, roots: &Roots) -> bool {
        roots.wanted.is_open_ended
            && roots.wanted.spec.through.is_some()
            && !roots.core.adjacency().is_directed()
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        while_it_answers(roots, turn, meter, |roots, meter| {
            GabowNie::default().long_cycle_through_roots(&roots.core, roots.wanted.lengths().min, meter)
        })
    }
}

/// Lemma 3.2, which is polynomial up to a least length of log n / log log n. That gives Corollary 3.1, and the same
/// through a vertex.
pub(crate) struct ClosedByBfs;

impl Strategy<Roots<'_, '_>> for ClosedByBfs {
    fn applies(&self, roots: &Roots) -> bool {
        // For a narrower range, Monien's trees alone have as good a bound.
        let lengths = roots.sufficient(roots.wanted.lengths());
        let has_linear_search = roots.wanted.is_open_ended && !roots.core.adjacency().is_directed();
        lengths.step() == 1 && lengths.max > 2 * lengths.min && !has_linear_search
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let search = GabowNie::default().closing_by_bfs();
        while_it_answers(roots, turn, meter, |roots, meter| {
            if roots.wanted.is_open_ended && roots.wanted.spec.through.is_none() {
                search.long_cycle(roots.core.adjacency(), roots.wanted.lengths().min, meter)
            } else {
                search.cycle_from_roots(&roots.core, roots.wanted.lengths(), meter)
            }
        })
    }
}

/// Asks `search` for ever better cycles, all within one budget.
fn while_it_answers(
    roots: &mut Roots,
    turn: Turn,
    meter: &mut Meter,
    search: impl Fn(&Roots, &mut Meter) -> Step<Found>,
) -> Step<()> {
    meter.control().note_method(Method::GabowNie);
    attempt(turn.budget, meter, |meter| {
        while !roots.is_complete() {
            roots.accept(search(roots, meter)?);
        }
        Ok(())
    })?;
    Ok(())
}
