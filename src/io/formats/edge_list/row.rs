//! The rows of an edge list and their fields.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::io::limits::{MAX_FIELDS, MAX_LINE_BYTES, exceeded};
use crate::io::text::Text;
use crate::io::{Error, Result, dates};

/// As a separator, this stands for any run of spaces and tabs.
pub(super) const BLANKS: u8 = b' ';

/// The separator and the header are judged by this many rows.
pub(super) const FIRST_ROWS: usize = 200;

/// Two columns, counted from 0.
pub(super) type Pair = [usize; 2];

/// Fields without their quotes and the blanks around them. Empty fields at the end are left out.
#[derive(Clone, Default)]
pub(super) struct Row {
    text: String,
    ends: Vec<usize>,
    pub(super) line: u64,
    pub(super) first_byte: Option<u8>,
    /// The number of fields with the empty ones at the end.
    pub(super) full_len: usize,
    /// A rule such as `---+---` stands below it.
    pub(super) is_underlined: bool,
}

impl Row {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Empty beyond the last field.
    pub(super) fn field(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.field(column))
    }

    pub(super) fn pair(&self, columns: Pair) -> [&str; 2] {
        columns.map(|column| self.field(column))
    }

    /// Whether this is `0,1,2`, as pandas heads columns that have no name.
    pub(super) fn numbers_columns(&self) -> bool {
        (0..).zip(self.fields()).all(|(column, field)| field.parse() == Ok(column))
    }

    pub(super) fn insert_empty_first(&mut self) {
        self.ends.insert(0, 0);
        self.full_len += 1;
    }

    /// Whether this field is a further piece of a date to its left.
    pub(super) fn continues_time(&self, column: usize) -> bool {
        let start = (column.saturating_sub(3)..column).find(|&at| dates::is_date(self.field(at)));
        start.is_some_and(|start| self.time(start, column + 1).1 > column)
    }

    /// The time that starts in a column, with its pieces before `limit`, and the column after them.
    pub(super) fn time(&self, start: usize, limit: usize) -> (Cow<'_, str>, usize) {
        let (mut time, mut end) = (Cow::from(self.field(start)), start.saturating_add(1));
        while end < limit.min(self.len()) && end - start < 4 && dates::continues(&time, self.field(end)) {
            (time, end) = ([&time, " ", self.field(end)].concat().into(), end + 1);
        }
        (time, end)
    }

    /// Makes one field of each time that blanks have split.
    pub(super) fn join_times(&mut self) {
        let (pieces, mut at) = (self.clone(), 0);
        (self.text, self.ends) = Default::default();
        while at < pieces.len() {
            let (field, end) = pieces.time(at, pieces.len());
            self.push(&field);
            at = end;
        }
    }

    fn push(&mut self, field: &str) {
        self.text.push_str(field.trim());
        self.ends.push(self.text.len());
    }
}

pub(super) struct Splitter {
    separator: u8,
    csv: csv_core::Reader,
}

impl Splitter {
    pub(super) fn new(separator: u8) -> Self {
        Self { separator, csv: ReaderBuilder::new().delimiter(separator).build() }
    }

    /// Splits `line` into `row`. If quotes or a dictionary go on past it, `line` takes in more lines of `text`.
    pub(super) fn split(&mut self, line: &mut String, text: &mut Text, row: &mut Row) -> Result<()> {
        row.text.clear();
        row.ends.clear();
        (row.line, row.first_byte) = (text.last_line(), line.bytes().next());
        if self.separator == BLANKS && (line.as_bytes().contains(&b'\t') || !line.is_ascii()) {
            *line = line.replace(['\t', '\u{a0}'], " ");
        }
        // Typed lists mix tabs and spaces, but only a plain pair is safe to split at its space.
        if self.separator == b'\t' && !line.contains('\t') && line.trim().split(' ').count() == 2 {
            *line = line.trim().replace(' ', "\t");
        }
        let (mut at, mut has_dictionary) = (0, false);
        while at < line.len() {
            let rest = line[at..].trim_start_matches(' ');
            at = line.len() - rest.len();
            if row.len() == MAX_FIELDS {
                return Err(exceeded(format!("this row has more than the limit of {MAX_FIELDS} fields")));
            } else if rest.starts_with('"') {
                at = self.unquote(line, at, text, row).map_err(|error| error.at(row.line))?;
            } else if !has_dictionary && row.len() >= 2 && matches!(rest.get(..2), Some("{'" | "{\"")) {
                has_dictionary = true;
                close_dictionary(line, at, text).map_err(|error| error.at(row.line))?;
            } else if has_dictionary && self.separator == BLANKS && rest.trim_end().ends_with('}') {
                // Its blanks part no columns.
                row.push(rest);
                break;
            } else if self.separator == BLANKS && row.len() >= 2 && rest.starts_with('#') {
                break;
            } else {
                let length = rest.bytes().position(|byte| byte == self.separator).unwrap_or(rest.len());
                row.push(&rest[..length]);
                at += length + 1;
            }
        }
        row.full_len = row.len() + usize::from(line.trim_end().as_bytes().ends_with(&[self.separator]));
        while row.len() > 0 && row.field(row.len() - 1).is_empty() {
            row.ends.pop();
        }
        Ok(())
    }

