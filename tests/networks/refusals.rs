//! Conditions that have no meaning for a query, or for the direction of a graph.

use std::fmt::Debug;

use cyclefind::algorithm::Bfs;
use cyclefind::query::*;
use cyclefind::{Directed, Direction, Error, LiveNetwork, Network, Undirected};

fn triangles<D: Direction>() -> (Network<D>, LiveNetwork<D>) {
    let (edges, mut live) = ([(0, 1, 1.0), (1, 2, 1.0), (2, 0, 1.0)], LiveNetwork::new());
    edges.iter().for_each(|&(from, to, weight)| _ = live.add_edge(from, to, weight).unwrap());
    (Network::from_edges(edges).unwrap(), live)
}

#[track_caller]
fn assert_needs_undirected(answer: Result<impl Debug, Error>, name: &str) {
    assert!(
        matches!(answer, Err(Error::NeedsUndirected { condition, .. }) if condition == name),
        "{answer:?}"
    );
}

#[track_caller]
fn assert_unsupported(answer: Result<impl Debug, Error>, words: [&str; 2]) {
    let error = answer.unwrap_err();
    assert!(matches!(error, Error::UnsupportedCondition { .. }), "{error}");
    assert!(words.iter().all(|word| error.to_string().contains(word)), "{error}");
}

/// Runs the checks on a graph, a network and a live network.
macro_rules! on_each_subject {
    ($direction:ty, |$subject:ident| $checks:block) => {
        let (network, live) = triangles::<$direction>();
        let $subject = network.graph();
        $checks
        let $subject = &network;
        $checks
        let $subject = &live;
        $checks
    };
}

#[test]
fn rings_need_an_undirected_graph() {
    on_each_subject!(Directed, |subject| {
        assert_needs_undirected(subject.find(Shortest.isometric()), "isometric");
        assert_needs_undirected(subject.find(Count(3).through(0).isometric()), "isometric");
        assert_needs_undirected(subject.find(Count(3).isometric().per_edge()), "isometric");
        assert_needs_undirected(subject.cycles(..).isometric().next().unwrap(), "isometric");
        assert_needs_undirected(subject.cycles(..=3).through(0).relevant().next().unwrap(), "relevant");
        assert_needs_undirected(subject.cycles(..).relevant().total(), "relevant");
    });
}

#[test]
fn a_path_is_never_isometric() {
    on_each_subject!(Undirected, |subject| {
        let words = ["paths", "isometric"];
        assert_unsupported(subject.find(Where::new(ShortestPath).from(0).to(1).isometric()), words);
        assert_unsupported(subject.find(Where::new(CountPaths(2)).isometric()), words);
        assert_unsupported(subject.find(Where::new(PathsFrom { start: 0, length: 1 }).isometric()), words);
    });
}

#[test]
fn a_named_algorithm_refuses_isometric() {
    let (network, _) = triangles::<Undirected>();
    assert_unsupported(
        network.graph().search(Shortest.isometric()).using(Bfs).run(),
        ["algorithm", "isometric"],
    );
}

#[test]
fn a_question_about_all_cycles_takes_no_condition_but_avoiding() {
    macro_rules! assert_refuses {
        ($subject:ident, $query:ident: $($method:ident($($argument:expr),*)),+) => {$(
            let name = if stringify!($method).starts_with("through") { "to pass" } else { stringify!($method) };
            let answer = $subject.find(Where::new($query).$method($($argument),*));
            assert_unsupported(answer, [stringify!($query), name]);
        )+};
    }
    on_each_subject!(Directed, |subject| {
        assert_refuses!(subject, FeedbackEdges: through(0), through_edge(0, 1), of_length(..=3), chordless());
        assert!(subject.find(FeedbackEdges.avoiding([0])).unwrap().is_empty());
    });
    on_each_subject!(Undirected, |subject| {
        assert_refuses!(subject, MinimumBasis: through(0), through_edge(0, 1), of_length(..=3), chordless(), isometric());
        assert!(subject.find(MinimumBasis.avoiding_edges([(1, 0)])).unwrap().is_empty());
    });
    let (directed, undirected) = (triangles::<Directed>().0, triangles::<Undirected>().0);
    assert_refuses!(directed, FeedbackEdges: below(9.0), above(0.0));
    assert_refuses!(undirected, MinimumBasis: below(9.0), above(0.0));
}
