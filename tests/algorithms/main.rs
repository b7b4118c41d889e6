//! Every algorithm against one brute-force oracle, and on the graphs that reach its rarer branches.

#[macro_use]
mod suite;
mod families;
mod oracle;
mod questions;

mod auto;
mod backtracking;
mod color_coding;
mod gabow_nie;
mod matrix_powers;
mod monien;
mod shortest;
mod yuster_zwick;
