//! What the public lists have in common.

use std::ops::ControlFlow;

use super::in_order;
use super::source::{Place, Source};
use crate::error::Error;
use crate::query::Shard;
use crate::search::{Control, Meter, Step};

/// The limits of a list, and how far it has got. `prepare` makes its source when that is first needed.
pub(crate) struct Listing<S, P> {
    pub(crate) shard: Shard,
    pub(crate) control: Control,
    stage: Stage<S, P>,
}

/// `P` is the `Place` in `S`. Were it not named apart, a list's lifetime could not shrink.
enum Stage<S, P> {
    Unstarted,
    Going(Box<(S, P)>),
    Done,
}

impl<S: Source<Item: Clone>> Listing<S, Place<S::Cursor>> {
    pub(crate) fn new() -> Self {
        Self { shard: Shard::WHOLE, control: Control::default(), stage: Stage::Unstarted }
    }

    pub(crate) fn start_again(&mut self) {
        self.stage = Stage::Unstarted;
    }

    fn begin(&mut self, prepare: impl FnOnce(Shard, &mut Meter) -> Step<Option<S>>) -> Step<()> {
        if let Stage::Unstarted = self.stage {
            self.stage = Stage::Done;
            self.shard.validate()?;
            if let Some(source) = prepare(self.shard, &mut Meter::new(&self.control))? {
                let place = Place::new(&source, 0..source.task_count());
                self.stage = Stage::Going(Box::new((source, place)));
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn next(
        &mut self,
        prepare: impl FnOnce(Shard, &mut Meter) -> Step<Option<S>>,
    ) -> Option<Result<S::Item, Error>> {
        let item = self.begin(prepare).and_then(|()| {
            let (Stage::Going(going), mut meter) = (&mut self.stage, Meter::new(&self.control)) else {
                return Ok(None);
            };
            meter.check()?;
            Ok(going.1.next(&going.0, &mut meter)?.cloned())
        });
        if !matches!(item, Ok(Some(_))) {
            self.stage = Stage::Done;
        }
        item.map_err(|halt| halt.into_error(&self.control)).transpose()
    }

    pub(crate) fn visit<B: Default + Send>(
        mut self,
        prepare: impl FnOnce(Shard, &mut Meter) -> Step<Option<S>>,
        each: impl Fn(&mut B, &S::Item) + Sync,
        take: impl FnMut(B) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let end = self.begin(prepare).and_then(|()| {
            let Stage::Going(going) = self.stage else { return Ok(()) };
            in_order::visit(&going.0, going.1, &self.control, each, take)
        });
        end.map_err(|halt| halt.into_error(&self.control))
    }
}

/// For a type with the fields `question` and `listing`. The question has a method `prepare`.
macro_rules! list_methods {
    ($list:ident of $item:ty) => {
        impl<D: $crate::graph::Direction> $list<'_, D> {
            /// Lists only the part numbered `index`, from 0, of `count` parts.
            ///
            /// Together the shards have each item once. What falls to each depends on the graph, the restrictions and the
            /// crate's version, and not on the threads or the machine.
            pub fn shard(mut self, index: usize, count: usize) -> Self {
                self.listing.shard = $crate::query::Shard { index, count };
                self.listing.start_again();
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
                self.listing.visit(|shard, meter| self.question.prepare(shard, meter), each, take)
            }
        }

        impl<D: $crate::graph::Direction> Iterator for $list<'_, D> {
            type Item = Result<$item, $crate::error::Error>;

            fn next(&mut self) -> Option<Self::Item> {
                self.listing.next(|shard, meter| self.question.prepare(shard, meter))
            }
        }

        impl<D: $crate::graph::Direction> std::iter::FusedIterator for $list<'_, D> {}

        impl<D: $crate::graph::Direction> std::fmt::Debug for $list<'_, D> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($list)).field("spec", &self.question.spec).finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use list_methods;

/// For a list of paths, whose question has the field `spec`.
macro_rules! end_methods {
    ($list:ident) => {
        end_methods!($list:
            from(vertex: $crate::vertex::Vertex) "Lists only the paths that start at `vertex`.";
            to(vertex: $crate::vertex::Vertex) "Lists only the paths that end at `vertex`.";
            from_any(vertices: impl IntoIterator<Item = $crate::vertex::Vertex>) "Lists only the paths that start at one of `vertices`.";
            to_any(vertices: impl IntoIterator<Item = $crate::vertex::Vertex>) "Lists only the paths that end at one of `vertices`.";
        );
    };
    ($list:ident: $($name:ident($argument:ident: $type:ty) $doc:literal;)+) => {
        #[allow(clippy::wrong_self_convention)] // As on the queries.
        impl<D: $crate::graph::Direction> $list<'_, D> {$(
            #[doc = $doc]
            pub fn $name(mut self, $argument: $type) -> Self {
                self.question.spec = self.question.spec.$name($argument);
                self.listing.start_again();
                self
            }
        )+}
    };
}
pub(crate) use end_methods;
