//! When a walk runs its costly tests. They are paid for out of fruitless steps, so they never cost much more than the walk
//! that they shorten.

use crate::search::Step;

/// Fruitless steps before the first time.
const PATIENCE: u64 = if cfg!(test) { 2 } else { 64 };

#[derive(Default)]
pub(super) struct PruningBudget {
    /// Steps since the start, not counting the prunings.
    pub(super) walked: u64,
    pub(super) grow_returns_at: u64,
    pub(super) test_at: u64,
    test_interval: u64,
}

impl PruningBudget {
    /// For a walk among `room` vertices.
    pub(super) fn start(room: usize) -> Self {
        Self {
            walked: 0,
            grow_returns_at: PATIENCE + room as u64 / 64,
            test_at: PATIENCE,
            test_interval: PATIENCE,
        }
    }

    /// For a walk that has only the test for dead ends.
    pub(super) fn for_dead_ends() -> Self {
        Self { grow_returns_at: u64::MAX, ..Self::start(0) }
    }

    #[inline]
    pub(super) fn is_due(&self) -> bool {
        self.walked >= self.test_at.min(self.grow_returns_at)
    }

    #[inline]
    pub(super) fn note_cycle(&mut self) {
        self.test_at = self.walked + self.test_interval.max(PATIENCE);
    }

    /// Tests come sooner after one that has pruned, and later after one that has not.
    pub(super) fn note_test(&mut self, has_pruned: bool, cost: u64) {
        self.test_interval = if has_pruned {
            self.test_interval / 4
        } else {
            (2 * self.test_interval + 8).clamp(cost / 8, 4 * cost)
        };
        self.test_at = self.walked + self.test_interval.max(cost / 32);
    }

    /// Lets the walk go on for several times the `cost` of a cheap test, even if that has pruned.
    pub(super) fn postpone_test(&mut self, cost: u64) {
        self.test_at = self.test_at.max(self.walked + (8 * cost).min(64 * PATIENCE));
    }
}

/// If the path of `depth` vertices is a dead end, the fewest of its vertices that are one. The first `alive` are known not
/// to be, and that number grows.
pub(super) fn first_dead(
    alive: &mut usize,
    depth: usize,
    is_dead: &mut dyn FnMut(usize) -> Step<bool>,
) -> Step<Option<usize>> {
    if !is_dead(depth)? {
        *alive = depth;
        return Ok(None);
    }
    // Most dead ends are short, so the search for the beginning gallops from the tip.
    let (mut dead, mut stride) = (depth, 1);
    while dead - *alive > 1 {
        let middle = dead - stride.min((dead - *alive) / 2);
        *(if is_dead(middle)? { &mut dead } else { &mut *alive }) = middle;
        stride *= 2;
    }
    Ok(Some(dead))
}
