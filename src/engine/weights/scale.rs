//! Weights as integers, for the methods whose end depends on exact sums.
//!
//! Every weight is a multiple of one power of two, the *unit*. The narrowest integer type that holds all sums is used, so a
//! huge weight costs time and never hides a small one.

use super::fixed::Fixed;
use super::wide::Wide;
use crate::graph::Multigraph;
use crate::graph::weight::{self, Magnitudes};
use crate::query::findings::Best;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The bits that a least mean leaves above the heaviest weight, since its labels go on falling from cycle to cycle.
const ROOM_FOR_MEANS: i32 = 39;

/// Calls a function that is generic in a `Fixed`, with the narrowest that has `$bits` bits besides its sign.
macro_rules! with_bits {
    ($bits:expr, $function:ident $arguments:tt) => {
        match $bits {
            ..64 => $function::<i64> $arguments,
            64..128 => $function::<i128> $arguments,
            _ => $function::<$crate::engine::weights::wide::Wide> $arguments,
        }
    };
}
pub(crate) use with_bits;

/// Turns weights into numbers of units.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// Anything heavier counts as this.
    cap: f64,
    unit_exponent: i32,
    /// The bits of the number of vertices.
    count_bits: i32,
}

impl Scale {
    /// For telling exactly which cycles among `vertex_count` vertices have a mean below `mean`. An edge too heavy to be on
    /// any of those is capped.
    pub(crate) fn below(mean: f64, weights: &Magnitudes, vertex_count: usize) -> Self {
        let Magnitudes { least, greatest, finest, are_integers, .. } = *weights;
        let (finest, too_heavy) = (
            if finest.is_finite() { finest } else { 1.0 },
            2.0 * vertex_count as f64 * (mean.max(0.0) - least),
        );
        let cap = weight::at_most(greatest).min(too_heavy).max(-least).max(finest);
        // One place more, since adding the tolerance can take a negative weight below a power of two.
        let last_place = (split(finest).1 - 1).max(if are_integers { 0 } else { i32::MIN });
        Self {
            cap,
            unit_exponent: last_place,
            count_bits: (usize::BITS - vertex_count.leading_zeros()) as i32,
        }
    }

    fn weight_bits(self) -> i32 {
        split(self.cap).1 + f64::MANTISSA_DIGITS as i32 - self.unit_exponent
    }

    /// Enough for a path's weight, and for some hundred of those together.
    pub(crate) fn bits_for_paths(self) -> i32 {
        self.weight_bits() + self.count_bits + 10
    }

    /// Rounded up, though only a scale that was made coarser rounds.
    #[inline]
    pub(crate) fn fix<F: Fixed>(self, weight: f64) -> F::Weight {
        let (mantissa, exponent) = split(if weight > self.cap { self.cap } else { weight });
        match exponent - self.unit_exponent {
            shift @ 0.. if mantissa != 0 => F::weight(mantissa, shift as u32),
            shift => F::weight(-(-mantissa >> (-shift).clamp(0, 63)), 0),
        }
    }

    pub(crate) fn is_capped(self, weight: f64) -> bool {
        weight > self.cap
    }

    pub(crate) fn float<F: Fixed>(self, fixed: F) -> f64 {
        let (number, exponent) = fixed.parts();
        // In two halves, since the power itself may be beyond an `f64`.
        let (exponent, half) = (exponent + self.unit_exponent, (exponent + self.unit_exponent) / 2);
        number * 2_f64.powi(half) * 2_f64.powi(exponent - half)
    }
}

/// The integer and the power of two whose product is `number`.
#[inline]
fn split(number: f64) -> (i64, i32) {
    let bits = number.to_bits();
    let (fraction, biased) = ((bits & ((1 << 52) - 1)) as i64, (bits >> 52 & 0x7ff) as i32);
    let mantissa = if biased == 0 { fraction } else { fraction | 1 << 52 };
    (if number < 0.0 { -mantissa } else { mantissa }, biased.max(1) - 1075)
}

/// The lightest edge of each arc of the network, in their order, as `fix` makes it.
pub(crate) fn arc_weights<W>(network: Multigraph, meter: &mut Meter, fix: impl Fn(f64) -> W) -> Step<Vec<W>> {
    let mut weights = Vec::with_capacity(network.adjacency.arc_count());
    for run in network.lightest_of_arcs().chunks(1 << 12) {
        meter.tick(run.len())?;
        weights.extend(network.weights(run).map(&fix));
    }
    Ok(weights)
}

/// A search that lowers the weight of a `Best`, which is a mean, to within a unit of the least.
pub(crate) type MeanSearch = fn(Multigraph, Scale, &mut Best, &mut Meter) -> Step<()>;

/// Finds the least mean by one search in two forms: `narrow` on `i128`, and `wide` on `Wide`.
pub(crate) fn least_mean(
    network: Multigraph,
    best: &mut Best,
    meter: &mut Meter,
    [narrow, wide]: [MeanSearch; 2],
) -> Step<()> {
    const _: () = assert!(2100 + 2 * 30 + ROOM_FOR_MEANS < Wide::BITS);
    let mut has_tried_coarsely = false;
    loop {
        let mut scale =
            Scale::below(best.weight, &network.table.magnitudes, network.adjacency.vertex_count());
        // Two different means of integers are at least 1/n² apart.
        scale.unit_exponent = scale.unit_exponent.min(-2 * scale.count_bits);
        let excess = scale.weight_bits() + ROOM_FOR_MEANS - i128::MAX.ilog2() as i32;
        if excess <= 0 || has_tried_coarsely {
            return if excess <= 0 { narrow } else { wide }(network, scale, best, meter);
        }
        // Any good mean caps the huge weights that stand for "forbidden".
        narrow(network, Scale { unit_exponent: scale.unit_exponent + excess, ..scale }, best, meter)?;
        if best.weight.abs() >= scale.cap * 2_f64.powi(-24) {
            return Ok(());
        }
        has_tried_coarsely = true;
    }
}

/// Keeps `cycle` if its mean is less than that of `best`.
pub(crate) fn offer_mean(network: Multigraph, cycle: Vec<Vertex>, best: &mut Best) {
    let mean = network.weight_around(&cycle) / cycle.len() as f64;
    if mean < best.weight {
        *best = Best::new(mean, cycle);
    }
}
