//! Turns weights into the integer gains of a search for the lightest cycle.

use crate::graph::weight;
use crate::structure::gains::MAX_GAIN;

/// Weights with up to so many decimal places become gains without rounding, and so keep their ties.
const MAX_DECIMALS: i32 = 9;

#[derive(Clone, Copy)]
pub(crate) struct GainScale {
    /// A gain is a weight times minus this.
    factor: f64,
    /// Each gain is right to within the tolerance of its weight.
    is_exact: bool,
}

impl GainScale {
    /// The sizes of the weights of any disjoint cycles in one piece must add up to at most `size`.
    pub(crate) fn of(weights: &[f64], size: f64) -> Self {
        // The rounding of `size` and of the gains must not carry a sum beyond the limit.
        let finest = (0.99 * MAX_GAIN as f64 / size).min(f64::MAX);
        let is_exact = |&factor: &f64| {
            let is_whole = |&weight: &f64| {
                (weight * factor - (weight * factor).round()).abs()
                    <= factor * weight::tolerance(weight) / 4.0
                    && (weight * factor).abs() <= weight::MAX_WHOLE
            };
            factor <= finest && weights.iter().all(is_whole)
        };
        match (0..=MAX_DECIMALS).map(|places| 10_f64.powi(places)).find(is_exact) {
            Some(factor) => Self { factor, is_exact: true },
            None => Self { factor: finest, is_exact: false },
        }
    }

    /// A weight beyond all sums stands for the greatest of those.
    pub(crate) fn gain(self, weight: f64) -> i64 {
        ((-weight * self.factor).round() as i64).clamp(-MAX_GAIN, MAX_GAIN)
    }

    /// No cycle of at most `length` edges that is lighter than `weight` gains less.
    pub(crate) fn least_gain_below(self, weight: f64, length: usize) -> i64 {
        let gain = self.gain(weight);
        gain - if self.is_exact { 0 } else { length as i64 } - (gain.abs() >> 50)
    }

    /// No cycle of at most `length` edges that gains at most `gain` is lighter, but for its tolerance.
    pub(crate) fn least_weight(self, gain: i64, length: usize) -> f64 {
        -((gain + if self.is_exact { 0 } else { length as i64 }) as f64) / self.factor + 0.0
    }

    /// Whether rounding among cycles of at most `length` edges is within what is allowed for one whose weights have this `size`.
    pub(crate) fn is_fine_enough(self, size: f64, length: usize) -> bool {
        let length = length as f64;
        self.is_exact || length / self.factor <= size * (2.0 * weight::DOUBT + length * f64::EPSILON)
    }
}
