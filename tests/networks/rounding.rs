//! Sums that an `f64` gets slightly wrong.

use cyclefind::algorithm::Howard;
use cyclefind::query::{Count, LeastMean, Lightest, LightestPath, Negative};
use cyclefind::{DiNetwork, UnNetwork};

fn ring(weights: &[f64]) -> DiNetwork {
    DiNetwork::from_edges(
        (0..).zip(weights).map(|(at, &weight)| (at, (at + 1) % weights.len() as u32, weight)),
    )
    .unwrap()
}

#[test]
fn a_cycle_of_weight_zero_is_not_negative() {
    for weights in [
        &[0.1, 0.2, -0.3][..],
        &[0.3, -0.1, -0.2],
        &[-0.1, -0.2, 0.3],
        &[1e15, 0.3, -1e15, -0.1, -0.2],
        &[0.0],
    ] {
        let ring = ring(weights);
        assert_eq!(ring.find(Negative), Ok(None), "{weights:?}");
        assert_eq!(ring.cycles(..).below(0.0).total().unwrap(), 0);
        assert_eq!(ring.find(Lightest).unwrap().unwrap().weight(), 0.0);
    }
    assert_eq!(ring(&[0.7, 0.1]).find(Count(2).below(0.8)).unwrap().total(), 0);
}

#[test]
fn a_slightly_negative_cycle_is_found() {
    let big = 2_f64.powi(52);
    for weights in [
        &[0.1, 0.2, -0.300_000_000_001][..],
        &[big, -big - 1.0],
        &[1e-300, -2e-300],
        &[5e-324, -1e-323],
        &[-1e307, 9e306],
    ] {
        let ring = ring(weights);
        assert!(ring.find(Negative).unwrap().unwrap().weight() < 0.0, "{weights:?}");
        assert_eq!(ring.cycles(..).below(0.0).count(), 1);
    }
}

#[test]
fn a_huge_weight_hides_no_small_one() {
    let edges = [
        (0, 1, 1e300),
        (1, 0, 1e300),
        (1, 2, 0.002),
        (2, 1, 0.001),
        (2, 3, 0.001),
        (3, 2, -0.002),
        (3, 1, 0.5),
    ];
    let network = DiNetwork::from_edges(edges).unwrap();
    let by_howard = network.search(LeastMean).using(Howard).run().unwrap().into_proved();
    for cycle in [network.find(Negative), network.find(Lightest), network.find(LeastMean), by_howard] {
        assert_eq!(cycle.unwrap().unwrap().edge_ids(), [4, 5]);
    }
}

#[test]
fn ties_that_round_differently_are_not_all_searched() {
    let complete = UnNetwork::from_edges((0..40).flat_map(|i| (0..i).map(move |j| (i, j, 0.1)))).unwrap();
    for length in 1..30 {
        let path = complete.find(LightestPath(length)).unwrap().unwrap();
        assert!((path.weight() - 0.1 * length as f64).abs() < 1e-12);
    }
}
