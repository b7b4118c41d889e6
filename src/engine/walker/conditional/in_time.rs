//! The moves in time order. Each first edge has a walk of its own, since it opens the window. After that, a move stands for
//! all parallel edges that are still in time.

use super::ConditionalWalker;
use super::deadlines::Timetable;
use super::plan::Plan;
use super::trail::{Move, Options};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Most first edges of a sparse network lead nowhere within so many events.
const LOOKAHEAD: usize = if cfg!(test) { 3 } else { 24 };

impl ConditionalWalker {
    pub(super) fn expand_in_time(
        &mut self,
        plan: &Plan,
        table: &Timetable,
        conditions: Option<&EdgeConditions>,
        options: Options,
        meter: &mut Meter,
    ) -> Step<()> {
        let (tip, depth, start) = (self.trail.tip(), self.trail.path.len(), self.pending.len());
        let step_to = |vertex, via| Move { vertex, depth: depth as u32, via, weight: 0.0 };
        if plan.has_apex && options.may_close {
            self.pending.push(step_to(0, 0));
        }
        let mut steps = 1;
        if options.may_go_on || options.may_close && !plan.has_apex {
            let (events, deadline) = match self.choices.step_count().checked_sub(1) {
                Some(last) => (
                    table.leaving.after(tip, table.order.after(self.choices.first_of(last).1)),
                    self.deadline,
                ),
                None => (table.leaving.span(tip), f64::INFINITY),
            };
            let is_first = depth == plan.first_depth();
            for at in events.clone() {
                let event = table.leaving.event(at);
                if event.time > deadline {
                    break;
                }
                steps += 1;
                let mut may_go_on = || match (conditions, is_first) {
                    (Some(conditions), true) => {
                        steps += LOOKAHEAD / 4;
                        let end =
                            conditions.network.table.times.end_of_window(event.time, table.order.window);
                        table.may_lead_to::<LOOKAHEAD>(tip, event, table.last_arrival(tip, end))
                    }
                    _ => table.may_lead_to::<1>(self.trail.root(), event, deadline),
                };
                if (is_first || self.is_in_time(table, event.other, event.time))
                    && self.trail.edges_after(event.other, options).is_some()
                    && (is_first || !table.leaving.has_parallel_since(at, events.start))
                    && (plan.has_apex || event.other == self.trail.root() || may_go_on())
                {
                    self.pending.push(step_to(event.other, at));
                }
            }
        }
        self.pending[start..].reverse();
        if let Some(deadlines) = self.deadlines.as_mut().filter(|_| depth > 1) {
            deadlines.note_steps(
                table,
                self.trail.root(),
                self.trail.lengths.max,
                steps as u64 + 2,
                meter,
            )?;
        }
        meter.tick(2 * steps)
    }

    /// False if a step to `next` at `time` is too late to pass the required vertices, or to get home.
    #[inline(always)]
    fn is_in_time(&self, table: &Timetable, next: Vertex, time: f64) -> bool {
        let (after, left, trail) = (table.order.after(time), self.trail.edges_left() - 1, &self.trail);
        let is_ahead = |vertex: Vertex| vertex != next && trail.is_free(vertex);
        next == trail.root()
            || self
                .deadlines
                .as_ref()
                .is_none_or(|deadlines| deadlines.may_return(table, next, after, left, is_ahead))
                && table
                    .to_ends
                    .as_ref()
                    .is_none_or(|ways| trail.closes[next as usize] || ways.may_leave(next, after, left))
                && table
                    .to_required
                    .iter()
                    .all(|(vertex, ways)| !is_ahead(*vertex) || ways.may_leave(next, after, left))
    }

    /// Adds the step to the choices.
    pub(super) fn link_in_time(
        &mut self,
        plan: &Plan,
        table: &Timetable,
        conditions: &EdgeConditions,
        next: Move,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (event, root) = (table.leaving.event(next.via), self.trail.root());
        let is_first = next.depth as usize == plan.first_depth();
        if is_first {
            let end = conditions.network.table.times.end_of_window(event.time, table.order.window);
            self.deadline = self
                .deadlines
                .as_mut()
                .map_or(end, |deadlines| deadlines.open_window(table, root, event.time, end));
        }
        // More may be known now than when the move was found.
        if !self.is_in_time(table, next.vertex, event.time) {
            return Ok(false);
        }
        if is_first {
            return self.choices.push(conditions, std::iter::once((event.edge, event.time)), meter);
        }
        let (deadline, (first_edge, first_time), path) =
            (self.deadline, self.choices.first_of(0), &self.trail.path);
        // A cycle whose times are all equal is in time order from each of its vertices, unless the tests on steps leave only
        // one. It counts from the least.
        let counts_here = |&(edge, time): &(_, f64)| {
            next.vertex != root
                || time > first_time
                || path.iter().all(|&vertex| vertex >= root)
                || !conditions.pass_step_tests(edge, first_edge)
        };
        let edges = table.leaving.parallels_from(next.via).take_while(|event| event.time <= deadline);
        self.choices.push(conditions, edges.map(|event| (event.edge, event.time)).filter(counts_here), meter)
    }
}
