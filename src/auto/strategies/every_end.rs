//! Paths from one start to every end.

use std::ops::ControlFlow;

use crate::algorithm::monien::{self, Trees};
use crate::auto::known::Ends;
use crate::auto::strategy::{Strategy, Turn, attempt};
use crate::engine::fixed_length::all_paths::visit_paths;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{Lengths, PathSpec};
use crate::search::{Meter, Method, Step};

/// All paths, one by one.
pub(crate) struct AllPaths;

impl Strategy<Ends<'_>> for AllPaths {
    fn applies(&self, _: &Ends) -> bool {
        true
    }

    fn advance(&mut self, ends: &mut Ends, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Backtracking);
        let visited = meter.within(turn.budget, |meter| {
            visit_paths(
                ends.graph,
                [ends.start],
                ends.edges,
                |_, _| true,
                meter,
                |path| {
                    ends.offer(path);
                    ControlFlow::<()>::Continue(())
                },
            )
        })?;
        if visited.is_some() {
            ends.close_all();
        }
        Ok(())
    }
}

/// Monien's trees, which serve all ends at once and keep what they have grown.
#[derive(Default)]
pub(crate) struct MonienToEachEnd<'a> {
    trees: Option<Trees<'a>>,
}

impl<'a> Strategy<Ends<'a>> for MonienToEachEnd<'a> {
    fn applies(&self, ends: &Ends) -> bool {
        ends.edges <= monien::MAX_EDGES
    }

    fn advance(&mut self, ends: &mut Ends<'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Monien);
        let edges = ends.edges;
        attempt(turn.budget, meter, |meter| {
            let trees = match &mut self.trees {
                Some(trees) => trees,
                empty => {
                    let mut trees = Trees::new(ends.graph, ends.control);
                    trees.plant(&[ends.start], edges, 0, meter)?;
                    empty.insert(trees)
                }
            };
            ends.settle_each(meter, |end, meter| trees.path_to(end, edges, meter))
        })?;
        Ok(())
    }
}

/// The given search for a single path, which has no limit on the length, for each end in turn.
pub(crate) struct EachEnd(pub(crate) fn(&Adjacency, PathSpec, &mut Meter) -> Step<Found>);

impl Strategy<Ends<'_>> for EachEnd {
    fn applies(&self, _: &Ends) -> bool {
        true
    }

    fn advance(&mut self, ends: &mut Ends, turn: Turn, meter: &mut Meter) -> Step<()> {
        let (graph, start, lengths) = (ends.graph, ends.start, Lengths::exactly(ends.edges));
        attempt(turn.budget, meter, |meter| {
            ends.settle_each(meter, |end, meter| {
                self.0(graph, PathSpec { lengths, starts: Some(&[start]), ends: Some(&[end]) }, meter)
            })
        })?;
        Ok(())
    }
}
