//! The bound of `chain`, with each piece counted only for as much as a cover allows a path in it.

use super::chain::chain_of;
use super::cover::Cover;
use crate::graph::{Adjacency, Lists};
use crate::query::{CycleSpec, Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::structure::apex::Apex;
use crate::structure::core::Core;
use crate::structure::junctions::Junctions;
use crate::structure::subgraph::Extractor;
use crate::vertex::Vertex;

/// A smaller piece nearly always has a path through all its vertices.
const MIN_SIZE: usize = 6;

/// No path between the allowed ends of `spec` has more vertices.
pub(crate) fn by_covered_chain(adjacency: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<usize> {
    let mut extractor = Extractor::new(adjacency);
    let chain = chain_of(adjacency, spec, meter, |members, meter| {
        if members.len() < MIN_SIZE {
            return Ok(members.len());
        }
        let piece = &extractor.side_by_side(&[members], meter)?.adjacency;
        let lengths = Lengths::between(1, members.len());
        if !piece.is_directed() {
            // The whole links of a path are a 2-matching, and each end may lie within a further link.
            let (length, longest_link) = best_cover(piece, CycleSpec::anywhere(lengths), meter)?;
            return Ok(members.len().min(length + 2 * (longest_link - 1) + 1));
        }
        let gates = |may_stop: &dyn Fn(Vertex) -> bool, all: &Lists, inside: &Lists| {
            let is_gate = |&own: &Vertex| {
                may_stop(members[own as usize]) || all.of(members[own as usize]).len() > inside.of(own).len()
            };
            Vec::from_iter(piece.vertices().filter(is_gate))
        };
        let starts = gates(&|vertex| spec.may_start_at(vertex), adjacency.backward(), piece.backward());
        let ends = gates(&|vertex| spec.may_end_at(vertex), adjacency.forward(), piece.forward());
        if starts.is_empty() || ends.is_empty() {
            return Ok(1);
        }
        let apex = Apex::of(piece, PathSpec { lengths, starts: Some(&starts), ends: Some(&ends) }, meter)?;
        Ok(best_cover(&apex.adjacency, apex.spec, meter)?.0.max(2) - 1)
    })?;
    Ok(chain.max_vertices)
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
