//! Refuses text that reads as an edge list but probably means something else. Any text with two fields a row is
//! an edge list, so these checks are all that stands between such a file and a wrong answer.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::header::Naming;
use super::ids::{self, greatest_id};
use super::layout::Layout;
use super::preamble::SPREADSHEET_ERRORS;
use super::row::{BLANKS, Row};
use crate::io::draft::{Draft, READ_AS_UNDIRECTED};
use crate::io::error::quoted;
use crate::io::text::{is_integer, is_number};
use crate::io::words::Words;
use crate::io::{Error, ErrorKind, Options, Result};

const BLANK_VALUES: [&str; 8] = ["na", "n/a", "nan", "null", "none", "\\N", "-", "?"];

/// Other formats that split into rows and fields.
pub(super) fn check_shape(layout: &Layout, options: &Options) -> Result<()> {
    let (None, rows @ [first, rest @ ..]) = (options.format, &layout.sample[..]) else { return Ok(()) };
    let (start, is_bare) = (first.field(0), !layout.has_header);
    let are_integers = is_bare && rows.iter().all(|row| row.fields().all(is_integer));
    let widths: HashSet<_> = rest.iter().map(Row::len).collect();
    let are_lists = are_integers && widths.len() > 2 || is_bare && lists_vertices(rows);
    let (kind, cause) = if start.starts_with(['(', '[', '{']) && !start.contains([')', ']', '}']) {
        (ErrorKind::Format, "the text looks like JSON or tuples; an edge list has no brackets")
    } else if layout.naming == Naming::None && is_matrix(&layout.top, rows) {
        (ErrorKind::Format, "the rows look like an adjacency matrix, not an edge list")
    } else if are_lists || rows.iter().all(|row| row.field(0).ends_with(':')) {
        (ErrorKind::Format, "the rows look like lists of neighbours, whose format is adjacency-list")
    } else if are_integers && options.header.is_none() && rest.len() >= 3 && !widths.contains(&first.len()) {
        (ErrorKind::Header, "this row is not as wide as the others, so it may hold counts and not an edge")
    } else {
        return Ok(());
    };
    Err(Error::new(kind, cause).at(first.line))
}

/// Rows of 0 and 1, a square with zeros on its diagonal, or rows that are named like the columns of `top`.
fn is_matrix(top: &Row, rows: &[Row]) -> bool {
    let (width, below) = (rows[0].len(), &rows[usize::from(top.line == rows[0].line)..]);
    let is_bit = |field: &str| matches!(field.parse(), Ok(0.0 | 1.0));
    let has_bits = |row: &Row| row.len() == width && row.fields().skip(usize::from(width > 3)).all(is_bit);
    let has_diagonal = (0..).zip(rows).all(|(at, row)| row.field(at).parse() == Ok(0.0));
    let names = top.fields().skip(top.len().saturating_sub(width - 1));
    let is_named = below.len() < width && names.zip(below).all(|(name, row)| name == row.field(0));
    let are_bits = below.iter().all(has_bits) && (is_bit(top.field(2)) || below.len() >= width);
    rows.len() > 2 && width > 2 && (has_diagonal || is_named && !is_number(top.field(0)) || are_bits)
}

/// Each row starts with another vertex, and all further fields are vertices: too many or too uneven for weights.
fn lists_vertices(rows: &[Row]) -> bool {
    let (mut vertices, narrowest) = (HashSet::new(), rows.iter().map(Row::len).min().unwrap_or(0));
    let are_distinct = rows.iter().all(|row| vertices.insert(row.field(0)));
    vertices.extend(rows.iter().map(|row| row.field(1)));
    let is_other = |row: &Row, field| vertices.contains(field) && !row.pair([0, 1]).contains(&field);
    let are_vertices = rows.iter().all(|row| row.fields().skip(2).all(|field| is_other(row, field)));
    rows.len() > 2 && are_distinct && are_vertices && rows.iter().any(|row| row.len() > narrowest.clamp(2, 3))
}

/// A row that lacks an end, or whose fields may have slipped.
pub(super) fn check_row(row: &Row, layout: &Layout, options: &Options) -> Result<()> {
    let (ends, blanks) = (row.pair(layout.ends), layout.separator == BLANKS);
    if let Some(missing) = ends.iter().position(|end| end.is_empty()) {
        let (column, mark) = (layout.ends[missing] + 1, char::from(layout.separator));
        let cause = format!("an edge needs two ends; split at {mark:?} there is nothing in column {column}");
        return Err(Error::malformed(cause));
    } else if let Some(name) = ends.into_iter().find(|name| name.contains('\n')).map(quoted) {
        return Err(Error::malformed(format!("the name {name} has a line break; a quote may be missing")));
    }
    let (width, usual, beyond) = (row.len(), layout.top.len(), layout.ends[0].max(layout.ends[1]) + 1);
    let has_word_beyond = |row: &Row| row.field(beyond).starts_with(char::is_alphabetic);
    let is_wider = layout.has_header && width > usual;
    let splits_value = is_wider && layout.values.iter().flatten().any(|&at| at < usual);
    // NetworkX's dictionary stands right behind the ends.
    let is_uneven = blanks && !layout.has_header && (width != usual || row.field(width - 1).ends_with('}'));
    // One more number is an unnamed weight, or the far half of a decimal comma.
    let has_slipped = is_wider && !is_number(row.field(width - 1))
        || is_uneven && (has_word_beyond(row) || has_word_beyond(&layout.top));
    let is_cut = |name: &&str| blanks && options.separator.is_none() && name.ends_with([',', ';']);
    let cause = if let Some(name) = ends.into_iter().find(is_cut).filter(|_| options.columns.is_none()) {
        format!("the rows are separated by blanks, but {} ends in another separator", quoted(name))
    } else if splits_value || has_slipped && options.columns.is_none() && !ends.into_iter().all(is_integer) {
        format!("this row has {width} fields; a name or a value that holds the separator needs quotes")
    } else {
        return Ok(());
    };
    Err(Error::new(if splits_value { ErrorKind::Malformed } else { ErrorKind::Columns }, cause))
}

