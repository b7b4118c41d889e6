//! A cycle is no longer than a longest set of disjoint cycles, its *cover*.
//!
//! In a digraph a best cover is an assignment of successors to the junctions, in which one that is left out takes
//! itself. In an undirected graph each junction takes two neighbours, and the choices need not be mutual. That is a
//! 2-matching, in which a link or a junction may be half used. Both are a `flow`. A first cover takes some tens of
//! passes over the links, and at most one pass to mend after a link or a junction gets a rule.

mod flow;
mod pairs;
#[cfg(test)]
mod tests;

use flow::{Arc, Flow};

use crate::query::CycleSpec;
use crate::search::{Meter, Step};
use crate::structure::junctions::{Junction, Junctions};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Link(u32),
    Junction(Junction),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Free,
    Used,
    Unused,
}

/// The whole cycles of a cover.
#[derive(Default)]
pub(crate) struct CoverCycles {
    pub(crate) rings: Vec<Ring>,
    links: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Ring {
    pub(crate) length: usize,
    /// It has the required junction, if there is one.
    pub(crate) is_eligible: bool,
    span: [usize; 2],
}

impl CoverCycles {
    pub(crate) fn links_of(&self, ring: &Ring) -> &[u32] {
        &self.links[ring.span[0]..ring.span[1]]
    }

    /// The index of the longest that is eligible.
    pub(crate) fn main(&self) -> Option<usize> {
        let eligible = (0..self.rings.len()).filter(|&index| self.rings[index].is_eligible);
        eligible.max_by_key(|&index| self.rings[index].length)
    }
}

/// Its arcs are those of each link, one for each way along it, and then one from each junction to itself.
#[derive(Clone)]
pub(crate) struct Cover {
    flow: Flow,
    /// 1 in a digraph, and otherwise 2. A junction has that degree too.
    ways: u8,
    link_count: u32,
    requires_first: bool,
}

impl Cover {
    /// For the cycles of `spec` in one piece, which are all that its bounds speak of. It is yet to be mended.
    pub(crate) fn new(junctions: &Junctions, spec: CycleSpec, meter: &mut Meter) -> Step<Self> {
        let (requires_first, drops_pairs) =
            (spec.through.is_some(), junctions.is_directed && spec.lengths.min > 2);
        let is_dropped = if drops_pairs { pairs::only_in_pairs(junctions, meter)? } else { Vec::new() };
        let (count, ways) = (junctions.vertices.len() as u32, if junctions.is_directed { 1 } else { 2 });
        let arc = |from, to, gain, most| Arc { ends: [from, count + to], gain, limits: [0, most], flow: 0 };
        let mut arcs = Vec::with_capacity(usize::from(ways) * junctions.links.len() + count as usize);
        for (index, link) in junctions.links.iter().enumerate() {
            meter.tick(2)?;
            let most = u8::from(is_dropped.get(index) != Some(&true));
            arcs.extend(
                (0..usize::from(ways)).map(|way| arc(link.ends[way], link.ends[1 - way], link.length, most)),
            );
        }
        arcs.extend(
            (0..count).map(|own| arc(own, own, 0, if requires_first && own == 0 { 0 } else { ways })),
        );
        let flow = Flow::new(count as usize, ways, arcs, meter)?;
        Ok(Self { flow, ways, link_count: junctions.links.len() as u32, requires_first })
    }

    /// About what a cover of `junctions` holds.
    pub(crate) fn bytes_for(junctions: &Junctions) -> usize {
        let ways = if junctions.is_directed { 1 } else { 2 };
        (32 * ways * junctions.links.len()).saturating_add(128 * junctions.vertices.len())
    }

    /// The steps for one pass over it.
    pub(crate) fn size(&self) -> usize {
        self.flow.arcs.len()
    }

    /// No cycle that keeps the rules is longer. Once the cover is mended, this is its own length.
    pub(crate) fn bound(&mut self) -> usize {
        self.flow.bound().max(0) as usize / usize::from(self.ways)
    }

    /// Makes it a best cover that keeps the rules, unless none has `min_length`. It goes on after a halt.
    pub(crate) fn mend(&mut self, min_length: usize, meter: &mut Meter) -> Step<bool> {
        self.flow.balance(i64::from(self.ways) * min_length as i64, meter)
    }

