//! The best way through one piece, where each way in and each way out brings a path of its own.

use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Gives a longest path between the ends of the spec, if there is one with an edge.
pub(crate) type LongestWithin = fn(&Adjacency, PathSpec, &mut Meter) -> Step<Found>;

/// A vertex of the piece, and the edges that a path gains by ending there.
pub(super) type Gate = (Vertex, usize);

/// A path from a gate of `starts` to another of `ends` that is longest with their gains. In an undirected piece, the
/// two must be the same list or share no vertex.
pub(super) fn best_stretch(
    piece: &Adjacency,
    [starts, ends]: [&[Gate]; 2],
    longest_within: LongestWithin,
    meter: &mut Meter,
) -> Step<Found> {
    if starts.is_empty() || ends.is_empty() {
        return Ok(None);
    }
    if piece.vertex_count() == 2 {
        let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
        let best = pairs.filter(|(start, end)| start.0 != end.0).max_by_key(|(start, end)| start.1 + end.1);
        return Ok(best.map(|(start, end)| vec![start.0, end.0]));
    }
    // Each gain becomes a tail of that length, whose tip is the end.
    let (mut edges, mut vertex_count) = (Vec::from_iter(piece.edges()), piece.vertex_count() as Vertex);
    let mut tips_of = |gates: &[Gate], leads_in: bool| {
        let mut tips = Vec::new();
        for (mut tip, gain) in reduced(gates, piece.vertex_count()) {
            meter.tick(4 * gain + 1)?;
            let tail = vertex_count..vertex_count + gain as Vertex;
            vertex_count = tail.end;
            for next in tail {
                edges.push(if leads_in { (next, tip) } else { (tip, next) });
                tip = next;
            }
            tips.push(tip);
        }
        tips.sort_unstable();
        Step::Ok(tips)
    };
    let start_tips = tips_of(starts, true)?;
    let end_tips =
        if starts == ends && !piece.is_directed() { start_tips.clone() } else { tips_of(ends, false)? };
    meter.tick(4 * edges.len())?;
    let graph = Adjacency::from_edges(vertex_count as usize, piece.is_directed(), &edges);
    let [starts, ends] =
        [&start_tips, &end_tips].map(|tips| (tips.len() < graph.vertex_count()).then_some(&tips[..]));
    let spec = PathSpec { lengths: Lengths::between(1, graph.vertex_count() - 1), starts, ends };
    let path = longest_within(&graph, spec, meter)?;
    Ok(path.map(|path| path.into_iter().filter(|&vertex| (vertex as usize) < piece.vertex_count()).collect()))
}

/// Small gains that lead to the same choice. A piece of `size` cannot make up for a difference of that many edges.
fn reduced(gates: &[Gate], size: usize) -> Vec<Gate> {
    let mut gains: Vec<_> = gates.iter().map(|gate| gate.1).collect();
    gains.sort_unstable();
    // The other end may take the best gate.
    let second = gains[gains.len().saturating_sub(2)];
    let least = gains[gains.partition_point(|&gain| gain + size < second)];
    let kept = gates.iter().filter(|gate| gate.1 >= least);
    kept.map(|&(vertex, gain)| (vertex, gain.min(second + size) - least)).collect()
}
