//! The components that have a cycle, a shortest cycle for each component, vertex or edge, and a minimum basis.

use std::sync::atomic::AtomicUsize;

use crate::algorithm::bfs::{EdgeSearch, ThroughSearch};
use crate::auto::girth;
use crate::engine::shortest::basis;
use crate::query::findings::Findings;
use crate::query::request::Want;
use crate::query::sorted_set;
use crate::search::parallel::{self, Window};
use crate::search::{Meter, Method, Problem, SetLease, Step};
use crate::structure::pieces::{self, Pieces};
use crate::structure::subgraph::Extractor;
use crate::structure::{junctions, period};
use crate::vertex::Vertex;

pub(crate) fn basis(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Horton);
    if let Some(network) = problem.subject.network {
        network.check_no_negative_weight()?;
        return basis::lightest(network, findings, meter);
    }
    findings.set.extend(problem.subject.loops.iter().map(|&vertex| vec![vertex]));
    basis::minimum(problem.graph(), &mut findings.set, meter)
}

pub(crate) fn components(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Bounds);
    let (graph, short) = (problem.graph(), std::mem::take(&mut findings.set));
    let short = short_cycle_at(&short, problem);
    for component in pieces::components(graph, meter)?.rows() {
        meter.tick(4 * component.len())?;
        let has_longer = match graph.is_directed() {
            true => component.len() > 1,
            false => {
                component.iter().map(|&vertex| graph.successors(vertex).len()).sum::<usize>()
                    >= 2 * component.len()
            }
        };
        if has_longer || component.iter().any(|&vertex| matches!(short.get(vertex as usize), Some(Some(_)))) {
            findings.set.push(sorted_set(component.iter().copied()));
        }
    }
    Ok(())
}

/// After a halt, it gives the edges that are done.
pub(crate) fn per_edge(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(Method::Bfs);
    let graph = problem.graph();
    let edge_of = |cycle: &Vec<Vertex>| match (cycle[0], cycle[1 % cycle.len()]) {
        (from, to) if from > to && !graph.is_directed() => (to, from),
        edge => edge,
    };
    findings.places = findings.set.iter().map(edge_of).collect();
    // They come after the loops, and rise.
    let pairs = findings.places[problem.subject.loops.len()..].to_vec();
    let pieces = Pieces::of(graph, 0, None, meter)?;
    let (adjacency, control) = (pieces.adjacency(), meter.control());
    let periods = period::periods(adjacency, &pieces.ranges, meter)?;
    let new_state = || (EdgeSearch::new(adjacency), Vec::new(), SetLease::new(control));
    let (states, end) = parallel::for_each_once(
        meter,
        adjacency.vertex_count(),
        new_state,
        |(search, found, kept), root, meter| {
            let piece = pieces.ranges.partition_point(|piece| piece.end as usize <= root);
            search.cycles_at(root as Vertex, periods[piece] % 2 == 0, meter, &mut |cycle| {
                kept.pay(2 * cycle.len())?;
                found.push(pieces.lift(cycle));
                Ok(())
            })
        },
    );
    for cycle in states.into_iter().flat_map(|state| state.1) {
        if pairs.binary_search(&edge_of(&cycle)).is_err() {
            findings.places.push(edge_of(&cycle));
            findings.set.push(cycle);
        }
    }
    end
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
    let new_state = || (ThroughSearch::new(adjacency), Vec::new(), SetLease::new(control));
    let search =
        |(search, found, kept): &mut (ThroughSearch, Vec<_>, SetLease), at: usize, meter: &mut Meter| {
            let (root, piece) = (roots[at], pieces.ranges.partition_point(|piece| piece.end <= roots[at]));
            let cycle = search
                .shortest(root, pieces.ranges[piece].len(), periods[piece] % 2 == 0, meter)?
                .unwrap_or_default();
            let (length, cycle) = (cycle.len(), if keeps_cycles { pieces.lift(cycle) } else { Vec::new() });
            if keeps_cycles {
                kept.pay(cycle.len())?;
            }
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
    let mut kept = SetLease::new(control);
    for (vertex, best) in (0..).zip(best) {
        let short = short.get(vertex as usize).and_then(|&cycle| Some((cycle?.len(), cycle?)));
        let Some((length, cycle)) = short.or(best.map(|best| (best.length, &best.cycle[..]))) else {
            continue;
        };
        findings.length_per_vertex[vertex as usize] = Some(length);
        if let Some(start) = cycle.iter().position(|&other| keeps_cycles && other == vertex) {
            kept.pay(cycle.len())?;
            findings.set.push([&cycle[start..], &cycle[..start]].concat());
        }
        // A long chain has many copies of one cycle.
        if cycle.len() > 1 << 10 {
            meter.tick(cycle.len())?;
        }
    }
    end
}
