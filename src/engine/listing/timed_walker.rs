//! Depth-first search for the cycles in time order whose earliest edge leaves a root.
//!
//! Two searches backwards from the root tell where there is no way home. One covers the later half of the time, and is
//! small for the same reason that paths of half the length are few. The other covers all of it, for as many edges as
//! it can afford. Both get no more steps than the walk has taken, so they cost nothing where it ends by itself.

use super::departures::Departures;
use super::timeline::{Event, Timeline};
use crate::graph::{Multigraph, weight};
use crate::query::Lengths;
use crate::search::{Meter, Problem, Step};
use crate::vertex::{EdgeId, Vertex};

/// The walk's steps before the first searches backwards, and how fast the gaps between them grow.
const FIRST_LOOK_BACK: u64 = 16;
const LOOK_BACK_GROWTH: u64 = 4;

/// What the walks from all roots share.
pub(crate) struct Timetable {
    leaving: Timeline,
    arriving: Timeline,
    lengths: Lengths,
    window: f64,
    below: Option<f64>,
    least_weight: f64,
    /// The vertex that cycles must pass through, and the ways to it.
    through: Option<(Vertex, Departures)>,
}

impl Timetable {
    pub(super) fn of(problem: &Problem, window: f64, meter: &mut Meter) -> Step<Self> {
        let (network, spec) = (problem.network()?, problem.request);
        let count = network.adjacency.vertex_count();
        let leaving = Timeline::of(network, |ends| ends, meter)?;
        let arriving = Timeline::of(network, |(from, to)| (to, from), meter)?;
        let lengths = problem.lengths;
        let mut through = spec.through.map(|vertex| (vertex, Departures::new(count)));
        if let Some((vertex, ways)) = &mut through {
            ways.search(&arriving, *vertex, f64::NEG_INFINITY..=f64::INFINITY, lengths.max, u64::MAX, meter)?;
        }
        let least_weight =
            spec.below.map_or(0.0, |_| network.table.weights.iter().copied().fold(0.0, f64::min));
        Ok(Self { leaving, arriving, lengths, window, below: spec.below, least_weight, through })
    }

    /// The time of the last edge into `root` that a cycle which starts at `time` can end with.
    fn deadline(&self, root: Vertex, time: f64) -> f64 {
        let is_exact = weight::is_whole(time) && weight::is_whole(self.window);
        // 0.7 + 0.1 falls just short of 0.8.
        let until = if is_exact { time + self.window } else { (time + self.window).next_up() };
        let in_time = &self.arriving.at(root)[..self.arriving.count_until(root, until)];
        in_time.last().map_or(f64::NEG_INFINITY, |event| event.time)
    }
}

struct Frame {
    vertex: Vertex,
    next_event: u32,
    /// Of the path to here, if weights matter.
    weight: f64,
}

pub(super) struct TimedWalker {
    root: Vertex,
    frames: Vec<Frame>,
    /// The edge out of each frame.
    pub(super) edges: Vec<EdgeId>,
    is_on_path: Vec<bool>,
    start_time: f64,
    deadline: f64,
    later_half: Departures,
    all_along: Departures,
    /// The ways to the `through` vertex that leave time to get home from there.
    by_way_of: Option<Departures>,
    /// Since the deadline last changed.
    steps: u64,
    next_look_back: u64,
}

