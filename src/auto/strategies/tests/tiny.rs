//! The methods for small graphs against the oracle, with sets of each size and vertices in each of their words.

use std::collections::BTreeSet;

use crate::engine::tiny::count::{self, Plan};
use crate::engine::tiny::{forced, girth, walk};
use crate::families::{Sketch, complete, dice, generalized_petersen, grid, random, ring};
use crate::graph::{Adjacency, Directed, Undirected};
use crate::oracle::Truth;
use crate::query::answers::Counts;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Control, Meter, Step};

const SIZES: [u32; 10] = [9, 13, 20, 63, 64, 65, 128, 129, 257, 512];

fn adjacency(sketch: &Sketch, directed: bool) -> Adjacency {
    if directed {
        sketch.build::<Directed>().adjacency().clone()
    } else {
        sketch.build::<Undirected>().adjacency().clone()
    }
}

/// Graphs of 5 to 9 vertices, strewn among isolated ones, anywhere and through a vertex.
fn for_each_case(check: impl Fn(&Adjacency, CycleSpec, &Truth, &mut Meter)) {
    for (seed, directed) in (0..200).flat_map(|seed| [(seed, false), (seed, true)]) {
        let mut roll = dice(seed);
        let edge_count = 6 + roll(if directed { 30 } else { 20 }) as usize;
        let sketch = Sketch {
            vertex_count: SIZES[seed as usize % SIZES.len()],
            ..random(5 + roll(5), edge_count, seed)
        };
        let mut sketch = sketch.renumbered(seed);
        sketch.edges.retain(|(from, to)| from != to);
        let (graph, truth) = (adjacency(&sketch, directed), Truth::of(&sketch, directed));
        for through in [None, Some(sketch.edges[0].0)] {
            let spec =
                CycleSpec { through, ..CycleSpec::anywhere(Lengths::between(graph.least_cycle_length(), 9)) };
            check(&graph, spec, &truth, &mut Meter::new(&Control::default()));
        }
    }
}

fn ranges(spec: CycleSpec) -> impl Iterator<Item = CycleSpec> {
    let from = |min| [Lengths::exactly(min), Lengths::between(min, min + 1), Lengths::between(min, 9)];
    let parities = [Lengths::EVEN, Lengths::ODD].map(|parity| parity.at_least(spec.lengths.min).at_most(9));
    spec.lengths.iter().flat_map(from).chain(parities).map(move |lengths| spec.with_lengths(lengths))
}

fn length_of(found: Found, graph: &Adjacency, spec: CycleSpec) -> Option<usize> {
    let cycle = found?;
    assert_eq!(BTreeSet::from_iter(&cycle).len(), cycle.len());
    assert!((0..cycle.len()).all(|at| graph.has_arc(cycle[at], cycle[(at + 1) % cycle.len()])));
    assert!(spec.lengths.contains(cycle.len()) && spec.through.is_none_or(|vertex| cycle.contains(&vertex)));
    Some(cycle.len())
}

fn finds_just_what_exists(search: impl Fn(&Adjacency, CycleSpec, &mut Meter) -> Found) {
    for_each_case(|graph, spec, truth, meter| {
        for spec in ranges(spec) {
            let exists = truth.cycles_through(spec.through).any(|cycle| spec.lengths.contains(cycle.len()));
            assert_eq!(
                length_of(search(graph, spec, meter), graph, spec).is_some(),
                exists,
                "{spec:?} {:?}",
                truth.arcs
            );
        }
    });
}

fn by_forced_edges(graph: &Adjacency, mut spec: CycleSpec, meter: &mut Meter) -> Found {
    let found = forced::cycle(graph, graph.vertices(), &mut spec, Goal::Any, 0, meter).unwrap();
    assert_eq!(found.is_none(), spec.lengths.is_empty());
    found
}

#[test]
fn the_walk_finds_just_what_exists() {
    finds_just_what_exists(|graph, spec, meter| walk::any_cycle(graph, spec, meter).unwrap());
}

