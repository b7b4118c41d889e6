//! Every simple cycle and path, by trying every edge at every step.

use cyclefind::{EdgeId, Vertex};

use super::Edge;

#[derive(Clone, Debug)]
pub struct Route {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<EdgeId>,
    pub weight: f64,
    pub times: Vec<f64>,
}

impl Route {
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    pub fn is_in_time_order(&self, window: f64) -> bool {
        self.times.is_sorted_by(|a, b| a < b) && self.times[self.len() - 1] - self.times[0] <= window
    }

    /// Whether a cycle starts at `through` or else its least vertex, and goes the standard way round.
    pub fn is_standard(&self, through: Option<Vertex>, directed: bool) -> bool {
        let last = self.len() - 1;
        Some(self.vertices[0]) == through.or(self.vertices.iter().copied().min())
            && match self.len() {
                2 if !directed => self.edges[0] < self.edges[1],
                3.. if !directed => self.vertices[1] < self.vertices[last],
                _ => true,
            }
    }
}

/// Each cycle is here from every start and in every direction.
pub struct Oracle {
    pub cycles: Vec<Route>,
    pub paths: Vec<Route>,
}

impl Oracle {
    pub fn new(vertex_count: u32, edges: &[Edge], directed: bool, max_length: usize) -> Self {
        let lone =
            |vertex| Route { vertices: vec![vertex], edges: Vec::new(), weight: 0.0, times: Vec::new() };
        let (mut cycles, mut paths) = (Vec::new(), Vec::new());
        let mut open: Vec<Route> = (0..vertex_count).map(lone).collect();
        while let Some(path) = open.pop() {
            let end = path.vertices[path.len()];
            for (id, &(from, to, weight, time)) in (0..).zip(edges).filter(|_| path.len() < max_length) {
                let next = if from == end { to } else { from };
                if (from == end || to == end && !directed) && !path.edges.contains(&id) {
                    let mut longer = path.clone();
                    longer.edges.push(id);
                    longer.times.push(time);
                    longer.weight += weight;
                    if next == path.vertices[0] {
                        cycles.push(longer);
                    } else if !path.vertices.contains(&next) {
                        longer.vertices.push(next);
                        open.push(longer);
                    }
                }
            }
            paths.push(path);
        }
        Self { cycles, paths }
    }
}
