//! From rows of bits to sorted lists, in the memory that those have.

use multiversion::multiversion;

use super::Lists;
use crate::vertex::Vertex;

/// The places of the ones in each byte.
static ONES: [[Vertex; 8]; 256] = {
    let (mut table, mut byte) = ([[0; 8]; _], 1);
    while byte < 256 {
        let highest = (byte as u8).ilog2();
        table[byte] = table[byte ^ 1 << highest];
        table[byte][byte.count_ones() as usize - 1] = highest;
        byte += 1;
    }
    table
};

/// Writes the members of each row into `lists`.
///
/// A loop of unknown length is mispredicted, so several are written at once, and the next ones overwrite those too many.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
pub(super) fn refill(words: &[u64], width: usize, lists: &mut Lists) {
    let (vertex_count, mut total) = (words.len() >> width.ilog2(), 0);
    for word in words {
        total += word.count_ones() as usize;
    }
    lists.offsets.resize(vertex_count + 1, 0);
    lists.entries.resize(total + 8, 0);
    let (ends, entries) = (&mut lists.offsets[1..], &mut lists.entries[..]);
    match vertex_count {
        ..=16 => by_bytes::<2>(words, ends, entries),
        17..=32 => by_bytes::<4>(words, ends, entries),
        _ => by_ones(words, width, ends, entries),
    }
    lists.entries.truncate(total);
}

#[inline(always)]
fn by_bytes<const BYTES: usize>(rows: &[u64], ends: &mut [u32], entries: &mut [Vertex]) {
    let mut end = 0;
    for (row_end, &row) in ends.iter_mut().zip(rows) {
        for at in 0..BYTES {
            let byte = (row >> (8 * at)) as u8;
            let mut members = ONES[usize::from(byte)];
            members.iter_mut().for_each(|member| *member += 8 * at as Vertex);
            entries[end as usize..end as usize + 8].copy_from_slice(&members);
            end += byte.count_ones();
        }
        *row_end = end;
    }
}

#[inline(always)]
fn by_ones(words: &[u64], width: usize, ends: &mut [u32], entries: &mut [Vertex]) {
    let mut end = 0;
    for (row_end, row) in ends.iter_mut().zip(words.chunks(width)) {
        for (at, mut word) in row.iter().copied().enumerate() {
            let mut next = end as usize;
            end += word.count_ones();
            while word != 0 {
                for entry in &mut entries[next..next + 4] {
                    *entry = 64 * at as Vertex + word.trailing_zeros();
                    word &= word.wrapping_sub(1);
                }
                next += 4;
            }
        }
        *row_end = end;
    }
}
