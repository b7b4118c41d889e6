//! The ways from a problem to its answer. Each is a row of the schedule, and declines what does not suit it.

pub(super) mod counts;
pub(super) mod counts_per_place;
pub(super) mod feedback;
pub(super) mod least_mean;
pub(super) mod lengths;
pub(super) mod lightest;
pub(super) mod one_cycle;
pub(super) mod opened_cycles;
pub(super) mod paths;
pub(super) mod relaxed;
pub(super) mod round_trip;
pub(super) mod sets;
pub(super) mod two_stops;
pub(super) mod walk;
