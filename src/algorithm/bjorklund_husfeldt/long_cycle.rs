//! The subroutine: Gabow and Nie's Corollary 4.1, held to polynomial time.

use std::ops::RangeInclusive;

use crate::algorithm::color_coding::ColorCoding;
use crate::algorithm::gabow_nie::GabowNie;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Halt, Meter, Step};
use crate::structure::core::Core;

/// Corollary 4.1 asks for paths of about 4k edges, less this many.
const PATH_SHORTFALL: usize = 15;

/// Colour-coding takes about (2e)ʲ steps an arc for paths of j edges, times what does not depend on j.
const STEPS_GROWTH: u64 = 6;
const STEPS_PER_ARC: u64 = 1 << 16;

/// The values of k for which 2<sup>O(k)</sup> is polynomial, and no path is too long for colour-coding.
pub(super) fn values_of_k(vertex_count: usize) -> RangeInclusive<usize> {
    3..=(vertex_count.ilog2() as usize + PATH_SHORTFALL) / 4
}

/// A cycle of at least `k` edges that begins with vertex 0.
pub(super) fn through_first_vertex(adjacency: &Adjacency, k: usize, meter: &mut Meter) -> Step<Found> {
    let growth = STEPS_GROWTH.saturating_pow((4 * k).saturating_sub(PATH_SHORTFALL) as u32);
    let budget = growth.saturating_mul(STEPS_PER_ARC * adjacency.arc_count() as u64);
    by_monien_or_colors(adjacency, k, budget, meter)
}

/// Monien's j! is not polynomial for j = log n, so after `budget` steps colour-coding takes over.
fn by_monien_or_colors(adjacency: &Adjacency, k: usize, budget: u64, meter: &mut Meter) -> Step<Found> {
    let lengths = Lengths::between(k, adjacency.vertex_count());
    if lengths.is_empty() || adjacency.successors(0).len() < 2 {
        return Ok(None);
    }
    let blocks = Core::of(adjacency, CycleSpec { lengths, through: Some(0) }, meter)?;
    let search = |form: GabowNie, meter: &mut Meter| form.long_cycle_through_roots(&blocks, k, meter);
    let cycle = match meter.within(budget, |meter| search(GabowNie::default(), meter))? {
        Some(cycle) => cycle,
        None => match search(GabowNie::default().paths_by(ColorCoding), meter) {
            Err(Halt::Missed) => None,
            cycle => cycle?,
        },
    };
    Ok(cycle.map(|cycle| {
        let mut cycle = blocks.lift(cycle);
        let first = cycle.iter().position(|&vertex| vertex == 0).expect("the cycle is through vertex 0");
        cycle.rotate_left(first);
        cycle
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::UnGraph;
    use crate::query::answers::Cycle;
    use crate::search::Control;
    use crate::vertex::MAX_VERTICES;

    #[test]
    fn k_grows_with_the_logarithm() {
        assert_eq!([3, 31, 32, 10_000, MAX_VERTICES].map(values_of_k), [3..=4, 3..=4, 3..=5, 3..=7, 3..=10]);
    }

    /// No graph of a test's size takes Monien past the real budget.
    #[test]
    fn color_coding_takes_over_when_the_budget_is_spent() {
        let control = Control::default();
        let length = |graph: &UnGraph, k, budget| {
            let cycle = by_monien_or_colors(graph.adjacency(), k, budget, &mut Meter::new(&control)).unwrap();
            cycle
                .inspect(|cycle| assert_eq!(cycle[0], 0))
                .map(|cycle| Cycle::new(graph, cycle).unwrap().len())
        };
        let hubs = UnGraph::from_edges((2..60).flat_map(|spoke| [(0, spoke), (1, spoke)])).unwrap();
        for budget in [0, u64::MAX] {
            assert_eq!([4, 5].map(|k| length(&hubs, k, budget)), [Some(4), None]);
            for chord in 0..4 {
                let ring = UnGraph::from_edges((0..8).map(|i| (i, (i + 1) % 8)).chain([(chord, chord + 4)]));
                assert_eq!(length(&ring.unwrap(), 6, budget), Some(8));
            }
        }
    }
}
