//! Finds the rows and names of an edge list that would lose, split or make up an edge or a vertex.

use super::header::Naming;
use super::ids;
use super::layout::Layout;
use super::preamble::SPREADSHEET_ERRORS;
use super::row::{BLANKS, Row};
use crate::io::draft::{Draft, READ_AS_UNDIRECTED};
use crate::io::error::quoted;
use crate::io::text::{is_integer, is_number};
use crate::io::words::Words;
use crate::io::{Error, ErrorKind, Options, Result};

const BLANK_VALUES: [&str; 8] = ["na", "n/a", "nan", "null", "none", "\\N", "-", "?"];

/// A row that lacks an end, or whose fields may have slipped.
pub(super) fn check_row(row: &Row, layout: &Layout, sound_len: usize, options: &Options) -> Result<()> {
    let (ends, blanks) = (row.pair(layout.ends), layout.separator == BLANKS);
    if let Some(missing) = ends.iter().position(|end| end.is_empty()) {
        let (column, mark) = (layout.ends[missing] + 1, char::from(layout.separator));
        let cause = format!("an edge needs two ends; split at {mark:?} there is nothing in column {column}");
        return Err(Error::malformed(cause));
    } else if let Some(name) = ends.into_iter().find(|name| name.as_bytes().contains(&b'\n')).map(quoted) {
        return Err(Error::malformed(format!("the name {name} has a line break; a quote may be missing")));
    }
    let (width, usual, beyond) = (row.len(), layout.top().len(), layout.ends[0].max(layout.ends[1]) + 1);
    let has_word_beyond = |row: &Row| row.field(beyond).starts_with(char::is_alphabetic);
    let is_wider = layout.has_header() && width > usual;
    let splits_value = is_wider && layout.values.iter().flatten().any(|&at| at < usual)
        || layout.separator == b',' && row.full_len > sound_len && splits_number(row, layout);
    // NetworkX's dictionary stands right behind the ends.
    let is_uneven = blanks && !layout.has_header() && (width != usual || row.field(width - 1).ends_with('}'));
    // One more number is an unnamed weight, or the far half of a decimal comma.
    let has_slipped = is_wider && !is_number(row.field(width - 1))
        || is_uneven && (has_word_beyond(row) || has_word_beyond(layout.top()));
    let is_cut = |name: &&str| blanks && options.separator.is_none() && name.ends_with([',', ';']);
    let cause = if let Some(name) = ends.into_iter().find(is_cut).filter(|_| options.columns.is_none()) {
        format!("the rows are separated by blanks, but {} ends in another separator", quoted(name))
    } else if splits_value || has_slipped && options.columns.is_none() && !ends.into_iter().all(is_integer) {
        "this row has too many fields; a name or a value that holds the separator needs quotes".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::new(if splits_value { ErrorKind::Malformed } else { ErrorKind::Columns }, cause))
}

/// Whether a field that is read, or one before it, may be the first half of an unquoted `1,234`.
fn splits_number(row: &Row, layout: &Layout) -> bool {
    let last = layout.ends.into_iter().chain(layout.values.into_iter().flatten()).max().unwrap_or(0);
    (0..row.len()).filter(|at| *at <= last && !layout.ends.contains(at)).any(|at| {
        let [high, low] = row.pair([at, at + 1]);
        let (high, low) = (high.trim_start_matches('-'), low.split('.').next().unwrap_or_default());
        is_integer(high) && high.len() <= 3 && is_integer(low) && low.len() == 3
    })
}

/// The most fields that a row has without such a split: as the header, or as the first rows that have none.
pub(super) fn sound_len(layout: &Layout) -> usize {
    let sound = layout.sample.iter().filter(|row| !splits_number(row, layout)).map(|row| row.full_len).min();
    let narrowest = layout.sample.iter().map(|row| row.full_len).min().filter(|_| !layout.has_header());
    sound.or(narrowest).unwrap_or(0).max(layout.header.full_len)
}

/// Once all edges are known, a header may prove to be one of them. Otherwise a note tells what was skipped.
pub(super) fn settle_header(layout: &Layout, draft: &mut Draft, options: &Options) -> Result<()> {
    let (top, ends, line) = (layout.top(), layout.top().pair(layout.ends), layout.top().line);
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
        let text = Vec::from_iter(top.fields()).join(&char::from(layout.separator).to_string());
        layout.describe(top, &text, draft).map_err(|error| error.at(line))?;
        // Edges are numbered in the order of the file.
        draft.edges.rotate_right(1);
        draft.values.move_last_to_front();
        return Ok(());
    }
    draft.notes.push(header_note(layout, draft, options));
    Ok(())
}

pub(super) fn header_note(layout: &Layout, draft: &Draft, options: &Options) -> String {
    let ([source, target], line) = (layout.top().pair(layout.ends).map(quoted), layout.top().line);
    let note = format!("line {line} is a header; the ends are in columns {source} and {target}");
    let may_be_arcs = layout.naming > Naming::Vague && options.directed.is_none() && !draft.tells_direction();
    if may_be_arcs { format!("{note}, {READ_AS_UNDIRECTED}") } else { note }
}

/// A note on a first row that looks like column names, and whose ends come nowhere else.
pub(super) fn unknown_header(layout: &Layout, draft: &Draft) -> Option<String> {
    let ((&(from, to), rest), (top, below)) = (draft.edges.split_first()?, layout.sample.split_first()?);
    let has_digits = |row: &Row| row.pair(layout.ends).concat().contains(char::is_numeric);
    let is_first = !layout.has_header() && layout.counts.is_none() && !rest.is_empty();
    let is_lone = is_first && from != to && rest.iter().all(|edge| edge.0.min(edge.1) > from.max(to));
    // That is no surprise unless the other edges are enough for a cycle or a large tree, or are named otherwise.
    let is_dense = rest.len() + if rest.len() < 12 { 2 } else { 3 } >= draft.naming.len();
    let are_names = !has_digits(top) && (is_dense || below.iter().all(has_digits));
    let may_be_header = are_names || is_dense && top.numbers_columns() && layout.separator != BLANKS;
    let note = format!("line {} is read as an edge, though its ends come nowhere else", top.line);
    (is_lone && may_be_header).then(|| note + "; if it is a header, set the header option")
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
