//! Branch and bound on covers.
//!
//! A cover that is not one wanted cycle has a part that is half used, or a cycle with a free link. A wanted cycle
//! either has that part or lacks it, and each case has its own best cover. A pass follows the cases whose covers
//! reach a target, which starts at the bound and falls, so each pass that ends lowers the bound. A case costs about
//! one pass over the links, and their number is exponential in the gap.

use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::structure::bounds::{Cover, Part, Rule};

pub(crate) enum Verdict {
    /// The links of a cycle of a wanted length.
    Found(Vec<u32>),
    NoneLongerThan(usize),
    NoneWanted,
}

pub(crate) struct Branching {
    cover: Cover,
    /// The rules of the present case, each with the other rule if that is yet to be tried.
    cases: Vec<(Part, Option<Rule>)>,
    target: usize,
    /// By how much the target falls after this pass.
    stride: usize,
    /// The cases of this pass so far, and of the last.
    counts: [u64; 2],
    longest_seen: usize,
}

impl Branching {
    pub(crate) fn new(mut cover: Cover) -> Self {
        Self { target: cover.bound(), cover, cases: Vec::new(), stride: 1, counts: [0; 2], longest_seen: 0 }
    }

    /// Goes on to the next verdict, also after a halt. From call to call, `wanted` may only lose lengths, and it must
    /// lose that of a cycle found.
    pub(crate) fn advance(&mut self, wanted: Lengths, meter: &mut Meter) -> Step<Verdict> {
        self.target = self.target.max(wanted.min);
        loop {
            if self.cover.mend(self.target, meter)? {
                self.counts[0] += 1;
                if let Some(part) = self.cover.half_used() {
                    self.enter(part, [Rule::Used, Rule::Unused]);
                    meter.tick(self.cover.size())?;
                    continue;
                }
                let rings = self.cover.rings(meter)?;
                let eligible = || rings.rings.iter().filter(|ring| ring.is_eligible);
                self.longest_seen = eligible().map(|ring| ring.length).fold(self.longest_seen, usize::max);
                if let Some(ring) = eligible().find(|ring| wanted.contains(ring.length)) {
                    return Ok(Verdict::Found(rings.links_of(ring).to_vec()));
                }
                let free_in =
                    |ring| rings.links_of(ring).iter().copied().filter(|&link| self.cover.is_free(link));
                // If all links of a cycle must be used, it is the only cycle of this case.
                if let Some(link) = rings
                    .rings
                    .iter()
                    .min_by_key(|ring| free_in(ring).count())
                    .and_then(|ring| free_in(ring).next())
                {
                    self.enter(Part::Link(link), [Rule::Unused, Rule::Used]);
                    continue;
                }
            }
            if !self.leave() {
                return Ok(self.end_pass(wanted));
            }
        }
    }

    fn enter(&mut self, part: Part, [first, second]: [Rule; 2]) {
        self.cover.set(part, first);
        self.cases.push((part, Some(second)));
    }

    /// Moves to the next case, if the pass has one.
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

    fn end_pass(&mut self, wanted: Lengths) -> Verdict {
        if self.target <= wanted.min {
            return Verdict::NoneWanted;
        }
        let bound = self.longest_seen.max(self.target - 1);
        // The passes should grow geometrically, so that the last outweighs all before it.
        if self.counts[0] < 2 * self.counts[1] {
            self.stride *= 2;
        }
        (self.target, self.counts) = (self.target.saturating_sub(self.stride), [0, self.counts[0]]);
        Verdict::NoneLongerThan(bound)
    }
}
