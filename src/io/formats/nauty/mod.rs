//! graph6, sparse6 and digraph6: one graph a line. Cutting the text into lines is kept apart from decoding them,
//! so that other threads can do the latter.

mod bits;
mod change;
mod code;
mod graph;

use std::vec;

use code::Code;

use crate::io::text::Text;
use crate::io::{Format, NamedGraph, Options, Result};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

/// A batch takes no more lines once it has this much text.
const BATCH_BYTES: usize = 1 << 16;

/// The format, if the first line is a graph, and so is the second if it has already arrived.
pub(in crate::io) fn sound_opening(text: &mut Text) -> Result<Option<Format>> {
    let Some(first) = text.content_line(&[])? else { return Ok(None) };
    let sound = |line: &str| Code::of(line).and_then(|code| code.for_each_edge(|_, _| Ok(()))).is_ok();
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

#[inline]
fn bare(line: &str) -> &str {
    let line = line.trim_ascii();
    if !line.starts_with('>') {
        return line;
    }
    HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line)
}

#[derive(Default)]
pub(in crate::io) struct Splitter {
    /// The last graph, which an incremental line changes.
    previous: String,
}

impl Splitter {
    /// Waits for a line, which is then `previous`, and gives its number.
    fn next_line(&mut self, text: &mut Text) -> Result<Option<u64>> {
        while let Some((line, number)) = text.line()? {
            match bare(line) {
                "" => continue,
                change if change.starts_with(';') => self.previous = changed(&self.previous, change),
                whole => whole.clone_into(&mut self.previous),
            }
            return Ok(Some(number));
        }
        Ok(None)
    }

    /// Waits for a line, and decodes it in place of the `latest` graph. False at the end.
    pub(in crate::io) fn read_next(
        &mut self,
        text: &mut Text,
        options: &Options,
        latest: &mut Option<NamedGraph>,
    ) -> Result<bool> {
        let Some(number) = self.next_line(text)? else { return Ok(false) };
        graph::decode(&self.previous, options, latest).map_err(|error| error.at(number))?;
        Ok(true)
    }

    /// Waits for one line, and adds those that are ready, up to `most` in all.
    pub(in crate::io) fn next_lines(&mut self, text: &mut Text, most: usize) -> Result<Option<Lines>> {
        let Some(first) = self.next_line(text)? else { return Ok(None) };
        let (ready, line_bytes) = (text.ready(), self.previous.len());
        let likely = most.min(ready.len().min(BATCH_BYTES) / line_bytes + 1);
        let (mut codes, mut ends) = (String::with_capacity(likely * line_bytes), Vec::with_capacity(likely));
        codes.push_str(&self.previous);
        ends.push((codes.len(), first));
        let (mut last_code, mut lines_taken, mut bytes_taken) = (0, 0, 0);
        for end in memchr::memchr_iter(b'\n', ready.as_bytes()) {
            if ends.len() >= most || codes.len() >= BATCH_BYTES {
                break;
            }
            let (line, start) = (bare(&ready[bytes_taken..end]), codes.len());
            (lines_taken, bytes_taken) = (lines_taken + 1, end + 1);
            match line {
                "" => continue,
                change if change.starts_with(';') => codes.push_str(&changed(&codes[last_code..], change)),
                whole => codes.push_str(whole),
            }
            last_code = start;
            ends.push((codes.len(), first + lines_taken as u64));
        }
        text.skip_lines(lines_taken, bytes_taken);
        codes[last_code..].clone_into(&mut self.previous);
        Ok(Some(Lines { codes, start: 0, ends: ends.into_iter() }))
    }
}

/// A change that cannot be applied stays as it is, and fails when its turn comes.
fn changed(previous: &str, change: &str) -> String {
    change::apply(previous, change).unwrap_or_else(|_| change.to_owned())
}

/// Lines that can each be decoded alone.
pub(in crate::io) struct Lines {
    codes: String,
    start: usize,
    /// Where each line ends in `codes`, and its number in the file.
    ends: vec::IntoIter<(usize, u64)>,
}

impl Lines {
    pub(in crate::io) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Decodes the next line in place of the `latest` graph.
    pub(in crate::io) fn read_next(
        &mut self,
        options: &Options,
        latest: &mut Option<NamedGraph>,
    ) -> Option<Result<()>> {
        let (end, number) = self.ends.next()?;
        let line = &self.codes[std::mem::replace(&mut self.start, end)..end];
        Some(graph::decode(line, options, latest).map_err(|error| error.at(number)))
    }
}
