//! One reader for each format. An error that names no line gets the one at which its reader stopped.

pub(super) mod adjacency_list;
pub(super) mod alist;
mod declared;
pub(super) mod dimacs;
pub(super) mod dot;
pub(super) mod edge_list;
mod entities;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod hcp;
pub(super) mod json;
pub(super) mod matrix_market;
pub(super) mod metis;
pub(super) mod nauty;
pub(super) mod pajek;
pub(super) mod sif;
