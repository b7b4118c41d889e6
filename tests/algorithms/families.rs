//! Graphs whose answers are known by construction. The benchmarks use them too.

use cyclefind::{Cycle, Direction, Graph};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

pub use crate::oracle::Sketch;

/// Seeded numbers below a bound.
pub fn dice(seed: u64) -> impl FnMut(u32) -> u32 {
    let mut generator = Pcg32::seed_from_u64(seed);
    move |bound| (generator.next_u64() % u64::from(bound)) as u32
}

impl Sketch {
    pub fn from_edges(edges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let edges = Vec::from_iter(edges);
        Self { vertex_count: edges.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap_or(0), edges }
    }

    pub fn build<D: Direction>(&self) -> Graph<D> {
        let mut builder = Graph::builder();
        builder.extend(self.edges.iter().copied());
        if let Some(last) = self.vertex_count.checked_sub(1) {
            builder.add_vertex(last);
        }
        builder.build().unwrap()
    }

    /// Joins `from` to `to` by a path of `length` edges over new vertices.
    pub fn add_path(&mut self, from: u32, to: u32, length: u32) {
        let inner = self.vertex_count..self.vertex_count + length - 1;
        self.vertex_count = inner.end;
        self.edges.extend([from].into_iter().chain(inner.clone()).zip(inner.chain([to])));
    }

    pub fn renumbered(&self, seed: u64) -> Self {
        let (mut roll, mut numbers) = (dice(seed), Vec::from_iter(0..self.vertex_count));
        for at in 1..self.vertex_count {
            numbers.swap(at as usize, roll(at + 1) as usize);
        }
        let edges = self.edges.iter().map(|&(u, v)| (numbers[u as usize], numbers[v as usize])).collect();
        Self { vertex_count: self.vertex_count, edges }
    }
}

/// The length of a cycle, once the graph has confirmed it.
pub fn checked_length<D: Direction>(graph: &Graph<D>, cycle: &Cycle) -> usize {
    Cycle::new(graph, cycle.vertices().to_vec()).expect("the witness is a cycle").len()
}

pub fn ring(length: u32) -> Sketch {
    Sketch::from_edges((0..length).map(|i| (i, (i + 1) % length)))
}

/// With arcs both ways.
pub fn complete(n: u32) -> Sketch {
    Sketch::from_edges((0..n).flat_map(|u| (0..n).filter(move |&v| u != v).map(move |v| (u, v))))
}

/// `edge_count` random pairs, less the loops among them.
pub fn random(vertex_count: u32, edge_count: usize, seed: u64) -> Sketch {
    let mut roll = dice(seed);
    let edges =
        (0..edge_count).map(|_| (roll(vertex_count), roll(vertex_count))).filter(|(u, v)| u != v).collect();
    Sketch { vertex_count, edges }
}

/// Undirected, the odd girth is the shorter odd side.
pub fn torus(rows: u32, columns: u32) -> Sketch {
    let at = move |row: u32, column: u32| row % rows * columns + column % columns;
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    Sketch::from_edges(cells.flat_map(|(r, c)| [(at(r, c), at(r, c + 1)), (at(r, c), at(r + 1, c))]))
}

/// A ring of `layers` sets of `width` vertices, with `percent` of the arcs from each set to the next.
pub fn blown_up_ring(layers: u32, width: u32, percent: u32) -> Sketch {
    let mut roll = dice(1);
    let next_layer = move |u: u32| (0..width).map(move |i| (u, (u / width + 1) % layers * width + i));
    Sketch::from_edges((0..layers * width).flat_map(next_layer).filter(|_| roll(100) < percent))
}

/// Hubs, joined only by spokes: paths of 1 to `spoke_size` vertices, each end tied to some hubs. No cycle has more
/// than `hub_count · (spoke_size + 1)` edges, and backtracking takes for ever to see it.
pub fn hubs(hub_count: u32, spokes: u32, spoke_size: u32) -> Sketch {
    let (mut roll, mut sketch) = (dice(1), Sketch { vertex_count: hub_count, edges: Vec::new() });
    for _ in 0..spokes {
        let (first, last) = (sketch.vertex_count, sketch.vertex_count + roll(spoke_size));
        sketch.vertex_count = last + 1;
        sketch.edges.extend((first..last).map(|v| (v, v + 1)));
        for hub in 0..hub_count {
            sketch.edges.extend([(hub, first), (last, hub)].into_iter().filter(|_| roll(3) > 0));
        }
    }
    sketch
}

/// Figure 3 of Gabow and Nie, for `k` ≥ 4: a ring of 2k − 4 edges with a chord between opposite vertices. Its other
/// two cycles have k − 1 edges.
pub fn ring_with_chord(k: u32) -> Sketch {
    let mut sketch = ring(2 * k - 4);
    sketch.edges.push((0, k - 2));
    sketch
}

/// Figure 1 of Gabow and Nie, for `k` ≥ 4: a directed ring of k − 1 arcs, each with a path back of k − 2 arcs. The
/// only cycle of `k` arcs or more takes all those paths, and has (k − 1)(k − 2).
pub fn ring_with_paths_back(k: u32) -> Sketch {
    let mut sketch = ring(k - 1);
    for (from, to) in sketch.edges.clone() {
        sketch.add_path(to, from, k - 2);
    }
    sketch
}

/// A ring of `count` stages, each a bundle of paths of the given lengths. A directed cycle takes one of each.
pub fn stages(count: u32, lengths: &[u32]) -> Sketch {
    let mut sketch = Sketch { vertex_count: count, edges: Vec::new() };
    for stage in 0..count {
        lengths.iter().for_each(|&length| sketch.add_path(stage, (stage + 1) % count, length));
    }
    sketch
}
