//! Pairs up the deepest paths of two trees, or of one with itself, into cycles.

use std::ops::Range;

use super::tree::{Node, PathTree};
use crate::query::findings::Found;
use crate::search::{Halt, Meter, Step};
use crate::vertex::Vertex;

/// How the halves meet.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Seam {
    /// Two paths of one undirected tree with the same end.
    SameEnd,
    /// Two paths of one undirected tree whose ends are adjacent.
    Edge,
    /// A path of one tree, one more arc, and a path of the opposite tree.
    Arc,
}

#[derive(Clone, Copy)]
pub(super) struct Join<'t, 'a> {
    pub(super) source: &'t PathTree<'a>,
    pub(super) target: &'t PathTree<'a>,
    pub(super) seam: Seam,
}

/// The vertices of one source path, for telling whether a target path crosses it.
pub(super) struct Marks {
    stamps: Vec<u32>,
    stamp: u32,
}

impl Marks {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self { stamps: vec![0; vertex_count], stamp: 0 }
    }

    fn set_to(&mut self, vertices: impl Iterator<Item = Vertex>) {
        if self.stamp == u32::MAX {
            *self = Self::new(self.stamps.len());
        }
        self.stamp += 1;
        vertices.for_each(|vertex| self.stamps[vertex as usize] = self.stamp);
    }

    #[inline]
    fn has(&self, vertex: Vertex) -> bool {
        self.stamps[vertex as usize] == self.stamp
    }
}

impl Join<'_, '_> {
    /// One cycle, from the root along the source path and back along the target path.
    pub(super) fn find(self, marks: &mut Marks, meter: &mut Meter) -> Step<Found> {
        self.for_meetings(self.source.top(), marks, meter, |path, first, marks, meter| {
            for other in self.target.same_end(first) {
                meter.tick(self.target.depth)?;
                if self.is_clear(other, marks) {
                    let mut cycle: Vec<_> =
                        self.source.vertices_of(path).chain([self.source.root()]).collect();
                    cycle.reverse();
                    cycle.extend(self.target.vertices_of(other));
                    return Ok(Some(cycle));
                }
            }
            Ok(None)
        })
    }

    /// Counts the cycles from these source paths. Gives up with `Declined` where nearly all pairs intersect, since
    /// backtracking is then cheaper. With `declines_many_pairs`, it also gives up where pairs far outnumber the paths.
    pub(super) fn count(
        self,
        paths: Range<u32>,
        declines_many_pairs: bool,
        marks: &mut Marks,
        meter: &mut Meter,
    ) -> Step<u64> {
        if self.target.depth <= 2 && self.source.depth <= 8 {
            return self.count_against_short(paths, marks, meter);
        }
        let (mut pairs, mut cycles) = (0, 0);
        let (per_cycle, allowance) = if declines_many_pairs {
            (0, 4 * paths.len() as u64 + 256)
        } else {
            (8, 16 * u64::from(self.source.top().end))
        };
        self.for_meetings(paths, marks, meter, |_, first, marks, meter| {
            for other in self.target.same_end(first) {
                meter.tick(self.target.depth)?;
                pairs += 1;
                cycles += u64::from(self.is_clear(other, marks));
            }
            if pairs > per_cycle * cycles + allowance { Err(Halt::Declined) } else { Ok(None::<()>) }
        })?;
        Ok(cycles)
    }

    /// Tells `credit` how many cycles take each step, out along the source paths and back along the target paths.
    pub(super) fn credit(
        self,
        marks: &mut Marks,
        meter: &mut Meter,
        credit: &mut dyn FnMut(Vertex, Vertex, u64) -> Step<()>,
    ) -> Step<()> {
        let trees = [self.source, self.target];
        let mut cycles = trees.map(|tree| vec![0_u64; tree.top().end as usize]);
        self.for_meetings(self.source.top(), marks, meter, |path, first, marks, meter| {
            let mut partners = 0;
            for other in self.target.same_end(first) {
                meter.tick(self.target.depth)?;
                let is_clear = u64::from(self.is_clear(other, marks));
                cycles[1][other as usize] += is_clear;
                partners += is_clear;
            }
            if partners > 0 {
                cycles[0][path as usize] += partners;
                credit(
                    self.source.nodes[path as usize].end,
                    self.target.nodes[first as usize].end,
                    partners,
                )?;
            }
            Ok(None::<()>)
        })?;
        for (side, (tree, cycles)) in trees.into_iter().zip(&mut cycles).enumerate() {
            meter.tick(cycles.len())?;
            for node in (1..cycles.len()).rev() {
                let (parent, count) = (tree.parent(node as u32) as usize, cycles[node]);
                if count > 0 {
                    cycles[parent] += count;
                    let ends = [tree.nodes[parent].end, tree.nodes[node].end];
                    credit(ends[side], ends[1 - side], count)?;
                }
            }
        }
        Ok(())
    }

