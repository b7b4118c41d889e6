//! Each strategy alone against the oracle, on graphs above 64 vertices and below.

mod counting;
mod covers;
mod spanning;
mod tiny;
mod trial;

use trial::{CASES, Record, prepared, take_turns, trial, unprepared};

use super::*;
use crate::auto::known::{Ends, Roots, Spectrum, Wanted};
use crate::auto::root_search::RootMethod;
use crate::auto::routes::{lengths, paths};
use crate::auto::strategy::{Strategy, Turn};
use crate::families;
use crate::graph::{Adjacency, UnGraph};
use crate::query::answers::Counts;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Control, Meter, Step};
use crate::structure::link_graph::LinkGraph;

const ANY_LENGTH: usize = usize::MAX;

/// For the methods that are slow to give up on a great length.
const MODEST: usize = 24;

fn finds(record: &Record) {
    assert!(!record.found.contains(&0), "{record:?}");
}

fn refutes(record: &Record) {
    assert!(!record.refuted.contains(&0), "{record:?}");
}

fn finds_and_refutes(record: &Record) {
    finds(record);
    refutes(record);
}

/// Wherever it applies.
fn settles(record: &Record) {
    finds_and_refutes(record);
    assert_eq!(record.left_open, 0);
}

macro_rules! alone {
    ($($test:ident: $stage:ident($strategy:expr), $max_length:expr, $claim:ident;)*) => {$(
        #[test]
        fn $test() {
            $claim(&trial($max_length, |wanted, meter| $stage($strategy, wanted, meter)));
        }
    )*};
}

macro_rules! from_roots {
    ($($method:ident),+) => {
        FromRoots { lineup: |_, turn| vec![$((RootMethod::$method, turn.budget)),+], lead: 2 }
    };
}

/// Contracts the chains of any graph, however few.
struct WithLinks<S>(S);

impl<'w, 'a, S: Strategy<Roots<'w, 'a>>> Strategy<Roots<'w, 'a>> for WithLinks<S> {
    fn applies(&self, _: &Roots) -> bool {
        true
    }

    fn advance(&mut self, roots: &mut Roots<'w, 'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        roots.links = Some(LinkGraph::of(&roots.core, meter)?);
        if self.0.applies(roots) { self.0.advance(roots, turn, meter) } else { Ok(()) }
    }
}

alone! {
    tiny: unprepared(Tiny), ANY_LENGTH, settles;
    forced_edges: unprepared(ForcedEdges), ANY_LENGTH, finds_and_refutes;
    forced_edges_on_pieces: prepared(ForcedEdges), ANY_LENGTH, finds_and_refutes;
    back_edge: unprepared(BackEdge), ANY_LENGTH, finds;
    steered: unprepared(Steered), ANY_LENGTH, finds;
    girth: unprepared(Girth), ANY_LENGTH, finds_and_refutes;
    separators: prepared(Separators), ANY_LENGTH, refutes;
    chain_of_blocks: prepared(ChainOfBlocks), ANY_LENGTH, finds_and_refutes;
    matching: prepared(Matching::default()), ANY_LENGTH, refutes;
    closed_walks: prepared(ClosedWalks), ANY_LENGTH, refutes;
    even_length: prepared(EvenLength), ANY_LENGTH, settles;
    local_search: prepared(LocalSearch::new(1)), MODEST, finds;
    local_search_on_links: prepared(WithLinks(LocalSearchOnLinks::default())), MODEST, finds;
    bounded_subtrees: prepared(BoundedSubtrees::default()), MODEST, settles;
    rerouted: prepared(Rerouted), MODEST, settles;
    closed_by_bfs: prepared(ClosedByBfs), MODEST, settles;
    backtracking_in_shares: prepared(BacktrackingInShares::default()), ANY_LENGTH, settles;
    half_paths: prepared(from_roots!(HalfPaths)), MODEST, finds_and_refutes;
    backtracking: prepared(from_roots!(Backtracking)), ANY_LENGTH, settles;
    links: prepared(WithLinks(from_roots!(Links))), ANY_LENGTH, finds_and_refutes;
    tables: prepared(Tables::default()), ANY_LENGTH, settles;
    longest_by_pieces: prepared(LongestByPieces::default()), ANY_LENGTH, finds;
    monien: prepared(from_roots!(Monien)), MODEST, settles;
    root_methods_together: prepared(from_roots!(Monien, HalfPaths, Backtracking)), ANY_LENGTH, settles;
}

