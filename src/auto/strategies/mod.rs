//! The strategies. Adding one is a file here, a row in the schedule, and a line in `tests`.

mod bounds;
#[cfg(feature = "sat")]
mod clauses;
mod counting;
mod covers;
mod density;
mod each_range;
mod every_end;
mod forced_edges;
mod from_roots;
mod girth;
mod in_words;
mod link_search;
mod local_search;
mod long_cycles;
mod merging;
mod pieces;
mod quick_look;
mod shares;
mod spanning;
mod subtours;
mod tables;
#[cfg(test)]
mod tests;
mod walk;

pub(super) use bounds::{Bottlenecks, ChainOfBlocks, Matching, Separators};
pub(super) use counting::{AllLengthsAtOnce, ShortLengthsFirst};
pub(super) use covers::{AlongCover, BranchingOnCovers, ChainOfCovers, Covers, PatchedCovers};
pub(super) use density::{ClosedWalks, EvenLength};
pub(super) use each_range::EachRange;
pub(super) use every_end::{AllPaths, EachEnd, MonienToEachEnd};
pub(super) use forced_edges::ForcedEdges;
pub(super) use from_roots::{FromRoots, Lineup};
pub(super) use girth::Girth;
pub(super) use in_words::InWords;
pub(super) use link_search::LocalSearchOnLinks;
pub(super) use local_search::LocalSearch;
pub(super) use long_cycles::{BoundedSubtrees, ClosedByBfs, Rerouted};
pub(super) use merging::Merging;
pub(super) use pieces::LongestByPieces;
pub(super) use quick_look::{BackEdge, Steered, Tiny};
pub(super) use shares::BacktrackingInShares;
pub(super) use spanning::Spanning;
pub(super) use subtours::Subtours;
pub(super) use tables::Tables;
pub(super) use walk::WalkByWeight;
