//! Covers by cycles: as a bound, as a start, and to branch on.

use crate::auto::growth::{Help, grow};
use crate::auto::known::{ByPiece, Covered, Maximum, Roots};
use crate::auto::strategy::{Eagerness, Strategy, Turn, attempt};
use crate::engine::long::covers::{Branching, Patching, Verdict};
use crate::engine::long::local_search::Guide;
use crate::graph::sort_by_u64;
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

impl<K: Maximum> Strategy<K> for Covers {
    fn applies(&self, known: &K) -> bool {
        known.favors_gain() && self.pieces_done < known.core().pieces.len()
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Bounds);
        attempt(turn.budget, meter, |meter| {
            for piece in (0..known.core().pieces.len() - self.pieces_done).rev() {
                meter.tick(8)?;
                if known.is_open(piece) {
                    let covered = match &mut self.under_way {
                        Some(covered) => covered,
                        empty => empty.insert(Covered::of(known, piece, meter)?),
                    };
                    let least = known.least_gain_in(piece);
                    let is_optimal = covered.cover.reoptimize(least, meter);
                    known.lower_ceiling(piece, covered.cover.bound());
                    if !is_optimal? {
                        known.lower_ceiling(piece, least - 1);
                    } else if let Some(covered) = self.under_way.take() {
                        known.add_cover(piece, covered);
                    }
                }
                (self.under_way, self.pieces_done) = (None, self.pieces_done + 1);
            }
            Ok(())
        })?;
        known.close_ruled_out(meter)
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

impl<K: Maximum> Strategy<K> for AlongCover {
    fn applies(&self, known: &K) -> bool {
        // This search gains early or not at all, so it stops after two turns without a gain.
        !known.covers().is_empty() && !known.has_enough_gain() && self.eagerness.idle_turns < 2
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        let Some(&piece) = highest_pieces(known, meter)?.first() else { return Ok(()) };
        let guide = match self.guide.take() {
            Some((guided, guide)) if guided == piece => guide,
            _ => {
                let Covered { junctions, cover, .. } = &known.covers()[piece];
                let mut guide = Guide::new(known.core().pieces[piece].clone(), junctions.is_directed);
                for link in cover.rounded(meter)? {
                    meter.tick(8 * junctions.links[link as usize].length as usize)?;
                    junctions.edges_of(known.core(), link).for_each(|(from, to)| guide.add(from, to));
                }
                guide.patch(known.core().adjacency(), meter)?;
                self.cycle = None;
                guide
            }
        };
        let before = known.leading_gain();
        grow(known, piece, &mut self.cycle, Help::Guide(&guide), self.eagerness.widen(turn), meter)?;
        self.eagerness.record(known.leading_gain() > before);
        self.guide = Some((piece, guide));
        Ok(())
    }
}

/// Joins the cycles of each cover. For the length of an undirected cycle, rotations do that better.
pub(crate) struct PatchedCovers {
    eagerness: Eagerness,
    searches: ByPiece<Patching>,
}

impl PatchedCovers {
    pub(crate) fn new(eagerness: u64) -> Self {
        Self { eagerness: Eagerness::new(eagerness), searches: ByPiece::default() }
    }
}

/// Patching is for directed graphs and for weights. Rotations serve the other graphs.
pub(super) fn suits_patching(known: &dyn Maximum) -> bool {
    known.core().adjacency().is_directed() || known.gains().is_some()
}

/// The least loss that patching tolerates: one edge, or a small part of a typical gain.
pub(super) fn patching_unit(known: &dyn Maximum) -> i64 {
    known.gains().map_or(1, |gains| gains.typical / 16 + 1)
}

impl<K: Maximum> Strategy<K> for PatchedCovers {
    fn applies(&self, known: &K) -> bool {
        suits_patching(known) && !known.covers().is_empty() && !known.has_enough_gain()
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::LocalSearch);
        let (seed, unit) = (meter.control().seed(), patching_unit(known));
        let start = |piece, covered: &Covered| {
            Patching::new(covered.cover.clone(), unit, Random::new(seed, piece as u64))
        };
        let (before, turn) = (known.leading_gain(), self.eagerness.widen(turn));
        let useful =
            known.covers().pieces().map(|piece| Patching::most_useful_steps(&known.covers()[piece].cover));
        let turn = Turn { budget: turn.budget.min(useful.fold(0, u64::saturating_add)), ..turn };
        in_highest_pieces(&mut self.searches, start, known, turn, meter, |patching, known, piece, meter| {
            let leading = known.leading_gain().unwrap_or(0).max(0);
            let Some(links) = patching.advance(leading, meter)? else { return Ok(false) };
            known.offer(known.covers()[piece].junctions.cycle_of(known.core(), &links));
            meter.tick(4 * links.len()).map(|()| !known.has_enough_gain())
        })?;
        self.eagerness.record(known.leading_gain() > before);
        Ok(())
    }
}

