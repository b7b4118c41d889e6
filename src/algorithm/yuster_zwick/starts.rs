//! Theorems 2.1, 2.2 and 2.9: from which vertices to run the search of Theorem 2.8.

use super::dense_level::dense_ratio;
use super::levels::LevelSearch;
use super::peeling;
use crate::algorithm::monien;
use crate::driver::solver::check_length_limit;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::random::Random;
use crate::search::{Meter, Step, parallel};
use crate::structure::core::Core;
use crate::structure::subgraph::Subgraph;
use crate::vertex::Vertex;

/// For error messages.
pub(super) const NAME: &str = "YusterZwick";

const RANDOM_STARTS: usize = 4;

/// Theorem 2.1: a cycle of an even `length` between 4 and the vertex count, in an undirected graph. `None` is a
/// proof. Beyond Monien's lengths, case 1 is an error.
pub(crate) fn cycle_of_length(adjacency: &Adjacency, length: usize, meter: &mut Meter) -> Step<Found> {
    if length <= monien::MAX_EDGES && cycles_abound(adjacency.vertex_count(), adjacency.edge_count(), length)
    {
        return cycle_from_random_edges(adjacency, length, meter).map(Some);
    }
    if let Some(cycle) = cycle_in_dense_part(adjacency, length, meter)? {
        return Ok(Some(cycle));
    }
    if let Some(cycle) = cycle_among_high_degrees(adjacency, length, meter)? {
        return Ok(Some(cycle));
    }
    let core = Core::of(adjacency, CycleSpec::anywhere(Lengths::exactly(length)), meter)?;
    if !core.roots.is_empty() {
        check_length_limit(NAME, length, monien::MAX_EDGES)?;
    }
    let new_search = || LevelSearch::new(core.adjacency(), length);
    let cycle = parallel::first(meter, core.roots.len(), new_search, |search, index, meter| {
        let root = core.roots[index];
        search.cycle_from(root, root, meter)
    })?;
    Ok(cycle.map(|cycle| core.lift(cycle)))
}

/// The density of Theorem 2.9. At least one edge in 101 is then on a cycle of `length` edges, since the others
/// hold no such cycle and so are below the density of Theorem 2.2.
fn cycles_abound(vertex_count: usize, edge_count: usize, length: usize) -> bool {
    let (n, k) = (vertex_count as f64, (length / 2) as f64);
    edge_count as f64 >= 101.0 * k * n * n.powf(k.recip())
}

/// Theorem 2.9: all three cases, from the end of one random edge after another. The graph must have such a cycle.
fn cycle_from_random_edges(adjacency: &Adjacency, length: usize, meter: &mut Meter) -> Step<Vec<Vertex>> {
    let (mut search, mut random) =
        (LevelSearch::new(adjacency, length), Random::new(meter.control().seed(), 0));
    loop {
        let start = end_of_random_edge(adjacency, &mut random, meter)?;
        if let Some(cycle) = search.cycle_from(start, 0, meter)? {
            return Ok(cycle);
        }
    }
}

