//! Tables over a tree decomposition, for the pieces of small treewidth.

use crate::auto::known::{Maximum, Parts, Roots, Spectrum, Tally, Weighed};
use crate::auto::strategy::{Knowledge, Strategy, Turn};
use crate::engine::tables::{PieceTables, Question, Status, Task};
use crate::query::{Goal, Lengths};
use crate::search::{Control, Halt, Meter, Method, Step};
use crate::structure::core::Core;
use crate::structure::gains::Gains;

/// Finding a piece's first decomposition gets the turn's budget divided by this.
const FIRST_LOOK: u64 = 4;

/// Tables are begun once they are likely to cost at most so many turns, since pruning often makes them far cheaper.
const REACH: f64 = 128.0;

/// A piece whose tables are within `REACH` is likely to be answered soon, so its budget is multiplied by this.
const PRIORITY: u64 = 8;

/// A better decomposition is sought only for tables that are likely to cost at most so many turns.
const HORIZON: f64 = (1 << 20) as f64;

/// Takes each piece in turn, the largest first, and goes on where it paused.
#[derive(Default)]
pub(crate) struct Tables<'a> {
    /// The pieces that are neither answered nor given up.
    pending: Option<Vec<(usize, Option<Box<PieceTables<'a>>>)>>,
    /// The size of the largest piece that was given up.
    largest_left: usize,
}

/// What the tables need from each kind of knowledge, and give to it.
trait Client<'a>: Knowledge {
    fn core(&self) -> &Core;

    fn gains(&self) -> Option<&Gains> {
        None
    }

    fn control(&self) -> &'a Control;

    /// `None` if nothing is open in the piece.
    fn question(&self, piece: usize) -> Option<Question>;

    fn take(&mut self, piece: usize, tables: &mut PieceTables, is_answered: bool);
}

impl<'a> Tables<'a> {
    fn has_work(&self) -> bool {
        self.pending.as_ref().is_none_or(|pending| !pending.is_empty())
    }

    fn take_turn(&mut self, client: &mut impl Client<'a>, budget: u64, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::TreeDecomposition);
        let pending = self
            .pending
            .get_or_insert_with(|| (0..client.core().pieces.len()).map(|piece| (piece, None)).collect());
        let (mut steps_left, mut paused) = (budget, Vec::new());
        while steps_left > 0
            && !client.is_complete()
            && let Some((piece, mut tables)) = pending.pop()
        {
            meter.tick(8)?;
            let Some(question) = client.question(piece) else { continue };
            if tables.is_none() {
                let before = meter.spent();
                let start = |meter: &mut Meter| {
                    PieceTables::new(client.core(), piece, client.gains(), question, client.control(), meter)
                };
                tables = meter.within(budget / FIRST_LOOK, start)?.map(Box::new);
                steps_left = steps_left.saturating_sub(meter.spent() - before);
            }
            let mut status = Ok(Status::Paused);
            if let Some(tables) = tables.as_mut().filter(|tables| tables.cost() <= HORIZON * budget as f64) {
                tables.narrow(question);
                let max_cost = REACH * budget as f64;
                let priority = if tables.cost() <= max_cost { PRIORITY } else { 1 };
                steps_left *= priority;
                status = tables.advance(client.core(), &mut steps_left, max_cost, meter);
                steps_left /= priority;
                client.take(piece, tables, status == Ok(Status::Answered));
            }
            match status {
                Ok(Status::Paused) => paused.push((piece, tables)),
                Ok(Status::Answered) => {}
                Ok(Status::TooWide(_)) | Err(Halt::OutOfMemory) => {
                    self.largest_left = self.largest_left.max(client.core().pieces[piece].len())
                }
                Err(halt) => return Err(halt),
            }
        }
        pending.extend(paused.into_iter().rev());
        Ok(())
    }
}

impl<'a> Client<'a> for Roots<'_, 'a> {
    fn core(&self) -> &Core {
        &self.core
    }

    fn control(&self) -> &'a Control {
        self.wanted.control
    }

    fn question(&self, piece: usize) -> Option<Question> {
        (!self.lengths_in(piece).is_empty()).then(|| Question {
            task: Task::Find(self.wanted.goal),
            lengths: self.wanted.lengths(),
            ceiling: self.ceiling_of(piece),
            is_through_first: self.wanted.spec.through.is_some(),
        })
    }

    fn take(&mut self, piece: usize, tables: &mut PieceTables, is_answered: bool) {
        tables.cycle.take().into_iter().for_each(|cycle| self.offer(cycle));
        if is_answered {
            self.ceilings[piece] = 0;
        }
    }
}

