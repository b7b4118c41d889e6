//! Works out what separates the fields of an edge list.

use super::header::{self, Naming};
use super::row::{BLANKS, FIRST_ROWS, Row, sample};
use super::spread::Overlap;
use crate::io::text::{Text, is_integer, is_number};
use crate::io::{Error, ErrorKind, Options, Result};

/// In order of preference: the later ones are likelier to be part of a name.
const MARKS: [u8; 4] = [b'\t', b';', b'|', b','];

/// The caller's separator, or the file's own, or the likeliest.
pub(super) fn choose(text: &mut Text, options: &Options, declared: Option<char>) -> Result<u8> {
    if let Some(mark) = options.separator.or(declared) {
        let is_valid = mark.is_ascii() && !mark.is_ascii_alphanumeric() && !"\"\r\n".contains(mark);
        let cause = format!("{mark:?} cannot separate fields; it must be ASCII punctuation or a blank");
        return if is_valid { Ok(mark as u8) } else { Err(Error::new(ErrorKind::Columns, cause)) };
    }
    let splits = |rows: &[Row]| 2 * rows.iter().filter(|row| row.len() >= 2).count() >= rows.len().max(1);
    let mut candidates = Vec::from(MARKS.map(|mark| (mark, sample(text, mark, FIRST_ROWS))));
    let by_blanks = sample(text, BLANKS, FIRST_ROWS);
    candidates.retain(|(mark, rows)| splits(rows) && text.ready().contains(char::from(*mark)));

    let names_ends = |rows: &_| header::find(rows, options).is_some_and(|top| top.2 > Naming::Vague);
    let shares = |rows: &[Row]| Overlap::new(rows, [0, 1]).shared > 0;
    // With `1;2;0,5` both marks split every row, but the comma leaves the other one inside a name.
    let best = candidates.iter().min_by_key(|(mark, rows)| {
        let is_rival = |byte| byte != *mark && candidates.iter().any(|(rival, _)| *rival == byte);
        let is_clean = is_usual(rows, |row| !row.pair([0, 1]).concat().bytes().any(is_rival));
        let trails_rival = |row: &Row| row.field(0).bytes().last().is_some_and(is_rival);
        (!names_ends(rows), *mark != b'\t' || is_usual(rows, trails_rival), !shares(rows), !is_clean)
    });
    let is_even = by_blanks.iter().all(|row| row.len() == by_blanks[0].len());
    // As in `0,0 0,1`.
    let in_names = |mark| is_usual(&by_blanks, |row| (0..2).all(|at| row.field(at).contains(mark)));
    Ok(match best {
        Some((mark, rows)) if names_ends(rows) => *mark,
        _ if is_even && names_ends(&by_blanks) => BLANKS,
        // Runs of tabs that line up columns, and not empty cells.
        Some((b'\t', rows)) if is_even && rows.iter().any(|row| row.pair([0, 1]).contains(&"")) => BLANKS,
        Some((mark, rows)) if in_names(char::from(*mark)) && shares(&by_blanks) && !shares(rows) => BLANKS,
        Some((mark, rows)) if !is_usual(rows, |row| lies_beyond_the_ends(row, *mark)) => *mark,
        None if !splits(&by_blanks) && splits(&sample(text, b':', FIRST_ROWS)) => b':',
        _ => BLANKS,
    })
}

/// Holds for most rows, which leaves room for titles and a header.
fn is_usual(rows: &[Row], test: impl Fn(&Row) -> bool) -> bool {
    2 * rows.iter().filter(|row| test(row)).count() > rows.len()
}

/// Whether splitting at `mark` has left a blank-separated edge in one field, as with `a b 0,5`.
fn lies_beyond_the_ends(row: &Row, mark: u8) -> bool {
    match Vec::from_iter(row.field(0).split_ascii_whitespace())[..] {
        [from, to, ..] if is_integer(from) && is_integer(to) => true,
        // The mark lies inside the quotes of the second name.
        [_, .., _] if row.field(0).contains(" \"") && row.field(0).matches('"').count() % 2 == 1 => true,
        [_, _, ref rest @ ..] if rest.iter().any(|data| data.starts_with('{')) => true,
        [_, _, .., int] => mark == b',' && is_number(int) && row.field(1).split(' ').take(1).any(is_number),
        _ => false,
    }
}
