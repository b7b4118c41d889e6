//! Where there is no way home in time order.
//!
//! For a cycle, two searches backwards from the root tell that. One covers the later half of the time, and is small for the
//! same reason that paths of half the length are few. The other covers all of it, for as many edges as it can afford. Both
//! get no more steps than the walk has taken, so they cost nothing where it ends by itself.

use super::departures::Departures;
use super::timeline::{Event, Timeline};
use crate::search::edge_conditions::TimeOrder;
use crate::search::{Meter, Problem, Step};
use crate::vertex::Vertex;

/// The walk's steps before the first searches backwards, and how fast the gaps between them grow.
const FIRST_LOOK_BACK: u64 = 16;
const LOOK_BACK_GROWTH: u64 = 4;

/// What the walks from all roots share. Its vertices are those of the core.
pub(super) struct Timetable {
    pub(super) order: TimeOrder,
    pub(super) leaving: Timeline,
    arriving: Timeline,
    /// Some required vertices, each with the ways to it, and the ways to where a path may end.
    pub(super) to_required: Vec<(Vertex, Departures)>,
    pub(super) to_ends: Option<Departures>,
}

impl Timetable {
    /// It measures the ways to `most_measured` required vertices.
    pub(super) fn of(
        problem: &Problem,
        order: TimeOrder,
        most_measured: usize,
        meter: &mut Meter,
    ) -> Step<Self> {
        let has_apex = !problem.request.is_about_cycles();
        let leaving = Timeline::leaving(problem.network()?, has_apex.into(), meter)?;
        let has_goal = !has_apex || problem.ends.is_some() || !problem.required.is_empty();
        let arriving = if has_goal { leaving.reversed(meter)? } else { Timeline::default() };
        let mut ways_to = |goals: &[Vertex]| {
            let (mut ways, goals) = (
                Departures::new(leaving.row_count(), order),
                Vec::from_iter(goals.iter().map(|goal| goal + Vertex::from(has_apex))),
            );
            ways.search(
                &arriving,
                &goals,
                f64::NEG_INFINITY..=f64::INFINITY,
                problem.lengths.max,
                u64::MAX,
                meter,
            )
            .map(|()| ways)
        };
        let mut to_required = Vec::new();
        for &vertex in problem.required.iter().take(most_measured) {
            to_required.push((vertex + Vertex::from(has_apex), ways_to(&[vertex])?));
        }
        let to_ends = problem.ends.map(ways_to).transpose()?;
        Ok(Self { order, leaving, arriving, to_required, to_ends })
    }

    /// The time of the last edge into `root` that is no later than `end`.
    pub(super) fn last_arrival(&self, root: Vertex, end: f64) -> f64 {
        let (all, late) = (self.arriving.span(root), self.arriving.after(root, end));
        if late.start > all.start { self.arriving.event(late.start - 1).time } else { f64::NEG_INFINITY }
    }

    /// False if no walk that begins with `first` gets to `root` by `deadline`. It follows at most `MOST` events, which is far
    /// cheaper than making as many moves.
    #[inline]
    pub(super) fn may_lead_to<const MOST: usize>(&self, root: Vertex, first: Event, deadline: f64) -> bool {
        let (mut pending, mut count, mut followed) = ([first; MOST], 1, 1);
        while count > 0 {
            count -= 1;
            let Event { other, time, .. } = pending[count];
            for &event in self.leaving.between(other, self.order.after(time), deadline) {
                if event.other == root || followed == MOST {
                    return true;
                }
                (pending[count], count, followed) = (event, count + 1, followed + 1);
            }
        }
        false
    }
}

/// What one walk knows of the ways back to its root.
pub(super) struct Deadlines {
    start_time: f64,
    /// The time of the last edge into the root that is within the window.
    deadline: f64,
    later_half: Departures,
    all_along: Departures,
    /// The ways to the first required vertex that leave time to get home from there.
    by_way_of: Option<Departures>,
    /// Since the deadline last changed.
    steps: u64,
    next_look_back: u64,
}

impl Deadlines {
    pub(super) fn new(table: &Timetable) -> Self {
        let departures = || Departures::new(table.leaving.row_count(), table.order);
        let by_way_of = table.to_required.first().map(|_| departures());
        Self {
            start_time: 0.0,
            deadline: 0.0,
            later_half: departures(),
            all_along: departures(),
            by_way_of,
            steps: 0,
            next_look_back: 0,
        }
    }

    pub(super) fn forget(&mut self) {
        (self.deadline, self.steps, self.next_look_back) = (f64::NEG_INFINITY, 0, FIRST_LOOK_BACK);
        self.later_half.forget();
        self.all_along.forget();
        self.by_way_of.iter_mut().for_each(Departures::forget);
    }

    /// For a cycle whose first edge leaves `root` at `time`, and whose window lasts until `end`. What is known for an
    /// earlier one with the same deadline holds. Returns the deadline.
    pub(super) fn open_window(&mut self, table: &Timetable, root: Vertex, time: f64, end: f64) -> f64 {
        let deadline = table.last_arrival(root, end);
        if deadline != self.deadline {
            self.forget();
        }
        (self.start_time, self.deadline) = (time, deadline);
        deadline
    }

    /// False if no way of at most `left` edges, each later than `after`, leads home from `vertex`.
    #[inline]
    pub(super) fn may_return(
        &self,
        table: &Timetable,
        vertex: Vertex,
        after: f64,
        left: usize,
        is_ahead: impl Fn(Vertex) -> bool,
    ) -> bool {
        after < self.deadline
            && self.later_half.may_leave(vertex, after, left)
            && self.all_along.may_leave(vertex, after, left)
            && self
                .by_way_of
                .as_ref()
                .is_none_or(|ways| !is_ahead(table.to_required[0].0) || ways.may_leave(vertex, after, left))
    }

    /// Searches backwards, if the walk has paid for that.
    #[inline]
    pub(super) fn note_steps(
        &mut self,
        table: &Timetable,
        root: Vertex,
        max_length: usize,
        steps: u64,
        meter: &mut Meter,
    ) -> Step<()> {
        self.steps += steps;
        if self.steps >= self.next_look_back {
            self.look_back(table, root, max_length - 1, meter)
        } else {
            Ok(())
        }
    }

    fn look_back(&mut self, table: &Timetable, root: Vertex, edges: usize, meter: &mut Meter) -> Step<()> {
        self.next_look_back = self.steps.saturating_mul(LOOK_BACK_GROWTH);
        let (start, budget) = (table.order.after(self.start_time), 2 * self.steps);
        // The half is worth its steps only while the whole is out of reach, and the whole once the half has not sufficed.
        match (self.later_half.is_complete(), self.all_along.is_complete(), &mut self.by_way_of) {
            (false, false, _) => {
                self.all_along.search(
                    &table.arriving,
                    &[root],
                    start..=self.deadline,
                    edges,
                    self.steps / 4,
                    meter,
                )?;
                self.later_half.search(
                    &table.arriving,
                    &[root],
                    start.midpoint(self.deadline)..=self.deadline,
                    edges,
                    budget,
                    meter,
                )
            }
            (true, false, _) => {
                self.all_along.search(&table.arriving, &[root], start..=self.deadline, edges, budget, meter)
            }
            (_, true, Some(ways)) if !ways.is_complete() && table.to_required[0].0 != root => {
                let vertex = table.to_required[0].0;
                ways.search(
                    &table.arriving,
                    &[vertex],
                    start..=self.all_along.latest(vertex),
                    edges,
                    budget,
                    meter,
                )
            }
            (_, true, _) => Ok(()),
        }
    }
}
