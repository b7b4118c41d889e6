//! For paths from one start: the ends that have a path, and those that may yet.

use crate::auto::strategy::Knowledge;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::search::{Control, Meter, Step};
use crate::vertex::Vertex;

pub(crate) struct Ends<'a> {
    pub(crate) graph: &'a Adjacency,
    pub(crate) start: Vertex,
    pub(crate) edges: usize,
    pub(crate) control: &'a Control,
    /// The ends still to be settled. Computed when first needed, since often the first turn settles everything.
    open: Option<Vec<Vertex>>,
    has_path: Vec<bool>,
    paths: &'a mut Vec<Vec<Vertex>>,
}

impl Knowledge for Ends<'_> {
    fn is_complete(&self) -> bool {
        self.open.as_ref().is_some_and(Vec::is_empty)
    }
}

impl<'a> Ends<'a> {
    pub(crate) fn new(
        graph: &'a Adjacency,
        start: Vertex,
        edges: usize,
        paths: &'a mut Vec<Vec<Vertex>>,
        control: &'a Control,
    ) -> Self {
        Self { graph, start, edges, control, open: None, has_path: vec![false; graph.vertex_count()], paths }
    }

    /// Takes the path, unless its end has one.
    pub(crate) fn offer(&mut self, path: &[Vertex]) {
        if !std::mem::replace(&mut self.has_path[path[self.edges] as usize], true) {
            self.paths.push(path.to_vec());
        }
    }

    pub(crate) fn close_all(&mut self) {
        self.open = Some(Vec::new());
    }

    /// Asks `path_to` about one open end after another, until that halts.
    pub(crate) fn settle_each(
        &mut self,
        meter: &mut Meter,
        mut path_to: impl FnMut(Vertex, &mut Meter) -> Step<Found>,
    ) -> Step<()> {
        if self.open.is_none() {
            self.open = Some(self.ends_of_walks(meter)?);
        }
        while let Some(&end) = self.open.as_ref().and_then(|open| open.last()) {
            if !self.has_path[end as usize]
                && let Some(path) = path_to(end, meter)?
            {
                self.offer(&path);
            }
            self.open.as_mut().map(Vec::pop);
        }
        Ok(())
    }

    /// The ends of the walks of `edges` edges that never return to the start. Only there can a path end.
    fn ends_of_walks(&self, meter: &mut Meter) -> Step<Vec<Vertex>> {
        let (mut ends, mut listed_at) = (vec![self.start], vec![0; self.graph.vertex_count()]);
        listed_at[self.start as usize] = u32::MAX;
        for step in 1..=self.edges as u32 {
            for vertex in std::mem::take(&mut ends) {
                meter.tick(self.graph.successors(vertex).len() + 1)?;
                for &next in self.graph.successors(vertex) {
                    if listed_at[next as usize] < step {
                        listed_at[next as usize] = step;
                        ends.push(next);
                    }
                }
            }
        }
        Ok(ends)
    }
}
