//! The lists of a network's cycles and paths.

use std::convert::identity;
use std::marker::PhantomData;
use std::ops::RangeBounds;

use super::listing::Listing;
use super::methods::{lightest_first, list_methods};
use crate::graph::{Direction, Network, Subject};
use crate::query::conditions::conditions;
use crate::query::network_answers::{NetworkCycle, NetworkPath};
use crate::query::request::About;

impl<D: Direction> Network<D> {
    /// Lists the cycles whose lengths are in a range, lazily and each once. Those that differ in an edge are different.
    ///
    /// ```
    /// use cyclefind::DiNetwork;
    ///
    /// // Two edges from 0 to 1, one from 1 to 2, and three from 2 to 0.
    /// let edges = [(0, 1, 1.0), (0, 1, 2.0), (1, 2, 0.0), (2, 0, -3.0), (2, 0, -2.0), (2, 0, 0.0)];
    /// let network = DiNetwork::from_edges(edges)?;
    /// assert_eq!(network.cycles(..).total()?, 6);
    /// assert_eq!(network.cycles(..).below(0.0).total()?, 3);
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
    /// assert_eq!(network.paths(..).from(0).to(2).total()?, 3);
    /// let best_two = network.paths(..).from(0).to(2).lightest_first().take(2).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!([best_two[0].weight(), best_two[1].weight()], [1.5, 2.5]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn paths(&self, lengths: impl RangeBounds<usize>) -> NetworkPaths<'_, D> {
        NetworkPaths { network: self, listing: Listing::new(About::Paths, &lengths) }
    }
}

/// An iterator over the cycles of a network, from [`Network::cycles`].
///
/// It works and ends as [`Cycles`](crate::Cycles) does, and all its [conditions](crate::query::Where) prune its search.
#[must_use = "iterators are lazy"]
pub struct NetworkCycles<'n, D: Direction> {
    network: &'n Network<D>,
    listing: Listing<'static>,
}

/// An iterator over the paths of a network, from [`Network::paths`]. It works as [`Paths`](crate::Paths) does.
#[must_use = "iterators are lazy"]
pub struct NetworkPaths<'n, D: Direction> {
    network: &'n Network<D>,
    listing: Listing<'static>,
}

/// A list of a network's cycles or paths that has a closure among its conditions. `T` is [`NetworkCycle`] or
/// [`NetworkPath`]. It is made by `keeping_edges` and `where_steps`, and has all the methods of the list that it came from.
///
/// ```
/// use cyclefind::DiNetwork;
///
/// // Each row has a payer, a payee, an amount and a day.
/// let rows = [(0, 1, 100.0, 1.0), (1, 2, 90.0, 2.0), (2, 0, 85.0, 3.0), (2, 0, 5.0, 4.0)];
/// let payments = DiNetwork::from_timed_edges(rows)?;
/// let passes_most_on = |before: u32, after: u32| rows[after as usize].2 >= 0.8 * rows[before as usize].2;
/// let ring = payments.cycles(..).window(7.0).where_steps(passes_most_on).next().unwrap()?;
/// assert_eq!(ring.edge_ids(), [0, 1, 2]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct ListWhere<'a, T> {
    subject: Subject<'a>,
    listing: Listing<'a>,
    item: PhantomData<T>,
}

macro_rules! network_lists {
    ($($list:ident of $item:ident: $($own:ident)*;)+) => {$(
        list_methods!([D: Direction] $list<'_, D>, of $item, with closures for 'static, in |list| list.network.subject());
        list_methods!(['a] ListWhere<'a, $item>, of $item, with closures for 'a, in |list| list.subject);

        impl<'n, D: Direction> $list<'n, D> {
            lightest_first!();
            conditions!(identity => Self: $($own)* through_edge_id below above in_time_order window exact_window allow_equal_times);
            conditions!(Self::with_closures => ListWhere<'c, $item>: keeping_edges where_steps);

            fn with_closures(self) -> ListWhere<'n, $item> {
                ListWhere { subject: self.network.subject(), listing: self.listing, item: PhantomData }
            }
        }

        impl ListWhere<'_, $item> {
            lightest_first!();
            conditions!(identity => Self: $($own)* through_edge_id below above in_time_order window exact_window allow_equal_times);
            conditions!(identity => ListWhere<'c, $item>: keeping_edges where_steps);
        }
    )+};
}

network_lists! {
    NetworkCycles of NetworkCycle: isometric relevant;
    NetworkPaths of NetworkPath: from to from_any to_any;
}
