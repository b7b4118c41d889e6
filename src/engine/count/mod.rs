//! How many cycles or paths there are of each length.

pub(crate) mod enumeration;
pub(crate) mod inclusion_exclusion;
pub(crate) mod merged_states;
pub(crate) mod path_counts;
pub(crate) mod per_place;
