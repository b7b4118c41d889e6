//! No cycle gains more than a best set of disjoint cycles, its *cover*. Without weights, a link gains its length.
//!
//! In a digraph a best cover is an assignment of successors to the junctions, in which one that is left out takes
//! itself. In an undirected graph each junction takes two neighbours, and the choices need not be mutual. That is a
//! 2-matching, in which a link or a junction may be half used. Both are a `flow`. A first cover takes some tens of
//! passes over the links, and at most one pass to reoptimize after a link or a junction gets a `Rule`.

mod flow;
mod pairs;
#[cfg(test)]
mod tests;

use flow::{Arc, Flow};

use crate::query::CycleSpec;
use crate::search::{Meter, Step};
use crate::structure::junctions::{Junction, Junctions};

/// What a `Rule` can apply to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Link(u32),
    Junction(Junction),
}

/// Whether the cover may, must or must not use a `Part`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Free,
    Used,
    Unused,
}

/// The whole cycles of a cover.
#[derive(Default)]
pub(crate) struct CoverCycles {
    pub(crate) cycles: Vec<CoverCycle>,
    links: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct CoverCycle {
    pub(crate) gain: i64,
    /// Whether it passes through the required junction, if there is one.
    pub(crate) is_eligible: bool,
    span: [usize; 2],
}

impl CoverCycles {
    pub(crate) fn links_of(&self, cycle: &CoverCycle) -> &[u32] {
        &self.links[cycle.span[0]..cycle.span[1]]
    }

    /// The index of the best that is eligible.
    pub(crate) fn main(&self) -> Option<usize> {
        let eligible = (0..self.cycles.len()).filter(|&index| self.cycles[index].is_eligible);
        eligible.max_by_key(|&index| self.cycles[index].gain)
    }
}

/// A cover as a flow. The arcs are one for each link and direction, and then one from each junction to itself.
#[derive(Clone)]
pub(crate) struct Cover {
    flow: Flow,
    /// The arcs for each link: 1 in a digraph, and otherwise 2. It is also the flow through each junction.
    ways: u8,
    link_count: u32,
    requires_first: bool,
}

impl Cover {
    /// A cover that bounds the cycles of `spec` in one piece. It is not optimal until `reoptimize` has run.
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
                (0..usize::from(ways)).map(|way| arc(link.ends[way], link.ends[1 - way], link.gain, most)),
            );
        }
        arcs.extend(
            (0..count).map(|own| arc(own, own, 0, if requires_first && own == 0 { 0 } else { ways })),
        );
        let flow = Flow::new(count as usize, ways, arcs, meter)?;
        Ok(Self { flow, ways, link_count: junctions.links.len() as u32, requires_first })
    }

    /// About how many bytes a cover of `junctions` takes.
    pub(crate) fn bytes_for(junctions: &Junctions) -> usize {
        let ways = if junctions.is_directed { 1 } else { 2 };
        (40 * ways * junctions.links.len()).saturating_add(128 * junctions.vertices.len())
    }

    /// The steps for one pass over it.
    pub(crate) fn size(&self) -> usize {
        self.flow.arcs.len()
    }

    /// An upper bound on the gain of the cycles that obey the rules. Once the cover is optimal, this is its own.
    pub(crate) fn bound(&mut self) -> i64 {
        self.flow.bound().div_euclid(self.ways.into())
    }

    /// Makes the cover optimal under the rules, or returns false if none has `min_gain`. It can resume after a halt.
    pub(crate) fn reoptimize(&mut self, min_gain: i64, meter: &mut Meter) -> Step<bool> {
        self.flow.balance(i64::from(self.ways) * min_gain, meter)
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

    /// Sets the state to which `roll_back` returns. The cover must be optimal.
    pub(crate) fn mark(&mut self) {
        self.flow.mark();
    }

    pub(crate) fn roll_back(&mut self) {
        self.flow.roll_back();
    }

    /// A half-used junction of an optimal cover, or failing that its best half-used link.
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

    /// Rounds an optimal cover to disjoint paths and cycles: its whole links, and every other half-used one.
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
        // As many half-used links enter a junction as leave it, so they form closed trails.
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

    /// The cycles of an optimal cover in which nothing is half used.
    pub(crate) fn cycles(&self, meter: &mut Meter) -> Step<CoverCycles> {
        let (arcs, leaving) = (&self.flow.arcs, &self.flow.leaving);
        let link_arcs = self.link_count * u32::from(self.ways);
        meter.tick(2 * leaving.len() + if self.ways == 1 { 0 } else { arcs.len() })?;
        let starts: Vec<u32> = if self.ways == 1 {
            leaving.iter().copied().filter(|&arc| arc < link_arcs).collect()
        } else {
            (0..link_arcs).filter(|&arc| arcs[arc as usize].flow == 1).collect()
        };
        let (mut cycles, mut is_seen) = (CoverCycles::default(), vec![false; leaving.len()]);
        for mut index in starts {
            let (first, mut total, mut is_eligible) = (cycles.links.len(), 0, !self.requires_first);
            while let Arc { ends: [tail, head], gain, .. } = arcs[index as usize]
                && !std::mem::replace(&mut is_seen[tail as usize], true)
            {
                cycles.links.push(index >> (self.ways - 1));
                (total, is_eligible) = (total + gain, is_eligible || tail == 0);
                // If undirected, two arcs leave the junction, and XOR cancels the one that leads back.
                index = leaving[head as usize - leaving.len()] ^ if self.ways == 1 { 0 } else { index ^ 1 };
            }
            cycles.cycles.extend((cycles.links.len() > first).then_some(CoverCycle {
                gain: total,
                is_eligible,
                span: [first, cycles.links.len()],
            }));
        }
        Ok(cycles)
    }

    fn arcs_of(&self, link: u32) -> &[Arc] {
        &self.flow.arcs[link as usize * usize::from(self.ways)..][..usize::from(self.ways)]
    }
}
