//! Breadth-first search from one root after another, with no clearing in between.

use std::hint::select_unpredictable;

use crate::graph::{Adjacency, Gather, Lists};
use crate::query::findings::Found;
use crate::search::parallel::{self, Candidate, Window};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

const DELETED: u32 = u32::MAX;

/// Replaces `best` by a shortest cycle within `window` among those that meet `roots`, if there is one. `ODD` is for
/// the odd cycles of an undirected graph.
pub(crate) fn shortest_near<const ODD: bool>(
    adjacency: &Adjacency,
    roots: &[Vertex],
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let search = if ODD { Levels::odd_cycle_near } else { Levels::cycle_near };
    parallel::shortest(
        meter,
        roots.len(),
        window,
        best,
        || Levels::new(adjacency),
        |levels, index, max_length, meter| {
            levels.delete(&roots[..index]);
            search(levels, roots[index], max_length, meter)
        },
    )
}

/// The levels of one search. The inner loops have no branch that depends on the data, since on a sparse graph branch
/// mispredictions cost more than everything else.
pub(crate) struct Levels<'g> {
    adjacency: &'g Adjacency,
    /// Each level of each search has a stamp of its own. A vertex below `first_stamp` is not yet reached.
    stamps: Vec<u32>,
    first_stamp: u32,
    last_stamp: u32,
    deleted_count: usize,
    /// Forward and backward; an undirected search uses the first alone.
    frontiers: [Frontier; 2],
    spare: Frontier,
    gather: Gather,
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

/// What the arcs out of a level ran into.
#[derive(Default)]
struct Meetings {
    with_target: bool,
    with_each_other: bool,
}

impl<'g> Levels<'g> {
    pub(crate) fn new(adjacency: &'g Adjacency) -> Self {
        let stamps = vec![0; adjacency.vertex_count()];
        let (frontiers, spare) = Default::default();
        Self {
            adjacency,
            stamps,
            first_stamp: 0,
            last_stamp: 0,
            deleted_count: 0,
            frontiers,
            spare,
            gather: Gather::new(),
        }
    }

    /// Hides the vertices of `earlier` from all later searches. It must extend what the last call was given.
    pub(crate) fn delete(&mut self, earlier: &[Vertex]) {
        earlier[self.deleted_count..].iter().for_each(|&vertex| self.stamps[vertex as usize] = DELETED);
        self.deleted_count = earlier.len();
    }

    /// A cycle no longer than the shortest through `root`, if that has at most `max_length` edges. In a digraph
    /// it passes through `root`.
    pub(crate) fn cycle_near(
        &mut self,
        root: Vertex,
        max_length: usize,
        meter: &mut Meter,
    ) -> Step<Option<Candidate>> {
        self.start(root);
        if self.adjacency.is_directed() {
            self.advance::<true>(
                self.adjacency.forward(),
                0,
                self.first_stamp + 2,
                self.first_stamp + 1,
                meter,
            )?;
            self.step_down(0);
            self.both_ways(root, max_length, meter)
        } else {
            self.outwards(max_length, false, meter)
        }
    }

    /// A shortest cycle of a digraph through the arc from `from` to `to`. It starts at `to`.
    pub(crate) fn cycle_over(&mut self, from: Vertex, to: Vertex, meter: &mut Meter) -> Step<Found> {
        self.start(to);
        self.stamps[to as usize] = self.last_stamp + 1;
        self.last_stamp += 1;
        Ok(self.both_ways(from, self.adjacency.vertex_count(), meter)?.map(|candidate| candidate.cycle))
    }

    /// As `cycle_near`, for odd cycles in an undirected graph.
    fn odd_cycle_near(
        &mut self,
        root: Vertex,
        max_length: usize,
        meter: &mut Meter,
    ) -> Step<Option<Candidate>> {
        self.start(root);
        self.outwards(max_length.saturating_sub(1 - max_length % 2), true, meter)
    }

    fn start(&mut self, root: Vertex) {
        // A search takes at most two stamps for each vertex.
        if self.last_stamp > u32::MAX / 2 {
            self.stamps.iter_mut().filter(|stamp| **stamp != DELETED).for_each(|stamp| *stamp = 0);
            self.last_stamp = 0;
        }
        self.first_stamp = self.last_stamp + 1;
        self.last_stamp += 2;
        self.stamps[root as usize] = self.first_stamp;
        self.frontiers[0].reset_to(root);
    }

    fn outwards(&mut self, max_length: usize, odd_only: bool, meter: &mut Meter) -> Step<Option<Candidate>> {
        let (lists, mut stamp) = (self.adjacency.forward(), self.first_stamp);
        for odd_length in (1..=max_length).step_by(2) {
            let meetings = match max_length - odd_length {
                0 => self.look_for(lists, 0, stamp, meter)?,
                1 => self.advance::<false>(lists, 0, stamp + 2, stamp, meter)?,
                _ => self.advance::<true>(lists, 0, stamp + 2, stamp, meter)?,
            };
            if meetings.with_target {
                let [vertex, other] = self.arc_to(lists, 0, stamp, meter)?;
                return Ok(Some(Candidate {
                    length: odd_length,
                    cycle: self.join_upwards(vertex, other, None),
                }));
            }
            if meetings.with_each_other && !odd_only {
                return Ok(Some(Candidate {
                    length: odd_length + 1,
                    cycle: self.even_cycle_below(stamp, meter)?,
                }));
            }
            if !self.step_down(0) {
                break;
            }
            stamp += 2;
        }
        Ok(None)
    }

