//! Every query about networks, against brute force and on networks made to reach each method.

mod basis;
mod building;
mod cliffs;
mod control;
mod feedback;
mod lists;
mod live;
mod live_sets;
mod magnitudes;
mod methods;
mod oracle;
mod properties;
mod refusals;
mod rounding;
mod shards;
#[allow(dead_code)]
mod span;
mod times;

use cyclefind::{Direction, Network, Vertex};
use rand_core::Rng;
use rand_pcg::Pcg32;

/// From, to, weight and time.
type Edge = (Vertex, Vertex, f64, f64);

fn network<D: Direction>(vertex_count: u32, edges: &[Edge]) -> Network<D> {
    let mut builder = Network::builder();
    builder.add_vertex(vertex_count - 1);
    for &(from, to, weight, time) in edges {
        builder.add_timed_edge(from, to, weight, time);
    }
    builder.build().unwrap()
}

/// Weights are quarters from `least` to 9, so that every sum is exact, and times are whole and below `times`.
fn random_edges(seed: u64, vertex_count: u32, edge_count: u32, least: i32, times: u32) -> Vec<Edge> {
    let mut random = Pcg32::new(seed, 1);
    let mut below = |bound: u32| random.next_u32() % bound;
    let edge = |_| {
        let from = below(vertex_count);
        // Loops would otherwise be the answer too often.
        let to = if below(40) == 0 { from } else { (from + 1 + below(vertex_count - 1)) % vertex_count };
        (
            from,
            to,
            f64::from(least) + f64::from(below((37 - 4 * least) as u32)) / 4.0,
            f64::from(below(times)),
        )
    };
    (0..edge_count).map(edge).collect()
}

/// Moves weight between the edges at each vertex, which makes many negative and changes no directed cycle.
fn tilted(edges: &[Edge]) -> Vec<Edge> {
    let price = |vertex: Vertex| f64::from(vertex * 37 % 23);
    edges.iter().map(|&(from, to, weight, time)| (from, to, weight + price(from) - price(to), time)).collect()
}
