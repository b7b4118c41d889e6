//! What is stored comes back equal.

use std::fmt::Debug;

use cyclefind::query::*;
use cyclefind::{
    Counts, DiGraph, DiNetwork, Directed, Direction, ExactTime, Graph, Network, Outcome, Reason, UnGraph,
    UnNetwork, Undirected,
};
use rand_core::Rng;
use rand_pcg::Pcg32;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::copies;

#[track_caller]
fn comes_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    for copy in copies(value) {
        assert_eq!(&copy, value);
    }
}

/// It has loops, parallel edges, isolated vertices, edges without a time, and floats of every size that use all their bits.
fn random_network<D: Direction>(seed: u64) -> Network<D> {
    let mut random = Pcg32::new(seed, 1);
    let mut builder = Network::builder();
    builder.add_vertex(random.next_u32() % 12);
    for _ in 0..seed % 25 {
        let [from, to] = [(); 2].map(|()| random.next_u32() % 7);
        let [weight, time] = [(); 2]
            .map(|()| Some(f64::from_bits(random.next_u64())).filter(|x| x.abs() < 1e300).unwrap_or(0.1));
        match random.next_u32() % 3 {
            0 => builder.add_edge(from, to, weight),
            _ => builder.add_timed_edge(from, to, weight, time),
        };
    }
    builder.build().unwrap()
}

#[test]
fn graphs_and_networks() {
    fn in_direction<D: Direction>() {
        comes_back(&Graph::<D>::from_edges([]).unwrap());
        comes_back(&Network::<D>::from_edges([]).unwrap());
        for seed in 0..200 {
            let network = random_network::<D>(seed);
            comes_back(&network);
            comes_back(network.graph());
        }
    }
    in_direction::<Directed>();
    in_direction::<Undirected>();
}

#[test]
fn extreme_numbers() {
    for number in [f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324, 0.1 + 0.2, -0.0] {
        let network = DiNetwork::from_timed_edges([(0, 0, number, number)]).unwrap();
        comes_back(&network);
        comes_back(&network.find(Shortest).unwrap());
    }
    let mut counts = Counts::default();
    comes_back(&counts);
    for (length, count) in [(0, 1), (3, u64::MAX), (1000, (1 << 53) + 1)] {
        counts.add(length, count).unwrap();
        comes_back(&counts);
    }
}

#[test]
fn exact_times() {
    let nanoseconds: i64 = 1_741_082_400_000_000_000;
    let mut builder = DiNetwork::builder();
    builder.add_edge_at(0, 1, 1.0, nanoseconds).add_edge_at(1, 0, 1.0, nanoseconds + 50);
    for copy in copies(&builder.build().unwrap()) {
        assert_eq!([49, 50].map(|span| copy.cycles(..).exact_window(span).total().unwrap()), [0, 1]);
    }
    builder.add_edge(1, 2, 1.0).add_timed_edge(2, 0, 1.0, 0.1 + 0.2);
    for text in ["-99999999999999999999.999999999999999999", "1e-18", "-0.5", "0"] {
        builder.add_edge_at(2, 1, 1.0, text.parse::<ExactTime>().unwrap()).add_edge(2, 2, 1.0);
        comes_back(&builder.build().unwrap());
    }
}

#[test]
fn every_type_of_answer() {
    for seed in 0..50 {
        let network = random_network::<Undirected>(seed);
        let graph = network.graph();
        comes_back(&graph.search(Longest).report().unwrap());
        comes_back(&graph.search(LongestPath).run().unwrap());
        comes_back(&graph.search(Count(7)).run().unwrap());
        comes_back(&graph.search(CycleLengths).run().unwrap());
        comes_back(&graph.search(ShortestPerVertex).run().unwrap());
        comes_back(&graph.search(MinimumBasis).run().unwrap());
        comes_back(&graph.search(ShortestPerEdge).run().unwrap());
        comes_back(&network.search(RelevantCycles).run().unwrap());
        comes_back(&network.search(LongestPath).run().unwrap());
        comes_back(&network.cycles(..=3).collect::<Result<Vec<_>, _>>().unwrap());
        comes_back(&network.paths(..=2).collect::<Result<Vec<_>, _>>().unwrap());
    }
}

#[test]
fn counts_for_each_place() {
    fn in_direction<D: Direction>() {
        for network in (0..50).map(random_network::<D>) {
            comes_back(&network.find(Count(7).per_vertex()).unwrap());
            comes_back(&network.find(Count(7).per_edge()).unwrap());
            comes_back(&network.graph().find(Count(7).of_length(3..).per_edge()).unwrap());
        }
    }
    in_direction::<Directed>();
    in_direction::<Undirected>();
}

#[test]
fn a_report_keeps_its_lower_bound() {
    let network = DiNetwork::from_edges([(0, 1, 0.1 + 0.2), (1, 0, 7.0)]).unwrap();
    let report = network.search(FeedbackEdges).report().unwrap();
    assert_eq!(report.lower_bound, Some(0.1 + 0.2));
    comes_back(&report);
}

#[test]
fn what_is_unproved_stays_so() {
    let complete = UnGraph::from_edges((0..40).flat_map(|i| (0..i).map(move |j| (i, j)))).unwrap();
    let outcome = complete.search(Count(15)).step_limit(100_000).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::StepLimit));
    comes_back(&outcome);
    for steps in [0, 100_000] {
        let per_vertex = complete.search(Count(9).per_vertex()).step_limit(steps).run().unwrap();
        let per_edge = complete.search(Count(9).per_edge()).step_limit(steps).run().unwrap();
        assert_eq!([per_vertex.reason(), per_edge.reason()], [Some(Reason::StepLimit); 2]);
        comes_back(&per_vertex);
        comes_back(&per_edge);
    }
    comes_back(&Outcome::unproved(None::<cyclefind::Cycle>, Reason::randomized(1e-9 / 3.0)));
}

#[test]
fn labels_keep_their_vertices() {
    let (_, labels) = DiGraph::from_labeled_edges([((9, 'z'), (1, 'a')), ((5, '"'), (9, 'z'))]).unwrap();
    for copy in copies(&labels) {
        assert!(copy.iter().eq(labels.iter()));
        assert_eq!(copy.vertex(&(5, '"')), Some(2));
    }
}

/// There serde buffers the input before it knows the types.
#[test]
fn inside_an_untagged_enum() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(untagged)]
    enum Either {
        Directed(DiNetwork),
        Undirected(UnNetwork),
    }
    for value in [Either::Directed(random_network(24)), Either::Undirected(random_network(24))] {
        assert_eq!(serde_json::from_str::<Either>(&crate::to_json(&value)).unwrap(), value);
    }
}

#[cfg(feature = "io")]
#[test]
fn a_direction_that_is_known_only_at_run_time() {
    use cyclefind::io::{AnyGraph, AnyNetwork};

    use crate::to_bytes;

    let (directed, undirected) = (random_network(24), random_network(24));
    assert_eq!(to_bytes(&AnyNetwork::Directed(directed.clone())), to_bytes(&directed));
    assert_eq!(to_bytes(&AnyGraph::Undirected(undirected.graph().clone())), to_bytes(undirected.graph()));
    comes_back(&[
        AnyGraph::Directed(directed.graph().clone()),
        AnyGraph::Undirected(undirected.graph().clone()),
    ]);
    comes_back(&[AnyNetwork::Directed(directed), AnyNetwork::Undirected(undirected)]);
}
