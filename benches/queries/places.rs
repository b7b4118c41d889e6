//! Counts for each vertex and edge beside the total, the rings of molecules, and feedback edges beside petgraph's greedy order.

use criterion::{Criterion, SamplingMode};
use cyclefind::query::{Count, FeedbackEdges, MinimumBasis, RelevantCycles};
use cyclefind::{DiGraph, Directed, Direction, Graph, UnGraph, Undirected, Vertex};
use petgraph::algo::greedy_feedback_arc_set;

use crate::families::{self, dice};

pub fn all(criterion: &mut Criterion) {
    counts(
        criterion,
        "places-count-6-dense-directed",
        &families::random(500, 12_000, 1).build::<Directed>(),
        6,
    );
    counts(criterion, "places-count-8-sparse", &families::random(2000, 8000, 1).build::<Undirected>(), 8);
    counts(criterion, "places-count-14-grid", &families::grid(30, 30).build::<Undirected>(), 14);
    rings(criterion);
    feedback(criterion);
}

fn counts<D: Direction>(criterion: &mut Criterion, name: &str, graph: &Graph<D>, length: usize) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("total", |bencher| bencher.iter(|| graph.search(Count(length)).threads(1).run()));
    group.bench_function("per vertex", |bencher| {
        bencher.iter(|| graph.search(Count(length).per_vertex()).threads(1).run())
    });
    group.bench_function("per edge", |bencher| {
        bencher.iter(|| graph.search(Count(length).per_edge()).threads(1).run())
    });
}

fn rings(criterion: &mut Criterion) {
    // The carbon skeleton of cholesterol, in the standard numbering: four fused rings, two methyl groups and a side chain.
    let chains: [&[Vertex]; 8] = [
        &[10, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 5],
        &[9, 11, 12, 13, 14, 8],
        &[14, 15, 16, 17, 13],
        &[13, 18],
        &[10, 19],
        &[17, 20, 22, 23, 24, 25, 26],
        &[20, 21],
        &[25, 27],
    ];
    let bonds = chains.iter().flat_map(|chain| chain.windows(2).map(|atoms| (atoms[0] - 1, atoms[1] - 1)));
    let cholesterol = UnGraph::from_edges(bonds).unwrap();
    assert_eq!(cholesterol.find(RelevantCycles).unwrap().len(), 4);
    let mut group = criterion.benchmark_group("places-rings-cholesterol");
    group.bench_function("relevant", |bencher| bencher.iter(|| cholesterol.find(RelevantCycles)));
    group.bench_function("basis", |bencher| bencher.iter(|| cholesterol.find(MinimumBasis)));
    group.bench_function("isometric", |bencher| bencher.iter(|| cholesterol.find(Count(27).isometric())));
}

/// Modules mostly import those a little before them, and one import in twenty leads the other way.
fn feedback(criterion: &mut Criterion) {
    let mut below = dice(1);
    let imports = Vec::from_iter((0..6000).map(|_| {
        let (module, distance) = (below(1000), 1 + below(30));
        if below(20) == 0 { (module, module + distance) } else { (module + distance, module) }
    }));
    let graph = DiGraph::from_edges(imports).unwrap();
    let copy = petgraph::graph::DiGraph::<(), ()>::from_edges(graph.edges());
    let sizes = [graph.find(FeedbackEdges).unwrap().len(), greedy_feedback_arc_set(&copy).count()];
    let mut group = criterion.benchmark_group("places-feedback");
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function(format!("Auto, {} edges", sizes[0]), |bencher| {
        bencher.iter(|| graph.find(FeedbackEdges))
    });
    group.bench_function(format!("petgraph, {} edges", sizes[1]), |bencher| {
        bencher.iter(|| greedy_feedback_arc_set(&copy).count())
    });
}
