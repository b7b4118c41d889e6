//! Lists the isometric cycles.
//!
//! A cycle of 2h or 2h + 1 edges is isometric if and only if each of its vertices is at distance h from those opposite it. So the
//! search takes the root and what is opposite, a vertex or an edge, and then moves both round the cycle in step. A short cut shows
//! at the first step that it spoils, so the many shortest paths of a grid are never tried. Lokshtanov, *Finding the longest isometric
//! cycle in a graph* (2009), has the idea.

use super::distances::Distances;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::core::Core;
use crate::structure::junctions::is_in_chain;
use crate::vertex::Vertex;

pub(super) struct Isometric {
    core: Core,
    /// In breadth-first order, so that the distances that one needs serve the next.
    pub(super) roots: Vec<Vertex>,
    lengths: Lengths,
}

impl Isometric {
    pub(super) fn of(graph: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Self> {
        // A short cut may leave the surroundings of a vertex to pass, but it never leaves the block.
        let core = Core::of(graph, spec.with_lengths(Lengths::ANY.at_least(spec.lengths.min)), meter)?;
        let (mut ball, mut roots) = (Ball::new(core.adjacency().vertex_count()), Vec::new());
        for piece in &core.pieces {
            ball.grow(core.adjacency().forward(), &[piece.start], usize::MAX, 0, meter)?;
            roots.extend(ball.members().iter().filter(|vertex| core.roots.binary_search(vertex).is_ok()));
        }
        Ok(Self { core, roots, lengths: spec.lengths })
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.core.adjacency().vertex_count()
    }
}

/// Goes through the cycles whose least vertex is one root.
pub(super) struct IsometricWalker {
    /// Around the root, among the greater vertices.
    ball: Ball,
    distances: Distances,
    /// The next member of the ball to be opposite the root. What is left of the last: the other ends of its edges within its
    /// level, and itself.
    next_member: usize,
    partners: Vec<Vertex>,
    /// By place on the cycle, from the root.
    cycle: Vec<Vertex>,
    /// For each place that is filled, in the order of `place`, and for the next: how many candidates it has tried.
    tried: Vec<usize>,
}

impl IsometricWalker {
    pub(super) fn new(vertex_count: usize) -> Self {
        let (partners, cycle, tried) = Default::default();
        Self {
            ball: Ball::new(vertex_count),
            distances: Distances::new(vertex_count),
            next_member: 0,
            partners,
            cycle,
            tried,
        }
    }

    pub(super) fn start(&mut self, rings: &Isometric, task: usize, meter: &mut Meter) -> Step<()> {
        let root = rings.roots[task];
        self.next_member = 1;
        self.partners.clear();
        self.tried.clear();
        self.ball.grow(rings.core.adjacency().forward(), &[root], rings.lengths.max / 2, root, meter)
    }

    /// Writes the next cycle of at least `least_length` edges, and tells whether there is one.
    pub(super) fn advance(
        &mut self,
        rings: &Isometric,
        least_length: usize,
        cycle: &mut Vec<Vertex>,
        meter: &mut Meter,
    ) -> Step<bool> {
        loop {
            if self.tried.is_empty()
                && !self.next_opposite(rings, rings.lengths.at_least(least_length), meter)?
            {
                return Ok(false);
            }
            if self.cycle.len() < least_length {
                self.tried.clear();
            } else if self.tried.len() == 2 * (self.cycle.len() / 2) - 1 {
                self.tried.pop();
                cycle.clear();
                cycle.extend(self.cycle.iter().map(|&vertex| rings.core.subgraph.original[vertex as usize]));
                return Ok(true);
            } else if self.fill_next_place(rings, meter)? {
                self.tried.push(0);
            } else {
                self.tried.pop();
            }
        }
    }

