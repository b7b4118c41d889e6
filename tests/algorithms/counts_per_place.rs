//! The counts through each vertex and edge, on graphs made to reach each method.

use std::collections::BTreeMap;

use cyclefind::query::{Count, Where};
use cyclefind::{Counts, Directed, Direction, Graph, Method, Reason, Undirected};

use crate::families::{Sketch, complete, doubled, generalized_petersen, grid, random, stages};

/// The number of cycles for each edge and length.
type Tally = BTreeMap<((u32, u32), usize), u64>;

/// An arc is on as many cycles as there are paths back, and those are counted by their sets of vertices.
fn by_subsets(sketch: &Sketch, directed: bool, through: Option<u32>) -> Tally {
    let (size, mut tally) = (sketch.vertex_count as usize, Tally::new());
    let mut successors = vec![0_usize; size];
    for &(from, to) in &sketch.edges {
        successors[from as usize] |= 1 << to;
        successors[to as usize] |= usize::from(!directed) << from;
    }
    for start in 0..size {
        let (mut paths, mut closed) = (vec![0_u64; size << size], vec![vec![0; size + 1]; size]);
        paths[(size << start) + start] = 1;
        for (set, end) in (0..1_usize << size).flat_map(|set| (0..size).map(move |end| (set, end))) {
            let count = paths[set * size + end];
            let mut onward = if count > 0 { successors[end] & !set } else { 0 };
            while onward > 0 {
                let next = onward.trailing_zeros() as usize;
                paths[(set | 1 << next) * size + next] += count;
                onward &= onward - 1;
            }
            if through.is_none_or(|vertex| set >> vertex & 1 == 1) {
                closed[end][set.count_ones() as usize] += count;
            }
        }
        for end in (0..size).filter(|&end| successors[end] >> start & 1 == 1 && (directed || end < start)) {
            let lengths = (if directed { 2 } else { 3 }..=size).filter(|&length| closed[end][length] > 0);
            tally.extend(lengths.map(|length| (((end as u32, start as u32), length), closed[end][length])));
        }
    }
    tally
}

fn flattened<'c, P: Ord + Copy>(places: impl Iterator<Item = (P, &'c Counts)>) -> BTreeMap<(P, usize), u64> {
    places.flat_map(|(place, own)| own.iter().map(move |(length, count)| ((place, length), count))).collect()
}

/// Both kinds of count agree with `expected`, on one thread and on several. Returns the method for the edges.
#[track_caller]
fn assert_counts<D: Direction>(graph: &Graph<D>, query: Where<Count>, expected: &Tally) -> Option<Method> {
    let (mut at_vertices, mut method) = (BTreeMap::new(), None);
    for (&((from, to), length), &count) in expected {
        [from, to].into_iter().for_each(|end| *at_vertices.entry((end, length)).or_insert(0) += count);
    }
    // A cycle has two edges at each of its vertices.
    at_vertices.values_mut().for_each(|count| *count /= 2);
    for threads in [1, 3] {
        let report = graph.search(query.clone().per_edge()).threads(threads).report().unwrap();
        assert_eq!(&flattened(report.outcome.proved().unwrap().iter()), expected);
        let per_vertex = graph.search(query.clone().per_vertex()).threads(threads).run().unwrap();
        assert_eq!(flattened(per_vertex.proved().unwrap().iter()), at_vertices);
        method = report.method;
    }
    method
}

fn check_by_subsets<D: Direction>(sketch: &Sketch, through: Option<u32>, ranges: &[(usize, usize)]) {
    let (graph, all) = (sketch.build::<D>(), by_subsets(sketch, D::IS_DIRECTED, through));
    assert!(!all.is_empty());
    for &(least, greatest) in ranges {
        let mut expected = all.clone();
        expected.retain(|(_, length), _| (least..=greatest).contains(length));
        let query = through.into_iter().fold(Where::new(Count(greatest)), Where::through);
        assert_counts(&graph, query.of_length(least..), &expected);
    }
}

