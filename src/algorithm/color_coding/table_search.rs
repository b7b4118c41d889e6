//! Puts each kind of question to the subset table, colouring after colouring.
//!
//! A vertex that is known to come first, a cycle's root or a path's only start, is left out of the table and needs no
//! colour.

use std::sync::{Mutex, PoisonError};

use super::color::Color;
use super::colorings::Colorings;
use super::mode::Mode;
use super::plan;
use super::table::{Table, Wanted};
use crate::driver::solver::check_length_limit;
use crate::graph::{Adjacency, Lists};
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::core::Core;
use crate::structure::subgraph::Subgraph;
use crate::vertex::Vertex;

pub(super) const MAX_LENGTH: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct TableSearch {
    pub(super) name: &'static str,
    pub(super) mode: Mode,
}

impl TableSearch {
    pub(super) fn cycle(self, adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
        check_length_limit(self.name, spec.lengths.max, MAX_LENGTH)?;
        let (control, core) = (meter.control(), Core::of(adjacency, spec, meter)?);
        // A piece begins with a root, and the last piece is the largest.
        let Some(room) = core.pieces.last().map(|piece| piece.len()) else { return Ok(None) };
        let Lengths { min, max, .. } = spec.lengths.at_most(room);
        let adjacency = core.adjacency();
        let colorings = self.colorings(adjacency, room - 1, max - 1, max, 1, meter)?;
        let new_table = || Table::new(adjacency, colorings.palette(), control);
        let cycle = colorings.first(meter, new_table, |table, colors, _, meter| {
            for &root in &core.roots {
                let [firsts, lasts] =
                    [adjacency.forward(), adjacency.backward()].map(|lists| lists.of_at_least(root, root));
                let sizes = Lengths::between(min - 1, max - 1);
                let wanted = Wanted { floor: root + 1, colors, firsts, lasts, sizes, enough: 1 };
                if let Some(path) = table.paths(&wanted, meter)?.pop() {
                    return Ok(Some([vec![root], path].concat()));
                }
            }
            Ok(None)
        })?;
        cycle.map_or_else(|| self.mode.exhausted(), |cycle| Ok(Some(core.lift(cycle))))
    }

    pub(super) fn path(self, adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
        check_length_limit(self.name, spec.lengths.max, MAX_LENGTH)?;
        let Some(region) = Region::of(adjacency, spec, meter)? else { return Ok(None) };
        let (control, colorings) = (meter.control(), self.colorings_of(&region, 1, meter)?);
        let new_table = || Table::new(&region.subgraph.adjacency, colorings.palette(), control);
        let path = colorings.first(meter, new_table, |table, colors, _, meter| {
            Ok(table.paths(&region.wanted(colors, &region.lasts, 1), meter)?.pop())
        })?;
        path.map_or_else(|| self.mode.exhausted(), |path| Ok(Some(region.lift(path))))
    }

    /// Gives each end the path from the earliest colouring that has one, whichever thread gets there first.
    pub(super) fn paths_from(
        self,
        adjacency: &Adjacency,
        start: Vertex,
        edges: usize,
        paths: &mut Vec<Vec<Vertex>>,
        meter: &mut Meter,
    ) -> Step<()> {
        check_length_limit(self.name, edges, MAX_LENGTH)?;
        let spec = PathSpec { lengths: Lengths::exactly(edges), starts: Some(&[start]), ends: None };
        let Some(region) = Region::of(adjacency, spec, meter)? else { return Ok(()) };
        let (control, adjacency) = (meter.control(), &region.subgraph.adjacency);
        let colorings = self.colorings_of(&region, region.lasts.len(), meter)?;
        // For each vertex, the number of a colouring and its path.
        let earliest = Mutex::new(vec![(u64::MAX, Vec::new()); adjacency.vertex_count()]);
        let lock = || earliest.lock().unwrap_or_else(PoisonError::into_inner);
        let new_table = || Table::new(adjacency, colorings.palette(), control);
        let end = colorings.first(meter, new_table, |table, colors, index, meter| {
            meter.tick(region.lasts.len())?;
            let (mut lasts, known) = (region.lasts.clone(), lock());
            lasts.retain(|&last| known[last as usize].0 > index);
            drop(known);
            let found = table.paths(&region.wanted(colors, &lasts, lasts.len()), meter)?;
            let (is_complete, mut known) = (found.len() == lasts.len(), lock());
            for path in found {
                let entry = &mut known[path[path.len() - 1] as usize];
                if index < entry.0 {
                    *entry = (index, path);
                }
            }
            Ok(is_complete.then_some(()))
        });
        paths
            .extend(lock().drain(..).filter(|(_, path)| !path.is_empty()).map(|(_, path)| region.lift(path)));
        end?.map_or_else(|| self.mode.exhausted(), Ok)
    }

