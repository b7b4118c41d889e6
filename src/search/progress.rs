//! What a search tells about itself while it runs.

use std::fmt;
use std::time::Duration;

/// A snapshot of a running search, for the [`on_progress`](crate::Search::on_progress) callback.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Time since the search began.
    pub elapsed: Duration,
    /// The method at work.
    pub method: Option<Method>,
    /// How much of the present stage is done, from 0 to 1. A search may have many stages.
    pub stage_fraction: Option<f64>,
    /// For a shortest or longest cycle or path: the length of the best one so far.
    pub best_length: Option<usize>,
    /// For a longest cycle or path: none is longer than this.
    pub upper_bound: Option<usize>,
    /// For a heaviest cycle or path: none is heavier than this.
    pub weight_bound: Option<f64>,
    /// For feedback edges: no such set has fewer edges than this, or on a network less weight.
    pub lower_bound: Option<f64>,
}

/// A way of answering. [`Auto`](crate::algorithm::Auto) moves among them, and which one answers a given query may
/// change from release to release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A brief search before any preparation.
    QuickLook,
    /// The graph's structure settles it: loops, components, parity, period or an upper bound.
    Bounds,
    /// Breadth-first search.
    Bfs,
    /// Breadth-first search on the parity-doubled graph.
    ParityBfs,
    /// Powers of the Boolean adjacency matrix.
    MatrixPowers,
    /// Yuster and Zwick's searches for even cycles.
    YusterZwick,
    /// Monien's representative paths.
    Monien,
    /// Colour-coding, in any of its forms.
    ColorCoding,
    /// Dorgerloh and Wirtgen's well-coloured cycles.
    WellColored,
    /// Gabow and Nie's long cycles.
    GabowNie,
    /// Pruned backtracking.
    Backtracking,
    /// Joining paths of half the length.
    HalfPaths,
    /// Growing a cycle by detours and rotations.
    LocalSearch,
    /// Tables over a tree decomposition.
    TreeDecomposition,
    /// Björklund and Husfeldt's long path.
    BjorklundHusfeldt,
    /// Dijkstra's search from each root.
    Dijkstra,
    /// Bellman and Ford's falling labels.
    BellmanFord,
    /// Howard's policy iteration.
    Howard,
    /// Taking all paths with the same future as one.
    MergedStates,
    /// Horton's candidates, for a minimum basis or the relevant cycles.
    Horton,
    /// A SAT solver, for a cycle or path through nearly all vertices.
    ClauseLearning,
    /// A linear programme over cycles, with branching on its edges, for feedback edges.
    BranchAndCut,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::QuickLook => "quick-look",
            Self::Bounds => "bounds",
            Self::Bfs => "bfs",
            Self::ParityBfs => "parity-bfs",
            Self::MatrixPowers => "matrix-powers",
            Self::YusterZwick => "yuster-zwick",
            Self::Monien => "monien",
            Self::ColorCoding => "color-coding",
            Self::WellColored => "well-colored",
            Self::GabowNie => "gabow-nie",
            Self::Backtracking => "backtracking",
            Self::HalfPaths => "half-paths",
            Self::LocalSearch => "local-search",
            Self::TreeDecomposition => "tree-decomposition",
            Self::BjorklundHusfeldt => "bjorklund-husfeldt",
            Self::Dijkstra => "dijkstra",
            Self::BellmanFord => "bellman-ford",
            Self::Howard => "howard",
            Self::MergedStates => "merged-states",
            Self::Horton => "horton",
            Self::ClauseLearning => "clause-learning",
            Self::BranchAndCut => "branch-and-cut",
        })
    }
}
