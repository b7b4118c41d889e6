//! Every query and list under random combinations of conditions, against brute force. These run among the unit tests, where
//! rows of the schedule can be switched off and walks are split after a few steps.

mod case;
#[allow(dead_code, unreachable_pub)]
#[path = "../networks/oracle.rs"]
mod oracle;
mod places;
#[allow(dead_code, unreachable_pub)]
#[path = "../networks/span.rs"]
mod span;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use case::{Case, by_length, distinct, follows};
use cyclefind::algorithm::{
    Backtracking, Bfs, ColorCodingDerandomized, GabowNie, Monien, ParityBfs, TreeDecomposition,
};
use cyclefind::query::*;
use cyclefind::{
    Counts, Cycle, Directed, Direction, Error, Network, NetworkCycle, NetworkPath, Path, Undirected, Vertex,
};
use oracle::{Oracle, Route};

use super::{IN_WORDS, LOOKS, Without};

/// From, to, weight and time.
type Edge = (Vertex, Vertex, f64, f64);

const CASES: u64 = 400;

#[rustfmt::skip]
const WALK_ALONE: Without = Without(&[&[
    "odd-girth", "even-girth", "windows", "cycle-in-turns", "any-even", "count-in-words", "count-in-turns", "path-by-bfs",
    "path-look", "path-in-turns", "mean-by-labels", "howard", "lightest", "bellman-ford", "lengths-in-turns", "ends-in-turns",
    "two-stops", "relaxed", "plain-walker", "lightest-walks", "acyclic", "round-trip", "short-list", "count-families",
    "count-per-place", "per-edge",
]]);

/// A cycle or path as the crate gives it.
trait Witness: Clone {
    /// The one of `routes` that it is.
    fn among<'r>(&self, routes: &'r [Route]) -> &'r Route;
}

macro_rules! witnesses {
    ($($type:ty: |$it:ident, $route:ident| $is_same:expr;)+) => {$(
        impl Witness for $type {
            fn among<'r>(&self, routes: &'r [Route]) -> &'r Route {
                let $it = self;
                let found = routes.iter().find(|$route| $route.vertices == self.vertices() && $is_same);
                found.unwrap_or_else(|| panic!("{self:?} does not meet the conditions"))
            }
        }
    )+};
}

witnesses! {
    Cycle: |it, route| route.len() == it.len();
    Path: |it, route| route.len() == it.len();
    NetworkCycle: |it, route| route.edges == it.edge_ids() && route.weight == it.weight();
    NetworkPath: |it, route| route.edges == it.edge_ids() && route.weight == it.weight();
}

/// What makes a cycle or path better than another, or `None` if the query does not ask for it.
type Rank<'r> = &'r dyn Fn(&Route) -> Option<f64>;

#[track_caller]
fn assert_best(found: Option<&Route>, routes: &[Route], rank: Rank, asked: &str) {
    let best = routes.iter().filter_map(rank).reduce(f64::min);
    assert_eq!(found.map(rank), best.map(Some), "{asked}: {found:?}");
}

fn size(route: &Route) -> Option<f64> {
    Some(route.len() as f64)
}

fn with_length(
    is_wanted: impl Fn(usize) -> bool,
    rank: fn(&Route) -> Option<f64>,
) -> impl Fn(&Route) -> Option<f64> {
    move |route| rank(route).filter(|_| is_wanted(route.len()))
}

macro_rules! conditioned {
    ($start:expr, $case:ident $(, $group:ident)*) => {{
        let mut it = $start;
        it = $case.through.iter().take(1).fold(it, |it, &vertex| it.through(vertex));
        it = $case.through.iter().skip(1).fold(it, |it, &vertex| it.through_all([vertex]));
        it = $case.through_edges.iter().fold(it, |it, &(from, to)| it.through_edge(from, to));
        it = $case.avoided.iter().fold(it, |it, &vertex| it.avoiding([vertex]));
        it = $case.avoided_edges.iter().fold(it, |it, &pair| it.avoiding_edges([pair]));
        it = $case.of_length.iter().fold(it, |it, &(least, greatest)| it.of_length(least..=greatest));
        it = if $case.is_chordless { it.chordless() } else { it };
        $(conditioned!(@$group it, $case);)*
        it
    }};
    (@ends $it:ident, $case:ident) => {
        $it = $case.starts.iter().fold($it, |it, starts| it.from_any(starts.clone()));
        $it = $case.ends.iter().fold($it, |it, ends| it.to_any(ends.clone()));
    };
    (@rings $it:ident, $case:ident) => {
        $it = if $case.is_isometric { $it.isometric() } else { $it };
    };
    (@network $it:ident, $case:ident) => {
        $it = $case.through_edge_ids.iter().fold($it, |it, &edge| it.through_edge_id(edge));
        $it = $case.below.iter().fold($it, |it, &weight| it.below(weight));
        $it = $case.above.iter().fold($it, |it, &weight| it.above(weight));
        $it = $case.window.iter().fold($it, |it, &span| it.window(span));
        $it = if $case.allows_equal_times { $it.allow_equal_times() } else { $it };
        $it = $case.dropped.iter().fold($it, |it, &divisor| it.keeping_edges(move |edge| !edge.is_multiple_of(divisor)));
        $it = $case.step_salt.iter().fold($it, |it, &salt| it.where_steps(move |one, next| follows(salt, one, next)));
    };
}

