//! The tables of a pass. Small ones share their memory, since a long thin graph has millions of them.

use std::ops::Range;

use super::state::CLOSED;
use super::table::{Group, Table, View};
use crate::search::{Control, Meter, Step};

/// A chunk takes more tables until it has so many bytes.
const CHUNK_BYTES: usize = 1 << 16;

pub(super) struct Store<'c, C, W> {
    /// Each with the number of its tables that are still needed.
    chunks: Vec<(Table<C, W>, usize)>,
    /// For each table, its chunk and its groups there.
    places: Vec<(u32, Range<u32>)>,
    control: &'c Control,
}

impl<'c, C: Copy, W: Copy> Store<'c, C, W> {
    pub(super) fn new(control: &'c Control) -> Self {
        Self { chunks: Vec::new(), places: Vec::new(), control }
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn view(&self, index: u32) -> View<'_, C, W> {
        let (chunk, groups) = &self.places[index as usize];
        self.chunks[*chunk as usize].0.view(groups.start as usize..groups.end as usize)
    }

    /// Adds one table with the groups of all `parts`, except the group of closed cycles, which it returns.
    pub(super) fn push(&mut self, parts: &[Table<C, W>], meter: &mut Meter) -> Step<Option<Group>> {
        let bytes: usize = parts.iter().map(Table::bytes).sum();
        if self.chunks.last().is_none_or(|(chunk, _)| chunk.bytes() + bytes > CHUNK_BYTES) {
            self.chunks.push((Table::new(self.control), 0));
        }
        let last = self.chunks.len() - 1;
        let (chunk, needed) = &mut self.chunks[last];
        let start = chunk.groups.len();
        chunk.append(parts, meter)?;
        let closed = chunk.groups[start..].iter().position(|group| group.pattern == CLOSED);
        let closed = closed.map(|at| chunk.groups.swap_remove(start + at));
        self.places.push((last as u32, start as u32..chunk.groups.len() as u32));
        *needed += 1;
        Ok(closed)
    }

    pub(super) fn release(&mut self, index: u32) {
        let (chunk, needed) = &mut self.chunks[self.places[index as usize].0 as usize];
        *needed -= 1;
        if *needed == 0 {
            *chunk = Table::new(self.control);
        }
    }
}
