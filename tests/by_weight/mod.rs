//! The heaviest, the lists in order and the cycles of a given weight, with each method on its own against brute force. These run
//! among the unit tests, where rows of the schedule can be switched off.

#[allow(dead_code, unreachable_pub, clippy::duplicate_mod)]
#[path = "../networks/oracle.rs"]
mod oracle;

use cyclefind::query::*;
use cyclefind::{Directed, Direction, Error, Network, Reason, UnNetwork, Undirected, Vertex};
use oracle::{Oracle, Route};
use rand_core::Rng;
use rand_pcg::Pcg32;

use super::Auto;
use crate::search::{Algorithm, Control, Outcome};

/// From, to, weight and time.
type Edge = (Vertex, Vertex, f64, f64);

/// Ties, decimals, both signs, fractions that no power of ten makes whole, and one weight that drowns the others.
const WEIGHTS: [fn(f64) -> f64; 6] = [
    |lot| (lot * 3.0).floor(),
    |lot| (lot * 50.0).floor() / 10.0,
    |lot| (lot * 20.0).floor() - 8.0,
    |lot| lot * 7.0 / 3.0,
    |lot| lot / 3.0 - 0.2,
    |lot| if lot < 0.06 { -1e30 } else { lot },
];

fn random_edges(seed: u64, size: u32, count: u32, weight: fn(f64) -> f64) -> Vec<Edge> {
    let mut random = Pcg32::new(seed, 7);
    let mut edge = |_| {
        let [from, step, lot] = [(); 3].map(|()| random.next_u32());
        let from = from % size;
        (from, (from + 1 + step % (size - 1)) % size, weight(f64::from(lot) / f64::from(u32::MAX)), 0.0)
    };
    [(0, size - 1, 0.0, 0.0)].into_iter().chain((0..count).map(&mut edge)).collect()
}

fn for_small_networks<D: Direction>(mut check: impl FnMut(&Network<D>, &Oracle)) {
    for seed in 0..90 {
        let size = 7 + seed as u32 % 4;
        let edges = random_edges(
            seed,
            size,
            if D::IS_DIRECTED { 3 * size } else { 2 * size - 2 },
            WEIGHTS[seed as usize % 6],
        );
        let network = Network::<D>::from_timed_edges(edges.iter().copied()).unwrap();
        check(&network, &Oracle::new(size, &edges, D::IS_DIRECTED, usize::MAX));
    }
}

/// Asks `Auto` without some rows, and for a limited number of steps, since the rest may prove nothing.
fn ask<'n, Q, D: Direction>(
    network: &'n Network<D>,
    query: Q,
    off: &[&'static str],
    steps: u64,
) -> (Outcome<<OnNetwork<'n, Q, D> as cyclefind::Query>::Answer>, Option<f64>)
where
    OnNetwork<'n, Q, D>: cyclefind::Query,
    Auto: Algorithm<OnNetwork<'n, Q, D>, D>,
{
    let mut control = Control::on_threads(1);
    (control.switched_off, control.settings.step_limit) = (off.to_vec(), Some(steps));
    let outcome = Auto.solve(network.graph(), &OnNetwork::new(network, query), &control).unwrap();
    (outcome, control.last_progress().weight_bound)
}

fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-12 * one.abs().max(1.0)
}

/// Returns the parts of the questions that `rows` alone prove, and for which they find the best.
fn heaviest_by<D: Direction>(rows: &[&str]) -> [f64; 2] {
    let all = [
        "walk-for-gain",
        "tables",
        "covers",
        "patched-covers",
        "along-cover",
        "local-search",
        "subtours",
        "branching-on-covers",
        "acyclic",
    ];
    let off = Vec::from_iter(all.into_iter().filter(|row| !rows.contains(row)));
    let (mut asked, mut proved, mut found) = (0.0, 0.0, 0.0);
    for_small_networks::<D>(|network, oracle| {
        macro_rules! check {
            ($query:expr, $routes:expr, $is_wanted:expr) => {
                let wanted =
                    Vec::from_iter($routes.iter().filter(|route| route.len() > 0).filter($is_wanted));
                let best = wanted.iter().map(|route| route.weight).reduce(f64::max);
                let (outcome, bound) = ask(network, $query, &off, 1 << 18);
                let (is_proved, answer) = (outcome.reason().is_none(), outcome.into_best());
                assert!(
                    answer.iter().all(|answer| wanted.iter().any(|route| route.edges == answer.edge_ids()))
                );
                let is_best = answer
                    .map(|answer| answer.weight())
                    .zip(best)
                    .map_or(best.is_none(), |(own, best)| is_close(own, best));
                assert!(is_best || !is_proved, "{} in {network:?}", stringify!($query));
                assert!(
                    best.is_none_or(|best| bound.is_some_and(|bound| bound >= best || is_close(bound, best)))
                );
                asked += 1.0;
                proved += f64::from(is_proved);
                found += f64::from(is_best);
            };
        }
        check!(Heaviest, oracle.cycles, |_| true);
        check!(Heaviest.through(1).above(1.0), oracle.cycles, |cycle| cycle.vertices.contains(&1)
            && cycle.weight > 1.0 + 1e-12);
        check!(Heaviest.of_length(5..), oracle.cycles, |cycle| cycle.len() >= 5);
        check!(HeaviestPath, oracle.paths, |_| true);
        check!(HeaviestPath.from(0).to_any([0, 2, 3]), oracle.paths, |path| path.vertices[0] == 0
            && [2, 3].contains(&path.vertices[path.len()]));
    });
    [proved / asked, found / asked]
}

