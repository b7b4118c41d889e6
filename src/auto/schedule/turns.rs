//! Which strategy gets how many steps, and when. The numbers come from the benchmarks.

use crate::auto::known::{Ends, Maximum, Roots, Spectrum, Tally, Wanted, Weighed};
use crate::auto::root_search::RootMethod;
use crate::auto::routes::paths::longest_within;
use crate::auto::strategies::*;
use crate::auto::strategy::{Knowledge, Rounds, Row, Turn, attempt, play_round, play_rounds};
use crate::engine::fixed_length::quick_look::{self, LOOK_STEPS};
use crate::engine::long::small_sides::without_small_sides;
use crate::engine::tiny;
use crate::engine::walker::SHARES;
use crate::graph::Adjacency;
use crate::query::Goal;
use crate::search::{Meter, Method, Step};
use crate::structure::core::Core;

/// About what preparation costs on a graph whose sets of vertices are one word.
const TINY_STEPS: u64 = 1 << 15;

/// The budgets of forced edges. Their first turn on a graph of one word is longer, since it mostly ends before tables could.
const FORCED: u64 = 8;

/// Up to this length, half-paths settle a root sooner than twins and upper bounds are worked out.
const SHORT: usize = 6;

/// Beyond this length, growing a cycle comes before the exact methods, and those that store paths get less time.
const LONG: usize = 32;

/// The budgets of the local search and of patching, while they gain on a long cycle.
const EAGER: u64 = 32;

/// The budgets of the tables where the lengths are long, and of a path's pieces.
const TABLES: u64 = 32;
const PIECES: u64 = 16;

/// The budgets of the bounds by covers, which are worked out once. They are not if the ceilings are `FAR` times the
/// least wanted length.
const COVERS: u64 = 32;
const FAR: usize = 16;

/// The budgets of branching on covers, where the ceilings are so few edges above the least wanted length that it
/// may end.
const BRANCHING: u64 = 16;
const NARROW_GAP: usize = 32;

/// The budgets of clause learning, where the local search has come near a Hamiltonian cycle.
const SPANNING: u64 = 128;

/// Beyond so many vertices, a graph gets so many steps for each arc to shrink at cuts of one and two vertices. The unit tests
/// shrink every graph, so that this meets the oracle.
const LARGE: usize = if cfg!(test) { 0 } else { tiny::MAX_VERTICES };
const SHRINKING: u64 = 1024;

/// The budgets of the walk, beside the methods for long cycles by weight.
const WALK: u64 = 8;

/// The budgets, and the most steps, that a count gets before it turns to the short lengths first.
const AT_ONCE: u64 = 256;
const MAX_AT_ONCE: u64 = 1 << 25;

/// The budgets of counting in words, whose steps are cheap.
const IN_WORDS: u64 = 256;

/// The budgets of merged states, whose steps are on rows of bits and cheap.
const MERGING: u64 = 256;

/// The budgets of a method that keeps settling roots. The greater, the less the others hold it up.
const LEAD: u64 = 64;

/// The budgets of Gabow and Nie's linear search where the length is within its reach, and then of the lead too.
const LINEAR: u64 = 16;

/// The budgets of Monien's trees for one root where they are likely to win, so that they seldom start over.
const FAVORED: u64 = 64;

/// From this round on, a budget dwarfs the set-up that each share of a root repeats.
const FIRST_SHARED_ROUND: u64 = 4;

/// For a strategy that is polynomial and takes no budget.
const ALWAYS: u64 = 1;

/// Works until `wanted` has its answer, or it is proved that nothing more can be found.
pub(crate) fn find(wanted: &mut Wanted, meter: &mut Meter) -> Step<()> {
    find_by(wanted, meter, |rounds, meter| rounds.play_up_to(u64::MAX, meter))
}

