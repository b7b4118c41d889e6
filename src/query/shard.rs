//! One of several parts of a count or a list, for running on different machines.

use super::cycles::{Chordless, Count, Through};
use super::paths::{CountPaths, WithEnds};
use super::weights::Restricted;
use crate::error::Error;

/// One shard of a count. Made by `shard`, as in `Count(8).through(3).shard(0, 16)`.
///
/// The shards of a count add up to the whole, for each length. What falls to each depends on the graph, the query and
/// the crate's version, and not on the threads, the seed or the machine. It need not be what the same shard of a list
/// gives.
///
/// Shards divide the half-paths, and beyond 10 edges the cycles or paths themselves. They use no tables and merge no
/// twins, so on a thin or a nearly complete graph the whole count may be far quicker than one shard.
///
/// ```
/// use cyclefind::{UnGraph, query::Count};
///
/// let complete = UnGraph::from_edges((0..9).flat_map(|i| (0..i).map(move |j| (i, j))))?;
/// let mut sum = 0;
/// for index in 0..4 {
///     sum += complete.find(Count(7).shard(index, 4))?.total();
/// }
/// assert_eq!(sum, complete.find(Count(7))?.total());
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sharded<Q> {
    query: Q,
    pub(crate) shard: Shard,
}

impl<Q> Sharded<Q> {
    /// The whole question.
    pub fn query(&self) -> &Q {
        &self.query
    }

    /// Which shard this is, from 0.
    pub fn index(&self) -> usize {
        self.shard.index
    }

    /// How many shards there are.
    pub fn count(&self) -> usize {
        self.shard.count
    }
}

macro_rules! sharded {
    ($($query:ty),+) => {$(
        impl $query {
            /// Counts only the part numbered `index`, from 0, of `count` parts.
            pub fn shard(self, index: usize, count: usize) -> Sharded<Self> {
                Sharded { query: self, shard: Shard { index, count } }
            }
        }
    )+};
}

sharded!(Count, Through<Count>, Chordless<Count>, Chordless<Through<Count>>, Restricted<Count>);
sharded!(CountPaths, WithEnds<CountPaths>);

/// Which of some numbered things are ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    /// The numbers are dealt out in alternating directions, which balances things that are numbered by falling cost.
    #[inline]
    pub(crate) fn takes(self, number: u64) -> bool {
        let (round, seat) = (number / self.count as u64, (number % self.count as u64) as usize);
        self.index == if round % 2 == 0 { seat } else { self.count - 1 - seat }
    }

    #[inline]
    pub(crate) fn validate(self) -> Result<(), Error> {
        let Self { index, count } = self;
        if index < count { Ok(()) } else { Err(Error::InvalidShard { index, count }) }
    }
}
