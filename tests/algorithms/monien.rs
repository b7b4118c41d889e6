use cyclefind::algorithm::Monien;
use cyclefind::query::*;
use cyclefind::{DiGraph, Error, Outcome, Reason, UnGraph};

use crate::families::{checked_length, hubs, ring};
use crate::suite::Scope;

suite!(oracle: Monien, Scope::up_to(11), [Directed, Undirected],
    exactly: Exactly, exactly_through: Through<Exactly>, between: Between, between_through: Through<Between>,
    path: PathOfLength, path_with_ends: WithEnds<PathOfLength>, paths_from: PathsFrom);

#[test]
fn settles_hubs_where_backtracking_explodes() {
    let graph: UnGraph = hubs(4, 300, 2).build();
    assert_eq!(graph.search(Exactly(13)).using(Monien).run(), Ok(Outcome::Proved(None)));
    let cycle = graph.search(Exactly(12)).using(Monien).run().unwrap().into_best().unwrap();
    assert_eq!(checked_length(&graph, &cycle), 12);
}

#[test]
fn stops_at_the_memory_limit() {
    let graph: UnGraph = hubs(4, 300, 2).build();
    let outcome = graph.search(Exactly(13)).using(Monien).memory_limit(50_000).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::MemoryLimit));
}

#[test]
fn holds_its_limit_on_a_small_stack_and_refuses_more() {
    let search = |length| {
        let graph: DiGraph = ring(length).build();
        graph.search(Exactly(length as usize)).using(Monien).run()
    };
    let at_limit =
        std::thread::Builder::new().stack_size(256 << 10).spawn(move || search(200)).unwrap().join().unwrap();
    assert_eq!(at_limit.unwrap().into_best().unwrap().len(), 200);
    assert!(matches!(search(201), Err(Error::LengthLimit { length: 201, limit: 200, .. })));
}