fn with_conditions<'f, Q: 'f>(query: Where<'f, Q>, case: &Case) -> Where<'f, Q> {
    conditioned!(query, case, network)
}

fn on_cycles<'f, Q: 'f>(query: Where<'f, Q>, case: &Case) -> Where<'f, Q> {
    conditioned!(query, case, rings, network)
}

/// Asks `$subject` for one cycle or path, by `$auto` and by each named algorithm that takes the conditions.
macro_rules! assert_finds {
    ($subject:expr, $auto:expr, $routes:expr; $($query:expr, [$($algorithm:expr),*] => $rank:expr;)+) => {$(
        let query = $query;
        let found = $subject.search(query.clone()).using($auto).run().unwrap().into_proved().unwrap();
        assert_best(found.map(|found| found.among($routes)), $routes, &$rank, stringify!($query));
        $(match $subject.search(query.clone()).using($algorithm).run() {
            Err(Error::UnsupportedCondition { .. }) => {}
            outcome => assert_best(outcome.unwrap().into_proved().unwrap().map(|found| found.among($routes)), $routes, &$rank, stringify!($query, $algorithm)),
        })*
    )+};
}

/// The list, its total, its visit and its shards all agree with `$routes`, as it is and in each order.
macro_rules! assert_lists {
    ($list:expr, $routes:expr, $($order:ident by $rank:expr),+) => {
        assert_lists!(@one $list, $routes, |_| 0);
        $(assert_lists!(@one $list.$order(), $routes, $rank);)+
    };
    (@one $list:expr, $routes:expr, $rank:expr) => {
        let (list, expected) = (|| $list, distinct($routes.iter().filter(|route| route.len() > 0)));
        let listed = Vec::from_iter(list().map(Result::unwrap));
        assert!(listed.iter().map(|item| item.among($routes)).is_sorted_by_key($rank), "{listed:?}");
        assert_eq!(distinct(listed.iter().map(|item| item.among($routes))), expected);
        assert_eq!((listed.len(), list().total().unwrap()), (expected.len(), expected.len() as u128));

        let (mut visited, mut rest) = (Vec::new(), list());
        let append = |batch: Vec<_>| ControlFlow::Continue(visited.extend(batch));
        list().threads(3).visit(|batch: &mut Vec<_>, item| batch.push(item.clone()), append).unwrap();
        assert_eq!(visited, listed);
        let taken = rest.by_ref().take(2).count();
        assert_eq!(rest.total().unwrap(), (listed.len() - taken) as u128);

        let shards = Vec::from_iter((0..3).flat_map(|index| list().shard(index, 3)).map(Result::unwrap));
        assert_eq!(
            (distinct(shards.iter().map(|item| item.among($routes))), shards.len()),
            (expected, listed.len())
        );
    };
}

/// The queries that graphs and networks have in common.
macro_rules! assert_answers {
    ($subject:expr, $case:ident, $auto:ident, $cycles:ident, $paths:ident, $free_paths:ident) => {
        let k = $case.length;
        macro_rules! ask {
            ($query:expr) => {
                $subject.search($query).using($auto).run().unwrap().into_proved().unwrap()
            };
        }
        macro_rules! cycle {
            ($query:expr) => {
                on_cycles(Where::new($query), $case)
            };
        }
        macro_rules! path {
            ($query:expr) => {{
                let mut query = with_conditions(Where::new($query), $case);
                conditioned!(@ends query, $case);
                query
            }};
        }
        let (any, negated): (fn(&Route) -> _, fn(&Route) -> _) = (|_| Some(0.0), |route| Some(-size(route)?));
        assert_finds! { $subject, $auto, $cycles;
            cycle!(AnyCycle), [] => any;
            cycle!(Shortest), [Bfs] => size;
            cycle!(ShortestEven), [TreeDecomposition] => with_length(|n| n % 2 == 0, size);
            cycle!(ShortestOdd), [ParityBfs, TreeDecomposition] => with_length(|n| n % 2 == 1, size);
            cycle!(AnyEven), [] => with_length(|n| n % 2 == 0, any);
            cycle!(Exactly(k)), [Backtracking, Monien, ColorCodingDerandomized] => with_length(|n| n == k, any);
            cycle!(Between(k, k + 2)), [GabowNie::default(), Monien] => with_length(|n| (k..=k + 2).contains(&n), any);
            cycle!(AtLeast(k)), [GabowNie::default(), Backtracking] => with_length(|n| n >= k, any);
            cycle!(Longest), [TreeDecomposition] => negated;
        }
        assert_finds! { $subject, $auto, $paths;
            path!(PathOfLength(k)), [Backtracking, Monien, TreeDecomposition] => with_length(|n| n == k, any);
            path!(ShortestPath), [] => with_length(|n| n > 0, size);
            path!(LongestPath), [TreeDecomposition] => negated;
        }
        if let Some(cycle) = ask!(cycle!(AnyCycle)).filter(|_| $case.window.is_none()) {
            assert!(cycle.among($cycles).is_standard($case.through.first().copied(), $case.is_directed), "{cycle:?}");
        }

        macro_rules! assert_counts {
            ($query:expr, $routes:expr) => {
                let expected = by_length(&distinct($routes.iter().filter(|route| (1..=k + 2).contains(&route.len()))));
                assert_eq!(Vec::from_iter(ask!($query).iter()), expected);
                let mut sum = Counts::default();
                for (length, count) in (0..3).flat_map(|index| Vec::from_iter(ask!($query.shard(index, 3)).iter())) {
                    sum.add(length, count).unwrap();
                }
                assert_eq!(Vec::from_iter(sum.iter()), expected);
                if let Ok(outcome) = $subject.search($query).using(TreeDecomposition).run() {
                    assert_eq!(Vec::from_iter(outcome.into_proved().unwrap().iter()), expected);
                }
            };
        }
        assert_counts!(cycle!(Count(k + 2)), $cycles);
        assert_counts!(path!(CountPaths(k + 2)), $paths);
        assert_eq!(ask!(cycle!(CycleLengths)), Vec::from_iter(BTreeSet::from_iter($cycles.iter().map(Route::len))));

        let least_where = |has: &dyn Fn(&Route) -> bool| $cycles.iter().filter(|cycle| has(cycle)).map(Route::len).min();
        let per_vertex = Vec::from_iter((0..$case.vertex_count).map(|vertex| least_where(&|cycle| cycle.vertices.contains(&vertex))));
        assert_eq!(ask!(cycle!(ShortestPerVertex)), per_vertex);
        let with_cycles = ask!(cycle!(ShortestPerVertex).with_cycles());
        assert!(with_cycles.iter().map(|cycle| cycle.among($cycles).len()).eq(per_vertex.into_iter().flatten()));

        let components = $case.components();
        let component = |cycle: &Route| components[cycle.vertices[0] as usize];
        let expected = BTreeMap::from_iter($cycles.iter().map(|one| (component(one), least_where(&|other| component(other) == component(one)))));
        let found = Vec::from_iter(ask!(cycle!(ShortestPerComponent)).iter().map(|cycle| cycle.among($cycles)));
        assert_eq!(found.len(), expected.len());
        assert_eq!(BTreeMap::from_iter(found.iter().map(|cycle| (component(cycle), Some(cycle.len())))), expected);

        let end = |path: &Route| (path.vertices[0] == 0 && path.len() == k).then(|| path.vertices[k]);
        let found = Vec::from_iter(ask!(with_conditions(Where::new(PathsFrom { start: 0, length: k }), $case)).iter().map(|path| end(path.among($free_paths))));
        assert_eq!(found, Vec::from_iter(BTreeSet::from_iter($free_paths.iter().map(end).filter(Option::is_some))));
    };
}

/// Gives `check` each case, with its network, its cycles, its paths and those with any ends.
fn for_each_case<D: Direction>(is_network: bool, check: impl Fn(&Case, &Network<D>, Without, [&[Route]; 3])) {
    for seed in 0..CASES {
        let (case, mut builder) = (Case::new(seed, D::IS_DIRECTED, is_network), Network::builder());
        builder.add_vertex(case.vertex_count - 1);
        for &(from, to, weight, time) in &case.edges {
            builder.add_timed_edge(from, to, weight, time);
        }
        let (network, Oracle { cycles, paths }) = (builder.build().unwrap(), case.brute_force());
        let with_ends = Vec::from_iter(paths.iter().filter(|path| case.has_right_ends(path)).cloned());
        for (auto, name) in [
            (Without(&[]), "as it is"),
            (Without(&[IN_WORDS, LOOKS]), "without looks"),
            (WALK_ALONE, "the walk alone"),
        ] {
            let end = catch_unwind(AssertUnwindSafe(|| {
                check(&case, &network, auto, [&cycles, &with_ends, &paths])
            }));
            assert!(end.is_ok(), "seed {seed}, {name}: {case:?}");
        }
    }
}

fn on_graphs<D: Direction>() {
    for_each_case::<D>(false, |case, network, auto, [cycles, paths, free_paths]| {
        assert_answers!(network.graph(), case, auto, cycles, paths, free_paths);
        assert_lists!(conditioned!(network.graph().cycles(..), case, rings), cycles, shortest_first by size);
        assert_lists!(conditioned!(network.graph().paths(..), case, ends), paths, shortest_first by size);
    });
}

fn on_networks<D: Direction>() {
    for_each_case::<D>(true, |case, network, auto, [cycles, paths, free_paths]| {
        assert_answers!(network, case, auto, cycles, paths, free_paths);
        let (k, weight): (_, fn(&Route) -> _) = (case.length, |route| Some(route.weight));
        assert_finds! { network, auto, cycles;
            on_cycles(Where::new(Lightest), case), [Monien] => weight;
            on_cycles(Where::new(Heaviest), case), [] => |route: &Route| Some(-route.weight);
        }
        assert_finds! { network, auto, paths;
            conditioned!(Where::new(LightestPath(k)), case, ends, network), [Monien] => with_length(|n| n == k, weight);
            conditioned!(Where::new(HeaviestPath), case, ends, network), [] => with_length(|n| n > 0, |route| Some(-route.weight));
            conditioned!(LightestPath::within(..), case, ends, network), [Monien] => with_length(|n| n > 0, weight);
            conditioned!(LightestPath::within(2..=k + 2), case, ends, network), [Monien] => with_length(|n| (2..=k + 2).contains(&n), weight);
        }
        assert_lists!(conditioned!(network.cycles(..).keeping_edges(|_| true), case, rings, network), cycles, shortest_first by size, lightest_first by weight);
        assert_lists!(conditioned!(network.paths(..).keeping_edges(|_| true), case, ends, network), paths, shortest_first by size, lightest_first by weight);
    });
}

#[test]
fn digraphs() {
    on_graphs::<Directed>();
}

#[test]
fn undirected_graphs() {
    on_graphs::<Undirected>();
}

#[test]
fn directed_networks() {
    on_networks::<Directed>();
}

#[test]
fn undirected_networks() {
    on_networks::<Undirected>();
}

#[test]
fn negative_cycles_and_least_means() {
    for_each_case::<Directed>(true, |case, network, auto, [cycles, ..]| {
        assert_finds! { network, auto, cycles;
            with_conditions(Where::new(Negative), case), [] => |cycle: &Route| (cycle.weight < 0.0).then_some(0.0);
            with_conditions(Where::new(LeastMean), case), [] => |cycle: &Route| Some(cycle.weight / size(cycle)?);
        }
    });
}

macro_rules! assert_relevant {
    ($subject:expr, $case:ident, $auto:ident, $relevant:ident) => {
        let query = on_cycles(Where::new(RelevantCycles), $case);
        let found = $subject.search(query).using($auto).run().unwrap().into_proved().unwrap();
        let (found, expected) =
            (Vec::from_iter(found.iter().map(|cycle| cycle.among($relevant))), distinct($relevant.iter()));
        assert!(found.is_sorted_by_key(|cycle| cycle.len()), "{found:?}");
        assert_eq!((found.len(), distinct(found.into_iter())), (expected.len(), expected));
    };
}

#[test]
fn relevant_cycles_of_graphs() {
    for_each_case::<Undirected>(false, |case, network, auto, [cycles, ..]| {
        let relevant = &case.relevant_among(cycles)[..];
        assert_relevant!(network.graph(), case, auto, relevant);
        // A list has no switches, so one of the three rounds is enough.
        if auto.0.is_empty() {
            assert_lists!(conditioned!(network.graph().cycles(..).relevant(), case, rings), relevant, shortest_first by size);
        }
    });
}

#[test]
fn relevant_cycles_of_networks() {
    for_each_case::<Undirected>(true, |case, network, auto, [cycles, ..]| {
        let (relevant, weight): (_, fn(&Route) -> _) =
            (&case.relevant_among(cycles)[..], |route| Some(route.weight));
        assert_relevant!(network, case, auto, relevant);
        if auto.0.is_empty() {
            assert_lists!(conditioned!(network.cycles(..).relevant().keeping_edges(|_| true), case, rings, network), relevant, shortest_first by size, lightest_first by weight);
        }
    });
}
