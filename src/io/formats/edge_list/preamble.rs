//! What the lines above an edge list's rows say: SNAP's comments, and Excel's `sep=` line.

use super::row::is_filler;
use crate::io::draft::Draft;
use crate::io::text::{Fields, Text};
use crate::io::{Error, Result};

pub(super) const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];

#[derive(Default)]
pub(super) struct Preamble {
    /// The declared vertices and edges, and the line that declares them.
    pub(super) counts: Option<[u64; 3]>,
    pub(super) separator: Option<char>,
    pub(super) last_comment: String,
    /// The last line like `#a b`, which may be an edge whose first name starts with that mark.
    pub(super) tight_comment: Option<(char, u64)>,
}

impl Preamble {
    pub(super) fn read(text: &mut Text, draft: &mut Draft) -> Result<Self> {
        let mut preamble = Self::default();
        while let Some(line) = text.peek(|text| text.line_start(&[]))? {
            if let Some(mark) = line.strip_prefix("sep=").filter(|mark| mark.len() <= 1) {
                preamble.separator = mark.chars().next();
            } else if !is_filler(&line) {
                break;
            }
            text.line_start(&[])?;
            preamble.note_filler(&line, text.last_line())?;
            let words = line.to_ascii_lowercase().replace(['#', '%', ',', ';', ':'], " ");
            match Vec::from_iter(Fields::new(&words).take(5))[..] {
                [kind @ ("directed" | "undirected"), "graph", ..] => draft.declare(kind == "directed"),
                ["nodes", n, "edges", m] if let (Ok(n), Ok(m)) = (n.parse(), m.parse()) => {
                    preamble.counts = Some([n, m, text.last_line()]);
                }
                _ => {}
            }
            line.trim_start_matches(['#', '%', ' ']).clone_into(&mut preamble.last_comment);
        }
        Ok(preamble)
    }

    pub(super) fn note_filler(&mut self, line: &str, number: u64) -> Result<()> {
        if let Some(code) = SPREADSHEET_ERRORS.iter().find(|code| line.starts_with(*code)) {
            return Err(Error::malformed(format!("the row starts with the spreadsheet error {code}")));
        }
        if line.strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric)) {
            self.tight_comment = line.chars().next().map(|mark| (mark, number));
        }
        Ok(())
    }
}
