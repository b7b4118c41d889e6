//! Lists the rings of 3 to 6 payments that pass through one account, one after another and within a week, in which each
//! amount is within 20% of the last.

use std::time::Duration;

use cyclefind::{DiNetwork, EdgeId, Error};

/// Payer, payee, amount and day.
const PAYMENTS: [(u64, u64, f64, f64); 14] = [
    (4410, 7702, 9800.0, 1.0),
    (7702, 4410, 9800.0, 2.0), // A refund: a ring of 2, which is not suspicious.
    (7702, 1583, 9500.0, 3.0),
    (1583, 4410, 9300.0, 4.0),
    (1583, 4410, 9400.0, 2.0), // Paid before the money arrived.
    (1583, 4410, 40.0, 5.0),   // In order, but too little to be the same money.
    (1583, 9921, 8100.0, 5.0),
    (9921, 3068, 7000.0, 6.0),
    (3068, 4410, 6900.0, 7.0),
    (3068, 4410, 6800.0, 30.0), // In order, but weeks later.
    (3068, 2245, 60.0, 8.0),
    (2245, 5176, 58.0, 9.0),
    (5176, 3068, 55.0, 10.0), // A ring, but not through the account.
    (8830, 4410, 1200.0, 3.0),
];

/// Edges are numbered in the order given, so an edge's id is its row.
fn is_passed_on(before: EdgeId, after: EdgeId) -> bool {
    let [received, paid] = [before, after].map(|edge| PAYMENTS[edge as usize].2);
    (paid - received).abs() <= 0.2 * received
}

fn main() -> Result<(), Error> {
    let (payments, accounts) = DiNetwork::from_labeled_timed_edges(PAYMENTS)?;
    let account = accounts.vertex(&4410).expect("the account has payments");
    let rings = payments.cycles(3..=6).through(account).window(7.0).where_steps(is_passed_on);
    for ring in rings.timeout(Duration::from_secs(10)) {
        // A list that the timeout cuts short ends with an error, so it cannot pass for complete.
        let ring = ring?;
        println!("{} payments, {} in all:", ring.len(), ring.weight());
        for &edge in ring.edge_ids() {
            let (payer, payee, amount, day) = PAYMENTS[edge as usize];
            println!("  day {day}: {payer} -> {payee}, {amount}");
        }
    }
    Ok(())
}