#[test]
fn forced_edges_find_just_what_exists() {
    finds_just_what_exists(by_forced_edges);
}

#[test]
fn forced_edges_find_a_longest_cycle_or_bound_it() {
    for_each_case(|graph, spec, truth, meter| {
        let (longest, mut left) = (truth.cycles_through(spec.through).map(Vec::len).max(), spec);
        let found = forced::cycle(graph, graph.vertices(), &mut left, Goal::Longest, 0, meter).unwrap();
        assert!(longest.is_none_or(|length| left.lengths.contains(length)));
        assert!(length_of(found, graph, spec) == longest || left.lengths.max + forced::LONGEST_LENGTHS <= 9);
    });
}

/// These take many runs. Alspach showed which generalized Petersen graphs are Hamiltonian, and Bondy that the others
/// of this kind miss only one vertex.
#[test]
fn forced_edges_prove_that_a_cycle_must_miss_a_vertex() {
    for (half, directed) in (5..36).map(|half| (half, false)).chain((5..18).map(|half| (half, true))) {
        let mut sketch = generalized_petersen(half).renumbered(half.into());
        sketch.edges.extend(sketch.edges.clone().into_iter().map(|(from, to)| (to, from)));
        let (graph, size) = (adjacency(&sketch, directed), 2 * half as usize);
        let (mut spec, control) = (CycleSpec::anywhere(Lengths::between(3, size)), Control::default());
        let found =
            forced::cycle(&graph, graph.vertices(), &mut spec, Goal::Longest, 0, &mut Meter::new(&control));
        assert_eq!(length_of(found.unwrap(), &graph, spec), Some(size - usize::from(half % 6 == 5)));
    }
}

/// Every bit of every word is in use, and a ring with few chords has few enough paths for the oracle.
#[test]
fn long_cycles_fill_their_sets() {
    for (size, directed) in
        [63, 64, 65, 127, 128, 129].into_iter().flat_map(|size| [(size, false), (size, true)])
    {
        let (mut sketch, mut roll) = (ring(size), dice(size.into()));
        sketch.edges.extend((0..3).map(|_| roll(size)).map(|from| (from, (from + 2 + from % 7) % size)));
        let (sketch, control) = (sketch.renumbered(1), Control::default());
        let (graph, truth, meter) =
            (adjacency(&sketch, directed), Truth::of(&sketch, directed), &mut Meter::new(&control));
        let spec = CycleSpec::anywhere(Lengths::between(graph.least_cycle_length(), size as usize));
        assert_counts(&graph, spec, Plan::Batches, &truth, meter);
        for spec in spec
            .lengths
            .at_least(size as usize - 20)
            .iter()
            .map(|length| spec.with_lengths(Lengths::exactly(length)))
        {
            let exists = truth.cycles.iter().any(|cycle| spec.lengths.contains(cycle.len()));
            assert_eq!(length_of(by_forced_edges(&graph, spec, meter), &graph, spec).is_some(), exists);
        }
    }
}

#[test]
fn forced_edges_find_a_planted_cycle_at_any_degree() {
    for (size, chords) in
        [64, 65, 256, 257, 511, 512].into_iter().flat_map(|size| [1, 3, 40].map(|each| (size, each * size)))
    {
        let mut sketch = random(size, chords as usize, size.into());
        sketch.edges.extend(ring(size).edges);
        for graph in [false, true].map(|directed| adjacency(&sketch.renumbered(1), directed)) {
            let spec = CycleSpec::anywhere(Lengths::exactly(size as usize));
            let found = by_forced_edges(&graph, spec, &mut Meter::new(&Control::default()));
            assert_eq!(length_of(found, &graph, spec), Some(size as usize));
        }
    }
}

#[test]
fn the_girth_comes_with_its_cycle() {
    for_each_case(|graph, spec, truth, meter| {
        for max in spec.lengths.iter() {
            let found = girth::shortest_cycle(graph, max, meter).unwrap();
            let shortest = truth.cycles.iter().map(Vec::len).filter(|&length| length <= max).min();
            assert_eq!(length_of(found, graph, CycleSpec { through: None, ..spec }), shortest);
        }
    });
}

