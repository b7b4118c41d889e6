//! Random changes to a live network, after each of which it must answer as a `Network` that is built afresh.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use cyclefind::algorithm::{Bfs, Monien};
use cyclefind::query::*;
use cyclefind::{
    CancelToken, Directed, Direction, EdgeId, Error, LiveNetwork, Network, NetworkCycle, NetworkPath, Reason,
    Undirected, Vertex,
};
use rand_core::Rng;
use rand_pcg::Pcg32;

/// From, to, weight and time.
type Edge = (Vertex, Vertex, f64, f64);

/// The vertices, the live ids of the edges and the weight.
type Route = (Vec<Vertex>, Vec<EdgeId>, f64);

trait Witness {
    fn route(&self, id: &dyn Fn(EdgeId) -> EdgeId) -> Route;
}

impl Witness for NetworkPath {
    fn route(&self, id: &dyn Fn(EdgeId) -> EdgeId) -> Route {
        (self.vertices().to_vec(), self.edge_ids().iter().map(|&edge| id(edge)).collect(), self.weight())
    }
}

impl Witness for NetworkCycle {
    fn route(&self, id: &dyn Fn(EdgeId) -> EdgeId) -> Route {
        (self.vertices().to_vec(), self.edge_ids().iter().map(|&edge| id(edge)).collect(), self.weight())
    }
}

#[derive(Debug, Default)]
struct Conditions {
    lengths: (usize, usize),
    through: Vec<Vertex>,
    through_edges: Vec<(Vertex, Vertex)>,
    through_edge_ids: Vec<EdgeId>,
    avoided: Vec<Vertex>,
    avoided_edges: Vec<(Vertex, Vertex)>,
    /// The edges whose ids this divides are not kept.
    divisor: Option<u32>,
    is_chordless: bool,
    below: Option<f64>,
    above: Option<f64>,
    window: Option<f64>,
    allows_equal_times: bool,
    step_salt: Option<u32>,
    ends: [Vertex; 2],
}

impl Conditions {
    fn random(
        below: &mut dyn FnMut(u32) -> u32,
        size: u32,
        edges: &BTreeMap<EdgeId, Edge>,
        is_directed: bool,
    ) -> Self {
        let lengths = (below(5).saturating_sub(2) as usize, [2, 3, 4, 6, 99][below(5) as usize]);
        let mut conditions = Self { lengths, ends: [below(size), below(size)], ..Self::default() };
        for round in 0..=below(4) {
            let (&id, &(from, to, ..)) = edges.iter().nth(below(edges.len() as u32) as usize).unwrap();
            // Most questions are local.
            match below(if round == 0 {
                4
            } else if is_directed {
                15
            } else {
                9
            }) {
                0 => conditions.through.push(from),
                1 => conditions.through_edges.push((from, to)),
                2 => conditions.through_edge_ids.push(id),
                3 => conditions.avoided.push(below(size)),
                4 => conditions.avoided_edges.push((from, to)),
                5 => conditions.divisor = Some(4 + below(4)),
                6 => conditions.is_chordless = true,
                7 => conditions.below = Some(below(12).into()),
                8 => conditions.above = Some(below(12).into()),
                9 | 10 => conditions.step_salt = Some(below(1000)),
                _ => {
                    conditions.window = Some([0.0, 1.5, 3.0, f64::INFINITY][below(4) as usize]);
                    conditions.allows_equal_times = below(2) == 0;
                }
            }
        }
        conditions
    }
}

