//! How far a list has got. It gives its short cycles first, and then those of a `Source`.
//!
//! In order of length, each length has a source of its own. In order of weight, `ByWeight` gives the whole list.

use std::ops::ControlFlow;

use super::by_length;
use super::by_weight::ByWeight;
use crate::driver::changes::Changes;
use crate::driver::short_cycles::ShortCycles;
use crate::engine::listing::in_order;
use crate::engine::listing::place::Place;
use crate::engine::listing::source::{Cursor, Source};
use crate::graph::Subject;
use crate::query::answers::{Counts, Witness};
use crate::query::request::{Order, Request, Want};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Problem, Step};
use crate::vertex::{EdgeId, Vertex};

/// What is listed, and from which graph.
pub(super) struct List<'l> {
    pub(super) subject: &'l Subject<'l>,
    pub(super) request: &'l Request<'l>,
}

#[derive(Default)]
pub(super) struct Stages {
    /// Of the latest item.
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<EdgeId>,
    changes: Changes,
    stage: Stage,
    /// The least length, in the changed graph, that no source has had yet.
    next_length: usize,
}

#[derive(Default)]
enum Stage {
    #[default]
    Unstarted,
    Short(Box<ShortCycles>),
    BetweenSources,
    Longer(Box<(Source, Place)>),
    ByWeight(Box<ByWeight>),
    Done,
}

/// What came of a `step`.
#[derive(PartialEq)]
pub(super) enum Turnout {
    Item,
    NextStage,
    End,
}

impl Stages {
    pub(super) fn end(&mut self) {
        *self = Self { stage: Stage::Done, ..Self::default() };
    }

    /// How many items the list has given, where a count of them all is the quickest way to count the rest.
    pub(super) fn items_given(&self) -> Option<u64> {
        match &self.stage {
            Stage::Unstarted => Some(0),
            Stage::ByWeight(by_weight) => Some(by_weight.items_given),
            _ => None,
        }
    }

    /// Moves on to the next item of this stage, or else to the next stage.
    #[inline(always)] // Its result would stall `Listing::advance` in memory.
    pub(super) fn step(&mut self, list: &List, meter: &mut Meter) -> Step<Turnout> {
        let Self { vertices, edges, changes, stage: Stage::Longer(longer), .. } = self else {
            return self.step_without_source(list, meter);
        };
        // A timeout may be set on a list that has begun.
        meter.control().settings.validate()?;
        meter.tick(1)?;
        let ((source, place), conditions) = (&mut **longer, edge_conditions(changes, list));
        let conditions = conditions.as_ref();
        let advance = |cursor: &mut Cursor, meter: &mut Meter| {
            source.advance(conditions, cursor, (vertices, edges), meter)
        };
        if place.next(source, conditions, meter, advance)? {
            changes.lift(list.subject.adjacency, vertices, edges);
            return Ok(Turnout::Item);
        }
        self.stage = Stage::BetweenSources;
        Ok(Turnout::NextStage)
    }

    fn step_without_source(&mut self, list: &List, meter: &mut Meter) -> Step<Turnout> {
        let Self { vertices, edges, changes, stage, next_length } = self;
        let List { subject, request } = *list;
        if let Stage::Done = stage {
            return Ok(Turnout::End);
        }
        meter.control().settings.validate()?;
        if let Stage::Unstarted = stage {
            request.validate(subject)?;
        }
        meter.tick(16)?;
        *stage = match stage {
            Stage::Unstarted => {
                *changes = Changes::of(subject, request, meter)?;
                match request.want {
                    Want::List(Order::Lightest) => Stage::ByWeight(Box::default()),
                    _ => ShortCycles::of(&changes.left(subject), request)
                        .map_or(Stage::BetweenSources, Stage::Short),
                }
            }
            Stage::Short(cycles) => {
                if cycles.advance(&changes.left(subject), request, f64::INFINITY, meter)? {
                    cycles.vertices().clone_into(vertices);
                    cycles.edges().clone_into(edges);
                    return Ok(Turnout::Item);
                }
                Stage::BetweenSources
            }
            Stage::ByWeight(by_weight) => match by_weight.next(list, changes, meter)? {
                Some(item) => {
                    (*vertices, *edges) = (item.vertices, item.edges);
                    return Ok(Turnout::Item);
                }
                None => Stage::Done,
            },
            _ => match next_source(changes.problem(subject, request), next_length, meter)? {
                Some(source) => {
                    let place = Place::at_start(&source);
                    Stage::Longer(Box::new((source, place)))
                }
                None => Stage::Done,
            },
        };
        Ok(Turnout::NextStage)
    }

