//! The lightest walk back to a root, from each vertex and with each number of edges left.
//!
//! A path is a walk, so these bound what any path can still do. Only walks that never turn straight back count, or one
//! light edge would make every bound useless. For that, each cell has the lightest walk and the lightest that starts
//! another way.

use std::hint::select_unpredictable;

use crate::query::Lengths;
use crate::search::{Lease, Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

const NONE: u32 = u32::MAX;

/// With fewer vertices reached than this, finding out which are too far from the root costs more than it saves.
const FEW_VERTICES: usize = 32;

#[derive(Clone, Copy)]
struct Cell {
    lightest: f64,
    runner_up: f64,
    /// Where the lightest goes first; `NONE` for the root, to which a cycle of two arcs does turn straight back.
    next: Vertex,
}

impl Cell {
    const EMPTY: Self = Self { lightest: f64::INFINITY, runner_up: f64::INFINITY, next: NONE };

    #[inline]
    fn coming_from(&self, previous: Vertex) -> f64 {
        if self.next == previous { self.runner_up } else { self.lightest }
    }

    #[inline]
    fn offer(&mut self, weight: f64, next: Vertex) {
        if weight < self.runner_up {
            // Either is about as likely, so a branch would often be mispredicted.
            let is_lightest = weight < self.lightest;
            self.next = select_unpredictable(is_lightest, next, self.next);
            self.runner_up = if self.lightest > weight { self.lightest } else { weight };
            self.lightest = if weight < self.lightest { weight } else { self.lightest };
        }
    }
}

pub(crate) struct Walks {
    pub(crate) root: Vertex,
    pub(crate) lengths: Lengths,
    /// For each vertex, where it stands in `reached` and in every level.
    slots: Vec<u32>,
    reached: Vec<Vertex>,
    /// The levels end to end. Each is as long as `reached` was at its end.
    cells: Vec<Cell>,
    /// The level with `left` edges left lies between the entries `left` and `left + 1`.
    level_starts: Vec<usize>,
    near_root: Ball,
}

impl Walks {
    pub(crate) fn new(vertex_count: usize) -> Self {
        Self {
            root: 0,
            lengths: Lengths::ANY,
            slots: vec![NONE; vertex_count],
            reached: Vec::new(),
            cells: Vec::new(),
            level_starts: Vec::new(),
            near_root: Ball::new(vertex_count),
        }
    }

    /// Starts afresh, for the cycles whose least vertex is `root` and that are lighter than `limit`.
    pub(crate) fn fill(
        &mut self,
        core: &WeightedCore,
        root: Vertex,
        limit: f64,
        memory: &mut Lease,
        meter: &mut Meter,
    ) -> Step<()> {
        (self.root, self.lengths) = (root, core.lengths_from(root));
        self.reached.drain(..).for_each(|vertex| self.slots[vertex as usize] = NONE);
        self.cells.clear();
        self.level_starts.clear();
        self.level_starts.extend([0, 0]);
        let mut knows_distances = false;
        for left in (1..self.lengths.max).take_while(|_| !core.lengths_from(root).is_empty()) {
            let used = self.lengths.max - left;
            if !knows_distances && used <= self.lengths.max / 2 && self.reached.len() > FEW_VERTICES {
                self.near_root.grow(core.adjacency().forward(), &[root], used, root, meter)?;
                knows_distances = true;
            }
            let (previous, start) = (self.level_starts[left - 1], self.cells.len());
            meter.tick(self.reached.len() + 1)?;
            memory.reserve(&mut self.cells, self.reached.len())?;
            self.cells.resize(start + self.reached.len(), Cell::EMPTY);
            let level = Level {
                start,
                limit: limit - used as f64 * core.least_weight,
                reach: knows_distances.then_some(used),
            };
            if self.may_close(left) {
                self.step_back(core, root, Cell { lightest: 0.0, ..Cell::EMPTY }, level, memory, meter)?;
            }
            for slot in 0..start - previous {
                let cell = self.cells[previous + slot];
                if cell.lightest < f64::INFINITY {
                    self.step_back(core, self.reached[slot], cell, level, memory, meter)?;
                }
            }
            self.level_starts.push(self.cells.len());
        }
        Ok(())
    }

    /// Puts each arc into `vertex` in front of the walks of its cell.
    #[inline]
    fn step_back(
        &mut self,
        core: &WeightedCore,
        vertex: Vertex,
        cell: Cell,
        level: Level,
        memory: &mut Lease,
        meter: &mut Meter,
    ) -> Step<()> {
        let arcs = core.arcs_into(vertex, self.root + 1);
        meter.tick(arcs.len() + 1)?;
        memory.reserve(&mut self.cells, arcs.len())?;
        let next = if vertex == self.root { NONE } else { vertex };
        for (previous, weight) in arcs {
            let weight = weight + cell.coming_from(previous);
            if weight < level.limit
                && level.reach.is_none_or(|reach| self.near_root.least_distance(previous) <= reach)
            {
                let slot = &mut self.slots[previous as usize];
                if *slot == NONE {
                    *slot = self.reached.len() as u32;
                    self.reached.push(previous);
                    self.cells.push(Cell::EMPTY);
                }
                self.cells[level.start + *slot as usize].offer(weight, next);
            }
        }
        Ok(())
    }

    /// Whether a path that may take `left` more edges is long enough to take just one, to the root.
    #[inline]
    pub(crate) fn may_close(&self, left: usize) -> bool {
        self.lengths.max - left + 1 >= self.lengths.min
    }

    /// No path that steps from `previous` to `vertex`, and may take `left` more edges, gets back with less. Infinite
    /// if none gets back below the limit.
    #[inline]
    pub(crate) fn rest(&self, previous: Vertex, vertex: Vertex, left: usize) -> f64 {
        let level = &self.cells[self.level_starts[left]..self.level_starts[left + 1]];
        level
            .get(self.slots[vertex as usize] as usize)
            .map_or(f64::INFINITY, |cell| cell.coming_from(previous))
    }

    pub(super) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// A number below `cell_count` for `vertex` with `left` edges left. The root has none, and any other vertex must have
    /// a finite `rest`.
    #[inline]
    pub(super) fn cell_of(&self, vertex: Vertex, left: usize) -> Option<usize> {
        (vertex != self.root).then(|| self.level_starts[left] + self.slots[vertex as usize] as usize)
    }

    /// Each way on from `vertex` with `left` edges left: the next vertex, the weight of the arc, and the least that can
    /// follow it.
    #[inline]
    pub(crate) fn ways_on(
        &self,
        core: &WeightedCore,
        vertex: Vertex,
        left: usize,
    ) -> impl ExactSizeIterator<Item = (Vertex, f64, f64)> {
        let at_root = if self.may_close(left) { 0.0 } else { f64::INFINITY };
        core.arcs_from(vertex, self.root).map(move |(next, weight)| {
            (next, weight, if next == self.root { at_root } else { self.rest(vertex, next, left - 1) })
        })
    }
}

/// The level that is being filled.
#[derive(Clone, Copy)]
struct Level {
    start: usize,
    /// A walk this heavy is of no use, however lightly the path came here.
    limit: f64,
    /// Nor is a vertex further than this from the root.
    reach: Option<usize>,
}
