//! The best path through one piece, where each possible end has a bonus: the longest continuation outside the piece.

use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{Lengths, PathSpec};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Gives a longest path between the ends of the spec, if there is one with an edge.
pub(crate) type LongestWithin = fn(&Adjacency, PathSpec, &mut Meter) -> Step<Found>;

/// A vertex where a path may enter or leave the piece, and its *gain*: the edges that can be added beyond it.
pub(super) type Gate = (Vertex, usize);

/// A path from a gate of `starts` to a different one of `ends`, which maximises its length plus the two gains. In an
/// undirected piece, the two lists must be equal or share no vertex.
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
    // Attach a path of `gain` edges to each gate. That leaves a plain longest-path question between their tips.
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

/// Shrinks the gains to at most 2 · `size` without changing the best path, so that the attached paths are short. A path
/// in the piece has fewer than `size` edges, so a gate that is further behind is dropped, and a greater lead is capped.
fn reduced(gates: &[Gate], size: usize) -> Vec<Gate> {
    let mut gains: Vec<_> = gates.iter().map(|gate| gate.1).collect();
    gains.sort_unstable();
    // Compare with the second best gain, since the other end of the path may take the best gate.
    let second = gains[gains.len().saturating_sub(2)];
    let least = gains[gains.partition_point(|&gain| gain + size < second)];
    let kept = gates.iter().filter(|gate| gate.1 >= least);
    kept.map(|&(vertex, gain)| (vertex, gain.min(second + size) - least)).collect()
}