/// `$ids` has the live id of each edge of the network that is asked.
macro_rules! conditioned {
    ($start:expr, $conditions:expr, $ids:expr) => {{
        let (conditions, ids): (&Conditions, &[EdgeId]) = ($conditions, $ids);
        let mut it = $start
            .of_length(conditions.lengths.0..=conditions.lengths.1)
            .through_all(conditions.through.clone());
        it = it.avoiding(conditions.avoided.clone()).avoiding_edges(conditions.avoided_edges.clone());
        it = conditions.through_edges.iter().fold(it, |it, &(from, to)| it.through_edge(from, to));
        it = conditions
            .through_edge_ids
            .iter()
            .fold(it, |it, id| it.through_edge_id(ids.binary_search(id).unwrap() as EdgeId));
        it = conditions.below.iter().fold(it, |it, &weight| it.below(weight));
        it = conditions.above.iter().fold(it, |it, &weight| it.above(weight));
        it = conditions.window.iter().fold(it, |it, &span| it.window(span));
        it = if conditions.allows_equal_times { it.allow_equal_times() } else { it };
        it = if conditions.is_chordless { it.chordless() } else { it };
        let it = it.keeping_edges(move |edge| {
            conditions.divisor.is_none_or(|divisor| !ids[edge as usize].is_multiple_of(divisor))
        });
        conditions.step_salt.into_iter().fold(it, |it, salt| {
            it.where_steps(move |one, next| (ids[one as usize] * 31 + ids[next as usize] * 7 + salt) % 5 > 0)
        })
    }};
}

/// Returns how many cycles and paths meet the conditions.
fn compare<D: Direction>(
    live: &LiveNetwork<D>,
    edges: &BTreeMap<EdgeId, Edge>,
    conditions: &Conditions,
) -> usize {
    let mut builder = Network::<D>::builder();
    builder.add_vertex(live.vertex_count() as Vertex - 1);
    for &(from, to, weight, time) in edges.values() {
        builder.add_timed_edge(from, to, weight, time);
    }
    let (fresh, ids, own_ids) =
        (builder.build().unwrap(), Vec::from_iter(edges.keys().copied()), Vec::from_iter(0..200));
    let ([start, end], context) = (conditions.ends, || format!("{conditions:?} in {live:?}"));
    // A cycle whose times are all equal may start anywhere.
    let standard = |(mut vertices, mut edge_ids, weight): Route| {
        if vertices.len() == edge_ids.len()
            && conditions.allows_equal_times
            && edge_ids.iter().all(|edge| edges[edge].3 == edges[&edge_ids[0]].3)
        {
            let least = (0..vertices.len()).min_by_key(|&at| vertices[at]).unwrap();
            vertices.rotate_left(least);
            edge_ids.rotate_left(least);
        }
        (vertices, edge_ids, weight)
    };
    let sorted = |mut routes: Vec<Route>| {
        routes.sort_by(|one, other| (&one.1, &one.0).cmp(&(&other.1, &other.0)));
        routes
    };

    macro_rules! lists {
        ($($list:tt)+) => {{
            let expected = conditioned!(fresh.$($list)+, conditions, &ids).map(|item| standard(item.unwrap().route(&|edge| ids[edge as usize])));
            let (expected, list) = (sorted(expected.collect()), || conditioned!(live.$($list)+, conditions, &own_ids));
            let routes = |list: &mut dyn Iterator<Item = _>| Vec::from_iter(list.map(|item| standard(Witness::route(&Result::<_, Error>::unwrap(item), &|edge| edge))));
            let (by_length, by_weight) = (routes(&mut list().shortest_first()), routes(&mut list().lightest_first()));
            assert!(by_length.is_sorted_by_key(|route| route.1.len()) && by_weight.is_sorted_by_key(|route| route.2), "{}", context());
            let mut visited = Vec::new();
            let append = |batch: Vec<Route>| {
                visited.extend(batch.into_iter().map(standard));
                ControlFlow::Continue(())
            };
            list().visit(|batch, item| batch.push(item.route(&|edge| edge)), append).unwrap();
            let shards = [0, 1].map(|index| routes(&mut list().shard(index, 2))).concat();
            for listed in [routes(&mut list()), by_length, by_weight, visited, shards] {
                assert_eq!(sorted(listed), expected, "{}", context());
            }
            let mut begun = list();
            let given = begun.next().into_iter().count() as u128;
            assert_eq!([list().total(), begun.total().map(|rest| rest + given)], [Ok(expected.len() as u128), Ok(expected.len() as u128)], "{}", context());
            expected
        }};
    }
    // Witnesses may differ, so each is compared by its `$merit`.
    macro_rules! finds {
        ($all:ident: $($query:expr => $merit:expr),+) => {$(
            let merit: fn(Route) -> f64 = $merit;
            let expected = fresh.find(conditioned!($query, conditions, &ids)).unwrap().map(|found| merit(found.route(&|edge| edge)));
            let found = live.find(conditioned!($query, conditions, &own_ids)).unwrap().map(|found| standard(found.route(&|edge| edge)));
            assert!(found.iter().all(|found| $all.contains(found)), "{} gives {found:?}: {}", stringify!($query), context());
            assert_eq!(found.map(merit), expected, "{}: {}", stringify!($query), context());
        )+};
    }
    macro_rules! agree {
        ($($query:expr),+) => {$(
            let [found, expected] = [live.find(conditioned!($query, conditions, &own_ids)), fresh.find(conditioned!($query, conditions, &ids))];
            assert_eq!(found, expected, "{}: {}", stringify!($query), context());
        )+};
    }
    let (cycles, paths) = (lists!(cycles(..)), lists!(paths(..).from(start).to(end)));
    let (length, weight) = (|route: Route| route.1.len() as f64, |route: Route| route.2);
    finds!(cycles: AnyCycle => |_| 0.0, Shortest => length, ShortestOdd => length, Exactly(3) => length, Longest => length);
    finds!(cycles: Lightest => weight, Heaviest => weight);
    finds!(paths: ShortestPath.from(start).to(end) => length, HeaviestPath.from(start).to(end) => weight);
    finds!(paths: LightestPath::within(1..).from(start).to(end) => weight);
    agree!(
        Count(5),
        CountPaths(4).from(start).to(end),
        CountPaths(2).from(start),
        CycleLengths,
        ShortestPerVertex
    );

    let named = live.search(Shortest.through(start)).using(Bfs).run().unwrap().into_proved().unwrap();
    assert_eq!(
        named.map(|cycle| cycle.len()),
        fresh.find(Shortest.through(start)).unwrap().map(|cycle| cycle.len())
    );
    cycles.len() + paths.len()
}

