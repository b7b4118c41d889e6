//! Timeouts, cancellation, threads and the memory limit.

use std::time::Duration;

use cyclefind::algorithm::{ColorCoding, Howard, Monien};
use cyclefind::query::{Count, LeastMean, Lightest, LightestPath, Negative, Shortest};
use cyclefind::{CancelToken, Directed, Error, NetworkCycle, Reason, Undirected};

use crate::{network, random_edges};

#[test]
fn every_query_can_be_cancelled() {
    let (network, token) = (network::<Directed>(50, &random_edges(1, 50, 200, 1, 9)), CancelToken::new());
    token.cancel();
    let reasons = [
        network.search(Lightest).cancel_token(&token).run().unwrap().reason(),
        network.search(LightestPath(4)).cancel_token(&token).run().unwrap().reason(),
        network.search(Negative).cancel_token(&token).run().unwrap().reason(),
        network.search(LeastMean).using(Howard).cancel_token(&token).run().unwrap().reason(),
        network.search(Shortest.below(3.0)).cancel_token(&token).run().unwrap().reason(),
        network.search(Count(5).in_time_order()).cancel_token(&token).run().unwrap().reason(),
    ];
    assert_eq!(reasons, [Some(Reason::Cancelled); 6]);
    let list: Vec<_> = network.cycles(..).cancel_token(&token).collect();
    assert!(matches!(list[..], [Err(Error::Unproved { reason: Reason::Cancelled, .. })]));
}

#[test]
fn a_search_that_is_cut_short_keeps_what_it_has() {
    let network = network::<Undirected>(300, &random_edges(2, 300, 1500, -9, 1));
    let timeout = Duration::from_millis(200);
    let outcome = network.search(Lightest).timeout(timeout).run().unwrap();
    assert_eq!(outcome.reason(), Some(Reason::TimedOut));
    let cycle = outcome.into_best().unwrap();
    assert_eq!(NetworkCycle::new(&network, cycle.vertices()[0], cycle.edge_ids().to_vec()), Ok(cycle));

    let counts = network.search(Count(40)).timeout(timeout).run().unwrap().into_best();
    let complete = counts.complete_up_to().unwrap();
    let exact = network.find(Count(complete)).unwrap();
    assert!(
        complete >= 1 && (0..=complete).all(|length| counts.of_length(length) == exact.of_length(length))
    );
}

#[test]
fn answers_do_not_depend_on_the_threads() {
    // Tenths make many ties, which round differently.
    let edges: Vec<_> = random_edges(3, 1500, 7000, -1, 60)
        .iter()
        .map(|edge| (edge.0, edge.1, edge.2.ceil() / 10.0, edge.3))
        .collect();
    let network = network::<Directed>(1500, &edges);
    let answers = |threads| {
        let query = Lightest.of_length(4..=7);
        (
            network.search(query).threads(threads).run(),
            network.search(query).using(Monien).threads(threads).run(),
            network.search(LightestPath(5)).using(ColorCoding).threads(threads).run(),
            network.search(Shortest.below(-0.25)).threads(threads).run(),
            network.search(Count(7).window(40.0)).threads(threads).run(),
            network.search(Count(7).below(0.5)).threads(threads).run(),
        )
    };
    let alone = answers(1);
    assert_eq!(answers(4), alone);
    assert_eq!(alone.5.unwrap().into_best().total(), network.cycles(..=7).below(0.5).count() as u128);
}

#[test]
fn named_algorithms_stop_at_the_memory_limit() {
    let network = network::<Directed>(200, &random_edges(4, 200, 900, -3, 1));
    let search = || network.search(LightestPath(8)).memory_limit(1000);
    assert_eq!(search().using(Monien).run().unwrap().reason(), Some(Reason::MemoryLimit));
    assert_eq!(search().using(ColorCoding).run().unwrap().reason(), Some(Reason::MemoryLimit));
}

#[test]
fn a_list_goes_on_without_the_tables_that_its_memory_limit_forbids() {
    let network = network::<Directed>(200, &random_edges(4, 200, 900, -3, 1));
    let totals = [0, 20_000, 1 << 30]
        .map(|bytes| network.cycles(..=7).below(8.0).threads(3).memory_limit(bytes).total().unwrap());
    assert!(totals[0] > 100 && totals == [totals[0]; 3], "{totals:?}");
}