/// Branch and bound in each piece that has a cover, which lowers its ceiling until a cycle meets it.
#[derive(Default)]
pub(crate) struct BranchingOnCovers(ByPiece<Branching>);

impl<K: Maximum> Strategy<K> for BranchingOnCovers {
    fn applies(&self, known: &K) -> bool {
        !known.covers().is_empty()
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Backtracking);
        let start = |_, covered: &Covered| Branching::new(covered.cover.clone());
        in_highest_pieces(&mut self.0, start, known, turn, meter, |branching, known, piece, meter| {
            let least =
                known.least_gain_in(piece).max(if known.spec().through.is_some() { i64::MIN } else { 1 });
            if known.gain_ceiling(piece) < least {
                return Ok(false);
            }
            let (junctions, lengths) = (&known.covers()[piece].junctions, known.lengths_in(piece));
            let length_of = |&link: &u32| junctions.links[link as usize].length as usize;
            match branching.advance(
                least,
                &|links| lengths.contains(links.iter().map(length_of).sum()),
                meter,
            )? {
                Verdict::Found(links) => known.offer(junctions.cycle_of(known.core(), &links)),
                Verdict::NoneAbove(bound) => known.lower_ceiling(piece, bound),
                Verdict::NoneWanted => known.lower_ceiling(piece, least - 1),
            }
            Ok(true)
        })
    }
}

/// The open pieces that have a cover, highest ceiling first, and at most `MAX_PIECES` of them.
pub(super) fn highest_pieces(known: &dyn Maximum, meter: &mut Meter) -> Step<Vec<usize>> {
    meter.tick(8 * known.covers().pieces().count())?;
    let mut pieces = Vec::from_iter(known.covers().pieces().filter(|&piece| known.is_open(piece)));
    sort_by_u64(&mut pieces, |&piece| known.gain_ceiling(piece).abs_diff(i64::MAX));
    pieces.truncate(MAX_PIECES);
    Ok(pieces)
}

/// Calls `advance` repeatedly in each of `highest_pieces`, for its share of the turn or until it returns false.
fn in_highest_pieces<S>(
    searches: &mut ByPiece<S>,
    start: impl Fn(usize, &Covered) -> S,
    known: &mut dyn Maximum,
    turn: Turn,
    meter: &mut Meter,
    advance: impl Fn(&mut S, &mut dyn Maximum, usize, &mut Meter) -> Step<bool>,
) -> Step<()> {
    let pieces = highest_pieces(known, meter)?;
    searches.retain(&|piece| known.covers().has(piece));
    for &piece in &pieces {
        if known.is_complete() {
            break;
        }
        let search =
            searches.slot(piece).get_or_insert_with(|| Box::new(start(piece, &known.covers()[piece])));
        meter.within(turn.budget / pieces.len() as u64, |meter| {
            while known.is_open(piece) && advance(search, known, piece, meter)? {}
            Ok(())
        })?;
    }
    if known.is_complete() { Ok(()) } else { known.close_ruled_out(meter) }
}
