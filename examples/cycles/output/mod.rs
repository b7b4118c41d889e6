//! The ways to print an answer.

pub(crate) mod dot;
pub(crate) mod json;
pub(crate) mod text;

use std::fmt;

use cyclefind::EdgeId;
use cyclefind::io::{AnyNetwork, NamedGraph, Names};

/// A buffer on the way to standard output.
pub(crate) trait Sink {
    fn print(&mut self, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result);
}

impl Sink for String {
    fn print(&mut self, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result) {
        write(self).expect("a string takes any text");
    }
}

/// How a file names its vertices and edges.
pub(crate) trait Legend {
    fn names(&self) -> &Names;

    fn is_directed(&self) -> bool;

    /// From 1.
    fn edge_number(&self, edge: EdgeId) -> u64;

    fn network(&self) -> Option<&AnyNetwork> {
        None
    }
}

impl Legend for NamedGraph {
    fn names(&self) -> &Names {
        self.names()
    }

    fn is_directed(&self) -> bool {
        self.graph().is_directed()
    }

    fn edge_number(&self, edge: EdgeId) -> u64 {
        self.edge_number(edge)
    }

    fn network(&self) -> Option<&AnyNetwork> {
        self.network()
    }
}
