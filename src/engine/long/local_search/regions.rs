//! Large neighbourhood search: lengthens a cycle by solving one small region after another exactly.
//!
//! A region is a ball of vertices. Outside it the cycle stays as it is, so each of its segments there is replaced by a
//! short chain. The result often has small treewidth even if the graph does not, and the tables find its longest cycle.
//! The regions grow while that is cheap, and shrink when it is not.

use super::area::Area;
use crate::engine::tables::{PieceTables, Question, Status, Task};
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::random::Random;
use crate::search::{Halt, Meter, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

const MIN_SIZE: usize = 16;
const MAX_SIZE: usize = 1 << 13;

/// The budget for the tables of a region, for each of its vertices.
const STEPS_PER_VERTEX: u64 = 6000;

/// Multiples of that budget. The tables are begun if their estimated cost is within `REACH`, since pruning makes them
/// cheaper. If it is within `HORIZON`, a better decomposition is sought.
const REACH: f64 = 4.0;
const HORIZON: f64 = 64.0;

/// A segment outside the ball keeps at most this many vertices, enough that the best cycle seldom drops it.
const MAX_CHAIN: usize = 12;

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
    while meter.spent() < end && cycle.len() < area.wanted.max && area.distance(cycle.len()) > 0 {
        *size = (*size).clamp(MIN_SIZE, MAX_SIZE).min(area.piece.len());
        let center = cycle[random.below(cycle.len())];
        let region = Region::around(area, cycle, center, *size, &mut numbers, random, meter)?;
        let allowance = (STEPS_PER_VERTEX * *size as u64).min(budget);
        match meter.within(4 * allowance, |meter| region.longest_cycle(allowance, meter)) {
            Ok(Some(Some(found))) => {
                let found = region.lift(&found, cycle);
                let keeps_pin = area.pin.is_none_or(|pin| found.contains(&pin));
                if keeps_pin && (cycle.len()..=area.wanted.max).contains(&found.len()) {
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
        let mut stands_for = Vec::new();
        for (&at, &next) in inside.iter().zip(inside.iter().cycle().skip(1)) {
            let (gap, mut last) = ((next + cycle.len() - at - 1) % cycle.len(), number(cycle[at]));
            for link in 1..=gap.min(MAX_CHAIN) {
                let added = (ball.len() + stands_for.len()) as Vertex;
                stands_for.push((at + link, if link == MAX_CHAIN { gap - MAX_CHAIN + 1 } else { 1 }));
                edges.push((std::mem::replace(&mut last, added), added));
            }
            edges.push((last, number(cycle[next])));
        }
        ball.iter().for_each(|&vertex| numbers[area.local(vertex)] = OUTSIDE);
        meter.tick(cycle.len() + 8 * edges.len())?;
        let adjacency = Adjacency::from_edges(ball.len() + stands_for.len(), adjacency.is_directed(), &edges);
        Ok(Self { adjacency, ball, length: inside.len() + stands_for.len(), stands_for })
    }

    /// `None` if the tables are too costly for `allowance` steps.
    fn longest_cycle(&self, allowance: u64, meter: &mut Meter) -> Step<Found> {
        let spec = CycleSpec::anywhere(Lengths::between(self.length, self.adjacency.vertex_count()));
        let core = Core::of(&self.adjacency, spec, meter)?;
        let piece = core.pieces.len() - 1;
        let question = Question::about_all(Task::Find(Goal::Longest), &core, piece, spec);
        let mut tables = PieceTables::new(&core, piece, question, meter.control(), meter)?;
        if tables.cost() > HORIZON * allowance as f64 {
            return Ok(None);
        }
        let mut steps_left = allowance;
        let status = tables.advance(&core, &mut steps_left, REACH * allowance as f64, meter)?;
        Ok(tables
            .cycle
            .filter(|found| status == Status::Answered || found.len() > self.length)
            .map(|found| core.lift(found)))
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
