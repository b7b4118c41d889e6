//! Refuses other formats that split into rows and fields, and so would pass for an edge list.

use std::collections::HashSet;

use super::header::Naming;
use super::layout::Layout;
use super::row::{BLANKS, Row};
use crate::io::text::{is_integer, is_number};
use crate::io::{Error, ErrorKind, Options, Result};

pub(super) fn check(layout: &Layout, options: &Options, notes: &mut Vec<String>) -> Result<()> {
    let (None, rows @ [first, rest @ ..]) = (options.format, &layout.sample[..]) else { return Ok(()) };
    let (start, is_bare) = (first.field(0), !layout.has_header());
    let are_integers = is_bare && rows.iter().all(|row| row.fields().all(is_integer));
    let widths: HashSet<_> = rest.iter().map(Row::len).collect();
    let are_lists = are_integers && widths.len() > 2 || is_bare && lists_vertices(rows);
    // These may as well be edges of which only some have a weight.
    if are_lists && are_integers && rows.iter().all(|row| matches!(row.len(), 2 | 3)) {
        let note =
            "the third numbers are no ends; if they are neighbours, set the format option to adjacency-list";
        notes.push(note.to_owned());
        return Ok(());
    }
    let (kind, cause) = if start.starts_with(['(', '[', '{']) && !start.contains([')', ']', '}']) {
        (ErrorKind::Format, "the text looks like JSON or tuples; an edge list has no brackets")
    } else if layout.naming == Naming::None && is_matrix(layout) {
        (ErrorKind::Format, "the rows look like an adjacency matrix, not an edge list")
    } else if are_lists || rows.iter().all(|row| row.field(0).ends_with(':')) {
        (
            ErrorKind::Format,
            "the rows look like lists of neighbours; set the format option to adjacency-list or edge-list",
        )
    } else if is_bare && layout.separator == BLANKS && lists_pairs(rows) {
        (ErrorKind::Format, "the rows may hold several edges each, and only one a row is read")
    } else if are_integers && options.header.is_none() && rest.len() >= 3 && !widths.contains(&first.len()) {
        (ErrorKind::Header, "this row is not as wide as the others, so it may hold counts and not an edge")
    } else {
        return Ok(());
    };
    Err(Error::new(kind, cause).at(first.line))
}

/// Rows of 0 and 1, a square with zeros on its diagonal, or rows of numbers that are named like the columns.
fn is_matrix(layout: &Layout) -> bool {
    let (top, rows) = (layout.top(), &layout.sample);
    let (width, below) = (rows[0].len(), &rows[usize::from(top.line == rows[0].line)..]);
    let is_bit = |field: &str| matches!(field.parse(), Ok(0.0 | 1.0));
    let has_bits = |row: &Row| row.len() == width && row.fields().skip(usize::from(width > 3)).all(is_bit);
    let are_bits = below.iter().all(has_bits) && (is_bit(top.field(2)) || below.len() >= width);
    let has_diagonal = (0..).zip(rows).all(|(at, row)| row.field(at).parse() == Ok(0.0));
    // Three weighted edges may have such zeros by chance.
    let is_mirrored = || (0..3).all(|at| rows[at].field((at + 1) % 3) == rows[(at + 1) % 3].field(at));
    let is_large = rows.len() > 3 || width > 4 || layout.counts.is_some();
    let names = top.fields().skip(top.len().saturating_sub(width - 1));
    let is_named = |(name, row): (&str, &Row)| {
        name == row.field(0) && row.fields().skip(1).all(|entry| entry.is_empty() || is_number(entry))
    };
    let are_named = below.len() < width && !is_number(top.field(0)) && names.zip(below).all(is_named);
    rows.len() > 2 && width > 2 && (are_bits || are_named || has_diagonal && (is_large || is_mirrored()))
}

/// Each row starts with another vertex, and all further fields are vertices. Small weights can be that too, so the rows
/// must be uneven, or name each other as neighbours do.
fn lists_vertices(rows: &[Row]) -> bool {
    let (mut vertices, narrowest) = (HashSet::new(), rows.iter().map(Row::len).min().unwrap_or(0));
    let are_distinct = rows.iter().all(|row| vertices.insert(row.field(0)));
    vertices.extend(rows.iter().map(|row| row.field(1)));
    let is_other = |row: &Row, field| vertices.contains(field) && !row.pair([0, 1]).contains(&field);
    let are_vertices = || rows.iter().all(|row| row.fields().skip(2).all(|field| is_other(row, field)));
    let are_mutual = || {
        let arcs: HashSet<_> =
            rows.iter().flat_map(|row| row.fields().map(|to| (row.field(0), to))).collect();
        arcs.iter().all(|&(from, to)| arcs.contains(&(to, from)))
    };
    let is_uneven = rows.iter().any(|row| row.len() > narrowest.clamp(2, 4));
    rows.len() > 2 && are_distinct && are_vertices() && (is_uneven || narrowest > 3 && are_mutual())
}

/// A few long rows of names that come again further right, as `tsort` takes them.
fn lists_pairs(rows: &[Row]) -> bool {
    let is_end = |name: &str| rows.iter().any(|row| row.pair([0, 1]).contains(&name));
    let has_pairs = |row: &Row| row.len() >= 4 && row.len().is_multiple_of(2) && !row.fields().any(is_number);
    rows.len() < 4 && rows.iter().all(|row| has_pairs(row) && row.fields().skip(2).any(is_end))
}
