//! Hands the path from the walker to the `BitsetWalk`, and back.

use super::Walker;
use super::bitset_walk::{BitsetWalk, WIDTH};
use super::cursor::Cursor;
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// The walker's steps for each vertex, before the words are worth making.
const WARM_UP: u64 = if cfg!(test) { 0 } else { 16 };

fn word(vertices: &[Vertex], root: Vertex) -> u64 {
    vertices.iter().fold(0, |word, vertex| word | 1 << (vertex - root))
}

impl Walker {
    /// The latest cycle without its root, by its vertices in the graph, if they are at hand.
    #[inline]
    pub(crate) fn lifted_path(&self, is_backwards: bool) -> Option<&[Vertex]> {
        let bitset_walk = self.bitset_walk.as_ref().filter(|_| self.is_on_bitsets)?;
        let ([forwards, backwards], size) = (&bitset_walk.lifted, bitset_walk.cycle().len());
        Some(if is_backwards { &backwards[WIDTH + 1 - size..WIDTH] } else { &forwards[1..size] })
    }

    /// Goes over to words, if they serve here.
    #[inline(never)]
    pub(super) fn try_bitsets(&mut self, core: &Core, meter: &mut Meter) -> Step<()> {
        let (root, lists) = (self.path[0], core.adjacency().forward());
        let (room, is_dealt) = (core.room_from(root), |&level: &usize| self.cursors[level].paths == 0);
        self.may_use_bitsets = room <= WIDTH;
        let is_time = self.may_use_bitsets && self.pruning.walked >= WARM_UP * room as u64;
        let Some(floor) = (1..self.cursors.len()).take_while(|_| is_time).find(is_dealt) else {
            return Ok(());
        };
        let mut bitset_walk =
            self.bitset_walk.take().map_or_else(|| self.make_bitset_walk(core, meter), Ok)?;
        let marked = self.closers.marks[root as usize..][..room].iter();
        bitset_walk.closers = marked.rev().fold(0, |word, &closes| 2 * word + u64::from(closes));
        (bitset_walk.floor, bitset_walk.depth, bitset_walk.free) =
            (floor, self.cursors.len(), !word(bitset_walk.last.as_slice(), root));
        for (depth, (&vertex, cursor)) in (1..).zip(self.path.iter().zip(&self.cursors)) {
            bitset_walk.place(depth - 1, root, vertex - root);
            bitset_walk.free ^= 1 << (vertex - root);
            let untried = word(&lists.entries()[cursor.next as usize..][..cursor.left as usize], root);
            bitset_walk.open[depth] = untried & bitset_walk.free & bitset_walk.in_reach[depth];
        }
        bitset_walk.add_last(root);
        self.cut_to(floor);
        (self.bitset_walk, self.is_on_bitsets) = (Some(bitset_walk), true);
        meter.tick(room)
    }

    fn make_bitset_walk(&self, core: &Core, meter: &mut Meter) -> Step<Box<BitsetWalk>> {
        let (root, added) = (self.path[0], usize::from(self.closers.last.is_some()));
        let (mut successors, mut original, mut in_reach) = ([0; WIDTH], [0; WIDTH], [0; WIDTH + 1]);
        for (bit, vertex) in (root..).enumerate().take(core.room_from(root)) {
            let row = core.adjacency().forward().of_at_least(vertex, root);
            meter.tick(row.len() + 8)?;
            (successors[bit], original[bit]) = (word(row, root), core.subgraph.original[vertex as usize]);
            in_reach[self.lengths.max.saturating_sub(self.near_root.least_distance(vertex))] |= 1 << bit;
        }
        (0..WIDTH).rev().for_each(|depth| in_reach[depth] |= in_reach[depth + 1]);
        Ok(Box::new(BitsetWalk {
            successors,
            in_reach,
            is_wanted: std::array::from_fn(|depth| self.lengths.contains(depth + added)),
            closers: 0,
            last: self.closers.last,
            path: [0; WIDTH + 1],
            original,
            lifted: [[0; WIDTH + 1]; 2],
            open: [0; WIDTH + 1],
            free: 0,
            depth: 0,
            floor: 0,
        }))
    }

    /// Takes back the path and its untried ways, if the words have them.
    #[inline(never)]
    pub(super) fn leave_bitsets(&mut self, core: &Core) {
        let Some(bitset_walk) = self.bitset_walk.take_if(|_| std::mem::take(&mut self.is_on_bitsets)) else {
            return;
        };
        let (root, lists) = (bitset_walk.path[0], core.adjacency().forward());
        let mut closers = bitset_walk.closers & !word(&self.path, root);
        for depth in bitset_walk.floor + 1..=bitset_walk.depth {
            let (vertex, open) = (bitset_walk.path[depth - 1], bitset_walk.open[depth]);
            let arc_to = |bit: u32| lists.span_at_least(vertex, root + bit).start as u32;
            let (next, end) =
                open.checked_ilog2().map_or((0, 0), |top| (arc_to(open.trailing_zeros()), arc_to(top) + 1));
            closers &= !(1 << (vertex - root));
            let closers = closers.count_ones();
            self.push(vertex, Cursor { next, left: end - next, open: Cursor::UNSCANNED, closers, paths: 0 });
        }
        self.bitset_walk = Some(bitset_walk);
    }
}

/// Dry spells are brief here, so that the path changes hands at every depth.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Adjacency;
    use crate::query::{CycleSpec, Lengths, Shard};
    use crate::search::Control;
    use crate::search::random::Random;

    #[test]
    fn words_give_the_cycles_of_the_plain_walk_in_its_order() {
        let (control, mut random, mut on_bitsets) = (Control::default(), Random::new(1, 0), 0);
        let meter = &mut Meter::new(&control);
        for round in 0..200 {
            let (size, directed) = ([6, 12, 20, 64, 70][round % 5], round % 2 == 0);
            let ring = (0..size).map(|at| (at, (at + 1) % size));
            let chords = (0..11).map(|_| [(); 2].map(|()| random.below(size as usize) as Vertex).into());
            let edges = Vec::from_iter(ring.chain(chords).filter(|(from, to)| from != to));
            let min = 3 + random.below(size as usize - 2);
            let lengths = Lengths::between(if round % 3 == 0 { min } else { 3 }, min + random.below(60));
            let spec = CycleSpec { lengths, through: (round % 7 < 3).then_some(0) };
            let core =
                Core::of(&Adjacency::from_edges(size as usize, directed, &edges), spec, meter).unwrap();
            let [with_words, plain] =
                [Walker::for_all_cycles(&core, false), Walker::new(&core)].map(|mut walker| {
                    let mut cycles = Vec::new();
                    for &root in &core.roots {
                        walker.start(&core, root, Shard::WHOLE, lengths, meter).unwrap();
                        while let Some(cycle) = walker.next_cycle(&core, meter).unwrap() {
                            cycles.push(cycle.to_vec());
                            if let [Some(forwards), Some(backwards)] =
                                [false, true].map(|way| walker.lifted_path(way))
                            {
                                let lifted = walker.path()[1..]
                                    .iter()
                                    .map(|&vertex| &core.subgraph.original[vertex as usize]);
                                assert!(
                                    lifted.eq(forwards) && forwards.iter().rev().eq(backwards),
                                    "round {round}"
                                );
                                on_bitsets += 1;
                            }
                        }
                    }
                    cycles
                });
            assert!(with_words == plain, "round {round}");
        }
        assert!(on_bitsets > 1000);
    }
}
