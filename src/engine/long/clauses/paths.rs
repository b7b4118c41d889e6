//! The theory that keeps the chosen edges from closing a cycle that is too short.
//!
//! It keeps the two ends of each chosen path, and forbids the edge between them. If a short cycle closes all the same, the
//! solver learns that some edge must leave its vertices. The clauses see to it that no vertex has more than two edges.

use std::sync::atomic::Ordering::Relaxed;

use batsat::{Lit, Theory, TheoryArg, lbool};

use super::Signals;
use super::formula::Variables;
use crate::graph::Adjacency;
use crate::search::{Halt, Lease, Meter};
use crate::vertex::Vertex;

/// What the solver's own work comes to, for a literal that it sets and for a conflict.
const STEPS_PER_LITERAL: usize = 12;
const STEPS_PER_CONFLICT: u64 = 400;

/// What a vertex knows. `other_end` and `path_size` hold only at the end of a path.
#[derive(Clone, Copy)]
struct OnPath {
    other_end: Vertex,
    path_size: u32,
    degree: u32,
    /// Its chosen edges, by their numbers.
    edges: [u32; 2],
}

pub(super) struct Paths {
    pub(super) graph: Adjacency,
    pub(super) variables: Variables,
    least_length: usize,
    vertices: Vec<OnPath>,
    undo: Vec<(Vertex, OnPath)>,
    /// So many literals of the solver's trail have been seen.
    seen: usize,
    /// `seen` and the length of `undo` before each decision.
    levels: Vec<(usize, usize)>,
    /// For each forbidden edge: an end of the path that it would close, and the path's edge there.
    reasons: Vec<(Vertex, u32)>,
    clause: Vec<Lit>,
    is_on_cycle: Vec<bool>,
}

impl Paths {
    pub(super) fn new(graph: Adjacency, variables: Variables, least_length: usize) -> Self {
        let alone = |other_end| OnPath { other_end, path_size: 1, degree: 0, edges: [0; 2] };
        Self {
            least_length,
            vertices: graph.vertices().map(alone).collect(),
            undo: Vec::new(),
            seen: 0,
            levels: Vec::new(),
            reasons: vec![(0, 0); variables.edges.len()],
            clause: Vec::new(),
            is_on_cycle: vec![false; graph.vertex_count()],
            graph,
            variables,
        }
    }

    fn change(&mut self, vertex: Vertex) -> &mut OnPath {
        self.undo.push((vertex, self.vertices[vertex as usize]));
        &mut self.vertices[vertex as usize]
    }

    fn chosen(&self, edge: u32) -> Lit {
        Lit::new(batsat::Var::unsafe_from_idx(edge), self.variables.sign)
    }

    /// Follows the chosen edges from `start` by `edge`, and gives each with the vertex that it leads to. The caller must stop.
    fn along(&self, start: Vertex, edge: u32) -> impl Iterator<Item = (u32, Vertex)> {
        let across = |edge: u32, from: Vertex| {
            let (one, other) = self.variables.edges[edge as usize];
            (edge, one ^ other ^ from)
        };
        std::iter::successors(Some(across(edge, start)), move |&(edge, vertex)| {
            let OnPath { degree, edges: [one, other], .. } = self.vertices[vertex as usize];
            (degree == 2).then(|| across(one ^ other ^ edge, vertex))
        })
    }

    /// Returns the steps that it took.
    fn choose(&mut self, edge: u32, solver: &mut TheoryArg) -> usize {
        let (from, to) = self.variables.edges[edge as usize];
        let [one, other] = [from, to].map(|end| self.vertices[end as usize]);
        if one.other_end == to {
            return if (one.path_size as usize) < self.least_length { self.refute(edge, solver) } else { 0 };
        }
        for end in [from, to] {
            let end = self.change(end);
            end.edges[end.degree as usize] = edge;
            end.degree += 1;
        }
        let (ends, path_size) = ([one.other_end, other.other_end], one.path_size + other.path_size);
        for (end, other_end) in [(ends[0], ends[1]), (ends[1], ends[0])] {
            let changed = self.change(end);
            (changed.other_end, changed.path_size) = (other_end, path_size);
            if (path_size as usize) < self.least_length && self.graph.has_arc(end, other_end) {
                let closing = self.variables.of_arc(&self.graph, end, other_end);
                if solver.value(closing.var()) == lbool::UNDEF {
                    self.reasons[closing.var().idx() as usize] = (end, self.vertices[end as usize].edges[0]);
                    solver.propagate(!closing);
                }
            }
        }
        0
    }