    pub(crate) fn set(&mut self, part: Part, rule: Rule) {
        let (first, count, most, if_used) = match part {
            Part::Link(link) => (link * u32::from(self.ways), self.ways, 1, 1),
            Part::Junction(junction) => (self.link_count * u32::from(self.ways) + junction, 1, self.ways, 0),
        };
        let limits = match rule {
            Rule::Free => [0, most],
            Rule::Used => [if_used; 2],
            Rule::Unused => [most - if_used; 2],
        };
        (first..first + u32::from(count)).for_each(|arc| self.flow.limit(arc, limits));
    }

    pub(crate) fn is_free(&self, link: u32) -> bool {
        self.arcs_of(link)[0].limits == [0, 1]
    }

    /// Sets the mended state to which `roll_back` returns.
    pub(crate) fn mark(&mut self) {
        self.flow.mark();
    }

    pub(crate) fn roll_back(&mut self) {
        self.flow.roll_back();
    }

    /// Of a mended cover: a junction if there is one, or else a longest link.
    pub(crate) fn half_used(&self) -> Option<Part> {
        if self.ways == 1 {
            return None;
        }
        let junction = self.flow.arcs[2 * self.link_count as usize..].iter().position(|arc| arc.flow == 1);
        junction.map(|junction| Part::Junction(junction as Junction)).or_else(|| {
            let links =
                (0..self.link_count).filter(|&link| self.arcs_of(link)[0].flow != self.arcs_of(link)[1].flow);
            links.max_by_key(|&link| self.arcs_of(link)[0].gain).map(Part::Link)
        })
    }

    /// Of a mended cover: its whole links and every other half one, which make disjoint paths and cycles.
    pub(crate) fn rounded(&self, meter: &mut Meter) -> Step<Vec<u32>> {
        let count = self.flow.leaving.len();
        let (mut links, mut degrees, mut halves) = (Vec::new(), vec![0_u8; count], vec![[None; 2]; count]);
        let mut take = |link: u32| {
            let [tail, head] = self.arcs_of(link)[0].ends.map(|end| end as usize % count);
            if degrees[tail] < 2 && degrees[head] < 2 {
                links.push(link);
                [tail, head].into_iter().for_each(|end| degrees[end] += 1);
            }
        };
        for link in 0..self.link_count {
            meter.tick(2)?;
            let arcs = self.arcs_of(link);
            if arcs.iter().all(|arc| arc.flow == 1) {
                take(link);
            } else if let Some(&Arc { ends: [tail, head], .. }) = arcs.iter().find(|arc| arc.flow == 1) {
                halves[tail as usize] = [Some((link, head as usize - count)), halves[tail as usize][0]];
            }
        }
        // As many halves enter a junction as leave it, so they fall into closed trails.
        for start in 0..count {
            let (mut junction, mut is_taken) = (start, false);
            while let Some((link, next)) = halves[junction].iter_mut().find_map(Option::take) {
                meter.tick(8)?;
                (junction, is_taken) = (next, !is_taken);
                if is_taken {
                    take(link);
                }
            }
        }
        Ok(links)
    }

    /// Of a mended cover in which nothing is half used.
    pub(crate) fn rings(&self, meter: &mut Meter) -> Step<CoverCycles> {
        let (arcs, leaving) = (&self.flow.arcs, &self.flow.leaving);
        let link_arcs = self.link_count * u32::from(self.ways);
        meter.tick(2 * leaving.len() + if self.ways == 1 { 0 } else { arcs.len() })?;
        let starts: Vec<u32> = if self.ways == 1 {
            leaving.iter().copied().filter(|&arc| arc < link_arcs).collect()
        } else {
            (0..link_arcs).filter(|&arc| arcs[arc as usize].flow == 1).collect()
        };
        let (mut rings, mut is_seen) = (CoverCycles::default(), vec![false; leaving.len()]);
        for mut index in starts {
            let (first, mut length, mut is_eligible) = (rings.links.len(), 0, !self.requires_first);
            while let Arc { ends: [tail, head], gain, .. } = arcs[index as usize]
                && !std::mem::replace(&mut is_seen[tail as usize], true)
            {
                rings.links.push(index >> (self.ways - 1));
                (length, is_eligible) = (length + gain as usize, is_eligible || tail == 0);
                // Of two arcs, one leads back.
                index = leaving[head as usize - leaving.len()] ^ if self.ways == 1 { 0 } else { index ^ 1 };
            }
            rings.rings.extend((length > 0).then_some(Ring {
                length,
                is_eligible,
                span: [first, rings.links.len()],
            }));
        }
        Ok(rings)
    }

    fn arcs_of(&self, link: u32) -> &[Arc] {
        &self.flow.arcs[link as usize * usize::from(self.ways)..][..usize::from(self.ways)]
    }
}
