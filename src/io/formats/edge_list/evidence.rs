//! What the first rows of an edge list show about its columns.

use hashbrown::HashSet;

use super::row::{FIRST_ROWS, Pair, Row};
use crate::io::text::is_number;

/// What a field holds. A column is of the greatest kind in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// Nothing, a truth value or a dictionary.
    Other,
    Whole,
    Fraction,
    Date,
    Word,
}

impl Kind {
    pub(super) fn of_column(rows: &[Row], at: usize) -> Self {
        rows.iter().take(FIRST_ROWS).map(|row| Self::of(row.field(at))).max().unwrap_or(Self::Other)
    }

    pub(super) fn of(field: &str) -> Self {
        let day = field.split([' ', 'T']).next().unwrap_or_default();
        let digits = |part: &str| if part.bytes().all(|byte| byte.is_ascii_digit()) { part.len() } else { 0 };
        match Vec::from_iter(day.split(['-', '/', '.', ':']).take(4).map(digits))[..] {
            [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4] => Self::Date,
            [1..=2, 2, 2] if day.contains([':', '/']) => Self::Date,
            _ if field.parse().is_ok_and(|number: f64| number.fract() == 0.0) => Self::Whole,
            _ if is_number(field) => Self::Fraction,
            _ if ["", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(field)) => Self::Other,
            _ if field.starts_with('{') && field.contains([':', '}']) => Self::Other,
            _ => Self::Word,
        }
    }
}

/// The graph that two columns would give, without its loops and repeats.
pub(super) struct Evidence {
    pub(super) at: Pair,
    pub(super) edges: usize,
    /// How many values each column has, how many both have, and which part that is of the vertices.
    pub(super) sizes: [usize; 2],
    pub(super) shared: usize,
    pub(super) part: f64,
    /// Which of them differ from row to row, as an id of the rows would.
    pub(super) keys: [bool; 2],
    pub(super) kinds: [Kind; 2],
    pub(super) greatest: f64,
    /// Their numbers reach about equally high.
    pub(super) are_level: bool,
    /// They are level, share values and give few loops. Columns that overlap by chance often agree within a row.
    pub(super) are_alike: bool,
}

impl Evidence {
    pub(super) fn new(rows: &[Row], at: Pair) -> Self {
        let pairs = rows.iter().map(|row| row.pair(at).map(|id| id.strip_suffix(".0").unwrap_or(id)));
        let loops = pairs.clone().filter(|[from, to]| from == to).count();
        let edges = HashSet::<_>::from_iter(pairs.filter(|[from, to]| from != to));
        let values = [0, 1].map(|end| HashSet::<_>::from_iter(edges.iter().map(|edge| edge[end])));
        let sizes = values.each_ref().map(HashSet::len);
        let shared = values[0].intersection(&values[1]).filter(|id| !id.is_empty()).count();
        let part = shared as f64 / (sizes[0] + sizes[1] - shared).max(1) as f64;
        let keys = sizes.map(|size| size + loops == rows.len());
        let kinds = at.map(|at| Kind::of_column(rows, at));
        let [one, other] = values.map(|values| values.iter().flat_map(|id| id.parse()).fold(0.0, f64::max));
        let greatest = one.max(other);
        let are_level = kinds == [Kind::Word; 2] || (one - other).abs() <= 2.0 + greatest / 5.0;
        let are_alike = are_level && shared > 0 && 2 * loops * shared.min(20) < rows.len();
        Self { at, edges: edges.len(), sizes, shared, part, keys, kinds, greatest, are_level, are_alike }
    }

    pub(super) fn is_apart_from(&self, other: &Self) -> bool {
        !self.at.iter().any(|at| other.at.contains(at))
    }

    /// Whether these columns share a larger part, or give fewer loops and repeats.
    pub(super) fn outdoes(&self, other: &Self) -> bool {
        self.part > other.part || self.edges > other.edges
    }
}
