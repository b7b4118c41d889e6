//! Adds weights so that rounding decides nothing. The rules are on the page of `Network`.

/// A weight that is not whole is trusted to this many bits.
pub(crate) const TRUSTED_BITS: u32 = 44;

/// The same, as a part of the weight.
pub(crate) const DOUBT: f64 = 1.0 / (1_u64 << TRUSTED_BITS) as f64;

/// Whether `number` is an integer, and small enough that it cannot have been rounded to one.
#[inline]
pub(crate) fn is_whole(number: f64) -> bool {
    number.abs() <= (1_u64 << f64::MANTISSA_DIGITS) as f64 && number as i64 as f64 == number
}

/// What `a + b` rounds away, exactly (Knuth's two-sum).
#[inline]
pub(crate) fn lost_in_sum(a: f64, b: f64) -> f64 {
    let added = (a + b) - a;
    (a - ((a + b) - added)) + (b - added)
}

/// The sum, and 0 if it is within its tolerance of that.
pub(crate) fn total(weights: impl Iterator<Item = f64>) -> f64 {
    let (mut sum, mut lost, mut tolerance) = (0.0, 0.0, 0.0);
    for weight in weights {
        // What each addition rounds away is kept apart, so that a heavy edge does not swallow a light one.
        lost += lost_in_sum(sum, weight);
        sum += weight;
        tolerance += if is_whole(weight) { 0.0 } else { weight.abs() * DOUBT };
    }
    if (sum + lost).abs() <= tolerance { 0.0 } else { sum + lost }
}

/// Whether the sum is less than `limit` by more than the tolerance.
pub(crate) fn is_below(weights: impl Iterator<Item = f64>, limit: f64) -> bool {
    let excess = total(weights.chain([-limit]));
    // Not a number if the limit is infinite, or so far from the sum that the difference is.
    if excess.is_nan() { limit > 0.0 } else { excess < 0.0 }
}
