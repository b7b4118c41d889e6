//! Karp's patching heuristic, which merges the cycles of a cover.
//!
//! Forbidding a link outside the best cycle and reoptimizing the cover exchanges arcs along a cheapest alternating
//! cycle, which often merges two cycles. The exchange is undone if it leaves more cycles, or loses more than is
//! tolerated. The tolerance rises while nothing is merged. When one cycle is left, or the cover gains too little,
//! some forbidden links are allowed again. In a digraph an exchange costs at most one pass over the links. An
//! undirected cover must also be made whole, by requiring what it has half used.

use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::structure::bounds::{Cover, CoverCycles, Part, Rule};

/// The tolerance doubles after this many failed exchanges for each cycle of the cover.
const PATIENCE: usize = 4;

/// Doublings after which an exchange is kept even if it adds cycles, and after which links are allowed again.
const DOUBLINGS_TO_KEEP_ANY: usize = 7;
const DOUBLINGS_TO_LIFT_BANS: usize = 16;

pub(crate) struct Patching {
    cover: Cover,
    /// The links and junctions that have a rule.
    forbidden: Vec<Part>,
    /// The cycles of the cover, or `None` while it needs reoptimizing.
    cycles: Option<CoverCycles>,
    /// Rises with each exchange, and falls when one merges cycles or is kept at a loss.
    failures: usize,
    /// The least loss that is worth tolerating.
    unit: i64,
    random: Random,
}

impl Patching {
    pub(crate) fn new(cover: Cover, unit: i64, random: Random) -> Self {
        Self { cover, forbidden: Vec::new(), cycles: None, failures: 0, unit, random }
    }

    /// A cap on the steps worth spending, by which a small cover has been tried many times over.
    pub(crate) fn most_useful_steps(cover: &Cover) -> u64 {
        (cover.size() as u64).pow(2).saturating_mul(32)
    }

    /// Runs until the cover has a cycle that gains more than `known`, which is not negative, and returns its links. `None`
    /// proves that there is no such cycle. It can resume after a halt.
    pub(crate) fn advance(&mut self, known: i64, meter: &mut Meter) -> Step<Option<Vec<u32>>> {
        loop {
            let cycles = match self.cycles.take() {
                Some(cycles) => cycles,
                None => match self.whole_cycles(0, meter)? {
                    Some(cycles) => cycles,
                    None if self.forbidden.is_empty() => return Ok(None),
                    None => {
                        self.lift_bans();
                        continue;
                    }
                },
            };
            let main = cycles.main().map(|main| (main, cycles.cycles[main]));
            if let Some((_, cycle)) = main.filter(|(_, cycle)| cycle.gain > known) {
                let links = cycles.links_of(&cycle).to_vec();
                self.cycles = Some(cycles);
                return Ok(Some(links));
            }
            let gain = self.cover.bound();
            match main {
                Some((main, _)) if gain > known && self.doublings(&cycles) < DOUBLINGS_TO_LIFT_BANS => {
                    self.exchange(cycles, main, gain, meter)?;
                }
                _ if self.forbidden.is_empty() && gain <= known => return Ok(None),
                _ => self.lift_bans(),
            }
        }
    }

    /// Reoptimizes until nothing is half used. `None` if the cover then gains less than `least`.
    fn whole_cycles(&mut self, least: i64, meter: &mut Meter) -> Step<Option<CoverCycles>> {
        while self.cover.reoptimize(least, meter)? {
            let Some(part) = self.cover.half_used() else { return self.cover.cycles(meter).map(Some) };
            self.cover.set(part, Rule::Used);
            self.forbidden.push(part);
            meter.tick(self.cover.size())?;
        }
        Ok(None)
    }

    fn doublings(&self, cycles: &CoverCycles) -> usize {
        self.failures / (PATIENCE * cycles.cycles.len())
    }

    fn exchange(&mut self, cycles: CoverCycles, main: usize, gain: i64, meter: &mut Meter) -> Step<()> {
        let count = cycles.cycles.len();
        let cycle = cycles.cycles[(main + 1 + self.random.below(count - 1)) % count];
        let link = cycles.links_of(&cycle)[self.random.below(cycles.links_of(&cycle).len())];
        let doublings = self.doublings(&cycles);
        self.cover.mark();
        self.cover.set(Part::Link(link), Rule::Unused);
        let (least, forbidden_before) =
            (gain.saturating_sub(self.unit.saturating_mul((1 << doublings) - 1)), self.forbidden.len());
        let after = self.whole_cycles(least.max(0), meter);
        let is_lossless = self.cover.bound() == gain;
        self.failures += 1;
        match after {
            Ok(Some(after))
                if after.cycles.len() < count + usize::from(is_lossless)
                    || doublings >= DOUBLINGS_TO_KEEP_ANY =>
            {
                if is_lossless && self.forbidden.len() == forbidden_before {
                    // The cover is as good without the link, so it will not return to it, and the ban can be lifted.
                    self.cover.set(Part::Link(link), Rule::Free);
                    let joined = count.saturating_sub(after.cycles.len());
                    self.failures = self.failures.saturating_sub(joined * PATIENCE * count);
                } else {
                    self.forbidden.push(Part::Link(link));
                    self.failures = self.failures * 3 / 4;
                }
                self.cycles = Some(after);
                Ok(())
            }
            other => {
                self.cover.roll_back();
                self.forbidden.truncate(forbidden_before);
                self.cycles = Some(cycles);
                other.map(drop)
            }
        }
    }

    /// Lifts the ban on a random number of forbidden links: usually a few, and now and then many.
    fn lift_bans(&mut self) {
        let count = 2 << (self.random.below(1 << 16) | 1 << 16).trailing_zeros();
        for _ in 0..self.forbidden.len().min(count) {
            let part = self.forbidden.swap_remove(self.random.below(self.forbidden.len()));
            self.cover.set(part, Rule::Free);
        }
        self.failures = 0;
    }
}
