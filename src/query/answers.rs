//! What the queries return.

use std::collections::HashSet;

use super::request::Request;
use crate::error::Error;
use crate::graph::{Direction, Graph, Subject};
use crate::vertex::{EdgeId, MAX_VERTICES, Vertex};

/// A cycle or a path, of a graph or of a network.
pub(crate) trait Witness: Sized {
    /// None yet, but room for one.
    fn blank() -> Self;

    /// They are taken as in `refill`.
    fn of(subject: &Subject, request: &Request, vertices: Vec<Vertex>, edges: Vec<EdgeId>) -> Self {
        let mut witness = Self::blank();
        witness.refill(subject, request, |own_vertices, own_edges| {
            (*own_vertices, *own_edges) = (vertices, edges);
            true
        });
        witness
    }

    /// Lets `write` replace the vertices and, in a network, the edges, and tell whether it did. They are taken on trust, and
    /// a cycle gets its standard start and direction.
    fn refill(
        &mut self,
        subject: &Subject,
        request: &Request,
        write: impl FnOnce(&mut Vec<Vertex>, &mut Vec<EdgeId>) -> bool,
    );
}

/// A simple cycle.
///
/// Its vertices come in order of travel, from the `through` vertex if the query has one, and otherwise from the
/// least. An undirected cycle then goes to the lesser of the two neighbours. So equal cycles compare equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cycle {
    pub(crate) vertices: Vec<Vertex>,
}

#[allow(clippy::len_without_is_empty)] // No cycle is empty.
impl Cycle {
    /// Checks that `vertices`, in order of travel, form a simple cycle of `graph`, and starts it at its least
    /// vertex. This is how an [`Algorithm`](crate::Algorithm) of your own makes its answer.
    ///
    /// # Errors
    /// [`Error::InvalidWitness`] if an edge is missing or a vertex repeats.
    pub fn new<D: Direction>(graph: &Graph<D>, vertices: Vec<Vertex>) -> Result<Self, Error> {
        Self::checked(graph, vertices, None)
    }

    /// As [`new`](Self::new), but the cycle starts at `through`.
    ///
    /// # Errors
    /// As `new`, and if `through` is not on the cycle.
    pub fn new_through<D: Direction>(
        graph: &Graph<D>,
        vertices: Vec<Vertex>,
        through: Vertex,
    ) -> Result<Self, Error> {
        if !vertices.contains(&through) {
            return Err(invalid(format!("it misses vertex {through}")));
        }
        Self::checked(graph, vertices, Some(through))
    }

    fn checked<D: Direction>(
        graph: &Graph<D>,
        vertices: Vec<Vertex>,
        through: Option<Vertex>,
    ) -> Result<Self, Error> {
        if vertices.len() == 2 && !D::IS_DIRECTED {
            return Err(invalid("an undirected edge is no cycle".to_owned()));
        }
        let first = through.or_else(|| vertices.iter().copied().min());
        let start = vertices.iter().position(|&vertex| Some(vertex) == first).unwrap_or(0);
        let mut cycle = Self { vertices };
        Self::start_at(&mut cycle.vertices, start, D::IS_DIRECTED);
        check_walk(graph, &cycle.vertices, cycle.edges())?;
        Ok(cycle)
    }

    #[inline]
    fn start_at(vertices: &mut [Vertex], start: usize, is_directed: bool) {
        vertices.rotate_left(start);
        if !is_directed && vertices.len() > 2 && vertices[1] > vertices[vertices.len() - 1] {
            vertices[1..].reverse();
        }
    }

    /// The number of edges, which is also the number of vertices.
    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// The vertices in order of travel. The first is not repeated at the end.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The vertices, owned.
    pub fn into_vertices(self) -> Vec<Vertex> {
        self.vertices
    }

    /// The edges in order of travel, the last one leading back to the first vertex.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (Vertex, Vertex)> + '_ {
        (0..self.len()).map(|at| (self.vertices[at], self.vertices[(at + 1) % self.len()]))
    }
}

impl Witness for Cycle {
    #[inline]
    fn of(subject: &Subject, request: &Request, mut vertices: Vec<Vertex>, _: Vec<EdgeId>) -> Self {
        let start = request.start_of(&vertices);
        Self::start_at(&mut vertices, start, subject.adjacency.is_directed());
        Self { vertices }
    }

    fn blank() -> Self {
        Self { vertices: Vec::new() }
    }

    #[inline]
    fn refill(
        &mut self,
        subject: &Subject,
        request: &Request,
        write: impl FnOnce(&mut Vec<Vertex>, &mut Vec<EdgeId>) -> bool,
    ) {
        if write(&mut self.vertices, &mut Vec::new()) {
            let start = request.start_of(&self.vertices);
            Self::start_at(&mut self.vertices, start, subject.adjacency.is_directed());
        }
    }
}

/// A simple path, from its start to its end.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path {
    pub(crate) vertices: Vec<Vertex>,
}

#[allow(clippy::len_without_is_empty)] // A path of no edges still has a vertex.
impl Path {
    /// Checks that `vertices` form a simple path of `graph`. This is how an [`Algorithm`](crate::Algorithm) of
    /// your own makes its answer.
    ///
    /// # Errors
    /// [`Error::InvalidWitness`] if an edge is missing or a vertex repeats.
    pub fn new<D: Direction>(graph: &Graph<D>, vertices: Vec<Vertex>) -> Result<Self, Error> {
        let path = Self { vertices };
        check_walk(graph, &path.vertices, path.edges())?;
        Ok(path)
    }

    /// The number of edges, which is one less than the number of vertices.
    pub fn len(&self) -> usize {
        self.vertices.len() - 1
    }

