use cyclefind::algorithm::YusterZwick;
use cyclefind::query::*;
use cyclefind::{Algorithm, Cycle, Error, Outcome, Query, UnGraph, Undirected};

use crate::families::{
    Sketch, blown_up_ring, checked_length, complete, hubs, random, ring, ring_with_chord, torus,
};
use crate::suite::Scope;

suite!(oracle: YusterZwick, Scope { graphs: 2000, ..Scope::up_to(0) }, [Undirected],
    shortest_even: ShortestEven, any_even: AnyEven);
suite!(oracle_exactly: YusterZwick, Scope { lengths: vec![0, 2, 4, 6, 8, 10, 12], ..Scope::up_to(0) }, [Undirected],
    exactly: Exactly);

fn length<Q: Query<Answer = Option<Cycle>>>(graph: &UnGraph, query: Q) -> Option<usize>
where
    YusterZwick: Algorithm<Q, Undirected>,
{
    let cycle = graph.search(query).using(YusterZwick).run().unwrap().into_proved().unwrap();
    cycle.map(|cycle| checked_length(graph, &cycle))
}

/// From the chord's ends the six rules see no even cycle, so no other start may be left out.
#[test]
fn finds_the_ring_around_a_chord_under_any_numbering() {
    for seed in 0..500 {
        let graph = ring_with_chord(6).renumbered(seed).build();
        assert_eq!(length(&graph, ShortestEven), Some(8), "numbering {seed}");
        assert_eq!(length(&graph, AnyEven), Some(8), "numbering {seed}");
    }
}

#[test]
fn rings_and_many_small_blocks_take_linear_time_and_little_stack() {
    let search = || {
        let mut pentagons = Sketch { vertex_count: 1, edges: Vec::new() };
        (0..50_000).for_each(|_| pentagons.add_path(0, 0, 5));
        for (sketch, expected) in [(ring(200_000), Some(200_000)), (ring(200_001), None), (pentagons, None)] {
            let graph = sketch.build();
            assert_eq!(length(&graph, ShortestEven), expected);
            assert_eq!(length(&graph, AnyEven), expected);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(search).unwrap().join().unwrap();
}

/// A torus with every edge drawn out into `length` edges.
fn drawn_out_torus(side: u32, length: u32) -> Sketch {
    let mut sketch = Sketch { vertex_count: side * side, edges: Vec::new() };
    torus(side, side).edges.into_iter().for_each(|(from, to)| sketch.add_path(from, to, length));
    sketch
}

#[test]
fn the_cycle_does_not_depend_on_threads() {
    fn length_on_any_threads<Q: Query<Answer = Option<Cycle>> + Copy>(graph: &UnGraph, query: Q) -> usize
    where
        YusterZwick: Algorithm<Q, Undirected>,
    {
        let [one, two, five] =
            [1, 2, 5].map(|threads| graph.search(query).using(YusterZwick).threads(threads).run().unwrap());
        assert_eq!((&one, &one), (&two, &five));
        checked_length(graph, &one.into_best().unwrap())
    }
    // The smaller block is searched first, and has only cycles of 20 edges or more.
    let mut sketch = drawn_out_torus(40, 5);
    let first = sketch.vertex_count;
    sketch.edges.extend(drawn_out_torus(60, 3).edges.into_iter().map(|(u, v)| (first + u, first + v)));
    let graph = Sketch::from_edges(sketch.edges).renumbered(1).build();
    assert_eq!(length_on_any_threads(&graph, ShortestEven), 12);
    assert_eq!(length_on_any_threads(&graph, Exactly(18)), 18);
}

#[test]
fn refuses_an_odd_length() {
    let outcome = ring(5).build::<Undirected>().search(Exactly(5)).using(YusterZwick).run();
    assert!(matches!(outcome, Err(Error::OddLength { length: 5, .. })));
}

#[test]
fn only_case_1_has_a_length_limit() {
    assert_eq!(length(&ring(200).build(), Exactly(200)), Some(200));
    let outcome = ring(202).build::<Undirected>().search(Exactly(202)).using(YusterZwick).run();
    assert!(matches!(outcome, Err(Error::LengthLimit { length: 202, limit: 200, .. })));
    assert_eq!(length(&complete(810).build(), Exactly(202)), Some(202));
}

/// The length found by cases 2 and 3. Case 1 needs memory for Monien's trees.
fn length_without_case_1(graph: &UnGraph, length: usize, seed: u64) -> Option<usize> {
    let outcome = graph.search(Exactly(length)).using(YusterZwick).memory_limit(0).seed(seed).run().unwrap();
    outcome.into_best().map(|cycle| checked_length(graph, &cycle))
}

#[test]
fn dense_graphs_give_up_long_cycles_in_polynomial_time() {
    assert_eq!(length_without_case_1(&complete(402).build(), 100, 0), Some(100));
    assert_eq!(length_without_case_1(&blown_up_ring(2, 410, 100).build(), 100, 0), Some(100));
    for sketch in [random(1000, 100_000, 1), blown_up_ring(4, 300, 50), blown_up_ring(7, 200, 60)] {
        let graph = sketch.build();
        for length in (4..=20).step_by(2) {
            assert_eq!(length_without_case_1(&graph, length, length as u64), Some(length));
        }
    }
}

/// Random edges lead into the torus, which also holds the highest degree.
#[test]
fn finds_a_dense_part_that_random_starts_miss() {
    let mut sketch = torus(150, 150);
    let first = sketch.vertex_count;
    sketch.edges.extend((1..100).map(|spoke| (0, 200 * spoke)));
    sketch.edges.extend(complete(40).edges.into_iter().map(|(u, v)| (first + u, first + v)));
    sketch.vertex_count += 40;
    assert_eq!(length_without_case_1(&sketch.build(), 8, 0), Some(8));
}

#[test]
fn proves_absence_where_backtracking_explodes() {
    let graph: UnGraph = hubs(4, 300, 2).build();
    assert_eq!(graph.search(Exactly(14)).using(YusterZwick).run(), Ok(Outcome::Proved(None)));
    assert_eq!(length(&graph, Exactly(12)), Some(12));
}
