//! Colour-coding by Boolean matrix products.

use std::ops::Range;

use super::color::{Color, colorful_chance, trials};
use super::colorings::Colorings;
use super::mode::Mode;
use crate::driver::Solver;
use crate::driver::solver::{answers, check_length_limit};
use crate::engine::bit_matrix::BitMatrix;
use crate::query::findings::{Findings, Found};
use crate::query::{Between, Exactly, Through};
use crate::search::{Control, Meter, Method, Problem, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

const MAX_LENGTH: usize = 16;

/// Cycles of a given length by random colourings and Boolean matrix products, which suits dense graphs.
///
/// N. Alon, R. Yuster and U. Zwick, *Color-coding*, Journal of the ACM 42 (1995).
///
/// As in [`ColorCoding`](super::ColorCoding), the vertices get `k` colours at random, and only cycles with all `k`
/// are sought. Here they are sought from all starts at once. For a set of colours, a matrix tells which pairs of
/// vertices are joined by a path with just those colours. Split the set in halves in every way: the matrix is the OR
/// of the products of the matrices of the halves.
///
/// What it finds is [`Proved`](crate::Outcome::Proved). Finding nothing is
/// [`Randomized`](crate::Reason::Randomized), unless no block or strong component is large enough.
///
/// # Cost
/// O(eᵏ·log(1/p)) colourings for a miss probability `p`, spread over the threads. Each takes 2^O(k) products of the
/// kind described for [`MatrixPowers`](crate::algorithm::MatrixPowers). Each thread holds fewer than 2ᵏ matrices of n²/8 bytes,
/// which count towards the memory limit; `n` is the size of a block or strong component. Lengths go up to 16, and a
/// [`Between`] tries them one after another.
///
/// # Departures from the paper
/// The product is the cubic one on packed bits. A matrix is made once for each set of colours, and when first
/// needed. Of the last products only the diagonal is formed. A block of just `k` vertices takes one colouring.
///
/// ```
/// use cyclefind::{DiGraph, algorithm::ColorCodingMatrix, query::Exactly};
///
/// // Five groups of 20 vertices in a ring, with all arcs from each group to the next.
/// let arcs = (0..100).flat_map(|u| (0..20).map(move |i| (u, (u / 20 + 1) % 5 * 20 + i)));
/// let graph = DiGraph::from_edges(arcs)?;
/// let cycle = graph.search(Exactly(5)).using(ColorCodingMatrix).run()?.into_proved()?;
/// assert_eq!(cycle.map(|cycle| cycle.len()), Some(5));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ColorCodingMatrix;

answers!(ColorCodingMatrix for any: Exactly, Between, Through<Exactly>, Through<Between>);

impl Solver for ColorCodingMatrix {
    fn method(&self) -> Method {
        Method::ColorCoding
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let spec = problem.cycles();
        check_length_limit("ColorCodingMatrix", spec.lengths.max, MAX_LENGTH)?;
        let core = Core::of(problem.graph(), spec, meter)?;
        for length in spec.lengths.iter() {
            for piece in core.pieces.iter().filter(|piece| piece.len() >= length) {
                if let Some(cycle) = cycle_in(&core, piece, length, spec.through.is_some(), meter)? {
                    findings.best.found = Some(core.lift(cycle));
                    return Ok(());
                }
            }
        }
        if core.pieces.is_empty() { Ok(()) } else { Mode::Random.exhausted() }
    }
}

fn cycle_in(
    core: &Core,
    piece: &Range<Vertex>,
    length: usize,
    through_first: bool,
    meter: &mut Meter,
) -> Step<Found> {
    let (control, size) = (meter.control(), piece.len());
    // The arcs, and at the least the matrices of the single colours.
    BitMatrix::check_room(1 + length, size, meter)?;
    let arcs = BitMatrix::of_piece(core.adjacency(), piece.clone(), control, meter)?;
    let colorings = if size == length {
        Colorings::distinct(size)
    } else {
        Colorings::random(
            size,
            length,
            trials(colorful_chance(length, length), control.miss_probability()),
            control,
        )
    };
    let starts = if through_first { 1 } else { size };
    let new_joins = || Joins::new(&arcs, length, control);
    let cycle =
        colorings.first(meter, new_joins, |joins, colors, _, meter| joins.cycle(colors, starts, meter))?;
    Ok(cycle.map(|cycle| cycle.into_iter().map(|vertex| piece.start + vertex as Vertex).collect()))
}

/// A bit for each colour.
type ColorSet = usize;

/// Every way to split `set`, of two colours or more, into a first half that is rounded up and a second.
fn halvings(set: ColorSet) -> impl Iterator<Item = (ColorSet, ColorSet)> {
    let subsets = std::iter::successors(Some(set), move |&subset| Some(subset.checked_sub(1)? & set));
    subsets
        .filter(move |first| first.count_ones() == set.count_ones().div_ceil(2))
        .map(move |first| (first, set ^ first))
}

/// For sets of colours, the pairs (`u`, `v`) such that a path from `u` has just those colours and then an arc to `v`.
/// With that last arc included, joining two paths is a single product.
struct Joins<'a> {
    arcs: &'a BitMatrix,
    control: &'a Control,
    /// By set. The matrices are kept from one colouring to the next, to save allocating them.
    matrices: Vec<Option<BitMatrix>>,
    is_current: Vec<bool>,
}

