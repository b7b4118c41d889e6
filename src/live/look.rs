//! Answers a question about one place by walking the paths of its neighbourhoods, with nothing prepared and nothing allocated.
//!
//! The arcs of a neighbourhood know how far the other end is, and in time order, so the walk meets few dead ends. The other
//! conditions are tested on each complete cycle or path. Where that takes too long, the engines get a frozen copy.

use super::anchors::{Anchor, Place};
use super::edges::{Edges, FROM};
use super::neighborhood::{Arc, GOAL, NO_ARC, Neighborhood, ORIGIN, Side, keeps_edge};
use crate::graph::weight;
use crate::query::findings::{Best, Findings};
use crate::query::request::{Request, Want};
use crate::query::{Goal, Lengths, Shard};
use crate::search::edge_conditions::{CLEAR, EdgeConditions};
use crate::search::{Halt, Meter, Step};
use crate::vertex::{EdgeId, Vertex};

/// A walk gets so many steps, and so many for each arc. That is some times what freezing and preparing would take.
const STEPS: u64 = 1 << 14;
const STEPS_PER_ARC: u64 = 128;

/// The steps of a cycle or path that a list keeps.
const STEPS_PER_ITEM: usize = 32;

/// The buffers of one search.
#[derive(Default)]
pub(super) struct Scratch {
    pub(super) neighborhood: Neighborhood,
    route: Route,
}

#[derive(Default)]
struct Route {
    /// The arcs taken so far, from the goal on.
    arcs: Vec<Arc>,
    /// Those of a complete cycle or path, in order of travel.
    vertices: Vec<Vertex>,
    edges: Vec<EdgeId>,
}

pub(super) struct Look<'l> {
    edges: &'l Edges,
    request: &'l Request<'l>,
    conditions: &'l EdgeConditions<'l>,
    place: Place,
    /// Those that can still improve the findings.
    lengths: Lengths,
    findings: &'l mut Findings,
}

/// Whether the look can answer it.
pub(super) fn suits(request: &Request) -> bool {
    use Want::{Count, Lightest, List, Negative, One};
    matches!(request.want, One(Goal::Any | Goal::Shortest) | Lightest | Negative | Count | List(_))
        && !request.is_chordless
        && request.shard == Shard::WHOLE
}

impl<'l> Look<'l> {
    pub(super) fn new(
        edges: &'l Edges,
        request: &'l Request<'l>,
        conditions: &'l EdgeConditions<'l>,
        place: Place,
        findings: &'l mut Findings,
    ) -> Self {
        Self { edges, request, conditions, place, lengths: request.lengths(), findings }
    }

    /// A list goes into the findings' set, in no order. It declines once a walk is over its budget.
    pub(super) fn run(&mut self, scratch: &mut Scratch, meter: &mut Meter) -> Step<()> {
        let (edges, request, place, Scratch { neighborhood, route }) =
            (self.edges, self.request, self.place, scratch);
        place.for_each_anchor(edges, request, |anchor| {
            meter.tick(1)?;
            if !self.may_use(anchor) {
                return Ok(true);
            }
            if anchor.is_complete() {
                route.arcs.clear();
                self.take(anchor, None, route)?;
            } else if let Some((side, max_length)) =
                neighborhood.explore(edges, request, anchor, self.lengths.max, meter)?
            {
                let budget = STEPS + STEPS_PER_ARC * side.arcs.len() as u64;
                meter
                    .within(budget, |meter| self.walk(anchor, side, max_length, route, meter))?
                    .ok_or(Halt::Declined)?;
            }
            Ok(!self.lengths.is_empty())
        })
    }

    fn may_use(&self, Anchor { first, source, target }: Anchor) -> bool {
        let is_avoided = |vertex| self.request.added().avoided.contains(&vertex);
        // A path cannot begin with a loop.
        let may_begin = |(edge, from)| {
            !is_avoided(from)
                && keeps_edge(self.edges, self.request, edge)
                && (from != source || from == target)
        };
        !is_avoided(source) && !is_avoided(target) && first.is_none_or(may_begin)
    }

    /// Goes from the goal of `side` back to its origin, in every way.
    fn walk(
        &mut self,
        anchor: Anchor,
        side: &mut Side,
        max_length: usize,
        route: &mut Route,
        meter: &mut Meter,
    ) -> Step<()> {
        let (first_count, least_rise) =
            (anchor.first.iter().len(), u64::from(!self.request.allows_equal_times));
        let steps_per_find = if let Want::List(_) = self.request.want { STEPS_PER_ITEM } else { 2 };
        let (mut next, mut room) = (side.reached[GOAL as usize].last_arc, max_length);
        route.arcs.clear();
        loop {
            meter.tick(1)?;
            if next == NO_ARC {
                let Some(arc) = route.arcs.pop() else { return Ok(()) };
                side.reached[arc.from as usize].is_barred = false;
                next = arc.earlier_arc;
                continue;
            }
            let arc = side.arcs[next as usize];
            next = arc.earlier_arc;
            let is_in_order = |later: &Arc| later.key == 0 || arc.key.saturating_add(least_rise) <= later.key;
            if route.arcs.len() + arc.length as usize > room || !route.arcs.last().is_none_or(is_in_order) {
                continue;
            }
            let from = &mut side.reached[arc.from as usize];
            if arc.from == ORIGIN {
                meter.tick(steps_per_find + route.arcs.len())?;
                route.arcs.push(arc);
                self.take(anchor, Some(side), route)?;
                route.arcs.pop();
                if self.lengths.is_empty() {
                    return Ok(());
                }
                room = room.min(self.lengths.max.saturating_sub(first_count));
            } else if !std::mem::replace(&mut from.is_barred, true) {
                next = from.last_arc;
                route.arcs.push(arc);
            }
        }
    }

