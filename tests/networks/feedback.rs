//! Feedback edges, against the best order of the vertices by a table over their subsets.

use cyclefind::query::FeedbackEdges;
use cyclefind::{Directed, EdgeId, Error, LiveNetwork, Method, Reason, Report};
use rand_core::Rng;
use rand_pcg::Pcg32;

use crate::{Edge, network, random_edges};

/// Sums of weights differ by their order of addition.
const SLACK: f64 = 1.0 + 1e-9;

/// The least weight of the loops and the edges that lead backwards, over all orders of the vertices.
fn optimum(size: u32, edges: &[Edge]) -> f64 {
    let mut leaving = vec![Vec::new(); size as usize];
    edges.iter().for_each(|&(from, to, weight, _)| leaving[from as usize].push((to, weight)));
    let mut least = vec![0.0];
    for set in 1..1_usize << size {
        let with_last = |last: usize| {
            let backward = leaving[last].iter().filter(|edge| set >> edge.0 & 1 == 1);
            least[set ^ 1 << last] + backward.map(|edge| edge.1).sum::<f64>()
        };
        let members = (0..size as usize).filter(|vertex| set >> vertex & 1 == 1);
        least.push(members.map(with_last).fold(f64::INFINITY, f64::min));
    }
    least[least.len() - 1]
}

/// Without a cycle, the edges all go as those that start at a source are peeled off.
fn is_acyclic(mut pairs: Vec<(u32, u32)>) -> bool {
    loop {
        let (before, heads) = (pairs.len(), Vec::from_iter(pairs.iter().map(|pair| pair.1)));
        pairs.retain(|pair| heads.contains(&pair.0));
        if pairs.len() == before {
            return pairs.is_empty();
        }
    }
}

/// The set leaves no cycle, the bound holds, and a proved set is of the `least` weight. `edges` has each with its id.
#[track_caller]
fn assert_sound(report: &Report<Vec<EdgeId>>, edges: &[(EdgeId, Edge)], least: f64) {
    let (cut, bound) = (report.outcome.clone().into_best(), report.lower_bound.unwrap());
    let (gone, kept): (Vec<_>, Vec<_>) = edges.iter().copied().partition(|(id, _)| cut.contains(id));
    assert_eq!(cut, Vec::from_iter(gone.iter().map(|(id, _)| *id)));
    assert!(is_acyclic(kept.iter().map(|(_, edge)| (edge.0, edge.1)).collect()), "{report:?} for {edges:?}");
    assert!(0.0 <= bound && bound <= least * SLACK, "{report:?} is above {least} for {edges:?}");
    if report.outcome.reason().is_none() {
        let weight: f64 = gone.iter().map(|(_, edge)| edge.2).sum();
        assert!(weight <= least * SLACK && least <= bound * SLACK, "{report:?} misses {least} for {edges:?}");
    }
}

fn numbered(edges: &[Edge]) -> Vec<(EdgeId, Edge)> {
    (0..).zip(edges.iter().copied()).collect()
}

fn check(size: u32, edges: &[Edge]) -> Option<Method> {
    let network = network::<Directed>(size, edges);
    let on = |threads| network.search(FeedbackEdges).threads(threads).report().unwrap();
    let report = on(1);
    assert_eq!(report.outcome.reason(), None);
    assert_sound(&report, &numbered(edges), optimum(size, edges));
    assert_eq!(report, on(3));
    report.method
}

/// Each makes a weight of a random number.
const WEIGHTS: [fn(u32) -> f64; 7] = [
    |_| 1.0,
    |number| f64::from(10 + number % 3),
    |number| f64::from(1 + number % 999) / 100.0,
    |number| f64::from(50 + number % 40).sqrt(),
    |number| f64::from(number % 3),
    |number| if number % 7 == 0 { 1e18 } else { f64::from(1 + number % 5) },
    |number| 1e18 * f64::from(4 + number % 3),
];

fn weighted(pairs: &[(u32, u32)], seed: u64, weight: fn(u32) -> f64) -> Vec<Edge> {
    let mut random = Pcg32::new(seed, 2);
    pairs.iter().map(|&(from, to)| (from, to, weight(random.next_u32()), 0.0)).collect()
}

/// They have loops and parallel edges.
fn random_pairs(seed: u64, size: u32, count: u32) -> Vec<(u32, u32)> {
    random_edges(seed, size, count, 0, 1).iter().map(|edge| (edge.0, edge.1)).collect()
}

fn tournament(seed: u64, size: u32) -> Vec<(u32, u32)> {
    let mut random = Pcg32::new(seed, 3);
    let pairs = (0..size).flat_map(|u| (0..u).map(move |v| (u, v)));
    pairs.map(|(u, v)| if random.next_u32().is_multiple_of(2) { (u, v) } else { (v, u) }).collect()
}

/// A third of each of its 55 arcs meets every cycle, but it takes 20 whole arcs. So only branching proves the optimum.
fn paley_tournament() -> Vec<(u32, u32)> {
    (0..11).flat_map(|from| [1, 3, 4, 5, 9].map(|square| (from, (from + square) % 11))).collect()
}

#[test]
fn small_multigraphs_match_the_subsets() {
    for seed in 0..150 {
        let size = 2 + seed as u32 % 9;
        let pairs = random_pairs(seed, size, size * (1 + seed as u32 % 4));
        WEIGHTS.into_iter().for_each(|weight| _ = check(size, &weighted(&pairs, seed, weight)));
    }
}

#[test]
fn tournaments_match_the_subsets() {
    for (seed, weight) in (0..28).zip(WEIGHTS.into_iter().cycle()) {
        let size = 11 + seed as u32 % 4;
        assert_eq!(check(size, &weighted(&tournament(seed, size), seed, weight)), Some(Method::BranchAndCut));
    }
}

