//! The subset table: for each vertex, the colour sets of the colourful paths that end there.
//!
//! A vertex has a bitset with a bit for each set. The six lowest colours of a set choose its bit within a word and
//! the others choose the word, so one mask and shift, or one change of word, adds a colour to 64 sets at once.

use std::collections::HashMap;
use std::mem;

use super::color::Color;
use super::set_store::SetStore;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::search::{Control, Lease, Meter, Step};
use crate::vertex::Vertex;

/// The colours whose subsets fill one word.
pub(super) const WORD_COLORS: usize = 6;

/// A vertex and the colours that choose a word share a 64-bit key.
pub(super) const MAX_COLORS: usize = WORD_COLORS + 32;

/// Up to this palette, with 32 words a vertex, all words are laid out in advance.
const MAX_COLORS_LAID_OUT: usize = 11;

/// While tracing paths back, the chosen predecessor is cached for each vertex that has more than this many.
const FEW_PREDECESSORS: usize = 32;

/// For each low colour, the sets in a word that lack it.
const LACKING: [u64; WORD_COLORS] = {
    let (mut masks, mut color) = ([0; WORD_COLORS], 0);
    while color < WORD_COLORS {
        masks[color] = u64::MAX / ((1 << (1 << color)) + 1);
        color += 1;
    }
    masks
};

/// For each number of low colours, the sets in a word that have that many.
const OF_SIZE: [u64; WORD_COLORS + 1] = {
    let (mut masks, mut set) = ([0; WORD_COLORS + 1], 0_u32);
    while set < 64 {
        masks[set.count_ones() as usize] |= 1 << set;
        set += 1;
    }
    masks
};

/// The colourful paths to look for.
pub(super) struct Wanted<'a> {
    /// The vertices below this are left out, and `colors` begins with this one.
    pub(super) floor: Vertex,
    pub(super) colors: &'a [Color],
    pub(super) firsts: &'a [Vertex],
    pub(super) lasts: &'a [Vertex],
    /// The numbers of vertices that a path may have.
    pub(super) sizes: Lengths,
    /// How many paths end the search. No two have the same last vertex.
    pub(super) enough: usize,
}

impl Wanted<'_> {
    #[inline]
    fn color(&self, vertex: Vertex) -> usize {
        self.colors[(vertex - self.floor) as usize].into()
    }
}

/// Names the word of `vertex` for the sets whose colours beyond the lowest six are `high`.
#[derive(Clone, Copy)]
struct Word {
    vertex: Vertex,
    high: u32,
    /// How many low colours the word's newest sets have.
    low_size: u8,
}

pub(super) struct Table<'a> {
    adjacency: &'a Adjacency,
    high_colors: usize,
    store: SetStore,
    /// The words with sets of the size at hand, and with sets of the next size.
    layer: Vec<Word>,
    next_layer: Vec<Word>,
    layer_memory: Lease,
    /// Set for the last vertices that have no path yet, all of which are in `marked`.
    is_last: Vec<bool>,
    marked: Vec<Vertex>,
    /// The vertex before a given one on a path with given colours.
    traced: HashMap<(Vertex, u64), Vertex>,
}

impl<'a> Table<'a> {
    pub(super) fn new(adjacency: &'a Adjacency, palette: usize, control: &'a Control) -> Self {
        let (high_colors, vertex_count) = (palette.saturating_sub(WORD_COLORS), adjacency.vertex_count());
        let key_bound =
            (palette <= MAX_COLORS_LAID_OUT).then(|| vertex_count.saturating_mul(1 << high_colors));
        Self {
            adjacency,
            high_colors,
            store: SetStore::new(key_bound, control),
            layer: Vec::new(),
            next_layer: Vec::new(),
            layer_memory: Lease::empty(control),
            is_last: vec![false; vertex_count],
            marked: Vec::new(),
            traced: HashMap::new(),
        }
    }

