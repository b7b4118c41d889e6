//! Shortest cycles by breadth-first search.

mod each_edge;
mod through;

pub(crate) use each_edge::EdgeSearch;
pub(crate) use through::ThroughSearch;

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::shortest::levels::Levels;
use crate::error::Error;
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::request::Request;
use crate::query::{Shortest, Through};
use crate::search::parallel::{self, Window};
use crate::search::{Conditions, Meter, Method, Problem, Step};
use crate::structure::period;
use crate::structure::pieces::Pieces;
use crate::structure::root_order::RootOrder;
use crate::vertex::Vertex;

/// A shortest cycle, anywhere or through a given vertex, by breadth-first search.
///
/// A. Itai and M. Rodeh, *Finding a minimum circuit in a graph*, SIAM Journal on Computing 7 (1978), give the
/// method as the starting point of theirs.
///
/// A search from a vertex of a shortest cycle meets itself on the far side of that cycle. For a cycle through a
/// given vertex of an undirected graph, only a meeting of two different branches counts.
///
/// # Cost
/// O(m) time through a vertex and O(nm) anywhere, spread over the threads; usually far less, since each search
/// stops at half the best length so far. O(n) memory for each thread.
///
/// # Departures from the textbook
/// Roots are taken by falling degree, and each is deleted once searched, along with what is then on no cycle. A
/// digraph is searched forwards and backwards at once, within its strong components, and only to multiples of
/// their period.
///
/// ```
/// use cyclefind::{UnGraph, algorithm::Bfs, query::Shortest};
///
/// // 0 - 1 - 2
/// // |   | /
/// // 4 - 3
/// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (1, 3), (3, 4), (4, 0)])?;
/// let anywhere = graph.search(Shortest).using(Bfs).run()?.into_proved()?.unwrap();
/// let through = graph.search(Shortest.through(4)).using(Bfs).run()?.into_proved()?.unwrap();
/// assert_eq!(anywhere.vertices(), [1, 2, 3]);
/// assert_eq!(through.vertices(), [4, 0, 1, 3]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bfs;

answers!(Bfs for any: Shortest, Through<Shortest>);

impl Solver for Bfs {
    fn method(&self) -> Method {
        Method::Bfs
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::THROUGH)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (graph, spec, best) = (problem.graph(), problem.cycles(), &mut findings.best.found);
        match spec.through {
            Some(vertex) => *best = shortest_through(graph, vertex, spec.lengths.max, meter)?,
            None => shortest(graph, Window::of(spec.lengths), best, meter)?,
        }
        Ok(())
    }
}

pub(crate) fn shortest_through(
    adjacency: &Adjacency,
    vertex: Vertex,
    max_length: usize,
    meter: &mut Meter,
) -> Step<Found> {
    ThroughSearch::new(adjacency).shortest(vertex, max_length, false, meter)
}

/// Replaces `best` by a shortest cycle within `window`, if there is one.
pub(crate) fn shortest(
    adjacency: &Adjacency,
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    if !adjacency.is_directed() {
        return shortest_in_steps(adjacency, 1, window, best, meter);
    }
    let pieces = Pieces::of(adjacency, 0, None, meter)?;
    let periods = period::periods(pieces.adjacency(), &pieces.ranges, meter)?;
    let Some(step) = periods.into_iter().reduce(period::gcd) else { return Ok(()) };
    pieces.improve(best, |best| shortest_in_steps(pieces.adjacency(), step, window, best, meter))
}

/// As `shortest`, but only searches as deep as lengths that are multiples of `step` call for.
pub(crate) fn shortest_in_steps(
    adjacency: &Adjacency,
    step: usize,
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let window = window.none_below(adjacency.least_cycle_length().next_multiple_of(step));
    if window.is_empty() {
        return Ok(());
    }
    let RootOrder { order, root_positions } = RootOrder::of(adjacency, &[], meter)?;
    let new_levels = || Levels::new(adjacency);
    parallel::shortest(
        meter,
        root_positions.len(),
        window,
        best,
        new_levels,
        |levels, index, max_length, meter| {
            let position = root_positions[index] as usize;
            levels.delete(&order[..position]);
            levels.cycle_near(order[position], max_length / step * step, meter)
        },
    )
}
