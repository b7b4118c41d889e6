//! The strategies that rest on covers. Their bounds are proofs, so they get many more graphs than the others.

use std::sync::LazyLock;

use super::trial::{CASES, Case, Played, Record, prepared, trial_on};
use super::*;
use crate::auto::known::PathQuestion;
use crate::auto::routes::opened_cycles::play_beside_cycles;
use crate::auto::strategy::{Knowledge, Rounds, Row};
use crate::families::{Sketch, dice, random};
use crate::graph::{Directed, Undirected};
use crate::query::PathSpec;
use crate::structure::apex::Apex;

/// Random graphs: plain, with chains, with arcs both ways, and in clusters along a ring.
pub(super) static MORE_CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let sketch = |seed: u64| {
        let (mut sketch, mut roll) = (random(9, 11 + seed as usize % 7, seed), dice(seed));
        match seed % 4 {
            0 => {}
            1 => (0..4).for_each(|_| {
                let (from, to) = sketch.edges.swap_remove(0);
                sketch.add_path(from, to, 2 + roll(5));
            }),
            2 => sketch.edges.extend(sketch.edges.clone().into_iter().skip(3).map(|(from, to)| (to, from))),
            _ => {
                let cluster = |at: u32| {
                    random(7, 9, seed + u64::from(at))
                        .edges
                        .into_iter()
                        .map(move |(from, to)| (from + at, to + at))
                };
                sketch = Sketch::from_edges(cluster(1).chain(cluster(8)).chain([
                    (0, 1),
                    (2, 8),
                    (9, 0),
                    (0, 8 + roll(7)),
                ]));
                sketch.edges.extend(
                    (0..7).flat_map(|at| [1, 8].map(|first| (first + at / 2, first + (at / 2 + 1) % 4))),
                );
            }
        }
        sketch.renumbered(seed)
    };
    (0..80).flat_map(|seed| Case::both_ways(&sketch(seed))).collect()
});

fn wide_trial(play: impl Fn(&mut Wanted, &mut Meter) -> Played) -> Record {
    trial_on(CASES.iter().chain(MORE_CASES.iter()), ANY_LENGTH, play)
}

/// Finds the covers first.
struct WithCovers<S>(Covers, S);

impl<'w, 'a, S: Strategy<Roots<'w, 'a>>> Strategy<Roots<'w, 'a>> for WithCovers<S> {
    fn applies(&self, roots: &Roots<'w, 'a>) -> bool {
        self.0.applies(roots) || self.1.applies(roots)
    }

    fn advance(&mut self, roots: &mut Roots<'w, 'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        if self.0.applies(roots) {
            self.0.advance(roots, turn, meter)
        } else {
            self.1.advance(roots, turn, meter)
        }
    }
}

#[test]
fn covers() {
    refutes(&wide_trial(|wanted, meter| prepared(Covers::default(), wanted, meter)));
}

#[test]
fn chain_of_covers() {
    let record = wide_trial(|wanted, meter| prepared(ChainOfCovers::default(), wanted, meter));
    assert!(record.refuted[0] > 0, "{record:?}");
}

#[test]
fn bottlenecks() {
    refutes(&wide_trial(|wanted, meter| prepared(Bottlenecks::new(paths::longest_within), wanted, meter)));
}

#[test]
fn along_cover() {
    finds(&trial(MODEST, |wanted, meter| {
        prepared(WithCovers(Covers::default(), AlongCover::new(1)), wanted, meter)
    }));
}

#[test]
fn patched_covers() {
    finds(&wide_trial(|wanted, meter| {
        prepared(WithCovers(Covers::default(), PatchedCovers::new(1)), wanted, meter)
    }));
}

#[test]
fn subtours() {
    finds_and_refutes(&wide_trial(|wanted, meter| {
        prepared(WithCovers(Covers::default(), UpToRound(3, Subtours::new(1))), wanted, meter)
    }));
}

/// A cover has all eight cliques, and a cycle only two, since it passes a hub between them.
#[test]
fn subtour_rows_bound_what_a_cover_cannot() {
    let cliques = (0..8).flat_map(|clique| {
        let members = 2 + 5 * clique..7 + 5 * clique;
        members.clone().flat_map(move |one| members.clone().chain([0, 1]).map(move |other| (one, other)))
    });
    let sketch = Sketch::from_edges(
        cliques.filter(|(one, other)| one != other).flat_map(|(one, other)| [(one, other), (other, one)]),
    );
    for graph in [sketch.build::<Directed>().adjacency(), sketch.build::<Undirected>().adjacency()] {
        let mut control = Control::on_threads(1);
        let (spec, mut best) = (CycleSpec { lengths: Lengths::between(3, 42), through: Some(0) }, None);
        let mut wanted = Wanted::cycle(graph, spec, Goal::Longest, &mut best, &control);
        let strategy = WithCovers(Covers::default(), UpToRound(7, Subtours::new(1)));
        prepared(strategy, &mut wanted, &mut Meter::new(&control));
        let bound = control.last_progress().upper_bound.unwrap();
        assert!((12..=16).contains(&bound), "{bound}");
    }
}

/// For a strategy that would spend every budget.
struct UpToRound<S>(u64, S);

impl<K: Knowledge, S: Strategy<K>> Strategy<K> for UpToRound<S> {
    fn applies(&self, known: &K) -> bool {
        self.1.applies(known)
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        if turn.round <= self.0 { self.1.advance(known, turn, meter) } else { Ok(()) }
    }
}

#[test]
fn spanning() {
    finds_and_refutes(&wide_trial(|wanted, meter| prepared(Spanning::default(), wanted, meter)));
}

#[test]
fn branching_on_covers() {
    // The paths of the large undirected cases have too many covers.
    let cases = CASES.iter().filter(|case| case.graph.is_directed()).chain(MORE_CASES.iter());
    settles(&trial_on(cases, ANY_LENGTH, |wanted, meter| {
        prepared(WithCovers(Covers::default(), BranchingOnCovers::default()), wanted, meter)
    }));
}

/// Finds nothing, and ends the search after some rounds.
struct Idle;

impl Strategy<Roots<'_, '_>> for Idle {
    fn applies(&self, _: &Roots) -> bool {
        true
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, _: &mut Meter) -> Step<()> {
        if turn.round == 16 {
            roots.open.clear();
        }
        Ok(())
    }
}

#[test]
fn a_path_takes_over_the_longest_cycle() {
    let control = Control::default();
    let meter = &mut Meter::new(&control);
    for Case { graph, truth } in CASES.iter().chain(MORE_CASES.iter()) {
        let spec =
            PathSpec { lengths: Lengths::between(1, graph.vertex_count() - 1), starts: None, ends: None };
        let (apex, mut best) = (Apex::of(graph, spec, meter).unwrap(), None);
        let path = PathQuestion { graph, spec, apex: &apex, longest_within: Some(paths::longest_within) };
        let mut wanted = Wanted::path(path, Goal::Longest, &mut best, &control);
        let whole = wanted.graph;
        let mut roots = Roots::of(&mut wanted, whole, true, meter).unwrap();
        let rows: &mut [Row<Roots>] = &mut [("idle", &mut Idle, |_, _| 1)];
        play_beside_cycles(&mut Rounds::new(rows, &mut roots, 1 << 8), meter).unwrap();
        assert!(roots.is_complete());
        drop(roots);
        let path = best.map_or(Vec::new(), |cycle| apex.path_of(cycle));
        truth.assert_simple_path(&path);
        assert!(truth.cycles.iter().all(|cycle| path.len() >= cycle.len()), "{path:?} in {:?}", truth.arcs);
    }
}