impl<'a> Joins<'a> {
    fn new(arcs: &'a BitMatrix, palette: usize, control: &'a Control) -> Self {
        let matrices = (0..1 << palette).map(|_| None).collect();
        Self { arcs, control, matrices, is_current: vec![false; 1 << palette] }
    }

    /// A cycle with every colour, through one of the vertices `0..starts`.
    fn cycle(&mut self, colors: &[Color], starts: usize, meter: &mut Meter) -> Step<Option<Vec<usize>>> {
        let all_colors = self.matrices.len() - 1;
        meter.tick(all_colors + colors.len())?;
        if colors.iter().fold(0, |seen, color| seen | 1 << color) != all_colors {
            return Ok(None);
        }
        self.is_current.fill(false);
        // A colourful cycle can be started at any colour, so take that of vertex 0.
        for (first, second) in halvings(all_colors).filter(|(first, _)| first >> colors[0] & 1 == 1) {
            self.make(first, colors, meter)?;
            self.make(second, colors, meter)?;
            for start in (0..starts).filter(|&start| colors[start] == colors[0]) {
                if let Some(middle) = self.middle((first, second), start, start, meter)? {
                    let mut cycle = Vec::new();
                    self.trace(first, start, middle, &mut cycle, meter)?;
                    self.trace(second, middle, start, &mut cycle, meter)?;
                    return Ok(Some(cycle));
                }
            }
        }
        Ok(None)
    }

    /// Brings the matrix of `set` up to date, and those of its halves.
    fn make(&mut self, set: ColorSet, colors: &[Color], meter: &mut Meter) -> Step<()> {
        if self.is_current[set] {
            return Ok(());
        }
        let mut matrix = match self.matrices[set].take() {
            Some(mut stale) => stale.clear(meter).map(|()| stale)?,
            None => BitMatrix::zeros(colors.len(), self.control, meter)?,
        };
        if set.is_power_of_two() {
            matrix.copy_rows(self.arcs, |vertex| 1 << colors[vertex] == set, meter)?;
        } else {
            for (first, second) in halvings(set) {
                self.make(first, colors, meter)?;
                self.make(second, colors, meter)?;
                if let (Some(left), Some(right)) = (&self.matrices[first], &self.matrices[second]) {
                    matrix.or_product(left, right, meter)?;
                }
            }
        }
        (self.matrices[set], self.is_current[set]) = (Some(matrix), true);
        Ok(())
    }

    /// Where a path from `from` with the first colours can hand over to one with the second that leads to `to`.
    fn middle(
        &self,
        (first, second): (ColorSet, ColorSet),
        from: usize,
        to: usize,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        match (&self.matrices[first], &self.matrices[second]) {
            (Some(left), Some(right)) => left.witness_of_product(right, from, to, meter),
            _ => Ok(None),
        }
    }

    /// Appends the path that the entry (`from`, `to`) of the matrix of `set` stands for, without `to`.
    fn trace(
        &self,
        set: ColorSet,
        from: usize,
        to: usize,
        path: &mut Vec<usize>,
        meter: &mut Meter,
    ) -> Step<()> {
        if set.is_power_of_two() {
            path.push(from);
            return Ok(());
        }
        for (first, second) in halvings(set) {
            if let Some(middle) = self.middle((first, second), from, to, meter)? {
                self.trace(first, from, middle, path, meter)?;
                return self.trace(second, middle, to, path, meter);
            }
        }
        Ok(())
    }
}
