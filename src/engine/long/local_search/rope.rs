//! A path that can be cut, reversed and restored in about √n steps.

use std::ops::Range;

use crate::vertex::Vertex;

/// A stretch of `Rope::slots`.
#[derive(Clone, Copy)]
struct Segment {
    start: u32,
    len: u32,
    reversed: bool,
}

impl Segment {
    fn slot_at(self, offset: u32) -> usize {
        (self.start + if self.reversed { self.len - 1 - offset } else { offset }) as usize
    }

    #[inline]
    fn offset_of(self, slot: u32) -> Option<u32> {
        let offset = slot.wrapping_sub(self.start);
        (offset < self.len).then(|| if self.reversed { self.len - 1 - offset } else { offset })
    }

    fn split_at(self, offset: u32) -> [Self; 2] {
        let rest = self.len - offset;
        let starts =
            if self.reversed { [self.start + rest, self.start] } else { [self.start, self.start + offset] };
        [Self { start: starts[0], len: offset, ..self }, Self { start: starts[1], len: rest, ..self }]
    }
}

/// The vertices stay where they were written, and the path is a list of segments of them. Moves rearrange only
/// that list, until it grows long enough to be worth writing the path afresh.
pub(super) struct Rope {
    first_vertex: Vertex,
    slots: Vec<Vertex>,
    /// For each vertex, one more than its slot; 0 if it is off the path.
    slot_of: Vec<u32>,
    segments: Vec<Segment>,
    len: usize,
    saved: Saved,
    /// The steps done since the caller last reset this to charge its meter.
    pub(super) work: usize,
}

/// What `restore` needs to return to the path of the last `save`.
#[derive(Default)]
struct Saved {
    segments: Vec<Segment>,
    slot_count: usize,
    len: usize,
    /// The vertices removed from the path since the save, each with its former `slot_of`.
    dropped: Vec<(Vertex, u32)>,
    /// The saved path itself, once the slots have been rewritten.
    spelled_out: Option<Vec<Vertex>>,
}

