//! A shortest cycle for each edge, where one search serves the many edges of a hub.

use cyclefind::query::{Shortest, ShortestPerEdge};
use cyclefind::{Directed, Direction, Reason, UnGraph, Undirected};

use crate::families::{Sketch, checked_length, dice, doubled, hubs, random, ring, subdivided, torus};

fn check<D: Direction>(sketch: &Sketch) {
    let graph = sketch.build::<D>();
    let on = |threads| graph.search(ShortestPerEdge).threads(threads).run().unwrap().proved().unwrap();
    let found = on(1);
    assert!(!found.is_empty() && found == on(3));
    for &(edge, ref cycle) in &found {
        assert!(cycle.edges().any(|(from, to)| (from, to) == edge || !D::IS_DIRECTED && (to, from) == edge));
    }
    let alone = |(from, to)| Some(((from, to), graph.find(Shortest.through_edge(from, to)).unwrap()?.len()));
    let mut expected = Vec::from_iter(graph.edges().filter_map(alone));
    expected.sort();
    assert_eq!(
        Vec::from_iter(found.iter().map(|(edge, cycle)| (*edge, checked_length(&graph, cycle)))),
        expected
    );
}

/// A ring, and a hub that is joined to every so many of its vertices.
fn wheel(rim: u32, gap: usize) -> Sketch {
    Sketch::from_edges(ring(rim).edges.into_iter().chain((0..rim).step_by(gap).map(|vertex| (rim, vertex))))
}

#[test]
fn wheels() {
    for (seed, (rim, gap)) in (0..).zip([(3, 1), (4, 1), (60, 1), (60, 2), (61, 2), (90, 7)]) {
        check::<Undirected>(&wheel(rim, gap).renumbered(seed));
        check::<Undirected>(&subdivided(&wheel(rim, gap), 1, 3).renumbered(seed));
    }
}

#[test]
fn two_hubs_with_the_same_neighbors() {
    for size in [2, 3, 50] {
        let mut sketch = Sketch::from_edges((2..size + 2).flat_map(|vertex| [(0, vertex), (vertex, 1)]));
        check::<Undirected>(&sketch.renumbered(1));
        for edge in [(1, 0), (2, 3)] {
            sketch.edges.push(edge);
            check::<Undirected>(&sketch.renumbered(2));
            check::<Directed>(&sketch.renumbered(3));
        }
    }
}

/// The search for one arc crosses a hub, so a few of them cost as much as a tree, which then serves the rest.
#[test]
fn directed_hubs() {
    for seed in 0..6 {
        let (mut roll, mut sketch) = (dice(seed), random(200, 260, seed));
        for vertex in 2..200 {
            sketch.edges.extend([(0, vertex), (vertex, 0), (1, vertex), (vertex, 1)].get(roll(6) as usize));
        }
        check::<Directed>(&sketch);
        check::<Undirected>(&sketch);
    }
    let mut petals = Sketch { vertex_count: 1, edges: Vec::new() };
    (0..120).for_each(|petal| petals.add_path(0, 0, 2 + petal % 7));
    check::<Directed>(&petals.renumbered(1));
    check::<Directed>(&hubs(3, 80, 5).renumbered(2));
}

#[test]
fn graphs_without_hubs() {
    for sketch in [random(500, 900, 1), doubled(&random(150, 260, 2)), torus(3, 7), torus(9, 4)] {
        check::<Directed>(&sketch);
        check::<Undirected>(&sketch);
    }
}

#[test]
fn the_cycles_of_each_edge_meet_the_memory_limit() {
    let graph: UnGraph = ring(2000).build();
    let outcome = graph.search(ShortestPerEdge).memory_limit(1 << 20).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::MemoryLimit));
    let found = outcome.into_best();
    assert!((1..2000).contains(&found.len()));
    assert!(found.iter().all(|(_, cycle)| checked_length(&graph, cycle) == 2000));
}
