//! The cycles or paths of a network that visit the same vertices in the same order.
//!
//! Each step keeps those of its parallel edges that can follow some edge of the step before, with the number of ways to
//! get there. So the choices are counted without being made, and making them from the last step backwards meets no dead
//! end but for their weight.

use super::edge_conditions::EdgeConditions;
use super::meter::{Meter, Step};
use crate::error::Error;
use crate::query::answers::Counts;
use crate::vertex::{EdgeId, Vertex};

#[derive(Default)]
pub(crate) struct Choices {
    /// Those of all steps, end to end.
    candidates: Vec<Candidate>,
    steps: Vec<StepEnd>,
    /// The two steps are the same undirected bundle, and the first takes an earlier edge than the second.
    is_pair: bool,
    /// For each step from the last back: the next candidate to try, and the weight of the edges chosen after it.
    picks: Vec<(usize, [f64; 2])>,
    /// The latest choice.
    pub(crate) edges: Vec<EdgeId>,
}

#[derive(Clone, Copy)]
struct Candidate {
    /// It stays at `u64::MAX` once it gets there.
    ways: u64,
    time: f64,
    edge: EdgeId,
}

/// Where a step's candidates end. If weights matter: the least and greatest weight up to there, and a bound on the sum of
/// their sizes.
#[derive(Clone, Copy, Default)]
struct StepEnd {
    end: usize,
    weights: [f64; 2],
    size: f64,
}

impl Choices {
    #[inline]
    pub(crate) fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// Keeps the first `count` steps, and ends the choosing.
    #[inline]
    pub(crate) fn truncate(&mut self, count: usize) {
        self.steps.truncate(count);
        self.candidates.truncate(self.before(self.steps.len()).end);
        self.picks.clear();
        self.is_pair = false;
    }

    #[inline]
    fn before(&self, step: usize) -> StepEnd {
        step.checked_sub(1).map_or(StepEnd::default(), |last| self.steps[last])
    }

    #[inline]
    fn candidates_of(&self, step: usize) -> &[Candidate] {
        &self.candidates[self.before(step).end..self.steps[step].end]
    }

    /// The first candidate of a step, and its time.
    #[inline]
    pub(crate) fn first_of(&self, step: usize) -> (EdgeId, f64) {
        let first = self.candidates[self.before(step).end];
        (first.edge, first.time)
    }

