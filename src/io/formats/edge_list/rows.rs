//! Goes through the rows of an edge list, once its first ones have told the layout.

use super::direction::DirectionColumn;
use super::layout::Layout;
use super::preamble::Preamble;
use super::row::{self, Row, Splitter};
use super::{columns, counts, doubts, ids, shapes};
use crate::io::draft::Draft;
use crate::io::text::Text;
use crate::io::{Options, Result};

pub(super) struct Rows {
    pub(super) layout: Layout,
    pub(super) preamble: Preamble,
    sound_len: usize,
    direction: Option<DirectionColumn>,
    splitter: Splitter,
    /// The latest line, and its fields.
    line: String,
    row: Row,
}

impl Rows {
    /// Reads the comments above the rows, and only looks at the rest.
    pub(super) fn infer(text: &mut Text, options: &Options, draft: &mut Draft) -> Result<Self> {
        let preamble = Preamble::read(text, draft)?;
        let mut layout = Layout::infer(text, options, &preamble)?;
        layout.find_columns(options, draft)?;
        if options.columns.is_none() {
            shapes::check(&layout, options, &mut draft.notes)?;
            layout.ends = columns::choose(&layout, &mut draft.notes)?;
        }
        // Spreadsheets separate with `;` where the decimal mark is a comma.
        draft.values.decimals[0].doubts_points = layout.separator == b';';
        let (sound_len, direction) = (doubts::sound_len(&layout), DirectionColumn::find(&layout, options));
        let splitter = Splitter::new(layout.separator);
        Ok(Self {
            layout,
            preamble,
            sound_len,
            direction,
            splitter,
            line: String::new(),
            row: Row::default(),
        })
    }

    /// Whether nothing is needed of a row but its first two fields.
    pub(super) fn have_only_ends(&self, draft: &Draft) -> bool {
        self.layout.ends == [0, 1] && self.direction.is_none() && !draft.values.are_wanted()
    }

    /// How many fields a row has that needs no more than splitting, if all that is wanted has a column of its own.
    pub(super) fn plain_width(&self, draft: &Draft) -> Option<usize> {
        let (layout, width) = (&self.layout, self.layout.top().len());
        let are_within =
            layout.ends.iter().chain(layout.values.iter().flatten()).all(|&column| column < width);
        (layout.has_value_columns(draft)
            && are_within
            && self.direction.is_none()
            && !layout.has_time_pieces()
            && width <= self.sound_len)
            .then_some(width)
    }

    /// False at the end of the text. If the line is an edge, `add_edge` puts its ends into the draft.
    #[inline]
    pub(super) fn read_line(
        &mut self,
        text: &mut Text,
        options: &Options,
        draft: &mut Draft,
        add_edge: impl FnOnce([&str; 2], &mut Draft) -> Result<()>,
    ) -> Result<bool> {
        let Self { layout, preamble, sound_len, direction, splitter, line: copy, row } = self;
        let Some((line, number)) = text.line()? else { return Ok(false) };
        if row::is_filler(line) {
            return preamble.note_filler(line, number).map(|()| true);
        }
        line.clone_into(copy);
        splitter.split(copy, text, row)?;
        if layout.splits_times() && row.len() > layout.top().len() {
            row.join_times();
        }
        let is_vertex = |draft: &Draft| draft.naming.vertex(row.field(0)).is_some();
        if counts::is_end_mark(row) && !draft.edges.is_empty() && !is_vertex(draft) && text.peek(is_over)? {
            draft.notes.push(format!("line {number} marks the end, and is no edge"));
        } else if !layout.is_heading(row, draft.edges.is_empty()) {
            doubts::check_row(row, layout, *sound_len, options).map_err(|error| error.at(number))?;
            let directed = direction.map_or(Ok(None), |column| column.read(row))?;
            directed.inspect(|&directed| draft.mark(directed, number));
            let [from, to] = row.pair(layout.ends).map(|id| ids::without_exponent(id, options));
            add_edge([&from?, &to?], draft)?;
            if draft.values.are_wanted() {
                layout.describe(row, copy, draft).map_err(|error| error.at(number))?;
            }
        }
        Ok(true)
    }
}

fn is_over(text: &mut Text) -> Result<bool> {
    while let Some((line, _)) = text.line()? {
        if !row::is_filler(line.trim_matches([',', ';'])) {
            return Ok(false);
        }
    }
    Ok(true)
}
