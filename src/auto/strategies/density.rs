//! Methods that a dense graph does not slow down.

use crate::algorithm::{matrix_powers, yuster_zwick};
use crate::auto::known::Roots;
use crate::auto::strategy::{Strategy, Turn, attempt};
use crate::search::{Halt, Meter, Method, Step};

/// Yuster and Zwick's search, which takes O(n²) time for each even length.
pub(crate) struct EvenLength;

impl Strategy<Roots<'_, '_>> for EvenLength {
    fn applies(&self, roots: &Roots) -> bool {
        let lengths = roots.wanted.lengths();
        !roots.core.adjacency().is_directed()
            && roots.wanted.spec.through.is_none()
            && lengths.min == lengths.max
            && lengths.min.is_multiple_of(2)
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::YusterZwick);
        let (adjacency, length) = (roots.core.adjacency(), roots.wanted.lengths().min);
        let verdict =
            attempt(turn.budget, meter, |meter| yuster_zwick::cycle_of_length(adjacency, length, meter))?;
        verdict.into_iter().for_each(|verdict| roots.accept(verdict));
        Ok(())
    }
}

/// In a dense digraph, matrix powers tell for all roots at once which lie on a closed walk of the right length. The
/// matrices are small, so it takes no budget.
pub(crate) struct ClosedWalks;

impl Strategy<Roots<'_, '_>> for ClosedWalks {
    fn applies(&self, roots: &Roots) -> bool {
        let lengths = roots.wanted.lengths();
        roots.core.adjacency().is_directed() && lengths.min == lengths.max
    }

    fn advance(&mut self, roots: &mut Roots, _: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::MatrixPowers);
        match matrix_powers::on_closed_walks(roots.core.adjacency(), roots.wanted.lengths().min, meter) {
            Ok(on_walks) => roots.open.retain(|&root| on_walks[root as usize]),
            Err(Halt::OutOfMemory) => {}
            Err(halt) => return Err(halt),
        }
        Ok(())
    }
}
