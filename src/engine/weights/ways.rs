//! The ways on from a vertex, by rising bound.
//!
//! A search comes back to the same vertex with the same number of edges left again and again, and only its first few
//! ways are ever of use. So from the second visit on they are kept in order.

use super::walks::Walks;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

#[derive(Clone, Copy)]
pub(super) struct Way {
    /// No path this way gets back to the root with less.
    pub(super) lower_bound: f64,
    /// Of the arc.
    pub(super) weight: f64,
    pub(super) next: Vertex,
}

#[derive(Clone, Copy)]
enum Visits {
    None,
    One,
    Kept { start: u32, end: u32 },
}

#[derive(Default)]
pub(super) struct Ways {
    /// For each cell of `Walks`, as far as any has been visited.
    visits: Vec<Visits>,
    kept: Vec<Way>,
    passing: Vec<Way>,
}

impl Ways {
    pub(super) fn clear(&mut self) {
        self.visits.clear();
        self.kept.clear();
    }

    /// At least those of `ways` whose lower bound is below `room`, in order, and the steps that it took.
    pub(super) fn sorted(
        &mut self,
        ways: impl ExactSizeIterator<Item = (Vertex, f64, f64)>,
        room: f64,
    ) -> (&[Way], usize) {
        let steps = ways.len();
        self.passing.clear();
        let ways = ways.map(|(next, weight, rest)| Way { lower_bound: weight + rest, weight, next });
        self.passing.extend(ways.filter(|way| way.lower_bound < room));
        self.passing
            .sort_unstable_by(|a, b| a.lower_bound.total_cmp(&b.lower_bound).then(a.next.cmp(&b.next)));
        (&self.passing, steps + 4 * self.passing.len())
    }

    /// As `sorted`, for the ways on from `vertex` with `left` edges left.
    #[inline]
    pub(super) fn on_from(
        &mut self,
        core: &WeightedCore,
        walks: &Walks,
        vertex: Vertex,
        left: usize,
        room: f64,
    ) -> (&[Way], usize) {
        let Some(cell) = walks.cell_of(vertex, left) else {
            return self.sorted(walks.ways_on(core, vertex, left), room);
        };
        if self.visits.len() <= cell {
            self.visits.resize(cell + 1, Visits::None);
        }
        // This keeps the memory in proportion to the table, which has a lease.
        let most_kept = (walks.cell_count() + core.adjacency().arc_count()).min(i32::MAX as usize);
        match self.visits[cell] {
            Visits::Kept { start, end } => (&self.kept[start as usize..end as usize], 1),
            Visits::One if self.kept.len() < most_kept => {
                let (start, (_, steps)) =
                    (self.kept.len(), self.sorted(walks.ways_on(core, vertex, left), f64::INFINITY));
                self.kept.extend(&self.passing);
                self.visits[cell] = Visits::Kept { start: start as u32, end: self.kept.len() as u32 };
                (&self.passing, steps)
            }
            _ => {
                self.visits[cell] = Visits::One;
                self.sorted(walks.ways_on(core, vertex, left), room)
            }
        }
    }
}
