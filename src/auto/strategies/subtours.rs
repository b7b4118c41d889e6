//! The bound by subtour rows, and a search among the links that its fractional solution favours.

use super::covers::{highest_pieces, patching_unit, suits_patching};
use crate::auto::growth::{Help, grow};
use crate::auto::known::{ByPiece, Maximum};
use crate::auto::strategy::{Eagerness, Strategy, Turn, attempt};
use crate::engine::long::covers::Patching;
use crate::engine::long::local_search::Team;
use crate::search::random::Random;
use crate::search::{Halt, Meter, Method, Step, parallel};
use crate::structure::bounds::{Cover, Relaxation};

/// A turn is cut into so many slices, after each of which the search takes up the links that are favoured by then.
const SLICES: u64 = 2;

/// A link is favoured if its promise exceeds one of these, which take turns.
const LEAST_PROMISES: [f32; 3] = [0.1, 0.02, 0.25];

pub(crate) struct Subtours {
    eagerness: Eagerness,
    /// `None` once the memory has run out.
    relaxations: ByPiece<Option<Relaxation>>,
    team: Team,
    slices_done: usize,
}

impl Subtours {
    pub(crate) fn new(eagerness: u64) -> Self {
        Self {
            eagerness: Eagerness::new(eagerness),
            relaxations: ByPiece::default(),
            team: Team::default(),
            slices_done: 0,
        }
    }

    /// The bound is lowered on one thread, while a cover of the favoured links is patched on another. Then the local search goes
    /// on with the leading cycle.
    fn take_slice(
        &mut self,
        known: &mut dyn Maximum,
        piece: usize,
        turn: Turn,
        meter: &mut Meter,
    ) -> Step<()> {
        let (junctions, least, spec) =
            (&known.covers()[piece].junctions, known.least_gain_in(piece), known.spec());
        let relaxation = match self.relaxations.slot(piece).take().map(|own| *own) {
            Some(relaxation) => relaxation,
            None => {
                attempt(u64::MAX, meter, |meter| Relaxation::new(junctions, spec.through.is_some(), meter))?
            }
        };
        let Some(relaxation) = &mut **self.relaxations.slot(piece).insert(Box::new(relaxation)) else {
            return Ok(());
        };
        self.slices_done += 1;
        let least_promise = LEAST_PROMISES[self.slices_done % LEAST_PROMISES.len()];
        let favored_by = |relaxation: &Relaxation| {
            junctions.most_promising(&|link| relaxation.promise(link), least_promise)
        };
        meter.tick(16 * junctions.links.len())?;
        let may_patch = suits_patching(known)
            && relaxation.bound() < i64::MAX
            && meter.control().is_on("patched-favorites");
        let favored = may_patch.then(|| favored_by(relaxation));
        let (unit, random) = (patching_unit(known), self.slices_done as u64);

        meter.control().note_method(Method::Bounds);
        let (mut leading, mut patched) = (known.leading_gain().unwrap_or(0).max(0), None);
        let end = parallel::both(
            meter,
            &mut |meter| {
                let end = meter.spent().saturating_add(turn.budget);
                while meter.spent() < end && !relaxation.is_final() && relaxation.bound() >= least {
                    relaxation.improve(junctions, least, meter)?;
                }
                Ok(())
            },
            &mut |meter| {
                let Some(favored) = &favored else { return Ok(()) };
                attempt(turn.budget, meter, |meter| {
                    let _lease = meter.lease(Cover::bytes_for(favored))?;
                    let mut patching = Patching::new(
                        Cover::new(favored, spec, meter)?,
                        unit,
                        Random::new(meter.control().seed(), random),
                    );
                    while let Some(links) = patching.advance(leading, meter)? {
                        leading = links.iter().map(|&link| favored.links[link as usize].gain).sum();
                        patched = Some(links);
                    }
                    Ok(())
                })
                .map(drop)
            },
        );
        let (bound, arcs) =
            (relaxation.bound().max(least - 1), favored_by(relaxation).adjacency(known.core()));
        known.lower_ceiling(piece, bound);
        if let Some((favored, links)) = favored.zip(patched) {
            known.offer(favored.cycle_of(known.core(), &links));
        }
        match end {
            Err(Halt::OutOfMemory) => *self.relaxations.slot(piece) = Some(Box::new(None)),
            end => end?,
        }
        let mut cycle = known.leader().clone().filter(|cycle| known.core().piece_of(cycle[0]) == piece);
        if cycle.is_some()
            && known.is_open(piece)
            && !known.has_enough_gain()
            && meter.control().is_on("local-search-on-favorites")
        {
            grow(known, piece, &mut cycle, Help::Team(&mut self.team, Some(&arcs)), turn, meter)?;
        }
        Ok(())
    }
}

impl<K: Maximum> Strategy<K> for Subtours {
    fn applies(&self, known: &K) -> bool {
        !known.covers().is_empty()
    }

    fn advance(&mut self, known: &mut K, turn: Turn, meter: &mut Meter) -> Step<()> {
        self.relaxations.retain(&|piece| known.covers().has(piece));
        let (pieces, turn) = (highest_pieces(known, meter)?, self.eagerness.widen(turn));
        let state = |known: &K| {
            (known.leading_gain(), Vec::from_iter(pieces.iter().map(|&piece| known.gain_ceiling(piece))))
        };
        let (before, slice) =
            (state(known), Turn { budget: turn.budget / SLICES / pieces.len().max(1) as u64, ..turn });
        for &piece in pieces.iter().cycle().take(SLICES as usize * pieces.len()) {
            if known.is_open(piece) && !known.is_complete() {
                self.take_slice(known, piece, slice, meter)?;
            }
        }
        // The bound starts above that of the cover, so at first it lowers nothing.
        let is_under_way = self
            .relaxations
            .pieces()
            .flat_map(|piece| &self.relaxations[piece])
            .any(|relaxation| !relaxation.is_final());
        self.eagerness.record(is_under_way || state(known) != before);
        if known.is_complete() { Ok(()) } else { known.close_ruled_out(meter) }
    }
}
