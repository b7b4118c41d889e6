//! A feedback arc set of least weight, which is the set of backward arcs in the best order of the vertices.
//!
//! The `kernel` leaves strong components. In each, `annealing` looks for good orders, while `branching` raises a lower bound and in
//! the end proves one. They take turns side by side, and share the best order between turns.

mod annealing;
mod branching;
mod digraph;
mod kernel;
mod relaxation;

use annealing::Annealing;
use branching::Branching;
pub(crate) use digraph::{Order, WeightedDigraph};
use kernel::Kernel;

use crate::search::random::Random;
use crate::search::{Meter, Method, Step, parallel};

/// The steps of the first turn for each arc, and the most that a turn grows to unless the first was longer.
const FIRST_TURN: u64 = 256;
const LONGEST_TURN: u64 = 1 << 23;

/// The search in one strong component.
struct Part<'k> {
    best: Order,
    annealing: Annealing<'k>,
    branching: Branching<'k>,
    turn: u64,
}

/// Improves `best` until it is optimal. `note_bound` is told of weights that no order is below.
pub(crate) fn search(
    graph: &WeightedDigraph,
    best: &mut Order,
    note_bound: &dyn Fn(i64),
    meter: &mut Meter,
) -> Step<()> {
    let (kernel, control) = (Kernel::of(graph, meter)?, meter.control());
    if !kernel.parts.is_empty() {
        control.note_method(Method::BranchAndCut);
    }
    let mut parts = Vec::new();
    for (stream, graph) in (0..).zip(&kernel.parts) {
        let (mut best, random) = (
            graph.greedy_order(&|arc| graph.weights[arc], true, meter)?,
            Random::new(control.seed(), stream),
        );
        best.offer(graph.order_by_distance(0, &|_| 1.0, meter)?);
        let turn = FIRST_TURN * graph.weights.len() as u64;
        parts.push(Part {
            annealing: Annealing::new(graph, random),
            branching: Branching::new(graph, control),
            best,
            turn,
        });
    }
    let mut end = Ok(());
    loop {
        let bound = kernel.weight + parts.iter().map(|part| part.branching.bound).sum::<i64>();
        note_bound(bound);
        if end.is_err() || parts.iter().all(Part::is_proved) {
            break;
        }
        end = parts.iter_mut().filter(|part| !part.is_proved()).try_for_each(|part| part.take_turn(meter));
    }
    best.offer(Order::of(graph, kernel.lift(&mut parts.iter().map(|part| &part.best.vertices[..]))));
    end
}

impl Part<'_> {
    fn is_proved(&self) -> bool {
        self.branching.bound >= self.best.weight
    }

    fn take_turn(&mut self, meter: &mut Meter) -> Step<()> {
        let Self { best, annealing, branching, turn } = self;
        let ([mut annealed, mut rounded], [mut annealing_steps, mut branching_steps]) =
            ([best.clone(), best.clone()], [*turn; 2]);
        let end = parallel::both(
            meter,
            &mut |meter| {
                spend(&mut branching_steps, meter, &mut |meter| branching.advance(&mut rounded, meter))
            },
            &mut |meter| {
                spend(&mut annealing_steps, meter, &mut |meter| {
                    annealing.sweep(&mut annealed, meter).map(|()| true)
                })
            },
        );
        best.offer(annealed);
        best.offer(rounded);
        *turn = (2 * *turn).min(LONGEST_TURN).max(*turn);
        end
    }
}

/// Repeats `work` until it gives false or the steps are spent. After an interruption it goes on with what is left.
fn spend(steps: &mut u64, meter: &mut Meter, work: &mut dyn FnMut(&mut Meter) -> Step<bool>) -> Step<()> {
    while *steps > 0 {
        let before = meter.spent();
        let has_more = work(meter)?;
        *steps = if has_more { steps.saturating_sub(meter.spent() - before) } else { 0 };
    }
    Ok(())
}
