//! How many cycles pass through each vertex or edge.

use super::counts;
use crate::engine::count::inclusion_exclusion::MAX_CYCLE_LENGTH;
use crate::engine::count::per_place;
use crate::query::Lengths;
use crate::query::answers::Counts;
use crate::query::findings::Findings;
use crate::query::request::{Per, Want};
use crate::search::{Halt, Meter, Problem, Step};
use crate::structure::core::Core;
use crate::structure::period;

/// A total that takes more steps is too dear to repeat for each vertex or edge.
const MAX_STEPS_OF_TOTAL: u64 = 1 << 28;

/// Long cycles are met one by one. But where tables give the total without that, they can give it for each place in turn.
pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (graph, Want::CountPer(per)) = (problem.graph(), problem.want()) else { return Err(Halt::Declined) };
    let by_halves = |findings: &mut Findings, meter: &mut Meter| {
        let core = Core::of(graph, problem.cycles(), meter)?;
        let is_bipartite = period::is_bipartite(core.adjacency(), meter)?;
        let lengths = if is_bipartite { problem.lengths.of_parity(0) } else { problem.lengths };
        per_place::by_halves(core, graph, lengths, per, findings, meter)
    };
    let (mut total, before) = (Findings::default(), meter.spent());
    let may_repeat = problem.lengths.max > MAX_CYCLE_LENGTH
        && problem.required.is_empty()
        && meter.control().is_on("count-each-place")
        && meter.within(MAX_STEPS_OF_TOTAL, |meter| counts::of_cycles(problem, &mut total, meter))?.is_some();
    if !may_repeat {
        return by_halves(findings, meter);
    }
    let place_count = if per == Per::Vertex { graph.vertex_count() } else { graph.edge_count() };
    let (budget, short_places) = ((meter.spent() - before) * place_count as u64, findings.places.len());
    if total.counts.total() < budget.into()
        && meter.within(budget, |meter| by_halves(findings, meter))?.is_some()
    {
        return Ok(());
    }
    findings.places.truncate(short_places);
    findings.place_counts.truncate(short_places);
    for_each_place(problem, per, findings, meter)
}

fn for_each_place(problem: &Problem, per: Per, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let graph = problem.graph();
    let places = match per {
        Per::Vertex => Vec::from_iter(graph.vertices().map(|vertex| (vertex, vertex))),
        Per::Edge => graph.edges().collect(),
    };
    for (from, to) in places {
        let mut own = Findings::default();
        let counts = if per == Per::Vertex {
            counts::of_cycles(&Problem { required: &[from], ..*problem }, &mut own, meter)?;
            own.counts
        } else {
            let lengths = Lengths::between(problem.lengths.min - 1, problem.lengths.max - 1);
            counts::of_paths(
                &Problem { lengths, starts: Some(&[to]), ends: Some(&[from]), ..*problem },
                &mut own,
                meter,
            )?;
            let mut counts = Counts::default();
            own.counts.iter().try_for_each(|(length, count)| counts.add(length + 1, count))?;
            counts
        };
        findings.places.push((from, to));
        findings.place_counts.push(counts);
    }
    Ok(())
}
