//! Networks too large for the oracle, each made so that one method has to answer.

use cyclefind::algorithm::{ColorCoding, Howard, Monien};
use cyclefind::query::{Count, LeastMean, Lightest, LightestPath, Negative, Shortest};
use cyclefind::{DiNetwork, Directed, Error, Method, NetworkCycle, Outcome, Reason, UnNetwork, Undirected};

use crate::{network, random_edges, tilted};

fn mean(cycle: Option<NetworkCycle>) -> Option<f64> {
    cycle.map(|cycle| cycle.weight() / cycle.len() as f64)
}

#[test]
fn negative_edges_without_a_negative_cycle_go_to_dijkstra() {
    let mut edges = random_edges(1, 2000, 5000, 1, 1);
    edges.retain(|edge| edge.0 != edge.1);
    let [plain, tilted] = [edges.clone(), tilted(&edges)].map(|edges| network::<Directed>(2000, &edges));
    let report = tilted.search(Lightest).report().unwrap();
    assert_eq!(report.method, Some(Method::Dijkstra));
    assert_eq!(
        report.outcome.into_proved().unwrap().unwrap().weight(),
        plain.find(Lightest).unwrap().unwrap().weight()
    );
    assert_eq!(tilted.find(Negative), Ok(None));
    assert_eq!(tilted.cycles(..).below(0.0).count(), 0);
}

#[test]
fn moniens_trees_answer_where_walks_mislead_backtracking() {
    // A path can pass each of the 4 hubs once, but a walk can pass them for ever. The chain is heavy and long enough.
    let spokes = (0..4).flat_map(|hub| (4..60).map(move |spoke| (hub, spoke, 1.0)));
    let network = UnNetwork::from_edges(spokes.chain((60..69).map(|at| (at, at + 1, 2.0)))).unwrap();
    let report = network.search(LightestPath(9)).report().unwrap();
    assert_eq!(report.method, Some(Method::Monien));
    assert_eq!(report.outcome.into_proved().unwrap().unwrap().weight(), 18.0);
}

#[test]
fn the_least_mean_is_the_same_by_labels_and_by_policies() {
    for seed in 0..20 {
        let mut edges = tilted(&random_edges(seed, 300, 400 + 50 * seed as u32, -2, 1));
        edges.retain(|edge| edge.0 != edge.1);
        let network = network::<Directed>(300, &edges);
        let least = mean(network.search(LeastMean).using(Howard).run().unwrap().into_proved().unwrap());
        assert_eq!(mean(network.find(LeastMean).unwrap()), least);
        assert_eq!(network.find(Negative).unwrap().is_some(), least.unwrap() < 0.0);
    }
}

#[test]
fn howard_takes_over_where_labels_fall_slowly() {
    // The ring runs against the order in which the labels are scanned.
    let network =
        DiNetwork::from_edges((0..3000).map(|at| ((at + 1) % 3000, at, f64::from(at % 2)))).unwrap();
    assert_eq!(mean(network.find(LeastMean).unwrap()), Some(0.5));
    // Each vertex of the chain lowers the label of a hub, which has many arcs to scan.
    let chain = (0..400).flat_map(|at| [(at + 1, at, 0.0), (at, 401, 1.0)]);
    let fan = (402..2000).map(|leaf| (401, leaf, 1.0));
    let network =
        DiNetwork::from_edges(chain.chain(fan).chain([(0, 2000, 9000.0), (2000, 400, 9000.0)])).unwrap();
    let report = network.search(LeastMean).report().unwrap();
    assert_eq!(report.method, Some(Method::Howard));
    assert_eq!(mean(report.outcome.into_proved().unwrap()), Some(18000.0 / 402.0));
}

