//! Theorem 2.8: a breadth-first search that halts at the first dense level, and what follows in each case.

use std::ops::Range;

use super::bfs_tree::{BfsTree, Place, ROOT};
use super::dense_level::{DenseLevel, dense_ratio};
use crate::algorithm::Monien;
use crate::algorithm::path_search::PathSearch;
use crate::graph::{Adjacency, Lists};
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Why the search halted. Each has the edges that the next step needs.
#[derive(Debug)]
enum Case {
    /// Case 1: the first k levels were scanned, or all that there are.
    Sparse(Scanned),
    /// Case 2.
    InsideLevel(Scanned),
    /// Case 3.
    BetweenLevels(Scanned),
}

/// The edges from `tails` to later places among `heads`.
#[derive(Debug)]
struct Scanned {
    tails: Range<Place>,
    heads: Range<Place>,
    edge_count: usize,
}

/// Looks for a cycle of an even `length` of at least 4 in an undirected graph, one start at a time.
pub(super) struct LevelSearch<'g> {
    adjacency: &'g Adjacency,
    length: usize,
    /// The vertices below this are ignored.
    floor: Vertex,
    tree: BfsTree,
}

impl<'g> LevelSearch<'g> {
    pub(super) fn new(adjacency: &'g Adjacency, length: usize) -> Self {
        Self { adjacency, length, floor: 0, tree: BfsTree::new(adjacency.vertex_count()) }
    }

    /// Cases 2 and 3 alone, in O(kn) time. `None` proves nothing.
    pub(super) fn cycle_in_dense_level(&mut self, start: Vertex, meter: &mut Meter) -> Step<Found> {
        match self.scan_levels(start, 0, meter)? {
            Case::Sparse(_) => Ok(None),
            dense => self.cycle(&dense, meter),
        }
    }

    /// All three cases, without the vertices below `floor`. The cycle need not pass through `start`, but `None`
    /// proves that none does.
    pub(super) fn cycle_from(&mut self, start: Vertex, floor: Vertex, meter: &mut Meter) -> Step<Found> {
        let case = self.scan_levels(start, floor, meter)?;
        self.cycle(&case, meter)
    }

    fn scan_levels(&mut self, start: Vertex, floor: Vertex, meter: &mut Meter) -> Step<Case> {
        self.floor = floor;
        self.tree.restart(start);
        let (mut level, mut edge_count) = (ROOT..self.tree.end(), 0);
        let ratio = dense_ratio(self.length);
        let is_dense = |edges: usize, vertices: Place| edges >= ratio.saturating_mul(vertices as usize);
        for _ in 0..self.length / 2 {
            let (mut inside, mut onward) = (0, 0);
            for place in level.clone() {
                let neighbors = self.neighbors(place);
                meter.tick(neighbors.len() + 1)?;
                for &neighbor in neighbors {
                    match self.tree.place_of(neighbor) {
                        Some(other) if other < level.end => inside += usize::from(other > place),
                        Some(_) => onward += 1,
                        None => {
                            self.tree.add(neighbor, place);
                            onward += 1;
                        }
                    }
                }
                let tails = level.start..place + 1;
                if is_dense(inside, level.end - level.start) {
                    return Ok(Case::InsideLevel(Scanned { tails, heads: level, edge_count: inside }));
                }
                if is_dense(onward, self.tree.end() - level.start) {
                    let heads = level.end..self.tree.end();
                    return Ok(Case::BetweenLevels(Scanned { tails, heads, edge_count: onward }));
                }
            }
            (level, edge_count) = (level.end..self.tree.end(), edge_count + inside + onward);
            if level.is_empty() {
                break;
            }
        }
        Ok(Case::Sparse(Scanned { tails: ROOT..level.start, heads: ROOT..level.end, edge_count }))
    }

    fn cycle(&self, case: &Case, meter: &mut Meter) -> Step<Found> {
        match case {
            Case::Sparse(scanned) => self.cycle_through_root(scanned, meter),
            Case::InsideLevel(scanned) | Case::BetweenLevels(scanned) => {
                let lists = self.lists_of(scanned, meter)?;
                let level = DenseLevel { tree: &self.tree, first: scanned.tails.start, lists: &lists };
                level.cycle(self.length, meter).map(Some)
            }
        }
    }

    /// Corollary 2.6, on the O(kn) edges that were scanned.
    fn cycle_through_root(&self, scanned: &Scanned, meter: &mut Meter) -> Step<Found> {
        let is_tree = scanned.edge_count < scanned.heads.len();
        if is_tree || scanned.heads.len() < self.length {
            return Ok(None);
        }
        let nearby =
            Adjacency::from_unsorted(self.lists_of(scanned, meter)?, false, |steps| meter.tick(steps))?;
        let path =
            Monien.path(&nearby, ROOT, nearby.successors(ROOT), Lengths::exactly(self.length - 1), meter)?;
        Ok(path.map(|places| places.into_iter().map(|place| self.tree.vertex_at(place)).collect()))
    }

