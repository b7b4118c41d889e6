//! The ways on from a vertex, by rising bound.
//!
//! A search comes back to the same vertex with the same number of edges left again and again, and only its first few
//! ways are ever of use. So from the second visit on they are kept in order.

use crate::vertex::Vertex;

#[derive(Clone, Copy)]
pub(crate) struct Way {
    /// No path this way gets back to the root with less.
    pub(crate) lower_bound: f64,
    /// Of the arc.
    pub(crate) weight: f64,
    pub(crate) next: Vertex,
}

#[derive(Clone, Copy)]
enum Visits {
    None,
    One,
    Kept { start: u32, end: u32 },
}

#[derive(Default)]
pub(super) struct Ways {
    /// For each cell, as far as any has been visited.
    visits: Vec<Visits>,
    pub(super) kept: Vec<Way>,
    passing: Vec<Way>,
}

impl Ways {
    pub(super) fn clear(&mut self) {
        self.visits.clear();
        self.kept.clear();
    }

    #[inline]
    pub(super) fn place_of(&self, cell: usize) -> Option<(u32, u32)> {
        if let Visits::Kept { start, end } = *self.visits.get(cell)? { Some((start, end)) } else { None }
    }

    /// At least those of `ways` whose lower bound is below `room`, in order, and the steps that it took.
    fn sorted(
        &mut self,
        ways: impl ExactSizeIterator<Item = (Vertex, f64, f64)>,
        room: f64,
    ) -> (&[Way], usize) {
        let steps = ways.len();
        self.passing.clear();
        let ways = ways.map(|(next, weight, rest)| Way { lower_bound: weight + rest, weight, next });
        self.passing.extend(ways.filter(|way| way.lower_bound < room));
        sort(&mut self.passing);
        (&self.passing, steps + 4 * self.passing.len())
    }

    /// As `sorted`, for ways that are the same whenever their `cell` is. At most about `most_kept` are kept in all.
    #[inline]
    pub(super) fn of_cell<W: ExactSizeIterator<Item = (Vertex, f64, f64)>>(
        &mut self,
        cell: Option<usize>,
        ways: impl FnOnce() -> W,
        room: f64,
        most_kept: usize,
    ) -> (&[Way], usize) {
        let Some(cell) = cell else { return self.sorted(ways(), room) };
        if self.visits.len() <= cell {
            self.visits.resize(cell + 1, Visits::None);
        }
        match self.visits[cell] {
            Visits::Kept { start, end } => (&self.kept[start as usize..end as usize], 1),
            Visits::One if self.kept.len() < most_kept.min(i32::MAX as usize) => {
                let (start, (_, steps)) = (self.kept.len(), self.sorted(ways(), f64::INFINITY));
                if self.kept.try_reserve(self.passing.len()).is_ok() {
                    self.kept.extend(&self.passing);
                    self.visits[cell] = Visits::Kept { start: start as u32, end: self.kept.len() as u32 };
                }
                (&self.passing, steps)
            }
            _ => {
                self.visits[cell] = Visits::One;
                self.sorted(ways(), room)
            }
        }
    }
}

pub(crate) fn sort(ways: &mut [Way]) {
    ways.sort_unstable_by(|a, b| a.lower_bound.total_cmp(&b.lower_bound).then(a.next.cmp(&b.next)));
}