#[test]
fn dense_multigraphs_match_the_subsets() {
    let mut methods = Vec::new();
    for (seed, weight) in (0..21).zip(WEIGHTS.into_iter().cycle()) {
        let edges = weighted(&random_pairs(seed, 14, 90 + 5 * seed as u32), seed, weight);
        methods.push(check(14, &edges));
    }
    // The reductions alone settle a few.
    assert!(
        methods.iter().filter(|&&method| method == Some(Method::BranchAndCut)).count() > 14,
        "{methods:?}"
    );
}

#[test]
fn a_gap_in_the_relaxation_is_closed_by_branching() {
    assert_eq!(optimum(11, &weighted(&paley_tournament(), 0, |_| 1.0)), 20.0);
    for weight in WEIGHTS {
        assert_eq!(check(11, &weighted(&paley_tournament(), 1, weight)), Some(Method::BranchAndCut));
    }
}

#[test]
fn a_plain_graph_loses_the_fewest_pairs() {
    for seed in 0..120 {
        let size = 2 + seed as u32 % 11;
        let network =
            network::<Directed>(size, &random_edges(seed, size, size * (1 + seed as u32 % 5), 0, 1));
        let report = network.graph().search(FeedbackEdges).report().unwrap();
        let (mut pairs, bound) = (Vec::from_iter(network.graph().edges()), report.lower_bound);
        let (cut, least) = (report.outcome.proved().unwrap(), optimum(size, &weighted(&pairs, 0, |_| 1.0)));
        assert_eq!((cut.len() as f64, bound), (least, Some(least)));
        pairs.retain(|pair| !cut.contains(pair));
        assert!(cut.is_sorted() && is_acyclic(pairs), "seed {seed}");
    }
}

#[test]
fn an_edge_of_no_weight_is_cut_only_if_it_closes_a_cycle() {
    for seed in 0..100 {
        let mut pairs = random_pairs(seed, 10, 24);
        pairs.sort();
        pairs.dedup();
        let network = network::<Directed>(10, &weighted(&pairs, seed, |number| f64::from(number % 2)));
        let cut = network.find(FeedbackEdges).unwrap();
        for &restored in &cut {
            let kept = (0..).zip(&pairs).filter(|(edge, _)| *edge == restored || !cut.contains(edge));
            assert!(!is_acyclic(kept.map(|(_, &pair)| pair).collect()), "seed {seed}, edge {restored}");
        }
    }
}

#[test]
fn any_step_limit_leaves_no_cycle_and_a_true_bound() {
    let mut reasons = Vec::new();
    for (seed, weight) in (0..).zip(WEIGHTS) {
        let edges =
            weighted(&[paley_tournament(), random_pairs(seed, 13, 14), vec![(5, 5)]].concat(), seed, weight);
        let (network, all, mut live) =
            (network::<Directed>(13, &edges), numbered(&edges), LiveNetwork::<Directed>::new());
        edges.iter().for_each(|&(from, to, weight, _)| _ = live.add_edge(from, to, weight).unwrap());
        let (at_first, left): (Vec<_>, Vec<_>) =
            all.iter().copied().partition(|(_, edge)| edge.0 == 0 || edge.1 == 0);
        at_first.iter().for_each(|&(id, _)| live.remove_edge(id).unwrap());
        let least = optimum(13, &edges);
        let least_of_left = optimum(13, &Vec::from_iter(left.iter().map(|(_, edge)| *edge)));
        for steps in [0].into_iter().chain((0..13).map(|power| 3_u64.pow(power))) {
            let reports = [
                (network.search(FeedbackEdges).step_limit(steps).report(), &all, least),
                (
                    network.search(FeedbackEdges.avoiding([0])).step_limit(steps).report(),
                    &left,
                    least_of_left,
                ),
                (live.search(FeedbackEdges).step_limit(steps).report(), &left, least_of_left),
            ];
            for (report, edges, least) in reports {
                let report = report.unwrap();
                assert_sound(&report, edges, least);
                reasons.push(report.outcome.reason());
            }
        }
    }
    assert!(reasons.contains(&None) && reasons.contains(&Some(Reason::StepLimit)));
}

/// The turns on this are long enough to run side by side.
#[test]
fn a_long_search_proves_the_same_set_on_any_threads() {
    let network = network::<Directed>(60, &random_edges(1, 60, 300, 1, 1));
    let on = |threads| network.search(FeedbackEdges).threads(threads).report().unwrap();
    let report = on(1);
    assert_eq!((report.outcome.reason(), report.method), (None, Some(cyclefind::Method::BranchAndCut)));
    assert_eq!(report, on(3));
}

/// On several threads, the place where a step limit stops a search may differ from run to run.
#[test]
fn a_search_that_is_cut_short_repeats_on_one_thread() {
    let network = network::<Directed>(120, &random_edges(1, 120, 700, 1, 1));
    let run = || network.search(FeedbackEdges).step_limit(3_000_000).threads(1).report().unwrap();
    let report = run();
    assert_eq!(report.outcome.reason(), Some(Reason::StepLimit));
    assert_eq!(report, run());
}

#[test]
fn a_negative_weight_is_an_error_unless_it_is_avoided() {
    let network = network::<Directed>(3, &[(0, 1, 2.0, 0.0), (1, 0, 1.0, 0.0), (1, 2, -3.0, 0.0)]);
    let error = network.find(FeedbackEdges).unwrap_err();
    assert!(matches!(error, Error::NegativeWeight { edge: 2, weight: -3.0, .. }), "{error}");
    assert_eq!(network.find(FeedbackEdges.avoiding_edges([(1, 2)])).unwrap(), [1]);
}
