//! The answers with many members, on a live network that has lost edges and on a `Network` that is built afresh.

use std::collections::BTreeSet;

use cyclefind::query::*;
use cyclefind::{Directed, Direction, EdgeId, Error, LiveNetwork, Network, NetworkCycle, Undirected};

use crate::{network, random_edges};

/// A live network with gaps among its ids, some of them filled again, and its copy.
struct Twins<D: Direction> {
    live: LiveNetwork<D>,
    fresh: Network<D>,
    /// The live id of each edge of the copy.
    ids: Vec<EdgeId>,
}

impl<D: Direction> Twins<D> {
    fn new(seed: u64) -> Self {
        let (size, mut live) = (3 + seed as u32 % 8, LiveNetwork::new());
        live.add_vertex(size - 1).unwrap();
        let edges = random_edges(seed, size, 3 * size + 2, 0, 1);
        let (first, later) = edges.split_at(3 * size as usize);
        first.iter().for_each(|&(from, to, weight, _)| _ = live.add_edge(from, to, weight).unwrap());
        (seed as EdgeId % 3..3 * size).step_by(3).for_each(|edge| live.remove_edge(edge).unwrap());
        later.iter().for_each(|&(from, to, weight, _)| _ = live.add_edge(from, to, weight).unwrap());

        let ids = Vec::from_iter(BTreeSet::from_iter(live.edge_ids()));
        let edge = |&id: &EdgeId| live.ends(id).map(|(from, to)| (from, to, live.weight(id).unwrap(), 0.0));
        let fresh = network(size, &Vec::from_iter(ids.iter().filter_map(edge)));
        Self { live, fresh, ids }
    }

    /// The cycles of the live network have the vertices, the edges and the weights of those of the copy.
    #[track_caller]
    fn assert_same(&self, [live, fresh]: [Vec<NetworkCycle>; 2]) {
        let parts = |cycle: &NetworkCycle, id: &dyn Fn(EdgeId) -> EdgeId| {
            let edges = Vec::from_iter(cycle.edge_ids().iter().map(|&edge| id(edge)));
            (cycle.vertices().to_vec(), edges, cycle.weight().to_bits())
        };
        let mut live = Vec::from_iter(live.iter().map(|cycle| parts(cycle, &|edge| edge)));
        let mut fresh =
            Vec::from_iter(fresh.iter().map(|cycle| parts(cycle, &|edge| self.ids[edge as usize])));
        live.sort();
        fresh.sort();
        assert_eq!(live, fresh, "{:?}", self.live);
    }

    /// Some of these are local, so that the live network looks only around them.
    fn conditioned<Q>(&self, query: Where<'static, Q>, kind: usize) -> Where<'static, Q> {
        let (from, to) = self.fresh.ends(0).unwrap();
        match kind {
            0 => query,
            1 => query.avoiding([1]),
            2 => query.through(from).of_length(..=4),
            3 => query.through_edge(from, to).of_length(..=3),
            4 => query.isometric(),
            _ => query.through(from).of_length(..=5).isometric(),
        }
    }
}

macro_rules! ask_both {
    ($twins:ident, $query:expr) => {
        [$twins.live.find($query).unwrap(), $twins.fresh.find($query).unwrap()]
    };
}

fn check_places<D: Direction>(kinds: usize) {
    for twins in (0..100).map(Twins::<D>::new) {
        for kind in 0..kinds {
            let count = || twins.conditioned(Where::new(Count(6)), kind);
            let [live, fresh] = ask_both!(twins, count());
            assert_eq!(live, fresh);
            let [live, fresh] = ask_both!(twins, count().per_vertex());
            assert_eq!(live, fresh);
            let [live, fresh] = ask_both!(twins, count().per_edge());
            assert_eq!(live, fresh);
            let [live, fresh] = ask_both!(twins, twins.conditioned(Where::new(CyclicComponents), kind));
            assert_eq!(live, fresh);
            let [live, fresh]: [(Vec<_>, Vec<_>); 2] =
                ask_both!(twins, twins.conditioned(Where::new(ShortestPerEdge), kind))
                    .map(|found| found.into_iter().unzip());
            assert_eq!(live.0, fresh.0);
            twins.assert_same([live.1, fresh.1]);
        }
    }
}

#[test]
fn the_answers_for_each_place() {
    check_places::<Directed>(4);
    check_places::<Undirected>(6);
}

#[test]
fn rings_and_bases() {
    for twins in (0..100).map(Twins::<Undirected>::new) {
        for kind in 0..6 {
            twins.assert_same(ask_both!(twins, twins.conditioned(Where::new(RelevantCycles), kind)));
        }
        twins.assert_same(ask_both!(twins, MinimumBasis));
        twins.assert_same(ask_both!(twins, MinimumBasis.avoiding([1])));
        macro_rules! assert_lists {
            ($($method:ident($($argument:expr)?)).+) => {
                let live = || twins.live.cycles(..=5)$(.$method($($argument)?))+;
                let fresh = Vec::from_iter(twins.fresh.cycles(..=5)$(.$method($($argument)?))+.map(Result::unwrap));
                assert_eq!(live().total().unwrap(), fresh.len() as u128);
                twins.assert_same([live().map(Result::unwrap).collect(), fresh]);
            };
        }
        assert_lists!(relevant());
        assert_lists!(relevant().through(2));
        assert_lists!(isometric());
        assert_lists!(isometric().through(2));
    }
}

#[test]
fn feedback_edges() {
    for twins in (0..100).map(Twins::<Directed>::new) {
        for [live, fresh] in [ask_both!(twins, FeedbackEdges), ask_both!(twins, FeedbackEdges.avoiding([1]))]
        {
            assert_eq!(live, Vec::from_iter(fresh.iter().map(|&edge| twins.ids[edge as usize])));
        }
    }
}

#[test]
fn a_negative_weight_is_named_by_its_live_id() {
    let (mut directed, mut undirected) = (Twins::<Directed>::new(6), Twins::<Undirected>::new(6));
    let id = *directed.ids.last().unwrap();
    assert!(id as usize >= directed.ids.len());
    directed.live.set_weight(id, -1.0).unwrap();
    undirected.live.set_weight(id, -1.0).unwrap();
    for error in
        [directed.live.find(FeedbackEdges).unwrap_err(), undirected.live.find(MinimumBasis).unwrap_err()]
    {
        assert!(matches!(error, Error::NegativeWeight { edge, .. } if edge == id), "{error}");
    }
}
