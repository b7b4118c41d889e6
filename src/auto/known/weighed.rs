//! The lightest cycle so far where negative weights make it a long one, and what each piece may still gain.

use super::ByPiece;
use super::covered::Covered;
use super::maximum::Maximum;
use crate::auto::strategy::Knowledge;
use crate::engine::weights::gain_scale::GainScale;
use crate::graph::{Multigraph, weight};
use crate::query::findings::{Best, Found};
use crate::query::{CycleSpec, Lengths};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Control, Meter, Problem, Step};
use crate::structure::apex::Apex;
use crate::structure::core::Core;
use crate::structure::gains::Gains;
use crate::structure::weighted_core::weigh;
use crate::vertex::Vertex;

pub(crate) struct Weighed<'a> {
    pub(crate) problem: Problem<'a>,
    /// Its limit falls to the weight of `best`.
    pub(crate) conditions: EdgeConditions<'a>,
    pub(crate) control: &'a Control,
    best: &'a mut Best,
    /// Present if the cycles of the core stand for paths.
    apex: Option<Apex>,
    spec: CycleSpec,
    core: Core,
    scale: GainScale,
    gains: Gains,
    /// A cycle that gains less is no better than the best.
    least_gain: i64,
    ceilings: Vec<i64>,
    /// The greatest of them, when they were last looked at.
    ceiling: i64,
    covers: ByPiece<Covered>,
    leader: Found,
    leading_gain: i64,
    /// The sizes of the weights of the cycle that has raised `least_gain` last. Infinite while none has.
    size: f64,
    /// A search that adds up the weights themselves has run to its end.
    is_walked: bool,
}

impl Knowledge for Weighed<'_> {
    fn is_complete(&self) -> bool {
        self.is_walked || self.ceiling < self.least_gain
    }
}

impl<'a> Weighed<'a> {
    /// `best` may begin with a weight to beat, and `conditions` must have no other limit than `below`.
    pub(crate) fn of<'c: 'a>(
        problem: &Problem<'a>,
        conditions: EdgeConditions<'a>,
        best: &'a mut Best,
        meter: &mut Meter<'c>,
    ) -> Step<Self> {
        let apex =
            (!conditions.is_cycle).then(|| Apex::of(problem.graph(), problem.paths(), meter)).transpose()?;
        let (graph, spec) =
            apex.as_ref().map_or((problem.graph(), problem.cycles()), |apex| (&apex.adjacency, apex.spec));
        let core = Core::of(graph, spec, meter)?;
        let (scale, gains) = gains_of(&core, conditions.network, meter)?;
        let ceilings = Vec::from_iter(core.pieces.iter().map(|piece| {
            let greatest = |vertex| gains.leaving(vertex).iter().copied().fold(0, i64::max);
            piece.clone().map(greatest).sum()
        }));
        let below = conditions.below.min(best.weight);
        let mut weighed = Self {
            problem: *problem,
            conditions: EdgeConditions { below, ..conditions },
            control: meter.control(),
            best,
            apex,
            spec,
            least_gain: scale.least_gain_below(below, spec.lengths.max),
            core,
            scale,
            gains,
            ceilings,
            ceiling: i64::MAX,
            covers: ByPiece::default(),
            leader: None,
            leading_gain: i64::MIN,
            size: f64::INFINITY,
            is_walked: false,
        };
        weighed.close_ruled_out(meter).map(|()| weighed)
    }

    /// Takes a cycle or path of the problem, with its edges and weight, if it is lighter than the best.
    pub(crate) fn take(&mut self, found: Best) {
        let weights = || self.conditions.network.weights(&found.edges);
        let gain: i64 = weights().map(|weight| self.scale.gain(weight)).sum();
        if gain >= self.least_gain {
            (self.least_gain, self.size) = (gain + 1, weights().map(f64::abs).sum());
        }
        if self.conditions.allow(&found.edges) {
            self.conditions.below = found.weight;
            *self.best = found;
        }
    }

    pub(crate) fn note_walked(&mut self) {
        self.is_walked = true;
    }

