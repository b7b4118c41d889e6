//! Easy questions that a plain search takes exponential or quadratic time over. Each must be proved within a number of steps
//! that is linear in the graph.

use cyclefind::query::*;
use cyclefind::{DiGraph, DiNetwork, UnGraph, UnNetwork, Vertex};

/// The answer, within so many steps for each edge.
macro_rules! quickly {
    ($graph:expr, $query:expr) => {{
        let limit = 2000 * $graph.edge_count() as u64;
        $graph.search($query).threads(1).step_limit(limit).run().unwrap().into_proved().unwrap()
    }};
}

/// Repeats without a pattern, from 1 to 100.
fn scattered(from: Vertex, to: Vertex) -> f64 {
    f64::from((from * 7919 + to).wrapping_mul(0x9e37_79b9) % 100 + 1)
}

fn grid(side: Vertex) -> impl Iterator<Item = (Vertex, Vertex)> {
    let across =
        (0..side * side).filter(move |vertex| (vertex + 1) % side > 0).map(|vertex| (vertex, vertex + 1));
    across.chain((side..side * side).map(move |vertex| (vertex - side, vertex)))
}

#[test]
fn a_market_without_arbitrage() {
    let price = |currency: Vertex| 1.02_f64.powi((currency * 37 % 101) as i32);
    let pairs = (0..40).flat_map(|from| (0..40).filter(move |&to| to != from).map(move |to| (from, to)));
    let market =
        DiNetwork::from_edges(pairs.map(|(from, to)| (from, to, -(price(from) / price(to)).ln()))).unwrap();
    assert_eq!(quickly!(market, Shortest.below(0.0)), None);
    assert_eq!(quickly!(market, Count(8).below(0.0)).total(), 0);
}

#[test]
fn hubs_bound_the_length_of_a_lightest_cycle_or_path() {
    let pairs = || (0..4).flat_map(|hub| (4..150).map(move |coin| (hub, coin)));
    let arcs = pairs().flat_map(|(hub, coin)| [(hub, coin), (coin, hub)]);
    let market =
        DiNetwork::from_edges(arcs.map(|(from, to)| (from, to, scattered(from, to) - 30.0))).unwrap();
    let weight = |cycle: Option<cyclefind::NetworkCycle>| cycle.unwrap().weight();
    assert_eq!(
        weight(quickly!(market, Lightest.through(7))),
        weight(market.find(Lightest.of_length(..=8).through(7)).unwrap())
    );

    let links = UnNetwork::from_edges(pairs().map(|(hub, coin)| (hub, coin, scattered(hub, coin)))).unwrap();
    assert_eq!(quickly!(links, LightestPath(10)), None);
}

#[test]
fn a_ring_of_layers_has_few_roots() {
    const SIZE: Vertex = 8 * 5000;
    let onward = |from: Vertex, lane: Vertex| (from / 8 + 1) * 8 % SIZE + (from + lane) % 8;
    // Only the ring that keeps to lane 0 is free.
    let arcs =
        (0..SIZE).flat_map(|from| [0, 3].map(|lane| (from, onward(from, lane), f64::from(from % 8 + lane))));
    let layers = DiNetwork::from_edges(
        arcs.map(|(from, to, weight)| (from * 7919 % SIZE, to * 7919 % SIZE, weight + 1.0)),
    )
    .unwrap();
    assert_eq!(quickly!(layers, Lightest).unwrap().weight(), 5000.0);
}

#[test]
fn a_dag_has_nothing_in_time_order_and_is_cut_at_a_stop() {
    let arcs = || (0..2000).flat_map(|from| [1, 2, 3].map(|step| (from, from + step)));
    let timed =
        DiNetwork::from_timed_edges(arcs().map(|(from, to)| (from, to, 1.0, f64::from(from)))).unwrap();
    assert_eq!(quickly!(timed, Shortest.in_time_order()), None);

    let dag = DiGraph::from_edges(arcs()).unwrap();
    assert_eq!(quickly!(dag, LongestPath.through_edge(1000, 1003)).unwrap().len(), 1998);
    let halves = dag.find(CountPaths(60).from(0).to(30)).unwrap().total();
    assert_eq!(quickly!(dag, CountPaths(60).from(0).to(60).through(30)).total(), halves * halves);
}

#[test]
fn parity_rules_out_lengths_between_two_vertices_of_a_grid() {
    let grid = UnGraph::from_edges(grid(20)).unwrap();
    assert_eq!(quickly!(grid, PathOfLength(40).from(210).to(211)), None);
    assert_eq!(quickly!(grid, PathOfLength(41).from(210).to(211)).unwrap().len(), 41);
    assert_eq!(quickly!(grid, Exactly(41).through_edge(210, 211)), None);
    assert_eq!(grid.cycles(101..=101).through_all([0, 210]).step_limit(1 << 20).total(), Ok(0));
}

#[test]
fn a_vertex_has_no_third_edge_on_a_cycle() {
    let grid = UnGraph::from_edges(grid(20)).unwrap();
    assert_eq!(
        quickly!(grid, AnyCycle.through_edge(210, 211).through_edge(210, 209).through_edge(210, 230)),
        None
    );
}

#[test]
fn a_longest_path_takes_a_clique_between_its_deepest_trees() {
    // A comb hangs from each vertex of the clique, and those of vertices 5 and 6 are the longest.
    let mut edges =
        Vec::from_iter((0..100).flat_map(|greater| (0..greater).map(move |lesser| (lesser, greater))));
    let mut next = 100;
    for top in 0..100 {
        let mut above = top;
        for _ in 0..if matches!(top, 5 | 6) { 41 } else { 40 } {
            edges.extend([(above, next), (above, next + 1)]);
            (above, next) = (next, next + 2);
        }
    }
    let bushy = UnGraph::from_edges(edges).unwrap();
    assert_eq!(quickly!(bushy, LongestPath).unwrap().len(), 99 + 2 * 41);
}

#[test]
fn two_stops_on_a_wheel_are_two_disjoint_paths() {
    let spokes = (1..=1000).flat_map(|rim| [(0, rim, 1.0), (rim, rim % 1000 + 1, 1.0)]);
    let wheel = UnNetwork::from_edges(spokes).unwrap();
    assert_eq!(quickly!(wheel, Shortest.through_all([1, 400])).unwrap().len(), 401);
    assert_eq!(
        quickly!(wheel, LightestPath::within(..).from(1).to(700).through(300)).unwrap().weight(),
        301.0
    );
}

#[test]
fn the_first_few_come_soon_where_a_walk_shuts_itself_in() {
    let streets =
        UnNetwork::from_edges(grid(30).map(|(from, to)| (from, to, 100.0 + scattered(from, to)))).unwrap();
    let loops = streets.cycles(..).through(465).below(25_000.0).step_limit(40_000_000).take(300);
    assert_eq!(loops.map(|cycle| cycle.unwrap().weight()).filter(|&weight| weight < 25_000.0).count(), 300);
}
