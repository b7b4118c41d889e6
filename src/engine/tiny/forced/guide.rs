//! The branching heuristic. The first run takes the least vertex, and later runs prefer those that failed most often.

use super::paths::{Claim, Edge, End, Paths};
use crate::engine::tiny::rows::{Each, FORWARD};
use crate::engine::word_set::Set;
use crate::search::random::Random;

pub(super) struct Guide<const W: usize> {
    /// How often each vertex has been stuck.
    failures: Each<u32, W>,
    is_first_run: bool,
    /// Breaks ties: vertex numbers are XORed with this before they are compared. It changes at each restart.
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

    /// Chooses an undecided claim to branch on. `paths` must be settled.
    #[inline(always)]
    pub(super) fn guess<const SIDES: usize>(&self, paths: &mut Paths<W, SIDES>) -> Result<Claim, End> {
        let optional = paths.optional();
        if paths.room > paths.lengths.max {
            // Prefer to skip a vertex with few edges, which removes few options from the others.
            let tight = paths.tight & optional;
            return match if tight.is_empty() { optional } else { tight } {
                none if none.is_empty() => Err(End::Stuck(paths.open[FORWARD].least())),
                candidates => Ok(Claim::Skips(self.most_failed(candidates, &mut paths.steps) as u16)),
            };
        }
        for vertex in (paths.tight & optional).members() {
            let spare = paths.options(FORWARD, vertex).len().min(paths.options(SIDES - 1, vertex).len());
            if spare == paths.need(vertex) {
                return Ok(Claim::Visits(vertex as u16));
            }
            paths.tight = paths.tight - Set::of(vertex);
        }

        let (ends, required) = (paths.on_paths & paths.open[FORWARD], paths.open[FORWARD] - optional);
        let (side, from) = if required.is_empty() {
            return Ok(Claim::Visits(self.most_failed(optional, &mut paths.steps) as u16));
        } else if ends.is_empty() {
            (FORWARD, self.most_failed(required, &mut paths.steps))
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
    fn most_failed(&self, candidates: Set<W>, steps: &mut usize) -> usize {
        if self.is_first_run {
            return candidates.least();
        }
        *steps += candidates.len();
        candidates.members().max_by_key(|&vertex| (self.failures[vertex], vertex ^ self.salt)).unwrap_or(0)
    }

    /// The side and the path end with the greatest ratio of failures to spare options.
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