#[test]
fn color_coding_claims_proof_only_where_it_has_one() {
    // Walks go round the light triangle, so they cannot vouch for any path.
    let edges = (0..40).map(|at| (at, at + 1, 1.0)).chain([(0, 2, -5.0)]);
    let network = UnNetwork::from_edges(edges).unwrap();
    let outcome = network.search(LightestPath(5)).using(ColorCoding).miss_probability(1e-6).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::randomized(1e-6)));
    assert_eq!(outcome.into_best().unwrap().weight(), -1.0);
    let outcome = network.search(LightestPath(2)).using(ColorCoding).run().unwrap();
    assert_eq!(outcome.into_proved().unwrap().unwrap().weight(), -4.0);
}

#[test]
fn the_algorithms_agree_on_longer_paths() {
    let network = network::<Undirected>(400, &random_edges(5, 400, 1600, -1, 1));
    let search = || network.search(LightestPath(9)).miss_probability(1e-4);
    let weights = [search().run(), search().using(Monien).run(), search().using(ColorCoding).run()]
        .map(|outcome| outcome.unwrap().into_best().unwrap().weight());
    assert_eq!(weights, [weights[0]; 3]);
    assert!(matches!(
        network.search(Lightest).using(Monien).run(),
        Err(Error::LengthLimit { limit: 200, .. })
    ));
    assert!(matches!(
        network.search(LightestPath(33)).using(ColorCoding).run(),
        Err(Error::LengthLimit { length: 33, .. })
    ));
}

#[test]
fn long_rings_need_no_recursion() {
    const SIZE: u32 = 100_000;
    let edges: Vec<_> = (0..SIZE).map(|at| (at, (at + 1) % SIZE, -1.0, f64::from(at))).collect();
    let ring = network::<Directed>(SIZE, &edges);
    for cycle in [
        ring.find(Lightest),
        ring.find(Negative),
        ring.find(LeastMean),
        ring.cycles(..).in_time_order().next().transpose(),
    ] {
        assert_eq!(cycle.unwrap().unwrap().weight(), -f64::from(SIZE));
    }
}

#[test]
fn parallel_edges_are_multiplied_and_not_visited() {
    let ring = |size: u32| {
        DiNetwork::from_edges((0..10 * size).map(|at| (at % size, (at + 1) % size, f64::from(at / size))))
    };
    assert_eq!(ring(19).unwrap().find(Count(19)).unwrap().total(), 10_u128.pow(19));
    assert!(matches!(ring(20).unwrap().find(Count(20)), Err(Error::CountOverflow { length: 20, .. })));
    assert_eq!(ring(20).unwrap().cycles(..).below(2.0).count(), 21);
}

#[test]
fn limits_prune_the_search() {
    // Far too many cycles to filter. Times rise with the tail, except on one way back.
    let arcs = (0..60).flat_map(|from| (0..60).filter(move |&to| to != from).map(move |to| (from, to)));
    let edges: Vec<_> =
        arcs.map(|(from, to)| (from, to, 1.0, if from < to { f64::from(from) } else { -1.0 })).collect();
    let complete = network::<Directed>(60, &edges);
    assert_eq!(complete.cycles(..).below(3.0).count(), 60 * 59 / 2);
    assert_eq!(complete.find(Count(60).window(0.5)).unwrap().total(), 0);
    let one_way: Vec<_> = edges
        .iter()
        .copied()
        .filter(|edge| edge.0 < edge.1)
        .chain([(59, 0, 1.0, 30.0), (0, 0, 1.0, 0.0)])
        .collect();
    let outcome = network::<Directed>(60, &one_way).search(Shortest.in_time_order().through(45)).run();
    assert_eq!(outcome, Ok(Outcome::Proved(None)));
}

/// Rounds in the order of the vertices gain one arc each on this ring, so the forest of labels must finish the search.
#[test]
fn a_ring_against_the_numbering_outlasts_the_rounds() {
    for (closing, expected) in [(1000.0, None), (998.0, Some(-1.0))] {
        let arcs = (0..999).map(|vertex| (vertex + 1, vertex, -1.0)).chain([(0, 999, closing)]);
        let ring = cyclefind::DiNetwork::from_edges(arcs).unwrap();
        assert_eq!(ring.find(cyclefind::query::Negative).unwrap().map(|cycle| cycle.weight()), expected);
    }
}
