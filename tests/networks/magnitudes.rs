//! Weights of very different sizes in one network, against exact sums. An answer may be off by its own tolerance and that of
//! the right one, and by nothing that other edges weigh.

use cyclefind::algorithm::{Howard, Monien};
use cyclefind::query::{Count, CountPaths, LeastMean, Lightest, LightestPath, Negative};
use cyclefind::{DiNetwork, Directed, Direction, EdgeId, Undirected};
use rand_core::Rng;
use rand_pcg::Pcg32;

use crate::oracle::{Oracle, Route};
use crate::{Edge, network, random_edges, tilted};

/// The exact sum, rounded once. It is kept as numbers whose bits do not overlap (Shewchuk).
fn exact_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let mut parts: Vec<f64> = Vec::new();
    for mut term in terms {
        for part in &mut parts {
            let (large, small) = if term.abs() < part.abs() { (*part, term) } else { (term, *part) };
            term = large + small;
            *part = small - (term - large);
        }
        parts.push(term);
    }
    parts.iter().sum()
}

fn tolerance(weight: f64) -> f64 {
    if weight.fract() == 0.0 && weight.abs() <= 2_f64.powi(53) { 0.0 } else { weight.abs() * 2_f64.powi(-44) }
}

struct Case {
    edges: Vec<Edge>,
    size: u32,
}

fn cases() -> impl Iterator<Item = Case> {
    (0..600_u64).map(|seed| {
        let (size, mut random) = (4 + seed as u32 % 4, Pcg32::new(seed, 2));
        let edges = random_edges(seed, size, size + 3 + seed as u32 % 7, [0, -2, 0][seed as usize % 3], 10);
        let mut edges = if seed % 3 == 2 { tilted(&edges) } else { edges };
        let unit = [4.0, 0.4, 4e-30, 1.0, 4e-310][seed as usize % 5];
        edges.iter_mut().for_each(|edge| edge.2 *= unit);
        let huge = [1e30, 1e15, 1e300, 4e15, 1e18, 1e9, 1e-30][seed as usize % 7];
        for _ in 0..1 + seed % 2 {
            let (at, factor) =
                (random.next_u32() as usize % edges.len(), [-1.0, 1.0, 2.0][random.next_u32() as usize % 3]);
            edges[at].2 = factor * huge;
        }
        // A very light edge that is on no light cycle.
        let (at, back) = (random.next_u32() % size, [2.0 * huge, 3.0 * huge][seed as usize / 2 % 2]);
        edges.extend([(at, size, -huge, 1.0), (size, (at + seed as u32 / 4 % 2) % size, back, 2.0)]);
        Case { edges, size: size + 1 }
    })
}

impl Case {
    fn weights(&self, edges: &[EdgeId]) -> Vec<f64> {
        edges.iter().map(|&edge| self.edges[edge as usize].2).collect()
    }

    fn is_below(&self, edges: &[EdgeId], limit: f64, sign: f64) -> bool {
        let terms = Vec::from_iter(self.weights(edges).into_iter().chain([-limit]).map(|term| sign * term));
        exact_sum(terms.iter().copied()) < -terms.iter().copied().map(tolerance).sum::<f64>()
    }

    /// `given` must be among `wanted`, and no other surely lighter, for each edge if `is_mean`.
    #[track_caller]
    fn check_least(&self, given: Option<&[EdgeId]>, wanted: &[&Route], is_mean: bool) {
        assert_eq!(given.is_some(), !wanted.is_empty(), "{:?}", self.edges);
        let Some(given) = given else { return };
        assert!(wanted.iter().any(|route| route.edges == given), "{given:?} in {:?}", self.edges);
        for other in wanted {
            let times =
                |edges: &[EdgeId], count: usize| self.weights(edges).repeat(if is_mean { count } else { 1 });
            let mut terms = times(given, other.len());
            terms.extend(times(&other.edges, given.len()).into_iter().map(|weight| -weight));
            let doubt: f64 =
                terms.iter().map(|&term| 2.0 * tolerance(term) + 2.0 * f64::EPSILON * term.abs()).sum();
            assert!(
                exact_sum(terms) <= doubt + 1e-321,
                "{given:?} loses to {:?} in {:?}",
                other.edges,
                self.edges
            );
        }
    }
}

