//! Dynamic programming over a tree decomposition, which answers every question about lengths in linear time if the
//! width is small.
//!
//! A cycle meets any set of links in paths, and all that matters to the rest is where those end and which ends
//! belong together. A *state* says that: its *pattern* tells for each junction of the boundary whether it is
//! untouched, an end or inside a path, and its *mates* pair the ends. A part's table has a row of lengths for each
//! state, and comes from joining those of its two sides. A single link has two states, so adding one is a join too.
//!
//! The table is written once, over a *measure* that says what a row keeps: the greatest length or gain, the least of
//! each parity, the set of lengths, or a count for each.

mod group;
mod join;
mod measure;
mod pairs;
mod pass;
mod piece;
mod program;
mod representative;
mod state;
mod store;
mod table;
mod trace;

pub(crate) use piece::{MAX_WIDTH, PieceTables, Question, Status, Task};
