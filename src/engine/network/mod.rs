//! Methods for networks: bounds by weight, searches in time order, and the choice among parallel edges.

mod choices;
pub(crate) mod cycle_source;
mod departures;
pub(crate) mod dijkstra;
pub(crate) mod fixed_point;
pub(crate) mod labeling;
pub(crate) mod light_walker;
pub(crate) mod listing;
pub(crate) mod path_source;
mod timed_walker;
mod timeline;
pub(crate) mod walks;
mod ways;
