use cyclefind::algorithm::Auto;
use cyclefind::query::*;

use cyclefind::{DiGraph, Directed, Direction, Graph, Method, Outcome, Reason, UnGraph, Undirected};

use crate::families::*;
use crate::suite::{Scope, agrees_with_oracle};

all_queries!(small: Auto, Scope::up_to(14));

/// The length found, and the method that settled it.
fn settle<Q, D: Direction>(graph: &Graph<D>, query: Q) -> (Option<usize>, Method)
where
    Q: cyclefind::Query<Answer = Option<cyclefind::Cycle>>,
    Auto: cyclefind::Algorithm<Q, D>,
{
    let report = graph.search(query).report().unwrap();
    (report.outcome.into_proved().unwrap().map(|cycle| checked_length(graph, &cycle)), report.method.unwrap())
}

#[test]
fn sparse_graphs_with_long_cycles() {
    fn check<D: Direction>(sketch: &Sketch) {
        let scope = Scope { lengths: vec![19, 33, 34, 47, 48, 49, 62], ..Scope::up_to(0) };
        agrees_with_oracle::<Exactly, D>(sketch, Auto, &scope);
        agrees_with_oracle::<AtLeast, D>(sketch, Auto, &scope);
        agrees_with_oracle::<Longest, D>(sketch, Auto, &scope);
        agrees_with_oracle::<WithEnds<LongestPath>, D>(sketch, Auto, &scope);
        agrees_with_oracle::<WithEnds<PathOfLength>, D>(sketch, Auto, &scope);
    }
    for seed in 0..3 {
        let (mut sketch, mut roll) = (ring(50), dice(seed));
        (0..6).for_each(|_| sketch.add_path(roll(50), roll(50), 2 + roll(7)));
        check::<Directed>(&sketch.renumbered(seed));
        check::<Undirected>(&sketch.renumbered(seed));
    }
}

#[test]
fn layers_around_a_hub_have_no_short_cycle() {
    let layer = |i: u32| 1 + 3 * i..4 + 3 * i;
    let between_layers = (0..29).flat_map(|i| layer(i).flat_map(move |u| layer(i + 1).map(move |v| (u, v))));
    let at_hub = layer(0).map(|v| (0, v)).chain(layer(29).map(|u| (u, 0)));
    let graph = DiGraph::from_edges(between_layers.chain(at_hub)).unwrap();
    assert_eq!(settle(&graph, Between(1, 30)).0, None);
    assert_eq!(settle(&graph, Shortest).0, Some(31));
}

#[test]
fn each_method_gets_the_graphs_that_suit_it() {
    assert_eq!(settle(&torus(30, 30).build::<Undirected>(), Exactly(4)), (Some(4), Method::QuickLook));
    assert_eq!(settle(&hubs(4, 500, 2).build::<Undirected>(), AtLeast(13)), (None, Method::Bounds));
    assert_eq!(settle(&high_girth(19).build::<Undirected>(), Exactly(6)), (None, Method::Bfs));
    assert_eq!(
        settle(&blown_up_ring(9, 40, 30).build::<Undirected>(), Exactly(7)),
        (None, Method::ParityBfs)
    );
    assert_eq!(settle(&polarity(13).build::<Undirected>(), Exactly(4)), (None, Method::HalfPaths));
    assert_eq!(settle(&hubs_with_gap(4, 300, 2).build::<Undirected>(), Exactly(13)), (None, Method::Monien));
    assert_eq!(
        settle(&stages(60, &[2, 5, 11]).build::<Directed>(), Exactly(657)),
        (None, Method::TreeDecomposition)
    );
    assert_eq!(settle(&bundles(60).build::<Undirected>(), AtLeast(11)), (None, Method::TreeDecomposition));
    assert_eq!(
        settle(&subdivided(&torus(9, 9), 40, 40).build::<Undirected>(), Shortest),
        (Some(160), Method::Dijkstra)
    );
    let roads: UnGraph = subdivided(&high_girth(7), 20, 60).build();
    assert_eq!(settle(&roads, Exactly(701)), (Some(701), Method::Backtracking));
    assert_eq!(settle(&high_girth(13).build::<Undirected>(), Longest), (Some(2184), Method::LocalSearch));

    // Rings of 4 and 9 layers that share one: lengths 4, 8, 9, 12 and so on.
    let mut rings = blown_up_ring(9, 70, 50);
    rings.edges.extend((210..280).flat_map(|u| (0..70).map(move |v| (u, v))));
    assert_eq!(settle(&rings.build::<Directed>(), Exactly(10)), (None, Method::MatrixPowers));
}

