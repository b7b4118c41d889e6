//! The path so far, and what its vertices alone tell about the ways on.

use super::plan::{MAX_MEASURED, Plan};
use crate::engine::walker::chords::Beside;
use crate::query::{Lengths, Shard};
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::vertex::Vertex;

/// The paths are dealt out among the shards once there are about this many for each, and for at least as many shards.
const PATHS_PER_SHARD: usize = 64;

/// A step to `vertex` from the path's first `depth` vertices. A step to the root closes a cycle.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) vertex: Vertex,
    pub(super) depth: u32,
    /// In time order, the earliest event that makes the step. For the first step of a cycle with linked edges, its edge.
    pub(super) via: u32,
    /// Of its arc, under the first limit on weight.
    pub(super) weight: f64,
}

/// A part of a walk that another walker can take up: the moves that made a path, and those that are left to try from it.
pub(crate) struct Branch {
    pub(super) taken: Vec<Move>,
    pub(super) pending: Vec<Move>,
    pub(super) shard: Shard,
}

/// What holds for the path up to one of its vertices.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) taken: Move,
    /// The required vertices that it has not passed, and at most how many that lead to the root are not on it.
    pub(super) missing: u32,
    pub(super) closers: u32,
    /// About how many paths there are one step on. 0 if they are dealt out already, or never will be.
    pub(super) paths: u32,
}

/// Which moves from the tip are allowed.
#[derive(Clone, Copy)]
pub(super) struct Options {
    pub(super) may_close: bool,
    pub(super) may_go_on: bool,
    /// A required neighbour, which would be at a chord if it did not come next.
    pub(super) forced: Option<Vertex>,
}

pub(super) struct Trail {
    pub(super) path: Vec<Vertex>,
    pub(super) frames: Vec<Frame>,
    /// For each vertex, 0 or its place on the path counting from 1. A vertex that is barred has a place too.
    pub(super) places: Vec<u32>,
    beside: Option<Beside>,
    /// Those that the root has room for, from `least_length` on.
    pub(super) lengths: Lengths,
    pub(super) least_length: usize,
    pub(super) shard: Shard,
    /// Marks the `closers` after the first `dropped`. An undirected cycle leaves its root by the lesser neighbour.
    pub(super) closes: Vec<bool>,
    closers: Vec<Vertex>,
    dropped: usize,
    pub(super) near_root: Ball,
    /// Some required vertices, each with the distances to it.
    near_required: Vec<(Vertex, Ball)>,
}

impl Trail {
    pub(super) fn new(plan: &Plan) -> Self {
        let size = plan.graph().vertex_count();
        Self {
            path: Vec::new(),
            frames: Vec::new(),
            places: vec![0; size],
            beside: plan.is_chordless.then(Beside::default),
            lengths: plan.lengths,
            least_length: 0,
            shard: Shard::WHOLE,
            closes: vec![false; size],
            closers: Vec::new(),
            dropped: 0,
            near_root: Ball::new(size),
            near_required: Vec::new(),
        }
    }

    /// Measures the distances for `root`, unless it is plain that it has no wanted cycle.
    pub(super) fn prepare(&mut self, plan: &Plan, root: Vertex, meter: &mut Meter) -> Step<bool> {
        let (lists, floor) = (plan.graph().backward(), plan.floor(root));
        let lengths = plan.lengths_from(root);
        self.closers.drain(..).for_each(|vertex| self.closes[vertex as usize] = false);
        self.closers.extend(lists.of_at_least(root, floor));
        self.dropped = self.closers.len();
        meter.tick(self.closers.len())?;
        if lengths.is_empty() || self.closers.is_empty() {
            return Ok(false);
        }
        // In time order, the walk from one root is too brief to pay for a search of the graph.
        if plan.timetable.is_some() && !plan.has_apex {
            return Ok(true);
        }
        if plan.core.roots.len() == plan.core.pieces.len() {
            self.near_root.grow(lists, &[root], lengths.max, floor, meter)?;
        } else if plan.limits.is_empty() {
            self.near_root.grow(lists, &[root], lengths.max / 2, floor, meter)?;
        }
        let piece =
            if plan.required_count > 0 { plan.core.pieces[plan.core.piece_of(root)].clone() } else { 0..0 };
        meter.tick(piece.len())?;
        let required = Vec::from_iter(piece.filter(|&vertex| plan.requires(vertex)));
        if required.len() < plan.required_count {
            return Ok(false);
        }
        for (at, vertex) in
            required.into_iter().filter(|&vertex| vertex != root).take(MAX_MEASURED).enumerate()
        {
            if at == self.near_required.len() {
                self.near_required.push((vertex, Ball::new(self.places.len())));
            }
            self.near_required[at].0 = vertex;
            self.near_required[at].1.grow(lists, &[vertex], lengths.max, root + 1, meter)?;
        }
        Ok(true)
    }

