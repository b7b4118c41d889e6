//! Incremental sparse6, where a line lists the edges in which its graph differs from the one before.

use super::bits::ZERO;
use super::code::{Code, decode_sparse, payload, vertex_bits};
use crate::graph::sort_by_pair;
use crate::io::Result;
use crate::io::draft::Edge;

/// The sparse6 line of the graph that the incremental line `change` makes of the line `previous`.
pub(super) fn apply(previous: &str, change: &str) -> Result<String> {
    let mut draft =
        Code::of(if previous.is_empty() || previous.starts_with('&') { change } else { previous })?
            .draft()?;
    let count = draft.naming.len() as u32;
    draft.edges.sort_unstable();
    draft.edges.dedup();
    decode_sparse(count, payload(change)?, |from, to| draft.add(from, to))?;
    sort_by_pair(&mut draft.edges, |&(lesser, greater)| (greater, lesser));
    let toggled_on = draft.edges.chunk_by(|a, b| a == b).filter(|copies| copies.len() % 2 == 1);
    Ok(encode_sparse(count, toggled_on.map(|copies| copies[0])))
}

/// Each edge has its lesser end first, and they come in rising order of the greater.
fn encode_sparse(count: u32, edges: impl Iterator<Item = Edge>) -> String {
    let mut line = SixBits { text: ":".to_owned(), bits: 0, held: 0 };
    let (marks, count_bits) = match count {
        0..63 => (0, 6),
        63..258_048 => (6, 18),
        _ => (12, 36),
    };
    line.push(u64::MAX, marks);
    line.push(count.into(), count_bits);

    let (width, mut current) = (vertex_bits(count), 0);
    for (lesser, greater) in edges {
        if greater > current + 1 {
            line.push(1 << width | u64::from(greater), width + 1);
            current = greater;
        }
        line.push(u64::from(greater - current) << width | u64::from(lesser), width + 1);
        current = greater;
    }
    // Padding of ones alone would then read as a loop at the last vertex.
    if count == 1 << width && current + 2 == count && (6 - line.held) % 6 > width {
        line.push(0, 1);
    }
    line.push(u64::MAX, (6 - line.held) % 6);
    line.text
}

struct SixBits {
    text: String,
    bits: u64,
    held: u32,
}

impl SixBits {
    fn push(&mut self, value: u64, width: u32) {
        self.bits = self.bits << width | value & ((1 << width) - 1);
        self.held += width;
        while self.held >= 6 {
            self.held -= 6;
            self.text.push(char::from(ZERO + (self.bits >> self.held) as u8 % 64));
        }
    }
}
