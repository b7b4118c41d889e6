//! Takes off gzip, if the input has it.

use std::io::{self, Chain, Cursor, Read};

use flate2::read::MultiGzDecoder;

use crate::io::limits::{self, FREE_UNPACKED_BYTES, MAX_UNPACKED_RATIO};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// The input, with the bytes that were looked at put back in front.
type Rejoined<R> = Chain<Cursor<Vec<u8>>, R>;

pub(in crate::io) enum Unpacked<R> {
    Plain(Rejoined<R>),
    Gzip(Box<Counted<MultiGzDecoder<Counted<Rejoined<R>>>>>),
}

impl<R: Read> Unpacked<R> {
    pub(super) fn new(mut reader: R) -> io::Result<Self> {
        let mut magic = Vec::new();
        reader.by_ref().take(GZIP_MAGIC.len() as u64).read_to_end(&mut magic)?;
        let is_gzip = magic == GZIP_MAGIC;
        let whole = Cursor::new(magic).chain(reader);
        Ok(if is_gzip {
            Self::Gzip(Box::new(Counted::new(MultiGzDecoder::new(Counted::new(whole)))))
        } else {
            Self::Plain(whole)
        })
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let gzip = match self {
            Self::Plain(reader) => return reader.read(buffer),
            Self::Gzip(gzip) => gzip,
        };
        let length = gzip.read(buffer).map_err(|error| match error.kind() {
            kind @ (io::ErrorKind::UnexpectedEof
            | io::ErrorKind::InvalidInput
            | io::ErrorKind::InvalidData) => {
                io::Error::new(kind, format!("the gzip data is damaged or cut off ({error})"))
            }
            _ => error,
        })?;
        if gzip.bytes
            > FREE_UNPACKED_BYTES.max(gzip.reader.get_ref().bytes.saturating_mul(MAX_UNPACKED_RATIO))
        {
            return Err(io::Error::other(limits::exceeded(format!(
                "the gzip data unpacks to more than the limit of {} MiB and {MAX_UNPACKED_RATIO} times its size; \
                 unpack it first if it is sound",
                FREE_UNPACKED_BYTES >> 20
            ))));
        }
        Ok(length)
    }
}

pub(in crate::io) struct Counted<R> {
    reader: R,
    bytes: u64,
}

impl<R> Counted<R> {
    fn new(reader: R) -> Self {
        Self { reader, bytes: 0 }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer).inspect(|&length| self.bytes += length as u64)
    }
}
