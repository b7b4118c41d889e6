//! The clauses that make the chosen edges disjoint cycles, on a wanted number of vertices.

use std::sync::atomic::Ordering::Relaxed;

use batsat::{Lit, Solver, SolverInterface, lbool};

use super::{BYTES_PER_LITERAL, BYTES_PER_VARIABLE, Signalling};
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::search::{Lease, Meter, Step};
use crate::vertex::Vertex;

/// Up to this degree, a vertex has a clause for each set of edges that is too large or too small. Beyond, it has a counter.
const MAX_SPELLED_OUT: usize = if cfg!(test) { 4 } else { 10 };

/// The variables of the edges come first, so that a variable's number is that of its edge.
pub(super) struct Variables {
    pub(super) edges: Vec<(Vertex, Vertex)>,
    /// For each arc, the literal that chooses its edge.
    pub(super) arcs: Vec<Lit>,
    /// For each vertex, the literal that skips it.
    pub(super) skips: Vec<Lit>,
    /// The sign of the literals that choose edges. The solver first tries each variable as false.
    pub(super) sign: bool,
}

impl Variables {
    /// Gives `solver` the formula.
    pub(super) fn of(
        graph: &Adjacency,
        spec: CycleSpec,
        prefers_edges: bool,
        solver: &mut Solver<Signalling>,
        memory: &mut Lease,
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut formula = Formula { solver, memory, meter, clause: Vec::new() };
        let (edges, arcs) = (Vec::from_iter(graph.edges()), vec![Lit::UNDEF; graph.arc_count()]);
        let mut variables = Self { edges, arcs, skips: Vec::new(), sign: !prefers_edges };
        for &(from, to) in &variables.edges {
            let chosen = formula.variable(true)?.apply_sign(variables.sign);
            for (from, to) in [(from, to), (to, from)].into_iter().take(2 - usize::from(graph.is_directed()))
            {
                variables.arcs[graph.forward().span_at_least(from, to).start] = chosen;
            }
        }
        let never = formula.variable(false)?;
        formula.add([!never])?;
        let [fewest, most] =
            [spec.lengths.max, spec.lengths.min].map(|length| graph.vertex_count().saturating_sub(length));
        for vertex in graph.vertices() {
            let skip = if most > 0 && Some(vertex) != spec.through { formula.variable(true)? } else { never };
            let leaving = &variables.arcs[graph.forward().span(vertex)];
            if graph.is_directed() {
                let entering =
                    graph.predecessors(vertex).iter().map(|&from| variables.of_arc(graph, from, vertex));
                formula.require_degree(&Vec::from_iter(entering), 1, skip, never)?;
            }
            formula.require_degree(leaving, if graph.is_directed() { 1 } else { 2 }, skip, never)?;
            variables.skips.push(skip);
        }
        if most > 0 {
            let at_least = formula.count(&variables.skips, most + 1, never)?;
            formula.add([at_least[fewest]])?;
            formula.add([!at_least[most + 1]])?;
        }
        Ok(variables)
    }

    /// The arc must exist.
    #[inline]
    pub(super) fn of_arc(&self, graph: &Adjacency, from: Vertex, to: Vertex) -> Lit {
        self.arcs[graph.forward().span_at_least(from, to).start]
    }
}

struct Formula<'f, 'c> {
    solver: &'f mut Solver<Signalling>,
    memory: &'f mut Lease,
    meter: &'f mut Meter<'c>,
    clause: Vec<Lit>,
}

impl Formula<'_, '_> {
    fn claim(&mut self, bytes: usize) -> Step<()> {
        self.meter.tick(bytes / 4)?;
        self.memory.grow_to(self.solver.cb().0.bytes.fetch_add(bytes, Relaxed) + bytes)
    }

    /// The solver branches only on those that it `may_decide`. The others must follow from them.
    fn variable(&mut self, may_decide: bool) -> Step<Lit> {
        self.claim(BYTES_PER_VARIABLE)?;
        Ok(Lit::new(self.solver.new_var(lbool::UNDEF, may_decide), true))
    }

    fn add(&mut self, literals: impl IntoIterator<Item = Lit>) -> Step<()> {
        self.clause.clear();
        self.clause.extend(literals);
        self.claim(BYTES_PER_LITERAL * self.clause.len())?;
        // If the formula is false already, the solver keeps that.
        self.solver.add_clause_reuse(&mut self.clause);
        Ok(())
    }

    /// None of `edges` if `skip` holds, and otherwise `degree` of them, which is 1 or 2.
    fn require_degree(&mut self, edges: &[Lit], degree: usize, skip: Lit, never: Lit) -> Step<()> {
        edges.iter().take_while(|_| skip != never).try_for_each(|&edge| self.add([!skip, !edge]))?;
        if edges.len() > MAX_SPELLED_OUT {
            let at_least = self.count(edges, degree + 1, never)?;
            self.add([skip, at_least[degree]])?;
            return self.add([!at_least[degree + 1]]);
        }
        self.add(edges.iter().copied().chain([skip]))?;
        for (at, &first) in edges.iter().enumerate() {
            if degree == 2 {
                self.add(edges.iter().copied().filter(|&edge| edge != first).chain([skip]))?;
            }
            for (at, &second) in edges.iter().enumerate().skip(at + 1) {
                match degree {
                    1 => self.add([!first, !second])?,
                    _ => edges[at + 1..].iter().try_for_each(|&third| self.add([!first, !second, !third]))?,
                }
            }
        }
        Ok(())
    }

    /// For each number up to `most`, a literal that holds exactly if at least so many of `literals` do (Sinz's counter).
    fn count(&mut self, literals: &[Lit], most: usize, never: Lit) -> Step<Vec<Lit>> {
        let mut at_least = vec![never; most + 1];
        at_least[0] = !never;
        for &literal in literals {
            for number in (1..=most).rev() {
                let (before, one_fewer, after) =
                    (at_least[number], at_least[number - 1], self.variable(false)?);
                self.add([!before, after])?;
                self.add([!one_fewer, !literal, after])?;
                self.add([!after, before, literal])?;
                self.add([!after, one_fewer])?;
                at_least[number] = after;
            }
        }
        Ok(at_least)
    }
}
