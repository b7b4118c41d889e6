//! As `solver`, for the queries that keep edges apart.

use std::marker::PhantomData;

use cyclefind::algorithm::{Auto, BellmanFord, ColorCoding, Howard, Monien};
use cyclefind::query::{Count, CountPaths, LeastMean, Lightest, LightestPath, Negative, OnNetwork, Shortest};
use cyclefind::{Algorithm, Directed, Direction, Query, Undirected};

use crate::answer::Finding;
use crate::args::{AlgorithmName, Args, Question};
use crate::solver::{Request, Solver, Solvers, Unable, cycles, paths, probe, run, sharded};

/// Puts `--below`, `--time` and `--window` on the query, if any is given.
macro_rules! restricted {
    ($then:ident: $args:ident, $algorithm:expr, |$request:ident| $query:expr) => {
        match ($args.below, $args.time_window()) {
            (None, None) => cycles!($then: $args, $algorithm, |$request| $query),
            (Some(_), None) => cycles!($then: $args, $algorithm, |$request| $query.below($request.below)),
            (None, Some(_)) => cycles!($then: $args, $algorithm, |$request| $query.window($request.window)),
            (Some(_), Some(_)) => {
                cycles!($then: $args, $algorithm, |$request| $query.below($request.below).window($request.window))
            }
        }
    };
}

macro_rules! with {
    ($args:ident, $algorithm:expr) => {
        match $args.query {
            Question::Shortest => restricted!(probe: $args, $algorithm, |request| Shortest),
            Question::Count => restricted!(sharded: $args, $algorithm, |request| Count(request.numbers[0])),
            Question::CountPaths => paths!(sharded: $args, $algorithm, |request| CountPaths(request.numbers[0])),
            Question::Lightest => {
                cycles!(probe: $args, $algorithm, |request| Lightest
                    .of_length(request.numbers[0]..=request.numbers[1]))
            }
            Question::LightestPath => paths!(probe: $args, $algorithm, |request| LightestPath(request.numbers[0])),
            Question::Negative => probe!($args, $algorithm, |request| Negative),
            Question::LeastMean => probe!($args, $algorithm, |request| LeastMean),
            _ => Solvers::default(),
        }
    };
}

pub(crate) fn solvers(algorithm: AlgorithmName, args: &Args) -> Solvers {
    match algorithm {
        AlgorithmName::Auto => with!(args, Auto),
        AlgorithmName::Monien => with!(args, Monien),
        AlgorithmName::ColorCoding => with!(args, ColorCoding),
        AlgorithmName::BellmanFord => with!(args, BellmanFord),
        AlgorithmName::Howard => with!(args, Howard),
        _ => Solvers::default(),
    }
}

struct Probe<A, Q, D>(A, fn(&Request) -> Q, PhantomData<D>);

impl<A, Q, D: Direction> Unable<D> for Probe<A, Q, D> {}

impl<A, Q: 'static, D: Direction> Probe<A, Q, D>
where
    for<'n> OnNetwork<'n, Q, D>: Query<Answer: Into<Finding>>,
    A: for<'n> Algorithm<OnNetwork<'n, Q, D>, D> + Clone + Sync + 'static,
{
    fn solver(self) -> Option<Solver<D>> {
        let Self(algorithm, query, _) = self;
        Some(Box::new(move |subject, request| {
            let network = subject.network.expect("the reader was told to keep the edges");
            run(network.search(query(request)).using(algorithm.clone()), request)
        }))
    }
}
