//! Tells whether a path has cut itself off from the root, from too many vertices, or from one that it must pass.

use smallvec::{SmallVec, smallvec};

use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// A path from the root, and the graph around it.
pub(super) struct Prefix<'p> {
    pub(super) adjacency: &'p Adjacency,
    pub(super) vertices: &'p [Vertex],
    /// For each vertex, 0 or its place counting from 1 on a path that starts with `vertices`.
    pub(super) places: &'p [u32],
    /// Whether a cycle may go `home` from each vertex.
    pub(super) closes: &'p [bool],
    /// The root, or the vertex before it on every cycle, which then counts as taken.
    pub(super) home: Vertex,
    /// False also for a digraph that has the reverse of each arc but those at the root.
    pub(super) is_directed: bool,
    /// Marks the vertices that a cycle must pass, if it has yet to pass `missing` of them.
    pub(super) is_required: &'p [bool],
    pub(super) missing: usize,
}

impl Prefix<'_> {
    #[inline]
    pub(super) fn is_free(&self, vertex: Vertex) -> bool {
        self.places[vertex as usize].wrapping_sub(1) as usize >= self.vertices.len()
    }

    /// Sums of these count the vertices in their low half, and the required ones in their high half.
    #[inline]
    fn tally(&self, vertex: Vertex) -> u64 {
        1 | u64::from(self.missing > 0 && self.is_required[vertex as usize]) << 32
    }

    pub(super) fn tip(&self) -> Vertex {
        self.vertices[self.vertices.len() - 1]
    }

    fn successors(&self, vertex: Vertex) -> &[Vertex] {
        self.adjacency.forward().of_at_least(vertex, self.vertices[0])
    }
}

#[derive(Default)]
pub(super) struct DeadEndTest {
    /// 0 if not reached; then `REACHED`; then more, once counted.
    marks: Vec<u32>,
    reached: Vec<Vertex>,
}

const REACHED: u32 = 1;

/// The test runs for a great many paths, and a search this shallow allocates nothing.
const INLINE_DEPTH: usize = 64;

impl DeadEndTest {
    /// True only if no longer path that starts with `prefix` closes to a cycle of one of `lengths`.
    pub(super) fn is_dead(&mut self, prefix: &Prefix, lengths: Lengths, meter: &mut Meter) -> Step<bool> {
        if self.marks.is_empty() {
            self.marks = vec![0; prefix.places.len()];
        }
        self.reached.drain(..).for_each(|vertex| self.marks[vertex as usize] = 0);
        let needed = lengths.min.saturating_sub(prefix.vertices.len());
        let plenty = match needed {
            _ if prefix.missing > 0 => usize::MAX,
            ..=1 => 0,
            _ => 4 * needed + 16,
        };
        if !self.flood(prefix, lengths.max - prefix.vertices.len(), plenty, meter)?
            || self.reached.len() <= needed
        {
            return Ok(true);
        }
        if self.reached.len() > plenty {
            return Ok(false);
        }
        let usable = if prefix.is_directed {
            self.leading_back(prefix, meter)?
        } else {
            self.in_block(prefix, meter)?
        };
        Ok((usable as u32 as usize) < needed || ((usable >> 32) as usize) < prefix.missing)
    }

    /// Marks the free vertices within `radius` of the tip, and tells whether one of them closes. Stops early once
    /// that is so and there are more than `plenty`.
    fn flood(&mut self, prefix: &Prefix, radius: usize, plenty: usize, meter: &mut Meter) -> Step<bool> {
        self.reached.push(prefix.tip());
        let (mut can_close, mut level) = (false, 0..1);
        for _ in 0..radius {
            for at in level.clone() {
                let successors = prefix.successors(self.reached[at]);
                meter.tick(successors.len() + 1)?;
                for &next in successors {
                    if self.marks[next as usize] == 0 && prefix.is_free(next) {
                        self.marks[next as usize] = REACHED;
                        self.reached.push(next);
                        can_close |= prefix.closes[next as usize];
                    }
                }
                if can_close && self.reached.len() > plenty {
                    return Ok(true);
                }
            }
            level = level.end..self.reached.len();
            if level.is_empty() {
                break;
            }
        }
        Ok(can_close)
    }

    /// The tally of the marked vertices that lead on home.
    fn leading_back(&mut self, prefix: &Prefix, meter: &mut Meter) -> Step<u64> {
        let (root, mut count) = (prefix.vertices[0], 0);
        let mut stack: SmallVec<[Vertex; INLINE_DEPTH]> = smallvec![prefix.home];
        while let Some(vertex) = stack.pop() {
            let predecessors = prefix.adjacency.backward().of_at_least(vertex, root);
            meter.tick(predecessors.len() + 1)?;
            for &previous in predecessors {
                if self.marks[previous as usize] == REACHED {
                    self.marks[previous as usize] += 1;
                    count += prefix.tally(previous);
                    stack.push(previous);
                }
            }
        }
        Ok(count)
    }

    /// The tally of the marked vertices on a simple path from the tip to the root: those in one block with an
    /// imagined edge between the two.
    fn in_block(&mut self, prefix: &Prefix, meter: &mut Meter) -> Step<u64> {
        struct Frame<'p> {
            arcs: std::slice::Iter<'p, Vertex>,
            preorder: u32,
            lowpoint: u32,
            kept: u64,
        }
        const ROOT_PREORDER: u32 = REACHED + 1;
        let mut preorder = ROOT_PREORDER + 1;
        self.marks[prefix.tip() as usize] = preorder;
        let mut frames: SmallVec<[Frame; INLINE_DEPTH]> =
            smallvec![Frame { arcs: prefix.successors(prefix.tip()).iter(), preorder, lowpoint: 0, kept: 0 }];
        while let Some(mut frame) = frames.pop() {
            meter.tick(2)?;
            let unvisited = frame.arcs.by_ref().find(|&&next| {
                let mark = self.marks[next as usize];
                if mark > REACHED {
                    frame.lowpoint = frame.lowpoint.min(mark);
                }
                mark == REACHED
            });
            match (unvisited, frames.last_mut()) {
                (Some(&next), _) => {
                    preorder += 1;
                    self.marks[next as usize] = preorder;
                    let (arcs, closes) = (prefix.successors(next).iter(), prefix.closes[next as usize]);
                    meter.tick(arcs.len())?;
                    frames.push(frame);
                    frames.push(Frame {
                        arcs,
                        preorder,
                        lowpoint: if closes { ROOT_PREORDER } else { preorder },
                        kept: prefix.tally(next),
                    });
                }
                (None, Some(parent)) if frame.lowpoint < parent.preorder => {
                    parent.lowpoint = parent.lowpoint.min(frame.lowpoint);
                    parent.kept += frame.kept;
                }
                (None, Some(_)) => {}
                (None, None) => return Ok(frame.kept),
            }
        }
        Ok(0)
    }
}
