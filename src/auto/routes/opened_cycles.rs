//! A path whose ends are both free is sought beside the cycles of the graph, since a cycle less an edge is a path.
//!
//! Cycles are the easier question: they keep to one piece, have tighter bounds, and need narrower tables. The two
//! schedules take rounds in turn. The cycles have nearly all the time while they promise to beat the path, and half
//! otherwise. They drop out once none can be long enough.

use crate::auto::known::{PathQuestion, Roots, Wanted};
use crate::auto::schedule::turns;
use crate::auto::strategy::{Knowledge, Rounds};
use crate::engine::long::local_search::tails;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The rounds by which the paths are behind while the cycles lead.
const BEHIND: u64 = 2;

/// Plays `paths` to the end.
pub(crate) fn play_beside_cycles(paths: &mut Rounds<Roots>, meter: &mut Meter) -> Step<()> {
    paths.play_up_to(1, meter)?;
    // The search of one piece of a graph is soon cut short, and would only pay for preparing twice.
    let is_whole_and_free =
        |path: &PathQuestion| path.longest_within.is_some() && path.spec.starts.or(path.spec.ends).is_none();
    if let Some(path) = paths.known.wanted.path.filter(is_whole_and_free)
        && turns::is_long(paths.known)
        && !paths.known.is_complete()
        && !of_use(path, paths.known).is_empty()
        && meter.control().is_on("opened-cycles")
    {
        seek_cycles(path, paths, meter)?;
    }
    paths.play_up_to(u64::MAX, meter)
}

/// Until the cycles or the paths are complete.
fn seek_cycles(path: PathQuestion, paths: &mut Rounds<Roots>, meter: &mut Meter) -> Step<()> {
    let Wanted { goal, control, .. } = *paths.known.wanted;
    // Asked just as `Longest` is, the search takes the same steps and meets the same cycles.
    let lengths = if goal == Goal::Longest { every_length(path) } else { of_use(path, paths.known) };
    let (spec, mut best) = (CycleSpec::anywhere(lengths), None);
    let mut wanted =
        Wanted { shows_progress: false, ..Wanted::cycle(path.graph, spec, goal, &mut best, control) };
    let end = turns::find_by(&mut wanted, meter, |cycles, meter| alternate(path, paths, cycles, meter));
    let Some(cycle) = best else { return end };
    // Also after a halt.
    paths.known.wanted.offer(path.apex.cycle_of(cycle.clone()));
    if paths.known.is_complete() {
        return Ok(());
    }
    end?;
    hand_over(path, cycle, paths.known, meter)
}

fn alternate(
    path: PathQuestion,
    paths: &mut Rounds<Roots>,
    cycles: &mut Rounds<Roots>,
    meter: &mut Meter,
) -> Step<()> {
    while !paths.known.is_complete() && cycles.known.wanted.lengths().max >= of_use(path, paths.known).min {
        let (before, played) = (cycles.known.longest_length(), cycles.next_turn().round + 1);
        cycles.play_up_to(played, meter)?;
        if cycles.known.is_complete() {
            break;
        }
        let after = cycles.known.longest_length();
        if let Some(cycle) = cycles.known.longest.clone().filter(|_| after > before) {
            hand_over(path, cycles.known.core.lift(cycle), paths.known, meter)?;
        }
        // One more such gain would beat the path.
        let cycles_lead = after > before && 2 * after - before >= of_use(path, paths.known).min;
        paths.play_up_to(if cycles_lead { played.saturating_sub(BEHIND) } else { played }, meter)?;
    }
    Ok(())
}

/// The lengths of the cycles that open into a wanted path.
fn of_use(path: PathQuestion, paths: &Roots) -> Lengths {
    let least = paths.wanted.lengths().min + 1 - path.apex.added_edges();
    every_length(path).at_least(least)
}

fn every_length(path: PathQuestion) -> Lengths {
    Lengths::between(path.graph.least_cycle_length(), path.graph.vertex_count())
}

/// Opens `cycle`, for the local search to go on with.
fn hand_over(path: PathQuestion, cycle: Vec<Vertex>, paths: &mut Roots, meter: &mut Meter) -> Step<()> {
    let opened =
        if paths.wanted.goal == Goal::Longest { tails::open(path.graph, cycle, meter)? } else { cycle };
    let cycle = path.apex.cycle_of(opened);
    paths.wanted.offer(cycle.clone());
    if let Some(cycle) = paths.core.lower(&cycle).filter(|_| !paths.is_complete()) {
        paths.offer(cycle);
    }
    if paths.is_complete() { Ok(()) } else { paths.close_ruled_out(meter) }
}
