//! Gabow and Nie's search for long cycles.

mod dfs_tree;
mod fan;
mod step_two;
mod subroutine;
mod subtrees;
mod way_back;

use dfs_tree::long_tree_cycle;
use step_two::Closing;
pub(crate) use step_two::{StepTwo, TopSearch};
pub use subroutine::PathSubroutine;
pub(crate) use subtrees::{StepOne, Subtrees};

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::error::Error;
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::request::Request;
use crate::query::{AtLeast, Between, Lengths, Through};
use crate::search::{Conditions, Halt, Meter, Method, Problem, Step};
use crate::structure::core::Core;
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// A cycle of at least `k` edges, in time that is linear in the graph for each `k`.
///
/// H. N. Gabow and S. Nie, *Finding a long directed cycle*.
///
/// Step 1 grows a depth-first tree, and tries for each other edge the cycle that the tree closes: its fundamental
/// cycle, or in a digraph its lowpoint cycle. If all those are short and a long cycle exists, then so does one of
/// at most 2k − 4 edges, or (k − 1)(k − 2) in a digraph. Every edge then joins vertices of similar depth, so step 2
/// can look for those lengths in a few levels of each subtree, with a [subroutine](Self::paths_by) for paths.
///
/// [`Between`] is answered by the search of Lemma 3.2, described at [`closing_by_bfs`](Self::closing_by_bfs). For
/// [`AtLeast`] through a vertex of an undirected graph, a cycle of about 2k edges or more is joined to the vertex by
/// two disjoint paths, and if there is none the shorter lengths are searched from the vertex (Corollary 4.1).
///
/// # Cost
/// Step 1 takes O(m) time, or O(km) in a digraph, for any `k`. Step 2 is spread over the threads. Memory is linear,
/// plus the subroutine's tables, which count towards the memory limit.
///
/// | Search | Longest path asked for | Time with [`Monien`](super::Monien) | With colour-coding |
/// |---|---|---|---|
/// | Undirected | 2k − 5 | O((2k)!·n) | 2<sup>O(k)</sup>·n |
/// | Directed | (k − 1)(k − 2) − 1 | O((k²)!·m) | 2<sup>O(k²)</sup>·m |
/// | Directed, closing by BFS | k − 1 | O(k<sup>3k</sup>·nm) | k<sup>2k</sup>·2<sup>O(k)</sup>·nm |
/// | `Between(k, h)` | k − 1 | O(h<sup>k</sup>·k!·n²m) | h<sup>k</sup>·2<sup>O(k)</sup>·n²m |
///
/// Derandomised colour-coding adds a factor of log n. No path is asked for that is too long for the largest block or
/// strong component. If step 2 is reached and needs a longer path than the subroutine can find, the result is
/// [`Error::LengthLimit`](crate::Error::LengthLimit). With Monien's 200 edges, every graph can be searched up to
/// k = 15 if directed, k = 102 if undirected and k = 53 through a vertex; closing by BFS, up to k = 201, or 103 through
/// a vertex.
///
/// # Departures from the paper
/// - Of each depth-bounded subgraph, step 2 takes only the vertices within reach of its top. It skips a top that no
///   back edge enters, and asks for all lengths at once.
/// - In Lemma 3.2 the path has k − 1 edges, not k, so that its ends differ even on a cycle of exactly k edges. The
///   random choices are all tried, and the lemma serves for undirected graphs too. Only the last k − 2 vertices of a
///   way back are tried, so the search branches by k and not by h.
/// - Corollary 4.1 asks for a cycle of 2k − 5 edges, not 2k + 1, since the two paths add at least two to its half.
///   Before that it tries a fundamental cycle of k edges.
///
/// ```
/// use cyclefind::{Outcome, UnGraph, algorithm::GabowNie, query::AtLeast};
///
/// // A ring of 8 edges, with a chord that makes two cycles of 5.
/// let graph = UnGraph::from_edges((0..8).map(|i| (i, (i + 1) % 8)).chain([(0, 4)]))?;
/// let cycle = graph.search(AtLeast(6)).using(GabowNie::default()).run()?.into_proved()?;
/// assert_eq!(cycle.unwrap().len(), 8);
/// assert_eq!(graph.search(AtLeast(9)).using(GabowNie::default()).run()?, Outcome::Proved(None));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GabowNie {
    step_two: StepTwo,
}

answers!(GabowNie for any: AtLeast, Between);
answers!(GabowNie for Undirected: Through<AtLeast>);

impl Solver for GabowNie {
    fn method(&self) -> Method {
        Method::GabowNie
    }

    fn honours(&self, request: &Request, is_directed: bool) -> Result<Conditions, Error> {
        Ok(if request.name == "AtLeast" {
            Conditions::THROUGH.kept_if(!is_directed)
        } else {
            Conditions::OF_LENGTH
        })
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (graph, spec, is_at_least) =
            (problem.graph(), problem.cycles(), problem.request.name == "AtLeast");
        if is_at_least && spec.through.is_none() {
            findings.best.found = self.long_cycle(graph, spec.lengths.min, meter)?;
            return Ok(());
        }
        let core = Core::of(graph, spec, meter)?;
        let cycle = match is_at_least {
            true => self.long_cycle_through_roots(&core, spec.lengths.min, meter)?,
            false => self.closing_by_bfs().cycle_from_roots(&core, spec.lengths, meter)?,
        };
        findings.best.found = cycle.map(|cycle| core.lift(cycle));
        Ok(())
    }
}

