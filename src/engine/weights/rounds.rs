//! Bellman and Ford's rounds, as the textbook has them, with a look for a cycle among the parents.
//!
//! They do more work than `labeling`. But they read the arcs in order and have no branch that depends on a label, so each
//! step is several times cheaper, and most networks need only a few of them.

use std::hint::select_unpredictable;

use super::fixed::Fixed;
use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

const NONE: Vertex = Vertex::MAX;

/// The rounds stop once they have come to so many passes over the network, or there have been so many.
const PASSES: usize = 16;
const ROUNDS: usize = 64;

/// The vertices whose labels have fallen are picked out so many at a time.
const BLOCK: usize = 256;

pub(crate) enum Ending<F> {
    NegativeCycle(Vec<Vertex>),
    NoNegativeCycle,
    /// The labels so far.
    Unsettled(Vec<F>),
}

/// Every label starts at 0.
pub(crate) fn relax<F: Fixed>(lists: &Lists, weights: &[F::Weight], meter: &mut Meter) -> Step<Ending<F>> {
    let count = lists.row_count();
    // The last parent takes the writes of the arcs that lower nothing.
    let (mut labels, mut parents) = (vec![F::ZERO; count], vec![NONE; count + 1]);
    let (mut when_scanned, mut marks) = (vec![F::MAX; count], Vec::new());
    let (mut due, mut steps, mut next_look) = (vec![0; BLOCK], 0, 0);
    for _ in 0..ROUNDS {
        let steps_before = steps;
        for start in (0..count).step_by(BLOCK) {
            let mut due_count = 0;
            for vertex in start..count.min(start + BLOCK) {
                due[due_count] = vertex as Vertex;
                due_count += usize::from(labels[vertex] != when_scanned[vertex]);
            }
            let mut cost = 0;
            for &from in &due[..due_count] {
                let (base, span) = (labels[from as usize], lists.span(from));
                when_scanned[from as usize] = base;
                cost += span.len() + 1;
                for (&to, &weight) in lists.of(from).iter().zip(&weights[span]) {
                    let (known, offered) = (labels[to as usize], base + F::of(weight));
                    labels[to as usize] = select_unpredictable(offered < known, offered, known);
                    parents[select_unpredictable(offered < known, to as usize, count)] = from;
                }
            }
            steps += cost;
            meter.tick(cost + BLOCK / 8)?;
        }
        if steps == steps_before {
            return Ok(Ending::NoNegativeCycle);
        }
        // A look costs about a round, so the gaps between them grow.
        if steps >= next_look {
            next_look = steps + steps / 2;
            if let Some(cycle) = cycle_among(&parents[..count], &mut marks, meter)? {
                return Ok(Ending::NegativeCycle(cycle));
            }
        }
        if steps > PASSES * (count + weights.len()) {
            break;
        }
    }
    Ok(Ending::Unsettled(labels))
}

/// Every cycle of parents is negative.
fn cycle_among(parents: &[Vertex], marks: &mut Vec<Vertex>, meter: &mut Meter) -> Step<Option<Vec<Vertex>>> {
    marks.clear();
    marks.resize(parents.len(), NONE);
    for start in 0..parents.len() as Vertex {
        let mut vertex = start;
        while let Some(mark) = marks.get_mut(vertex as usize).filter(|mark| **mark == NONE) {
            meter.tick(2)?;
            (*mark, vertex) = (start, parents[vertex as usize]);
        }
        if marks.get(vertex as usize) == Some(&start) {
            let back = |&other: &Vertex| Some(parents[other as usize]).filter(|&parent| parent != vertex);
            let mut cycle = Vec::from_iter(std::iter::successors(Some(vertex), back));
            cycle.reverse();
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}
