//! The two kinds of graph, as types, so that an algorithm can accept just one.

use std::fmt::Debug;

/// [`Directed`] or [`Undirected`]. No other type can implement it.
pub trait Direction: Copy + Debug + Eq + Send + Sync + 'static + sealed::Sealed {
    /// Whether an edge can be travelled one way only.
    const IS_DIRECTED: bool;
}

/// Edges lead one way. Two opposite edges are a cycle of length 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Directed;

/// Edges lead both ways. There is no cycle of length 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Undirected;

impl Direction for Directed {
    const IS_DIRECTED: bool = true;
}

impl Direction for Undirected {
    const IS_DIRECTED: bool = false;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Directed {}
    impl Sealed for super::Undirected {}
}
