//! The limits on weight. Each is turned into one form: a sum over the arcs must be below a bound.

use crate::engine::weights::rest_bound::is_open_ended;
use crate::engine::weights::reweighting;
use crate::graph::{Multigraph, weight};
use crate::search::edge_conditions::{CLEAR, EdgeConditions};
use crate::search::{Meter, Problem, Step};
use crate::structure::core::Core;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::EdgeId;

const PASSES_TO_REWEIGHT: u64 = 16;

#[derive(Clone, Copy)]
pub(super) enum Measure {
    Weight,
    /// For a weight to stay above.
    Negated,
    /// For a mean to stay below.
    Less(f64),
}

impl Measure {
    /// The least value among parallel edges whose weights go from `least` to `greatest`.
    #[inline]
    pub(super) fn of(self, network: Multigraph, [least, greatest]: [f64; 2]) -> f64 {
        let value = |weight: f64| network.widened([weight::at_most(weight); 2])[0];
        match self {
            Self::Weight => value(least),
            Self::Negated => value(-greatest),
            Self::Less(mean) => value(least) - mean,
        }
    }
}

pub(super) struct WeightLimit {
    pub(super) measure: Measure,
    pub(super) core: WeightedCore,
    /// For each edge of a cycle, more than rounding and tolerance can come to.
    pub(super) clearance: f64,
    /// False for cycles in time order, whose root is not their least vertex.
    pub(super) bounds_rest: bool,
}

impl WeightLimit {
    /// The first is the one that guides the walk.
    pub(super) fn all(
        core: &Core,
        problem: &Problem,
        conditions: &EdgeConditions,
        meter: &mut Meter,
    ) -> Step<Vec<Self>> {
        let measures = [
            (conditions.mean_below < f64::INFINITY).then_some(Measure::Less(conditions.mean_below)),
            (conditions.below < f64::INFINITY || problem.want().ranks_by_weight()).then_some(Measure::Weight),
            (conditions.above > f64::NEG_INFINITY).then_some(Measure::Negated),
        ];
        let (network, is_timed, mut limits) =
            (conditions.network, conditions.time_order.is_some(), Vec::new());
        for measure in measures.into_iter().flatten() {
            let value = |lightest: EdgeId| {
                let best = match measure {
                    Measure::Negated => network.bundle(Some(lightest)).last().unwrap_or(lightest),
                    _ => lightest,
                };
                measure.of(network, [network.weight(best); 2])
            };
            let mut core = WeightedCore::weighing(core.clone(), problem, &value, meter)?;
            let greatest_size =
                |core: &WeightedCore| core.weights().iter().fold(0.0, |size, weight| weight.abs().max(size));
            let mut size = greatest_size(&core);
            // In time order, a step's value is not that of its arc. And reweighting only helps to prune the tables of lightest
            // walks, which does not pay for a single one.
            let has_one_table = core.roots().len() == 1 && !core.is_for_paths && !is_open_ended(problem);
            if !is_timed && !has_one_table {
                // With few edges to go, the lightest walks do well enough without.
                let passes = if is_open_ended(problem) { u64::MAX } else { PASSES_TO_REWEIGHT };
                reweighting::reweight(&mut core, passes, meter)?;
                size += greatest_size(&core) + core.offset.abs();
            }
            core.bound_length(problem, meter)?;
            limits.push(Self {
                measure,
                clearance: CLEAR * size,
                bounds_rest: !is_timed || core.is_for_paths,
                core,
            });
        }
        Ok(limits)
    }
}
