//! A cycle through all vertices or nearly all, by branching on edges with constraint propagation.
//!
//! The edges so far are disjoint `paths`. A vertex that has just as many usable edges as it lacks takes them all, one
//! that has its two loses the rest, and no edge may close a path early. In a digraph each vertex lacks one arc on
//! each side. While the length leaves vertices to spare, one that runs out of edges is skipped, and one that has none
//! to spare is guessed to be on the cycle, which sets off the same rules.
//!
//! A bad guess near the start can cost a great deal of work, so the search restarts after a growing number of failures,
//! and the `guide` then branches first on the vertices that failed. A run that finishes is a proof.
//!
//! A run without failures looks at each arc about once, and most random graphs need few more. The worst case is
//! exponential in the vertices, about 2^(n/4) for snarks.

mod guide;
mod paths;

use std::ops::Range;

use guide::Guide;
use multiversion::multiversion;
use multiversion::target::target_cfg_f;
use paths::{End, Paths, Trail};
use smallvec::SmallVec;

use super::rows::{Each, Rows, load, peel};
use crate::engine::tiny::is_left_to_widest;
use crate::engine::word_set::Set;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A longest cycle is sought at only this many of the greatest lengths. With more vertices to spare, little is forced.
pub(crate) const LONGEST_LENGTHS: usize = 6;

/// A run's failure limit is raised once it refutes one of its first this many guesses, since it is then likely to end.
const EARLY_GUESSES: usize = 3;

/// The failures that end the first run, and how that number grows.
const FIRST_PATIENCE: u64 = 16;
const PATIENCE_GROWTH: u64 = 3;

/// A wanted cycle on `vertices`, which no arc may leave, and a longest one if that is the `goal`. It lowers
/// `spec.lengths.max` past the lengths that it rules out, even if it then halts, and `None` proves nothing beyond that.
/// Each `round` has random numbers of its own.
pub(crate) fn cycle(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    spec: &mut CycleSpec,
    goal: Goal,
    round: u64,
    meter: &mut Meter,
) -> Step<Found> {
    sized!(vertices.len(), graph.is_directed(), from_the_top(graph, vertices, spec, goal, round, meter))
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn from_the_top<const W: usize, const SIDES: usize>(
    graph: &Adjacency,
    vertices: Range<Vertex>,
    spec: &mut CycleSpec,
    goal: Goal,
    round: u64,
    meter: &mut Meter,
) -> Step<Found> {
    if const { is_left_to_widest(W, SIDES, target_cfg_f!(target_feature = "avx2")) } {
        return from_the_top::<8, SIDES>(graph, vertices, spec, goal, round, meter);
    }
    let mut rows = [Rows::<W>::filled_with(Set::EMPTY); SIDES];
    meter.tick(load(&mut rows, graph, vertices.clone()))?;
    let through = spec.through.map_or(Set::EMPTY, |vertex| Set::of((vertex - vertices.start) as usize));
    let mut core = Set::below(vertices.len());
    meter.tick(peel(&rows, &mut core, Set::below(vertices.len())))?;
    spec.lengths = spec.lengths.at_most(if (through - core).is_empty() { core.len() } else { 0 });
    if spec.lengths.is_empty() {
        return Ok(None);
    }

    let (mut mates, mut trail) = (Each::filled_with(0), Trail::new());
    (0..64 * W).for_each(|vertex| mates[vertex] = vertex as u16);
    let mut guide = Guide::new(meter.control().seed(), round);
    for _ in 0..LONGEST_LENGTHS {
        let lengths = if goal == Goal::Longest { Lengths::exactly(spec.lengths.max) } else { spec.lengths };
        let mut paths = Paths::new(&mut rows, &mut mates, &mut trail, core, lengths, through);
        if closes(&mut paths, &mut guide, meter)? {
            return Ok(Some(paths.cycle(vertices.start)));
        }
        paths.undo_to(0);
        spec.lengths = spec.lengths.at_most(lengths.min - 1);
        if spec.lengths.is_empty() {
            break;
        }
    }
    Ok(None)
}

/// Whether the paths can be completed to one wanted cycle. If so, `paths` is left holding it.
#[inline(always)]
fn closes<const W: usize, const SIDES: usize>(
    paths: &mut Paths<W, SIDES>,
    guide: &mut Guide<W>,
    meter: &mut Meter,
) -> Step<bool> {
    // Where the guesses stand on the trail. A vertex has at most one about itself and one about its next edge.
    let mut guesses = SmallVec::<[u32; 1024]>::new();
    let (mut patience, mut is_extended, mut failures, mut claimed) = (FIRST_PATIENCE, false, 0, Ok(()));
    loop {
        meter.tick(std::mem::take(&mut paths.steps) * W.div_ceil(4))?;
        let settled = if claimed.is_ok() { paths.settle() } else { claimed };
        let guess = match settled {
            Ok(()) => guide.guess(paths),
            Err(end) => Err(end),
        };
        let claim = match guess {
            Ok(claim) => {
                guesses.push(paths.trail.len() as u32);
                claim
            }
            Err(End::Closed) => return Ok(true),
            Err(End::Stuck(vertex)) => {
                guide.note_failure(vertex);
                failures += 1;
                let Some(last) = guesses.pop() else { return Ok(false) };
                if guesses.len() < EARLY_GUESSES && !is_extended {
                    (patience, is_extended) = (patience.max(failures << (EARLY_GUESSES + 2)), true);
                }
                if failures > patience && !guesses.is_empty() {
                    paths.undo_to(guesses[0] as usize);
                    guesses.clear();
                    guide.start_over();
                    (patience, is_extended, failures, claimed) =
                        (PATIENCE_GROWTH * patience, false, 0, Ok(()));
                    continue;
                }
                let (wrong, _) = paths.trail[last as usize];
                paths.undo_to(last as usize);
                wrong.negated()
            }
        };
        claimed = paths.assume(claim);
    }
}
