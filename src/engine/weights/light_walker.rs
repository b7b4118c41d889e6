//! Depth-first search for the cycles from a root that are lighter than a limit, the most promising arc first.

use super::rest_bound::RestBound;
use super::walks::Walks;
use super::ways::Way;
use crate::query::Lengths;
use crate::search::{Lease, Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

/// An arc that is still to be tried.
#[derive(Clone, Copy)]
struct Branch {
    /// No cycle this way is lighter.
    lower_bound: f64,
    /// Of the path with this arc.
    weight: f64,
    /// What `RestBound::leave` takes.
    unused_negative: f64,
    vertex: Vertex,
    /// How many vertices come before it.
    depth: u32,
}

pub(crate) struct LightWalker {
    rest: RestBound,
    root: Vertex,
    lengths: Lengths,
    path: Vec<Vertex>,
    is_on_path: Vec<bool>,
    /// The next to try is last.
    branches: Vec<Branch>,
}

impl LightWalker {
    pub(crate) fn new(core: &WeightedCore) -> Self {
        let count = core.adjacency().vertex_count();
        Self {
            rest: RestBound::new(core),
            root: 0,
            lengths: core.lengths,
            path: Vec::new(),
            is_on_path: vec![false; count],
            branches: Vec::new(),
        }
    }

    /// Starts afresh, on the cycles whose least vertex is `root`. No later limit may be above this one.
    pub(crate) fn start(
        &mut self,
        core: &WeightedCore,
        root: Vertex,
        limit: f64,
        memory: &mut Lease,
        meter: &mut Meter,
    ) -> Step<()> {
        self.back_to(0);
        self.branches.clear();
        (self.root, self.lengths) = (root, core.lengths_from(root));
        if self.lengths.is_empty() {
            return Ok(());
        }
        let unused_negative = self.rest.prepare(core, root, limit, memory, meter)?;
        self.branches.push(Branch {
            lower_bound: f64::NEG_INFINITY,
            weight: 0.0,
            unused_negative,
            vertex: root,
            depth: 0,
        });
        Ok(())
    }

    /// The table of the present root, if it has one.
    pub(crate) fn walks(&self) -> Option<&Walks> {
        self.rest.walks()
    }

    /// The next cycle lighter than `limit`, with its weight. An undirected one comes in at least one direction.
    /// After a halt it goes on where it was.
    pub(crate) fn next_cycle(
        &mut self,
        core: &WeightedCore,
        limit: f64,
        meter: &mut Meter,
    ) -> Step<Option<(&[Vertex], f64)>> {
        let mut steps = 1;
        loop {
            meter.tick(steps)?;
            let Some(branch) = self.branches.pop() else { return Ok(None) };
            steps = 1;
            if branch.lower_bound < limit {
                self.back_to(branch.depth as usize);
                if branch.vertex == self.root && branch.depth > 0 {
                    return Ok(Some((&self.path, branch.weight)));
                }
                if !self.starts_too_heavily(core, branch, limit) {
                    steps += self.enter(core, branch, limit);
                }
            }
        }
    }

    /// Of the two directions of a path, one has the lighter half first, and only that one need be found.
    #[inline]
    fn starts_too_heavily(&self, core: &WeightedCore, branch: Branch, limit: f64) -> bool {
        let (true, Some(&previous), Some(walks)) =
            (core.has_reversible_paths, self.path.last(), self.rest.walks())
        else {
            return false;
        };
        let length = core.greatest_length_asked();
        // The added vertex is on the path, and the table counts the arc back to it.
        let Some(left @ 1..) = (length / 2 + 2).checked_sub(self.path.len()) else { return false };
        let first_half = branch.weight + walks.rest(previous, branch.vertex, left);
        2.0 * first_half + (length % 2) as f64 * core.least_weight >= limit
    }

    fn back_to(&mut self, depth: usize) {
        self.path.drain(depth..).for_each(|vertex| self.is_on_path[vertex as usize] = false);
    }

    /// Returns the steps that it took.
    fn enter(&mut self, core: &WeightedCore, branch: Branch, limit: f64) -> usize {
        let (Branch { vertex, weight: so_far, .. }, left) = (branch, self.lengths.max - self.path.len());
        self.path.push(vertex);
        self.is_on_path[vertex as usize] = vertex != self.root;
        let [unused_negative, slack] = self.rest.leave(core, vertex, left, branch.unused_negative);
        // The sums below decide, so this must not round down.
        let (ways, steps) = self.rest.ways_on(core, vertex, left, (limit - (so_far + slack)).next_up());
        let count = ways.iter().take_while(|way| so_far + slack + way.lower_bound < limit).count();
        for &Way { lower_bound, weight, next } in ways[..count].iter().rev() {
            let (is_open, slack) = match next == self.root {
                true => (self.path.len() >= self.lengths.min, 0.0),
                false => (left > 1 && !self.is_on_path[next as usize], slack),
            };
            if is_open {
                let (lower_bound, weight) = (so_far + slack + lower_bound, so_far + weight);
                self.branches.push(Branch {
                    lower_bound,
                    weight,
                    unused_negative,
                    vertex: next,
                    depth: branch.depth + 1,
                });
            }
        }
        steps + 2 * count
    }
}
