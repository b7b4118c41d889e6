//! Lists of cycles and paths: lazily on the calling thread, or visited on all threads in the same order.

pub(crate) mod counting;
pub(crate) mod cycles;
pub(crate) mod in_order;
pub(crate) mod methods;
pub(crate) mod paths;
pub(crate) mod rings;
pub(crate) mod source;
