//! The trait behind which every method works for `Auto`, and how the rows of a schedule take turns.
//!
//! Budgets are counted in steps, so runs repeat. Every row gets a fixed share of each round and the rounds grow
//! geometrically, so the whole stays within a constant factor of the row that suits the graph.

use crate::error::Error;
use crate::search::{Halt, Meter, Step};

const BUDGET_GROWTH: u64 = 4;

/// Far beyond any run, and small enough that a schedule can multiply it.
const MAX_BUDGET: u64 = u64::MAX >> 20;

/// What is known so far about one question.
pub(crate) trait Knowledge {
    /// Whether the answer is found, or it is proved that nothing more can be.
    fn is_complete(&self) -> bool;
}

/// A method, with whatever it keeps from turn to turn.
pub(crate) trait Strategy<K> {
    /// Whether it can add anything to `known`.
    fn applies(&self, known: &K) -> bool;

    /// Adds to `known` for about `turn.budget` steps.
    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()>;
}

#[derive(Clone, Copy)]
pub(crate) struct Turn {
    /// Counted from 0.
    pub(crate) round: u64,
    pub(crate) budget: u64,
}

/// A name, a strategy, and its budget given that of the round. With 0 it sits the round out.
pub(crate) type Row<'s, K> = (&'static str, &'s mut dyn Strategy<K>, fn(&K, Turn) -> u64);

/// Gives each row a turn.
#[inline]
pub(crate) fn play_round<K: Knowledge>(
    rows: &mut [Row<K>],
    known: &mut K,
    round: Turn,
    meter: &mut Meter,
) -> Step<()> {
    for (name, strategy, budget_for) in rows {
        if known.is_complete() {
            break;
        }
        if strategy.applies(known)
            && let budget @ 1.. = budget_for(known, round)
            && meter.control().is_on(name)
        {
            strategy.advance(known, Turn { budget, ..round }, meter)?;
        }
    }
    Ok(())
}

/// A schedule under way.
pub(crate) struct Rounds<'r, 's, K> {
    rows: &'r mut [Row<'s, K>],
    pub(crate) known: &'r mut K,
    next: Turn,
}

impl<'r, 's, K: Knowledge> Rounds<'r, 's, K> {
    /// The first will have `budget`.
    pub(crate) fn new(rows: &'r mut [Row<'s, K>], known: &'r mut K, budget: u64) -> Self {
        Self { rows, known, next: Turn { round: 0, budget } }
    }

    pub(crate) fn next_turn(&self) -> Turn {
        self.next
    }

    /// Plays until there have been `count` in all, or the knowledge is complete.
    pub(crate) fn play_up_to(&mut self, count: u64, meter: &mut Meter) -> Step<()> {
        while self.next.round < count && !self.known.is_complete() {
            meter.tick(1)?;
            play_round(self.rows, self.known, self.next, meter)?;
            self.next = Turn {
                round: self.next.round + 1,
                budget: (BUDGET_GROWTH * self.next.budget).min(MAX_BUDGET),
            };
        }
        Ok(())
    }
}

/// Plays rounds, the first with `budget`, until `known` is complete.
pub(crate) fn play_rounds<K: Knowledge>(
    rows: &mut [Row<K>],
    known: &mut K,
    budget: u64,
    meter: &mut Meter,
) -> Step<()> {
    Rounds::new(rows, known, budget).play_up_to(u64::MAX, meter)
}

/// Scales the budget of a heuristic, which proves nothing and so deserves extra steps only while it gains.
pub(crate) struct Eagerness {
    most: u64,
    /// The turns since the last gain.
    pub(crate) idle_turns: u32,
}

impl Eagerness {
    pub(crate) fn new(most: u64) -> Self {
        Self { most, idle_turns: 0 }
    }

    /// Multiplies the budget by `most`. Each idle turn divides that factor by the growth of a round, down to 1.
    pub(crate) fn widen(&self, turn: Turn) -> Turn {
        Turn {
            budget: turn.budget * (self.most / BUDGET_GROWTH.saturating_pow(self.idle_turns)).max(1),
            ..turn
        }
    }

    pub(crate) fn record(&mut self, has_gained: bool) {
        self.idle_turns = if has_gained { 0 } else { self.idle_turns + 1 };
    }
}

/// The result of `search`, or `None` if it runs out of `budget` or of memory, declines, or cannot hold the length.
pub(crate) fn attempt<'c, T>(
    budget: u64,
    meter: &mut Meter<'c>,
    search: impl FnOnce(&mut Meter<'c>) -> Step<T>,
) -> Step<Option<T>> {
    match meter.within(budget, search) {
        Err(Halt::Declined | Halt::OutOfMemory) => Ok(None),
        Err(Halt::Failed(error)) if matches!(*error, Error::LengthLimit { .. }) => Ok(None),
        other => other,
    }
}
