//! Cycles through all or nearly all vertices, and what shrinks the question for them. "None" must be a proof, so about half of
//! these graphs have no such cycle.

use super::covers::MORE_CASES;
use super::trial::Case;
use super::*;
use crate::auto::strategy::Knowledge;
use crate::engine::long::small_sides::without_small_sides;
use crate::families::{Sketch, dice, random};
use crate::oracle::Truth;
use crate::query::findings::Found;
use crate::vertex::Vertex;

/// The rows that are switched off, so that each exact method is tried alone. The tables take only graphs that are split.
const TABLES_ALONE: &[&str] = &["clauses"];
#[cfg(feature = "sat")]
const CLAUSES_ALONE: [&[&str]; 2] = [&["tables-on-parts"], &["tables-on-parts", "edge-cuts"]];

/// The verdict of `Spanning` alone, if it comes to one.
fn span(graph: &Adjacency, spec: CycleSpec, control: &Control) -> Step<Option<Found>> {
    let (meter, mut best) = (&mut Meter::new(control), None);
    let mut wanted = Wanted::cycle(graph, spec, Goal::Any, &mut best, control);
    let mut roots = Roots::of(&mut wanted, graph, false, meter)?;
    let mut spanning = Spanning::default();
    for round in 0..24 {
        if !roots.is_complete() {
            spanning.advance(&mut roots, Turn { round, budget: 1 << (8 + round) }, meter)?;
        }
    }
    let is_complete = roots.is_complete();
    drop((roots, spanning));
    Ok(is_complete.then_some(best))
}