/// For a graph that is too large for subsets, and has few enough cycles to list.
fn by_listing<D: Direction>(graph: &Graph<D>, max: usize, through: Option<u32>) -> Tally {
    let mut tally = Tally::new();
    for cycle in through.into_iter().fold(graph.cycles(..=max), |list, vertex| list.through(vertex)) {
        let cycle = cycle.unwrap();
        for (from, to) in cycle.edges() {
            let edge = if D::IS_DIRECTED { (from, to) } else { (from.min(to), from.max(to)) };
            *tally.entry((edge, cycle.len())).or_default() += 1;
        }
    }
    tally
}

#[test]
fn sparse_graphs_are_counted_by_half_paths() {
    fn check<D: Direction>(sketch: &Sketch, max: usize) {
        let graph = sketch.build::<D>();
        let expected = by_listing(&graph, max, None);
        assert!(expected.len() > 100);
        assert_eq!(assert_counts(&graph, Where::new(Count(max)), &expected), Some(Method::HalfPaths));
    }
    check::<Directed>(&random(400, 1100, 1), 10);
    check::<Undirected>(&random(400, 700, 2), 9);
    check::<Undirected>(&doubled(&random(150, 260, 3)), 10);
}

/// Here the pairs of halves far outnumber the halves, so inclusion and exclusion takes over.
#[test]
fn dense_digraphs_match_the_subsets() {
    for sketch in [complete(10), random(12, 110, 1), random(12, 200, 2), doubled(&random(6, 50, 3))] {
        check_by_subsets::<Directed>(&sketch, None, &[(0, 4), (0, 7), (8, 8), (0, 10)]);
    }
}

#[test]
fn dense_undirected_graphs_match_the_subsets() {
    for sketch in [complete(10), random(12, 60, 1), random(12, 120, 2), doubled(&random(6, 30, 3))] {
        check_by_subsets::<Undirected>(&sketch, None, &[(0, 4), (0, 7), (9, 9), (0, 10)]);
    }
}

/// A lone neighbour is on every cycle of the root, and is set apart from the layers.
#[test]
fn a_root_with_few_neighbors_in_a_dense_graph() {
    for (seed, (entering, leaving)) in (0..).zip([(1, 1), (1, 2), (2, 1), (1, 9), (9, 1), (2, 2)]) {
        let mut sketch = random(11, 170, seed);
        sketch.vertex_count += 1;
        sketch.edges.extend((0..entering).map(|v| (v, 11)).chain((0..leaving).map(|v| (11, 10 - v))));
        check_by_subsets::<Directed>(&sketch, Some(11), &[(0, 10), (7, 7)]);
        check_by_subsets::<Undirected>(&sketch, Some(11), &[(0, 10), (7, 7)]);
    }
}

#[test]
fn a_required_edge_in_a_dense_graph_is_on_every_counted_cycle() {
    fn check<D: Direction>(sketch: &Sketch) {
        let (graph, (from, to)) = (sketch.build::<D>(), sketch.edges[0]);
        // The cycles through an edge are those that are lost with it.
        let mut without = sketch.clone();
        without.edges.retain(|&edge| edge != (from, to) && (D::IS_DIRECTED || edge != (to, from)));
        let [mut expected, others] = [sketch, &without].map(|each| by_subsets(each, D::IS_DIRECTED, None));
        expected.retain(|key, count| {
            *count -= others.get(key).unwrap_or(&0);
            *count > 0 && key.1 <= 9
        });
        assert_counts(&graph, Count(9).through_edge(from, to), &expected);
    }
    for seed in 0..3 {
        check::<Directed>(&random(11, 150, seed));
        check::<Undirected>(&random(11, 90, seed));
    }
}

#[test]
fn lengths_above_ten_match_the_subsets() {
    for through in [None, Some(3)] {
        check_by_subsets::<Directed>(&random(14, 70, 1), through, &[(0, 14), (11, 12)]);
        check_by_subsets::<Undirected>(&random(14, 38, 2), through, &[(0, 14), (11, 12)]);
        check_by_subsets::<Undirected>(&generalized_petersen(7), through, &[(0, 99)]);
    }
}

