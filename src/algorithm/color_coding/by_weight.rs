//! The lightest colourful cycle: for each vertex and set of colours, only the lightest path from the root is kept.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::color::{colorful_chance, trials};
use super::table_search::MAX_LENGTH;
use crate::driver::solver::check_length_limit;
use crate::engine::weights::walks::Walks;
use crate::query::findings::Best;
use crate::search::lightest;
use crate::search::random::scramble;
use crate::search::{Control, Halt, Lease, Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

/// With fewer roots than this, the colourings of each are divided into as many tasks.
const SHARES: usize = 16;

/// A first beam search keeps only this many paths of each length, so that the full search has a weight to beat.
const SCOUTED_PATHS: usize = 256;

/// Improves `best` to the lightest cycle of `core`, and ends with `Halt::Missed` unless that is certain.
pub(super) fn lightest(core: &WeightedCore, best: &mut Best, meter: &mut Meter) -> Step<()> {
    check_length_limit("ColorCoding", core.greatest_length_asked(), MAX_LENGTH)?;
    let (control, count) = (meter.control(), core.adjacency().vertex_count());
    // The root needs no colour. Half as many colours again save far more colourings than they add to a pruned table.
    let needed = core.lengths.max.saturating_sub(1);
    let palette = needed + needed / 2 + 1;
    let is_distinct = count <= palette + 1;
    let colorings =
        if is_distinct { 1 } else { trials(colorful_chance(needed, palette), control.miss_probability()) };
    let shares = if core.roots().len() < SHARES { colorings.min(SHARES as u64) as usize } else { 1 };
    // The least lower bound of any root whose colourings ran out. A cycle below the best may have been missed there.
    let least_in_doubt = AtomicU64::new(f64::INFINITY.to_bits());
    let new_state = || (Walks::new(count), Lease::empty(control), Table::new(control));
    lightest::improve(
        meter,
        core.roots().len() * shares,
        best,
        new_state,
        |(walks, memory, table), index, best, meter| {
            let root = core.roots()[index / shares];
            walks.fill(core, root, core.to_beat(best), memory, meter)?;
            if walks.lengths.is_empty() {
                return Ok(());
            }
            let ways = walks.ways_on(core, root, walks.lengths.max);
            let bound = ways.map(|(_, weight, rest)| weight + rest).fold(f64::INFINITY, f64::min);
            for coloring in (index as u64 % shares as u64..colorings).step_by(shares) {
                let key = scramble(control.seed() ^ scramble(coloring));
                let color = |vertex: Vertex| match is_distinct {
                    true => u64::from(vertex),
                    false => scramble(key ^ u64::from(vertex)) % palette as u64,
                };
                for width in [SCOUTED_PATHS, usize::MAX] {
                    if bound >= core.to_beat(best) {
                        return Ok(());
                    }
                    if table.fill(core, walks, color, width, best, meter)? {
                        break;
                    }
                }
            }
            let _ = least_in_doubt
                .fetch_update(Relaxed, Relaxed, |least| Some(f64::from_bits(least).min(bound).to_bits()));
            Ok(())
        },
    )?;
    let is_certain = is_distinct || f64::from_bits(least_in_doubt.into_inner()) >= core.to_beat(best);
    if is_certain { Ok(()) } else { Err(Halt::Missed) }
}

#[derive(Clone, Copy)]
struct ColorfulPath {
    weight: f64,
    /// A lower bound on the weight of any cycle that begins with this path.
    lower_bound: f64,
    colors: u64,
    end: Vertex,
    /// The path without its last arc.
    shorter: u32,
}

struct Table {
    /// By rising length.
    paths: Vec<ColorfulPath>,
    /// Where the paths of the newest length stand, by their ends and colours.
    places: HashMap<(Vertex, u64), u32>,
    memory: Lease,
    places_memory: Lease,
}

impl Table {
    fn new(control: &Control) -> Self {
        Self {
            paths: Vec::new(),
            places: HashMap::new(),
            memory: Lease::empty(control),
            places_memory: Lease::empty(control),
        }
    }

    /// Improves `best` by the colourful cycles, keeping `width` paths of each length. Returns whether none was dropped.
    fn fill(
        &mut self,
        core: &WeightedCore,
        walks: &Walks,
        color: impl Fn(Vertex) -> u64,
        width: usize,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.paths.clear();
        self.paths.push(ColorfulPath {
            weight: 0.0,
            lower_bound: 0.0,
            colors: 0,
            end: walks.root,
            shorter: 0,
        });
        let (mut start, mut is_whole) = (0, true);
        for left in (1..=walks.lengths.max).rev() {
            let end = self.paths.len();
            self.places.clear();
            self.places.shrink_to(4 * (end - start));
            for at in start..end {
                let path = self.paths[at];
                let ways = walks.ways_on(core, path.end, left);
                meter.tick(4 * ways.len() + 1)?;
                self.memory.reserve(&mut self.paths, ways.len())?;
                // A map may be less than half full.
                self.places_memory
                    .grow_to(3 * (self.places.len() + ways.len()) * size_of::<((Vertex, u64), u32)>())?;
                self.places.try_reserve(ways.len())?;
                for (next, weight, rest) in ways {
                    let weight = path.weight + weight;
                    if weight + rest >= core.to_beat(best) {
                        continue;
                    }
                    if next == walks.root {
                        *best = Best::new(weight, core.lift(&self.vertices_of(at)));
                    } else if let colors = path.colors | 1 << color(next)
                        && colors != path.colors
                    {
                        self.keep(ColorfulPath {
                            weight,
                            lower_bound: weight + rest,
                            colors,
                            end: next,
                            shorter: at as u32,
                        });
                    }
                }
            }
            if self.paths.len() - end > width {
                self.paths[end..]
                    .select_nth_unstable_by(width, |a, b| a.lower_bound.total_cmp(&b.lower_bound));
                self.paths.truncate(end + width);
                is_whole = false;
            }
            start = end;
        }
        Ok(is_whole)
    }

    fn keep(&mut self, path: ColorfulPath) {
        match self.places.entry((path.end, path.colors)) {
            Entry::Vacant(place) => {
                place.insert(self.paths.len() as u32);
                self.paths.push(path);
            }
            Entry::Occupied(place) => {
                let known = &mut self.paths[*place.get() as usize];
                if path.weight < known.weight {
                    *known = path;
                }
            }
        }
    }

    fn vertices_of(&self, at: usize) -> Vec<Vertex> {
        let places = std::iter::successors(Some(at), |&at| (at > 0).then(|| self.paths[at].shorter as usize));
        let mut vertices: Vec<Vertex> = places.map(|at| self.paths[at].end).collect();
        vertices.reverse();
        vertices
    }
}
