//! Perfect hash families: colourings among which any `k` vertices all differ at least once.
//!
//! The digits of a vertex in base `q`, a prime, are the coefficients of a polynomial modulo `q`. Two polynomials of
//! `d` coefficients agree at `d − 1` points at most, so among `(d − 1)·k(k − 1)/2 + 1` points there is one where `k`
//! given vertices take different values. A family on just `q` values then turns those into different colours. Both
//! `q` and the number of points are O(k² log n).

use super::color::{Color, VERTICES_PER_TICK, colorful_chance};
use super::greedy::{self, GreedyFamily, MAX_NEEDED};
use crate::search::{Meter, Step};

/// A greedy family is built only for this many sets at most, which bounds its memory.
const MAX_GREEDY_SETS: f64 = (1 << 20) as f64;

/// The most expected visits to sets while building a greedy family, which keeps that to about a second.
const MAX_GREEDY_LOOKS: f64 = (1 << 26) as f64;

pub(super) struct PerfectFamily {
    base: usize,
    points: u64,
    of_values: ValueFamily,
}

impl PerfectFamily {
    /// For any `needed` of the vertices `0..size`. `needed` is at most `size`, `palette` and `MAX_NEEDED`.
    pub(super) fn new(size: usize, needed: usize, palette: usize, meter: &mut Meter) -> Step<Self> {
        debug_assert!(0 < needed && needed <= size.min(palette).min(MAX_NEEDED));
        let points =
            |base| (size - 1).checked_ilog(base).unwrap_or(0) as usize * needed * (needed - 1) / 2 + 1;
        let is_prime = |number: usize| (2..number).all(|divisor| !number.is_multiple_of(divisor));
        // With `size` as the base, a vertex is its own value.
        let base = (needed.max(2)..size).find(|&base| points(base) <= base && is_prime(base)).unwrap_or(size);
        let of_values = ValueFamily::new(base, needed, palette, meter)?;
        Ok(Self { base, points: points(base) as u64, of_values })
    }

    pub(super) fn len(&self) -> u64 {
        self.points * self.of_values.len()
    }

    pub(super) fn paint(
        &self,
        index: u64,
        rename: impl Fn(Color) -> Color,
        colors: &mut [Color],
        meter: &mut Meter,
    ) -> Step<()> {
        let (base, point) = (self.base, (index % self.points) as usize);
        // Horner's rule: vertices that differ only in the last digit share the value of the digits before it.
        for (prefix, first) in (0..colors.len()).step_by(base).enumerate() {
            meter.tick(base)?;
            let shared = if prefix == 0 { 0 } else { usize::from(colors[prefix]) * point % base };
            for (place, value) in colors[first..].iter_mut().zip((shared..base).chain(0..shared)) {
                *place = value as u8;
            }
        }
        let mut color_of = [0; 256];
        self.of_values.paint(index / self.points, &mut color_of[..base]);
        for run in colors.chunks_mut(VERTICES_PER_TICK) {
            meter.tick(run.len())?;
            run.iter_mut().for_each(|place| *place = rename(color_of[usize::from(*place)]));
        }
        Ok(())
    }
}

/// A perfect family on fewer than 256 values.
enum ValueFamily {
    Greedy(GreedyFamily),
    /// Some cut has half of any set on each side. So take every cut, and for its two sides every pair of colourings
    /// from two families for half as many values, with separate colours.
    Halved {
        values: usize,
        low: Box<Self>,
        high: Box<Self>,
        low_palette: Color,
    },
}

impl ValueFamily {
    fn new(values: usize, needed: usize, palette: usize, meter: &mut Meter) -> Step<Self> {
        let sets = greedy::set_count(values, needed) as f64;
        if sets <= MAX_GREEDY_SETS && sets / colorful_chance(needed, palette) <= MAX_GREEDY_LOOKS {
            greedy::family(values, needed, palette, meter).map(Self::Greedy)
        } else {
            Self::halved(values, needed, palette, meter)
        }
    }

    fn halved(values: usize, needed: usize, palette: usize, meter: &mut Meter) -> Step<Self> {
        let low = Box::new(Self::new(values, needed / 2, palette / 2, meter)?);
        let high = Box::new(Self::new(values, needed.div_ceil(2), palette.div_ceil(2), meter)?);
        Ok(Self::Halved { values, low, high, low_palette: (palette / 2) as Color })
    }

    fn len(&self) -> u64 {
        match self {
            Self::Greedy(family) => family.len() as u64,
            Self::Halved { values, low, high, .. } => *values as u64 * low.len() * high.len(),
        }
    }

