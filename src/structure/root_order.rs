//! An order of the vertices in which few of them come first on any cycle.

use std::ops::Range;

use crate::graph::Adjacency;
use crate::query::sorted_set;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The order in which vertices go if one repeatedly deletes a vertex of the greatest remaining degree, a *root*,
/// and then everything that is no longer on a cycle for want of neighbours.
///
/// The earliest vertex of every cycle is a root. So a search may start at the roots alone, and from each may
/// ignore all earlier vertices.
pub(crate) struct RootOrder {
    pub(crate) order: Vec<Vertex>,
    /// Where the roots stand in `order`, rising.
    pub(crate) root_positions: Vec<u32>,
}

impl RootOrder {
    /// `forced` are the first roots.
    pub(crate) fn of(adjacency: &Adjacency, forced: &[Vertex], meter: &mut Meter) -> Step<Self> {
        let (mut peeling, mut root_positions) = (Peeling::new(adjacency), Vec::new());
        for &root in forced {
            root_positions.push(peeling.order.len() as u32);
            peeling.delete(root);
        }
        peeling.delete_unsupported(forced);
        peeling.settle(0, meter)?;

        // Degrees only fall, so the buckets are updated lazily, when a vertex is popped under a stale degree.
        let mut by_degree = Buckets::new(adjacency.vertex_count(), 1 + usize::from(adjacency.is_directed()));
        for vertex in adjacency.vertices().rev() {
            by_degree.file(vertex, peeling.degree(vertex));
        }
        // Peeling one chain misses the cache at every step, so a large graph interleaves several.
        let (backlog, mut top_degree) = ((adjacency.vertex_count() >> 11).min(32), 0);
        while let Some((vertex, filed_degree)) = by_degree.pop_greatest() {
            meter.tick(1)?;
            if std::mem::replace(&mut top_degree, filed_degree) != filed_degree {
                peeling.settle(0, meter)?;
            }
            let degree = peeling.degree(vertex);
            if degree == filed_degree {
                root_positions.push(peeling.order.len() as u32);
                peeling.delete(vertex);
                peeling.settle(backlog, meter)?;
            } else {
                by_degree.file(vertex, degree);
            }
        }
        // What is left is disjoint cycles, each of which needs one root.
        peeling.settle(0, meter)?;
        for vertex in adjacency.vertices() {
            if peeling.degree(vertex) > 0 {
                root_positions.push(peeling.order.len() as u32);
                peeling.delete(vertex);
                peeling.settle(0, meter)?;
            }
        }
        Ok(Self { order: peeling.order, root_positions })
    }
}

/// The heads of the arcs that do not lead one level down in a breadth-first search of each of the strong components
/// `pieces`, rising, unless there are more than `most`. Every cycle has such an arc.
///
/// Where all cycles go once round a long ring, these lie in one cut across it, and degrees tell nothing of that.
pub(super) fn heads_of_back_arcs(
    adjacency: &Adjacency,
    pieces: &[Range<Vertex>],
    most: usize,
    meter: &mut Meter,
) -> Step<Option<Vec<Vertex>>> {
    const IS_HEAD: u32 = 1 << 31;
    let (mut levels, mut heads) = (vec![0_u32; adjacency.vertex_count()], Vec::new());
    let (mut queue, mut next) = (Vec::from_iter(pieces.iter().map(|piece| piece.start)), 0);
    queue.iter().for_each(|&start| levels[start as usize] = 1);
    while let Some(&vertex) = queue.get(next).filter(|_| heads.len() <= most) {
        next += 1;
        let below = (levels[vertex as usize] & !IS_HEAD) + 1;
        meter.tick(adjacency.successors(vertex).len() + 1)?;
        for &head in adjacency.successors(vertex) {
            let level = &mut levels[head as usize];
            if *level == 0 {
                *level = below;
                queue.push(head);
            } else if *level < below {
                *level |= IS_HEAD;
                heads.push(head);
            }
        }
    }
    Ok((heads.len() <= most).then(|| sorted_set(heads)))
}