/// As `find`, but if it comes to rounds, they are left to `play`.
#[rustfmt::skip]
pub(crate) fn find_by<'a>(
    wanted: &mut Wanted<'a>,
    meter: &mut Meter,
    play: impl FnOnce(&mut Rounds<Roots<'_, 'a>>, &mut Meter) -> Step<()>,
) -> Step<()> {
    wanted.rule_out_above(wanted.graph.vertex_count());
    let unprepared: &mut [Row<Wanted>] = &mut [
        ("forced-edges-first",     &mut ForcedEdges,                    |w, _| only_if(is_spanning(w), steps_for_forced_edges(w))),
        ("tiny",                   &mut Tiny,                           |w, _| steps_for_tiny(w)),
        ("back-edge",              &mut BackEdge,                       |w, _| only_if(!is_one_word(w), quick_look::steps_for_length(w.graph, w.lengths().min))),
        ("steered",                &mut Steered,                        |w, _| only_if(!is_one_word(w), LOOK_STEPS + w.graph.arc_count() as u64 / 4)),
        ("girth-bound",            &mut Girth,                          |_, _| ALWAYS),
    ];
    play_round(unprepared, wanted, Turn { round: 0, budget: 0 }, meter)?;
    if wanted.is_complete() {
        return Ok(());
    }

    meter.control().note_method(Method::Bounds);
    let drops_twins = wanted.lengths().max > SHORT;
    let (shrunk, whole) = (shrunk_at_small_cuts(wanted, meter)?, wanted.graph);
    let roots = &mut Roots::of(wanted, shrunk.as_ref().unwrap_or(whole), drops_twins, meter)?;
    let budget = first_budget(&roots.core);
    let once: &mut [Row<Roots>] = &mut [
        ("separators",             &mut Separators,                     |r, _| only_if(!is_short(r), ALWAYS)),
        ("chain-of-blocks",        &mut ChainOfBlocks,                  |r, _| only_if(!is_short(r), ALWAYS)),
        ("closed-walks",           &mut ClosedWalks,                    |r, _| only_if(suits_matrices(r), ALWAYS)),
    ];
    play_round(once, roots, Turn { round: 0, budget }, meter)?;

    let eagerness = if is_long(roots) { EAGER } else { 1 };
    let lead = if is_within_linear_reach(roots) { LINEAR } else { LEAD };
    let in_turns: &mut [Row<Roots>] = &mut [
        ("forced-edges",           &mut ForcedEdges,                    |r, t| if t.round == 0 && is_one_word(r.wanted) { 4 * FORCED * t.budget } else { FORCED * t.budget }),
        ("local-search-on-links",  &mut LocalSearchOnLinks::default(),  |r, t| only_if(is_long(r), 8 * t.budget)),
        ("local-search",           &mut LocalSearch::new(eagerness),    |r, t| only_if(!is_short(r), t.budget)),
        ("matching",               &mut Matching::default(),            |r, t| only_if(!is_short(r), 8 * t.budget)),
        ("longest-by-pieces",      &mut LongestByPieces::default(),     |_, t| PIECES * t.budget),
        ("tables",                 &mut Tables::default(),              |r, t| if is_long(r) { TABLES * t.budget } else { only_if(t.round > 0, 2 * t.budget) }),
        ("covers",                 &mut Covers::default(),              for_covers),
        ("chain-of-covers",        &mut ChainOfCovers::default(),       for_covers),
        ("bottlenecks",            &mut Bottlenecks::new(longest_within),for_covers),
        ("subtours",               &mut Subtours::new(EAGER),           |r, t| only_if(t.round > u64::from(is_small(r)) && !is_nearly_spanned(r), 2 * t.budget)),
        ("patched-covers",         &mut PatchedCovers::new(EAGER),      |r, t| if t.round > 1 && !is_small(r) && !is_nearly_spanned(r) { t.budget / 8 } else { t.budget }),
        ("along-cover",            &mut AlongCover::new(EAGER / 2),     |_, t| t.budget),
        ("spanning",               &mut Spanning::default(),            for_spanning),
        ("branching-on-covers",    &mut BranchingOnCovers::default(),   |r, t| if has_narrow_gap(r) { BRANCHING * t.budget } else { 2 * t.budget }),
        ("bounded-subtrees",       &mut BoundedSubtrees::default(),     |r, t| if is_within_linear_reach(r) { LINEAR * t.budget } else { t.budget / 8 }),
        ("rerouted",               &mut Rerouted,                       |r, t| if is_within_linear_reach(r) { 4 * t.budget } else { t.budget / 8 }),
        ("closed-by-bfs",          &mut ClosedByBfs,                    |r, t| if is_guaranteed(r) { t.budget } else { t.budget / 8 }),
        ("even-length",            &mut EvenLength,                     |r, t| only_if(t.round > 0, for_stored_paths(r, t.budget))),
        ("backtracking-in-shares", &mut BacktrackingInShares::default(),|r, t| only_if(is_shared(r, t), t.budget / 16)),
        ("from-roots",             &mut FromRoots { lineup, lead },     |_, t| t.budget),
    ];
    if !is_long(roots) {
        // The last two rows go first.
        in_turns.rotate_right(2);
    }
    play(&mut Rounds::new(in_turns, roots, budget), meter)
}

/// For the longest cycle of a large undirected graph, unless that takes too long.
fn shrunk_at_small_cuts(wanted: &Wanted, meter: &mut Meter) -> Step<Option<Adjacency>> {
    let Wanted { graph, spec, goal, is_open_ended, path, control, .. } = *wanted;
    let suits = goal == Goal::Longest && is_open_ended && path.is_none() && !graph.is_directed();
    if !(suits && graph.vertex_count() > LARGE && control.is_on("small-sides")) {
        return Ok(None);
    }
    attempt(SHRINKING * graph.arc_count() as u64 + LOOK_STEPS, meter, |meter| {
        without_small_sides(graph, spec, longest_within, meter)
    })
}

