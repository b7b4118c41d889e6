//! All paths between two sets of ends, made ready for listing and counting as the cycles through an apex.

use super::apex::Apex;
use super::ball::Ball;
use super::core::Core;
use super::subgraph::Subgraph;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, PathSpec};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The two edges at the apex.
pub(crate) const ADDED_EDGES: usize = 2;

/// The vertices that lie near enough to both ends, with an apex that is the root of every piece.
pub(crate) struct Corridor {
    /// Its `lift` gives the vertices of the original graph, and `Vertex::MAX` for the apex.
    pub(crate) core: Core,
    pub(crate) spec: CycleSpec,
    /// Whether the arcs are reversed, which is done so that a search begins at the smaller set of ends.
    pub(crate) is_reversed: bool,
}

impl Corridor {
    /// An undirected edge cannot tell a start from an end. So unless the sets are equal or both single, it becomes two
    /// arcs, and a path that fits both ways is then two cycles.
    pub(crate) fn of(graph: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Self> {
        let Subgraph { adjacency, original } =
            Subgraph::induced(graph, within_reach(graph, spec, meter)?, meter)?;
        let renumbered = |set: &[Vertex]| -> Vec<Vertex> {
            set.iter().filter_map(|vertex| Some(original.binary_search(vertex).ok()? as Vertex)).collect()
        };
        let [starts, ends] = [spec.starts, spec.ends].map(|set| set.map(renumbered));
        let size = |set: Option<&[Vertex]>| set.map_or(usize::MAX, <[Vertex]>::len);
        let is_reversed = size(spec.ends) < size(spec.starts);
        let keeps_edges = spec.starts == spec.ends || [spec.starts, spec.ends].map(size) == [1, 1];
        let adjacency = if is_reversed || !(graph.is_directed() || keeps_edges) {
            let lists = if is_reversed { adjacency.backward() } else { adjacency.forward() };
            Adjacency::from_sorted(lists.clone(), true, |steps| meter.tick(steps))?
        } else {
            adjacency
        };
        let (starts, ends) = if is_reversed { (ends, starts) } else { (starts, ends) };
        let spec = PathSpec { starts: starts.as_deref(), ends: ends.as_deref(), ..spec };

        let apex = Apex::of(&adjacency, spec, meter)?;
        let mut core = Core::of(&apex.adjacency, apex.spec, meter)?;
        for vertex in &mut core.subgraph.original {
            *vertex = original.get(*vertex as usize).copied().unwrap_or(Vertex::MAX);
        }
        Ok(Self { core, spec: apex.spec, is_reversed })
    }
}

/// The vertices whose distances from a start and to an end add up to no more than the greatest length, rising.
fn within_reach(graph: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Vec<Vertex>> {
    let mut balls = Vec::new();
    for (set, lists) in [(spec.starts, graph.forward()), (spec.ends, graph.backward())] {
        if let Some(set) = set {
            balls.push_mut(Ball::new(graph.vertex_count())).grow(lists, set, spec.lengths.max, 0, meter)?;
        }
    }
    meter.tick(graph.vertex_count())?;
    let detour = |vertex| balls.iter().map(|ball| ball.least_distance(vertex) as u64).sum::<u64>();
    Ok(graph.vertices().filter(|&vertex| detour(vertex) <= spec.lengths.max as u64).collect())
}
