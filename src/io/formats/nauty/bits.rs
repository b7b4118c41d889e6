//! The matrix of a graph6 or digraph6 line, many bits at a time. Each byte holds six, the highest first.

use crate::io::{Error, Result};

/// The byte whose six bits are all zero.
pub(super) const ZERO: u8 = 63;

/// What eight bytes hold.
const CHUNK_BITS: usize = 48;

pub(super) struct Bits<'l> {
    data: &'l [u8],
    /// Those that have left `data` and are not yet taken, the first lowest.
    held: u64,
    held_count: usize,
}

impl<'l> Bits<'l> {
    /// Each byte of `data` must hold six bits. An error unless they are `count` and a padding of zeros.
    #[inline]
    pub(super) fn of(data: &'l [u8], count: u64) -> Result<Self> {
        let (needed, found) = (count.div_ceil(6), data.len() as u64);
        if needed != found {
            return Err(Error::malformed(format!(
                "as graph6 or digraph6, the line's vertex count calls for {needed} bytes of edges, but it has {found}"
            )));
        }
        if data.last().is_some_and(|last| u64::from((last - ZERO).trailing_zeros()) < 6 * needed - count) {
            return Err(Error::malformed("the padding at the end of the line is not zero"));
        }
        Ok(Self { data, held: 0, held_count: 0 })
    }

    /// The next `count` bits, up to 64, the first lowest.
    #[inline(always)]
    pub(super) fn take(&mut self, count: usize) -> u64 {
        // The rows of a small graph nearly all come from one chunk.
        if count <= self.held_count {
            let bits = self.held & ((1 << count) - 1);
            (self.held, self.held_count) = (self.held >> count, self.held_count - count);
            return bits;
        }
        let (mut bits, mut filled) = (0, 0);
        while filled + self.held_count < count {
            (bits, filled) = (bits | self.held << filled, filled + self.held_count);
            (self.held, self.held_count) = (self.next_chunk(), CHUNK_BITS);
        }
        bits |= self.held << filled;
        (self.held, self.held_count) = (self.held >> (count - filled), self.held_count - (count - filled));
        bits & !u64::MAX.unbounded_shl(count as u32)
    }

    /// Visits the place of each one, rising.
    #[inline]
    pub(super) fn for_each_one(mut self, mut visit: impl FnMut(u64) -> Result<()>) -> Result<()> {
        for first in (0..).step_by(CHUNK_BITS).take(self.data.len().div_ceil(8)) {
            let mut ones = self.next_chunk();
            while ones != 0 {
                visit(first + u64::from(ones.trailing_zeros()))?;
                ones &= ones - 1;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn next_chunk(&mut self) -> u64 {
        let Some((bytes, rest)) = self.data.split_first_chunk() else {
            let bytes = std::mem::take(&mut self.data);
            let bits = bytes.iter().fold(0, |bits, byte| bits << 6 | u64::from(byte - ZERO));
            return bits.reverse_bits().unbounded_shr(64 - 6 * bytes.len() as u32);
        };
        self.data = rest;
        // Closes the gaps between pairs of bytes, then between pairs of those, and then the last.
        let bits = u64::from_be_bytes(*bytes) - u64::from_be_bytes([ZERO; 8]);
        let bits = (bits & 0xff00_ff00_ff00_ff00) >> 2 | bits & 0x00ff_00ff_00ff_00ff;
        let bits = (bits & 0xffff_0000_ffff_0000) >> 4 | bits & 0x0000_ffff_0000_ffff;
        let bits = (bits & 0xffff_ffff_0000_0000) >> 8 | bits & 0x0000_0000_ffff_ffff;
        bits.reverse_bits() >> (64 - CHUNK_BITS)
    }
}
