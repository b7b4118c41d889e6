//! What the first rows of an edge list hold in a column, and what two columns have in common.

use hashbrown::HashSet;

use super::row::{FIRST_ROWS, Pair, Row};
use crate::io::dates;
use crate::io::text::{is_integer, is_number};

/// What a field holds. A column is of the greatest kind in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// Nothing, a truth value, or a piece of a dictionary.
    Other,
    Whole,
    Fraction,
    Date,
    Word,
}

impl Kind {
    pub(super) fn of_column(rows: &[Row], at: usize) -> Self {
        let kind = |row: &Row| if row.continues_time(at) { Self::Date } else { Self::of(row.field(at)) };
        rows.iter().take(FIRST_ROWS).map(kind).max().unwrap_or(Self::Other)
    }

    pub(super) fn of(field: &str) -> Self {
        match field {
            _ if dates::is_date(field) => Self::Date,
            _ if field.parse().is_ok_and(|number: f64| number.fract() == 0.0) => Self::Whole,
            _ if is_number(field) => Self::Fraction,
            _ if ["", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(field)) => Self::Other,
            _ if field.starts_with('{') && field.contains([':', '}']) || field.contains("': ") => Self::Other,
            _ => Self::Word,
        }
    }
}

/// The values that two columns share, in the rows where they differ.
#[derive(Clone, Copy)]
pub(super) struct Overlap {
    pub(super) at: Pair,
    pub(super) shared: usize,
    /// The shared values as a part of all.
    pub(super) part: f64,
    pub(super) loops: usize,
    /// How much they are like the ends of edges: by that part, and then by being spelled alike.
    pub(super) likeness: (f64, [bool; 2]),
}

impl Overlap {
    pub(super) fn new(rows: &[Row], at: Pair) -> Self {
        let pairs = rows.iter().map(|row| row.pair(at).map(|id| id.strip_suffix(".0").unwrap_or(id)));
        let edges = Vec::from_iter(pairs.filter(|[from, to]| from != to));
        let sides = [0, 1].map(|end| HashSet::<_>::from_iter(edges.iter().map(|ids| ids[end])));
        let shared = sides[0].intersection(&sides[1]).filter(|id| !id.is_empty()).count();
        let part = shared as f64 / (sides[0].len() + sides[1].len() - shared).max(1) as f64;
        // Columns that overlap by chance, such as two ratings, often agree within a row.
        let loops = rows.len() - edges.len();
        let beyond_chance = part / (1.0 + 8.0 * loops as f64 / rows.len() as f64);
        let are_integers = sides.each_ref().map(|ids| ids.iter().all(|id| is_integer(id)));
        let longest = sides.map(|ids| ids.into_iter().map(str::len).max());
        let are_alike = [are_integers[0] == are_integers[1], longest[0] == longest[1]];
        Self { at, shared, part, loops, likeness: (beyond_chance, are_alike) }
    }
}

/// Whether the first column differs from row to row.
pub(super) fn never_repeats(rows: &[Row]) -> bool {
    let mut seen = HashSet::new();
    rows.iter().all(|row| seen.insert(row.field(0)))
}

/// Whether a column counts the rows, from 0 or from 1.
pub(super) fn counts_rows(rows: &[Row], column: usize) -> bool {
    let counts_from = |first: u32| (first..).zip(rows).all(|(at, row)| row.field(column).parse() == Ok(at));
    rows.len() > 1 && (counts_from(0) || counts_from(1))
}
