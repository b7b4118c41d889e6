//! A path passes through a chain of strong components or blocks, and has at most all their vertices. In a graph
//! without cycles that is the longest path itself.

use crate::graph::Adjacency;
use crate::query::PathSpec;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::pieces;
use crate::vertex::Vertex;

pub(crate) struct Chain {
    /// No path between the allowed ends has more vertices.
    pub(crate) max_vertices: usize,
    /// A path between the allowed ends. It meets the bound if the graph has no cycle.
    pub(crate) path: Found,
    /// The start and the end of a chain that has `max_vertices`.
    pub(crate) ends: Option<[Vertex; 2]>,
}

/// The bound for the allowed ends of `spec`. Its lengths are ignored.
pub(crate) fn heaviest_chain(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Chain> {
    chain_of(adjacency, spec, meter, |piece, _| Ok(piece.len()))
}

/// As `heaviest_chain`, where `room_in` bounds how many vertices of a piece one path can have.
pub(super) fn chain_of(
    adjacency: &Adjacency,
    spec: PathSpec,
    meter: &mut Meter,
    room_in: impl FnMut(&[Vertex], &mut Meter) -> Step<usize>,
) -> Step<Chain> {
    if adjacency.is_directed() {
        of_strong_components(adjacency, spec, meter, room_in)
    } else {
        of_blocks(adjacency, spec, meter, room_in)
    }
}

fn of_strong_components(
    adjacency: &Adjacency,
    spec: PathSpec,
    meter: &mut Meter,
    mut room_in: impl FnMut(&[Vertex], &mut Meter) -> Step<usize>,
) -> Step<Chain> {
    // The most vertices from each vertex to an end; 0 if it leads to none, or while its component is under way.
    let mut onward = vec![0_u32; adjacency.vertex_count()];
    let mut goals = vec![0; adjacency.vertex_count()];
    for component in pieces::members(adjacency, adjacency.vertices(), 1, meter)?.rows() {
        let mut after = None;
        for &vertex in component {
            meter.tick(adjacency.successors(vertex).len() + 2)?;
            let by_arc = adjacency.successors(vertex).iter().max_by_key(|&&next| onward[next as usize]);
            let by_arc =
                by_arc.map(|&next| (onward[next as usize], goals[next as usize])).filter(|way| way.0 > 0);
            after = after.max(by_arc).max(spec.may_end_at(vertex).then_some((0, vertex)));
        }
        if let Some((after, goal)) = after {
            let count = after + room_in(component, meter)? as u32;
            component
                .iter()
                .for_each(|&vertex| (onward[vertex as usize], goals[vertex as usize]) = (count, goal));
        }
    }
    let weight = |vertex: &Vertex| onward[*vertex as usize];
    let start = adjacency.vertices().rev().filter(|&vertex| spec.may_start_at(vertex)).max_by_key(weight);
    let mut path = Vec::new();
    let mut next = start.filter(|start| weight(start) > 0);
    while let Some(vertex) = next {
        meter.tick(adjacency.successors(vertex).len() + 1)?;
        path.push(vertex);
        next = adjacency
            .successors(vertex)
            .iter()
            .copied()
            .filter(|next| (1..weight(&vertex)).contains(&weight(next)))
            .max_by_key(weight);
    }
    let arrives = path.last().is_some_and(|&last| spec.may_end_at(last));
    Ok(Chain {
        max_vertices: start.map_or(0, |start| weight(&start) as usize),
        ends: path.first().map(|&start| [start, goals[start as usize]]),
        path: arrives.then_some(path),
    })
}

/// The most vertices on a way down the tree of blocks to an allowed end, and that end.
type Descent = Option<(u32, Vertex)>;

fn of_blocks(
    adjacency: &Adjacency,
    spec: PathSpec,
    meter: &mut Meter,
    mut room_in: impl FnMut(&[Vertex], &mut Meter) -> Step<usize>,
) -> Step<Chain> {
    let mut descents: Vec<[Descent; 2]> = Vec::with_capacity(adjacency.vertex_count());
    for vertex in adjacency.vertices() {
        meter.tick(2)?;
        descents.push(
            [spec.may_start_at(vertex), spec.may_end_at(vertex)]
                .map(|allowed| allowed.then_some((1, vertex))),
        );
    }
    let mut best = None;
    // A block comes after all blocks below it.
    for block in pieces::members(adjacency, adjacency.vertices(), 2, meter)?.rows() {
        let (size, top) = (room_in(block, meter)? as u32, descents[block[0] as usize]);
        let mut below: [Descent; 2] = [None; 2];
        for &member in &block[1..] {
            meter.tick(4)?;
            let [to_start, to_end] = descents[member as usize];
            for (to_start, to_end) in [(below[0].max(top[0]), to_end), (to_start, below[1].max(top[1]))] {
                best = best.max(
                    to_start.zip(to_end).map(|(start, end)| (start.0 + end.0 + size - 2, start.1, end.1)),
                );
            }
            below = [below[0].max(to_start), below[1].max(to_end)];
        }
        descents[block[0] as usize] =
            [0, 1].map(|side| top[side].max(below[side].map(|(count, end)| (count + size - 1, end))));
    }
    let Some((max_vertices, start, end)) = best else {
        return Ok(Chain { max_vertices: 1, path: None, ends: None });
    };
    let mut ball = Ball::new(adjacency.vertex_count());
    ball.grow(adjacency.forward(), &[end], max_vertices as usize, 0, meter)?;
    let nearer = |&vertex: &Vertex| {
        adjacency
            .successors(vertex)
            .iter()
            .copied()
            .find(|&next| ball.least_distance(next) < ball.least_distance(vertex))
    };
    Ok(Chain {
        max_vertices: max_vertices as usize,
        path: Some(std::iter::successors(Some(start), nearer).collect()),
        ends: Some([start, end]),
    })
}
