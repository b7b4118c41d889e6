//! Chambolle and Pock's primal-dual steps, with diagonal step sizes. They are reflected and drawn towards where the round began,
//! as in Halpern's iteration, which makes restarts converge fast on linear programs (Lu and Yang).

use super::rows::Rows;
use crate::search::{Lease, Meter, Step};

/// The steps must stay just below the size at which they would diverge.
const STEP: f32 = 0.99;

/// The steps of one side are at most so many times their balanced size.
const MAX_WEIGHT: f32 = 100.0;

/// A fractional solution, and a multiplier for each row.
pub(super) struct Iterate {
    pub(super) uses: Vec<f32>,
    pub(super) prices: Vec<f32>,
    /// By how much the steps of the prices are longer than those of the uses.
    pub(super) primal_weight: f32,
}

impl Iterate {
    pub(super) fn new(column_count: usize, row_count: usize) -> Self {
        Self { uses: vec![0.0; column_count], prices: vec![0.0; row_count], primal_weight: 1.0 }
    }
}

/// A sparse matrix by rows.
struct Matrix {
    starts: Vec<u32>,
    entries: Vec<(u32, f32)>,
}

impl Matrix {
    fn rows(&self) -> impl Iterator<Item = &[(u32, f32)]> {
        self.starts.windows(2).map(|ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }

    fn transposed(&self, column_count: usize) -> Self {
        // The counts sit two places late, so that placing leaves the starts where they belong.
        let (mut starts, mut entries) = (vec![0; column_count + 2], vec![(0, 0.0); self.entries.len()]);
        self.entries.iter().for_each(|&(column, _)| starts[column as usize + 2] += 1);
        (1..starts.len()).for_each(|column| starts[column] += starts[column - 1]);
        for (row, own) in (0..).zip(self.rows()) {
            for &(column, factor) in own {
                entries[starts[column as usize + 1] as usize] = (row, factor);
                starts[column as usize + 1] += 1;
            }
        }
        starts.pop();
        Self { starts, entries }
    }

    /// For each row, `scale` divided by the sum of the sizes of its factors.
    fn step_sizes(&self, scale: f32) -> Vec<f32> {
        self.rows().map(|row| scale / row.iter().map(|entry| entry.1.abs()).sum::<f32>().max(1.0)).collect()
    }
}

#[inline]
fn product(row: &[(u32, f32)], values: &[f32]) -> f32 {
    row.iter().map(|&(at, factor)| factor * values[at as usize]).sum()
}

/// The rows on the active columns alone. The others stay unused.
pub(super) struct Program {
    columns: Vec<u32>,
    gains: Vec<f32>,
    /// The least use of each active column.
    floors: Vec<f32>,
    by_rows: Matrix,
    by_columns: Matrix,
    equation_count: usize,
    _memory: Lease,
}

impl Program {
    pub(super) fn of(
        rows: &Rows,
        gains: &[f32],
        is_active: &dyn Fn(usize) -> bool,
        required: Option<usize>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let memory = meter.lease(2 * size_of::<(u32, f32)>() * rows.entry_count())?;
        meter.tick(4 * gains.len())?;
        let columns = Vec::from_iter((0..gains.len() as u32).filter(|&column| is_active(column as usize)));
        let mut numbers = vec![None; gains.len()];
        (0..).zip(&columns).for_each(|(number, &column)| numbers[column as usize] = Some(number));
        let mut by_rows = Matrix { starts: vec![0], entries: Vec::new() };
        for row in (0..rows.len()).map(|row| rows.entries(row)) {
            meter.tick(6 * row.len())?;
            by_rows.entries.extend(
                row.iter()
                    .filter_map(|&(column, factor)| Some((numbers[column as usize]?, f32::from(factor)))),
            );
            by_rows.starts.push(by_rows.entries.len() as u32);
        }
        Ok(Self {
            gains: columns.iter().map(|&column| gains[column as usize]).collect(),
            floors: columns.iter().map(|&column| f32::from(Some(column as usize) == required)).collect(),
            by_columns: by_rows.transposed(columns.len()),
            by_rows,
            columns,
            equation_count: rows.equation_count(),
            _memory: memory,
        })
    }

    /// A halt leaves `iterate` as it was.
    pub(super) fn improve(&self, iterate: &mut Iterate, iterations: usize, meter: &mut Meter) -> Step<()> {
        let weight = iterate.primal_weight;
        let (use_steps, price_steps) =
            (self.by_columns.step_sizes(STEP / weight), self.by_rows.step_sizes(STEP * weight));
        let first_uses = Vec::from_iter(self.columns.iter().map(|&column| iterate.uses[column as usize]));
        let (mut uses, mut prices, mut reflected) =
            (first_uses.clone(), iterate.prices.clone(), first_uses.clone());
        for iteration in 0..=iterations {
            meter.tick(self.by_rows.entries.len() + 2 * (uses.len() + prices.len()))?;
            // The last step is a plain one, which leaves the values within their limits.
            let kept = (iteration + 1) as f32 / (iteration + 2) as f32;
            let [of_reflected, of_old, of_first] =
                if iteration == iterations { [0.5, 0.5, 0.0] } else { [kept, 0.0, 1.0 - kept] };
            for (at, column) in self.by_columns.rows().enumerate() {
                let moved = uses[at] + use_steps[at] * (self.gains[at] - product(column, &prices));
                reflected[at] = 2.0 * moved.min(1.0).max(self.floors[at]) - uses[at];
                uses[at] = of_reflected * reflected[at] + of_old * uses[at] + of_first * first_uses[at];
            }
            for (at, row) in self.by_rows.rows().enumerate() {
                let moved = prices[at] + price_steps[at] * product(row, &reflected);
                let moved = if at < self.equation_count { moved } else { moved.max(0.0) };
                prices[at] = of_reflected * (2.0 * moved - prices[at])
                    + of_old * prices[at]
                    + of_first * iterate.prices[at];
            }
        }
        // The two sides should travel equally far, as their step sizes measure that.
        let distance = |new: &[f32], old: &[f32], steps: &[f32]| -> f32 {
            new.iter()
                .zip(old)
                .zip(steps)
                .map(|((new, old), step)| (new - old).powi(2) / step)
                .sum::<f32>()
                .sqrt()
        };
        let ratio =
            distance(&prices, &iterate.prices, &price_steps) / distance(&uses, &first_uses, &use_steps);
        if ratio.is_normal() {
            iterate.primal_weight =
                (weight * ratio.sqrt().clamp(0.5, 2.0)).clamp(1.0 / MAX_WEIGHT, MAX_WEIGHT);
        }
        self.columns.iter().zip(uses).for_each(|(&column, own)| iterate.uses[column as usize] = own);
        iterate.prices = prices;
        Ok(())
    }
}