    /// Bidirectional search: grows the smaller frontier until an arc joins the two. Their stamps differ in parity.
    /// The forward frontier must be successors of `root`, stamped as the second level.
    fn both_ways(&mut self, root: Vertex, max_length: usize, meter: &mut Meter) -> Step<Option<Candidate>> {
        let lists = [self.adjacency.forward(), self.adjacency.backward()];
        let mut stamps = [self.first_stamp + 2, self.first_stamp + 1];
        self.stamps[root as usize] = stamps[1];
        self.frontiers[1].reset_to(root);
        for length in 2..=max_length {
            let side = usize::from(self.frontiers[1].len < self.frontiers[0].len);
            let meetings = if length == max_length {
                self.look_for(lists[side], side, stamps[1 - side], meter)?
            } else {
                self.advance::<true>(lists[side], side, stamps[side] + 2, stamps[1 - side], meter)?
            };
            if meetings.with_target {
                let ends = self.arc_to(lists[side], side, stamps[1 - side], meter)?;
                let mut cycle = self.climb(lists[1], ends[side], self.first_stamp + 2);
                cycle.reverse();
                cycle.extend(self.climb(lists[0], ends[1 - side], self.first_stamp + 1));
                return Ok(Some(Candidate { length, cycle }));
            }
            if !self.step_down(side) {
                break;
            }
            stamps[side] += 2;
        }
        Ok(None)
    }

    /// Stamps the level after a frontier, and lists it in `spare` if it is to be searched in turn. Stops short after
    /// an arc to a vertex stamped `target`.
    fn advance<const LIST: bool>(
        &mut self,
        lists: &Lists,
        side: usize,
        stamp: u32,
        target: u32,
        meter: &mut Meter,
    ) -> Step<Meetings> {
        self.last_stamp = self.last_stamp.max(stamp);
        let (stamps, first_stamp) = (&mut self.stamps[..], self.first_stamp);
        let (mut rest, mut meetings, mut len) = (self.frontiers[side].vertices(), Meetings::default(), 0);
        while !rest.is_empty() && !meetings.with_target {
            let neighbors = self.gather.next(lists, &mut rest);
            meter.tick(neighbors.len() + 1)?;
            self.spare.make_room(len + neighbors.len());
            let slots = &mut self.spare.slots[..];
            for &neighbor in neighbors {
                let seen = stamps[neighbor as usize];
                meetings.with_target |= seen == target;
                meetings.with_each_other |= seen == stamp;
                stamps[neighbor as usize] = select_unpredictable(seen < first_stamp, stamp, seen);
                if LIST {
                    slots[len] = neighbor;
                    len += usize::from(seen < first_stamp);
                }
            }
        }
        self.spare.len = len;
        Ok(meetings)
    }

    /// Makes the level just listed the frontier, and tells whether it has any vertex.
    fn step_down(&mut self, side: usize) -> bool {
        std::mem::swap(&mut self.frontiers[side], &mut self.spare);
        self.frontiers[side].len > 0
    }

    /// As `advance`, for the last level of a search: it only looks for `target`, and writes no stamps.
    fn look_for(&mut self, lists: &Lists, side: usize, target: u32, meter: &mut Meter) -> Step<Meetings> {
        let (mut rest, mut with_target) = (self.frontiers[side].vertices(), false);
        while !rest.is_empty() && !with_target {
            let neighbors = self.gather.next(lists, &mut rest);
            meter.tick(neighbors.len() + 1)?;
            with_target = neighbors.iter().any(|&neighbor| self.stamps[neighbor as usize] == target);
        }
        self.spare.len = 0;
        Ok(Meetings { with_target, with_each_other: false })
    }

    /// The first result of `witness` along a frontier, where a meeting has shown that there is one.
    fn locate<T>(
        &self,
        lists: &Lists,
        side: usize,
        meter: &mut Meter,
        mut witness: impl FnMut(Vertex) -> Option<T>,
    ) -> Step<T> {
        for &vertex in self.frontiers[side].vertices() {
            meter.tick(lists.of(vertex).len() + 1)?;
            if let Some(found) = witness(vertex) {
                return Ok(found);
            }
        }
        unreachable!("the meeting came from this frontier")
    }

    fn arc_to(&self, lists: &'g Lists, side: usize, target: u32, meter: &mut Meter) -> Step<[Vertex; 2]> {
        self.locate(lists, side, meter, |vertex| {
            Some([vertex, self.neighbors_at(lists, vertex, target).next()?])
        })
    }

    fn neighbors_at(&self, lists: &'g Lists, vertex: Vertex, stamp: u32) -> impl Iterator<Item = Vertex> {
        lists.of(vertex).iter().copied().filter(move |&neighbor| self.stamps[neighbor as usize] == stamp)
    }

    /// A neighbour one level nearer the root. Finding it by its stamp saves storing parents.
    fn parent(&self, lists: &'g Lists, vertex: Vertex) -> Vertex {
        self.neighbors_at(lists, vertex, self.stamps[vertex as usize] - 2)
            .next()
            .expect("the search came by such an arc")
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

    /// An even cycle through a vertex of the next level that has two parents in the frontier.
    fn even_cycle_below(&self, stamp: u32, meter: &mut Meter) -> Step<Vec<Vertex>> {
        let lists = self.adjacency.forward();
        self.locate(lists, 0, meter, |vertex| {
            self.neighbors_at(lists, vertex, stamp + 2).find_map(|child| {
                let other = self.neighbors_at(lists, child, stamp).find(|&other| other != vertex)?;
                Some(self.join_upwards(vertex, other, Some(child)))
            })
        })
    }
}