impl TimedWalker {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self {
            root: 0,
            frames: Vec::new(),
            edges: Vec::new(),
            is_on_path: vec![false; vertex_count],
            start_time: 0.0,
            deadline: 0.0,
            later_half: Departures::new(vertex_count),
            all_along: Departures::new(vertex_count),
            by_way_of: None,
            steps: 0,
            next_look_back: 0,
        }
    }

    pub(super) fn start(&mut self, root: Vertex) {
        self.frames.drain(..).for_each(|frame| self.is_on_path[frame.vertex as usize] = false);
        self.frames.push(Frame { vertex: root, next_event: 0, weight: 0.0 });
        self.is_on_path[root as usize] = true;
        self.root = root;
        self.set_deadline(f64::NEG_INFINITY);
    }

    pub(super) fn write(&self, vertices: &mut Vec<Vertex>, edges: &mut Vec<EdgeId>) {
        vertices.clear();
        vertices.extend(self.frames.iter().map(|frame| frame.vertex));
        edges.clone_from(&self.edges);
    }

    fn set_deadline(&mut self, deadline: f64) {
        (self.deadline, self.steps, self.next_look_back) = (deadline, 0, FIRST_LOOK_BACK);
        self.later_half.forget();
        self.all_along.forget();
        self.by_way_of.iter_mut().for_each(Departures::forget);
    }

    /// Leaves the next cycle in `edges`, if there is one.
    pub(super) fn advance(
        &mut self,
        network: Multigraph,
        table: &Timetable,
        meter: &mut Meter,
    ) -> Step<bool> {
        while let length @ 1.. = self.frames.len() {
            meter.tick(2)?;
            let frame = &mut self.frames[length - 1];
            let (vertex, so_far) = (frame.vertex, frame.weight);
            let event = table.leaving.at(vertex).get(frame.next_event as usize);
            frame.next_event += 1;
            let Some(&event) = event.filter(|event| length == 1 || event.time <= self.deadline) else {
                self.is_on_path[vertex as usize] = false;
                self.frames.pop();
                continue;
            };
            if length == 1 {
                self.start_time = event.time;
                let deadline = table.deadline(vertex, event.time);
                if deadline != self.deadline {
                    self.set_deadline(deadline);
                }
            }
            self.steps += 1;
            let has_passed =
                table.through.as_ref().is_none_or(|&(vertex, _)| self.is_on_path[vertex as usize]);
            if event.other == self.root {
                self.take(length, event);
                let is_light = |limit| weight::is_below(network.weights(&self.edges), limit);
                if has_passed && table.lengths.contains(length) && table.below.is_none_or(is_light) {
                    return Ok(true);
                }
            } else if length < table.lengths.max
                && self.may_return(table, event, table.lengths.max - length, has_passed)
            {
                let weight = table.below.map_or(0.0, |_| so_far + network.weight(event.edge));
                let lower_bound = weight + (table.lengths.max - length) as f64 * table.least_weight;
                if table.below.is_none_or(|limit| lower_bound < limit) {
                    self.take(length, event);
                    let next_event = table.leaving.count_until(event.other, event.time) as u32;
                    self.frames.push(Frame { vertex: event.other, next_event, weight });
                    self.is_on_path[event.other as usize] = true;
                    self.steps += 2;
                    if self.steps >= self.next_look_back {
                        self.look_back(table, meter)?;
                    }
                }
            }
        }
        Ok(false)
    }

    #[inline]
    fn take(&mut self, length: usize, event: Event) {
        self.edges.truncate(length - 1);
        self.edges.push(event.edge);
    }

    #[inline]
    fn may_return(&self, table: &Timetable, event: Event, left: usize, has_passed: bool) -> bool {
        let Event { time, other, .. } = event;
        let may_pass = |(vertex, ways): &(Vertex, Departures)| {
            other == *vertex
                || [ways].into_iter().chain(&self.by_way_of).all(|ways| ways.may_leave(other, time, left - 1))
        };
        time < self.deadline
            && self.later_half.may_leave(other, time, left)
            && self.all_along.may_leave(other, time, left)
            && !self.is_on_path[other as usize]
            && (has_passed || table.through.as_ref().is_none_or(may_pass))
    }

    fn look_back(&mut self, table: &Timetable, meter: &mut Meter) -> Step<()> {
        self.next_look_back = self.steps.saturating_mul(LOOK_BACK_GROWTH);
        // The half is worth its steps only while the whole is out of reach, and the whole once the half has not sufficed.
        let (ways, after) = match (self.later_half.is_complete(), self.all_along.is_complete()) {
            (_, true) => return self.look_back_from_through(table, meter),
            (true, _) => (&mut self.all_along, self.start_time),
            (false, _) => {
                let times = self.start_time..=self.deadline;
                self.all_along.search(
                    &table.arriving,
                    self.root,
                    times,
                    table.lengths.max - 1,
                    self.steps / 4,
                    meter,
                )?;
                (&mut self.later_half, self.start_time.midpoint(self.deadline))
            }
        };
        ways.search(
            &table.arriving,
            self.root,
            after..=self.deadline,
            table.lengths.max - 1,
            2 * self.steps,
            meter,
        )
    }

    fn look_back_from_through(&mut self, table: &Timetable, meter: &mut Meter) -> Step<()> {
        let Some(&(vertex, _)) = table.through.as_ref().filter(|through| through.0 != self.root) else {
            return Ok(());
        };
        let ways = self.by_way_of.get_or_insert_with(|| Departures::new(self.is_on_path.len()));
        if ways.is_complete() {
            return Ok(());
        }
        let times = self.start_time..=self.all_along.latest(vertex).next_down();
        ways.search(&table.arriving, vertex, times, table.lengths.max - 1, 2 * self.steps, meter)
    }
}
