//! Backtracking over junctions, where a whole chain is one step. A road network then costs what its junctions cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::junctions::Junction;
use crate::structure::link_graph::LinkGraph;
use crate::vertex::Vertex;

struct Frame {
    junction: Junction,
    length: usize,
    links_tried: usize,
}

/// Enumerates the cycles whose least vertex is a given root, each once.
pub(crate) struct LinkWalker<'g> {
    graph: &'g LinkGraph,
    /// Different values try the paths in different orders.
    order_seed: u64,
    frames: Vec<Frame>,
    links: Vec<u32>,
    is_taken: Vec<bool>,
    /// The distance to the root for the junctions in `near`, and `FAR` for the others.
    distances: Vec<u32>,
    near: Vec<Junction>,
}

const FAR: u32 = u32::MAX;

impl<'g> LinkWalker<'g> {
    pub(crate) fn new(graph: &'g LinkGraph, order_seed: u64) -> Self {
        let (count, (frames, links, near)) = (graph.junctions.vertices.len(), Default::default());
        Self {
            graph,
            order_seed,
            frames,
            links,
            is_taken: vec![false; count],
            distances: vec![FAR; count],
            near,
        }
    }

    pub(crate) fn cycle_from(
        &mut self,
        core: &Core,
        root: Vertex,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<Found> {
        let is_found = self.walk(root, lengths, meter, |_| Ok(ControlFlow::Break(())))?;
        Ok(is_found.then(|| self.graph.junctions.cycle_of(core, &self.links)))
    }

    /// Calls `visit` with the length of each cycle. Returns whether `visit` stopped the walk.
    pub(crate) fn walk(
        &mut self,
        root: Vertex,
        lengths: Lengths,
        meter: &mut Meter,
        mut visit: impl FnMut(usize) -> Step<ControlFlow<()>>,
    ) -> Step<bool> {
        let (graph, root) = (self.graph, self.graph.among(root..root + 1).start);
        self.frames.drain(..).for_each(|frame| self.is_taken[frame.junction as usize] = false);
        self.links.clear();
        let radius = lengths.max / 2;
        self.measure_distances(root, radius, meter)?;
        self.enter(root, 0);
        let mut test_at = meter.spent();
        while let Some(frame) = self.frames.last_mut() {
            meter.tick(4)?;
            let (tip, links) = (frame.junction, graph.leaving.of(frame.junction));
            if frame.links_tried == links.len() {
                self.back_out();
                // After a dead-end test that prunes nothing, the walk takes as many steps before it tests again.
                while meter.spent() >= test_at && self.frames.len() > 1 {
                    let before = meter.spent();
                    if self.is_dead_end(lengths.min, meter)? {
                        self.back_out();
                    } else {
                        test_at = 2 * meter.spent() - before + 1;
                    }
                }
                continue;
            }
            let first = if self.order_seed == 0 {
                0
            } else {
                scramble(self.order_seed ^ u64::from(tip)) as u32 as usize
            };
            let link = links[(first + frame.links_tried) % links.len()];
            frame.links_tried += 1;
            let (next, length) = graph.across(link, tip);
            let length = frame.length + length;
            if next == root {
                // An undirected cycle is taken in the direction in which it leaves by the earlier link.
                if lengths.contains(length)
                    && (graph.junctions.is_directed || self.links[0] < link)
                    && visit(length)?.is_break()
                {
                    self.links.push(link);
                    return Ok(true);
                }
            } else if next > root
                && !self.is_taken[next as usize]
                && length + (self.distances[next as usize] as usize).min(radius + 1) <= lengths.max
            {
                self.links.push(link);
                self.enter(next, length);
            }
        }
        Ok(false)
    }

    fn enter(&mut self, junction: Junction, length: usize) {
        self.is_taken[junction as usize] = true;
        self.frames.push(Frame { junction, length, links_tried: 0 });
    }

    fn back_out(&mut self) {
        self.frames.pop().into_iter().for_each(|frame| self.is_taken[frame.junction as usize] = false);
        self.links.pop();
    }

    /// Dijkstra's search against the links, among the junctions above `root`.
    fn measure_distances(&mut self, root: Junction, radius: usize, meter: &mut Meter) -> Step<()> {
        self.near.drain(..).for_each(|junction| self.distances[junction as usize] = FAR);
        let lists = if self.graph.junctions.is_directed { &self.graph.entering } else { &self.graph.leaving };
        let mut queue = BinaryHeap::from([Reverse((0, root))]);
        while let Some(Reverse((distance, junction))) = queue.pop() {
            if self.distances[junction as usize] == FAR {
                self.distances[junction as usize] = distance as u32;
                self.near.push(junction);
                meter.tick(8 * lists.of(junction).len())?;
                let before = lists.of(junction).iter().map(|&link| self.graph.across(link, junction));
                let open = before.filter(|&(other, length)| {
                    other > root && distance + length <= radius && self.distances[other as usize] == FAR
                });
                queue.extend(open.map(|(other, length)| Reverse((distance + length, other))));
            }
        }
        Ok(())
    }

    /// Whether the path can no longer return to the root, or can reach too few links to grow to `min_length`.
    fn is_dead_end(&mut self, min_length: usize, meter: &mut Meter) -> Step<bool> {
        let (graph, root, tip) = (self.graph, self.frames[0].junction, &self.frames[self.frames.len() - 1]);
        let capacity = |junction: Junction| graph.capacities[junction as usize] as usize;
        // `room` bounds twice the length of the cycle, since each link counts at both ends.
        let (mut room, mut can_close) = (2 * tip.length + capacity(root) + capacity(tip.junction), false);
        let (mut reached, mut next, mut steps) = (vec![tip.junction], 0, 0);
        // Stop looking for the root after this many junctions, so that a test does not scan a large graph.
        let plenty = 64 * self.frames.len();
        while let Some(&junction) =
            reached.get(next).filter(|_| room < 2 * min_length || !can_close && next < plenty)
        {
            next += 1;
            steps += 2 * graph.leaving.of(junction).len();
            for (other, _) in graph.leaving.of(junction).iter().map(|&link| graph.across(link, junction)) {
                can_close |= other == root;
                if other > root && !std::mem::replace(&mut self.is_taken[other as usize], true) {
                    room += capacity(other);
                    reached.push(other);
                }
            }
        }
        reached[1..].iter().for_each(|&junction| self.is_taken[junction as usize] = false);
        meter.tick(steps + 8)?;
        Ok(next == reached.len() && (room < 2 * min_length || !can_close))
    }
}
