//! Section 4: a breadth-first search that stops at an even cycle, and the two queries that it answers.

use std::ops::Range;

use super::bfs_tree::{BfsTree, Place, ROOT};
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::parallel::{self, Candidate, Window};
use crate::search::{Meter, Step};
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

const LEAST_EVEN_LENGTH: usize = 4;

/// The root is never matched, so its place can stand for "none".
const NONE: Place = ROOT;

/// Any even cycle of an undirected graph, in linear time.
pub(crate) fn any_even_cycle(adjacency: &Adjacency, meter: &mut Meter) -> Step<Found> {
    let mut search = AugmentedBfs::new(adjacency);
    let mut searched = vec![false; adjacency.vertex_count()];
    for root in adjacency.vertices() {
        meter.tick(1)?;
        if searched[root as usize] {
            continue;
        }
        if let Some(Candidate { cycle, .. }) = search.run(root, usize::MAX, meter)? {
            return Ok(Some(cycle));
        }
        if let Some(cycle) = search.join_overlapping_odd_cycles(meter)? {
            return Ok(Some(cycle));
        }
        (ROOT..search.tree.end()).for_each(|place| searched[search.tree.vertex_at(place) as usize] = true);
    }
    Ok(None)
}

/// Replaces `best` by a shortest even cycle of an undirected graph, if one lies within `window`.
pub(crate) fn shortest_even_cycle(
    adjacency: &Adjacency,
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let window = Window {
        enough: window.enough.max(LEAST_EVEN_LENGTH),
        max: window.max.min(adjacency.vertex_count()),
    };
    if window.max < LEAST_EVEN_LENGTH {
        return Ok(());
    }
    let blocks = Pieces::of(adjacency, LEAST_EVEN_LENGTH, None, meter)?;
    let mut roots = Vec::new();
    for block in &blocks.ranges {
        meter.tick(block.len())?;
        // A block that is one cycle needs only one root. In any other block no vertex can be left out.
        let is_ring = block.clone().all(|vertex| blocks.adjacency().successors(vertex).len() == 2);
        roots.extend(block.clone().take(if is_ring { 1 } else { usize::MAX }));
    }
    let new_search = || AugmentedBfs::new(blocks.adjacency());
    parallel::shortest(meter, roots.len(), window, best, new_search, |search, index, max_length, meter| {
        let candidate = search.run(roots[index], max_length, meter)?;
        Ok(candidate.map(|Candidate { length, cycle }| Candidate { length, cycle: blocks.lift(cycle) }))
    })
}

/// What the search records for each place, in addition to the tree.
#[derive(Clone, Copy, Default)]
struct Matching {
    /// The paper's θ: the one neighbour in the same level.
    mate: Place,
    /// The highest matched ancestor, this place included. It is the paper's ρ for the children.
    highest_matched: Place,
}

struct AugmentedBfs<'g> {
    adjacency: &'g Adjacency,
    tree: BfsTree,
    /// For the levels whose scan has begun.
    matching: Vec<Matching>,
}

impl<'g> AugmentedBfs<'g> {
    fn new(adjacency: &'g Adjacency) -> Self {
        Self { adjacency, tree: BfsTree::new(adjacency.vertex_count()), matching: Vec::new() }
    }

    /// Scans the levels that can close a cycle of at most `max_length`, until one does.
    fn run(&mut self, root: Vertex, max_length: usize, meter: &mut Meter) -> Step<Option<Candidate>> {
        self.tree.restart(root);
        self.matching.clear();
        let (mut level, mut length) = (ROOT..self.tree.end(), 2);
        while !level.is_empty() && length <= max_length {
            self.matching.resize(level.end as usize, Matching::default());
            for place in level.clone() {
                if let Some(cycle) = self.scan(place, &level, meter)? {
                    return Ok(Some(Candidate { length, cycle }));
                }
            }
            (level, length) = (level.end..self.tree.end(), length + 2);
        }
        Ok(None)
    }

    #[inline]
    fn scan(&mut self, place: Place, level: &Range<Place>, meter: &mut Meter) -> Step<Found> {
        let neighbors = self.adjacency.successors(self.tree.vertex_at(place));
        meter.tick(neighbors.len() + 1)?;
        for &neighbor in neighbors {
            match self.tree.place_of(neighbor) {
                // Rule 2.
                None => self.tree.add(neighbor, place),
                // Rules 1 and 4: the edge was scanned from its other end.
                Some(other) if other < place => {}
                // Rule 3.
                Some(other) if other >= level.end => return self.tree.path(place, other, meter).map(Some),
                Some(other) => {
                    if let Some(cycle) = self.match_up(place, other, meter)? {
                        return Ok(Some(cycle));
                    }
                }
            }
        }
        let above = self.highest_matched_above(place);
        let own = &mut self.matching[place as usize];
        own.highest_matched = if above == NONE && own.mate != NONE { place } else { above };
        Ok(None)
    }

    /// Rules 5 and 6, for an edge inside a level: matches its ends, unless it closes an even cycle.
    fn match_up(&mut self, one: Place, other: Place, meter: &mut Meter) -> Step<Found> {
        let ends = [(one, other), (other, one)];
        if let Some(&(matched, free)) = ends.iter().find(|&&(end, _)| self.mate(end) != NONE) {
            return self.close_by_matched_edge(matched, matched, free, meter).map(Some);
        }
        for (end, other_end) in ends {
            let ancestor = self.highest_matched_above(end);
            if ancestor != NONE && ancestor != self.highest_matched_above(other_end) {
                return self.close_by_matched_edge(ancestor, end, other_end, meter).map(Some);
            }
        }
        self.matching[one as usize].mate = other;
        self.matching[other as usize].mate = one;
        Ok(None)
    }

    /// The cycle made of tree paths, the edge from `matched` to its mate, and the edge from `below` to `outside`.
    /// Both edges lie inside levels, so it is even. Some subtree must hold `matched` and `below`, but neither of
    /// the other two.
    fn close_by_matched_edge(
        &self,
        matched: Place,
        below: Place,
        outside: Place,
        meter: &mut Meter,
    ) -> Step<Vec<Vertex>> {
        let mut cycle = self.tree.path(matched, below, meter)?;
        cycle.extend(self.tree.path(outside, self.mate(matched), meter)?);
        Ok(cycle)
    }

    /// After a complete run without a cycle, each edge outside the tree is matched and closes an odd cycle. The
    /// component has an even cycle exactly if two of those share a tree edge, which the six rules can overlook.
    fn join_overlapping_odd_cycles(&self, meter: &mut Meter) -> Step<Found> {
        // For the edge from each place to its parent: the matched descendant whose cycle uses it.
        let mut used_by = vec![NONE; self.matching.len()];
        for place in (ROOT..self.tree.end()).filter(|&place| self.mate(place) > place) {
            let ends = [place, self.mate(place)];
            let mut ancestors = ends;
            while ancestors[0] != ancestors[1] {
                meter.tick(2)?;
                for (end, ancestor) in ends.into_iter().zip(&mut ancestors) {
                    let rival = std::mem::replace(&mut used_by[*ancestor as usize], end);
                    if rival != NONE {
                        return self.close_by_matched_edge(rival, end, self.mate(end), meter).map(Some);
                    }
                    *ancestor = self.tree.parent(*ancestor);
                }
            }
        }
        Ok(None)
    }

    fn mate(&self, place: Place) -> Place {
        self.matching[place as usize].mate
    }

    /// The paper's ρ.
    #[inline]
    fn highest_matched_above(&self, place: Place) -> Place {
        self.matching[self.tree.parent(place) as usize].highest_matched
    }
}
