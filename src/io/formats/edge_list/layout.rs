//! Where in its rows an edge list has its edges, and their weights and times.

use super::counts::{self, Counts};
use super::direction::is_arrow;
use super::header::{self, Naming};
use super::preamble::Preamble;
use super::row::{self, BLANKS, Pair, Row, Splitter};
use super::separator;
use super::spread::{self, Overlap};
use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::limits::MOST_TITLES;
use crate::io::text::{Text, is_integer, is_number};
use crate::io::values::{self, Both};
use crate::io::{Error, ErrorKind, Options, Result, dates};

/// Among this many rows, even the ends of a sparse graph of millions of vertices share some values.
const SAMPLE_ROWS: usize = 20_000;
/// Columns further right are ends only if the header or the caller says so.
const MOST_COLUMNS: usize = 32;
/// Parts of the name of a column that may go on with the time before it.
const PIECES_OF_TIME: &str = "time clock hour offset zone tz utc ampm";

#[derive(Default)]
pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) ends: Pair,
    pub(super) naming: Naming,
    /// The rows are like `a -> b`.
    pub(super) has_arrows: bool,
    /// The columns of the weights and the times, if they are wanted and have one.
    pub(super) values: Both<usize>,
    /// The pieces of a time lie before this column.
    time_limit: usize,
    pub(super) counts: Option<Counts>,
    pub(super) titles: Vec<Row>,
    /// Empty if there is none.
    pub(super) header: Row,
    /// The first rows of edges.
    pub(super) sample: Vec<Row>,
}

impl Layout {
    pub(super) fn infer(text: &mut Text, options: &Options, preamble: &Preamble) -> Result<Self> {
        let separator = separator::choose(text, options, preamble.separator)?;
        let mut titles = row::sample(text, separator, SAMPLE_ROWS);
        titles.pop_if(|row| row.line > 1 && counts::is_end_mark(row));
        // A row of units would hide the kind of every column.
        let has_units = |row: &Row| row.fields().filter(|field| is_unit(field)).count() > 1;
        let units = titles.iter().take(MOST_TITLES).skip(1).find(|row| has_units(row)).map(|row| row.line);
        titles.retain(|row| Some(row.line) != units || row.fields().any(is_number));

        let found = header::find(&titles, options).filter(|_| options.header != Some(false));
        let counts = found.is_none().then(|| Counts::take(&mut titles, options)).flatten();
        let declared =
            header::first_pair(&titles).filter(|_| options.header == Some(true) && counts.is_none());
        let found = found.or(declared.map(|at| (at, [0, 1], Naming::None)));
        let sample = titles.split_off(found.map_or(0, |(at, ..)| at + 1));
        // As in `# target,source,weight`.
        let mut comment = Row::default();
        Splitter::new(separator).split(&mut preamble.last_comment.replace('"', ""), text, &mut comment)?;
        let fits = |naming| naming > Naming::Vague && sample.first().map(Row::len) == Some(comment.len());
        let in_comment = header::named_columns(&comment, options).filter(|&(_, naming)| fits(naming));
        let header = titles.pop().or(in_comment.map(|_| comment)).unwrap_or_default();
        let named = found.map(|(_, ends, naming)| (ends, naming)).or(in_comment);
        let (ends, naming) = named.unwrap_or(([0, 1], Naming::None));
        Ok(Self { separator, ends, naming, counts, titles, header, sample, ..Self::default() })
    }

    /// Settles the columns that the caller, arrows or row names tell.
    pub(super) fn find_columns(&mut self, options: &Options, draft: &mut Draft) -> Result<()> {
        // Each pair of columns is compared, so wide tables make do with fewer rows.
        self.sample.truncate(50 * SAMPLE_ROWS / self.width().max(1).pow(2));
        if self.splits_times() {
            self.sample.iter_mut().filter(|row| row.len() > self.header.len()).for_each(Row::join_times);
        }
        let has_arrow = self.sample.first().is_some_and(|row| row.len() >= 3 && is_arrow(row.field(1)));
        if options.columns.is_none() && self.separator == BLANKS && has_arrow {
            (self.ends, self.naming, self.has_arrows) = ([0, 2], Naming::Exact, true);
        } else if header::chosen(&Row::default(), options).is_none() && self.has_row_names() {
            self.header.insert_empty_first();
            let [from, to] = self.ends.map(|at| at + 1);
            let note =
                format!("column 1 is taken for row names; if not, set the columns option to {from},{to}");
            draft.notes.push(note);
        }
        if let Some(names) = &options.columns {
            let cause = format!("{names:?} are not two columns among {}", self.show_columns());
            let ends = header::chosen(&self.header, options).filter(|[from, to]| from != to);
            self.ends = ends.ok_or_else(|| Error::new(ErrorKind::Columns, cause).at(self.top().line))?;
        }
        self.values = draft.values.names().map(|name| header::column(&self.header, name?));
        self.find_time_pieces();
        Ok(())
    }

