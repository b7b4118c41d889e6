//! A negative cycle by Bellman and Ford's labels, with Tarjan's subtree disassembly.

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::weights::fixed::Fixed;
use crate::engine::weights::labeling::Labeling;
use crate::engine::weights::rounds::{self, Ending};
use crate::engine::weights::scale::{self, Scale, with_bits};
use crate::error::Error;
use crate::graph::{Multigraph, weight};
use crate::query::Negative;
use crate::query::findings::{Best, Findings};
use crate::query::request::Request;
use crate::search::{Conditions, Meter, Method, Problem, Step};

/// A cycle of negative weight anywhere in a directed network, or proof that there is none.
///
/// This is the textbook method of Bellman and Ford, with the *subtree disassembly* that is due to Tarjan.
///
/// Every vertex starts with the label 0, and an arc lowers its head's label to its tail's plus its weight. If that comes
/// to an end, the labels prove that no cycle is negative. The first rounds go over the vertices in order, and look for a cycle
/// among the arcs that set the labels. If some 16 passes do not settle it, each label then hangs in a forest below the vertex
/// that set it, and when one falls, all below it are taken out. If the arc's own tail is among those, the forest path and the
/// arc are a simple negative cycle, seen at the moment that it forms.
///
/// # Cost
/// O(nm) time in the worst case, and usually a few passes over the edges. O(n + m) memory, on one thread.
///
/// # Departures from the textbook
/// Labels are integers, so that no sum is rounded, and each weight gets its share of the
/// [tolerance](crate::Network#rounding). They have 64 bits, or 128, or else 2,240 where the weights differ in size by more
/// than about 10¹²; the search is then some ten times slower. A huge positive weight does not count for that.
///
/// ```
/// use cyclefind::{DiNetwork, algorithm::BellmanFord, query::Negative};
///
/// // 0 <-> 1 <-> 2
/// let network = DiNetwork::from_edges([(0, 1, 0.5), (1, 0, -0.5), (1, 2, 2.0), (2, 1, -3.0)])?;
/// let cycle = network.search(Negative).using(BellmanFord).run()?.into_proved()?.unwrap();
/// assert_eq!((cycle.vertices(), cycle.weight()), (&[1, 2][..], -1.0));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BellmanFord;

answers!(BellmanFord for Directed: Negative);

impl Solver for BellmanFord {
    fn method(&self) -> Method {
        Method::BellmanFord
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::NONE)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (network, graph) = (problem.network()?, problem.graph());
        let scale = Scale::below(0.0, &network.table.magnitudes, graph.vertex_count());
        findings.best = with_bits!(scale.bits_for_paths(), negative_cycle(network, scale, meter))?;
        Ok(())
    }
}

fn negative_cycle<F: Fixed>(network: Multigraph, scale: Scale, meter: &mut Meter) -> Step<Best> {
    let weights = scale::arc_weights(network, meter, |weight| scale.fix::<F>(weight::at_most(weight)))?;
    let lists = network.adjacency.forward();
    let cycle = match rounds::relax::<F>(lists, &weights, meter)? {
        Ending::NegativeCycle(cycle) => Some(cycle),
        Ending::NoNegativeCycle => None,
        Ending::Unsettled(labels) => Labeling::new(lists, &weights, F::ZERO)
            .with_labels(labels)
            .next_cycle(meter)?
            .map(|(cycle, _)| cycle),
    };
    Ok(cycle.map_or_else(Best::default, |cycle| Best::new(network.weight_around(&cycle), cycle)))
}
