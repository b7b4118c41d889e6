//! Covers by cycles: as a bound, as a start, and to branch on.

use std::collections::BTreeMap;

use crate::auto::growth::{Help, grow};
use crate::auto::known::{Covered, Roots};
use crate::auto::strategy::{Eagerness, Knowledge, Strategy, Turn, attempt};
use crate::engine::long::covers::{Branching, Patching, Verdict};
use crate::engine::long::local_search::Guide;
use crate::graph::sort_by_number;
use crate::query::Goal;
use crate::query::findings::Found;
use crate::search::random::Random;
use crate::search::{Meter, Method, Step};
use crate::structure::bounds;

/// A turn is shared among so many pieces, those with the highest ceilings.
const MAX_PIECES: usize = 8;

/// Finds a best cover of each open piece, the largest first.
#[derive(Default)]
pub(crate) struct Covers {
    pieces_done: usize,
    under_way: Option<Covered>,
}

impl<'a> Strategy<Roots<'_, 'a>> for Covers {
    fn applies(&self, roots: &Roots) -> bool {
        roots.wanted.goal != Goal::Shortest && self.pieces_done < roots.core.pieces.len()
    }

    fn advance(&mut self, roots: &mut Roots<'_, 'a>, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Bounds);
        attempt(turn.budget, meter, |meter| {
            for piece in (0..roots.core.pieces.len() - self.pieces_done).rev() {
                meter.tick(8)?;
                let lengths = roots.lengths_in(piece);
                if !lengths.is_empty() {
                    let covered = match &mut self.under_way {
                        Some(covered) => covered,
                        empty => empty.insert(Covered::of(roots.wanted, &roots.core, piece, meter)?),
                    };
                    let is_optimal = covered.cover.reoptimize(lengths.min, meter);
                    roots.ceilings[piece] = roots.ceilings[piece].min(covered.cover.bound());
                    if is_optimal? {
                        roots.covers.extend(self.under_way.take().map(|covered| (piece, covered)));
                    } else {
                        roots.ceilings[piece] = roots.ceilings[piece].min(lengths.min - 1);
                    }
                }
                (self.under_way, self.pieces_done) = (None, self.pieces_done + 1);
            }
            Ok(())
        })?;
        roots.close_ruled_out(meter)
    }
}

/// A path has a bound of its own, from the covers of the pieces that it passes through.
#[derive(Default)]
pub(crate) struct ChainOfCovers {
    is_done: bool,
}

impl Strategy<Roots<'_, '_>> for ChainOfCovers {
    fn applies(&self, roots: &Roots) -> bool {
        !self.is_done && roots.wanted.path.is_some()
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Bounds);
        let Some(path) = roots.wanted.path else { return Ok(()) };
        let bound = |meter: &mut Meter| bounds::by_covered_chain(path.graph, path.spec, meter);
        let Some(vertices) = attempt(turn.budget, meter, bound)? else { return Ok(()) };
        self.is_done = true;
        roots.lower_ceilings(vec![vertices + path.apex.added_edges() - 1; roots.ceilings.len()], meter)
    }
}

/// Grows a cycle of its own along the cover with the highest ceiling.
pub(crate) struct AlongCover {
    eagerness: Eagerness,
    /// The index of a piece, and the guide made from its cover.
    guide: Option<(usize, Guide)>,
    cycle: Found,
}

impl AlongCover {
    pub(crate) fn new(eagerness: u64) -> Self {
        Self { eagerness: Eagerness::new(eagerness), guide: None, cycle: None }
    }
}

impl Strategy<Roots<'_, '_>> for AlongCover {
    fn applies(&self, roots: &Roots) -> bool {
        // This search gains early or not at all, so it stops after two turns without a gain.
        !roots.covers.is_empty() && !roots.has_long_enough() && self.eagerness.idle_turns < 2
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let Some(&piece) = highest_pieces(roots, meter)?.first() else { return Ok(()) };
        let guide = match self.guide.take() {
            Some((guided, guide)) if guided == piece => guide,
            _ => {
                let Covered { junctions, cover, .. } = &roots.covers[&piece];
                let mut guide = Guide::new(roots.core.pieces[piece].clone(), junctions.is_directed);
                for link in cover.rounded(meter)? {
                    meter.tick(8 * junctions.links[link as usize].length as usize)?;
                    junctions.edges_of(&roots.core, link).for_each(|(from, to)| guide.add(from, to));
                }
                guide.patch(roots.core.adjacency(), meter)?;
                self.cycle = None;
                guide
            }
        };
        let before = roots.longest_length();
        grow(roots, piece, &mut self.cycle, Help::Guide(&guide), self.eagerness.widen(turn), meter)?;
        self.eagerness.record(roots.longest_length() > before);
        self.guide = Some((piece, guide));
        Ok(())
    }
}

