//! A cycle through all but a few vertices, by a SAT solver that learns clauses from its conflicts.
//!
//! Each edge is a variable. The `formula` says that a vertex has two edges or is skipped, and how many may be skipped. That
//! still allows many small cycles, which the theory of `paths` forbids as they are about to close.

mod formula;
mod paths;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use formula::Variables;
use paths::{Metered, Paths};

use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Halt, Lease, Meter, Step};
use crate::structure::edge_cuts::cycle_along;

/// The most vertices that a cycle may skip. The formula has a variable for each vertex and each number up to this.
pub(crate) const MAX_SKIPPED: usize = 6;

/// The solver would otherwise keep learnt clauses in proportion to the formula, which is small.
const MIN_CLAUSES_KEPT: i32 = 2000;

/// About what the solver takes for a variable, and for a literal of a clause with its share of the watches and the garbage.
const BYTES_PER_VARIABLE: usize = 128;
const BYTES_PER_LITERAL: usize = 16;

/// What the solver's callbacks share with the theory, which alone has the meter.
#[derive(Default)]
struct Signals {
    should_stop: AtomicBool,
    bytes: AtomicUsize,
}

struct Signalling(Arc<Signals>);

impl Callbacks for Signalling {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.0.bytes.fetch_add(BYTES_PER_LITERAL * clause.len(), Relaxed);
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.0.bytes.fetch_sub(BYTES_PER_LITERAL * clause.len(), Relaxed);
    }

    fn stop(&self) -> bool {
        self.0.should_stop.load(Relaxed)
    }
}

pub(crate) struct ClauseLearning {
    solver: Solver<Signalling>,
    paths: Paths,
    signals: Arc<Signals>,
    memory: Lease,
}

impl ClauseLearning {
    /// `graph` must be one piece. The least length must skip at most `MAX_SKIPPED` of its vertices, and fewer than half. With
    /// `prefers_edges`, the solver first tries to choose an edge, and otherwise to leave it out.
    pub(crate) fn new(
        graph: Adjacency,
        spec: CycleSpec,
        prefers_edges: bool,
        mut random: Random,
        meter: &mut Meter,
    ) -> Step<Self> {
        let options = SolverOpts {
            random_seed: 1.0 + random.below(1 << 30) as f64,
            rnd_init_act: true,
            min_learnts_lim: MIN_CLAUSES_KEPT,
            ..SolverOpts::default()
        };
        let signals = Arc::<Signals>::default();
        let (mut solver, mut memory) =
            (Solver::new(options, Signalling(Arc::clone(&signals))), Lease::empty(meter.control()));
        let variables = Variables::of(&graph, spec, prefers_edges, &mut solver, &mut memory, meter)?;
        let paths = Paths::new(graph, variables, spec.lengths.min);
        Ok(Self { solver, paths, signals, memory })
    }

    /// A wanted cycle, or the proof that there is none. It can resume after a halt, with what it has learnt.
    pub(crate) fn solve(&mut self, meter: &mut Meter) -> Step<Found> {
        self.signals.should_stop.store(false, Relaxed);
        let Self { solver, paths, signals, memory } = self;
        let mut theory = Metered { paths, signals, memory, meter, halt: None };
        let verdict = solver.solve_limited_th(&mut theory, &[]);
        if verdict == lbool::FALSE {
            return Ok(None);
        } else if verdict == lbool::UNDEF {
            return Err(theory.halt.unwrap_or(Halt::Declined));
        }
        let (graph, variables) = (&paths.graph, &paths.variables);
        let edges = Vec::from_iter(
            graph
                .edges()
                .filter(|&(from, to)| solver.value_lit(variables.of_arc(graph, from, to)) == lbool::TRUE),
        );
        let chosen = Adjacency::from_edges(graph.vertex_count(), graph.is_directed(), &edges);
        Ok(Some(edges.first().map_or(Vec::new(), |&(start, _)| cycle_along(&chosen, start))))
    }
}
