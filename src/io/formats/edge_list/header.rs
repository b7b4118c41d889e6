//! Recognises the header row of an edge list, and the columns that it names.

use std::collections::HashSet;

use super::row::{FIRST_ROWS, Pair, Row};
use super::spread::Kind;
use crate::io::Options;
use crate::io::limits::MOST_TITLES;
use crate::io::text::is_integer;

/// Words for the two ends, which may share a prefix or a suffix: `source_id` and `target_id`.
const ROLES: &str = "source:target source:destination source:dest source:sink src:dst src:dest src:tgt src:trg \
    src:target from:to origin:destination origin:dest orig:dest sender:receiver sender:recipient startid:endid \
    originator:beneficiary orig:bene";
/// Headers that could as well be an edge.
const VAGUE: &str =
    "u:v node1:node2 nodea:nodeb vertex1:vertex2 id1:id2 parent:child tail:head head:tail start:end";
/// Words in the name of a column that tells when an edge holds.
const PERIODS: &str = "date time timestamp year month day hour valid";
/// Words in the name of another column that describes an edge.
const MEASURES: &str = "weight amount count quantity qty cost price score rating";

/// What a column is for, as far as its name or its kind tells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Plain,
    Index,
    Attribute,
    /// An attribute whose values are vertices in some tables.
    Label,
    /// Surely no end: dates, the weights or times that are asked for, or a period's start such as `valid_from`.
    Value,
}

/// How firmly a header names the ends. The caller's names are exact.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Naming {
    #[default]
    None,
    Vague,
    Affixed,
    Exact,
}

/// A column's name without case, punctuation, and a remark in brackets as in Neo4j's `:START_ID(Person)`.
pub(super) fn key(name: &str) -> String {
    let name = name.split_once('(').filter(|_| name.contains(':')).map_or(name, |(name, _)| name);
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) fn role(name: &str) -> Role {
    let words = || name.split(|character: char| !character.is_alphanumeric());
    let has = |list: &str| words().any(|word| list.split(' ').any(|known| known.eq_ignore_ascii_case(word)));
    match &*key(name) {
        // pandas and R leave their index without a name.
        "" | "unnamed0" | "index" | "edgeid" | "no" => Role::Index,
        "id" | "edge" => Role::Attribute,
        key if key == "step" || has("type") => Role::Label,
        key if has(PERIODS) && key.ends_with("from") => Role::Value,
        _ if has(PERIODS) || has(MEASURES) => Role::Attribute,
        _ => Role::Plain,
    }
}

/// The column that the caller means by a number from 1 or a name. Neo4j writes `weight:float` for `weight`.
pub(super) fn column(header: &Row, name: &str) -> Option<usize> {
    let (name, lower) = (name.trim(), name.trim().to_lowercase());
    let find = |test: &dyn Fn(&str) -> bool| header.fields().position(test);
    (name.parse::<usize>().ok().and_then(|number| number.checked_sub(1)))
        .or_else(|| find(&|field| field == name))
        .or_else(|| find(&|field| field.to_lowercase() == lower))
        .or_else(|| find(&|field| field.to_lowercase().starts_with(&format!("{lower}:"))))
}

/// The ends that the caller has chosen, if they are numbers or `header` has them.
pub(super) fn chosen(header: &Row, options: &Options) -> Option<Pair> {
    options.columns.as_ref().and_then(|[from, to]| Some([column(header, from)?, column(header, to)?]))
}

/// The columns of the two ends, if `row` names them.
pub(super) fn named_columns(row: &Row, options: &Options) -> Option<(Pair, Naming)> {
    if options.columns.iter().flatten().any(|name| !is_integer(name)) {
        return Some((chosen(row, options)?, Naming::Exact));
    }
    named_pairs(row).first().copied()
}

