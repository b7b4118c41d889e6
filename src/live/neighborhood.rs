//! The edges that the paths of an anchor can use, found at a cost that follows what lies near it.
//!
//! A breadth-first search grows from each end, and the one with the fewer edges to scan takes the next step. Each is pruned by
//! the other, once the length that is left lies within the other's radius. The first to end has met every path.
//!
//! In time order, a vertex is scanned again when it is reached earlier, for the edges that only this opens. Times become *keys*
//! that rise from the anchor's first edge on, and wrap round to the earliest time. So the keys rise along a cycle, wherever in
//! its time order that edge lies. The search from the target takes the negated keys. The key 0 fits anywhere in the order.

use super::anchors::{Anchor, takes_any_shortest};
use super::edges::{Edges, FROM, TO};
use super::expiry::rank;
use crate::graph::NO_EDGE;
use crate::query::request::Request;
use crate::search::{Meter, Step};
use crate::vertex::{EdgeId, Vertex};

/// The places of the two ends among the vertices that a side has reached.
pub(super) const ORIGIN: u32 = 0;
pub(super) const GOAL: u32 = 1;

pub(super) const NO_ARC: u32 = u32::MAX;

/// In time order the forward side goes on until it has so many times the other's edges to scan, and so many more. Such searches
/// mostly die out before they could meet, and lists that begin with the newest edge suit that side.
const IN_TIME_ORDER: (usize, usize) = (2, 64);

/// A window is widened by this part of its numbers, which is more than their rounding.
const SLACK: f64 = 8.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub(super) struct Reached {
    pub(super) vertex: Vertex,
    distance: u32,
    /// An edge can lead on if its key is greater.
    after: u64,
    /// What `after` was at the latest scan.
    scanned_after: u64,
    /// The latest of the arcs that reach it.
    pub(super) last_arc: u32,
    is_queued: bool,
    /// No path may enter: it is avoided, or it is on the path that is being walked.
    pub(super) is_barred: bool,
}

/// An edge as a side has met it.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) edge: EdgeId,
    /// The place of the vertex that it leaves.
    pub(super) from: u32,
    /// A path from the origin that ends with it has at least so many edges.
    pub(super) length: u32,
    /// The one before it that reaches the same vertex.
    pub(super) earlier_arc: u32,
    pub(super) key: u64,
}

/// The search from one end.
#[derive(Default)]
pub(super) struct Side {
    /// The end of a directed edge from which this side travels along it.
    pub(super) near: usize,
    /// For each vertex, its place in `reached` if that agrees. So nothing needs clearing.
    places: Vec<u32>,
    pub(super) reached: Vec<Reached>,
    pub(super) arcs: Vec<Arc>,
    radius: usize,
    /// The places to scan next, and the edges that they have.
    queue: Vec<u32>,
    queued_edges: usize,
}

/// It is kept from one question to the next, so that it allocates only to grow.
#[derive(Default)]
pub(super) struct Neighborhood {
    sides: [Side; 2],
    level: Vec<u32>,
}

/// Which edges the paths of one anchor may use.
struct Rules<'r> {
    edges: &'r Edges,
    request: &'r Request<'r>,
    anchor: Anchor,
    times: Option<Times>,
    avoids_edges: bool,
    ends_at_meeting: bool,
    max_length: usize,
}

/// As ranks.
#[derive(Clone, Copy)]
struct Times {
    first: u64,
    earliest: u64,
    latest: u64,
}