    /// `edge` closes a short cycle, so every edge that leaves that is false. Returns the steps that it took.
    fn refute(&mut self, edge: u32, solver: &mut TheoryArg) -> usize {
        let start = self.variables.edges[edge as usize].0;
        let others = self.along(start, self.vertices[start as usize].edges[0]).map(|(_, vertex)| vertex);
        let cycle = Vec::from_iter(others.chain([start]));
        cycle.iter().for_each(|&vertex| self.is_on_cycle[vertex as usize] = true);
        self.clause.clear();
        // The solver needs two literals, and this is false even where no vertex may be skipped.
        self.clause.push(self.variables.skips[start as usize]);
        for &vertex in &cycle {
            let arcs = self
                .graph
                .successors(vertex)
                .iter()
                .zip(&self.variables.arcs[self.graph.forward().span(vertex)]);
            self.clause
                .extend(arcs.filter(|&(&next, _)| !self.is_on_cycle[next as usize]).map(|(_, &arc)| arc));
        }
        cycle.iter().for_each(|&vertex| self.is_on_cycle[vertex as usize] = false);
        solver.raise_conflict(&self.clause, false);
        8 * cycle.len()
    }
}

/// The theory for one call of the solver, which it stops when the meter says so.
pub(super) struct Metered<'m, 'c> {
    pub(super) paths: &'m mut Paths,
    pub(super) signals: &'m Signals,
    pub(super) memory: &'m mut Lease,
    pub(super) meter: &'m mut Meter<'c>,
    pub(super) halt: Option<Halt>,
}

impl Theory for Metered<'_, '_> {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        let (paths, mut steps) = (&mut *self.paths, 0);
        while let Some(&literal) = solver.model().get(paths.seen).filter(|_| solver.is_ok()) {
            (paths.seen, steps) = (paths.seen + 1, steps + STEPS_PER_LITERAL);
            let edge = literal.var().idx();
            if literal.sign() == paths.variables.sign && (edge as usize) < paths.variables.edges.len() {
                steps += paths.choose(edge, solver);
            }
        }
        if self.halt.is_none() {
            self.halt = self
                .meter
                .tick(steps)
                .and_then(|()| self.memory.grow_to(self.signals.bytes.load(Relaxed)))
                .err();
            self.signals.should_stop.store(self.halt.is_some(), Relaxed);
        }
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.paths.levels.push((self.paths.seen, self.paths.undo.len()));
    }

    fn pop_levels(&mut self, count: usize) {
        let Paths { vertices, undo, seen, levels, .. } = self.paths;
        let undo_length;
        (*seen, undo_length) = levels[levels.len() - count];
        levels.truncate(levels.len() - count);
        undo.drain(undo_length..).rev().for_each(|(vertex, before)| vertices[vertex as usize] = before);
        self.meter.charge(STEPS_PER_CONFLICT);
    }

    fn n_levels(&self) -> usize {
        self.paths.levels.len()
    }

    /// The edges of the path that the forbidden edge would close.
    fn explain_propagation(&mut self, forbidden: Lit) -> &[Lit] {
        let (paths, closing) = (&mut *self.paths, forbidden.var().idx() as usize);
        let ((start, first), (one, other)) = (paths.reasons[closing], paths.variables.edges[closing]);
        let mut clause = std::mem::take(&mut paths.clause);
        clause.clear();
        for (edge, vertex) in paths.along(start, first) {
            clause.push(paths.chosen(edge));
            if vertex == one ^ other ^ start {
                break;
            }
        }
        self.meter.charge(4 * clause.len() as u64);
        paths.clause = clause;
        &paths.clause
    }
}
