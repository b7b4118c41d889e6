//! What makes a type a way of answering.

use super::{Control, Outcome};
use crate::error::Error;
use crate::graph::{Direction, Graph};
use crate::query::contract::Query;

/// A way to answer the query `Q` on graphs of direction `D`.
///
/// An algorithm implements this only for what it can answer, so a mismatch does not compile:
///
/// ```compile_fail,E0277
/// use cyclefind::{UnGraph, algorithm::Bfs, query::Longest};
///
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 0)]).unwrap();
/// graph.search(Longest).using(Bfs).run();
/// ```
///
/// Your own algorithm runs through the same API:
///
/// ```
/// use cyclefind::query::Shortest;
/// use cyclefind::{Algorithm, Control, Cycle, DiGraph, Directed, Error, Outcome};
///
/// /// Looks for a loop, and leaves the rest to the crate.
/// struct LoopsFirst;
///
/// impl Algorithm<Shortest, Directed> for LoopsFirst {
///     fn solve(&self, graph: &DiGraph, query: &Shortest, control: &Control) -> Result<Outcome<Option<Cycle>>, Error> {
///         if let Err(reason) = control.check() {
///             return Ok(Outcome::unproved(None, reason));
///         }
///         match graph.loops().first() {
///             Some(&vertex) => Ok(Outcome::Proved(Some(Cycle::new(graph, vec![vertex])?))),
///             None => cyclefind::algorithm::Bfs.solve(graph, query, control),
///         }
///     }
/// }
///
/// let graph = DiGraph::from_edges([(0, 1), (1, 0), (1, 1)])?;
/// let cycle = graph.search(Shortest).using(LoopsFirst).run()?.into_proved()?.unwrap();
/// assert_eq!(cycle.vertices(), [1]);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not answer `{Q}` on a graph that is `{D}`",
    note = "`Auto` answers every query of this crate, in the directions that the query's page names",
    note = "for a query that needs one direction, take `as_directed` or `as_undirected` of an `AnyGraph` or `AnyNetwork`"
)]
pub trait Algorithm<Q: Query, D: Direction> {
    /// Answers `query`, within the limits that `control` sets.
    ///
    /// # Errors
    /// If the query is invalid, or beyond the algorithm. Running into a limit of `control` is no error, but
    /// [`Outcome::Unproved`].
    fn solve(&self, graph: &Graph<D>, query: &Q, control: &Control) -> Result<Outcome<Q::Answer>, Error>;
}
