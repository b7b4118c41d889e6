//! The lists of a graph's cycles and paths.

use std::ops::RangeBounds;

use super::listing::Listing;
use super::methods::list_methods;
use crate::graph::{Direction, Graph};
use crate::query::answers::{Cycle, Path};
use crate::query::conditions::conditions;
use crate::query::request::About;

impl<D: Direction> Graph<D> {
    /// Lists the cycles whose lengths are in a range, lazily and each once.
    ///
    /// ```
    /// use cyclefind::{Cycle, UnGraph};
    ///
    /// // 0 - 1
    /// // | \ |
    /// // 3 - 2
    /// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
    /// assert_eq!(graph.cycles(..).total()?, 3);
    /// let triangles: Vec<Cycle> = graph.cycles(3..=3).through(1).collect::<Result<_, _>>()?;
    /// assert_eq!(triangles[0].vertices(), [1, 0, 2]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// For a long list, [`visit`](Cycles::visit) is several times as fast:
    ///
    /// ```
    /// use std::{fmt::Write, ops::ControlFlow};
    /// use cyclefind::UnGraph;
    ///
    /// let complete = UnGraph::from_edges((0..8).flat_map(|i| (0..i).map(move |j| (i, j))))?;
    /// let mut text = String::new();
    /// complete.cycles(..).visit(
    ///     |lines: &mut String, cycle| writeln!(lines, "{:?}", cycle.vertices()).unwrap(),
    ///     |lines| ControlFlow::Continue(text.push_str(&lines)),
    /// )?;
    /// assert_eq!(text.lines().count(), 8018);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn cycles(&self, lengths: impl RangeBounds<usize>) -> Cycles<'_, D> {
        Cycles { graph: self, listing: Listing::new(About::Cycles, &lengths) }
    }

    /// Lists the paths whose lengths are in a range, lazily and each once. A path has at least one edge.
    ///
    /// ```
    /// use cyclefind::{Path, UnGraph};
    ///
    /// // 0 - 1
    /// // | \ |
    /// // 3 - 2
    /// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
    /// assert_eq!(graph.paths(2..=2).total()?, 8);
    /// let longest: Vec<Path> = graph.paths(3..).from(0).to(3).collect::<Result<_, _>>()?;
    /// assert_eq!(longest[0].vertices(), [0, 1, 2, 3]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn paths(&self, lengths: impl RangeBounds<usize>) -> Paths<'_, D> {
        Paths { graph: self, listing: Listing::new(About::Paths, &lengths) }
    }
}

/// An iterator over cycles, from [`Graph::cycles`].
///
/// It works on the calling thread, in memory linear in the graph, and both bounds on the length prune its search.
/// The order is the same in every run, but is by length only after [`shortest_first`](Self::shortest_first). It takes the
/// [conditions](crate::query::Where) of a query, and one that is put on a list that has begun starts it again.
///
/// An `Err` is always the last item: an unknown vertex, a reversed range, an invalid shard, or
/// [`Error::Unproved`](crate::Error::Unproved) if a limit or cancellation cut the list short. A list that ends without
/// one is complete. So to count a list, call [`total`](Self::total): [`Iterator::count`] takes an `Err` for an item.
#[must_use = "iterators are lazy"]
pub struct Cycles<'g, D: Direction> {
    graph: &'g Graph<D>,
    listing: Listing<'static>,
}

list_methods!([D: Direction] Cycles<'_, D>, of Cycle, with closures for 'static, in |list| list.graph.subject());

impl<D: Direction> Cycles<'_, D> {
    conditions!(std::convert::identity => Self: isometric relevant);
}

/// An iterator over paths, from [`Graph::paths`]. It works and ends as [`Cycles`](crate::Cycles) does.
///
/// Both ends are free until `from` or `to` ties them down, and a later choice replaces an earlier one. An undirected path
/// that fits in both directions comes once, from its lesser end.
#[must_use = "iterators are lazy"]
pub struct Paths<'g, D: Direction> {
    graph: &'g Graph<D>,
    listing: Listing<'static>,
}

list_methods!([D: Direction] Paths<'_, D>, of Path, with closures for 'static, in |list| list.graph.subject());

impl<D: Direction> Paths<'_, D> {
    conditions!(std::convert::identity => Self: from to from_any to_any);
}
