//! The edges of a live network, in lists that take and lose one in constant time.

use super::expiry::Expiry;
use crate::error::Error;
use crate::graph::{EdgeTable, Extent, NO_EDGE};
use crate::vertex::{EdgeId, MAX_EDGES, MAX_VERTICES, Vertex};

/// The two ends of an edge as it was given, and the two lists of a vertex: the edges of which it is that end.
pub(super) const FROM: usize = 0;
pub(super) const TO: usize = 1;

const NO_VERTEX: Vertex = Vertex::MAX;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// `NO_VERTEX` while its id is free.
    pub(super) ends: [Vertex; 2],
    /// Not a number if it has none.
    pub(super) time: f64,
    /// Its place in the list of each end.
    pub(super) links: [Link; 2],
}

impl Edge {
    pub(super) fn given_time(&self) -> Option<f64> {
        (!self.time.is_nan()).then_some(self.time)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) older: EdgeId,
    newer: EdgeId,
    /// No edge from here on has a later time. So a scan for recent edges ends early, even if some arrived out of order.
    pub(super) latest_time: f64,
}

#[derive(Clone, Copy)]
pub(super) struct List {
    pub(super) newest: EdgeId,
    pub(super) len: u32,
}

#[derive(Clone, Default)]
pub(super) struct Edges {
    pub(super) is_directed: bool,
    pub(super) by_id: Vec<Edge>,
    pub(super) lists: Vec<[List; 2]>,
    /// It has only the weights, where witnesses and conditions expect them. A free id has the weight 0.
    pub(super) table: EdgeTable,
    free_ids: Vec<EdgeId>,
    untimed_count: usize,
    /// At least the sum of the weights' sizes.
    total_size: f64,
    expiry: Expiry,
}

impl Edges {
    pub(super) fn new(is_directed: bool) -> Self {
        Self { is_directed, ..Self::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.by_id.len() - self.free_ids.len()
    }

    #[inline]
    pub(super) fn get(&self, edge: EdgeId) -> Option<&Edge> {
        self.by_id.get(edge as usize).filter(|edge| edge.ends[FROM] != NO_VERTEX)
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = EdgeId> + '_ {
        (0..self.by_id.len() as EdgeId).filter(|&edge| self.get(edge).is_some())
    }

    /// The lists that lead on from a vertex, which is at the end `near` of a directed edge.
    #[inline]
    pub(super) fn lists_from(&self, near: usize) -> std::ops::Range<usize> {
        if self.is_directed { near..near + 1 } else { FROM..TO + 1 }
    }

    #[inline]
    pub(super) fn degree(&self, vertex: Vertex, near: usize) -> usize {
        self.lists_from(near).map(|list| self.lists[vertex as usize][list].len as usize).sum()
    }

    /// The edges that lead on from `vertex` with their far ends, the newest first. An undirected loop comes once.
    pub(super) fn leaving(&self, vertex: Vertex, near: usize) -> impl Iterator<Item = (EdgeId, Vertex)> + '_ {
        self.lists_from(near).flat_map(move |list| {
            let some = |edge| (edge != NO_EDGE).then_some(edge);
            let older = move |&edge: &EdgeId| some(self.by_id[edge as usize].links[list].older);
            std::iter::successors(some(self.lists[vertex as usize][list].newest), older)
                .map(move |edge| (edge, self.by_id[edge as usize].ends[1 - list]))
                .filter(move |&(_, far)| list == near || far != vertex)
        })
    }

    /// Whether `edge` leads from `from` to `to`. An undirected edge leads both ways.
    pub(super) fn joins(&self, edge: EdgeId, (from, to): (Vertex, Vertex)) -> bool {
        let ends = self.by_id[edge as usize].ends;
        ends == [from, to] || !self.is_directed && ends == [to, from]
    }

