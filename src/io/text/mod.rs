//! The one way in: every reader sees unpacked UTF-8 with `\n` line ends, by the line or by the byte.

mod blocks;
mod decode;
mod fields;
mod unpack;

use std::io::{self, BufRead, Read};

use decode::Decoder;
pub(super) use fields::{Fields, is_integer, is_nonzero, is_number, parse_count};
pub(super) use unpack::Unpacked;

use super::limits::{self, MAX_LINE_BYTES};
use super::{Error, Options, Result};

const CHUNK_BYTES: usize = 1 << 16;

/// What the readers take, so that each is compiled once.
pub(super) type Text<'r> = Buffer<dyn Read + 'r>;

pub(super) struct Buffer<R: ?Sized> {
    text: String,
    /// Where the unread part of `text` starts.
    at: usize,
    lines_done: u64,
    within_line: bool,
    /// While `peek` runs, read text is kept.
    peeking: bool,
    /// How the input ended. A fault is reported only once the text before it is used up.
    end: Option<Result<()>>,
    decoder: Decoder,
    chunk: Vec<u8>,
    source: R,
}

impl<R: Read> Buffer<Unpacked<R>> {
    pub(super) fn new(reader: R, options: &Options) -> Result<Self> {
        Ok(Self {
            text: String::new(),
            at: 0,
            lines_done: 0,
            within_line: false,
            peeking: false,
            end: None,
            decoder: Decoder::new(options.encoding.as_deref())?,
            chunk: vec![0; CHUNK_BYTES],
            source: Unpacked::new(reader).map_err(Error::from_io)?,
        })
    }
}

impl<R: Read + ?Sized> Buffer<R> {
    /// The number of the line that was read from last.
    pub(super) fn last_line(&self) -> u64 {
        self.lines_done + u64::from(self.within_line)
    }

    /// The number of the line that the next byte is on.
    fn current_line(&self) -> u64 {
        self.lines_done + 1
    }

    pub(super) fn assumed_windows_1252(&self) -> bool {
        self.decoder.assumed_windows_1252()
    }

    /// What is wrong with the bytes themselves, if reading ahead has come upon it.
    pub(super) fn fault(&self) -> Option<Error> {
        self.end.clone()?.err()
    }

