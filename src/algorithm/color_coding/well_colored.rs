//! Dorgerloh and Wirtgen's well-coloured cycles.

use std::ops::Range;

use super::color::{Color, trials};
use super::colorings::Colorings;
use super::mode::Mode;
use crate::driver::Solver;
use crate::driver::solver::{answers, check_length_limit};
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::{Between, CycleSpec, Exactly, Through};
use crate::search::{Meter, Method, Problem, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// The most for which the number of colourings fits in 64 bits at any miss probability.
const MAX_RANDOM_LENGTH: usize = 14;
const MAX_DERANDOMIZED_LENGTH: usize = 8;

/// Cycles of a given length whose random colours run 1, 2, …, `k`. Each colouring is cheap, and very many are needed.
///
/// C. Dorgerloh and J. Wirtgen, *Once again: Finding simple cycles in graphs* (1997), Theorems 1 and 4.
///
/// A cycle is *well coloured* if its colours are consecutive, which a random colouring brings about with probability
/// 2/kᵏ⁻¹, or half that in a digraph. Only arcs from one colour to the next matter then. The vertices of the first
/// colour are the starts, and each vertex learns which starts reach it, colour after colour. A start that reaches
/// itself is on a cycle.
///
/// What it finds is [`Proved`](crate::Outcome::Proved). Finding nothing is
/// [`Randomized`](crate::Reason::Randomized), unless no block or strong component is large enough.
///
/// # Cost
/// O(kᵏ⁻¹·log(1/p)) colourings for a miss probability `p`. Each takes O(m·⌈s/64⌉) time for its `s` starts, about n/k
/// of them or just one through a vertex, and O(n) memory. Lengths go up to 14, but beyond about 7 a search ends in
/// good time only if cycles abound. A [`Between`] tries its lengths one after another.
///
/// # Departures from the paper
/// The paper holds a set of starts as a product of primes, and counts multiplying such products as one step, which
/// gives it O(m) for a colouring. No machine does that. Here the sets are bitsets, 64 starts at a time, and the bound
/// is the one above. The parallel form is colourings spread over the threads.
///
/// ```
/// use cyclefind::{UnGraph, algorithm::WellColored, query::Exactly};
///
/// let wheel = UnGraph::from_edges((0..20).flat_map(|i| [(i, (i + 1) % 20), (i, 20)]))?;
/// let cycle = wheel.search(Exactly(5)).using(WellColored).seed(7).run()?.into_proved()?;
/// assert_eq!(cycle.map(|cycle| cycle.len()), Some(5));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WellColored;

/// [`WellColored`] with a fixed list of colourings that misses nothing, so that absence is proved.
///
/// C. Dorgerloh and J. Wirtgen, *Once again: Finding simple cycles in graphs* (1997), Lemma 2 and Theorem 3.
///
/// The list is the perfect hash family of [`ColorCodingDerandomized`](super::ColorCodingDerandomized), in which any
/// `k` vertices get all `k` colours at least once, under every cyclic order of the colours. The seed plays no part.
///
/// # Cost
/// (k − 1)! colourings for each in that family, or half as many in an undirected graph, each at the cost given for
/// [`WellColored`]. Lengths go up to 8, but beyond about 6 a search of a large graph ends in good time only if cycles
/// abound.
///
/// # Departures from the paper
/// Those of [`WellColored`]. The paper only cites a list for Lemma 2, and the one above stands in for it.
///
/// ```
/// use cyclefind::{Outcome, UnGraph, algorithm::WellColoredDerandomized, query::Exactly};
///
/// let prism = UnGraph::from_edges((0..20).flat_map(|i| [(i, (i + 2) % 20), (i, i ^ 1)]))?;
/// assert_eq!(prism.search(Exactly(5)).using(WellColoredDerandomized).run()?, Outcome::Proved(None));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WellColoredDerandomized;

answers!(WellColored for any: Exactly, Between, Through<Exactly>, Through<Between>);
answers!(WellColoredDerandomized for any: Exactly, Between, Through<Exactly>, Through<Between>);

impl Solver for WellColored {
    fn method(&self) -> Method {
        Method::WellColored
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        check_length_limit("WellColored", problem.lengths.max, MAX_RANDOM_LENGTH)?;
        findings.best.found = search(Mode::Random, problem.graph(), problem.cycles(), meter)?;
        Ok(())
    }
}

impl Solver for WellColoredDerandomized {
    fn method(&self) -> Method {
        Method::WellColored
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        check_length_limit("WellColoredDerandomized", problem.lengths.max, MAX_DERANDOMIZED_LENGTH)?;
        findings.best.found = search(Mode::Derandomized, problem.graph(), problem.cycles(), meter)?;
        Ok(())
    }
}

fn search(mode: Mode, adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Found> {
    let (control, directed) = (meter.control(), adjacency.is_directed());
    let core = Core::of(adjacency, spec, meter)?;
    // No cycle leaves its piece, so all pieces can share the colours of the last and largest.
    let Some(size) = core.pieces.last().map(|piece| piece.len()) else { return Ok(None) };
    for length in spec.lengths.at_most(size).iter() {
        let colorings = match mode {
            Mode::Random => {
                let chance = if directed { 1.0 } else { 2.0 } / (length as u64).pow(length as u32 - 1) as f64;
                Colorings::random(size, length, trials(chance, control.miss_probability()), control)
            }
            Mode::Derandomized => Colorings::consecutive(size, length, directed, meter)?,
        };
        let pieces = &core.pieces[core.pieces.partition_point(|piece| piece.len() < length)..];
        let new_sweep = || Sweep::new(core.adjacency(), length, size);
        let cycle = colorings.first(meter, new_sweep, |sweep, colors, _, meter| {
            for piece in pieces {
                let starts = if spec.through.is_some() { 1 } else { piece.len() };
                if let Some(cycle) = sweep.cycle(piece, colors, starts, meter)? {
                    return Ok(Some(cycle));
                }
            }
            Ok(None)
        })?;
        if let Some(cycle) = cycle {
            return Ok(Some(core.lift(cycle)));
        }
    }
    mode.exhausted()
}

/// Carries sets of up to 64 starts once round the colours. Vertices are numbered within their piece.
struct Sweep<'a> {
    adjacency: &'a Adjacency,
    length: usize,
    /// For each vertex, a bit for each start that reaches it.
    reached_by: Vec<u64>,
    /// The vertices with a bit, in the order of their colours. The starts come first, in the order of their bits.
    reached: Vec<usize>,
}

impl<'a> Sweep<'a> {
    fn new(adjacency: &'a Adjacency, length: usize, size: usize) -> Self {
        Self { adjacency, length, reached_by: vec![0; size], reached: Vec::new() }
    }

    /// A well-coloured cycle through one of the first `starts` vertices of `piece`.
    fn cycle(
        &mut self,
        piece: &Range<Vertex>,
        colors: &[Color],
        starts: usize,
        meter: &mut Meter,
    ) -> Step<Found> {
        // Any colour can count as the first, so take that of vertex 0.
        let mut next_start = 0;
        while next_start < starts {
            self.reached.drain(..).for_each(|vertex| self.reached_by[vertex] = 0);
            while next_start < starts && self.reached.len() < 64 {
                meter.tick(1)?;
                if colors[next_start] == colors[0] {
                    self.reached_by[next_start] = 1 << self.reached.len();
                    self.reached.push(next_start);
                }
                next_start += 1;
            }
            if let Some((last, bit)) = self.go_round(piece.start, colors, meter)? {
                return self.trace(piece.start, colors, last, bit, meter).map(Some);
            }
        }
        Ok(None)
    }

    /// The last vertex of a cycle, and the bit of its start.
    fn go_round(
        &mut self,
        offset: Vertex,
        colors: &[Color],
        meter: &mut Meter,
    ) -> Step<Option<(usize, u64)>> {
        let mut at = 0;
        while let Some(&vertex) = self.reached.get(at) {
            at += 1;
            let (starts, color) = (self.reached_by[vertex], self.after(colors[vertex]));
            let successors = self.adjacency.successors(offset + vertex as Vertex);
            meter.tick(successors.len() + 1)?;
            for next in
                successors.iter().map(|&next| (next - offset) as usize).filter(|&next| colors[next] == color)
            {
                let known = self.reached_by[next];
                if color != colors[0] {
                    self.reached_by[next] |= starts;
                    self.reached.extend((known == 0).then_some(next));
                } else if known & starts != 0 {
                    return Ok(Some((vertex, known)));
                }
            }
        }
        Ok(None)
    }

    #[inline]
    fn after(&self, color: Color) -> Color {
        if usize::from(color) + 1 == self.length { 0 } else { color + 1 }
    }

    /// Walks back from `last` to the start with this `bit`.
    fn trace(
        &self,
        offset: Vertex,
        colors: &[Color],
        last: usize,
        bit: u64,
        meter: &mut Meter,
    ) -> Step<Vec<Vertex>> {
        let mut cycle = vec![offset + last as Vertex; self.length];
        for at in (1..self.length).rev() {
            let (color, predecessors) =
                (colors[(cycle[at] - offset) as usize], self.adjacency.predecessors(cycle[at]));
            meter.tick(predecessors.len())?;
            let leads_here =
                |vertex: usize| self.reached_by[vertex] & bit != 0 && self.after(colors[vertex]) == color;
            if let Some(&previous) =
                predecessors.iter().find(|&&previous| leads_here((previous - offset) as usize))
            {
                cycle[at - 1] = previous;
            }
        }
        Ok(cycle)
    }
}
