//! The pieces that cycles cannot leave: the strong components of a digraph, the blocks of an undirected graph.

use std::ops::Range;

use super::ball::Ball;
use super::subgraph::{Extractor, Subgraph};
use crate::graph::{Adjacency, Lists, sort_by_number};
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The pieces of a graph side by side, smallest first. A vertex that is in several blocks has a copy in each.
pub(crate) struct Pieces<'g> {
    whole: &'g Adjacency,
    /// Absent if the whole graph is one piece, which saves the copy.
    split: Option<Subgraph>,
    /// The vertices of each piece in `adjacency()`.
    pub(crate) ranges: Vec<Range<Vertex>>,
}

impl<'g> Pieces<'g> {
    /// The pieces that have a cycle and at least `min_size` vertices, and that hold `through` if it is given.
    pub(crate) fn of(
        whole: &'g Adjacency,
        min_size: usize,
        through: Option<Vertex>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let starts = through.map_or(whole.vertices(), |vertex| vertex..vertex + 1);
        let members = members(whole, starts, min_size.max(whole.least_cycle_length()), meter)?;
        let mut groups: Vec<_> =
            members.rows().filter(|group| through.is_none_or(|v| group.contains(&v))).collect();
        sort_by_number(&mut groups, |group| group.len());
        let mut end = 0;
        let ranges = groups.iter().map(|group| {
            end += group.len() as Vertex;
            end - group.len() as Vertex..end
        });
        let ranges = ranges.collect();
        let split = match groups[..] {
            [only] if only.len() == whole.vertex_count() => None,
            _ => Some(Extractor::new(whole).side_by_side(&groups, meter)?),
        };
        Ok(Self { whole, split, ranges })
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.split.as_ref().map_or(self.whole, |split| &split.adjacency)
    }

    pub(crate) fn original(&self, vertex: Vertex) -> Vertex {
        self.split.as_ref().map_or(vertex, |split| split.original[vertex as usize])
    }

    /// Gives vertices their numbers in the whole graph.
    pub(crate) fn lift(&self, vertices: Vec<Vertex>) -> Vec<Vertex> {
        vertices.into_iter().map(|vertex| self.original(vertex)).collect()
    }

    /// Runs a search on `adjacency()`, and replaces `best` by what that has found, however it ends.
    pub(crate) fn improve(&self, best: &mut Found, search: impl FnOnce(&mut Found) -> Step<()>) -> Step<()> {
        let mut found = None;
        let end = search(&mut found);
        *best = found.map(|cycle| self.lift(cycle)).or(best.take());
        end
    }

    /// The vertices here that stand for `original`: one in each piece that holds it.
    pub(crate) fn copies_of(&self, original: Vertex) -> Vec<Vertex> {
        self.adjacency().vertices().filter(|&vertex| self.original(vertex) == original).collect()
    }
}

/// The vertices of each strong component, or of each connected component if the graph is undirected.
pub(crate) fn components(adjacency: &Adjacency, meter: &mut Meter) -> Step<Lists> {
    if adjacency.is_directed() {
        return members(adjacency, adjacency.vertices(), 1, meter);
    }
    let (mut components, mut ball) = (Lists::with_capacity(0, 0), Ball::new(adjacency.vertex_count()));
    let mut is_met = vec![false; adjacency.vertex_count()];
    for start in adjacency.vertices() {
        if !is_met[start as usize] {
            ball.grow(adjacency.forward(), &[start], usize::MAX, 0, meter)?;
            ball.members().iter().for_each(|&member| is_met[member as usize] = true);
            components.push_row(ball.members().iter().copied());
        }
    }
    Ok(components)
}

struct Frame {
    vertex: Vertex,
    next_arc: u32,
    lowpoint: u32,
    /// Where this vertex stands in the stack of those not yet in a piece.
    pending_at: u32,
}

/// The vertices of each piece of at least `min_size` that can be reached from `starts`, by Tarjan's depth-first
/// search. A block begins with the vertex by which the search entered it. Strong components come sinks first.
pub(crate) fn members(
    adjacency: &Adjacency,
    starts: Range<Vertex>,
    min_size: usize,
    meter: &mut Meter,
) -> Step<Lists> {
    const FINISHED: u32 = u32::MAX;
    let mut pieces = Lists::with_capacity(0, 0);
    let mut preorder = vec![0; adjacency.vertex_count()];
    let (mut frames, mut pending, mut visited) = (Vec::new(), Vec::new(), 0);
    for start in starts {
        let mut entering = (preorder[start as usize] == 0).then_some(start);
        loop {
            if let Some(vertex) = entering.take() {
                meter.tick(adjacency.successors(vertex).len() + 4)?;
                visited += 1;
                preorder[vertex as usize] = visited;
                frames.push(Frame {
                    vertex,
                    next_arc: 0,
                    lowpoint: visited,
                    pending_at: pending.len() as u32,
                });
                pending.push(vertex);
            }
            let Some(frame) = frames.last_mut() else { break };
            for &next in &adjacency.successors(frame.vertex)[frame.next_arc as usize..] {
                frame.next_arc += 1;
                if preorder[next as usize] == 0 {
                    entering = Some(next);
                    break;
                }
                frame.lowpoint = frame.lowpoint.min(preorder[next as usize]);
            }
            if entering.is_some() {
                continue;
            }
            meter.tick(4)?;
            let (vertex, lowpoint, pending_at) = (frame.vertex, frame.lowpoint, frame.pending_at as usize);
            frames.pop();
            let parent = frames.last_mut().map(|parent| {
                parent.lowpoint = parent.lowpoint.min(lowpoint);
                parent.vertex
            });
            let entry = parent.filter(|_| !adjacency.is_directed());
            if lowpoint >= preorder[entry.unwrap_or(vertex) as usize] {
                let piece = &pending[pending_at..];
                if piece.len() + usize::from(entry.is_some()) >= min_size {
                    pieces.push_row(entry.into_iter().chain(piece.iter().copied()));
                }
                piece.iter().for_each(|&member| preorder[member as usize] = FINISHED);
                pending.truncate(pending_at);
            }
        }
    }
    Ok(pieces)
}
