//! What the public lists have in common.

/// For a type with the field `listing`. `$subject` gives the `Subject` of a list, and `$life` is that of its closures.
macro_rules! list_methods {
    ([$($generics:tt)*] $list:ty, of $item:ty, with closures for $life:lifetime, in |$it:ident| $subject:expr) => {
        impl<$($generics)*> $crate::query::conditions::Conditioned<$life> for $list {
            fn request_mut(&mut self) -> &mut $crate::query::request::Request<$life> {
                self.listing.restart()
            }
        }

        impl<$($generics)*> $list {
            conditions!(std::convert::identity => Self: through through_all through_edge avoiding avoiding_edges);
            conditions!(std::convert::identity => Self: of_length chordless shard);

            /// Gives the items by rising length. Those of one length come in an order that is the same in every run.
            /// Replaces an earlier order.
            ///
            /// The list stays lazy, and needs no greatest length: its time follows the number of items taken, and its memory
            /// is linear in the graph. Where it leaps a gap among the lengths, it asks for the shortest that is left, which
            /// may use threads.
            pub fn shortest_first(mut self) -> Self {
                self.listing.restart().want = $crate::query::request::Want::List($crate::query::request::Order::Shortest);
                self
            }

            /// Ends the list this long after its first item is asked for. The time between items counts. On a target without
            /// a clock, the list is then an [`Error::NoClock`](crate::Error::NoClock).
            pub fn timeout(mut self, timeout: std::time::Duration) -> Self {
                self.listing.settings().timeout = Some(timeout);
                self
            }

            /// Ends the list soon after it has taken this many [steps](crate::Search::step_limit).
            pub fn step_limit(mut self, steps: u64) -> Self {
                self.listing.settings().step_limit = Some(steps);
                self
            }

            /// As [`Search::memory_limit`](crate::Search::memory_limit). A list that meets it goes on with weaker bounds where it
            /// can, and otherwise ends with an error.
            pub fn memory_limit(mut self, bytes: usize) -> Self {
                self.listing.settings().memory_limit = bytes;
                self
            }

            /// Ends the list once the token is cancelled.
            pub fn cancel_token(mut self, token: &$crate::search::CancelToken) -> Self {
                self.listing.settings().cancel_token = Some(token.clone());
                self
            }

            /// The most threads to use, above all in [`visit`](Self::visit) and [`total`](Self::total). The default, 0, is one for each
            /// core.
            pub fn threads(mut self, threads: usize) -> Self {
                self.listing.settings().threads = threads;
                self
            }

            /// How many items the rest of the list has. They are counted on all threads, and where that can be done, without
            /// going through them.
            ///
            /// Use this and not [`Iterator::count`], which counts an `Err` as an item: it gives 1 for an unknown vertex, and
            /// after a timeout a number that looks complete.
            ///
            /// # Errors
            /// The one that would have ended the list, or [`Error::CountOverflow`](crate::Error::CountOverflow).
            pub fn total(self) -> Result<u128, $crate::error::Error> {
                let $it = &self;
                let subject = $subject;
                self.listing.total(&subject)
            }

            /// Goes through the rest of the list on all threads, and allocates nothing for each item.
            ///
            /// `each` runs on any thread, and adds an item to a batch of your choice, such as a buffer or a sum. `take` gets
            /// the batches on the calling thread, in the order of the iterator, and may end the list early. Where one batch
            /// ends and the next begins differs from run to run. A batch is about a millisecond's work, and at most 35 for
            /// each thread exist at a time. [`Graph::cycles`](crate::Graph::cycles) has an example.
            ///
            /// # Errors
            /// Those of the iterator. `take` has then had some beginning of the list.
            pub fn visit<B: Default + Send>(
                self,
                each: impl Fn(&mut B, &$item) + Sync,
                take: impl FnMut(B) -> std::ops::ControlFlow<()>,
            ) -> Result<(), $crate::error::Error> {
                let $it = &self;
                let subject = $subject;
                self.listing.visit(&subject, each, take)
            }
        }

        impl<$($generics)*> Iterator for $list {
            type Item = Result<$item, $crate::error::Error>;

            fn next(&mut self) -> Option<Self::Item> {
                let $it = &*self;
                let subject = $subject;
                self.listing.next(&subject)
            }
        }

        impl<$($generics)*> std::iter::FusedIterator for $list {}

        impl<$($generics)*> std::fmt::Debug for $list {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct("List").field("request", self.listing.request()).finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use list_methods;

/// For a list of a network.
macro_rules! lightest_first {
    () => {
        /// Gives the items by rising weight, up to the [rounding](crate::Network#rounding). Ties come in an order that is the same in
        /// every run. Replaces an earlier order. [`Network::paths`](crate::Network::paths) has an example.
        ///
        /// The list stays lazy, needs no greatest length, and takes weights of any sign. Its memory follows the number of
        /// items taken, and at the [`memory_limit`](Self::memory_limit) it ends with an error. It works on the calling thread,
        /// in `visit` too, and each shard repeats most of the search.
        ///
        /// An item takes polynomial time if no weight is negative, or if the network is directed and no cycle is. That holds
        /// with the conditions that avoid, with `below`, and for cycles through one vertex or edge. Otherwise they come from
        /// a depth-first search that the weight of the best few prunes. That is exponential in the length at worst, so with
        /// negative cycles, or negative undirected edges, bound the length.
        pub fn lightest_first(mut self) -> Self {
            self.listing.restart().want =
                $crate::query::request::Want::List($crate::query::request::Order::Lightest);
            self
        }
    };
}
pub(crate) use lightest_first;