#[test]
fn each_exact_method_proves_the_heaviest() {
    for (rows, least) in
        [(&["walk-for-gain"][..], 0.98), (&["tables"], 0.85), (&["covers", "branching-on-covers"], 0.85)]
    {
        for [proved, _] in [heaviest_by::<Directed>(rows), heaviest_by::<Undirected>(rows)] {
            assert!(proved >= least, "{rows:?} prove {proved}");
        }
    }
}

#[test]
fn each_heuristic_mostly_finds_the_heaviest() {
    for (rows, least) in [
        (&["local-search"][..], 0.8),
        (&["covers", "patched-covers"], 0.6),
        (&["covers", "along-cover"], 0.3),
        (&["covers", "subtours"], 0.4),
    ] {
        for [_, found] in [heaviest_by::<Directed>(rows), heaviest_by::<Undirected>(rows)] {
            assert!(found >= least, "{rows:?} find {found}");
        }
    }
}

#[test]
fn the_local_search_comes_near_the_bound_on_dense_networks() {
    fn check<D: Direction>() {
        let network = Network::<D>::from_timed_edges(random_edges(1, 120, 2000, WEIGHTS[3])).unwrap();
        let (outcome, bound) =
            ask(&network, Heaviest, &["walk-for-gain", "patched-covers", "branching-on-covers"], 1 << 23);
        let (cycle, bound) = (outcome.into_best().unwrap(), bound.unwrap());
        let checked = cyclefind::NetworkCycle::new(&network, cycle.vertices()[0], cycle.edge_ids().to_vec());
        assert_eq!(checked.as_ref(), Ok(&cycle));
        assert!((0.9 * bound..=bound).contains(&cycle.weight()), "{} of {bound}", cycle.weight());
    }
    check::<Directed>();
    check::<Undirected>();
}

#[test]
fn the_heaviest_path_of_a_dag_takes_linear_time() {
    for seed in 0..60 {
        let mut edges = random_edges(seed, 9, 20, WEIGHTS[seed as usize % 5]);
        edges.iter_mut().for_each(|edge| (edge.0, edge.1) = (edge.0.min(edge.1), edge.0.max(edge.1)));
        let (network, paths) = (
            Network::<Directed>::from_timed_edges(edges.clone()).unwrap(),
            Oracle::new(9, &edges, true, 9).paths,
        );
        let is_wanted = |path: &&Route| {
            path.len() > 0 && path.vertices[0] < 3 && path.vertices[path.len()].is_multiple_of(2)
        };
        let found = network.find(HeaviestPath.from_any(0..3).to_any([0, 2, 4, 6, 8])).unwrap().unwrap();
        assert!(is_close(
            found.weight(),
            paths.iter().filter(is_wanted).map(|path| path.weight).fold(f64::MIN, f64::max)
        ));
    }
    let steps = (0..50_000).flat_map(|from| [(from, from + 1, 1.0), (from, from + 2, 2.5)]);
    let (outcome, _) = ask(&Network::<Directed>::from_edges(steps).unwrap(), HeaviestPath, &[], 2_000_000);
    assert_eq!(outcome.into_proved().unwrap().unwrap().weight(), 62_501.0);
}

