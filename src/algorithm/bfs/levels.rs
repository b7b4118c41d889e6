//! Breadth-first search from one root after another, with no clearing in between.

use crate::Vertex;
use crate::graph::{Adjacency, Lists};
use crate::search::{Meter, Step};
use crate::structure::parallel::Candidate;

const DELETED: u32 = u32::MAX;

/// The levels of one search. The inner loops have no branch that depends on the data, since on a sparse graph
/// wrong guesses at such branches cost more than everything else.
pub(super) struct Levels<'g> {
    adjacency: &'g Adjacency,
    /// Each level of each search has a stamp of its own. A vertex below `first_stamp` is not yet reached.
    stamps: Vec<u32>,
    first_stamp: u32,
    last_stamp: u32,
    deleted_count: usize,
    /// Forward and backward; an undirected search uses the first alone.
    frontiers: [Frontier; 2],
    spare: Frontier,
}

#[derive(Default)]
struct Frontier {
    /// Longer than `len`, so that a vertex can be written before it is known to belong.
    slots: Vec<Vertex>,
    len: usize,
}

impl Frontier {
    fn reset_to(&mut self, root: Vertex) {
        self.make_room(1);
        (self.slots[0], self.len) = (root, 1);
    }

    #[inline]
    fn make_room(&mut self, size: usize) {
        if self.slots.len() < size {
            self.slots.resize((2 * size).max(32), 0);
        }
    }

    fn vertices(&self) -> &[Vertex] {
        &self.slots[..self.len]
    }
}

/// What the arcs out of a level ran into: the first vertex of that level with such an arc.
#[derive(Default)]
struct Meetings {
    with_target: Option<Vertex>,
    within_next_level: Option<Vertex>,
}

impl<'g> Levels<'g> {
    pub(super) fn new(adjacency: &'g Adjacency) -> Self {
        let stamps = vec![0; adjacency.vertex_count()];
        let (frontiers, spare) = Default::default();
        Self { adjacency, stamps, first_stamp: 0, last_stamp: 0, deleted_count: 0, frontiers, spare }
    }

    /// `earlier` must extend what the last call was given.
    pub(super) fn delete(&mut self, earlier: &[Vertex]) {
        earlier[self.deleted_count..].iter().for_each(|&vertex| self.stamps[vertex as usize] = DELETED);
        self.deleted_count = earlier.len();
    }

    /// A cycle no longer than the shortest through `root`, if that has at most `max_length` edges. In a digraph
    /// it passes through `root`.
    pub(super) fn cycle_near(
        &mut self,
        root: Vertex,
        max_length: usize,
        meter: &mut Meter,
    ) -> Step<Option<Candidate>> {
        // A search takes at most two stamps for each vertex.
        if self.last_stamp > u32::MAX / 2 {
            self.stamps.iter_mut().filter(|stamp| **stamp != DELETED).for_each(|stamp| *stamp = 0);
            self.last_stamp = 0;
        }
        self.first_stamp = self.last_stamp + 1;
        self.last_stamp += 2;
        self.stamps[root as usize] = self.first_stamp;
        self.frontiers[0].reset_to(root);
        if self.adjacency.is_directed() {
            self.both_ways(root, max_length, meter)
        } else {
            self.outwards(max_length, meter)
        }
    }

    fn outwards(&mut self, max_length: usize, meter: &mut Meter) -> Step<Option<Candidate>> {
        let (lists, mut stamp) = (self.adjacency.forward(), self.first_stamp);
        for odd_length in (1..=max_length).step_by(2) {
            let meetings = if odd_length == max_length {
                Meetings {
                    with_target: self.first_with_arc_to(lists, 0, stamp, meter)?,
                    ..Meetings::default()
                }
            } else {
                self.advance(lists, 0, stamp + 2, stamp, meter)?
            };
            if let Some(vertex) = meetings.with_target {
                let other = self.neighbor_at(lists, vertex, stamp);
                return Ok(Some(Candidate {
                    length: odd_length,
                    cycle: self.join_upwards(vertex, other, None),
                }));
            }
            if let Some(vertex) = meetings.within_next_level {
                return Ok(self
                    .even_cycle_below(vertex)
                    .map(|cycle| Candidate { length: odd_length + 1, cycle }));
            }
            if self.frontiers[0].len == 0 {
                break;
            }
            stamp += 2;
        }
        Ok(None)
    }

