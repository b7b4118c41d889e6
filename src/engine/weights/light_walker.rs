//! Depth-first search for the cycles from a root that are lighter than a limit, the most promising arc first.
//!
//! What the rest of a cycle must weigh is bounded by `Walks`. Where that table would be too deep, `Distances` do it.

use super::dijkstra::Dijkstra;
use super::walks::Walks;
use super::ways::{Way, Ways};
use crate::query::Lengths;
use crate::search::{Halt, Lease, Meter, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

/// Up to this length, a level of `Walks` for each edge is worth its cost even if far shorter cycles would do.
const SHORT: usize = 64;

/// Whether the greatest of `lengths` hardly restricts a search among `vertex_count` vertices.
pub(crate) fn is_open_ended(lengths: Lengths, vertex_count: usize) -> bool {
    lengths.max > SHORT || lengths.max >= vertex_count
}

/// An arc that is still to be tried.
#[derive(Clone, Copy)]
struct Branch {
    /// No cycle this way is lighter.
    lower_bound: f64,
    /// Of the path with this arc.
    weight: f64,
    /// The sum of `Distances::least_arcs` of the vertices that the path has not left yet.
    unused_negative: f64,
    vertex: Vertex,
    /// How many vertices come before it.
    depth: u32,
}

pub(crate) struct LightWalker {
    walks: Walks,
    ways: Ways,
    distances: Option<Distances>,
    has_walks: bool,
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
            walks: Walks::new(count),
            ways: Ways::default(),
            distances: None,
            has_walks: false,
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
        self.ways.clear();
        (self.root, self.lengths, self.has_walks) = (root, core.lengths_from(root), false);
        if self.lengths.is_empty() {
            return Ok(());
        }
        if self.lengths.max <= SHORT.max(2 * self.lengths.min) {
            match self.walks.fill(core, root, limit, memory, meter) {
                Err(Halt::OutOfMemory) => {}
                end => self.has_walks = end.map(|()| true)?,
            }
        }
        let mut unused_negative = 0.0;
        if !self.has_walks {
            let distances = self.distances.get_or_insert_with(|| Distances::new(self.is_on_path.len()));
            unused_negative = distances.measure(core, root, limit, meter)?;
        }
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
        self.has_walks.then_some(&self.walks)
    }

    /// The next cycle lighter than `limit`, with its weight. An undirected one comes once in each direction, and a
    /// reversible path in at least one. After a halt it goes on where it was.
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
        let (Some(&previous), true) = (self.path.last(), core.has_reversible_paths && self.has_walks) else {
            return false;
        };
        let length = core.greatest_length_asked();
        // The added vertex is on the path, and the table counts the arc back to it.
        let Some(left @ 1..) = (length / 2 + 2).checked_sub(self.path.len()) else { return false };
        let first_half = branch.weight + self.walks.rest(previous, branch.vertex, left);
        2.0 * first_half + (length % 2) as f64 * core.least_weight >= limit
    }

    fn back_to(&mut self, depth: usize) {
        self.path.drain(depth..).for_each(|vertex| self.is_on_path[vertex as usize] = false);
    }

    /// Returns the steps that it took.
    fn enter(&mut self, core: &WeightedCore, branch: Branch, limit: f64) -> usize {
        let Branch { vertex, weight: so_far, mut unused_negative, .. } = branch;
        let left = self.lengths.max - self.path.len();
        self.path.push(vertex);
        self.is_on_path[vertex as usize] = vertex != self.root;
        let distances = self.distances.as_ref().filter(|_| !self.has_walks);
        unused_negative -= distances.map_or(0.0, |distances| distances.least_arcs[vertex as usize]);
        // The sums below decide, so this must not round down.
        let room = (limit - so_far).next_up();
        let (ways, steps) = if let Some(distances) = distances {
            let unused_negative = unused_negative.max((left - 1) as f64 * core.least_weight.min(0.0));
            let rest = |next| match next == self.root {
                true if self.path.len() >= self.lengths.min => 0.0,
                false if left > 1 => distances.search.distance(next) + unused_negative,
                _ => f64::INFINITY,
            };
            self.ways.sorted(
                core.arcs_from(vertex, self.root).map(|(next, weight)| (next, weight, rest(next))),
                room,
            )
        } else {
            self.ways.on_from(core, &self.walks, vertex, left, room)
        };
        let (count, depth) =
            (ways.iter().take_while(|way| so_far + way.lower_bound < limit).count(), branch.depth + 1);
        for &Way { lower_bound, weight, next } in ways[..count].iter().rev() {
            if !self.is_on_path[next as usize] {
                self.branches.push(Branch {
                    lower_bound: so_far + lower_bound,
                    weight: so_far + weight,
                    unused_negative,
                    vertex: next,
                    depth,
                });
            }
        }
        steps + 2 * count
    }
}

/// A bound in linear memory. A path leaves each vertex once at most, so it weighs no less than the distance to the root
/// with each vertex's most negative arc taken off all its arcs, plus the sum of those arcs.
struct Distances {
    search: Dijkstra,
    /// For each vertex that the search has met: the weight of its lightest arc, if that is negative.
    least_arcs: Vec<f64>,
    is_weighed: Vec<bool>,
}

impl Distances {
    fn new(vertex_count: usize) -> Self {
        Self {
            search: Dijkstra::new(vertex_count),
            least_arcs: vec![0.0; vertex_count],
            is_weighed: vec![false; vertex_count],
        }
    }

    /// Returns the sum of `least_arcs` over all that can reach `root`.
    fn measure(&mut self, core: &WeightedCore, root: Vertex, limit: f64, meter: &mut Meter) -> Step<f64> {
        let has_negative_arcs = core.least_weight < 0.0;
        let (radius, mut total) = (if has_negative_arcs { f64::INFINITY } else { limit }, 0.0);
        self.search.start(root);
        while let Some((vertex, distance)) = self.search.settle(meter)? {
            total += self.least_arcs[vertex as usize];
            let arcs = core.arcs_into(vertex, root + 1);
            meter.tick(2 * arcs.len())?;
            for (previous, weight) in arcs {
                if has_negative_arcs && !std::mem::replace(&mut self.is_weighed[previous as usize], true) {
                    self.least_arcs[previous as usize] =
                        core.arcs_from(previous, 0).fold(0.0, |least, arc| arc.1.min(least));
                }
                let distance = distance + (weight - self.least_arcs[previous as usize]);
                if distance < radius {
                    self.search.offer(vertex, previous, distance);
                }
            }
        }
        // The search takes arcs off this sum one by one, and rounding must not leave too little.
        Ok(total * (1.0 + 1e-9))
    }
}
