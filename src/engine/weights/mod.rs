//! Light cycles and paths, and the lower bounds on weight that prune the search for them.

pub(crate) mod acyclic;
pub(crate) mod dijkstra;
pub(crate) mod fixed;
pub(crate) mod gain_scale;
pub(crate) mod labeling;
pub(crate) mod light_walker;
pub(crate) mod rest_bound;
pub(crate) mod reweighting;
pub(crate) mod round_trip;
pub(crate) mod rounds;
pub(crate) mod scale;
pub(crate) mod walks;
pub(crate) mod ways;
pub(crate) mod wide;
