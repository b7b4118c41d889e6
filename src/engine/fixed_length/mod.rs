//! One cycle or path of a given length.

pub(crate) mod all_paths;
pub(crate) mod half_paths;
pub(crate) mod link_walker;
pub(crate) mod quick_look;
