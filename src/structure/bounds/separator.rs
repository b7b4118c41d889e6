//! A cycle that meets a set of j vertices falls into at most j stretches without them, so it has at most j
//! vertices more than the j largest components of the rest.

use std::collections::BTreeMap;

use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// For each piece, the least such bound over the prefixes of its feedback set, which begins with the vertices of
/// highest degree.
pub(crate) fn by_separators(core: &Core, meter: &mut Meter) -> Step<Vec<usize>> {
    let adjacency = core.adjacency();
    let mut components = Components { links: vec![ABSENT; adjacency.vertex_count()] };
    let mut remaining = &core.feedback_set[..];
    let mut bounds = Vec::with_capacity(core.pieces.len());
    for piece in &core.pieces {
        let separator;
        (separator, remaining) = remaining.split_at(remaining.partition_point(|&vertex| vertex < piece.end));
        let mut add = |components: &mut Components, vertex: Vertex, on_merge: &mut dyn FnMut(usize)| {
            let predecessors = if adjacency.is_directed() { adjacency.predecessors(vertex) } else { &[] };
            meter.tick(adjacency.successors(vertex).len() + predecessors.len() + 8)?;
            Step::Ok(components.add(
                vertex,
                adjacency.successors(vertex).iter().chain(predecessors),
                on_merge,
            ))
        };
        let mut skipped = separator.iter().peekable();
        for vertex in piece.clone().filter(|vertex| skipped.next_if_eq(&vertex).is_none()) {
            add(&mut components, vertex, &mut |_| ())?;
        }
        let mut sizes = Sizes::default();
        piece
            .clone()
            .filter_map(|vertex| components.size_if_leader(vertex))
            .for_each(|size| sizes.insert(size));

        // Adding the separator's vertices back in reverse order visits every prefix.
        let mut bound = piece.len();
        for (before, &vertex) in separator.iter().enumerate().rev() {
            bound = bound.min(before + 1 + sizes.sum_of_largest(before + 1));
            let size = add(&mut components, vertex, &mut |size| sizes.remove(size))?;
            sizes.insert(size);
        }
        bounds.push(bound);
    }
    Ok(bounds)
}

const ABSENT: i32 = i32::MAX;

/// Union-find over the vertices added so far.
struct Components {
    /// A parent, or minus the size at a leader.
    links: Vec<i32>,
}

impl Components {
    /// Returns the size of the vertex's component, and tells `on_merge` the size of each that went into it.
    fn add<'v>(
        &mut self,
        vertex: Vertex,
        neighbors: impl Iterator<Item = &'v Vertex>,
        on_merge: &mut dyn FnMut(usize),
    ) -> usize {
        let mut own = vertex as usize;
        self.links[own] = -1;
        for &neighbor in neighbors {
            let Some(other) = self.leader(neighbor as usize).filter(|&other| other != own) else { continue };
            on_merge(-self.links[other] as usize);
            let (large, small) =
                if self.links[own] < self.links[other] { (own, other) } else { (other, own) };
            self.links[large] += self.links[small];
            self.links[small] = large as i32;
            own = large;
        }
        -self.links[own] as usize
    }

    fn leader(&mut self, mut vertex: usize) -> Option<usize> {
        if self.links[vertex] == ABSENT {
            return None;
        }
        while let Ok(parent) = usize::try_from(self.links[vertex]) {
            if self.links[parent] >= 0 {
                self.links[vertex] = self.links[parent];
            }
            vertex = parent;
        }
        Some(vertex)
    }

    fn size_if_leader(&self, vertex: Vertex) -> Option<usize> {
        usize::try_from(-self.links[vertex as usize]).ok().filter(|&size| size > 0)
    }
}

/// How many components there are of each size.
#[derive(Default)]
struct Sizes(BTreeMap<usize, usize>);

impl Sizes {
    fn insert(&mut self, size: usize) {
        *self.0.entry(size).or_default() += 1;
    }

    fn remove(&mut self, size: usize) {
        match self.0.get_mut(&size) {
            Some(count @ 2..) => *count -= 1,
            _ => _ = self.0.remove(&size),
        }
    }

    /// An upper bound on the `wanted` largest sizes together. Past a few distinct sizes, the rest count as equal.
    fn sum_of_largest(&self, mut wanted: usize) -> usize {
        const DISTINCT_SIZES: usize = 8;
        let mut sum = 0;
        for (rank, (&size, &count)) in self.0.iter().rev().enumerate().take(DISTINCT_SIZES + 1) {
            let taken = if rank == DISTINCT_SIZES { wanted } else { count.min(wanted) };
            sum = size.saturating_mul(taken).saturating_add(sum).min(u32::MAX as usize / 2);
            wanted -= taken;
        }
        sum
    }
}
