//! A network made ready for searching root by root.

use super::bounds;
use super::core::Core;
use crate::graph::{Adjacency, Lists, weight};
use crate::query::Lengths;
use crate::query::findings::Best;
use crate::search::{Meter, Problem, Step};
use crate::vertex::{EdgeId, Vertex};

/// Up to this length, a search ends about as soon as a bound on the length is worked out.
const MAX_UNBOUNDED_LENGTH: usize = 16;

/// The edges of a row so long are looked up in an array, and not by binary search.
const MIN_SCATTERED: usize = if cfg!(test) { 3 } else { 32 };

/// The weight of each arc of `lists`, in their order.
pub(crate) fn weigh<T>(
    lists: &Lists,
    meter: &mut Meter,
    weight: impl Fn(Vertex, Vertex) -> T,
) -> Step<Vec<T>> {
    let mut weights = Vec::with_capacity(lists.entry_count());
    for (from, row) in (0..).zip(lists.rows()) {
        meter.tick(4 * row.len() + 1)?;
        weights.extend(row.iter().map(|&to| weight(from, to)));
    }
    Ok(weights)
}

/// A `Core` with the weight of the lightest edge on each arc, and its tolerance added. Paths are here as cycles through an added vertex 0.
pub(crate) struct WeightedCore {
    pub(crate) core: Core,
    /// Of the cycles here.
    pub(crate) lengths: Lengths,
    pub(crate) is_for_paths: bool,
    /// Reweighting has made every cycle here so much heavier than the path that it stands for.
    pub(crate) offset: f64,
    /// It may also have made a sum here wrong by so much, however light its own edges are.
    pub(crate) rounding: f64,
    /// The paths are undirected, of one length and with free ends, so each is here in both directions.
    pub(crate) has_reversible_paths: bool,
    forward: Vec<f64>,
    /// Empty when undirected.
    backward: Vec<f64>,
    pub(crate) least_weight: f64,
    pub(crate) is_whole: bool,
}

impl WeightedCore {
    pub(crate) fn of_problem(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let (network, paths, is_cycle) =
            (problem.network()?, problem.paths(), problem.request.is_about_cycles());
        let core = if is_cycle {
            Core::of(problem.graph(), problem.cycles(), meter)?
        } else {
            Core::with_apex(problem.graph(), paths, meter)?
        };
        let is_reversible =
            !is_cycle && !problem.graph().is_directed() && paths.starts.or(paths.ends).is_none();
        let has_reversible_paths = is_reversible && paths.lengths.min == paths.lengths.max;
        Ok(Self {
            has_reversible_paths,
            ..Self::weighing(core, problem, &|edge| weight::at_most(network.weight(edge)), meter)?
        })
    }

    /// `weight` is given the lightest edge of each arc. The arcs at the apex weigh nothing.
    pub(crate) fn weighing(
        core: Core,
        problem: &Problem,
        weight: &dyn Fn(EdgeId) -> f64,
        meter: &mut Meter,
    ) -> Step<Self> {
        let (network, lists, original) =
            (problem.network()?, core.adjacency().forward(), &core.subgraph.original);
        if problem.request.is_about_cycles() {
            let (mut weights, mut edge_to) = (Vec::with_capacity(lists.entry_count()), Vec::new());
            for (&from, row) in original.iter().zip(lists.rows()) {
                meter.tick(4 * row.len() + 1)?;
                let (all, heads) =
                    (problem.graph().successors(from), row.iter().map(|&to| original[to as usize]));
                if row.len() < MIN_SCATTERED.max(all.len() / MIN_SCATTERED) {
                    weights.extend(heads.map(|to| weight(network.lightest(from, to))));
                    continue;
                }
                edge_to.resize(problem.graph().vertex_count(), 0);
                all.iter()
                    .zip(network.lightest_from(from))
                    .for_each(|(&to, &edge)| edge_to[to as usize] = edge);
                weights.extend(heads.map(|to| weight(edge_to[to as usize])));
            }
            return Self::new(core, problem.lengths, false, weights, meter);
        }
        let mut weights = Vec::with_capacity(lists.entry_count());
        for vertex in problem.graph().vertices() {
            let lightest = network.lightest_from(vertex);
            meter.tick(lightest.len() + 1)?;
            weights.resize(lists.span(vertex + 1).end - lightest.len(), 0.0);
            weights.extend(lightest.iter().map(|&edge| weight(edge)));
        }
        Self::new(core, problem.lengths.longer_by(2), true, weights, meter)
    }

    pub(crate) fn new(
        core: Core,
        lengths: Lengths,
        is_for_paths: bool,
        weights: Vec<f64>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let lengths = lengths.at_most(core.pieces.last().map_or(0, |largest| largest.len()));
        let (forward, backward) = Default::default();
        let mut weighted = Self {
            core,
            lengths,
            is_for_paths,
            offset: 0.0,
            rounding: 0.0,
            has_reversible_paths: false,
            forward,
            backward,
            least_weight: 0.0,
            is_whole: true,
        };
        weighted.set_weights(weights, meter)?;
        Ok(weighted)
    }

