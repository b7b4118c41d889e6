//! Runs the request of a list: first its short cycles, and then the `Source` of the rest.

use std::ops::{ControlFlow, RangeBounds};

use crate::auto::Auto;
use crate::driver::changes::Changes;
use crate::driver::short_cycles::ShortCycles;
use crate::driver::solver;
use crate::engine::listing::in_order;
use crate::engine::listing::place::Place;
use crate::engine::listing::source::{Cursor, Source};
use crate::error::Error;
use crate::graph::Subject;
use crate::query::answers::{Counts, Witness};
use crate::query::request::{About, Request, Want};
use crate::query::{Lengths, Shard};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Control, Halt, Meter, Step};
use crate::vertex::{EdgeId, Vertex};

/// `visit` hands over so many loops and parallel pairs at a time.
const SHORT_CYCLES_IN_BATCH: usize = 1 << 10;

/// A list's request and limits, and how far it has got.
pub(super) struct Listing<'f> {
    pub(super) request: Request<'f>,
    pub(super) control: Control,
    progress: Progress,
}

#[derive(Default)]
struct Progress {
    changes: Changes,
    stage: Stage,
}

#[derive(Default)]
enum Stage {
    #[default]
    Unstarted,
    Short(Option<Box<ShortCycles>>),
    Longer(Box<(Source, Place)>),
    Done,
}

impl<'f> Listing<'f> {
    pub(super) fn new(about: About, lengths: &impl RangeBounds<usize>) -> Self {
        let request = Request::new("a list", about, Want::List, Lengths::of_range(lengths));
        Self { request, control: Control::default(), progress: Progress::default() }
    }

    /// For changing the request, which starts the list again.
    pub(super) fn restart(&mut self) -> &mut Request<'f> {
        self.progress = Progress::default();
        &mut self.request
    }

    #[inline]
    pub(super) fn next<W: Witness>(&mut self, subject: &Subject) -> Option<Result<W, Error>> {
        let (mut item, mut end) = (W::blank(), Ok(false));
        // Most items come from a task that is under way, in a list without limits.
        if let Progress { changes, stage: Stage::Longer(longer) } = &mut self.progress
            && subject.network.is_none()
            && !self.control.may_halt()
            && let (Source::Plain(cycles), place) = &mut **longer
            && let Some(walker) = place.plain_walker()
        {
            item.refill(subject, &self.request, |vertices, edges| {
                let meter = &mut Meter::unlimited(&self.control);
                end = cycles.advance(walker, Some(vertices), meter).map(|length| length.is_some());
                matches!(end, Ok(true)) && {
                    changes.lift(subject.adjacency, vertices, edges);
                    true
                }
            });
        }
        if let Ok(false) = end {
            end = self.advance(subject, &mut item);
        }
        if let Ok(true) = end { Some(Ok(item)) } else { self.finish(end.err()).map(|error| Err(*error)) }
    }

    /// Writes the next item, and tells whether there is one.
    #[inline(never)]
    fn advance(&mut self, subject: &Subject, item: &mut impl Witness) -> Step<bool> {
        let Self { request, control, progress } = self;
        let meter = &mut Meter::new(control);
        let mut advance = || {
            if !matches!(progress.stage, Stage::Longer(_))
                && progress.next_short(subject, request, item, meter)?
            {
                return Ok(true);
            }
            let Progress { changes, stage: Stage::Longer(longer) } = progress else { return Ok(false) };
            control.validate()?;
            meter.check()?;
            let ((source, place), conditions) = (&mut **longer, edge_conditions(changes, subject, request));
            let longer = Longer { source, conditions: conditions.as_ref(), changes, subject, request };
            place.next(source, longer.conditions, meter, |cursor, meter| longer.next(cursor, item, meter))
        };
        let end = advance();
        meter.report_steps();
        end
    }

    /// The error is boxed so that its layout does not make `next` copy each item in unaligned pieces.
    #[cold]
    #[inline(never)]
    fn finish(&mut self, halt: Option<Halt>) -> Option<Box<Error>> {
        self.progress = Progress { stage: Stage::Done, ..Progress::default() };
        halt.map(|halt| Box::new(halt.into_error(&self.control)))
    }

    pub(super) fn visit<W: Witness + Send, B: Default + Send>(
        self,
        subject: &Subject,
        each: impl Fn(&mut B, &W) + Sync,
        mut take: impl FnMut(B) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let Self { request, control, mut progress } = self;
        let visit = |meter: &mut Meter| {
            let (mut item, mut count) = (W::blank(), SHORT_CYCLES_IN_BATCH);
            while count == SHORT_CYCLES_IN_BATCH {
                let mut batch = B::default();
                count = 0;
                while count < SHORT_CYCLES_IN_BATCH
                    && progress.next_short(subject, &request, &mut item, meter)?
                {
                    each(&mut batch, &item);
                    count += 1;
                }
                if count > 0 && take(batch).is_break() {
                    return Ok(());
                }
            }
            let Progress { changes, stage: Stage::Longer(longer) } = progress else { return Ok(()) };
            let ((source, place), conditions) = (*longer, edge_conditions(&changes, subject, &request));
            let longer = Longer {
                source: &source,
                conditions: conditions.as_ref(),
                changes: &changes,
                subject,
                request: &request,
            };
            let advance = |(batch, item): &mut (B, W), cursor: &mut Cursor, meter: &mut Meter| {
                let is_found = longer.next(cursor, item, meter)?;
                if is_found {
                    each(batch, item);
                }
                Ok(is_found)
            };
            in_order::visit(
                &source,
                longer.conditions,
                place,
                meter,
                || (B::default(), W::blank()),
                advance,
                |(batch, _)| take(batch),
            )
        };
        visit(&mut Meter::new(&control)).map_err(|halt| halt.into_error(&control))
    }

    pub(super) fn total(self, subject: &Subject) -> Result<u128, Error> {
        let Self { request, control, mut progress } = self;
        control.validate()?;
        // The shards of a count are not those of a list.
        if matches!(progress.stage, Stage::Unstarted) && request.shard == Shard::WHOLE {
            let request = Request { want: Want::Count, ..request };
            return Ok(solver::answer::<Counts>(&Auto, subject, &request, &control)?.into_proved()?.total());
        }
        let (mut counts, meter) = (Counts::default(), &mut Meter::new(&control));
        let count = || {
            progress.begin(subject, &request, meter)?;
            if let Stage::Short(Some(cycles)) = &mut progress.stage {
                cycles.count(&progress.changes.left(subject), &request, &mut counts, meter)?;
            }
            progress.end_short(subject, &request, meter)?;
            let Progress { changes, stage: Stage::Longer(longer) } = progress else { return Ok(()) };
            in_order::count(
                &longer.0,
                edge_conditions(&changes, subject, &request).as_ref(),
                longer.1,
                &mut counts,
                meter,
            )
        };
        count().map(|()| counts.total()).map_err(|halt| halt.into_error(&control))
    }
}

