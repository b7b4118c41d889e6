//! An upper bound that knows about short cycles, which a cover may use without limit.
//!
//! In the linear relaxation each link has a use x and each junction a use y, from 0 to 1, and the links at a junction add up to
//! twice its use. Take a set S of junctions that cannot hold a wanted cycle, and t in S. The links within S then add up to at most
//! y(S) − y(t). Any multipliers on such *subtour rows* give a bound, so no exact solver is needed. Each round improves them by
//! `primal_dual` steps, checks their bound in integers, and adds the rows that `separation` finds to be violated.

mod primal_dual;
mod rows;
mod separation;

use primal_dual::{Iterate, Program};
use rows::Rows;

use crate::search::{Meter, Step};
use crate::structure::junctions::Junctions;

/// The steps of the first round. Each later one has so many more, up to the most.
const FIRST_ITERATIONS: usize = 48;
const MORE_ITERATIONS: usize = 8;
const MAX_ITERATIONS: usize = 400;

/// An unused link sits a round out if using it would lose more than this part of a typical gain.
const MAX_ACTIVE_LOSS: f32 = 0.05;

/// The multipliers are rounded to this part of the unit of gain.
const FIXED_POINT: i128 = 1 << 16;

/// The bound is final once so many rounds in a row have not lowered it by this part of a typical gain.
const PATIENCE: usize = 12;
const LEAST_PROGRESS: f64 = 0.02;

pub(crate) struct Relaxation {
    rows: Rows,
    /// The gain of each link in units of `typical`, and then 0 for each junction. These are the columns.
    gains: Vec<f32>,
    typical: f64,
    /// The column of the junction that must be used.
    required: Option<usize>,
    iterate: Iterate,
    /// What each column gains beyond its price, as `gains`.
    reduced_gains: Vec<f32>,
    /// In fixed point: the least so far, and that when it last made progress.
    bound: i128,
    milestone: i128,
    rounds: usize,
    idle_rounds: usize,
}

impl Relaxation {
    /// With `requires_first`, it is for the cycles through junction 0.
    pub(crate) fn new(junctions: &Junctions, requires_first: bool, meter: &mut Meter) -> Step<Self> {
        let (links, rows) = (&junctions.links, Rows::of_degrees(junctions, meter)?);
        let total: f64 = links.iter().map(|link| link.gain.abs() as f64).sum();
        let typical = (total / links.len() as f64).max(1.0);
        let mut gains = Vec::from_iter(links.iter().map(|link| (link.gain as f64 / typical) as f32));
        gains.resize(links.len() + junctions.vertices.len(), 0.0);
        Ok(Self {
            iterate: Iterate::new(gains.len(), rows.len()),
            rows,
            reduced_gains: vec![0.0; gains.len()],
            gains,
            typical,
            required: requires_first.then_some(links.len()),
            bound: i128::from(i64::MAX) * FIXED_POINT,
            milestone: i128::MAX,
            rounds: 0,
            idle_rounds: 0,
        })
    }

    /// No cycle gains more, of those that gain the `least_gain` of every round so far.
    pub(crate) fn bound(&self) -> i64 {
        self.bound.div_euclid(FIXED_POINT).max(i64::MIN.into()) as i64
    }

    /// Whether more rounds are unlikely to lower the bound.
    pub(crate) fn is_final(&self) -> bool {
        self.idle_rounds >= PATIENCE
    }

    /// How far the fractional solution uses a link, from 0 to 1. If not at all, this is minus what using it would lose.
    pub(crate) fn promise(&self, link: u32) -> f32 {
        self.iterate.uses[link as usize] + self.reduced_gains[link as usize].min(0.0)
    }

    /// One round, for the cycles that gain at least `least_gain`. It can be repeated after a halt.
    pub(crate) fn improve(&mut self, junctions: &Junctions, least_gain: i64, meter: &mut Meter) -> Step<()> {
        let is_active = |column: usize| {
            column >= junctions.links.len()
                || self.iterate.uses[column] > 0.0
                || self.reduced_gains[column] > -MAX_ACTIVE_LOSS
        };
        let program = Program::of(&self.rows, &self.gains, &is_active, self.required, meter)?;
        let iterations = (FIRST_ITERATIONS + MORE_ITERATIONS * self.rounds).min(MAX_ITERATIONS);
        program.improve(&mut self.iterate, iterations, meter)?;
        drop(program);
        let bound = self.price(junctions, meter)?;
        (self.bound, self.rounds, self.idle_rounds) =
            (self.bound.min(bound), self.rounds + 1, self.idle_rounds + 1);
        if (self.milestone - bound.max(0)) as f64 > LEAST_PROGRESS * self.typical * FIXED_POINT as f64 {
            (self.milestone, self.idle_rounds) = (bound.max(0), 0);
        }
        self.rows.drop_idle(&mut self.iterate.prices, meter)?;
        let question = separation::Question {
            least_gain,
            requires_first: self.required.is_some(),
            is_by_share: self.rounds.is_multiple_of(2),
        };
        let end = separation::add_violated(&mut self.rows, junctions, &self.iterate.uses, question, meter);
        self.iterate.prices.resize(self.rows.len(), 0.0);
        end
    }

    /// The bound that the multipliers give once they are rounded. It is exact, whatever they are.
    fn price(&mut self, junctions: &Junctions, meter: &mut Meter) -> Step<i128> {
        let unit = self.typical * FIXED_POINT as f64;
        let mut reduced =
            Vec::from_iter(junctions.links.iter().map(|link| i128::from(link.gain) * FIXED_POINT));
        reduced.resize(self.gains.len(), 0);
        for (row, &price) in self.iterate.prices.iter().enumerate() {
            // The limits keep a stray value from overflowing the sums, and a subtour row's from being negative.
            let least = if self.rows.is_equation(row) { -1e6 } else { 0.0 };
            let price = (f64::from(price).clamp(least, 1e6) * unit) as i128;
            meter.tick(2 * self.rows.entries(row).len() + 4)?;
            for &(column, factor) in self.rows.entries(row).iter().take_while(|_| price != 0) {
                reduced[column as usize] -= price * i128::from(factor);
            }
        }
        meter.tick(8 * reduced.len())?;
        self.reduced_gains
            .iter_mut()
            .zip(&reduced)
            .for_each(|(own, &exact)| *own = (exact as f64 / unit) as f32);
        let best =
            |(column, &gain): (usize, &i128)| if Some(column) == self.required { gain } else { gain.max(0) };
        Ok(reduced.iter().enumerate().map(best).sum())
    }
}
