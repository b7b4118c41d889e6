//! An undirected graph that gains edges and loses vertices, at a cost that hubs do not raise.

use std::collections::HashSet;

use smallvec::SmallVec;

use crate::search::random::Scrambling;
use crate::structure::junctions::Junction;

/// A list up to this long is scanned. A longer one makes its vertex a hub, and edges between hubs are hashed.
const SHORT: usize = 16;

type Neighbors = SmallVec<[Junction; 6]>;

#[derive(Clone, Default)]
struct Entry {
    /// May still include removed vertices.
    neighbors: Neighbors,
    degree: u32,
    is_hub: bool,
    is_gone: bool,
}

pub(super) struct FillGraph {
    vertices: Vec<Entry>,
    between_hubs: HashSet<u64, Scrambling>,
}

fn pair(one: Junction, other: Junction) -> u64 {
    u64::from(one.min(other)) << 32 | u64::from(one.max(other))
}

impl FillGraph {
    /// The steps for looking up one edge.
    pub(super) const STEPS: usize = 8;

    pub(super) fn new(vertex_count: usize) -> Self {
        Self { vertices: vec![Entry::default(); vertex_count], between_hubs: HashSet::default() }
    }

    pub(super) fn degree(&self, vertex: Junction) -> usize {
        self.vertices[vertex as usize].degree as usize
    }

    fn has_edge(&self, one: Junction, other: Junction) -> bool {
        match [one, other].map(|end| &self.vertices[end as usize]) {
            [plain, _] if !plain.is_hub => plain.neighbors.contains(&other),
            [_, plain] if !plain.is_hub => plain.neighbors.contains(&one),
            _ => self.between_hubs.contains(&pair(one, other)),
        }
    }

    pub(super) fn connect(&mut self, one: Junction, other: Junction) {
        if self.has_edge(one, other) {
            return;
        }
        for (from, to) in [(one, other), (other, one)] {
            let entry = &mut self.vertices[from as usize];
            entry.neighbors.push(to);
            entry.degree += 1;
            if entry.neighbors.len() > 2 * entry.degree as usize {
                self.forget_gone(from);
            }
            let entry = &self.vertices[from as usize];
            if !entry.is_hub && entry.neighbors.len() > SHORT {
                let hubs =
                    entry.neighbors.iter().filter(|&&neighbor| self.vertices[neighbor as usize].is_hub);
                self.between_hubs.extend(hubs.map(|&hub| pair(from, hub)));
                self.vertices[from as usize].is_hub = true;
            }
        }
        if self.vertices[one as usize].is_hub && self.vertices[other as usize].is_hub {
            self.between_hubs.insert(pair(one, other));
        }
    }

    /// Removes `vertex`, and returns its neighbours.
    pub(super) fn remove(&mut self, vertex: Junction) -> Neighbors {
        self.forget_gone(vertex);
        self.vertices[vertex as usize].is_gone = true;
        let around = std::mem::take(&mut self.vertices[vertex as usize].neighbors);
        around.iter().for_each(|&neighbor| self.vertices[neighbor as usize].degree -= 1);
        around
    }

    pub(super) fn missing_edges_around(&mut self, vertex: Junction) -> usize {
        self.forget_gone(vertex);
        let around = &self.vertices[vertex as usize].neighbors;
        let missing_at =
            |at: usize| around[..at].iter().filter(|&&other| !self.has_edge(around[at], other)).count();
        (0..around.len()).map(missing_at).sum()
    }

    fn forget_gone(&mut self, vertex: Junction) {
        let mut neighbors = std::mem::take(&mut self.vertices[vertex as usize].neighbors);
        neighbors.retain(|neighbor| !self.vertices[*neighbor as usize].is_gone);
        self.vertices[vertex as usize].neighbors = neighbors;
    }
}