    fn colorings_of(self, region: &Region, answers: usize, meter: &mut Meter) -> Step<Colorings> {
        let size = region.subgraph.original.len() - region.floor as usize;
        self.colorings(
            &region.subgraph.adjacency,
            size,
            region.sizes().max,
            region.lengths.max,
            answers,
            meter,
        )
    }

    /// For `needed` coloured vertices out of `size`, which make up a cycle or path of `length` edges. The miss
    /// probability is shared among `answers`, none of which may be missed.
    fn colorings(
        self,
        adjacency: &Adjacency,
        size: usize,
        needed: usize,
        length: usize,
        answers: usize,
        meter: &mut Meter,
    ) -> Step<Colorings> {
        if let (Mode::Derandomized, Some(limit)) = (self.mode, plan::derandomized_limit(size)) {
            check_length_limit(self.name, length, limit)?;
        }
        let miss_probability = (meter.control().miss_probability() / answers as f64).max(f64::from_bits(1));
        plan::colorings(self.mode, adjacency, size, needed, miss_probability, meter)
    }
}

/// The part of a graph that is near enough to both ends of a path.
struct Region {
    subgraph: Subgraph,
    /// 1 if there is just one start, which is then vertex 0. Otherwise 0.
    floor: Vertex,
    firsts: Vec<Vertex>,
    lasts: Vec<Vertex>,
    lengths: Lengths,
}

impl Region {
    /// `None` if it has no room for such a path.
    fn of(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Option<Self>> {
        let max = spec.lengths.max;
        let mut ball_around = |centres: Option<&[Vertex]>, lists: &Lists| -> Step<Option<Ball>> {
            let Some(centres) = centres else { return Ok(None) };
            let mut ball = Ball::new(adjacency.vertex_count());
            ball.grow(lists, centres, max, 0, meter)?;
            Ok(Some(ball))
        };
        let ahead = ball_around(spec.starts, adjacency.forward())?;
        let behind = ball_around(spec.ends, adjacency.backward())?;
        let distance =
            |ball: &Option<Ball>, vertex| ball.as_ref().map_or(0, |ball| ball.least_distance(vertex));
        let mut vertices =
            ahead.as_ref().map_or_else(|| adjacency.vertices().collect(), |ball| ball.members().to_vec());
        meter.tick(vertices.len())?;
        vertices.retain(|&vertex| distance(&ahead, vertex).saturating_add(distance(&behind, vertex)) <= max);
        if vertices.len() <= spec.lengths.min {
            return Ok(None);
        }
        let at_centre = |ball: &Option<Ball>, floor: Vertex| -> Vec<Vertex> {
            (floor..vertices.len() as Vertex)
                .filter(|&at| distance(ball, vertices[at as usize]) == 0)
                .collect()
        };
        let starts = at_centre(&ahead, 0);
        let floor = Vertex::from(starts.len() == 1);
        let (lasts, lengths) = (at_centre(&behind, floor), spec.lengths.at_most(vertices.len() - 1));
        if lasts.is_empty() {
            return Ok(None);
        }
        let subgraph = Subgraph::induced(adjacency, vertices, meter)?;
        let firsts = if floor == 1 { subgraph.adjacency.successors(0).to_vec() } else { starts };
        Ok(Some(Self { subgraph, floor, firsts, lasts, lengths }))
    }

    /// How many coloured vertices a path may have.
    fn sizes(&self) -> Lengths {
        let beyond_edges = 1 - self.floor as usize;
        let mut sizes = self.lengths;
        (sizes.min, sizes.max) = (sizes.min + beyond_edges, sizes.max + beyond_edges);
        sizes
    }

    fn wanted<'a>(&'a self, colors: &'a [Color], lasts: &'a [Vertex], enough: usize) -> Wanted<'a> {
        Wanted { floor: self.floor, colors, firsts: &self.firsts, lasts, sizes: self.sizes(), enough }
    }

    /// The whole path, in the original graph, whose coloured part is `colored`.
    fn lift(&self, colored: Vec<Vertex>) -> Vec<Vertex> {
        self.subgraph.lift((0..self.floor).chain(colored).collect())
    }
}