#[rustfmt::skip]
fn lineup(roots: &Roots, turn: Turn) -> Lineup {
    // Hubs multiply paths, but not Monien's trees.
    let favors_monien = roots.has_hubs && (SHORT + 1..=LONG).contains(&roots.sufficient(roots.wanted.lengths()).max);
    let stored = for_stored_paths(roots, turn.budget);
    let half_paths   = (RootMethod::HalfPaths,    stored);
    let backtracking = (RootMethod::Backtracking, turn.budget);
    let monien       = (RootMethod::Monien,       if favors_monien { FAVORED * turn.budget } else { stored });
    let mut lineup =
        if is_shared(roots, turn) { vec![monien, half_paths] }
        else if favors_monien     { vec![monien, backtracking, half_paths] }
        else if is_long(roots)    { vec![backtracking, monien, half_paths] }
        else                      { vec![half_paths, backtracking, monien] };
    if roots.links.is_some() {
        lineup.insert(usize::from(favors_monien), (RootMethod::Links, turn.budget));
    }
    lineup.retain(|(method, _)| roots.wanted.control.is_on(method.name()));
    lineup
}

/// Works until no cycle can be lighter than the best.
#[rustfmt::skip]
pub(crate) fn find_lightest(weighed: &mut Weighed, meter: &mut Meter) -> Step<()> {
    let budget = first_budget(weighed.core());
    let in_turns: &mut [Row<Weighed>] = &mut [
        ("walk-for-gain",          &mut WalkByWeight::default(),        |_, t| WALK * t.budget),
        ("tables",                 &mut Tables::default(),              |_, t| TABLES * t.budget),
        ("covers",                 &mut Covers::default(),              |_, t| COVERS * t.budget),
        ("patched-covers",         &mut PatchedCovers::new(EAGER),      |_, t| 8 * t.budget),
        ("along-cover",            &mut AlongCover::new(EAGER / 2),     |_, t| t.budget),
        ("local-search",           &mut LocalSearch::new(EAGER),        |_, t| 2 * t.budget),
        ("subtours",               &mut Subtours::new(EAGER),           |_, t| only_if(t.round > 0, 2 * t.budget)),
        ("branching-on-covers",    &mut BranchingOnCovers::default(),   |_, t| BRANCHING * t.budget),
    ];
    play_rounds(in_turns, weighed, budget, meter)
}

/// Works until every cycle is counted.
#[rustfmt::skip]
pub(crate) fn count(tally: &mut Tally, meter: &mut Meter) -> Step<()> {
    let budget = first_budget(&tally.core);
    let in_turns: &mut [Row<Tally>] = &mut [
        ("merging-at-once",        &mut Merging::default(),             |_, t| only_if(t.round == 0, t.budget)),
        ("all-lengths-at-once",    &mut AllLengthsAtOnce,               |c, t| only_if(t.round == 0 && !c.may_count_in_words, (AT_ONCE * t.budget).min(MAX_AT_ONCE))),
        ("short-lengths-first",    &mut ShortLengthsFirst::default(),   for_short_lengths_first),
        ("count-by-tables",        &mut Tables::default(),              |c, t| if c.lengths.max > LONG / 2 { TABLES * t.budget } else { t.budget }),
        ("pieces-in-words",        &mut InWords,                        |_, t| IN_WORDS * t.budget),
        ("merging",                &mut Merging::default(),             |_, t| MERGING * t.budget),
    ];
    play_rounds(in_turns, tally, budget, meter)
}

/// Works until every length is found or ruled out.
#[rustfmt::skip]
pub(crate) fn list_lengths(spectrum: &mut Spectrum, mut each_range: EachRange, meter: &mut Meter) -> Step<()> {
    let budget = first_budget(&spectrum.core);
    let in_turns: &mut [Row<Spectrum>] = &mut [
        ("each-range",             &mut each_range,                     |_, t| 4 * t.budget),
        ("lengths-by-tables",      &mut Tables::default(),              |_, t| TABLES * t.budget),
    ];
    play_rounds(in_turns, spectrum, budget, meter)
}

/// Works until every end is settled.
#[rustfmt::skip]
pub(crate) fn find_every_end(ends: &mut Ends, mut each_end: EachEnd, meter: &mut Meter) -> Step<()> {
    let budget = LOOK_STEPS + 4 * (ends.graph.arc_count() + ends.graph.vertex_count()) as u64;
    let in_turns: &mut [Row<Ends>] = &mut [
        ("all-paths",              &mut AllPaths,                       |_, t| t.budget),
        ("monien-to-each-end",     &mut MonienToEachEnd::default(),     |_, t| 4 * t.budget),
        ("each-end",               &mut each_end,                       |_, t| t.budget),
    ];
    play_rounds(in_turns, ends, budget, meter)
}