fn lightest_and_limits<D: Direction>(case: Case) {
    let (network, oracle) =
        (network::<D>(case.size, &case.edges), Oracle::new(case.size, &case.edges, D::IS_DIRECTED, 9));
    let cycles =
        |keeps: &dyn Fn(&Route) -> bool| Vec::from_iter(oracle.cycles.iter().filter(|cycle| keeps(cycle)));
    let paths = |keeps: &dyn Fn(&Route) -> bool| {
        Vec::from_iter(
            oracle
                .paths
                .iter()
                .filter(|path| path.vertices[0] == 0 && path.vertices[path.len()] == 1 && keeps(path)),
        )
    };
    for memory in [0, 1 << 20] {
        macro_rules! check {
            ($query:expr, $wanted:expr) => {{
                let found = network.search($query).memory_limit(memory).run().unwrap().into_proved().unwrap();
                case.check_least(found.as_ref().map(|found| found.edge_ids()), &$wanted, false);
            }};
        }
        check!(Lightest, cycles(&|_| true));
        check!(Lightest.of_length(3..), cycles(&|cycle| cycle.len() >= 3));
        check!(Lightest.of_length(..=3), cycles(&|cycle| cycle.len() <= 3));
        check!(Lightest.through(1), cycles(&|cycle| cycle.vertices.contains(&1)));
        check!(
            Lightest.through_all([1, 2]),
            cycles(&|cycle| [1, 2].iter().all(|vertex| cycle.vertices.contains(vertex)))
        );
        check!(LightestPath::within(..).from(0).to(1), paths(&|_| true));
        check!(LightestPath::within(3..).from(0).to(1), paths(&|path| path.len() >= 3));
        check!(LightestPath::within(..).from(0).to(1).through(2), paths(&|path| path.vertices.contains(&2)));

        // Each limit is near the weight of some route, and further from it than a tolerance of its light edges.
        let near = oracle.cycles.iter().step_by(7).chain(paths(&|_| true).into_iter().step_by(3)).take(4);
        let limits = near.map(|route| {
            route.weight
                + case.weights(&route.edges).iter().fold(1.0, |least, weight| weight.abs().min(least)) / 8.0
        });
        for (limit, max) in limits.chain([0.0]).flat_map(|limit| [(limit, 4), (limit, 9)]) {
            let is_standard = |cycle: &Route| cycle.len() <= max && cycle.is_standard(None, D::IS_DIRECTED);
            let counts = [
                network.search(Count(max).below(limit)).memory_limit(memory).run(),
                network.search(Count(max).above(limit)).memory_limit(memory).run(),
                network.search(CountPaths(max).from(0).to(1).below(limit)).memory_limit(memory).run(),
            ];
            let right = [
                cycles(&|cycle| is_standard(cycle) && case.is_below(&cycle.edges, limit, 1.0)),
                cycles(&|cycle| is_standard(cycle) && case.is_below(&cycle.edges, limit, -1.0)),
                paths(&|path| path.len() <= max && case.is_below(&path.edges, limit, 1.0)),
            ];
            let counts = counts.map(|outcome| outcome.unwrap().into_proved().unwrap().total() as usize);
            assert_eq!(counts, right.map(|routes| routes.len()), "{limit:e} {max} {:?}", case.edges);
            check!(
                Lightest.of_length(..=max).below(limit),
                cycles(&|cycle| cycle.len() <= max && case.is_below(&cycle.edges, limit, 1.0))
            );
        }
    }
    let by_monien =
        network.search(Lightest.of_length(..=5)).using(Monien).run().unwrap().into_proved().unwrap();
    case.check_least(
        by_monien.as_ref().map(|cycle| cycle.edge_ids()),
        &cycles(&|cycle| cycle.len() <= 5),
        false,
    );
}

#[test]
fn lightest_and_limits_directed() {
    cases().for_each(lightest_and_limits::<Directed>);
}

#[test]
fn lightest_and_limits_undirected() {
    cases().step_by(2).for_each(lightest_and_limits::<Undirected>);
}

#[test]
fn negative_and_least_mean() {
    for case in cases() {
        let (network, oracle) =
            (network::<Directed>(case.size, &case.edges), Oracle::new(case.size, &case.edges, true, 9));
        let all = Vec::from_iter(&oracle.cycles);
        let negative = network.find(Negative).unwrap().map(|cycle| case.is_below(cycle.edge_ids(), 0.0, 1.0));
        let exists = all.iter().any(|cycle| case.is_below(&cycle.edges, 0.0, 1.0));
        assert_eq!(negative, exists.then_some(true), "{:?}", case.edges);
        for found in
            [network.find(LeastMean), network.search(LeastMean).using(Howard).run().unwrap().into_proved()]
        {
            case.check_least(found.unwrap().as_ref().map(|cycle| cycle.edge_ids()), &all, true);
        }
        let through = Vec::from_iter(oracle.cycles.iter().filter(|cycle| cycle.vertices.contains(&1)));
        case.check_least(
            network.find(LeastMean.through(1)).unwrap().as_ref().map(|cycle| cycle.edge_ids()),
            &through,
            true,
        );
    }
}

#[test]
fn a_forbidden_edge_elsewhere_changes_nothing() {
    let network = DiNetwork::from_edges([(0, 1, -3.0), (1, 0, 1.0), (2, 3, -1e30)]).unwrap();
    assert_eq!(network.find(Negative).unwrap().unwrap().weight(), -2.0);
    let rings = [
        (0, 1, 5.0),
        (1, 0, 5.0),
        (2, 3, 1.0),
        (3, 2, 1.0),
        (1, 2, 9.0),
        (3, 0, 9.0),
        (4, 5, -1e30),
        (5, 4, 2e30),
    ];
    assert_eq!(DiNetwork::from_edges(rings).unwrap().find(Lightest).unwrap().unwrap().weight(), 2.0);
}

/// The logarithms of rates near 1 are rounded by far more than their tolerance, so some cycles are truly negative.
#[test]
fn the_rounding_of_rates_near_one_is_no_arbitrage() {
    let price = |currency: u32| 1.0 + f64::from(currency * 37 % 101) * 1e-5;
    let pairs = (0..100).flat_map(|from| (0..100).filter(move |&to| to != from).map(move |to| (from, to)));
    let market =
        DiNetwork::from_edges(pairs.map(|(from, to)| (from, to, -(price(from) / price(to)).ln()))).unwrap();
    assert!(market.find(Negative).unwrap().unwrap().weight() > -1e-14);
    let outcome = market.search(Negative.below(-1e-12)).step_limit(100_000_000).run().unwrap();
    assert_eq!(outcome.into_proved(), Ok(None));
}
