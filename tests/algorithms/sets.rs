//! Sets of cycles: one for each component or vertex, a minimum basis, and the chordless ones.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use cyclefind::query::{Count, MinimumBasis, Shortest, ShortestPerComponent, ShortestPerVertex};
use cyclefind::{Counts, Cycle, DiGraph, Directed, Direction, Reason, UnGraph, Undirected};

use crate::families::{
    Sketch, chained, checked_length, complete, doubled, generalized_petersen, grid, high_girth, hubs, random,
    repeated, ring, subdivided, torus,
};
use crate::oracle::Truth;
use crate::span::{Span, edge_set};
use crate::suite::for_random_graphs;

fn check_shortest<D: Direction>(sketch: &Sketch) {
    let (graph, truth) = (sketch.build::<D>(), Truth::of(sketch, D::IS_DIRECTED));
    let vertices = 0..sketch.vertex_count;
    let lengths = Vec::from_iter(vertices.clone().map(|v| truth.cycles_through(Some(v)).map(Vec::len).min()));
    assert_eq!(graph.find(ShortestPerVertex).unwrap(), lengths);

    let cycles = graph.find(ShortestPerVertex.with_cycles()).unwrap();
    cycles.iter().for_each(|cycle| truth.assert_cycle(cycle.vertices(), Some(cycle.vertices()[0])));
    let expected = vertices.clone().zip(&lengths).filter_map(|(vertex, &length)| Some((vertex, length?)));
    assert!(cycles.iter().map(|cycle| (cycle.vertices()[0], cycle.len())).eq(expected.clone()));

    let reaches = |from, to| truth.paths.range((from, to, 0)..(from, to + 1, 0)).next().is_some();
    let component = |vertex| vertices.clone().find(|&other| reaches(vertex, other) && reaches(other, vertex));
    let mut girths = BTreeMap::new();
    for (vertex, length) in expected {
        let girth = girths.entry(component(vertex)).or_insert(length);
        *girth = length.min(*girth);
    }
    let cycles = graph.find(ShortestPerComponent).unwrap();
    cycles.iter().for_each(|cycle| truth.assert_cycle(cycle.vertices(), None));
    assert!(cycles.is_sorted() && cycles.len() == girths.len());
    assert_eq!(BTreeMap::from_iter(cycles.iter().map(|c| (component(c.vertices()[0]), c.len()))), girths);
}

#[test]
fn shortest_cycles_match_the_oracle() {
    for_random_graphs(400, |sketch| {
        check_shortest::<Directed>(sketch);
        check_shortest::<Undirected>(sketch);
    });
    for sketch in [subdivided(&complete(4), 1, 4), chained(&ring(5), 4), grid(3, 4), hubs(2, 4, 2)] {
        check_shortest::<Directed>(&sketch.renumbered(1));
        check_shortest::<Undirected>(&sketch.renumbered(2));
    }
}

#[test]
fn each_vertex_gets_what_it_gets_alone_on_any_threads() {
    fn check<D: Direction>(sketch: &Sketch) {
        let graph = sketch.build::<D>();
        let on = |threads| graph.search(ShortestPerVertex.with_cycles()).threads(threads).run().unwrap();
        assert!(on(1) == on(3));
        let alone =
            (0..sketch.vertex_count).filter_map(|vertex| graph.find(Shortest.through(vertex)).unwrap());
        let lengths = on(3).proved().unwrap().into_iter().map(|cycle| checked_length(&graph, &cycle));
        assert!(lengths.eq(alone.map(|cycle| cycle.len())));
    }
    check::<Directed>(&random(900, 1700, 1));
    check::<Undirected>(&random(900, 1200, 2));
    check::<Undirected>(&doubled(&random(500, 800, 3)));
}

#[test]
fn a_components_cycle_does_not_depend_on_the_rest() {
    let tangle = random(30, 120, 1);
    let alone = tangle.build::<Directed>().find(ShortestPerComponent).unwrap();
    for entry in 0..30 {
        let shifted = tangle.edges.iter().map(|&(from, to)| (from + 1, to + 1));
        let graph = DiGraph::from_edges(shifted.chain([(0, entry + 1)])).unwrap();
        let cycle = graph.find(ShortestPerComponent).unwrap().remove(0);
        assert!(cycle.vertices().iter().map(|vertex| vertex - 1).eq(alone[0].vertices().iter().copied()));
    }
}

