//! What the algorithms share: decompositions, orders, bounds, bit matrices, random numbers and threads.

pub(crate) mod apex;
pub(crate) mod ball;
pub(crate) mod bit_matrix;
pub(crate) mod bounds;
pub(crate) mod core;
pub(crate) mod levels;
pub(crate) mod parallel;
pub(crate) mod period;
pub(crate) mod pieces;
pub(crate) mod random;
pub(crate) mod root_order;
pub(crate) mod subgraph;
pub(crate) mod twins;
