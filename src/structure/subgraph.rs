//! Renumbered copies of parts of a graph.

use crate::graph::{Adjacency, Lists};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

#[derive(Clone)]
pub(crate) struct Subgraph {
    pub(crate) adjacency: Adjacency,
    /// For each vertex here, its number in the graph that this was taken from.
    pub(crate) original: Vec<Vertex>,
}

impl Subgraph {
    /// The subgraph on distinct `vertices`, numbered in that order.
    pub(crate) fn induced(adjacency: &Adjacency, vertices: Vec<Vertex>, meter: &mut Meter) -> Step<Self> {
        Extractor::new(adjacency).induced(vertices, meter)
    }

    /// Gives vertices their original numbers.
    pub(crate) fn lift(&self, mut vertices: Vec<Vertex>) -> Vec<Vertex> {
        vertices.iter_mut().for_each(|vertex| *vertex = self.original[*vertex as usize]);
        vertices
    }

    /// Makes `original` refer to the graph that `parent` was taken from.
    pub(crate) fn within(self, parent: &Self) -> Self {
        Self { original: parent.lift(self.original), ..self }
    }
}

/// Takes many subgraphs from one graph, each at the cost of its own vertices' lists.
pub(crate) struct Extractor<'g> {
    adjacency: &'g Adjacency,
    /// One more than the new number; 0 outside the subgraph.
    number: Vec<u32>,
}

impl<'g> Extractor<'g> {
    pub(crate) fn new(adjacency: &'g Adjacency) -> Self {
        Self { adjacency, number: vec![0; adjacency.vertex_count()] }
    }

    /// The subgraph on distinct `vertices`, numbered in that order.
    pub(crate) fn induced(&mut self, vertices: Vec<Vertex>, meter: &mut Meter) -> Step<Subgraph> {
        let whole = vertices.len() == self.adjacency.vertex_count();
        let mut lists =
            Lists::with_capacity(vertices.len(), if whole { self.adjacency.arc_count() } else { 0 });
        self.append(&vertices, false, &mut lists, meter)?;
        let (directed, poll) = (self.adjacency.is_directed(), |steps| meter.tick(steps));
        let adjacency = if vertices.is_sorted() {
            Adjacency::from_sorted(lists, directed, poll)?
        } else {
            Adjacency::from_unsorted(lists, directed, poll)?
        };
        Ok(Subgraph { adjacency, original: vertices })
    }

    /// The subgraphs on each of `groups`, side by side. In an undirected graph, a group's first vertex may be in
    /// many groups at no extra cost.
    pub(crate) fn side_by_side(&mut self, groups: &[&[Vertex]], meter: &mut Meter) -> Step<Subgraph> {
        let (directed, original) = (self.adjacency.is_directed(), groups.concat());
        let mut lists = Lists::with_capacity(original.len(), 0);
        for group in groups {
            self.append(group, !directed, &mut lists, meter)?;
        }
        Ok(Subgraph {
            adjacency: Adjacency::from_unsorted(lists, directed, |steps| meter.tick(steps))?,
            original,
        })
    }

    fn append(
        &mut self,
        vertices: &[Vertex],
        first_is_shared: bool,
        lists: &mut Lists,
        meter: &mut Meter,
    ) -> Step<()> {
        for (number, &vertex) in (lists.row_count() as u32 + 1..).zip(vertices) {
            self.number[vertex as usize] = number;
        }
        let (adjacency, number) = (self.adjacency, &self.number);
        let renumber = |vertex: &Vertex| number[*vertex as usize].checked_sub(1);
        let end = vertices.iter().enumerate().try_for_each(|(at, &vertex)| {
            let successors = adjacency.successors(vertex);
            if at == 0 && first_is_shared && successors.len() > vertices.len() {
                meter.tick(vertices.len())?;
                lists.push_row(
                    vertices.iter().filter(|&&other| adjacency.has_arc(vertex, other)).filter_map(renumber),
                );
            } else {
                meter.tick(successors.len() + 1)?;
                lists.push_row(successors.iter().filter_map(renumber));
            }
            Ok(())
        });
        vertices.iter().for_each(|&vertex| self.number[vertex as usize] = 0);
        end
    }
}
