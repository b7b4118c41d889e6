//! The counts through each edge. Each side is probed against the other, and keeps its pairs by the arcs of its layers.

use std::mem::take;
use std::sync::PoisonError;

use super::layers::Node;
use super::middle::{Meeting, Side};
use super::subsets::Subsets;
use super::{InclusionExclusion, mutual};
use crate::engine::count::per_place::Credit;
use crate::error::Error;
use crate::query::{Lengths, Shard};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// How many cycles of one length have each part of one side. All are 0 between two lengths.
#[derive(Default)]
pub(super) struct Uses {
    by_arc: Vec<u64>,
    /// For the first layer.
    by_vertex: Vec<u64>,
}

impl InclusionExclusion<'_> {
    /// As `count_from` for the whole shard, but it tells `credit` how many cycles take each step. It must not be called after a halt.
    pub(crate) fn credit_from(
        &mut self,
        root: Vertex,
        lengths: Lengths,
        credit: &mut Credit,
        meter: &mut Meter,
    ) -> Step<()> {
        let ends = self.ends_around(root);
        for other in mutual(ends).filter(|_| lengths.contains(2)) {
            credit(root, other, 2, 1)?;
            credit(other, root, 2, 1)?;
        }
        self.start(ends, root + 1, meter)?;
        for length in lengths.at_least(3).iter() {
            if let ([Some(first), Some(last)], 3) = (self.pinned, length) {
                if self.adjacency.has_arc(first, last) {
                    [(root, first), (first, last), (last, root)]
                        .into_iter()
                        .try_for_each(|(from, to)| credit(from, to, 3, 1))?;
                }
                continue;
            }
            let meetings = self.meetings(length - 2, length == lengths.max, Shard::WHOLE, meter)?;
            // Where the sides are alike, each cycle is met from both directions, and one side has all its edges.
            for side in 0..if self.is_symmetric { 1 } else { 2 } {
                let total = self.probe_side(side, &meetings, meter)?;
                if u64::try_from(total).map_err(|_| Error::CountOverflow { length })? > 0 {
                    self.credit_side(side, root, length, credit, meter)?;
                }
            }
        }
        Ok(())
    }

    /// Fills `uses`, and returns the number of pairs.
    fn probe_side(&mut self, side: usize, meetings: &[[Node; 2]], meter: &mut Meter) -> Step<u128> {
        let (sides, uses, size, mut total) = (&self.sides, &mut self.uses, self.adjacency.vertex_count(), 0);
        uses.by_vertex.resize(size, 0);
        uses.by_arc.resize(uses.by_arc.len().max(sides[side].arc_count()), 0);
        let spare = self.spare_subsets.get_mut().unwrap_or_else(PoisonError::into_inner);
        let subsets = spare.get_or_insert_with(|| Subsets::new(size, self.control));
        for nodes in meetings {
            let [probing, stored] =
                [side, 1 - side].map(|side| Side { layers: &sides[side], middle: nodes[side] });
            let pairs = Meeting::new(subsets).pairs_by_arc(stored, probing, &mut uses.by_arc, meter)?;
            total += pairs;
            if probing.layers.depth == 0 {
                uses.by_vertex[probing.layers.vertex(probing.middle) as usize] = pairs as u64;
            }
        }
        Ok(total)
    }

    /// Empties `uses` into `credit`.
    fn credit_side(
        &mut self,
        side: usize,
        root: Vertex,
        length: usize,
        credit: &mut Credit,
        meter: &mut Meter,
    ) -> Step<()> {
        let (layers, Uses { by_arc, by_vertex }) = (&self.sides[side], &mut self.uses);
        let mut step = |near: Vertex, far: Vertex, count: u64| match side {
            _ if count == 0 => Ok(()),
            0 => credit(near, far, length, count),
            _ => credit(far, near, length, count),
        };
        // The middle edge of an odd cycle is met from both its ends.
        let (second, has_middle_edge) = (layers.layer(1), self.is_symmetric && length % 2 == 1);
        for node in second.start..layers.top().end {
            meter.tick(8 * layers.parents(node).len())?;
            for (&parent, uses) in layers.parents(node).iter().zip(&mut by_arc[layers.arcs_into(node)]) {
                let near = if second.contains(&node) { parent } else { layers.vertex(parent) };
                by_vertex[near as usize] += if second.contains(&node) { *uses } else { 0 };
                let (far, count) = (layers.vertex(node), take(uses));
                if !(has_middle_edge && layers.top().contains(&node) && near > far) {
                    step(near, far, count)?;
                }
            }
        }
        let (before, mut total) = (self.pinned[side].unwrap_or(root), 0);
        for first in layers.layer(0).map(|node| layers.vertex(node)) {
            total += by_vertex[first as usize];
            step(before, first, take(&mut by_vertex[first as usize]))?;
        }
        if before == root { Ok(()) } else { step(root, before, total) }
    }
}
