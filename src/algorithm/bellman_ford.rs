//! A negative cycle by Bellman and Ford's labels, with Tarjan's subtree disassembly.

use crate::engine::weights::fixed_point::{self, Scale};
use crate::engine::weights::labeling::Labeling;
use crate::error::Error;
use crate::query::Negative;
use crate::query::findings::{Best, Findings};
use crate::query::request::Request;
use crate::search::driver::Solver;
use crate::search::solver::answers;
use crate::search::{Conditions, Meter, Method, Problem, Step};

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
        let scale = Scale::below(0.0, &network.table.weights, graph.vertex_count(), meter)?;
        let weights = fixed_point::arc_weights(network, meter, |weight| scale.fix_with_tolerance(weight))?;
        if let Some((cycle, weight)) = Labeling::new(graph.forward(), &weights, 0).next_cycle(meter)? {
            findings.best = Best::new(scale.float(weight), cycle);
        }
        Ok(())
    }
}
