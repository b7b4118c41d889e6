//! From names on the command line to a typed search.
//!
//! The library settles at compile time which algorithm answers which query. `Probe` asks the compiler about each
//! combination, so this program offers exactly those that exist.

use std::marker::PhantomData;
use std::time::{Duration, Instant};

use cyclefind::algorithm::{
    Auto, Backtracking, Bfs, BjorklundHusfeldt, ColorCoding, ColorCodingDerandomized, ColorCodingMatrix,
    GabowNie, MatrixPowers, Monien, ParityBfs, TreeDecomposition, WellColored, WellColoredDerandomized,
    YusterZwick,
};
use cyclefind::query::{
    AnyEven, AtLeast, Between, Count, CountPaths, CycleLengths, Exactly, Longest, LongestPath, MinimumBasis,
    PathOfLength, Shortest, ShortestEven, ShortestOdd, ShortestPerComponent, ShortestPerVertex,
};
use cyclefind::{Algorithm, Directed, Direction, Error, Graph, Network, Query, Search, Undirected, Vertex};

use crate::answer::{Answer, Finding};
use crate::args::{AlgorithmName, Args, Per, Question};
use crate::console::Console;
use crate::network_solver;

/// A query's values and limits, for one graph.
pub(crate) struct Request {
    pub(crate) numbers: [usize; 2],
    /// Each is 0 unless its flag is given.
    pub(crate) through: Vertex,
    pub(crate) from: Vertex,
    pub(crate) to: Vertex,
    pub(crate) below: f64,
    pub(crate) window: f64,
    pub(crate) shard: (usize, usize),
    pub(crate) timeout: Option<Duration>,
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    pub(crate) console: &'static Console,
    pub(crate) shows_progress: bool,
    /// Reading the clock is a good part of the work on a tiny graph.
    pub(crate) is_timed: bool,
}

/// A file's graph, and its network if the query needs one.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'f, D: Direction> {
    pub(crate) graph: &'f Graph<D>,
    pub(crate) network: Option<&'f Network<D>>,
}

pub(crate) type Solver<D> = Box<dyn Fn(Subject<D>, &Request) -> Result<Answer, Error> + Sync>;

/// For each direction, the search, if the algorithm can answer the query there.
#[derive(Default)]
pub(crate) struct Solvers {
    pub(crate) directed: Option<Solver<Directed>>,
    pub(crate) undirected: Option<Solver<Undirected>>,
}

macro_rules! probe {
    ($args:ident, $algorithm:expr, |$request:ident| $query:expr) => {{
        #[allow(unused_variables)]
        let query = |$request: &Request| $query;
        Solvers {
            directed: Probe($algorithm, query, PhantomData::<Directed>).solver(),
            undirected: Probe($algorithm, query, PhantomData::<Undirected>).solver(),
        }
    }};
}

/// As `probe`, for a count, which takes `--shard` after all else.
macro_rules! sharded {
    ($args:ident, $algorithm:expr, |$request:ident| $query:expr) => {
        match $args.shard {
            None => probe!($args, $algorithm, |$request| $query),
            Some(_) => probe!($args, $algorithm, |$request| $query.shard($request.shard.0, $request.shard.1)),
        }
    };
}

/// Puts `--through` on the query, and hands it to the macro `$then`.
macro_rules! cycles {
    ($then:ident: $args:ident, $algorithm:expr, |$request:ident| $query:expr) => {
        match $args.through {
            None => $then!($args, $algorithm, |$request| $query),
            Some(_) => $then!($args, $algorithm, |$request| $query.through($request.through)),
        }
    };
}

/// Likewise `--from` and `--to`.
macro_rules! paths {
    ($then:ident: $args:ident, $algorithm:expr, |$request:ident| $query:expr) => {
        match (&$args.from, &$args.to) {
            (None, None) => $then!($args, $algorithm, |$request| $query),
            (Some(_), None) => $then!($args, $algorithm, |$request| $query.from($request.from)),
            (None, Some(_)) => $then!($args, $algorithm, |$request| $query.to($request.to)),
            (Some(_), Some(_)) => {
                $then!($args, $algorithm, |$request| $query.from($request.from).to($request.to))
            }
        }
    };
}

pub(crate) use {cycles, paths, probe, sharded};

