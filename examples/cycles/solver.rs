//! From names on the command line to a typed search.

use std::time::Instant;

use cyclefind::algorithm::{
    Auto, Backtracking, BellmanFord, Bfs, BjorklundHusfeldt, ColorCoding, ColorCodingDerandomized,
    ColorCodingMatrix, GabowNie, Howard, MatrixPowers, Monien, ParityBfs, TreeDecomposition, WellColored,
    WellColoredDerandomized, YusterZwick,
};
use cyclefind::query::{
    AnyCycle, AnyEven, AtLeast, Between, Count, CountPaths, CycleLengths, CyclicComponents, Exactly,
    FeedbackEdges, Heaviest, HeaviestPath, LeastMean, Lightest, LightestPath, Longest, LongestPath,
    MinimumBasis, Negative, PathOfLength, Shortest, ShortestEven, ShortestOdd, ShortestPath,
    ShortestPerComponent, ShortestPerEdge, ShortestPerVertex, Where,
};
use cyclefind::{Algorithm, Control, Direction, Error, Graph, Outcome, Query, Search};

use crate::answer::{Answer, Finding};
use crate::args::{AlgorithmName, Per, Question};
use crate::request::{Request, Subject, with_conditions};

/// `Auto` answers any question about so small a graph before Ctrl-C could matter, and a stream of them feels the cost of sharing a
/// cancel token.
const BRIEF_VERTICES: usize = 10;

/// `None` if the algorithm does not take the query on such a graph. Lists are no searches, and are not made here.
pub(crate) fn solve(
    name: AlgorithmName,
    subject: Subject,
    request: &Request,
) -> Option<Result<Answer, Error>> {
    let is_brief = name == AlgorithmName::Auto
        && match subject {
            Subject::DiGraph(graph) => graph.vertex_count() <= BRIEF_VERTICES,
            Subject::UnGraph(graph) => graph.vertex_count() <= BRIEF_VERTICES,
            Subject::DiNetwork(_) | Subject::UnNetwork(_) => false,
        };
    /// Takes a query, and for each kind of graph the algorithms that answer it besides `Auto`.
    macro_rules! ask {
        ($query:expr, $algorithms:tt) => {
            ask!($query, DiGraph | UnGraph | DiNetwork | UnNetwork => $algorithms)
        };
        ($query:expr, $directed:tt, undirected: $undirected:tt) => {
            ask!($query, DiGraph | DiNetwork => $directed, UnGraph | UnNetwork => $undirected)
        };
        ($query:expr, $($($kind:ident)|+ => $algorithms:tt),+) => {{
            let mut query = $query;
            if request.has_conditions {
                query = conditioned(query, request);
            }
            match subject {
                $($(Subject::$kind(graph) => ask!(@run graph.search(&query), $algorithms),)+)+
                #[allow(unreachable_patterns)]
                _ => None,
            }
        }};
        (@run $search:expr, [$($algorithm:ident)*]) => {{
            let algorithm: &dyn Algorithm<_, _> = match name {
                AlgorithmName::Auto => &Auto,
                $(AlgorithmName::$algorithm => &<$algorithm>::default(),)*
                _ => return None,
            };
            Some(run(|| $search, algorithm, is_brief, request))
        }};
    }
    macro_rules! paths {
        ($query:expr) => {
            with_conditions!($query, request; ends)
        };
    }

    let [first, second] = request.numbers;
    #[rustfmt::skip]
    let answer = match request.args.query {
        Question::Any => ask!(Where::new(AnyCycle), []),
        Question::Shortest => match request.args.per {
            None => ask!(Where::new(Shortest), [Bfs]),
            Some(Per::Vertex) => ask!(Where::new(ShortestPerVertex.with_cycles()), []),
            Some(Per::Edge) => ask!(Where::new(ShortestPerEdge), []),
            Some(Per::Component) => ask!(Where::new(ShortestPerComponent), []),
        },
        Question::Even => ask!(Where::new(ShortestEven), [TreeDecomposition], undirected: [TreeDecomposition YusterZwick]),
        Question::AnyEven => ask!(Where::new(AnyEven), [TreeDecomposition], undirected: [TreeDecomposition YusterZwick]),
        Question::Odd => ask!(Where::new(ShortestOdd), [TreeDecomposition ParityBfs],
            undirected: [TreeDecomposition ParityBfs MatrixPowers]),
        Question::Exact if name == AlgorithmName::YusterZwick => {
            ask!(Where::new(Exactly(first)), UnGraph | UnNetwork => [YusterZwick])
        }
        Question::Exact => ask!(Where::new(Exactly(first)), [TreeDecomposition Backtracking Monien
            ColorCoding ColorCodingDerandomized ColorCodingMatrix WellColored WellColoredDerandomized]),
        Question::Between => ask!(Where::new(Between(first, second)), [TreeDecomposition Backtracking Monien GabowNie
            ColorCoding ColorCodingDerandomized ColorCodingMatrix WellColored WellColoredDerandomized]),
        Question::AtLeast => ask!(Where::new(AtLeast(first)), [TreeDecomposition Backtracking GabowNie]),
        Question::Longest => ask!(Where::new(Longest), [TreeDecomposition]),
        Question::Lengths => ask!(Where::new(CycleLengths), [TreeDecomposition]),
        Question::Count => {
            let count = with_conditions!(Where::new(Count(first)), request; shard);
            match request.args.per {
                None => ask!(count, [TreeDecomposition]),
                Some(Per::Edge) => ask!(count.per_edge(), []),
                Some(_) => ask!(count.per_vertex(), []),
            }
        }
        Question::Components => ask!(Where::new(CyclicComponents), []),
        Question::Basis => ask!(Where::new(MinimumBasis), UnGraph | UnNetwork => []),
        Question::Feedback => ask!(Where::new(FeedbackEdges), DiGraph | DiNetwork => []),
        Question::Lightest => ask!(Where::new(Lightest), DiNetwork | UnNetwork => [Monien ColorCoding]),
        Question::Heaviest => ask!(Where::new(Heaviest), DiNetwork | UnNetwork => []),
        Question::Negative => ask!(Where::new(Negative), DiNetwork => [BellmanFord]),
        Question::LeastMean => ask!(Where::new(LeastMean), DiNetwork => [Howard]),

        Question::Path => ask!(paths!(Where::new(PathOfLength(first))),
            [TreeDecomposition Backtracking Monien ColorCoding ColorCodingDerandomized]),
        Question::ShortestPath => ask!(paths!(Where::new(ShortestPath)), []),
        Question::LongestPath => ask!(paths!(Where::new(LongestPath)), [TreeDecomposition],
            undirected: [TreeDecomposition BjorklundHusfeldt]),
        Question::CountPaths => ask!(with_conditions!(Where::new(CountPaths(first)), request; ends shard), [TreeDecomposition]),
        Question::LightestPath => {
            // Only `lightest-path 0` may give a single vertex.
            let query = if request.args.operands.len() == 2 { Where::new(LightestPath(first)) } else { LightestPath::within(first..=second) };
            ask!(paths!(query), DiNetwork | UnNetwork => [Monien ColorCoding])
        }
        Question::HeaviestPath => ask!(paths!(Where::new(HeaviestPath)), DiNetwork | UnNetwork => []),
        Question::List | Question::ListPaths | Question::Relevant => None,
    };
    answer
}

