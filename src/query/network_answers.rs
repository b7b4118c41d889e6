//! Cycles and paths that know their edges.

use super::answers::{Path, Witness, check_walk, invalid};
use super::request::Request;
use crate::error::Error;
use crate::graph::{Direction, Network, Subject, weight};
use crate::vertex::{EdgeId, Vertex};

/// A simple cycle of a [`Network`], with its edges and its weight.
///
/// It starts and turns as a [`Cycle`](crate::Cycle) does, and two parallel undirected edges come with the lesser
/// number first. A cycle that was asked for in time order starts with its earliest edge.
#[derive(Clone, Debug, PartialEq)]
pub struct NetworkCycle {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edge_ids: Vec<EdgeId>,
    pub(crate) weight: f64,
}

impl NetworkCycle {
    /// Checks that `edge_ids`, travelled from `start`, form a simple cycle of `network`, which then starts there. This
    /// is how an [`Algorithm`](crate::Algorithm) of your own makes its answer.
    ///
    /// # Errors
    /// [`Error::InvalidWitness`] if they do not.
    pub fn new<D: Direction>(
        network: &Network<D>,
        start: Vertex,
        edge_ids: Vec<EdgeId>,
    ) -> Result<Self, Error> {
        let mut vertices = travel(network, start, &edge_ids)?;
        if vertices.pop() != Some(start) {
            return Err(invalid(format!("it does not lead back to vertex {start}")));
        }
        if let [edge, back] = edge_ids[..]
            && edge == back
        {
            return Err(invalid(format!("edge {edge} comes twice")));
        }
        check_walk(network.graph(), &vertices, std::iter::empty())?;
        let mut cycle = Self { vertices, edge_ids, weight: 0.0 };
        cycle.start_at(&network.subject(), 0);
        Ok(cycle)
    }

    fn start_at(&mut self, subject: &Subject, at: usize) {
        let Self { vertices, edge_ids, weight } = self;
        vertices.rotate_left(at);
        edge_ids.rotate_left(at);
        let last = vertices.len() - 1;
        if !subject.adjacency.is_directed()
            && last > 0
            && (vertices[1], edge_ids[0]) > (vertices[last], edge_ids[last])
        {
            vertices[1..].reverse();
            edge_ids.reverse();
        }
        *weight = total_weight(subject, edge_ids);
    }
}

impl Witness for NetworkCycle {
    fn blank() -> Self {
        Self { vertices: Vec::new(), edge_ids: Vec::new(), weight: 0.0 }
    }

    fn refill(
        &mut self,
        subject: &Subject,
        request: &Request,
        write: impl FnOnce(&mut Vec<Vertex>, &mut Vec<EdgeId>) -> bool,
    ) {
        if write(&mut self.vertices, &mut self.edge_ids) {
            self.start_at(subject, request.start_of(&self.vertices));
        }
    }
}

/// A simple path of a [`Network`], with its edges and its weight.
#[derive(Clone, Debug, PartialEq)]
pub struct NetworkPath {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edge_ids: Vec<EdgeId>,
    pub(crate) weight: f64,
}

impl NetworkPath {
    /// Checks that `edge_ids`, travelled from `start`, form a simple path of `network`. This is how an
    /// [`Algorithm`](crate::Algorithm) of your own makes its answer.
    ///
    /// # Errors
    /// [`Error::InvalidWitness`] if they do not.
    pub fn new<D: Direction>(
        network: &Network<D>,
        start: Vertex,
        edge_ids: Vec<EdgeId>,
    ) -> Result<Self, Error> {
        let path = Path::new(network.graph(), travel(network, start, &edge_ids)?)?;
        Ok(Self {
            vertices: path.into_vertices(),
            weight: total_weight(&network.subject(), &edge_ids),
            edge_ids,
        })
    }
}

impl Witness for NetworkPath {
    fn blank() -> Self {
        Self { vertices: Vec::new(), edge_ids: Vec::new(), weight: 0.0 }
    }

    fn refill(
        &mut self,
        subject: &Subject,
        _: &Request,
        write: impl FnOnce(&mut Vec<Vertex>, &mut Vec<EdgeId>) -> bool,
    ) {
        if write(&mut self.vertices, &mut self.edge_ids) {
            self.weight = total_weight(subject, &self.edge_ids);
        }
    }
}

fn total_weight(subject: &Subject, edges: &[EdgeId]) -> f64 {
    subject.network.map_or(0.0, |network| weight::total(network.weights(edges)))
}

macro_rules! accessors {
    ($($name:ident: $vertices:literal;)*) => {$(
        #[allow(clippy::len_without_is_empty)] // There is always a vertex.
        impl $name {
            /// The number of edges.
            pub fn len(&self) -> usize {
                self.edge_ids.len()
            }

            /// The sum of the edges' weights, and 0 if it is within its [tolerance](Network#rounding) of that.
            pub fn weight(&self) -> f64 {
                self.weight
            }

            #[doc = $vertices]
            pub fn vertices(&self) -> &[Vertex] {
                &self.vertices
            }

            /// The vertices, owned.
            pub fn into_vertices(self) -> Vec<Vertex> {
                self.vertices
            }

            /// The numbers of the edges in order of travel. Each leaves the vertex at the same place in
            /// [`vertices`](Self::vertices).
            pub fn edge_ids(&self) -> &[EdgeId] {
                &self.edge_ids
            }

            /// The ends of each edge, in order of travel.
            pub fn edges(&self) -> impl ExactSizeIterator<Item = (Vertex, Vertex)> + '_ {
                (0..self.len()).map(|at| (self.vertices[at], self.vertices[(at + 1) % self.vertices.len()]))
            }
        }
    )*};
}

accessors! {
    NetworkCycle: "The vertices in order of travel. The first is not repeated at the end.";
    NetworkPath: "The vertices in order of travel.";
}

/// `start`, and the vertex that each edge leads to.
fn travel<D: Direction>(
    network: &Network<D>,
    start: Vertex,
    edge_ids: &[EdgeId],
) -> Result<Vec<Vertex>, Error> {
    let (mut vertices, mut at) = (vec![start], start);
    for &edge in edge_ids {
        at = match network.ends(edge) {
            Some((from, to)) if from == at => to,
            Some((from, to)) if to == at && !D::IS_DIRECTED => from,
            Some(_) => return Err(invalid(format!("edge {edge} does not leave vertex {at}"))),
            None => return Err(invalid(format!("there is no edge {edge}"))),
        };
        vertices.push(at);
    }
    Ok(vertices)
}
