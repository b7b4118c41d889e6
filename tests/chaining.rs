//! The conditions as a user writes them, on graphs whose answers can be worked out by hand.

use cyclefind::algorithm::{Bfs, Monien};
use cyclefind::query::*;
use cyclefind::{DiGraph, DiNetwork, EdgeId, Error, UnGraph, UnNetwork};

/// In the complete graph on 6 vertices, every order of 3 or more vertices is a cycle.
fn complete() -> UnGraph {
    UnGraph::from_edges((0..6).flat_map(|i| (0..i).map(move |j| (i, j)))).unwrap()
}

/// ```text
/// 0 -1- 1 -2- 2
/// |     |     |
/// 3     9     4
/// |     |     |
/// 3 -5- 4 -6- 5      and a second road from 0 to 1, of weight 7
/// ```
fn roads() -> UnNetwork {
    let across = [(0, 1, 1.0), (1, 2, 2.0), (3, 4, 5.0), (4, 5, 6.0), (0, 1, 7.0)];
    UnNetwork::from_edges(across.into_iter().chain([(0, 3, 3.0), (1, 4, 9.0), (2, 5, 4.0)])).unwrap()
}

#[test]
fn on_a_graph() -> Result<(), Error> {
    let graph = complete();
    assert_eq!(graph.find(Count(6).avoiding([4, 5]))?.total(), 4 + 3);
    assert_eq!(graph.find(Count(6).through_edge(0, 1))?.total(), 4 + 4 * 3 + 4 * 3 * 2 + 4 * 3 * 2);
    assert_eq!(graph.find(Count(4).through_all([0, 1, 2]))?.total(), 1 + 3 * 3);
    assert_eq!(graph.find(Longest.chordless())?.unwrap().len(), 3);
    assert_eq!(graph.find(Longest.chordless().avoiding_edges([(0, 1), (2, 3)]))?.unwrap().len(), 4);
    assert_eq!(graph.find(ShortestOdd.of_length(4..))?.unwrap().len(), 5);
    assert_eq!(graph.find(CycleLengths.through_all([0, 1, 2, 3]).avoiding([5]))?, [4, 5]);
    assert_eq!(graph.find(ShortestPath.from(0).to(1).through(5))?.unwrap().vertices(), [0, 5, 1]);
    assert_eq!(graph.find(AnyCycle.through(2).avoiding([2]))?, None);
    Ok(())
}

#[test]
fn in_any_order_and_on_lists_as_on_queries() -> Result<(), Error> {
    let graph = complete();
    // The other one to three vertices lead from 1 back to 0, and 2 is among them.
    let expected = 1 + 2 * 2 + 3 * 2;
    let totals = [
        graph.find(Count(6).through(2).through_edge(0, 1).avoiding([5]))?.total(),
        graph.find(Count(6).avoiding([5]).through_edge(1, 0).through(2))?.total(),
        graph.find(Count(6).shard(1, 2).shard(0, 1).through_edge(0, 1).through(2).avoiding([5]))?.total(),
        graph.cycles(..).through(2).avoiding([5]).through_edge(0, 1).total()?,
        graph.paths(2..).avoiding([5]).to(0).through(2).from(1).total()?,
    ];
    assert_eq!(totals, [expected; 5]);

    let mut listed = Vec::new();
    for index in 0..3 {
        for cycle in graph.cycles(..).through_edge(0, 1).shard(index, 3).avoiding([5]).through(2) {
            listed.push(cycle?);
        }
    }
    listed.sort();
    assert!(listed.len() as u128 == expected && listed.is_sorted_by(|a, b| a < b));
    Ok(())
}

#[test]
fn on_a_network() -> Result<(), Error> {
    let roads = roads();
    assert_eq!(roads.find(Shortest)?.unwrap().edge_ids(), [0, 4]);
    assert_eq!(roads.find(Lightest.of_length(3..))?.unwrap().weight(), 18.0);
    assert_eq!(roads.find(Lightest.through_edge_id(4).through(2))?.unwrap().weight(), 27.0);
    assert_eq!(roads.find(Longest.keeping_edges(|edge| edge != 0))?.unwrap().weight(), 27.0);
    assert_eq!(roads.find(Count(6).above(18.0).below(24.0))?.total(), 2);
    assert_eq!(roads.find(LightestPath::within(..).from(1).to(4))?.unwrap().weight(), 9.0);
    assert_eq!(roads.find(LightestPath::within(2..).from(1).to(4).avoiding([3]))?.unwrap().weight(), 12.0);
    assert_eq!(roads.paths(..).from(0).to(5).below(15.0).total()?, 3);
    Ok(())
}

#[test]
fn in_time_order_with_a_test_on_each_step() -> Result<(), Error> {
    let rows =
        [(0, 1, 50.0, 1.0), (1, 2, 48.0, 3.0), (2, 0, 47.0, 3.0), (2, 0, 2.0, 4.0), (2, 0, 45.0, 20.0)];
    let payments = DiNetwork::from_timed_edges(rows)?;
    let is_close = |before: EdgeId, after: EdgeId| rows[after as usize].2 >= 0.9 * rows[before as usize].2;
    let rings = || payments.cycles(..);
    assert_eq!(rings().in_time_order().total()?, 2);
    assert_eq!(rings().where_steps(is_close).in_time_order().total()?, 1);
    assert_eq!(rings().where_steps(is_close).window(5.0).total()?, 0);
    let ring = payments.find(AnyCycle.allow_equal_times().where_steps(is_close).window(5.0))?;
    assert_eq!(ring.unwrap().edge_ids(), [0, 1, 2]);
    Ok(())
}

#[test]
fn with_a_named_algorithm() -> Result<(), Error> {
    let graph = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 0), (2, 3), (3, 0)])?;
    let shortest = graph.search(Shortest.avoiding_edges([(1, 0)])).using(Bfs).run()?.into_proved()?;
    assert_eq!(shortest.unwrap().vertices(), [0, 1, 2]);
    let between = graph.search(Between(2, 4).through_edge(2, 3)).using(Monien).run()?.into_proved()?;
    assert_eq!(between.unwrap().vertices(), [0, 1, 2, 3]);
    let refused = graph.search(Shortest.chordless()).using(Bfs).run();
    assert!(matches!(refused, Err(Error::UnsupportedCondition { .. })));
    Ok(())
}

#[test]
fn a_mistake_is_an_error_and_no_total() {
    let (graph, roads) = (complete(), roads());
    assert!(matches!(graph.cycles(..).avoiding([6]).total(), Err(Error::UnknownVertex { vertex: 6, .. })));
    assert!(matches!(graph.find(AnyCycle.below(1.0)), Err(Error::NeedsNetwork { .. })));
    assert!(matches!(roads.paths(..).through_edge_id(8).total(), Err(Error::UnknownEdge { edge: 8, .. })));
    assert_eq!(roads.cycles(..).where_steps(|_, _| true).total(), Err(Error::UndirectedSteps));
}
