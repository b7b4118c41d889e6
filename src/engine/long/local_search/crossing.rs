//! Partition crossover: improves one cycle with the parts in which another is better.
//!
//! The edges that only one of the two has form connected components, the *differences*. Adopting any of those leaves
//! each vertex with two edges or none, so the only question is whether the result is still one cycle. That takes time
//! for the differences alone, since the shared paths between them can be skipped.

use super::area::Area;
use crate::graph::sort_by_u64;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

const ABSENT: u32 = u32::MAX;

/// The most sets of differences that are tried. A set that breaks the cycle is halved, and each half is tried.
const MAX_TRIES: usize = 48;

/// Improves `cycle` by parts of `other`, but not beyond the wanted lengths.
pub(super) fn cross(area: &Area, cycle: &mut Vec<Vertex>, other: &[Vertex], meter: &mut Meter) -> Step<()> {
    if area.is_enough(cycle.len()) {
        return Ok(());
    }
    meter.tick(area.piece.len() + 2 * (cycle.len() + other.len()))?;
    let mut pair = Pair {
        area,
        own: Indexed::of(area, cycle),
        other: Indexed::of(area, other),
        is_taken: vec![false; area.piece.len()],
    };
    let (mut room, mut fitting) = (area.wanted.max.saturating_sub(cycle.len()), Vec::new());
    for difference in pair.gainful_differences(meter)? {
        let growth = difference.growth.max(0) as usize;
        if growth <= room && pair.makes_one_cycle(&[&difference], None, meter)? {
            room -= growth;
            fitting.push(difference);
        }
    }
    sort_by_u64(&mut fitting, |difference| u64::MAX - difference.gain as u64);
    let (mut taken, mut untried) = (Vec::new(), vec![&fitting[..]]);
    for _ in 0..MAX_TRIES {
        let Some(set) = untried.pop().filter(|set| !set.is_empty()) else { break };
        taken.extend(set);
        if !pair.makes_one_cycle(&taken, None, meter)? {
            taken.truncate(taken.len() - set.len());
            let (better, worse) = set.split_at(set.len() / 2);
            untried.extend([worse, better].into_iter().filter(|_| set.len() > 1));
        }
    }
    let mut crossed = Vec::new();
    if !taken.is_empty() && pair.makes_one_cycle(&taken, Some(&mut crossed), meter)? {
        *cycle = crossed;
    }
    Ok(())
}

struct Difference {
    /// Its vertices, of which the first is on the other cycle.
    vertices: Vec<Vertex>,
    /// By how many edges it makes the cycle longer.
    growth: isize,
    gain: i64,
}

/// A cycle with the position of each vertex.
struct Indexed<'a> {
    area: &'a Area<'a>,
    cycle: &'a [Vertex],
    positions: Vec<u32>,
}

impl<'a> Indexed<'a> {
    fn of(area: &'a Area, cycle: &'a [Vertex]) -> Self {
        let mut positions = vec![ABSENT; area.piece.len()];
        (0..).zip(cycle).for_each(|(position, &vertex)| positions[area.local(vertex)] = position);
        Self { area, cycle, positions }
    }

    fn position(&self, vertex: Vertex) -> Option<usize> {
        Some(self.positions[self.area.local(vertex)]).filter(|&at| at != ABSENT).map(|at| at as usize)
    }

    /// The vertices before and after.
    fn around(&self, vertex: Vertex) -> Option<[Vertex; 2]> {
        let (at, last) = (self.position(vertex)?, self.cycle.len() - 1);
        Some(
            [at.checked_sub(1).unwrap_or(last), if at == last { 0 } else { at + 1 }].map(|at| self.cycle[at]),
        )
    }
}

struct Pair<'a> {
    area: &'a Area<'a>,
    own: Indexed<'a>,
    other: Indexed<'a>,
    /// All false between calls.
    is_taken: Vec<bool>,
}

