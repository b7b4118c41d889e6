//! Orders in which to eliminate vertices. Eliminating one joins its remaining neighbours to each other, and the
//! width of an order is the most neighbours that any has by then.

use super::fill_graph::FillGraph;
use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::structure::junctions::Junction;

/// Which vertex goes next.
pub(super) enum Rule {
    /// One with the fewest neighbours, and of those the last that lost one.
    LeastDegree,
    /// A random one of those that add the fewest edges, with each neighbour counted as a quarter of one.
    LeastFill(Random),
}

pub(super) struct Elimination {
    /// The elimination order. It ends early if every vertex that is left has more than `max_width` neighbours.
    pub(super) order: Vec<Junction>,
    pub(super) width: usize,
    pub(super) is_whole: bool,
}

impl Elimination {
    pub(super) fn of(
        vertex_count: usize,
        edges: impl Iterator<Item = [Junction; 2]>,
        rule: Rule,
        max_width: usize,
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut graph = FillGraph::new(vertex_count);
        for [one, other] in edges.filter(|[one, other]| one != other) {
            meter.tick(FillGraph::STEPS)?;
            graph.connect(one, other);
        }
        let mut queue =
            Queue { by_score: Vec::new(), least: 0, scores: vec![UNFILED; vertex_count], rule, max_width };
        (0..vertex_count as Junction).try_for_each(|vertex| queue.file(vertex, &mut graph, meter))?;
        let (mut order, mut width) = (Vec::with_capacity(vertex_count), 0);
        while let Some(vertex) = queue.pop() {
            let around = graph.remove(vertex);
            width = width.max(around.len());
            order.push(vertex);
            for (at, &one) in around.iter().enumerate() {
                meter.tick(FillGraph::STEPS * at)?;
                around[..at].iter().for_each(|&other| graph.connect(one, other));
            }
            around.iter().try_for_each(|&neighbor| queue.file(neighbor, &mut graph, meter))?;
        }
        Ok(Self { is_whole: order.len() == vertex_count, order, width })
    }
}

const UNFILED: u32 = u32::MAX;

/// A bucket queue of the vertices that may be eliminated next.
struct Queue {
    /// Entries may be stale. A vertex's current score is in `scores`.
    by_score: Vec<Vec<Junction>>,
    least: usize,
    scores: Vec<u32>,
    rule: Rule,
    max_width: usize,
}

impl Queue {
    fn file(&mut self, vertex: Junction, graph: &mut FillGraph, meter: &mut Meter) -> Step<()> {
        let mut score = graph.degree(vertex);
        self.scores[vertex as usize] = UNFILED;
        if score > self.max_width {
            return Ok(());
        }
        if let Rule::LeastFill(_) = self.rule {
            meter.tick(FillGraph::STEPS * score * score / 2)?;
            score += 4 * graph.missing_edges_around(vertex);
        }
        self.by_score.resize_with(self.by_score.len().max(score + 1), Vec::new);
        self.by_score[score].push(vertex);
        (self.scores[vertex as usize], self.least) = (score as u32, self.least.min(score));
        meter.tick(6)
    }

    fn pop(&mut self) -> Option<Junction> {
        loop {
            let listed = self.by_score.get_mut(self.least)?;
            let Some(last) = listed.len().checked_sub(1) else {
                self.least += 1;
                continue;
            };
            let vertex = listed.swap_remove(match &mut self.rule {
                Rule::LeastDegree => last,
                Rule::LeastFill(random) => random.below(last + 1),
            });
            if self.scores[vertex as usize] == self.least as u32 {
                self.scores[vertex as usize] = UNFILED;
                return Some(vertex);
            }
        }
    }
}
