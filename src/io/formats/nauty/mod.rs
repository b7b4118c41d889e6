//! graph6, sparse6 and digraph6: one graph a line. Cutting the text into lines is kept apart from decoding them,
//! so that other threads can do the latter.

mod code;

use std::vec;

use crate::io::draft::Draft;
use crate::io::text::Text;
use crate::io::{Format, NamedGraph, Options, Result};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

/// A batch takes no more lines once it has this much text.
const BATCH_BYTES: usize = 1 << 16;

/// The format, if the first line is a graph, and so is the second if it has already arrived.
pub(in crate::io) fn sound_opening(text: &mut Text) -> Result<Option<Format>> {
    let Some(first) = text.content_line(&[])? else { return Ok(None) };
    let sound = |line: &str| code::decode(line, &mut Draft::new(Format::Graph6)).is_ok();
    let second = text.ready().split_once('\n').map_or("", |(line, _)| bare(line));
    // A short title can be graph6 by chance, and so can a row such as `D|C`.
    let continues = if second.contains('|') && !second.starts_with(';') {
        sound(second)
    } else {
        code::payload(second).is_ok()
    };
    let fits = first.len() > bare(&first).len() || continues && sound(&first);
    Ok(fits.then(|| code::format_of(bare(&first))))
}

/// Whether the first lines have nothing to separate fields, and so are closer to graph6 than to an edge list.
pub(in crate::io) fn damaged_opening(text: &mut Text) -> Result<bool> {
    let lines = [text.content_line(&[])?, text.content_line(&[])?, text.content_line(&[])?];
    Ok(lines[0].is_some()
        && lines.iter().flatten().all(|line| !line.contains('|') && code::payload(line).is_ok()))
}

fn bare(line: &str) -> &str {
    let line = line.trim_ascii();
    HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line)
}

#[derive(Default)]
pub(in crate::io) struct Splitter {
    /// The last graph, which an incremental line changes.
    previous: String,
}

impl Splitter {
    /// Waits for one line, and adds those that are ready, up to `most` in all.
    pub(in crate::io) fn next_lines(&mut self, text: &mut Text, most: usize) -> Result<Option<Lines>> {
        let (mut codes, mut ends) = (String::new(), Vec::new());
        while ends.is_empty() || ends.len() < most && codes.len() < BATCH_BYTES && text.has_line_ready() {
            let Some((line, number)) = text.line()? else { return Ok(None) };
            match bare(line) {
                "" => continue,
                // A change that cannot be applied stays as it is, and fails when its turn comes.
                change if change.starts_with(';') => {
                    self.previous =
                        code::apply_change(&self.previous, change).unwrap_or_else(|_| change.to_owned());
                }
                whole => whole.clone_into(&mut self.previous),
            }
            codes.push_str(&self.previous);
            ends.push((codes.len(), number));
        }
        Ok(Some(Lines { codes, start: 0, ends: ends.into_iter(), draft: Draft::new(Format::Graph6) }))
    }
}

/// Lines that can each be decoded alone.
pub(in crate::io) struct Lines {
    codes: String,
    start: usize,
    /// Where each line ends in `codes`, and its number in the file.
    ends: vec::IntoIter<(usize, u64)>,
    draft: Draft,
}

impl Lines {
    pub(in crate::io) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(in crate::io) fn next_graph(&mut self, options: &Options) -> Option<Result<NamedGraph>> {
        let (end, number) = self.ends.next()?;
        let line = &self.codes[std::mem::replace(&mut self.start, end)..end];
        let graph = code::decode(line, &mut self.draft).and_then(|()| self.draft.build(options));
        Some(
            graph
                .map(|graph| NamedGraph { code: Some(line.into()), ..graph })
                .map_err(|error| error.at(number)),
        )
    }
}
