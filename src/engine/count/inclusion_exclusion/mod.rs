//! Counts short paths and cycles without enumerating them, by inclusion-exclusion over their halves.
//!
//! A path is two halves that meet at its middle and nowhere else. If f(S) of the first halves to one middle contain
//! the set S, and g(S) of the second halves, then the pairs that do not cross number Σ (−1)^|S| f(S) g(S). So a half of
//! h vertices costs at most 2^h steps, however many partners it has. This follows "Counting paths and packings in
//! halves" by Björklund, Husfeldt, Kaski and Koivisto.
//!
//! The halves are not stored, but traced back from one middle after another. Memory is linear in the graph, except for
//! the subsets at one middle.

mod gradient;
mod layers;
mod middle;
mod subsets;

use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, PoisonError};

use layers::{Allowed, Layers, Node};
use middle::{Meeting, Side};
use subsets::{MAX_DEPTH, Subsets};

use crate::error::Error;
use crate::graph::Adjacency;
use crate::query::{Lengths, Shard};
use crate::search::{Control, Meter, Step, parallel};
use crate::vertex::Vertex;

/// The longest cycles that this method counts. For paths the limit is 2 less, plus 1 for each fixed end.
pub(crate) const MAX_CYCLE_LENGTH: usize = 2 * MAX_DEPTH + 2;

pub(crate) struct InclusionExclusion<'a> {
    adjacency: &'a Adjacency,
    /// The walks forwards from the starts, and backwards from the ends.
    sides: [Layers<'a>; 2],
    /// The ends that are a single vertex, and so are no part of a half.
    pinned: [Option<Vertex>; 2],
    /// Whether the graph is undirected and the starts equal the ends, so that a path and its reverse are the same.
    is_symmetric: bool,
    /// A subset table that is kept between counts, to save allocating it again.
    spare_subsets: Mutex<Option<Subsets>>,
    uses: gradient::Uses,
    control: &'a Control,
}

impl<'a> InclusionExclusion<'a> {
    pub(crate) fn new(adjacency: &'a Adjacency, control: &'a Control) -> Self {
        Self {
            adjacency,
            sides: [adjacency.forward(), adjacency.backward()].map(|lists| Layers::new(lists, control)),
            pinned: [None; 2],
            is_symmetric: false,
            spare_subsets: Mutex::new(None),
            uses: gradient::Uses::default(),
            control,
        }
    }

    /// Calls `take` with each of `lengths` up to the limit, in order, and its number of paths. In an undirected graph
    /// the two sets must be equal, or share at most one vertex.
    pub(crate) fn count_paths(
        &mut self,
        ends: [&[Vertex]; 2],
        lengths: Lengths,
        meter: &mut Meter,
        mut take: impl FnMut(usize, u64) -> Step<()>,
    ) -> Step<()> {
        self.start(ends, 0, meter)?;
        let lengths = lengths.at_most(2 * MAX_DEPTH + self.pinned.iter().flatten().count());
        for length in lengths.iter() {
            let count = self.count(length, length == lengths.max, Shard::WHOLE, meter)?;
            take(length, count.try_into().map_err(|_| Error::CountOverflow { length })?)?;
        }
        Ok(())
    }

    /// Appends to `counts` the number of cycles of each of `lengths` up to `MAX_CYCLE_LENGTH`. It counts those whose
    /// least vertex is `root` and whose middle vertex belongs to `shard`.
    pub(crate) fn count_from(
        &mut self,
        root: Vertex,
        lengths: Lengths,
        shard: Shard,
        counts: &mut Vec<(usize, u64)>,
        meter: &mut Meter,
    ) -> Step<()> {
        let (ends, lengths) = (self.ends_around(root), lengths.at_most(MAX_CYCLE_LENGTH));
        if lengths.contains(2) && shard.takes(root.into()) {
            counts.push((2, mutual(ends).count() as u64));
        }
        self.start(ends, root + 1, meter)?;
        for length in lengths.at_least(3).iter() {
            let count = self.count(length - 2, length == lengths.max, shard, meter)?;
            counts.push((length, count.try_into().map_err(|_| Error::CountOverflow { length })?));
        }
        Ok(())
    }

    /// The cycles from `root` are the paths between these.
    fn ends_around(&self, root: Vertex) -> [&'a [Vertex]; 2] {
        match [self.adjacency.forward(), self.adjacency.backward()].map(|lists| lists.of_at_least(root, root))
        {
            [two @ [_, _], _] if !self.adjacency.is_directed() => [&two[..1], &two[1..]],
            ends => ends,
        }
    }

