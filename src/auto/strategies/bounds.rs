//! Strategies that lower the upper bound on the length in each piece.

use crate::auto::known::Roots;
use crate::auto::strategy::{Strategy, Turn, attempt};
use crate::engine::long::piece_by_piece::{LongestWithin, PieceByPiece};
use crate::graph::Adjacency;
use crate::query::{Lengths, PathSpec};
use crate::search::{Meter, Method, Step};
use crate::structure::bounds;
use crate::structure::subgraph::{Extractor, Subgraph};
use crate::vertex::Vertex;

/// The budgets of the exact pass of `Bottlenecks`. It starts over each turn, and spends nothing on a piece that has none.
const EXACT: u64 = 16;

/// The bound from small sets of vertices that cut a piece into many parts. It is linear, so it ignores the budget.
pub(crate) struct Separators;

impl Strategy<Roots<'_, '_>> for Separators {
    fn applies(&self, _: &Roots) -> bool {
        true
    }

    fn advance(&mut self, roots: &mut Roots, _: Turn, meter: &mut Meter) -> Step<()> {
        let bounds = bounds::by_separators(&roots.core, meter)?;
        roots.lower_ceilings(bounds, meter)
    }
}

/// With one root, a cycle is a path among the other vertices, and that has a bound of its own. Linear too.
pub(crate) struct ChainOfBlocks;

impl Strategy<Roots<'_, '_>> for ChainOfBlocks {
    fn applies(&self, roots: &Roots) -> bool {
        // A question about paths has had this bound already.
        roots.core.roots == [0] && roots.wanted.path.is_none()
    }

    fn advance(&mut self, roots: &mut Roots, _: Turn, meter: &mut Meter) -> Step<()> {
        let adjacency = roots.core.adjacency();
        let rest = Subgraph::induced(adjacency, adjacency.vertices().skip(1).collect(), meter)?;
        let [starts, ends] = [adjacency.successors(0), adjacency.predecessors(0)]
            .map(|neighbors| neighbors.iter().map(|vertex| vertex - 1).collect::<Vec<Vertex>>());
        let spec = PathSpec { lengths: Lengths::ANY, starts: Some(&starts), ends: Some(&ends) };
        let chain = bounds::heaviest_chain(&rest.adjacency, spec, meter)?;
        if let Some(path) = chain.path {
            roots.offer(rest.lift(path).into_iter().chain([0]).collect());
        }
        roots.lower_ceilings(vec![chain.max_vertices + 1], meter)
    }
}

/// A largest matching of tails to heads.
#[derive(Default)]
pub(crate) struct Matching {
    is_done: bool,
}

impl Strategy<Roots<'_, '_>> for Matching {
    fn applies(&self, roots: &Roots) -> bool {
        // A matching is seldom a small part of a piece that the separators have not bounded already.
        !self.is_done && roots.ceilings.iter().any(|&ceiling| ceiling / 16 <= roots.wanted.lengths().max)
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Bounds);
        let Some(bounds) = meter.within(turn.budget, |meter| bounds::by_matching(&roots.core, meter))? else {
            return Ok(());
        };
        self.is_done = true;
        roots.lower_ceilings(bounds, meter)
    }
}

/// The bound from vertices that most cycles of a strong component pass through. It takes the largest piece first, and goes
/// over them twice: with covers, and then with the longest path through the pieces behind each such vertex.
pub(crate) struct Bottlenecks {
    longest_within: LongestWithin,
    pieces_done: usize,
    is_exact: bool,
}

impl Bottlenecks {
    pub(crate) fn new(longest_within: LongestWithin) -> Self {
        Self { longest_within, pieces_done: 0, is_exact: false }
    }
}

impl Strategy<Roots<'_, '_>> for Bottlenecks {
    fn applies(&self, roots: &Roots) -> bool {
        // For a path the bottleneck is the apex, and `ChainOfCovers` gives that bound already.
        roots.core.adjacency().is_directed()
            && roots.wanted.path.is_none()
            && self.pieces_done < roots.core.pieces.len()
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Bounds);
        let Self { longest_within, is_exact, .. } = *self;
        let most_on_path = |graph: &Adjacency, spec: PathSpec, meter: &mut Meter| match is_exact {
            // A path of one vertex is not among those that it finds.
            true => Ok(PieceByPiece::new(graph, spec, meter)?
                .solve(longest_within, meter)?
                .map_or(1, |path| path.len())),
            false => Ok(usize::MAX),
        };
        attempt(turn.budget.saturating_mul(if is_exact { EXACT } else { 1 }), meter, |meter| {
            let mut extractor = Extractor::new(roots.core.adjacency());
            for piece in (0..roots.core.pieces.len() - self.pieces_done).rev() {
                meter.tick(8)?;
                let lengths = roots.lengths_in(piece);
                if !lengths.is_empty() {
                    let members = roots.core.pieces[piece].clone().collect();
                    let bound = bounds::by_bottlenecks(
                        &mut extractor,
                        members,
                        lengths.min - 1,
                        &most_on_path,
                        meter,
                    )?;
                    roots.ceilings[piece] = roots.ceilings[piece].min(bound);
                }
                self.pieces_done += 1;
            }
            if !std::mem::replace(&mut self.is_exact, true) {
                self.pieces_done = 0;
            }
            Ok(())
        })?;
        roots.close_ruled_out(meter)
    }
}
