//! Paths through many blocks or strong components.

use crate::auto::known::Roots;
use crate::auto::strategy::{Strategy, Turn, attempt};
use crate::engine::long::piece_by_piece::PieceByPiece;
use crate::search::{Meter, Method, Step};

/// Finds a longest path piece by piece, which answers the question or bounds it.
#[derive(Default)]
pub(crate) struct LongestByPieces<'a> {
    search: Option<PieceByPiece<'a>>,
    is_done: bool,
}

impl<'a> Strategy<Roots<'_, 'a>> for LongestByPieces<'a> {
    fn applies(&self, roots: &Roots) -> bool {
        !self.is_done && roots.wanted.path.is_some_and(|path| path.longest_within.is_some())
    }

    fn advance(&mut self, roots: &mut Roots<'_, 'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        let Some((path, longest_within)) =
            roots.wanted.path.and_then(|path| Some((path, path.longest_within?)))
        else {
            return Ok(());
        };
        let search = match &mut self.search {
            Some(search) => search,
            empty => empty.insert(PieceByPiece::new(path.graph, path.spec, meter)?),
        };
        self.is_done = !search.divides_well();
        if self.is_done {
            return Ok(());
        }
        let Some(longest) = attempt(turn.budget, meter, |meter| search.solve(longest_within, meter))? else {
            return Ok(());
        };
        meter.control().note_method(Method::Bounds);
        let cycle = longest.map(|longest| path.apex.cycle_of(longest));
        let bound = cycle.as_ref().map_or(0, Vec::len);
        cycle.map(|cycle| roots.wanted.offer(cycle));
        self.is_done = true;
        roots.lower_ceilings(vec![bound; roots.ceilings.len()], meter)
    }
}
