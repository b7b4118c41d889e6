//! Finds the families of relevant cycles, after Vismara, *Union of all the minimum cycle bases of a graph* (1997).
//!
//! A candidate is relevant if it is outside the span of all shorter cycles. So then is every cycle that takes other shortest paths
//! from its root to the same two vertices, since it differs by shorter cycles. Each root is searched without the roots before
//! it, so that a cycle is in one family.

use std::collections::HashMap;

use super::span::Span;
use super::tree::Tree;
use crate::engine::rings::Families;
use crate::graph::{Lists, sort_by_number};
use crate::query::Lengths;
use crate::search::{Control, Meter, Step};
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// The level of a root that is done.
const REMOVED: u32 = u32::MAX;

pub(super) struct Collector<'c> {
    blocks: &'c Pieces<'c>,
    lengths: Lengths,
    pub(super) families: Families,
    /// The vertices on the paths of the present root's families, and for each vertex one more than its place among those.
    met: Vec<Vertex>,
    places: Vec<u32>,
}

impl<'c> Collector<'c> {
    pub(super) fn new(blocks: &'c Pieces, lengths: Lengths, control: &Control) -> Self {
        let places = vec![0; blocks.adjacency().vertex_count()];
        Self { blocks, lengths, families: Families::new(control), met: Vec::new(), places }
    }

    /// Adds the families of `length`. The span must be that of all shorter cycles, and each relevant cycle must have one of `roots`.
    pub(super) fn add(
        &mut self,
        roots: &[Vertex],
        length: usize,
        tree: &mut Tree,
        span: &mut Span,
        meter: &mut Meter,
    ) -> Step<()> {
        if !self.lengths.contains(length) {
            return Ok(());
        }
        for &root in roots {
            tree.start(root);
            let (last_level, mut at) = (length as u32 / 2 + 1, 0);
            while let Some(&vertex) = tree.members.get(at) {
                at += 1;
                meter.tick(2 * tree.lists.of(vertex).len())?;
                match tree.nodes[vertex as usize].level == last_level {
                    true if length % 2 == 1 => self.add_odd(vertex, length, tree, span, meter)?,
                    true => self.add_even(vertex, length, tree, span, meter)?,
                    false => {
                        for (arc, &next) in tree.lists.span(vertex).zip(tree.lists.of(vertex)) {
                            if tree.nodes[next as usize].level == 0 {
                                tree.attach(vertex, arc, next, span);
                            }
                        }
                    }
                }
            }
            self.add_paths(tree, meter)?;
            tree.members.swap_remove(0);
            tree.nodes[root as usize].level = REMOVED;
        }
        roots.iter().for_each(|&root| tree.nodes[root as usize].level = 0);
        Ok(())
    }

    /// An odd cycle closes at an edge within the last level.
    fn add_odd(
        &mut self,
        vertex: Vertex,
        length: usize,
        tree: &Tree,
        span: &mut Span,
        meter: &mut Meter,
    ) -> Step<()> {
        for (arc, &other) in tree.lists.span(vertex).zip(tree.lists.of(vertex)) {
            if other > vertex
                && tree.nodes[other as usize].level == tree.nodes[vertex as usize].level
                && tree.is_new([vertex, other], arc, false, span, meter)?
            {
                let ends = [(self.node_of(vertex), 0), (self.node_of(other), 1)];
                self.families.push_group(length, None, &ends)?;
            }
        }
        Ok(())
    }

    /// An even cycle closes at a vertex of the last level, over two of its parents whose paths do not differ by shorter cycles.
    fn add_even(
        &mut self,
        middle: Vertex,
        length: usize,
        tree: &Tree,
        span: &mut Span,
        meter: &mut Meter,
    ) -> Step<()> {
        let node = tree.nodes[middle as usize];
        let (mut classes, mut parents, mut chords) = (HashMap::new(), vec![(node.parent, 0)], Vec::new());
        for (arc, &other) in tree.lists.span(middle).zip(tree.lists.of(middle)) {
            if other != node.parent && tree.nodes[other as usize].level == node.level - 1 {
                chords.clear();
                chords.extend(
                    tree.crossings(middle).chain(tree.chords.at(arc, span)).chain(tree.crossings(other)),
                );
                let (residue, new_class) = (span.residue(&chords, meter)?, classes.len() as u32 + 1);
                parents.push((
                    other,
                    if residue.is_empty() { 0 } else { *classes.entry(residue).or_insert(new_class) },
                ));
            }
        }
        if classes.is_empty() {
            return Ok(());
        }
        sort_by_number(&mut parents, |parent| parent.1 as usize);
        parents.iter_mut().for_each(|parent| parent.0 = self.node_of(parent.0));
        self.families.push_group(length, Some(self.blocks.original(middle)), &parents)
    }

    fn node_of(&mut self, vertex: Vertex) -> u32 {
        if self.places[vertex as usize] == 0 {
            self.met.push(vertex);
            self.places[vertex as usize] = self.met.len() as u32;
        }
        self.families.node_count() + self.places[vertex as usize] - 1
    }

    /// Stores all shortest paths from the root to the vertices that its groups name.
    fn add_paths(&mut self, tree: &Tree, meter: &mut Meter) -> Step<()> {
        let (mut parents, mut at) = (Lists::with_capacity(0, 0), 0);
        while let Some(&vertex) = self.met.get(at) {
            at += 1;
            let (level, neighbors) = (tree.nodes[vertex as usize].level, tree.lists.of(vertex));
            let candidates = if level <= 2 { &tree.members[..level as usize - 1] } else { neighbors };
            meter.tick(candidates.len() + 4)?;
            parents.push_row(
                candidates
                    .iter()
                    .filter(|&&other| tree.nodes[other as usize].level == level - 1)
                    .map(|&other| self.node_of(other)),
            );
        }
        for (vertex, parents) in self.met.drain(..).zip(parents.rows()) {
            self.places[vertex as usize] = 0;
            self.families.push_node(self.blocks.original(vertex), parents)?;
        }
        Ok(())
    }
}
