//! A sample that is damaged at random is an error, or else a sound value. It is never a panic.

use std::collections::HashSet;

use cyclefind::query::{Count, Shortest};
use cyclefind::{
    Counts, Cycle, DiNetwork, EdgeCounts, Labels, NetworkCycle, NetworkPath, Outcome, Path, Report, UnGraph,
    Vertex, VertexCounts,
};
use rand_core::Rng;
use rand_pcg::Pcg32;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::version_1::*;
use crate::{copies, to_bytes};

const TRIALS: u64 = 3000;

/// Changes, removes or inserts one or two bytes.
fn damaged(data: &[u8], alphabet: &[u8], seed: u64) -> Vec<u8> {
    let mut random = Pcg32::new(seed, 1);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let mut data = data.to_vec();
    for _ in 0..=below(2) {
        let (at, byte) = (below(data.len()), alphabet[below(alphabet.len())]);
        match below(4) {
            0 => data.insert(at, byte),
            1 => _ = data.remove(at),
            _ => data[at] = byte,
        }
    }
    data
}

/// `check` gets each value that is read in spite of the damage.
fn try_damage<T: Serialize + DeserializeOwned>(sample: &Sample, check: impl Fn(&T)) {
    let (json, postcard) = (sample.json.as_bytes(), sample.postcard);
    assert!((0..json.len()).all(|end| serde_json::from_slice::<T>(&json[..end]).is_err()));
    assert!((0..postcard.len()).all(|end| postcard::from_bytes::<T>(&postcard[..end]).is_err()));

    let mut accepted = 0;
    for seed in 0..TRIALS {
        let from_json = serde_json::from_slice(&damaged(json, b"00112349-.e,:\"[]{}", seed)).ok();
        let from_postcard =
            postcard::from_bytes(&damaged(postcard, b"\0\x01\x02\x03\x05\x7f\x80\xf0\xff", seed)).ok();
        for value in [from_json, from_postcard].iter().flatten() {
            accepted += 1;
            check(value);
            assert!(copies(value).iter().all(|copy| to_bytes(copy) == to_bytes(value)), "seed {seed}");
        }
    }
    assert!((1..2 * TRIALS).contains(&accepted), "the damage must reach both outcomes");
}

fn is_simple(vertices: &[Vertex]) -> bool {
    !vertices.is_empty() && HashSet::<&Vertex>::from_iter(vertices).len() == vertices.len()
}

#[test]
fn graphs_networks_and_labels() {
    try_damage(&GRAPH, |graph: &UnGraph| {
        assert!(graph.edges().all(|(from, to)| graph.has_edge(to, from)));
        assert_eq!(graph.find(Shortest).unwrap().is_some(), graph.find(Count(9)).unwrap().total() > 0);
    });
    let check_network = |network: &DiNetwork| {
        for edge in 0..network.edge_count() as u32 {
            let (from, to) = network.ends(edge).unwrap();
            assert!(network.edges_between(from, to).any(|other| other == edge));
            assert!(
                network.weight(edge).unwrap().is_finite() && network.time(edge).is_none_or(f64::is_finite)
            );
        }
    };
    try_damage(&NETWORK, check_network);
    try_damage(&EXACT_NETWORK, check_network);
    try_damage(&LABELS, |labels: &Labels<String>| {
        assert!((0..).zip(labels.iter()).all(|(vertex, name)| labels.vertex(name) == Some(vertex)));
    });
}

#[test]
fn cycles_and_paths() {
    try_damage(&CYCLE, |cycle: &Cycle| assert!(is_simple(cycle.vertices())));
    try_damage(&PATH, |path: &Path| assert!(is_simple(path.vertices())));
    try_damage(&NETWORK_CYCLE, |cycle: &NetworkCycle| {
        assert!(is_simple(cycle.vertices()) && cycle.weight().is_finite());
        assert_eq!(cycle.edges().count(), cycle.vertices().len());
    });
    try_damage(&NETWORK_PATH, |path: &NetworkPath| {
        assert!(is_simple(path.vertices()) && path.weight().is_finite());
        assert_eq!(path.edges().count() + 1, path.vertices().len());
    });
}

#[test]
fn counts_and_outcomes() {
    let is_small = |counts: &Counts| counts.iter().all(|(length, _)| length < UNPROVED_COUNTS.postcard.len());
    try_damage(&COUNTS, |counts: &Counts| assert!(is_small(counts)));
    try_damage(&UNPROVED_COUNTS, |outcome: &Outcome<Counts>| assert!(is_small(&outcome.clone().into_best())));
    try_damage(&REPORT, |report: &Report<Option<Cycle>>| {
        assert!(report.outcome.clone().into_best().is_none_or(|cycle| is_simple(cycle.vertices())));
    });
}

#[test]
fn counts_for_each_place() {
    try_damage(&VERTEX_COUNTS, |all: &VertexCounts| {
        assert!(all.iter().all(|(vertex, counts)| counts.total() > 0 && all.of_vertex(vertex) == counts));
    });
    for sample in [EDGE_COUNTS, UNPROVED_EDGE_COUNTS] {
        try_damage(&sample, |all: &EdgeCounts| {
            assert!(
                all.iter().all(|((from, to), counts)| counts.total() > 0 && all.of_edge(from, to) == counts)
            );
        });
    }
}
