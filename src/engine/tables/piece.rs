//! One question about one piece: the decomposition, and then as many passes as the answer takes.

use std::ops::RangeInclusive;

use super::measure::{EveryLength, Greatest, GreatestGain, LeastOfParity, Ways};
use super::pass::{self, Closing, Pass};
use super::program::Program;
use super::state::Mates;
use crate::error::Error;
use crate::query::answers::Counts;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Control, Meter, Step};
use crate::structure::core::Core;
use crate::structure::decomposition::{Decomposer, Prices};
use crate::structure::gains::Gains;
use crate::structure::junctions::Junctions;

/// The greatest width whose bags have a slot for each junction in a `u128` of mates.
pub(crate) const MAX_WIDTH: usize = u128::SLOTS - 1;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Find(Goal),
    /// The cycle of greatest gain, of any length, if it gains at least so much.
    Gain(i64),
    /// Which lengths there are.
    List,
    Count,
}

#[derive(Clone, Copy)]
pub(crate) struct Question {
    pub(crate) task: Task,
    pub(crate) lengths: Lengths,
    /// No cycle of the piece is longer.
    pub(crate) ceiling: usize,
    /// The cycles must pass through the first vertex of the piece.
    pub(crate) is_through_first: bool,
}

/// What one pass keeps for each state. The cheaper ones come first, and may leave the question to the next.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// As `Greatest`, but only for cycles as long as the upper bound, which prunes most states.
    Ceiling,
    Greatest,
    GreatestGain,
    LeastOfParity,
    EveryLength,
    Ways,
}

impl Question {
    /// For a piece about which nothing is known but its size.
    pub(crate) fn about_all(task: Task, core: &Core, piece: usize, spec: CycleSpec) -> Self {
        Self {
            task,
            lengths: spec.lengths,
            ceiling: core.pieces[piece].len(),
            is_through_first: spec.through.is_some(),
        }
    }

