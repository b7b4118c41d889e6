//! Runs the request of a list.

use std::ops::{ControlFlow, RangeBounds};

use super::stages::{List, Stages, Turnout};
use crate::auto::Auto;
use crate::driver::solver;
use crate::error::Error;
use crate::graph::Subject;
use crate::query::answers::{Counts, Witness};
use crate::query::request::{About, Order, Request, Want};
use crate::query::{Lengths, Shard};
use crate::search::{Control, Meter, Settings, Step};

/// Where `visit` has no use for threads, it hands over a batch after so many steps.
const STEPS_PER_BATCH: u64 = 1 << 16;

/// A list's request and limits, and how far it has got.
pub(crate) struct Listing<'f> {
    request: Request<'f>,
    control: Control,
    stages: Stages,
}

impl<'f> Listing<'f> {
    pub(crate) fn new(about: About, lengths: &impl RangeBounds<usize>) -> Self {
        let request = Request::new("a list", about, Want::List(Order::Any), Lengths::of_range(lengths));
        Self { request, control: Control::default(), stages: Stages::default() }
    }

    pub(crate) fn request(&self) -> &Request<'f> {
        &self.request
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    pub(crate) fn settings(&mut self) -> &mut Settings {
        &mut self.control.settings
    }

    /// For changing the request, which starts the list again.
    pub(crate) fn restart(&mut self) -> &mut Request<'f> {
        self.stages = Stages::default();
        &mut self.request
    }

    #[inline(always)] // Otherwise the caller stalls on reading the item back from memory.
    pub(crate) fn next<W: Witness>(&mut self, subject: &Subject) -> Option<Result<W, Error>> {
        if let ControlFlow::Break(error) = self.advance(subject) {
            return error.map(|error| Err(*error));
        }
        let edges = if subject.network.is_some() { self.stages.edges.to_vec() } else { Vec::new() };
        Some(Ok(W::of(subject, &self.request, self.stages.vertices.to_vec(), edges)))
    }

    /// Moves on to the next item. At the end of the list it gives the error, if there is one.
    fn advance(&mut self, subject: &Subject) -> ControlFlow<Option<Box<Error>>> {
        let (list, meter) = (&List { subject, request: &self.request }, &mut Meter::new(&self.control));
        let flow = loop {
            match self.stages.step(list, meter) {
                Ok(Turnout::Item) => break ControlFlow::Continue(()),
                Ok(Turnout::NextStage) => {}
                Ok(Turnout::End) => break ControlFlow::Break(None),
                Err(halt) => {
                    self.stages.end();
                    break ControlFlow::Break(Some(Box::new(halt.into_error(&self.control))));
                }
            }
        };
        meter.report_steps();
        flow
    }

    pub(crate) fn visit<W: Witness + Send, B: Default + Send>(
        self,
        subject: &Subject,
        each: impl Fn(&mut B, &W) + Sync,
        mut take: impl FnMut(B) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let Self { request, control, mut stages } = self;
        let (list, meter) = (&List { subject, request: &request }, &mut Meter::new(&control));
        let mut visit = || loop {
            if stages.visit_source(list, &each, &mut take, meter)?.is_break() {
                return Ok(());
            }
            let (mut batch, mut item, batch_end) = (None, W::blank(), meter.spent() + STEPS_PER_BATCH);
            let mut turnout = Ok(Turnout::Item);
            while turnout == Ok(Turnout::Item) && meter.spent() < batch_end {
                turnout = stages.step(list, meter);
                if turnout == Ok(Turnout::Item) {
                    item.refill(subject, &request, |vertices, edges| {
                        vertices.clone_from(&stages.vertices);
                        edges.clone_from(&stages.edges);
                        true
                    });
                    each(batch.get_or_insert_default(), &item);
                }
            }
            if batch.map(&mut take) == Some(ControlFlow::Break(())) || turnout? == Turnout::End {
                return Step::Ok(());
            }
        };
        visit().map_err(|halt| halt.into_error(&control))
    }

    pub(crate) fn total(self, subject: &Subject) -> Result<u128, Error> {
        let Self { request, control, mut stages } = self;
        control.settings.validate()?;
        // The shards of a count are not those of a list.
        if let Some(given) = stages.items_given().filter(|_| request.shard == Shard::WHOLE) {
            let request = Request { want: Want::Count, ..request };
            let counts = solver::answer::<Counts>(&Auto, subject, &request, &control)?.into_proved()?;
            return Ok(counts.total() - u128::from(given));
        }
        let (list, mut counts) = (&List { subject, request: &request }, Counts::default());
        let end = stages.count(list, &mut counts, &mut Meter::new(&control));
        end.map(|()| counts.total()).map_err(|halt| halt.into_error(&control))
    }
}

/// Batches are tiny here, so that walks are split at every depth.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Directed, Direction, Network, Undirected};
    use crate::search::random::Random;

    macro_rules! assert_visits_in_order {
        ($list:expr) => {
            let (expected, mut visited) = (Vec::from_iter($list.map(Result::unwrap)), Vec::new());
            let append = |batch: Vec<_>| {
                visited.extend(batch);
                ControlFlow::Continue(())
            };
            $list.threads(3).visit(|batch, item| batch.push(item.clone()), append).unwrap();
            assert!(visited == expected, "{} for {}", visited.len(), expected.len());
        };
    }

    #[test]
    fn every_list_is_visited_in_its_order() {
        fn check<D: Direction>(seed: u64, edge_count: usize) {
            let (mut random, mut builder) = (Random::new(seed, 0), Network::<D>::builder());
            let size = 8 + seed as usize % 5;
            builder.add_vertex(2);
            for _ in 0..edge_count {
                let [from, to, weight, time] = [(); 4].map(|()| random.below(size) as u32);
                builder.add_timed_edge(from, to, weight.into(), time.into());
            }
            let network = builder.build().unwrap();
            assert_visits_in_order!(network.graph().cycles(..));
            assert_visits_in_order!(network.graph().cycles(5..).through(1).shard(1, 2));
            assert_visits_in_order!(network.graph().cycles(..).chordless());
            assert_visits_in_order!(network.graph().paths(..=6));
            assert_visits_in_order!(network.graph().paths(4..).from(0).to_any([1, 2]));
            assert_visits_in_order!(network.cycles(..));
            assert_visits_in_order!(network.cycles(..).below(30.0));
            assert_visits_in_order!(network.paths(..).from(0).to(1));
            if D::IS_DIRECTED {
                assert_visits_in_order!(network.cycles(..).in_time_order());
            }
        }
        for seed in 0..12 {
            check::<Directed>(seed, 45);
            check::<Undirected>(seed, 26);
        }
    }
}