fn random_history<D: Direction>(seed: u64) -> usize {
    let (mut random, mut live, mut edges) = (Pcg32::new(seed, 26), LiveNetwork::<D>::new(), BTreeMap::new());
    let mut below = |bound: u32| random.next_u32() % bound;
    let (size, least_weight, mut found) = (3 + below(6), [0.0, 0.0, -2.0][below(3) as usize], 0);
    live.add_vertex(size - 1).unwrap();
    for step in 0..60 {
        let (weight, now) = (least_weight + f64::from(below(24)) / 4.0, f64::from(step / 4) / 2.0 - 3.0);
        let some_edge = edges.keys().copied().nth(below(edges.len() as u32 + 1) as usize);
        match (below(12), some_edge) {
            (lot, Some(edge)) if lot == 0 || edges.len() > 14 + 6 * usize::from(D::IS_DIRECTED) => {
                live.remove_edge(edge).unwrap();
                edges.remove(&edge);
            }
            (1, Some(edge)) => {
                live.set_weight(edge, weight).unwrap();
                edges.entry(edge).and_modify(|edge: &mut Edge| edge.2 = weight);
            }
            (2, _) => {
                let before = edges.len();
                edges.retain(|_, edge| edge.3 >= now - 3.0);
                assert_eq!(live.expire_before(now - 3.0), before - edges.len());
            }
            (lot, _) => {
                let (from, time) = (below(size), if lot < 6 { now - f64::from(below(7)) / 2.0 } else { now });
                let to = if below(20) == 0 { from } else { (from + 1 + below(size - 1)) % size };
                assert!(
                    edges
                        .insert(
                            live.add_timed_edge(from, to, weight, time).unwrap(),
                            (from, to, weight, time)
                        )
                        .is_none()
                );
            }
        }
        let described = live
            .edge_ids()
            .map(|id| (id, live.ends(id).unwrap(), live.weight(id).unwrap(), live.time(id).unwrap()));
        assert!(described.eq(edges.iter().map(|(&id, &(from, to, weight, time))| (
            id,
            (from, to),
            weight,
            time
        ))));
        let degrees = [LiveNetwork::out_degree, LiveNetwork::in_degree]
            .map(|of| (0..=size).map(|vertex| of(&live, vertex)).sum::<usize>());
        assert_eq!(degrees, [live.edge_count() << usize::from(!D::IS_DIRECTED); 2]);
        if !edges.is_empty() {
            found += compare(&live, &edges, &Conditions::random(&mut below, size, &edges, D::IS_DIRECTED));
        }
    }
    found
}

