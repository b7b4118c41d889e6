//! The first items of the lists in order, beside Yen's algorithm in the `pathfinding` crate.

use criterion::{Criterion, SamplingMode};
use cyclefind::{Directed, Direction, Error, Network, Undirected, Vertex};
use pathfinding::prelude::yen;

use crate::families::{Sketch, dice, grid, random};

const TAKEN: usize = 100;

/// For each vertex, its successors and the weights of the arcs to them.
type Successors = Vec<Vec<(Vertex, u32)>>;

/// With weights from 1 to `heaviest`, and without parallel edges, which the rival cannot tell apart.
fn weighted<D: Direction>(sketch: &Sketch, heaviest: u32) -> (Network<D>, Successors) {
    let (mut roll, mut successors) = (dice(1), vec![Vec::new(); sketch.vertex_count as usize]);
    let edges = Vec::from_iter(sketch.build::<D>().edges().map(|(from, to)| (from, to, 1 + roll(heaviest))));
    for &(from, to, weight) in &edges {
        successors[from as usize].push((to, weight));
        if !D::IS_DIRECTED {
            successors[to as usize].push((from, weight));
        }
    }
    (
        Network::from_edges(edges.into_iter().map(|(from, to, weight)| (from, to, weight.into()))).unwrap(),
        successors,
    )
}

fn by_yen(successors: &Successors, from: Vertex, to: Vertex) -> Vec<f64> {
    let paths =
        yen(&from, |&vertex| successors[vertex as usize].iter().copied(), |&vertex| vertex == to, TAKEN);
    paths.into_iter().map(|(_, weight)| weight.into()).collect()
}

/// Both sides give the weights of their items.
fn contest(
    criterion: &mut Criterion,
    name: &str,
    ours: impl Fn() -> Result<Vec<f64>, Error>,
    theirs: impl Fn() -> Vec<f64>,
) {
    let weights = ours().unwrap();
    assert_eq!((weights.len(), weights), (TAKEN, theirs()), "{name}");
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("Auto, one thread", |bencher| bencher.iter(&ours));
    group.bench_function("pathfinding", |bencher| bencher.iter(&theirs));
}

/// From the first vertex to the last.
fn paths<D: Direction>(criterion: &mut Criterion, name: &str, sketch: &Sketch) {
    let list = |network| Network::<D>::paths(network, ..).from(0).to(sketch.vertex_count - 1).threads(1);
    let ((weighted, successors), (unweighted, by_edges)) = (weighted(sketch, 100), weighted(sketch, 1));
    let ours = || list(&weighted).lightest_first().take(TAKEN).map(|path| Ok(path?.weight())).collect();
    contest(criterion, &format!("ranked-lightest-paths-{name}"), ours, || {
        by_yen(&successors, 0, sketch.vertex_count - 1)
    });
    let ours = || list(&unweighted).shortest_first().take(TAKEN).map(|path| Ok(path?.weight())).collect();
    contest(criterion, &format!("ranked-shortest-paths-{name}"), ours, || {
        by_yen(&by_edges, 0, sketch.vertex_count - 1)
    });
}

/// For the rival, the cycles through vertex 0 are the paths to a copy of it.
fn cycles(criterion: &mut Criterion, sketch: &Sketch) {
    let ((network, mut successors), copy) = (weighted::<Directed>(sketch, 100), sketch.vertex_count);
    successors.iter_mut().flatten().filter(|arc| arc.0 == 0).for_each(|arc| arc.0 = copy);
    let list = || network.cycles(..).through(0).threads(1).lightest_first();
    let ours = || list().take(TAKEN).map(|cycle| Ok(cycle?.weight())).collect();
    contest(criterion, "ranked-lightest-cycles-random", ours, || by_yen(&successors, 0, copy));
}

pub fn all(criterion: &mut Criterion) {
    paths::<Undirected>(criterion, "grid", &grid(25, 25));
    paths::<Directed>(criterion, "random", &random(2000, 12_000, 1));
    cycles(criterion, &random(2000, 12_000, 1));
}