fn assert_counts(graph: &Adjacency, spec: CycleSpec, plan: Plan, truth: &Truth, meter: &mut Meter) {
    let (mut counts, mut expected) = (Counts::default(), Counts::default());
    count::add_cycles(graph, graph.vertices(), spec, plan, &mut counts, meter).unwrap();
    let lengths =
        truth.cycles_through(spec.through).map(Vec::len).filter(|&length| spec.lengths.contains(length));
    lengths.for_each(|length| expected.add(length, 1).unwrap());
    assert_eq!(counts, expected, "{plan:?} {spec:?} {:?}", truth.arcs);
}

#[test]
fn both_plans_count_every_cycle() {
    for_each_case(|graph, spec, truth, meter| {
        for max in spec.lengths.iter() {
            assert_counts(graph, spec.with_lengths(spec.lengths.at_most(max)), Plan::Batches, truth, meter);
        }
        if graph.vertex_count() <= 13 {
            assert_counts(graph, spec, Plan::Subsets, truth, meter);
        }
    });
}

#[test]
fn complete_graphs_have_their_known_counts() {
    for size in [4, 8, 12, 16, 17, 18_u64] {
        let counts = complete(size as u32).build::<Undirected>().find(crate::query::Count(99)).unwrap();
        let expected =
            |length: u64| (length as usize, (size - length + 1..=size).product::<u64>() / (2 * length));
        assert_eq!(Vec::from_iter(counts.iter()), Vec::from_iter((3..=size).map(expected)));
    }
}

/// Three paths between two vertices, so that the shortest cycle has all lengths in turn, odd and even.
#[test]
fn a_long_shortest_cycle_is_traced() {
    for (length, directed) in (2..150).flat_map(|length| [(length, false), (length, true)]) {
        let mut sketch = Sketch { vertex_count: 2, edges: Vec::new() };
        for (from, to, length) in [(0, 1, length / 2), (1, 0, length), (0, 1, length + 3)] {
            sketch.add_path(from, to, length);
        }
        let (graph, control) = (adjacency(&sketch.renumbered(length.into()), directed), Control::default());
        let found = girth::shortest_cycle(&graph, graph.vertex_count(), &mut Meter::new(&control)).unwrap();
        let expected = (length + length / 2) as usize;
        assert_eq!(length_of(found, &graph, CycleSpec::anywhere(Lengths::ANY)), Some(expected));
    }
}

/// A budget stands in for a timeout. None of these would end within it.
#[test]
fn every_method_halts_promptly() {
    const BUDGET: u64 = 5000;
    let halts = |work: &dyn Fn(&mut Meter) -> Step<()>| {
        let control = Control::default();
        let mut meter = Meter::new(&control);
        assert_eq!(meter.within(BUDGET, work), Ok(None));
        assert!(meter.spent() < 2 * BUDGET, "{} steps", meter.spent());
    };
    let up_to = |max| CycleSpec::anywhere(Lengths::between(3, max));
    let exactly = |length| CycleSpec::anywhere(Lengths::exactly(length));
    let [snark, dense, long, even] = [generalized_petersen(101), complete(18), ring(512), grid(20, 20)]
        .map(|sketch| adjacency(&sketch, false));
    halts(&|meter| forced::cycle(&snark, snark.vertices(), &mut exactly(202), Goal::Any, 0, meter).map(drop));
    halts(&|meter| walk::any_cycle(&even, exactly(41), meter).map(drop));
    halts(&|meter| girth::shortest_cycle(&long, 512, meter).map(drop));
    for plan in [Plan::Batches, Plan::Subsets] {
        halts(&|meter| {
            count::add_cycles(&dense, dense.vertices(), up_to(18), plan, &mut Counts::default(), meter)
        });
    }
}
