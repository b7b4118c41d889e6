//! Parses a long run of like lines in blocks, on all cores.

use super::{Text, line_ends};
use crate::graph::threads;
use crate::io::Result;

/// Blocks grow from the first size to the last, so that little is parsed in vain beyond a line of another kind.
const FIRST_BLOCK_BYTES: usize = 1 << 10;
const LAST_BLOCK_BYTES: usize = 1 << 23;

/// One task.
const PIECE_BYTES: usize = 1 << 18;

impl Text<'_> {
    /// Gives `store` an item for each line, up to the first that `parse` does not take or the last few. `parse` gets
    /// whole lines, and returns the item of the first with those below it. Not for use within `peek`.
    pub(in crate::io) fn parse_run<T: Send>(
        &mut self,
        threads: usize,
        parse: impl Fn(&[u8]) -> Option<(T, &[u8])> + Sync,
        mut store: impl FnMut(&[T]) -> Result<()>,
    ) -> Result<()> {
        let mut block_bytes = FIRST_BLOCK_BYTES;
        while parse(self.lines_ahead(FIRST_BLOCK_BYTES)).is_some() {
            if block_bytes > PIECE_BYTES {
                return self.parse_on_threads(threads, parse, store);
            }
            let (items, length) = parse_piece(self.lines_ahead(block_bytes), &parse);
            store(&items)?;
            self.skip_lines(items.len(), length);
            block_bytes *= 2;
        }
        Ok(())
    }

    /// While the others parse a block, this thread stores the items of the one before and reads the next.
    fn parse_on_threads<T: Send>(
        &mut self,
        threads: usize,
        parse: impl Fn(&[u8]) -> Option<(T, &[u8])> + Sync,
        mut store: impl FnMut(&[T]) -> Result<()>,
    ) -> Result<()> {
        let (mut block, mut block_bytes, mut waiting) =
            (String::new(), 2 * PIECE_BYTES, Vec::<Vec<T>>::new());
        loop {
            let lines = self.take_lines(block_bytes, &mut block);
            let (pieces, mut stored, mut parsed) = (pieces_of(lines.as_bytes()), Ok(()), 0);
            block_bytes = LAST_BLOCK_BYTES.min(2 * block_bytes);
            let chore = || {
                stored = waiting.drain(..).try_for_each(|items| store(&items));
                self.lines_ahead(block_bytes);
            };
            let results =
                threads::map_beside(threads, pieces.iter(), |piece| parse_piece(piece, &parse), chore);
            stored?;
            for ((items, length), piece) in results.into_iter().zip(pieces) {
                waiting.push(items);
                parsed += length;
                if length < piece.len() || lines.is_empty() {
                    self.put_back(&lines[parsed..]);
                    return waiting.iter().try_for_each(|items| store(items));
                }
            }
        }
    }

    /// Steps over what `lines_ahead` gives, and hands it out in `block`, so that reading can go on while it is in use. It
    /// is not copied, but the text after it is.
    fn take_lines<'b>(&mut self, length: usize, block: &'b mut String) -> &'b str {
        let length = self.lines_ahead(length).len();
        let taken = self.at..self.at + length;
        self.text[taken.end..].clone_into(block);
        std::mem::swap(&mut self.text, block);
        let lines = &block[taken];
        (self.at, self.lines_done) = (0, self.lines_done + line_ends(lines.as_bytes()));
        lines
    }

    /// Undoes `take_lines` for the last of its `lines`.
    fn put_back(&mut self, lines: &str) {
        self.text.insert_str(self.at, lines);
        self.lines_done -= line_ends(lines.as_bytes());
    }

    /// The whole lines among the next `length` bytes. A fault is left for whoever reads up to it.
    fn lines_ahead(&mut self, length: usize) -> &[u8] {
        let _ = self.want(length);
        let ahead = &self.text.as_bytes()[self.at..self.text.len().min(self.at + length)];
        &ahead[..memchr::memrchr(b'\n', ahead).map_or(0, |end| end + 1)]
    }
}

/// At least one.
fn pieces_of(mut lines: &[u8]) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while let Some(end) = lines.get(PIECE_BYTES..).and_then(|rest| memchr::memchr(b'\n', rest)) {
        pieces.extend(lines.split_off(..=PIECE_BYTES + end));
    }
    pieces.push(lines);
    pieces
}

/// The items of the leading lines, and their length in bytes.
fn parse_piece<T>(piece: &[u8], parse: impl Fn(&[u8]) -> Option<(T, &[u8])>) -> (Vec<T>, usize) {
    let (mut items, mut rest) = (Vec::with_capacity(piece.len() / 12), piece);
    while let Some((item, below)) = parse(rest) {
        items.push(item);
        rest = below;
    }
    (items, piece.len() - rest.len())
}