    fn stages(&self) -> &'static [Stage] {
        let Lengths { min, max, .. } = self.lengths;
        match self.task {
            Task::Count => &[Stage::Ways],
            Task::List => &[Stage::EveryLength],
            Task::Gain(_) => &[Stage::GreatestGain],
            Task::Find(_) if self.lengths.step() == 2 => &[Stage::LeastOfParity, Stage::EveryLength],
            Task::Find(Goal::Longest) if min < self.ceiling && max >= self.ceiling => {
                &[Stage::Ceiling, Stage::Greatest]
            }
            Task::Find(Goal::Shortest) => &[Stage::EveryLength],
            Task::Find(_) if max >= self.ceiling || 2 * min > self.ceiling => {
                &[Stage::Greatest, Stage::EveryLength]
            }
            Task::Find(_) => &[Stage::EveryLength],
        }
    }

    fn prices(&self, junctions: &Junctions) -> Prices {
        let spread = self.lengths.max.min((self.ceiling + 1).saturating_sub(self.lengths.min));
        let link_length = (junctions.size / junctions.links.len()).max(1);
        let of_each_length =
            |per_step: f64| Prices::of_each_length(spread / link_length, per_step / link_length as f64);
        match self.stages()[0] {
            Stage::Ways => of_each_length(16.0),
            Stage::EveryLength => of_each_length(128.0),
            Stage::LeastOfParity => Prices::of_each_length(0, 1.0),
            Stage::Ceiling | Stage::Greatest | Stage::GreatestGain => Prices::of_optimum(),
        }
    }

    /// The lengths of the cycles that a pass must keep track of.
    fn tracked(&self, stage: Stage) -> Option<RangeInclusive<usize>> {
        let Lengths { min, max, .. } = self.lengths.at_most(self.ceiling);
        (min <= max).then_some(match stage {
            Stage::Ceiling => max..=max,
            Stage::Greatest => min..=self.ceiling,
            Stage::GreatestGain => 0..=self.ceiling,
            Stage::LeastOfParity => 0..=max,
            Stage::EveryLength | Stage::Ways => min..=max,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    Paused,
    Answered,
    /// With the width that was found, if any was.
    TooWide(Option<usize>),
}

pub(crate) struct PieceTables<'c> {
    /// The best cycle of the core so far, for the caller to take.
    pub(crate) cycle: Found,
    /// The result of counting or listing. A list has a count of 1 for each length.
    pub(crate) counts: Counts,
    pub(crate) junctions: Junctions,
    /// The question, with its lengths narrowed to those that would improve on `cycle`.
    question: Question,
    decomposer: Option<Decomposer>,
    program: Option<Program>,
    stages: &'static [Stage],
    pass: Option<Box<dyn Pass + 'c>>,
    control: &'c Control,
}

impl<'c> PieceTables<'c> {
    /// Finds a first decomposition.
    pub(crate) fn new(
        core: &Core,
        piece: usize,
        gains: Option<&Gains>,
        question: Question,
        control: &'c Control,
        meter: &mut Meter,
    ) -> Step<Self> {
        let junctions = Junctions::of_piece(core, piece, gains, meter)?;
        let decomposer = Decomposer::start(&junctions, question.prices(&junctions), MAX_WIDTH, meter)?;
        let (cycle, counts, program, pass) = Default::default();
        Ok(Self {
            cycle,
            counts,
            junctions,
            question,
            decomposer,
            program,
            stages: question.stages(),
            pass,
            control,
        })
    }

    /// The likely steps for one pass.
    pub(crate) fn cost(&self) -> f64 {
        self.decomposer.as_ref().map_or(0.0, |decomposer| decomposer.cost)
    }

    /// Goes on until `steps_left` is 0. The tables are begun only if they are likely to cost at most `max_cost`.
    pub(crate) fn advance(
        &mut self,
        core: &Core,
        steps_left: &mut u64,
        max_cost: f64,
        meter: &mut Meter,
    ) -> Step<Status> {
        let Some(decomposer) = &mut self.decomposer else { return Ok(Status::TooWide(None)) };
        while let Some(effort) = decomposer.next_effort() {
            let Some(rest) = steps_left.checked_sub(effort) else { return Ok(Status::Paused) };
            *steps_left = rest;
            decomposer.improve(&self.junctions, effort, meter)?;
        }
        if decomposer.width > MAX_WIDTH {
            return Ok(Status::TooWide(Some(decomposer.width)));
        }
        if self.program.is_none() && decomposer.cost <= max_cost {
            self.program =
                Some(Program::of(&self.junctions, &decomposer.best, self.question.is_through_first, meter)?);
        }
        let Some(program) = &self.program else { return Ok(Status::Paused) };
        while let Some((&stage, later)) = self.stages.split_first() {
            let Some(tracked) = self.question.tracked(stage) else { break };
            let keeps_tables = matches!(self.question.task, Task::Find(_) | Task::Gain(_));
            let pass = self.pass.get_or_insert_with(|| match stage {
                Stage::Ceiling | Stage::Greatest => {
                    pass::start::<Greatest>(program, tracked, keeps_tables, self.control)
                }
                Stage::GreatestGain => {
                    pass::start::<GreatestGain>(program, tracked, keeps_tables, self.control)
                }
                Stage::LeastOfParity => {
                    pass::start::<LeastOfParity>(program, tracked, keeps_tables, self.control)
                }
                Stage::EveryLength => {
                    pass::start::<EveryLength>(program, tracked, keeps_tables, self.control)
                }
                Stage::Ways => pass::start::<Ways>(program, tracked, keeps_tables, self.control),
            });
            let mut collector = Collector {
                question: &mut self.question,
                counts: &mut self.counts,
                stage,
                best: None,
                is_hidden: false,
            };
            let has_ended =
                pass.advance(program, steps_left, &mut |closing| collector.take(closing), meter)?;
            let Collector { best, is_hidden, .. } = collector;
            if let Some(closing) = best {
                self.cycle = Some(self.junctions.cycle_of(core, &pass.trace(program, closing, meter)?));
            }
            if !has_ended {
                return Ok(Status::Paused);
            }
            self.question.ceiling -= usize::from(stage == Stage::Ceiling);
            (self.pass, self.stages) = (None, if is_hidden || stage == Stage::Ceiling { later } else { &[] });
        }
        Ok(Status::Answered)
    }

    /// Restricts the question as `later` does, after other strategies have found a cycle or ruled lengths out.
    pub(crate) fn narrow(&mut self, later: Question) {
        let Question { lengths, task, .. } = &mut self.question;
        *lengths = lengths.at_least(later.lengths.min).at_most(later.lengths.max);
        if let (Task::Gain(least), Task::Gain(other)) = (task, later.task) {
            *least = other.max(*least);
        }
    }

    /// Once a question about gain is answered: no cycle of the piece gains more.
    pub(crate) fn gain_ceiling(&self) -> Option<i64> {
        if let Task::Gain(least) = self.question.task { Some(least - 1) } else { None }
    }
}

/// Collects the answer from the cycles that a pass reports.
struct Collector<'p> {
    question: &'p mut Question,
    counts: &'p mut Counts,
    stage: Stage,
    best: Option<Closing>,
    /// Whether the pass met an optimum of an unwanted length. That may hide a wanted cycle, so the next stage must run.
    is_hidden: bool,
}

impl Collector<'_> {
    fn take(&mut self, closing: Closing) -> Step<Option<RangeInclusive<usize>>> {
        let (lengths, length, count) = (self.question.lengths, closing.length as usize, closing.count);
        match self.question.task {
            Task::Gain(least) if closing.length < least => {}
            Task::Gain(_) => {
                (self.best, self.question.task) = (Some(closing), Task::Gain(closing.length + 1))
            }
            Task::Count if count == u64::MAX => return Err(Error::CountOverflow { length }.into()),
            Task::Count => self.counts.add(length, count)?,
            Task::List => self.counts.add(length, 1 - self.counts.of_length(length))?,
            Task::Find(goal) if lengths.contains(length) => {
                (self.best, self.question.lengths) = (Some(closing), goal.improving_on(length, lengths));
            }
            Task::Find(_) => {
                self.is_hidden = match self.stage {
                    Stage::Greatest => length > lengths.max,
                    Stage::LeastOfParity => length < lengths.min && length % 2 == lengths.min % 2,
                    _ => false,
                }
            }
        }
        Ok(self.question.tracked(self.stage).filter(|_| !self.is_hidden))
    }
}