    /// Once this is complete: whether the rounding of the gains can have hidden nothing that is lighter.
    pub(crate) fn is_proof(&self) -> bool {
        let length = self.core.pieces.last().map_or(0, ExactSizeIterator::len).min(self.spec.lengths.max);
        self.is_walked || self.scale.is_fine_enough(self.size, length)
    }
}

/// The arcs at an apex gain nothing.
fn gains_of(core: &Core, network: Multigraph, meter: &mut Meter) -> Step<(GainScale, Gains)> {
    let (lists, size) = (core.adjacency().forward(), network.adjacency.vertex_count());
    let weights = weigh(lists, meter, |from, to| {
        let [from, to] = [from, to].map(|end| core.subgraph.original[end as usize]);
        if from.max(to) as usize >= size { 0.0 } else { network.weight(network.lightest(from, to)) }
    })?;
    let greatest_size =
        |vertex| weights[lists.span(vertex)].iter().fold(0.0, |size, weight| weight.abs().max(size));
    let sizes = core.pieces.iter().map(|piece| piece.clone().map(greatest_size).sum::<f64>());
    meter.tick(8 * weights.len())?;
    let scale = GainScale::of(&weights, sizes.fold(0.0, f64::max).min(f64::MAX));
    let gain = |from, to| scale.gain(weights[lists.span_at_least(from, to).start]);
    Ok((scale, Gains::of(core.adjacency(), &gain, meter)?))
}

impl Maximum for Weighed<'_> {
    fn core(&self) -> &Core {
        &self.core
    }

    fn spec(&self) -> CycleSpec {
        self.spec
    }

    fn gains(&self) -> Option<&Gains> {
        Some(&self.gains)
    }

    fn favors_gain(&self) -> bool {
        true
    }

    fn lengths_in(&self, piece: usize) -> Lengths {
        let is_open = self.ceilings[piece] >= self.least_gain;
        self.spec.lengths.at_most(if is_open { self.core.pieces[piece].len() } else { 0 })
    }

    fn least_gain_in(&self, _: usize) -> i64 {
        self.least_gain
    }

    fn gain_ceiling(&self, piece: usize) -> i64 {
        self.ceilings[piece]
    }

    fn lower_ceiling(&mut self, piece: usize, bound: i64) {
        self.ceilings[piece] = self.ceilings[piece].min(bound);
    }

    fn close_ruled_out(&mut self, meter: &mut Meter) -> Step<()> {
        self.ceiling = self.ceilings.iter().copied().max().unwrap_or(i64::MIN);
        self.covers.retain(&|piece| self.ceilings[piece] >= self.least_gain);
        let bound = self.scale.least_weight(self.ceiling.max(self.least_gain - 1), self.spec.lengths.max);
        self.control.note_least_weight(bound.min(self.best.weight));
        meter.tick(self.ceilings.len())
    }

    fn covers(&self) -> &ByPiece<Covered> {
        &self.covers
    }

    fn add_cover(&mut self, piece: usize, covered: Covered) {
        *self.covers.slot(piece) = Some(Box::new(covered));
    }

    fn leader(&self) -> &Found {
        &self.leader
    }

    fn forget_leader(&mut self) {
        (self.leader, self.leading_gain) = (None, i64::MIN);
    }

    fn has_enough_gain(&self) -> bool {
        self.leading_gain >= self.least_gain
    }

    fn offer(&mut self, cycle: Vec<Vertex>) {
        let gain = self.gains.of_cycle(&cycle);
        if gain >= self.leading_gain {
            (self.leader, self.leading_gain) = (Some(cycle.clone()), gain);
        }
        if gain >= self.least_gain && self.spec.lengths.contains(cycle.len()) {
            let (network, cycle) = (self.conditions.network, self.core.lift(cycle));
            let found = match &self.apex {
                Some(apex) => apex.path_of(cycle),
                None => cycle,
            };
            let edges = Vec::from_iter(network.lightest_along(&found, self.conditions.is_cycle));
            self.take(Best { weight: weight::total(network.weights(&edges)), found: Some(found), edges });
        }
    }

    fn sufficient_in(&self, piece: usize) -> Lengths {
        Lengths::exactly(self.lengths_in(piece).max)
    }
}
