//! Sums of cycles, edge by edge and modulo 2, by plain elimination.

use std::collections::{BTreeMap, BTreeSet};

/// The sums of the cycles so far, each a set of edges of type `E`.
pub struct Span<E> {
    by_last_edge: BTreeMap<E, BTreeSet<E>>,
}

impl<E: Ord + Copy> Span<E> {
    pub fn new() -> Self {
        Self { by_last_edge: BTreeMap::new() }
    }

    fn remainder(&self, mut edges: BTreeSet<E>) -> BTreeSet<E> {
        while let Some(row) = edges.last().and_then(|edge| self.by_last_edge.get(edge)) {
            edges = &edges ^ row;
        }
        edges
    }

    /// Tells whether the cycle is no sum of earlier ones.
    pub fn insert(&mut self, edges: impl IntoIterator<Item = E>) -> bool {
        let edges = self.remainder(edges.into_iter().collect());
        let Some(&last) = edges.last() else { return false };
        self.by_last_edge.insert(last, edges);
        true
    }
}

/// The edges of a cycle in a graph without parallel edges, each with its lesser end first.
pub fn edge_set(cycle: &[u32]) -> BTreeSet<(u32, u32)> {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).map(|(&u, &v)| (u.min(v), u.max(v))).collect()
}

/// Those of `cycles` that are no sum of shorter ones.
pub fn relevant<E: Ord + Copy>(cycles: impl IntoIterator<Item = BTreeSet<E>>) -> BTreeSet<BTreeSet<E>> {
    let (mut cycles, mut shorter, mut found) = (Vec::from_iter(cycles), Span::new(), BTreeSet::new());
    cycles.sort_by_key(BTreeSet::len);
    for of_one_length in cycles.chunk_by(|one, next| one.len() == next.len()) {
        let is_new = |cycle: &&BTreeSet<E>| !shorter.remainder((*cycle).clone()).is_empty();
        for cycle in Vec::from_iter(of_one_length.iter().filter(is_new)) {
            shorter.insert(cycle.iter().copied());
            found.insert(cycle.clone());
        }
    }
    found
}