    /// Colours as many of the first values as `colors` has room for.
    fn paint(&self, index: u64, colors: &mut [Color]) {
        match self {
            Self::Greedy(family) => colors.copy_from_slice(&family[index as usize][..colors.len()]),
            Self::Halved { values, low, high, low_palette } => {
                let (cut, pair) = ((index % *values as u64) as usize, index / *values as u64);
                high.paint(pair / low.len(), colors);
                colors.iter_mut().for_each(|color| *color += low_palette);
                let below_cut = cut.min(colors.len());
                low.paint(pair % low.len(), &mut colors[..below_cut]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Control;
    use crate::search::random::Random;
    use crate::vertex::MAX_VERTICES;

    fn all_colorings(size: usize, needed: usize, palette: usize, meter: &mut Meter) -> Vec<Vec<Color>> {
        let family = PerfectFamily::new(size, needed, palette, meter).unwrap();
        let painted = |index| {
            let mut colors = vec![0; size];
            family.paint(index, |color| color, &mut colors, meter).unwrap();
            colors
        };
        (0..family.len()).map(painted).collect()
    }

    fn assert_covered(colorings: &[Vec<Color>], set: &[usize]) {
        let color_count =
            |colors: &Vec<Color>| set.iter().fold(0_u32, |seen, &v| seen | 1 << colors[v]).count_ones();
        assert!(colorings.iter().any(|colors| color_count(colors) as usize == set.len()), "{set:?}");
    }

    /// Checks every way to add `missing` vertices below `bound` to `set`.
    fn assert_all_covered(colorings: &[Vec<Color>], set: &mut Vec<usize>, bound: usize, missing: usize) {
        if missing == 0 {
            return assert_covered(colorings, set);
        }
        for vertex in 0..bound {
            set.push(vertex);
            assert_all_covered(colorings, set, vertex, missing - 1);
            set.pop();
        }
    }

    #[test]
    fn every_set_is_covered() {
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        let cases =
            [(1, 1, 1), (40, 1, 6), (2, 2, 2), (300, 2, 2), (130, 3, 3), (52, 4, 4), (26, 5, 6), (19, 6, 6)];
        for (size, needed, palette) in cases.into_iter().chain([(11, 9, 9)]) {
            let colorings = all_colorings(size, needed, palette, meter);
            assert!(colorings.iter().flatten().all(|&color| usize::from(color) < palette));
            assert_all_covered(&colorings, &mut Vec::new(), size, needed);
        }
    }

    #[test]
    fn sampled_sets_of_many_vertices_are_covered() {
        let (control, mut random) = (Control::default(), Random::new(1, 0));
        let meter = &mut Meter::new(&control);
        let colorings = all_colorings(20_000, 4, 4, meter);
        for _ in 0..20_000 {
            assert_covered(&colorings, &[0, 1, 2, 3].map(|class| 4 * random.below(5000) + class));
        }
    }

    #[test]
    fn halved_families_cover_every_set() {
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        let mut halved = |needed, palette| ValueFamily::halved(12, needed, palette, meter).unwrap();
        let (low, high) = (Box::new(halved(2, 2)), Box::new(halved(3, 3)));
        let twice_halved = ValueFamily::Halved { values: 12, low, high, low_palette: 2 };
        for (family, needed, palette) in [(halved(5, 6), 5, 6), (halved(7, 7), 7, 7), (twice_halved, 5, 5)] {
            let mut colorings = vec![vec![0; 12]; family.len() as usize];
            colorings.iter_mut().zip(0..).for_each(|(colors, index)| family.paint(index, colors));
            assert!(colorings.iter().flatten().all(|&color| color < palette));
            assert_all_covered(&colorings, &mut Vec::new(), 12, needed);
        }
    }

    #[test]
    fn size_grows_like_a_logarithm() {
        let control = Control::default();
        let len = |size| PerfectFamily::new(size, 4, 4, &mut Meter::new(&control)).unwrap().len();
        assert!(len(1_000_000) <= 8 * len(1000), "{} and {}", len(1000), len(1_000_000));
    }

    #[test]
    fn values_fit_a_byte_and_the_size_a_word_at_the_limits() {
        let control = Control::default();
        let family =
            PerfectFamily::new(MAX_VERTICES, MAX_NEEDED, MAX_NEEDED, &mut Meter::new(&control)).unwrap();
        assert!(family.base <= 256 && family.len() < 1 << 50);
    }
}
