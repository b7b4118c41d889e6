//! A cycle of least mean weight by Howard's policy iteration.

use std::ops::Range;

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::weights::fixed::Fixed;
use crate::engine::weights::scale::{self, Scale};
use crate::engine::weights::wide::Wide;
use crate::error::Error;
use crate::graph::{Adjacency, Multigraph};
use crate::query::LeastMean;
use crate::query::findings::{Best, Findings};
use crate::query::request::Request;
use crate::search::{Conditions, Meter, Method, Problem, Step};
use crate::structure::pieces::Pieces;
use crate::structure::weighted_core::weigh;
use crate::vertex::Vertex;

/// A cycle of least mean weight in a directed network, by policy iteration.
///
/// This is Howard's textbook method for Markov decision processes, where nothing is left to chance.
///
/// A *policy* picks one arc out of each vertex of a strong component. Take its cycle of least mean λ, lead every vertex
/// to that cycle, and give each the weight of its way there with λ taken off every arc. Then let each vertex switch to
/// an arc that gives it less. If none can, the values prove that no cycle has a mean below λ.
///
/// # Cost
/// O(m) time for each round, and O(n + m) memory, on one thread. The rounds are few in practice, but the best bound
/// known on their number is exponential.
///
/// # Departures from the textbook
/// A switch takes effect within its round. Weights and values are integers and λ is rounded down, so that the iteration
/// ends without a threshold. That rounding is finer than the last place of any weight, or than that of the answer. The
/// integers have 128 bits, or 2,240 where the weights differ too much in size for that.
///
/// ```
/// use cyclefind::{DiNetwork, algorithm::Howard, query::LeastMean};
///
/// // 0 <-> 1 -> 2 -> 0
/// let network = DiNetwork::from_edges([(0, 1, 2.0), (1, 0, 3.0), (1, 2, 2.0), (2, 0, 2.0)])?;
/// let cycle = network.search(LeastMean).using(Howard).run()?.into_proved()?.unwrap();
/// assert_eq!((cycle.weight(), cycle.len()), (6.0, 3));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Howard;

answers!(Howard for Directed: LeastMean);

impl Solver for Howard {
    fn method(&self) -> Method {
        Method::Howard
    }

    fn honours(&self, _: &Request, _: bool) -> Result<Conditions, Error> {
        Ok(Conditions::NONE)
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        scale::least_mean(problem.network()?, &mut findings.best, meter, [iterate::<i128>, iterate::<Wide>])
    }
}

/// Lowers `best`, whose weight is a mean, to the least.
fn iterate<F: Fixed>(network: Multigraph, scale: Scale, best: &mut Best, meter: &mut Meter) -> Step<()> {
    let pieces = Pieces::of(network.adjacency, 0, None, meter)?;
    let weight = |to, from| {
        scale.fix::<F>(network.weight(network.lightest(pieces.original(from), pieces.original(to))))
    };
    let mut policy =
        Policy::<F>::new(pieces.adjacency(), weigh(pieces.adjacency().backward(), meter, weight)?);
    for piece in &pieces.ranges {
        policy.take_lightest_arcs(piece.clone(), meter)?;
        let mut leader: Option<(F, Vertex)> = None;
        loop {
            let (mean, anchor) = match (policy.least_cycle(piece.clone(), meter)?, leader) {
                // Keeping the anchor while the mean stays makes the values fall, and so the iteration end.
                ((mean, _), Some(old)) if mean >= old.0 => old,
                (new, _) => {
                    scale::offer_mean(network, pieces.lift(policy.cycle_at(new.1).collect()), best);
                    new
                }
            };
            leader = Some((mean, anchor));
            policy.evaluate(piece.clone(), anchor, mean, meter)?;
            if !policy.improve(mean, meter)? {
                break;
            }
        }
    }
    Ok(())
}

struct Policy<'a, F: Fixed> {
    adjacency: &'a Adjacency,
    /// Beside the lists of predecessors.
    weights: Vec<F::Weight>,
    /// For each vertex: where its arc leads, and that arc.
    choices: Vec<(Vertex, u32)>,
    values: Vec<F>,
    marks: Vec<Vertex>,
    /// The piece, each vertex after the one that it leads to.
    order: Vec<Vertex>,
}

