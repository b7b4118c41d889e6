//! Weights as wide integers, for the methods whose end depends on exact sums.

use crate::graph::{Multigraph, weight};
use crate::query::findings::Best;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

pub(crate) type Fixed = i128;

/// The bits of the heaviest weight. The rest is room for sums.
const BITS: i32 = 88;

/// Turns weights into multiples of one power of two.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// Anything heavier counts as this.
    cap: f64,
    unit_exponent: i32,
}

impl Scale {
    /// For telling which cycles among `vertex_count` vertices have a mean below `mean`. An edge too heavy to be on any
    /// of those takes no bits from the others.
    pub(crate) fn below(mean: f64, weights: &[f64], vertex_count: usize, meter: &mut Meter) -> Step<Self> {
        let (mut least, mut greatest) = (0.0_f64, 0.0_f64);
        for run in weights.chunks(1 << 12) {
            meter.tick(run.len())?;
            for &weight in run {
                (least, greatest) = (
                    if weight < least { weight } else { least },
                    if weight > greatest { weight } else { greatest },
                );
            }
        }
        let too_heavy = 2.0 * vertex_count as f64 * (mean.max(0.0) - least);
        let cap = greatest.min(too_heavy).max(-least).max(f64::MIN_POSITIVE);
        Ok(Self { cap, unit_exponent: split(cap).1 + f64::MANTISSA_DIGITS as i32 - BITS })
    }

    /// Rounded up.
    #[inline]
    pub(crate) fn fix(self, weight: f64) -> Fixed {
        let (mantissa, exponent) = split(if weight > self.cap { self.cap } else { weight });
        match exponent - self.unit_exponent {
            shift @ 0.. => Fixed::from(mantissa) << shift,
            shift => -Fixed::from(-mantissa >> (-shift).min(63)),
        }
    }

    /// With the weight's share of a cycle's tolerance added.
    #[inline]
    pub(crate) fn fix_with_tolerance(self, weight: f64) -> Fixed {
        let fixed = self.fix(weight);
        if weight::is_whole(weight) { fixed } else { fixed + (fixed.abs() >> weight::TRUSTED_BITS) }
    }

    pub(crate) fn is_capped(self, weight: f64) -> bool {
        weight > self.cap
    }

    pub(crate) fn float(self, fixed: Fixed) -> f64 {
        // In two halves, since the unit itself may be less than any `f64`.
        let half = self.unit_exponent / 2;
        fixed as f64 * 2_f64.powi(half) * 2_f64.powi(self.unit_exponent - half)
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
pub(crate) fn arc_weights(
    network: Multigraph,
    meter: &mut Meter,
    fix: impl Fn(f64) -> Fixed,
) -> Step<Vec<Fixed>> {
    let mut weights = Vec::with_capacity(network.adjacency.arc_count());
    for run in network.lightest_of_arcs().chunks(1 << 12) {
        meter.tick(run.len())?;
        weights.extend(network.weights(run).map(&fix));
    }
    Ok(weights)
}

/// Runs a search that lowers `best`, whose weight is a mean, and again if the answer calls for a much finer scale.
pub(crate) fn least_mean(
    network: Multigraph,
    best: &mut Best,
    meter: &mut Meter,
    search: fn(Multigraph, Scale, &mut Best, &mut Meter) -> Step<()>,
) -> Step<()> {
    /// So many bits can go unused, and leave more than an `f64` has.
    const SPARE_BITS: i32 = 24;
    let scale_for = |best: &Best, meter: &mut Meter| {
        Scale::below(best.weight, &network.table.weights, network.adjacency.vertex_count(), meter)
    };
    let mut scale = scale_for(best, meter)?;
    loop {
        search(network, scale, best, meter)?;
        let coarse = std::mem::replace(&mut scale, scale_for(best, meter)?);
        if coarse.unit_exponent - scale.unit_exponent <= SPARE_BITS {
            return Ok(());
        }
    }
}

/// Keeps `cycle` if its mean is less than that of `best`.
pub(crate) fn offer_mean(network: Multigraph, cycle: Vec<Vertex>, best: &mut Best) {
    let mean = network.weight_around(&cycle) / cycle.len() as f64;
    if mean < best.weight {
        *best = Best::new(mean, cycle);
    }
}
