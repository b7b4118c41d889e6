//! Cycles through most of a small graph, or of a small piece of any graph.

use crate::auto::known::{Roots, Wanted};
use crate::auto::strategy::{Strategy, Turn};
use crate::engine::tiny::{self, forced};
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Meter, Method, Step};

/// Branches on edges with constraint propagation. A longest cycle is sought from the greatest length downwards.
pub(crate) struct ForcedEdges;

impl ForcedEdges {
    /// Whether the wanted cycles leave out so few of `size` vertices that many edges are forced.
    pub(crate) fn suits(size: usize, goal: Goal, lengths: Lengths) -> bool {
        match goal {
            Goal::Longest => lengths.max + forced::LONGEST_LENGTHS > size,
            _ => lengths.min >= size * 2 / 3 + 2,
        }
    }

    fn suits_piece(roots: &Roots, piece: usize) -> bool {
        let (size, lengths) = (roots.core.pieces[piece].len(), roots.lengths_in(piece));
        size <= tiny::MAX_VERTICES && !lengths.is_empty() && Self::suits(size, roots.wanted.goal, lengths)
    }
}

impl Strategy<Wanted<'_>> for ForcedEdges {
    fn applies(&self, wanted: &Wanted) -> bool {
        wanted.graph.vertex_count() <= tiny::MAX_VERTICES && wanted.goal != Goal::Shortest
    }

    fn advance(&mut self, wanted: &mut Wanted, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::QuickLook);
        let (graph, goal, mut spec) = (wanted.graph, wanted.goal, wanted.spec);
        let found = meter.within(turn.budget, |meter| {
            forced::cycle(graph, graph.vertices(), &mut spec, goal, turn.round, meter)
        });
        wanted.rule_out_above(spec.lengths.max);
        if let Some(cycle) = found?.flatten() {
            wanted.offer(cycle);
        }
        Ok(())
    }
}

impl Strategy<Roots<'_, '_>> for ForcedEdges {
    fn applies(&self, roots: &Roots) -> bool {
        roots.wanted.goal != Goal::Shortest
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let (goal, mut ceilings) = (roots.wanted.goal, roots.ceilings.clone());
        meter.within(turn.budget, |meter| {
            for piece in (0..roots.core.pieces.len()).rev() {
                meter.tick(1)?;
                if !Self::suits_piece(roots, piece) {
                    continue;
                }
                meter.control().note_method(Method::Backtracking);
                let vertices = roots.core.pieces[piece].clone();
                let through = roots.wanted.spec.through.map(|_| vertices.start);
                let mut spec =
                    CycleSpec { through, ..roots.wanted.spec }.with_lengths(roots.lengths_in(piece));
                let found =
                    forced::cycle(roots.core.adjacency(), vertices, &mut spec, goal, turn.round + 1, meter);
                // Lengths above a range that has no cycle are not ruled out, but they are not wanted either.
                if goal == Goal::Longest || spec.lengths.is_empty() {
                    ceilings[piece] = spec.lengths.max;
                }
                if let Some(cycle) = found? {
                    roots.offer(cycle);
                }
            }
            Ok(())
        })?;
        if ceilings == roots.ceilings { Ok(()) } else { roots.lower_ceilings(ceilings, meter) }
    }
}