#[inline]
fn edge_conditions<'n>(
    changes: &'n Changes,
    subject: &Subject<'n>,
    request: &'n Request,
) -> Option<EdgeConditions<'n>> {
    subject.network.and_then(|_| EdgeConditions::of(&changes.longer(subject), request))
}

/// What it takes to make an item of the `Source`.
struct Longer<'l> {
    source: &'l Source,
    conditions: Option<&'l EdgeConditions<'l>>,
    changes: &'l Changes,
    subject: &'l Subject<'l>,
    request: &'l Request<'l>,
}

impl Longer<'_> {
    #[inline]
    fn next(&self, cursor: &mut Cursor, item: &mut impl Witness, meter: &mut Meter) -> Step<bool> {
        let mut is_found = Ok(false);
        item.refill(self.subject, self.request, |vertices: &mut Vec<Vertex>, edges: &mut Vec<EdgeId>| {
            is_found = self.source.advance(self.conditions, cursor, (vertices, edges), meter);
            matches!(is_found, Ok(true)) && {
                self.changes.lift(self.subject.adjacency, vertices, edges);
                true
            }
        });
        is_found
    }
}

impl Progress {
    fn begin(&mut self, subject: &Subject, request: &Request, meter: &mut Meter) -> Step<()> {
        // A timeout may be set on a list that has begun.
        if !matches!(self.stage, Stage::Done) {
            meter.control().validate()?;
        }
        if let Stage::Unstarted = self.stage {
            request.validate(subject)?;
            self.changes = Changes::of(subject, request, meter)?;
            self.stage = Stage::Short(ShortCycles::of(&self.changes.left(subject), request));
        }
        if let Stage::Short(_) = self.stage { meter.check() } else { Ok(()) }
    }

    /// Writes the next loop or parallel pair. If there is none, the stage is then `Longer` or `Done`.
    fn next_short(
        &mut self,
        subject: &Subject,
        request: &Request,
        item: &mut impl Witness,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.begin(subject, request, meter)?;
        if let Stage::Short(Some(cycles)) = &mut self.stage
            && cycles.advance(&self.changes.left(subject), request, f64::INFINITY, meter)?
        {
            item.refill(subject, request, |vertices, edges| {
                cycles.vertices().clone_into(vertices);
                cycles.edges().clone_into(edges);
                true
            });
            return Ok(true);
        }
        self.end_short(subject, request, meter).map(|()| false)
    }

    fn end_short(&mut self, subject: &Subject, request: &Request, meter: &mut Meter) -> Step<()> {
        if let Stage::Short(_) = self.stage {
            self.stage = Stage::Done;
            if let Some(problem) = self.changes.problem(subject, request) {
                let source = Source::of(&problem, problem.edge_conditions().as_ref(), meter)?;
                let place = Place::at_start(&source);
                self.stage = Stage::Longer(Box::new((source, place)));
            }
        }
        Ok(())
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
