use cyclefind::algorithm::{ColorCoding, ColorCodingDerandomized, GabowNie};
use cyclefind::query::*;
use cyclefind::{
    Algorithm, Cycle, DiGraph, Directed, Direction, Error, Graph, Query, Reason, UnGraph, Undirected,
};

use crate::families::{Sketch, checked_length, hubs, ring, ring_with_chord, ring_with_paths_back};
use crate::suite::Scope;

fn forms() -> [GabowNie; 2] {
    [GabowNie::default(), GabowNie::default().closing_by_bfs()]
}

macro_rules! suites {
    ($($module:ident: $form:expr, $scope:expr;)+) => {$(
        mod $module {
            use super::*;
            suite!(anywhere: $form, $scope, [Directed, Undirected], at_least: AtLeast, between: Between);
            suite!(through: $form, $scope, [Undirected], at_least: Through<AtLeast>);
        }
    )+};
}

fn scope(max_length: usize, graphs: u32, randomized: bool) -> Scope {
    Scope { graphs, randomized, ..Scope::up_to(max_length) }
}

suites! {
    by_monien: forms()[0], scope(11, 400, false);
    by_monien_and_bfs: forms()[1], scope(11, 200, false);
    by_color_coding: forms()[0].paths_by(ColorCoding), scope(7, 100, true);
    by_color_coding_and_bfs: forms()[1].paths_by(ColorCoding), scope(7, 100, true);
    by_derandomized: forms()[0].paths_by(ColorCodingDerandomized), scope(7, 100, false);
    by_derandomized_and_bfs: forms()[1].paths_by(ColorCodingDerandomized), scope(7, 100, false);
}

trait CycleQuery: Query<Answer = Option<Cycle>> {}
impl<Q: Query<Answer = Option<Cycle>>> CycleQuery for Q {}

fn length<Q: CycleQuery, D: Direction>(
    graph: &Graph<D>,
    query: Q,
    form: impl Algorithm<Q, D>,
) -> Option<usize> {
    let cycle = graph.search(query).using(form).run().unwrap().into_proved().unwrap();
    cycle.map(|cycle| checked_length(graph, &cycle))
}

/// Only the path subroutine draws on the memory limit.
fn calls_subroutine<Q: CycleQuery, D: Direction>(graph: &Graph<D>, query: Q) -> bool
where
    GabowNie: Algorithm<Q, D>,
{
    let outcome = graph.search(query).using(GabowNie::default()).memory_limit(0).run().unwrap();
    outcome.reason() == Some(Reason::MemoryLimit)
}

/// `figure` has one cycle of at least `k` edges, as long as the theorem allows.
fn needs_step_two<D: Direction>(figure: &Sketch, k: usize) {
    let (longest, mut forced) = (figure.vertex_count as usize, 0);
    for seed in 0..60 {
        let graph: Graph<D> = figure.renumbered(seed).build();
        forced += usize::from(calls_subroutine(&graph, AtLeast(k)));
        for form in forms() {
            assert_eq!(length(&graph, AtLeast(k), form), Some(longest), "k = {k}, numbering {seed}");
        }
        assert_eq!(length(&graph, Between(k, longest), forms()[0]), Some(longest));
        if k < longest {
            assert_eq!(length(&graph, Between(k, longest - 1), forms()[0]), None);
        }
    }
    assert!(forced > 0, "k = {k} never reached step 2");
}

#[test]
fn finds_the_hamiltonian_cycle_of_figure_1() {
    for k in 4..=8 {
        let figure = ring_with_paths_back(k);
        assert_eq!(figure.vertex_count, (k - 1) * (k - 2));
        assert!(calls_subroutine(&figure.build::<Directed>(), AtLeast(k as usize)));
        needs_step_two::<Directed>(&figure, k as usize);
    }
}

