//! A network made ready for searching root by root.

use super::core::Core;
use super::subgraph::Subgraph;
use crate::graph::{Adjacency, Lists, Multigraph, weight};
use crate::query::findings::Best;
use crate::query::{CycleSpec, Lengths, PathSpec};
use crate::search::{Meter, Problem, Step};
use crate::vertex::Vertex;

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

/// A `Core` with the weight of the lightest edge on each arc. Paths are here as cycles through an added vertex 0.
pub(crate) struct WeightedCore {
    core: Core,
    /// Of the cycles here.
    pub(crate) lengths: Lengths,
    is_for_paths: bool,
    /// The paths are undirected and have free ends, so each is here in both directions.
    pub(crate) has_reversible_paths: bool,
    forward: Vec<f64>,
    /// Empty when undirected.
    backward: Vec<f64>,
    pub(crate) least_weight: f64,
    is_whole: bool,
}

impl WeightedCore {
    pub(crate) fn of_problem(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let network = problem.network()?;
        if !problem.request.is_about_cycles() {
            return Self::for_paths(network, problem.paths(), meter);
        }
        Self::of(
            network.adjacency,
            problem.cycles(),
            |from, to| network.weight(network.lightest(from, to)),
            meter,
        )
    }

    pub(crate) fn of(
        graph: &Adjacency,
        spec: CycleSpec,
        weight: impl Fn(Vertex, Vertex) -> f64,
        meter: &mut Meter,
    ) -> Step<Self> {
        let core = Core::of(graph, spec, meter)?;
        let original = |vertex: Vertex| core.subgraph.original[vertex as usize];
        let weights =
            weigh(core.adjacency().forward(), meter, |from, to| weight(original(from), original(to)))?;
        Self::new(core, spec.lengths, false, weights, meter)
    }

    /// Arcs of no weight lead from the added vertex to each start, and back from each end.
    fn for_paths(network: Multigraph, spec: PathSpec, meter: &mut Meter) -> Step<Self> {
        let whole = network.adjacency;
        let count = whole.vertex_count() + 1;
        let mut lists = Lists::with_capacity(count, whole.arc_count() + 2 * count);
        lists.push_row(whole.vertices().filter(|&vertex| spec.may_start_at(vertex)).map(|vertex| vertex + 1));
        let mut weights = vec![0.0; lists.entry_count()];
        for vertex in whole.vertices() {
            meter.tick(whole.successors(vertex).len() + 1)?;
            let way_back = spec.may_end_at(vertex).then_some(0);
            lists.push_row(way_back.into_iter().chain(whole.successors(vertex).iter().map(|next| next + 1)));
            weights.extend(way_back.map(|_| 0.0));
            weights.extend(network.weights(network.lightest_from(vertex)));
        }
        let adjacency = Adjacency::from_sorted(lists, true, |steps| meter.tick(steps))?;
        let subgraph = Subgraph { adjacency, original: [0].into_iter().chain(whole.vertices()).collect() };
        let pieces = Vec::from_iter(Some(0..count as Vertex));
        let core = Core { subgraph, pieces, roots: vec![0], feedback_set: Vec::new() };
        let has_reversible_paths = !whole.is_directed() && spec.starts.is_none() && spec.ends.is_none();
        let lengths = Lengths::between(spec.lengths.min + 2, spec.lengths.max + 2);
        Ok(Self { has_reversible_paths, ..Self::new(core, lengths, true, weights, meter)? })
    }

    fn new(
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

    /// Likewise its predecessors.
    #[inline]
    pub(crate) fn arcs_into(&self, vertex: Vertex, floor: Vertex) -> Arcs<'_> {
        let weights = if self.adjacency().is_directed() { &self.backward } else { &self.forward };
        arcs(self.adjacency().backward(), weights, vertex, floor)
    }

    /// What a sum must be below to beat `best`. Without the margin, every tie that rounds down would be searched.
    #[inline]
    pub(crate) fn to_beat(&self, best: &Best) -> f64 {
        let is_exact = self.is_whole || best.weight.is_infinite();
        if is_exact { best.weight } else { best.weight - best.weight.abs() * weight::DOUBT }
    }

    /// The cycle or path of the network that a cycle here, from its root, stands for.
    pub(crate) fn lift(&self, cycle: &[Vertex]) -> Vec<Vertex> {
        self.lifted(cycle).collect()
    }

    pub(crate) fn lifted(&self, cycle: &[Vertex]) -> impl Iterator<Item = Vertex> {
        cycle[usize::from(self.is_for_paths)..]
            .iter()
            .map(|&vertex| self.core.subgraph.original[vertex as usize])
    }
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
