//! A depth-first walk over simple paths that stops at each wanted cycle, and can go on from there.

mod branch;
mod chords;
mod dead_end;
mod returns;

use std::ops::Range;

pub(crate) use branch::Branch;
use chords::Beside;
use dead_end::{DeadEndTest, Prefix};
use returns::Returns;

use crate::query::{Lengths, Shard};
use crate::search::driver::Found;
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// Fruitless steps before the walk first stops to think.
const PATIENCE: u64 = 64;

/// Into how many shares the walk from one root can be split.
pub(crate) const SHARES: usize = 64;

/// The paths are dealt out among the shares once there are about this many for each.
const PATHS_PER_SHARE: usize = 64;

/// The successors of a vertex on the path that are yet to be tried.
#[derive(Clone, Copy)]
struct Cursor {
    next: u32,
    left: u32,
    /// About how many paths there are one step on. 0 if they are dealt out already, or never will be.
    paths: u32,
}

/// Gives each cycle whose least vertex is the root once, in memory linear in the graph. It holds no reference to
/// its `Core`, so that an iterator can own both.
///
/// Distance to the root always prunes. The two dearer prunings are paid for out of fruitless steps, so they never
/// cost much more than the walk that they shorten.
pub(crate) struct Walker {
    lengths: Lengths,
    /// Where in each list the walk starts; 0 is at the front.
    spin: u64,
    /// The part of the root's paths that is walked.
    pub(crate) shard: Shard,
    /// Once the meter is here, `next_cycle` may give `None` while the walk is still under way.
    pub(crate) pause_at: u64,
    /// Each piece has one root, so all distances to it are worth measuring.
    looks_far: bool,
    /// Where the walk began or was taken up.
    origin: Branch,
    path: Vec<Vertex>,
    cursors: Vec<Cursor>,
    /// For each vertex, 0 or its place on the path counting from 1.
    places: Vec<u32>,
    /// Present if cycles must have no chord.
    beside: Option<Beside>,
    closes: Vec<bool>,
    closers: Vec<Vertex>,
    /// The one vertex from which a cycle may close, if there is no other.
    last_closer: Option<Vertex>,
    near_root: Ball,
    returns: Returns,
    dead_end: DeadEndTest,
    /// Steps since the start, not counting the prunings.
    walked: u64,
    grow_returns_at: u64,
    test_at: u64,
    test_interval: u64,
    /// So many vertices of the path have passed the dead-end test.
    alive: usize,
}

impl Walker {
    pub(crate) fn new(core: &Core) -> Self {
        Self::with_spin(core, 0)
    }

    /// For a walk that goes on to the end.
    pub(crate) fn for_all_cycles(core: &Core, is_chordless: bool) -> Self {
        Self {
            looks_far: core.roots.len() == core.pieces.len(),
            beside: is_chordless.then(Beside::default),
            ..Self::new(core)
        }
    }