    /// Begins a cycle with the root and the next vertex or edge that can be opposite it.
    fn next_opposite(&mut self, rings: &Isometric, lengths: Lengths, meter: &mut Meter) -> Step<bool> {
        let (graph, root) = (rings.core.adjacency(), self.ball.members()[0]);
        loop {
            while let Some(partner) = self.partners.pop() {
                let far = self.ball.members()[self.next_member - 1];
                let half = self.ball.least_distance(far);
                if self.are_apart(rings, [root, far], half, meter)?
                    && self.are_apart(rings, [root, partner], half, meter)?
                {
                    self.cycle.resize(2 * half + usize::from(partner != far), 0);
                    self.cycle[half + usize::from(partner != far)] = partner;
                    (self.cycle[0], self.cycle[half]) = (root, far);
                    self.tried.push(0);
                    return Ok(true);
                }
            }
            let Some(&far) = self.ball.members().get(self.next_member) else { return Ok(false) };
            self.next_member += 1;
            let (half, neighbors, mut parents) =
                (self.ball.least_distance(far), graph.forward().of_at_least(far, root), 0);
            let [wants_even, wants_odd] = [0, 1].map(|odd| lengths.contains(2 * half + odd));
            meter.tick(if wants_even || wants_odd { neighbors.len() + 4 } else { 1 })?;
            for &other in neighbors.iter().take_while(|_| wants_even || wants_odd) {
                parents += usize::from(self.ball.least_distance(other) < half);
                if wants_odd && other > far && self.ball.least_distance(other) == half {
                    self.partners.push(other);
                }
            }
            self.partners.extend((wants_even && parents > 1).then_some(far));
        }
    }

    /// Puts the next candidate that fits at the first open place, and tells whether there is one. The places come in turn from
    /// the half that leaves the root and from the half that leads back to it.
    fn fill_next_place(&mut self, rings: &Isometric, meter: &mut Meter) -> Step<bool> {
        let (graph, depth, length) = (rings.core.adjacency(), self.tried.len() - 1, self.cycle.len());
        let (half, is_odd, step, is_outward) = (length / 2, length % 2 == 1, depth / 2 + 1, depth % 2 == 0);
        let place = if is_outward { step } else { length - half + step };
        let (root, before, far, is_last) =
            (self.cycle[0], self.cycle[place - 1], self.cycle[half], step + 1 == half);
        // The last vertex before the opposite one is a neighbour of both, and either list will do.
        let is_from_far =
            is_outward && is_last && graph.successors(far).len() < graph.successors(before).len();
        let candidates = graph.forward().of_at_least(if is_from_far { far } else { before }, root + 1);
        meter.tick(8)?;
        while let Some(&vertex) = candidates.get(self.tried[depth]) {
            self.tried[depth] += 1;
            meter.charge(2);
            let fits = if is_outward {
                self.ball.least_distance(vertex) == step
                    && match is_last {
                        true => graph.has_arc(vertex, if is_from_far { before } else { far }),
                        false if step > 1 && is_in_chain(graph, before) => true,
                        false => self.distance(rings, [vertex, far], meter)? == half - step,
                    }
                    && (!is_odd || self.are_apart(rings, [vertex, self.cycle[half + step]], half, meter)?)
            } else {
                // An even cycle would come in both directions.
                self.ball.least_distance(vertex) == half - step
                    && (!is_last || is_odd || vertex > self.cycle[1])
                    && self.are_apart(rings, [self.cycle[step], vertex], half, meter)?
                    && (!(is_last && is_odd) || self.are_apart(rings, [vertex, far], half, meter)?)
            };
            if fits {
                self.cycle[place] = vertex;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether two opposite vertices pass the test. A short cut leaves the cycle at a junction, so two in chains need none.
    #[inline]
    fn are_apart(
        &mut self,
        rings: &Isometric,
        [one, other]: [Vertex; 2],
        half: usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        let graph = rings.core.adjacency();
        Ok(match half {
            1 => true,
            2 => one != other && !graph.has_arc(one, other),
            _ => {
                is_in_chain(graph, one) && is_in_chain(graph, other)
                    || self.distance(rings, [one, other], meter)? >= half
            }
        })
    }

    /// Exact below half the greatest length. It is measured from a junction if one of the two is.
    #[inline]
    fn distance(&mut self, rings: &Isometric, [one, other]: [Vertex; 2], meter: &mut Meter) -> Step<usize> {
        let graph = rings.core.adjacency();
        let [from, to] = if is_in_chain(graph, one) { [other, one] } else { [one, other] };
        Ok(self.distances.between(graph, rings.lengths.max / 2 - 1, from, to, meter)? as usize)
    }
}
