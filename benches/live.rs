//! The time that a `LiveNetwork` takes for each arrival, beside petgraph's `Acyclic`, and its memory under a sliding window.
//!
//! `cargo bench --bench live -- 100` runs the last for 100 million arrivals, and not for 2.

use std::hint::black_box;
use std::time::Instant;

use cyclefind::query::{AnyCycle, Lightest};
use cyclefind::{Directed, LiveNetwork, Vertex};
use petgraph::acyclic::Acyclic;
use petgraph::data::Build;
use petgraph::graph::{DiGraph, NodeIndex};
use rand_core::Rng;
use rand_pcg::Pcg32;

const ACCOUNTS: u32 = 100_000;
/// So many payments are within the window.
const WINDOW: f64 = 200_000.0;

/// Prints the times of `arrive`, with those of reading the clock, and returns how many cycles it has reported.
fn measure<T>(name: &str, arrivals: impl Iterator<Item = T>, mut arrive: impl FnMut(T) -> u128) -> u128 {
    let (mut times, mut cycles) = (Vec::new(), 0);
    for arrival in arrivals {
        let start = Instant::now();
        cycles += black_box(arrive(arrival));
        times.push(start.elapsed().as_secs_f64() * 1e6);
    }
    times.sort_by(f64::total_cmp);
    let (mean, [median, slow]) = (
        times.iter().sum::<f64>() / times.len() as f64,
        [50, 99].map(|part| times[times.len() * part / 100]),
    );
    println!("| {name} | {} | {cycles} | {mean:.2} | {median:.2} | {slow:.2} |", times.len());
    cycles
}

/// Low numbers are hubs.
fn payments() -> impl Iterator<Item = (Vertex, Vertex, f64)> {
    let mut random = Pcg32::new(1, 1);
    let mut account =
        move || ((f64::from(random.next_u32()) / 2_f64.powi(32)).powi(2) * f64::from(ACCOUNTS)) as Vertex;
    (0_u64..).map(move |time| (account(), account(), time as f64))
}

fn rings_closed(
    network: &mut LiveNetwork<Directed>,
    (payer, payee, time): (Vertex, Vertex, f64),
    most_edges: usize,
) -> u128 {
    network.expire_before(time - WINDOW);
    let edge = network.add_timed_edge(payer, payee, 1.0, time).unwrap();
    network.cycles(2..=most_edges).through_edge_id(edge).in_time_order().total().unwrap()
}

/// Each edge is kept unless it closes a cycle. Most lead down a hidden order, to a vertex that is at most `span` away.
fn dependencies(size: u32, span: u32) {
    let mut random = Pcg32::new(2, 1);
    let mut edge = |_| {
        let (step, from) = (1 + random.next_u32() % span, random.next_u32() % size);
        let [low, high] =
            [from, (from + step) % size].map(|place| (u64::from(place) * 7919 % u64::from(size)) as Vertex);
        if (from + step >= size) == random.next_u32().is_multiple_of(50) { (high, low) } else { (low, high) }
    };
    let (edges, name) =
        (Vec::from_iter((0..4 * size).map(&mut edge)), format!("Dependencies, {size} vertices, span {span}"));
    let mut network = LiveNetwork::<Directed>::new();
    let ours = measure(&name, edges.iter(), |&(from, to)| {
        let edge = network.add_edge(from, to, 1.0).unwrap();
        let cycle = network.find(AnyCycle.through_edge_id(edge)).unwrap();
        cycle.map_or(0, |_| network.remove_edge(edge).map_or(0, |()| 1))
    });
    let mut rival = Acyclic::<DiGraph<(), ()>>::new();
    (0..size).for_each(|_| _ = rival.add_node(()));
    let theirs = measure("The same, by petgraph's `Acyclic`", edges.iter(), |&(from, to)| {
        rival.try_add_edge(NodeIndex::from(from), NodeIndex::from(to), ()).is_err().into()
    });
    assert_eq!(ours, theirs);
}

/// Each update asks for the best ring through its rate, among 30 currencies that all have rates.
fn rates() {
    let (mut random, mut market) = (Pcg32::new(3, 1), LiveNetwork::<Directed>::new());
    for (from, to) in
        (0..30).flat_map(|from| (0..30).map(move |to| (from, to))).filter(|(from, to)| from != to)
    {
        market.add_edge(from, to, 0.001).unwrap();
    }
    let updates =
        (0..20_000).map(|_| (random.next_u32() % 870, f64::from(random.next_u32() % 1000) * 1e-5 - 3e-4));
    measure("Rates, the best ring of up to 4", updates, |(edge, weight)| {
        market.set_weight(edge, weight).unwrap();
        market.find(Lightest.of_length(..=4).through_edge_id(edge).below(0.0)).unwrap().is_some().into()
    });
}

/// Where the system tells it.
fn resident_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.trim().to_owned())
}

fn main() {
    let millions = std::env::args().find_map(|word| word.parse().ok()).unwrap_or(2);
    let mut network = LiveNetwork::new();
    for (count, payment) in (1..=millions * 1_000_000_u64).zip(payments()) {
        black_box(rings_closed(&mut network, payment, 2));
        if count.is_multiple_of(millions * 200_000) {
            println!(
                "{count} arrivals, {} living: {}",
                network.edge_count(),
                resident_memory().unwrap_or_default()
            );
        }
    }

    println!(
        "\nMicroseconds for each arrival:\n| Feed | Arrivals | Cycles | Mean | Median | 99th percentile |\n|---|--:|--:|--:|--:|--:|"
    );
    for most_edges in [4, 6] {
        let (mut network, name) =
            (LiveNetwork::new(), format!("Payments, rings of up to {most_edges} in time order"));
        measure(&name, payments().take(1_000_000), |payment| rings_closed(&mut network, payment, most_edges));
    }
    rates();
    dependencies(10_000, 100);
    dependencies(10_000, 5000);
}
