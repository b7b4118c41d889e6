//! The same walk in one tight loop, for the common case that a limit on weight is the only condition left.
//!
//! The loop moves cursors over the sorted ways that `RestBound` keeps. At anything that needs more care it stops, and leaves the
//! path and the pending moves as the general walk would have them.

use super::ConditionalWalker;
use super::plan::Plan;
use super::sums::Sum;
use super::trail::{Frame, Move, Trail};
use crate::error::Error;
use crate::query::answers::Counts;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The loop stops after so many steps without a cycle, for the test for a dead end, and after 32 times as many in any case.
const PATIENCE: usize = if cfg!(test) { 8 } else { 512 };

/// A vertex of the path, and its ways that are yet to be tried.
#[derive(Clone, Copy)]
pub(super) struct Level {
    /// Of the path up to here.
    weight: f64,
    vertex: Vertex,
    next: u32,
    end: u32,
    /// As in a `Frame`.
    closers: u32,
}

impl ConditionalWalker {
    /// Takes the place of `expand`, unless it gives false. A count tallies the cycles that are clear of the limit on its way.
    #[inline]
    pub(super) fn descend_by_weight(&mut self, plan: &Plan, meter: &mut Meter) -> Step<bool> {
        if !(plan.limits_only_weight && self.trail.is_settled()) {
            return Ok(false);
        }
        let (depth, vertex, sums) = (self.trail.path.len(), self.trail.tip(), &self.sums[0]);
        let Some((next, end)) = sums.rest.kept_ways(vertex, self.trail.edges_left()) else {
            return Ok(false);
        };
        if sums.rest.has_slack(&plan.limits[0].core) {
            return Ok(false);
        }
        let (weight, closers) = (sums.up_to[depth - 1].weight, self.trail.frames[depth - 1].closers);
        let (steps, last_cycle) = self.run(plan, Level { weight, vertex, next, end, closers });
        self.hand_back(plan);
        self.pruning.walked += last_cycle as u64;
        if last_cycle > 0 {
            self.pruning.note_cycle();
            (self.alive, self.has_tally) = (self.alive.max(depth - 1), true);
        }
        self.pruning.walked += (steps - last_cycle) as u64;
        meter.tick(steps).map(|()| true)
    }

    /// Returns its steps, and those up to the last cycle that it tallied. It leaves the rest in `levels`.
    #[inline(never)]
    fn run(&mut self, plan: &Plan, mut level: Level) -> (usize, usize) {
        let Self { trail, levels, tally, sums, detours, .. } = self;
        let (rest, bound, root, max) = (&sums[0].rest, sums[0].limit, trail.root(), trail.lengths.max);
        let (ways, base, is_length_free) = (rest.kept(), trail.path.len(), max >= trail.places.len());
        let around_path = detours.as_ref().and_then(|detours| detours.distances(self.unchanged));
        let (mut depth, mut steps, mut last_cycle) = (base, 4, 0);
        loop {
            let in_reach = ways[..level.end as usize]
                .get(level.next as usize)
                .filter(|way| level.weight + way.lower_bound < bound);
            let Some(way) = in_reach else {
                let Some(before) = levels.pop() else { return (steps, last_cycle) };
                trail.places[level.vertex as usize] = 0;
                (level, depth) = (before, depth - 1);
                continue;
            };
            let (vertex, weight) = (way.next, level.weight + way.weight);
            steps += 2;
            if vertex == root {
                match close(plan, trail, tally, level.vertex, depth, weight, bound) {
                    Closing::Unwanted => {}
                    Closing::Tallied => last_cycle = steps,
                    Closing::NeedsGeneralWalk => break,
                }
            } else if trail.places[vertex as usize] == 0
                && level.closers > 0
                && (is_length_free || trail.near_root.least_distance(vertex).max(1) <= max - depth)
                && around_path.is_none_or(|search| weight + search.distance(vertex) < bound)
            {
                let is_patient = steps < (last_cycle + PATIENCE).min(32 * PATIENCE);
                let Some((next, end)) = rest.kept_ways(vertex, max - depth).filter(|_| is_patient) else {
                    break;
                };
                levels.push(Level { next: level.next + 1, ..level });
                let closers = level.closers - u32::from(trail.closes[vertex as usize]);
                (level, depth) = (Level { weight, vertex, next, end, closers }, depth + 1);
                trail.places[vertex as usize] = depth as u32;
                continue;
            }
            level.next += 1;
        }
        levels.push(level);
        (steps, last_cycle)
    }

    /// Turns the `levels` into the path and its pending moves.
    fn hand_back(&mut self, plan: &Plan) {
        let Self { trail, levels, pending, sums, .. } = self;
        let (Some(sums), mut arc) = (sums.first_mut(), None) else { return };
        for Level { weight, vertex, next, end, closers } in levels.drain(..) {
            if let Some(arc) = arc {
                let taken = Move { vertex, depth: trail.path.len() as u32, via: 0, weight: arc };
                sums.up_to.truncate(trail.path.len());
                sums.up_to.push(Sum { weight, unused_negative: 0.0, slack: 0.0 });
                trail.push_settled(Frame { taken, missing: 0, closers, paths: 0 });
            }
            let (ways, options, depth) = (sums.rest.kept(), trail.options(plan), trail.path.len() as u32);
            let untried = &ways[next as usize..end as usize];
            let in_reach = untried.iter().take_while(|way| weight + way.lower_bound < sums.limit).count();
            for way in
                untried[..in_reach].iter().rev().filter(|way| trail.edges_after(way.next, options).is_some())
            {
                pending.push(Move { vertex: way.next, depth, via: 0, weight: way.weight });
            }
            arc = ways.get((next as usize).wrapping_sub(1)).map(|taken| taken.weight);
        }
    }

    /// Moves what the walk has tallied to `counts`, and tells whether there was any.
    pub(crate) fn take_tally(&mut self, plan: &Plan, counts: &mut Counts) -> Result<bool, Error> {
        let has_tally = std::mem::take(&mut self.has_tally);
        for (vertices, count) in self.tally.iter_mut().enumerate().take_while(|_| has_tally) {
            if *count > 0 {
                counts.add(vertices - 2 * usize::from(plan.has_apex), std::mem::take(count))?;
            }
        }
        Ok(has_tally)
    }
}

enum Closing {
    Unwanted,
    Tallied,
    NeedsGeneralWalk,
}

/// Tallies the cycle of this `length` and `weight` that closes at `last`, if it is clear of `bound`.
#[inline(never)] // Inlined, its arithmetic is hoisted to every change of depth.
fn close(
    plan: &Plan,
    trail: &Trail,
    tally: &mut [u64],
    last: Vertex,
    length: usize,
    weight: f64,
    bound: f64,
) -> Closing {
    if !(trail.closes[last as usize] && trail.may_close_at(plan, last, length)) {
        return Closing::Unwanted;
    }
    let is_clear = weight + length as f64 * plan.limits[0].clearance < bound;
    let Some(count) = tally.get_mut(length).filter(|_| is_clear) else { return Closing::NeedsGeneralWalk };
    *count += 1;
    Closing::Tallied
}
