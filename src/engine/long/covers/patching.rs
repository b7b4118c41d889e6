//! Joins the cycles of a digraph's cover, after Karp.
//!
//! Forbidding a link of a lesser cycle and mending the cover exchanges arcs along a cheapest alternating cycle, which
//! often joins that cycle to another. The exchange is undone if it leaves more cycles, or loses more length than is
//! tolerated. The tolerance rises while nothing is joined. When one cycle is left, or the cover has become too short,
//! some forbidden links are allowed again. An exchange costs at most one pass over the links.

use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::structure::bounds::{Cover, CoverCycles, Part, Rule};

/// The tolerance doubles after so many failures for each cycle.
const PATIENCE: usize = 4;

/// After so many doublings any exchange is kept, to get out of a dead end. After the second number, it relents.
const DESPERATE: usize = 7;
const HOPELESS: usize = 16;

pub(crate) struct Patching {
    cover: Cover,
    forbidden: Vec<u32>,
    /// The cover's, unless it is being mended.
    rings: Option<CoverCycles>,
    /// The exchanges that have joined nothing, less some for each that has.
    failures: usize,
    random: Random,
}

impl Patching {
    pub(crate) fn new(cover: Cover, random: Random) -> Self {
        Self { cover, forbidden: Vec::new(), rings: None, failures: 0, random }
    }

    /// By then a small cover has been tried many times over.
    pub(crate) fn most_useful_steps(cover: &Cover) -> u64 {
        (cover.size() as u64).pow(2).saturating_mul(32)
    }

    /// Goes on until the cover has a cycle longer than `known`, and gives its links. `None` if there is no such cycle.
    /// It goes on after a halt.
    pub(crate) fn advance(&mut self, known: usize, meter: &mut Meter) -> Step<Option<Vec<u32>>> {
        loop {
            let rings = match self.rings.take() {
                Some(rings) => rings,
                None if self.cover.mend(0, meter)? => self.cover.rings(meter)?,
                None => return Ok(None),
            };
            let main = rings.main().map(|main| (main, rings.rings[main]));
            if let Some((_, ring)) = main.filter(|(_, ring)| ring.length > known) {
                let links = rings.links_of(&ring).to_vec();
                self.rings = Some(rings);
                return Ok(Some(links));
            }
            let length = self.cover.bound();
            match main {
                Some((main, _)) if length > known && self.doublings(&rings) < HOPELESS => {
                    self.exchange(rings, main, length, meter)?;
                }
                _ if self.forbidden.is_empty() && length <= known => return Ok(None),
                _ => self.relent(),
            }
        }
    }

    fn doublings(&self, rings: &CoverCycles) -> usize {
        self.failures / (PATIENCE * rings.rings.len())
    }

    fn exchange(&mut self, rings: CoverCycles, main: usize, length: usize, meter: &mut Meter) -> Step<()> {
        let count = rings.rings.len();
        let ring = rings.rings[(main + 1 + self.random.below(count - 1)) % count];
        let link = rings.links_of(&ring)[self.random.below(rings.links_of(&ring).len())];
        let doublings = self.doublings(&rings);
        self.cover.mark();
        self.cover.set(Part::Link(link), Rule::Unused);
        let mended = self.cover.mend(length.saturating_sub((1 << doublings) - 1), meter);
        let after = mended.and_then(|is_mended| is_mended.then(|| self.cover.rings(meter)).transpose());
        let is_lossless = self.cover.bound() == length;
        self.failures += 1;
        match after {
            Ok(Some(after))
                if after.rings.len() < count + usize::from(is_lossless) || doublings >= DESPERATE =>
            {
                if is_lossless {
                    // Nothing draws the cover back to the link.
                    self.cover.set(Part::Link(link), Rule::Free);
                    let joined = count.saturating_sub(after.rings.len());
                    self.failures = self.failures.saturating_sub(joined * PATIENCE * count);
                } else {
                    self.forbidden.push(link);
                    self.failures = self.failures * 3 / 4;
                }
                self.rings = Some(after);
                Ok(())
            }
            other => {
                self.cover.roll_back();
                self.rings = Some(rings);
                other.map(drop)
            }
        }
    }

    /// Allows a few links again, or now and then many.
    fn relent(&mut self) {
        let count = 2 << (self.random.below(1 << 16) | 1 << 16).trailing_zeros();
        for _ in 0..self.forbidden.len().min(count) {
            let link = self.forbidden.swap_remove(self.random.below(self.forbidden.len()));
            self.cover.set(Part::Link(link), Rule::Free);
        }
        self.failures = 0;
    }
}