impl GabowNie {
    /// Chooses the algorithm that finds the paths of step 2: [`Monien`](super::Monien), which is the default,
    /// [`ColorCoding`](super::ColorCoding) or [`ColorCodingDerandomized`](super::ColorCodingDerandomized). Its
    /// limit on lengths applies to those paths.
    ///
    /// If step 2 finds nothing with random colourings, the outcome is [`Unproved`](crate::Outcome::Unproved), within
    /// the search's [`miss_probability`](crate::Search::miss_probability).
    ///
    /// ```
    /// use cyclefind::algorithm::{ColorCoding, GabowNie};
    /// use cyclefind::{Reason, UnGraph, query::AtLeast};
    ///
    /// // Every cycle goes through both hubs and two spokes.
    /// let graph = UnGraph::from_edges((2..100).flat_map(|spoke| [(0, spoke), (1, spoke)]))?;
    /// let outcome = graph.search(AtLeast(5)).using(GabowNie::default().paths_by(ColorCoding)).run()?;
    /// assert!(matches!(outcome.reason(), Some(Reason::Randomized { .. })));
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    #[must_use]
    pub fn paths_by<S: PathSubroutine>(self, _subroutine: S) -> Self {
        Self { step_two: StepTwo { subroutine: S::SUBROUTINE, ..self.step_two } }
    }

    /// Makes step 2 the search of Lemma 3.2, which asks the subroutine for paths of only k − 1 edges.
    ///
    /// Breadth-first search finds the way back from a path's end. If every path crosses that way, each of its
    /// vertices in turn is reserved for the path and another way is sought. This grows far more slowly with `k`
    /// in a digraph, but is not linear in the graph.
    ///
    /// ```
    /// use cyclefind::{DiGraph, algorithm::GabowNie, query::AtLeast};
    ///
    /// let graph = DiGraph::from_edges([(0, 1), (1, 2), (2, 0), (1, 3), (3, 0), (2, 4), (4, 1), (0, 5), (5, 2)])?;
    /// let outcome = graph.search(AtLeast(4)).using(GabowNie::default().closing_by_bfs()).run()?;
    /// assert_eq!(outcome.into_proved()?.unwrap().vertices(), [0, 5, 2, 4, 1, 3]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    #[must_use]
    pub fn closing_by_bfs(self) -> Self {
        Self { step_two: StepTwo { closing: Closing::Bfs, ..self.step_two } }
    }

    /// Theorems 3.1 and 4.2.
    pub(crate) fn long_cycle(self, adjacency: &Adjacency, k: usize, meter: &mut Meter) -> Step<Found> {
        let pieces = Pieces::of(adjacency, k, None, meter)?;
        let largest = pieces.ranges.last().map_or(0, ExactSizeIterator::len);
        let cycle = match StepOne::run(pieces.adjacency(), k, largest, meter)? {
            StepOne::Found(cycle) => Some(cycle),
            StepOne::NoneExists => None,
            StepOne::Undecided(subtrees) => {
                let Subtrees { preordered, tops, lengths, .. } = &subtrees;
                let may_hold = |top, vertex| subtrees.may_hold(top, vertex);
                let cycle = self.step_two.cycle(&preordered.adjacency, tops, *lengths, may_hold, meter)?;
                cycle.map(|cycle| preordered.lift(cycle))
            }
        };
        Ok(cycle.map(|cycle| pieces.lift(cycle)))
    }

    /// Step 2 from the roots of a core, with no step 1.
    pub(crate) fn cycle_from_roots(self, core: &Core, lengths: Lengths, meter: &mut Meter) -> Step<Found> {
        let lengths = lengths.at_most(core.pieces.last().map_or(0, |largest| largest.len()));
        self.step_two.cycle(core.adjacency(), &core.roots, lengths, |_, _| true, meter)
    }

    /// Corollary 4.1, on the blocks that hold the vertex. Each has a copy of it as its root.
    pub(crate) fn long_cycle_through_roots(self, blocks: &Core, k: usize, meter: &mut Meter) -> Step<Found> {
        let reroute = |cycle: Vec<Vertex>, meter: &mut Meter| {
            let root = blocks.roots[blocks.piece_of(cycle[0])];
            fan::reroute_through(blocks.adjacency(), root, cycle, meter)
        };
        if let Some(cycle) = long_tree_cycle(blocks.adjacency(), k, meter)?
            && let Some(cycle) = reroute(cycle, meter)?.filter(|cycle| cycle.len() >= k)
        {
            return Ok(Some(cycle));
        }
        // Half of a cycle this long, with an edge from the vertex to each end, is long enough.
        let ample = (2 * k - 5).max(k);
        let without_ample_cycle = match self.long_cycle(blocks.adjacency(), ample, meter) {
            Ok(Some(cycle)) => return reroute(cycle, meter),
            none @ (Ok(None) | Err(Halt::Missed)) => none,
            Err(halt) => return Err(halt),
        };
        let shorter = self.cycle_from_roots(blocks, Lengths::between(k, ample - 1), meter)?;
        if shorter.is_some() { Ok(shorter) } else { without_ample_cycle }
    }
}