    /// Runs `look`, then goes back to where the text was.
    pub(super) fn peek<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let before = (self.at, self.lines_done, self.within_line, self.peeking);
        self.peeking = true;
        let seen = look(self);
        (self.at, self.lines_done, self.within_line, self.peeking) = before;
        seen
    }

    /// The text that is here already, and can be had without waiting.
    pub(super) fn ready(&self) -> &str {
        &self.text[self.at..]
    }

    /// Steps over `count` lines that are `ready`, which are `length` bytes.
    pub(super) fn skip_lines(&mut self, count: usize, length: usize) {
        (self.at, self.lines_done) = (self.at + length, self.lines_done + count as u64);
    }

    /// The next line without its end, and its number.
    #[inline]
    pub(super) fn line(&mut self) -> Result<Option<(&str, u64)>> {
        let mut searched = 0;
        let (length, skip) = loop {
            if let Some(at) = memchr::memchr(b'\n', &self.text.as_bytes()[self.at + searched..]) {
                break (searched + at, 1);
            }
            searched = self.text.len() - self.at;
            self.check_length(searched)?;
            match self.fill()? {
                true => {}
                false if searched == 0 => return Ok(None),
                false => break (searched, 0),
            }
        };
        let start = self.at;
        self.at += length + skip;
        (self.lines_done, self.within_line) = (self.lines_done + 1, false);
        Ok(Some((&self.text[start..start + length], self.lines_done)))
    }

    /// The next line that is neither blank nor starts with one of `comment_marks`, trimmed.
    pub(super) fn content_line(&mut self, comment_marks: &[char]) -> Result<Option<String>> {
        self.content_up_to(usize::MAX, comment_marks)
    }

    /// As `content_line`, but only enough of a very long one to tell its format by.
    pub(super) fn line_start(&mut self, comment_marks: &[char]) -> Result<Option<String>> {
        self.content_up_to(CHUNK_BYTES, comment_marks)
    }

    fn content_up_to(&mut self, most_bytes: usize, comment_marks: &[char]) -> Result<Option<String>> {
        while let Some((line, _)) = self.line()? {
            let line = line.trim();
            if !line.is_empty() && !line.starts_with(comment_marks) {
                return Ok(Some(line[..line.floor_char_boundary(most_bytes)].to_owned()));
            }
        }
        Ok(None)
    }

    pub(super) fn next_byte(&mut self) -> Result<Option<u8>> {
        self.want(1)?;
        Ok(self.ready().bytes().next())
    }

    /// Steps over `expected` if it comes next.
    pub(super) fn eat(&mut self, expected: &str) -> Result<bool> {
        self.want(expected.len())?;
        let found = self.ready().starts_with(expected);
        if found {
            self.advance(expected.len());
        }
        Ok(found)
    }

    /// Steps over the bytes that `accept` takes. It must treat all bytes beyond ASCII alike.
    pub(super) fn skip_while(&mut self, accept: impl FnMut(u8) -> bool) -> Result<()> {
        self.scan(accept, None)
    }

    /// As `skip_while`, and appends them to `token`.
    pub(super) fn take_while(&mut self, accept: impl FnMut(u8) -> bool, token: &mut String) -> Result<()> {
        self.scan(accept, Some(token))
    }

    /// Steps over white space and `#` comments.
    pub(super) fn skip_space(&mut self) -> Result<()> {
        loop {
            self.skip_while(|byte| byte.is_ascii_whitespace())?;
            if !self.eat("#")? {
                return Ok(());
            }
            self.skip_while(|byte| byte != b'\n')?;
        }
    }

    fn scan(&mut self, mut accept: impl FnMut(u8) -> bool, mut token: Option<&mut String>) -> Result<()> {
        loop {
            let stop = self.ready().bytes().position(|byte| !accept(byte));
            let length = stop.unwrap_or(self.ready().len());
            if let Some(token) = &mut token {
                token.push_str(&self.ready()[..length]);
                self.check_length(token.len())?;
            }
            self.advance(length);
            if stop.is_some() || !self.fill()? {
                return Ok(());
            }
        }
    }

    fn advance(&mut self, length: usize) {
        let passed = &self.text.as_bytes()[self.at..self.at + length];
        self.lines_done += passed.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.within_line = passed.last().map_or(self.within_line, |&byte| byte != b'\n');
        self.at += length;
    }

    fn want(&mut self, length: usize) -> Result<()> {
        while self.text.len() - self.at < length && self.fill()? {}
        Ok(())
    }

    fn check_length(&self, length: usize) -> Result<()> {
        if length > MAX_LINE_BYTES {
            let cause =
                format!("this line or token is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20);
            return Err(limits::exceeded(cause).at(self.current_line()));
        }
        Ok(())
    }

    /// Reads until there is more text. False at the end.
    #[cold]
    fn fill(&mut self) -> Result<bool> {
        if !self.peeking {
            let done = self.text.floor_char_boundary(self.at);
            self.text.drain(..done);
            self.at -= done;
        }
        let before = self.text.len();
        while self.text.len() == before {
            if let Some(end) = &self.end {
                return end.clone().map(|()| false);
            }
            let outcome = match self.source.read(&mut self.chunk) {
                Ok(length) => self.decoder.decode(&self.chunk[..length], &mut self.text).map(|()| length),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => Err(Error::from_io(error)),
            };
            self.end = match outcome {
                Ok(0) => Some(Ok(())),
                Ok(_) => None,
                Err(error) => {
                    Some(Err(error.at(self.current_line() + line_ends(&self.text.as_bytes()[self.at..]))))
                }
            };
        }
        Ok(true)
    }
}

fn line_ends(text: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', text).count() as u64
}

// The XML parser takes its input through these two.
impl<R: Read + ?Sized> Read for Buffer<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(into).inspect(|&length| self.consume(length))
    }
}

impl<R: Read + ?Sized> BufRead for Buffer<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.want(1).map_err(io::Error::other)?;
        Ok(&self.text.as_bytes()[self.at..])
    }

    fn consume(&mut self, length: usize) {
        self.advance(length);
    }
}
