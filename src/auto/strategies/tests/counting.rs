//! The strategies that count, and the engines behind them.

use super::trial::take_turns;
use super::*;
use crate::auto::known::Tally;
use crate::auto::routes::counts;
use crate::engine::count::inclusion_exclusion::InclusionExclusion;
use crate::engine::count::path_counts;
use crate::families::{self, Sketch};
use crate::graph::{Directed, Undirected};
use crate::oracle::paths_up_to;
use crate::query::{Count, PathSpec, Shard};
use crate::structure::core::Core;

/// Dense, with twins of both kinds, and too large for one word and for two.
fn sketches() -> Vec<(Sketch, usize)> {
    let mut nearly_complete = families::complete(8);
    nearly_complete.edges.retain(|&(from, to)| from + to != 3);
    let random = (0..12).map(|seed| (families::random(11, 18 + seed as usize, seed), 10));
    let others = [
        (nearly_complete, 7),
        (families::hubs(3, 9, 1), 6),
        (families::blown_up_ring(4, 3, 100), 7),
        (families::random(100, 150, 1), 7),
        (families::random(200, 260, 2), 7),
    ];
    random.chain(others).collect()
}

/// Each graph with each kind of ends, and the true counts.
fn for_all_paths(check: impl Fn(&Adjacency, PathSpec, Counts, &mut Meter)) {
    let ends: [[Option<&[u32]>; 2]; 5] = [
        [None, None],
        [Some(&[0]), Some(&[1])],
        [Some(&[0]), None],
        [Some(&[0, 2, 4]), Some(&[4, 5])],
        [Some(&[1, 2, 3]), Some(&[1, 2, 3])],
    ];
    for (sketch, max) in sketches() {
        for graph in [sketch.build::<Directed>().adjacency(), sketch.build::<Undirected>().adjacency()] {
            let all = paths_up_to(&sketch, graph.is_directed(), max);
            for [starts, ends] in ends {
                let (spec, mut counts) =
                    (PathSpec { lengths: Lengths::between(1, max), starts, ends }, Counts::default());
                let fits = |first, last| spec.may_start_at(first) && spec.may_end_at(last);
                for (first, last, length) in
                    all.iter().map(|path| (path[0], path[path.len() - 1], path.len() - 1))
                {
                    let is_wanted =
                        fits(first, last) && (graph.is_directed() || first < last || !fits(last, first));
                    counts.add(length, is_wanted.into()).unwrap();
                }
                check(graph, spec, counts, &mut Meter::new(&Control::default()));
            }
        }
    }
}

fn counts_every_path(is_left_open: impl Fn(&mut Tally, &mut Meter) -> bool) {
    for_all_paths(|graph, spec, expected, meter| {
        let mut counts = Counts::default();
        let count = |core, spec, cycles: &mut Counts, meter: &mut Meter| {
            let mut tally = Tally { may_merge: true, ..Tally::of(core, spec, meter)? };
            assert!(!is_left_open(&mut tally, meter));
            Ok(tally.counts.iter().try_for_each(|of_piece| cycles.add_all(of_piece))?)
        };
        path_counts::through_apex(graph, spec, &mut counts, meter, count).unwrap();
        assert_eq!(counts, expected, "{spec:?}");
    });
}

#[test]
fn merging() {
    counts_every_path(|tally, meter| take_turns(&mut Merging::default(), tally, meter));
}

#[test]
fn short_paths_first() {
    counts_every_path(|tally, meter| take_turns(&mut ShortLengthsFirst::default(), tally, meter));
}

#[test]
fn halves_count_paths() {
    for_all_paths(|graph, spec, expected, meter| {
        let all = Vec::from_iter(graph.vertices());
        let (ends, mut reach) = ([spec.starts, spec.ends].map(|set| set.unwrap_or(&all)), 0);
        let compare = |length, count| {
            assert_eq!(count, expected.of_length(length), "{length} edges, {spec:?}");
            reach = length;
            Ok(())
        };
        InclusionExclusion::new(graph, meter.control())
            .count_paths(ends, spec.lengths, meter, compare)
            .unwrap();
        assert!(reach >= spec.lengths.max.min(8));
    });
}

#[test]
fn halves_count_cycles() {
    for ((sketch, max), directed) in sketches().iter().flat_map(|sketch| [(sketch, true), (sketch, false)]) {
        let graph = Adjacency::from_edges(
            sketch.vertex_count as usize,
            directed,
            &Vec::from_iter(sketch.edges.iter().copied().filter(|(from, to)| from != to)),
        );
        let (control, lengths) = (Control::default(), Lengths::between(graph.least_cycle_length(), *max));
        let (mut halves, mut found, mut meter) =
            (InclusionExclusion::new(&graph, &control), Vec::new(), Meter::new(&control));
        for (root, index) in graph.vertices().flat_map(|root| [(root, 0), (root, 1)]) {
            halves.count_from(root, lengths, Shard { index, count: 2 }, &mut found, &mut meter).unwrap();
        }
        let (mut counts, mut expected) = (Counts::default(), Counts::default());
        found.into_iter().for_each(|(length, count)| counts.add(length, count).unwrap());
        for path in paths_up_to(sketch, directed, max - 1) {
            let (first, last) = (path[0], path[path.len() - 1]);
            let is_standard = path.iter().all(|&vertex| vertex >= first) && (directed || path[1] < last);
            expected.add(path.len(), (is_standard && graph.has_arc(last, first)).into()).unwrap();
        }
        assert_eq!(counts, expected);
    }
}

