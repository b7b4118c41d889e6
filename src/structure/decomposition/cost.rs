//! What a join of two tables is likely to cost.

/// The fixed cost of a join, in steps.
const OVERHEAD: f64 = 200.0;

/// The steps for one pair of states, discounted since the patterns with an odd number of ends never occur.
const PAIR: f64 = 3.0;

/// The cost model for one kind of table.
#[derive(Clone, Copy)]
pub(crate) struct Prices {
    /// The factor by which a junction multiplies the compatible pairs of states. It is indexed by the junction's links
    /// in the left part, the right part and the rest, each capped at 2.
    factors: [[[f64; 3]; 3]; 3],
    /// A state has a value for each length within a range this long.
    spread: usize,
    /// How many of those values one step handles.
    lengths_per_step: f64,
}

impl Prices {
    /// For a single value in each state. Only representative pairings are then kept.
    pub(crate) fn of_optimum() -> Self {
        Self::new(1.35, 0, 1.0)
    }

    pub(crate) fn of_each_length(spread: usize, lengths_per_step: f64) -> Self {
        Self::new(1.55, spread, lengths_per_step)
    }

    /// `end` is the weight of a path end. It exceeds 1 since ends can be paired in many ways.
    fn new(end: f64, spread: usize, lengths_per_step: f64) -> Self {
        // The weights of the states that use 0, 1 and 2 of a junction's links.
        let weights = |inside: usize, outside: usize| {
            [1.0, if inside > 0 { end } else { 0.0 }, f64::from(inside >= 2 && outside >= 2)]
        };
        let factor = |left: usize, right: usize, rest: usize| {
            let (left, right) = (weights(left, right + rest), weights(right, left + rest));
            let open = if rest > 0 { left[1] + right[1] } else { 0.0 };
            1.0 + open + left[1] * right[1] + left[2] + right[2]
        };
        let factors =
            [0, 1, 2].map(|left| [0, 1, 2].map(|right| [0, 1, 2].map(|rest| factor(left, right, rest))));
        Self { factors, spread, lengths_per_step }
    }

    #[inline]
    pub(super) fn factor(&self, left: u32, right: u32, rest: u32) -> f64 {
        self.factors[left.min(2) as usize][right.min(2) as usize][rest.min(2) as usize]
    }

    /// The steps of a join, given the product of its junctions' factors and about how many lengths each side has.
    #[inline]
    pub(super) fn of_join(&self, product: f64, lengths: [u32; 2]) -> f64 {
        let row = |lengths: u32| 1.0 + (lengths as usize).min(self.spread) as f64 / self.lengths_per_step;
        OVERHEAD + PAIR * product * row(lengths[0]) * row(lengths[1])
    }
}
