//! Lists the twenty most profitable rings of up to five trades, and the desks to make them at.

use cyclefind::{DiNetwork, Error};

/// The desk, two currencies, how much of the second it gives for a unit of the first, and how much it takes for one. The rates
/// are made up.
const QUOTES: [(&str, &str, &str, f64, f64); 16] = [
    ("north", "EUR", "USD", 1.0848, 1.0856),
    ("north", "GBP", "USD", 1.2661, 1.2673),
    ("north", "USD", "JPY", 149.61, 149.72),
    ("north", "USD", "CHF", 0.8812, 0.8821),
    ("north", "USD", "CAD", 1.3562, 1.3574),
    ("south", "EUR", "USD", 1.0839, 1.0851),
    ("south", "EUR", "GBP", 0.8551, 0.8559),
    ("south", "EUR", "CHF", 0.9571, 0.9580),
    ("south", "EUR", "CAD", 1.4702, 1.4721),
    ("south", "GBP", "CHF", 1.1158, 1.1172),
    ("east", "USD", "JPY", 149.55, 149.68),
    ("east", "GBP", "JPY", 190.42, 190.66),
    ("east", "EUR", "JPY", 162.28, 162.45),
    ("east", "CHF", "JPY", 169.52, 169.77),
    ("east", "CAD", "JPY", 110.21, 110.37),
    ("east", "GBP", "CAD", 1.7166, 1.7188),
];

/// The logarithm of a rate near 1 carries rounding of about 1e-16, so a ring that only breaks even can weigh a little less
/// than 0. `Negative.below(-LEAST_GAIN)` guards a search for any gaining ring in the same way.
const LEAST_GAIN: f64 = 1e-12;

fn main() -> Result<(), Error> {
    let both_ways = |(desk, one, other, bid, ask): (_, _, _, f64, f64)| {
        [(desk, one, other, bid), (desk, other, one, 1.0 / ask)]
    };
    let trades = Vec::from_iter(QUOTES.into_iter().flat_map(both_ways));
    // Rates multiply and weights add, so the ring that gains most is the lightest under −ln.
    let (market, _) =
        DiNetwork::from_labeled_edges(trades.iter().map(|&(_, from, to, rate)| (from, to, -rate.ln())))?;
    for ring in market.cycles(2..=5).below(-LEAST_GAIN).lightest_first().take(20) {
        let ring = ring?;
        // Edges are numbered in the order given, so an edge's id is its place in `trades`.
        let steps = ring.edge_ids().iter().map(|&edge| trades[edge as usize]);
        let steps = Vec::from_iter(steps.map(|(desk, from, to, _)| format!("{from} -> {to} ({desk})")));
        println!("{:.3}%  {}", 100.0 * (-ring.weight()).exp_m1(), steps.join(", "));
    }
    Ok(())
}
