//! Colour-coding by the subset table, with random colourings or with a perfect hash family.

use super::by_weight;
use super::mode::Mode;
use super::table_search::{MAX_LENGTH, TableSearch};
use crate::algorithm::path_search::PathSearch;
use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::graph::Adjacency;
use crate::query::findings::{Findings, Found};
use crate::query::request::{About, Want};
use crate::query::{
    Between, Exactly, Lengths, Lightest, LightestPath, PathOfLength, PathSpec, PathsFrom, Restricted,
    Through, WithEnds,
};
use crate::search::{Halt, Meter, Method, Problem, Step};
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::Vertex;

/// Cycles and paths of a given length by random colourings. It finds them, and cannot prove that there are none.
///
/// N. Alon, R. Yuster and U. Zwick, *Color-coding*, Journal of the ACM 42 (1995).
///
/// Give each vertex one of `k` colours at random. The `k` vertices of a given path all differ with probability
/// k!/kᵏ, which is above e⁻ᵏ. Such a *colourful* path is easy to find: record for each vertex only the sets of
/// colours with which a path can reach it. Colourings are tried, spread over the threads, until one shows an
/// answer or the chance of having missed one is below the [`miss_probability`](crate::Search::miss_probability).
///
/// What it finds is [`Proved`](crate::Outcome::Proved). Finding nothing is [`Randomized`](crate::Reason::Randomized), unless
/// the graph has no room for the answer and nothing was coloured. For [`PathsFrom`] the probability is that of
/// missing any end at all.
///
/// On a [`Network`](crate::Network) it keeps the lightest path for each vertex and set of colours, and drops those that no
/// walk can finish well enough. That answers [`Lightest`](crate::query::Lightest) and
/// [`LightestPath`](crate::query::LightestPath), with 3k/2 colours. A lighter answer may have been missed, so the outcome
/// is `Randomized` with the best that was found, unless no walk is lighter or every vertex had a colour of its own.
///
/// # Cost
/// O(eᵏ·log(1/p)) colourings for a miss probability `p`. Each takes O(2ᵏ·m) time for paths, and that much for each
/// start for a cycle anywhere. Each thread has a table of O(2ᵏ·n) bits, which counts towards the memory limit.
/// Lengths go up to 32, but beyond about 12 a search ends in good time only if answers abound or at most 38 vertices
/// are within reach.
///
/// # Departures from the paper
/// A word holds 64 sets of colours, and only words that some path reaches are worked on. A fixed first vertex needs
/// no colour. More than `k` colours are used where the colourings saved outweigh the larger table, up to a colour
/// for each vertex and a single colouring; the bounds on time hold, and the table grows to match. Starts of cycles
/// are taken by falling degree and deleted once searched.
///
/// ```
/// use cyclefind::{Reason, UnGraph, algorithm::ColorCoding, query::Exactly};
///
/// // Every cycle alternates between 3 hubs and 100 spokes.
/// let graph = UnGraph::from_edges((0..3).flat_map(|hub| (3..103).map(move |spoke| (hub, spoke))))?;
/// let hexagon = graph.search(Exactly(6)).using(ColorCoding).run()?.into_proved()?;
/// assert_eq!(hexagon.map(|cycle| cycle.len()), Some(6));
///
/// let pentagon = graph.search(Exactly(5)).using(ColorCoding).miss_probability(1e-6).run()?;
/// assert_eq!(pentagon.reason(), Some(Reason::randomized(1e-6)));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ColorCoding;

/// [`ColorCoding`] with a fixed list of colourings that misses nothing, so that absence is proved.
///
/// N. Alon, R. Yuster and U. Zwick, *Color-coding*, Journal of the ACM 42 (1995).
///
/// The list is a *perfect hash family*: any `k` vertices all differ in one of its colourings. It is made in two
/// steps. The digits of a vertex are read as a polynomial modulo a prime `q` = O(k² log n), and at one of at most `q`
/// points any `k` of these take different values. A family on just `q` values, built greedily, turns values into
/// colours. The seed plays no part.
///
/// # Cost
/// O(eᵏ·k³·log n) colourings, each at the cost given for [`ColorCoding`]. The greedy family takes up to about a
/// second to build, and is kept for the life of the process. Where it would take longer, it is put together from two
/// families for k/2 values, which makes the list longer by a factor of about `q`. For a cycle, that is from 7
/// edges on 30,000 vertices, and from 8 edges on 530.
///
/// Lengths go up to 8. They go up to 32 if at most 38 vertices besides a fixed first one are within reach, because
/// one colouring can then give each a colour of its own. For a cycle, the vertices within reach are at most those of
/// the largest block or strong component.
///
/// # Departures from the paper
/// The family is the one above, chosen for being small at practical sizes. The table is that of [`ColorCoding`].
///
/// ```
/// use cyclefind::{Outcome, UnGraph, algorithm::ColorCodingDerandomized, query::Exactly};
///
/// let graph = UnGraph::from_edges((0..3).flat_map(|hub| (3..103).map(move |spoke| (hub, spoke))))?;
/// assert_eq!(graph.search(Exactly(5)).using(ColorCodingDerandomized).run()?, Outcome::Proved(None));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ColorCodingDerandomized;

fn search(table: TableSearch, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let (graph, paths, best) = (problem.graph(), problem.paths(), &mut findings.best);
    match (problem.request.about, problem.want(), paths.starts) {
        (_, Want::Lightest, _) => {
            by_weight::lightest(&WeightedCore::of_problem(problem, meter)?, best, meter)?
        }
        (_, Want::EachEnd, Some(&[start])) => {
            table.paths_from(graph, start, paths.lengths.min, &mut findings.set, meter)?
        }
        (About::Cycles, ..) => best.found = table.cycle(graph, problem.cycles(), meter)?,
        (About::Paths, ..) => best.found = table.path(graph, paths, meter)?,
    }
    Ok(())
}

macro_rules! table_algorithm {
    ($name:ident, $mode:expr) => {
        answers!($name for any: Exactly, Between, Through<Exactly>, Through<Between>, PathOfLength, WithEnds<PathOfLength>, PathsFrom);

        impl $name {
            const SEARCH: TableSearch = TableSearch { name: stringify!($name), mode: $mode };
        }

        impl Solver for $name {
            fn method(&self) -> Method {
                Method::ColorCoding
            }

            fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
                search(Self::SEARCH, problem, findings, meter)
            }
        }

        impl PathSearch for $name {
            fn name(&self) -> &'static str {
                Self::SEARCH.name
            }

            fn max_edges(&self) -> usize {
                MAX_LENGTH
            }

            fn is_exact(&self) -> bool {
                Self::SEARCH.mode == Mode::Derandomized
            }

            fn path(
                &self,
                adjacency: &Adjacency,
                start: Vertex,
                ends: &[Vertex],
                lengths: Lengths,
                meter: &mut Meter,
            ) -> Step<Found> {
                let spec = PathSpec { lengths, starts: Some(&[start]), ends: Some(ends) };
                match Self::SEARCH.path(adjacency, spec, meter) {
                    // The caller has more to ask, and `is_exact` tells it what finding nothing is worth.
                    Err(Halt::Missed) => Ok(None),
                    other => other,
                }
            }
        }
    };
}

table_algorithm!(ColorCoding, Mode::Random);
table_algorithm!(ColorCodingDerandomized, Mode::Derandomized);
answers!(ColorCoding for any: Lightest, Restricted<Lightest>, LightestPath, WithEnds<LightestPath>);
