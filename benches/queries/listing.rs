//! Results a second of the lists, beside petgraph's `all_simple_paths` and rustworkx-core's cycles.

use std::hash::RandomState;
use std::hint::black_box;
use std::ops::ControlFlow;

use criterion::{Criterion, SamplingMode, Throughput};
use cyclefind::{DiGraph, Directed, Direction, Undirected};
use petgraph::algo::all_simple_paths;
use petgraph::graph::NodeIndex;
use rustworkx_core::connectivity::johnson_simple_cycles;

use crate::families::{Sketch, complete, grid, random};
use crate::with_petgraph;

/// Each contender goes through the whole list and looks at every item.
macro_rules! contest {
    ($criterion:ident, $name:expr, $list:expr, $rival:literal, $theirs:expr) => {{
        let visit = |threads| {
            let mut total = 0;
            let add = |count: usize| {
                total += count;
                ControlFlow::Continue(())
            };
            $list
                .threads(threads)
                .visit(|count, item| *count += usize::from(black_box(item).len() > 0), add)
                .unwrap();
            total
        };
        let size = visit(1);
        assert_eq!($theirs(), size);
        let mut group = $criterion.benchmark_group($name);
        group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(size as u64));
        group.bench_function("iterator", |bencher| bencher.iter(|| $list.map(black_box).count()));
        group.bench_function("visit, one thread", |bencher| bencher.iter(|| visit(1)));
        group.bench_function("visit, all threads", |bencher| bencher.iter(|| visit(0)));
        group.bench_function($rival, |bencher| bencher.iter($theirs));
    }};
}

/// From the first vertex to the last.
fn paths<D: Direction>(criterion: &mut Criterion, name: &str, sketch: &Sketch, max: usize) {
    let (graph, last) = (sketch.build::<D>(), sketch.vertex_count - 1);
    let copy = with_petgraph::copy(&graph);
    let (from, to) = (NodeIndex::from(0), NodeIndex::from(last));
    let theirs = || {
        all_simple_paths::<Vec<_>, _, RandomState>(&copy, from, to, 0, Some(max - 1)).map(black_box).count()
    };
    contest!(criterion, name, graph.paths(..=max).from(0).to(last), "petgraph", theirs);
}

/// rustworkx-core takes only digraphs, and no bound on the length.
fn cycles(criterion: &mut Criterion, name: &str, sketch: &Sketch) {
    let graph: DiGraph = sketch.build();
    let copy = with_petgraph::copy(&graph);
    let theirs = || {
        let mut cycles = johnson_simple_cycles(&copy, None);
        std::iter::from_fn(|| cycles.next(&copy)).map(black_box).count()
    };
    contest!(criterion, name, graph.cycles(2..), "rustworkx-core", theirs);
}

pub fn all(criterion: &mut Criterion) {
    paths::<Directed>(criterion, "list-paths-complete", &complete(11), 10);
    paths::<Undirected>(criterion, "list-paths-short", &complete(80), 4);
    paths::<Undirected>(criterion, "list-paths-sparse", &random(28, 56, 1), 27);
    paths::<Undirected>(criterion, "list-paths-grid", &grid(5, 6), 29);
    paths::<Directed>(criterion, "list-paths-random", &random(200, 2000, 1), 7);
    cycles(criterion, "list-cycles-complete", &complete(10));
    cycles(criterion, "list-cycles-random", &random(30, 135, 1));
}
