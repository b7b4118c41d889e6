//! Tells whether a path has cut itself off from the root, or from too many vertices.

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
}

impl Prefix<'_> {
    #[inline]
    fn is_free(&self, vertex: Vertex) -> bool {
        self.places[vertex as usize].wrapping_sub(1) as usize >= self.vertices.len()
    }

    fn tip(&self) -> Vertex {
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
        let plenty = if needed <= 1 { 0 } else { 4 * needed + 16 };
        if !self.flood(prefix, lengths.max - prefix.vertices.len(), plenty, meter)?
            || self.reached.len() <= needed
        {
            return Ok(true);
        }
        if self.reached.len() > plenty {
            return Ok(false);
        }
        let usable = if prefix.adjacency.is_directed() {
            self.leading_back(prefix, meter)?
        } else {
            self.in_block(prefix, meter)?
        };
        Ok(usable < needed)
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

    /// How many marked vertices lead on home.
    fn leading_back(&mut self, prefix: &Prefix, meter: &mut Meter) -> Step<usize> {
        let (root, mut count) = (prefix.vertices[0], 0);
        let mut stack: SmallVec<[Vertex; INLINE_DEPTH]> = smallvec![prefix.home];
        while let Some(vertex) = stack.pop() {
            let predecessors = prefix.adjacency.backward().of_at_least(vertex, root);
            meter.tick(predecessors.len() + 1)?;
            for &previous in predecessors {
                if self.marks[previous as usize] == REACHED {
                    self.marks[previous as usize] += 1;
                    count += 1;
                    stack.push(previous);
                }
            }
        }
        Ok(count)
    }

    /// How many marked vertices lie on a simple path from the tip to the root: those in one block with an
    /// imagined edge between the two.
    fn in_block(&mut self, prefix: &Prefix, meter: &mut Meter) -> Step<usize> {
        struct Frame<'p> {
            arcs: std::slice::Iter<'p, Vertex>,
            preorder: u32,
            lowpoint: u32,
            kept: usize,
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
                        kept: 1,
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
