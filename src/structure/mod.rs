//! Facts about a graph: its pieces, orders, chains, periods, twins, bounds and decompositions.

pub(crate) mod apex;
pub(crate) mod ball;
pub(crate) mod bounds;
pub(crate) mod core;
pub(crate) mod corridor;
pub(crate) mod decomposition;
pub(crate) mod edge_cuts;
pub(crate) mod gains;
pub(crate) mod junctions;
pub(crate) mod link_graph;
pub(crate) mod period;
pub(crate) mod pieces;
pub(crate) mod root_order;
pub(crate) mod subgraph;
pub(crate) mod twins;
pub(crate) mod weighted_core;