    /// Reads the field whose quote is at `start`, and gives where the next one starts.
    fn unquote(&mut self, line: &mut String, start: usize, text: &mut Text, row: &mut Row) -> Result<usize> {
        let (mut at, mut field, mut piece) = (start, Vec::new(), [0; 64]);
        self.csv.reset();
        line.extend((!line.ends_with('\n')).then_some('\n'));
        loop {
            let (result, read, written) = self.csv.read_field(&line.as_bytes()[at..], &mut piece);
            field.extend(&piece[..written]);
            at += read;
            if matches!(result, ReadFieldResult::Field { .. }) {
                break;
            } else if line.len() > MAX_LINE_BYTES {
                return Err(exceeded("the quotes that open here hold more than the limit for a line"));
            } else if at == line.len() {
                let more = text.line()?.ok_or_else(|| Error::cut_off("inside the quotes that open here"))?;
                line.extend([more.0, "\n"]);
            }
        }
        // A stray quote would otherwise swallow every row up to the next one.
        let raw = line[start + 1..at - 1].trim_end();
        let is_closed = |inside: &str| !inside.replace("\"\"", "").contains('"');
        if raw.contains('\n') && !raw.strip_suffix('"').is_some_and(is_closed) {
            return Err(Error::malformed("the quotes that open here are not closed at the end of a field"));
        }
        row.push(&String::from_utf8_lossy(&field));
        Ok(at)
    }
}

/// Joins the lines of the dictionary at `start`. NetworkX does not escape the line breaks of a value.
fn close_dictionary(line: &mut String, start: usize, text: &mut Text) -> Result<()> {
    let is_open = |line: &str| line[start..].matches('{').count() > line[start..].matches('}').count();
    if line.trim_end().ends_with('}') || !is_open(line) {
        return Ok(());
    }
    while !line.trim_end().ends_with('}') && line.len() <= MAX_LINE_BYTES {
        let more = text.line()?.ok_or_else(|| Error::cut_off("inside the braces that open here"))?;
        line.extend([" ", more.0.trim()].into_iter().filter(|_| !more.0.trim().is_empty()));
    }
    let unclosed = || Error::malformed("the braces that open in this row are not closed");
    if is_open(line) { Err(unclosed()) } else { Ok(()) }
}

/// Blank lines, comments, the rules of a table, and the fences of a list that was copied out of Markdown.
pub(super) fn is_filler(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("```") || is_rule(line)
}

/// Dashes that run across several columns.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-+|: ".contains(&byte))
        && line.contains("--")
        && line.trim().contains(['+', '|', ' '])
}

/// The first rows that have any field. The text stays where it is.
pub(super) fn sample(text: &mut Text, separator: u8, most: usize) -> Vec<Row> {
    let (mut splitter, mut rows, mut room) = (Splitter::new(separator), Vec::<Row>::new(), MAX_FIELDS);
    // A fault ends the sample. Reading meets it again, unless this was the wrong separator.
    text.peek(|text| {
        while rows.len() < most
            && let Ok(Some((line, _))) = text.line()
            && (line.len() < room || rows.len() < 2)
        {
            let mut line = line[..line.floor_char_boundary(MAX_FIELDS)].to_owned();
            let mut row = Row::default();
            room = room.saturating_sub(line.len());
            if let Some(above) = rows.last_mut().filter(|_| is_rule(&line)) {
                above.is_underlined = true;
            } else if !is_filler(&line) && splitter.split(&mut line, text, &mut row).is_err() {
                break;
            }
            rows.extend((row.len() > 0).then_some(row));
        }
    });
    rows
}