#[test]
fn a_directed_network_answers_as_one_built_afresh() {
    assert!((0..120).map(random_history::<Directed>).sum::<usize>() > 5000);
}

#[test]
fn an_undirected_network_answers_as_one_built_afresh() {
    assert!((0..50).map(random_history::<Undirected>).sum::<usize>() > 5000);
}

fn with_edges<D: Direction>(edges: impl IntoIterator<Item = (Vertex, Vertex)>) -> LiveNetwork<D> {
    let mut live = LiveNetwork::new();
    for (time, (from, to)) in (0..).zip(edges) {
        live.add_timed_edge(from, to, 1.0, f64::from(time)).unwrap();
    }
    live
}

#[test]
fn a_change_that_fails_changes_nothing() {
    let mut live = with_edges::<Directed>([(0, 1), (1, 0), (1, 2)]);
    live.remove_edge(1).unwrap();
    live.set_weight(0, f64::MAX).unwrap();
    let before = format!("{live:?}");
    assert!(matches!(live.add_edge(0, 9, f64::NAN), Err(Error::InvalidWeight { .. })));
    assert!(matches!(live.add_edge(0, 9, -f64::MAX), Err(Error::WeightOverflow { .. })));
    assert!(matches!(live.add_timed_edge(0, 9, 1.0, f64::INFINITY), Err(Error::InvalidTime { .. })));
    assert!(matches!(live.add_edge(9, Vertex::MAX, 1.0), Err(Error::TooManyVertices { .. })));
    assert!(matches!(live.set_weight(2, f64::INFINITY), Err(Error::InvalidWeight { .. })));
    for dead in [1, 3, EdgeId::MAX] {
        let ends = [
            live.remove_edge(dead),
            live.set_weight(dead, 1.0),
            live.find(Count(3).through_edge_id(dead)).map(drop),
        ];
        assert!(ends.iter().all(|end| matches!(end, Err(Error::UnknownEdge { .. }))));
    }
    assert_eq!((live.expire_before(f64::NAN), format!("{live:?}")), (0, before));

    // Weights that are gone do not count towards an overflow.
    (0..3).for_each(|_| live.set_weight(0, -f64::MAX).unwrap());
    let untimed = live.add_edge(2, 0, 1.0).unwrap();
    assert!(matches!(Vec::from_iter(live.cycles(..).in_time_order())[..], [Err(Error::MissingTime { .. })]));
    assert!(matches!(live.find(Shortest.through(3)), Err(Error::UnknownVertex { .. })));
    assert_eq!(
        (live.expire_before(f64::INFINITY), Vec::from_iter(live.edges_between(2, 0))),
        (2, vec![untimed])
    );
}