/// Work that is quadratic in these would not end.
#[test]
fn a_long_ring_and_many_components_are_answered() {
    fn check<D: Direction>(sketch: &Sketch, girth: usize) {
        let (graph, size) = (sketch.build::<D>(), sketch.vertex_count as usize);
        assert!(graph.find(ShortestPerVertex).unwrap() == vec![Some(girth); size]);
        assert!(
            graph.find(ShortestPerComponent).unwrap().iter().map(Cycle::len).eq(vec![girth; size / girth])
        );
    }
    for (sketch, girth) in [(ring(200_000), 200_000), (repeated(&ring(5), 40_000), 5)] {
        check::<Directed>(&sketch, girth);
        check::<Undirected>(&sketch, girth);
    }
}

#[test]
fn the_cycles_of_each_vertex_meet_the_memory_limit() {
    let graph: UnGraph = ring(2000).build();
    let outcome = graph.search(ShortestPerVertex.with_cycles()).memory_limit(1 << 20).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::MemoryLimit));
    assert!(outcome.into_best().iter().all(|cycle| checked_length(&graph, cycle) == 2000));
}

/// The lengths of those cycles that are no sum of earlier ones.
fn independent<'c>(cycles: impl IntoIterator<Item = &'c [u32]>) -> Vec<usize> {
    let mut span = Span::new();
    cycles.into_iter().filter(|cycle| span.insert(edge_set(cycle))).map(<[u32]>::len).collect()
}

/// The lengths of the basis, once it has proved independent.
fn basis_lengths(sketch: &Sketch) -> Vec<usize> {
    let graph: UnGraph = sketch.build();
    let basis = graph.find(MinimumBasis).unwrap();
    let lengths = Vec::from_iter(basis.iter().map(|cycle| checked_length(&graph, cycle)));
    assert_eq!(independent(basis.iter().map(Cycle::vertices)), lengths);
    lengths
}

#[test]
fn a_basis_has_the_lengths_of_the_greedy_one() {
    let check = |sketch: &Sketch| {
        let mut cycles = Truth::of(sketch, false).cycles;
        cycles.sort_by_key(Vec::len);
        assert_eq!(basis_lengths(sketch), independent(cycles.iter().map(Vec::as_slice)));
    };
    for_random_graphs(400, check);
    (0..20).for_each(|seed| check(&random(24, 32, seed)));
    [subdivided(&complete(5), 1, 4), generalized_petersen(7), hubs(2, 5, 2)].iter().for_each(check);
}

/// These are large enough for the labels to be shortened along the way.
#[test]
fn a_basis_of_a_mesh_is_its_faces_and_the_ways_round() {
    assert_eq!(basis_lengths(&grid(20, 30).renumbered(1)), [4; 19 * 29]);
    assert_eq!(basis_lengths(&torus(17, 24).renumbered(2)), [&[4; 17 * 24 - 1][..], &[17, 24]].concat());

    let mut holed = grid(20, 20);
    holed
        .edges
        .retain(|&(u, v)| [u, v].iter().all(|w| !(5..12).contains(&(w / 20)) || !(6..9).contains(&(w % 20))));
    assert_eq!(basis_lengths(&holed.renumbered(3)), [&[4; 19 * 19 - 8 * 4][..], &[24]].concat());
}

#[test]
fn a_basis_of_a_wide_graph_has_the_lengths_of_the_greedy_one() {
    for sketch in [random(150, 260, 1), random(100, 300, 2), high_girth(5)] {
        let (lengths, graph) = (basis_lengths(&sketch), sketch.build::<Undirected>());
        let mut cycles = Vec::from_iter(graph.cycles(..=lengths[lengths.len() - 1]).map(Result::unwrap));
        cycles.sort_by_key(Cycle::len);
        assert_eq!(lengths, independent(cycles.iter().map(Cycle::vertices)));
        assert_eq!(lengths.len(), graph.edge_count() + component_count(&sketch) - graph.vertex_count());
    }
}