fn without(rows: &[&'static str], threads: usize) -> Control {
    let mut control = Control::on_threads(threads);
    control.switched_off = rows.to_vec();
    control
}

/// Dense clusters, each spliced into an edge of what is there, so that cuts of two edges lie in rings and within each other.
fn spliced(seed: u64) -> Sketch {
    let (mut sketch, mut roll) = (random(4, 9, seed), dice(seed));
    for cluster in 1..4 {
        let (first, size) = (sketch.vertex_count, 1 + roll(5));
        let (from, to) = sketch.edges[roll(sketch.edges.len() as u32) as usize];
        sketch.edges.retain(|&edge| edge != (from, to) && edge != (to, from));
        if size > 1 {
            let inside = random(size, 3 * size as usize, seed + cluster).edges;
            sketch.edges.extend(inside.into_iter().map(|(from, to)| (first + from, first + to)));
        }
        sketch.edges.extend([(from, first), (first + size - 1, to)]);
        sketch.vertex_count += size;
    }
    sketch.renumbered(seed)
}

/// One vertex is joined to all others.
fn with_hub(seed: u64) -> Sketch {
    let mut sketch = random(10, 9 + seed as usize % 4, seed);
    sketch.edges.extend((0..10).flat_map(|other| [(10, other), (other, 10)]));
    Sketch::from_edges(sketch.edges).renumbered(seed)
}

fn cases() -> Vec<Case> {
    let sketch = |seed| match seed % 4 {
        0 => random(10, 18 + seed as usize % 11, seed),
        1 => with_hub(seed),
        _ => spliced(seed),
    };
    (0..600).flat_map(|seed| Case::both_ways(&sketch(seed))).collect()
}

/// Asks for the lengths that skip up to `most_skipped` vertices. Returns how many questions are refuted, found and left open.
fn verdicts(off: &[&'static str], most_skipped: usize) -> [usize; 3] {
    let (control, mut verdicts) = (without(off, 1), [0; 3]);
    for Case { graph, truth } in &cases() {
        let size = graph.vertex_count();
        let ranges = (size - most_skipped..=size)
            .flat_map(|least| [Lengths::exactly(least), Lengths::between(least, size)]);
        for (lengths, through) in ranges.flat_map(|lengths| [(lengths, None), (lengths, Some(1))]) {
            let Some(found) = span(graph, CycleSpec { lengths, through }, &control).unwrap() else {
                verdicts[2] += 1;
                continue;
            };
            let exists = truth.cycles_through(through).any(|cycle| lengths.contains(cycle.len()));
            assert_eq!(
                found.is_some(),
                exists,
                "{lengths:?} through {through:?} without {off:?} in {:?}",
                truth.arcs
            );
            if let Some(cycle) = found {
                truth.assert_simple_path(&cycle);
                assert!(truth.arcs.contains(&(cycle[cycle.len() - 1], cycle[0])));
                assert!(
                    lengths.contains(cycle.len()) && through.is_none_or(|vertex| cycle.contains(&vertex))
                );
            }
            verdicts[usize::from(exists)] += 1;
        }
    }
    verdicts
}

#[test]
fn the_tables_settle_the_parts() {
    let ([refuted, found, _], [by_preparation, ..]) =
        (verdicts(TABLES_ALONE, 0), verdicts(&["clauses", "edge-cuts"], 0));
    assert!(found > 100 && refuted > by_preparation + 50, "{found}, {refuted} and {by_preparation}");
}

#[cfg(feature = "sat")]
mod clause_learning {
    use super::*;
    use crate::families::generalized_petersen;
    use crate::search::Halt;

    #[test]
    fn settles_the_top_lengths() {
        for off in CLAUSES_ALONE {
            let [refuted, found, open] = verdicts(off, 3);
            assert!(refuted > 1000 && found > 1000 && open == 0, "{refuted}, {found} and {open}");
        }
    }

    fn span_petersen(n: u32, control: &Control) -> Step<Option<Found>> {
        let graph: UnGraph = generalized_petersen(n).renumbered(n.into()).build();
        span(graph.adjacency(), CycleSpec::anywhere(Lengths::exactly(graph.vertex_count())), control)
    }

    /// By Bondy's theorem, these have a Hamiltonian cycle unless n is 5 modulo 6.
    #[test]
    fn settles_generalized_petersen_graphs() {
        for n in 5..30 {
            let verdict = span_petersen(n, &Control::on_threads(1)).unwrap();
            assert_eq!(verdict.map(|found| found.is_some()), Some(n % 6 != 5), "{n}");
        }
    }

    #[test]
    fn repeats_itself_on_any_threads() {
        let [one, two, three] =
            [1, 2, 3].map(|threads| span_petersen(99, &Control::on_threads(threads)).unwrap());
        assert!(matches!(one, Some(Some(_))) && one == two && one == three);
    }

    #[test]
    fn keeps_to_the_limits() {
        let mut control = Control::on_threads(2);
        control.settings.step_limit = Some(1 << 20);
        assert_eq!(span_petersen(599, &control), Err(Halt::OutOfSteps));
        let mut control = Control::on_threads(2);
        control.settings.memory_limit = 1 << 16;
        assert_eq!(span_petersen(599, &control), Ok(None));
    }
}

#[test]
fn small_sides_leave_a_longest_cycle() {
    let (control, cases, mut dropped) = (Control::default(), cases(), 0);
    for Case { graph, truth } in
        cases.iter().chain(MORE_CASES.iter()).filter(|case| !case.graph.is_directed())
    {
        for through in [None, Some(1)] {
            let longest_of = |truth: &Truth| truth.cycles_through(through).map(Vec::len).max().unwrap_or(0);
            let longest = longest_of(truth);
            for least in 3..=longest {
                let spec = CycleSpec { lengths: Lengths::between(least, graph.vertex_count()), through };
                let rest = without_small_sides(graph, spec, paths::longest_within, &mut Meter::new(&control))
                    .unwrap();
                assert!(rest.edges().all(|edge| truth.arcs.contains(&edge)));
                let sketch =
                    Sketch { vertex_count: graph.vertex_count() as Vertex, edges: rest.edges().collect() };
                assert_eq!(
                    longest_of(&Truth::of(&sketch, false)),
                    longest,
                    "from {least} in {:?}",
                    truth.arcs
                );
                dropped += graph.edge_count() - rest.edge_count();
            }
        }
    }
    assert!(dropped > 1000, "{dropped}");
}
