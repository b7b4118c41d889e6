//! Lemma 3.2: a cycle as a path of the least wanted length, and a shortest way back from its end.
//!
//! If the path cannot avoid a way back, then some vertex of that way belongs on the path. The search tries each in
//! turn, and reserves it so that the next way back goes round it.
//!
//! Only the last k − 2 need be tried. Take a shortest wanted cycle, and the last vertex of the way back that is on
//! its path. Going home from there gives a shorter cycle, which must therefore have fewer than k edges. So the time
//! from one start is O(kᵏ·k!·nm), however great the greatest length.

use smallvec::{SmallVec, smallvec};

use crate::algorithm::path_search::PathSearch;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::subgraph::Extractor;
use crate::vertex::Vertex;

/// The paper's `a`.
const START: Vertex = 0;

/// A way back is sought for every branch, and a search of this few vertices allocates nothing.
const INLINE_QUEUE: usize = 64;

/// A cycle through vertex 0 whose length is one of `lengths`. `paths` is asked only for `lengths.min - 1` edges.
pub(super) fn cycle(
    adjacency: &Adjacency,
    lengths: Lengths,
    paths: &dyn PathSearch,
    meter: &mut Meter,
) -> Step<Found> {
    let (vertex_count, path_edges) = (adjacency.vertex_count(), lengths.min - 1);
    let mut search = Search {
        adjacency,
        paths,
        path_edges,
        max_edges_back: lengths.max - path_edges,
        extractor: Extractor::new(adjacency),
        marks: vec![Mark::Free; vertex_count],
        reached_from: vec![None; vertex_count],
    };
    let [mut ahead, mut behind, mut before_end] = [(); 3].map(|()| Ball::new(vertex_count));
    ahead.grow(adjacency.forward(), &[START], path_edges, START, meter)?;
    behind.grow(adjacency.backward(), &[START], search.max_edges_back, START, meter)?;
    let ends = Vec::from_iter(
        (START + 1..vertex_count as Vertex).filter(|&end| ahead.contains(end) && behind.contains(end)),
    );
    if ends.is_empty()
        || search.may_rule_out()
            && paths.path(adjacency, START, &ends, Lengths::exactly(path_edges), meter)?.is_none()
    {
        return Ok(None);
    }
    for end in ends {
        before_end.grow(adjacency.backward(), &[end], path_edges - 1, START + 1, meter)?;
        meter.tick(before_end.members().len())?;
        let mut corridor = before_end.members()[1..].to_vec();
        corridor
            .retain(|&vertex| ahead.least_distance(vertex) <= path_edges - before_end.least_distance(vertex));
        if let Some(cycle) = search.cycle_by_way_of(end, &corridor, meter)? {
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}

/// What the present branch has settled about a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// Too far from the path's ends to be on it.
    Free,
    /// May be an inner vertex of the path.
    Open,
    /// Taken to be on the path: the paper's `S`.
    Reserved,
    /// An earlier branch has covered the paths through it.
    Tried,
}

/// The vertices of one way back that may belong on the path. The last one taken is reserved.
struct Branching {
    suspects: Vec<Vertex>,
    taken: usize,
}

struct Search<'a> {
    adjacency: &'a Adjacency,
    paths: &'a dyn PathSearch,
    path_edges: usize,
    max_edges_back: usize,
    extractor: Extractor<'a>,
    marks: Vec<Mark>,
    /// For the search of a way back; empty between searches.
    reached_from: Vec<Option<Vertex>>,
}

