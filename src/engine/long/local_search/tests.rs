//! Each way to change a cycle, against a list of all cycles.

use std::collections::BTreeSet;

use super::*;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::search::Control;
use crate::vertex::Vertex;

/// A ring through all vertices, so that they are one piece, and random chords.
fn ring_with_chords(size: usize, chords: usize, is_directed: bool, seed: u64) -> Adjacency {
    let mut random = Random::new(seed, 0);
    let chords =
        (0..chords).map(|_| (random.below(size), random.below(size))).filter(|(from, to)| from != to);
    let edges = (0..size).map(|at| (at, (at + 1) % size)).chain(chords);
    Adjacency::from_edges(
        size,
        is_directed,
        &Vec::from_iter(edges.map(|(from, to)| (from as Vertex, to as Vertex))),
    )
}

fn grid(side: Vertex) -> Adjacency {
    let along = (0..side * side).filter(|cell| (cell + 1) % side > 0).map(|cell| (cell, cell + 1));
    let edges = Vec::from_iter(along.chain((side..side * side).map(|cell| (cell - side, cell))));
    Adjacency::from_edges((side * side) as usize, false, &edges)
}

fn whole(adjacency: &Adjacency, pin: Option<Vertex>, length: usize) -> Area<'_> {
    Area {
        adjacency,
        piece: adjacency.vertices(),
        pin,
        wanted: Lengths::exactly(length),
        guide: None,
        gains: None,
    }
}

fn is_cycle(area: &Area, cycle: &[Vertex]) -> bool {
    let mut edges = cycle.iter().zip(cycle.iter().cycle().skip(1));
    cycle.len() >= area.adjacency.least_cycle_length()
        && BTreeSet::from_iter(cycle).len() == cycle.len()
        && edges.all(|(&from, &to)| area.adjacency.has_arc(from, to))
        && area.pin.is_none_or(|pin| cycle.contains(&pin))
}

fn all_cycles(area: &Area) -> Vec<Vec<Vertex>> {
    let (mut paths, mut cycles) = (Vec::from_iter(area.piece.clone().map(|start| vec![start])), Vec::new());
    while let Some(path) = paths.pop() {
        let onward = area.adjacency.successors(path[path.len() - 1]).iter();
        let onward = onward.filter(|&next| *next > path[0] && !path.contains(next));
        paths.extend(onward.map(|&next| [&path[..], &[next]].concat()));
        cycles.extend(is_cycle(area, &path).then_some(path));
    }
    cycles
}

/// Gives `check` small graphs of both kinds, with and without a pin, and all their cycles.
fn for_small_graphs(
    mut check: impl FnMut(&Adjacency, Option<Vertex>, &[Vec<Vertex>], &mut Random, &mut Meter),
) {
    for seed in 0..40 {
        let (is_directed, pin) = (seed % 2 == 0, (seed % 4 < 2).then_some(0));
        let graph = ring_with_chords(13, if is_directed { 20 } else { 8 }, is_directed, seed);
        let cycles = all_cycles(&whole(&graph, pin, 13));
        check(&graph, pin, &cycles, &mut Random::new(seed, 1), &mut Meter::new(&Control::default()));
    }
}

#[test]
fn crossing_gives_a_cycle_that_is_no_shorter_and_not_too_long() {
    let mut beats_both = 0;
    for_small_graphs(|graph, pin, cycles, random, meter| {
        for _ in 0..200 {
            let [own, other] = [(); 2].map(|()| &cycles[random.below(cycles.len())]);
            let (area, mut crossed) = (whole(graph, pin, own.len() + random.below(6)), own.clone());
            crossing::cross(&area, &mut crossed, other, meter).unwrap();
            assert!(is_cycle(&area, &crossed) && (own.len()..=area.wanted.max).contains(&crossed.len()));
            beats_both += usize::from(crossed.len() > own.len().max(other.len()));
        }
    });
    assert!(beats_both > 0);
}

#[test]
fn a_region_that_holds_the_graph_gives_a_longest_cycle() {
    for_small_graphs(|graph, pin, cycles, random, meter| {
        let (area, mut cycle) = (whole(graph, pin, 13), cycles[random.below(cycles.len())].clone());
        regions::solve_regions(&area, &mut cycle, &mut 0, 1 << 20, random, meter).unwrap();
        assert!(is_cycle(&area, &cycle) && cycle.len() == 13);
    });
}

#[test]
fn regions_lengthen_a_cycle_that_is_far_larger() {
    let control = Control::default();
    let (random, meter) = (&mut Random::new(1, 1), &mut Meter::new(&control));
    for graph in [grid(24), ring_with_chords(600, 600, true, 1)] {
        let first = greedy::first_cycle(&whole(&graph, None, 200), random, meter).unwrap().unwrap();
        let area = whole(&graph, Some(first[0]), graph.vertex_count());
        let mut cycle = first.clone();
        regions::solve_regions(&area, &mut cycle, &mut 0, 1 << 20, random, meter).unwrap();
        assert!(is_cycle(&area, &cycle) && cycle.len() > first.len());
    }
}

