//! Shifts weight from arc to arc by a potential on the vertices, as Johnson does, so that little of it is negative.

use super::fixed::Fixed;
use super::labeling::Labeling;
use super::scale::{Scale, with_bits};
use crate::graph::weight::{self, Magnitudes};
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::weighted_core::WeightedCore;

/// Every cycle of a directed `core` keeps its weight, and a path gains the `offset`. If no cycle is negative, no arc is
/// afterwards. Otherwise none is below twice the least mean, unless the arcs were better as they were, or
/// so many `passes` over them do not find the potentials.
pub(crate) fn reweight(core: &mut WeightedCore, passes: u64, meter: &mut Meter) -> Step<()> {
    if core.least_weight >= 0.0 || !core.adjacency().is_directed() {
        return Ok(());
    }
    // A lightest path may need an edge of any weight.
    let mean = if core.is_for_paths { f64::INFINITY } else { 0.0 };
    let mut magnitudes = Magnitudes::default();
    for run in core.weights().chunks(1 << 12) {
        meter.tick(run.len())?;
        magnitudes.add(run);
    }
    let scale = Scale::below(mean, &magnitudes, core.adjacency().vertex_count());
    let budget = passes.saturating_mul((core.weights().len() + core.adjacency().vertex_count()) as u64);
    let reduce = |meter: &mut Meter| with_bits!(scale.bits_for_paths(), reduced_weights(core, scale, meter));
    let Some((weights, offset)) = meter.within(budget, reduce)? else { return Ok(()) };
    let negative_part = |weights: &[f64]| -> f64 {
        let lists = core.adjacency().forward();
        let least = |vertex| weights[lists.span(vertex)].iter().fold(0.0, |least, weight| weight.min(least));
        core.adjacency().vertices().map(least).sum()
    };
    let left = negative_part(&weights);
    if left < 0.0 && left <= negative_part(core.weights()) || !weights.iter().all(|weight| weight.is_finite())
    {
        return Ok(());
    }
    let size = offset.abs() - 2.0 * left;
    let is_exact = core.is_whole && weight::is_whole(2.0 * size);
    (core.offset, core.rounding) = (offset, if is_exact { 0.0 } else { size * 4.0 * f64::EPSILON });
    core.set_weights(weights, meter)
}

/// The new weight of each arc, and the offset.
fn reduced_weights<F: Fixed>(core: &WeightedCore, scale: Scale, meter: &mut Meter) -> Step<(Vec<f64>, f64)> {
    let (graph, weights) = (core.adjacency(), core.weights());
    let mut fixed = Vec::with_capacity(weights.len());
    for run in weights.chunks(1 << 12) {
        meter.tick(run.len())?;
        fixed.extend(run.iter().map(|&weight| scale.fix::<F>(weight)));
    }
    // For paths the potentials are the distances from the starts, and only what leads from a start to an end takes part.
    let mut labeling = Labeling::new(graph.forward(), &fixed, F::ZERO);
    if core.is_for_paths {
        let mut leading_to_end = Ball::new(graph.vertex_count());
        leading_to_end.grow(graph.backward(), &[0], graph.vertex_count(), 0, meter)?;
        labeling.start_from(graph.successors(0), |vertex| vertex > 0 && leading_to_end.contains(vertex));
    }
    while let Some((cycle, weight)) = labeling.next_cycle(meter)? {
        let mean = weight.divided_by(cycle.len());
        if mean < labeling.discount {
            labeling.discount = mean + mean;
        }
    }
    let ends = if core.is_for_paths { graph.predecessors(0) } else { &[] };
    let lightest_path = ends.iter().filter_map(|&end| labeling.label(end)).min().unwrap_or(F::ZERO);
    let mut reduced = Vec::with_capacity(weights.len());
    for from in graph.vertices() {
        meter.tick(4 * graph.successors(from).len() + 1)?;
        let at_tail = if core.is_for_paths && from == 0 { Some(F::ZERO) } else { labeling.label(from) };
        reduced.extend(graph.forward().span(from).zip(graph.successors(from)).map(|(arc, &to)| {
            let at_head = if core.is_for_paths && to == 0 { Some(lightest_path) } else { labeling.label(to) };
            match at_tail.zip(at_head).map(|(tail, head)| tail - head) {
                Some(shift) if scale.is_capped(weights[arc]) => weights[arc] + scale.float(shift),
                Some(shift) => scale.float(F::of(fixed[arc]) + shift),
                None => 0.0,
            }
        }));
    }
    Ok((reduced, -scale.float(lightest_path)))
}