impl Search<'_> {
    /// Whether to ask first if there is any path at all, which can save all branching. That would give a randomised
    /// subroutine a second chance to miss.
    fn may_rule_out(&self) -> bool {
        self.paths.is_exact()
    }

    /// A cycle whose path goes to `end`, the paper's `b`, over vertices of `corridor`.
    fn cycle_by_way_of(&mut self, end: Vertex, corridor: &[Vertex], meter: &mut Meter) -> Step<Found> {
        if self.may_rule_out() && self.path(end, corridor.to_vec(), meter)?.is_none() {
            return Ok(None);
        }
        self.mark(corridor, Mark::Open);
        let mut branchings = Vec::new();
        loop {
            if let Some(way_back) = self.shortest_way_back(end, meter)? {
                let mut suspects = way_back.clone();
                suspects.retain(|&vertex| self.marks[vertex as usize] == Mark::Open);
                self.mark(&suspects, Mark::Tried);
                meter.tick(corridor.len())?;
                let mut usable = corridor.to_vec();
                usable.retain(|&vertex| self.marks[vertex as usize] != Mark::Tried);
                self.mark(&suspects, Mark::Open);
                if let Some(path) = self.path(end, usable, meter)? {
                    return Ok(Some([path, way_back].concat()));
                }
                if branchings.len() < self.path_edges - 1 {
                    suspects.drain(..suspects.len().saturating_sub(self.path_edges - 1));
                    branchings.push(Branching { suspects, taken: 0 });
                }
            }
            if !self.reserve_next(&mut branchings) {
                self.mark(corridor, Mark::Free);
                return Ok(None);
            }
        }
    }

    /// Moves on to the next branch, if there is one.
    fn reserve_next(&mut self, branchings: &mut Vec<Branching>) -> bool {
        while let Some(Branching { suspects, taken }) = branchings.last_mut() {
            if let Some(&suspect) = suspects.get(*taken) {
                self.mark(&suspects[taken.saturating_sub(1)..*taken], Mark::Tried);
                self.mark(&[suspect], Mark::Reserved);
                *taken += 1;
                return true;
            }
            self.mark(suspects, Mark::Open);
            branchings.pop();
        }
        false
    }

    fn mark(&mut self, vertices: &[Vertex], mark: Mark) {
        vertices.iter().for_each(|&vertex| self.marks[vertex as usize] = mark);
    }

    /// The paper's `P`, with its inner vertices among `usable`.
    fn path(&mut self, end: Vertex, usable: Vec<Vertex>, meter: &mut Meter) -> Step<Found> {
        if usable.len() < self.path_edges - 1 {
            return Ok(None);
        }
        let subgraph = self.extractor.induced([vec![START, end], usable].concat(), meter)?;
        let path = self.paths.path(&subgraph.adjacency, 0, &[1], Lengths::exactly(self.path_edges), meter)?;
        Ok(path.map(|path| subgraph.lift(path)))
    }

    /// The inner vertices of the paper's `Q`: a shortest path from `end` to the start that avoids the reserved
    /// vertices, if it is short enough.
    fn shortest_way_back(&mut self, end: Vertex, meter: &mut Meter) -> Step<Found> {
        // Searching backwards from the start leaves each vertex pointing the way to it.
        let (mut queue, mut next): (SmallVec<[(Vertex, usize); INLINE_QUEUE]>, _) =
            (smallvec![(START, 0)], 0);
        self.reached_from[START as usize] = Some(START);
        while let Some(&(vertex, distance)) = queue.get(next) {
            if distance == self.max_edges_back || self.reached_from[end as usize].is_some() {
                break;
            }
            next += 1;
            meter.tick(self.adjacency.predecessors(vertex).len() + 1)?;
            for &previous in self.adjacency.predecessors(vertex) {
                if self.reached_from[previous as usize].is_none()
                    && self.marks[previous as usize] != Mark::Reserved
                {
                    self.reached_from[previous as usize] = Some(vertex);
                    queue.push((previous, distance + 1));
                }
            }
        }
        let way_back = self.reached_from[end as usize].map(|first| {
            let onwards = std::iter::successors(Some(first), |&vertex| self.reached_from[vertex as usize]);
            onwards.take_while(|&vertex| vertex != START).collect()
        });
        queue.into_iter().for_each(|(vertex, _)| self.reached_from[vertex as usize] = None);
        Ok(way_back)
    }
}