impl Rope {
    /// Holds `path`, whose vertices are in `range`, as both the current and the saved path.
    pub(super) fn new(range: Range<Vertex>, path: Vec<Vertex>) -> Self {
        let (slots, segments, saved) = Default::default();
        let mut rope = Self {
            first_vertex: range.start,
            slots,
            slot_of: vec![0; range.len()],
            segments,
            len: 0,
            saved,
            work: 0,
        };
        rope.rewrite(path);
        rope.save();
        rope
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn contains(&self, vertex: Vertex) -> bool {
        self.slot_of[(vertex - self.first_vertex) as usize] != 0
    }

    pub(super) fn last(&self) -> Vertex {
        let segment = self.segments[self.segments.len() - 1];
        self.slots[segment.slot_at(segment.len - 1)]
    }

    /// The path must have two vertices.
    pub(super) fn before_last(&self) -> Vertex {
        let last = self.segments[self.segments.len() - 1];
        if last.len > 1 {
            return self.slots[last.slot_at(last.len - 2)];
        }
        let segment = self.segments[self.segments.len() - 2];
        self.slots[segment.slot_at(segment.len - 1)]
    }

    pub(super) fn at(&mut self, position: usize) -> Vertex {
        let (index, offset) = self.locate(position);
        self.slots[self.segments[index].slot_at(offset)]
    }

    /// Where a vertex stands, if it is among the first `limit` of the path.
    #[inline]
    pub(super) fn position_below(&mut self, vertex: Vertex, limit: usize) -> Option<usize> {
        let (slot, mut passed) = (self.slot_of[(vertex - self.first_vertex) as usize].checked_sub(1)?, 0);
        for (index, segment) in self.segments.iter().enumerate() {
            let position = segment.offset_of(slot).map(|offset| passed + offset as usize);
            passed += segment.len as usize;
            if position.is_some() || passed >= limit {
                self.work += index / 2;
                return position.filter(|&position| position < limit);
            }
        }
        None
    }

    pub(super) fn position(&mut self, vertex: Vertex) -> Option<usize> {
        self.position_below(vertex, self.len)
    }

    pub(super) fn push(&mut self, vertex: Vertex) {
        let start = self.slots.len() as u32;
        match self.segments.last_mut() {
            Some(last) if !last.reversed && last.start + last.len == start => last.len += 1,
            _ => self.segments.push(Segment { start, len: 1, reversed: false }),
        }
        self.slots.push(vertex);
        self.slot_of[(vertex - self.first_vertex) as usize] = start + 1;
        self.len += 1;
    }

    pub(super) fn pop(&mut self) {
        let (vertex, index) = (self.last(), self.segments.len() - 1);
        let slot = std::mem::take(&mut self.slot_of[(vertex - self.first_vertex) as usize]);
        self.saved.dropped.push((vertex, slot));
        match self.segments[index] {
            Segment { len: 1, .. } => self.segments.truncate(index),
            last => self.segments[index] = last.split_at(last.len - 1)[0],
        }
        self.len -= 1;
    }

    /// Drops everything outside these positions.
    pub(super) fn keep(&mut self, positions: Range<usize>) {
        let (from, to) = (self.split(positions.start), self.split(positions.end));
        for segment in self.segments[..from].iter().chain(&self.segments[to..]) {
            for &vertex in &self.slots[segment.start as usize..][..segment.len as usize] {
                let slot = std::mem::take(&mut self.slot_of[(vertex - self.first_vertex) as usize]);
                self.saved.dropped.push((vertex, slot));
            }
        }
        self.segments.truncate(to);
        self.segments.drain(..from);
        self.work += self.len - positions.len();
        self.len = positions.len();
    }

    pub(super) fn reverse_from(&mut self, position: usize) {
        let from = self.split(position);
        self.segments[from..].reverse();
        self.segments[from..].iter_mut().for_each(|segment| segment.reversed ^= true);
    }

    /// Rotates the suffix from `position` on, so that the vertex at position `new_first` begins it.
    pub(super) fn rotate_from(&mut self, position: usize, new_first: usize) {
        let (from, middle) = (self.split(position), self.split(new_first));
        self.segments[from..].rotate_left(middle - from);
    }

    pub(super) fn save(&mut self) {
        if self.is_fragmented(2) {
            self.rewrite(self.spell_out(&self.segments));
        }
        self.saved.segments.clone_from(&self.segments);
        self.saved.dropped.clear();
        (self.saved.slot_count, self.saved.len, self.saved.spelled_out) = (self.slots.len(), self.len, None);
    }

    pub(super) fn restore(&mut self) {
        if let Some(path) = self.saved.spelled_out.take() {
            self.rewrite(path);
            return self.save();
        }
        let added = self.slots.drain(self.saved.slot_count..).map(|vertex| (vertex, 0));
        let dropped =
            self.saved.dropped.drain(..).filter(|&(_, slot)| slot as usize <= self.saved.slot_count);
        added
            .chain(dropped)
            .for_each(|(vertex, slot)| self.slot_of[(vertex - self.first_vertex) as usize] = slot);
        self.segments.clone_from(&self.saved.segments);
        self.len = self.saved.len;
    }

    pub(super) fn saved_len(&self) -> usize {
        self.saved.len
    }

    pub(super) fn saved_path(&self) -> Vec<Vertex> {
        self.saved.spelled_out.clone().unwrap_or_else(|| self.spell_out(&self.saved.segments))
    }

    /// Rewrites the path if it is fragmented, which keeps moves cheap between calls of `save` or `restore`.
    pub(super) fn tidy(&mut self) {
        if self.is_fragmented(1) {
            if self.saved.spelled_out.is_none() {
                self.saved.spelled_out = Some(self.saved_path());
            }
            self.saved.dropped.clear();
            self.rewrite(self.spell_out(&self.segments));
        }
    }

    fn is_fragmented(&self, strictness: usize) -> bool {
        (strictness * self.segments.len()).pow(2) > 4 * self.len + 256
            || self.slots.len() > 2 * self.len + 256
    }

    fn spell_out(&self, segments: &[Segment]) -> Vec<Vertex> {
        let mut path = Vec::with_capacity(self.len);
        for segment in segments {
            let stretch = &self.slots[segment.start as usize..][..segment.len as usize];
            if segment.reversed { path.extend(stretch.iter().rev()) } else { path.extend(stretch) }
        }
        path
    }

    fn rewrite(&mut self, path: Vec<Vertex>) {
        self.slots.iter().for_each(|&vertex| self.slot_of[(vertex - self.first_vertex) as usize] = 0);
        (1..)
            .zip(&path)
            .for_each(|(slot, &vertex)| self.slot_of[(vertex - self.first_vertex) as usize] = slot);
        self.segments.clear();
        self.segments.push(Segment { start: 0, len: path.len() as u32, reversed: false });
        self.work += path.len();
        (self.len, self.slots) = (path.len(), path);
    }

    fn locate(&mut self, position: usize) -> (usize, u32) {
        let (mut index, mut offset) = (0, position as u32);
        while let Some(segment) = self.segments.get(index).filter(|segment| offset >= segment.len) {
            (index, offset) = (index + 1, offset - segment.len);
        }
        self.work += self.segments.len() / 2;
        (index, offset)
    }

    /// The index of the segment that begins at `position`, after making one begin there.
    fn split(&mut self, position: usize) -> usize {
        let (index, offset) = self.locate(position);
        if offset == 0 {
            return index;
        }
        let [head, tail] = self.segments[index].split_at(offset);
        self.segments[index] = head;
        self.segments.insert(index + 1, tail);
        index + 1
    }
}
