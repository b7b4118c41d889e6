//! The basis of least weight, against the greedy choice among all cycles.

use cyclefind::query::MinimumBasis;
use cyclefind::{EdgeId, Error, NetworkCycle, UnNetwork, Undirected};

use crate::oracle::Oracle;
use crate::span::Span;
use crate::{Edge, network, random_edges};

/// Every minimum basis has the same weights. `cycles` must have each cycle of the network.
fn assert_is_greedy(network: &UnNetwork, mut cycles: Vec<(f64, Vec<EdgeId>)>) {
    let (mut greedy, mut own) = (Span::new(), Span::new());
    cycles.sort_by(|one, other| one.0.total_cmp(&other.0));
    cycles.retain(|(_, edges)| greedy.insert(edges.iter().copied()));
    let basis = network.find(MinimumBasis).unwrap();
    for cycle in &basis {
        let rebuilt = NetworkCycle::new(network, cycle.vertices()[0], cycle.edge_ids().to_vec());
        assert_eq!(&rebuilt.unwrap(), cycle);
        assert!(own.insert(cycle.edge_ids().iter().copied()), "{cycle:?} is a sum of earlier cycles");
    }
    assert_eq!(
        Vec::from_iter(basis.iter().map(NetworkCycle::weight)),
        Vec::from_iter(cycles.iter().map(|cycle| cycle.0)),
        "{network:?}"
    );
}

/// The same edges with weights that seldom tie, that often tie, that are often zero, and that are all zero.
fn reweighted(edges: &[Edge]) -> [Vec<Edge>; 4] {
    let changes: [fn(f64) -> f64; 4] =
        [|weight| weight, |weight| 1.0 + weight.floor() % 2.0, |weight| (weight - 5.0).max(0.0), |_| 0.0];
    changes.map(|change| {
        edges.iter().map(|&(from, to, weight, time)| (from, to, change(weight), time)).collect()
    })
}

fn check_by_listing(vertex_count: u32, edges: &[Edge]) {
    for edges in reweighted(edges) {
        let network = network::<Undirected>(vertex_count, &edges);
        let cycles = network.cycles(..).map(Result::unwrap);
        assert_is_greedy(&network, cycles.map(|cycle| (cycle.weight(), cycle.edge_ids().to_vec())).collect());
    }
}

#[test]
fn small_multigraphs_match_the_oracle() {
    for seed in 0..200 {
        let size = 2 + seed as u32 % 7;
        for edges in reweighted(&random_edges(seed, size, size + seed as u32 % 8, 0, 1)) {
            let cycles = Oracle::new(size, &edges, false, usize::MAX).cycles.into_iter();
            let once_each = cycles.filter(|cycle| cycle.is_standard(None, false));
            assert_is_greedy(
                &network(size, &edges),
                once_each.map(|cycle| (cycle.weight, cycle.edges)).collect(),
            );
        }
    }
}

#[test]
fn sparse_networks_match_their_lists() {
    (0..25).for_each(|seed| check_by_listing(36, &random_edges(seed, 36, 46, 0, 1)));
}

/// A hub is the root of far more cycles than one turn takes, so its quota fills and doubles.
#[test]
fn a_hub_has_many_cycles_of_the_basis() {
    for seed in 0..3 {
        let weighted = |pairs: Vec<(u32, u32)>| {
            let weights = random_edges(seed, 2, pairs.len() as u32, 0, 1);
            Vec::from_iter(pairs.into_iter().zip(weights).map(|((from, to), edge)| (from, to, edge.2, 0.0)))
        };
        check_by_listing(31, &weighted((0..30).flat_map(|v| [(30, v), (v, (v + 1) % 30)]).collect()));
        check_by_listing(52, &weighted((2..52).flat_map(|v| [(0, v), (v, 1)]).collect()));
        check_by_listing(2, &weighted(vec![(0, 1); 50]));
        check_by_listing(7, &weighted((0..7).flat_map(|u| (0..u).map(move |v| (u, v))).collect()));
    }
}

#[test]
fn a_basis_that_is_cut_short_is_part_of_a_lightest_one() {
    let network = network::<Undirected>(150, &random_edges(1, 150, 400, 1, 1));
    let whole = network.find(MinimumBasis).unwrap();
    let mut sizes = Vec::new();
    for steps in (0..24).map(|power| 1 << power) {
        let part = network.search(MinimumBasis).step_limit(steps).run().unwrap().into_best();
        let (mut weights, mut span) = (whole.iter().map(NetworkCycle::weight), Span::new());
        assert!(part.iter().all(|cycle| span.insert(cycle.edge_ids().iter().copied())));
        assert!(part.iter().all(|cycle| weights.any(|weight| weight == cycle.weight())), "{steps} steps");
        sizes.push(part.len());
    }
    assert!(sizes.iter().any(|size| (20..whole.len()).contains(size)), "{sizes:?}");
}

#[test]
fn a_negative_weight_is_an_error_unless_it_is_avoided() {
    let edges = [(0, 1, 1.0), (3, 3, -0.5), (1, 2, 1.0), (2, 0, -0.0), (0, 1, -2.0)];
    let network = UnNetwork::from_edges(edges).unwrap();
    let refusal = |answer| match answer {
        Err(Error::NegativeWeight { edge, weight, .. }) => (edge, weight),
        other => panic!("{other:?}"),
    };
    assert_eq!(refusal(network.find(MinimumBasis)), (1, -0.5));
    assert_eq!(refusal(network.find(MinimumBasis.avoiding([3]))), (4, -2.0));
    let basis = network.find(MinimumBasis.avoiding([3]).keeping_edges(|edge| edge != 4)).unwrap();
    assert_eq!(Vec::from_iter(basis.iter().map(NetworkCycle::edge_ids)), [[0, 2, 3]]);
}
