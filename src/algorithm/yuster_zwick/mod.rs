//! Yuster and Zwick's searches for even cycles.

mod augmented_bfs;
mod bfs_tree;
mod dense_level;
mod levels;
mod peeling;
mod periodic;
mod starts;

pub(crate) use augmented_bfs::{any_even_cycle, shortest_even_cycle};
pub(crate) use starts::cycle_of_length;

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::error::Error;
use crate::query::findings::Findings;
use crate::query::request::{Request, Want};
use crate::query::{AnyEven, Exactly, Goal, ShortestEven};
use crate::search::parallel::Window;
use crate::search::{Conditions, Meter, Method, Problem, Step};

/// Even cycles of an undirected graph in O(n²) time: a shortest one, or one of a given length.
///
/// R. Yuster and U. Zwick, *Finding even cycles even faster*, SIAM Journal on Discrete Mathematics 10 (1997).
///
/// **[`ShortestEven`] and [`AnyEven`]** (section 4). A breadth-first search that also notes the edges inside its
/// levels sees an even cycle within 3n/2 edges. Every shortest even cycle has a vertex from which that search finds
/// one of the same length.
///
/// **[`Exactly`] 2k edges** (section 2). A breadth-first search halts when it meets 4k edges for each vertex inside a
/// level (case 2) or between two levels (case 3). So dense a graph has a path of any even length below 2k between
/// different branches of the tree, and the branches close it. Otherwise the first k levels are sparse, and
/// [`Monien`](super::Monien) decides whether the start is on a cycle (case 1). In a graph of
/// 101·k·n<sup>1+1/k</sup> edges, at least one edge in 101 is on such a cycle, so the starts are the ends of random
/// edges until one gives a cycle (Theorem 2.9). Otherwise every vertex may have to be a start.
///
/// # Cost
/// | Query | Time |
/// |---|---|
/// | [`AnyEven`] | O(n + m) |
/// | [`ShortestEven`] | O(n²), spread over the threads; linear on blocks that are plain rings |
/// | [`Exactly`] | O((2k)!·n²), spread over the threads |
/// | [`Exactly`], if m ≥ 101·k·n<sup>1+1/k</sup> and 2k ≤ 200 | O((2k)!·n) expected, however many edges there are |
/// | [`Exactly`], otherwise if m ≥ 100·l·n<sup>1+1/l</sup> for some l with l ≤ k ≤ l·n<sup>1/l</sup> | O(kn + m) |
///
/// Memory is linear, plus Monien's trees in case 1, which count towards the memory limit. Cases 2 and 3 take any
/// length, so a dense graph gives up even a cycle of 1,000 edges. If they fail, case 1 takes lengths up to 200, and
/// beyond that the result is [`Error::LengthLimit`]. An odd length is [`Error::OddLength`].
///
/// # Departures from the paper
/// - The search for a shortest cycle keeps within a block, and stops at the depth of the best cycle so far.
/// - One search can overlook an even cycle, as on a ring of 8 edges from the end of a chord between opposite vertices.
///   [`AnyEven`] therefore goes on to look for two odd cycles that share an edge.
/// - Below the density of Theorem 2.9, cases 2 and 3 are tried before any start pays for case 1: from the ends of a few
///   random edges, and then within subgraphs of high minimum degree, which gives Theorem 2.2. The
///   [`seed`](crate::Search::seed) can change the cycle, but a proof holds for every seed.
/// - After that, starts are taken by falling degree and deleted once searched.
///
/// ```
/// use cyclefind::query::{Exactly, ShortestEven};
/// use cyclefind::{UnGraph, algorithm::YusterZwick};
///
/// // A ring of 8 edges, with a chord that makes two cycles of 5.
/// let graph = UnGraph::from_edges((0..8).map(|i| (i, (i + 1) % 8)).chain([(0, 4)]))?;
/// let cycle = graph.search(ShortestEven).using(YusterZwick).run()?.into_proved()?;
/// assert_eq!(cycle.unwrap().len(), 8);
///
/// let complete = UnGraph::from_edges((0..402).flat_map(|i| (0..i).map(move |j| (i, j))))?;
/// let cycle = complete.search(Exactly(100)).using(YusterZwick).run()?.into_proved()?;
/// assert_eq!(cycle.unwrap().len(), 100);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct YusterZwick;

answers!(YusterZwick for Undirected: ShortestEven, AnyEven, Exactly);

impl Solver for YusterZwick {
    fn method(&self) -> Method {
        Method::YusterZwick
    }

    fn honours(&self, request: &Request, _: bool) -> Result<Conditions, Error> {
        let length = request.own_lengths.min;
        if length.is_multiple_of(2) {
            Ok(Conditions::NONE)
        } else {
            Err(Error::OddLength { algorithm: starts::NAME, length })
        }
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (graph, lengths, best) = (problem.graph(), problem.lengths, &mut findings.best.found);
        match (problem.want(), lengths.step()) {
            (Want::One(Goal::Shortest), _) => shortest_even_cycle(graph, Window::of(lengths), best, meter)?,
            (_, 2) => *best = any_even_cycle(graph, meter)?,
            _ => *best = cycle_of_length(graph, lengths.min, meter)?,
        }
        Ok(())
    }
}
