//! Puts many questions to one strategy, and holds what it claims against the oracle.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use crate::auto::known::{PathQuestion, Roots, Wanted};
use crate::auto::strategy::{Knowledge, Strategy, Turn};
use crate::families::{Sketch, dice, hubs, random, ring_with_chord, ring_with_paths_back};
use crate::graph::{Adjacency, Directed, Undirected};
use crate::oracle::Truth;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths, PathSpec};
use crate::search::{Control, Meter};
use crate::structure::apex::Apex;

pub(super) struct Case {
    pub(super) graph: Adjacency,
    pub(super) truth: Truth,
}

/// Half of them have more than 64 vertices, in one block or in several.
pub(super) static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut sketches = vec![ring_with_chord(6), ring_with_paths_back(5), hubs(2, 14, 2), hubs(2, 45, 2)];
    for seed in 0..10 {
        let (small, mut roll) = (random(7, 12 + seed as usize, seed), dice(seed));
        let mut large = Sketch { vertex_count: 7, edges: Vec::new() };
        if seed % 2 == 0 {
            small.edges.iter().take(10).for_each(|&(from, to)| large.add_path(from, to, 1 + roll(9)));
            large.add_path(0, 1, 60);
        } else {
            large.edges = small.edges.iter().copied().take(11).collect();
            while large.vertex_count <= 64 {
                let (from, length) = (roll(large.vertex_count), 3 + 3 * roll(8));
                large.add_path(from, from, length);
            }
        }
        sketches.extend([small, large.renumbered(seed)]);
    }
    sketches.iter().flat_map(Case::both_ways).collect()
});

impl Case {
    pub(super) fn both_ways(sketch: &Sketch) -> [Self; 2] {
        [
            Self { graph: sketch.build::<Directed>().adjacency().clone(), truth: Truth::of(sketch, true) },
            Self { graph: sketch.build::<Undirected>().adjacency().clone(), truth: Truth::of(sketch, false) },
        ]
    }

    /// 0 for a graph of up to 64 vertices, and 1 above.
    pub(super) fn size_class(&self) -> usize {
        usize::from(self.graph.vertex_count() > 64)
    }
}

/// What a strategy did over all questions, by size class.
#[derive(Debug, Default)]
pub(super) struct Record {
    /// It found a wanted cycle.
    pub(super) found: [usize; 2],
    /// It ruled out lengths or roots that were open, without finding anything.
    pub(super) refuted: [usize; 2],
    /// It applied to the end, and left the question open.
    pub(super) left_open: usize,
}

/// How the turns of a strategy ended.
pub(super) struct Played {
    is_complete: bool,
    still_applies: bool,
    has_narrowed: bool,
}

/// Gives a strategy its turns, for as long as it applies.
pub(super) fn take_turns<K: Knowledge>(
    strategy: &mut impl Strategy<K>,
    known: &mut K,
    meter: &mut Meter,
) -> bool {
    for round in 0..10 {
        if known.is_complete() || !strategy.applies(known) {
            return false;
        }
        strategy.advance(known, Turn { round, budget: 1 << (7 + 2 * round) }, meter).unwrap();
    }
    !known.is_complete()
}

pub(super) fn unprepared<'a>(
    mut strategy: impl Strategy<Wanted<'a>>,
    wanted: &mut Wanted<'a>,
    meter: &mut Meter,
) -> Played {
    let before = wanted.lengths();
    let still_applies = take_turns(&mut strategy, wanted, meter);
    Played { is_complete: wanted.is_complete(), still_applies, has_narrowed: wanted.lengths() != before }
}

pub(super) fn prepared<'w, 'a>(
    mut strategy: impl Strategy<Roots<'w, 'a>>,
    wanted: &'w mut Wanted<'a>,
    meter: &mut Meter,
) -> Played {
    let whole = wanted.graph;
    let mut roots = Roots::of(wanted, whole, true, meter).unwrap();
    let before = (roots.wanted.lengths(), roots.open.len());
    let still_applies = take_turns(&mut strategy, &mut roots, meter);
    let has_narrowed = (roots.wanted.lengths(), roots.open.len()) != before;
    Played { is_complete: roots.is_complete(), still_applies, has_narrowed }
}

/// Asks about the lengths where answers change, as far as `max_length`.
pub(super) fn trial(max_length: usize, play: impl Fn(&mut Wanted, &mut Meter) -> Played) -> Record {
    trial_on(CASES.iter(), max_length, play)
}

