//! What makes a type a question.

use crate::error::Error;
use crate::graph::{Direction, Graph};

/// A question about a graph. The crate's own are in [`query`](crate::query).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a query for this kind of graph",
    note = "a query or a condition about weights, times or edge ids needs a `Network`"
)]
pub trait Query {
    /// What answers it, such as `Option<Cycle>`.
    type Answer;

    /// Checks that the question makes sense for `graph`. [`Search::run`](crate::Search::run) calls this before any algorithm.
    ///
    /// # Errors
    /// If it names an unknown vertex or a reversed range, for instance.
    fn validate<D: Direction>(&self, graph: &Graph<D>) -> Result<(), Error> {
        let _ = graph;
        Ok(())
    }
}