impl<'a> Strategy<Roots<'_, 'a>> for Tables<'a> {
    fn applies(&self, _: &Roots) -> bool {
        self.has_work()
    }

    fn advance(&mut self, roots: &mut Roots<'_, 'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        self.take_turn(roots, turn.budget, meter)?;
        if roots.is_complete() { Ok(()) } else { roots.close_ruled_out(meter) }
    }
}

impl<'a> Client<'a> for Weighed<'a> {
    fn core(&self) -> &Core {
        Maximum::core(self)
    }

    fn gains(&self) -> Option<&Gains> {
        Maximum::gains(self)
    }

    fn control(&self) -> &'a Control {
        self.control
    }

    fn question(&self, piece: usize) -> Option<Question> {
        let task = Task::Gain(self.least_gain_in(piece));
        self.is_open(piece).then(|| Question::about_all(task, Maximum::core(self), piece, self.spec()))
    }

    fn take(&mut self, piece: usize, tables: &mut PieceTables, is_answered: bool) {
        tables.cycle.take().into_iter().for_each(|cycle| self.offer(cycle));
        if let Some(ceiling) = tables.gain_ceiling().filter(|_| is_answered) {
            self.lower_ceiling(piece, ceiling);
        }
    }
}

impl<'a> Strategy<Weighed<'a>> for Tables<'a> {
    fn applies(&self, _: &Weighed) -> bool {
        self.has_work()
    }

    fn advance(&mut self, weighed: &mut Weighed<'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        self.take_turn(weighed, turn.budget, meter)?;
        weighed.close_ruled_out(meter)
    }
}

impl<'a> Client<'a> for Parts<'a> {
    fn core(&self) -> &Core {
        &self.core
    }

    fn control(&self) -> &'a Control {
        self.control
    }

    fn question(&self, part: usize) -> Option<Question> {
        self.is_open(part)
            .then(|| Question::about_all(Task::Find(Goal::Any), &self.core, part, self.spec_of(part)))
    }

    fn take(&mut self, part: usize, tables: &mut PieceTables, is_answered: bool) {
        if is_answered || tables.cycle.is_some() {
            self.settle(part, tables.cycle.take());
        }
    }
}

impl<'a> Strategy<Parts<'a>> for Tables<'a> {
    /// A piece that is not split has the tables already.
    fn applies(&self, parts: &Parts) -> bool {
        self.has_work() && parts.core.pieces.len() > 1
    }

    fn advance(&mut self, parts: &mut Parts<'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        self.take_turn(parts, turn.budget, meter)
    }
}

impl<'a> Client<'a> for Tally<'a> {
    fn core(&self) -> &Core {
        &self.core
    }

    fn control(&self) -> &'a Control {
        self.control
    }

    fn question(&self, piece: usize) -> Option<Question> {
        self.has_open_root_in(piece).then(|| Question::about_all(Task::Count, &self.core, piece, self.spec))
    }

    fn take(&mut self, piece: usize, tables: &mut PieceTables, is_answered: bool) {
        if is_answered {
            self.settle(piece, std::mem::take(&mut tables.counts));
        }
    }
}

impl<'a> Strategy<Tally<'a>> for Tables<'a> {
    fn applies(&self, tally: &Tally) -> bool {
        tally.may_tabulate
    }

    fn advance(&mut self, tally: &mut Tally<'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        self.take_turn(tally, turn.budget, meter)?;
        tally.may_tabulate = self.has_work();
        Ok(())
    }
}

impl<'a> Client<'a> for Spectrum<'a> {
    fn core(&self) -> &Core {
        &self.core
    }

    fn control(&self) -> &'a Control {
        self.control
    }

    fn question(&self, piece: usize) -> Option<Question> {
        let is_open = (0..=self.core.pieces[piece].len()).any(|length| self.is_open(length));
        is_open.then(|| Question::about_all(Task::List, &self.core, piece, self.spec))
    }

    fn take(&mut self, _: usize, tables: &mut PieceTables, _: bool) {
        tables.counts.iter().for_each(|(length, _)| self.add(length));
    }
}

impl<'a> Strategy<Spectrum<'a>> for Tables<'a> {
    fn applies(&self, _: &Spectrum) -> bool {
        self.has_work()
    }

    fn advance(&mut self, spectrum: &mut Spectrum<'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        self.take_turn(spectrum, turn.budget, meter)?;
        let unanswered = self.pending.iter().flatten().map(|(piece, _)| spectrum.core.pieces[*piece].len());
        spectrum.rule_out(Lengths::between(unanswered.fold(self.largest_left, usize::max) + 1, usize::MAX));
        spectrum.has_alternative = self.has_work();
        Ok(())
    }
}
