//! Plain enumeration of simple paths.

use std::ops::ControlFlow;

use crate::graph::Adjacency;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Calls `visit` on every simple path of `edges` edges from `starts`, until it breaks with a result. A path is extended
/// to a vertex only if `admits(vertex, edges from the start)`.
pub(crate) fn visit_paths<T>(
    adjacency: &Adjacency,
    starts: impl IntoIterator<Item = Vertex>,
    edges: usize,
    admits: impl Fn(Vertex, usize) -> bool,
    meter: &mut Meter,
    mut visit: impl FnMut(&[Vertex]) -> ControlFlow<T>,
) -> Step<Option<T>> {
    let (mut on_path, mut path, mut cursors) =
        (vec![false; adjacency.vertex_count()], Vec::new(), Vec::new());
    for start in starts {
        let mut entering = Some(start);
        loop {
            if let Some(vertex) = entering {
                let onward = if path.len() < edges { adjacency.successors(vertex) } else { &[] };
                meter.tick(onward.len() + 2)?;
                on_path[vertex as usize] = true;
                path.push(vertex);
                cursors.push(onward.iter());
                if path.len() > edges
                    && let ControlFlow::Break(result) = visit(&path)
                {
                    return Ok(Some(result));
                }
            } else if let Some(vertex) = path.pop() {
                on_path[vertex as usize] = false;
                cursors.pop();
            }
            let Some(cursor) = cursors.last_mut() else { break };
            entering = cursor.copied().find(|&next| !on_path[next as usize] && admits(next, path.len()));
        }
    }
    Ok(None)
}