/// A cycle of `length` edges in an undirected graph by cases 2 and 3 alone, from the ends of a few random edges, in
/// O(length·n) time. `None` proves nothing, and is all that an odd length gets.
fn cycle_in_dense_part(adjacency: &Adjacency, length: usize, meter: &mut Meter) -> Step<Found> {
    if !may_have_dense_level(adjacency, length) {
        return Ok(None);
    }
    let (mut search, mut random) =
        (LevelSearch::new(adjacency, length), Random::new(meter.control().seed(), 0));
    for _ in 0..RANDOM_STARTS {
        let start = end_of_random_edge(adjacency, &mut random, meter)?;
        if let Some(cycle) = search.cycle_in_dense_level(start, meter)? {
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}

/// Theorem 2.2: cases 2 and 3 alone, within subgraphs of high minimum degree.
fn cycle_among_high_degrees(adjacency: &Adjacency, length: usize, meter: &mut Meter) -> Step<Found> {
    if !may_have_dense_level(adjacency, length) {
        return Ok(None);
    }
    // At the theorem's density and a minimum degree of m/n, sparse levels would outgrow the graph, so any start
    // halts early. Below that density some start still may, and every dense level holds degrees above 4k.
    let (average, least) = (adjacency.edge_count() / adjacency.vertex_count(), dense_ratio(length) + 1);
    for (min_degree, max_starts) in [(average, 1), (least, usize::MAX)] {
        if min_degree < least {
            continue;
        }
        let survivors = peeling::survivors(adjacency.forward(), min_degree, meter)?;
        meter.tick(survivors.len())?;
        let vertices: Vec<_> = adjacency.vertices().filter(|&vertex| survivors[vertex as usize]).collect();
        let start_count = vertices.len().min(max_starts);
        let subgraph = Subgraph::induced(adjacency, vertices, meter)?;
        let new_search = || LevelSearch::new(&subgraph.adjacency, length);
        let cycle = parallel::first(meter, start_count, new_search, |search, start, meter| {
            search.cycle_in_dense_level(start as Vertex, meter)
        })?;
        if let Some(cycle) = cycle {
            return Ok(Some(subgraph.lift(cycle)));
        }
    }
    Ok(None)
}

/// With r edges for each vertex, a level has more than 2r vertices.
fn may_have_dense_level(adjacency: &Adjacency, length: usize) -> bool {
    let is_possible = length.is_multiple_of(2) && (4..=adjacency.vertex_count()).contains(&length);
    is_possible && adjacency.edge_count() / dense_ratio(length) > 2 * dense_ratio(length)
}

/// A vertex drawn in proportion to its degree. It takes O(n) time, since only the lengths of the lists are read.
fn end_of_random_edge(adjacency: &Adjacency, random: &mut Random, meter: &mut Meter) -> Step<Vertex> {
    meter.tick(adjacency.vertex_count())?;
    let (arc, mut arcs_so_far) = (random.below(adjacency.arc_count()), 0);
    let earlier_rows = adjacency.forward().rows().take_while(|row| {
        arcs_so_far += row.len();
        arcs_so_far <= arc
    });
    Ok(earlier_rows.count() as Vertex)
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;
    use crate::graph::{Lists, UnGraph};
    use crate::query::answers::Cycle;
    use crate::search::Control;

    fn clique(vertices: Range<Vertex>) -> impl Iterator<Item = (Vertex, Vertex)> {
        vertices.clone().flat_map(move |u| (vertices.start..u).map(move |v| (u, v)))
    }

    /// Far below the theorem's density, which takes ten million edges. There nearly every start meets a dense level.
    #[test]
    fn random_edges_are_tried_until_case_1_finds_the_cycle() {
        // One edge in 20 is on the hexagon, and the others are on a tail from its least vertex.
        let tail = [(0, 6)].into_iter().chain((6..119).map(|i| (i, i + 1)));
        let graph = UnGraph::from_edges((0..6).map(|i| (i, (i + 1) % 6)).chain(tail)).unwrap();
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        assert!(!may_have_dense_level(graph.adjacency(), 6));
        let cycle = meter.within(1 << 20, |meter| cycle_from_random_edges(graph.adjacency(), 6, meter));
        let cycle = Cycle::new(&graph, cycle.unwrap().expect("the steps suffice")).unwrap();
        assert_eq!(cycle.vertices(), [0, 1, 2, 3, 4, 5]);
    }

    #[test]
    fn a_vertex_is_picked_as_often_as_it_has_edges() {
        let star = UnGraph::from_edges([(2, 1), (2, 3), (2, 5)]).unwrap();
        let (control, mut random, mut picks) = (Control::default(), Random::new(1, 0), [0; 6]);
        let meter = &mut Meter::new(&control);
        for _ in 0..6000 {
            picks[end_of_random_edge(star.adjacency(), &mut random, meter).unwrap() as usize] += 1;
        }
        assert_eq!(picks.map(|count| (count + 500) / 1000), [0, 1, 3, 1, 0, 1]);
    }

    /// Among the least graphs that have the density of Theorem 2.9.
    #[test]
    fn a_dense_graph_is_answered_without_reading_most_edges() {
        const SIZE: Vertex = 4700;
        let (mut lists, control) = (Lists::with_capacity(0, (SIZE * SIZE) as usize), Control::default());
        let meter = &mut Meter::new(&control);
        (0..SIZE).for_each(|vertex| lists.push_row((0..vertex).chain(vertex + 1..SIZE)));
        let complete = Adjacency::from_sorted(lists, false, |steps| meter.tick(steps)).unwrap();
        let has_density = |length| cycles_abound(complete.vertex_count(), complete.edge_count(), length);
        assert_eq!([14, 16, 18, 20].map(has_density), [false, true, true, false]);

        let budget = complete.edge_count() as u64 / 4;
        let cycle = meter.within(budget, |meter| cycle_of_length(&complete, 16, meter)).unwrap();
        let vertices = cycle.expect("the steps suffice").unwrap();
        assert_eq!((vertices.len(), std::collections::BTreeSet::from_iter(&vertices).len()), (16, 16));
    }

    /// Only the pass that keeps degrees above the average leaves out the small clique, which comes first.
    #[test]
    fn one_start_among_the_degrees_above_average_finds_a_cycle() {
        let control = Control::default();
        let among_high_degrees = |graph: &UnGraph| {
            let cycle = cycle_among_high_degrees(graph.adjacency(), 4, &mut Meter::new(&control));
            Cycle::new(graph, cycle.unwrap().unwrap()).unwrap()
        };
        assert_eq!(among_high_degrees(&UnGraph::from_edges(clique(0..40)).unwrap()).len(), 4);
        let cycle = among_high_degrees(&UnGraph::from_edges(clique(0..40).chain(clique(40..240))).unwrap());
        assert!(cycle.len() == 4 && cycle.vertices().iter().all(|&vertex| vertex >= 40), "{cycle:?}");
    }
}
