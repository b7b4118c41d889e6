//! Questions about the weights and times of cycles.

use std::ops::{RangeBounds, RangeInclusive};

use super::cycles::{Count, Shortest, Through};
use super::spec::Lengths;
use crate::vertex::Vertex;

/// A cycle of least weight in a [`Network`](crate::Network).
///
/// This takes polynomial time if no weight is negative, or if the network is directed and no cycle is. Otherwise it
/// is NP-hard, so bound the length or set a [`timeout`](crate::Search::timeout): the search then returns the lightest
/// cycle that it has met. With no bound on the length it has the methods of [`Heaviest`].
///
/// ```
/// use cyclefind::{UnNetwork, query::Lightest};
///
/// // 0 -1- 1
/// // |   / |
/// // 1  9  1
/// // | /   |
/// // 3 -1- 2
/// let network = UnNetwork::from_edges([(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (3, 0, 1.0), (1, 3, 9.0)])?;
/// assert_eq!(network.find(Lightest)?.unwrap().weight(), 4.0);
/// assert_eq!(network.find(Lightest.of_length(..=3).through(2))?.unwrap().vertices(), [2, 1, 3]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lightest;

/// A cycle of greatest weight in a [`Network`](crate::Network).
///
/// The problem is NP-hard. It is solved as [`Longest`](super::Longest) is: by tables where the network is thin, as streets
/// are, and otherwise by covers and a local search. So on a large network set a [`timeout`](crate::Search::timeout). The search
/// then returns the heaviest cycle that it has met, and its [report](crate::Report::weight_bound) a weight that none exceeds.
/// Those methods honour avoiding, `above`, and one vertex or edge to pass. For other conditions they give only the bound.
///
/// ```
/// use cyclefind::{UnNetwork, query::Heaviest};
///
/// // 0 -1- 1
/// // |  \  |
/// // 4  9  2
/// // |    \|
/// // 3 -3- 2
/// let streets = UnNetwork::from_edges([(0, 1, 1.0), (1, 2, 2.0), (2, 3, 3.0), (3, 0, 4.0), (0, 2, 9.0)])?;
/// assert_eq!(streets.find(Heaviest)?.unwrap().vertices(), [0, 2, 3]);
/// assert_eq!(streets.search(Heaviest.through(1)).report()?.weight_bound, Some(12.0));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Heaviest;

/// Any cycle of negative weight in a [`DiNetwork`](crate::DiNetwork), by more than its
/// [tolerance](crate::Network#rounding).
///
/// It is about simple cycles, so a [condition](super::Where) other than avoiding can make it exponential.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Negative;

/// A cycle of a [`DiNetwork`](crate::DiNetwork) whose weight divided by its length is least.
///
/// It is about simple cycles, so a [condition](super::Where) other than avoiding can make it exponential.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LeastMean;

/// A question about only some cycles of a network. Made by `of_length` and `through` from [`Lightest`], and by `below`,
/// `in_time_order` and `window` from [`Shortest`] and [`Count`]. Any other condition makes a
/// [`Where`](super::Where) of it.
///
/// ```
/// use cyclefind::{DiNetwork, query::{Count, Shortest}};
///
/// let (payments, _) = DiNetwork::from_labeled_timed_edges([
///     ("ann", "bob", 90.0, 1.0),
///     ("bob", "cy", 88.0, 2.0),
///     ("cy", "ann", 85.0, 9.0),
///     ("cy", "ann", 5.0, 1.5),
/// ])?;
/// assert_eq!(payments.find(Count(3).below(200.0))?.total(), 1);
/// assert_eq!(payments.find(Shortest.in_time_order())?.unwrap().edge_ids(), [0, 1, 2]);
/// assert_eq!(payments.find(Shortest.window(7.0))?, None);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Restricted<Q> {
    query: Q,
    /// What `lengths` gives, and the part of it that is a condition.
    lengths: Lengths,
    pub(super) of_length: Lengths,
    through: Option<Vertex>,
    below: Option<f64>,
    window: Option<f64>,
}

impl<Q> Restricted<Q> {
    fn new(query: Q, lengths: Lengths, through: Option<Vertex>) -> Self {
        Self { query, lengths, of_length: Lengths::ANY, through, below: None, window: None }
    }

    /// Asks about only those cycles that pass through `vertex`. A cycle in the answer starts there, unless it is in
    /// time order. Replaces an earlier `through`.
    pub fn through(mut self, vertex: Vertex) -> Self {
        self.through = Some(vertex);
        self
    }

    /// The question without its restrictions.
    pub fn query(&self) -> &Q {
        &self.query
    }

    /// The lengths that the cycles may have.
    pub fn lengths(&self) -> RangeInclusive<usize> {
        self.lengths.min..=self.lengths.max
    }

    /// The vertex that the cycles must pass through, if there is one.
    pub fn vertex(&self) -> Option<Vertex> {
        self.through
    }

    /// The weight that the cycles must be below, if there is one.
    pub fn weight_limit(&self) -> Option<f64> {
        self.below
    }

    /// If the cycles must be in time order: their window, which is infinite if none was set.
    pub fn time_window(&self) -> Option<f64> {
        self.window
    }
}

impl Lightest {
    /// Asks about only those cycles whose number of edges is in a range.
    pub fn of_length(self, lengths: impl RangeBounds<usize>) -> Restricted<Self> {
        Restricted::new(self, Lengths::ANY, None).of_length(lengths)
    }

    /// Asks about only those cycles that pass through `vertex`.
    pub fn through(self, vertex: Vertex) -> Restricted<Self> {
        self.of_length(..).through(vertex)
    }
}

impl Restricted<Lightest> {
    /// Asks about only those cycles whose number of edges is in a range. Replaces an earlier range.
    pub fn of_length(mut self, lengths: impl RangeBounds<usize>) -> Self {
        self.lengths = Lengths::of_range(&lengths);
        self.of_length = self.lengths;
        self
    }
}

macro_rules! restrictions {
    ($($type:ty => $name:ident, |$query:ident| $restricted:expr;)+) => {$(
        impl $type {
            /// On a network, asks about only those cycles that are strictly lighter than `weight`. Replaces an earlier
            /// `below`.
            pub fn below(self, weight: f64) -> Restricted<$name> {
                let $query = self;
                Restricted { below: Some(weight), ..$restricted }
            }

            /// On a directed network, asks about only those cycles whose times rise strictly from their earliest
            /// edge on. A cycle in the answer starts with that edge.
            pub fn in_time_order(self) -> Restricted<$name> {
                let $query = self;
                self.window($restricted.window.unwrap_or(f64::INFINITY))
            }

            /// As [`in_time_order`](Self::in_time_order), and the last time is at most `span` after the first.
            /// Replaces an earlier window.
            pub fn window(self, span: f64) -> Restricted<$name> {
                let $query = self;
                Restricted { window: Some(span), ..$restricted }
            }
        }
    )+};
}

restrictions! {
    Shortest => Shortest, |it| Restricted::new(it, Lengths::ANY, None);
    Through<Shortest> => Shortest, |it| Restricted::new(Shortest, Lengths::ANY, Some(it.vertex()));
    Restricted<Shortest> => Shortest, |it| it;
    Count => Count, |it| Restricted::new(it, Lengths::between(0, it.0), None);
    Through<Count> => Count, |it| Restricted::new(*it.query(), Lengths::between(0, it.query().0), Some(it.vertex()));
    Restricted<Count> => Count, |it| it;
}
