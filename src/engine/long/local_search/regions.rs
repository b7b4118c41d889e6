//! Large neighbourhood search: improves a cycle by solving one small region after another exactly.
//!
//! A region is a ball of vertices. Outside it the cycle stays as it is, so each of its segments there is replaced by a
//! short chain. The result often has small treewidth even if the graph does not, and the tables find its best cycle.
//! The regions grow while that is cheap, and shrink when it is not.

use super::area::Area;
use crate::engine::tables::{PieceTables, Question, Status, Task};
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::random::Random;
use crate::search::{Halt, Meter, Step};
use crate::structure::core::Core;
use crate::structure::gains::Gains;
use crate::vertex::Vertex;

const MIN_SIZE: usize = 16;
const MAX_SIZE: usize = 1 << 13;

/// The budget for the tables of a region, for each of its vertices.
const STEPS_PER_VERTEX: u64 = 6000;

/// Multiples of that budget. The tables are begun if their estimated cost is within `REACH`, since pruning makes them
/// cheaper. If it is within `HORIZON`, a better decomposition is sought.
const REACH: f64 = 4.0;
const HORIZON: f64 = 64.0;

/// A segment outside the ball keeps at most this many vertices, enough that the longest cycle seldom drops it.
const MAX_CHAIN: usize = 12;

/// With gains, its arcs carry all of its gain. So it keeps only enough not to make a loop or parallel edges.
const MAX_CHAIN_WITH_GAINS: usize = 2;

/// The adjacency lists of vertices of higher degree are ignored, both to grow a ball and to collect its edges.
const MAX_DEGREE: usize = 32;

const OUTSIDE: u32 = u32::MAX;

/// Goes on for about `budget` steps, or until the length is wanted. `size` is that of the next region.
pub(super) fn solve_regions(
    area: &Area,
    cycle: &mut Vec<Vertex>,
    size: &mut usize,
    budget: u64,
    random: &mut Random,
    meter: &mut Meter,
) -> Step<()> {
    let (end, mut numbers) = (meter.spent().saturating_add(budget), vec![OUTSIDE; area.piece.len()]);
    let may_gain =
        |length: usize| area.gains.is_some() || length < area.wanted.max && !area.is_enough(length);
    while meter.spent() < end && may_gain(cycle.len()) {
        *size = (*size).clamp(MIN_SIZE, MAX_SIZE).min(area.piece.len());
        let center = cycle[random.below(cycle.len())];
        let region = Region::around(area, cycle, center, *size, &mut numbers, random, meter)?;
        let allowance = (STEPS_PER_VERTEX * *size as u64).min(budget);
        match meter.within(4 * allowance, |meter| region.best_cycle(area, cycle, allowance, meter)) {
            Ok(Some(Some(found))) => {
                let found = region.lift(&found, cycle);
                let keeps_pin = area.pin.is_none_or(|pin| found.contains(&pin));
                let least = if area.gains.is_some() { 0 } else { cycle.len() };
                if keeps_pin && (least..=area.wanted.max).contains(&found.len()) {
                    *cycle = found;
                }
                *size += *size / 16;
            }
            Ok(_) | Err(Halt::OutOfMemory) => *size -= *size / 6,
            Err(halt) => return Err(halt),
        }
    }
    Ok(())
}

/// A small graph whose first vertices are the ball, and whose others are the chains for the rest of the cycle.
struct Region {
    adjacency: Adjacency,
    ball: Vec<Vertex>,
    /// For each vertex of a chain: the position on the cycle of the first that it stands for, and their number.
    stands_for: Vec<(usize, usize)>,
    /// The length of the current cycle in this graph.
    length: usize,
}