/// Joins the cycles of each cover of a digraph.
pub(crate) struct PatchedCovers {
    eagerness: Eagerness,
    searches: BTreeMap<usize, Patching>,
}

impl PatchedCovers {
    pub(crate) fn new(eagerness: u64) -> Self {
        Self { eagerness: Eagerness::new(eagerness), searches: BTreeMap::new() }
    }
}

impl Strategy<Roots<'_, '_>> for PatchedCovers {
    fn applies(&self, roots: &Roots) -> bool {
        roots.core.adjacency().is_directed() && !roots.covers.is_empty() && !roots.has_long_enough()
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::LocalSearch);
        let seed = meter.control().seed();
        let start =
            |piece, covered: &Covered| Patching::new(covered.cover.clone(), Random::new(seed, piece as u64));
        let (before, turn) = (roots.longest_length(), self.eagerness.widen(turn));
        let useful = roots.covers.values().map(|covered| Patching::most_useful_steps(&covered.cover));
        let turn = Turn { budget: turn.budget.min(useful.fold(0, u64::saturating_add)), ..turn };
        in_highest_pieces(&mut self.searches, start, roots, turn, meter, |patching, roots, piece, meter| {
            let known = roots.longest_length();
            let Some(links) = patching.advance(known, meter)? else { return Ok(false) };
            roots.offer(roots.covers[&piece].junctions.cycle_of(&roots.core, &links));
            meter.tick(4 * known).map(|()| !roots.has_long_enough())
        })?;
        self.eagerness.record(roots.longest_length() > before);
        Ok(())
    }
}

/// Branch and bound in each piece that has a cover, which lowers its ceiling until a cycle meets it.
#[derive(Default)]
pub(crate) struct BranchingOnCovers(BTreeMap<usize, Branching>);

impl Strategy<Roots<'_, '_>> for BranchingOnCovers {
    fn applies(&self, roots: &Roots) -> bool {
        !roots.covers.is_empty()
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Backtracking);
        let start = |_, covered: &Covered| Branching::new(covered.cover.clone());
        in_highest_pieces(&mut self.0, start, roots, turn, meter, |branching, roots, piece, meter| {
            match branching.advance(roots.lengths_in(piece), meter)? {
                Verdict::Found(links) => {
                    roots.offer(roots.covers[&piece].junctions.cycle_of(&roots.core, &links))
                }
                Verdict::NoneLongerThan(bound) => roots.ceilings[piece] = roots.ceilings[piece].min(bound),
                Verdict::NoneWanted => roots.ceilings[piece] = 0,
            }
            Ok(true)
        })
    }
}

/// The open pieces that have a cover, highest ceiling first, and at most `MAX_PIECES` of them.
fn highest_pieces(roots: &Roots, meter: &mut Meter) -> Step<Vec<usize>> {
    meter.tick(8 * roots.covers.len())?;
    let mut pieces =
        Vec::from_iter(roots.covers.keys().copied().filter(|&piece| !roots.lengths_in(piece).is_empty()));
    sort_by_number(&mut pieces, |&piece| usize::MAX - roots.ceiling_of(piece));
    pieces.truncate(MAX_PIECES);
    Ok(pieces)
}

/// Calls `advance` repeatedly in each of `highest_pieces`, for its share of the turn or until it returns false.
fn in_highest_pieces<S>(
    searches: &mut BTreeMap<usize, S>,
    start: impl Fn(usize, &Covered) -> S,
    roots: &mut Roots,
    turn: Turn,
    meter: &mut Meter,
    advance: impl Fn(&mut S, &mut Roots, usize, &mut Meter) -> Step<bool>,
) -> Step<()> {
    let pieces = highest_pieces(roots, meter)?;
    searches.retain(|piece, _| roots.covers.contains_key(piece));
    for &piece in &pieces {
        if roots.is_complete() {
            break;
        }
        let search = searches.entry(piece).or_insert_with(|| start(piece, &roots.covers[&piece]));
        meter.within(turn.budget / pieces.len() as u64, |meter| {
            while !roots.lengths_in(piece).is_empty() && advance(search, roots, piece, meter)? {}
            Ok(())
        })?;
    }
    if roots.is_complete() { Ok(()) } else { roots.close_ruled_out(meter) }
}
