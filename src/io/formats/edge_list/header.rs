//! Recognises the header row of an edge list, and the columns that it names.

use std::collections::HashSet;

use super::row::Row;
use crate::io::Options;
use crate::io::text::{is_integer, is_number};

/// Titles take up no more rows than this.
pub(super) const MOST_TITLES: usize = 20;

/// Words for the two ends, which may share a prefix or a suffix: `source_id` and `target_id`.
const ROLES: [[&str; 2]; 13] = [
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["source", "sink"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["src", "target"],
    ["from", "to"],
    ["origin", "destination"],
    ["sender", "receiver"],
    ["sender", "recipient"],
];

/// Headers that could as well be an edge.
const PLAIN_PAIRS: [[&str; 2]; 9] = [
    ["u", "v"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["parent", "child"],
    ["tail", "head"],
    ["head", "tail"],
    ["start", "end"],
];

/// A column's name without case, blanks and punctuation.
pub(super) fn key(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns of the two ends, if `row` names them.
pub(super) fn named_columns(row: &Row, options: &Options) -> Option<[usize; 2]> {
    if let Some(chosen) = &options.columns {
        let [source, target] = chosen.each_ref().map(|name| {
            let named = || row.fields().position(|field| field.to_lowercase() == name.trim().to_lowercase());
            column_number(name).or_else(named)
        });
        if !chosen.iter().all(|name| is_integer(name)) {
            return Some([source?, target?]);
        }
    }
    let keys = Vec::from_iter(row.fields().take(1000).map(key));
    let column = |wanted: &str| keys.iter().position(|key| key == wanted);
    let exact = |[source, target]: [&str; 2]| Some([column(source)?, column(target)?]);
    let affixed = |[source, target]: [&str; 2]| {
        keys.iter().enumerate().find_map(|(at, key)| {
            let before = key.strip_prefix(source).and_then(|suffix| column(&format!("{target}{suffix}")));
            Some([at, before.or_else(|| column(&format!("{}{target}", key.strip_suffix(source)?)))?])
        })
    };
    ROLES.into_iter().find_map(exact).or_else(|| ROLES.into_iter().find_map(affixed))
}

/// From a number counted from 1.
pub(super) fn column_number(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

/// The index of the first row that names both ends and has only titles above it, and those columns.
pub(super) fn find_named(rows: &[Row], options: &Options) -> Option<(usize, [usize; 2])> {
    let (at, columns) = rows
        .iter()
        .take(MOST_TITLES)
        .enumerate()
        .find_map(|(at, row)| Some((at, named_columns(row, options)?)))?;
    // A title such as "Roads from A to B" is no header: the rows below are narrower.
    if rows.get(at + 1).is_some_and(|below| below.len() <= columns[0].max(columns[1])) && rows[at].len() > 2 {
        let (further, columns) = find_named(&rows[at + 1..], options)?;
        return Some((at + 1 + further, columns));
    }
    // Rows that share a name with each other or with this one are edges.
    let mut names = HashSet::from(rows[at].pair(columns));
    let is_title = |ends: [_; 2]| {
        ends.contains(&"")
            || !ends.into_iter().all(is_integer) && ends.into_iter().all(|end| names.insert(end))
    };
    rows[..at].iter().map(|row| row.pair(columns)).all(is_title).then_some((at, columns))
}

/// As `find_named`, for a header of usual but vague names, or of words above numbers.
pub(super) fn find_unnamed(rows: &[Row], default: [usize; 2]) -> Option<(usize, [usize; 2])> {
    let first_pair = rows.iter().take(MOST_TITLES).position(|row| row.len() >= 2)?;
    let keys = Vec::from_iter(rows[first_pair].fields().map(key));
    let column = |wanted: &str| keys.iter().position(|key| key == wanted);
    let plain = |[source, target]: [&str; 2]| {
        Some([column(source)?, column(target)?]).filter(|[source, target]| source < target)
    };
    if let Some(columns) = PLAIN_PAIRS.into_iter().find_map(plain) {
        return Some((first_pair, columns));
    }

    let is_wordy = |row: &Row| !row.pair(default).into_iter().all(is_number);
    let words = rows.iter().take(MOST_TITLES).take_while(|row| is_wordy(row)).count();
    let has_no_id = |row: &Row| row.len() < 2 || !row.pair(default).into_iter().any(is_number);
    if (1..rows.len()).contains(&words) && has_no_id(&rows[words - 1]) && !rows[words..].iter().any(is_wordy)
    {
        return Some((words - 1, default));
    }

    let (first, below) = (&rows[first_pair], &rows[first_pair + 1..]);
    let heads_numbers =
        |column| !first.field(column).is_empty() && below.iter().all(|row| is_number(row.field(column)));
    let is_header =
        !below.is_empty() && !first.fields().any(is_number) && (0..first.len()).any(heads_numbers);
    is_header.then_some((first_pair, default))
}

/// What a row of units or a Markdown rule, right below the header, has in a column of names.
pub(super) fn is_unit(field: &str) -> bool {
    field.chars().all(|character| "-:".contains(character))
        || matches!(field, "[-]" | "(-)" | "[id]" | "(id)")
}
