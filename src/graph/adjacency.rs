//! The flat adjacency lists that every algorithm reads.

use std::convert::Infallible;
use std::ops::Range;

use super::buckets;
use super::matrix::Matrix;
use crate::vertex::Vertex;

/// One list of vertices for each row, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists {
    pub(super) offsets: Vec<u32>,
    pub(super) entries: Vec<Vertex>,
}

impl Lists {
    pub(crate) fn with_capacity(rows: usize, entries: usize) -> Self {
        let mut offsets = Vec::with_capacity(rows + 1);
        offsets.push(0);
        Self { offsets, entries: Vec::with_capacity(entries) }
    }

    pub(crate) fn push_row(&mut self, row: impl IntoIterator<Item = Vertex>) {
        self.entries.extend(row);
        self.offsets.push(self.entries.len() as u32);
    }

    pub(crate) fn row_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn of(&self, row: Vertex) -> &[Vertex] {
        let row = row as usize;
        let ends = &self.offsets[row..row + 2];
        &self.entries[ends[0] as usize..ends[1] as usize]
    }

    /// Where a row stands among all entries, for tables that run beside them.
    #[inline]
    pub(crate) fn span(&self, row: Vertex) -> Range<usize> {
        self.offsets[row as usize] as usize..self.offsets[row as usize + 1] as usize
    }

    /// As `span`, for the tail of a sorted row from `floor` on.
    #[inline]
    pub(crate) fn span_at_least(&self, row: Vertex, floor: Vertex) -> Range<usize> {
        let span = self.span(row);
        match self.entries.get(span.start) {
            Some(&first) if first < floor => span.end - self.of_at_least(row, floor).len()..span.end,
            _ => span,
        }
    }

    /// All rows, end to end.
    #[inline]
    pub(crate) fn entries(&self) -> &[Vertex] {
        &self.entries
    }

    /// The length of a row, and all entries from its first on.
    #[inline]
    pub(super) fn with_overrun(&self, row: Vertex) -> (usize, &[Vertex]) {
        let ends = &self.offsets[row as usize..row as usize + 2];
        ((ends[1] - ends[0]) as usize, &self.entries[ends[0] as usize..])
    }

    /// The tail of a sorted row, from `floor` on.
    #[inline]
    pub(crate) fn of_at_least(&self, row: Vertex, floor: Vertex) -> &[Vertex] {
        let entries = self.of(row);
        let below = if entries.len() <= 8 {
            entries.iter().filter(|&&entry| entry < floor).count()
        } else {
            entries.partition_point(|&entry| entry < floor)
        };
        &entries[below..]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Vertex]> {
        self.offsets.windows(2).map(|ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }

    /// The lists with every arc reversed, which come out sorted. `poll` is told of each row's work.
    pub(crate) fn transposed<E>(&self, mut poll: impl FnMut(usize) -> Result<(), E>) -> Result<Self, E> {
        let mut filling = Filling::new(self.row_count());
        for chunk in self.entries.chunks(1 << 12) {
            poll(chunk.len())?;
            chunk.iter().for_each(|&to| filling.expect(to));
        }
        filling.allocate();
        for (from, row) in self.rows().enumerate() {
            poll(row.len() + 1)?;
            row.iter().for_each(|&to| filling.place(to, from as Vertex));
        }
        Ok(filling.finish())
    }

    fn sort_and_merge_repeats(&mut self) {
        let (mut start, mut kept) = (0, 0);
        for end in &mut self.offsets[1..] {
            let row = start..*end as usize;
            start = row.end;
            let strictly_rising = self.entries[row.clone()].is_sorted_by(|a, b| a < b);
            if strictly_rising && kept == row.start {
                kept = row.end;
                continue;
            }
            self.entries[row.clone()].sort_unstable();
            let mut previous = None;
            for index in row {
                let entry = self.entries[index];
                self.entries[kept] = entry;
                kept += usize::from(previous.replace(entry) != Some(entry));
            }
            *end = kept as u32;
        }
        self.entries.truncate(kept);
        self.entries.shrink_to_fit();
    }
}

/// A counting sort into `Lists`: announce every entry, allocate, then place every entry.
struct Filling(Lists);

impl Filling {
    fn new(rows: usize) -> Self {
        // The counts sit two places late, so that placing leaves the offsets where they belong.
        Self(Lists { offsets: vec![0; rows + 2], entries: Vec::new() })
    }

    fn expect(&mut self, row: Vertex) {
        self.0.offsets[row as usize + 2] += 1;
    }

    fn allocate(&mut self) {
        let mut total = 0;
        for offset in &mut self.0.offsets {
            total += *offset;
            *offset = total;
        }
        self.0.entries = vec![0; total as usize];
    }

