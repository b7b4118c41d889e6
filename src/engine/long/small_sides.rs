//! Shrinks the question for a longest undirected cycle at cuts of one and two vertices.
//!
//! A cycle that is longer than all that lies behind such a cut can only pass through, from one vertex of the cut to the other.
//! So only the longest path between them need stay. The cuts come from eliminating vertices of low degree: one that has two
//! neighbours left by then is cut off by those two.

use std::collections::HashSet;

use super::piece_by_piece::LongestWithin;
use crate::graph::{Adjacency, sort_by_pair};
use crate::query::{CycleSpec, Lengths, PathSpec, sorted_set};
use crate::search::random::Scrambling;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// These keep the sides thin and small, and so their longest paths easy.
const MAX_DEGREE: usize = 6;
const MAX_SIDE: usize = 256;

/// A vertex may stand twice for a cut of one.
type Cut = [Vertex; 2];

/// A subgraph on the same vertices that has a longest cycle of `graph`, if `spec` wants that. It must want every greater length.
pub(crate) fn without_small_sides(
    graph: &Adjacency,
    spec: CycleSpec,
    longest_within: LongestWithin,
    meter: &mut Meter,
) -> Step<Adjacency> {
    let (mut is_taken, mut sides) = (vec![false; graph.vertex_count()], Vec::<(Cut, Vec<Vertex>)>::new());
    let most = spec.lengths.min.saturating_sub(3);
    // A later side holds the earlier ones that it touches.
    for (start, cut) in cut_off_vertices(graph, spec.through, meter)?.into_iter().rev() {
        if is_taken[start as usize] {
            continue;
        }
        let (mut side, mut done) = (vec![start], 0);
        is_taken[start as usize] = true;
        while let Some(&vertex) = side.get(done).filter(|_| side.len() <= most.min(MAX_SIDE)) {
            meter.tick(graph.successors(vertex).len() + 2)?;
            let is_new = |next: &&Vertex| {
                !cut.contains(next) && !std::mem::replace(&mut is_taken[**next as usize], true)
            };
            side.extend(graph.successors(vertex).iter().filter(is_new));
            done += 1;
        }
        if done == side.len() {
            sides.push((cut, side));
        } else {
            side.iter().for_each(|&vertex| is_taken[vertex as usize] = false);
        }
    }
    // Two sides behind one cut make a cycle, so together they must still be too small for a wanted one.
    sort_by_pair(&mut sides, |side| side.0.into());
    sides.dedup_by(|(cut, side), (earlier_cut, earlier)| {
        (cut == earlier_cut).then(|| earlier.append(side)).is_some()
    });
    sides.retain(|(_, side)| {
        side.iter().for_each(|&vertex| is_taken[vertex as usize] = side.len() <= most);
        side.len() <= most
    });
    meter.tick(8 * graph.arc_count())?;
    let is_outside = |&(from, to): &(Vertex, Vertex)| {
        !is_taken[from as usize]
            && !is_taken[to as usize]
            && sides.binary_search_by_key(&[from, to], |side| side.0).is_err()
    };
    let mut edges = Vec::from_iter(graph.edges().filter(is_outside));
    for &(cut, ref side) in sides.iter().filter(|(cut, _)| cut[0] != cut[1]) {
        let members = sorted_set(side.iter().copied().chain(cut));
        let number = |vertex: Vertex| members.partition_point(|&member| member < vertex) as Vertex;
        let own = side
            .iter()
            .flat_map(|&from| graph.successors(from).iter().map(move |&to| (number(from), number(to))));
        let piece = Adjacency::from_edges(members.len(), false, &Vec::from_iter(own));
        meter.tick(16 * piece.arc_count())?;
        let [start, end] = cut.map(number);
        let spec = PathSpec {
            lengths: Lengths::between(1, members.len() - 1),
            starts: Some(&[start]),
            ends: Some(&[end]),
        };
        let is_path =
            piece.edge_count() == side.len() + 1 && piece.forward().rows().all(|row| row.len() <= 2);
        let kept = match is_path {
            true => piece.edges().collect(),
            false => Vec::from_iter(
                longest_within(&piece, spec, meter)?
                    .iter()
                    .flat_map(|path| path.windows(2).map(|ends| (ends[0], ends[1]))),
            ),
        };
        edges.extend(kept.into_iter().map(|(from, to)| (members[from as usize], members[to as usize])));
    }
    Ok(Adjacency::from_edges(graph.vertex_count(), false, &edges))
}

/// The vertices that have one or two neighbours when they are eliminated, in that order. `pin` is never eliminated.
fn cut_off_vertices(graph: &Adjacency, pin: Option<Vertex>, meter: &mut Meter) -> Step<Vec<(Vertex, Cut)>> {
    const ELIMINATED: usize = usize::MAX;
    meter.tick(8 * graph.vertex_count())?;
    let mut degrees = Vec::from_iter(graph.forward().rows().map(<[Vertex]>::len));
    let (mut added, mut fill) = (vec![Vec::new(); degrees.len()], HashSet::<u64, Scrambling>::default());
    let mut by_degree: [Vec<Vertex>; MAX_DEGREE + 1] = Default::default();
    let queue = |by_degree: &mut [Vec<Vertex>], vertex: Vertex, degree: usize| {
        by_degree
            .get_mut(degree)
            .filter(|_| Some(vertex) != pin)
            .into_iter()
            .for_each(|queue| queue.push(vertex));
    };
    graph.vertices().for_each(|vertex| queue(&mut by_degree, vertex, degrees[vertex as usize]));
    let mut cut_off = Vec::new();
    while let Some((degree, vertex)) =
        by_degree.iter_mut().enumerate().find_map(|(degree, queue)| Some((degree, queue.pop()?)))
    {
        if degrees[vertex as usize] != degree {
            continue;
        }
        degrees[vertex as usize] = ELIMINATED;
        let all = graph.successors(vertex).iter().copied().chain(std::mem::take(&mut added[vertex as usize]));
        let neighbors = sorted_set(all.filter(|&next| degrees[next as usize] != ELIMINATED));
        meter.tick(graph.successors(vertex).len() + 8 * degree * degree + 16)?;
        for (at, &one) in neighbors.iter().enumerate() {
            for &other in &neighbors[at + 1..] {
                if !graph.has_arc(one, other) && fill.insert(u64::from(one) << 32 | u64::from(other)) {
                    for (end, next) in [(one, other), (other, one)] {
                        added[end as usize].push(next);
                        degrees[end as usize] += 1;
                    }
                }
            }
            degrees[one as usize] -= 1;
            queue(&mut by_degree, one, degrees[one as usize]);
        }
        if let 1 | 2 = degree {
            cut_off.push((vertex, [neighbors[0], neighbors[degree - 1]]));
        }
    }
    Ok(cut_off)
}
