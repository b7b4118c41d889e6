//! The k-core of a graph: its largest subgraph of a given minimum degree.

use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// For each vertex of an undirected graph, whether it is in the `min_degree`-core. That is not empty if the graph has
/// `min_degree` edges for each vertex.
pub(super) fn survivors(lists: &Lists, min_degree: usize, meter: &mut Meter) -> Step<Vec<bool>> {
    meter.tick(lists.row_count())?;
    let mut degrees: Vec<usize> = lists.rows().map(<[Vertex]>::len).collect();
    let mut doomed: Vec<Vertex> =
        (0..).zip(&degrees).filter_map(|(vertex, &degree)| (degree < min_degree).then_some(vertex)).collect();
    while let Some(vertex) = doomed.pop() {
        meter.tick(lists.of(vertex).len() + 1)?;
        for &neighbor in lists.of(vertex) {
            if degrees[neighbor as usize] == min_degree {
                doomed.push(neighbor);
            }
            degrees[neighbor as usize] -= 1;
        }
    }
    Ok(degrees.into_iter().map(|degree| degree >= min_degree).collect())
}
