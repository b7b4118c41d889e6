//! What step 1 leaves for step 2: the depth-bounded subgraphs of Lemma 3.1.

use super::dfs_tree::DfsTree;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::structure::subgraph::Subgraph;
use crate::vertex::Vertex;

pub(crate) enum StepOne {
    Found(Vec<Vertex>),
    NoneExists,
    /// If there is a long cycle, there is one in these.
    Undecided(Subtrees),
}

impl StepOne {
    /// Looks for a cycle of at least `k` edges. `pieces` is a disjoint union of blocks or strong components, and has no
    /// cycle longer than `max_length`.
    pub(crate) fn run(pieces: &Adjacency, k: usize, max_length: usize, meter: &mut Meter) -> Step<Self> {
        let mut tree = DfsTree::new(pieces);
        if let Some(cycle) = tree.long_cycle(k, meter)? {
            return Ok(Self::Found(cycle));
        }
        // Up to k = 3 the tree's cycles decide.
        if k <= 3 || k > max_length {
            return Ok(Self::NoneExists);
        }
        Ok(Self::Undecided(Subtrees {
            preordered: Subgraph::induced(pieces, tree.vertices_in_preorder(), meter)?,
            tops: tree.possible_tops(k),
            lengths: Lengths::between(k, sufficient_length(k, pieces.is_directed()).min(max_length)),
            depths: pieces.vertices().map(|number| tree.depth(number) as u32).collect(),
        }))
    }
}

/// If step 1 fails and some cycle has at least `k` edges, then one of those has at most this many (Theorems 2.1
/// and 4.1).
fn sufficient_length(k: usize, directed: bool) -> usize {
    let factor = if directed { k - 1 } else { 2 };
    factor.saturating_mul(k - 2).max(k)
}

pub(crate) struct Subtrees {
    /// The graph renumbered in preorder. An edge leaves a subtree only for an earlier vertex, so a search that ignores
    /// those stays inside.
    pub(crate) preordered: Subgraph,
    /// The vertices that can be the earliest on a long cycle.
    pub(crate) tops: Vec<Vertex>,
    /// The lengths that are enough to try.
    pub(crate) lengths: Lengths,
    depths: Vec<u32>,
}

impl Subtrees {
    /// No edge climbs more than k − 2 levels (Lemma 2.4), and a cycle must get back to its top.
    pub(crate) fn may_hold(&self, top: Vertex, descendant: Vertex) -> bool {
        let height = (self.lengths.min - 2).saturating_mul(self.lengths.max - 1);
        (self.depths[descendant as usize] - self.depths[top as usize]) as usize <= height
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::algorithm::gabow_nie::step_two::{StepTwo, TopSearch};
    use crate::search::Control;

    #[test]
    fn the_depth_bound_removes_what_is_too_deep_to_come_back() {
        // A chain of triangles, with arcs that go down twice as fast as any comes up.
        let down = (0..40).map(|vertex| (vertex, vertex + 1));
        let others = (0..=36).step_by(2).flat_map(|vertex| [(vertex, vertex + 4), (vertex + 2, vertex)]);
        let graph = Adjacency::from_edges(41, true, &Vec::from_iter(down.chain(others).chain([(40, 38)])));
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        let Ok(StepOne::Undecided(subtrees)) = StepOne::run(&graph, 4, 41, meter) else {
            panic!("no lowpoint cycle has more than 3 edges");
        };
        let removed = RefCell::new(Vec::new());
        let may_hold = |top, vertex| {
            removed.borrow_mut().extend((!subtrees.may_hold(top, vertex)).then_some(vertex));
            subtrees.may_hold(top, vertex)
        };
        let mut search = TopSearch::new(StepTwo::default(), &subtrees.preordered.adjacency);
        assert_eq!(search.cycle_from(0, subtrees.lengths, may_hold, meter), Ok(None));
        // Five arcs come up from depth 10 at most.
        removed.borrow_mut().sort_unstable();
        assert_eq!(removed.into_inner(), [11, 12, 13, 14, 16, 17, 20]);
    }
}
