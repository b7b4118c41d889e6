//! Shortest odd cycles by breadth-first search on the parity-doubled graph.

mod wave;

use std::collections::HashMap;

use wave::Wave;

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::shortest::levels;
use crate::error::Error;
use crate::graph::{Adjacency, Lists};
use crate::query::ShortestOdd;
use crate::query::findings::{Findings, Found};
use crate::query::request::Request;
use crate::search::parallel::{self, Candidate, Window};
use crate::search::{Conditions, Meter, Method, Problem, Step};
use crate::structure::period;
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// A shortest odd cycle, by breadth-first search on the parity-doubled graph.
///
/// Theorem 5.3 of the paper behind [`YusterZwick`](super::YusterZwick).
///
/// Give each vertex an even and an odd copy, and let every arc change the parity. The distance between the two
/// copies of a vertex is the length of the shortest odd closed walk through it. That need not be a cycle, but the
/// shortest over all vertices is.
///
/// # Cost
/// O(nm) time, spread over the threads, and O(n + m) memory for each. A graph without odd cycles takes O(m).
///
/// # Departures from the paper
/// Every odd cycle has an arc that any one 2-colouring gets wrong, so searches start only at such arcs. Each goes
/// from both copies to meet in the middle. Unless the graph is sparse and undirected, up to 256 of them run together,
/// one bit for each.
///
/// ```
/// use cyclefind::{DiGraph, algorithm::ParityBfs, query::ShortestOdd};
///
/// let graph = DiGraph::from_edges([(0, 1), (1, 0), (1, 2), (2, 3), (3, 4), (4, 0)])?;
/// let cycle = graph.search(ShortestOdd).using(ParityBfs).run()?.into_proved()?.unwrap();
/// assert_eq!(cycle.vertices(), [0, 1, 2, 3, 4]);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ParityBfs;

answers!(ParityBfs for any: ShortestOdd);

impl Solver for ParityBfs {
    fn method(&self) -> Method {
        Method::ParityBfs
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::NONE)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        shortest_odd(problem.graph(), Window::of(problem.lengths), &mut findings.best.found, meter)
    }
}

/// Replaces `best` by a shortest odd cycle within `window`, if there is one.
pub(crate) fn shortest_odd(
    adjacency: &Adjacency,
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let from_cover = |adjacency: &Adjacency, window, best: &mut Found, meter: &mut Meter| {
        let cover = period::odd_cycle_cover(adjacency, usize::MAX, meter)?.unwrap_or_default();
        shortest_odd_near(adjacency, &cover, window, best, meter)
    };
    if !adjacency.is_directed() {
        return from_cover(adjacency, window, best, meter);
    }
    let pieces = Pieces::of(adjacency, 3, None, meter)?;
    let periods = period::periods(pieces.adjacency(), &pieces.ranges, meter)?;
    let Some(least) = periods.into_iter().filter(|period| period % 2 == 1).min() else { return Ok(()) };
    pieces.improve(best, |best| from_cover(pieces.adjacency(), window.none_below(least), best, meter))
}

/// As `shortest_odd`, among the cycles that meet `roots`.
pub(crate) fn shortest_odd_near(
    adjacency: &Adjacency,
    roots: &[Vertex],
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let window = window.none_below(3);
    // Sharing a word pays only where the searches soon overlap.
    match adjacency.arc_count() / adjacency.vertex_count() {
        _ if window.is_empty() => Ok(()),
        // The two copies of a root first meet over an edge within one level of a plain search.
        0..8 if !adjacency.is_directed() => {
            levels::shortest_near::<true>(adjacency, roots, window, best, meter)
        }
        16.. if roots.len() > 128 => in_batches::<4>(adjacency, roots, window, best, meter),
        _ => in_batches::<1>(adjacency, roots, window, best, meter),
    }
}

fn in_batches<const WORDS: usize>(
    adjacency: &Adjacency,
    roots: &[Vertex],
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    // The first root goes alone: it often ends the search, and otherwise bounds the others' depth.
    let start_of = |batch: usize| (64 * WORDS * batch).saturating_sub(64 * WORDS - 1).min(roots.len());
    let batch_count = (roots.len() + 64 * WORDS - 1).div_ceil(64 * WORDS);
    let new_search = || OddWalks::<WORDS>::new(adjacency);
    parallel::shortest(meter, batch_count, window, best, new_search, |walks, batch, max_length, meter| {
        walks.delete(&roots[..start_of(batch)]);
        let batch = &roots[start_of(batch)..start_of(batch + 1)];
        let Some(meeting) = walks.meet(batch, max_length, |_, _| (), meter)? else { return Ok(None) };
        let walk = walks.trace(batch[meeting.lane], meeting.length, meter)?;
        Ok(walk.map(|walk| Candidate { length: meeting.length, cycle: odd_cycle_within(walk) }))
    })
}

