//! Even and odd cycles.

use super::known::Wanted;
use super::schedule;
use super::shortest::{odd_girth, shortest};
use super::strategy::Knowledge;
use super::sweep::{Allowance, Swept, sweep};
use crate::algorithm::yuster_zwick;
use crate::engine::fixed_length::half_paths::HalfPaths;
use crate::engine::fixed_length::quick_look::LOOK_STEPS;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::driver::Found;
use crate::search::parallel::Window;
use crate::search::{Meter, Method, Step};
use crate::structure::core::Core;

pub(super) fn shortest_odd(
    adjacency: &Adjacency,
    spec: CycleSpec,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    match spec.through {
        None => odd_girth(adjacency, Window::of(spec.lengths), best, meter),
        Some(_) => in_windows(adjacency, spec, Goal::Shortest, best, meter),
    }
}

pub(super) fn any_even(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    if adjacency.is_directed() || spec.through.is_some() {
        let mut found = None;
        return in_windows(adjacency, spec, Goal::Any, &mut found, meter).map(|()| found);
    }
    meter.control().note_method(Method::YusterZwick);
    yuster_zwick::any_even_cycle(adjacency, meter)
}

pub(super) fn shortest_even(
    adjacency: &Adjacency,
    spec: CycleSpec,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    if adjacency.is_directed() || spec.through.is_some() {
        return in_windows(adjacency, spec, Goal::Shortest, best, meter);
    }
    *best = any_even(adjacency, spec, meter)?;
    let Some(length) = best.as_ref().map(Vec::len) else { return Ok(()) };
    let mut wanted = Wanted::cycle(
        adjacency,
        spec.with_lengths(spec.lengths.at_most(length - 1)),
        Goal::Shortest,
        best,
        meter.control(),
    );
    start_from_shortest(&mut wanted, meter)?;
    if wanted.is_complete() || by_half_paths(&mut wanted, meter)? {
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
    shortest(wanted.graph, wanted.spec.with_lengths(any_parity), &mut found, meter)?;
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
    let each = 16 * core.adjacency().vertex_count() as u64 + LOOK_STEPS;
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

/// For the parity questions that no polynomial search here answers: lengths in windows that double, since short
/// cycles are far cheaper to find and to rule out.
fn in_windows(
    adjacency: &Adjacency,
    spec: CycleSpec,
    goal: Goal,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let mut wanted = Wanted::cycle(adjacency, spec, goal, best, meter.control());
    start_from_shortest(&mut wanted, meter)?;
    let mut rest = wanted.lengths();
    while wanted.best.is_none() && !rest.is_empty() {
        let window = rest.at_most(2 * rest.min);
        wanted.spec.lengths = window;
        schedule::find(&mut wanted, meter)?;
        rest = rest.at_least(window.max + 1);
    }
    Ok(())
}