/// Every pair of columns that `row` names as ends, the firmest first.
pub(super) fn named_pairs(row: &Row) -> Vec<(Pair, Naming)> {
    let keys = Vec::from_iter(row.fields().take(1000).map(key));
    let column = |wanted: &str| keys.iter().position(|key| key == wanted);
    let pairs = |list: &'static str| list.split(' ').filter_map(|pair| pair.split_once(':'));
    let exact = |(source, target)| Some([column(source)?, column(target)?]);
    let mut found = Vec::from_iter(pairs(ROLES).filter_map(exact).map(|ends| (ends, Naming::Exact)));
    for (source, target) in pairs(ROLES) {
        for (at, key) in keys.iter().enumerate() {
            let before = key.strip_prefix(source).and_then(|suffix| column(&format!("{target}{suffix}")));
            let partner = before.or_else(|| column(&format!("{}{target}", key.strip_suffix(source)?)));
            found.extend(partner.map(|partner| ([at, partner], Naming::Affixed)));
        }
    }
    let vague = pairs(VAGUE).filter_map(exact).filter(|ends| ends.is_sorted());
    found.extend(vague.map(|ends| (ends, Naming::Vague)));
    found
}

pub(super) fn first_pair(rows: &[Row]) -> Option<usize> {
    rows.iter().take(MOST_TITLES).position(|row| row.len() >= 2)
}

/// The index of the header among the first rows, and the ends that it proposes. Only titles stand above it.
pub(super) fn find(rows: &[Row], options: &Options) -> Option<(usize, Pair, Naming)> {
    let rows = &rows[..rows.len().min(FIRST_ROWS)];
    let default = chosen(&Row::default(), options).unwrap_or([0, 1]);
    let first_pair = first_pair(rows)?;
    let named = |at: usize| {
        let (ends, naming) = named_columns(&rows[at], options)?;
        // A title such as "Roads from A to B" is no header: the rows below are narrower.
        let last = ends[0].max(ends[1]);
        let is_title = rows[at].len() > 2 && rows.get(at + 1).is_some_and(|row| row.len() <= last);
        (!is_title && (naming != Naming::Vague || at == first_pair)).then_some((at, ends, naming))
    };
    let unnamed = |at: usize| {
        let (row, below) = (&rows[at], rows.get(at + 1..).filter(|below| !below.is_empty())?);
        let is_value = |field: &str| matches!(Kind::of(field), Kind::Whole | Kind::Fraction | Kind::Date);
        let has_values = |column| below.iter().all(|row| is_value(row.field(column)));
        let has_words = |column| below.iter().all(|row| Kind::of(row.field(column)) >= Kind::Date);
        let mut columns = (0..row.len().min(1000)).filter(|&column| !row.field(column).is_empty());
        let heads_ids = default.iter().all(|&column| !is_value(row.field(column)) && has_values(column));
        // pandas leaves its index without a name.
        let has_index = row.len() > 2 && row.field(0).is_empty() && !below[0].field(0).is_empty();
        let differs = row.numbers_columns() && columns.clone().any(has_words)
            || !row.fields().any(is_value) && columns.any(has_values);
        let is_header = heads_ids || at == first_pair && (has_index || differs || row.is_underlined);
        is_header.then_some((at, if has_index { [1, 2] } else { default }, Naming::None))
    };
    // Rows that share a name with each other or with the header are edges.
    let has_titles = |&(at, ends, _): &(usize, Pair, Naming)| {
        let mut names = HashSet::from(rows[at].pair(ends));
        let mut pairs = rows[..at].iter().map(|row| row.pair(ends)).filter(|pair| !pair.contains(&""));
        pairs.all(|[a, b]| !(is_integer(a) && is_integer(b)) && names.insert(a) && names.insert(b))
    };
    let candidates = 0..rows.len().min(MOST_TITLES);
    let firm = candidates.clone().filter_map(named).min_by_key(|&(.., naming)| naming == Naming::Vague);
    firm.filter(has_titles).or_else(|| candidates.rev().find_map(unnamed).filter(has_titles))
}
