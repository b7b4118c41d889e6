//! Where in its rows an edge list has its edges, and their directions, weights and times.

use super::evidence::{Evidence, Kind};
use super::header::{self, MOST_TITLES, Naming};
use super::preamble::Preamble;
use super::row::{self, BLANKS, Pair, Row, Splitter};
use super::separator;
use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::text::{Text, is_integer, is_number};
use crate::io::values::{self, Both};
use crate::io::{Error, ErrorKind, Options, Result};

/// Among this many rows, even the ends of a sparse graph of millions of vertices share some values.
const SAMPLE_ROWS: usize = 20_000;
/// Columns further right are ends only if the header or the caller says so.
const MOST_COLUMNS: usize = 32;

#[derive(Default)]
pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) ends: Pair,
    pub(super) naming: Naming,
    /// The column that tells each edge's direction, and whether it must. One called `type` may hold anything.
    pub(super) direction: Option<(usize, bool)>,
    /// The columns of the weights and the times, if they are wanted and have one.
    pub(super) values: Both<usize>,
    pub(super) titles: Vec<Row>,
    /// The header, or else the first row.
    pub(super) top: Row,
    pub(super) has_header: bool,
    /// The first rows of edges.
    pub(super) sample: Vec<Row>,
}

impl Layout {
    pub(super) fn infer(text: &mut Text, options: &Options, preamble: &Preamble) -> Result<Self> {
        let separator = separator::choose(text, options, preamble.separator)?;
        let mut titles = row::sample(text, separator, SAMPLE_ROWS);
        // A row of units would spoil the evidence of every column.
        let has_units = |row: &Row| row.fields().filter(|field| is_unit(field)).count() > 1;
        let units = titles.iter().take(MOST_TITLES).skip(1).find(|row| has_units(row)).map(|row| row.line);
        titles.retain(|row| Some(row.line) != units || row.fields().any(is_number));

        let found = header::find(&titles, options).filter(|_| options.header != Some(false));
        let sample = titles.split_off(found.map_or(0, |(at, ..)| at + 1));
        // As in `# target,source,weight`.
        let mut comment = Row::default();
        Splitter::new(separator).split(&mut preamble.last_comment.replace('"', ""), text, &mut comment)?;
        let fits = |naming| naming > Naming::Vague && sample.first().map(Row::len) == Some(comment.len());
        let in_comment = header::named_columns(&comment, options).filter(|&(_, naming)| fits(naming));
        let named = found.map(|(_, ends, naming)| (ends, naming)).or(in_comment);
        let top = titles.pop().or(named.map(|_| comment)).or(sample.first().cloned()).unwrap_or_default();
        let ((ends, naming), has_header) = (named.unwrap_or(([0, 1], Naming::None)), named.is_some());
        Ok(Self { separator, ends, naming, titles, top, has_header, sample, ..Self::default() })
    }

    /// Settles the columns that the caller, arrows, row names or the header's words tell.
    pub(super) fn find_columns(&mut self, options: &Options, value_names: Both<&str>) -> Result<()> {
        // Each pair of columns is judged, so wide tables make do with fewer rows.
        self.sample.truncate(50 * SAMPLE_ROWS / self.width().max(1).pow(2));
        let has_arrow = self.sample.first().is_some_and(|row| row.len() >= 3 && is_arrow(row.field(1)));
        if options.columns.is_none() && self.separator == BLANKS && has_arrow {
            (self.ends, self.naming, self.direction) = ([0, 2], Naming::Exact, Some((1, true)));
        } else if options.columns.is_none() && self.has_row_names() {
            self.top.insert_empty_first();
            self.ends = self.ends.map(|at| at + 1);
        }
        let header = if self.has_header { &self.top } else { &Row::default() };
        if let Some(names) = &options.columns {
            let cause = format!("{names:?} are not two columns among {}", self.show_columns());
            let ends = header::chosen(header, options).filter(|[from, to]| from != to);
            self.ends = ends.ok_or_else(|| Error::new(ErrorKind::Columns, cause).at(self.top.line))?;
        }
        let column = |name| header.fields().position(|field| header::key(field) == name);
        let direction = column("directed").map(|at| (at, true)).or(column("type").map(|at| (at, false)));
        self.direction = self.direction.or(direction.filter(|_| options.directed.is_none()));
        self.values = value_names.map(|name| header::column(header, name?));
        Ok(())
    }

