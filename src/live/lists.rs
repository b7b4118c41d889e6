//! The lists of a live network's cycles and paths.

use std::convert::identity;
use std::marker::PhantomData;
use std::ops::{ControlFlow, RangeBounds};
use std::sync::Arc;

use super::frozen::Frozen;
use super::store::Store;
use crate::auto::Auto;
use crate::error::Error;
use crate::graph::{sort_by_float, sort_by_number, weight};
use crate::list::listing::Listing;
use crate::list::methods::{lightest_first, list_methods};
use crate::query::Shard;
use crate::query::answers::{Counts, Witness};
use crate::query::conditions::conditions;
use crate::query::findings::Findings;
use crate::query::network_answers::{NetworkCycle, NetworkPath};
use crate::query::request::{About, Order, Request, Want};
use crate::search::Settings;
use crate::vertex::{EdgeId, Vertex};

/// An iterator over the cycles or the paths of a [`LiveNetwork`](crate::LiveNetwork). `T` is [`NetworkCycle`] or [`NetworkPath`].
///
/// It works and ends as [`Cycles`](crate::Cycles) does, and takes all [conditions](crate::query::Where).
#[must_use = "iterators are lazy"]
pub struct LiveList<'a, T> {
    store: &'a Store,
    listing: LiveListing<'a>,
    item: PhantomData<T>,
}

impl<'a, T> LiveList<'a, T> {
    #[inline]
    pub(super) fn new(store: &'a Store, about: About, lengths: &impl RangeBounds<usize>) -> Self {
        let listing = LiveListing { listing: Listing::new(about, lengths), source: Source::Unstarted };
        Self { store, listing, item: PhantomData }
    }
}

macro_rules! live_lists {
    ($($item:ident: $($own:ident)*;)+) => {$(
        list_methods!(['a] LiveList<'a, $item>, of $item, with closures for 'a, in |list| list.store);

        impl LiveList<'_, $item> {
            lightest_first!();
            conditions!(identity => Self: $($own)* through_edge_id below above in_time_order window exact_window allow_equal_times);
            conditions!(identity => LiveList<'c, $item>: keeping_edges where_steps);
        }

        impl Item for $item {
            fn parts(&self) -> (&[Vertex], &[EdgeId]) {
                (self.vertices(), self.edge_ids())
            }
        }
    )+};
}

live_lists! {
    NetworkCycle: isometric relevant;
    NetworkPath: from to from_any to_any;
}

trait Item: Witness + Send {
    fn parts(&self) -> (&[Vertex], &[EdgeId]);
}

/// It has the methods of a `Listing`.
struct LiveListing<'f> {
    /// It runs only on a frozen copy, and then its request is in the numbers of that.
    listing: Listing<'f>,
    source: Source<'f>,
}

enum Source<'f> {
    Unstarted,
    /// The look has found all items, and these are left.
    Found(std::vec::IntoIter<(Vec<Vertex>, Vec<EdgeId>)>),
    /// With the request as it was given.
    Frozen(Arc<Frozen>, Box<Request<'f>>),
}

impl<'f> LiveListing<'f> {
    fn request(&self) -> &Request<'f> {
        if let Source::Frozen(_, request) = &self.source { request } else { self.listing.request() }
    }

    fn settings(&mut self) -> &mut Settings {
        self.listing.settings()
    }

    #[inline]
    fn restart(&mut self) -> &mut Request<'f> {
        if let Source::Frozen(_, request) = std::mem::replace(&mut self.source, Source::Unstarted) {
            *self.listing.restart() = *request;
        }
        self.listing.restart()
    }

    /// After an error the list is empty.
    fn start(&mut self, store: &Store) -> Result<(), Error> {
        let Source::Unstarted = self.source else { return Ok(()) };
        self.source = Source::Found(Default::default());
        let (request, control, mut findings) =
            (self.listing.request(), self.listing.control(), Findings::default());
        control.settings.validate()?;
        request.validate(store.edges())?;
        let frozen = store
            .look_or_freeze(request, true, &mut findings, control)
            .map_err(|halt| halt.into_error(control))?;
        if let Some(frozen) = frozen {
            let translated = frozen.translate(request);
            self.source =
                Source::Frozen(frozen, Box::new(std::mem::replace(self.listing.restart(), translated)));
            return Ok(());
        }
        let mut items = Vec::from_iter(findings.set.into_iter().zip(findings.set_edges));
        let weight_of = |edges: &[EdgeId]| {
            weight::total(edges.iter().map(|&edge| store.edges().table.weights[edge as usize]))
        };
        match request.want {
            Want::List(Order::Shortest) => sort_by_number(&mut items, |(_, edges)| edges.len()),
            Want::List(Order::Lightest) => sort_by_float(&mut items, |(_, edges)| weight_of(edges)),
            _ => {}
        }
        self.source = Source::Found(items.into_iter());
        Ok(())
    }

    fn next<W: Item>(&mut self, store: &Store) -> Option<Result<W, Error>> {
        if let Err(error) = self.start(store) {
            return Some(Err(error));
        }
        let subject = &store.subject();
        match &mut self.source {
            Source::Unstarted => None,
            Source::Found(items) => items
                .next()
                .map(|(vertices, edges)| Ok(W::of(subject, self.listing.request(), vertices, edges))),
            Source::Frozen(frozen, request) => {
                Some(self.listing.next(&frozen.network.subject())?.map(|mut item: W| {
                    item.refill(subject, request, |vertices, edges| {
                        frozen.lift(vertices, edges);
                        true
                    });
                    item
                }))
            }
        }
    }

    fn visit<W: Item, B: Default + Send>(
        mut self,
        store: &Store,
        each: impl Fn(&mut B, &W) + Sync,
        mut take: impl FnMut(B) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.start(store)?;
        let Source::Frozen(frozen, request) = &self.source else {
            let mut batch = None;
            while let Some(item) = self.next(store) {
                each(batch.get_or_insert_default(), &item?);
            }
            _ = batch.map(take);
            return Ok(());
        };
        let subject = &store.subject();
        let lift = |(batch, lifted): &mut (B, Option<W>), item: &W| {
            let lifted = lifted.get_or_insert_with(W::blank);
            lifted.refill(subject, request, |vertices, edges| {
                item.parts().0.clone_into(vertices);
                item.parts().1.clone_into(edges);
                frozen.lift(vertices, edges);
                true
            });
            each(batch, lifted);
        };
        self.listing.visit(&frozen.network.subject(), lift, |(batch, _)| take(batch))
    }

    fn total(mut self, store: &Store) -> Result<u128, Error> {
        // The shards of a count are not those of a list.
        if matches!(self.source, Source::Unstarted) && self.request().shard == Shard::WHOLE {
            self.listing.restart().want = Want::Count;
            let (request, control) = (self.listing.request(), self.listing.control());
            control.settings.validate()?;
            return Ok(store.answer::<Counts>(&Auto, request, control)?.into_proved()?.total());
        }
        self.start(store)?;
        match self.source {
            Source::Unstarted => Ok(0),
            Source::Found(items) => Ok(items.len() as u128),
            Source::Frozen(frozen, _) => self.listing.total(&frozen.network.subject()),
        }
    }
}
