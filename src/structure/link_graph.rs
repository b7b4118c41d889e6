//! The junctions of a whole core, ready to be searched.

use std::ops::Range;

use super::core::Core;
use super::junctions::{self, Junction, Junctions};
use crate::graph::{Adjacency, Lists};
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

pub(crate) struct LinkGraph {
    pub(crate) junctions: Junctions,
    /// The links at each junction.
    pub(crate) leaving: Lists,
    /// The links into each junction. Empty if undirected.
    pub(crate) entering: Lists,
    /// For each junction, the greatest total length of two links that a cycle could use there.
    pub(crate) capacities: Vec<u32>,
}

impl LinkGraph {
    /// `None` unless most vertices are in chains, and the lengths span several of those.
    pub(crate) fn if_worthwhile(core: &Core, lengths: Lengths, meter: &mut Meter) -> Step<Option<Self>> {
        const MIN_SHRINKAGE: usize = 3;
        const MIN_LENGTH: usize = 16;
        let adjacency = core.adjacency();
        if lengths.max < MIN_LENGTH {
            return Ok(None);
        }
        meter.tick(adjacency.vertex_count())?;
        let count = adjacency.vertices().filter(|&vertex| !junctions::is_in_chain(adjacency, vertex)).count();
        (MIN_SHRINKAGE * count < adjacency.vertex_count()).then(|| Self::of(core, meter)).transpose()
    }

    pub(crate) fn of(core: &Core, meter: &mut Meter) -> Step<Self> {
        let junctions = Junctions::of(core, core.adjacency().vertices(), meter)?;
        let mut at_ends = |sides: &[usize]| {
            let mut ends = Lists::with_capacity(junctions.links.len(), 2 * junctions.links.len());
            junctions.links.iter().for_each(|link| ends.push_row(sides.iter().map(|&side| link.ends[side])));
            // There are at least as many links as junctions, so the rows suffice.
            ends.transposed(|steps| meter.tick(steps))
        };
        let (leaving, entering) = if junctions.is_directed {
            (at_ends(&[0])?, at_ends(&[1])?)
        } else {
            (at_ends(&[0, 1])?, Lists::with_capacity(0, 0))
        };
        let two_longest = |links: &[u32]| {
            let lengths = links.iter().map(|&link| junctions.links[link as usize].length);
            lengths.fold([0, 0], |[first, second], length| [length.max(first), length.min(first).max(second)])
        };
        let capacity = |junction: Junction| match two_longest(leaving.of(junction)) {
            [longest, _] if junctions.is_directed => longest + two_longest(entering.of(junction))[0],
            [longest, second] => longest + second,
        };
        let capacities = (0..junctions.vertices.len() as Junction).map(capacity).collect();
        Ok(Self { junctions, leaving, entering, capacities })
    }

    /// The other end of `link`, and its length.
    #[inline]
    pub(crate) fn across(&self, link: u32, from: Junction) -> (Junction, usize) {
        let link = &self.junctions.links[link as usize];
        (link.ends[0] ^ link.ends[1] ^ from, link.length as usize)
    }

    /// The junctions among `vertices`.
    pub(crate) fn among(&self, vertices: Range<Vertex>) -> Range<Junction> {
        let first_from =
            |bound: Vertex| self.junctions.vertices.partition_point(|&vertex| vertex < bound) as Junction;
        first_from(vertices.start)..first_from(vertices.end)
    }

    /// As a plain graph, with the lengths forgotten.
    pub(crate) fn adjacency(&self, meter: &mut Meter) -> Step<Adjacency> {
        let (mut lists, mut row) =
            (Lists::with_capacity(self.capacities.len(), self.leaving.entry_count()), Vec::new());
        for junction in 0..self.capacities.len() as Junction {
            meter.tick(4 * self.leaving.of(junction).len())?;
            row.extend(self.leaving.of(junction).iter().map(|&link| self.across(link, junction).0));
            row.sort_unstable();
            row.dedup();
            lists.push_row(row.drain(..));
        }
        Adjacency::from_sorted(lists, self.junctions.is_directed, |steps| meter.tick(steps))
    }

    /// The cycle of the core that takes the longest link from each of these junctions to the next.
    pub(crate) fn longest_through(&self, core: &Core, cycle: &[Junction]) -> Vec<Vertex> {
        let longest_link = |(&from, &to): (&Junction, &Junction)| {
            let links = self.leaving.of(from).iter().copied().filter(|&link| self.across(link, from).0 == to);
            links.max_by_key(|&link| self.across(link, from).1)
        };
        let links: Vec<_> = cycle.iter().zip(cycle.iter().cycle().skip(1)).filter_map(longest_link).collect();
        self.junctions.cycle_of(core, &links)
    }
}
