//! The vertices near a centre.

use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A breadth-first search of bounded radius that can be repeated at the cost of what it visits.
pub(crate) struct Ball {
    /// One more than the distance; 0 outside the ball.
    level: Vec<u32>,
    members: Vec<Vertex>,
    /// A lower bound on the distance of the vertices outside.
    beyond: usize,
}

impl Ball {
    pub(crate) fn new(vertex_count: usize) -> Self {
        Self { level: vec![0; vertex_count], members: Vec::new(), beyond: 0 }
    }

    /// Searches along `lists` from distinct `centres`, and ignores the vertices below `floor`.
    pub(crate) fn grow(
        &mut self,
        lists: &Lists,
        centres: &[Vertex],
        radius: usize,
        floor: Vertex,
        meter: &mut Meter,
    ) -> Step<()> {
        self.members.drain(..).for_each(|vertex| self.level[vertex as usize] = 0);
        self.members.extend(centres);
        centres.iter().for_each(|&centre| self.level[centre as usize] = 1);
        self.beyond = radius.saturating_add(1);
        let mut next = 0;
        while let Some(&vertex) = self.members.get(next) {
            let level = self.level[vertex as usize];
            if level as usize > radius {
                return Ok(());
            }
            next += 1;
            let neighbors = lists.of_at_least(vertex, floor);
            meter.tick(neighbors.len() + 1)?;
            for &neighbor in neighbors {
                if self.level[neighbor as usize] == 0 {
                    self.level[neighbor as usize] = level + 1;
                    self.members.push(neighbor);
                }
            }
        }
        self.beyond = u32::MAX as usize;
        Ok(())
    }

    /// The vertices of the ball, nearest first.
    pub(crate) fn members(&self) -> &[Vertex] {
        &self.members
    }

    pub(crate) fn contains(&self, vertex: Vertex) -> bool {
        self.level[vertex as usize] != 0
    }

    /// A lower bound on the distance from the centres, which is exact inside the ball.
    #[inline]
    pub(crate) fn least_distance(&self, vertex: Vertex) -> usize {
        (self.level[vertex as usize].wrapping_sub(1) as usize).min(self.beyond)
    }
}
