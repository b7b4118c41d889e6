use cyclefind::algorithm::Backtracking;
use cyclefind::query::*;
use cyclefind::{DiGraph, Outcome};

use crate::families::{checked_length, stages};
use crate::suite::Scope;

suite!(oracle: Backtracking, Scope::up_to(14), [Directed, Undirected],
    exactly: Exactly, exactly_through: Through<Exactly>, between: Between, between_through: Through<Between>,
    at_least: AtLeast, at_least_through: Through<AtLeast>, path: PathOfLength, path_with_ends: WithEnds<PathOfLength>);

#[test]
fn walk_lengths_prune_what_distance_cannot() {
    // 2^60 cycles, of 120 edges and every third length above.
    let graph: DiGraph = stages(60, &[2, 5]).renumbered(1).build();
    assert_eq!(graph.search(Between(211, 212)).using(Backtracking).run(), Ok(Outcome::Proved(None)));
    let cycle = graph.search(Exactly(213)).using(Backtracking).run().unwrap().into_best().unwrap();
    assert_eq!(checked_length(&graph, &cycle), 213);
}
