use cyclefind::algorithm::{Auto, Bfs, ParityBfs};
use cyclefind::query::*;
use cyclefind::{Algorithm, DiGraph, Directed, UnGraph, Undirected};

use crate::families::{Sketch, blown_up_ring, checked_length, torus};
use crate::suite::Scope;

suite!(bfs: Bfs, Scope { graphs: 1000, ..Scope::up_to(0) }, [Directed, Undirected],
    anywhere: Shortest, through: Through<Shortest>);
suite!(parity_bfs: ParityBfs, Scope { graphs: 1000, ..Scope::up_to(0) }, [Directed, Undirected], odd: ShortestOdd);

#[test]
fn finds_a_cycle_that_the_first_vertex_does_not_lead_to() {
    fn names(algorithm: impl Algorithm<Shortest, Directed>) -> String {
        let arcs = [('a', 'b'), ('b', 'c'), ('x', 'y'), ('y', 'z'), ('z', 'x'), ('z', 'c')];
        let (graph, labels) = DiGraph::from_labeled_edges(arcs).unwrap();
        let cycle = graph.search(Shortest).using(algorithm).run().unwrap().into_proved().unwrap().unwrap();
        cycle.vertices().iter().map(|&vertex| labels[vertex]).collect()
    }
    assert_eq!([names(Bfs), names(Auto)], ["xyz"; 2]);
}

#[test]
fn a_cycle_near_a_vertex_is_not_a_cycle_through_it() {
    fn lengths(algorithm: impl Algorithm<Through<Shortest>, Undirected> + Copy) -> [Option<usize>; 3] {
        let edges = ["va", "ab", "bc", "cd", "dv", "ax", "xy", "ya", "yw"].map(|edge| edge.split_at(1));
        let (graph, labels) = UnGraph::from_labeled_edges(edges).unwrap();
        ["v", "a", "w"].map(|name| {
            let outcome =
                graph.search(Shortest.through(labels.vertex(&name).unwrap())).using(algorithm).run();
            outcome.unwrap().into_proved().unwrap().map(|cycle| cycle.len())
        })
    }
    assert_eq!([lengths(Bfs), lengths(Auto)], [[Some(5), Some(3), None]; 2]);
}

#[test]
fn odd_girth_from_many_batches_of_roots() {
    let grid: UnGraph = torus(61, 75).renumbered(1).build();
    assert_eq!(checked_length(&grid, &grid.find(ShortestOdd).unwrap().unwrap()), 61);

    // One shortcut, so that the first roots' answer is not the last.
    let mut dense = blown_up_ring(9, 150, 30);
    dense.edges.push((0, 3 * 150));
    let dense = dense.renumbered(2);
    let (undirected, directed): (UnGraph, DiGraph) = (dense.build(), dense.build());
    assert_eq!(checked_length(&undirected, &undirected.find(ShortestOdd).unwrap().unwrap()), 7);
    assert_eq!(checked_length(&directed, &directed.find(ShortestOdd).unwrap().unwrap()), 7);
}

#[test]
fn a_lone_triangle_in_an_otherwise_bipartite_graph() {
    for seed in 0..8 {
        let mut sketch = torus(60, 60);
        sketch.add_path(0, 1, 2);
        let graph: UnGraph = sketch.renumbered(seed).build();
        assert_eq!(checked_length(&graph, &graph.find(Shortest).unwrap().unwrap()), 3);
    }
}

#[test]
fn shortest_even_cycle_where_half_paths_multiply() {
    // A ring of triangles: 2^t ways round, and no even cycle but those.
    let mut sketch = Sketch::from_edges((0..41).map(|i| (i, (i + 1) % 41)));
    (0..41).for_each(|i| sketch.add_path(i, (i + 1) % 41, 2));
    let graph: UnGraph = sketch.renumbered(3).build();
    assert_eq!(checked_length(&graph, &graph.find(ShortestEven).unwrap().unwrap()), 42);
}
