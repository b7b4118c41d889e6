//! The bound of `chain`, with each piece counted only for as much as a cover allows a path in it.

use super::chain::chain_of;
use super::cover::Cover;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::structure::apex::Apex;
use crate::structure::core::Core;
use crate::structure::junctions::Junctions;
use crate::structure::subgraph::Extractor;

/// A smaller piece nearly always has a path through all its vertices.
const MIN_SIZE: usize = 6;

/// No path between the allowed ends of `spec` has more vertices.
pub(crate) fn by_covered_chain(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<usize> {
    let mut extractor = Extractor::new(adjacency);
    let chain = chain_of(adjacency, spec, meter, |piece, meter| {
        if piece.len() < MIN_SIZE {
            return Ok(piece.len());
        }
        Ok(most_on_a_path(&extractor.side_by_side(&[piece], meter)?.adjacency, meter)?.min(piece.len()))
    })?;
    Ok(chain.max_vertices)
}

fn most_on_a_path(piece: &Adjacency, meter: &mut Meter) -> Step<usize> {
    let lengths = Lengths::between(1, piece.vertex_count());
    if piece.is_directed() {
        let apex = Apex::of(piece, PathSpec { lengths, starts: None, ends: None }, meter)?;
        return Ok(best_cover(&apex.adjacency, apex.spec, meter)?.0 - 1);
    }
    // The whole links of a path are a 2-matching, and each end may lie within a further link.
    let (length, longest_link) = best_cover(piece, CycleSpec::anywhere(lengths), meter)?;
    Ok(length + 2 * (longest_link - 1) + 1)
}

/// For a graph that is one piece: the length of its best cover, and of its longest link.
fn best_cover(piece: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<(usize, usize)> {
    let core = Core::of(piece, spec, meter)?;
    let junctions = Junctions::of(&core, core.adjacency().vertices(), meter)?;
    let _lease = meter.lease(Cover::bytes_for(&junctions))?;
    let mut cover = Cover::new(&junctions, spec, meter)?;
    cover.reoptimize(0, meter)?;
    Ok((
        cover.bound().max(0) as usize,
        junctions.links.iter().map(|link| link.length as usize).fold(1, usize::max),
    ))
}
