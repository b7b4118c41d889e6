//! The column of an edge list that tells the direction of each edge.

use super::header;
use super::layout::Layout;
use super::row::Row;
use crate::io::error::quoted;
use crate::io::{Error, ErrorKind, Options, Result};

#[derive(Clone, Copy)]
pub(super) struct DirectionColumn {
    at: usize,
    /// A column called `type` may hold anything, so only "directed" and "undirected" count there.
    takes_truth: bool,
    is_required: bool,
}

impl DirectionColumn {
    pub(super) fn find(layout: &Layout, options: &Options) -> Option<Self> {
        if layout.has_arrows {
            return Some(Self { at: 1, takes_truth: true, is_required: true });
        }
        let named = |name| layout.header.fields().position(|field| header::key(field) == name);
        let (at, takes_truth) = (named("directed").or(named("type"))?, named("directed").is_some());
        let column = Self { at, takes_truth, is_required: takes_truth && options.directed.is_none() };
        // Under the caller's direction, it matters only for the note on edges that lose a way.
        let has_edge = || layout.sample.iter().any(|row| matches!(column.read(row), Ok(Some(false))));
        options.directed.is_none_or(|directed| directed && has_edge()).then_some(column)
    }

    pub(super) fn read(self, row: &Row) -> Result<Option<bool>> {
        let value = row.field(self.at);
        let among = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(value));
        if self.at == 1 && is_arrow(value) && is_arrow(row.field(3)) {
            Err(Error::malformed(format!("this row is a chain of {}; write one edge a row", quoted(value))))
        } else if among("directed") || self.takes_truth && among("true yes t y 1 -> --> => > →") {
            Ok(Some(true))
        } else if among("undirected") || self.takes_truth && among("false no f n 0 -- - <-> ↔") {
            Ok(Some(false))
        } else if self.is_required {
            let cause = format!("{} does not tell whether this edge is directed", quoted(value));
            let ends = if value.contains(['<', '←']) { [2, 0] } else { [0, 2] };
            Err(match self.at == 1 && is_arrow(value) {
                true => Error::new(ErrorKind::Columns, cause).with_likely_columns(ends),
                false => Error::new(ErrorKind::Direction, cause),
            })
        } else {
            Ok(None)
        }
    }
}

pub(super) fn is_arrow(field: &str) -> bool {
    !field.contains(char::is_alphanumeric) && field.contains(['-', '>', '<', '→', '←', '↔', '='])
}