    pub(super) fn measured_required(&self) -> Vec<Vertex> {
        self.near_required.iter().map(|required| required.0).collect()
    }

    /// The path must be empty, and `root` prepared.
    pub(super) fn stand_at(
        &mut self,
        plan: &Plan,
        root: Vertex,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<()> {
        self.closers[..std::mem::take(&mut self.dropped)]
            .iter()
            .for_each(|&vertex| self.closes[vertex as usize] = true);
        self.lengths = plan.lengths_from(root).at_least(self.least_length);
        self.shard = shard;
        let ways_on = if plan.has_apex { 1 } else { plan.graph().successors(root).len() };
        let paths = if shard.count > 1 {
            u32::try_from(plan.tasks().len().saturating_mul(ways_on)).unwrap_or(u32::MAX)
        } else {
            0
        };
        let missing = plan.required_count as u32 - u32::from(plan.requires(root));
        let taken = Move { vertex: root, depth: 0, via: 0, weight: 0.0 };
        self.push_frame(plan, Frame { taken, missing, closers: self.closers.len() as u32, paths }, meter)
    }

    #[inline]
    pub(super) fn root(&self) -> Vertex {
        self.path[0]
    }

    #[inline]
    pub(super) fn tip(&self) -> Vertex {
        self.path[self.path.len() - 1]
    }

    /// The edges that a cycle may still take from the tip.
    #[inline]
    pub(super) fn edges_left(&self) -> usize {
        self.lengths.max + 1 - self.path.len()
    }

    #[inline]
    pub(super) fn is_free(&self, vertex: Vertex) -> bool {
        self.places[vertex as usize].wrapping_sub(1) as usize >= self.path.len()
    }

    #[inline]
    pub(super) fn options(&self, plan: &Plan) -> Options {
        let (depth, tip, frame) = (self.path.len(), self.tip(), &self.frames[self.path.len() - 1]);
        let may_close = self.closes[tip as usize] && frame.missing == 0 && self.lengths.contains(depth);
        let may_go_on = frame.closers > 0 && depth + frame.missing.max(1) as usize <= self.lengths.max;
        if !plan.is_chordless {
            return Options { may_close, may_go_on, forced: None };
        }
        // An edge to the root is a chord of any longer cycle.
        let is_beside_root = !plan.has_apex
            && depth >= plan.graph().least_cycle_length()
            && plan.graph().has_arc(tip, self.root());
        let successors = if frame.missing > 0 { plan.graph().successors(tip) } else { &[] };
        let forced = successors.iter().copied().find(|&next| plan.requires(next) && self.is_free(next));
        Options { may_close, may_go_on: may_go_on && !is_beside_root, forced }
    }

    /// Whether a cycle of `length` that closes from `last` is wanted. An undirected path that fits both ways must come from its
    /// lesser end.
    #[inline]
    pub(super) fn may_close_at(&self, plan: &Plan, last: Vertex, length: usize) -> bool {
        let is_mirrored = plan.may_start.get(last as usize) == Some(&true)
            && last < self.path[1]
            && self.closes[self.path[1] as usize];
        !is_mirrored && self.lengths.contains(length)
    }

    /// Whether the path has all required vertices, and all that follows it is in the walk's shard.
    #[inline]
    pub(super) fn is_settled(&self) -> bool {
        self.frames.last().is_some_and(|frame| frame.missing | frame.paths == 0)
    }

    /// If the move to `next` is allowed, the fewest edges that can follow it.
    #[inline]
    pub(super) fn edges_after(&self, next: Vertex, options: Options) -> Option<usize> {
        if next == self.root() {
            return options.may_close.then_some(0);
        }
        if !(options.may_go_on && self.is_free(next) && options.forced.is_none_or(|forced| forced == next)) {
            return None;
        }
        let mut edges = self.near_root.least_distance(next);
        for (vertex, near) in self.near_required.iter().filter(|required| self.is_free(required.0)) {
            edges =
                edges.max(near.least_distance(next).saturating_add(self.near_root.least_distance(*vertex)));
        }
        (edges < self.edges_left()).then_some(edges)
    }

    /// Whether the move to `next` is in the walk's shard. A cycle that closes before the paths are dealt out is met in every
    /// shard, and belongs to one.
    #[inline]
    pub(super) fn is_ours(&self, next: Vertex) -> bool {
        let paths = self.frames[self.path.len() - 1].paths;
        paths == 0 || next != self.root() && !self.deals(paths) || {
            let hash =
                self.path.iter().fold(u64::from(next), |hash, &vertex| scramble(hash) ^ u64::from(vertex));
            self.shard.takes(scramble(hash))
        }
    }

    fn deals(&self, paths: u32) -> bool {
        paths as usize >= PATHS_PER_SHARD * self.shard.count.clamp(PATHS_PER_SHARD, 1 << 24)
    }

    #[inline]
    pub(super) fn push(&mut self, plan: &Plan, taken: Move, meter: &mut Meter) -> Step<()> {
        let (next, mut frame) = (taken.vertex, Frame { taken, ..self.frames[self.path.len() - 1] });
        // A forced first step fixes the direction by itself.
        if taken.depth == 1 && !plan.graph().is_directed() && !(plan.is_chordless && plan.requires(next)) {
            while let Some(&closer) = self.closers.get(self.dropped).filter(|&&closer| closer <= next) {
                (self.closes[closer as usize], self.dropped) = (false, self.dropped + 1);
            }
            frame.closers -= self.dropped as u32;
        }
        frame.closers -= u32::from(self.closes[next as usize]);
        frame.missing -= u32::from(plan.requires(next));
        if frame.paths > 0 {
            let ways_on = plan.graph().successors(next).len() as u32;
            let ways_on = ways_on.saturating_sub(u32::from(!plan.is_directed)).max(1);
            frame.paths = if self.deals(frame.paths) { 0 } else { frame.paths.saturating_mul(ways_on) };
        }
        self.push_frame(plan, frame, meter)
    }

    /// With no regard to chords.
    #[inline]
    pub(super) fn push_settled(&mut self, frame: Frame) {
        self.path.push(frame.taken.vertex);
        self.frames.push(frame);
        self.places[frame.taken.vertex as usize] = self.path.len() as u32;
    }

    #[inline]
    fn push_frame(&mut self, plan: &Plan, frame: Frame, meter: &mut Meter) -> Step<()> {
        let vertex = frame.taken.vertex;
        self.beside.iter_mut().for_each(|beside| beside.push(vertex, &self.places));
        self.push_settled(frame);
        match &mut self.beside {
            Some(beside) if self.path.len() >= plan.first_depth() => meter.tick(beside.bar_around_tip(
                plan.graph(),
                plan.is_directed,
                plan.floor(self.path[0]),
                &self.path,
                &mut self.places,
            )),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(super) fn cut_to(&mut self, depth: usize) {
        match &mut self.beside {
            Some(beside) => beside.cut_to(depth, &mut self.places),
            None => self.path[depth..].iter().for_each(|&vertex| self.places[vertex as usize] = 0),
        }
        self.path.truncate(depth);
        self.frames.truncate(depth);
    }
}
