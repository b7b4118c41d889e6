//! Monien's representative paths.

mod light_trees;
mod trees;

use std::borrow::Cow;

pub(crate) use light_trees::LightTrees;
pub(crate) use trees::{MAX_EDGES, Trees};

use super::path_search::PathSearch;
use crate::driver::Solver;
use crate::driver::solver::{answers, check_length_limit};
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::request::{About, Want};
use crate::query::{
    Between, CycleSpec, Exactly, Lengths, Lightest, LightestPath, PathOfLength, PathSpec, PathsFrom,
    Restricted, Through, WithEnds,
};
use crate::search::{Meter, Method, Problem, Step, parallel};
use crate::structure::core::Core;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

/// Cycles and paths of a given length by representative families, in time that is polynomial for each length.
///
/// B. Monien, *How to find long paths efficiently*, Annals of Discrete Mathematics 25 (1985), as used in Lemma 2.5
/// and Corollaries 2.6 and 2.7 of the paper behind [`YusterZwick`](super::YusterZwick).
///
/// Of all paths of `p` edges from a start to a vertex, only a few need to be kept: enough that, whichever `k − p`
/// vertices come later, one of them avoids those if any path does. They form a tree. Each node holds a path, and
/// has a child for each vertex of that path, which holds a path that avoids it.
///
/// On a [`Network`](crate::Network) each node holds the lightest such path, which answers
/// [`Lightest`](crate::query::Lightest) and [`LightestPath`](crate::query::LightestPath). A node asks its neighbours in the
/// order of the lightest walks that they have, which adds a factor of log n at worst, and stops when none can do better.
///
/// # Cost
/// O(k!·m) time and O(k!·n) memory from one start or set of starts. A cycle anywhere takes one such search for
/// each vertex, O(k!·nm), spread over the threads. The trees count towards the memory limit. Lengths go up to 200.
///
/// # Departures from the paper
/// A node is made only when a question reaches it, which usually leaves the trees far below k!. The trees of one
/// start serve all lengths of a [`Between`]. Starts are taken by falling degree and deleted once searched.
///
/// ```
/// use cyclefind::{Outcome, UnGraph, algorithm::Monien, query::Exactly};
///
/// // Every cycle alternates between 3 hubs and 100 spokes, so none has more than 6 edges.
/// let graph = UnGraph::from_edges((0..3).flat_map(|hub| (3..103).map(move |spoke| (hub, spoke))))?;
/// assert_eq!(graph.search(Exactly(8)).using(Monien).run()?, Outcome::Proved(None));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Monien;

answers!(Monien for any:
    Exactly, Between, Through<Exactly>, Through<Between>, PathOfLength, WithEnds<PathOfLength>, PathsFrom,
    Lightest, Restricted<Lightest>, LightestPath, WithEnds<LightestPath>);

impl Solver for Monien {
    fn method(&self) -> Method {
        Method::Monien
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (graph, best) = (problem.graph(), &mut findings.best);
        match (problem.request.about, problem.want()) {
            (_, Want::Lightest) => {
                light_trees::lightest(&WeightedCore::of_problem(problem, meter)?, best, meter)?
            }
            (_, Want::EachEnd) => self.path_to_each(graph, problem.paths(), &mut findings.set, meter)?,
            (About::Cycles, _) => best.found = self.cycle(graph, problem.cycles(), meter)?,
            (About::Paths, _) => best.found = self.path_between(graph, problem.paths(), meter)?,
        }
        Ok(())
    }
}

impl Monien {
    fn cycle(self, adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
        check_length_limit(self.name(), spec.lengths.max, MAX_EDGES)?;
        let (core, control) = (Core::of(adjacency, spec, meter)?, meter.control());
        let new_trees = || Trees::new(core.adjacency(), control);
        let cycle = parallel::first(meter, core.roots.len(), new_trees, |trees, index, meter| {
            let root = core.roots[index];
            let lengths = spec.lengths.at_most(core.room_from(root));
            if lengths.is_empty() { Ok(None) } else { trees.cycle_from(root, lengths, meter) }
        })?;
        Ok(cycle.map(|cycle| core.lift(cycle)))
    }

    fn path_between(self, adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Found> {
        check_length_limit(self.name(), spec.lengths.max, MAX_EDGES)?;
        let [starts, ends] = [spec.starts, spec.ends]
            .map(|vertices| vertices.map_or_else(|| adjacency.vertices().collect(), Cow::Borrowed));
        let mut trees = Trees::new(adjacency, meter.control());
        trees.plant(&starts, spec.lengths.max, 0, meter)?;
        trees.path_to_any(&ends, spec.lengths.iter(), meter)
    }

    fn path_to_each(
        self,
        adjacency: &Adjacency,
        spec: PathSpec,
        paths: &mut Vec<Vec<Vertex>>,
        meter: &mut Meter,
    ) -> Step<()> {
        let (edges, mut trees) = (spec.lengths.min, Trees::new(adjacency, meter.control()));
        check_length_limit(self.name(), edges, MAX_EDGES)?;
        trees.plant(spec.starts.unwrap_or_default(), edges, 0, meter)?;
        for end in adjacency.vertices() {
            paths.extend(trees.path_to(end, edges, meter)?);
        }
        Ok(())
    }
}

impl PathSearch for Monien {
    fn name(&self) -> &'static str {
        "Monien"
    }

    fn max_edges(&self) -> usize {
        MAX_EDGES
    }

    fn is_exact(&self) -> bool {
        true
    }

    fn path(
        &self,
        adjacency: &Adjacency,
        start: Vertex,
        ends: &[Vertex],
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<Found> {
        self.path_between(adjacency, PathSpec { lengths, starts: Some(&[start]), ends: Some(ends) }, meter)
    }
}
