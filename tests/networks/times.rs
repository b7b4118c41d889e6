//! Order and windows, on times that an `f64` rounds, against the same network with small integers for times.

use std::time::Duration;

use cyclefind::query::{Count, CountPaths};
use cyclefind::{DiNetwork, Error, ExactTime};

use crate::{network, random_edges};

/// Asks both networks the same about each window of up to 6 ticks. `span` is so many ticks as `other` measures them.
#[track_caller]
fn assert_alike(ticks: &DiNetwork, other: &DiNetwork, span: impl Fn(i64) -> f64) {
    for window in 0..=6 {
        let answers = |network: &DiNetwork, span: f64| {
            let edges = |cycle: Result<cyclefind::NetworkCycle, _>| cycle.unwrap().edge_ids().to_vec();
            (
                Vec::from_iter(network.cycles(..).window(span).map(edges)),
                network.find(Count(6).window(span).allow_equal_times()),
                network.find(CountPaths(4).window(span)),
            )
        };
        assert_eq!(answers(other, span(window)), answers(ticks, window as f64), "{window}");
    }
}

#[test]
fn a_change_of_unit_and_origin_changes_no_answer() {
    for seed in 0..30 {
        let edges = random_edges(seed, 6, 30, 0, 12);
        let ticks = network(6, &edges);
        let exactly = |time: &dyn Fn(u64) -> ExactTime| {
            let mut builder = DiNetwork::builder();
            for &(from, to, weight, tick) in &edges {
                builder.add_edge_at(from, to, weight, time(tick as u64));
            }
            builder.add_vertex(5).build().unwrap()
        };
        assert_alike(&ticks, &exactly(&|tick| (1_741_082_400_000_000_001 + tick).into()), |span| span as f64);
        let instant = |tick| Duration::new(1_741_082_400, 999_999_995) + Duration::from_nanos(tick);
        assert_alike(&ticks, &exactly(&|tick| instant(tick).into()), |span| span as f64 / 1e9);

        // Decimal fractions, on both sides of zero and far from it.
        for (origin, tick, scale) in
            [(-3090, 517, 100.0), (-7, 1, 10.0), (17_410_824_001, 1, 10.0), (0, 1, 1e30)]
        {
            let time = |ticks: f64| (origin + tick * ticks as i64) as f64 / scale;
            let edges =
                Vec::from_iter(edges.iter().map(|&(from, to, weight, at)| (from, to, weight, time(at))));
            assert_alike(&ticks, &network(6, &edges), |span| (tick * span) as f64 / scale);
        }
    }
}

#[test]
fn a_window_includes_its_end_and_no_more() {
    for (first, last, enough, too_little) in [
        (0.7, 0.8, 0.1, 0.099),
        (-10.3, 0.1, 10.4, 10.399_999_999_999),
        (1.7e15, 1.7e15 + 3.0, 3.0, 2.9),
        (1.7e18, 1.7e18 + 256.0, 256.0, 255.0),
    ] {
        let ring = DiNetwork::from_timed_edges([(0, 1, 1.0, first), (1, 0, 1.0, last)]).unwrap();
        assert_eq!([enough, too_little].map(|span| ring.cycles(..).window(span).total()), [Ok(1), Ok(0)]);
    }
}

#[test]
fn a_window_may_have_more_digits_than_an_f64() {
    let years = 100_000_000_000_000_001_i64;
    let ring = DiNetwork::builder().add_edge_at(0, 1, 1.0, 0).add_edge_at(1, 0, 1.0, years).build().unwrap();
    assert_eq!([years, years - 1].map(|span| ring.cycles(..).exact_window(span).total()), [Ok(1), Ok(0)]);
    assert_eq!(ring.cycles(..).exact_window(years).window(1.0).total(), Ok(0));
    assert_eq!(ring.cycles(..).window(1e300).total(), Ok(1));
    assert!(matches!(ring.cycles(..).exact_window(-1).total(), Err(Error::InvalidWindow { .. })));
}

#[test]
fn other_times_beside_exact_ones_are_the_decimals_that_they_print_as() {
    let mut builder = DiNetwork::builder();
    builder.add_timed_edge(0, 1, 1.0, 0.1).add_edge(1, 1, 1.0).add_edge_at(1, 0, 1.0, 2);
    let network = builder.build().unwrap();
    assert_eq!([0, 1, 2].map(|edge| network.exact_time(edge)), ["0.1".parse().ok(), None, Some(2.into())]);
    assert_eq!(network.time(2), Some(2.0));
    let refused = builder.add_timed_edge(0, 1, 1.0, 1e300).build();
    assert!(matches!(refused, Err(Error::TimeBeyondExact { edge: 3, .. })));
}

#[test]
fn exact_times_are_read_and_shown_as_decimals() {
    let most = "-99999999999999999999.999999999999999999";
    for (text, shown) in
        [("+1.50", "1.5"), ("-.5e1", "-5"), ("100", "100"), ("-0", "0"), ("0e999", "0"), (most, most)]
    {
        assert_eq!(text.parse::<ExactTime>().unwrap().to_string(), shown);
    }
    for text in ["", ".", "-", "1e", "1e20", "1e-19", "1.2.3", "nan", "--1", "1e99999999999"] {
        assert_eq!(text.parse::<ExactTime>(), Err(Error::InvalidExactTime), "{text}");
    }
}
