//! What the public lists have in common.

/// For a type with the field `listing`, and a field for its graph or network.
macro_rules! list_methods {
    ($list:ident of $item:ty, in $subject:ident) => {
        impl<D: $crate::graph::Direction> $list<'_, D> {
            /// Lists only the part numbered `index`, from 0, of `count` parts.
            ///
            /// Together the shards have each item once. What falls to each depends on the graph, the restrictions and the
            /// crate's version, and not on the threads or the machine.
            pub fn shard(mut self, index: usize, count: usize) -> Self {
                self.listing.restart().shard = $crate::query::Shard { index, count };
                self
            }

            /// Ends the list this long after its first item is asked for. The time between items counts.
            pub fn timeout(mut self, timeout: std::time::Duration) -> Self {
                self.listing.control.timeout = Some(timeout);
                self
            }

            /// Ends the list once the token is cancelled.
            pub fn cancel_token(mut self, token: &$crate::search::CancelToken) -> Self {
                self.listing.control.cancel_token = Some(token.clone());
                self
            }

            /// The most threads that [`visit`](Self::visit) uses. The default, 0, is one for each core.
            pub fn threads(mut self, threads: usize) -> Self {
                self.listing.control.threads = threads;
                self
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
                self.listing.visit(&self.$subject.subject(), each, take)
            }
        }

        impl<D: $crate::graph::Direction> Iterator for $list<'_, D> {
            type Item = Result<$item, $crate::error::Error>;

            fn next(&mut self) -> Option<Self::Item> {
                self.listing.next(&self.$subject.subject())
            }
        }

        impl<D: $crate::graph::Direction> std::iter::FusedIterator for $list<'_, D> {}

        impl<D: $crate::graph::Direction> std::fmt::Debug for $list<'_, D> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($list))
                    .field("request", &self.listing.request)
                    .finish_non_exhaustive()
            }
        }
    };
}
pub(super) use list_methods;

macro_rules! end_methods {
    ($list:ident) => {
        #[allow(clippy::wrong_self_convention)] // As on the queries.
        impl<D: $crate::graph::Direction> $list<'_, D> {
            /// Lists only the paths that start at `vertex`.
            pub fn from(self, vertex: $crate::vertex::Vertex) -> Self {
                self.from_any([vertex])
            }

            /// Lists only the paths that end at `vertex`.
            pub fn to(self, vertex: $crate::vertex::Vertex) -> Self {
                self.to_any([vertex])
            }

            /// Lists only the paths that start at one of `vertices`.
            pub fn from_any(mut self, vertices: impl IntoIterator<Item = $crate::vertex::Vertex>) -> Self {
                self.listing.restart().starts = Some($crate::query::sorted_set(vertices));
                self
            }

            /// Lists only the paths that end at one of `vertices`.
            pub fn to_any(mut self, vertices: impl IntoIterator<Item = $crate::vertex::Vertex>) -> Self {
                self.listing.restart().ends = Some($crate::query::sorted_set(vertices));
                self
            }
        }
    };
}
pub(super) use end_methods;
