//! Where in its rows an edge list has its edges, and their directions, weights and times.

use super::header::{self, MOST_TITLES, Naming};
use super::preamble::Preamble;
use super::row::{self, BLANKS, Evidence, Kind, Pair, Row, Splitter};
use super::separator;
use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::text::{Text, is_integer, is_number};
use crate::io::values::{self, Both, Values};
use crate::io::{Error, ErrorKind, Options, Result};

/// Among this many rows, even the ends of a sparse graph of millions of vertices share some values.
const SAMPLE_ROWS: usize = 20_000;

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
        let fits = |naming: Naming| naming.has_roles() && sample.first().map(Row::len) == Some(comment.len());
        let in_comment = header::named_columns(&comment, options).filter(|&(_, naming)| fits(naming));
        let named = found.map(|(_, ends, naming)| (ends, naming)).or(in_comment);
        let top = titles.pop().or(named.map(|_| comment)).or(sample.first().cloned()).unwrap_or_default();
        let ((ends, naming), has_header) = (named.unwrap_or(([0, 1], Naming::None)), named.is_some());
        Ok(Self {
            separator,
            ends,
            naming,
            direction: None,
            values: [None; 2],
            titles,
            top,
            has_header,
            sample,
        })
    }

    /// Settles the columns that the caller, arrows, row names or the header's words tell.
    pub(super) fn find_columns(&mut self, options: &Options, values: &Values) -> Result<()> {
        let fault = |cause: &str| Error::new(ErrorKind::Columns, cause);
        let has_arrow = self.sample.first().is_some_and(|row| row.len() >= 3 && is_arrow(row.field(1)));
        if let Some(ends) = header::numbered(options) {
            self.ends = ends;
        } else if let Some(chosen) = options.columns.as_ref().filter(|_| !self.naming.has_roles()) {
            let cause = format!("there are no columns {chosen:?} among {}", self.top.quoted());
            return Err(fault(&cause).at(self.top.line));
        } else if options.columns.is_none() && self.separator == BLANKS && has_arrow {
            (self.ends, self.naming, self.direction) = ([0, 2], Naming::Exact, Some((1, true)));
        } else if self.has_row_names() {
            self.top.insert_empty_first();
            self.ends = self.ends.map(|at| at + 1);
        }
        if self.ends[0] == self.ends[1] {
            return Err(fault("the two ends of an edge need two columns").on_no_line());
        }
        let header = if self.has_header { &self.top } else { &Row::default() };
        let column = |name| header.fields().position(|field| header::key(field) == name);
        let direction = column("directed").map(|at| (at, true)).or(column("type").map(|at| (at, false)));
        self.direction = self.direction.or(direction.filter(|_| options.directed.is_none()));
        self.values = values.names().map(|name| header::column(header, name?));
        Ok(())
    }

    /// R starts each row with a name of its own, and has no header for that column.
    pub(super) fn has_short_header(&self) -> bool {
        self.has_header && self.sample.iter().all(|row| row.len() == self.top.len() + 1)
    }

    /// The column without a header may as well be the last, and hold weights.
    fn has_row_names(&self) -> bool {
        let evidence = |shift| Evidence::new(&self.sample, self.ends.map(|at| at + shift));
        let is_quoted =
            self.sample.first().is_some_and(|row| row.opens_with_quote && is_integer(row.field(0)));
        let is_key = || Evidence::new(&self.sample, [0, 1]).sizes[0] == self.sample.len();
        self.has_short_header() && is_key() && (is_quoted || evidence(1).part > evidence(0).part)
    }

    /// Whether `row` is empty, repeats the header as in files that were joined, or is a rule or a row of units.
    pub(super) fn is_heading(&self, row: &Row, is_first: bool) -> bool {
        let is_rule = is_first && row.pair(self.ends).into_iter().all(is_unit);
        row.len() == 0 || self.has_header && (is_rule || self.top.fields().eq(row.fields()))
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
        let is_wider = self.has_header && row.len() > self.top.len();
        for (which, name) in draft.values.names().into_iter().enumerate() {
            let (Some(name), column) = (name, self.values[which]) else { continue };
            let fault = |cause| Err(values::missing(which, cause).at(self.top.line));
            if column.is_some_and(|at| self.ends.contains(&at)) {
                return fault(format!("the column {name:?} holds an end of each edge"));
            } else if column.is_none() && !line.contains('{') {
                let header = if self.has_header { "the header" } else { "no header, but" };
                return fault(format!(
                    "there is no column {name:?}; there is {header} {}",
                    self.top.quoted()
                ));
            } else if is_wider && column.is_some_and(|at| at < self.top.len()) {
                let cause =
                    "this row is wider than the header; a value that holds the separator needs quotes";
                return Err(Error::malformed(cause));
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