/// Touching each would take over 10^9 steps.
#[test]
fn short_cycles_cost_what_their_halves_cost() {
    let (graph, control): (UnGraph, _) = (families::complete(20).build(), Control::default());
    let (spec, mut counts) = (CycleSpec::anywhere(Lengths::between(3, 8)), Counts::default());
    let count = |meter: &mut Meter| {
        counts::in_core(
            Core::of(graph.adjacency(), spec, meter)?,
            spec,
            Shard::WHOLE,
            false,
            &mut counts,
            meter,
        )
    };
    assert_eq!(Meter::new(&control).within(1 << 24, count), Ok(Some(())));
    assert_eq!(counts.of_length(8), (13..=20).product::<u64>() / 16);
}

fn counts_every_cycle(is_left_open: impl Fn(&mut Tally, &mut Meter) -> bool) {
    for_all_lengths(|graph, spec, expected, meter| {
        for by_links in [false, true] {
            let (mut tally, mut counts) =
                (Tally::of(Core::of(graph, spec, meter).unwrap(), spec, meter).unwrap(), Counts::default());
            tally.links = by_links.then(|| LinkGraph::of(&tally.core, meter).unwrap());
            assert!(!is_left_open(&mut tally, meter));
            tally.counts.iter().for_each(|of_piece| counts.add_all(of_piece).unwrap());
            assert_eq!(counts, expected);
        }
    });
}

#[test]
fn short_lengths_first() {
    counts_every_cycle(|tally, meter| take_turns(&mut ShortLengthsFirst::default(), tally, meter));
}

/// A budget stands in for a timeout, so that the count stops at the same place in every run.
#[test]
fn a_count_that_runs_out_has_its_short_lengths() {
    let (graph, control): (UnGraph, _) = (families::grid(40, 40).build(), Control::on_threads(1));
    let (spec, mut counts) = (CycleSpec::anywhere(Lengths::between(3, 1600)), Counts::default());
    let count = |meter: &mut Meter| {
        counts::in_core(
            Core::of(graph.adjacency(), spec, meter)?,
            spec,
            Shard::WHOLE,
            false,
            &mut counts,
            meter,
        )
    };
    assert_eq!(Meter::new(&control).within(1 << 25, count), Ok(None));
    assert!(counts.complete_up_to() >= Some(8), "{counts:?}");
    assert_eq!([4, 6].map(|length| counts.of_length(length)), [39 * 39, 2 * 39 * 38]);
}

/// It leaves the roots that have too many half-paths.
#[test]
fn all_lengths_at_once() {
    counts_every_cycle(|tally, meter| {
        let before = tally.open.len();
        take_turns(&mut AllLengthsAtOnce, tally, meter);
        assert!(
            tally.open.len() < before || tally.links.is_none() || before == 0 || tally.lengths.is_empty()
        );
        take_turns(&mut ShortLengthsFirst::default(), tally, meter)
    });
}

#[test]
fn counting_by_tables() {
    counts_every_cycle(|tally, meter| take_turns(&mut Tables::default(), tally, meter));
}

/// Two hubs make it expect far too many paths, so it leaves those graphs.
#[test]
fn counting_in_words() {
    counts_every_cycle(|tally, meter| {
        tally.may_count_in_words = true;
        let has_hub = tally.core.adjacency().forward().rows().any(|row| row.len() >= 7);
        take_turns(&mut InWords, tally, meter)
            && (!has_hub || take_turns(&mut ShortLengthsFirst::default(), tally, meter))
    });
}

/// Two complete graphs that share a vertex, where subsets are the cheaper plan, on a piece that does not come first.
#[test]
fn dense_pieces_are_counted_in_words_or_without_the_memory() {
    let clique =
        |first, size| (first..first + size).flat_map(move |to| (first..to).map(move |from| (from, to)));
    let graph = UnGraph::from_edges(clique(0, 12).chain(clique(11, 15))).unwrap();
    let cycles = |size: u64, length: u64| {
        (0..length).map(|taken| size.saturating_sub(taken)).product::<u64>() / (2 * length)
    };
    let expected =
        Vec::from_iter((3..=15).map(|length| (length as usize, cycles(12, length) + cycles(15, length))));
    assert_eq!(Vec::from_iter(graph.find(Count(15)).unwrap().iter()), expected);
    let through = graph.find(Count(15).through(20)).unwrap();
    assert!(
        (3..=15).all(|length| through.of_length(length as usize) == cycles(15, length) - cycles(14, length))
    );

    let (control, spec) = (Control::default(), CycleSpec::anywhere(Lengths::between(3, 15)));
    let meter = &mut Meter::new(&control);
    let mut tally = Tally::of(Core::of(graph.adjacency(), spec, meter).unwrap(), spec, meter).unwrap();
    tally.may_count_in_words = InWords::suits(&tally, meter).unwrap();
    assert!(InWords.applies(&tally));
    let _all_memory = meter.lease(control.memory_limit()).unwrap();
    take_turns(&mut InWords, &mut tally, meter);
    assert!(!tally.open.is_empty() && !InWords.applies(&tally));
}