#[test]
fn a_local_question_takes_steps_only_for_what_it_explores() {
    let size = 200_000;
    let hubs = (3..size).flat_map(|leaf| [(leaf, 0), (1, leaf + size)]);
    let live = with_edges::<Directed>(hubs.chain([(2, 4 * size), (4 * size, 0), (0, 2), (0, 1)]));
    let closing = live.edge_count() as EdgeId - 2;
    let cycles = || live.cycles(..=8).through_edge_id(closing).step_limit(100);
    assert_eq!(
        [cycles().total(), cycles().window(5.0).total(), cycles().window(1.0).total()],
        [Ok(1), Ok(1), Ok(0)]
    );
    // Both its ends are hubs, and their other edges are too old.
    assert_eq!(live.cycles(..).through_edge(0, 1).window(3.0).step_limit(100).total(), Ok(0));
    let shortest = live.search(Shortest.through(2)).step_limit(100).run().unwrap();
    assert_eq!(shortest.into_proved().unwrap().unwrap().len(), 3);

    let ring = with_edges::<Undirected>((0..size).map(|vertex| (vertex, (vertex + 1) % size)));
    assert_eq!(ring.find(AnyCycle.through(5)).unwrap().unwrap().len(), size as usize);
    assert_eq!(ring.paths(..=9).from(0).to(7).step_limit(200).total(), Ok(1));
}

#[test]
fn a_crowded_neighborhood_goes_to_the_engines() {
    let pairs = |size| {
        (0..size)
            .flat_map(move |from| (0..size).filter(move |&to| to != from).map(move |to| (from + 5, to + 5)))
    };
    let live = with_edges::<Directed>(pairs(14));
    // There are 12!/(14 − k)! cycles of k edges through an edge.
    let counts =
        live.search(Count(10).through_edge(5, 6)).step_limit(5_000_000).run().unwrap().into_proved().unwrap();
    assert_eq!((counts.of_length(3), counts.of_length(10)), (12, 19_958_400));
    let mut cycles = live.cycles(..).through(7).step_limit(1_000_000);
    assert!(cycles.by_ref().take(1000).all(|cycle| cycle.unwrap().vertices()[0] == 7));
    assert_eq!(cycles.of_length(2..=2).total(), Ok(13));
    assert!(matches!(
        live.search(Exactly(3).through(5).chordless()).using(Monien).run(),
        Err(Error::UnsupportedCondition { .. })
    ));

    let token = CancelToken::new();
    token.cancel();
    let outcome = live.search(Count(4).through(5)).cancel_token(&token).run().unwrap();
    assert_eq!((outcome.reason(), outcome.into_best().complete_up_to()), (Some(Reason::Cancelled), Some(0)));
}

#[test]
fn threads_may_ask_at_once() {
    let live = with_edges::<Undirected>(
        (0..50).flat_map(|vertex| [(vertex, (vertex + 1) % 50), (vertex, (vertex + 2) % 50)]),
    );
    let triangles = || (0..50).map(|vertex| live.cycles(..=3).through(vertex).total().unwrap()).sum::<u128>();
    let totals = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(triangles)).map(|thread| thread.join().unwrap())
    });
    assert_eq!((totals, live.clone().find(Count(3)).unwrap().total()), ([150; 4], 50));
}

/// Few distinct times on many edges, so that vertices are reached again and earlier, and times tie.
#[test]
fn dense_payments_have_the_rings_of_one_built_afresh() {
    for seed in 0..40 {
        let (mut random, mut live) = (Pcg32::new(seed, 27), LiveNetwork::<Directed>::new());
        let mut edge = |_| [14, 14, 9].map(|bound| random.next_u32() % bound);
        let edges =
            Vec::from_iter((0..90).map(&mut edge).map(|[from, to, day]| (from, to, 1.0, f64::from(day))));
        for &(from, to, weight, time) in &edges {
            live.add_timed_edge(from, to, weight, time).unwrap();
        }
        let fresh = Network::<Directed>::from_timed_edges(edges).unwrap();
        for (edge, window) in (0..90).zip([4.0, 6.0, 9.0].into_iter().cycle()) {
            let strict = Count(3 + seed as usize % 5).through_edge_id(edge).window(window);
            for query in [strict.clone(), strict.allow_equal_times()] {
                assert_eq!(live.find(&query), fresh.find(&query), "{query:?} in {live:?}");
            }
        }
    }
}
