//! One line of graph6, sparse6 or digraph6.

use super::bits::{Bits, ZERO};
use crate::io::draft::Draft;
use crate::io::names::Naming;
use crate::io::{Error, Format, Result, limits};
use crate::vertex::Vertex;

const ONES: u8 = 126;

pub(super) fn format_of(line: &str) -> Format {
    match line.bytes().next() {
        Some(b':' | b';') => Format::Sparse6,
        Some(b'&') => Format::Digraph6,
        _ => Format::Graph6,
    }
}

/// The line after its mark of the format, if it has only bytes that hold six bits.
#[inline]
pub(super) fn payload(line: &str) -> Result<&[u8]> {
    let format = format_of(line);
    let payload = &line[usize::from(format != Format::Graph6)..];
    // A loop that does not stop early takes many bytes at a time.
    if payload.bytes().fold(0, |bits, byte| bits | byte.wrapping_sub(ZERO)) <= ONES - ZERO {
        return Ok(payload.as_bytes());
    }
    let stray = payload.chars().find(|stray| !(char::from(ZERO)..=char::from(ONES)).contains(stray));
    Err(Error::malformed(format!("a {format} line cannot hold {:?}", stray.unwrap_or_default())))
}

/// A line, read as far as its vertex count.
#[derive(Clone, Copy)]
pub(super) struct Code<'l> {
    pub(super) format: Format,
    pub(super) vertex_count: u32,
    data: &'l [u8],
}

impl<'l> Code<'l> {
    #[inline]
    pub(super) fn of(line: &'l str) -> Result<Self> {
        if line.starts_with(';') {
            return Err(Error::malformed(
                "this incremental sparse6 line is damaged, or follows no undirected graph",
            ));
        }
        let (vertex_count, data) = split_vertex_count(payload(line)?)?;
        Ok(Self { format: format_of(line), vertex_count, data })
    }

    pub(super) fn is_directed(self) -> bool {
        self.format == Format::Digraph6
    }

    pub(super) fn naming(self) -> Naming {
        Naming::Counted { first: 0, count: self.vertex_count }
    }

    /// The matrix of a graph6 or digraph6 line. That of graph6 is the part below the diagonal.
    #[inline]
    pub(super) fn bits(self) -> Result<Bits<'l>> {
        let order = u64::from(self.vertex_count);
        Bits::of(
            self.data,
            if self.is_directed() { order * order } else { order * order.saturating_sub(1) / 2 },
        )
    }

    #[inline]
    pub(super) fn for_each_edge(self, mut add: impl FnMut(Vertex, Vertex) -> Result<()>) -> Result<()> {
        let order = u64::from(self.vertex_count);
        match self.format {
            Format::Sparse6 => decode_sparse(self.vertex_count, self.data, add),
            Format::Digraph6 => {
                self.bits()?.for_each_one(|bit| add((bit / order) as Vertex, (bit % order) as Vertex))
            }
            _ => {
                let (mut column, mut column_start) = (1, 0);
                self.bits()?.for_each_one(|bit| {
                    while bit >= column_start + column {
                        column_start += column;
                        column += 1;
                    }
                    add((bit - column_start) as Vertex, column as Vertex)
                })
            }
        }
    }

    pub(super) fn draft(self) -> Result<Draft> {
        let mut draft = Draft::new(self.format);
        (draft.directed, draft.naming) = (self.is_directed(), self.naming());
        self.for_each_edge(|from, to| draft.add(from, to))?;
        Ok(draft)
    }
}

#[inline]
fn split_vertex_count(payload: &[u8]) -> Result<(u32, &[u8])> {
    let (marks, length) = match payload {
        [ONES, ONES, ..] => (2, 6),
        [ONES, ..] => (1, 3),
        _ => (0, 1),
    };
    let (digits, data) = payload[marks..]
        .split_at_checked(length)
        .ok_or_else(|| Error::malformed("the line ends within its vertex count"))?;
    let count = digits.iter().fold(0, |count, byte| count << 6 | u64::from(byte - ZERO));
    Ok((limits::vertex_count(count)?, data))
}

pub(super) fn vertex_bits(count: u32) -> u32 {
    u32::BITS - count.saturating_sub(1).leading_zeros()
}

pub(super) fn decode_sparse(
    count: u32,
    data: &[u8],
    mut add: impl FnMut(Vertex, Vertex) -> Result<()>,
) -> Result<()> {
    let width = vertex_bits(count);
    let (mut bits, mut held, mut current) = (0_u64, 0, 0);
    for (index, byte) in data.iter().enumerate() {
        bits = bits << 6 | u64::from(byte - ZERO);
        held += 6;
        while held > width {
            held -= width + 1;
            let other = (bits >> held) as u32 & ((1 << width) - 1);
            current += (bits >> (held + width)) as u32 & 1;
            if current.max(other) >= count {
                // Only padding may step past the last vertex.
                let beyond =
                    || Error::malformed(format!("the line names a vertex beyond its count of {count}"));
                return if index + 1 == data.len() { Ok(()) } else { Err(beyond()) };
            } else if other > current {
                current = other;
            } else {
                add(other, current)?;
            }
        }
    }
    if held >= 6 {
        return Err(Error::malformed("the line ends within an edge; it may be cut off"));
    }
    Ok(())
}
