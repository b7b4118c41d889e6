//! The relevant cycles, stored in polynomial space as families, and listed one by one.
//!
//! A *family* is two vertices equally far from a root, joined by an edge or over a middle vertex, with any shortest path from each to
//! the root. The families with the same root and the same edge or middle are a *group*.

use std::ops::Range;

use crate::error::Error;
use crate::graph::Lists;
use crate::query::answers::Counts;
use crate::search::{Control, Halt, Lease, Meter, Step};
use crate::vertex::Vertex;

pub(crate) struct Families {
    /// A node is a vertex on the shortest paths from one root. Its parents are one edge nearer the root, and come after it.
    vertices: Vec<Vertex>,
    parents: Lists,
    /// By rising length.
    groups: Vec<Group>,
    ends: Vec<End>,
    memory: Lease,
}

struct Group {
    length: u32,
    middle: Option<Vertex>,
    ends: Range<u32>,
}

#[derive(Clone, Copy)]
struct End {
    node: u32,
    /// It makes a family with each of its group's ends from this one on.
    first_partner: u32,
}

impl Families {
    pub(crate) fn new(control: &Control) -> Self {
        let (vertices, groups, ends) = Default::default();
        Self { vertices, parents: Lists::with_capacity(0, 0), groups, ends, memory: Lease::empty(control) }
    }

    pub(crate) fn node_count(&self) -> u32 {
        self.vertices.len() as u32
    }

    pub(super) fn group_count(&self) -> usize {
        self.groups.len()
    }

    pub(crate) fn push_node(&mut self, vertex: Vertex, parents: &[u32]) -> Step<()> {
        self.vertices.push(vertex);
        self.parents.push_row(parents.iter().copied());
        self.pay()
    }

    /// `ends` are nodes, which may be yet to come, sorted by their classes. Each two of different classes make a family.
    pub(crate) fn push_group(
        &mut self,
        length: usize,
        middle: Option<Vertex>,
        ends: &[(u32, u32)],
    ) -> Step<()> {
        let start = self.ends.len() as u32;
        for class in ends.chunk_by(|one, next| one.1 == next.1) {
            let first_partner = (self.ends.len() + class.len()) as u32;
            self.ends.extend(class.iter().map(|&(node, _)| End { node, first_partner }));
        }
        self.groups.push(Group { length: length as u32, middle, ends: start..self.ends.len() as u32 });
        self.pay()
    }

    fn pay(&mut self) -> Step<()> {
        let numbers = 2 * self.vertices.len() + self.parents.entry_count() + 2 * self.ends.len();
        if numbers > i32::MAX as usize {
            return Err(Halt::OutOfMemory);
        }
        // The vectors may have twice the room that they use.
        self.memory.grow_to(
            (2 * (numbers * size_of::<u32>() + size_of_val(&self.groups[..]))).next_multiple_of(1 << 10),
        )
    }

    /// Adds them all to `counts`, from the numbers of shortest paths.
    pub(crate) fn count(&self, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
        meter.tick(self.parents.entry_count() + self.ends.len())?;
        let mut ways = vec![0_u128; self.vertices.len()];
        for node in (0..self.node_count()).rev() {
            let of_parents = self.parents.of(node).iter().map(|&parent| ways[parent as usize]);
            ways[node as usize] = of_parents.sum::<u128>().clamp(1, 1 << 64);
        }
        for group in &self.groups {
            let (length, mut of_earlier_classes) = (group.length as usize, 0_u128);
            let ends = &self.ends[group.ends.start as usize..group.ends.end as usize];
            for class in ends.chunk_by(|one, next| one.first_partner == next.first_partner) {
                let own: u128 = class.iter().map(|end| ways[end.node as usize]).sum();
                let cycles = own.saturating_mul(of_earlier_classes).try_into();
                counts.add(length, cycles.map_err(|_| Error::CountOverflow { length })?)?;
                of_earlier_classes += own;
            }
        }
        Ok(())
    }
}

/// Goes through the cycles of one group.
#[derive(Default)]
pub(super) struct FamilyWalker {
    group: usize,
    /// The two ends of the present family, and a path from each. The paths are empty before the first.
    ends: [u32; 2],
    paths: [Path; 2],
}

/// The nodes from an end up to the root, each with the number of the parent that follows it.
#[derive(Default)]
struct Path(Vec<(u32, usize)>);

impl Path {
    fn start(&mut self, families: &Families, end: u32) {
        self.0.clear();
        self.climb(families, families.ends[end as usize].node);
    }

    fn climb(&mut self, families: &Families, from: u32) {
        let nodes = std::iter::successors(Some(from), |&node| families.parents.of(node).first().copied());
        self.0.extend(nodes.map(|node| (node, 0)));
    }

    /// Moves on to the next path from the same end, if there is one.
    fn advance(&mut self, families: &Families) -> bool {
        while let Some((node, taken)) = self.0.pop() {
            if let Some(&parent) = families.parents.of(node).get(taken + 1) {
                self.0.push((node, taken + 1));
                self.climb(families, parent);
                return true;
            }
        }
        false
    }
}

impl FamilyWalker {
    pub(super) fn start(&mut self, families: &Families, group: usize) {
        let first = families.groups[group].ends.start;
        (self.group, self.ends) = (group, [first, families.ends[first as usize].first_partner - 1]);
        self.paths.iter_mut().for_each(|path| path.0.clear());
    }

    /// It must not be called again once it has given false.
    pub(super) fn advance(
        &mut self,
        families: &Families,
        least_length: usize,
        cycle: &mut Vec<Vertex>,
    ) -> bool {
        let (group, Self { ends: [one, other], paths: [left, right], .. }) =
            (&families.groups[self.group], self);
        if (group.length as usize) < least_length {
            return false;
        }
        if !right.advance(families) {
            if !left.advance(families) {
                *other += 1;
                if *other == group.ends.end {
                    *one += 1;
                    *other = families.ends[*one as usize].first_partner;
                }
                if *other == group.ends.end {
                    return false;
                }
                left.start(families, *one);
            }
            right.start(families, *other);
        }
        let vertex = |&(node, _): &(u32, usize)| families.vertices[node as usize];
        cycle.clear();
        cycle.extend(left.0.iter().rev().map(vertex).chain(group.middle));
        cycle.extend(right.0[..right.0.len() - 1].iter().map(vertex));
        true
    }
}