macro_rules! with {
    ($args:ident, $algorithm:expr) => {
        match $args.query {
            Question::Shortest if $args.per == Some(Per::Vertex) => probe!($args, $algorithm, |request| ShortestPerVertex.with_cycles()),
            Question::Shortest if $args.per.is_some() => probe!($args, $algorithm, |request| ShortestPerComponent),
            Question::Basis => probe!($args, $algorithm, |request| MinimumBasis),
            Question::Shortest => cycles!(probe: $args, $algorithm, |request| Shortest),
            Question::Even => cycles!(probe: $args, $algorithm, |request| ShortestEven),
            Question::Odd => cycles!(probe: $args, $algorithm, |request| ShortestOdd),
            Question::AnyEven => cycles!(probe: $args, $algorithm, |request| AnyEven),
            Question::Exact => cycles!(probe: $args, $algorithm, |request| Exactly(request.numbers[0])),
            Question::Between => {
                cycles!(probe: $args, $algorithm, |request| Between(request.numbers[0], request.numbers[1]))
            }
            Question::AtLeast => cycles!(probe: $args, $algorithm, |request| AtLeast(request.numbers[0])),
            Question::Longest => cycles!(probe: $args, $algorithm, |request| Longest),
            Question::Count if $args.chordless => cycles!(sharded: $args, $algorithm, |request| Count(request.numbers[0]).chordless()),
            Question::Count => cycles!(sharded: $args, $algorithm, |request| Count(request.numbers[0])),
            Question::CountPaths => paths!(sharded: $args, $algorithm, |request| CountPaths(request.numbers[0])),
            Question::Lengths => cycles!(probe: $args, $algorithm, |request| CycleLengths),
            Question::Path => paths!(probe: $args, $algorithm, |request| PathOfLength(request.numbers[0])),
            Question::LongestPath => paths!(probe: $args, $algorithm, |request| LongestPath),
            // Listing is an iterator, not a search.
            Question::List | Question::ListPaths => Solvers::default(),
            Question::Lightest | Question::LightestPath | Question::Negative | Question::LeastMean => {
                Solvers::default()
            }
        }
    };
}

impl Solvers {
    pub(crate) fn new(algorithm: AlgorithmName, args: &Args) -> Self {
        match algorithm {
            _ if args.keeps_edges() => network_solver::solvers(algorithm, args),
            AlgorithmName::BellmanFord | AlgorithmName::Howard => Self::default(),
            AlgorithmName::Auto => with!(args, Auto),
            AlgorithmName::Bfs => with!(args, Bfs),
            AlgorithmName::ParityBfs => with!(args, ParityBfs),
            AlgorithmName::MatrixPowers => with!(args, MatrixPowers),
            AlgorithmName::YusterZwick => with!(args, YusterZwick),
            AlgorithmName::Backtracking => with!(args, Backtracking),
            AlgorithmName::Monien => with!(args, Monien),
            AlgorithmName::ColorCoding => with!(args, ColorCoding),
            AlgorithmName::ColorCodingDerandomized => with!(args, ColorCodingDerandomized),
            AlgorithmName::ColorCodingMatrix => with!(args, ColorCodingMatrix),
            AlgorithmName::WellColored => with!(args, WellColored),
            AlgorithmName::WellColoredDerandomized => with!(args, WellColoredDerandomized),
            AlgorithmName::GabowNie => with!(args, GabowNie::default()),
            AlgorithmName::BjorklundHusfeldt => with!(args, BjorklundHusfeldt),
            AlgorithmName::TreeDecomposition => with!(args, TreeDecomposition),
        }
    }
}

/// An algorithm, a way to make a query, and a direction. A call of `solver` finds the inherent method where its
/// bounds hold, and otherwise falls back to the one in `Unable`.
struct Probe<A, Q, D>(A, fn(&Request) -> Q, PhantomData<D>);

pub(crate) trait Unable<D: Direction>: Sized {
    fn solver(self) -> Option<Solver<D>> {
        None
    }
}

impl<A, Q, D: Direction> Unable<D> for Probe<A, Q, D> {}

impl<A, Q, D> Probe<A, Q, D>
where
    A: Algorithm<Q, D> + Clone + Sync + 'static,
    Q: Query<Answer: Into<Finding>> + 'static,
    D: Direction,
{
    fn solver(self) -> Option<Solver<D>> {
        let Self(algorithm, query, _) = self;
        Some(Box::new(move |subject, request| {
            run(subject.graph.search(query(request)).using(algorithm.clone()), request)
        }))
    }
}

pub(crate) fn run<Q, D, A>(search: Search<Q, D, A>, request: &Request) -> Result<Answer, Error>
where
    A: Algorithm<Q, D>,
    Q: Query<Answer: Into<Finding>>,
    D: Direction,
{
    let console = request.console;
    let mut search = search.threads(request.threads).seed(request.seed).cancel_token(console.token());
    if let Some(timeout) = request.timeout {
        search = search.timeout(timeout);
    }
    if request.shows_progress {
        search = search.on_progress(move |progress| console.note_progress(progress));
    }
    let start = request.is_timed.then(Instant::now);
    let report = search.report()?;
    Ok(Answer {
        time: start.map(|start| start.elapsed()).unwrap_or_default(),
        doubt: report.outcome.reason(),
        finding: report.outcome.into_best().into(),
        method: report.method,
        upper_bound: report.upper_bound,
    })
}
