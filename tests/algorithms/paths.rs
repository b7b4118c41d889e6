//! Counting and listing paths.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, RangeInclusive};

use cyclefind::algorithm::TreeDecomposition;
use cyclefind::query::CountPaths;
use cyclefind::{
    CancelToken, Counts, DiGraph, Directed, Direction, Error, Method, Path, Reason, UnGraph, Undirected,
};

use crate::families::{Sketch, blown_up_ring, complete, grid, hubs, random};
use crate::oracle::paths_up_to;
use crate::suite::for_random_graphs;

type Ends = [Option<Vec<u32>>; 2];

/// Free, fixed, equal, apart and overlapping.
fn choices_of_ends(vertex_count: u32) -> Vec<Ends> {
    let some = |vertices: &[u32]| {
        Some(Vec::from_iter(vertices.iter().copied().filter(|&vertex| vertex < vertex_count)))
    };
    let starts = [None, some(&[0]), some(&[0, 1, 2])];
    let ends =
        [None, some(&[0]), some(&[1]), some(&[0, 1, 2]), some(&[1, 2, 3, 5]), some(&[3, 4]), some(&[])];
    starts.iter().flat_map(|starts| ends.iter().map(|ends| [starts.clone(), ends.clone()])).collect()
}

/// Each once, in the direction in which it must be given.
fn wanted(all: &[Vec<u32>], directed: bool, ends: &Ends, lengths: &RangeInclusive<usize>) -> Vec<Vec<u32>> {
    let fits = |pair: [u32; 2]| {
        ends.iter().zip(pair).all(|(set, end)| set.as_ref().is_none_or(|set| set.contains(&end)))
    };
    let is_wanted = |path: &&Vec<u32>| {
        let (first, last) = (path[0], path[path.len() - 1]);
        lengths.contains(&(path.len() - 1))
            && fits([first, last])
            && (directed || first < last || !fits([last, first]))
    };
    let mut paths = Vec::from_iter(all.iter().filter(is_wanted).cloned());
    paths.sort();
    paths
}

fn by_length(paths: &[Vec<u32>]) -> Vec<(usize, u64)> {
    let mut counts = BTreeMap::new();
    paths.iter().for_each(|path| *counts.entry(path.len() - 1).or_insert(0) += 1);
    counts.into_iter().collect()
}

/// Calls `$call` with `CountPaths($max)` between `$ends`.
macro_rules! with_query {
    ($max:expr, $ends:expr, |$query:ident| $call:expr) => {
        match ($ends.clone(), CountPaths($max)) {
            ([None, None], $query) => $call,
            ([starts, ends], free) => {
                let $query = match (starts, ends) {
                    (Some(starts), Some(ends)) => free.from_any(starts).to_any(ends),
                    (Some(starts), None) => free.from_any(starts),
                    (None, ends) => free.to_any(ends.unwrap()),
                };
                $call
            }
        }
    };
}

fn check<D: Direction>(sketch: &Sketch, max: usize, shards: usize) {
    let (graph, all) = (sketch.build::<D>(), paths_up_to(sketch, D::IS_DIRECTED, max));
    for ends in choices_of_ends(sketch.vertex_count) {
        for lengths in [0..=max, 3.min(max)..=4.min(max)] {
            let list = |index| {
                let paths = ends[0]
                    .clone()
                    .into_iter()
                    .fold(graph.paths(lengths.clone()), |paths, set| paths.from_any(set));
                ends[1].clone().into_iter().fold(paths, |paths, set| paths.to_any(set)).shard(index, shards)
            };
            let mut listed =
                Vec::from_iter((0..shards).flat_map(list).map(|path| path.unwrap().into_vertices()));
            listed.sort();
            assert_eq!(listed, wanted(&all, D::IS_DIRECTED, &ends, &lengths), "{ends:?}");
        }
        let mut sum = Counts::default();
        for index in 0..shards {
            let counts =
                with_query!(max, ends, |query| graph.find(query.to_owned().shard(index, shards)).unwrap());
            counts.iter().for_each(|(length, count)| sum.add(length, count).unwrap());
        }
        assert_eq!(
            Vec::from_iter(sum.iter()),
            by_length(&wanted(&all, D::IS_DIRECTED, &ends, &(1..=max))),
            "{ends:?}"
        );
    }
}

#[test]
fn lists_and_counts_are_the_oracles() {
    for_random_graphs(100, |sketch| {
        check::<Directed>(sketch, 40, 1);
        check::<Undirected>(sketch, 40, 1);
    });
}

#[test]
fn so_are_their_shards_together() {
    for_random_graphs(40, |sketch| {
        check::<Directed>(sketch, 40, 3);
        check::<Undirected>(sketch, 40, 3);
    });
}

#[test]
fn larger_graphs_with_short_paths() {
    for shards in [1, 2] {
        check::<Undirected>(&random(70, 100, 1), 6, shards);
        check::<Directed>(&random(70, 160, 2), 7, shards);
        check::<Undirected>(&hubs(3, 6, 1), 5, shards);
        check::<Directed>(&blown_up_ring(5, 3, 90), 7, shards);
    }
}

#[test]
fn tables_count_them_too() {
    fn check<D: Direction>(sketch: &Sketch) {
        let (graph, all) = (sketch.build::<D>(), paths_up_to(sketch, D::IS_DIRECTED, 9));
        for ends in choices_of_ends(sketch.vertex_count) {
            let outcome =
                with_query!(9, ends, |query| graph.search(query).using(TreeDecomposition).run().unwrap());
            let expected = by_length(&wanted(&all, D::IS_DIRECTED, &ends, &(1..=9)));
            assert_eq!(Vec::from_iter(outcome.proved().unwrap().iter()), expected, "{ends:?}");
        }
    }
    for_random_graphs(20, |sketch| {
        check::<Directed>(sketch);
        check::<Undirected>(sketch);
    });
}

