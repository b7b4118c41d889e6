//! What to guess next. The first run takes whatever is at hand, and later ones learn from its failures.

use super::paths::{Claim, Edge, End, Paths};
use crate::engine::tiny::rows::{Each, FORWARD};
use crate::engine::word_set::Set;
use crate::search::random::Random;

pub(super) struct Guide<const W: usize> {
    /// How often each vertex has been stuck.
    failures: Each<u32, W>,
    is_first_run: bool,
    /// Ties go to the least vertex after an exclusive or with this.
    salt: usize,
    random: Random,
}

impl<const W: usize> Guide<W> {
    #[inline(always)]
    pub(super) fn new(seed: u64, round: u64) -> Self {
        Self { failures: Each::filled_with(0), is_first_run: true, salt: 0, random: Random::new(seed, round) }
    }

    #[inline(always)]
    pub(super) fn note_failure(&mut self, vertex: usize) {
        self.failures[vertex] = self.failures[vertex].saturating_add(1);
    }

    pub(super) fn start_over(&mut self) {
        (self.is_first_run, self.salt) = (false, self.random.below(64 * W));
    }

    /// A claim that is open, given paths that are settled.
    #[inline(always)]
    pub(super) fn guess<const SIDES: usize>(&self, paths: &mut Paths<W, SIDES>) -> Result<Claim, End> {
        let optional = paths.optional();
        if paths.room > paths.lengths.max {
            // Skipping a vertex of few edges takes few from the others.
            let pinched = paths.pinched & optional;
            return match if pinched.is_empty() { optional } else { pinched } {
                none if none.is_empty() => Err(End::Stuck(paths.open[FORWARD].least())),
                candidates => Ok(Claim::Skips(self.most_troubled(candidates, &mut paths.steps) as u16)),
            };
        }
        for vertex in (paths.pinched & optional).members() {
            let spare = paths.options(FORWARD, vertex).len().min(paths.options(SIDES - 1, vertex).len());
            if spare == paths.need(vertex) {
                return Ok(Claim::Visits(vertex as u16));
            }
            paths.pinched = paths.pinched - Set::of(vertex);
        }

        let (ends, required) = (paths.on_paths & paths.open[FORWARD], paths.open[FORWARD] - optional);
        let (side, from) = if required.is_empty() {
            return Ok(Claim::Visits(self.most_troubled(optional, &mut paths.steps) as u16));
        } else if ends.is_empty() {
            (FORWARD, self.most_troubled(required, &mut paths.steps))
        } else if self.is_first_run {
            (FORWARD, ends.least())
        } else {
            self.most_urgent_end(paths)
        };
        // Warnsdorff's rule: on to the vertex that has the fewest options left.
        let mut best = usize::MAX;
        for to in paths.options(side, from).members() {
            paths.steps += 1;
            best = best.min(paths.options(SIDES - 1 - side, to).len() << 16 | to ^ self.salt);
        }
        Ok(Claim::Uses(Edge { side: side as u8, from: from as u16, to: (best ^ self.salt) as u16 }))
    }

    #[inline(always)]
    fn most_troubled(&self, candidates: Set<W>, steps: &mut usize) -> usize {
        if self.is_first_run {
            return candidates.least();
        }
        *steps += candidates.len();
        candidates.members().max_by_key(|&vertex| (self.failures[vertex], vertex ^ self.salt)).unwrap_or(0)
    }

    /// The side and the end of a path with the most failures for each option to spare.
    #[inline(always)]
    fn most_urgent_end<const SIDES: usize>(&self, paths: &mut Paths<W, SIDES>) -> (usize, usize) {
        let (mut best, mut best_weight, mut best_spare) = ((FORWARD, 0), 0, 1);
        for side in 0..SIDES {
            for end in (paths.on_paths & paths.open[side]).members() {
                paths.steps += 1;
                let (weight, spare) =
                    (1 + u64::from(self.failures[end]), paths.options(side, end).len() as u64 - 1);
                if weight * best_spare > best_weight * spare {
                    (best, best_weight, best_spare) = ((side, end), weight, spare);
                }
            }
        }
        best
    }
}
