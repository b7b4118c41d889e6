//! Local search on the contracted graph, where a move crosses a whole chain at once.

use crate::auto::known::Roots;
use crate::auto::strategy::{Strategy, Turn};
use crate::engine::long::local_search::{self, Area};
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{Goal, Lengths};
use crate::search::random::Random;
use crate::search::{Meter, Method, Step};

/// Seeks a cycle of many junctions in the largest open piece, whatever the lengths of its links. The plain local search
/// then improves it.
#[derive(Default)]
pub(crate) struct LocalSearchOnLinks {
    adjacency: Option<Adjacency>,
    /// The current cycle, as junctions. It is dropped when it stops growing.
    cycle: Found,
}

impl Strategy<Roots<'_, '_>> for LocalSearchOnLinks {
    fn applies(&self, roots: &Roots) -> bool {
        roots.links.is_some() && roots.wanted.goal != Goal::Shortest
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.tick(8 * roots.core.pieces.len())?;
        let piece = (0..roots.core.pieces.len()).rfind(|&piece| !roots.lengths_in(piece).is_empty());
        let (Some(links), Some(piece)) = (&roots.links, piece) else { return Ok(()) };
        meter.control().note_method(Method::LocalSearch);
        let adjacency = match &mut self.adjacency {
            Some(adjacency) => adjacency,
            empty => empty.insert(links.adjacency(meter)?),
        };
        let (max_length, junctions) =
            (roots.lengths_in(piece).max, links.among(roots.core.pieces[piece].clone()));
        let usual_length = links.junctions.size.div_ceil(links.junctions.links.len()) + 1;
        let count = if roots.wanted.is_open_ended {
            junctions.len()
        } else {
            junctions.len().min(max_length / usual_length)
        };
        let mut cycle =
            self.cycle.take().filter(|cycle| junctions.contains(&cycle[0]) && cycle.len() < count);
        let (before, random) =
            (cycle.as_ref().map(Vec::len), Random::new(meter.control().seed(), turn.round + 1));
        let area = Area {
            adjacency,
            pin: roots.wanted.spec.through.map(|_| junctions.start),
            piece: junctions,
            wanted: Lengths::exactly(count),
            guide: None,
            gains: None,
        };
        let end = local_search::grow(&area, &mut cycle, turn.budget, random, |_| (), meter);
        if let Some(lifted) = cycle.as_ref().map(|cycle| links.longest_through(&roots.core, cycle))
            && lifted.len() <= max_length
        {
            roots.offer(lifted);
        }
        self.cycle = cycle.filter(|cycle| Some(cycle.len()) > before);
        end
    }
}
