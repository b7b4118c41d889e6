//! Case 1 of Corollary 4.1: two disjoint paths from a vertex to a cycle of its block.

use std::collections::VecDeque;
use std::iter::successors;

use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A cycle through `vertex` that keeps at least half of `cycle`, and all of it if `vertex` is on it. There is one
/// if both lie in the same block of an undirected graph.
pub(super) fn reroute_through(
    adjacency: &Adjacency,
    vertex: Vertex,
    mut cycle: Vec<Vertex>,
    meter: &mut Meter,
) -> Step<Found> {
    meter.tick(cycle.len())?;
    if cycle.contains(&vertex) {
        return Ok(Some(cycle));
    }
    let mut fan = Fan::new(adjacency, vertex, &cycle);
    let (Some(one), Some(other)) = (fan.add_path(meter)?, fan.add_path(meter)?) else { return Ok(None) };
    let gap = (other + cycle.len() - one) % cycle.len();
    let (from, edges) = if 2 * gap >= cycle.len() { (one, gap) } else { (other, cycle.len() - gap) };
    cycle.rotate_left(from);
    cycle.truncate(edges + 1);
    let (first, last) = (cycle[0], cycle[edges]);
    cycle.extend(fan.way_back_from(last).filter(|&inner| inner != vertex));
    cycle.reverse();
    cycle.extend(fan.way_back_from(first));
    Ok(Some(cycle))
}

/// Paths from a source to a cycle that share no other vertex, found as a flow with a capacity of 1 in each vertex.
struct Fan<'g> {
    adjacency: &'g Adjacency,
    source: Vertex,
    index_on_cycle: Vec<Option<u32>>,
    /// For each vertex on a path, the one before it.
    before: Vec<Option<Vertex>>,
}

/// The flow enters a vertex on one side and leaves it on the other.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    In(Vertex),
    Out(Vertex),
}

impl Side {
    fn index(self) -> usize {
        match self {
            Self::In(vertex) => 2 * vertex as usize,
            Self::Out(vertex) => 2 * vertex as usize + 1,
        }
    }
}

impl<'g> Fan<'g> {
    fn new(adjacency: &'g Adjacency, source: Vertex, cycle: &[Vertex]) -> Self {
        let mut index_on_cycle = vec![None; adjacency.vertex_count()];
        (0..).zip(cycle).for_each(|(index, &vertex)| index_on_cycle[vertex as usize] = Some(index));
        Self { adjacency, source, index_on_cycle, before: vec![None; adjacency.vertex_count()] }
    }

    /// Adds a path, which may reroute the earlier ones, and gives the index on the cycle of the new end.
    fn add_path(&mut self, meter: &mut Meter) -> Step<Option<usize>> {
        let start = Side::Out(self.source);
        let mut reached_from = vec![None; 2 * self.before.len()];
        let mut queue = VecDeque::from([start]);
        while let Some(side) = queue.pop_front() {
            let mut reach = |next: Side| {
                if reached_from[next.index()].is_none() && next != start {
                    reached_from[next.index()] = Some(side);
                    queue.push_back(next);
                }
            };
            match side {
                Side::In(vertex) => {
                    match (self.before[vertex as usize], self.index_on_cycle[vertex as usize]) {
                        (Some(previous), _) => reach(Side::Out(previous)),
                        (None, None) => reach(Side::Out(vertex)),
                        (None, Some(index)) => {
                            self.augment(side, &reached_from, meter)?;
                            return Ok(Some(index as usize));
                        }
                    }
                }
                Side::Out(vertex) => {
                    let neighbors = self.adjacency.successors(vertex);
                    meter.tick(neighbors.len() + 4)?;
                    let unused = neighbors.iter().filter(|&&next| self.before[next as usize] != Some(vertex));
                    unused.for_each(|&next| reach(Side::In(next)));
                    if self.before[vertex as usize].is_some() {
                        reach(Side::In(vertex));
                    }
                }
            }
        }
        Ok(None)
    }

    fn augment(&mut self, mut side: Side, reached_from: &[Option<Side>], meter: &mut Meter) -> Step<()> {
        while let Some(previous) = reached_from[side.index()] {
            meter.tick(1)?;
            if let (Side::Out(from), Side::In(to)) = (previous, side) {
                // Going backwards through a vertex takes it off its path.
                self.before[to as usize] = (from != to).then_some(from);
            }
            side = previous;
        }
        Ok(())
    }

    /// The vertices before `end` on its path, the source last.
    fn way_back_from(&self, end: Vertex) -> impl Iterator<Item = Vertex> {
        successors(self.before[end as usize], |&vertex| self.before[vertex as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::UnGraph;
    use crate::query::answers::Cycle;
    use crate::search::Control;

    /// Joins vertex 6 to the cycle 0 to 5, over `edges`.
    fn rerouted(edges: &[(Vertex, Vertex)]) -> Option<Vec<Vertex>> {
        let graph =
            UnGraph::from_edges((0..6).map(|i| (i, (i + 1) % 6)).chain(edges.iter().copied())).unwrap();
        let cycle =
            reroute_through(graph.adjacency(), 6, (0..6).collect(), &mut Meter::new(&Control::default()));
        cycle.unwrap().map(|cycle| Cycle::new(&graph, cycle).unwrap().vertices().to_vec())
    }

    #[test]
    fn keeps_the_longer_side() {
        assert_eq!(rerouted(&[(6, 1), (6, 2)]).unwrap().len(), 7);
        assert_eq!(rerouted(&[(6, 0), (6, 5)]).unwrap().len(), 7);
    }

    #[test]
    fn takes_back_a_first_path_that_blocks_the_second() {
        let shortest = [(6, 7), (7, 8), (8, 9), (9, 0)];
        let to_its_end = [(6, 10), (10, 11), (11, 12), (12, 9)];
        let from_its_start = [(7, 13), (13, 14), (14, 15), (15, 3)];
        let cycle = rerouted(&[shortest, to_its_end, from_its_start].concat()).unwrap();
        assert_eq!((cycle.len(), cycle.contains(&6), cycle.contains(&8)), (13, true, false));
    }

    #[test]
    fn finds_nothing_behind_a_cut_vertex() {
        assert_eq!(rerouted(&[(6, 7), (7, 0), (7, 3)]), None);
    }
}
