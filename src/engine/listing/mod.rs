//! Goes through all the cycles or paths of a problem: lazily on the calling thread, or on all threads in the same order.

pub(crate) mod best;
pub(crate) mod core_cycles;
pub(crate) mod in_order;
pub(crate) mod paced;
pub(crate) mod place;
pub(crate) mod ranked;
pub(crate) mod source;
