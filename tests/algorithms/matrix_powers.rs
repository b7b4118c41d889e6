use cyclefind::algorithm::MatrixPowers;
use cyclefind::query::ShortestOdd;
use cyclefind::{CancelToken, Outcome, Reason, UnGraph};

use crate::families::{Sketch, blown_up_ring, checked_length, ring, torus};
use crate::suite::Scope;

suite!(oracle: MatrixPowers, Scope::up_to(0), [Undirected], shortest_odd: ShortestOdd);

fn odd_girth(sketch: &Sketch) -> Option<usize> {
    let graph: UnGraph = sketch.build();
    let cycle = graph.search(ShortestOdd).using(MatrixPowers).run().unwrap().proved().unwrap();
    cycle.map(|cycle| checked_length(&graph, &cycle))
}

#[test]
fn binary_search_lands_on_every_odd_length() {
    for length in (3..70).step_by(2) {
        assert_eq!(odd_girth(&torus(length, 4).renumbered(1)), Some(length as usize));
    }
}

#[test]
fn a_larger_block_wins_only_with_a_shorter_cycle() {
    for (small, large) in [(5, 7), (9, 7), (9, 9), (9, 11), (9, 33), (13, 11), (3, 5)] {
        let mut sketch = torus(large, 4);
        sketch.add_path(0, 0, small);
        assert_eq!(odd_girth(&sketch), Some(small.min(large) as usize));
    }
}

#[test]
fn the_witness_does_not_depend_on_threads() {
    let graph: UnGraph = blown_up_ring(11, 120, 5).renumbered(1).build();
    let run = |threads| graph.search(ShortestOdd).using(MatrixPowers).threads(threads).run().unwrap();
    assert_eq!(checked_length(&graph, &run(1).proved().unwrap().unwrap()), 11);
    assert_eq!([run(2), run(5)], [run(1), run(1)]);
}

#[test]
fn only_a_block_with_an_odd_cycle_needs_matrices() {
    let run = |length| {
        let graph: UnGraph = ring(length).build();
        graph.search(ShortestOdd).using(MatrixPowers).memory_limit(1 << 20).run().unwrap()
    };
    assert_eq!(run(50_000), Outcome::Proved(None));
    assert_eq!(run(50_001).reason(), Some(Reason::MemoryLimit));
}

#[test]
fn keeps_the_best_so_far_when_memory_runs_out() {
    let mut sketch = torus(5, 1000);
    sketch.add_path(0, 0, 7);
    let graph: UnGraph = sketch.build();
    let outcome = graph.search(ShortestOdd).using(MatrixPowers).memory_limit(1 << 20).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::MemoryLimit));
    assert_eq!(checked_length(&graph, &outcome.into_best().unwrap()), 7);
}

#[test]
fn stops_when_cancelled() {
    let (graph, token): (UnGraph, _) = (ring(101).build(), CancelToken::new());
    token.cancel();
    let outcome = graph.search(ShortestOdd).using(MatrixPowers).cancel_token(&token).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::Cancelled));
}
