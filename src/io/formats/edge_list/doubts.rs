//! Refuses text that reads as an edge list but probably means something else. Any text with two fields a row is
//! an edge list, so these checks are all that stands between such a file and a wrong answer.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::ids::{Ids, greatest_id};
use super::layout::Layout;
use super::row::{BLANKS, Row};
use crate::io::draft::Edge;
use crate::io::error::quoted;
use crate::io::text::{is_integer, is_number};
use crate::io::words::Words;
use crate::io::{Error, ErrorKind, Options, Result};

pub(super) const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];
const BLANK_VALUES: [&str; 8] = ["na", "n/a", "nan", "null", "none", "\\N", "-", "?"];

/// Other formats that split into rows and fields.
pub(super) fn check_shape(layout: &Layout, options: &Options) -> Result<()> {
    let rows = &layout.sample[..];
    let [first, rest @ ..] = rows else { return Ok(()) };
    if options.format.is_some() || options.columns.is_some() {
        return Ok(());
    }
    let widths: HashSet<_> = rest.iter().map(Row::len).collect();
    let all_integers = layout.header.is_none() && rows.iter().all(|row| row.fields().all(is_integer));
    let (kind, cause) = if has_split_brackets(rows) {
        (
            ErrorKind::Format,
            "the text looks like JSON or tuples; an edge list has no brackets around its rows",
        )
    } else if is_matrix(rows) {
        (ErrorKind::Format, "the rows look like an adjacency matrix, not an edge list")
    } else if rows.iter().all(|row| row.field(0).ends_with(':')) || all_integers && widths.len() > 2 {
        (ErrorKind::Format, "the rows look like lists of neighbours, not an edge list")
    } else if all_integers && options.header.is_none() && rest.len() >= 3 && !widths.contains(&first.len()) {
        (ErrorKind::Header, "this row is not as wide as the others, so it may hold counts and not an edge")
    } else if layout.header_in_doubt && layout.ends == [0, 1] && has_relation_between_ends(rows) {
        (ErrorKind::Columns, "the ends seem to be in columns 1 and 3, with a relation between them")
    } else {
        return Ok(());
    };
    Err(Error::new(kind, cause).at(first.line))
}

fn has_split_brackets(rows: &[Row]) -> bool {
    let is_split = |field: &str| field.contains(['(', '[', '{']) != field.contains([')', ']', '}']);
    rows[0].field(0).starts_with(['(', '[', '{']) && is_split(rows[0].field(0))
        || rows[0].field(0).starts_with(['[', '{']) && rows.iter().any(|row| row.fields().any(is_split))
}

fn is_matrix(rows: &[Row]) -> bool {
    let is_bit = |field: &str| matches!(field, "0" | "1" | "0.0" | "1.0");
    let width = rows[0].len();
    rows.len() > 2 && width > 2 && rows.iter().all(|row| row.len() == width && row.fields().all(is_bit))
}

/// As in `ann knows bob`: the first column shares names with the third, and none with the second.
fn has_relation_between_ends(rows: &[Row]) -> bool {
    let [first, second, third] =
        [0, 1, 2].map(|column| HashSet::<_>::from_iter(rows.iter().map(|row| row.field(column))));
    let are_words = |names: &HashSet<&str>| !names.iter().any(|name| is_number(name));
    !third.contains("")
        && first.is_disjoint(&second)
        && !first.is_disjoint(&third)
        && are_words(&second)
        && (second.len() == 1 || are_words(&third))
}

/// A row whose fields may have slipped, or whose ids a spreadsheet has rounded.
pub(super) fn check_row(row: &Row, layout: &Layout, options: &Options) -> Result<()> {
    let ends = row.pair(layout.ends);
    if let Some(name) = ends.iter().find(|name| name.contains('\n')) {
        return Err(Error::malformed(format!(
            "the name {} has a line break; a quote may be missing",
            quoted(name)
        )));
    }
    if options.format.is_none()
        && let Some(id) = ends.iter().find(|id| id.contains('+') && id.contains(['.', ',']) && is_number(id))
    {
        let cause =
            format!("the id {} is in exponent notation, so a spreadsheet may have rounded it", quoted(id));
        return Err(Error::new(ErrorKind::Format, cause));
    }
    if options.columns.is_some() {
        return Ok(());
    }
    let blanks = layout.separator == BLANKS;
    if blanks
        && options.separator.is_none()
        && let Some(name) = ends.iter().find(|name| name.ends_with([',', ';']))
    {
        let cause =
            format!("the rows are separated by blanks, but {} ends in another separator", quoted(name));
        return Err(Error::new(ErrorKind::Columns, cause));
    }
    let Some(model) = layout.header.as_ref().or(layout.sample.first().filter(|_| blanks)) else {
        return Ok(());
    };
    let beyond = row.field(layout.ends[0].max(layout.ends[1]) + 1);
    let slipped = match layout.header {
        // One more number is an unnamed weight, or the far half of a decimal comma.
        Some(_) => row.len() > model.len() && !is_number(row.field(row.len() - 1)),
        None => {
            row.len() != model.len()
                && [beyond, model.field(layout.ends[1] + 1)]
                    .iter()
                    .any(|field| field.starts_with(char::is_alphabetic))
        }
    };
    if slipped && !ends.into_iter().all(is_integer) {
        let (width, usual, line) = (row.len(), model.len(), model.line);
        let cause = format!(
            "this row has {width} fields and line {line} has {usual}; a name that holds the separator needs quotes"
        );
        return Err(Error::new(ErrorKind::Columns, cause));
    }
    Ok(())
}

