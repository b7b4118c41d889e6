//! A random multigraph with random conditions, and what meets them by brute force.

use std::collections::{BTreeMap, BTreeSet};

use cyclefind::{EdgeId, Vertex};
use rand_core::Rng;
use rand_pcg::Pcg32;

use super::Edge;
use super::oracle::{Oracle, Route};
use super::span;

#[derive(Debug, Default)]
pub(super) struct Case {
    pub(super) is_directed: bool,
    pub(super) vertex_count: u32,
    pub(super) edges: Vec<Edge>,
    /// The number that queries such as `Exactly` take.
    pub(super) length: usize,
    pub(super) through: Vec<Vertex>,
    pub(super) through_edges: Vec<(Vertex, Vertex)>,
    pub(super) avoided: Vec<Vertex>,
    pub(super) avoided_edges: Vec<(Vertex, Vertex)>,
    pub(super) of_length: Option<(usize, usize)>,
    pub(super) is_chordless: bool,
    /// It binds only cycles, since it is an error for a path.
    pub(super) is_isometric: bool,
    pub(super) starts: Option<Vec<Vertex>>,
    pub(super) ends: Option<Vec<Vertex>>,
    pub(super) through_edge_ids: Vec<EdgeId>,
    /// The edges that this divides are not kept.
    pub(super) dropped: Option<u32>,
    pub(super) below: Option<f64>,
    pub(super) above: Option<f64>,
    pub(super) window: Option<f64>,
    pub(super) allows_equal_times: bool,
    pub(super) step_salt: Option<u32>,
}

pub(super) fn follows(salt: u32, before: EdgeId, after: EdgeId) -> bool {
    !((before * 31 + after * 7 + salt).wrapping_mul(0x9e37_79b9) >> 16).is_multiple_of(4)
}

impl Case {
    /// A plain graph has no parallel edges, and no condition that needs a network.
    pub(super) fn new(seed: u64, is_directed: bool, is_network: bool) -> Self {
        let mut random = Pcg32::new(seed, 2 * u64::from(is_directed) + u64::from(is_network));
        let mut below = |bound: u32| random.next_u32() % bound;
        let (size, least_weight, times) =
            (2 + below(9), [0.0, 0.0, -1.0, -4.0][below(4) as usize], 2 + below(12));
        let mut case = Self { is_directed, vertex_count: size, length: below(7) as usize, ..Self::default() };
        for _ in 0..size + below(size * (1 + u32::from(is_directed)) + 3) {
            let from = below(size);
            let to = if below(25) == 0 { from } else { (from + 1 + below(size - 1)) % size };
            if is_network || case.edge_between(from, to).is_none() {
                case.edges.push((from, to, least_weight + f64::from(below(30)) / 4.0, below(times).into()));
            }
        }
        let edge_count = case.edges.len() as u32;
        let kinds = if !is_network {
            6
        } else if is_directed {
            14
        } else {
            10
        };
        for _ in 0..below(5) {
            let (vertex, (tail, head, ..)) = (below(size), case.edges[below(edge_count) as usize]);
            let pair = if below(8) == 0 { (head, vertex) } else { (tail, head) };
            match below(kinds) {
                0 => case.through.extend([vertex, tail].into_iter().take(1 + below(2) as usize)),
                1 => case.through_edges.push(pair),
                2 => case.avoided.push(vertex),
                3 => case.avoided_edges.push(pair),
                4 => case.of_length = Some(below(6) as usize).map(|least| (least, least + below(5) as usize)),
                5 => case.is_chordless = true,
                6 => case.through_edge_ids.push(below(edge_count)),
                7 => case.dropped = Some(4 + below(4)),
                8 => case.below = Some(f64::from(below(20)) - 3.0),
                9 => case.above = Some(f64::from(below(20)) - 3.0),
                10 | 11 => {
                    case.window = Some(if below(2) == 0 { f64::INFINITY } else { below(times).into() });
                    case.allows_equal_times = below(2) == 0;
                }
                _ => case.step_salt = Some(below(1000)),
            }
        }
        let mut end =
            || Some(Vec::from_iter((0..below(3)).map(|_| below(size)))).filter(|set| !set.is_empty());
        (case.starts, case.ends) = (end(), end());
        case.is_isometric = !is_directed && below(5) == 0;
        case
    }

    fn pair(&self, from: Vertex, to: Vertex) -> (Vertex, Vertex) {
        if self.is_directed { (from, to) } else { (from.min(to), from.max(to)) }
    }

    pub(super) fn pair_of(&self, edge: EdgeId) -> (Vertex, Vertex) {
        self.pair(self.edges[edge as usize].0, self.edges[edge as usize].1)
    }

    pub(super) fn edge_between(&self, from: Vertex, to: Vertex) -> Option<EdgeId> {
        (0..self.edges.len() as EdgeId).find(|&edge| self.pair_of(edge) == self.pair(from, to))
    }

    /// The edges that avoiding leaves.
    fn left(&self) -> Vec<EdgeId> {
        let is_left = |&edge: &EdgeId| {
            let (from, to) = self.pair_of(edge);
            !self.avoided.iter().any(|&vertex| vertex == from || vertex == to)
                && !self.avoided_edges.iter().any(|&(tail, head)| self.pair(tail, head) == (from, to))
                && self.dropped.is_none_or(|divisor| !edge.is_multiple_of(divisor))
        };
        (0..self.edges.len() as EdgeId).filter(is_left).collect()
    }

