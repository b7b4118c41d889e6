//! Where in its rows an edge list has its edges.

use super::row::{self, BLANKS, Row, Splitter};
use super::{header, separator};
use crate::io::error::quoted;
use crate::io::text::{Text, is_integer};
use crate::io::{Error, ErrorKind, Options, Result};

/// Names for a first column that numbers the edges. pandas and R leave it without a name.
const INDEX_NAMES: [&str; 6] = ["", "id", "index", "edge", "edgeid", "no"];

pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) ends: [usize; 2],
    pub(super) direction: Option<DirectionColumn>,
    pub(super) header: Option<Row>,
    /// The header could also be an edge, and is one if its names come again.
    pub(super) header_in_doubt: bool,
    pub(super) titles: Vec<Row>,
    /// The first rows of edges.
    pub(super) sample: Vec<Row>,
}

#[derive(Clone, Copy)]
pub(super) struct DirectionColumn {
    pub(super) column: usize,
    /// A column called `type` may hold anything, so only the words "directed" and "undirected" count there.
    pub(super) required: bool,
}

impl Layout {
    /// `last_comment` stands above the rows, and may be a header.
    pub(super) fn infer(
        text: &mut Text,
        options: &Options,
        separator: Option<u8>,
        last_comment: &str,
    ) -> Result<Self> {
        let separator = separator.unwrap_or_else(|| separator::infer(text, options));
        let mut titles = row::sample(text, separator);
        let numbered = options.columns.as_ref().and_then(|[source, target]| {
            Some([header::column_number(source)?, header::column_number(target)?])
        });
        let default = numbered.unwrap_or([0, 1]);

        let first_pair = titles.iter().position(|row| row.len() >= 2);
        let named = header::find_named(&titles, options).filter(|_| options.header != Some(false));
        let found = match options.header {
            Some(false) => None,
            Some(true) => named
                .or_else(|| header::find_unnamed(&titles, default))
                .or(first_pair.map(|at| (at, default))),
            None => named.or_else(|| header::find_unnamed(&titles, default)),
        };
        // A lone word above a header is a title. Without a header it may as well be a damaged row.
        let sample = titles.split_off(found.map_or(0, |(at, _)| at + 1));
        let mut layout = Self {
            separator,
            ends: numbered.or(found.map(|(_, ends)| ends)).unwrap_or(default),
            direction: None,
            header: titles.pop(),
            header_in_doubt: named.is_none() && options.header.is_none(),
            titles,
            sample,
        };

        let has_names = named.is_some()
            || layout.header.is_none() && layout.take_comment_header(last_comment, text, options);
        if numbered.is_none() {
            layout.check_columns(has_names, options)?;
            layout.skip_row_names(text);
        }
        if layout.ends[0] == layout.ends[1] {
            return Err(
                Error::new(ErrorKind::Columns, "the two ends of an edge need two columns").on_no_line()
            );
        }
        layout.find_direction(options);
        Ok(layout)
    }

    /// The last line that is a title or the header.
    pub(super) fn heading_end(&self) -> u64 {
        self.header.as_ref().map_or(0, |header| header.line)
    }

    pub(super) fn describe_header(&self) -> Option<String> {
        let header = self.header.as_ref()?;
        if header.len() == 1 {
            return Some(format!("line {} is skipped as a title", header.line));
        }
        let [source, target] = header.pair(self.ends).map(quoted);
        let titles = if self.titles.is_empty() { "" } else { ", and the rows above it are skipped" };
        Some(format!(
            "line {} is a header{titles}; the ends are in columns {source} and {target}",
            header.line
        ))
    }

    /// As in `# target,source,weight`.
    fn take_comment_header(&mut self, comment: &str, text: &mut Text, options: &Options) -> bool {
        let (mut names, mut row) =
            (comment.trim_start_matches(['#', '%', ' ']).replace('"', ""), Row::default());
        let ends = Splitter::new(self.separator)
            .split(&mut names, text, &mut row)
            .ok()
            .and_then(|()| header::named_columns(&row, options));
        let Some(ends) = ends.filter(|_| self.sample.first().is_some_and(|first| first.len() == row.len()))
        else {
            return false;
        };
        if options.columns.as_ref().is_none_or(|chosen| !chosen.iter().all(|name| is_integer(name))) {
            self.ends = ends;
        }
        true
    }

    fn check_columns(&self, has_names: bool, options: &Options) -> Result<()> {
        let Some(first) = self.header.as_ref().or(self.sample.first()).filter(|_| !has_names) else {
            return Ok(());
        };
        let names = Vec::from_iter(first.fields().take(12).map(quoted)).join(", ");
        let cause = if let Some([source, target]) = &options.columns {
            format!("there are no columns {} and {} among {names}", quoted(source), quoted(target))
        } else if self.ends == [0, 1]
            && first.len() > 2
            && self.header.is_some()
            && INDEX_NAMES.contains(&&*header::key(first.field(0)))
        {
            format!("the first of the columns {names} seems to number the rows; say which two hold the ends")
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Columns, cause).at(first.line))
    }

    /// R starts each row with its number in quotes, and has no header for that column.
    fn skip_row_names(&mut self, text: &Text) {
        let Some(header) = &mut self.header else { return };
        let is_numbered = |(number, row): (usize, &Row)| {
            row.len() == header.len() + 1 && row.field(0) == number.to_string()
        };
        if text.ready().contains("\n\"1\"")
            && !self.sample.is_empty()
            && (1..).zip(&self.sample).all(is_numbered)
        {
            header.insert_empty_first();
            self.ends = self.ends.map(|column| column + 1);
        }
    }

    fn find_direction(&mut self, options: &Options) {
        let column = |name| self.header.as_ref()?.fields().position(|field| header::key(field) == name);
        let is_arrow = |row: &Row| {
            row.len() >= 3
                && !row.field(1).contains(char::is_alphanumeric)
                && row.field(1).contains(['-', '>', '<', '→', '←', '↔', '='])
        };
        self.direction = if self.separator == BLANKS
            && options.columns.is_none()
            && self.sample.first().is_some_and(is_arrow)
        {
            self.ends = [0, 2];
            Some(DirectionColumn { column: 1, required: true })
        } else if options.directed.is_some() {
            None
        } else {
            let required = column("directed").map(|column| DirectionColumn { column, required: true });
            required.or(column("type").map(|column| DirectionColumn { column, required: false }))
        };
    }
}

impl DirectionColumn {
    pub(super) fn read(self, row: &Row) -> Result<Option<bool>> {
        let value = row.field(self.column);
        let among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(value));
        if among(&["directed"])
            || self.required && among(&["true", "yes", "t", "y", "1", "->", "-->", "=>", ">", "→"])
        {
            Ok(Some(true))
        } else if among(&["undirected"])
            || self.required && among(&["false", "no", "f", "n", "0", "--", "-", "<->", "↔"])
        {
            Ok(Some(false))
        } else if self.required {
            let kind = if value.contains(['<', '←']) { ErrorKind::Columns } else { ErrorKind::Direction };
            Err(Error::new(kind, format!("{} does not tell whether this edge is directed", quoted(value))))
        } else {
            Ok(None)
        }
    }
}
