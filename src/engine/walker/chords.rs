//! Keeps a walk free of chords, by barring the neighbours of its path.

use crate::graph::Adjacency;
use crate::vertex::Vertex;

/// A vertex beside the path gets the place at which it would have to come, and so counts as taken from then on.
#[derive(Default)]
pub(super) struct Beside {
    /// The vertices that have a place, in the order in which they got it.
    placed: Vec<Vertex>,
    /// For each vertex of the path, how many had one before it came.
    heights: Vec<u32>,
}

impl Beside {
    /// Call before `vertex` joins the path.
    pub(super) fn push(&mut self, vertex: Vertex, places: &[u32]) {
        self.heights.push(self.placed.len() as u32);
        self.placed.extend((places[vertex as usize] == 0).then_some(vertex));
    }

    /// Bars the neighbours of the path's tip, but for those of the root that may close a cycle. Returns the steps taken.
    pub(super) fn bar_around_tip(
        &mut self,
        adjacency: &Adjacency,
        is_directed: bool,
        floor: Vertex,
        path: &[Vertex],
        places: &mut [u32],
    ) -> usize {
        let (tip, place) = (path[path.len() - 1], path.len() as u32);
        let [successors, predecessors] =
            [adjacency.forward(), adjacency.backward()].map(|lists| lists.of_at_least(tip, floor));
        let (onward, behind) = match (is_directed, place == 1) {
            (true, false) => (successors, predecessors),
            (false, true) => (&[][..], &[][..]),
            _ => (successors, &[][..]),
        };
        for (neighbors, place) in [(behind, place), (onward, place + 1)] {
            for &neighbor in neighbors {
                if places[neighbor as usize] == 0 {
                    places[neighbor as usize] = place;
                    self.placed.push(neighbor);
                }
            }
        }
        onward.len() + behind.len()
    }

    pub(super) fn cut_to(&mut self, vertex_count: usize, places: &mut [u32]) {
        let height =
            self.heights.drain(vertex_count..).next().map_or(self.placed.len(), |height| height as usize);
        self.placed.drain(height..).for_each(|vertex| places[vertex as usize] = 0);
    }
}
