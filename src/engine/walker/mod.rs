//! A depth-first walk over simple paths that stops at each wanted cycle, and can go on from there.

mod bitset_walk;
mod chords;
mod closers;
pub(crate) mod conditional;
mod cursor;
mod dead_end;
mod handover;
mod moves;
mod pruning;
mod pruning_budget;
mod returns;
mod splitting;

use std::ops::Range;

use bitset_walk::BitsetWalk;
use chords::Beside;
use closers::Closers;
pub(crate) use cursor::Branch;
use cursor::Cursor;
use dead_end::DeadEndTest;
use pruning_budget::PruningBudget;
use returns::Returns;

use crate::query::findings::Found;
use crate::query::{Lengths, Shard};
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// Into how many shares the walk from one root can be split.
pub(crate) const SHARES: usize = 64;

/// Gives each cycle whose least vertex is the root once, in memory linear in the graph. It holds no reference to
/// its `Core`, so that an iterator can own both.
///
/// Distance to the root always prunes, and so does running out of closers. `pruning` has two dearer tests.
pub(crate) struct Walker {
    lengths: Lengths,
    /// Where in each list the walk starts; 0 is at the front.
    order_seed: u64,
    /// The part of the root's paths that is walked.
    pub(crate) shard: Shard,
    /// Once the meter is here, `next_cycle` may give `None` while the walk is still under way.
    pub(crate) pause_at: u64,
    /// Each piece has one root, so all distances to it are worth measuring.
    looks_far: bool,
    /// Where the walk began or was taken up.
    origin: Branch,
    /// After a cycle, its last two vertices may have no cursor.
    path: Vec<Vertex>,
    cursors: Vec<Cursor>,
    /// For each vertex, 0 or its place on the path counting from 1.
    places: Vec<u32>,
    /// Present if cycles must have no chord.
    beside: Option<Beside>,
    closers: Closers,
    near_root: Ball,
    returns: Returns,
    dead_end: DeadEndTest,
    pruning: PruningBudget,
    /// So many vertices of the path have passed the dead-end test.
    alive: usize,
    /// A walk that stops at its first cycle, or minds chords, stays off the bitsets.
    allows_bitsets: bool,
    /// These three are about the present root.
    may_use_bitsets: bool,
    is_on_bitsets: bool,
    bitset_walk: Option<Box<BitsetWalk>>,
}

impl Walker {
    pub(crate) fn new(core: &Core) -> Self {
        Self::with_order_seed(core, 0)
    }

    /// For a walk that goes on to the end.
    pub(crate) fn for_all_cycles(core: &Core, is_chordless: bool) -> Self {
        Self {
            looks_far: core.roots.len() == core.pieces.len(),
            beside: is_chordless.then(Beside::default),
            allows_bitsets: !is_chordless,
            ..Self::new(core)
        }
    }

    /// Different values of `order_seed` try the paths in different orders.
    pub(crate) fn with_order_seed(core: &Core, order_seed: u64) -> Self {
        let vertex_count = core.adjacency().vertex_count();
        Self {
            lengths: Lengths::ANY,
            order_seed,
            shard: Shard::WHOLE,
            pause_at: u64::MAX,
            looks_far: false,
            origin: Branch::default(),
            path: Vec::new(),
            cursors: Vec::new(),
            places: vec![0; vertex_count],
            beside: None,
            closers: Closers::new(vertex_count),
            near_root: Ball::new(vertex_count),
            returns: Returns::default(),
            dead_end: DeadEndTest::default(),
            pruning: PruningBudget::default(),
            alive: 0,
            allows_bitsets: false,
            may_use_bitsets: false,
            is_on_bitsets: false,
            bitset_walk: None,
        }
    }

    /// The ways out of a root, which `start_within` can share among tasks.
    pub(crate) fn branch_count(core: &Core, root: Vertex) -> usize {
        core.adjacency().forward().of_at_least(root, root).len()
    }

