//! A stream of small graphs, or of edges, allocates only its answers. It is a test of its own, since counting replaces the allocator.

use cyclefind::io::{AnyGraph, Options};
use cyclefind::query::{AnyCycle, Between, Count, Exactly, Lightest, Longest, Shortest, ShortestPath};
use cyclefind::{Directed, LiveNetwork};

/// The graph6 or digraph6 line of a ring with an edge from each vertex to the third after it.
fn line(size: usize, directed: bool) -> String {
    let has_arc = |from: usize, to: usize| [1, 3].contains(&((to + size - from) % size));
    let pairs = (0..size).flat_map(|from| (0..if directed { size } else { from }).map(move |to| (from, to)));
    let mut bits =
        Vec::from_iter(pairs.map(|(from, to)| has_arc(from, to) || !directed && has_arc(to, from)));
    bits.resize(bits.len().next_multiple_of(6), false);
    let count = if size < 63 { vec![size] } else { vec![63, 0, size / 64, size % 64] };
    let edges = bits.chunks(6).map(|six| six.iter().fold(0, |value, &bit| 2 * value + usize::from(bit)));
    let text = String::from_iter(count.into_iter().chain(edges).map(|six| char::from(63 + six as u8)));
    format!("{}{text}\n", if directed { "&" } else { "" })
}

/// `ask` tells whether its answer holds anything.
fn allocates_only_answers(size: usize, directed: bool, ask: impl Fn(&AnyGraph) -> bool) {
    let text = line(size, directed).repeat(4);
    let mut graphs = Options::new().graphs(text.as_bytes()).unwrap();
    ask(graphs.next_ref().unwrap().unwrap().graph());
    for _ in 1..4 {
        let mut has_answer = false;
        let heap =
            allocation_counter::measure(|| has_answer = ask(graphs.next_ref().unwrap().unwrap().graph()));
        assert_eq!(heap.count_total, u64::from(has_answer), "{size} vertices, directed: {directed}");
    }
}

#[test]
fn small_graphs_allocate_only_their_answers() {
    for (size, directed) in [10, 64, 66, 150].into_iter().flat_map(|size| [(size, false), (size, true)]) {
        allocates_only_answers(size, directed, |_| false);
        allocates_only_answers(size, directed, |graph| graph.find(Exactly(3)).unwrap().is_some());
        allocates_only_answers(size, directed, |graph| graph.find(Between(3, 6)).unwrap().is_some());
        allocates_only_answers(size, directed, |graph| graph.find(Shortest).unwrap().is_some());
        allocates_only_answers(size, directed, |graph| graph.find(Exactly(size)).unwrap().is_some());
        allocates_only_answers(size, directed, |graph| graph.find(Longest).unwrap().is_some());
        allocates_only_answers(size, directed, |graph| graph.find(Count(7)).unwrap().total() > 0);
    }
}

#[test]
fn a_live_network_allocates_only_its_answers() {
    let mut live = LiveNetwork::<Directed>::new();
    // Rings of 5 edges, one after another, of which about 20 live at a time.
    let mut arrive = |step: u32| {
        let (from, to) = (step % 500, step % 500 / 5 * 5 + (step + 1) % 5);
        live.expire_before(f64::from(step) - 100.0);
        let edge = live.add_timed_edge(from, to, 1.0, step.into()).unwrap();
        let witnesses = [
            live.find(AnyCycle.through_edge_id(edge)).unwrap().is_some(),
            live.find(Shortest.through(from)).unwrap().is_some(),
            live.find(Lightest.of_length(..=6).through_edge(from, to).window(9.0)).unwrap().is_some(),
            live.find(ShortestPath.from(to).to(from)).unwrap().is_some(),
            live.cycles(..=6).through_edge_id(edge).in_time_order().next().is_some(),
            live.paths(..=6).from(to).to(from).total().unwrap() > 0,
        ];
        assert_eq!(witnesses, [step % 5 == 4; 6]);
    };
    (0..1000).for_each(&mut arrive);
    for step in 1000..3000 {
        let heap = allocation_counter::measure(|| arrive(step));
        // A witness has two vectors, a list three more of its own, and a count one.
        assert!(
            heap.count_total <= if step % 5 == 4 { 14 } else { 0 } && heap.bytes_current == 0,
            "{heap:?}"
        );
    }
}