    /// A date, a clock and an offset side by side are one time, unless their names or values say otherwise.
    fn find_time_pieces(&mut self) {
        let Some(at) = self.values[1] else { return };
        let is_piece = |&at: &usize| {
            let name = header::key(self.header.field(at));
            let is_named = PIECES_OF_TIME.split(' ').any(|word| name.contains(word));
            let is_amount = |row: &Row| is_number(row.field(at)) && !dates::is_offset(row.field(at));
            (is_named || name.is_empty()) && self.values[0] != Some(at) && !self.sample.iter().any(is_amount)
        };
        self.time_limit = (at..at.saturating_add(4)).skip(1).take_while(is_piece).last().unwrap_or(at) + 1;
        let follows_date = |row: &Row| dates::is_clock(row.field(at)) && row.continues_time(at);
        self.values[1] = Some(at - usize::from(self.sample.first().is_some_and(follows_date)));
    }

    /// Whether the columns after that of the times may go on with them.
    pub(super) fn has_time_pieces(&self) -> bool {
        self.values[1].is_some_and(|at| at + 1 < self.time_limit.min(self.top().len()))
    }

    /// Whether a row that is wider than the header may have a time in several fields.
    pub(super) fn splits_times(&self) -> bool {
        self.has_header() && self.separator == BLANKS
    }

    pub(super) fn has_header(&self) -> bool {
        self.header.len() > 0
    }

    /// The header, or else the first row.
    pub(super) fn top(&self) -> &Row {
        self.sample.first().filter(|_| !self.has_header()).unwrap_or(&self.header)
    }

    pub(super) fn width(&self) -> usize {
        self.sample.iter().map(Row::len).max().unwrap_or(0).min(MOST_COLUMNS)
    }

    /// Each column with its number, its name and its first values.
    pub(super) fn show_columns(&self) -> String {
        let show = |at: usize| {
            let name = self.has_header().then(|| format!(" {}", quoted(self.top().field(at))));
            let values = Vec::from_iter(self.sample.iter().take(2).map(|row| quoted(row.field(at))));
            format!("{}{} ({})", at + 1, name.unwrap_or_default(), values.join(", "))
        };
        Vec::from_iter((0..self.width()).map(show)).join(", ")
    }

    pub(super) fn has_short_header(&self) -> bool {
        self.has_header() && self.sample.iter().all(|row| row.len() == self.top().len() + 1)
    }

    /// R and pandas start each row with a name that has no header. R quotes it, and pandas indents its header.
    fn has_row_names(&self) -> bool {
        let Some(first) = self.sample.first().filter(|_| self.has_short_header()) else { return false };
        let is_quoted = first.first_byte == Some(b'"') && is_integer(first.field(0));
        let is_indented = self.top().first_byte == Some(b' ') && first.first_byte != Some(b' ');
        // Without those signs the column that has no header may as well be the last, and only the values tell.
        let [own, next] = [0, 1].map(|shift| Overlap::new(&self.sample, self.ends.map(|at| at + shift)));
        let is_likelier = next.likeness > own.likeness || own.loops > 0 && next.shared > 0;
        let (_, [_, are_equally_long]) = next.likeness;
        let may_be_weights = is_integer(first.field(next.at[1])) && !are_equally_long;
        let is_better = next.part > 2.0 * own.part && !may_be_weights
            || is_likelier
                && spread::counts_rows(&self.sample, 0)
                && !(may_be_weights && own.loops == 0 && own.shared > 0);
        spread::never_repeats(&self.sample) && (is_quoted || is_indented || is_better)
    }

    /// Whether `row` is empty, counts, a title, the header or a row of units. Joined files repeat their header.
    pub(super) fn is_heading(&self, row: &Row, is_first: bool) -> bool {
        let is_above =
            row.line <= self.top().line || is_first && row.pair(self.ends).into_iter().all(is_unit);
        let is_count = self.counts.as_ref().is_some_and(|counts| row.line <= counts.line);
        row.len() == 0 || is_count || self.has_header() && (is_above || self.top().fields().eq(row.fields()))
    }

    /// Whether the weight and the time each have a column just if they are wanted.
    pub(super) fn has_value_columns(&self, draft: &Draft) -> bool {
        draft.values.names().map(|name| name.is_some()) == self.values.map(|column| column.is_some())
    }

    /// Gives the newest edge the weight and the time in its `row`, or in the dictionary on its `line`.
    pub(super) fn describe(&self, row: &Row, line: &str, draft: &mut Draft) -> Result<()> {
        let names = draft.values.names();
        let [weight, time] =
            if self.has_value_columns(draft) { [None; 2] } else { draft.values.in_dictionary(line) };
        for (which, (name, column)) in names.into_iter().zip(self.values).enumerate() {
            let is_missing = || column.map_or_else(|| !line.contains('{'), |at| self.ends.contains(&at));
            if let Some(name) = name.filter(|_| is_missing()) {
                let cause = format!("beside the ends there is no column {name:?} in {}", self.show_columns());
                return Err(values::missing(which, cause).at(self.top().line));
            }
        }
        let joined = self.values[1].map(|at| row.time(at, self.time_limit).0);
        draft.describe_last([self.values[0].map(|at| row.field(at)).or(weight), joined.as_deref().or(time)])
    }
}

/// What a row of units has in a column of names.
fn is_unit(field: &str) -> bool {
    matches!(field.trim_matches(['-', ':']), "" | "[-]" | "(-)" | "[id]" | "(id)")
}
