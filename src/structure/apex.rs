//! Turns a question about paths into one about the cycles through a new vertex.

use crate::graph::{Adjacency, Lists};
use crate::query::{CycleSpec, Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A graph with one more vertex, the apex, that leads from where paths may end to where they may start.
///
/// An undirected edge cannot tell a start from an end. So if those sets differ, each that is not a single vertex
/// is tied to the apex through a further vertex of its own.
pub(crate) struct Apex {
    pub(crate) adjacency: Adjacency,
    pub(crate) spec: CycleSpec,
    apex: Vertex,
    /// The apex's neighbour on the side of the starts, if that is needed to orient an undirected cycle.
    start_side: Option<Vertex>,
}

impl Apex {
    pub(crate) fn of<'q>(graph: &Adjacency, spec: PathSpec<'q>, meter: &mut Meter) -> Step<Self> {
        let (apex, directed) = (graph.vertex_count() as Vertex, graph.is_directed());
        let listed =
            |set: Option<&[Vertex]>| set.map_or_else(|| graph.vertices().collect(), <[Vertex]>::to_vec);
        // The rows of the new vertices, and for each the old vertices that lead to it.
        let (mut rows, mut sources, mut start_side) = (vec![Vec::new()], vec![Some(&[][..])], None);
        let sides: Vec<Vertex>;
        if directed || spec.starts == spec.ends {
            (rows[0], sources[0]) = (listed(spec.starts), spec.ends);
        } else {
            let mut side_for = |set: Option<&'q [Vertex]>| match set {
                Some(&[only]) => only,
                _ => {
                    rows.push(listed(set).into_iter().chain([apex]).collect());
                    sources.push(set);
                    apex + rows.len() as Vertex - 1
                }
            };
            let (start, end) = (side_for(spec.starts), side_for(spec.ends));
            sides = vec![start.min(end), start.max(end)];
            (rows[0], sources[0], start_side) = (sides.clone(), Some(&sides[..]), Some(start));
        }

        let mut lists = Lists::with_capacity(graph.vertex_count() + rows.len(), graph.arc_count());
        for vertex in graph.vertices() {
            meter.tick(graph.successors(vertex).len() + 2)?;
            let leads_to = |set: &Option<&[Vertex]>| set.is_none_or(|set| set.binary_search(&vertex).is_ok());
            let added = (apex..).zip(&sources).filter(|(_, set)| leads_to(set)).map(|(new, _)| new);
            lists.push_row(graph.successors(vertex).iter().copied().chain(added));
        }
        let added_edges = rows.len() + 1;
        rows.into_iter().for_each(|row| lists.push_row(row));
        let adjacency = Adjacency::from_sorted(lists, directed, |steps| meter.tick(steps))?;
        let lengths = Lengths::between(spec.lengths.min + added_edges, spec.lengths.max + added_edges);
        Ok(Self { adjacency, spec: CycleSpec { lengths, through: Some(apex) }, apex, start_side })
    }

    /// How much longer a cycle is than its path.
    pub(crate) fn added_edges(&self) -> usize {
        self.adjacency.vertex_count() - self.apex as usize + 1
    }

    pub(crate) fn cycle_of(&self, path: Vec<Vertex>) -> Vec<Vertex> {
        let is_end_side = |&side: &Vertex| self.start_side.is_some_and(|start| start != side);
        let end_side = self.adjacency.successors(self.apex).iter().copied().find(is_end_side);
        let [before, after] = [self.start_side, end_side].map(|side| side.filter(|&side| side > self.apex));
        [self.apex].into_iter().chain(before).chain(path).chain(after).collect()
    }

    pub(crate) fn path_of(&self, mut cycle: Vec<Vertex>) -> Vec<Vertex> {
        let at = cycle.iter().position(|&vertex| vertex == self.apex).unwrap_or(0);
        cycle.rotate_left(at);
        if self.start_side.is_some_and(|side| cycle[1] != side) {
            cycle.reverse();
        }
        cycle.retain(|&vertex| vertex < self.apex);
        cycle
    }
}