    /// Different values of `spin` try the paths in different orders.
    pub(crate) fn with_spin(core: &Core, spin: u64) -> Self {
        let vertex_count = core.adjacency().vertex_count();
        Self {
            lengths: Lengths::ANY,
            spin,
            shard: Shard::WHOLE,
            pause_at: u64::MAX,
            looks_far: false,
            origin: Branch::default(),
            path: Vec::new(),
            cursors: Vec::new(),
            places: vec![0; vertex_count],
            beside: None,
            closes: vec![false; vertex_count],
            closers: Vec::new(),
            last_closer: None,
            near_root: Ball::new(vertex_count),
            returns: Returns::default(),
            dead_end: DeadEndTest::default(),
            walked: 0,
            grow_returns_at: 0,
            test_at: 0,
            test_interval: 0,
            alive: 0,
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
        self.mark_closers(core, root, branches.start, None);
        let useless = usize::from(!core.adjacency().is_directed());
        let branches =
            branches.start..branches.end.min(Self::branch_count(core, root).saturating_sub(useless));
        self.push(root, Cursor { next: branches.start as u32, left: branches.len() as u32, paths: 0 });
        (self.shard, self.alive) = (Shard::WHOLE, 1);
        self.bar_chords(core, meter)
    }

    fn prepare(&mut self, core: &Core, root: Vertex, lengths: Lengths, meter: &mut Meter) -> Step<()> {
        let (adjacency, room) = (core.adjacency(), core.room_from(root));
        self.lengths = lengths.at_most(room);
        let radius = if self.looks_far { self.lengths.max } else { self.lengths.max / 2 };
        self.near_root.grow(adjacency.backward(), &[root], radius, root, meter)?;
        self.returns.reset(adjacency, root, room, self.lengths);
        (self.walked, self.grow_returns_at) = (0, PATIENCE + room as u64 / 64);
        (self.test_at, self.test_interval) = (PATIENCE, PATIENCE);
        Ok(())
    }

    /// An undirected cycle is taken in the direction in which it leaves by the earlier branch. So it closes by none before
    /// `first_branch`, nor by the vertex that it has `left_by`.
    fn mark_closers(&mut self, core: &Core, root: Vertex, first_branch: usize, left_by: Option<Vertex>) {
        let (adjacency, directed) = (core.adjacency(), core.adjacency().is_directed());
        let closers =
            &adjacency.backward().of_at_least(root, root)[if directed { 0 } else { first_branch }..];
        self.closers.drain(..).for_each(|vertex| self.closes[vertex as usize] = false);
        self.closers.extend(closers);
        closers.iter().for_each(|&vertex| self.closes[vertex as usize] = directed || Some(vertex) != left_by);
        self.last_closer = closers.last().copied().filter(|_| closers.len() == if directed { 1 } else { 2 });
    }

    /// The latest cycle, from the root on.
    #[inline]
    pub(crate) fn path(&self) -> &[Vertex] {
        &self.path
    }

    /// The next cycle, from the root on. After a halt the walk must be started again.
    pub(crate) fn next_cycle(&mut self, core: &Core, meter: &mut Meter) -> Step<Option<&[Vertex]>> {
        let (lists, directed) = (core.adjacency().forward(), core.adjacency().is_directed());
        let paths_to_deal = (PATHS_PER_SHARE * self.shard.count.clamp(SHARES, 1 << 24)) as u32;
        while let (Some(&tip), Some(mut cursor)) = (self.path.last(), self.cursors.last().copied()) {
            let (depth, root) = (self.path.len(), self.path[0]);
            let (successors, left_before) = (lists.of_at_least(tip, root), cursor.left);
            let mut chosen = None;
            while cursor.left > 0 && chosen.is_none() {
                let next = successors[cursor.next as usize];
                cursor.next = if cursor.next as usize + 1 == successors.len() { 0 } else { cursor.next + 1 };
                cursor.left -= 1;
                if depth == 1 && !directed {
                    self.closes[next as usize] = false;
                }
                let in_reach = depth + self.near_root.least_distance(next) <= self.lengths.max;
                let is_free = self.places[next as usize].wrapping_sub(1) as usize >= depth;
                let is_open = in_reach && is_free && self.returns.allows(depth, next);
                chosen = (is_open && (cursor.paths < paths_to_deal || self.is_dealt_here(next, meter)?))
                    .then_some(next);
            }
            self.cursors[depth - 1] = cursor;
            let steps = (left_before - cursor.left) as usize + 3;
            self.walked += steps as u64;
            meter.tick(steps)?;

            let Some(next) = chosen else {
                self.cut_to(depth - 1);
                if self.walked >= self.test_at.min(self.grow_returns_at) {
                    self.prune(core, meter)?;
                }
                if meter.spent() >= self.pause_at {
                    break;
                }
                continue;
            };
            // An edge to the root is a chord of any longer cycle.
            let must_close =
                self.beside.is_some() && self.near_root.least_distance(next) == 1 && (directed || depth > 1);
            let goes_on = depth + 1 < self.lengths.max && Some(next) != self.last_closer && !must_close;
            let left = if goes_on { lists.of_at_least(next, root).len() as u32 } else { 0 };
            let first = if self.spin == 0 {
                0
            } else {
                ((scramble(self.spin ^ u64::from(next)) >> 32) * u64::from(left)) >> 32
            };
            let paths = if cursor.paths < paths_to_deal { cursor.paths } else { 0 };
            let ways_on = left.saturating_sub(u32::from(!directed)).max(1);
            self.push(next, Cursor { next: first as u32, left, paths: paths.saturating_mul(ways_on) });
            if goes_on {
                self.bar_chords(core, meter)?;
            }
            if self.closes[next as usize] && self.lengths.contains(depth + 1) {
                self.test_at = self.walked + self.test_interval.max(PATIENCE);
                self.alive = depth;
                return Ok(Some(&self.path));
            }
        }
        Ok(None)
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
        self.cursors.last().is_none_or(|cursor| cursor.paths == 0) || self.shard.takes(self.hash_with(0))
    }

    #[cold]
    fn is_dealt_here(&self, next: Vertex, meter: &mut Meter) -> Step<bool> {
        meter.tick(self.path.len())?;
        Ok(self.shard.takes(self.hash_with(next)))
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
        meter.tick(beside.bar_around_tip(core.adjacency(), &self.path, &mut self.places))
    }

    #[inline]
    fn cut_to(&mut self, vertex_count: usize) {
        match &mut self.beside {
            Some(beside) => beside.cut_to(vertex_count, &mut self.places),
            None => self.path[vertex_count..].iter().for_each(|&vertex| self.places[vertex as usize] = 0),
        }
        self.path.truncate(vertex_count);
        self.cursors.truncate(vertex_count);
        self.alive = self.alive.min(vertex_count);
    }

    #[inline(never)]
    fn prune(&mut self, core: &Core, meter: &mut Meter) -> Step<()> {
        while self.walked >= self.grow_returns_at {
            if !self.returns.can_grow() {
                self.grow_returns_at = u64::MAX;
                break;
            }
            let spent_before = meter.spent();
            let depth = self.returns.grow(core.adjacency(), self.lengths, meter)?;
            self.grow_returns_at += meter.spent() - spent_before;
            if self.path.get(depth).is_some_and(|&vertex| !self.returns.allows(depth, vertex)) {
                self.cut_to(depth);
            }
        }
        if self.walked >= self.test_at && self.path.len() > self.alive {
            let spent_before = meter.spent();
            let pruned = self.cut_dead_end(core, meter)?;
            let cost = meter.spent() - spent_before;
            self.test_interval = if pruned {
                self.test_interval / 4
            } else {
                (2 * self.test_interval + 8).clamp(cost / 8, 4 * cost)
            };
            self.test_at = self.walked + self.test_interval.max(cost / 32);
        }
        Ok(())
    }

    /// If the path is a dead end, backs out to where that began.
    fn cut_dead_end(&mut self, core: &Core, meter: &mut Meter) -> Step<bool> {
        let mut dead = self.path.len();
        if !self.is_dead(core, dead, meter)? {
            self.alive = dead;
            return Ok(false);
        }
        // Most dead ends are short, so the search for the beginning gallops from the tip.
        let mut stride = 1;
        while dead - self.alive > 1 {
            let middle = dead - stride.min((dead - self.alive) / 2);
            *(if self.is_dead(core, middle, meter)? { &mut dead } else { &mut self.alive }) = middle;
            stride *= 2;
        }
        self.cut_to(dead - 1);
        Ok(true)
    }

    fn is_dead(&mut self, core: &Core, vertex_count: usize, meter: &mut Meter) -> Step<bool> {
        let vertices = &self.path[..vertex_count];
        let prefix =
            Prefix { adjacency: core.adjacency(), vertices, places: &self.places, closes: &self.closes };
        self.dead_end.is_dead(&prefix, self.lengths, meter)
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
            let (mut walker, before) = (Walker::with_spin(&core, share as u64), cycles.len());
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
