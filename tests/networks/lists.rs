//! The paths of a network, and the shards of its lists and counts.

use cyclefind::query::{Count, CountPaths};
use cyclefind::{Counts, Directed, Direction, EdgeId, Undirected};

use crate::oracle::Oracle;
use crate::{network, random_edges};

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

fn sum(parts: impl Iterator<Item = Counts>) -> Counts {
    let mut sum = Counts::default();
    parts.for_each(|part| part.iter().for_each(|(length, count)| sum.add(length, count).unwrap()));
    sum
}

fn counts_of(routes: &[Vec<EdgeId>]) -> Counts {
    let mut counts = Counts::default();
    routes.iter().for_each(|edges| counts.add(edges.len(), 1).unwrap());
    counts
}

#[test]
fn paths_are_the_oracles() {
    fn check<D: Direction>(seed: u32) {
        let count = 2 + seed % 6;
        let edges = random_edges(seed.into(), count, 1 + seed % 14, -2, 10);
        let (network, oracle) = (network::<D>(count, &edges), Oracle::new(count, &edges, D::IS_DIRECTED, 4));
        let routes = || oracle.paths.iter().filter(|route| route.len() > 0);
        for path in network.paths(..=4).map(Result::unwrap) {
            let given = (path.vertices(), path.edge_ids(), path.weight());
            assert!(routes().any(|route| (&route.vertices[..], &route.edges[..], route.weight) == given));
        }
        let free = routes().filter(|route| D::IS_DIRECTED || route.vertices[0] < route.vertices[route.len()]);
        let free = sorted(free.map(|route| route.edges.clone()));
        assert_eq!(sorted(network.paths(..=4).map(|path| path.unwrap().edge_ids().to_vec())), free);
        assert_eq!(network.find(CountPaths(4)).unwrap(), counts_of(&free));

        let fixed = routes().filter(|route| (route.vertices[0], route.vertices[route.len()]) == (1, 0));
        let fixed = sorted(fixed.map(|route| route.edges.clone()));
        let listed = (0..3).flat_map(|index| network.paths(..=4).from(1).to(0).shard(index, 3));
        assert_eq!(sorted(listed.map(|path| path.unwrap().edge_ids().to_vec())), fixed);
        let counted = (0..3).map(|index| network.find(CountPaths(4).from(1).to(0).shard(index, 3)).unwrap());
        assert_eq!(sum(counted), counts_of(&fixed));
    }
    for seed in 0..200 {
        check::<Directed>(seed);
        check::<Undirected>(seed);
    }
}

#[test]
fn shards_of_cycles_together_are_the_whole() {
    macro_rules! check {
        ($network:ident $(.$restriction:ident($value:expr))*) => {
            let list = || $network.cycles(..=7)$(.$restriction($value))*;
            let whole = sorted(list().map(|cycle| cycle.unwrap().edge_ids().to_vec()));
            let parts = (0..3).flat_map(|index| list().shard(index, 3));
            assert_eq!(sorted(parts.map(|cycle| cycle.unwrap().edge_ids().to_vec())), whole);
            let counted = (0..3).map(|index| $network.find(Count(7)$(.$restriction($value))*.shard(index, 3)).unwrap());
            assert_eq!(sum(counted), counts_of(&whole));
        };
    }
    for seed in 0..60 {
        let edges = random_edges(seed, 8, 10 + seed as u32 % 16, -3, 10);
        let (directed, undirected) = (network::<Directed>(8, &edges), network::<Undirected>(8, &edges));
        check!(directed);
        check!(undirected);
        check!(undirected.through(0));
        check!(undirected.below(12.0));
        check!(directed.below(9.0).through(1));
        check!(directed.window(6.0));
    }
}