    /// Adds the complete cycle or path of `route.arcs` to the findings, if it is wanted.
    fn take(&mut self, anchor: Anchor, side: Option<&Side>, route: &mut Route) -> Step<()> {
        let length = anchor.first.iter().len() + route.arcs.len();
        if !self.lengths.contains(length)
            || self.conditions.limit_weight() && !self.may_have_weight(anchor, route)
        {
            return Ok(());
        }
        route.spell(anchor, side, self.conditions.is_cycle);
        let Some(start) = self.start_if_wanted(route) else { return Ok(()) };
        let from_start = |all: &[u32]| [&all[start..], &all[..start]].concat();
        let findings = &mut *self.findings;
        match self.request.want {
            Want::Count => findings.counts.add(length, 1)?,
            Want::List(_) => {
                findings.set.push(from_start(&route.vertices));
                findings.set_edges.push(from_start(&route.edges));
            }
            Want::Lightest => {
                let weight = weight::total(self.conditions.network.weights(&route.edges));
                if weight < findings.best.weight {
                    findings.best.weight = weight;
                    route.copy_into(&mut findings.best, start);
                }
            }
            want => {
                route.copy_into(&mut findings.best, start);
                let goal = if let Want::One(goal) = want { goal } else { Goal::Any };
                self.lengths = goal.improving_on(length, self.lengths);
            }
        }
        Ok(())
    }

    /// A plain sum rules out most, at a small part of the cost of the exact test.
    fn may_have_weight(&self, anchor: Anchor, route: &Route) -> bool {
        let edges = route.arcs.iter().map(|arc| arc.edge).chain(anchor.first.map(|(edge, _)| edge));
        let weights = edges.map(|edge| self.conditions.network.weight(edge));
        let (sum, doubt) =
            weights.fold((0.0, 0.0), |(sum, doubt), weight| (sum + weight, doubt + CLEAR * weight.abs()));
        sum - doubt <= self.findings.best.weight.min(self.conditions.below)
            && sum + doubt >= self.conditions.above
    }

    /// Where the time order of the route begins, or 0.
    fn start_if_wanted(&self, Route { vertices, edges, .. }: &Route) -> Option<usize> {
        let (Self { request, conditions, .. }, last) = (self, edges.len() - 1);
        let comes_both_ways = match self.place {
            Place::Edge(_) => false,
            Place::EdgeBetween(..) => last == 1,
            Place::Ends(start, end) => start == end && last > 0,
        };
        // One direction of such a cycle is enough, and one edge taken twice is no cycle.
        let is_turned = || {
            if let Want::One(_) = request.want { edges[0] == edges[last] } else { edges[0] >= edges[last] }
        };
        let has_step = |&pair: &(Vertex, Vertex)| edges.iter().any(|&edge| self.edges.joins(edge, pair));
        let is_wanted = !(comes_both_ways && !self.edges.is_directed && is_turned())
            && request.through.iter().all(|vertex| vertices.contains(vertex))
            && request.added().through_all.iter().all(|vertex| vertices.contains(vertex))
            && request.through_edges.iter().all(has_step)
            && conditions.allow(edges);
        match is_wanted && conditions.link_edges() {
            true => self.start_of_order(edges),
            false => is_wanted.then_some(0),
        }
    }

    /// Each edge must be fit to follow the one before it, but for the first of a path, and one of a cycle in time order.
    fn start_of_order(&self, edges: &[EdgeId]) -> Option<usize> {
        let EdgeConditions { time_order, is_cycle, network, .. } = *self.conditions;
        let time = |edge: EdgeId| self.edges.by_id[edge as usize].time;
        let before = |at: usize| edges[at.checked_sub(1).unwrap_or(edges.len() - 1)];
        let mut start = None;
        for (at, &edge) in edges.iter().enumerate().skip(usize::from(!is_cycle)) {
            let is_break = time_order.is_some_and(|order| time(edge) <= order.after(time(before(at))))
                || !self.conditions.pass_step_tests(before(at), edge);
            if is_break && (!is_cycle || time_order.is_none() || start.replace(at).is_some()) {
                return None;
            }
        }
        let start = start.unwrap_or(0);
        let is_in_window = |window| {
            let (first, last) = (time(edges[start]), time(before(start)));
            last - first < self.request.window.unwrap_or(0.0)
                || last <= network.table.times.end_of_window(first, window)
        };
        time_order.is_none_or(|order| is_in_window(order.window)).then_some(start)
    }
}

impl Route {
    /// Makes it the witness of `best`, turned to begin at `start`, in the room that `best` already has.
    fn copy_into(&self, best: &mut Best, start: usize) {
        for (own, all) in
            [(best.found.get_or_insert_default(), &self.vertices), (&mut best.edges, &self.edges)]
        {
            own.clone_from(all);
            own.rotate_left(start);
        }
    }

    /// Fills `vertices` and `edges` from `arcs`, which are those of `side`.
    fn spell(&mut self, anchor: Anchor, side: Option<&Side>, is_cycle: bool) {
        let Self { arcs, vertices, edges } = self;
        vertices.clear();
        edges.clear();
        if let Some((edge, from)) = anchor.first {
            vertices.push(from);
            edges.push(edge);
        }
        let begin = edges.len();
        vertices.push(side.map_or(anchor.source, |side| side.reached[GOAL as usize].vertex));
        if let Some(side) = side {
            vertices.extend(arcs.iter().map(|arc| side.reached[arc.from as usize].vertex));
            edges.extend(arcs.iter().map(|arc| arc.edge));
            if side.near == FROM {
                vertices[begin..].reverse();
                edges[begin..].reverse();
            }
        }
        vertices.truncate(edges.len() + usize::from(!is_cycle));
    }
}
