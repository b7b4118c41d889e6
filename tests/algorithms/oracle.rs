//! Brute force over all simple paths. It reads only the list of edges, and shares nothing with the crate.

use std::collections::BTreeSet;

use super::families::Sketch;

/// Everything there is to know about a small graph.
pub struct Truth {
    pub directed: bool,
    pub arcs: BTreeSet<(u32, u32)>,
    /// Each from its least vertex, an undirected one towards the lesser neighbour.
    pub cycles: Vec<Vec<u32>>,
    /// The start, end and length of every simple path.
    pub paths: BTreeSet<(u32, u32, usize)>,
}

impl Truth {
    pub fn of(sketch: &Sketch, directed: bool) -> Self {
        let both_ways =
            sketch.edges.iter().flat_map(|&(u, v)| [(u, v), if directed { (u, v) } else { (v, u) }]);
        let arcs = both_ways.collect();
        let mut truth = Self { directed, arcs, cycles: Vec::new(), paths: BTreeSet::new() };
        for start in 0..sketch.vertex_count {
            truth.extend(&mut vec![start]);
        }
        truth
    }

    fn extend(&mut self, path: &mut Vec<u32>) {
        let (first, last) = (path[0], path[path.len() - 1]);
        self.paths.insert((first, last, path.len() - 1));
        let standard_way = self.directed || path.len() == 1 || path[1] < last;
        if standard_way && self.arcs.contains(&(last, first)) && path.iter().all(|&v| v >= first) {
            self.cycles.push(path.clone());
        }
        let successors: Vec<u32> = self.arcs.range((last, 0)..(last + 1, 0)).map(|arc| arc.1).collect();
        for next in successors {
            if !path.contains(&next) {
                path.push(next);
                self.extend(path);
                path.pop();
            }
        }
    }

    pub fn cycles_through(&self, vertex: Option<u32>) -> impl Iterator<Item = &Vec<u32>> {
        self.cycles.iter().filter(move |cycle| vertex.is_none_or(|v| cycle.contains(&v)))
    }

    pub fn assert_simple_path(&self, vertices: &[u32]) {
        assert_eq!(BTreeSet::from_iter(vertices).len(), vertices.len(), "{vertices:?} repeats a vertex");
        assert!(
            vertices.windows(2).all(|pair| self.arcs.contains(&(pair[0], pair[1]))),
            "{vertices:?} misses an edge"
        );
    }

    /// Also that it starts and turns as the crate promises.
    pub fn assert_cycle(&self, vertices: &[u32], through: Option<u32>) {
        self.assert_simple_path(vertices);
        let (first, last) = (vertices[0], vertices[vertices.len() - 1]);
        assert!(self.arcs.contains(&(last, first)), "{vertices:?} does not close");
        assert_eq!(Some(first), through.or(vertices.iter().copied().min()), "{vertices:?} starts wrongly");
        assert!(self.directed || vertices.len() == 1 || vertices[1] < last, "{vertices:?} turns wrongly");
    }
}

/// Every path of 1 to `max` edges, an undirected one in both directions.
pub fn paths_up_to(sketch: &Sketch, directed: bool, max: usize) -> Vec<Vec<u32>> {
    let mut successors = vec![BTreeSet::new(); sketch.vertex_count as usize];
    for &(u, v) in &sketch.edges {
        successors[u as usize].insert(v);
        successors[v as usize].extend((!directed).then_some(u));
    }
    let (mut paths, mut next) = (Vec::from_iter((0..sketch.vertex_count).map(|start| vec![start])), 0);
    while let Some(path) = paths.get(next).filter(|path| path.len() <= max).cloned() {
        let onward = successors[path[path.len() - 1] as usize].iter().filter(|vertex| !path.contains(vertex));
        paths.extend(onward.map(|&vertex| [&path[..], &[vertex]].concat()));
        next += 1;
    }
    paths.split_off(sketch.vertex_count as usize)
}