/// No tree decomposition is narrow here, and no bound is met.
#[test]
fn longest_paths_are_found_piece_by_piece() {
    // A clique is too wide for tables, and no path between neighbours has every vertex of the Petersen graph.
    let mut link = generalized_petersen(5);
    let swap = |vertex: u32| [vertex, 10 - vertex][usize::from(vertex == 1 || vertex == 9)];
    link.edges.iter_mut().for_each(|edge| *edge = (swap(edge.0), swap(edge.1)));
    let link = Sketch::from_edges(
        link.edges.into_iter().chain(complete(30).edges.into_iter().map(|(u, v)| (u + 9, v + 9))),
    );
    let graph: UnGraph = chained(&link, 20).build();
    let path = graph.find(LongestPath.from(0).to(20 * 38)).unwrap().unwrap();
    assert_eq!(cyclefind::Path::new(&graph, path.into_vertices()).unwrap().len(), 20 * (8 + 29));

    // Layers of small tangles, each of which leads to all of the next layer. A path takes three vertices of one in each.
    let mut tangles = repeated(&Sketch::from_edges((1..5).flat_map(|leaf| [(0, leaf), (leaf, 0)])), 40 * 30);
    let leaves = |layer: u32| (40 * layer..40 * layer + 40).map(|tangle| 5 * tangle + 1);
    tangles.edges.extend((1..30).flat_map(|layer| {
        leaves(layer - 1).flat_map(move |from| leaves(layer).map(move |to| (from + 1, to)))
    }));
    let graph: DiGraph = tangles.renumbered(1).build();
    let path = graph.find(LongestPath).unwrap().unwrap();
    assert_eq!(cyclefind::Path::new(&graph, path.into_vertices()).unwrap().len(), 3 * 30 - 1);
}

#[test]
fn lengths_of_a_wide_graph() {
    let graph: UnGraph = doubled(&complete(40)).renumbered(1).build();
    assert_eq!(graph.find(CycleLengths).unwrap(), Vec::from_iter((4..=80).step_by(2)));
    let graph: DiGraph = blown_up_ring(5, 30, 100).renumbered(1).build();
    assert_eq!(graph.find(CycleLengths.through(7)).unwrap(), Vec::from_iter((5..=150).step_by(5)));
}

#[test]
fn lack_of_memory_costs_a_turn_and_not_the_answer() {
    let graph: UnGraph = polarity(13).build();
    assert_eq!(graph.search(Exactly(4)).memory_limit(0).run(), Ok(Outcome::Proved(None)));
    assert_eq!(graph.search(Count(5)).memory_limit(0).run().unwrap().proved(), graph.find(Count(5)).ok());
}

#[test]
fn longest_is_proved_where_no_bound_is_met() {
    for n in [17, 29] {
        let graph: UnGraph = generalized_petersen(n).renumbered(1).build();
        assert_eq!(settle(&graph, Longest).0, Some(2 * n as usize - 1));
    }
}

#[test]
fn long_cycles_of_exact_length() {
    let (mesh, expander): (UnGraph, DiGraph) =
        (torus(40, 40).renumbered(1).build(), random(2000, 16_000, 1).build());
    assert_eq!(settle(&mesh, Exactly(1000)).0, Some(1000));
    assert_eq!(settle(&mesh, Exactly(1000).through(7)).0, Some(1000));
    assert_eq!(settle(&expander, Exactly(1501)).0, Some(1501));
}