/// Millions of paths leave vertex 0 and enter it, and they join only into cycles that are too long to count.
#[test]
fn a_root_with_too_many_halves_is_walked() {
    let (layers, width) = (5, 50);
    let mut sketch = Sketch { vertex_count: 1, edges: Vec::new() };
    let mut before = 0..1;
    for layer in 0..4 * layers {
        let size = if (layers..3 * layers).contains(&layer) { 1 } else { width };
        let own = sketch.vertex_count..sketch.vertex_count + size;
        sketch.edges.extend(before.flat_map(|from| own.clone().map(move |to| (from, to))));
        (sketch.vertex_count, before) = (own.end, own);
    }
    sketch.edges.extend(before.map(|from| (from, 0)));
    let first_of_rings = sketch.edges.len();
    [3, 11, 12, 12].into_iter().for_each(|length| sketch.add_path(0, 0, length));
    let lengths = [3, 11, 12, 12].into_iter().flat_map(|length| vec![length; length]);
    let expected = sketch.edges[first_of_rings..].iter().copied().zip(lengths).map(|key| (key, 1)).collect();
    let method = assert_counts(&sketch.build::<Directed>(), Count(12).through(0).of_length(..), &expected);
    assert_eq!(method, Some(Method::Backtracking));
}

/// These have far too many cycles to meet one by one.
#[test]
fn a_thin_graph_gets_one_count_for_each_place() {
    fn check<D: Direction>(sketch: &Sketch) {
        let (graph, query) = (sketch.build::<D>(), Count(sketch.vertex_count as usize));
        let total = graph.find(query).unwrap();
        assert!(total.total() > 1 << 32);
        let per_vertex = graph.search(query.per_vertex()).threads(1).run().unwrap().proved().unwrap();
        let per_edge = graph.search(query.per_edge()).threads(3).run().unwrap().proved().unwrap();
        for (length, count) in total.iter() {
            let at_vertices: u64 = per_vertex.iter().map(|(_, own)| own.of_length(length)).sum();
            let at_edges: u64 = per_edge.iter().map(|(_, own)| own.of_length(length)).sum();
            assert_eq!([at_vertices, at_edges], [length as u64 * count; 2]);
        }
        for &(from, to) in sketch.edges.iter().step_by(23) {
            let others = graph.find(query.avoiding([from])).unwrap();
            assert_eq!(per_vertex.of_vertex(from).total(), total.total() - others.total());
            let others = graph.find(query.avoiding_edges([(from, to)])).unwrap();
            assert_eq!(per_edge.of_edge(from, to).total(), total.total() - others.total());
        }
    }
    check::<Undirected>(&grid(3, 25).renumbered(1));
    check::<Directed>(&stages(34, &[1, 2]).renumbered(2));
}

#[test]
fn counts_that_are_cut_short_are_lower_bounds() {
    let sketch = random(12, 120, 1);
    let (graph, all) = (sketch.build::<Undirected>(), by_subsets(&sketch, false, None));
    for steps in [0, 1_000, 30_000, 300_000] {
        let outcome = graph.search(Count(10).per_edge()).step_limit(steps).run().unwrap();
        assert_eq!(outcome.reason(), Some(Reason::StepLimit));
        let counts = outcome.into_best();
        let (found, complete) = (flattened(counts.iter()), counts.of_edge(0, 0).complete_up_to().unwrap());
        assert!(found.iter().all(|(key, count)| count <= &all[key]));
        assert!(all.iter().all(|(key, count)| key.1 > complete || found.get(key) == Some(count)));
    }
}

#[test]
fn a_place_is_looked_up_as_the_graph_joins_it() {
    let sketch = Sketch::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 3)]);
    let places = [(2, 0), (0, 2), (2, 3), (3, 3), (9, 9)];
    let counts = sketch.build::<Directed>().find(Count(3).per_edge()).unwrap();
    assert_eq!(places.map(|(from, to)| counts.of_edge(from, to).total()), [1, 0, 0, 1, 0]);
    let counts = sketch.build::<Undirected>().find(Count(3).per_edge()).unwrap();
    assert_eq!(places.map(|(from, to)| counts.of_edge(from, to).total()), [1, 1, 0, 1, 0]);
    let counts = sketch.build::<Undirected>().find(Count(3).per_vertex()).unwrap();
    assert_eq!([2, 3, 9].map(|vertex| counts.of_vertex(vertex).of_length(3)), [1, 0, 0]);
}
