//! A lower bound on what the rest of a cycle must weigh, from any vertex back to a root.
//!
//! It comes from `Walks`. Where that table would be too deep, it comes from `Distances`.

use super::dijkstra::Dijkstra;
use super::walks::Walks;
use super::ways::{Way, Ways};
use crate::search::{Halt, Lease, Meter, Problem, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

/// Up to this length, a level of `Walks` for each edge is worth its cost even if far shorter cycles would do.
const SHORT: usize = 64;

/// `Distances` adds negative arcs to a bound and takes them off again. This factor keeps their rounding, which can be more
/// than all of a light cycle, from leaving the bound too high.
const ROUNDED_DOWN: f64 = 1.0 + 1e-9;

/// Whether the problem's greatest length hardly restricts it.
pub(crate) fn is_open_ended(problem: &Problem) -> bool {
    let most_vertices = problem.lengths.max + usize::from(!problem.request.is_about_cycles());
    problem.lengths.max > SHORT || most_vertices >= problem.graph().vertex_count()
}

pub(crate) struct RestBound {
    walks: Walks,
    ways: Ways,
    distances: Option<Distances>,
    has_walks: bool,
    root: Vertex,
    /// With many roots, clearing a cell of `ways` for each vertex would cost more than their searches.
    has_cell_per_vertex: bool,
}

impl RestBound {
    pub(crate) fn new(core: &WeightedCore) -> Self {
        Self {
            walks: Walks::new(core.adjacency().vertex_count()),
            ways: Ways::default(),
            distances: None,
            has_walks: false,
            root: 0,
            has_cell_per_vertex: core.roots().len() == core.core.pieces.len(),
        }
    }

    /// Starts afresh, for the cycles whose least vertex is `root` and that are lighter than `limit`. There must be room for
    /// some length from there. Returns the sum of the negative arcs that a path from `root` has not used yet.
    pub(crate) fn prepare(
        &mut self,
        core: &WeightedCore,
        root: Vertex,
        limit: f64,
        memory: &mut Lease,
        meter: &mut Meter,
    ) -> Step<f64> {
        let lengths = core.lengths_from(root);
        self.ways.clear();
        (self.root, self.has_walks) = (root, false);
        if lengths.max <= SHORT.max(2 * lengths.min) && meter.control().is_on("lightest-walks") {
            match self.walks.fill(core, root, limit, memory, meter) {
                Err(Halt::OutOfMemory) => {}
                end => self.has_walks = end.map(|()| true)?,
            }
        }
        if self.has_walks {
            return Ok(0.0);
        }
        self.distances
            .get_or_insert_with(|| Distances::new(core.adjacency().vertex_count()))
            .measure(core, root, limit, meter)
    }

    /// The table of the present root, if it has one.
    #[inline]
    pub(crate) fn walks(&self) -> Option<&Walks> {
        self.has_walks.then_some(&self.walks)
    }

    /// Whether `leave` can give anything but zeros.
    #[inline]
    pub(crate) fn has_slack(&self, core: &WeightedCore) -> bool {
        !self.has_walks && core.least_weight < 0.0
    }

    /// For a path that is about to leave `vertex` with `left` edges left: the sum of the negative arcs that it then has not
    /// used, and what must be added to each bound on its account.
    #[inline]
    pub(crate) fn leave(
        &self,
        core: &WeightedCore,
        vertex: Vertex,
        left: usize,
        unused_negative: f64,
    ) -> [f64; 2] {
        let Some(distances) = self.distances.as_ref().filter(|_| self.has_slack(core)) else {
            return [0.0; 2];
        };
        let unused_negative = unused_negative - distances.least_arcs[vertex as usize];
        [unused_negative, unused_negative.max((left - 1) as f64 * core.least_weight * ROUNDED_DOWN)]
    }

    /// The bound for a path that steps from `previous` to `vertex`, which is not the root, and then has `left` edges left.
    #[inline]
    pub(crate) fn after(&self, previous: Vertex, vertex: Vertex, left: usize) -> f64 {
        match &self.distances {
            Some(distances) if !self.has_walks => distances.search.distance(vertex),
            _ => self.walks.rest(previous, vertex, left),
        }
    }

    /// A bound for any number of edges left, where no weight is negative.
    #[inline]
    pub(crate) fn distance(&self, vertex: Vertex) -> f64 {
        self.distances
            .as_ref()
            .filter(|_| !self.has_walks)
            .map_or(0.0, |distances| distances.search.distance(vertex))
    }

    /// At least the ways on from `vertex` whose bound is below `room`, by rising bound, and the steps that it took. Their
    /// lengths are the caller's to check.
    #[inline]
    pub(crate) fn ways_on(
        &mut self,
        core: &WeightedCore,
        vertex: Vertex,
        left: usize,
        room: f64,
    ) -> (&[Way], usize) {
        let cell = self.cell_of(vertex, left);
        let Self { walks, ways, distances, has_walks, root, .. } = self;
        // This keeps the memory in proportion to the table, which has a lease.
        let most_kept = walks.cell_count() + core.adjacency().arc_count();
        match distances {
            Some(Distances { search, .. }) if !*has_walks => {
                let arcs = || {
                    core.arcs_from(vertex, *root).map(|(next, weight)| (next, weight, search.distance(next)))
                };
                ways.of_cell(cell, arcs, room, most_kept)
            }
            _ => ways.of_cell(cell, || walks.ways_on(core, vertex, left), room, most_kept),
        }
    }

    /// Where in `kept` all the ways on from `vertex` are, if they are there.
    #[inline]
    pub(crate) fn kept_ways(&self, vertex: Vertex, left: usize) -> Option<(u32, u32)> {
        self.ways.place_of(self.cell_of(vertex, left)?)
    }

    #[inline]
    pub(crate) fn kept(&self) -> &[Way] {
        &self.ways.kept
    }

    #[inline]
    fn cell_of(&self, vertex: Vertex, left: usize) -> Option<usize> {
        match self.has_walks {
            true => self.walks.cell_of(vertex, left),
            false => self.has_cell_per_vertex.then(|| (vertex - self.root) as usize),
        }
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
        Ok(total * ROUNDED_DOWN)
    }
}
