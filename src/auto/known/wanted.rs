//! The lengths that are still open, and the best cycle so far.

use crate::auto::strategy::Knowledge;
use crate::engine::long::piece_by_piece::LongestWithin;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths, PathSpec};
use crate::search::Control;
use crate::structure::apex::Apex;
use crate::vertex::Vertex;

/// The question about paths that the cycles through an apex stand for.
#[derive(Clone, Copy)]
pub(crate) struct PathQuestion<'a> {
    pub(crate) graph: &'a Adjacency,
    pub(crate) spec: PathSpec<'a>,
    pub(crate) apex: &'a Apex,
    /// The search for one piece of the graph. `None` if this is such a search, whose progress is not the caller's.
    pub(crate) longest_within: Option<LongestWithin>,
}

pub(crate) struct Wanted<'a> {
    pub(crate) graph: &'a Adjacency,
    /// Its lengths are those that would improve on `best`, less those that are ruled out.
    pub(crate) spec: CycleSpec,
    pub(crate) goal: Goal,
    pub(crate) path: Option<PathQuestion<'a>>,
    pub(crate) best: &'a mut Found,
    /// No cycle is too long to be wanted.
    pub(crate) is_open_ended: bool,
    /// Its lengths are those that the caller asked about.
    pub(crate) shows_progress: bool,
    pub(crate) control: &'a Control,
}

impl Knowledge for Wanted<'_> {
    fn is_complete(&self) -> bool {
        self.spec.lengths.is_empty()
    }
}

impl<'a> Wanted<'a> {
    pub(crate) fn cycle(
        graph: &'a Adjacency,
        spec: CycleSpec,
        goal: Goal,
        best: &'a mut Found,
        control: &'a Control,
    ) -> Self {
        let is_open_ended = spec.lengths.step() == 1 && spec.lengths.max >= graph.vertex_count();
        Self { graph, spec, goal, path: None, best, is_open_ended, shows_progress: true, control }
    }

    /// With a free end, `path` must want all lengths from its least on.
    pub(crate) fn path(
        path: PathQuestion<'a>,
        goal: Goal,
        best: &'a mut Found,
        control: &'a Control,
    ) -> Self {
        let is_unbounded = path.spec.lengths.max + 1 >= path.graph.vertex_count();
        let is_open_ended = goal == Goal::Longest && is_unbounded || path.spec.has_free_end();
        Self {
            graph: &path.apex.adjacency,
            spec: path.apex.spec,
            goal,
            path: Some(path),
            best,
            is_open_ended,
            shows_progress: path.longest_within.is_some(),
            control,
        }
    }

    pub(crate) fn lengths(&self) -> Lengths {
        self.spec.lengths
    }

    /// Takes the cycle if it is wanted, and tells whether it was.
    pub(crate) fn offer(&mut self, cycle: Vec<Vertex>) -> bool {
        let (lengths, length) = (self.spec.lengths, cycle.len());
        if !lengths.contains(length) {
            return false;
        }
        self.note_length(length);
        *self.best = Some(cycle);
        self.spec.lengths = self.goal.improving_on(length, lengths);
        true
    }

    /// Takes the result of a search that finds a wanted cycle if there is one.
    pub(crate) fn accept(&mut self, verdict: Found) {
        match verdict {
            Some(cycle) => _ = self.offer(cycle),
            None => self.rule_out_above(0),
        }
    }

    /// Shows a wanted length as progress.
    pub(crate) fn note_length(&self, length: usize) {
        if self.goal != Goal::Any && self.shows_progress && self.spec.lengths.contains(length) {
            self.control.note_best_length(length - self.added_edges());
        }
    }

    /// There is no wanted cycle longer than `length`.
    pub(crate) fn rule_out_above(&mut self, length: usize) {
        self.spec.lengths = self.spec.lengths.at_most(length);
        if self.goal == Goal::Longest && self.shows_progress {
            let bound = self.spec.lengths.max.max(self.spec.lengths.min - 1);
            self.control.note_upper_bound(bound.saturating_sub(self.added_edges()));
        }
    }

    fn added_edges(&self) -> usize {
        self.path.map_or(0, |path| path.apex.added_edges())
    }
}