    /// The edges as an undirected graph on the places, counted from the first tail.
    fn lists_of(&self, scanned: &Scanned, meter: &mut Meter) -> Step<Lists> {
        let Scanned { tails, heads, edge_count } = scanned;
        let places = tails.start..heads.end;
        let mut later = Lists::with_capacity(places.len(), *edge_count);
        for place in places.clone() {
            let neighbors = if tails.contains(&place) { self.neighbors(place) } else { &[] };
            meter.tick(neighbors.len() + 1)?;
            let others = neighbors.iter().filter_map(|&neighbor| self.tree.place_of(neighbor));
            let wanted = others.filter(|other| *other > place && heads.contains(other));
            later.push_row(wanted.map(|other| other - tails.start));
        }
        let earlier = later.transposed(|steps| meter.tick(steps))?;
        let mut lists = Lists::with_capacity(places.len(), 2 * edge_count);
        for (earlier, later) in earlier.rows().zip(later.rows()) {
            meter.tick(earlier.len() + later.len() + 1)?;
            lists.push_row(earlier.iter().chain(later).copied());
        }
        Ok(lists)
    }

    #[inline]
    fn neighbors(&self, place: Place) -> &'g [Vertex] {
        self.adjacency.forward().of_at_least(self.tree.vertex_at(place), self.floor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::UnGraph;
    use crate::query::answers::Cycle;
    use crate::search::Control;
    use crate::search::random::Random;

    type Edges = Vec<(Vertex, Vertex)>;

    /// The case from vertex 0, and its cycle once the graph has confirmed it.
    fn search(edges: Edges, length: usize) -> (Case, Found) {
        let (graph, control) = (UnGraph::from_edges(edges).unwrap(), Control::default());
        let (mut search, meter) = (LevelSearch::new(graph.adjacency(), length), &mut Meter::new(&control));
        let case = search.scan_levels(0, 0, meter).unwrap();
        let cycle = search.cycle(&case, meter).unwrap();
        if let Some(cycle) = &cycle {
            assert_eq!(Cycle::new(&graph, cycle.clone()).unwrap().len(), length);
        }
        (case, cycle)
    }

    fn all_between(one: Range<Vertex>, other: Range<Vertex>) -> Edges {
        one.flat_map(|u| other.clone().map(move |v| (u, v))).filter(|(u, v)| u != v).collect()
    }

    #[test]
    fn case_1_decides_for_the_start_alone() {
        let hexagon: Edges = (1..=6).map(|i| (i, i % 6 + 1)).collect();
        assert!(matches!(search([&hexagon[..], &[(0, 1), (0, 3)]].concat(), 6), (Case::Sparse(_), Some(_))));
        assert!(matches!(search([&hexagon[..], &[(0, 1), (0, 2)]].concat(), 6), (Case::Sparse(_), None)));
    }

    #[test]
    fn case_2_finds_a_cycle_that_misses_the_start() {
        let clique = all_between(2..50, 2..50);
        let bipartite = all_between(2..42, 42..82);
        for (level, end) in [(clique, 50), (bipartite, 82)] {
            let (case, cycle) = search([vec![(0, 1)], all_between(1..2, 2..end), level].concat(), 8);
            assert!(matches!(case, Case::InsideLevel(_)), "{case:?}");
            assert!(!cycle.unwrap().contains(&0));
        }
    }

    #[test]
    fn case_3_finds_a_cycle_between_two_levels() {
        assert!(matches!(search(all_between(0..40, 40..80), 8), (Case::BetweenLevels(_), Some(_))));
    }

    /// A random tree of `depth` with dense random edges among its leaves, or from them to one more level.
    fn tree_over_dense_level(depth: usize, kind: usize, random: &mut Random) -> Edges {
        let (mut edges, mut level) = (Vec::new(), 0..1);
        for levels_to_come in (0..depth).rev() {
            let next =
                level.end..level.end + if levels_to_come == 0 { 160 } else { 1 + random.below(3) as Vertex };
            edges
                .extend(next.clone().map(|child| (level.start + random.below(level.len()) as Vertex, child)));
            level = next;
        }
        let (middle, end) = (level.start + 80, level.end);
        let dense = match kind {
            0 => all_between(middle..end, middle..end)
                .into_iter()
                .chain(all_between(level.start..middle, level))
                .collect(),
            1 => all_between(level.start..middle, middle..end),
            _ => all_between(level, end..end + 60),
        };
        edges.extend(dense.into_iter().filter(|_| random.below(10) < 8));
        edges
    }

    #[test]
    fn a_dense_level_gives_a_cycle_at_any_depth() {
        let mut random = Random::new(1, 0);
        for (depth, kind) in (1..=5).flat_map(|depth| (0..3).map(move |kind| (depth, kind))).cycle().take(90)
        {
            let (case, cycle) = search(tree_over_dense_level(depth, kind, &mut random), 12);
            assert!(
                matches!((kind, &case), (0 | 1, Case::InsideLevel(_)) | (2, Case::BetweenLevels(_))),
                "{case:?}"
            );
            assert!(cycle.is_some());
        }
    }
}