    /// Takes the source that is under way, if there is one, and leaves the list at its end.
    fn take_source(&mut self) -> Option<(Source, Place)> {
        match std::mem::replace(&mut self.stage, Stage::BetweenSources) {
            Stage::Longer(longer) => Some(*longer),
            other => {
                self.stage = other;
                None
            }
        }
    }

    /// Goes through the rest of the source that is under way, if there is one, on all threads.
    pub(super) fn visit_source<W: Witness + Send, B: Default + Send>(
        &mut self,
        list: &List,
        each: &(impl Fn(&mut B, &W) + Sync),
        take: &mut impl FnMut(B) -> ControlFlow<()>,
        meter: &mut Meter,
    ) -> Step<ControlFlow<()>> {
        let mut flow = ControlFlow::Continue(());
        let Some((source, place)) = self.take_source() else { return Ok(flow) };
        meter.control().settings.validate()?;
        let (changes, conditions) = (&self.changes, edge_conditions(&self.changes, list));
        let advance = |(batch, item): &mut (B, W), cursor: &mut Cursor, meter: &mut Meter| {
            let (mut is_found, mut halt) = (false, None);
            item.refill(list.subject, list.request, |vertices, edges| {
                match source.advance(conditions.as_ref(), cursor, (vertices, edges), meter) {
                    Ok(has_item) => is_found = has_item,
                    Err(cause) => halt = Some(cause),
                }
                if is_found {
                    changes.lift(list.subject.adjacency, vertices, edges);
                }
                is_found
            });
            if is_found {
                each(batch, item);
            }
            halt.map_or(Ok(is_found), Err)
        };
        let new_batch = || (B::default(), W::blank());
        in_order::visit(&source, conditions.as_ref(), place, meter, new_batch, advance, |(batch, _)| {
            flow = take(batch);
            flow
        })?;
        Ok(flow)
    }

    /// Adds the rest of the list to `counts`, by their lengths in the changed graph.
    pub(super) fn count(&mut self, list: &List, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
        loop {
            if let Stage::Short(cycles) = &mut self.stage {
                cycles.count(&self.changes.left(list.subject), list.request, counts, meter)?;
                self.stage = Stage::BetweenSources;
            }
            if let Some((source, place)) = self.take_source() {
                let conditions = edge_conditions(&self.changes, list);
                in_order::count(&source, conditions.as_ref(), place, counts, meter)?;
            }
            match self.step(list, meter)? {
                Turnout::Item => counts.add(self.edges.len(), 1)?,
                Turnout::NextStage => {}
                Turnout::End => return Ok(()),
            }
        }
    }
}

#[inline]
fn edge_conditions<'n>(changes: &'n Changes, list: &List<'n>) -> Option<EdgeConditions<'n>> {
    list.subject.network.and_then(|_| EdgeConditions::of(&changes.longer(list.subject), list.request))
}

/// The source for lengths from `next_length` on, which is raised beyond them.
fn next_source(problem: Option<Problem>, next_length: &mut usize, meter: &mut Meter) -> Step<Option<Source>> {
    let rest = problem.map(|problem| Problem { lengths: problem.lengths.at_least(*next_length), ..problem });
    let Some(rest) = rest.filter(|rest| !rest.lengths.is_empty()) else { return Ok(None) };
    let next = match rest.want() {
        // Relevant cycles come by length as they are.
        Want::List(Order::Shortest) if !rest.request.is_relevant => by_length::of_least_length(rest, meter)?,
        _ => Some((Source::of(&rest, rest.edge_conditions().as_ref(), meter)?, rest.lengths.max)),
    };
    Ok(next.map(|(source, greatest)| {
        *next_length = greatest + 1;
        source
    }))
}
