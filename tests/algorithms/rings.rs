//! Relevant cycles against elimination modulo 2, and isometric ones against a table of distances.

use std::collections::{BTreeSet, HashSet};

use cyclefind::query::{Count, Longest, MinimumBasis, RelevantCycles};
use cyclefind::{Cycle, Error, Reason, UnGraph};

use crate::families::{
    Sketch, checked_length, complete, doubled, generalized_petersen, grid, hubs, random, stages, subdivided,
    torus,
};
use crate::oracle::Truth;
use crate::span::{self, edge_set};
use crate::suite::for_random_graphs;

/// `cycles` must have all that are no longer than the longest of a basis.
fn check_relevant<'c>(graph: &UnGraph, cycles: impl Iterator<Item = &'c [u32]>) {
    let (expected, found) = (span::relevant(cycles.map(edge_set)), graph.find(RelevantCycles).unwrap());
    assert!(found.is_sorted_by_key(|cycle| checked_length(graph, cycle)));
    assert_eq!(BTreeSet::from_iter(found.iter().map(|cycle| edge_set(cycle.vertices()))), expected);
    assert_eq!(found.len(), expected.len());
    assert_eq!(Vec::from_iter(graph.cycles(..).relevant().map(Result::unwrap)), found);
    for lengths in [0..=usize::MAX, 4..=5, 6..=9] {
        let count = expected.iter().filter(|edges| lengths.contains(&edges.len())).count();
        assert_eq!(graph.cycles(lengths).relevant().total().unwrap(), count as u128);
    }
}

#[test]
fn relevant_cycles_match_the_oracle() {
    for_random_graphs(300, |sketch| {
        check_relevant(&sketch.build(), Truth::of(sketch, false).cycles.iter().map(Vec::as_slice));
    });
}

#[test]
fn relevant_cycles_of_larger_graphs_are_no_sums_of_shorter_ones() {
    let regular = [torus(4, 6), torus(5, 7), grid(6, 7), generalized_petersen(12), hubs(3, 9, 3)];
    let tied = [stages(5, &[2, 2, 2]), stages(4, &[2, 2, 3]), subdivided(&complete(4), 2, 3)];
    let irregular = (0..12).flat_map(|seed| [random(40, 62, seed), doubled(&random(16, 24, seed))]);
    for sketch in regular.into_iter().chain(tied).chain(irregular) {
        let graph: UnGraph = sketch.renumbered(1).build();
        let longest = graph.find(MinimumBasis).unwrap().last().unwrap().len();
        let cycles = Vec::from_iter(graph.cycles(..=longest + 1).map(Result::unwrap));
        check_relevant(&graph, cycles.iter().map(Cycle::vertices));
    }
}

/// Each way round takes either side of each diamond, and all are relevant.
fn ring_of_diamonds(count: u32) -> UnGraph {
    stages(count, &[2, 2]).renumbered(1).build()
}

#[test]
fn an_exponential_family_is_listed_lazily() {
    let graph = ring_of_diamonds(50);
    let first = Vec::from_iter(graph.cycles(..).relevant().take(1050).map(Result::unwrap));
    let lengths = first.iter().map(|cycle| checked_length(&graph, cycle));
    assert!(lengths.eq([4; 50].into_iter().chain([100; 1000])));
    assert_eq!(HashSet::<&Cycle>::from_iter(&first).len(), first.len());
}

#[test]
fn an_exponential_family_is_counted_without_listing() {
    let graph = ring_of_diamonds(50);
    assert_eq!(graph.cycles(..).relevant().total().unwrap(), (1 << 50) + 50);
    assert_eq!(graph.cycles(5..).relevant().total().unwrap(), 1 << 50);
    let too_many = ring_of_diamonds(140).cycles(..).relevant().total();
    assert!(matches!(too_many, Err(Error::CountOverflow { length: 280, .. })), "{too_many:?}");
}

#[test]
fn an_exponential_family_ends_the_query_at_the_memory_limit() {
    let graph = ring_of_diamonds(50);
    let outcome = graph.search(RelevantCycles).memory_limit(1 << 20).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::MemoryLimit));
    let lengths = Vec::from_iter(outcome.into_best().iter().map(|cycle| checked_length(&graph, cycle)));
    assert!(lengths.starts_with(&[4; 50]) && lengths[50..].iter().all(|&length| length == 100));
    assert!(lengths.len() > 50 && 4 * lengths.iter().sum::<usize>() <= 1 << 20);
}