    /// For each vertex, the least of its strong component in what avoiding leaves.
    pub(super) fn components(&self) -> Vec<Vertex> {
        let size = self.vertex_count as usize;
        let mut reaches = Vec::from_iter((0..size).map(|vertex| 1_u32 << vertex));
        for (from, to) in self.left().repeat(size).into_iter().map(|edge| self.pair_of(edge)) {
            reaches[from as usize] |= reaches[to as usize];
            if !self.is_directed {
                reaches[to as usize] |= reaches[from as usize];
            }
        }
        reaches.iter().map(|own| reaches.iter().position(|other| other == own).unwrap() as Vertex).collect()
    }

    /// The cycles and the paths that meet the conditions, in every way of travel that does. Paths have any ends.
    pub(super) fn brute_force(&self) -> Oracle {
        let (mut all, left) =
            (Oracle::new(self.vertex_count, &self.edges, self.is_directed, usize::MAX), self.left());
        all.cycles.retain(|cycle| self.is_met_by(cycle, true, &left));
        all.paths.retain(|path| self.is_met_by(path, false, &left));
        all
    }

    /// Those of `cycles` that are no sum of shorter ones in what avoiding leaves, whatever else those meet.
    pub(super) fn relevant_among(&self, cycles: &[Route]) -> Vec<Route> {
        let edge_set = |cycle: &Route| BTreeSet::from_iter(cycle.edges.iter().copied());
        let (all, left) =
            (Oracle::new(self.vertex_count, &self.edges, false, usize::MAX).cycles, self.left());
        let is_left = |cycle: &&Route| {
            cycle.is_standard(None, false) && cycle.edges.iter().all(|edge| left.contains(edge))
        };
        let relevant = span::relevant(all.iter().filter(is_left).map(edge_set));
        cycles.iter().filter(|cycle| relevant.contains(&edge_set(cycle))).cloned().collect()
    }

    /// Whether two of a cycle's vertices are nearer over the edges that are `left` than along it.
    fn has_short_cut(&self, cycle: &[Vertex], left: &[EdgeId]) -> bool {
        let widened = |near: u32| {
            let ends = left.iter().map(|&edge| self.pair_of(edge)).map(|(from, to)| 1 << from | 1 << to);
            ends.filter(|ends| ends & near > 0).fold(near, |wider, ends| wider | ends)
        };
        (0..cycle.len()).any(|start| {
            let mut near = 1 << cycle[start];
            (2..=cycle.len() / 2).any(|apart| {
                near = widened(near);
                near >> cycle[(start + apart) % cycle.len()] & 1 == 1
            })
        })
    }

    pub(super) fn has_right_ends(&self, path: &Route) -> bool {
        self.starts.as_ref().is_none_or(|starts| starts.contains(&path.vertices[0]))
            && self.ends.as_ref().is_none_or(|ends| ends.contains(&path.vertices[path.len()]))
    }

    fn is_met_by(&self, route: &Route, is_cycle: bool, left: &[EdgeId]) -> bool {
        let Route { vertices, edges, weight, times } = route;
        let uses = |pair| edges.iter().any(|&edge| self.pair_of(edge) == pair);
        let is_chord = |&edge: &EdgeId| {
            let (from, to) = self.pair_of(edge);
            vertices.contains(&from) && vertices.contains(&to) && !uses((from, to))
        };
        let is_in_time = |window: f64| {
            times.is_sorted_by(|one, next| one < next || self.allows_equal_times && one == next)
                && times.last().is_none_or(|last| last - times[0] <= window)
        };
        let passes_steps = |salt: u32| {
            let next =
                edges.iter().skip(1).chain(edges.first().filter(|_| is_cycle && self.window.is_none()));
            edges.iter().zip(next).all(|(&before, &after)| follows(salt, before, after))
        };
        edges.iter().all(|edge| left.contains(edge))
            && !self.avoided.contains(&vertices[0])
            && self.through.iter().all(|vertex| vertices.contains(vertex))
            && self.through_edges.iter().all(|&(from, to)| uses(self.pair(from, to)))
            && self.through_edge_ids.iter().all(|edge| edges.contains(edge))
            && self.of_length.is_none_or(|(least, greatest)| (least..=greatest).contains(&edges.len()))
            && !(self.is_chordless && left.iter().any(is_chord))
            && !(self.is_isometric && is_cycle && (edges.len() == 1 || self.has_short_cut(vertices, left)))
            && self.below.is_none_or(|limit| *weight < limit)
            && self.above.is_none_or(|limit| *weight > limit)
            && self.window.is_none_or(is_in_time)
            && self.step_salt.is_none_or(passes_steps)
    }
}

/// Each cycle or path once, as its sorted edges.
pub(super) fn distinct<'r>(routes: impl Iterator<Item = &'r Route>) -> BTreeSet<Vec<EdgeId>> {
    routes.map(|route| Vec::from_iter(BTreeSet::from_iter(route.edges.iter().copied()))).collect()
}

pub(super) fn by_length(set: &BTreeSet<Vec<EdgeId>>) -> Vec<(usize, u64)> {
    let mut counts = BTreeMap::new();
    set.iter().for_each(|edges| *counts.entry(edges.len()).or_default() += 1);
    counts.into_iter().collect()
}
