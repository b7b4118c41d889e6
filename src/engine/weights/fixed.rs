//! The integer types that hold exact sums of weights.

use std::ops::{Add, Sub};

/// A number of the units of a `Scale`.
pub(crate) trait Fixed: Copy + Ord + Add<Output = Self> + Sub<Output = Self> {
    /// What is stored for each arc.
    type Weight: Copy;
    const ZERO: Self;
    const MAX: Self;

    /// `mantissa` times two to the `shift`.
    fn weight(mantissa: i64, shift: u32) -> Self::Weight;

    fn of(weight: Self::Weight) -> Self;

    /// Rounded down.
    fn divided_by(self, divisor: usize) -> Self;

    /// A number and a power of two whose product is this, to the precision of an `f64`.
    fn parts(self) -> (f64, i32);
}

macro_rules! fixed {
    ($($integer:ty)+) => {$(
        impl Fixed for $integer {
            type Weight = Self;
            const ZERO: Self = 0;
            const MAX: Self = Self::MAX;

            #[inline]
            fn weight(mantissa: i64, shift: u32) -> Self {
                Self::from(mantissa) << shift
            }

            #[inline]
            fn of(weight: Self) -> Self {
                weight
            }

            fn divided_by(self, divisor: usize) -> Self {
                self.div_euclid(divisor as Self)
            }

            #[inline]
            fn parts(self) -> (f64, i32) {
                (self as f64, 0)
            }
        }
    )+};
}
fixed!(i64 i128);
