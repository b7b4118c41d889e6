//! The rows of an edge list and their fields.

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::io::limits::{MAX_FIELDS, MAX_LINE_BYTES, exceeded};
use crate::io::text::Text;
use crate::io::{Error, Result};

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

    /// Splits `line` into `row`. If a quoted field goes on past it, `line` takes in more lines of `text`.
    pub(super) fn split(&mut self, line: &mut String, text: &mut Text, row: &mut Row) -> Result<()> {
        row.text.clear();
        row.ends.clear();
        (row.line, row.first_byte) = (text.last_line(), line.bytes().next());
        if self.separator == BLANKS && line.contains(['\t', '\u{a0}']) {
            *line = line.replace(['\t', '\u{a0}'], " ");
        }
        // Typed lists mix tabs and spaces, but only a plain pair is safe to split at its space.
        if self.separator == b'\t' && !line.contains('\t') && line.trim().split(' ').count() == 2 {
            *line = line.trim().replace(' ', "\t");
        }
        let mut at = 0;
        while at < line.len() {
            let rest = line[at..].trim_start_matches(' ');
            at = line.len() - rest.len();
            if row.len() == MAX_FIELDS {
                return Err(exceeded(format!("this row has more than the limit of {MAX_FIELDS} fields")));
            } else if rest.starts_with('"') {
                at = self.unquote(line, at, text, row).map_err(|error| error.at(row.line))?;
            } else if self.separator == BLANKS && row.len() >= 2 && rest.starts_with('#') {
                break;
            } else {
                let length = rest.bytes().position(|byte| byte == self.separator).unwrap_or(rest.len());
                row.push(&rest[..length]);
                at += length + 1;
            }
        }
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

/// Blank lines, comments, and the fences of a list that was copied out of Markdown.
pub(super) fn is_filler(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("```")
}

/// The first rows that have any field. The text stays where it is.
pub(super) fn sample(text: &mut Text, separator: u8, most: usize) -> Vec<Row> {
    let (mut splitter, mut rows, mut room) = (Splitter::new(separator), Vec::new(), MAX_FIELDS);
    // A fault ends the sample. Reading meets it again, unless this was the wrong separator.
    text.peek(|text| {
        while rows.len() < most
            && let Ok(Some((line, _))) = text.line()
            && (line.len() < room || rows.len() < 2)
        {
            let mut line = line[..line.floor_char_boundary(MAX_FIELDS)].to_owned();
            let mut row = Row::default();
            room = room.saturating_sub(line.len());
            if !is_filler(&line) && splitter.split(&mut line, text, &mut row).is_err() {
                break;
            }
            rows.extend((row.len() > 0).then_some(row));
        }
    });
    rows
}