/// A first row of `n m`, or a skipped title or header that joins two vertices.
pub(super) fn check_first_rows(layout: &Layout, ids: &Ids, edges: &[Edge], options: &Options) -> Result<()> {
    if options.header.is_some() {
        return Ok(());
    }
    if let ([(vertices, count), rest @ ..], Some(first), None) =
        (edges, layout.sample.first(), &layout.header)
        && ids.are_numbers()
        && *count as usize == rest.len()
        && rest.len() >= 4
        && vertices.checked_sub(greatest_id(rest)).is_some_and(|excess| excess <= 1)
    {
        let cause = format!(
            "this row may be an edge, or may count the {vertices} vertices and {count} edges below it"
        );
        return Err(Error::new(ErrorKind::Header, cause).at(first.line));
    }
    match layout
        .titles
        .iter()
        .chain(&layout.header)
        .find(|row| row.pair(layout.ends).iter().all(|id| ids.contains(id, edges)))
    {
        Some(title) => {
            let cause = "this row seems to be a title or a header, but it also joins two vertices";
            Err(Error::new(ErrorKind::Header, cause).at(title.line))
        }
        None => Ok(()),
    }
}

/// Names that suggest a vertex was lost, split or made up. `tight_comment` is a line such as `#rust,#go`.
pub(super) fn check_names(words: &Words, tight_comment: Option<u64>, options: &Options) -> Result<()> {
    if options.format.is_some() {
        return Ok(());
    }
    let doubt = |cause| Error::new(ErrorKind::Format, cause);
    let mostly_numbers = 2 * words.iter().filter(|name| is_integer(name)).count() > words.len();
    for name in words.iter() {
        let is_blank = mostly_numbers && BLANK_VALUES.iter().any(|blank| blank.eq_ignore_ascii_case(name));
        if is_blank || SPREADSHEET_ERRORS.contains(&name) {
            let cause = format!(
                "the id {} seems to mark a missing value, and would join unrelated edges",
                quoted(name)
            );
            return Err(doubt(cause).on_no_line());
        }
        if let Some(line) = tight_comment.filter(|_| name.starts_with('#')) {
            let cause = format!(
                "this line is a comment, but there are names like {}; put such names in quotes",
                quoted(name)
            );
            return Err(doubt(cause).at(line));
        }
        if let Some(whole) =
            name.strip_suffix(".0").filter(|whole| is_integer(whole) && words.find(whole).is_some())
        {
            let cause = format!(
                "the ids {} and {} both occur, and would be two vertices",
                quoted(whole),
                quoted(name)
            );
            return Err(doubt(cause).on_no_line());
        }
    }
    Ok(())
}

/// A note on two names that differ only in case, in width or by a last full stop. That may be meant, so it is no
/// error.
pub(super) fn look_alikes(words: &Words) -> Option<String> {
    /// Larger lists are not typed by hand.
    const MOST_NAMES: usize = 50_000;
    if words.len() > MOST_NAMES {
        return None;
    }
    let mut by_look = HashMap::new();
    words.iter().find_map(|name| {
        let look: String = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        let other = by_look.insert(look, name)?;
        Some(format!("{} and {} look alike, and are read as two vertices", quoted(other), quoted(name)))
    })
}

/// A note on a first row whose two words come nowhere else: an unknown header looks just like that. As an edge it is
/// on no cycle, so reading it as one is no reason to refuse the file.
pub(super) fn lone_first_edge(layout: &Layout, edges: &[Edge], options: &Options) -> Option<String> {
    let first_row = layout.sample.first().filter(|_| layout.header.is_none() && options.header.is_none())?;
    let (&(from, to), rest) = edges.split_first().filter(|(_, rest)| !rest.is_empty())?;
    let is_alone =
        from != to && !rest.iter().any(|edge| [edge.0, edge.1].iter().any(|end| [from, to].contains(end)));
    let [source, target] = first_row.pair(layout.ends).map(quoted);
    is_alone.then(|| {
        format!(
            "line {} is read as an edge, though {source} and {target} come nowhere else; if it is a header, set the \
             header option",
            first_row.line
        )
    })
}
