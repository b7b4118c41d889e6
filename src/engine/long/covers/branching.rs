//! Branch and bound on covers.
//!
//! If a cover is not one wanted cycle, it has a half-used link or junction, or a cycle with a link that is not yet
//! fixed. The search branches on whether that is used, and bounds each case by its best cover. A pass explores the
//! cases whose bound reaches a target. The target starts at the first bound and falls, so each finished pass lowers the
//! upper bound. A case costs about one scan of the links, and their number is exponential in the gap.

use crate::search::{Meter, Step};
use crate::structure::bounds::{Cover, Part, Rule};

/// What the search has proved or found since its last report.
pub(crate) enum Verdict {
    /// The links of a wanted cycle.
    Found(Vec<u32>),
    NoneAbove(i64),
    NoneWanted,
}

pub(crate) struct Branching {
    cover: Cover,
    /// The stack of branching decisions, each with its alternative if that is yet to be tried.
    cases: Vec<(Part, Option<Rule>)>,
    target: i64,
    /// By how much the target falls after this pass.
    stride: i64,
    /// How many cases this pass has explored so far, and how many the previous pass did.
    counts: [u64; 2],
    best_seen: i64,
}

impl Branching {
    pub(crate) fn new(mut cover: Cover) -> Self {
        Self {
            target: cover.bound(),
            cover,
            cases: Vec::new(),
            stride: 1,
            counts: [0; 2],
            best_seen: i64::MIN,
        }
    }

    /// Runs until the next verdict, and can resume after a halt. It seeks a cycle that gains at least `least`, and whose links
    /// have a wanted length. `least` must be positive unless a junction is required, since an empty cover gains 0. Between
    /// calls the wanted cycles may only become fewer, and must exclude any that was returned.
    pub(crate) fn advance(
        &mut self,
        least: i64,
        has_wanted_length: &dyn Fn(&[u32]) -> bool,
        meter: &mut Meter,
    ) -> Step<Verdict> {
        self.target = self.target.max(least);
        loop {
            if self.cover.reoptimize(self.target, meter)? {
                self.counts[0] += 1;
                if let Some(part) = self.cover.half_used() {
                    self.enter(part, [Rule::Used, Rule::Unused]);
                    meter.tick(self.cover.size())?;
                    continue;
                }
                let cycles = self.cover.cycles(meter)?;
                let eligible = || cycles.cycles.iter().filter(|cycle| cycle.is_eligible);
                self.best_seen = eligible().map(|cycle| cycle.gain).fold(self.best_seen, i64::max);
                if let Some(cycle) =
                    eligible().find(|cycle| cycle.gain >= least && has_wanted_length(cycles.links_of(cycle)))
                {
                    return Ok(Verdict::Found(cycles.links_of(cycle).to_vec()));
                }
                let free_in =
                    |cycle| cycles.links_of(cycle).iter().copied().filter(|&link| self.cover.is_free(link));
                // If all links of a cycle must be used, it is the only cycle of this case.
                if let Some(link) = cycles
                    .cycles
                    .iter()
                    .min_by_key(|cycle| free_in(cycle).count())
                    .and_then(|cycle| free_in(cycle).next())
                {
                    self.enter(Part::Link(link), [Rule::Unused, Rule::Used]);
                    continue;
                }
            }
            if !self.leave() {
                return Ok(self.end_pass(least));
            }
        }
    }

    fn enter(&mut self, part: Part, [first, second]: [Rule; 2]) {
        self.cover.set(part, first);
        self.cases.push((part, Some(second)));
    }

    /// Backtracks to the next untried case. Returns false if the pass has none.
    fn leave(&mut self) -> bool {
        while let Some((part, untried)) = self.cases.pop() {
            self.cover.set(part, untried.unwrap_or(Rule::Free));
            if untried.is_some() {
                self.cases.push((part, None));
                return true;
            }
        }
        false
    }

    fn end_pass(&mut self, least: i64) -> Verdict {
        if self.target <= least {
            return Verdict::NoneWanted;
        }
        let bound = self.best_seen.max(self.target - 1);
        // The passes should grow geometrically, so that the last outweighs all before it.
        if self.counts[0] < 2 * self.counts[1] {
            self.stride *= 2;
        }
        (self.target, self.counts) = (self.target - self.stride, [0, self.counts[0]]);
        Verdict::NoneAbove(bound)
    }
}
