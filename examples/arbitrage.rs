//! Finds the most profitable ring of at most four trades, and the desks to make them at.

use cyclefind::query::Lightest;
use cyclefind::{DiNetwork, Error};

/// The desk, what it takes, what it gives, and how much of that for each unit. The rates are made up.
const QUOTES: [(&str, &str, &str, f64); 10] = [
    ("north", "USD", "EUR", 0.920),
    ("north", "EUR", "USD", 1.085),
    ("south", "USD", "EUR", 0.923),
    ("south", "EUR", "GBP", 0.855),
    ("south", "GBP", "EUR", 1.166),
    ("north", "GBP", "USD", 1.266),
    ("east", "GBP", "JPY", 191.2),
    ("east", "JPY", "GBP", 0.005_21),
    ("east", "JPY", "USD", 0.006_66),
    ("north", "USD", "JPY", 149.6),
];

/// The logarithm of a rate near 1 carries rounding of about 1e-16, so a ring that only breaks even can weigh a little less
/// than 0. `Negative.below(-LEAST_GAIN)` guards a search for any gaining ring in the same way.
const LEAST_GAIN: f64 = 1e-12;

fn main() -> Result<(), Error> {
    // Rates multiply and weights add, so the ring that gains most is the lightest under −ln.
    let (market, _) =
        DiNetwork::from_labeled_edges(QUOTES.map(|(_, from, to, rate)| (from, to, -rate.ln())))?;
    match market.find(Lightest.of_length(2..=4).below(-LEAST_GAIN))? {
        None => println!("no ring of up to four trades gains anything"),
        Some(ring) => {
            for &edge in ring.edge_ids() {
                let (desk, from, to, rate) = QUOTES[edge as usize];
                println!("{from} -> {to} at {rate} ({desk})");
            }
            println!("gain: {:.2}%", 100.0 * (-ring.weight()).exp_m1());
        }
    }
    Ok(())
}