#[test]
fn a_pentagon_with_a_chord_and_a_tail() {
    let edges = ["ab", "bc", "cd", "de", "ea", "ac", "ef"].map(|edge| edge.split_at(1));
    let (graph, names) = UnGraph::from_labeled_edges(edges).unwrap();
    assert_eq!((graph.paths(3..=3).count(), graph.find(CountPaths(3)).unwrap().of_length(3)), (13, 13));
    let [a, e] = ["a", "e"].map(|name| names.vertex(&name).unwrap());
    let spelled = |path: Result<Path, Error>| String::from_iter(names.of(path.unwrap().vertices()).copied());
    assert_eq!(Vec::from_iter(graph.paths(3..=3).from(a).to(e).map(spelled)), ["acde"]);
}

/// A search that tried the clique's paths would not end.
#[test]
fn a_clique_that_leads_nowhere_is_not_searched() {
    fn check<D: Direction>() {
        let mut sketch = complete(20);
        sketch.edges.extend([(20, 0), (0, 21)]);
        let graph = Sketch::from_edges(sketch.edges).build::<D>();
        let paths = graph.paths(..).from(20).to(21).map(|path| path.unwrap().into_vertices());
        assert_eq!(Vec::from_iter(paths), [[20, 0, 21]]);
        assert_eq!(graph.paths(..).from(20).to_any([0, 21]).count(), 2);
        assert_eq!(graph.find(CountPaths(usize::MAX).from(20).to(21)).unwrap().total(), 1);
    }
    check::<Directed>();
    check::<Undirected>();
}

#[test]
fn an_endless_list_stops_when_cancelled_and_says_so() {
    let graph: UnGraph = complete(40).build();
    let list = |token| graph.paths(15..=15).from(0).to(1).cancel_token(token);
    let [for_iterator, for_visit] = [(); 2].map(|()| CancelToken::new());
    let mut paths = list(&for_iterator);
    assert_eq!(paths.next().unwrap().unwrap().len(), 15);
    for_iterator.cancel();
    assert!(matches!(paths.next(), Some(Err(Error::Unproved { reason: Reason::Cancelled, .. }))));
    assert_eq!(paths.next(), None);

    let mut batches = 0;
    let cancel_later = |()| {
        batches += 1;
        if batches == 5 {
            for_visit.cancel();
        }
        ControlFlow::Continue(())
    };
    let end = list(&for_visit).threads(3).visit(|(), _| {}, cancel_later);
    assert!(matches!(end, Err(Error::Unproved { reason: Reason::Cancelled, .. })));
}

#[test]
fn twins_are_counted_as_one() {
    let arrangements = |of: u64, count: u64| (0..count).map(|taken| of - taken).product::<u64>();
    let graph: DiGraph = complete(100).build();
    let report = graph.search(CountPaths(10).from(0).to(1)).report().unwrap();
    assert_eq!(report.method, Some(Method::MergedStates));
    assert_eq!(report.outcome.into_best().of_length(10), arrangements(98, 9));

    // More twins than a state has room for.
    let graph: UnGraph =
        Sketch::from_edges((0..6).flat_map(|hub| (6..1506).map(move |spoke| (hub, spoke)))).build();
    let counts = graph.find(CountPaths(10).from(0).to(1)).unwrap();
    assert_eq!(counts.of_length(10), arrangements(1500, 5) * arrangements(4, 4));
}

/// The published number of self-avoiding walks across a square.
#[test]
fn a_thin_graph_has_its_paths_counted_and_not_walked() {
    let graph: UnGraph = grid(7, 7).build();
    assert_eq!(graph.find(CountPaths(48).from(0).to(48)).unwrap().total(), 575_780_564);
}

#[test]
fn a_count_past_64_bits_is_an_error() {
    let graph: UnGraph = complete(23).build();
    assert_eq!(graph.find(CountPaths(19).from(0).to(1)).unwrap().of_length(19), (4..=21).product::<u64>());
    assert!(matches!(graph.find(CountPaths(22).from(0).to(1)), Err(Error::CountOverflow { length: 20, .. })));
}

#[test]
fn a_count_that_is_cut_short_is_exact_as_far_as_it_says() {
    let (graph, token): (UnGraph, _) = (random(2000, 6000, 1).build(), CancelToken::new());
    let search = graph.search(CountPaths(60).from(0).to(1)).cancel_token(&token);
    let counts = search.on_progress(move |_| token.cancel()).run().unwrap().into_best();
    let complete_up_to = counts.complete_up_to().unwrap();
    let exact = graph.find(CountPaths(complete_up_to).from(0).to(1)).unwrap();
    assert!(counts.iter().take_while(|&(length, _)| length <= complete_up_to).eq(exact.iter()));
}

#[test]
fn bad_ends_and_ranges_are_errors() {
    let graph: UnGraph = complete(5).build();
    assert_eq!(
        [graph.paths(0..1).count(), graph.paths(5..).count(), graph.paths(..).from(2).to(2).count()],
        [0; 3]
    );
    let reversed = RangeInclusive::new(3, 2);
    assert!(matches!(graph.paths(reversed).next(), Some(Err(Error::ReversedRange { min: 3, max: 2, .. }))));
    assert!(matches!(graph.paths(..).to(5).next(), Some(Err(Error::UnknownVertex { vertex: 5, .. }))));
    assert!(matches!(graph.find(CountPaths(2).from(7)), Err(Error::UnknownVertex { vertex: 7, .. })));
}
