//! Runs the request of a list: first its short cycles, and then the `Source` of the rest.

use std::ops::{ControlFlow, RangeBounds};

use crate::engine::listing::in_order;
use crate::engine::listing::place::Place;
use crate::engine::listing::source::{Cursor, Source};
use crate::error::Error;
use crate::graph::Subject;
use crate::query::Lengths;
use crate::query::answers::Witness;
use crate::query::request::{About, Request, Want};
use crate::search::choices::{Choices, EdgeConditions};
use crate::search::short_cycles::ShortCycles;
use crate::search::{Control, Meter, Problem, Step};

/// `visit` hands over so many loops and parallel pairs at a time.
const SHORT_CYCLES_IN_BATCH: usize = 1 << 10;

/// A list's request and limits, and how far it has got.
pub(super) struct Listing {
    pub(super) request: Request,
    pub(super) control: Control,
    stage: Stage,
}

enum Stage {
    Unstarted,
    Short(Box<(ShortCycles, Choices)>),
    Longer(Box<(Source, Place)>),
    Done,
}

impl Listing {
    pub(super) fn new(about: About, lengths: &impl RangeBounds<usize>) -> Self {
        let request = Request::new("a list", about, Want::List, Lengths::of_range(lengths));
        Self { request, control: Control::default(), stage: Stage::Unstarted }
    }

    /// For changing the request, which starts the list again.
    pub(super) fn restart(&mut self) -> &mut Request {
        self.stage = Stage::Unstarted;
        &mut self.request
    }

    #[inline]
    pub(super) fn next<W: Witness>(&mut self, subject: &Subject) -> Option<Result<W, Error>> {
        let Self { request, control, stage } = self;
        let (mut item, meter) = (W::blank(), &mut Meter::new(control));
        let mut advance = || {
            if !matches!(stage, Stage::Longer(_)) && stage.next_short(subject, request, &mut item, meter)? {
                return Ok(true);
            }
            let Stage::Longer(longer) = stage else { return Ok(false) };
            meter.check()?;
            let (source, place) = &mut **longer;
            place.next(source, meter, |cursor, meter| {
                next_longer(source, cursor, subject, request, &mut item, meter)
            })
        };
        match advance() {
            Ok(true) => Some(Ok(item)),
            end => {
                *stage = Stage::Done;
                end.err().map(|halt| Err(halt.into_error(control)))
            }
        }
    }

    pub(super) fn visit<W: Witness + Send, B: Default + Send>(
        self,
        subject: &Subject,
        each: impl Fn(&mut B, &W) + Sync,
        mut take: impl FnMut(B) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let Self { request, control, mut stage } = self;
        let visit = |meter: &mut Meter| {
            let (mut item, mut count) = (W::blank(), SHORT_CYCLES_IN_BATCH);
            while count == SHORT_CYCLES_IN_BATCH {
                let mut batch = B::default();
                count = 0;
                while count < SHORT_CYCLES_IN_BATCH
                    && stage.next_short(subject, &request, &mut item, meter)?
                {
                    each(&mut batch, &item);
                    count += 1;
                }
                if count > 0 && take(batch).is_break() {
                    return Ok(());
                }
            }
            let Stage::Longer(longer) = stage else { return Ok(()) };
            let (source, place) = *longer;
            let advance = |(batch, item): &mut (B, W), cursor: &mut Cursor, meter: &mut Meter| {
                let is_found = next_longer(&source, cursor, subject, &request, item, meter)?;
                if is_found {
                    each(batch, item);
                }
                Ok(is_found)
            };
            in_order::visit(
                &source,
                place,
                meter,
                || (B::default(), W::blank()),
                advance,
                |(batch, _)| take(batch),
            )
        };
        visit(&mut Meter::new(&control)).map_err(|halt| halt.into_error(&control))
    }
}

#[inline]
fn next_longer(
    source: &Source,
    cursor: &mut Cursor,
    subject: &Subject,
    request: &Request,
    item: &mut impl Witness,
    meter: &mut Meter,
) -> Step<bool> {
    let (conditions, mut is_found) = (EdgeConditions::of(subject, request), Ok(false));
    item.refill(subject, request, |vertices, edges| {
        is_found = source.advance(conditions.as_ref(), cursor, (vertices, edges), meter);
        matches!(is_found, Ok(true))
    });
    is_found
}

impl Stage {
    /// Writes the next loop or parallel pair. If there is none, the stage is then `Longer` or `Done`.
    fn next_short(
        &mut self,
        subject: &Subject,
        request: &Request,
        item: &mut impl Witness,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Some((cycles, choices)) = self.advance_short(subject, request, meter)? else { return Ok(false) };
        item.refill(subject, request, |vertices, edges| {
            cycles.vertices().clone_into(vertices);
            edges.clone_from(&choices.edges);
            true
        });
        Ok(true)
    }

    fn advance_short(
        &mut self,
        subject: &Subject,
        request: &Request,
        meter: &mut Meter,
    ) -> Step<Option<&(ShortCycles, Choices)>> {
        let is_unstarted = matches!(self, Self::Unstarted);
        if is_unstarted {
            request.validate(subject)?;
            *self = ShortCycles::of(subject, request)
                .map_or(Self::Done, |cycles| Self::Short(Box::new((cycles, Choices::default()))));
        } else if !matches!(self, Self::Short(_)) {
            return Ok(None);
        }
        meter.check()?;
        let mut is_found = false;
        if let Self::Short(short) = self {
            let ((cycles, choices), conditions) = (&mut **short, EdgeConditions::of(subject, request));
            is_found = conditions.map_or(Ok(false), |conditions| choices.advance(&conditions, meter))?;
            while !is_found && cycles.advance(subject, request, meter)? {
                is_found = conditions.is_none_or(|conditions| choices.start(&conditions, cycles.vertices()));
            }
        }
        if !is_found {
            let source =
                Problem::of(subject, request).map(|problem| Source::of(&problem, meter)).transpose()?;
            *self = source.map_or(Self::Done, |source| {
                let place = Place::at_start(&source);
                Self::Longer(Box::new((source, place)))
            });
        }
        Ok(if let Self::Short(short) = self { Some(short) } else { None })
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
