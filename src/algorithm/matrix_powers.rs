//! Closed walks from powers of the Boolean adjacency matrix.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::bit_matrix::BitMatrix;
use crate::error::Error;
use crate::graph::Adjacency;
use crate::query::ShortestOdd;
use crate::query::findings::{Findings, Found};
use crate::query::request::Request;
use crate::search::{Conditions, Meter, Method, Problem, Step};
use crate::structure::ball::Ball;
use crate::structure::pieces::Pieces;
use crate::vertex::Vertex;

/// The shortest odd cycle of an undirected graph by Boolean matrix products, which suits dense graphs.
///
/// R. Yuster and U. Zwick, *Finding even cycles even faster*, SIAM Journal on Discrete Mathematics 10 (1997),
/// Theorem 5.1.
///
/// The diagonal of Aᵗ shows the closed walks of `t` edges, and the shortest odd closed walk is a cycle. A walk can
/// be made 2 edges longer by going back and forth, so the least odd `t` with such a walk can be found by trying
/// 3, 7, 15, … and then by binary search. One breadth-first search from a vertex on that walk gives the cycle.
///
/// # Cost
/// O(log g) products for an answer of `g` edges, and as many matrices of n²/8 bytes, which count towards the memory
/// limit. Here `n` is the size of the largest block that is not bipartite. A product takes O(n³/64) time, and less
/// if a factor is sparse or the result is full. It is spread over the threads, and uses AVX2 or AVX-512 where the
/// processor has them.
///
/// # Departures from the paper
/// The product is the cubic one on packed bits, not a fast matrix multiplication. Each block of the graph has
/// matrices of its own. A power that is only tested is not formed beyond its diagonal.
///
/// ```
/// use cyclefind::{UnGraph, algorithm::MatrixPowers, query::ShortestOdd};
///
/// // Seven groups of 20 vertices in a ring, each vertex joined to all of the next group.
/// let edges = (0..140).flat_map(|u| (0..20).map(move |i| (u, (u / 20 + 1) % 7 * 20 + i)));
/// let graph = UnGraph::from_edges(edges)?;
/// let cycle = graph.search(ShortestOdd).using(MatrixPowers).run()?.into_proved()?;
/// assert_eq!(cycle.map(|cycle| cycle.len()), Some(7));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MatrixPowers;

answers!(MatrixPowers for Undirected: ShortestOdd);

impl Solver for MatrixPowers {
    fn method(&self) -> Method {
        Method::MatrixPowers
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::NONE)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (pieces, best) = (Pieces::of(problem.graph(), 3, None, meter)?, &mut findings.best.found);
        let adjacency = pieces.adjacency();
        let mut ball = Ball::new(adjacency.vertex_count());
        for piece in &pieces.ranges {
            let to_beat = best.as_ref().map_or(usize::MAX, Vec::len);
            if to_beat == 3 {
                break;
            }
            let is_bipartite =
                odd_closed_walk(adjacency, piece.start, usize::MAX, &mut ball, meter)?.is_none();
            if !is_bipartite && let Some((vertex, length)) = odd_girth(adjacency, piece, to_beat, meter)? {
                let cycle = odd_closed_walk(adjacency, vertex, length, &mut ball, meter)?;
                *best = cycle.map(|cycle| pieces.lift(cycle));
                meter.control().note_best_length(length);
            }
        }
        Ok(())
    }
}

/// A vertex on a shortest odd cycle of a piece that has one, and that cycle's length, if it is below `to_beat`.
fn odd_girth(
    adjacency: &Adjacency,
    piece: &Range<Vertex>,
    to_beat: usize,
    meter: &mut Meter,
) -> Step<Option<(Vertex, usize)>> {
    BitMatrix::check_room(2, piece.len(), meter)?;
    // `power` is A to the odd `exponent`, and its diagonal is empty. `squares[i]` is A to the `2 << i`.
    let (mut power, mut exponent) =
        (BitMatrix::of_piece(adjacency, piece.clone(), meter.control(), meter)?, 1);
    let mut squares = vec![power.times(&power, meter)?];
    let mut on_walk = loop {
        let square = &squares[squares.len() - 1];
        if let Some(vertex) = power.diagonal_of_product(square, meter)?.minimum() {
            break vertex;
        }
        exponent += 1 << squares.len();
        if exponent + 2 >= to_beat {
            return Ok(None);
        }
        power = power.times(square, meter)?;
        squares.push(square.times(square, meter)?);
    };
    squares.pop();
    while let Some(square) = squares.pop() {
        match square.diagonal_of_product(&power, meter)?.minimum() {
            Some(vertex) => on_walk = vertex,
            None => {
                exponent += 2 << squares.len();
                if !squares.is_empty() {
                    power = square.times(&power, meter)?;
                }
            }
        }
    }
    Ok((exponent + 2 < to_beat).then_some((piece.start + on_walk as Vertex, exponent + 2)))
}

