//! A negative cycle by Bellman and Ford's labels, with Tarjan's subtree disassembly.

use crate::engine::weights::fixed_point::{self, Scale};
use crate::engine::weights::labeling::Labeling;
use crate::graph::{DiNetwork, Directed};
use crate::query::{Negative, NetworkSpec};
use crate::search::lightest::Best;
use crate::search::network_driver::{self, NetworkCycleOutcome, answers_on_networks};
use crate::search::{Control, Method};

/// A cycle of negative weight anywhere in a directed network, or proof that there is none.
///
/// This is the textbook method of Bellman and Ford, with the *subtree disassembly* that is due to Tarjan.
///
/// Every vertex starts with the label 0, and an arc lowers its head's label to its tail's plus its weight. If that comes
/// to an end, the labels prove that no cycle is negative. Each label hangs in a forest below the vertex that set it, and
/// when one falls, all below it are taken out. If the arc's own tail is among those, the forest path and the arc are a
/// simple negative cycle, seen at the moment that it forms.
///
/// # Cost
/// O(nm) time in the worst case, and usually a few passes over the edges. O(n + m) memory, on one thread.
///
/// # Departures from the textbook
/// Labels are 128-bit integers, so that no sum is rounded. For that each weight gets its share of the
/// [tolerance](crate::Network#rounding), and is rounded up by less than 2⁻⁸⁶·n times the size of the most negative one.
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

answers_on_networks!(BellmanFord::negative for Directed: Negative);

impl BellmanFord {
    pub(crate) fn negative(
        self,
        network: &DiNetwork,
        spec: NetworkSpec,
        control: &Control,
    ) -> NetworkCycleOutcome {
        let outcome = network_driver::best_cycle(
            network,
            spec,
            control,
            Method::BellmanFord,
            |network, _, best, meter| {
                if best.weight < 0.0 {
                    return Ok(());
                }
                let scale =
                    Scale::below(0.0, &network.table.weights, network.adjacency.vertex_count(), meter)?;
                let weights =
                    fixed_point::arc_weights(network, meter, |weight| scale.fix_with_tolerance(weight))?;
                if let Some((cycle, weight)) =
                    Labeling::new(network.adjacency.forward(), &weights, 0).next_cycle(meter)?
                {
                    *best = Best::new(scale.float(weight), cycle);
                }
                Ok(())
            },
        )?;
        // The driver falls back on the lightest loop.
        Ok(outcome.map(|cycle| cycle.filter(|cycle| cycle.len() > 1 || cycle.weight() < 0.0)))
    }
}
