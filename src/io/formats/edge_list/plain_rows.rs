//! The short way through a stream's rows, for those whose fields are bare words and numbers, as most are.

use super::layout::Layout;
use crate::io::names::leading_number;
use crate::io::values::Both;
use crate::io::{Names, Result};
use crate::vertex::Vertex;

const MOST_FIELDS: usize = 12;

/// An id that is a number has a place in a table, unless it is so many times the number of names, and so much more.
const SPARSEST: (usize, usize) = (16, 1 << 16);

const UNKNOWN: Vertex = Vertex::MAX;

/// With its value, if it is a plain number.
pub(super) type Field<'t> = (&'t str, Option<u32>);

/// The fields of a row that matter, and its length with the line's end.
pub(super) struct PlainRow<'t> {
    pub(super) ends: [Field<'t>; 2],
    pub(super) values: Both<Field<'t>>,
    pub(super) length: usize,
}

/// The first line of `text`, if it is complete, has exactly `width` fields, and has nothing that needs a closer look: no quote,
/// comment, stray blank or empty field, and no repeat of the header.
#[inline]
pub(super) fn split<'t>(text: &'t str, layout: &Layout, width: usize) -> Option<PlainRow<'t>> {
    let (bytes, mut starts, mut numbers, mut at) =
        (text.as_bytes(), [0; MOST_FIELDS + 1], [None; MOST_FIELDS], 0);
    for (field, (next, number)) in starts.get_mut(1..=width)?.iter_mut().zip(&mut numbers).enumerate() {
        let (leading, rest) =
            leading_number(&bytes[at..]).map_or((None, &bytes[at..]), |(number, rest)| (Some(number), rest));
        let others = rest.iter().position(|&byte| !IS_PLAIN[usize::from(byte)])?;
        let length = Some(bytes.len() - rest.len() - at + others).filter(|&length| length > 0)?;
        *number = leading.filter(|_| others == 0);
        if bytes[at + length] != if field + 1 == width { b'\n' } else { layout.separator } {
            return None;
        }
        at += length + 1;
        *next = at;
    }
    let field = |column: usize| (&text[starts[column]..starts[column + 1] - 1], numbers[column]);
    let is_edge =
        bytes[0].is_ascii_digit() || bytes[0].is_ascii_alphabetic() && field(0).0 != layout.header.field(0);
    let ([from, to], [weight, time]) = (layout.ends, layout.values);
    is_edge.then(|| PlainRow {
        ends: [field(from), field(to)],
        values: [weight.map(field), time.map(field)],
        length: at,
    })
}

const IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 128 {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_' | b'-' | b':' | b'/' | b'@');
        byte += 1;
    }
    table
};

/// The vertices of the ids that are small numbers, which spares hashing them.
#[derive(Default)]
pub(super) struct NumberedVertices(Vec<Vertex>);

impl NumberedVertices {
    #[inline]
    pub(super) fn intern(&mut self, (name, id): Field, names: &mut Names) -> Result<Vertex> {
        let Some(id) = id.map(|id| id as usize) else { return names.intern(name) };
        if let Some(&vertex) = self.0.get(id).filter(|&&vertex| vertex != UNKNOWN) {
            return Ok(vertex);
        }
        let vertex = names.intern(name)?;
        if id < SPARSEST.0 * names.iter().len() + SPARSEST.1 {
            self.0.resize(self.0.len().max(id + 1), UNKNOWN);
            self.0[id] = vertex;
        }
        Ok(vertex)
    }
}