    /// The edges from `from` to `to`, by a scan at the end that has fewer.
    pub(super) fn between(&self, from: Vertex, to: Vertex) -> impl Iterator<Item = EdgeId> + '_ {
        let near = if self.degree(from, FROM) <= self.degree(to, TO) { FROM } else { TO };
        let ends = [from, to];
        self.leaving(ends[near], near).filter(move |&(_, far)| far == ends[1 - near]).map(|(edge, _)| edge)
    }

    pub(super) fn add_vertex(&mut self, vertex: Vertex) -> Result<(), Error> {
        if vertex as usize >= MAX_VERTICES {
            return Err(Error::TooManyVertices { count: u64::from(vertex) + 1 });
        }
        if vertex as usize >= self.lists.len() {
            self.lists.resize(vertex as usize + 1, [List { newest: NO_EDGE, len: 0 }; 2]);
        }
        Ok(())
    }

    pub(super) fn add(&mut self, ends: [Vertex; 2], weight: f64, time: Option<f64>) -> Result<EdgeId, Error> {
        let id = self.free_ids.last().copied().unwrap_or(self.by_id.len() as EdgeId);
        if id as usize == MAX_EDGES {
            return Err(Error::TooManyEdges { count: u64::from(id) + 1 });
        }
        if let Some(time) = time.filter(|time| !time.is_finite()) {
            return Err(Error::InvalidTime { edge: id, time });
        }
        self.admit_weight(id, weight)?;
        self.add_vertex(ends[FROM].max(ends[TO]))?;

        // Adding zero turns −0 into 0, which would otherwise sort apart.
        let (weight, time) = (weight + 0.0, time.map_or(f64::NAN, |time| time + 0.0));
        let links = [FROM, TO].map(|end| {
            let list = &mut self.lists[ends[end] as usize][end];
            let (older, mut latest_time) = (std::mem::replace(&mut list.newest, id), time);
            list.len += 1;
            if let Some(older) = self.by_id.get_mut(older as usize) {
                older.links[end].newer = id;
                latest_time = latest_time.max(older.links[end].latest_time);
            }
            Link { older, newer: NO_EDGE, latest_time }
        });
        let edge = Edge { ends, time, links };
        if self.free_ids.pop().is_some() {
            (self.by_id[id as usize], self.table.weights[id as usize]) = (edge, weight);
        } else {
            self.by_id.push(edge);
            self.table.weights.push(weight);
        }
        if time.is_nan() {
            self.untimed_count += 1;
        } else {
            self.expiry.push(time, id);
        }
        Ok(id)
    }

    /// As in a `Network`, the sizes of all weights must have a finite sum, so that no search overflows.
    fn admit_weight(&mut self, edge: EdgeId, weight: f64) -> Result<(), Error> {
        if !weight.is_finite() {
            return Err(Error::InvalidWeight { edge, weight });
        }
        let mut total = self.total_size + weight.abs();
        if !total.is_finite() {
            let others = (0..).zip(&self.table.weights).filter(|&(other, _)| other != edge);
            total = others.map(|(_, weight)| weight.abs()).sum::<f64>() + weight.abs();
        }
        if !total.is_finite() {
            return Err(Error::WeightOverflow { edge });
        }
        self.total_size = total;
        Ok(())
    }

    fn check_edge(&self, edge: EdgeId) -> Result<(), Error> {
        self.get(edge).map(drop).ok_or(Error::UnknownEdge { edge, edge_count: self.len() })
    }

    pub(super) fn set_weight(&mut self, edge: EdgeId, weight: f64) -> Result<(), Error> {
        self.check_edge(edge)?;
        self.admit_weight(edge, weight)?;
        self.table.weights[edge as usize] = weight + 0.0;
        Ok(())
    }

    pub(super) fn remove(&mut self, edge: EdgeId) -> Result<(), Error> {
        self.check_edge(edge)?;
        self.unlink(edge);
        if self.expiry.len() > 2 * (self.len() - self.untimed_count) + 16 {
            self.expiry.retain(|time, edge| self.by_id[edge as usize].time == time);
        }
        Ok(())
    }

    /// Returns how many there were.
    pub(super) fn expire_before(&mut self, limit: f64) -> usize {
        let before = self.len();
        while let Some((time, edge)) = self.expiry.pop_before(limit) {
            if self.by_id[edge as usize].time == time {
                self.unlink(edge);
            }
        }
        before - self.len()
    }

    fn unlink(&mut self, id: EdgeId) {
        let Edge { ends, time, links } = self.by_id[id as usize];
        for (end, Link { older, newer, .. }) in links.into_iter().enumerate() {
            let list = &mut self.lists[ends[end] as usize][end];
            list.len -= 1;
            match self.by_id.get_mut(newer as usize) {
                Some(newer) => newer.links[end].older = older,
                None => list.newest = older,
            }
            if let Some(older) = self.by_id.get_mut(older as usize) {
                older.links[end].newer = newer;
            }
        }
        self.by_id[id as usize] = Edge { ends: [NO_VERTEX; 2], time: f64::NAN, links };
        self.table.weights[id as usize] = 0.0;
        self.untimed_count -= usize::from(time.is_nan());
        self.free_ids.push(id);
    }
}

impl Extent for Edges {
    fn vertex_count(&self) -> usize {
        self.lists.len()
    }

    fn is_directed(&self) -> bool {
        self.is_directed
    }

    fn edge_count(&self) -> Option<usize> {
        Some(self.len())
    }

    fn has_edge(&self, edge: EdgeId) -> bool {
        self.get(edge).is_some()
    }

    fn first_untimed(&self) -> Option<EdgeId> {
        let is_untimed = |&edge: &EdgeId| self.by_id[edge as usize].time.is_nan();
        (self.untimed_count > 0).then(|| self.ids().find(is_untimed))?
    }
}