    /// Grows the smaller of the two frontiers, until an arc joins them. Their stamps differ in parity.
    fn both_ways(&mut self, root: Vertex, max_length: usize, meter: &mut Meter) -> Step<Option<Candidate>> {
        let lists = [self.adjacency.forward(), self.adjacency.backward()];
        let mut stamps = [self.first_stamp + 2, self.first_stamp + 1];
        self.advance(lists[0], 0, stamps[0], stamps[1], meter)?;
        self.stamps[root as usize] = stamps[1];
        self.frontiers[1].reset_to(root);
        for length in 2..=max_length {
            let side = usize::from(self.frontiers[1].len < self.frontiers[0].len);
            if self.frontiers[side].len == 0 {
                break;
            }
            let meeting = if length == max_length {
                self.first_with_arc_to(lists[side], side, stamps[1 - side], meter)?
            } else {
                self.advance(lists[side], side, stamps[side] + 2, stamps[1 - side], meter)?.with_target
            };
            if let Some(vertex) = meeting {
                let mut ends = [vertex; 2];
                ends[1 - side] = self.neighbor_at(lists[side], vertex, stamps[1 - side]);
                let mut cycle = self.climb(lists[1], ends[0], self.first_stamp + 2);
                cycle.reverse();
                cycle.extend(self.climb(lists[0], ends[1], self.first_stamp + 1));
                return Ok(Some(Candidate { length, cycle }));
            }
            stamps[side] += 2;
        }
        Ok(None)
    }

    /// Replaces a frontier by its next level, and stops short at an arc to a vertex stamped `target`.
    fn advance(
        &mut self,
        lists: &Lists,
        side: usize,
        stamp: u32,
        target: u32,
        meter: &mut Meter,
    ) -> Step<Meetings> {
        self.last_stamp = self.last_stamp.max(stamp);
        let (stamps, first_stamp, next) = (&mut self.stamps[..], self.first_stamp, &mut self.spare);
        let (mut meetings, mut len) = (Meetings::default(), 0);
        for &vertex in self.frontiers[side].vertices() {
            let neighbors = lists.of(vertex);
            meter.tick(neighbors.len() + 1)?;
            next.make_room(len + neighbors.len());
            let (slots, mut met_target, mut met_again) = (&mut next.slots[..], false, false);
            for &neighbor in neighbors {
                let seen = stamps[neighbor as usize];
                met_target |= seen == target;
                met_again |= seen == stamp;
                stamps[neighbor as usize] = std::hint::select_unpredictable(seen < first_stamp, stamp, seen);
                slots[len] = neighbor;
                len += usize::from(seen < first_stamp);
            }
            if met_target {
                meetings.with_target = Some(vertex);
                break;
            }
            if met_again {
                meetings.within_next_level.get_or_insert(vertex);
            }
        }
        next.len = len;
        std::mem::swap(&mut self.frontiers[side], next);
        Ok(meetings)
    }

    /// The last level of a search only has to be looked at.
    fn first_with_arc_to(
        &self,
        lists: &Lists,
        side: usize,
        target: u32,
        meter: &mut Meter,
    ) -> Step<Option<Vertex>> {
        for &vertex in self.frontiers[side].vertices() {
            let neighbors = lists.of(vertex);
            meter.tick(neighbors.len() + 1)?;
            if neighbors.iter().any(|&neighbor| self.stamps[neighbor as usize] == target) {
                return Ok(Some(vertex));
            }
        }
        Ok(None)
    }

    fn neighbors_at(&self, lists: &'g Lists, vertex: Vertex, stamp: u32) -> impl Iterator<Item = Vertex> {
        lists.of(vertex).iter().copied().filter(move |&neighbor| self.stamps[neighbor as usize] == stamp)
    }

    fn neighbor_at(&self, lists: &'g Lists, vertex: Vertex, stamp: u32) -> Vertex {
        self.neighbors_at(lists, vertex, stamp).next().expect("the search came by such an arc")
    }

    /// The stamps stand in for parents, which saves writing those.
    fn parent(&self, lists: &'g Lists, vertex: Vertex) -> Vertex {
        self.neighbor_at(lists, vertex, self.stamps[vertex as usize] - 2)
    }

    fn climb(&self, lists: &'g Lists, from: Vertex, top_stamp: u32) -> Vec<Vertex> {
        let above =
            |&vertex: &Vertex| (self.stamps[vertex as usize] > top_stamp).then(|| self.parent(lists, vertex));
        std::iter::successors(Some(from), above).collect()
    }

    /// The cycle from two vertices of one level up to their common ancestor, closed by an edge or over `below`.
    fn join_upwards(&self, mut left: Vertex, mut right: Vertex, below: Option<Vertex>) -> Vec<Vertex> {
        let lists = self.adjacency.forward();
        let (mut cycle, mut way_down) = (Vec::from_iter(below), Vec::new());
        while left != right {
            cycle.push(left);
            way_down.push(right);
            (left, right) = (self.parent(lists, left), self.parent(lists, right));
        }
        cycle.push(left);
        cycle.extend(way_down.into_iter().rev());
        cycle
    }

    /// Through a child of `vertex` that has a second parent.
    fn even_cycle_below(&self, vertex: Vertex) -> Option<Vec<Vertex>> {
        let (lists, stamp) = (self.adjacency.forward(), self.stamps[vertex as usize]);
        self.neighbors_at(lists, vertex, stamp + 2).find_map(|child| {
            let other = self.neighbors_at(lists, child, stamp).find(|&other| other != vertex)?;
            Some(self.join_upwards(vertex, other, Some(child)))
        })
    }
}
