//! The answers for each vertex, edge and component.

use std::collections::{BTreeMap, BTreeSet};

use cyclefind::query::*;
use cyclefind::{Counts, Directed, Direction, Undirected, Vertex};

use super::case::{Case, by_length, distinct};
use super::oracle::Route;
use super::{Witness, for_each_case, on_cycles};

/// The number of cycles for each place and length.
type Tally<P> = BTreeMap<(P, usize), u64>;

fn tally<'c, P: Ord + Copy>(places: impl Iterator<Item = (P, &'c Counts)>) -> Tally<P> {
    let mut tally = Tally::new();
    for (place, counts) in places {
        assert!(counts.total() > 0 && counts.complete_up_to().is_none(), "{counts:?}");
        counts.iter().for_each(|(length, count)| *tally.entry((place, length)).or_default() += count);
    }
    tally
}

/// For each place that is on any of `cycles`, those that it is on.
fn by_place<P: Ord>(cycles: &[Route], places: impl Fn(&Route) -> BTreeSet<P>) -> BTreeMap<P, Vec<&Route>> {
    let mut groups = BTreeMap::<P, Vec<_>>::new();
    for cycle in cycles {
        places(cycle).into_iter().for_each(|place| groups.entry(place).or_default().push(cycle));
    }
    groups
}

fn expected_tally<P: Ord + Copy>(groups: &BTreeMap<P, Vec<&Route>>, max: usize) -> Tally<P> {
    let mut tally = Tally::new();
    for (&place, cycles) in groups {
        let counts = by_length(&distinct(cycles.iter().copied().filter(|cycle| cycle.len() <= max)));
        tally.extend(counts.into_iter().map(|(length, count)| ((place, length), count)));
    }
    tally
}

fn pairs(case: &Case, cycle: &Route) -> BTreeSet<(Vertex, Vertex)> {
    cycle.edges.iter().map(|&edge| case.pair_of(edge)).collect()
}

macro_rules! assert_places {
    ($subject:expr, $case:ident, $auto:ident, $cycles:ident) => {
        macro_rules! ask {
            ($query:expr) => {
                $subject.search($query).using($auto).run().unwrap().into_proved().unwrap()
            };
        }
        let at_vertices = by_place($cycles, |cycle| cycle.vertices.iter().copied().collect());
        let at_edges = by_place($cycles, |cycle| pairs($case, cycle));

        let max = 2 * $case.length + 1;
        macro_rules! assert_tally {
            ($per:ident, $groups:ident) => {
                let query = || on_cycles(Where::new(Count(max)), $case).$per();
                let (whole, expected) = (ask!(query()), expected_tally(&$groups, max));
                assert!(whole.iter().is_sorted_by(|one, next| one.0 < next.0));
                assert_eq!(tally(whole.iter()), expected, stringify!($per));
                let shards = [0, 1, 2].map(|index| ask!(query().shard(index, 3)));
                assert_eq!(tally(shards.iter().flat_map(|shard| shard.iter())), expected, "shards");
            };
        }
        assert_tally!(per_vertex, at_vertices);
        assert_tally!(per_edge, at_edges);

        let found = ask!(on_cycles(Where::new(ShortestPerEdge), $case));
        assert_eq!(
            Vec::from_iter(found.iter().map(|(edge, cycle)| (*edge, Some(cycle.len())))),
            Vec::from_iter(
                at_edges.iter().map(|(&edge, on)| (edge, on.iter().map(|cycle| cycle.len()).min()))
            )
        );
        for (edge, cycle) in found.iter().map(|(edge, cycle)| (edge, cycle.among($cycles))) {
            assert!(pairs($case, cycle).contains(edge), "{cycle:?} misses {edge:?}");
            let is_standard = cycle.is_standard($case.through.first().copied(), $case.is_directed);
            assert!(is_standard || $case.window.is_some(), "{cycle:?}");
        }

        let components = $case.components();
        let members =
            |least| Vec::from_iter((0..$case.vertex_count).filter(|&v| components[v as usize] == least));
        let cyclic = BTreeSet::from_iter(at_vertices.keys().map(|&vertex| components[vertex as usize]));
        assert_eq!(
            ask!(on_cycles(Where::new(CyclicComponents), $case)),
            Vec::from_iter(cyclic.into_iter().map(members))
        );
    };
}

fn on_graphs<D: Direction>() {
    for_each_case::<D>(false, |case, network, auto, [cycles, ..]| {
        assert_places!(network.graph(), case, auto, cycles);
    });
}

fn on_networks<D: Direction>() {
    for_each_case::<D>(true, |case, network, auto, [cycles, ..]| {
        assert_places!(network, case, auto, cycles);
    });
}

#[test]
fn digraphs() {
    on_graphs::<Directed>();
}

#[test]
fn undirected_graphs() {
    on_graphs::<Undirected>();
}

#[test]
fn directed_networks() {
    on_networks::<Directed>();
}

#[test]
fn undirected_networks() {
    on_networks::<Undirected>();
}