    fn place(&mut self, row: Vertex, entry: Vertex) {
        let next = &mut self.0.offsets[row as usize + 1];
        self.0.entries[*next as usize] = entry;
        *next += 1;
    }

    fn finish(mut self) -> Lists {
        self.0.offsets.pop();
        self.0
    }
}

/// A graph without loops or repeats, with sorted lists. Direction is a run-time value here, so each
/// algorithm is compiled once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Adjacency {
    pub(super) forward: Lists,
    /// Absent when undirected: `forward` then serves both ways.
    pub(super) backward: Option<Lists>,
    pub(super) matrix: Matrix,
}

impl Adjacency {
    fn new(forward: Lists, backward: Option<Lists>) -> Self {
        Self { forward, backward, matrix: Matrix::default() }
    }

    /// The edges may repeat. They must have no loop and no end outside `0..vertex_count`.
    pub(crate) fn from_edges(vertex_count: usize, directed: bool, edges: &[(Vertex, Vertex)]) -> Self {
        let mut filling = Filling::new(vertex_count);
        for &(from, to) in edges {
            filling.expect(from);
            if !directed {
                filling.expect(to);
            }
        }
        filling.allocate();
        for &(from, to) in edges {
            filling.place(from, to);
            if !directed {
                filling.place(to, from);
            }
        }
        let mut forward = filling.finish();
        forward.sort_and_merge_repeats();
        let Ok(adjacency) = Self::from_sorted(forward, directed, |_| Ok::<(), Infallible>(()));
        adjacency
    }

    /// As `from_edges`, with fewer cache misses and on up to `threads` threads.
    pub(super) fn from_many_edges(
        vertex_count: usize,
        directed: bool,
        edges: &[(Vertex, Vertex)],
        threads: usize,
    ) -> Self {
        let lists = |(offsets, entries)| Lists { offsets, entries };
        if directed {
            let forward = buckets::sort(vertex_count, edges, threads, |from, to| [(from, to)]);
            let backward = buckets::sort(vertex_count, edges, threads, |from, to| [(to, from)]);
            Self::new(lists(forward), Some(lists(backward)))
        } else {
            let both_ways = buckets::sort(vertex_count, edges, threads, |from, to| [(from, to), (to, from)]);
            Self::new(lists(both_ways), None)
        }
    }

    /// From sorted lists of successors, which must be symmetric unless `directed`.
    pub(crate) fn from_sorted<E>(
        forward: Lists,
        directed: bool,
        poll: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let backward = directed.then(|| forward.transposed(poll)).transpose()?;
        Ok(Self::new(forward, backward))
    }

    /// As `from_sorted`, for lists in any order.
    pub(crate) fn from_unsorted<E>(
        forward: Lists,
        directed: bool,
        mut poll: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let backward = forward.transposed(&mut poll)?;
        drop(forward);
        Ok(if directed {
            Self::new(backward.transposed(poll)?, Some(backward))
        } else {
            Self::new(backward, None)
        })
    }

    pub(crate) fn is_directed(&self) -> bool {
        self.backward.is_some()
    }

    /// The fewest edges that a cycle can have.
    pub(crate) fn least_cycle_length(&self) -> usize {
        if self.is_directed() { 2 } else { 3 }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.forward.row_count()
    }

    pub(crate) fn vertices(&self) -> Range<Vertex> {
        0..self.vertex_count() as Vertex
    }

    /// An undirected edge is two arcs.
    pub(crate) fn arc_count(&self) -> usize {
        self.forward.entry_count()
    }

    pub(crate) fn edge_count(&self) -> usize {
        if self.is_directed() { self.arc_count() } else { self.arc_count() / 2 }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.vertices()
            .flat_map(move |from| self.successors(from).iter().map(move |&to| (from, to)))
            .filter(|(from, to)| self.is_directed() || from < to)
    }

    #[inline]
    pub(crate) fn forward(&self) -> &Lists {
        &self.forward
    }

    #[inline]
    pub(crate) fn backward(&self) -> &Lists {
        self.backward.as_ref().unwrap_or(&self.forward)
    }

    #[inline]
    pub(crate) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    #[inline]
    pub(crate) fn successors(&self, vertex: Vertex) -> &[Vertex] {
        self.forward.of(vertex)
    }

    #[inline]
    pub(crate) fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        self.backward().of(vertex)
    }

    /// Where an arc stands among all entries of `forward`. It must exist.
    #[inline]
    pub(crate) fn arc(&self, from: Vertex, to: Vertex) -> usize {
        self.forward.span_at_least(from, to).start
    }

    pub(crate) fn has_arc(&self, from: Vertex, to: Vertex) -> bool {
        self.successors(from).binary_search(&to).is_ok()
    }
}