#[test]
fn each_method_finds_cycles_of_a_given_weight() {
    fn check<D: Direction>(off: &[&'static str], least: f64) {
        let (mut possible, mut found) = (0.0, 0.0);
        for_small_networks::<D>(|network, oracle| {
            for (above, below) in [(3.01, 5.01), (8.01, 9.51), (6.01, f64::INFINITY)] {
                let is_wanted = |cycle: &&Route| {
                    cycle.vertices.contains(&2) && above < cycle.weight && cycle.weight < below
                };
                let wanted = Vec::from_iter(oracle.cycles.iter().filter(is_wanted));
                let (outcome, _) = ask(network, AnyCycle.through(2).above(above).below(below), off, 1 << 17);
                assert!(wanted.is_empty() || outcome != Outcome::Proved(None));
                possible += f64::from(!wanted.is_empty());
                if let Some(cycle) = outcome.into_best() {
                    assert!(wanted.iter().any(|route| route.edges == cycle.edge_ids()));
                    found += 1.0;
                }
            }
        });
        assert!(found >= least * possible, "{found} of {possible} without {off:?}");
    }
    for (off, least) in
        [(&[][..], 1.0), (&["walk-for-trip"], 0.85), (&["walk-for-trip", "heaviest-first"], 0.75)]
    {
        check::<Directed>(off, least);
        check::<Undirected>(off, least);
    }
}

#[test]
fn lists_by_weight_are_complete_and_in_order() {
    fn check<D: Direction>() {
        for_small_networks::<D>(|network, oracle| {
            macro_rules! check {
                ($list:expr, $routes:expr, $is_wanted:expr) => {
                    let sorted = |edges: &[u32]| {
                        Vec::from_iter(std::collections::BTreeSet::from_iter(edges.iter().copied()))
                    };
                    let mut expected =
                        Vec::from_iter($routes.iter().filter($is_wanted).map(|route| sorted(&route.edges)));
                    let listed = Vec::from_iter($list.lightest_first().map(Result::unwrap));
                    assert!(
                        listed.is_sorted_by(|one, next| one.weight() <= next.weight()
                            || is_close(one.weight(), next.weight()))
                    );
                    let mut listed = Vec::from_iter(listed.iter().map(|item| sorted(item.edge_ids())));
                    listed.sort();
                    expected.sort();
                    expected.dedup();
                    assert!(listed == expected, "{} in {network:?}", stringify!($list));
                };
            }
            check!(network.cycles(..), oracle.cycles, |_| true);
            check!(network.cycles(3..=5).through(0), oracle.cycles, |cycle| (3..=5).contains(&cycle.len())
                && cycle.vertices.contains(&0));
            check!(network.paths(..).from(0).to(1), oracle.paths, |path| path.vertices[0] == 0
                && path.vertices[path.len()] == 1);
            check!(network.paths(..).from_any([0, 1, 2]).to_any([1, 2, 3]), oracle.paths, |path| path.len()
                > 0
                && path.vertices[0] < 3
                && (1..4).contains(&path.vertices[path.len()]));
        });
    }
    check::<Directed>();
    check::<Undirected>();
}

/// All its shortest paths from corner to corner tie, and there are 10¹⁶ of them.
fn grid() -> UnNetwork {
    let along = (0..900).filter(|cell| cell % 30 < 29).map(|cell| (cell, cell + 1, 0.1));
    UnNetwork::from_edges(along.chain((30..900).map(|cell| (cell - 30, cell, 0.1)))).unwrap()
}

#[test]
fn the_steps_follow_the_number_taken() {
    let (grid, steps) = (grid(), 4_000_000);
    let paths = || grid.paths(..).from(0).to(899).step_limit(steps);
    for list in [
        paths().lightest_first(),
        paths().shortest_first(),
        paths().through(465).step_limit(50 * steps).lightest_first(),
    ] {
        assert_eq!(list.take(100).map(|path| path.unwrap().len()).sum::<usize>(), 5800);
    }
    let cycles = || grid.cycles(..).step_limit(10 * steps);
    for list in [cycles().lightest_first(), cycles().shortest_first()] {
        assert_eq!(list.take(900).map(|cycle| cycle.unwrap().len()).sum::<usize>(), 841 * 4 + 59 * 6);
    }
    // Its two lengths are far apart.
    let ring =
        UnNetwork::from_edges((0..3000).map(|at| (at, (at + 1) % 3000, 1.0)).chain([(0, 2, 1.0)])).unwrap();
    let lengths =
        Vec::from_iter(ring.cycles(..).shortest_first().step_limit(steps).map(|cycle| cycle.unwrap().len()));
    assert_eq!(lengths, [3, 2999, 3000]);
}

#[test]
fn a_list_by_weight_ends_at_the_memory_limit() {
    let grid = grid();
    let paths = || grid.paths(..).from(0).to(899).memory_limit(200_000).lightest_first();
    for list in [paths(), paths().through(465)] {
        let items = Vec::from_iter(list);
        assert!(items.len() > 10);
        assert_eq!(items.last(), Some(&Err(Error::Unproved { reason: Reason::MemoryLimit })));
    }
}
