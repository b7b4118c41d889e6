//! The least mean by one run of falling labels, where that is quick.

use crate::engine::weights::fixed::Fixed;
use crate::engine::weights::labeling::Labeling;
use crate::engine::weights::scale::{self, Scale};
use crate::engine::weights::wide::Wide;
use crate::graph::Multigraph;
use crate::query::findings::{Best, Findings};
use crate::search::{Halt, Meter, Method, Problem, Step};

/// The passes over the network that the labels get.
const PASSES: u64 = 32;

pub(crate) fn by_labels(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::BellmanFord);
    let searches = [lower_labels::<i128>, lower_labels::<Wide>];
    scale::least_mean(problem.network()?, &mut findings.best, meter, searches)
}

/// With the best mean so far taken off every arc, a negative cycle is a better one. The labels need not start again
/// after it, and unlike Howard's values they stay local.
fn lower_labels<F: Fixed>(network: Multigraph, scale: Scale, best: &mut Best, meter: &mut Meter) -> Step<()> {
    let weights = scale::arc_weights(network, meter, |weight| scale.fix::<F>(weight))?;
    let above_all = F::of(scale.fix::<F>(f64::INFINITY)) + F::of(F::weight(1, 0));
    let mut labeling = Labeling::new(network.adjacency.forward(), &weights, above_all);
    let size = (network.adjacency.arc_count() + network.adjacency.vertex_count()) as u64;
    let end = meter.within(PASSES * size, |meter| {
        while let Some((cycle, weight)) = labeling.next_cycle(meter)? {
            let mean = weight.divided_by(cycle.len());
            if mean < labeling.discount {
                labeling.discount = mean;
                scale::offer_mean(network, cycle, best);
            }
        }
        Ok(())
    });
    end?.ok_or(Halt::Declined)
}
