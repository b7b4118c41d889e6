//! Vertices with the same neighbours are interchangeable, and one cycle can use only a few of them.

use std::ops::Range;

use super::core::Core;
use crate::graph::Adjacency;
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The vertices to keep, rising, so that each length up to `max_length` still has a cycle if it had one.
/// `pinned` tells that the roots stand for a vertex that the cycle must keep.
pub(crate) fn without_spare_twins(
    core: &Core,
    max_length: usize,
    pinned: bool,
    meter: &mut Meter,
) -> Step<Vec<Vertex>> {
    let adjacency = core.adjacency();
    let lists = |vertex| {
        (
            adjacency.successors(vertex),
            if adjacency.is_directed() { adjacency.predecessors(vertex) } else { &[] },
        )
    };
    // Open addressing: a vertex of each class, and how many of the class have been met.
    let mut classes = vec![(0, 0_u32); (2 * adjacency.vertex_count()).next_power_of_two()];
    let mut kept = Vec::with_capacity(adjacency.vertex_count());
    for vertex in adjacency.vertices() {
        let own = lists(vertex);
        meter.tick(own.0.len() + own.1.len() + 8)?;
        if pinned && core.roots.binary_search(&vertex).is_ok() {
            kept.push(vertex);
            continue;
        }
        let hash = own
            .0
            .iter()
            .chain(own.1)
            .fold(0, |hash: u64, &next| hash.wrapping_mul(0x1_0000_01b3) ^ u64::from(next));
        let mut slot = scramble(hash) as usize & (classes.len() - 1);
        while classes[slot].1 > 0 && lists(classes[slot].0) != own {
            meter.tick(1)?;
            slot = (slot + 1) & (classes.len() - 1);
        }
        let met = classes[slot].1;
        classes[slot] = (vertex, met + 1);
        // On a cycle, each twin has a successor and a predecessor of its own, and no two twins are adjacent.
        if (met as usize) < own.0.len().min(adjacency.predecessors(vertex).len()).min(max_length / 2) {
            kept.push(vertex);
        }
    }
    Ok(kept)
}

/// Partitions `vertices` into classes of twins, each a clique or an independent set. Each of `apart` stays alone.
pub(crate) fn classes(
    adjacency: &Adjacency,
    vertices: Range<Vertex>,
    apart: &[Vertex],
    meter: &mut Meter,
) -> Step<Vec<Vec<Vertex>>> {
    let (mut classes, mut alone) =
        (Vec::new(), Vec::from_iter(vertices.filter(|vertex| !apart.contains(vertex))));
    for counts_itself in [false, true] {
        let rows = |vertex: Vertex| {
            [adjacency.successors(vertex), adjacency.predecessors(vertex)].into_iter().flat_map(move |row| {
                let (less, greater) = row.split_at(row.partition_point(|&other| other < vertex));
                let row = less
                    .iter()
                    .copied()
                    .chain(counts_itself.then_some(vertex))
                    .chain(greater.iter().copied());
                row.chain([Vertex::MAX])
            })
        };
        let mut hashed = Vec::with_capacity(alone.len());
        for vertex in alone.drain(..) {
            meter
                .tick(4 * (adjacency.successors(vertex).len() + adjacency.predecessors(vertex).len()) + 32)?;
            hashed.push((rows(vertex).fold(0, |hash, next| scramble(hash ^ u64::from(next))), vertex));
        }
        hashed.sort_unstable();
        for class in hashed.chunk_by(|one, other| one.0 == other.0 && rows(one.1).eq(rows(other.1))) {
            match class {
                [(_, vertex)] => alone.push(*vertex),
                _ => classes.push(class.iter().map(|&(_, vertex)| vertex).collect()),
            }
        }
    }
    classes.extend(alone.iter().chain(apart).map(|&vertex| vec![vertex]));
    Ok(classes)
}