/// Too large for the oracle, but the answers must fit together.
#[test]
fn the_top_lengths_of_a_sparse_random_digraph_are_settled_alike_on_any_threads() {
    let graph: DiGraph = random(1500, 3600, 1).build();
    let on = |threads| {
        let (cycle, path) =
            (graph.search(Longest).threads(threads), graph.search(LongestPath).threads(threads));
        (
            cycle.run().unwrap().into_proved().unwrap().unwrap(),
            path.run().unwrap().into_proved().unwrap().unwrap(),
        )
    };
    let (cycle, path) = on(1);
    assert_eq!(on(3), (cycle.clone(), path.clone()));
    let (length, edges) = (checked_length(&graph, &cycle), path.len());
    assert!(cyclefind::Path::new(&graph, path.into_vertices()).unwrap().len() + 1 >= length);
    assert_eq!(settle(&graph, AtLeast(length + 1)), (None, Method::Bounds));
    assert_eq!(settle(&graph, AtLeast(length)).0, Some(length));
    assert_eq!(settle(&graph, Exactly(length - 20)).0, Some(length - 20));
    assert_eq!(graph.find(PathOfLength(edges - 1)).unwrap().map(|path| path.len()), Some(edges - 1));
    assert_eq!(graph.find(PathOfLength(edges + 1)).unwrap(), None);
}

#[test]
fn a_bottleneck_bounds_a_wide_digraph() {
    // Cliques in two layers, which only vertex 0 leads back through. Each has a cycle of its own for a cover.
    let mut sketch = repeated(&complete(30), 8);
    sketch.edges.iter_mut().for_each(|edge| *edge = (edge.0 + 1, edge.1 + 1));
    for first in (0..4).map(|clique| 1 + 30 * clique) {
        sketch.edges.extend([(0, first), (first + 121, 0)]);
        sketch.edges.extend((0..4).map(|clique| (first + 1, 121 + 30 * clique)));
    }
    let graph: DiGraph = Sketch::from_edges(sketch.edges).renumbered(1).build();
    assert_eq!(settle(&graph, Longest), (Some(61), Method::Bounds));
}

#[test]
fn long_cycles_around_vertices_of_high_degree() {
    for seed in 0..10 {
        // A cycle can take every detour, since they join the clique's vertices in pairs.
        let mut sketch = complete(200);
        (0..100).for_each(|pair| sketch.add_path(2 * pair, 2 * pair + 1, 2));
        assert_eq!(settle(&sketch.renumbered(seed).build::<Undirected>(), Longest).0, Some(300));
    }
}

#[test]
fn paths_to_every_end_beyond_any_named_limit() {
    let graph: DiGraph = stages(150, &[2, 3]).build();
    let paths = graph.find(PathsFrom { start: 0, length: 250 }).unwrap();
    // Stage s is reached by 2s to 3s edges, and each has three inner vertices: two 1 edge on, and one 2 edges on.
    let stages_at = |edges: usize| (0..150).filter(|stage| (2 * stage..=3 * stage).contains(&edges)).count();
    assert_eq!(paths.len(), stages_at(250) + 2 * stages_at(249) + stages_at(248));
    assert!(
        paths
            .into_iter()
            .all(|path| cyclefind::Path::new(&graph, path.into_vertices()).unwrap().len() == 250)
    );
}

#[test]
fn a_stopped_longest_search_gives_its_best_and_claims_no_more() {
    // The Petersen graph with an expander in place of a vertex: wide, and still without a cycle through everything.
    let mut sketch = generalized_petersen(5);
    let at_last = sketch.edges.iter_mut().flat_map(|(from, to)| [from, to]).filter(|end| **end == 9);
    at_last.zip([9, 1000, 2000]).for_each(|(end, vertex)| *end = vertex);
    let expander = high_girth(13).edges.into_iter().map(|(from, to)| (from + 9, to + 9));
    let graph: UnGraph = Sketch::from_edges(sketch.edges.into_iter().chain(expander)).build();
    let token = cyclefind::CancelToken::new();
    let search = graph.search(Longest).cancel_token(&token);
    let stop_once_long = move |progress: &cyclefind::Progress| {
        if progress.best_length > Some(2000) {
            token.cancel();
        }
    };
    let report = search.on_progress(stop_once_long).report().unwrap();
    assert_eq!((report.outcome.reason(), report.upper_bound), (Some(Reason::Cancelled), Some(2193)));
    assert!(checked_length(&graph, &report.outcome.into_best().unwrap()) > 2000);
}
