//! Björklund and Husfeldt's long path.

mod decomposition;
mod long_cycle;

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::error::Error;
use crate::graph::Adjacency;
use crate::query::LongestPath;
use crate::query::findings::Findings;
use crate::query::request::Request;
use crate::search::{Conditions, Halt, Meter, Method, Problem, Step, parallel};
use crate::structure::bounds::{self, Chain};
use crate::vertex::Vertex;
use decomposition::Decomposition;

/// A long path of an undirected graph in polynomial time: Ω(log² ℓ / log log ℓ) edges, if the longest has ℓ.
///
/// A. Björklund and T. Husfeldt, *Finding a path of superlogarithmic length*, ICALP 2002, with the subroutine that
/// section 4 of the paper behind [`GabowNie`](super::GabowNie) gives it. The first paper is known here only from
/// accounts of it, so the guarantee is argued below.
///
/// Fix `k` and a start, and take each component of the graph without the start on its own. If there is a cycle of at
/// least `k` edges through it and the start (Corollary 4.1), remove the cycle, and enter each component that is left
/// from one neighbour on the cycle. If there is none, step to any neighbour. Either way the vertex entered is the next
/// start. These choices form a tree, and a path follows its deepest branch, the longer way round each cycle.
///
/// The outcome is [`Approximate`](crate::Reason::Approximate), unless the path has all the vertices of the largest chain of
/// blocks, which no path can exceed. Then it is [`Proved`](crate::Outcome::Proved), and the search ends at once.
/// [`report`](crate::Search::report) gives that upper bound. The guarantee is weak at any real size, and
/// [`Auto`](super::Auto) with a timeout is the way to the longest path that can be had.
///
/// # Guarantee
/// Let the longest path from the start have N vertices. A step gains one edge and takes at most k − 2 from N, since a
/// way from the neighbour that met the path any later would close a cycle of `k` edges. A cycle of c edges gains c/2
/// and cuts the path into at most c stretches. Any vertex of a component starts a path of half its longest, so some
/// component keeps N/2c. A deepest branch of p edges therefore has N ≤ (1 + kp)·(2k)<sup>2p/k</sup>. As N > ℓ/2, the
/// bound follows for a `k` that is proportional to log ℓ.
///
/// # Cost
/// Each `k` from 3 to (log₂ n + 15)/4 is tried, for which Corollary 4.1 asks for paths of at most log₂ n edges. A tree
/// calls it at most n times, at 2<sup>O(k)</sup>·m each. The trees are spread over the threads. Memory is linear, plus
/// the subroutine's tables, which count towards the memory limit.
///
/// # Departures from the paper
/// - Not every vertex is tried as the first start, since any one of a component gives the guarantee. Each `k` has two
///   trees, from the ends of the largest chain of blocks. A shortest path between those is the first best so far,
///   which settles a forest in linear time.
/// - A component is entered from as far round the cycle as it can be, and skipped if it is too small to matter.
/// - The paths of Corollary 4.1 come from [`Monien`](super::Monien), which is exact and usually far quicker than
///   colour-coding. Only if that exceeds the latter's bound does [`ColorCoding`](super::ColorCoding) take over, and
///   may then overlook a cycle, with the [`miss_probability`](crate::Search::miss_probability).
///
/// ```
/// use cyclefind::{Reason, UnGraph, algorithm::BjorklundHusfeldt, query::LongestPath};
///
/// // 0 - 1 - 2 - 3
/// //     |   |
/// //     4 - 5
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (1, 4), (4, 5), (5, 2)])?;
/// let path = graph.search(LongestPath).using(BjorklundHusfeldt).run()?.into_proved()?;
/// assert_eq!(path.unwrap().len(), 5);
///
/// // Every path alternates between 2 hubs and 5 spokes, which the upper bound does not see.
/// let graph = UnGraph::from_edges((2..7).flat_map(|spoke| [(0, spoke), (1, spoke)]))?;
/// let report = graph.search(LongestPath).using(BjorklundHusfeldt).report()?;
/// assert_eq!((report.outcome.reason(), report.upper_bound), (Some(Reason::Approximate), Some(6)));
/// assert_eq!(report.outcome.into_best().unwrap().len(), 4);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BjorklundHusfeldt;

answers!(BjorklundHusfeldt for Undirected: LongestPath);

impl Solver for BjorklundHusfeldt {
    fn method(&self) -> Method {
        Method::BjorklundHusfeldt
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::NONE)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let Chain { max_vertices, path, .. } =
            bounds::heaviest_chain(problem.graph(), problem.paths(), meter)?;
        meter.control().note_upper_bound(max_vertices - 1);
        findings.best.found = path;
        let Some(path) = &mut findings.best.found else { return Ok(()) };
        lengthen(problem.graph(), path, max_vertices - 1, meter)?;
        if path.len() < max_vertices { Err(Halt::Approximate) } else { Ok(()) }
    }
}

/// Grows the trees from both ends of `path`, and replaces it by their deepest branch if that is longer, however the
/// search ends.
fn lengthen(
    adjacency: &Adjacency,
    path: &mut Vec<Vertex>,
    upper_bound: usize,
    meter: &mut Meter,
) -> Step<()> {
    let (control, length) = (meter.control(), path.len() - 1);
    control.note_best_length(length);
    if length == upper_bound {
        return Ok(());
    }
    let values_of_k = long_cycle::values_of_k(adjacency.vertex_count());
    let tasks: Vec<(usize, Vertex)> = values_of_k.flat_map(|k| [(k, path[0]), (k, path[length])]).collect();
    let (cutoff, best_length) = (AtomicUsize::new(tasks.len()), AtomicUsize::new(length));
    let (branches, end) = parallel::for_each(meter, &cutoff, Vec::new, |branches, index, meter| {
        let (k, start) = tasks[index];
        let mut tree = Decomposition::new(adjacency, k, start, meter)?;
        let mut end = Ok(());
        while end.is_ok() && !tree.is_complete() && tree.depth() < upper_bound {
            end = tree.grow(meter);
            if best_length.fetch_max(tree.depth(), Relaxed) < tree.depth() {
                control.note_best_length(tree.depth());
            }
        }
        if tree.depth() == upper_bound {
            cutoff.fetch_min(index + 1, Relaxed);
        }
        // An interrupted tree counts too. If it is grown again, it comes to the same branch or a deeper one.
        branches.push((index, tree.deepest_branch()));
        end
    });
    let deepest =
        branches.into_iter().flatten().min_by_key(|(index, branch)| (Reverse(branch.len()), *index));
    if let Some((_, branch)) = deepest.filter(|(_, branch)| branch.len() > path.len()) {
        *path = branch;
    }
    if path.len() > upper_bound { Ok(()) } else { end }
}
