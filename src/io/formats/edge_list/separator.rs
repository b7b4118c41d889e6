//! Works out what separates the fields of an edge list.

use super::header;
use super::row::{BLANKS, Row, sample};
use crate::io::text::{Text, is_integer, is_number};
use crate::io::{Error, ErrorKind, Options, Result};

/// In order of preference: the later ones are likelier to be part of a name.
const MARKS: [u8; 4] = [b'\t', b';', b'|', b','];

pub(super) fn checked(separator: char) -> Result<u8> {
    if separator.is_ascii() && !separator.is_ascii_alphanumeric() && !"\"\r\n".contains(separator) {
        return Ok(separator as u8);
    }
    Err(Error::new(
        ErrorKind::Columns,
        format!("{separator:?} cannot separate fields; it must be ASCII punctuation or a blank"),
    ))
}

pub(super) fn name(separator: u8) -> String {
    match separator {
        BLANKS => "blanks".to_owned(),
        b'\t' => "tabs".to_owned(),
        mark => format!("{:?}", char::from(mark)),
    }
}

pub(super) fn infer(text: &mut Text, options: &Options) -> u8 {
    let samples = MARKS.map(|mark| (mark, sample(text, mark)));
    let by_blanks = sample(text, BLANKS);
    let splits =
        |rows: &[Row]| !rows.is_empty() && 2 * rows.iter().filter(|row| row.len() >= 2).count() >= rows.len();
    let has_tab = text.ready().contains('\t');
    let candidates =
        Vec::from_iter(samples.iter().filter(|(mark, rows)| splits(rows) && (*mark != b'\t' || has_tab)));

    // With `1;2;0,5` both marks split every row, but the comma leaves the other one inside a name.
    let is_clean = |(mark, rows): &&&(u8, Vec<Row>)| {
        let is_rival = |byte| byte != *mark && candidates.iter().any(|(rival, _)| *rival == byte);
        is_usual(rows, |row| !row.pair([0, 1]).iter().any(|name| name.bytes().any(is_rival)))
    };
    let names_columns = |(_, rows): &&&(u8, Vec<Row>)| header::find_named(rows, options).is_some();
    if let Some((mark, _)) = candidates.iter().find(names_columns) {
        return *mark;
    }
    let is_even = by_blanks.iter().all(|row| row.len() == by_blanks[0].len());
    if is_even && header::find_named(&by_blanks, options).is_some() {
        return BLANKS;
    }
    match candidates.iter().find(is_clean).or(candidates.first()) {
        // Runs of tabs that line up columns, and not empty cells.
        Some((b'\t', rows)) if is_even && rows.iter().any(|row| row.pair([0, 1]).contains(&"")) => BLANKS,
        Some((mark, rows)) if !is_usual(rows, |row| lies_beyond_the_ends(row, *mark)) => *mark,
        None if !splits(&by_blanks) && splits(&sample(text, b':')) => b':',
        _ => BLANKS,
    }
}

/// Holds for most rows, which leaves room for titles and a header.
fn is_usual(rows: &[Row], test: impl Fn(&Row) -> bool) -> bool {
    2 * rows.iter().filter(|row| test(row)).count() > rows.len()
}

/// Whether splitting at `mark` has left a blank-separated edge in one field, as with `a b 0,5`.
fn lies_beyond_the_ends(row: &Row, mark: u8) -> bool {
    let is_coordinate =
        |field: &str| field.bytes().all(|byte| byte.is_ascii_digit() || b"()[] ".contains(&byte));
    match Vec::from_iter(row.field(0).split_ascii_whitespace())[..] {
        [from, to, ..] if is_integer(from) && is_integer(to) => true,
        // The mark lies inside the quotes of the second name.
        [_, .., _] if row.field(0).contains(" \"") && row.field(0).matches('"').count() % 2 == 1 => true,
        [_, _, data, ..] if data.starts_with('{') => true,
        [_, _, .., whole] if mark == b',' => {
            is_number(whole) && row.field(1).split_ascii_whitespace().next().is_some_and(is_number)
        }
        // Points of a grid, as in `0,0 0,1`.
        _ => {
            mark == b','
                && row.len() >= 3
                && row.field(1).contains(' ')
                && row.fields().take(3).all(is_coordinate)
        }
    }
}
