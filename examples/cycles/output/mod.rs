//! The ways to print an answer.

pub(crate) mod dot;
pub(crate) mod json;
pub(crate) mod text;

use std::fmt;

/// A buffer on the way to standard output.
pub(crate) trait Sink {
    fn print(&mut self, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result);
}

impl Sink for String {
    fn print(&mut self, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result) {
        write(self).expect("a string takes any text");
    }
}
