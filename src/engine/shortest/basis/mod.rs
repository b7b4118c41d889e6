//! A minimum cycle basis of an undirected graph, from Horton's candidates, and the cycles that are in any such basis.
//!
//! A candidate is an edge with the paths from its ends up a tree of shortest paths. Any cycle is a sum of candidates from
//! any of its vertices that are no longer than itself, so taking by rising length each that is independent gives a
//! minimum basis.
//!
//! Roots wait in a priority queue, keyed by the least length at which they may have an independent candidate. A turn
//! takes the candidates of that length, and searches a few times as far for the next such length. A root is dropped
//! once all its chords have the label zero (see `Span`). So a mesh is done after its faces, and a long cycle round a
//! hole is sought only from the roots on one cut across it.

mod by_weight;
mod chords;
mod relevant;
mod span;
mod tree;
mod vectors;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) use by_weight::lightest;
use chords::Chords;
use relevant::Collector;
use span::Span;
use tree::{LOOK_AHEAD, Tree};

use crate::engine::rings::Families;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::search::{Meter, Step};
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// Appends the basis without its loops, by rising length. After a halt, what it has appended is part of one.
pub(crate) fn minimum(graph: &Adjacency, basis: &mut Vec<Vec<Vertex>>, meter: &mut Meter) -> Step<()> {
    by_length(&Pieces::of(graph, 0, None, meter)?, usize::MAX, Some(basis), None, meter)
}

/// The relevant cycles of these lengths, without the loops.
pub(crate) fn relevant(graph: &Adjacency, lengths: Lengths, meter: &mut Meter) -> Step<Families> {
    let blocks = Pieces::of(graph, 0, None, meter)?;
    let mut collector = Collector::new(&blocks, lengths, meter.control());
    by_length(&blocks, lengths.max, None, Some(&mut collector), meter)?;
    Ok(collector.families)
}

fn by_length(
    blocks: &Pieces,
    max_length: usize,
    mut basis: Option<&mut Vec<Vec<Vertex>>>,
    mut collector: Option<&mut Collector>,
    meter: &mut Meter,
) -> Step<()> {
    let (lists, chords) = (blocks.adjacency().forward(), Chords::of(blocks, meter)?);
    let (mut span, mut tree) = (Span::new(chords.roots.len(), meter)?, Tree::new(lists, &chords));
    let entry = |length: usize, root: Vertex| (Reverse(length), lists.of(root).len(), Reverse(root));
    let least = blocks.adjacency().least_cycle_length();
    let mut waiting = BinaryHeap::from_iter(chords.all_roots().into_iter().map(|root| entry(least, root)));
    let mut roots = Vec::new();
    while span.missing() > 0
        && let Some(&(Reverse(length), ..)) = waiting.peek().filter(|first| first.0.0 <= max_length)
    {
        while waiting.peek().is_some_and(|next| next.0.0 == length)
            && let Some((_, degree, Reverse(root))) = waiting.pop()
        {
            meter.tick(degree + 16)?;
            roots.push(root);
        }
        if let Some(collector) = &mut collector {
            roots.retain(|&root| length == least || tree.is_needed(root, &span));
            collector.add(&roots, length, &mut tree, &mut span, meter)?;
        }
        for root in roots.drain(..) {
            if span.missing() > 0 && (length == least || tree.is_needed(root, &span)) {
                let next = turn(&mut tree, root, length, &mut span, meter, &mut |tree, ends| {
                    basis.iter_mut().for_each(|basis| basis.push(blocks.lift(tree.cycle_over(ends))));
                })?;
                waiting.extend(next.map(|length| entry(length, root)));
                span.shorten_if_due(meter)?;
            }
        }
    }
    Ok(())
}

/// Takes the root's new candidates of `length`. All shorter cycles must be in the span. Returns the least length at
/// which the root may have more.
fn turn(
    tree: &mut Tree,
    root: Vertex,
    length: usize,
    span: &mut Span,
    meter: &mut Meter,
    take: &mut dyn FnMut(&Tree, [Vertex; 2]),
) -> Step<Option<usize>> {
    tree.start(root);
    let (mut next_length, mut scanned, mut arcs, mut allowance) = (usize::MAX, 0, 0, 0);
    while let Some(&vertex) = tree.members.get(scanned) {
        let (level, neighbors) = (tree.nodes[vertex as usize].level, tree.lists.of(vertex));
        let least = 2 * level as usize - 1;
        (scanned, arcs) = (scanned + 1, arcs + neighbors.len() as u64);
        if least <= length {
            allowance = LOOK_AHEAD * arcs;
        } else if least >= next_length || arcs > allowance {
            return Ok(Some(least.min(next_length)));
        }
        meter.tick(2 * neighbors.len())?;
        for (arc, &neighbor) in tree.lists.span(vertex).zip(neighbors) {
            let other_level = tree.nodes[neighbor as usize].level;
            if other_level == 0 {
                tree.attach(vertex, arc, neighbor, span);
                continue;
            }
            let around = (level + other_level - 1) as usize;
            if (other_level, neighbor) < (level, vertex)
                || !(length..next_length).contains(&around)
                || !tree.is_new([vertex, neighbor], arc, around == length, span, meter)?
            {
                continue;
            }
            if around == length {
                meter.tick(length)?;
                take(tree, [vertex, neighbor]);
            } else {
                next_length = around;
            }
        }
    }
    Ok((next_length < usize::MAX).then_some(next_length))
}