/// Enough to look at the whole graph twice.
fn first_budget(core: &Core) -> u64 {
    2 * core.adjacency().arc_count() as u64 + (1 << 12)
}

fn only_if(condition: bool, budget: u64) -> u64 {
    if condition { budget } else { 0 }
}

/// Enough for some dozen runs that fail early.
fn steps_for_forced_edges(wanted: &Wanted) -> u64 {
    let size = wanted.graph.vertex_count() as u64;
    size * (128 + size / 2) + 4 * wanted.graph.arc_count() as u64
}

fn is_spanning(wanted: &Wanted) -> bool {
    ForcedEdges::suits(wanted.graph.vertex_count(), wanted.goal, wanted.lengths())
}

fn is_one_word(wanted: &Wanted) -> bool {
    wanted.graph.vertex_count() <= u64::BITS as usize
}

/// Less where forced edges have just failed, and where the other quick looks are still to come.
fn steps_for_tiny(wanted: &Wanted) -> u64 {
    match is_one_word(wanted) {
        true if is_spanning(wanted) => TINY_STEPS / 8,
        true => TINY_STEPS,
        false => {
            only_if(wanted.lengths().max <= LONG / 2 && tiny::loads_quickly(wanted.graph), TINY_STEPS / 4)
        }
    }
}

fn for_stored_paths(roots: &Roots, budget: u64) -> u64 {
    if roots.wanted.lengths().min > LONG { budget / 8 } else { budget }
}

/// Beside counting in words, it is only there for a count that is cut short.
fn for_short_lengths_first(tally: &Tally, turn: Turn) -> u64 {
    match tally.has_alternative() {
        true if tally.may_count_in_words => 4 * turn.budget,
        true => TABLES * turn.budget,
        false => u64::MAX,
    }
}

fn is_small(roots: &Roots) -> bool {
    roots.core.adjacency().vertex_count() <= tiny::MAX_VERTICES
}

fn is_short(roots: &Roots) -> bool {
    roots.wanted.lengths().max <= SHORT
}

pub(crate) fn is_long(roots: &Roots) -> bool {
    roots.wanted.goal == Goal::Longest || roots.wanted.goal == Goal::Any && roots.wanted.lengths().max > LONG
}

/// The first round finds most cycles that are easy to find.
fn for_covers(roots: &Roots, turn: Turn) -> u64 {
    let least = roots.wanted.lengths().min;
    let is_near_top = roots.wanted.goal == Goal::Longest
        || roots.ceilings.iter().any(|&ceiling| (least..=FAR * least).contains(&ceiling));
    only_if(turn.round > 0 && is_long(roots) && is_near_top, COVERS * turn.budget)
}

/// Whether the longest cycle so far has nearly all of a piece, and nothing shows that a cycle cannot have the rest.
fn is_nearly_spanned(roots: &Roots) -> bool {
    roots.longest.as_ref().is_some_and(|cycle| {
        let piece = roots.core.piece_of(cycle[0]);
        let size = roots.core.pieces[piece].len();
        roots.ceiling_of(piece) + NARROW_GAP / 4 >= size && cycle.len() + size / 16 + NARROW_GAP / 4 >= size
    })
}

/// The first rounds find most cycles that are easy to find.
fn for_spanning(roots: &Roots, turn: Turn) -> u64 {
    let share = if is_nearly_spanned(roots) { SPANNING } else { SPANNING / 8 };
    only_if(turn.round > 1 && is_long(roots), share * turn.budget)
}

fn has_narrow_gap(roots: &Roots) -> bool {
    roots.covers.pieces().all(|piece| roots.ceiling_of(piece) < roots.wanted.lengths().min + NARROW_GAP)
}

fn is_within_linear_reach(roots: &Roots) -> bool {
    roots.wanted.is_open_ended && roots.wanted.lengths().min <= LONG / 2
}

/// Whether the least length is within log n / log log n, which Corollary 3.1 promises in polynomial time.
fn is_guaranteed(roots: &Roots) -> bool {
    let log_n = (roots.core.adjacency().vertex_count().max(16) as f64).log2();
    roots.wanted.lengths().min <= (log_n / log_n.log2()).ceil() as usize + 1
}

fn is_shared(roots: &Roots, turn: Turn) -> bool {
    turn.round >= FIRST_SHARED_ROUND && roots.open.len() <= SHARES
}

fn suits_matrices(roots: &Roots) -> bool {
    let size = roots.core.adjacency().vertex_count();
    size <= 1 << 13 && roots.core.adjacency().arc_count() >= 16 * size && roots.open.len() >= 64
}