    fn start(&mut self, ends: [&[Vertex]; 2], floor: Vertex, meter: &mut Meter) -> Step<()> {
        // No path leads from a vertex to itself.
        let ends = if ends[0].len() == 1 && ends[0] == ends[1] { [&[][..]; 2] } else { ends };
        self.pinned = ends.map(|set| if let &[only] = set { Some(only) } else { None });
        self.is_symmetric = !self.adjacency.is_directed() && ends[0] == ends[1];
        let allowed = Allowed { floor, barred: self.pinned.map(|end| end.unwrap_or(Vertex::MAX)) };
        for ((side, set), pinned) in self.sides.iter_mut().zip(ends).zip(self.pinned) {
            side.start(set, allowed, pinned.is_some());
            meter.tick(side.top().len() + 8)?;
        }
        Ok(())
    }

    /// Counts the paths of `length` edges. `length` must rise from call to call, and no call may follow `is_last`.
    fn count(&mut self, length: usize, is_last: bool, shard: Shard, meter: &mut Meter) -> Step<u128> {
        if let ([Some(start), Some(end)], 1) = (self.pinned, length) {
            return Ok((shard.takes(start.into()) && self.adjacency.has_arc(start, end)).into());
        }
        let meetings = self.meetings(length, is_last, shard, meter)?;
        let spare = || self.spare_subsets.lock().unwrap_or_else(PoisonError::into_inner);
        let new_state = || {
            let kept = spare().take();
            (kept.unwrap_or_else(|| Subsets::new(self.adjacency.vertex_count(), self.control)), 0)
        };
        let (mut states, end) = parallel::for_each(
            meter,
            &AtomicUsize::new(meetings.len()),
            new_state,
            |(subsets, sum), at, meter| {
                *sum += self.pairs_at(meetings[at], subsets, meter)?;
                Ok(())
            },
        );
        let sum = states.iter().map(|(_, sum)| sum).sum();
        if let Some((subsets, _)) = states.pop() {
            *spare() = Some(subsets);
        }
        end.map(|()| sum)
    }

    /// Grows the sides for paths of `length` edges, and gives the nodes of each middle in both.
    fn meetings(
        &mut self,
        length: usize,
        is_last: bool,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<Vec<[Node; 2]>> {
        let depth = length - self.pinned.iter().flatten().count();
        while let missing @ 1.. = depth - self.sides[0].depth - self.sides[1].depth {
            self.deepen(is_last && missing == 1, meter)?;
        }
        let [first, second] = &self.sides;
        meter.tick(first.top().len())?;
        let meetings = first.top().filter_map(|node| Some([node, second.top_node_at(first.vertex(node))?]));
        let is_ours = |nodes: &[Node; 2]| shard == Shard::WHOLE || shard.takes(first.vertex(nodes[0]).into());
        Ok(meetings.filter(is_ours).collect())
    }

    /// Adds a layer to the side that will have fewer halves. The last layer keeps only vertices that the other reaches.
    fn deepen(&mut self, is_last: bool, meter: &mut Meter) -> Step<()> {
        let [first, second] = &mut self.sides;
        let first_grows = if self.is_symmetric {
            first.depth == second.depth
        } else {
            second.depth == MAX_DEPTH
                || first.depth < MAX_DEPTH && first.walks_ahead() <= second.walks_ahead()
        };
        let (growing, other) = if first_grows { (first, second) } else { (second, first) };
        growing.deepen(|vertex| !is_last | other.top_node_at(vertex).is_some(), meter)
    }

    fn pairs_at(&self, nodes: [Node; 2], subsets: &mut Subsets, meter: &mut Meter) -> Step<u128> {
        let [first, second] = [0, 1].map(|side| Side { layers: &self.sides[side], middle: nodes[side] });
        let meeting = Meeting::new(subsets);
        if !self.is_symmetric {
            let is_first_smaller = first.layers.walks(first.middle) <= second.layers.walks(second.middle);
            let (stored, probing) = if is_first_smaller { (first, second) } else { (second, first) };
            meeting.pairs(stored, probing, Vertex::MAX, meter)
        } else if first.layers.depth == second.layers.depth {
            meeting.pairs_within(first, meter)
        } else {
            // The middle edge is taken from its lesser end only, so that a path comes once.
            meeting.pairs(second, first, first.layers.vertex(first.middle), meter)
        }
    }
}

/// The vertices that make a cycle of two arcs with the root.
fn mutual([successors, predecessors]: [&[Vertex]; 2]) -> impl Iterator<Item = Vertex> {
    successors.iter().copied().filter(move |next| predecessors.binary_search(next).is_ok())
}
