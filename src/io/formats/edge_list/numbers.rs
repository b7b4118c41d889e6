//! The usual rows of a large file, which are parsed on all cores: two plain numbers, and no quotes after them.

use super::row::BLANKS;
use crate::io::Result;
use crate::io::draft::{Draft, Edge};
use crate::io::names::leading_number;
use crate::io::text::Text;

/// Adds the ids of the rows that come next, up to one of another kind or the last few.
pub(super) fn read(text: &mut Text, separator: u8, threads: usize, draft: &mut Draft) -> Result<()> {
    text.parse_run(
        threads,
        #[inline(always)]
        |lines| two_numbers(lines, separator),
        |edges| draft.add_all(edges),
    )
}

/// Also gives the lines below.
#[inline(always)]
fn two_numbers(lines: &[u8], separator: u8) -> Option<(Edge, &[u8])> {
    let separates = |byte: u8| byte == separator || separator == BLANKS && byte == b'\t';
    let (from, rest) = leading_number(lines)?;
    let (to, rest) = leading_number(rest.get(1..).filter(|_| separates(rest[0]))?)?;
    let mut end = if separates(*rest.first()?) { memchr::memchr3(b'\n', b'"', b'{', rest)? } else { 0 };
    if rest[end] == b'{' {
        // A dictionary that is still open goes on below.
        end = memchr::memchr2(b'\n', b'"', rest).filter(|&end| rest[end - 1] == b'}')?;
    }
    Some(((from, to), rest[end..].strip_prefix(b"\n")?))
}