    pub(super) fn width(&self) -> usize {
        self.sample.iter().map(Row::len).max().unwrap_or(0).min(MOST_COLUMNS)
    }

    /// Each column with its number, its name and its first values.
    pub(super) fn show_columns(&self) -> String {
        let show = |at: usize| {
            let name = self.has_header.then(|| format!(" {}", quoted(self.top.field(at))));
            let values = Vec::from_iter(self.sample.iter().take(2).map(|row| quoted(row.field(at))));
            format!("{}{} ({})", at + 1, name.unwrap_or_default(), values.join(", "))
        };
        Vec::from_iter((0..self.width()).map(show)).join(", ")
    }

    /// R and pandas start each row with a name of their own, and may have no header for that column.
    pub(super) fn has_short_header(&self) -> bool {
        self.has_header && self.sample.iter().all(|row| row.len() == self.top.len() + 1)
    }

    /// The column without a header may as well be the last. R quotes its row names, and pandas indents its header.
    fn has_row_names(&self) -> bool {
        let Some(first) = self.sample.first().filter(|_| self.has_short_header()) else { return false };
        let is_quoted = first.first_byte == Some(b'"') && is_integer(first.field(0));
        let is_indented = self.top.first_byte == Some(b' ') && first.first_byte != Some(b' ');
        let [own, next] = [0, 1].map(|shift| Evidence::new(&self.sample, self.ends.map(|at| at + shift)));
        let is_key = Evidence::new(&self.sample, [0, 1]).keys[0];
        is_key && (is_quoted || is_indented || next.are_alike && next.outdoes(&own))
    }

    /// Whether `row` is empty, a title, the header, a rule or a row of units. Joined files repeat their header.
    pub(super) fn is_heading(&self, row: &Row, is_first: bool) -> bool {
        let is_above = row.line <= self.top.line || is_first && row.pair(self.ends).into_iter().all(is_unit);
        row.len() == 0 || self.has_header && (is_above || self.top.fields().eq(row.fields()))
    }

    pub(super) fn direction_of(&self, row: &Row) -> Result<Option<bool>> {
        let Some((column, required)) = self.direction else { return Ok(None) };
        let value = row.field(column);
        let among = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(value));
        if column == 1 && is_arrow(value) && is_arrow(row.field(column + 2)) {
            Err(Error::malformed(format!("this row is a chain of {}; write one edge a row", quoted(value))))
        } else if among("directed") || required && among("true yes t y 1 -> --> => > →") {
            Ok(Some(true))
        } else if among("undirected") || required && among("false no f n 0 -- - <-> ↔") {
            Ok(Some(false))
        } else if required {
            let kind = if value.contains(['<', '←']) { ErrorKind::Columns } else { ErrorKind::Direction };
            Err(Error::new(kind, format!("{} does not tell whether this edge is directed", quoted(value))))
        } else {
            Ok(None)
        }
    }

    /// Gives the newest edge the weight and the time in its `row`, or in the dictionary on its `line`.
    pub(super) fn describe(&self, row: &Row, line: &str, draft: &mut Draft) -> Result<()> {
        let mut texts = draft.values.in_dictionary(line);
        for (which, (name, column)) in draft.values.names().into_iter().zip(self.values).enumerate() {
            let is_there = column.map_or_else(|| line.contains('{'), |at| !self.ends.contains(&at));
            if let Some(name) = name.filter(|_| !is_there) {
                let cause = format!("beside the ends there is no column {name:?} in {}", self.show_columns());
                return Err(values::missing(which, cause).at(self.top.line));
            }
            texts[which] = column.map(|at| row.field(at)).or(texts[which]);
        }
        // Blanks split `2025-03-04 10:30` in two.
        let time = self.values[1].filter(|_| !self.has_header).map(|at| row.pair([at, at + 1]));
        let is_split = |[day, clock]: &[&str; 2]| Kind::of(day) == Kind::Date && clock.find(':') == Some(2);
        let joined = time.filter(is_split).map(|pieces| pieces.join(" "));
        draft.describe_last([texts[0], joined.as_deref().or(texts[1])])
    }
}

/// What a row of units or a Markdown rule has in a column of names.
fn is_unit(field: &str) -> bool {
    matches!(field.trim_matches(['-', ':']), "" | "[-]" | "(-)" | "[id]" | "(id)")
}

fn is_arrow(field: &str) -> bool {
    !field.contains(char::is_alphanumeric) && field.contains(['-', '>', '<', '→', '←', '↔', '='])
}