#[test]
fn a_shortcut_reaches_each_length_that_one_chord_gives() {
    for_small_graphs(|graph, pin, cycles, _, meter| {
        let ring = Vec::from_iter(graph.vertices());
        let is_cut_from_ring = |cycle: &Vec<Vertex>| {
            let edges = cycle.iter().zip(cycle.iter().cycle().skip(1));
            edges.filter(|&(from, to)| (from + 1) % 13 != *to).count() == 1
        };
        for length in graph.least_cycle_length()..13 {
            let (area, mut cycle) = (whole(graph, pin, length), ring.clone());
            shortcut::shorten(&area, &mut cycle, meter).unwrap();
            assert!(is_cycle(&area, &cycle) && cycle.len() >= length);
            assert!(
                cycle.len() == length
                    || !cycles.iter().any(|other| other.len() == length && is_cut_from_ring(other))
            );
        }
    });
}

#[test]
fn rotations_keep_a_cycle_at_any_heat_and_reach_lengths_from_both_sides() {
    let mut reached = [0; 2];
    for_small_graphs(|graph, pin, cycles, random, meter| {
        for temperature in [0, 0, 64, 200] {
            let [from, to] = [(); 2].map(|()| &cycles[random.below(cycles.len())]);
            let (area, mut cycle) = (whole(graph, pin, to.len()), from.clone());
            rotation::rotate(
                &area,
                &mut cycle,
                Tuning { temperature, ..Tuning::PLAIN },
                1 << 14,
                random,
                |_| (),
                meter,
            )
            .unwrap();
            assert!(is_cycle(&area, &cycle));
            assert!(temperature > 0 || area.distance(cycle.len()) <= area.distance(from.len()));
            reached[usize::from(from.len() > to.len())] +=
                usize::from(cycle.len() == to.len() && from.len() != to.len());
        }
    });
    assert!(reached.iter().all(|&count| count > 30), "{reached:?}");
}

#[test]
fn a_guide_through_all_vertices_is_followed_at_once() {
    for is_directed in [false, true] {
        let graph = ring_with_chords(500, 500, is_directed, 1);
        let mut guide = Guide::new(graph.vertices(), is_directed);
        graph.vertices().for_each(|vertex| guide.add(vertex, (vertex + 1) % 500));
        let (area, mut cycle) = (Area { guide: Some(&guide), ..whole(&graph, None, 500) }, None);
        grow(&area, &mut cycle, 0, Random::new(1, 1), |_| (), &mut Meter::new(&Control::default())).unwrap();
        assert_eq!(cycle.map(|cycle| cycle.len()), Some(500));
    }
}

#[test]
fn patches_join_the_squares_of_a_grid() {
    let (undirected, control) = (grid(20), Control::default());
    let both_ways = Vec::from_iter(undirected.edges().flat_map(|(from, to)| [(from, to), (to, from)]));
    for graph in [Adjacency::from_edges(400, true, &both_ways), undirected] {
        let (mut guide, meter) =
            (Guide::new(graph.vertices(), graph.is_directed()), &mut Meter::new(&control));
        for corner in graph.vertices().filter(|cell| cell % 2 == 0 && cell / 20 % 2 == 0) {
            [(0, 1), (1, 21), (21, 20), (20, 0)]
                .into_iter()
                .for_each(|(from, to)| guide.add(corner + from, corner + to));
        }
        guide.patch(&graph, meter).unwrap();
        let mut cycle = vec![0];
        while let Some(next) = guide.after(cycle[cycle.len() - 1], |next| !cycle.contains(&next)) {
            cycle.push(next);
        }
        assert!(is_cycle(&whole(&graph, None, 400), &cycle) && cycle.len() == 400);
    }
}

#[test]
fn a_team_gains_the_same_cycle_on_any_number_of_threads() {
    // No length ends the search, so every style and width gets its turn.
    for (graph, pin) in [(grid(15), None), (ring_with_chords(300, 300, true, 1), Some(0))] {
        let area = whole(&graph, pin, graph.vertex_count() + 1);
        let on = |threads| {
            let control = Control::on_threads(threads);
            let meter = &mut Meter::new(&control);
            let first = greedy::first_cycle(&whole(&graph, pin, 100), &mut Random::new(1, 1), meter)
                .unwrap()
                .unwrap();
            let mut cycle = first.clone();
            Team::default().improve(&area, &mut cycle, 1 << 23, |_| (), meter).unwrap();
            assert!(is_cycle(&area, &cycle) && cycle.len() > first.len());
            (cycle, meter.spent())
        };
        let alone = on(1);
        [2, 5].into_iter().for_each(|threads| assert_eq!(on(threads), alone));
    }
}