/// Once all edges are known, a header may prove to be one of them. Otherwise a note tells what was skipped.
pub(super) fn settle_header(layout: &Layout, draft: &mut Draft, options: &Options) -> Result<()> {
    let (top, ends, line) = (&layout.top, layout.top.pair(layout.ends), layout.top.line);
    let is_vertex = |id: &str| options.header.is_none() && draft.naming.vertex(id).is_some();
    // pandas has an empty cell above its index, and `2` above a third column of words.
    let is_sure = top.field(0).is_empty() || top.len() > 2 && top.numbers_columns();
    // A doubtful header such as `u v` is an edge if `u` or `v` is a vertex.
    let in_doubt = layout.naming <= Naming::Vague && layout.ends == [0, 1] && !ends.contains(&"");
    let is_edge = in_doubt && !is_sure && ends.into_iter().any(is_vertex);
    let mut skipped = layout.titles.iter().chain((!is_edge && !is_sure).then_some(top));
    if let Some(row) = skipped.find(|row| row.pair(layout.ends).into_iter().all(is_vertex)) {
        let cause = "this row seems to be a title or a header, but it also joins two vertices";
        return Err(Error::new(ErrorKind::Header, cause).at(row.line));
    } else if !layout.titles.is_empty() {
        draft.notes.push(format!("the rows above line {line} are skipped as titles"));
    }
    if is_edge {
        ids::add_edge(ends, draft)?;
        layout.describe(top, &String::from_iter(top.fields()), draft).map_err(|error| error.at(line))?;
        // Edges are numbered in the order of the file.
        draft.edges.rotate_right(1);
        let columns = draft.values.columns.iter_mut().filter(|column| !column.is_empty());
        columns.for_each(|column| column.rotate_right(1));
        return Ok(());
    }
    let [source, target] = ends.map(quoted);
    let note = format!("line {line} is a header; the ends are in columns {source} and {target}");
    let may_be_arcs = layout.naming > Naming::Vague && options.directed.is_none() && !draft.tells_direction();
    draft.notes.push(if may_be_arcs { format!("{note}, {READ_AS_UNDIRECTED}") } else { note });
    Ok(())
}

/// Refuses a first row of `n m`, and notes one that may be an unknown header.
pub(super) fn check_first_edge(layout: &Layout, draft: &mut Draft) -> Result<()> {
    let (top, &[(from, to), ref rest @ ..]) = (&layout.top, &draft.edges[..]) else { return Ok(()) };
    let counts_edges = top.len() == 2 && to as usize == rest.len() && to >= 3 + u32::from(from == to);
    if counts_edges && matches!(from.checked_sub(greatest_id(rest)), Some(0 | 1)) {
        let cause = format!("this row may be an edge, or may count the {from} vertices and {to} edges below");
        return Err(Error::new(ErrorKind::Header, cause).at(top.line));
    }
    let is_lone = (from, to) == (0, 1) && !rest.is_empty() && rest.iter().all(|edge| edge.0.min(edge.1) > 1);
    // Plain lists open with `0 1` too often for a note.
    if is_lone || top.line == 1 && top.numbers_columns() && (layout.separator != BLANKS || top.len() > 2) {
        let doubt = if is_lone { "its ends come nowhere else" } else { "pandas numbers its columns so" };
        let note = format!("line {} is read as an edge, though {doubt}", top.line);
        draft.notes.push(format!("{note}; if it is a header, set the header option"));
    }
    Ok(())
}

/// Names that suggest a vertex was lost, split or made up. `tight_comment` is a line such as `#rust,#go`.
pub(super) fn check_names(words: &Words, tight_comment: Option<(char, u64)>) -> Result<()> {
    let doubt = |name, cause: &str| Error::new(ErrorKind::Format, format!("the id {} {cause}", quoted(name)));
    let mostly_numbers = 2 * words.iter().filter(|name| is_integer(name)).count() > words.len();
    for name in words.iter() {
        let is_blank = mostly_numbers && BLANK_VALUES.iter().any(|blank| blank.eq_ignore_ascii_case(name));
        let is_respelled = name.ends_with(".0") || name.contains('+') && name.contains(['e', 'E']);
        let plain = is_respelled.then(|| name.parse::<f64>().ok()).flatten().map(|number| number.to_string());
        if is_blank || SPREADSHEET_ERRORS.contains(&name) {
            return Err(doubt(name, "seems to be a missing value, which joins unrelated edges").on_no_line());
        } else if let Some((_, line)) = tight_comment.filter(|&(mark, _)| name.starts_with(mark)) {
            return Err(doubt(name, "starts like this comment; put such names in quotes").at(line));
        } else if let Some(plain) = plain.filter(|plain| words.find(plain).is_some()) {
            return Err(doubt(name, &format!("and {plain} would be two vertices")).on_no_line());
        }
    }
    Ok(())
}

/// A note on two names that differ only in case, in width or by a last full stop. That may be meant, so it is no
/// error. Larger lists are not typed by hand.
pub(super) fn look_alikes(words: &Words) -> Option<String> {
    let mut by_look = HashMap::new();
    words.iter().take_while(|_| words.len() <= 50_000).find_map(|name| {
        let look: String = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        let other = by_look.insert(look, name)?;
        Some(format!("{} and {} look alike, and are read as two vertices", quoted(other), quoted(name)))
    })
}