/// Searching from every root would take the edges to the power of 1.5.
#[test]
fn bounded_subtrees_take_linear_steps() {
    let steps_per_edge = [20, 80].map(|count| {
        let (graph, control): (UnGraph, _) =
            (families::bundles(count).renumbered(1).build(), Control::default());
        let (spec, mut best) = (CycleSpec::anywhere(Lengths::between(11, graph.vertex_count())), None);
        let (mut wanted, mut meter) =
            (Wanted::cycle(graph.adjacency(), spec, Goal::Any, &mut best, &control), Meter::new(&control));
        // Under a budget, all steps are taken on this thread.
        let turn = Turn { round: 0, budget: 1 << 40 };
        let search = |meter: &mut Meter| {
            let mut roots = Roots::of(&mut wanted, graph.adjacency(), true, meter)?;
            BoundedSubtrees::default().advance(&mut roots, turn, meter).map(|()| roots.open.len())
        };
        assert_eq!((meter.within(turn.budget, search), &best), (Ok(Some(0)), &None));
        meter.spent() / graph.edge_count() as u64
    });
    assert!(steps_per_edge[1] < steps_per_edge[0] * 3 / 2, "{steps_per_edge:?}");
}

fn reaches_every_end(is_left_open: impl Fn(&mut Ends, &mut Meter) -> bool) {
    let control = Control::default();
    for (case, edges) in CASES.iter().flat_map(|case| [2, 5, 11].map(|edges| (case, edges))) {
        let mut paths = Vec::new();
        if edges < case.graph.vertex_count() {
            assert!(!is_left_open(
                &mut Ends::new(&case.graph, 0, edges, &mut paths, &control),
                &mut Meter::new(&control)
            ));
        }
        paths.iter().for_each(|path| case.truth.assert_simple_path(path));
        let mut found = Vec::from_iter(paths.iter().map(|path| (path[0], path[edges], path.len() - 1)));
        found.sort_unstable();
        let expected = case.truth.paths.iter().copied().filter(|path| (path.0, path.2) == (0, edges));
        assert_eq!(found, Vec::from_iter(expected));
    }
}

#[test]
fn all_paths() {
    reaches_every_end(|ends, meter| take_turns(&mut AllPaths, ends, meter));
}

#[test]
fn monien_to_each_end() {
    reaches_every_end(|ends, meter| take_turns(&mut MonienToEachEnd::default(), ends, meter));
}

#[test]
fn each_end() {
    reaches_every_end(|ends, meter| take_turns(&mut EachEnd(paths::of_length), ends, meter));
}

/// Each case, anywhere and through a vertex, with its true counts.
fn for_all_lengths(check: impl Fn(&Adjacency, CycleSpec, Counts, &mut Meter)) {
    for (case, through) in CASES.iter().flat_map(|case| [(case, None), (case, Some(0))]) {
        let (lengths, mut counts) =
            (Lengths::between(case.graph.least_cycle_length(), case.graph.vertex_count()), Counts::default());
        case.truth.cycles_through(through).for_each(|cycle| counts.add(cycle.len(), 1).unwrap());
        check(&case.graph, CycleSpec { lengths, through }, counts, &mut Meter::new(&Control::default()));
    }
}

fn lists_every_length(is_left_open: impl Fn(&mut Spectrum, &mut Meter) -> bool) {
    for_all_lengths(|graph, spec, counts, meter| {
        let mut found = Vec::new();
        assert!(!is_left_open(&mut Spectrum::of(graph, spec, &mut found, meter).unwrap(), meter));
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter(counts.iter().map(|(length, _)| length)));
    });
}

#[test]
fn each_range() {
    lists_every_length(|spectrum, meter| take_turns(&mut EachRange(lengths::any_cycle), spectrum, meter));
}

#[test]
fn listing_by_tables() {
    lists_every_length(|spectrum, meter| take_turns(&mut Tables::default(), spectrum, meter));
}