/// A shortest odd closed walk through `centre`, if it has at most `max_length` edges. Such a walk goes out, along
/// an edge whose ends are equally far away, and back.
fn odd_closed_walk(
    adjacency: &Adjacency,
    centre: Vertex,
    max_length: usize,
    ball: &mut Ball,
    meter: &mut Meter,
) -> Step<Found> {
    ball.grow(adjacency.forward(), &[centre], max_length / 2, 0, meter)?;
    let mut neighbor_at = |vertex: Vertex, distance: usize| -> Step<Option<Vertex>> {
        meter.tick(adjacency.successors(vertex).len())?;
        Ok(adjacency.successors(vertex).iter().copied().find(|&next| ball.least_distance(next) == distance))
    };
    for &vertex in ball.members() {
        let radius = ball.least_distance(vertex);
        let Some(across) = neighbor_at(vertex, radius)? else { continue };
        let mut walk = vec![centre; 2 * radius + 1];
        (walk[radius], walk[radius + 1]) = (vertex, across);
        for distance in (1..radius).rev() {
            let back = walk.len() - distance;
            walk[distance] = neighbor_at(walk[distance + 1], distance)?.unwrap_or(centre);
            walk[back] = neighbor_at(walk[back - 1], distance)?.unwrap_or(centre);
        }
        return Ok(Some(walk));
    }
    Ok(None)
}

/// The vertices on a closed walk of exactly `length` edges. Holds at most three matrices at a time.
pub(crate) fn on_closed_walks(adjacency: &Adjacency, length: usize, meter: &mut Meter) -> Step<FixedBitSet> {
    let size = adjacency.vertex_count();
    if length < 2 {
        let mut vertices = FixedBitSet::with_capacity(size);
        vertices.set_range(.., length == 0);
        return Ok(vertices);
    }
    let most_held = match length {
        2 => 1,
        3 | 4 => 2,
        _ => 3,
    };
    BitMatrix::check_room(most_held, size, meter)?;
    let arcs = BitMatrix::of_piece(adjacency, adjacency.vertices(), meter.control(), meter)?;
    // A to the leading bits of half the length. `None` stands for A itself.
    let (half_length, mut power) = (length / 2, None);
    for bit in (0..half_length.ilog2()).rev() {
        let root = power.as_ref().unwrap_or(&arcs);
        let square = power.insert(root.times(root, meter)?);
        if half_length >> bit & 1 == 1 {
            *square = arcs.times(square, meter)?;
        }
    }
    let half = power.as_ref().unwrap_or(&arcs);
    let longer_half = (length % 2 == 1).then(|| arcs.times(half, meter)).transpose()?;
    half.diagonal_of_product(longer_half.as_ref().unwrap_or(half), meter)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::search::Control;
    use crate::search::random::Random;

    #[test]
    fn closed_walks_are_those_found_step_by_step() {
        let (control, mut random) = (Control::default(), Random::new(1, 0));
        for (size, edge_count, directed) in [(0, 0, true), (9, 14, true), (70, 110, true), (70, 70, false)] {
            let mut vertex = || random.below(size) as Vertex;
            let edges: Vec<_> =
                (0..edge_count).map(|_| (vertex(), vertex())).filter(|(u, v)| u != v).collect();
            let adjacency = Adjacency::from_edges(size, directed, &edges);
            let mut reached: Vec<_> = adjacency.vertices().map(|start| BTreeSet::from([start])).collect();
            for length in 0..24 {
                let found = on_closed_walks(&adjacency, length, &mut Meter::new(&control)).unwrap();
                let expected = (0..size).filter(|&start| reached[start].contains(&(start as Vertex)));
                assert!(found.ones().eq(expected), "{size} vertices, length {length}");
                for ends in &mut reached {
                    *ends = ends.iter().flat_map(|&end| adjacency.successors(end)).copied().collect();
                }
            }
        }
    }
}
