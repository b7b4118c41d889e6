//! Adds weights so that rounding decides nothing. The rules are on the page of `Network`.

/// A weight that is not whole is trusted to this part of itself.
pub(crate) const DOUBT: f64 = 1.0 / (1_u64 << 44) as f64;

/// An `f64` holds every integer up to this.
pub(crate) const MAX_WHOLE: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// Whether `number` is an integer of any size. Unlike `fract`, this needs no call on any processor.
#[inline]
pub(crate) fn is_integer(number: f64) -> bool {
    const WITHOUT_FRACTION: f64 = (1_u64 << 52) as f64;
    let size = if number.abs() < WITHOUT_FRACTION { number.abs() } else { 0.0 };
    size + WITHOUT_FRACTION - WITHOUT_FRACTION == size
}

/// Whether `number` is an integer, and small enough that it cannot have been rounded to one.
#[inline]
pub(crate) fn is_whole(number: f64) -> bool {
    number.abs() <= MAX_WHOLE && is_integer(number)
}

/// What `weight` adds to the tolerance of a sum.
#[inline]
pub(crate) fn tolerance(weight: f64) -> f64 {
    if is_whole(weight) { 0.0 } else { weight.abs() * DOUBT }
}

/// The most that `weight` may stand for. Searches add these up, so that what they find below a limit is below it by more
/// than its tolerance, and a cycle that only rounding makes light is neither followed nor preferred.
#[inline]
pub(crate) fn at_most(weight: f64) -> f64 {
    (weight + tolerance(weight)).min(f64::MAX)
}

/// What `a + b` rounds away, exactly (Knuth's two-sum).
#[inline]
pub(crate) fn lost_in_sum(a: f64, b: f64) -> f64 {
    let added = (a + b) - a;
    (a - ((a + b) - added)) + (b - added)
}

/// The sum, and 0 if it is within its tolerance of that.
pub(crate) fn total(weights: impl Iterator<Item = f64>) -> f64 {
    let (mut sum, mut lost, mut doubt) = (0.0, 0.0, 0.0);
    for weight in weights {
        // What each addition rounds away is kept apart, so that a heavy edge does not swallow a light one.
        lost += lost_in_sum(sum, weight);
        sum += weight;
        doubt += tolerance(weight);
    }
    if (sum + lost).abs() <= doubt { 0.0 } else { sum + lost }
}

/// Whether the sum is less than `limit` by more than the tolerance.
pub(crate) fn is_below(weights: impl Iterator<Item = f64>, limit: f64) -> bool {
    let excess = total(weights.chain([-limit]));
    // Not a number if the limit is infinite, or so far from the sum that the difference is.
    if excess.is_nan() { limit > 0.0 } else { excess < 0.0 }
}

/// How large and how fine some weights are, which tells how exactly they can be added up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Magnitudes {
    /// The range is widened to include 0.
    pub(crate) least: f64,
    pub(crate) greatest: f64,
    /// The least size that is not 0, or infinity.
    pub(crate) finest: f64,
    pub(crate) are_integers: bool,
    /// Of the sizes of the whole ones.
    greatest_whole: f64,
    total_of_whole: f64,
}

impl Default for Magnitudes {
    fn default() -> Self {
        Self {
            least: 0.0,
            greatest: 0.0,
            finest: f64::INFINITY,
            are_integers: true,
            greatest_whole: 0.0,
            total_of_whole: 0.0,
        }
    }
}

impl Magnitudes {
    pub(crate) fn add(&mut self, weights: &[f64]) {
        for &weight in weights {
            let whole = if is_whole(weight) { weight.abs() } else { 0.0 };
            *self = Self {
                least: self.least.min(weight),
                greatest: self.greatest.max(weight),
                finest: if weight == 0.0 { self.finest } else { self.finest.min(weight.abs()) },
                are_integers: self.are_integers && is_integer(weight),
                greatest_whole: self.greatest_whole.max(whole),
                total_of_whole: self.total_of_whole + whole,
            };
        }
    }

    /// Whether whole weights, which have no tolerance, can be so large in a sum that its rounding matters.
    #[inline]
    pub(crate) fn round_whole_weights(&self) -> bool {
        self.greatest_whole > f64::from(u32::MAX) * self.finest.min(1.0)
            && !(self.are_integers && is_whole(2.0 * self.total_of_whole))
    }
}
