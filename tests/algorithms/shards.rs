//! Counts and lists of cycles in parts: in shards, and in batches on many threads.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cyclefind::query::Count;
use cyclefind::{Counts, Cycle, Directed, Direction, Error, UnGraph, Undirected};

use crate::families::{Sketch, complete, doubled, grid, random, repeated};
use crate::suite::for_random_graphs;

fn check<D: Direction>(sketch: &Sketch, max: usize, shards: usize) {
    let graph = sketch.build::<D>();
    for through in [None, sketch.vertex_count.checked_sub(1)] {
        let list = || through.into_iter().fold(graph.cycles(..=max), |cycles, vertex| cycles.through(vertex));
        let mut whole = Vec::from_iter(list().map(Result::unwrap));
        let mut parts =
            Vec::from_iter((0..shards).flat_map(|index| list().shard(index, shards)).map(Result::unwrap));
        whole.sort();
        parts.sort();
        assert_eq!(parts, whole);

        let (mut expected, mut sum) = (Counts::default(), Counts::default());
        whole.iter().for_each(|cycle| expected.add(cycle.len(), 1).unwrap());
        for index in 0..shards {
            // Machines differ in their threads, and that must not move a cycle to another shard.
            let threads = 1 + index % 3;
            let outcome = match through {
                Some(vertex) => {
                    graph.search(Count(max).through(vertex).shard(index, shards)).threads(threads).run()
                }
                None => graph.search(Count(max).shard(index, shards)).threads(threads).run(),
            };
            outcome
                .unwrap()
                .proved()
                .unwrap()
                .iter()
                .for_each(|(length, count)| sum.add(length, count).unwrap());
        }
        assert_eq!(sum, expected);
    }
}

#[test]
fn shards_together_are_the_whole() {
    for_random_graphs(150, |sketch| {
        for (max, shards) in [(4, 2), (30, 3)] {
            check::<Directed>(sketch, max, shards);
            check::<Undirected>(sketch, max, shards);
        }
    });
    check::<Undirected>(&complete(9), 9, 5);
    check::<Undirected>(&grid(5, 6), 30, 4);
    check::<Undirected>(&doubled(&random(40, 80, 1)), 12, 2);
    check::<Undirected>(&repeated(&complete(5), 20), 5, 2);
    check::<Directed>(&random(60, 200, 2), 12, 7);
    check::<Directed>(&random(30, 200, 3), 6, 50);
}

#[test]
fn one_root_is_shared_evenly() {
    let graph: UnGraph = complete(10).build();
    let sizes = Vec::from_iter((0..4).map(|index| graph.cycles(..=8).through(0).shard(index, 4).count()));
    assert!(sizes.iter().max().unwrap() * 4 < sizes.iter().min().unwrap() * 5, "{sizes:?}");
}

#[test]
fn a_shard_that_does_not_exist_is_an_error() {
    let graph: UnGraph = complete(4).build();
    assert!(matches!(graph.find(Count(4).shard(3, 3)), Err(Error::InvalidShard { index: 3, count: 3, .. })));
    assert!(matches!(graph.cycles(..).shard(0, 0).next(), Some(Err(Error::InvalidShard { .. }))));
    assert_eq!(graph.find(Count(4).shard(usize::MAX - 1, usize::MAX)).unwrap().total(), 0);
}

#[test]
fn a_visit_gives_the_rest_of_the_iterators_list() {
    let graph: UnGraph = complete(9).build();
    let expected = Vec::from_iter(graph.cycles(..).map(Result::unwrap));
    for threads in [1, 2, 5] {
        let mut cycles = graph.cycles(..).threads(threads);
        let mut visited = Vec::from_iter(cycles.by_ref().take(7).map(Result::unwrap));
        let keep = |batch: &mut Vec<Cycle>, cycle: &Cycle| batch.push(cycle.clone());
        let append = |batch| {
            visited.extend(batch);
            ControlFlow::Continue(())
        };
        cycles.visit(keep, append).unwrap();
        assert!(visited == expected);
    }
}

#[test]
fn a_visit_ends_when_the_caller_breaks_or_panics() {
    let graph: UnGraph = complete(30).build();
    let mut batches = 0;
    let stop_later = |()| {
        batches += 1;
        if batches < 4 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    assert_eq!(graph.cycles(..).threads(3).visit(|(), _| {}, stop_later), Ok(()));
    assert_eq!(batches, 4);

    let caller = std::thread::current().id();
    let panics_elsewhere = |(): &mut (), _: &Cycle| assert_eq!(std::thread::current().id(), caller);
    let visit = || graph.cycles(..).threads(3).visit(panics_elsewhere, ControlFlow::Continue);
    assert!(cfg!(not(feature = "parallel")) || catch_unwind(AssertUnwindSafe(visit)).is_err());
}
