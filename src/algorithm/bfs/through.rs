//! A shortest cycle through a given vertex, for one vertex after another.

use crate::engine::shortest::levels::Levels;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

pub(crate) enum ThroughSearch<'g> {
    Directed(Box<Levels<'g>>),
    Undirected(Branches<'g>),
}

impl<'g> ThroughSearch<'g> {
    pub(crate) fn new(adjacency: &'g Adjacency) -> Self {
        if adjacency.is_directed() {
            Self::Directed(Box::new(Levels::new(adjacency)))
        } else {
            Self::Undirected(Branches {
                adjacency,
                tree: vec![[0; 3]; adjacency.vertex_count()],
                queue: Vec::new(),
            })
        }
    }

    /// `is_bipartite` may be false if that is not known.
    pub(crate) fn shortest(
        &mut self,
        root: Vertex,
        max_length: usize,
        is_bipartite: bool,
        meter: &mut Meter,
    ) -> Step<Found> {
        match self {
            Self::Directed(levels) => {
                Ok(levels.cycle_near(root, max_length, meter)?.map(|candidate| candidate.cycle))
            }
            Self::Undirected(branches) => {
                let closing = branches.closing_edge(root, max_length, is_bipartite, meter)?;
                Ok(closing.map(|(left, right)| branches.cycle_over(left, right)))
            }
        }
    }
}

/// The cycle closes at the first edge between two branches of the breadth-first tree. An edge within one branch
/// closes a cycle that misses the root.
pub(crate) struct Branches<'g> {
    adjacency: &'g Adjacency,
    /// For each vertex: its level counting from 1 (0 if not reached), its parent, and the root's neighbour above it.
    tree: Vec<[u32; 3]>,
    queue: Vec<Vertex>,
}

impl Branches<'_> {
    fn closing_edge(
        &mut self,
        root: Vertex,
        mut max_length: usize,
        is_bipartite: bool,
        meter: &mut Meter,
    ) -> Step<Option<(Vertex, Vertex)>> {
        let Self { adjacency, tree, queue } = self;
        queue.drain(..).for_each(|vertex| tree[vertex as usize][0] = 0);
        queue.extend([root].iter().chain(adjacency.successors(root)));
        meter.tick(queue.len())?;
        queue.iter().for_each(|&neighbor| tree[neighbor as usize] = [2, root, neighbor]);
        tree[root as usize][0] = 1;
        // A triangle is found from either of its two neighbours of the root, so the one of highest degree goes last and
        // is not scanned for triangles.
        let last = queue.len() - 1;
        let hub = (1..=last).max_by_key(|&at| adjacency.successors(queue[at]).len()).unwrap_or(last);
        queue.swap(hub, last);

        let (mut closing, mut next) = (None, 1);
        while let Some(&vertex) = queue.get(next) {
            let [level, _, branch] = tree[vertex as usize];
            let has_no_odd = is_bipartite || next == last;
            if 2 * level as usize - usize::from(!has_no_odd) > max_length {
                break;
            }
            next += 1;
            meter.tick(adjacency.successors(vertex).len() + 1)?;
            for &neighbor in adjacency.successors(vertex) {
                let [other_level, _, other_branch] = tree[neighbor as usize];
                let length = (level + other_level) as usize - 1;
                if other_level == 0 {
                    tree[neighbor as usize] = [level + 1, vertex, branch];
                    queue.push(neighbor);
                } else if other_branch != branch && neighbor != root && length <= max_length {
                    (closing, max_length) = (Some((vertex, neighbor)), length - 1);
                }
            }
        }
        Ok(closing)
    }

    fn cycle_over(&self, left: Vertex, right: Vertex) -> Vec<Vertex> {
        let root = self.queue[0];
        let way_up = |from| {
            std::iter::successors(Some(from), |&vertex| {
                Some(self.tree[vertex as usize][1]).filter(|&up| up != root)
            })
        };
        let mut cycle: Vec<_> = way_up(left).chain([root]).collect();
        cycle.reverse();
        cycle.extend(way_up(right));
        cycle
    }
}
