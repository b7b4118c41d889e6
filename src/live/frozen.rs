//! A `Network` made of some or all of a live network's edges, on which the driver and the lists run as on any other.

use std::sync::Arc;

use super::anchors::Place;
use super::edges::{Edges, FROM};
use super::neighborhood::Neighborhood;
use crate::error::Error;
use crate::graph::{DiNetwork, EdgeTable, Network, Subject, UnNetwork};
use crate::query::findings::Findings;
use crate::query::request::{Added, Request};
use crate::query::{Few, sorted_set};
use crate::search::{Meter, Step};
use crate::vertex::{EdgeId, Vertex};

/// A network whose direction is a run-time value, so that the code for live networks is compiled once.
#[derive(Clone)]
pub(super) enum Either {
    Directed(DiNetwork),
    Undirected(UnNetwork),
}

impl Either {
    pub(super) fn of(
        is_directed: bool,
        vertex_count: usize,
        table: EdgeTable,
        threads: usize,
    ) -> Result<Self, Error> {
        let (vertex_count, table) = (vertex_count as u64, Arc::new(table));
        match is_directed {
            true => Network::from_table(vertex_count, table, threads).map(Self::Directed),
            false => Network::from_table(vertex_count, table, threads).map(Self::Undirected),
        }
    }

    #[inline]
    pub(super) fn subject(&self) -> Subject<'_> {
        match self {
            Self::Directed(network) => network.subject(),
            Self::Undirected(network) => network.subject(),
        }
    }
}

pub(super) struct Frozen {
    pub(super) network: Either,
    /// The live numbers of its vertices, unless it has them all, and of its edges. Both rise.
    vertices: Option<Vec<Vertex>>,
    edges: Vec<EdgeId>,
}

impl Frozen {
    pub(super) fn whole(live: &Edges, threads: usize) -> Result<Self, Error> {
        Self::new(live, None, live.ids().collect(), threads)
    }

    /// Has every cycle or path that `request` can want at `place`, and all that its conditions name.
    pub(super) fn around(
        live: &Edges,
        request: &Request,
        place: Place,
        neighborhood: &mut Neighborhood,
        meter: &mut Meter,
    ) -> Step<Self> {
        let (mut edges, mut distinct_count) = (request.through_edge_ids.to_vec(), 0);
        place.for_each_anchor(live, request, |anchor| {
            let side = neighborhood.explore(live, request, anchor, request.lengths().max, meter)?;
            edges.extend(anchor.first.map(|(edge, _)| edge));
            edges.extend(side.iter().flat_map(|(side, _)| &side.arcs).map(|arc| arc.edge));
            // The neighbourhoods of many anchors overlap.
            if edges.len() > 4 * distinct_count + 1024 {
                edges = sorted_set(std::mem::take(&mut edges));
                distinct_count = edges.len();
            }
            Ok(true)
        })?;
        let mut vertices = Vec::from_iter(edges.iter().flat_map(|&edge| live.by_id[edge as usize].ends));
        request.for_each_named_vertex(|vertex| vertices.push(vertex));
        let vertices = sorted_set(vertices);
        for &vertex in vertices.iter().filter(|_| request.is_chordless) {
            meter.tick(8 * live.degree(vertex, FROM))?;
            let chords = live.leaving(vertex, FROM).filter(|(_, far)| vertices.binary_search(far).is_ok());
            edges.extend(chords.map(|(edge, _)| edge));
        }
        meter.tick(64 * edges.len())?;
        Ok(Self::new(live, Some(vertices), sorted_set(edges), meter.control().threads())?)
    }

    fn new(
        live: &Edges,
        vertices: Option<Vec<Vertex>>,
        edges: Vec<EdgeId>,
        threads: usize,
    ) -> Result<Self, Error> {
        let mut table = EdgeTable::default();
        for &id in &edges {
            let edge = live.by_id[id as usize];
            let [from, to] =
                edge.ends.map(|end| vertices.as_ref().map_or(end, |vertices| place_in(vertices, end)));
            table.push(from, to, live.table.weights[id as usize], edge.given_time());
        }
        let vertex_count = vertices.as_ref().map_or(live.lists.len(), Vec::len);
        Ok(Self { network: Either::of(live.is_directed, vertex_count, table, threads)?, vertices, edges })
    }

    /// The same request in this network's numbers.
    pub(super) fn translate<'f>(self: &Arc<Self>, request: &Request<'f>) -> Request<'f> {
        let vertex =
            |&vertex: &Vertex| self.vertices.as_ref().map_or(vertex, |vertices| place_in(vertices, vertex));
        let pair = |(from, to): &(Vertex, Vertex)| (vertex(from), vertex(to));
        let set = |set: &Few<Vertex>| set.iter().map(vertex).collect();
        let added = request.added.as_deref().map(|own| {
            let mut added = Added {
                through_all: own.through_all.iter().map(vertex).collect(),
                avoided: own.avoided.iter().map(vertex).collect(),
                avoided_edges: own.avoided_edges.iter().map(pair).collect(),
                exact_window: own.exact_window,
                ..Added::default()
            };
            for (keeps, copy) in own.edge_tests.iter().map(|test| (test.clone(), self.clone())) {
                added.keep_edges(Arc::new(move |edge| keeps.0(copy.edges[edge as usize])));
            }
            for (follows, copy) in own.step_tests.iter().map(|test| (test.clone(), self.clone())) {
                added.test_steps(Arc::new(move |one, next| {
                    follows.0(copy.edges[one as usize], copy.edges[next as usize])
                }));
            }
            Box::new(added)
        });
        Request {
            through: request.through.as_ref().map(vertex),
            through_edges: request.through_edges.iter().map(pair).collect(),
            through_edge_ids: request
                .through_edge_ids
                .iter()
                .map(|&edge| place_in(&self.edges, edge))
                .collect(),
            starts: request.starts.as_ref().map(set),
            ends: request.ends.as_ref().map(set),
            added,
            ..*request
        }
    }

    /// Gives a cycle or path of this network the live numbers.
    pub(super) fn lift(&self, vertices: &mut [Vertex], edges: &mut [EdgeId]) {
        if let Some(live) = &self.vertices {
            vertices.iter_mut().for_each(|vertex| *vertex = live[*vertex as usize]);
        }
        edges.iter_mut().for_each(|edge| *edge = self.edges[*edge as usize]);
    }

    pub(super) fn lift_all(&self, Findings { best, set, set_edges, places, .. }: &mut Findings) {
        self.lift(best.found.as_deref_mut().unwrap_or_default(), &mut best.edges);
        set.iter_mut().zip(set_edges).for_each(|(vertices, edges)| self.lift(vertices, edges));
        if let Some(live) = &self.vertices {
            places
                .iter_mut()
                .for_each(|(from, to)| (*from, *to) = (live[*from as usize], live[*to as usize]));
        }
    }

    pub(super) fn lift_error(&self, error: Error) -> Error {
        match error {
            Error::NegativeWeight { edge, weight } => {
                Error::NegativeWeight { edge: self.edges[edge as usize], weight }
            }
            other => other,
        }
    }
}

fn place_in(sorted: &[u32], member: u32) -> u32 {
    sorted.partition_point(|&other| other < member) as u32
}