impl Pair<'_> {
    /// The neighbours that `vertex` has on only one of the cycles.
    fn differing(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> + use<> {
        let (sides, is_directed) =
            ([self.own.around(vertex), self.other.around(vertex)], self.area.adjacency.is_directed());
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter_map(move |(cycle, side): (usize, usize)| {
            let next = sides[cycle]?[side];
            let shares =
                |others: [Vertex; 2]| others[side] == next || !is_directed && others[1 - side] == next;
            (!sides[1 - cycle].is_some_and(shares)).then_some(next)
        })
    }

    fn gainful_differences(&self, meter: &mut Meter) -> Step<Vec<Difference>> {
        let (mut is_seen, mut differences) = (vec![false; self.area.piece.len()], Vec::new());
        let may_gain = |&&vertex: &&Vertex| match self.area.gains {
            Some(_) => self.differing(vertex).next().is_some(),
            None => self.own.position(vertex).is_none(),
        };
        for &start in self.other.cycle.iter().filter(may_gain) {
            if std::mem::replace(&mut is_seen[self.area.local(start)], true) {
                continue;
            }
            let (mut vertices, mut done) = (vec![start], 0);
            while let Some(&vertex) = vertices.get(done) {
                meter.tick(8)?;
                let is_new = |&next: &Vertex| !std::mem::replace(&mut is_seen[self.area.local(next)], true);
                vertices.extend(self.differing(vertex).filter(is_new));
                done += 1;
            }
            let [lost, won] = [&self.own, &self.other]
                .map(|cycle| vertices.iter().filter(|&&vertex| cycle.position(vertex).is_some()).count());
            let growth = won as isize - lost as isize;
            let gain = self.area.gains.map_or(growth as i64, |gains| {
                // Each edge counts at both its ends, and those that the cycles share cancel.
                let twice = |cycle: &Indexed| -> i64 {
                    let around = vertices.iter().filter_map(|&vertex| Some((vertex, cycle.around(vertex)?)));
                    around
                        .map(|(vertex, [before, after])| {
                            gains.of_arc(before, vertex) + gains.of_arc(vertex, after)
                        })
                        .sum()
                };
                (twice(&self.other) - twice(&self.own)) / 2
            });
            differences.extend((gain > 0).then_some(Difference { vertices, growth, gain }));
        }
        Ok(differences)
    }

    /// Whether adopting the differences `taken`, at least one, leaves a single cycle. `spelled` gets its vertices.
    fn makes_one_cycle(
        &mut self,
        taken: &[&Difference],
        mut spelled: Option<&mut Vec<Vertex>>,
        meter: &mut Meter,
    ) -> Step<bool> {
        let vertices = || taken.iter().flat_map(|difference| difference.vertices.iter().copied());
        meter.tick(8 * vertices().count())?;
        vertices().for_each(|vertex| self.is_taken[self.area.local(vertex)] = true);
        let mut stops: Vec<_> = vertices().filter_map(|vertex| self.own.position(vertex)).collect();
        stops.sort_unstable();
        let (own, start, is_directed) =
            (self.own.cycle, taken[0].vertices[0], self.area.adjacency.is_directed());
        let (mut previous, mut vertex, mut length) = (ABSENT, start, 0);
        while let Some([before, after]) = self.other.around(vertex).filter(|_| length == 0 || vertex != start)
        {
            let next = if is_directed || after != previous { after } else { before };
            match self.own.position(vertex).filter(|_| !self.is_taken[self.area.local(next)]) {
                None => {
                    spelled.iter_mut().for_each(|spelled| spelled.push(vertex));
                    (previous, vertex, length) = (vertex, next, length + 1);
                }
                Some(at) => {
                    let stop = stops.partition_point(|&stop| stop < at);
                    let (stride, edges) = if own[(at + 1) % own.len()] == next {
                        (1, stops[(stop + 1) % stops.len()] + own.len() - at)
                    } else {
                        (own.len() - 1, at + own.len() - stops[(stop + stops.len() - 1) % stops.len()])
                    };
                    let (edges, along) =
                        ((edges - 1) % own.len() + 1, |steps| own[(at + steps * stride) % own.len()]);
                    spelled.iter_mut().for_each(|spelled| spelled.extend((0..edges).map(along)));
                    (previous, vertex, length) = (along(edges - 1), along(edges), length + edges);
                }
            }
        }
        vertices().for_each(|vertex| self.is_taken[self.area.local(vertex)] = false);
        Ok(length as isize
            == own.len() as isize + taken.iter().map(|difference| difference.growth).sum::<isize>())
    }
}
