//! Files large enough to be parsed in blocks and built in buckets.

use std::collections::BTreeSet;
use std::fmt::Write;

use cyclefind::io::{AnyGraph, Options};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// With repeats, loops, gaps among the ids, and a hub.
fn random_edges(id_count: u32) -> Vec<(u32, u32)> {
    let mut random = Pcg64::seed_from_u64(1);
    let mut id = || 3 * (random.next_u32() % id_count);
    (0..300_000).map(|at| (if at % 10 == 0 { 6 } else { id() }, id())).collect()
}

fn text(edges: &[(u32, u32)]) -> String {
    let mut text = String::new();
    for (at, (from, to)) in edges.iter().enumerate() {
        let rest = if at % 70_001 == 70_000 { " \"a\n1 2\"\n# remark" } else { ["", " 0.5"][at % 2] };
        writeln!(text, "{from} {to}{rest}").unwrap();
    }
    text
}

#[test]
fn the_graph_is_the_same_on_any_number_of_threads() {
    for (id_count, directed, threads) in
        [(700, false, 3), (40_000, true, 2), (40_000, false, 1), (1 << 30, true, 0)]
    {
        let edges = random_edges(id_count);
        let file =
            Options::new().directed(directed).threads(threads).read_from(text(&edges).as_bytes()).unwrap();
        let ids = Vec::from_iter(file.names().iter().map(|name| name.parse::<u32>().unwrap()));
        let (mut forward, mut backward) = (Vec::new(), Vec::new());
        for (vertex, &id) in (0..).zip(&ids) {
            let (after, before) = match file.graph() {
                AnyGraph::Directed(graph) => (graph.neighbors(vertex), graph.predecessors(vertex)),
                AnyGraph::Undirected(graph) => (graph.neighbors(vertex), graph.predecessors(vertex)),
            };
            forward.extend(after.iter().map(|&other| (id, ids[other as usize])));
            backward.extend(before.iter().map(|&other| (id, ids[other as usize])));
        }
        let mut arcs = BTreeSet::from_iter(edges.iter().copied().filter(|(from, to)| from != to));
        if !directed {
            arcs.extend(arcs.clone().into_iter().map(|(from, to)| (to, from)));
        }
        assert!(forward.iter().eq(&arcs), "{id_count} ids");
        assert!(
            backward.iter().eq(&BTreeSet::from_iter(arcs.iter().map(|&(from, to)| (to, from)))),
            "{id_count} ids"
        );
    }
}

#[test]
fn an_error_deep_in_the_file_has_its_line() {
    let edges = random_edges(1000);
    let plain = String::from_iter(edges.iter().map(|(from, to)| format!("{from} {to}\n")));
    // The NUL is met while reading ahead, before the rows above it are parsed.
    for (sound, damaged) in [(&text(&edges), "7"), (&plain, "7"), (&plain, "7 \0")] {
        let file = format!("{sound}{damaged}\n{sound}");
        let error = Options::new().threads(2).read_from(file.as_bytes()).unwrap_err();
        assert_eq!(error.line(), Some(sound.lines().count() as u64 + 1), "{damaged:?}");
    }
}