#[test]
fn finds_the_hamiltonian_cycle_of_figure_3() {
    (4..=8).for_each(|k| needs_step_two::<Undirected>(&ring_with_chord(k), k as usize));
}

#[test]
fn either_color_coding_finds_the_cycle_of_step_two() {
    for form in forms()
        .into_iter()
        .flat_map(|form| [form.paths_by(ColorCoding), form.paths_by(ColorCodingDerandomized)])
    {
        for k in 4..=7 {
            let (directed, undirected) = (ring_with_paths_back(k as u32), ring_with_chord(k as u32));
            assert_eq!(length(&directed.build::<Directed>(), AtLeast(k), form), Some((k - 1) * (k - 2)));
            for seed in 0..10 {
                let graph: UnGraph = undirected.renumbered(seed).build();
                assert_eq!(length(&graph, AtLeast(k), form), Some(2 * k - 4));
            }
        }
    }
}

#[test]
fn only_random_colorings_leave_absence_unproved() {
    let graph = UnGraph::from_edges((2..60).flat_map(|spoke| [(0, spoke), (1, spoke)])).unwrap();
    for form in forms() {
        assert_eq!(length(&graph, AtLeast(5), form.paths_by(ColorCodingDerandomized)), None);
        let (form, missed) = (form.paths_by(ColorCoding), Some(Reason::randomized(1e-9)));
        assert_eq!(graph.search(AtLeast(5)).using(form).run().unwrap().reason(), missed);
        assert_eq!(graph.search(AtLeast(5).through(0)).using(form).run().unwrap().reason(), missed);
        assert_eq!(graph.search(Between(5, 7)).using(form).run().unwrap().reason(), missed);
    }
}

#[test]
fn passes_on_a_refusal_by_the_subroutine() {
    let graph: UnGraph = hubs(3, 300, 2).build();
    let refusal =
        graph.search(AtLeast(10)).using(GabowNie::default().paths_by(ColorCodingDerandomized)).run();
    assert!(
        matches!(refusal, Err(Error::LengthLimit { algorithm: "ColorCodingDerandomized", .. })),
        "{refusal:?}"
    );
}

#[test]
fn a_cross_edge_can_close_the_long_lowpoint_cycle() {
    // The tree takes 0 1 2 3 first, and the arc from 6 to 1 crosses to it.
    let graph =
        DiGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (4, 5), (5, 6), (6, 1)]).unwrap();
    assert!(!calls_subroutine(&graph, AtLeast(7)));
    assert_eq!(length(&graph, AtLeast(7), forms()[0]), Some(7));
}

/// Case 1 of Corollary 4.1, where the ring is too long for any subroutine and the vertex lies on a detour.
#[test]
fn joins_a_vertex_to_a_long_cycle_of_its_block() {
    let mut sketch = ring(1000);
    sketch.add_path(0, 300, 2);
    for seed in 0..10 {
        let graph: UnGraph = sketch.renumbered(seed).build();
        for vertex in (0..=1000).step_by(125) {
            assert!(!calls_subroutine(&graph, AtLeast(250).through(vertex)));
            assert!(length(&graph, AtLeast(250).through(vertex), forms()[0]).unwrap() >= 250);
        }
    }
}

/// With `k` = 7 the ring of 10 edges is long enough for case 1, and with `k` = 10 it is left to case 2.
#[test]
fn reaches_both_cases_of_corollary_4_1_by_way_of_the_subroutine() {
    let mut sketch = ring_with_chord(7);
    sketch.add_path(0, 5, 2);
    for k in [7, 10] {
        let mut forced = 0;
        for seed in 0..30 {
            let graph: UnGraph = sketch.renumbered(seed).build();
            let lengths = (0..sketch.vertex_count).map(|vertex| {
                forced += usize::from(calls_subroutine(&graph, AtLeast(k).through(vertex)));
                length(&graph, AtLeast(k).through(vertex), forms()[0])
            });
            // The longest cycle through the vertex beside the chord has 7 edges.
            assert_eq!(lengths.flatten().filter(|&length| length >= k).count(), if k == 7 { 11 } else { 10 });
        }
        assert!(forced > 0, "k = {k} never reached the subroutine");
    }
}