pub(super) fn trial_on<'c>(
    cases: impl Iterator<Item = &'c Case>,
    max_length: usize,
    play: impl Fn(&mut Wanted, &mut Meter) -> Played,
) -> Record {
    let (mut record, control) = (Record::default(), Control::on_threads(1));
    let meter = &mut Meter::new(&control);
    for case in cases {
        let Case { graph, truth } = case;
        let size = graph.vertex_count();
        let mut judge = |played: Played,
                         goal,
                         existing: &BTreeSet<usize>,
                         [asked, open]: [Lengths; 2],
                         best: Option<usize>| {
            let fitting = || existing.iter().copied().filter(|&length| asked.contains(length));
            let is_right = |length: usize| match goal {
                Goal::Any => fitting().any(|other| other == length),
                Goal::Shortest => fitting().next() == Some(length),
                Goal::Longest => fitting().next_back() == Some(length),
            };
            let is_answered = best.map_or(fitting().next().is_none(), is_right);
            let may_yet_be =
                !played.is_complete && fitting().any(|length| is_right(length) && open.contains(length));
            assert!(
                is_answered || may_yet_be,
                "{goal:?} of {asked:?}: {best:?} and {open:?} in {:?}",
                truth.arcs
            );
            record.found[case.size_class()] += usize::from(best.is_some());
            record.refuted[case.size_class()] += usize::from(best.is_none() && played.has_narrowed);
            record.left_open += usize::from(played.still_applies);
        };

        for through in [None, Some(0)] {
            let existing = truth.cycles_through(through).map(Vec::len).collect();
            for (goal, lengths) in questions(&existing, max_length) {
                let (lengths, mut best) = (lengths.at_least(graph.least_cycle_length()).at_most(size), None);
                if lengths.is_empty() {
                    continue;
                }
                let mut wanted =
                    Wanted::cycle(graph, CycleSpec { lengths, through }, goal, &mut best, &control);
                let (played, open) = (play(&mut wanted, meter), wanted.lengths());
                if let Some(cycle) = &best {
                    truth.assert_simple_path(cycle);
                    assert!(truth.arcs.contains(&(cycle[cycle.len() - 1], cycle[0])));
                    assert!(through.is_none_or(|vertex| cycle.contains(&vertex)));
                }
                judge(played, goal, &existing, [lengths, open], best.map(|cycle| cycle.len()));
            }
        }

        for [starts, ends] in [
            [None, None],
            [Some(&[0][..]), None],
            [Some(&[0]), Some(&[1])],
            [Some(&[0, 2]), Some(&[1, 2, 3])],
        ] {
            let spec = PathSpec { lengths: Lengths::between(1, size - 1), starts, ends };
            let (apex, mut best): (_, Found) = (Apex::of(graph, spec, meter).unwrap(), None);
            let allowed =
                truth.paths.iter().filter(|path| spec.may_start_at(path.0) && spec.may_end_at(path.1));
            let existing: BTreeSet<_> = allowed.map(|path| path.2 + apex.added_edges()).collect();
            if existing.last().is_some_and(|&longest| longest > max_length) {
                continue;
            }
            let mut wanted = Wanted::path(
                PathQuestion {
                    graph,
                    spec,
                    apex: &apex,
                    longest_within: Some(crate::auto::routes::paths::longest_within),
                },
                Goal::Longest,
                &mut best,
                &control,
            );
            let (played, open) = (play(&mut wanted, meter), wanted.lengths());
            if let Some(path) = best.clone().map(|cycle| apex.path_of(cycle)) {
                truth.assert_simple_path(&path);
                assert!(spec.may_start_at(path[0]) && spec.may_end_at(path[path.len() - 1]));
            }
            judge(played, Goal::Longest, &existing, [apex.spec.lengths, open], best.map(|cycle| cycle.len()));
        }
    }
    record
}

fn questions(existing: &BTreeSet<usize>, max_length: usize) -> Vec<(Goal, Lengths)> {
    let (least, greatest) = (existing.first().copied().unwrap_or(4), existing.last().copied().unwrap_or(4));
    let gap = (least..).find(|length| !existing.contains(length)).unwrap();
    let mut questions = Vec::new();
    for length in BTreeSet::from([least - 1, least, gap, gap + 1, greatest, greatest + 1]) {
        let ranges =
            [length, 2 * length + 1, usize::MAX].map(|max| (Goal::Any, Lengths::between(length, max)));
        questions.extend(ranges.into_iter().filter(|_| length <= max_length));
    }
    if greatest <= max_length {
        questions.extend([
            (Goal::Longest, Lengths::ANY),
            (Goal::Shortest, Lengths::EVEN),
            (Goal::Shortest, Lengths::ODD),
        ]);
    }
    questions
}