    /// The vertices in order of travel.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The vertices, owned.
    pub fn into_vertices(self) -> Vec<Vertex> {
        self.vertices
    }

    /// The edges in order of travel.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (Vertex, Vertex)> + '_ {
        self.vertices.windows(2).map(|pair| (pair[0], pair[1]))
    }
}

impl Witness for Path {
    #[inline]
    fn of(_: &Subject, _: &Request, vertices: Vec<Vertex>, _: Vec<EdgeId>) -> Self {
        Self { vertices }
    }

    fn blank() -> Self {
        Self { vertices: Vec::new() }
    }

    #[inline]
    fn refill(
        &mut self,
        _: &Subject,
        _: &Request,
        write: impl FnOnce(&mut Vec<Vertex>, &mut Vec<EdgeId>) -> bool,
    ) {
        write(&mut self.vertices, &mut Vec::new());
    }
}

pub(super) fn invalid(cause: String) -> Error {
    Error::InvalidWitness { cause }
}

pub(super) fn check_walk<D: Direction>(
    graph: &Graph<D>,
    vertices: &[Vertex],
    mut edges: impl Iterator<Item = (Vertex, Vertex)>,
) -> Result<(), Error> {
    graph.check_vertex(*vertices.first().ok_or_else(|| invalid("it has no vertex".to_owned()))?)?;
    let mut seen = HashSet::new();
    if let Some(vertex) = vertices.iter().find(|&vertex| !seen.insert(vertex)) {
        return Err(invalid(format!("vertex {vertex} comes twice")));
    }
    match edges.find(|&(from, to)| !graph.has_edge(from, to)) {
        Some((from, to)) => Err(invalid(format!("there is no edge from {from} to {to}"))),
        None => Ok(()),
    }
}

/// How many cycles, or paths, there are of each length. A cycle counts once, whatever its start, and an undirected one
/// whatever its direction.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Counts {
    /// From the length `least` on, since each vertex of a long ring may have one. That is the last multiple of 32 up to the first
    /// length that has any, and the last count is not zero, so that equal counts compare equal.
    by_length: Vec<u64>,
    least: usize,
    pub(crate) complete_up_to: Option<usize>,
}

impl Counts {
    /// The count for this length; 0 for a length beyond the one that was asked for.
    pub fn of_length(&self, length: usize) -> u64 {
        self.by_length.get(length.wrapping_sub(self.least)).copied().unwrap_or(0)
    }

    /// The counts of all lengths together.
    pub fn total(&self) -> u128 {
        self.by_length.iter().copied().map(u128::from).sum()
    }

    /// Each length that has any, with its count, shortest first.
    pub fn iter(&self) -> impl Iterator<Item = (usize, u64)> + '_ {
        (self.least..).zip(self.by_length.iter().copied()).filter(|&(_, count)| count > 0)
    }

    /// For a count that was cut short: the counts up to this length are exact, and the others are lower bounds. `None`
    /// if it ran to its end.
    ///
    /// ```
    /// use std::time::Duration;
    /// use cyclefind::{UnGraph, query::Count};
    ///
    /// let complete = UnGraph::from_edges((0..40).flat_map(|i| (0..i).map(move |j| (i, j))))?;
    /// let counts = complete.search(Count(15)).timeout(Duration::from_millis(200)).run()?.into_best();
    /// let exact = counts.complete_up_to().expect("there are far too many");
    /// for (length, count) in counts.iter() {
    ///     println!("{length} edges: {}{count}", if length > exact { "at least " } else { "" });
    /// }
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn complete_up_to(&self) -> Option<usize> {
        self.complete_up_to
    }

    /// Counts `count` more of this length.
    ///
    /// # Errors
    /// [`Error::CountOverflow`] if the sum does not fit, and [`Error::TooManyVertices`] if no graph has room for
    /// a cycle so long.
    pub fn add(&mut self, length: usize, count: u64) -> Result<(), Error> {
        if count == 0 {
            return Ok(());
        }
        if length.wrapping_sub(self.least) >= self.by_length.len() {
            self.make_room(length)?;
        }
        let sum = &mut self.by_length[length - self.least];
        *sum = sum.checked_add(count).ok_or(Error::CountOverflow { length })?;
        Ok(())
    }

    #[inline(never)]
    fn make_room(&mut self, length: usize) -> Result<(), Error> {
        if length > MAX_VERTICES {
            return Err(Error::TooManyVertices { count: length as u64 });
        }
        let start = length - length % 32;
        if self.by_length.is_empty() {
            self.least = start;
        }
        let (size, before) = (self.by_length.len(), self.least.saturating_sub(start));
        self.least -= before;
        self.by_length.resize((size + before).max(length + 1 - self.least), 0);
        if before > 0 {
            self.by_length.copy_within(..size, before);
            self.by_length[..before].fill(0);
        }
        Ok(())
    }

    /// How many lengths it has room for.
    pub(crate) fn span(&self) -> usize {
        self.by_length.len()
    }

    /// Rounds up, so that no count becomes zero.
    pub(crate) fn halve(&mut self) {
        self.by_length.iter_mut().for_each(|count| *count = count.div_ceil(2));
    }

    /// With each length less by `edges`.
    pub(crate) fn shortened_by(&self, edges: usize) -> Result<Self, Error> {
        let mut counts = Self::default();
        self.iter().try_for_each(|(length, count)| counts.add(length - edges, count))?;
        Ok(counts)
    }

    pub(crate) fn add_all(&mut self, more: &Self) -> Result<(), Error> {
        more.iter().try_for_each(|(length, count)| self.add(length, count))
    }
}