#[test]
fn only_step_two_has_a_length_limit() {
    let search = |graph: &DiGraph, k, form| graph.search(AtLeast(k)).using(form).run();
    let figure: DiGraph = ring_with_paths_back(16).build();
    let refusal = search(&figure, 16, forms()[0]);
    assert!(matches!(refusal, Err(Error::LengthLimit { length: 209, limit: 200, .. })), "{refusal:?}");
    assert_eq!(length(&figure, AtLeast(15), forms()[0]), Some(15));
    assert_eq!(length(&figure, AtLeast(16), forms()[1]), Some(210));
    // Here the theorem's bound is 342, but the graph has only 30 vertices.
    assert_eq!(length(&ring_with_paths_back(7).build::<Directed>(), AtLeast(20), forms()[0]), Some(30));
}

#[test]
fn rings_and_many_small_pieces_take_linear_time_and_little_stack() {
    fn in_direction<D: Direction>() {
        let graph: Graph<D> = ring(200_000).build();
        assert_eq!(length(&graph, AtLeast(150_000), forms()[0]), Some(200_000));
        assert_eq!(length(&graph, Between(5, usize::MAX), forms()[0]), Some(200_000));
        assert_eq!(length(&graph, Between(5, 10), forms()[0]), None);

        let mut windmill = Sketch { vertex_count: 1, edges: Vec::new() };
        (0..50_000).for_each(|_| windmill.add_path(0, 0, 3));
        assert_eq!(length(&windmill.build::<D>(), AtLeast(4), forms()[0]), None);
    }
    let search = || {
        in_direction::<Directed>();
        in_direction::<Undirected>();
        let graph: UnGraph = ring(200_000).build();
        assert_eq!(length(&graph, AtLeast(150_000).through(7), forms()[0]), Some(200_000));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(search).unwrap().join().unwrap();
}

#[test]
fn a_star_with_arcs_both_ways_takes_linear_time() {
    for hub in [0, 50_000] {
        let graph = DiGraph::from_edges((0..=50_000).flat_map(|leaf| [(hub, leaf), (leaf, hub)])).unwrap();
        assert_eq!(length(&graph, Between(4, 6), forms()[0]), None);
        assert_eq!(forms().map(|form| length(&graph, AtLeast(6), form)), [None; 2]);
    }
}

#[test]
fn proves_that_hubs_have_no_long_cycle() {
    let sketch = hubs(3, 300, 2);
    assert_eq!(length(&sketch.build::<Undirected>(), AtLeast(10), forms()[0]), None);
    assert_eq!(length(&sketch.build::<Directed>(), AtLeast(10), forms()[0]), None);
}

#[test]
fn the_cycle_does_not_depend_on_threads() {
    // Step 2 fails on a great many pieces, and then has a choice among the last ones.
    let mut sketch = Sketch { vertex_count: 0, edges: Vec::new() };
    for piece in
        [hubs(2, 5, 1)].iter().cycle().take(1000).chain([ring_with_paths_back(6)].iter().cycle().take(50))
    {
        let first = sketch.vertex_count;
        sketch.edges.extend(piece.edges.iter().map(|&(u, v)| (first + u, first + v)));
        sketch.vertex_count += piece.vertex_count;
    }
    let graph: DiGraph = sketch.build();
    assert!(calls_subroutine(&graph, AtLeast(6)));
    for form in forms() {
        let [one, two, five] =
            [1, 2, 5].map(|threads| graph.search(AtLeast(6)).using(form).threads(threads).run().unwrap());
        assert_eq!((&one, &one), (&two, &five));
        assert_eq!(checked_length(&graph, &one.into_best().unwrap()), 20);
    }
}
