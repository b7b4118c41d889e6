//! Chooses among the methods for networks.

mod entry;
mod least_mean;
mod lightest;

use super::{Auto, listed_counts, shortest};
use crate::algorithm::BellmanFord;
use crate::engine::listing::cycle_source::NetworkCycleSource;
use crate::engine::listing::path_source::NetworkPathSource;
use crate::graph::{DiNetwork, Directed, Direction, Network};
use crate::query::network::answers::NetworkCycle;
use crate::query::{
    Count, CountPaths, LeastMean, Lengths, Lightest, LightestPath, Negative, NetworkSpec, PathSpec,
    Restricted, Shard, Sharded, Shortest, Through, WithEnds,
};
use crate::search::driver::CountOutcome;
use crate::search::network_driver::{self, NetworkCycleOutcome, NetworkPathOutcome, answers_on_networks};
use crate::search::{Control, Meter, Method, Step};

answers_on_networks!(Auto::lightest for any: Lightest, Restricted<Lightest>);
answers_on_networks!(Auto::lightest_path for any: LightestPath, WithEnds<LightestPath>);
answers_on_networks!(Auto::negative for Directed: Negative);
answers_on_networks!(Auto::least_mean for Directed: LeastMean);
answers_on_networks!(Auto::shortest_by_edges for any: Shortest, Through<Shortest>, Restricted<Shortest>);
answers_on_networks!(Auto::count_by_edges for any: Count, Through<Count>, Restricted<Count>);
answers_on_networks!(Auto::count_shard_by_edges for any: Sharded<Count>, Sharded<Through<Count>>, Sharded<Restricted<Count>>);
answers_on_networks!(Auto::count_paths_by_edges for any: CountPaths, WithEnds<CountPaths>);
answers_on_networks!(Auto::count_path_shard_by_edges for any: Sharded<CountPaths>, Sharded<WithEnds<CountPaths>>);

impl Auto {
    fn lightest<D: Direction>(
        self,
        network: &Network<D>,
        spec: NetworkSpec,
        control: &Control,
    ) -> NetworkCycleOutcome {
        network_driver::best_cycle(network, spec, control, Method::Bounds, lightest::cycle)
    }

    fn lightest_path<D: Direction>(
        self,
        network: &Network<D>,
        spec: PathSpec,
        control: &Control,
    ) -> NetworkPathOutcome {
        network_driver::best_path(network, spec, control, Method::Backtracking, lightest::path)
    }

    fn negative(self, network: &DiNetwork, spec: NetworkSpec, control: &Control) -> NetworkCycleOutcome {
        BellmanFord.negative(network, spec, control)
    }

    fn least_mean(self, network: &DiNetwork, spec: NetworkSpec, control: &Control) -> NetworkCycleOutcome {
        network_driver::best_cycle(network, spec, control, Method::BellmanFord, |network, _, best, meter| {
            least_mean::find(network, best, meter)
        })
    }

    fn shortest_by_edges<D: Direction>(
        self,
        network: &Network<D>,
        spec: NetworkSpec,
        control: &Control,
    ) -> NetworkCycleOutcome {
        spec.validate(network)?;
        let (mut meter, mut best) = (Meter::new(control), None);
        let search = if spec.is_plain() { shortest_of_all } else { shortest_restricted };
        let end = search(network, spec, &mut best, &mut meter);
        meter.conclude(best, end)
    }

    fn count_by_edges<D: Direction>(
        self,
        network: &Network<D>,
        spec: NetworkSpec,
        control: &Control,
    ) -> CountOutcome {
        self.count_shard_by_edges(network, (spec, Shard::WHOLE), control)
    }

    fn count_shard_by_edges<D: Direction>(
        self,
        network: &Network<D>,
        (spec, shard): (NetworkSpec, Shard),
        control: &Control,
    ) -> CountOutcome {
        shard.validate().and_then(|()| spec.validate(network))?;
        if spec.is_plain() && !network.multigraph().has_parallels() {
            return self.count_shard(network.graph(), (spec.cycles, shard), control);
        }
        listed_counts::in_stages(
            spec.cycles.lengths.max.min(network.vertex_count()),
            shard,
            control,
            |lengths, meter| {
                NetworkCycleSource::of(network, with_lengths(spec, lengths), shard, meter).map(Some)
            },
        )
    }

    fn count_paths_by_edges<D: Direction>(
        self,
        network: &Network<D>,
        spec: PathSpec,
        control: &Control,
    ) -> CountOutcome {
        self.count_path_shard_by_edges(network, (spec, Shard::WHOLE), control)
    }

    fn count_path_shard_by_edges<D: Direction>(
        self,
        network: &Network<D>,
        (spec, shard): (PathSpec, Shard),
        control: &Control,
    ) -> CountOutcome {
        shard.validate().and_then(|()| spec.validate(network.graph()))?;
        if !network.multigraph().has_parallels() {
            return self.count_path_shard(network.graph(), (spec, shard), control);
        }
        listed_counts::in_stages(
            spec.lengths.max.min(network.vertex_count()),
            shard,
            control,
            |lengths, meter| NetworkPathSource::of(network, PathSpec { lengths, ..spec }, shard, meter),
        )
    }
}

fn with_lengths(spec: NetworkSpec, lengths: Lengths) -> NetworkSpec {
    NetworkSpec { cycles: spec.cycles.with_lengths(lengths), ..spec }
}

fn shortest_of_all<D: Direction>(
    network: &Network<D>,
    spec: NetworkSpec,
    best: &mut Option<NetworkCycle>,
    meter: &mut Meter,
) -> Step<()> {
    meter.control().note_method(Method::Bounds);
    let mut ring = network_driver::short_rings(network, spec.cycles, meter)?
        .first()
        .map(|ring| ring.vertices().to_vec());
    let longer = spec.cycles.beyond_loops(network.graph()).filter(|_| ring.is_none());
    let end = longer
        .map_or(Ok(()), |cycles| shortest::shortest(network.graph().adjacency(), cycles, &mut ring, meter));
    *best = network_driver::lightest_on(network.multigraph(), ring, &spec);
    end
}

/// Allows a quarter more edges each time until there is a cycle, and then halves the gap below it.
fn shortest_restricted<D: Direction>(
    network: &Network<D>,
    spec: NetworkSpec,
    best: &mut Option<NetworkCycle>,
    meter: &mut Meter,
) -> Step<()> {
    meter.control().note_method(Method::Backtracking);
    let mut min = 1;
    loop {
        let max = match best {
            Some(cycle) if min < cycle.len() => min.midpoint(cycle.len() - 1),
            None if min <= network.vertex_count() => min + min / 4,
            _ => return Ok(()),
        };
        // Shorter cycles stay allowed, though there are none, since that makes the bounds cheaper.
        let spec = with_lengths(spec, Lengths::between(1, max));
        match NetworkCycleSource::of(network, spec, Shard::WHOLE, meter)?.first(meter)? {
            Some(cycle) => meter.control().note_best_length(best.insert(cycle).len()),
            None => min = max + 1,
        }
    }
}