    /// The least and the greatest weight of the last step alone.
    pub(crate) fn last_weights(&self, conditions: &EdgeConditions) -> [f64; 2] {
        let weights = self
            .candidates_of(self.steps.len() - 1)
            .iter()
            .map(|candidate| conditions.network.weight(candidate.edge));
        weights.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, greatest], weight| {
            [least.min(weight), greatest.max(weight)]
        })
    }

    /// Adds a step, unless none of `edges` can follow the last. They come with their times, rising, if those matter.
    #[inline]
    pub(crate) fn push(
        &mut self,
        conditions: &EdgeConditions,
        edges: impl Iterator<Item = (EdgeId, f64)>,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (mut step, start) =
            (self.before(self.steps.len()), self.before(self.steps.len().saturating_sub(1)).end);
        let (end, mut earlier, mut ways_of_earlier) = (step.end, start, u64::from(self.steps.is_empty()));
        for (edge, time) in edges {
            while earlier < end
                && conditions.time_order.is_none_or(|order| order.after(self.candidates[earlier].time) < time)
            {
                ways_of_earlier = ways_of_earlier.saturating_add(self.candidates[earlier].ways);
                earlier += 1;
            }
            let mut ways = ways_of_earlier;
            if !conditions.step_tests.is_empty() && end > 0 {
                meter.tick(4 * (earlier - start))?;
                let passing = self.candidates[start..earlier]
                    .iter()
                    .filter(|before| conditions.pass_step_tests(before.edge, edge));
                ways = passing.fold(0, |ways, before| ways.saturating_add(before.ways));
            }
            self.candidates.extend((ways > 0).then_some(Candidate { ways, time, edge }));
        }
        meter.charge((self.candidates.len() - start) as u64);
        step.end = self.candidates.len();
        if step.end == end {
            return Ok(false);
        }
        self.steps.push(step);
        if conditions.limit_weight() {
            let ([least, greatest], last) =
                (conditions.network.widened(self.last_weights(conditions)), self.steps.len() - 1);
            self.steps[last].weights = [step.weights[0] + least, step.weights[1] + greatest];
            self.steps[last].size += least.abs().max(greatest.abs());
        }
        Ok(true)
    }

    /// Takes all edges along `vertices`, and gets ready to choose. It is for a loop, or for conditions that do not link edges.
    pub(crate) fn load(
        &mut self,
        conditions: &EdgeConditions,
        vertices: &[Vertex],
        meter: &mut Meter,
    ) -> Step<()> {
        self.truncate(0);
        let (network, is_cycle) = (conditions.network, conditions.is_cycle);
        let follows_itself =
            |&edge: &EdgeId| conditions.time_order.is_some() || conditions.pass_step_tests(edge, edge);
        for at in 0..vertices.len() - usize::from(!is_cycle) {
            let bundle = network
                .bundle(Some(network.lightest(vertices[at], *vertices.get(at + 1).unwrap_or(&vertices[0]))));
            meter.tick(4)?;
            if !self.push(conditions, bundle.filter(follows_itself).map(|edge| (edge, 0.0)), meter)? {
                return Ok(());
            }
        }
        self.is_pair = is_cycle && network.is_parallel_pair(vertices.len());
        self.begin(conditions);
        Ok(())
    }

    /// Gets ready to choose.
    pub(crate) fn begin(&mut self, conditions: &EdgeConditions) {
        let count = self.steps.len();
        self.picks.clear();
        self.edges.resize(count, 0);
        if !conditions.limit_weight() || conditions.may_allow(self.before(count).weights, count) {
            self.picks.push((0, [0.0; 2]));
        }
    }

    #[inline]
    pub(crate) fn is_choosing(&self) -> bool {
        !self.picks.is_empty()
    }

    pub(crate) fn stop_choosing(&mut self) {
        self.picks.clear();
    }

    /// Makes the next choice that meets the conditions, if there is one. Of those that `load` took, the lightest is first.
    pub(crate) fn advance(&mut self, conditions: &EdgeConditions, meter: &mut Meter) -> Step<bool> {
        let (count, limits_weight) = (self.steps.len(), conditions.limit_weight());
        while let Some(&(at, weight_after)) = self.picks.last() {
            meter.tick(2)?;
            let (step, depth) = (count - self.picks.len(), self.picks.len() - 1);
            let candidates = self.candidates_of(step);
            // The step after this one has moved past the candidate that it took.
            let after =
                depth.checked_sub(1).map(|later| (self.picks[later].0 - 1, self.candidates_of(step + 1)));
            let is_in_order = |candidate: &&Candidate| {
                after.is_none_or(|(taken, later)| {
                    !(self.is_pair && at >= taken)
                        && conditions
                            .time_order
                            .is_none_or(|order| order.after(candidate.time) < later[taken].time)
                })
            };
            let Some(&Candidate { edge, .. }) = candidates.get(at).filter(is_in_order) else {
                self.picks.pop();
                continue;
            };
            self.picks[depth].0 += 1;
            let (mut weight, mut may_fit) = (weight_after, true);
            if limits_weight {
                let add = |one: [f64; 2], other: [f64; 2]| [one[0] + other[0], one[1] + other[1]];
                weight = add(weight, conditions.network.widened([conditions.network.weight(edge); 2]));
                may_fit = conditions.may_allow(add(self.before(step).weights, weight), count);
            }
            if may_fit && (depth == 0 || conditions.pass_step_tests(edge, self.edges[step + 1])) {
                self.edges[step] = edge;
                if step > 0 {
                    self.picks.push((0, weight));
                } else if conditions.allow(&self.edges) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Counts the choices that are yet to be made, all at once if none has been.
    pub(crate) fn count(
        &mut self,
        conditions: &EdgeConditions,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Step<()> {
        let count = self.count_left(conditions, meter)?;
        Ok(counts.add(self.steps.len(), count)?)
    }

    #[inline]
    pub(crate) fn count_left(&mut self, conditions: &EdgeConditions, meter: &mut Meter) -> Step<u64> {
        let (length, mut count) = (self.steps.len(), 0);
        let StepEnd { weights, size, .. } = self.before(length);
        let are_all_wanted = !conditions.limit_weight() || conditions.surely_allow(weights, length, size);
        if are_all_wanted && conditions.required.is_empty() && matches!(self.picks[..], [(0, _)]) {
            let last = self.candidates_of(length - 1);
            count = match self.is_pair {
                true => (last.len() as u64).pow(2) / 2 - last.len() as u64 / 2,
                false => last.iter().fold(0, |ways, candidate| candidate.ways.saturating_add(ways)),
            };
            self.picks.clear();
        }
        if count == u64::MAX {
            return Err(Error::CountOverflow { length }.into());
        }
        while self.advance(conditions, meter)? {
            count += 1;
        }
        Ok(count)
    }
}