impl Region {
    /// The region around `center`. `numbers` is scratch space, which is all `OUTSIDE` before and after.
    fn around(
        area: &Area,
        cycle: &[Vertex],
        center: Vertex,
        size: usize,
        numbers: &mut [u32],
        random: &mut Random,
        meter: &mut Meter,
    ) -> Step<Self> {
        let adjacency = area.adjacency;
        let unless_many = |list: &'_ [Vertex]| if list.len() > MAX_DEGREE { 0 } else { list.len() };
        let (mut ball, mut front, mut edges) = (vec![center], vec![center], Vec::new());
        numbers[area.local(center)] = 0;
        while ball.len() < size && !front.is_empty() {
            let vertex = front.swap_remove(random.below(front.len()));
            for list in [adjacency.successors(vertex), adjacency.predecessors(vertex)] {
                for &next in &list[..unless_many(list)] {
                    if numbers[area.local(next)] == OUTSIDE {
                        numbers[area.local(next)] = ball.len() as u32;
                        ball.push(next);
                        front.push(next);
                    }
                }
            }
        }
        let number = |vertex: Vertex| numbers[area.local(vertex)];
        for (own, &vertex) in (0..).zip(&ball) {
            let [heads, tails] = [adjacency.successors(vertex), adjacency.predecessors(vertex)].map(|list| {
                list[..unless_many(list)].iter().map(|&next| number(next)).filter(|&next| next != OUTSIDE)
            });
            edges.extend(heads.map(|head| (own, head)).chain(tails.map(|tail| (tail, own))));
        }
        let inside: Vec<_> = (0..cycle.len()).filter(|&at| number(cycle[at]) != OUTSIDE).collect();
        let (mut stands_for, max_chain) =
            (Vec::new(), if area.gains.is_some() { MAX_CHAIN_WITH_GAINS } else { MAX_CHAIN });
        for (&at, &next) in inside.iter().zip(inside.iter().cycle().skip(1)) {
            let (gap, mut last) = ((next + cycle.len() - at - 1) % cycle.len(), number(cycle[at]));
            for link in 1..=gap.min(max_chain) {
                let added = (ball.len() + stands_for.len()) as Vertex;
                stands_for.push((at + link, if link == max_chain { gap - max_chain + 1 } else { 1 }));
                edges.push((std::mem::replace(&mut last, added), added));
            }
            edges.push((last, number(cycle[next])));
        }
        ball.iter().for_each(|&vertex| numbers[area.local(vertex)] = OUTSIDE);
        meter.tick(cycle.len() + 8 * edges.len())?;
        let adjacency = Adjacency::from_edges(ball.len() + stands_for.len(), adjacency.is_directed(), &edges);
        Ok(Self { adjacency, ball, length: inside.len() + stands_for.len(), stands_for })
    }

    /// One that is no worse than `cycle`, or `None` if the tables are too costly for `allowance` steps.
    fn best_cycle(&self, area: &Area, cycle: &[Vertex], allowance: u64, meter: &mut Meter) -> Step<Found> {
        let least_length = if area.gains.is_some() { 0 } else { self.length };
        let spec = CycleSpec::anywhere(Lengths::between(least_length, self.adjacency.vertex_count()));
        let core = Core::of(&self.adjacency, spec, meter)?;
        let (piece, mut task, mut gains) = (core.pieces.len() - 1, Task::Find(Goal::Longest), None);
        if let Some(whole) = area.gains {
            let gain = |from, to| {
                let [from, to] = [from, to].map(|end: Vertex| core.subgraph.original[end as usize]);
                self.gain_of(whole, cycle, from, to)
            };
            meter.tick(12 * cycle.len())?;
            (task, gains) =
                (Task::Gain(whole.of_cycle(cycle)), Some(Gains::of(core.adjacency(), &gain, meter)?));
        }
        let question = Question::about_all(task, &core, piece, spec);
        let mut tables = PieceTables::new(&core, piece, gains.as_ref(), question, meter.control(), meter)?;
        if tables.cost() > HORIZON * allowance as f64 {
            return Ok(None);
        }
        let mut steps_left = allowance;
        let status = tables.advance(&core, &mut steps_left, REACH * allowance as f64, meter)?;
        Ok(tables
            .cycle
            .filter(|found| status == Status::Answered || gains.is_some() || found.len() > self.length)
            .map(|found| core.lift(found)))
    }

    /// The gain of an arc here. Along a chain, it has the gain of all that its head stands for.
    fn gain_of(&self, whole: &Gains, cycle: &[Vertex], from: Vertex, to: Vertex) -> i64 {
        let at = |position: usize| cycle[position % cycle.len()];
        let part = |vertex: Vertex| Some(self.stands_for[(vertex as usize).checked_sub(self.ball.len())?]);
        let last_of = |vertex| {
            part(vertex).map_or_else(|| self.ball[vertex as usize], |(first, count)| at(first + count - 1))
        };
        // The arc follows the cycle if it ends where that goes on from the chain.
        let runs_forwards = match (part(from), part(to)) {
            (_, Some((first, _))) => last_of(from) == at(first + cycle.len() - 1),
            (Some((first, count)), None) => last_of(to) == at(first + count),
            (None, None) => true,
        };
        let (from, to) = if runs_forwards { (from, to) } else { (to, from) };
        match part(to) {
            Some((first, count)) => (first..first + count)
                .map(|position| whole.of_arc(at(position + cycle.len() - 1), at(position)))
                .sum(),
            None => whole.of_arc(last_of(from), last_of(to)),
        }
    }

    /// The cycle of the whole graph that `found` stands for.
    fn lift(&self, found: &[Vertex], cycle: &[Vertex]) -> Vec<Vertex> {
        let mut lifted = Vec::with_capacity(cycle.len() + self.ball.len());
        for (&previous, &vertex) in found.iter().cycle().skip(found.len() - 1).zip(found) {
            let Some(index) = (vertex as usize).checked_sub(self.ball.len()) else {
                lifted.push(self.ball[vertex as usize]);
                continue;
            };
            let ((first, count), before) = (self.stands_for[index], lifted.len());
            lifted.extend((first..first + count).map(|at| cycle[at % cycle.len()]));
            // The last vertex of a chain may stand for several, which are reversed if the chain is walked backwards.
            if previous + 1 != vertex {
                lifted[before..].reverse();
            }
        }
        lifted
    }
}