/// Deletes vertices, and then those that are left with too few neighbours to be on a cycle.
struct Peeling<'g> {
    adjacency: &'g Adjacency,
    /// How many more predecessors a vertex can lose before it is on no cycle, counting that last one. 0 once
    /// it is deleted.
    inward: Vec<u32>,
    /// Likewise for successors. Empty if undirected.
    outward: Vec<u32>,
    order: Vec<Vertex>,
    /// How many vertices of `order` have been subtracted from their neighbours' counts.
    settled: usize,
}

impl<'g> Peeling<'g> {
    fn new(adjacency: &'g Adjacency) -> Self {
        let directed = adjacency.is_directed();
        let inward =
            adjacency.backward().rows().map(|row| (row.len() as u32).saturating_sub(u32::from(!directed)));
        let outward = if directed {
            adjacency.forward().rows().map(|row| row.len() as u32).collect()
        } else {
            Vec::new()
        };
        let order = Vec::with_capacity(adjacency.vertex_count());
        Self { adjacency, inward: inward.collect(), outward, order, settled: 0 }
    }

    /// Rises with the remaining degree, and is 0 for a deleted vertex.
    fn degree(&self, vertex: Vertex) -> usize {
        (self.inward[vertex as usize] + self.outward.get(vertex as usize).unwrap_or(&0)) as usize
    }

    #[inline]
    fn delete(&mut self, vertex: Vertex) {
        self.inward[vertex as usize] = 0;
        if let Some(outward) = self.outward.get_mut(vertex as usize) {
            *outward = 0;
        }
        self.order.push(vertex);
    }

    /// Deletes the vertices with too few neighbours to be on a cycle, except those in the sorted `deleted`.
    fn delete_unsupported(&mut self, deleted: &[Vertex]) {
        for vertex in self.adjacency.vertices() {
            let unsupported =
                self.inward[vertex as usize] == 0 || self.outward.get(vertex as usize) == Some(&0);
            if unsupported && deleted.binary_search(&vertex).is_err() {
                self.delete(vertex);
            }
        }
    }

    /// Updates the neighbours of the vertices deleted so far, and peels on until at most `backlog` deletions wait.
    fn settle(&mut self, backlog: usize, meter: &mut Meter) -> Step<()> {
        let (adjacency, due) = (self.adjacency, self.order.len());
        while self.settled < due || self.settled + backlog < self.order.len() {
            let vertex = self.order[self.settled];
            self.settled += 1;
            meter.tick(adjacency.successors(vertex).len() + 1)?;
            for &next in adjacency.successors(vertex) {
                if loses_last(&mut self.inward[next as usize]) {
                    self.delete(next);
                }
            }
            if adjacency.is_directed() {
                meter.tick(adjacency.predecessors(vertex).len())?;
                for &previous in adjacency.predecessors(vertex) {
                    if loses_last(&mut self.outward[previous as usize]) {
                        self.delete(previous);
                    }
                }
            }
        }
        Ok(())
    }
}

#[inline]
fn loses_last(support: &mut u32) -> bool {
    let before = *support;
    *support = before.saturating_sub(1);
    before == 1
}

/// A bucket queue of vertices, with a linked list for each key.
struct Buckets {
    /// A vertex whose key is at most this is not queued.
    floor: usize,
    heads: Vec<Option<Vertex>>,
    /// The end of a list points to itself.
    next: Vec<Vertex>,
}

impl Buckets {
    fn new(vertex_count: usize, floor: usize) -> Self {
        Self { floor, heads: Vec::new(), next: vec![0; vertex_count] }
    }

    #[inline]
    fn file(&mut self, vertex: Vertex, key: usize) {
        if key > self.floor {
            if key >= self.heads.len() {
                self.heads.resize(key + 1, None);
            }
            self.next[vertex as usize] = self.heads[key].replace(vertex).unwrap_or(vertex);
        }
    }

    #[inline]
    fn pop_greatest(&mut self) -> Option<(Vertex, usize)> {
        loop {
            let head = self.heads.last_mut()?;
            if let Some(vertex) = *head {
                *head = Some(self.next[vertex as usize]).filter(|&next| next != vertex);
                return Some((vertex, self.heads.len() - 1));
            }
            self.heads.pop();
        }
    }
}
