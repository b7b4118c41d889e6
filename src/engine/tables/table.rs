//! The states of one part of the graph, grouped by pattern.

use std::ops::Range;

use super::measure::Row;
use super::state::Pattern;
use crate::search::{Control, Lease, Meter, Step};

/// The states that have one pattern, and differ in their mates. Their rows cover the same range of cells.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub(super) pattern: Pattern,
    first_state: u32,
    pub(super) state_count: u32,
    cells_at: u32,
    first_cell: u32,
    pub(super) row_size: u32,
}

impl Group {
    /// The numbers of the cells in each row.
    pub(super) fn cell_numbers(&self) -> Range<usize> {
        self.first_cell as usize..(self.first_cell + self.row_size) as usize
    }
}

/// Some groups of a table.
#[derive(Clone, Copy)]
pub(super) struct View<'t, C, W> {
    pub(super) groups: &'t [Group],
    mates: &'t [W],
    cells: &'t [C],
}

impl<'t, C: Copy, W: Copy> View<'t, C, W> {
    #[inline]
    pub(super) fn states(self, group: &Group) -> impl Iterator<Item = (W, Row<'t, C>)> + use<'t, C, W> {
        let (first, size, count) =
            (group.first_cell as usize, group.row_size as usize, group.state_count as usize);
        let (mates, cells) =
            (&self.mates[group.first_state as usize..][..count], &self.cells[group.cells_at as usize..]);
        mates
            .iter()
            .enumerate()
            .map(move |(at, &mates)| (mates, Row { first, cells: &cells[at * size..][..size] }))
    }
}

pub(super) struct Table<C, W> {
    pub(super) groups: Vec<Group>,
    mates: Vec<W>,
    cells: Vec<C>,
    memory: Lease,
}

impl<C: Copy, W: Copy> Table<C, W> {
    pub(super) fn new(control: &Control) -> Self {
        Self { groups: Vec::new(), mates: Vec::new(), cells: Vec::new(), memory: Lease::empty(control) }
    }

    pub(super) fn clear(&mut self) {
        self.groups.clear();
        self.mates.clear();
        self.cells.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.groups[..]) + size_of_val(&self.mates[..]) + size_of_val(&self.cells[..])
    }

    pub(super) fn view(&self, groups: Range<usize>) -> View<'_, C, W> {
        View { groups: &self.groups[groups], mates: &self.mates, cells: &self.cells }
    }

    /// Adds a group whose rows have the cells numbered `numbers`.
    #[inline]
    pub(super) fn push<'r>(
        &mut self,
        pattern: Pattern,
        numbers: Range<usize>,
        states: impl ExactSizeIterator<Item = (W, &'r [C])>,
    ) -> Step<()>
    where
        C: 'r,
    {
        self.reserve([1, states.len(), states.len() * numbers.len()])?;
        self.groups.push(Group {
            pattern,
            first_state: self.mates.len() as u32,
            state_count: states.len() as u32,
            cells_at: self.cells.len() as u32,
            first_cell: numbers.start as u32,
            row_size: numbers.len() as u32,
        });
        for (mates, cells) in states {
            self.mates.push(mates);
            match cells {
                [only] => self.cells.push(*only),
                _ => self.cells.extend_from_slice(cells),
            }
        }
        Ok(())
    }

    pub(super) fn append(&mut self, tables: &[Self], meter: &mut Meter) -> Step<()> {
        let total = |size: fn(&Self) -> usize| tables.iter().map(size).sum();
        self.reserve([
            total(|table| table.groups.len()),
            total(|table| table.mates.len()),
            total(|table| table.cells.len()),
        ])?;
        for table in tables {
            meter.tick(table.bytes() / 16)?;
            let (states, cells) = (self.mates.len() as u32, self.cells.len() as u32);
            let moved = |group: &Group| Group {
                first_state: group.first_state + states,
                cells_at: group.cells_at + cells,
                ..*group
            };
            self.groups.extend(table.groups.iter().map(moved));
            self.mates.extend_from_slice(&table.mates);
            self.cells.extend_from_slice(&table.cells);
        }
        Ok(())
    }

    #[inline]
    fn reserve(&mut self, [groups, states, cells]: [usize; 3]) -> Step<()> {
        self.memory.reserve(&mut self.groups, groups)?;
        self.memory.reserve(&mut self.mates, states)?;
        self.memory.reserve(&mut self.cells, cells)
    }
}