impl Neighborhood {
    /// Gives the side that has all paths of `anchor` as its arcs, unless there are none. With the anchor's first edge they have
    /// up to `max_length` edges, and the second value is the most that they need have without it.
    pub(super) fn explore(
        &mut self,
        edges: &Edges,
        request: &Request,
        anchor: Anchor,
        max_length: usize,
        meter: &mut Meter,
    ) -> Step<Option<(&mut Side, usize)>> {
        let ends = [anchor.source, anchor.target];
        meter.tick(8 + request.added().avoided.len())?;
        let max_length = max_length.saturating_sub(anchor.first.iter().len());
        if max_length == 0
            || anchor.is_complete()
            || [FROM, TO].into_iter().any(|end| edges.degree(ends[end], end) == 0)
        {
            return Ok(None);
        }
        let mut rules = Rules::new(edges, request, anchor, max_length);
        for (near, side) in self.sides.iter_mut().enumerate() {
            side.start(near, &rules);
        }
        let [forward, backward] = &mut self.sides;
        let (factor, lead) = if rules.times.is_some() { IN_TIME_ORDER } else { (1, 0) };
        loop {
            let is_forward = forward.queued_edges < factor * backward.queued_edges + lead;
            let (side, other) =
                if is_forward { (&mut *forward, &*backward) } else { (&mut *backward, &*forward) };
            std::mem::swap(&mut side.queue, &mut self.level);
            side.queue.clear();
            side.queued_edges = 0;
            for &place in &self.level {
                side.scan(place, other, &mut rules, meter)?;
            }
            side.radius += 1;
            if side.queue.is_empty() || side.radius >= rules.max_length {
                let side = if is_forward { forward } else { backward };
                return Ok(
                    (side.reached[GOAL as usize].last_arc != NO_ARC).then_some((side, rules.max_length))
                );
            }
        }
    }
}

/// Whether the conditions that avoid leave this edge. The ends of the other edges are barred, and need no such test.
pub(super) fn keeps_edge(edges: &Edges, request: &Request, edge: EdgeId) -> bool {
    let added = request.added();
    !added.avoided_edges.iter().any(|&pair| edges.joins(edge, pair))
        && added.edge_tests.iter().all(|keeps| keeps.0(edge))
}

impl<'r> Rules<'r> {
    fn new(edges: &'r Edges, request: &'r Request, anchor: Anchor, max_length: usize) -> Self {
        let times = request.window.zip(anchor.first).map(|(window, (first, _))| {
            let time = edges.by_id[first as usize].time;
            let reach = window + SLACK * (window + time.abs());
            let earliest = if request.is_about_cycles() { time - reach } else { time };
            Times { first: rank(time), earliest: rank(earliest), latest: rank(time + reach) }
        });
        let avoids_edges =
            !(request.added().avoided_edges.is_empty() && request.added().edge_tests.is_empty());
        Self {
            edges,
            request,
            anchor,
            times,
            avoids_edges,
            ends_at_meeting: takes_any_shortest(request),
            max_length,
        }
    }
}

impl Times {
    /// No earlier time has a key above `after`, or up to `until`, on the side of `near`.
    fn earliest_between(self, near: usize, after: u64, until: u64) -> u64 {
        let bound = match near {
            FROM => self.first.checked_add(after).map_or(self.first.wrapping_add(after), |_| 0),
            _ => self.first.saturating_sub(until),
        };
        bound.max(self.earliest)
    }
}

impl Side {
    fn start(&mut self, near: usize, rules: &Rules) {
        let (Anchor { first, source, target }, vertex_count) = (rules.anchor, rules.edges.lists.len());
        if self.places.len() < vertex_count {
            self.places = vec![0; vertex_count + vertex_count / 4 + 64];
        }
        (self.near, self.radius) = (near, 0);
        self.reached.clear();
        self.arcs.clear();
        self.queue.clear();
        let ends = [source, target];
        // The goal comes second, so a cycle that is back at its vertex finds that.
        self.add(ends[near], 0, 0, true);
        self.add(ends[1 - near], u32::MAX, 0, false);
        self.queue.push(ORIGIN);
        self.queued_edges = rules.edges.degree(ends[near], near);
        let start_of_path = first.map(|(_, from)| from).filter(|&from| from != target);
        for vertex in start_of_path.into_iter().chain(rules.request.added().avoided.iter().copied()) {
            self.add(vertex, u32::MAX, u64::MAX, true);
        }
    }

    #[inline]
    fn add(&mut self, vertex: Vertex, distance: u32, after: u64, is_barred: bool) -> u32 {
        let place = self.reached.len() as u32;
        self.reached.push(Reached {
            vertex,
            distance,
            after,
            scanned_after: u64::MAX,
            last_arc: NO_ARC,
            is_queued: false,
            is_barred,
        });
        self.places[vertex as usize] = place;
        place
    }

