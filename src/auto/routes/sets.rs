//! A shortest cycle for each component or each vertex, and a minimum basis.

use std::sync::atomic::AtomicUsize;

use crate::algorithm::bfs::ThroughSearch;
use crate::auto::girth;
use crate::engine::shortest::basis;
use crate::query::findings::Findings;
use crate::query::request::Want;
use crate::search::parallel::{self, Window};
use crate::search::{Lease, Meter, Method, Problem, Step};
use crate::structure::pieces::{self, Pieces};
use crate::structure::subgraph::Extractor;
use crate::structure::{junctions, period};
use crate::vertex::Vertex;

pub(crate) fn basis(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Horton);
    basis::minimum(problem.graph(), &mut findings.set, meter)
}

/// For each vertex, the first of the loops and parallel pairs that it is on. Empty if there are none.
fn short_cycle_at<'c>(cycles: &'c [Vec<Vertex>], problem: &Problem) -> Vec<Option<&'c [Vertex]>> {
    let mut first = vec![None; if cycles.is_empty() { 0 } else { problem.graph().vertex_count() }];
    for cycle in cycles.iter().rev() {
        cycle.iter().for_each(|&vertex| first[vertex as usize] = Some(&cycle[..]));
    }
    first
}

pub(crate) fn per_component(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (adjacency, least, short) =
        (problem.graph(), problem.graph().least_cycle_length(), std::mem::take(&mut findings.set));
    let (short, mut extractor) = (short_cycle_at(&short, problem), Extractor::new(adjacency));
    let end = pieces::components(adjacency, meter)?.rows().try_for_each(|component| {
        meter.tick(4 * component.len())?;
        let short = component.iter().filter_map(|&vertex| *short.get(vertex as usize)?);
        if let Some(cycle) = short.min_by_key(|&cycle| (cycle.len(), cycle)) {
            findings.set.push(cycle.to_vec());
        } else if component.len() >= least {
            // In rising order, the search does not depend on where the component was entered.
            let mut vertices = component.to_vec();
            vertices.sort_unstable();
            let (window, mut best) = (Window { enough: least, max: vertices.len() }, None);
            let subgraph = extractor.induced(vertices, meter)?;
            girth::girth(&subgraph.adjacency, window, &mut best, meter)?;
            findings.set.extend(best.map(|cycle| subgraph.lift(cycle)));
        }
        Ok(())
    });
    meter.control().note_method(Method::Bfs);
    end
}

/// What one search has found.
struct Shortest {
    length: usize,
    root: Vertex,
    /// Empty unless it is asked for.
    cycle: Vec<Vertex>,
}

/// After a halt of the searches, it gives the best so far.
pub(crate) fn per_vertex(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Bfs);
    let (graph, short) = (problem.graph(), std::mem::take(&mut findings.set));
    let (short, keeps_cycles) =
        (short_cycle_at(&short, problem), problem.want() == Want::PerVertex { with_cycles: true });
    findings.length_per_vertex = vec![None; graph.vertex_count()];
    let pieces = Pieces::of(graph, 0, None, meter)?;
    let (adjacency, control) = (pieces.adjacency(), meter.control());
    let periods = period::periods(adjacency, &pieces.ranges, meter)?;
    // The vertices of a chain are on the same cycles, so one search serves them all.
    let leaders = junctions::chain_leaders(adjacency, meter)?;
    let roots = Vec::from_iter(adjacency.vertices().filter(|&vertex| leaders[vertex as usize] == vertex));
    let new_state = || (ThroughSearch::new(adjacency), Vec::new(), Lease::empty(control), 0);
    let search = |(search, found, memory, bytes): &mut (ThroughSearch, Vec<_>, Lease, usize),
                  at: usize,
                  meter: &mut Meter| {
        let (root, piece) = (roots[at], pieces.ranges.partition_point(|piece| piece.end <= roots[at]));
        let cycle = search
            .shortest(root, pieces.ranges[piece].len(), periods[piece] % 2 == 0, meter)?
            .unwrap_or_default();
        let (length, cycle) = (cycle.len(), if keeps_cycles { pieces.lift(cycle) } else { Vec::new() });
        *bytes += size_of_val(&cycle[..]);
        memory.grow_to(*bytes)?;
        found.push(Shortest { length, root, cycle });
        Ok(())
    };
    let (states, end) = parallel::for_each(meter, &AtomicUsize::new(roots.len()), new_state, search);

    let mut by_root = vec![None; adjacency.vertex_count()];
    states.iter().flat_map(|state| &state.1).for_each(|found| by_root[found.root as usize] = Some(found));
    let mut best: Vec<Option<&Shortest>> = vec![None; graph.vertex_count()];
    for (copy, found) in
        (0..).zip(leaders).filter_map(|(copy, leader)| Some((copy, by_root[leader as usize]?)))
    {
        let best = &mut best[pieces.original(copy) as usize];
        *best = best.filter(|best| best.length <= found.length).or(Some(found));
    }
    let (mut memory, mut bytes) = (Lease::empty(control), 0);
    for (vertex, best) in (0..).zip(best) {
        let short = short.get(vertex as usize).and_then(|&cycle| Some((cycle?.len(), cycle?)));
        let Some((length, cycle)) = short.or(best.map(|best| (best.length, &best.cycle[..]))) else {
            continue;
        };
        findings.length_per_vertex[vertex as usize] = Some(length);
        if let Some(start) = cycle.iter().position(|&other| keeps_cycles && other == vertex) {
            bytes += size_of_val(cycle);
            memory.grow_to(bytes)?;
            findings.set.push([&cycle[start..], &cycle[..start]].concat());
        }
        // A long chain has many copies of one cycle.
        if cycle.len() > 1 << 10 {
            meter.tick(cycle.len())?;
        }
    }
    end
}
