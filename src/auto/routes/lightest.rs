//! The lightest cycle or path: Dijkstra's search where it applies, and otherwise backtracking and Monien's trees in turns.

use crate::algorithm::monien::{LightTrees, MAX_EDGES};
use crate::engine::weights::light_walker::{LightWalker, is_open_ended};
use crate::engine::weights::{dijkstra, labeling};
use crate::query::findings::{Best, Findings};
use crate::search::lightest;
use crate::search::{Halt, Lease, Meter, Method, Problem, Step};
use crate::structure::weighted_core::WeightedCore;

/// The steps of backtracking's first turn at a root. Each further turn is twice as long.
const FIRST_TURN: u64 = 1 << 18;

/// Backtracking gets this many times the steps of the trees, which are there for the worst case.
const BACKTRACKING_SHARE: u64 = 8;

pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (mut core, best) = (WeightedCore::of_problem(problem, meter)?, &mut findings.best);
    let is_open_ended =
        problem.request.is_about_cycles() && is_open_ended(problem.lengths, problem.graph().vertex_count());
    if is_open_ended && meter.control().is_on("dijkstra") {
        labeling::reweight(&mut core, meter)?;
        if core.least_weight >= 0.0 {
            meter.control().note_method(Method::Dijkstra);
            let mut of_any_length = Best::below(best.weight);
            let end = dijkstra::lightest_cycle(&core, &mut of_any_length, meter);
            match &of_any_length.found {
                None => return end,
                Some(cycle) if problem.lengths.contains(cycle.len()) => {
                    *best = of_any_length;
                    return end;
                }
                Some(_) => end?,
            }
        }
    }
    in_turns(&core, best, meter)
}

fn in_turns(core: &WeightedCore, best: &mut Best, meter: &mut Meter) -> Step<()> {
    let control = meter.control();
    control.note_method(Method::Backtracking);
    let new_state = || (LightWalker::new(core), Lease::empty(control));
    lightest::improve(meter, core.roots().len(), best, new_state, |(walker, memory), index, best, meter| {
        walker.start(core, core.roots()[index], core.to_beat(best), memory, meter)?;
        let (mut turn, mut trees, mut has_room) =
            (FIRST_TURN, None, core.greatest_length_asked() <= MAX_EDGES);
        while meter.within(turn, |meter| backtrack(core, walker, best, meter))?.is_none() {
            if let Some(walks) = walker.walks().filter(|_| has_room && control.is_on("light-trees")) {
                let planted = trees.get_or_insert_with(|| LightTrees::new(core, control));
                match meter
                    .within(turn / BACKTRACKING_SHARE, |meter| planted.improve(core, walks, best, meter))
                {
                    Ok(Some(())) => {
                        control.note_method(Method::Monien);
                        break;
                    }
                    Ok(None) => {}
                    Err(Halt::OutOfMemory) => (trees, has_room) = (None, false),
                    Err(halt) => return Err(halt),
                }
            }
            turn = turn.saturating_mul(2);
        }
        Ok(())
    })
}

fn backtrack(core: &WeightedCore, walker: &mut LightWalker, best: &mut Best, meter: &mut Meter) -> Step<()> {
    while let Some((cycle, weight)) = walker.next_cycle(core, core.to_beat(best), meter)? {
        *best = Best::new(weight, core.lift(cycle));
        meter.tick(cycle.len())?;
    }
    Ok(())
}
