use cyclefind::algorithm::YusterZwick;
use cyclefind::query::*;
use cyclefind::{Algorithm, Cycle, Query, UnGraph, Undirected};

use crate::families::{Sketch, checked_length, ring, ring_with_chord, torus};
use crate::suite::Scope;

suite!(oracle: YusterZwick, Scope { graphs: 2000, ..Scope::up_to(0) }, [Undirected],
    shortest_even: ShortestEven, any_even: AnyEven);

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
fn the_shortest_even_cycle_does_not_depend_on_threads() {
    let graph: UnGraph = drawn_out_torus(40, 3).renumbered(1).build();
    let [one, two, five] = [1, 2, 5]
        .map(|threads| graph.search(ShortestEven).using(YusterZwick).threads(threads).run().unwrap());
    assert_eq!((&one, &one), (&two, &five));
    assert_eq!(checked_length(&graph, &one.into_best().unwrap()), 12);
}
