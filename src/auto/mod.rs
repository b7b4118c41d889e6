//! Chooses among the other methods. The `schedule` sends a problem down one of the `routes`. On a hard one, `strategies`
//! take turns to add to what is `known`.

mod entry;
mod girth;
mod growth;
mod known;
mod root_search;
mod routes;
mod schedule;
mod strategies;
mod strategy;
mod sweep;
#[cfg(test)]
mod tests;

use crate::driver::Solver;
use crate::driver::solver::Answers;
use crate::error::Error;
use crate::query::findings::Findings;
use crate::query::lower::Suits;
use crate::query::request::Request;
use crate::search::{Conditions, Meter, Method, Problem, Step};

/// Answers every query exactly, by whichever methods suit the graph. [`find`](crate::Graph::find) and
/// [`search`](crate::Graph::search) use it unless told otherwise, and [`Search::report`](crate::Search::report) tells which method answered.
///
/// For cycles and paths of given lengths it goes through three stages:
///
/// 1. **A quick look**, before anything is prepared. A graph of up to 512 vertices is searched as rows of bits. There, a
///    cycle through nearly all vertices comes from guessing edges and drawing what they force, which also gets turns
///    in stage 3 on each block or strong component of that size.
/// 2. **Bounds.** From below, the girth and the odd girth. From above, the sizes of blocks and strong components,
///    small separators and matchings. In between, parity and period. Dense digraphs go to matrix powers.
/// 3. **Turns**, with budgets that grow. Joined half-paths, [`Backtracking`](crate::algorithm::Backtracking),
///    [`Monien`](crate::algorithm::Monien), [`GabowNie`](crate::algorithm::GabowNie),
///    [`YusterZwick`](crate::algorithm::YusterZwick) and a local search
///    each get a share. So does [`TreeDecomposition`](crate::algorithm::TreeDecomposition), once its estimated cost is
///    within reach. Where most vertices have degree 2, backtracking and the local search move from junction to
///    junction. A longest path is also sought one block or strong component at a time.
///
/// Lengths near the top also get a best **cover** by disjoint cycles, or in an undirected graph a 2-matching. It is an
/// upper bound and a start: its cycles are patched together, and the local search grows a cycle along them. Branching on
/// it lowers the bound, and gives a proof where the gap is small. A linear programme with **subtour** rows lowers the
/// bound further, and its fractional solution guides the local search. An undirected graph first shrinks at cuts of one
/// and two vertices, and a digraph is cut at vertices that most ways round it pass. The local search runs as up to 16
/// tasks at once and adds up their gains, with the same witness on any number of threads. Some of them solve thin regions
/// around the cycle exactly, by the tables of `TreeDecomposition`. A long path with both ends free is sought beside the
/// longest cycle, and takes over each that is found. The cycles get at least half the time.
///
/// A cycle through all vertices is split at cuts of two edges, and the parts go to the tables and to **clause learning**.
/// That needs the `sat` feature, and also takes digraphs and cycles that skip a few vertices.
///
/// A longest cycle or path improves as the turns go on, and is proved when it meets an upper bound or nothing
/// longer is left. Within polynomial time, a cycle is the longest or has log n / log log n edges (Corollary 3.1 of
/// Gabow and Nie), also through a vertex.
///
/// Shortest cycles go to [`Bfs`](crate::algorithm::Bfs), odd ones to [`ParityBfs`](crate::algorithm::ParityBfs), and
/// even ones to half-paths with `YusterZwick` behind them. Counts join half-paths, and walk the cycles where those are
/// too many. [`CycleLengths`](crate::query::CycleLengths) asks for a cycle in each range of lengths that is still open. On a thin graph, the tables
/// of `TreeDecomposition` answer both.
///
/// On up to 512 vertices, the girth and a count with few paths to walk also come from rows of bits, without preparation.
/// Where no block or strong component has more than 64, so do counts of long cycles, and on a dense one of up to 20 they
/// come from a table over its subsets. Shards, chordless counts and counts of paths take none of these ways.
///
/// On a [`Network`](crate::Network), a lightest cycle goes to Dijkstra's search if no weight is negative or the weights
/// can be shifted so. Otherwise backtracking, bounded by the lightest walks, takes turns with `Monien`'s trees. With no
/// bound on the length, the methods for the longest take over, with weights; so they do for the heaviest. A negative
/// cycle goes to [`BellmanFord`](crate::algorithm::BellmanFord), and so does the least mean, with
/// [`Howard`](crate::algorithm::Howard) behind it. [Conditions](crate::query::Where#cost) that no faster method honours
/// prune a depth-first search.
///
/// # Cost
/// O(m) for the look and the upper bounds, and O(nm) at worst for the girth if the length is limited. After that,
/// each method has a fixed share of all steps, so the time is within a constant factor of the best of them; the
/// [front page](crate#every-query) has their bounds. The shares favour the likely winner, so the factor is small as a
/// rule, and large where an unlikely method is far the best. Colour-coding takes no turns.
///
/// There is no limit on the length, and meeting the memory limit only ends one method's turn. The seed changes which
/// witness is found and how soon, never whether.
///
/// ```
/// use cyclefind::{UnGraph, query::{AtLeast, Longest}};
///
/// // Every cycle alternates between 5 hubs and 1000 spokes.
/// let graph = UnGraph::from_edges((0..5).flat_map(|hub| (5..1005).map(move |spoke| (hub, spoke))))?;
/// assert_eq!(graph.find(AtLeast(11))?, None);
/// assert_eq!(graph.find(Longest)?.unwrap().len(), 10);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Auto;

impl<F: Suits<D>, D> Answers<F, D> for Auto {}

impl Solver for Auto {
    fn method(&self) -> Method {
        Method::QuickLook
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::ALL)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        schedule::search(problem, findings, meter)
    }
}
