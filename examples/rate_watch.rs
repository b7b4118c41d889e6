//! Watches a feed of exchange rates, and reports each ring of up to four trades that an update makes profitable.

use cyclefind::{Directed, Error, Labels, LiveNetwork};

/// What is sold, what is bought, and how much of that for each unit. The rates are made up.
const FEED: [(&str, &str, f64); 14] = [
    ("USD", "EUR", 0.920),
    ("EUR", "USD", 1.085),
    ("EUR", "GBP", 0.855),
    ("GBP", "EUR", 1.166),
    ("GBP", "USD", 1.266),
    ("USD", "JPY", 149.6),
    ("JPY", "USD", 0.006_66),
    ("GBP", "JPY", 189.9),
    ("GBP", "JPY", 191.2), // Opens a ring through the yen.
    ("GBP", "JPY", 191.3), // That ring was open already.
    ("GBP", "JPY", 189.8), // Closes it.
    ("JPY", "GBP", 0.005_21),
    ("USD", "EUR", 0.925), // Opens two.
    ("USD", "EUR", 0.921),
];

/// A ring that only breaks even can weigh a little less than 0, since logarithms are rounded.
const LEAST_GAIN: f64 = 1e-12;

fn main() -> Result<(), Error> {
    let (mut currencies, mut market) = (Labels::new(), LiveNetwork::<Directed>::new());
    for (sold, bought, rate) in FEED {
        // Rates multiply and weights add, so a ring gains if it is negative under −ln.
        let (from, to, weight) = (currencies.intern(sold)?, currencies.intern(bought)?, -f64::ln(rate));
        let known = market.edges_between(from, to).next();
        let change = weight - known.and_then(|edge| market.weight(edge)).unwrap_or(f64::INFINITY);
        let edge = match known {
            Some(edge) => market.set_weight(edge, weight).map(|()| edge)?,
            None => market.add_edge(from, to, weight)?,
        };
        // A ring through the edge has changed by as much, so these gain now and did not before.
        let opened = market.cycles(2..=4).through_edge_id(edge).below(-LEAST_GAIN).above(change - LEAST_GAIN);
        for ring in opened.lightest_first() {
            let ring = ring?;
            let stops = Vec::from_iter(currencies.of(ring.vertices()).copied()).join(" -> ");
            println!(
                "{sold}/{bought} at {rate}: {stops} and back gains {:.2}%",
                100.0 * (-ring.weight()).exp_m1()
            );
        }
    }
    Ok(())
}
