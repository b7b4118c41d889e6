//! The lists of a network's cycles and paths.

use std::ops::RangeBounds;

use super::listing::Listing;
use super::methods::{end_methods, list_methods};
use crate::graph::{Direction, Network};
use crate::query::network_answers::{NetworkCycle, NetworkPath};
use crate::query::request::About;
use crate::vertex::Vertex;

impl<D: Direction> Network<D> {
    /// Lists the cycles whose lengths are in a range, lazily and each once. Those that differ in an edge are different.
    ///
    /// ```
    /// use cyclefind::DiNetwork;
    ///
    /// // Two edges from 0 to 1, one from 1 to 2, and three from 2 to 0.
    /// let edges = [(0, 1, 1.0), (0, 1, 2.0), (1, 2, 0.0), (2, 0, -3.0), (2, 0, -2.0), (2, 0, 0.0)];
    /// let network = DiNetwork::from_edges(edges)?;
    /// assert_eq!(network.cycles(..).count(), 6);
    /// assert_eq!(network.cycles(..).below(0.0).count(), 3);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn cycles(&self, lengths: impl RangeBounds<usize>) -> NetworkCycles<'_, D> {
        NetworkCycles { network: self, listing: Listing::new(About::Cycles, &lengths) }
    }

    /// Lists the paths whose lengths are in a range, lazily and each once. Those that differ in an edge are different.
    ///
    /// ```
    /// use cyclefind::DiNetwork;
    ///
    /// let network = DiNetwork::from_edges([(0, 1, 1.0), (0, 1, 2.0), (1, 2, 0.5), (0, 2, 4.0)])?;
    /// let mut weights = network.paths(..).from(0).to(2).map(|path| Ok(path?.weight())).collect::<Result<Vec<_>, cyclefind::Error>>()?;
    /// weights.sort_by(f64::total_cmp);
    /// assert_eq!(weights, [1.5, 2.5, 4.0]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn paths(&self, lengths: impl RangeBounds<usize>) -> NetworkPaths<'_, D> {
        NetworkPaths { network: self, listing: Listing::new(About::Paths, &lengths) }
    }
}

/// An iterator over the cycles of a network, from [`Network::cycles`].
///
/// It works on the calling thread, and the bounds on length, weight and time all prune its search. The order is the
/// same in every run, but is by none of them. A restriction that is put on a list that has begun starts it again.
///
/// An `Err` is always the last item: an invalid restriction, or [`Error::Unproved`](crate::Error::Unproved) if a timeout or cancellation cut
/// the list short. A list that ends without one is complete.
#[must_use = "iterators are lazy"]
pub struct NetworkCycles<'n, D: Direction> {
    network: &'n Network<D>,
    listing: Listing,
}

list_methods!(NetworkCycles of NetworkCycle, in network);

impl<D: Direction> NetworkCycles<'_, D> {
    /// Lists only the cycles through `vertex`, each starting there unless they are in time order.
    pub fn through(mut self, vertex: Vertex) -> Self {
        self.listing.restart().through = Some(vertex);
        self
    }

    /// Lists only the cycles that are strictly lighter than `weight`.
    pub fn below(mut self, weight: f64) -> Self {
        self.listing.restart().below = Some(weight);
        self
    }

    /// Lists only the cycles whose times rise strictly from their earliest edge on, each starting with that edge. The
    /// network must be directed, with a time on every edge.
    pub fn in_time_order(mut self) -> Self {
        self.listing.restart().window.get_or_insert(f64::INFINITY);
        self
    }

    /// As [`in_time_order`](Self::in_time_order), and the last time is at most `span` after the first.
    pub fn window(mut self, span: f64) -> Self {
        self.listing.restart().window = Some(span);
        self
    }
}

/// An iterator over the paths of a network, from [`Network::paths`]. It works as [`Paths`](crate::Paths) does.
#[must_use = "iterators are lazy"]
pub struct NetworkPaths<'n, D: Direction> {
    network: &'n Network<D>,
    listing: Listing,
}

list_methods!(NetworkPaths of NetworkPath, in network);
end_methods!(NetworkPaths);