fn conditioned<'f, Q>(query: Where<'f, Q>, request: &Request) -> Where<'f, Q> {
    with_conditions!(query, request; avoiding shape isometric network exact_window)
}

/// An algorithm that is chosen at run time.
struct Chosen<'a, Q, D>(&'a dyn Algorithm<Q, D>);

impl<Q: Query, D: Direction> Algorithm<Q, D> for Chosen<'_, Q, D> {
    fn solve(&self, graph: &Graph<D>, query: &Q, control: &Control) -> Result<Outcome<Q::Answer>, Error> {
        self.0.solve(graph, query, control)
    }
}

/// The search is made here, since moving it is a good part of the work on a tiny graph.
fn run<'g, Q: Query<Answer: Into<Finding>>, D: Direction>(
    search: impl FnOnce() -> Search<'g, Q, D, Auto>,
    algorithm: &dyn Algorithm<Q, D>,
    is_brief: bool,
    request: &Request,
) -> Result<Answer, Error> {
    let Request { args, console, .. } = *request;
    let mut search = search().using(Chosen(algorithm)).threads(request.threads).seed(args.seed);
    if !is_brief {
        search = search.cancel_token(console.token());
    }
    if let Some(timeout) = args.timeout {
        search = search.timeout(timeout);
    }
    if let Some(bytes) = args.memory {
        search = search.memory_limit(bytes);
    }
    if request.shows_progress {
        search = search.on_progress(move |progress| console.note_progress(progress));
    }
    // Reading the clock is a good part of the work on a tiny graph, and a filter prints no time.
    let start = args.keep.is_none().then(Instant::now);
    let report = search.report()?;
    Ok(Answer {
        time: start.map(|start| start.elapsed()).unwrap_or_default(),
        doubt: report.outcome.reason(),
        finding: report.outcome.into_best().into(),
        method: report.method,
        upper_bound: report.upper_bound,
        weight_bound: report.weight_bound,
        lower_bound: report.lower_bound,
    })
}
