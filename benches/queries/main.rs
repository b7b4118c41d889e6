//! Every algorithm on the same queries, beside a plain baseline and petgraph, and how each grows.
//!
//! `benches/report.py` turns the results into tables and a plot, and `benches/peers.py` times igraph on the
//! graphs that this writes out.

mod baseline;
mod contest;
#[allow(dead_code)]
#[path = "../../tests/algorithms/families.rs"]
mod families;
mod growth;
mod listing;
mod networks;
mod places;
mod ranked;
mod rival;
mod with_petgraph;
mod workloads;

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};

fn quick() -> Criterion {
    let criterion = Criterion::default().sample_size(10).nresamples(2000).without_plots();
    criterion.warm_up_time(Duration::from_millis(50)).measurement_time(Duration::from_millis(250))
}

criterion_group! { name = benches; config = quick(); targets = workloads::all, networks::all, listing::all, ranked::all, places::all, growth::all }
criterion_main!(benches);