/// By Floyd and Warshall, with `usize::MAX` where there is no path.
fn distances(sketch: &Sketch) -> Vec<Vec<usize>> {
    let size = sketch.vertex_count as usize;
    let mut table = vec![vec![usize::MAX; size]; size];
    for (u, v) in sketch.edges.iter().map(|&(u, v)| (u as usize, v as usize)) {
        (table[u][v], table[v][u]) = (1, 1);
    }
    (0..size).for_each(|vertex| table[vertex][vertex] = 0);
    for middle in 0..size {
        for (u, v) in (0..size).flat_map(|u| (0..size).map(move |v| (u, v))) {
            table[u][v] = table[u][v].min(table[u][middle].saturating_add(table[middle][v]));
        }
    }
    table
}

/// Extends `path` in every way that keeps its vertices as far apart as on a cycle of `length` edges.
fn extend_isometric(distances: &[Vec<usize>], length: usize, path: &mut Vec<u32>, found: &mut Vec<Vec<u32>>) {
    if path.len() == length {
        found.extend((path[1] < path[length - 1]).then(|| path.clone()));
        return;
    }
    for next in path[0] + 1..distances.len() as u32 {
        let is_as_far = |(&earlier, apart): (&u32, usize)| {
            distances[next as usize][earlier as usize] == apart.min(length - apart)
        };
        if path.iter().rev().zip(1..).all(is_as_far) {
            path.push(next);
            extend_isometric(distances, length, path, found);
            path.pop();
        }
    }
}

/// Returns the number of isometric cycles.
fn check_isometric(sketch: &Sketch) -> usize {
    let (graph, distances, mut expected): (UnGraph, _, _) = (sketch.build(), distances(sketch), Vec::new());
    let diameter = distances.iter().flatten().filter(|&&distance| distance < usize::MAX).max().unwrap();
    for (length, start) in (3..=2 * diameter + 1).flat_map(|n| (0..sketch.vertex_count).map(move |v| (n, v)))
    {
        extend_isometric(&distances, length, &mut vec![start], &mut expected);
    }
    expected.sort();
    let mut found = Vec::from_iter(graph.cycles(..).isometric().map(|cycle| cycle.unwrap().into_vertices()));
    found.sort();
    assert_eq!(found, expected);

    let count_where =
        |has: &dyn Fn(&[u32]) -> bool| expected.iter().filter(|cycle| has(cycle)).count() as u128;
    for threads in [1, 3] {
        let total = graph.cycles(5..=8).isometric().threads(threads).total().unwrap();
        assert_eq!(total, count_where(&|cycle| (5..=8).contains(&cycle.len())));
    }
    for vertex in (0..sketch.vertex_count).step_by(5) {
        let counts = graph.find(Count(999).isometric().through(vertex)).unwrap();
        assert_eq!(counts.total(), count_where(&|cycle| cycle.contains(&vertex)), "through {vertex}");
    }
    let longest = graph.find(Longest.isometric()).unwrap();
    assert_eq!(longest.map(|cycle| cycle.len()), expected.iter().map(Vec::len).max());
    expected.len()
}

#[test]
fn the_isometric_cycles_of_a_grid_are_its_faces() {
    for (rows, columns) in [(2, 9), (5, 5), (6, 8)] {
        assert_eq!(
            check_isometric(&grid(rows, columns).renumbered(1)),
            ((rows - 1) * (columns - 1)) as usize
        );
    }
}

#[test]
fn a_torus_also_has_isometric_cycles_that_go_round() {
    for (rows, columns) in [(3, 3), (3, 8), (4, 4), (4, 6), (5, 5), (5, 6), (6, 7)] {
        let faces_and_straight_ways = (rows * columns + rows + columns) as usize;
        assert!(check_isometric(&torus(rows, columns).renumbered(2)) >= faces_and_straight_ways);
    }
}

#[test]
fn isometric_cycles_of_subdivided_graphs_match_the_distances() {
    let junctions = [random(6, 12, 1), random(10, 18, 2), torus(3, 3), grid(3, 4), generalized_petersen(5)];
    for (sketch, (least, most)) in
        junctions.iter().flat_map(|each| [(1, 2), (2, 2), (1, 5)].map(|n| (each, n)))
    {
        assert!(check_isometric(&subdivided(sketch, least, most).renumbered(3)) > 0);
    }
    assert_eq!(check_isometric(&stages(6, &[2, 2]).renumbered(4)), 6 + (1 << 6));
}

#[test]
fn isometric_cycles_of_random_graphs_match_the_distances() {
    for seed in 0..100 {
        let size = 20 + seed as u32 % 21;
        let edge_count = size as usize * (5 + seed as usize % 8) / 4;
        assert!(check_isometric(&random(size, edge_count, seed)) > 0);
        check_isometric(&doubled(&random(size / 2, edge_count / 2, seed)));
    }
}
