//! Searches that need no preparation. Most real questions end here.

use crate::auto::known::Wanted;
use crate::auto::strategy::{Knowledge, Strategy, Turn};
use crate::engine::fixed_length::quick_look;
use crate::engine::tiny::{self, walk};
use crate::query::Goal;
use crate::search::{Meter, Method, Step};

/// Backtracking on bitsets, for graphs of up to 512 vertices.
pub(crate) struct Tiny;

impl Strategy<Wanted<'_>> for Tiny {
    fn applies(&self, wanted: &Wanted) -> bool {
        wanted.graph.vertex_count() <= tiny::MAX_VERTICES && wanted.lengths().max <= walk::MAX_LENGTH
    }

    fn advance(&mut self, wanted: &mut Wanted, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::QuickLook);
        meter.within(turn.budget, |meter| {
            while !wanted.is_complete() {
                wanted.accept(walk::any_cycle(wanted.graph, wanted.spec, meter)?);
            }
            Ok(())
        })?;
        Ok(())
    }
}

/// One plain depth-first search.
pub(crate) struct BackEdge;

impl Strategy<Wanted<'_>> for BackEdge {
    fn applies(&self, _: &Wanted) -> bool {
        true
    }

    fn advance(&mut self, wanted: &mut Wanted, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::QuickLook);
        let found = meter
            .within(turn.budget, |meter| quick_look::back_edge_cycle(wanted.graph, wanted.spec, meter))?;
        found.flatten().map(|cycle| wanted.offer(cycle));
        Ok(())
    }
}

/// Backtracking for the least wanted length, from the first few vertices.
pub(crate) struct Steered;

impl Strategy<Wanted<'_>> for Steered {
    fn applies(&self, wanted: &Wanted) -> bool {
        wanted.goal != Goal::Longest
    }

    fn advance(&mut self, wanted: &mut Wanted, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::QuickLook);
        let found =
            meter.within(turn.budget, |meter| quick_look::steered_cycle(wanted.graph, wanted.spec, meter))?;
        found.flatten().map(|cycle| wanted.offer(cycle));
        Ok(())
    }
}
