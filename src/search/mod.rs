//! The `Algorithm` trait, and everything that sets up, steers and ends a search.

mod algorithm;
mod builder;
pub(crate) mod choices;
mod control;
pub(crate) mod dispatch;
pub(crate) mod driver;
pub(crate) mod lightest;
mod meter;
mod outcome;
pub(crate) mod parallel;
mod problem;
mod progress;
pub(crate) mod random;
pub(crate) mod short_cycles;
pub(crate) mod solver;
mod switches;

pub use algorithm::Algorithm;
pub use builder::Search;
pub use control::{CancelToken, Control};
pub(crate) use meter::{Halt, Lease, Meter, Step, decline_unless};
pub use outcome::{Outcome, Report};
pub(crate) use problem::{Conditions, Problem};
pub use progress::{Method, Progress};