    /// Takes a weight for each arc of the forward lists.
    pub(crate) fn set_weights(&mut self, weights: Vec<f64>, meter: &mut Meter) -> Step<()> {
        let adjacency = self.core.adjacency();
        let mut next_arc = Vec::new();
        if adjacency.is_directed() {
            next_arc
                .extend(adjacency.vertices().map(|vertex| adjacency.backward().span(vertex).start as u32));
            self.backward = vec![0.0; weights.len()];
        }
        (self.least_weight, self.is_whole) = (f64::INFINITY, true);
        for from in adjacency.vertices() {
            meter.tick(adjacency.successors(from).len() + 1)?;
            for (&to, &weight) in
                adjacency.successors(from).iter().zip(&weights[adjacency.forward().span(from)])
            {
                self.least_weight = self.least_weight.min(weight);
                self.is_whole = self.is_whole && weight::is_whole(weight);
                if let Some(arc) = next_arc.get_mut(to as usize) {
                    self.backward[*arc as usize] = weight;
                    *arc += 1;
                }
            }
        }
        self.forward = weights;
        Ok(())
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.core.adjacency()
    }

    pub(crate) fn weights(&self) -> &[f64] {
        &self.forward
    }

    pub(crate) fn roots(&self) -> &[Vertex] {
        &self.core.roots
    }

    /// Those of the lengths that there is room for from `root`.
    pub(crate) fn lengths_from(&self, root: Vertex) -> Lengths {
        self.lengths.at_most(self.core.room_from(root))
    }

    /// The greatest length, as the query counts it.
    pub(crate) fn greatest_length_asked(&self) -> usize {
        self.lengths.max.saturating_sub(2 * usize::from(self.is_for_paths))
    }

    /// The successors of `vertex` from `floor` on, each with its weight.
    #[inline]
    pub(crate) fn arcs_from(&self, vertex: Vertex, floor: Vertex) -> Arcs<'_> {
        arcs(self.adjacency().forward(), &self.forward, vertex, floor)
    }

    /// The weight of an arc that exists.
    pub(crate) fn weight_of(&self, from: Vertex, to: Vertex) -> f64 {
        self.forward[self.adjacency().arc(from, to)]
    }

    /// As `arcs_from`, for its predecessors.
    #[inline]
    pub(crate) fn arcs_into(&self, vertex: Vertex, floor: Vertex) -> Arcs<'_> {
        let weights = if self.adjacency().is_directed() { &self.backward } else { &self.forward };
        arcs(self.adjacency().backward(), weights, vertex, floor)
    }

    /// What a sum must be below to beat `best`. Without the margin, every tie that rounds down would be searched.
    #[inline]
    pub(crate) fn to_beat(&self, best: &Best) -> f64 {
        let is_exact = self.is_whole || best.weight.is_infinite();
        if is_exact { best.weight } else { best.weight - tie_margin(best.weight.abs() + self.offset.abs()) }
    }

    /// What a sum here must be below, for what it stands for to be below `limit` by more than the tolerance.
    #[inline]
    pub(crate) fn limit_for(&self, limit: f64) -> f64 {
        if limit.is_infinite() {
            return limit;
        }
        let shifted = limit - weight::tolerance(limit) + self.offset + self.rounding;
        if weight::is_whole(limit) { shifted } else { shifted.next_up() }
    }

    /// Lowers the greatest length to what the graph has room for. Negative arcs make every spare edge a gain to the bounds.
    pub(crate) fn bound_length(&mut self, problem: &Problem, meter: &mut Meter) -> Step<()> {
        if self.least_weight < 0.0
            && self.lengths.max > MAX_UNBOUNDED_LENGTH
            && meter.control().is_on("length-bound")
        {
            let greatest = match self.is_for_paths {
                true => bounds::for_paths(problem.graph(), problem.paths(), meter)? + 2,
                false => bounds::for_cycles(problem.graph(), problem.cycles(), meter)?,
            };
            self.lengths = self.lengths.at_most(greatest);
        }
        Ok(())
    }

    /// The cycle or path of the network that a cycle here, from its root, stands for.
    pub(crate) fn lift(&self, cycle: &[Vertex]) -> Vec<Vertex> {
        self.core.lift(cycle[usize::from(self.is_for_paths)..].to_vec())
    }
}

/// It never hides a difference between integers that an `f64` can show.
fn tie_margin(size: f64) -> f64 {
    let margin = size * weight::DOUBT;
    if size <= weight::MAX_WHOLE { margin.min(0.25) } else { margin }
}

pub(crate) type Arcs<'a> = std::iter::Zip<
    std::iter::Copied<std::slice::Iter<'a, Vertex>>,
    std::iter::Copied<std::slice::Iter<'a, f64>>,
>;

#[inline]
fn arcs<'a>(lists: &'a Lists, weights: &'a [f64], vertex: Vertex, floor: Vertex) -> Arcs<'a> {
    let (row, end) = (lists.of_at_least(vertex, floor), lists.span(vertex).end);
    row.iter().copied().zip(weights[end - row.len()..end].iter().copied())
}
