//! One line of graph6, sparse6 or digraph6. Each byte holds six bits, the highest first.

use crate::io::draft::Draft;
use crate::io::names::Naming;
use crate::io::{Error, Format, Result, limits};
use crate::vertex::Vertex;

pub(super) const ZERO: u8 = 63;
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

    #[inline]
    pub(super) fn for_each_edge(self, mut add: impl FnMut(Vertex, Vertex) -> Result<()>) -> Result<()> {
        let (order, data) = (u64::from(self.vertex_count), self.data);
        let pair_count = order * order.saturating_sub(1) / 2;
        match self.format {
            Format::Sparse6 => decode_sparse(self.vertex_count, data, add),
            Format::Digraph6 => {
                for_each_one(data, order * order, |bit| add((bit / order) as Vertex, (bit % order) as Vertex))
            }
            _ if pair_count <= FIRST_PAIRS.len() as u64 => for_each_one(data, pair_count, |bit| {
                let [row, column] = FIRST_PAIRS[bit as usize];
                add(row.into(), column.into())
            }),
            _ => {
                let (mut column, mut column_start) = (1, 0);
                for_each_one(data, pair_count, |bit| {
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

/// The edge that each bit of graph6 stands for, among 64 vertices. Stepping through short columns is mispredicted.
static FIRST_PAIRS: [[u8; 2]; 64 * 63 / 2] = {
    let (mut pairs, mut bit) = ([[0, 1]; _], 1);
    while bit < pairs.len() {
        let [row, column] = pairs[bit - 1];
        pairs[bit] = if row + 1 < column { [row + 1, column] } else { [0, column + 1] };
        bit += 1;
    }
    pairs
};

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

#[inline]
fn for_each_one(data: &[u8], bit_count: u64, mut visit: impl FnMut(u64) -> Result<()>) -> Result<()> {
    let (needed, found) = (bit_count.div_ceil(6), data.len() as u64);
    if needed != found {
        return Err(Error::malformed(format!(
            "as graph6 or digraph6, the line's vertex count calls for {needed} bytes of edges, but it has {found}"
        )));
    }
    // Ten bytes at a time, so that the loop over the ones runs long enough to be predicted.
    for (index, bytes) in (0..).zip(data.chunks(10)) {
        let word = bytes.iter().fold(0, |word, byte| word << 6 | u64::from(byte - ZERO));
        let mut ones = (word << (64 - 6 * bytes.len())).reverse_bits();
        while ones != 0 {
            let bit = 60 * index + u64::from(ones.trailing_zeros());
            if bit >= bit_count {
                return Err(Error::malformed("the padding at the end of the line is not zero"));
            }
            visit(bit)?;
            ones &= ones - 1;
        }
    }
    Ok(())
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
