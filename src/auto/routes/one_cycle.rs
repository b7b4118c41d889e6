//! One cycle: the shortest, the longest, or any of some lengths.

use crate::algorithm::yuster_zwick;
use crate::auto::girth;
use crate::auto::known::Wanted;
use crate::auto::schedule::turns;
use crate::auto::strategy::Knowledge;
use crate::auto::sweep::{Allowance, Swept, sweep};
use crate::engine::fixed_length::half_paths::HalfPaths;
use crate::engine::fixed_length::quick_look::LOOK_STEPS;
use crate::query::findings::Findings;
use crate::query::request::Want;
use crate::query::{Goal, Lengths};
use crate::search::parallel::Window;
use crate::search::{Halt, Meter, Method, Problem, Step, decline_unless};
use crate::structure::core::Core;

/// For each vertex, the steps that half-paths get at one root in the search for a shortest even cycle.
const HALF_PATH_STEPS: u64 = 16;

pub(crate) fn in_turns(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (Want::One(goal), 1) = (problem.want(), problem.lengths.step()) else { return Err(Halt::Declined) };
    turns::find(
        &mut Wanted::cycle(
            problem.graph(),
            problem.cycles(),
            goal,
            &mut findings.best.found,
            meter.control(),
        ),
        meter,
    )
}

pub(crate) fn shortest_odd(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    decline_unless(problem.lengths.step() == 2 && problem.lengths.min == 3)?;
    girth::odd_girth(problem.graph(), Window::of(problem.lengths), &mut findings.best.found, meter)
}

pub(crate) fn any_even(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let every_even = Lengths::EVEN.at_least(4).at_most(problem.graph().vertex_count());
    decline_unless(!problem.graph().is_directed() && problem.lengths == every_even)?;
    meter.control().note_method(Method::YusterZwick);
    findings.best.found = yuster_zwick::any_even_cycle(problem.graph(), meter)?;
    Ok(())
}

pub(crate) fn shortest_even(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    any_even(problem, findings, meter)?;
    let (adjacency, spec, best) = (problem.graph(), problem.cycles(), &mut findings.best.found);
    let Some(length) = best.as_ref().map(Vec::len) else { return Ok(()) };
    let mut wanted = Wanted::cycle(
        adjacency,
        spec.with_lengths(spec.lengths.at_most(length - 1)),
        Goal::Shortest,
        best,
        meter.control(),
    );
    start_from_shortest(&mut wanted, meter)?;
    if wanted.is_complete()
        || meter.control().is_on("even-by-half-paths") && by_half_paths(&mut wanted, meter)?
    {
        return Ok(());
    }
    meter.control().note_method(Method::YusterZwick);
    yuster_zwick::shortest_even_cycle(adjacency, Window::of(wanted.lengths()), wanted.best, meter)
}

/// A shortest cycle of either parity is the answer, or else bounds it from below.
fn start_from_shortest(wanted: &mut Wanted, meter: &mut Meter) -> Step<()> {
    if wanted.is_complete() {
        return Ok(());
    }
    let (lengths, mut found) = (wanted.lengths(), None);
    let any_parity = Lengths::between(wanted.graph.least_cycle_length(), lengths.max);
    girth::shortest(wanted.graph, wanted.spec.with_lengths(any_parity), &mut found, meter)?;
    wanted.spec.lengths = lengths.at_least(found.as_ref().map_or(lengths.max + 1, Vec::len));
    found.map(|cycle| wanted.offer(cycle));
    Ok(())
}

/// Unlike Yuster and Zwick's search, this may delete each root when done. Short of an even cycle, half-paths are
/// nearly always as few as the vertices they reach; where they are not, it gives up and returns false.
fn by_half_paths(wanted: &mut Wanted, meter: &mut Meter) -> Step<bool> {
    let control = meter.control();
    control.note_method(Method::HalfPaths);
    let core = Core::of(wanted.graph, wanted.spec, meter)?;
    let each = HALF_PATH_STEPS * core.adjacency().vertex_count() as u64 + LOOK_STEPS;
    let (mut open, allowance) = (core.roots.clone(), Allowance { each, total: u64::MAX });
    while !wanted.is_complete() {
        let (lengths, new_paths) = (wanted.lengths(), || HalfPaths::new(core.adjacency(), control));
        match sweep(&mut open, allowance, meter, new_paths, |paths, root, meter| {
            paths.cycle_from(root, lengths, meter)
        })? {
            Swept::Found(cycle) => wanted.offer(core.lift(cycle)),
            _ => return Ok(open.is_empty()),
        };
    }
    Ok(true)
}

/// A shortest cycle of all, and if that has no wanted length, lengths in windows that double. Short cycles are far cheaper
/// to find and to rule out.
pub(crate) fn in_windows(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let Want::One(goal @ (Goal::Any | Goal::Shortest)) = problem.want() else { return Err(Halt::Declined) };
    let mut wanted =
        Wanted::cycle(problem.graph(), problem.cycles(), goal, &mut findings.best.found, meter.control());
    // No window has every length, so the searches for cycles of any greater length do not apply.
    wanted.is_open_ended = false;
    start_from_shortest(&mut wanted, meter)?;
    let mut rest = wanted.lengths();
    while wanted.best.is_none() && !rest.is_empty() {
        let window = rest.at_most(2 * rest.min);
        wanted.spec.lengths = window;
        turns::find(&mut wanted, meter)?;
        rest = rest.at_least(window.max + 1);
    }
    Ok(())
}