    #[inline]
    fn place_of(&self, vertex: Vertex) -> Option<u32> {
        let place = self.places[vertex as usize];
        self.reached.get(place as usize).is_some_and(|reached| reached.vertex == vertex).then_some(place)
    }

    /// Takes the edges from a vertex that no earlier scan of it could.
    fn scan(&mut self, place: u32, other: &Self, rules: &mut Rules, meter: &mut Meter) -> Step<()> {
        let Rules { edges, request, times, .. } = *rules;
        let own = &mut self.reached[place as usize];
        let Reached { vertex, after, scanned_after: until, .. } = *own;
        (own.scanned_after, own.is_queued) = (after, false);
        let earliest = times.map_or(0, |times| times.earliest_between(self.near, after, until));
        let (first, takes_key_0) = (
            rules.anchor.first.map(|(first, _)| first),
            until == u64::MAX && (times.is_none() || request.allows_equal_times),
        );
        for list in edges.lists_from(self.near) {
            let mut next = edges.lists[vertex as usize][list].newest;
            while next != NO_EDGE {
                meter.tick(1)?;
                let (id, edge) = (next, &edges.by_id[next as usize]);
                let (far, mut key) = (edge.ends[1 - list], 0);
                next = edge.links[list].older;
                if let Some(times) = times {
                    if rank(edge.links[list].latest_time) < earliest {
                        break;
                    } else if !(earliest..=times.latest).contains(&rank(edge.time)) {
                        continue;
                    }
                    key = rank(edge.time).wrapping_sub(times.first);
                    key = if self.near == FROM { key } else { key.wrapping_neg() };
                }
                let is_new = if key == 0 { takes_key_0 } else { after < key && key <= until };
                // An undirected loop is in both lists.
                if is_new && Some(id) != first && (far != vertex || list == self.near) {
                    let arc = Arc {
                        edge: id,
                        from: place,
                        length: self.radius as u32 + 1,
                        earlier_arc: NO_ARC,
                        key,
                    };
                    self.follow(arc, far, other, rules, meter);
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn follow(&mut self, arc: Arc, far: Vertex, other: &Self, rules: &mut Rules, meter: &mut Meter) {
        let is_goal = far == self.reached[GOAL as usize].vertex;
        let length_left = rules.max_length.saturating_sub(arc.length as usize);
        let mut distance_left = is_goal.then_some(0);
        if !is_goal && (length_left <= other.radius || rules.ends_at_meeting) {
            let fits =
                |seen: &&Reached| !seen.is_barred && (arc.key == 0 || arc.key.wrapping_neg() > seen.after);
            let seen = other.place_of(far).map(|place| &other.reached[place as usize]).filter(fits);
            distance_left =
                seen.map(|seen| seen.distance as usize).filter(|&distance| distance <= length_left);
            if distance_left.is_none() && length_left <= other.radius {
                return;
            }
        }
        let place = self.place_of(far);
        if place.is_some_and(|place| self.reached[place as usize].is_barred) {
            return;
        }
        if rules.avoids_edges {
            meter.charge(rules.request.added().avoided_edges.len() as u64);
            if !keeps_edge(rules.edges, rules.request, arc.edge) {
                return;
            }
        }
        if let Some(distance) = distance_left.filter(|_| rules.ends_at_meeting) {
            rules.max_length = rules.max_length.min(arc.length as usize + distance);
        }
        let place = place.unwrap_or_else(|| self.add(far, arc.length, u64::MAX, false));
        let reached = &mut self.reached[place as usize];
        let earlier_arc = std::mem::replace(&mut reached.last_arc, self.arcs.len() as u32);
        self.arcs.push(Arc { earlier_arc, ..arc });
        let after = arc.key.saturating_sub(rules.request.allows_equal_times.into());
        if after < reached.after {
            reached.after = after;
            if !std::mem::replace(&mut reached.is_queued, true) {
                self.queue.push(place);
                self.queued_edges += rules.edges.degree(far, self.near);
            }
        }
    }
}
