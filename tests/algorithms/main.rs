//! Every algorithm against one brute-force oracle, and on the graphs that reach its rarer branches.

#[macro_use]
mod suite;
mod families;
mod oracle;
mod questions;
#[path = "../networks/span.rs"]
mod span;

#[cfg(feature = "io")]
mod any_graph;
mod auto;
mod backtracking;
mod bjorklund_husfeldt;
mod color_coding;
mod control;
mod counting;
mod counts_per_place;
mod gabow_nie;
mod graph;
mod matrix_powers;
mod monien;
mod paths;
mod rings;
mod scale;
mod sets;
mod shards;
mod shortest;
mod shortest_per_edge;
mod tree_decomposition;
mod yuster_zwick;
