//! The methods that can prove one root to have no wanted cycle, behind one call.

use crate::algorithm::monien::{self, Trees};
use crate::auto::known::Roots;
use crate::engine::fixed_length::half_paths::HalfPaths;
use crate::engine::fixed_length::link_walker::LinkWalker;
use crate::engine::walker::Walker;
use crate::query::Goal;
use crate::query::findings::Found;
use crate::search::random::scramble;
use crate::search::{Halt, Meter, Method, Step};
use crate::vertex::Vertex;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RootMethod {
    HalfPaths,
    Backtracking,
    /// Backtracking a whole chain at a time.
    Links,
    Monien,
}

impl RootMethod {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::HalfPaths => "half-paths",
            Self::Backtracking => "backtracking",
            Self::Links => "backtracking-on-links",
            Self::Monien => "monien",
        }
    }

    pub(super) fn reported(self) -> Method {
        match self {
            Self::HalfPaths => Method::HalfPaths,
            Self::Backtracking | Self::Links => Method::Backtracking,
            Self::Monien => Method::Monien,
        }
    }
}

/// One thread's working memory for a method.
pub(super) enum RootSearch<'r> {
    HalfPaths(HalfPaths<'r>),
    Backtracking(Box<Walker>),
    Links(Option<LinkWalker<'r>>),
    Monien(Trees<'r>),
}

impl<'r> RootSearch<'r> {
    pub(super) fn new(method: RootMethod, roots: &'r Roots, round: u64) -> Self {
        let (core, control) = (&roots.core, roots.wanted.control);
        // Backtracking restarts in each round, so each round tries the paths in another order.
        let order_seed = if round == 0 { 0 } else { scramble(control.seed() ^ scramble(round)) };
        match method {
            RootMethod::HalfPaths => Self::HalfPaths(HalfPaths::new(core.adjacency(), control)),
            RootMethod::Backtracking => {
                Self::Backtracking(Box::new(Walker::with_order_seed(core, order_seed)))
            }
            RootMethod::Links => {
                Self::Links(roots.links.as_ref().map(|links| LinkWalker::new(links, order_seed)))
            }
            RootMethod::Monien => Self::Monien(Trees::new(core.adjacency(), control)),
        }
    }

    /// A wanted cycle from `root`, or `None` if the root can be closed. Only backtracking takes a `share`. A method
    /// that cannot handle the question declines.
    pub(super) fn cycle_from(
        &mut self,
        roots: &Roots,
        root: Vertex,
        share: Option<usize>,
        meter: &mut Meter,
    ) -> Step<Found> {
        let all = roots.lengths_from(root);
        let sufficient = roots.sufficient(all);
        // Backtracking gains nothing from the narrower `sufficient` range, and a longer cycle is more progress.
        let walked =
            if roots.wanted.goal == Goal::Longest || roots.wanted.path.is_none() { all } else { sufficient };
        match self {
            _ if sufficient.is_empty() => Ok(None),
            Self::HalfPaths(paths) => paths.cycle_from(root, sufficient, meter),
            Self::Backtracking(walker) => walker.cycle_from(&roots.core, root, share, walked, meter),
            Self::Links(Some(walker)) => walker.cycle_from(&roots.core, root, walked, meter),
            Self::Monien(trees) if sufficient.max <= monien::MAX_EDGES => {
                trees.cycle_from(root, sufficient, meter)
            }
            Self::Links(None) | Self::Monien(_) => Err(Halt::Declined),
        }
    }
}
