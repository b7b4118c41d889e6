//! Pruned backtracking.

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::walker::{SHARES, Walker};
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::{AtLeast, Between, CycleSpec, Exactly, PathOfLength, Through, WithEnds};
use crate::search::{Meter, Method, Problem, Step, parallel};
use crate::structure::apex::Apex;
use crate::structure::core::Core;

/// Cycles and paths of given lengths, by trying simple paths and backing out of those that cannot succeed.
///
/// This is the textbook search, and follows no one paper. A path is given up when it is too far from its root,
/// when no walk of the right length leads back, or when it has cut itself off from the root or from too many
/// vertices. The last two tests are made only as often as fruitless steps pay for them.
///
/// # Cost
/// O(n·dᵏ) time in the worst case, where d is the greatest degree, spread over the threads. Memory
/// is linear in the graph, and there is no limit on the length. It is often the quickest way to find a cycle, but
/// around vertices of high degree it can take for ever to show that there is none.
///
/// ```
/// use cyclefind::{UnGraph, algorithm::Backtracking, query::Exactly};
///
/// // A wheel: a ring of 9, and a hub.
/// let wheel = UnGraph::from_edges((0..9).flat_map(|i| [(i, (i + 1) % 9), (i, 9)]))?;
/// let cycle = wheel.search(Exactly(7)).using(Backtracking).run()?.into_proved()?.unwrap();
/// assert_eq!(cycle.len(), 7);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Backtracking;

answers!(Backtracking for any: Exactly, Between, AtLeast, Through<Exactly>, Through<Between>, Through<AtLeast>, PathOfLength, WithEnds<PathOfLength>);

impl Solver for Backtracking {
    fn method(&self) -> Method {
        Method::Backtracking
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        findings.best.found = if problem.request.is_about_cycles() {
            any_cycle(problem.graph(), problem.cycles(), meter)?
        } else {
            let apex = Apex::of(problem.graph(), problem.paths(), meter)?;
            any_cycle(&apex.adjacency, apex.spec, meter)?.map(|cycle| apex.path_of(cycle))
        };
        Ok(())
    }
}

fn any_cycle(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    let core = Core::of(adjacency, spec, meter)?;
    let search = |shares: usize, meter: &mut Meter| {
        parallel::first(
            meter,
            core.roots.len() * shares,
            || Walker::new(&core),
            |walker, index, meter| {
                let share = (shares > 1).then_some(index % shares);
                walker.cycle_from(&core, core.roots[index / shares], share, spec.lengths, meter)
            },
        )
    };
    // A few roots cannot keep the threads busy. Each share repeats the set-up, so splitting waits until that is little.
    let cycle = if core.roots.len() > SHARES {
        search(1, meter)?
    } else {
        let patience = (4 * SHARES * core.adjacency().arc_count()) as u64 + (1 << 20);
        meter.within(patience, |meter| search(1, meter))?.map_or_else(|| search(SHARES, meter), Ok)?
    };
    Ok(cycle.map(|cycle| core.lift(cycle)))
}