const UNMARKED: Vertex = Vertex::MAX;

impl<'a, F: Fixed> Policy<'a, F> {
    fn new(adjacency: &'a Adjacency, weights: Vec<F::Weight>) -> Self {
        let count = adjacency.vertex_count();
        let (choices, values, marks) = (vec![(0, 0); count], vec![F::MAX; count], vec![UNMARKED; count]);
        Self { adjacency, weights, choices, values, marks, order: Vec::new() }
    }

    fn arcs_into(
        &self,
        vertex: Vertex,
        meter: &mut Meter,
    ) -> Step<impl Iterator<Item = (usize, usize)> + use<'a, F>> {
        let lists = self.adjacency.backward();
        meter.tick(lists.of(vertex).len() + 1)?;
        Ok(lists.of(vertex).iter().map(|&tail| tail as usize).zip(lists.span(vertex)))
    }

    /// Switches each predecessor of `head` that gains, if `head` is worth `value`. Tells whether any did.
    fn attract(&mut self, head: Vertex, value: F, meter: &mut Meter) -> Step<bool> {
        let mut has_switched = false;
        for (tail, arc) in self.arcs_into(head, meter)? {
            let offered = value + F::of(self.weights[arc]);
            if offered < self.values[tail] {
                (self.values[tail], self.choices[tail]) = (offered, (head, arc as u32));
                has_switched = true;
            }
        }
        Ok(has_switched)
    }

    fn take_lightest_arcs(&mut self, mut piece: Range<Vertex>, meter: &mut Meter) -> Step<()> {
        piece.try_for_each(|head| self.attract(head, F::ZERO, meter).map(drop))
    }

    fn cycle_at(&self, first: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(first), move |&vertex| {
            Some(self.choices[vertex as usize].0).filter(|&next| next != first)
        })
    }

    /// The least mean of the policy's cycles, and a vertex of that cycle.
    fn least_cycle(&mut self, piece: Range<Vertex>, meter: &mut Meter) -> Step<(F, Vertex)> {
        self.marks[piece.start as usize..piece.end as usize].fill(UNMARKED);
        let mut least = (F::MAX, piece.start);
        for start in piece {
            let mut vertex = start;
            while self.marks[vertex as usize] == UNMARKED {
                meter.tick(2)?;
                self.marks[vertex as usize] = start;
                vertex = self.choices[vertex as usize].0;
            }
            if self.marks[vertex as usize] == start {
                let weights =
                    self.cycle_at(vertex).map(|tail| self.weights[self.choices[tail as usize].1 as usize]);
                let (sum, length) =
                    weights.fold((F::ZERO, 0), |(sum, length), weight| (sum + F::of(weight), length + 1));
                least = least.min((sum.divided_by(length), vertex));
            }
        }
        Ok(least)
    }

    /// Values the vertices that the policy leads to `anchor`, and then leads the others there too.
    fn evaluate(&mut self, piece: Range<Vertex>, anchor: Vertex, mean: F, meter: &mut Meter) -> Step<()> {
        self.marks[piece.start as usize..piece.end as usize].fill(UNMARKED);
        (self.marks[anchor as usize], self.values[anchor as usize]) = (anchor, F::ZERO);
        self.order.clear();
        self.order.push(anchor);
        for may_switch in [false, true] {
            let mut next = 0;
            while let Some(&head) = self.order.get(next).filter(|_| self.order.len() < piece.len()) {
                next += 1;
                for (tail, arc) in self.arcs_into(head, meter)? {
                    if self.marks[tail] == UNMARKED && (may_switch || self.choices[tail].0 == head) {
                        (self.marks[tail], self.choices[tail]) = (anchor, (head, arc as u32));
                        self.values[tail] = self.values[head as usize] + F::of(self.weights[arc]) - mean;
                        self.order.push(tail as Vertex);
                    }
                }
            }
        }
        Ok(())
    }

    fn improve(&mut self, mean: F, meter: &mut Meter) -> Step<bool> {
        let mut has_switched = false;
        for at in 0..self.order.len() {
            let head = self.order[at];
            has_switched |= self.attract(head, self.values[head as usize] - mean, meter)?;
        }
        Ok(has_switched)
    }
}
