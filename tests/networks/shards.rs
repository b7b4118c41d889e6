//! Shards divide the work under every combination of conditions.

use cyclefind::DiNetwork;
use cyclefind::query::{Count, CountPaths, Where};

use crate::random_edges;

fn with_conditions<Q>(query: Where<'static, Q>, bits: u32) -> Where<'static, Q>
where
    Q: 'static,
{
    (0..7).filter(|bit| bits >> bit & 1 == 1).fold(query, |query, bit| match bit {
        0 => query.through(0),
        1 => query.below(40.0),
        2 => query.above(15.0),
        3 => query.through_edge(2, 3),
        4 => query.allow_equal_times(),
        5 => query.where_steps(|before, after| (before + after) % 17 > 0),
        _ => query.avoiding([5]),
    })
}

#[test]
fn no_shard_has_most_of_a_count() {
    let pairs = (0..11).flat_map(|from| (0..11).filter(move |&to| to != from).map(move |to| (from, to)));
    // Nearly all times are equal, so that much is in time order.
    let edges = pairs
        .zip(random_edges(1, 2, 110, 0, 20))
        .map(|((from, to), edge)| (from, to, edge.2, (edge.3 / 19.0).floor()));
    let network = DiNetwork::from_timed_edges(edges).unwrap();
    for bits in 0..1 << 7 {
        let cycles =
            |index, count| network.find(with_conditions(Where::new(Count(7)), bits).shard(index, count));
        let paths = |index, count| {
            network.find(with_conditions(Where::new(CountPaths(6)), bits).from(1).shard(index, count))
        };
        for total in [&cycles as &dyn Fn(_, _) -> _, &paths] {
            let [whole, parts @ ..] =
                [(0, 1), (0, 3), (1, 3), (2, 3)].map(|(index, count)| total(index, count).unwrap().total());
            assert_eq!(parts.iter().sum::<u128>(), whole, "{bits:b}");
            assert!(whole > 500 && parts.iter().all(|&part| part > whole / 6), "{bits:b}: {parts:?}");
        }
    }
}