    /// Walks a part of the paths. Which part depends on nothing but the graph, and the shards together miss none.
    pub(crate) fn start(
        &mut self,
        core: &Core,
        root: Vertex,
        shard: Shard,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<()> {
        self.start_within(core, root, 0..Self::branch_count(core, root), lengths, meter)?;
        if let Some(first) = self.cursors.first_mut().filter(|_| shard.count > 1) {
            (self.shard, first.paths) = (shard, first.left);
        }
        self.note_origin();
        Ok(())
    }

    /// Walks the cycles that leave the root by one of `branches`.
    pub(crate) fn start_within(
        &mut self,
        core: &Core,
        root: Vertex,
        branches: Range<usize>,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<()> {
        self.cut_to(0);
        if lengths.at_most(core.room_from(root)).is_empty() {
            return Ok(());
        }
        self.prepare(core, root, lengths, meter)?;
        self.mark_closers(core, root, branches.start);
        let useless = usize::from(!core.adjacency().is_directed());
        let branches =
            branches.start..branches.end.min(Self::branch_count(core, root).saturating_sub(useless));
        let next = core.adjacency().forward().span_at_least(root, root).start + branches.start;
        let (left, closers) = (branches.len() as u32, self.closers.count() as u32);
        self.push(root, Cursor { next: next as u32, left, open: Cursor::UNSCANNED, closers, paths: 0 });
        (self.shard, self.alive) = (Shard::WHOLE, 1);
        self.bar_chords(core, meter)
    }

    fn prepare(&mut self, core: &Core, root: Vertex, lengths: Lengths, meter: &mut Meter) -> Step<()> {
        let (adjacency, room) = (core.adjacency(), core.room_from(root));
        self.lengths = lengths.at_most(room);
        let radius = if self.looks_far { self.lengths.max } else { self.lengths.max / 2 };
        self.near_root.grow(adjacency.backward(), &[root], radius, root, meter)?;
        self.returns.reset(adjacency, root, room, self.lengths);
        (self.pruning, self.bitset_walk, self.may_use_bitsets) =
            (PruningBudget::start(room), None, self.allows_bitsets);
        Ok(())
    }

    fn mark_closers(&mut self, core: &Core, root: Vertex, tried: usize) {
        self.closers.last.into_iter().for_each(|last| self.places[last as usize] = 0);
        self.closers.mark(core.adjacency(), root, tried, self.beside.is_none());
        self.closers.last.into_iter().for_each(|last| self.places[last as usize] = 1);
    }

    /// The latest cycle, from the root on.
    #[inline]
    pub(crate) fn path(&self) -> &[Vertex] {
        self.bitset_walk
            .as_ref()
            .filter(|_| self.is_on_bitsets)
            .map_or(&self.path, |bitset_walk| bitset_walk.cycle())
    }

    /// The next cycle, from the root on. After a halt the walk must be started again.
    #[inline]
    pub(crate) fn next_cycle(&mut self, core: &Core, meter: &mut Meter) -> Step<Option<&[Vertex]>> {
        if let Some(bitset_walk) = self.bitset_walk.as_mut().filter(|_| self.is_on_bitsets) {
            let (is_found, moves) = bitset_walk.run();
            meter.tick(2 * moves)?;
            if is_found {
                return Ok(Some(self.path()));
            }
            self.pruning.walked += 2 * moves as u64;
            self.leave_bitsets(core);
        } else if self.change_tip(core) {
            return meter.tick(2).map(|()| Some(&self.path[..]));
        }
        Ok(self.walk_on(core, meter)?.then(|| self.path()))
    }

    /// A cycle of one of `lengths` whose least vertex is `root`. With a `share` below `SHARES`, only part of them is
    /// searched.
    pub(crate) fn cycle_from(
        &mut self,
        core: &Core,
        root: Vertex,
        share: Option<usize>,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<Found> {
        self.start(
            core,
            root,
            share.map_or(Shard::WHOLE, |index| Shard { index, count: SHARES }),
            lengths,
            meter,
        )?;
        Ok(self.next_cycle(core, meter)?.map(<[Vertex]>::to_vec))
    }

    /// A cycle that closes before the paths are dealt out is met in every shard, and belongs to one.
    #[inline]
    pub(crate) fn has_own_cycle(&self) -> bool {
        self.is_on_bitsets
            || self.cursors.last().is_none_or(|cursor| cursor.paths == 0)
            || self.shard.takes(self.hash_with(0))
    }

    fn hash_with(&self, next: Vertex) -> u64 {
        scramble(self.path.iter().fold(u64::from(next), |hash, &vertex| scramble(hash) ^ u64::from(vertex)))
    }

    #[inline]
    fn push(&mut self, vertex: Vertex, cursor: Cursor) {
        if let Some(beside) = &mut self.beside {
            beside.push(vertex, &self.places);
        }
        self.path.push(vertex);
        self.cursors.push(cursor);
        self.places[vertex as usize] = self.path.len() as u32;
    }

    #[inline]
    fn bar_chords(&mut self, core: &Core, meter: &mut Meter) -> Step<()> {
        let Some(beside) = &mut self.beside else { return Ok(()) };
        let graph = core.adjacency();
        meter.tick(beside.bar_around_tip(
            graph,
            graph.is_directed(),
            self.path[0],
            &self.path,
            &mut self.places,
        ))
    }

    fn cut_to(&mut self, vertex_count: usize) {
        self.is_on_bitsets = false;
        self.path.truncate(self.cursors.len());
        match &mut self.beside {
            Some(beside) => beside.cut_to(vertex_count, &mut self.places),
            None => self.path[vertex_count..].iter().for_each(|&vertex| self.places[vertex as usize] = 0),
        }
        self.path.truncate(vertex_count);
        self.cursors.truncate(vertex_count);
        self.alive = self.alive.min(vertex_count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Adjacency;
    use crate::query::CycleSpec;
    use crate::search::Control;

    #[test]
    fn the_shares_divide_the_long_cycles_among_them() {
        let edges: Vec<_> = (0..8).flat_map(|u| (0..u).map(move |v| (u, v))).collect();
        let (control, lengths) = (Control::default(), Lengths::exactly(8));
        let meter = &mut Meter::new(&control);
        let core =
            Core::of(&Adjacency::from_edges(8, false, &edges), CycleSpec::anywhere(lengths), meter).unwrap();
        let mut cycles = Vec::new();
        for share in 0..SHARES {
            let (mut walker, before) = (Walker::with_order_seed(&core, share as u64), cycles.len());
            cycles.extend(walker.cycle_from(&core, 0, Some(share), lengths, meter).unwrap());
            while let Some(cycle) = walker.next_cycle(&core, meter).unwrap() {
                cycles.push(cycle.to_vec());
            }
            assert!(cycles.len() - before < 100);
        }
        let count = cycles.len();
        cycles.sort();
        cycles.dedup();
        assert_eq!([count, cycles.len()], [(2..8).product::<usize>() / 2; 2]);
    }
}