fn component_count(sketch: &Sketch) -> usize {
    let mut names = Vec::from_iter(0..sketch.vertex_count);
    for &(u, v) in &sketch.edges {
        let (old, new) = (names[u as usize], names[v as usize]);
        names.iter_mut().filter(|name| **name == old).for_each(|name| *name = new);
    }
    BTreeSet::from_iter(names).len()
}

#[test]
fn a_set_that_is_cut_short_says_so() {
    let graph: UnGraph = grid(30, 30).build();
    let reasons = [
        graph.search(MinimumBasis).timeout(Duration::ZERO).run().unwrap().reason(),
        graph.search(ShortestPerComponent).timeout(Duration::ZERO).run().unwrap().reason(),
        graph.search(ShortestPerVertex).timeout(Duration::ZERO).run().unwrap().reason(),
    ];
    assert_eq!(reasons, [Some(Reason::TimedOut); 3]);
    assert_eq!(
        graph.search(MinimumBasis).memory_limit(64).run().unwrap().reason(),
        Some(Reason::MemoryLimit)
    );
}

fn check_chordless<D: Direction>(sketch: &Sketch, max: usize) {
    let (graph, truth) = (sketch.build::<D>(), Truth::of(sketch, D::IS_DIRECTED));
    let is_chordless = |cycle: &&Vec<u32>| {
        let among = truth.arcs.iter().filter(|(u, v)| cycle.contains(u) && cycle.contains(v));
        among.filter(|(u, v)| D::IS_DIRECTED || u <= v).count() == cycle.len()
    };
    for through in [None, sketch.vertex_count.checked_sub(1)] {
        let fitting = truth.cycles_through(through).filter(|cycle| cycle.len() <= max).filter(is_chordless);
        let mut expected = Vec::from_iter(fitting.map(BTreeSet::from_iter));
        let list = || through.into_iter().fold(graph.cycles(..=max).chordless(), |list, v| list.through(v));
        let listed = Vec::from_iter(list().map(Result::unwrap));
        listed.iter().for_each(|cycle| truth.assert_cycle(cycle.vertices(), through));
        let mut found = Vec::from_iter(listed.iter().map(|cycle| BTreeSet::from_iter(cycle.vertices())));
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
        assert_eq!((0..3).map(|index| list().shard(index, 3).count()).sum::<usize>(), listed.len());

        let (query, mut counts) = (Count(max).chordless(), Counts::default());
        expected.iter().for_each(|cycle| counts.add(cycle.len(), 1).unwrap());
        let whole = through.map_or_else(|| graph.find(query), |vertex| graph.find(query.through(vertex)));
        assert_eq!(whole.unwrap(), counts);
        let part = |index| match through {
            Some(vertex) => graph.find(query.through(vertex).shard(index, 3)),
            None => graph.find(query.shard(index, 3)),
        };
        assert_eq!((0..3).map(|index| part(index).unwrap().total()).sum::<u128>(), counts.total());
    }
}

#[test]
fn chordless_cycles_match_the_oracle() {
    for_random_graphs(300, |sketch| {
        for max in [4, 30] {
            check_chordless::<Directed>(sketch, max);
            check_chordless::<Undirected>(sketch, max);
        }
    });
    check_chordless::<Undirected>(&grid(4, 5), 20);
    check_chordless::<Undirected>(&generalized_petersen(8), 9);
    (0..6).for_each(|seed| check_chordless::<Directed>(&random(22, 48, seed), 22));
}

/// Filtering would go through more cycles than there is time for.
#[test]
fn a_chord_ends_a_path_at_once() {
    assert_eq!(complete(40).build::<Undirected>().cycles(..).chordless().count(), 40 * 39 * 38 / 6);
    assert_eq!(complete(40).build::<Directed>().find(Count(40).chordless()).unwrap().total(), 40 * 39 / 2);
}
