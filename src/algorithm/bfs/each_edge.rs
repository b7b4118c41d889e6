//! A shortest cycle through each edge, with one search for all the edges that belong to a vertex.

use crate::engine::shortest::levels::Levels;
use crate::graph::{Adjacency, Lists};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Takes a cycle that starts with the edge that it is for.
type Take<'t> = dyn FnMut(Vec<Vertex>) -> Step<()> + 't;

#[derive(Clone, Copy, Default)]
struct Node {
    /// Counted from 1, and 0 outside the tree.
    level: u32,
    parent: Vertex,
    /// The root's neighbour above it.
    branch: Vertex,
}

/// The shortest cycle so far through the edge between the root and one vertex, as its length and the edge that closes it.
#[derive(Clone, Copy, Default)]
struct Closing {
    /// `OPEN` if there is none yet, and 0 if none is wanted.
    length: u32,
    ends: [Vertex; 2],
}

const OPEN: u32 = u32::MAX;

/// Every edge of the graph must be on a cycle.
pub(crate) struct EdgeSearch<'g> {
    graph: &'g Adjacency,
    /// Only a digraph has them.
    levels: Option<Levels<'g>>,
    nodes: Vec<Node>,
    queue: Vec<Vertex>,
    closings: Vec<Closing>,
}

impl<'g> EdgeSearch<'g> {
    pub(crate) fn new(graph: &'g Adjacency) -> Self {
        let size = graph.vertex_count();
        Self {
            graph,
            levels: graph.is_directed().then(|| Levels::new(graph)),
            nodes: vec![Node::default(); size],
            queue: Vec::new(),
            closings: vec![Closing::default(); size],
        }
    }

    /// For the edges of which `root` is the end of greater degree. It must not be called after a halt.
    pub(crate) fn cycles_at(
        &mut self,
        root: Vertex,
        is_bipartite: bool,
        meter: &mut Meter,
        take: &mut Take,
    ) -> Step<()> {
        let graph = self.graph;
        let rank =
            |vertex: Vertex| (graph.successors(vertex).len() + graph.predecessors(vertex).len(), vertex);
        let lists = [graph.forward(), graph.backward()];
        for side in 0..if graph.is_directed() { 2 } else { 1 } {
            meter.tick(lists[1 - side].of(root).len())?;
            let mut others = Vec::from_iter(
                lists[1 - side].of(root).iter().copied().filter(|&other| rank(other) < rank(root)),
            );
            // A search from both ends of one arc is as a rule far cheaper than a whole tree, but not at a hub.
            let patience_ends = meter.spent() + graph.arc_count() as u64;
            while let Some(levels) = self.levels.as_mut().filter(|_| meter.spent() < patience_ends)
                && let Some(other) = others.pop()
            {
                let [from, to] = if side == 0 { [other, root] } else { [root, other] };
                let mut cycle = levels.cycle_over(from, to, meter)?.unwrap_or_default();
                cycle.rotate_right(1);
                take(cycle)?;
            }
            self.grow(lists[side], root, &others, is_bipartite, meter)?;
            for other in others {
                let mut cycle = self.cycle_from(other);
                meter.tick(cycle.len())?;
                if graph.is_directed() && side == 0 {
                    cycle[2..].reverse();
                    cycle.swap(0, 1);
                }
                take(cycle)?;
            }
        }
        Ok(())
    }

    /// Searches until the edge between `root` and each of `others` has its closing. In a digraph that is once the other end is
    /// reached. Otherwise it is the first edge from the branch of that end to another.
    fn grow(
        &mut self,
        lists: &Lists,
        root: Vertex,
        others: &[Vertex],
        is_bipartite: bool,
        meter: &mut Meter,
    ) -> Step<()> {
        let Self { graph, nodes, queue, closings, .. } = self;
        queue.drain(..).for_each(|vertex| nodes[vertex as usize].level = 0);
        queue.push(root);
        nodes[root as usize] = Node { level: 1, parent: root, branch: root };
        others.iter().for_each(|&other| closings[other as usize].length = OPEN);
        let (mut open, mut longest, mut next) = (others.len(), 0, 0);
        while let Some(&vertex) = queue.get(next) {
            let Node { level, branch, .. } = nodes[vertex as usize];
            // The triangles of the root's last neighbour are found from the others.
            let has_no_odd = is_bipartite || next == lists.of(root).len();
            if open == 0 && 2 * level - u32::from(!has_no_odd) >= longest {
                break;
            }
            next += 1;
            meter.tick(lists.of(vertex).len() + 1)?;
            for &neighbor in lists.of(vertex) {
                let (other, mut closed) = (nodes[neighbor as usize], [root; 2]);
                if other.level == 0 {
                    let branch = if vertex == root { neighbor } else { branch };
                    nodes[neighbor as usize] = Node { level: level + 1, parent: vertex, branch };
                    queue.push(neighbor);
                    closed[0] = if graph.is_directed() { neighbor } else { root };
                } else if !graph.is_directed() && other.branch != branch && neighbor != root {
                    closed = [branch, other.branch];
                } else {
                    continue;
                }
                let length = level + other.level - 1;
                for (end, ends) in closed.into_iter().zip([[vertex, neighbor], [neighbor, vertex]]) {
                    let closing = &mut closings[end as usize];
                    if length < closing.length {
                        open -= usize::from(closing.length == OPEN);
                        (*closing, longest) = (Closing { length, ends }, longest.max(length));
                    }
                }
            }
            if vertex == root {
                let last = queue.len() - 1;
                let hub = (1..=last).max_by_key(|&at| lists.of(queue[at]).len()).unwrap_or(last);
                queue.swap(hub, last);
            }
        }
        Ok(())
    }

    /// The root, `other`, and the rest of their cycle. In a digraph that is against the arcs of the tree.
    fn cycle_from(&mut self, other: Vertex) -> Vec<Vertex> {
        let [own, far] = std::mem::take(&mut self.closings[other as usize]).ends;
        let way_up = |from: Vertex| {
            let way = std::iter::successors(Some(from), |&vertex| Some(self.nodes[vertex as usize].parent));
            way.take(self.nodes[from as usize].level as usize - 1)
        };
        let mut cycle = vec![self.queue[0]];
        if !self.graph.is_directed() {
            cycle.extend(way_up(own));
            cycle[1..].reverse();
        }
        cycle.extend(way_up(far));
        cycle
    }
}
