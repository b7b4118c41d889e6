//! What `driver` is to graphs. An algorithm sees only the lightest of parallel edges, and returns plain vertices.

use super::driver::{self, Found};
use super::lightest::Best;
use super::{Control, Meter, Method, Outcome, Step};
use crate::error::Error;
use crate::graph::{Direction, Multigraph, Network};
use crate::query::network::answers::{NetworkCycle, NetworkPath};
use crate::query::{CycleSpec, NetworkSpec, PathSpec};
use crate::vertex::Vertex;

pub(crate) type NetworkCycleOutcome = Result<Outcome<Option<NetworkCycle>>, Error>;
pub(crate) type NetworkPathOutcome = Result<Outcome<Option<NetworkPath>>, Error>;

/// As `driver::answers`, by a method that takes `(network, spec, control)`.
macro_rules! answers_on_networks {
    ($algorithm:ident::$method:ident for any: $($query:ty),+ $(,)?) => {
        $(impl<'n, D: $crate::Direction> $crate::Algorithm<$crate::query::OnNetwork<'n, $query, D>, D> for $algorithm {
            answers_on_networks!(@solve $method, $crate::query::OnNetwork<'n, $query, D>, D);
        })+
    };
    ($algorithm:ident::$method:ident for $direction:ty: $query:ty) => {
        impl<'n> $crate::Algorithm<$crate::query::OnNetwork<'n, $query, $direction>, $direction> for $algorithm {
            answers_on_networks!(@solve $method, $crate::query::OnNetwork<'n, $query, $direction>, $direction);
        }
    };
    (@solve $method:ident, $pair:ty, $direction:ty) => {
        fn solve(
            &self,
            _: &$crate::Graph<$direction>,
            query: &$pair,
            control: &$crate::Control,
        ) -> Result<$crate::Outcome<<$pair as $crate::Query>::Answer>, $crate::Error> {
            self.$method(query.network(), query.spec(), control)
        }
    };
}
pub(crate) use answers_on_networks;

/// The vertices of the cycles that an `Adjacency` cannot show: loops, and then pairs of parallel undirected edges.
pub(crate) fn short_rings<D: Direction>(
    network: &Network<D>,
    spec: CycleSpec,
    meter: &mut Meter,
) -> Step<Vec<ShortRing>> {
    let multigraph = network.multigraph();
    let mut rings: Vec<ShortRing> =
        spec.loops(network.graph()).iter().map(|&vertex| ShortRing([vertex; 2])).collect();
    if !D::IS_DIRECTED && multigraph.has_parallels() && spec.lengths.contains(2) {
        for from in spec.through.map_or(multigraph.adjacency.vertices(), |vertex| vertex..vertex + 1) {
            let neighbors = multigraph.adjacency.successors(from);
            meter.tick(neighbors.len() + 1)?;
            for (&to, &edge) in neighbors.iter().zip(multigraph.lightest_from(from)) {
                if (from < to || spec.through.is_some()) && multigraph.next_parallel(edge).is_some() {
                    rings.push(ShortRing([from, to]));
                }
            }
        }
    }
    Ok(rings)
}

/// The two ends of a loop or of parallel edges.
pub(crate) struct ShortRing([Vertex; 2]);

impl ShortRing {
    pub(crate) fn vertices(&self) -> &[Vertex] {
        &self.0[usize::from(self.0[0] == self.0[1])..]
    }
}

/// Answers with the lightest cycle on the vertices that `search` leaves in its third argument, which begins as the
/// lightest of the `short_rings`. `search` gets lengths as in `driver::any_cycle`.
pub(crate) fn best_cycle<D: Direction>(
    network: &Network<D>,
    spec: NetworkSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(Multigraph, CycleSpec, &mut Best, &mut Meter) -> Step<()>,
) -> NetworkCycleOutcome {
    spec.validate(network)?;
    let (multigraph, mut meter, mut best) = (network.multigraph(), Meter::new(control), Best::NONE);
    let narrowed = spec.cycles.beyond_loops(network.graph());
    control.note_method(if narrowed.is_some() { method } else { Method::Bounds });
    let end = short_rings(network, spec.cycles, &mut meter).and_then(|rings| {
        for ring in &rings {
            meter.tick(8)?;
            let weight = multigraph.weight_around(ring.vertices());
            if weight < best.weight {
                best = Best::new(weight, ring.vertices().to_vec());
            }
        }
        narrowed.map_or(Ok(()), |spec| search(multigraph, spec, &mut best, &mut meter))
    });
    meter.conclude(lightest_on(multigraph, best.found, &spec), end)
}

/// The lightest cycle that visits the vertices of `ring` in order.
pub(crate) fn lightest_on(network: Multigraph, ring: Found, spec: &NetworkSpec) -> Option<NetworkCycle> {
    let (ring, mut cycle) = (ring?, NetworkCycle::blank());
    cycle.refill(network, ring[0], network.lightest_around(&ring), spec);
    Some(cycle)
}

/// Answers with the lightest path on the vertices that `search` leaves. It gets what `driver::any_path` gives.
pub(crate) fn best_path<D: Direction>(
    network: &Network<D>,
    spec: PathSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(Multigraph, PathSpec, &mut Best, &mut Meter) -> Step<()>,
) -> NetworkPathOutcome {
    let multigraph = network.multigraph();
    let outcome = driver::best_path(network.graph(), spec, control, method, |_, spec, found, meter| {
        let mut best = Best::NONE;
        let end = search(multigraph, spec, &mut best, meter);
        *found = best.found;
        end
    })?;
    Ok(outcome.map(|path| {
        let path = path?;
        let edge_ids = path.edges().map(|(from, to)| multigraph.lightest(from, to)).collect();
        Some(NetworkPath::trusted(multigraph, path, edge_ids))
    }))
}
