//! Opens a cycle into a path, at a vertex where a long tail leaves it.

use crate::graph::{Adjacency, Lists};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A path with every vertex of `cycle`, in linear time.
pub(crate) fn open(graph: &Adjacency, mut cycle: Vec<Vertex>, meter: &mut Meter) -> Step<Vec<Vertex>> {
    let (at, tail) = deepest_tail(graph.forward(), &cycle, &cycle, meter)?;
    cycle.rotate_left(at + 1);
    cycle.extend(tail);
    let (_, head) = deepest_tail(graph.backward(), &cycle[..1], &cycle, meter)?;
    Ok(head.into_iter().rev().chain(cycle).collect())
}

/// The deepest branch of a depth-first search from `starts` that avoids `taken`: the index of its start, and the rest.
fn deepest_tail(
    lists: &Lists,
    starts: &[Vertex],
    taken: &[Vertex],
    meter: &mut Meter,
) -> Step<(usize, Vec<Vertex>)> {
    const UNREACHED: Vertex = Vertex::MAX;
    let mut parents = vec![UNREACHED; lists.row_count()];
    taken.iter().for_each(|&vertex| parents[vertex as usize] = vertex);
    let (mut depth, mut at, mut tip, mut stack) = (0, 0, starts[0], Vec::new());
    for (index, &start) in starts.iter().enumerate() {
        stack.push((start, lists.of(start).iter()));
        while let Some((vertex, onward)) = stack.last_mut() {
            meter.tick(2)?;
            match onward.next() {
                Some(&next) if parents[next as usize] == UNREACHED => {
                    parents[next as usize] = *vertex;
                    if stack.len() > depth {
                        (depth, at, tip) = (stack.len(), index, next);
                    }
                    stack.push((next, lists.of(next).iter()));
                }
                Some(_) => {}
                None => drop(stack.pop()),
            }
        }
    }
    let way_back = std::iter::successors(Some(tip), |&vertex| Some(parents[vertex as usize]));
    let mut tail = Vec::from_iter(way_back.take(depth));
    tail.reverse();
    Ok((at, tail))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Control;

    #[test]
    fn the_longer_tail_is_taken_and_the_other_end_grows_too() {
        let edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (2, 5), (5, 6), (6, 7), (8, 3), (9, 8)];
        let control = Control::default();
        for directed in [true, false] {
            let graph = Adjacency::from_edges(10, directed, &edges);
            let path = open(&graph, vec![0, 1, 2, 3], &mut Meter::new(&control)).unwrap();
            assert_eq!(path, [9, 8, 3, 0, 1, 2, 5, 6, 7]);
        }
    }
}
