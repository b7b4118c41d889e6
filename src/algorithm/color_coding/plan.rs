//! Which colourings the subset table is run on.

use super::color::{colorful_chance, trials};
use super::colorings::Colorings;
use super::greedy::{MAX_NEEDED, set_count};
use super::mode::Mode;
use super::table::{MAX_COLORS, WORD_COLORS};
use crate::graph::Adjacency;
use crate::search::{Meter, Step};

/// For larger sets, building a perfect family takes longer than one table in which every vertex has its own colour.
const MAX_NEEDED_FOR_SMALL_FAMILY: usize = 6;

/// From this palette on, a table that fills up is slow enough to be worth avoiding.
const WIDE_PALETTE: usize = 14;
const SCOUTS: u64 = 3;

/// The greatest length for the derandomised search among `size` coloured vertices, if that sets a limit.
pub(super) fn derandomized_limit(size: usize) -> Option<usize> {
    // A path with free ends has one more coloured vertex than it has edges.
    (size > MAX_COLORS).then_some(MAX_NEEDED - 1)
}

/// Colourings of `size` vertices of `adjacency`, in one of which `needed` given vertices all differ: surely if
/// derandomised, and otherwise but for `miss_probability`.
pub(super) fn colorings(
    mode: Mode,
    adjacency: &Adjacency,
    size: usize,
    needed: usize,
    miss_probability: f64,
    meter: &mut Meter,
) -> Step<Colorings> {
    // Colours that fit in one word are free. Each further one doubles the table, but saves trials.
    let narrowest = needed.max(WORD_COLORS).min(size);
    let count = |palette, miss_probability| trials(colorful_chance(needed, palette), miss_probability);
    let words = |palette| words_per_vertex(needed, palette) as f64;
    // Giving every vertex its own colour takes one table, which costs no more than there are paths. Every other
    // colouring costs at least a step for each vertex.
    let distinct_beats = |palette, count: u64| {
        let branching = branching(adjacency);
        words(size) <= count as f64 * words(palette)
            || (0..needed).fold(1.0, |paths, _| paths * branching) <= count as f64 * size as f64
    };
    let colorings = match mode {
        Mode::Random => {
            let cost = |palette| count(palette, miss_probability) as f64 * words(palette);
            let costs = (narrowest..=size.min(MAX_COLORS)).map(|palette| (cost(palette) as u128, palette));
            let palette = costs.min().map_or(narrowest, |(_, palette)| palette);
            let count = count(palette, miss_probability);
            if size <= MAX_COLORS && distinct_beats(palette, count) {
                Colorings::distinct(size)
            } else {
                Colorings::random(size, palette, count, meter.control())
            }
        }
        Mode::Derandomized => {
            let family_size = || count(narrowest, 1.0 / set_count(size, needed) as f64);
            if size <= MAX_COLORS
                && (needed > MAX_NEEDED_FOR_SMALL_FAMILY || distinct_beats(narrowest, family_size()))
            {
                Colorings::distinct(size)
            } else {
                Colorings::perfect(size, needed, narrowest, meter)?
            }
        }
    };
    // Where answers are common, a large palette fills its table long before it finds one, so try a small one first.
    let is_wide = colorings.palette() >= WIDE_PALETTE.max(narrowest + 1);
    Ok(if is_wide { colorings.with_scouts(SCOUTS, narrowest) } else { colorings })
}

/// In how many ways a path can go on from the end of an average arc.
fn branching(adjacency: &Adjacency) -> f64 {
    let ways_through =
        |vertex| adjacency.predecessors(vertex).len() as f64 * adjacency.successors(vertex).len() as f64;
    let ways_on = adjacency.vertices().map(ways_through).sum::<f64>() / adjacency.arc_count() as f64;
    if adjacency.is_directed() { ways_on } else { ways_on - 1.0 }
}

/// The most words of the table that sets of up to `needed` colours can fill at one vertex.
fn words_per_vertex(needed: usize, palette: usize) -> u64 {
    let high_colors = palette.saturating_sub(WORD_COLORS) as u64;
    let mut sets_of_size = 1;
    let larger_sets = (0..high_colors.min(needed as u64)).map(|size| {
        sets_of_size = sets_of_size * (high_colors - size) / (size + 1);
        sets_of_size
    });
    1 + larger_sets.sum::<u64>()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Control;

    #[test]
    fn takes_the_palette_and_count_that_cost_least() {
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        let mut shape = |mode, size: u32, degree: u32, needed| {
            let arcs = (0..size).flat_map(|from| (1..=degree).map(move |step| (from, (from + step) % size)));
            let adjacency = Adjacency::from_edges(size as usize, true, &Vec::from_iter(arcs));
            let colorings = colorings(mode, &adjacency, size as usize, needed, 1e-9, meter).unwrap();
            (colorings.palette(), colorings.all(meter).len() as u64)
        };
        for mode in [Mode::Random, Mode::Derandomized] {
            assert_eq!(shape(mode, 5, 4, 5), (5, 1));
            assert_eq!(shape(mode, 9, 8, 6), (9, 1));
            assert_eq!(shape(mode, 30, 29, 20), (30, 1 + SCOUTS));
            assert_eq!(shape(mode, 30, 2, 5), (30, 1 + SCOUTS));
            assert_eq!(shape(mode, 30, 29, 5).0, 6);
        }
        assert_eq!(shape(Mode::Random, 100, 2, 5), (6, 214));
        assert_eq!(shape(Mode::Random, 100, 2, 10).0, 12);
    }
}
