//! The one property suite: an algorithm's answers on random small graphs are those of the oracle.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cyclefind::{Algorithm, Direction, Outcome, Reason};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::families::Sketch;
use crate::oracle::Truth;
use crate::questions::Question;

/// How far an algorithm is taken.
#[derive(Clone, Debug)]
pub struct Scope {
    pub lengths: Vec<usize>,
    pub graphs: u32,
    /// Whether "found none" may stand for "there is none".
    pub randomized: bool,
}

impl Scope {
    pub fn up_to(max_length: usize) -> Self {
        Self { lengths: (0..=max_length).collect(), graphs: 200, randomized: false }
    }
}

/// Makes a module with a test for each query:
/// `suite!(name: algorithm, scope, [Directed, Undirected], exactly: Exactly, between: Between)`.
macro_rules! suite {
    ($module:ident: $algorithm:expr, $scope:expr, $directions:tt, $($test:ident: $query:ty),+ $(,)?) => {
        mod $module {
            use super::*;
            $(#[test]
            fn $test() {
                suite!(@run $algorithm, $scope, $query, $directions);
            })+
        }
    };
    (@run $algorithm:expr, $scope:expr, $query:ty, [$($direction:ident),+]) => {
        $(crate::suite::on_random_graphs::<$query, cyclefind::$direction>($algorithm, &$scope);)+
    };
}

/// `suite!` with every query of a graph that the oracle can judge.
macro_rules! all_queries {
($module:ident: $algorithm:expr, $scope:expr) => {
suite!($module: $algorithm, $scope, [Directed, Undirected],
    shortest: Shortest, shortest_through: Through<Shortest>, even: ShortestEven, even_through: Through<ShortestEven>,
    odd: ShortestOdd, odd_through: Through<ShortestOdd>, any_even: AnyEven, any_even_through: Through<AnyEven>,
    exactly: Exactly, exactly_through: Through<Exactly>, between: Between, between_through: Through<Between>,
    at_least: AtLeast, at_least_through: Through<AtLeast>, longest: Longest, longest_through: Through<Longest>,
    count: Count, count_through: Through<Count>, lengths: CycleLengths, lengths_through: Through<CycleLengths>,
    path: PathOfLength, path_with_ends: WithEnds<PathOfLength>,
    longest_path: LongestPath, longest_path_with_ends: WithEnds<LongestPath>, paths_from: PathsFrom);
};
}

pub fn on_random_graphs<Q: Question, D: Direction>(algorithm: impl Algorithm<Q, D> + Clone, scope: &Scope) {
    for_random_graphs(scope.graphs, |sketch| agrees_with_oracle(sketch, algorithm.clone(), scope));
}

/// Runs `check` on seeded graphs, and shrinks one on which it panics.
pub fn for_random_graphs(cases: u32, check: impl Fn(&Sketch)) {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&sketches(), |sketch| {
        check(&sketch);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Asks every instance of `Q` about one graph, which must be small enough for brute force.
pub fn agrees_with_oracle<Q: Question, D: Direction>(
    sketch: &Sketch,
    algorithm: impl Algorithm<Q, D> + Clone,
    scope: &Scope,
) {
    let (graph, truth) = (sketch.build::<D>(), Truth::of(sketch, D::IS_DIRECTED));
    for query in Q::instances(sketch.vertex_count, &scope.lengths) {
        let judged = catch_unwind(AssertUnwindSafe(|| {
            match graph.search(query.clone()).using(algorithm.clone()).run().expect("the query is valid") {
                Outcome::Proved(answer) => query.judge(&truth, &answer),
                Outcome::Unproved { best, reason: Reason::Randomized { .. }, .. } if scope.randomized => {
                    query.judge(&truth, &best);
                }
                unproved => panic!("{unproved:?}"),
            }
        }));
        assert!(judged.is_ok(), "{query:?}, directed: {}", D::IS_DIRECTED);
    }
}

/// Dense graphs with loops and repeats, and sparse ones whose edges are drawn out into paths, which gives long
/// girths, gaps among the lengths, and cut vertices.
fn sketches() -> impl Strategy<Value = Sketch> {
    let edges = |n: u32, most: usize| vec((0..n, 0..n, 0..3_u32), 0..=most);
    let plain = (1..=8_u32).prop_flat_map(move |n| (Just(n), edges(n, 4 * n as usize), any::<bool>()));
    let plain = plain.prop_map(|(vertex_count, edges, loops)| Sketch {
        vertex_count,
        edges: edges.into_iter().map(|(u, v, _)| (u, v)).filter(|(u, v)| loops || u != v).collect(),
    });
    let drawn_out = (2..=7_u32).prop_flat_map(move |n| (Just(n), edges(n, 12), any::<u64>()));
    let drawn_out = drawn_out.prop_map(|(vertex_count, edges, seed)| {
        let mut sketch = Sketch { vertex_count, edges: Vec::new() };
        for (u, v, inner) in edges.into_iter().filter(|&(u, v, inner)| u != v || inner > 0) {
            sketch.add_path(u, v, inner + 1);
        }
        sketch.renumbered(seed)
    });
    prop_oneof![1 => Just(Sketch { vertex_count: 0, edges: Vec::new() }), 25 => plain, 25 => drawn_out]
}
