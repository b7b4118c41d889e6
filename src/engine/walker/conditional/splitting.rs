//! Breaks what is left of a walk into parts that other walkers can take up, in the same order.

use super::ConditionalWalker;
use super::plan::Plan;
use super::trail::Branch;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Meter, Step};

/// The least depth of a move since the walk began or was taken up, and how many had it.
#[derive(Clone, Copy)]
pub(super) struct Shallowest(u32, usize);

impl Shallowest {
    pub(super) const NONE: Self = Self(u32::MAX, 0);

    #[inline]
    pub(super) fn note(&mut self, depth: u32) {
        if depth <= self.0 {
            *self = Self(depth, if depth == self.0 { self.1 + 1 } else { 1 });
        }
    }
}

impl ConditionalWalker {
    /// Ends the walk, but for the choices of its latest cycle, and gives its rest in at most `parts` branches. Each but the
    /// last should be about as much work as was done since the walk began or was taken up.
    pub(crate) fn split(&mut self, parts: usize) -> Vec<Branch> {
        let (Shallowest(shallowest, stride), mut branches) = (self.shallowest, Vec::new());
        while let Some(depth) = self.pending.last().map(|next| next.depth) {
            let first_at = |depth: u32| self.pending.partition_point(|next| next.depth < depth);
            let kept = match depth.cmp(&shallowest) {
                _ if branches.len() + 1 >= parts => 0,
                std::cmp::Ordering::Greater => first_at(shallowest + 1),
                std::cmp::Ordering::Equal => first_at(depth).max(self.pending.len().saturating_sub(stride)),
                std::cmp::Ordering::Less => self.pending.len() - 1,
            };
            let taken = self.trail.frames[..depth as usize].iter().map(|frame| frame.taken).collect();
            branches.push(Branch { taken, pending: self.pending.split_off(kept), shard: self.trail.shard });
        }
        branches
    }

    /// Takes up a branch, by making the moves of its path again.
    pub(crate) fn resume(
        &mut self,
        plan: &Plan,
        conditions: Option<&EdgeConditions>,
        branch: Branch,
        meter: &mut Meter,
    ) -> Step<()> {
        self.choices.truncate(0);
        if self.stand_at(plan, conditions, branch.taken[0].vertex, branch.shard, meter)? {
            for &next in &branch.taken[1..] {
                if !self.enter(plan, conditions, next, meter)? {
                    break;
                }
            }
        }
        self.pending = branch.pending;
        self.pending.retain(|next| next.depth as usize <= self.trail.path.len());
        Ok(())
    }
}
