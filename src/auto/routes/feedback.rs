//! Feedback edges. The engine works on integer weights of arcs, so this makes those, and turns its order into edges.

use crate::engine::feedback::{self, WeightedDigraph};
use crate::engine::weights::gain_scale::GainScale;
use crate::graph::{Adjacency, Multigraph, sort_by_float, sort_by_pair, weight};
use crate::query::findings::Findings;
use crate::query::sorted_set;
use crate::search::{Control, Meter, Method, Problem, Step};
use crate::vertex::{EdgeId, Vertex};

/// However early it is halted, the findings leave no cycle.
pub(crate) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (adjacency, loops, network, control) =
        (problem.graph(), problem.subject.loops, problem.subject.network, meter.control());
    let (mut weights, mut of_loops) = (vec![1.0; adjacency.arc_count()], loops.len() as f64);
    if let Some(network) = network {
        network.check_no_negative_weight()?;
        let of_bundle =
            |&lightest: &EdgeId| network.bundle(Some(lightest)).map(|edge| network.weight(edge)).sum::<f64>();
        weights = network.lightest_of_arcs().iter().map(of_bundle).collect();
        of_loops = loops.iter().map(|&vertex| of_bundle(&network.lightest(vertex, vertex))).sum();
        cap(adjacency, &mut weights);
    }
    let scale = GainScale::of(&weights, weights.iter().sum());
    let graph =
        WeightedDigraph::new(adjacency.clone(), weights.iter().map(|&weight| -scale.gain(weight)).collect());
    // An arc that is free to cut still counts here, so that a graph without a cycle loses none.
    let mut order =
        graph.greedy_order(&|arc| graph.weights[arc].max(1), true, &mut Meter::new(&Control::default()))?;
    let note_bound =
        |bound: i64| control.note_lower_bound(of_loops + scale.least_weight(-bound, weights.len()).max(0.0));
    note_bound(0);
    control.note_method(Method::Bounds);
    let mut is_cut = order.backward_arcs(&graph);
    let mut end = Ok(());
    if is_cut.contains(&true) {
        end = feedback::search(&graph, &mut order, &note_bound, meter);
        is_cut = order.backward_arcs(&graph);
        end = end.and_then(|()| restore_free_arcs(&graph, &mut is_cut, meter));
    }

    let cut = adjacency.edges().zip(is_cut).filter_map(|(arc, is_cut)| is_cut.then_some(arc));
    findings.places = cut.chain(loops.iter().map(|&vertex| (vertex, vertex))).collect();
    sort_by_pair(&mut findings.places, |&edge| edge);
    if let Some(network) = network {
        findings.best.edges = edges_of(network, &findings.places);
        if end.is_ok() {
            control.note_lower_bound(weight::total(network.weights(&findings.best.edges)));
        }
    }
    end
}

fn edges_of(network: Multigraph, arcs: &[(Vertex, Vertex)]) -> Vec<EdgeId> {
    let mut edges = Vec::new();
    arcs.iter().for_each(|&(from, to)| edges.extend(network.bundle(Some(network.lightest(from, to)))));
    sorted_set(edges)
}

/// Lowers the weights that are too great to be cut, so that as integers they do not round the others away.
///
/// It peels off sources, and where there is none, cuts the lightest arc that is left. Some cycle has no lighter arc, so the weight of
/// these cuts is at most their number times the least.
fn cap(graph: &Adjacency, weights: &mut [f64]) {
    let mut arcs = Vec::from_iter(graph.edges().enumerate());
    sort_by_float(&mut arcs, |&(arc, _)| weights[arc]);
    let mut entering = Vec::from_iter(graph.vertices().map(|vertex| graph.predecessors(vertex).len()));
    let mut sources = Vec::from_iter(graph.vertices().filter(|&vertex| entering[vertex as usize] == 0));
    let (mut is_gone, mut cut) = (vec![false; arcs.len()], 0.0);
    let mut remove = |arc: usize, to: Vertex, sources: &mut Vec<Vertex>| {
        let was_there = !std::mem::replace(&mut is_gone[arc], true);
        entering[to as usize] -= usize::from(was_there);
        sources.extend((was_there && entering[to as usize] == 0).then_some(to));
        was_there
    };
    for (lightest, (_, head)) in arcs {
        while let Some(source) = sources.pop() {
            graph
                .forward()
                .span(source)
                .zip(graph.successors(source))
                .for_each(|(arc, &to)| _ = remove(arc, to, &mut sources));
        }
        cut += if remove(lightest, head, &mut sources) { weights[lightest] } else { 0.0 };
    }
    let most = if cut > 0.0 { 2.0 * cut } else { 1.0 };
    weights
        .iter_mut()
        .for_each(|weight| *weight = if cut > 0.0 || *weight == 0.0 { weight.min(most) } else { most });
}

/// The search cuts arcs of no weight as they fall. This puts back each that closes no cycle.
fn restore_free_arcs(graph: &WeightedDigraph, is_cut: &mut [bool], meter: &mut Meter) -> Step<()> {
    let mut reached_for = vec![usize::MAX; graph.adjacency.vertex_count()];
    for (arc, (from, to)) in graph.adjacency.edges().enumerate() {
        if !is_cut[arc] || graph.weights[arc] > 0 {
            continue;
        }
        let mut pending = vec![to];
        while let Some(vertex) = pending.pop().filter(|_| reached_for[from as usize] != arc) {
            meter.tick(graph.adjacency.successors(vertex).len() + 1)?;
            for (onward, next) in graph.leaving(vertex) {
                if !is_cut[onward] && std::mem::replace(&mut reached_for[next as usize], arc) != arc {
                    pending.push(next);
                }
            }
        }
        is_cut[arc] = reached_for[from as usize] == arc;
    }
    Ok(())
}