    /// The path to a last vertex does not depend on which others are wanted.
    pub(super) fn paths(&mut self, wanted: &Wanted, meter: &mut Meter) -> Step<Vec<Vec<Vertex>>> {
        self.reset(wanted.lasts, meter)?;
        let mut paths = Vec::new();
        // The empty set, at a vertex that stands for "before the path".
        self.layer_memory.reserve(&mut self.layer, 1)?;
        self.layer.push(Word { vertex: 0, high: 0, low_size: 0 });
        for size in 1..=wanted.sizes.max {
            let (may_end, may_go_on) = (wanted.sizes.contains(size), size < wanted.sizes.max);
            for at in 0..self.layer.len() {
                let word = self.layer[at];
                let (sets, successors) = if size == 1 {
                    (1, wanted.firsts)
                } else {
                    let sets = self.store.get(self.key(word.vertex, word.high))
                        & OF_SIZE[usize::from(word.low_size)];
                    (sets, self.adjacency.forward().of_at_least(word.vertex, wanted.floor))
                };
                meter.tick(1)?;
                for &vertex in successors {
                    meter.tick(2)?;
                    let (next, sets) = with_color(Word { vertex, ..word }, sets, wanted.color(vertex));
                    if may_end && self.is_last[vertex as usize] && sets != 0 {
                        self.is_last[vertex as usize] = false;
                        let set = u64::from(next.high) << WORD_COLORS | u64::from(sets.trailing_zeros());
                        paths.push(self.trace(vertex, set, wanted, meter)?);
                        if paths.len() == wanted.enough {
                            return Ok(paths);
                        }
                    }
                    if may_go_on && sets != 0 {
                        self.record(next, sets, meter)?;
                    }
                }
            }
            self.layer.clear();
            mem::swap(&mut self.layer, &mut self.next_layer);
        }
        Ok(paths)
    }

    fn reset(&mut self, lasts: &[Vertex], meter: &mut Meter) -> Step<()> {
        meter.tick(self.marked.len() + lasts.len() + 8)?;
        self.marked.drain(..).for_each(|vertex| self.is_last[vertex as usize] = false);
        self.marked.extend(lasts);
        lasts.iter().for_each(|&vertex| self.is_last[vertex as usize] = true);
        self.layer.clear();
        self.next_layer.clear();
        self.traced.clear();
        self.store.clear(meter)
    }

    #[inline]
    fn key(&self, vertex: Vertex, high: u32) -> u64 {
        u64::from(vertex) << self.high_colors | u64::from(high)
    }

    #[inline]
    fn record(&mut self, word: Word, sets: u64, meter: &mut Meter) -> Step<()> {
        let before = self.store.add(self.key(word.vertex, word.high), sets, meter)?;
        if before & OF_SIZE[usize::from(word.low_size)] == 0 {
            self.layer_memory.reserve(&mut self.next_layer, 1)?;
            self.next_layer.push(word);
        }
        Ok(())
    }

    /// A path to `last` with the colours of `set`. All smaller sets are in the table.
    fn trace(&mut self, last: Vertex, mut set: u64, wanted: &Wanted, meter: &mut Meter) -> Step<Vec<Vertex>> {
        let mut path = vec![last; set.count_ones() as usize];
        for at in (1..path.len()).rev() {
            let vertex = path[at];
            set &= !(1 << wanted.color(vertex));
            if let Some(&previous) = self.traced.get(&(vertex, set)) {
                path[at - 1] = previous;
                continue;
            }
            let predecessors = self.adjacency.backward().of_at_least(vertex, wanted.floor);
            for &previous in predecessors {
                meter.tick(2)?;
                if self.store.get(self.key(previous, (set >> WORD_COLORS) as u32)) >> (set % 64) & 1 == 1 {
                    path[at - 1] = previous;
                    break;
                }
            }
            if predecessors.len() > FEW_PREDECESSORS {
                self.traced.insert((vertex, set), path[at - 1]);
            }
        }
        Ok(path)
    }
}

/// Adds `color` to those of `sets`, all in `word`, that lack it, and tells which word they are in then.
#[inline]
fn with_color(word: Word, sets: u64, color: usize) -> (Word, u64) {
    match color.checked_sub(WORD_COLORS) {
        None => (Word { low_size: word.low_size + 1, ..word }, (sets & LACKING[color]) << (1 << color)),
        Some(bit) => {
            (Word { high: word.high | 1 << bit, ..word }, if word.high >> bit & 1 == 0 { sets } else { 0 })
        }
    }
}