    /// Counts without enumerating pairs, for target paths of at most two edges. Those with the same end differ in their
    /// middle vertex, so each vertex of the source path rules out at most one.
    fn count_against_short(self, paths: Range<u32>, marks: &mut Marks, meter: &mut Meter) -> Step<u64> {
        let (source, target) = (self.source, self.target);
        meter.tick(paths.len())?;
        if self.seam == Seam::SameEnd {
            return Ok(paths.map(|path| u64::from(source.nodes[path as usize].rank)).sum());
        }
        let first_level = target.lists.of_at_least(target.root(), target.root());
        meter.tick(first_level.len())?;
        marks.set_to(first_level.iter().copied().filter(|_| target.depth == 2));
        let (mut cycles, mut own, mut middles) = (0, Vec::new(), Vec::new());
        for path in paths {
            own.clear();
            own.extend(source.vertices_of(path));
            middles.clear();
            middles.extend(
                own.iter().filter(|&&vertex| marks.has(vertex)).map(|&vertex| target.lists.of(vertex)),
            );
            let ends = self.ends_after(path);
            meter.tick((ends.len() + 1) * (source.depth + 1))?;
            for end in ends {
                if let Some(last) = target.top_node_at(*end).filter(|_| !own.contains(end)) {
                    let ruled_out = middles.iter().filter(|ends| ends.binary_search(end).is_ok()).count();
                    cycles += u64::from(target.nodes[last as usize].rank) + 1 - ruled_out as u64;
                }
            }
        }
        Ok(cycles)
    }

    #[inline]
    fn is_clear(&self, other: u32, marks: &Marks) -> bool {
        !self.target.vertices_of(other).any(|vertex| marks.has(vertex))
    }

    /// Where one more arc can lead. An edge is taken from its lesser end only, so that a cycle comes once.
    #[inline]
    fn ends_after(&self, path: u32) -> &[Vertex] {
        let end = self.source.nodes[path as usize].end;
        self.source.lists.of_at_least(end, if self.seam == Seam::Edge { end } else { self.source.root() })
    }

    /// Calls `visit` with each source path, marked and without the meeting vertex, and the first of the target
    /// paths that it meets there.
    #[inline]
    fn for_meetings<T>(
        self,
        paths: Range<u32>,
        marks: &mut Marks,
        meter: &mut Meter,
        mut visit: impl FnMut(u32, u32, &Marks, &mut Meter) -> Step<Option<T>>,
    ) -> Step<Option<T>> {
        let (source, mut marked) = (self.source, None);
        let mut meet = |path: u32, first: u32, meter: &mut Meter| {
            if marked.replace(path) != Some(path) {
                meter.tick(source.depth)?;
                marks.set_to(source.vertices_of(path));
            }
            visit(path, first, marks, meter)
        };
        if self.seam == Seam::SameEnd {
            let (top_start, paths) =
                (source.top().start, if source.repeated_ends > 0 { paths } else { 0..0 });
            for (node, &Node { earlier, .. }) in paths.clone().zip(&source.nodes[paths.start as usize..]) {
                if earlier >= top_start
                    && let Some(result) = meet(source.parent(node), earlier, meter)?
                {
                    return Ok(Some(result));
                }
            }
            return Ok(None);
        }
        for path in paths {
            let ends = self.ends_after(path);
            meter.tick(ends.len() + 1)?;
            for &end in ends {
                if let Some(first) = self.target.top_node_at(end)
                    && let Some(result) = meet(path, first, meter)?
                {
                    return Ok(Some(result));
                }
            }
        }
        Ok(None)
    }
}
