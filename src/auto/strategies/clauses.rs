//! Clause learning on each part, by two solvers at once.

use std::sync::{Mutex, PoisonError};

use crate::auto::known::{ByPiece, Parts};
use crate::auto::strategy::{Knowledge, Strategy, Turn, attempt};
use crate::engine::long::clauses::ClauseLearning;
use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Meter, Method, Step, parallel};
use crate::structure::subgraph::Extractor;

/// The time of a solver varies widely with its first choices, so two that differ do much better than one. There are as many on
/// any number of threads, so that runs repeat.
const SOLVERS: usize = 2;

/// A turn is cut into so many slices. If the second solver wins, the first finishes its slice.
const SLICES: u64 = 4;

#[derive(Default)]
pub(crate) struct Clauses {
    /// For the parts that have taken more than a slice.
    solvers: ByPiece<[Mutex<Option<ClauseLearning>>; SOLVERS]>,
}

impl Clauses {
    /// The verdict of the first solver that has one within `budget`.
    fn solve(
        &mut self,
        parts: &Parts,
        part: usize,
        extractor: &mut Extractor,
        budget: u64,
        meter: &mut Meter,
    ) -> Step<Option<Found>> {
        let (members, spec) = (parts.core.pieces[part].clone(), parts.spec_of(part));
        let subgraph = extractor.induced(members.collect(), meter)?;
        let solvers = &**self.solvers.slot(part).get_or_insert_default();
        let verdict = parallel::first(
            meter,
            SOLVERS,
            || (),
            |(), style, meter| {
                let mut own = solvers[style].lock().unwrap_or_else(PoisonError::into_inner);
                attempt(budget, meter, |meter| {
                    let random = Random::new(meter.control().seed(), style as u64);
                    let solver = match &mut *own {
                        Some(solver) => solver,
                        unbuilt => unbuilt.insert(ClauseLearning::new(
                            subgraph.adjacency.clone(),
                            spec,
                            style % 2 == 1,
                            random,
                            meter,
                        )?),
                    };
                    solver.solve(meter)
                })
            },
        )?;
        Ok(verdict.map(|found| found.map(|cycle| subgraph.lift(cycle))))
    }
}

impl Strategy<Parts<'_>> for Clauses {
    fn applies(&self, _: &Parts) -> bool {
        true
    }

    fn advance(&mut self, parts: &mut Parts, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::ClauseLearning);
        self.solvers.retain(&|part| parts.is_open(part));
        let (graph, hard_count) =
            (parts.core.adjacency().clone(), self.solvers.pieces().count().max(1) as u64);
        let (mut extractor, mut failures_left) = (Extractor::new(&graph), SLICES * hard_count);
        while failures_left > 0 && !parts.is_complete() {
            for part in 0..parts.core.pieces.len() {
                if parts.is_open(part) && failures_left > 0 && !parts.is_complete() {
                    match self.solve(
                        parts,
                        part,
                        &mut extractor,
                        turn.budget / (SLICES * hard_count),
                        meter,
                    )? {
                        Some(verdict) => {
                            *self.solvers.slot(part) = None;
                            parts.settle(part, verdict);
                        }
                        None => failures_left -= 1,
                    }
                }
            }
        }
        Ok(())
    }
}
