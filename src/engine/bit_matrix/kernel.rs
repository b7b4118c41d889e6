//! The inner loops of the Boolean product. They use nothing else of the crate, so a benchmark can include them.
//!
//! A row of the product is the OR of the rows of the right factor that a row of the left one selects. The right
//! factor is taken a tile at a time: narrow enough for the OR to stay in vector registers, and short enough for
//! the tile to stay in the cache. If the left factor is dense, that is the first-level cache.

use std::ops::Range;

use multiversion::multiversion;

/// Words in a cache line, and in the widest vector.
pub(crate) const LINE: usize = 8;

/// Rows of the product to hand to one call: enough to repay fetching each tile.
pub(crate) const BAND_ROWS: usize = 1024;

const TILE_WORDS: usize = 8 * LINE;
const MAX_TILE_ROWS: usize = 1024;

/// A tile is only as tall as it takes for a row of the left factor to select about this many of its rows.
const SELECTED_PER_TILE: usize = 16;

/// One row in this many is counted to judge the density of the left factor.
const SAMPLE_STEP: usize = 61;

/// Words from one row of a matrix to the next, such that no vector straddles two cache lines.
pub(crate) fn stride(size: usize) -> usize {
    let words = size.div_ceil(64);
    if words < LINE { words.next_power_of_two() } else { words.next_multiple_of(LINE) }
}

/// How many of `words` to skip to reach the start of a cache line.
pub(crate) fn words_before_line(words: &[u64]) -> usize {
    words.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LINE
}

/// The positions of the set bits, rising.
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

/// ORs `left · right` into `out`, where `right` has `size` rows and columns and the other two are the same band of
/// rows of such matrices. `poll` is given the steps done, at least once every few milliseconds.
pub(crate) fn or_product<E>(
    out: &mut [u64],
    left: &[u64],
    right: &[u64],
    size: usize,
    mut poll: impl FnMut(usize) -> Result<(), E>,
) -> Result<(), E> {
    let stride = stride(size);
    if stride == 1 {
        // Setting up a tile would cost more than the whole product.
        for (sum, &selection) in out.iter_mut().zip(left) {
            *sum = ones(selection).fold(*sum, |sum, row| sum | right[row]);
        }
        return poll(4 * size);
    }
    let tile_rows = tile_rows(left, stride);
    let mut is_full = vec![false; out.len() / stride];
    for first_word in (0..stride).step_by(TILE_WORDS) {
        is_full.fill(false);
        for first_row in (0..size).step_by(tile_rows) {
            let words = first_word..stride.min(first_word + TILE_WORDS);
            poll(is_full.len() * words.len())?;
            let tile = Tile { right, size, stride, rows: first_row..size.min(first_row + tile_rows), words };
            poll(or_tile(out, &mut is_full, left, &tile))?;
        }
    }
    Ok(())
}

fn tile_rows(left: &[u64], stride: usize) -> usize {
    let sample = left.chunks_exact(stride).step_by(SAMPLE_STEP);
    let words = sample.len() * stride;
    let ones: usize = sample.flatten().map(|word| word.count_ones() as usize).sum();
    64 * (SELECTED_PER_TILE * words).div_ceil(ones + 1).clamp(1, MAX_TILE_ROWS / 64)
}

/// A part of the right factor.
struct Tile<'m> {
    right: &'m [u64],
    size: usize,
    stride: usize,
    rows: Range<usize>,
    words: Range<usize>,
}

/// Skips the rows of `out` that `is_full` marks as having every column of the tile, and marks more. Returns how many
/// rows of the tile were ORed.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+bmi1+popcnt", "x86_64+avx2+bmi1+popcnt"))]
fn or_tile(out: &mut [u64], is_full: &mut [bool], left: &[u64], tile: &Tile<'_>) -> usize {
    // Only a width known when compiling lets the sum live in registers.
    match tile.words.len() {
        2 => or_tile_of_width::<2>(out, is_full, left, tile),
        4 => or_tile_of_width::<4>(out, is_full, left, tile),
        8 => or_tile_of_width::<8>(out, is_full, left, tile),
        16 => or_tile_of_width::<16>(out, is_full, left, tile),
        24 => or_tile_of_width::<24>(out, is_full, left, tile),
        32 => or_tile_of_width::<32>(out, is_full, left, tile),
        40 => or_tile_of_width::<40>(out, is_full, left, tile),
        48 => or_tile_of_width::<48>(out, is_full, left, tile),
        56 => or_tile_of_width::<56>(out, is_full, left, tile),
        _ => or_tile_of_width::<TILE_WORDS>(out, is_full, left, tile),
    }
}

#[inline(always)]
fn or_tile_of_width<const WIDTH: usize>(
    out: &mut [u64],
    is_full: &mut [bool],
    left: &[u64],
    tile: &Tile<'_>,
) -> usize {
    let Tile { size, stride, .. } = *tile;
    let right = &tile.right[tile.rows.start * stride + tile.words.start..];
    let selecting_words = tile.rows.start / 64..tile.rows.end.div_ceil(64);
    let full: [u64; WIDTH] = std::array::from_fn(|at| {
        let columns = size.saturating_sub(64 * (tile.words.start + at));
        !u64::MAX.unbounded_shl(columns.min(64) as u32)
    });
    let (mut selected, mut work) = ([0; 2 * MAX_TILE_ROWS], 0);
    let rows = out.chunks_exact_mut(stride).zip(left.chunks_exact(stride)).zip(is_full);
    for ((out_row, left_row), is_full) in rows {
        let selection = &left_row[selecting_words.clone()];
        if *is_full || selection.iter().all(|&word| word == 0) {
            continue;
        }
        let count = list_ones(selection, &mut selected);
        let (out_row, mut sum) = (&mut out_row[tile.words.start..][..WIDTH], [0; WIDTH]);
        sum.copy_from_slice(out_row);
        for &row in &selected[..count] {
            let row = &right[usize::from(row) * stride..][..WIDTH];
            for at in 0..WIDTH {
                sum[at] |= row[at];
            }
        }
        out_row.copy_from_slice(&sum);
        *is_full = out_row.iter().zip(&full).all(|(word, full)| word == full);
        work += count;
    }
    work
}

/// Writes the positions of the set bits, and returns how many there are.
///
/// A loop that stopped with each word's last bit would mispredict about once a word, which in a sparse row costs
/// more than the ORs. So positions are written four at a time, and the surplus is overwritten.
#[inline(always)]
fn list_ones(words: &[u64], positions: &mut [u16; 2 * MAX_TILE_ROWS]) -> usize {
    let mut count = 0;
    for (index, &word) in words.iter().enumerate() {
        let (mut rest, mut next) = (word, count);
        count += word.count_ones() as usize;
        loop {
            for position in &mut positions[next % MAX_TILE_ROWS..][..4] {
                *position = (64 * index) as u16 + rest.trailing_zeros() as u16;
                rest &= rest.wrapping_sub(1);
            }
            next += 4;
            if rest == 0 {
                break;
            }
        }
    }
    count
}
