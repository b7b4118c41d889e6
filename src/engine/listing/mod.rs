//! Lists of cycles and paths: lazily on the calling thread, or visited on all threads in the same order.

mod choices;
pub(crate) mod core_cycles;
pub(crate) mod counting;
pub(crate) mod cycle_source;
pub(crate) mod cycles;
mod departures;
pub(crate) mod in_order;
pub(crate) mod methods;
pub(crate) mod networks;
pub(crate) mod path_source;
pub(crate) mod paths;
pub(crate) mod source;
mod timed_walker;
mod timeline;
