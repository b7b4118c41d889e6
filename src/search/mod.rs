//! The `Algorithm` trait, and everything that sets up, steers and ends a search.

mod algorithm;
mod builder;
pub(crate) mod choices;
mod condition_set;
mod control;
pub(crate) mod dispatch;
pub(crate) mod edge_conditions;
pub(crate) mod lightest;
mod memory;
mod meter;
mod outcome;
pub(crate) mod parallel;
mod problem;
mod progress;
pub(crate) mod random;
mod switches;

pub use algorithm::Algorithm;
pub use builder::Search;
pub(crate) use condition_set::Conditions;
pub(crate) use control::Settings;
pub use control::{CancelToken, Control};
pub(crate) use memory::{Lease, SetLease, try_filled};
pub(crate) use meter::{Halt, Meter, Step, decline_unless};
pub use outcome::{Outcome, Report};
pub(crate) use problem::Problem;
pub use progress::{Method, Progress};