struct OddWalks<'g, const WORDS: usize> {
    adjacency: &'g Adjacency,
    forward: Wave<'g, WORDS>,
    /// In an undirected graph the forward wave serves as both.
    backward: Option<Wave<'g, WORDS>>,
    deleted: Vec<bool>,
    deleted_count: usize,
}

struct Meeting {
    vertex: Vertex,
    lane: usize,
    length: usize,
}

impl<'g, const WORDS: usize> OddWalks<'g, WORDS> {
    fn new(adjacency: &'g Adjacency) -> Self {
        let backward = adjacency.is_directed().then(|| Wave::new(adjacency.backward()));
        let deleted = vec![false; adjacency.vertex_count()];
        Self { adjacency, forward: Wave::new(adjacency.forward()), backward, deleted, deleted_count: 0 }
    }

    /// `earlier` must extend what the last call was given.
    fn delete(&mut self, earlier: &[Vertex]) {
        earlier[self.deleted_count..].iter().for_each(|&vertex| self.deleted[vertex as usize] = true);
        self.deleted_count = earlier.len();
    }

    /// Where the shortest odd closed walk from any of `roots` meets itself. `on_level` sees both waves at each depth.
    fn meet(
        &mut self,
        roots: &[Vertex],
        max_length: usize,
        mut on_level: impl FnMut(&Wave<WORDS>, &Wave<WORDS>),
        meter: &mut Meter,
    ) -> Step<Option<Meeting>> {
        self.forward.start(roots);
        self.backward.iter_mut().for_each(|wave| wave.start(roots));
        for length in (1..=max_length).step_by(2) {
            if let Some(backward) = self.backward.as_mut().filter(|_| length > 1) {
                backward.advance(&self.deleted, meter)?;
            }
            let backward = self.backward.as_ref().unwrap_or(&self.forward);
            if self.forward.frontier().len() == 0 || backward.frontier().len() == 0 {
                break;
            }
            on_level(&self.forward, backward);
            self.forward.advance(&self.deleted, meter)?;
            if let Some((vertex, lane)) =
                self.forward.odd_meeting(self.backward.as_ref().unwrap_or(&self.forward))
            {
                return Ok(Some(Meeting { vertex, lane, length }));
            }
        }
        Ok(None)
    }

    /// Searches from one root again, this time keeping the levels, and reads the closed walk off them.
    fn trace(&mut self, root: Vertex, length: usize, meter: &mut Meter) -> Step<Found> {
        let [mut ahead, mut behind] = [(); 2].map(|()| Lists::with_capacity(length / 2 + 1, 0));
        let keep = |forward: &Wave<WORDS>, backward: &Wave<WORDS>| {
            ahead.push_row(forward.frontier());
            behind.push_row(backward.frontier());
        };
        let Some(Meeting { vertex, .. }) = self.meet(&[root], length, keep, meter)? else { return Ok(None) };
        let descend = |levels: &Lists, top: usize, lists: &Lists| {
            let step = |at: &mut Vertex, level: usize| {
                *at = *levels
                    .of(level as u32)
                    .iter()
                    .find(|other| lists.of(*at).binary_search(other).is_ok())?;
                Some(*at)
            };
            (0..top).rev().scan(vertex, step).collect::<Vec<_>>()
        };
        let mut walk = descend(&ahead, ahead.row_count(), self.adjacency.backward());
        walk.reverse();
        walk.push(vertex);
        walk.extend(descend(&behind, behind.row_count() - 1, self.adjacency.forward()));
        Ok(Some(walk))
    }
}

/// An odd cycle among the arcs of an odd closed walk that ends with its first vertex again.
fn odd_cycle_within(walk: Vec<Vertex>) -> Vec<Vertex> {
    let (mut path, mut positions) = (Vec::new(), HashMap::with_capacity(walk.len()));
    for vertex in walk {
        let position = *positions.entry(vertex).or_insert(path.len());
        if (path.len() - position) % 2 == 1 {
            return path.split_off(position);
        }
        path.drain(position..).skip(1).for_each(|dropped| _ = positions.remove(&dropped));
        path.push(vertex);
    }
    unreachable!("cutting even cycles out of an odd closed walk leaves an odd one")
}
