//! What lets one `Search` serve a graph whose direction is a type, and one whose direction is known only at run time.
//!
//! The traits are `pub` because they bound public methods. They are not exported, so no other crate can name them.

use std::fmt::Debug;

use super::{Algorithm, Control, Outcome};
use crate::error::Error;
use crate::graph::{Direction, Graph};
use crate::query::contract::Query;

/// A `Direction`, or `io::AnyGraph` for either.
pub trait GraphKind: 'static {
    /// What is searched.
    type Graph: Debug;
}

/// An `Algorithm` for every direction that a graph of the kind `D` can have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not answer `{Q}` on a graph that is `{D}`",
    note = "`Auto` answers every query of this crate, in the directions that the query's page names",
    note = "for a query that needs one direction, take `as_directed` or `as_undirected` of an `AnyGraph` or `AnyNetwork`"
)]
pub trait AlgorithmFor<Q: Query, D: GraphKind> {
    /// Checks the query against the graph, and answers it.
    fn check_and_solve(
        &self,
        graph: &D::Graph,
        query: &Q,
        control: &Control,
    ) -> Result<Outcome<Q::Answer>, Error>;
}

impl<D: Direction> GraphKind for D {
    type Graph = Graph<D>;
}

impl<Q: Query, D: Direction, A: Algorithm<Q, D>> AlgorithmFor<Q, D> for A {
    fn check_and_solve(
        &self,
        graph: &Graph<D>,
        query: &Q,
        control: &Control,
    ) -> Result<Outcome<Q::Answer>, Error> {
        query.validate(graph)?;
        // This starts the clock. The algorithm meets the same verdict, and knows how to answer it.
        let _ = control.check();
        self.solve(graph, query, control)
    }
}
