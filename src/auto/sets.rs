//! A shortest cycle for each component or each vertex, and a minimum basis.

use std::sync::atomic::AtomicUsize;

use super::{Auto, shortest};
use crate::algorithm::bfs::ThroughSearch;
use crate::engine::shortest::basis;
use crate::error::Error;
use crate::graph::{Direction, Graph, UnGraph, Undirected};
use crate::query::answers::Cycle;
use crate::query::{MinimumBasis, ShortestPerComponent, ShortestPerVertex, WithCycles};
use crate::search::driver::answers;
use crate::search::parallel::{self, Window};
use crate::search::{Control, Lease, Meter, Method, Outcome, Step};
use crate::structure::pieces::{self, Pieces};
use crate::structure::subgraph::Extractor;
use crate::structure::{junctions, period};
use crate::vertex::Vertex;

type CyclesOutcome = Result<Outcome<Vec<Cycle>>, Error>;

answers!(Auto::per_component for any: ShortestPerComponent);
answers!(Auto::length_per_vertex for any: ShortestPerVertex);
answers!(Auto::cycle_per_vertex for any: WithCycles<ShortestPerVertex>);
answers!(Auto::basis for Undirected: MinimumBasis);

impl Auto {
    fn per_component<D: Direction>(self, graph: &Graph<D>, (): (), control: &Control) -> CyclesOutcome {
        let (mut meter, mut cycles) = (Meter::new(control), Vec::new());
        let end = shortest_of_each_component(graph, &mut meter, |cycle| {
            cycles.push(Cycle::oriented(cycle, None, D::IS_DIRECTED));
        });
        control.note_method(Method::Bfs);
        cycles.sort_unstable();
        meter.conclude(cycles, end)
    }

    fn length_per_vertex<D: Direction>(
        self,
        graph: &Graph<D>,
        (): (),
        control: &Control,
    ) -> Result<Outcome<Vec<Option<usize>>>, Error> {
        let (mut meter, mut lengths) = (Meter::new(control), vec![None; graph.vertex_count()]);
        let end = shortest_through_each(graph, false, &mut meter, |vertex, length, _| {
            lengths[vertex as usize] = Some(length);
            Ok(())
        });
        meter.conclude(lengths, end)
    }

    fn cycle_per_vertex<D: Direction>(self, graph: &Graph<D>, (): (), control: &Control) -> CyclesOutcome {
        let (mut meter, mut cycles) = (Meter::new(control), Vec::new());
        let (mut memory, mut bytes) = (Lease::empty(control), 0);
        let end = shortest_through_each(graph, true, &mut meter, |vertex, _, cycle| {
            bytes += size_of_val(cycle);
            memory.grow_to(bytes)?;
            cycles.push(Cycle::oriented(cycle.to_vec(), Some(vertex), D::IS_DIRECTED));
            Ok(())
        });
        meter.conclude(cycles, end)
    }

    fn basis(self, graph: &UnGraph, (): (), control: &Control) -> CyclesOutcome {
        control.note_method(Method::Horton);
        let (mut meter, mut cycles) =
            (Meter::new(control), Vec::from_iter(graph.loops().iter().map(|&at| vec![at])));
        let end = basis::minimum(graph.adjacency(), &mut cycles, &mut meter);
        meter.conclude(cycles.into_iter().map(|cycle| Cycle::oriented(cycle, None, false)).collect(), end)
    }
}

fn shortest_of_each_component<D: Direction>(
    graph: &Graph<D>,
    meter: &mut Meter,
    mut take: impl FnMut(Vec<Vertex>),
) -> Step<()> {
    let (adjacency, least) = (graph.adjacency(), graph.adjacency().least_cycle_length());
    let mut extractor = Extractor::new(adjacency);
    for component in pieces::components(adjacency, meter)?.rows() {
        meter.tick(4 * component.len())?;
        if let Some(&looped) = component.iter().filter(|&&vertex| graph.has_edge(vertex, vertex)).min() {
            take(vec![looped]);
        } else if component.len() >= least {
            // In rising order, the search does not depend on where the component was entered.
            let mut vertices = component.to_vec();
            vertices.sort_unstable();
            let (window, mut best) = (Window { enough: least, max: vertices.len() }, None);
            let subgraph = extractor.induced(vertices, meter)?;
            shortest::girth(&subgraph.adjacency, window, &mut best, meter)?;
            best.into_iter().for_each(|cycle| take(subgraph.lift(cycle)));
        }
    }
    Ok(())
}

/// What one search has found.
struct Shortest {
    length: usize,
    root: Vertex,
    /// Empty unless it is asked for.
    cycle: Vec<Vertex>,
}

/// Gives `take` each vertex that is on a cycle, rising, with the length of a shortest and, if it `keeps_cycles`, with that
/// cycle. After a halt of the searches, it gives the best so far.
fn shortest_through_each<D: Direction>(
    graph: &Graph<D>,
    keeps_cycles: bool,
    meter: &mut Meter,
    mut take: impl FnMut(Vertex, usize, &[Vertex]) -> Step<()>,
) -> Step<()> {
    meter.control().note_method(Method::Bfs);
    let pieces = Pieces::of(graph.adjacency(), 0, None, meter)?;
    let (adjacency, control) = (pieces.adjacency(), meter.control());
    let periods = period::periods(adjacency, &pieces.ranges, meter)?;
    // The vertices of a chain are on the same cycles, so one search serves them all.
    let leaders = junctions::chain_leaders(adjacency, meter)?;
    let roots = Vec::from_iter(adjacency.vertices().filter(|&vertex| leaders[vertex as usize] == vertex));
    let new_state = || (ThroughSearch::new(adjacency), Vec::new(), Lease::empty(control), 0);
    let search = |(search, found, memory, bytes): &mut (ThroughSearch, Vec<_>, Lease, usize),
                  at: usize,
                  meter: &mut Meter| {
        let (root, piece) = (roots[at], pieces.ranges.partition_point(|piece| piece.end <= roots[at]));
        let cycle = search
            .shortest(root, pieces.ranges[piece].len(), periods[piece] % 2 == 0, meter)?
            .unwrap_or_default();
        let (length, cycle) = (cycle.len(), if keeps_cycles { pieces.lift(cycle) } else { Vec::new() });
        *bytes += size_of_val(&cycle[..]);
        memory.grow_to(*bytes)?;
        found.push(Shortest { length, root, cycle });
        Ok(())
    };
    let (states, end) = parallel::for_each(meter, &AtomicUsize::new(roots.len()), new_state, search);

    let mut by_root = vec![None; adjacency.vertex_count()];
    states.iter().flat_map(|state| &state.1).for_each(|found| by_root[found.root as usize] = Some(found));
    let mut best: Vec<Option<&Shortest>> = vec![None; graph.vertex_count()];
    for (copy, found) in
        (0..).zip(leaders).filter_map(|(copy, leader)| Some((copy, by_root[leader as usize]?)))
    {
        let best = &mut best[pieces.original(copy) as usize];
        *best = best.filter(|best| best.length <= found.length).or(Some(found));
    }
    for (vertex, best) in (0..).zip(best) {
        if graph.has_edge(vertex, vertex) {
            take(vertex, 1, &[vertex])?;
        } else if let Some(best) = best {
            take(vertex, best.length, &best.cycle)?;
            // A long chain has many copies of one cycle.
            if best.cycle.len() > 1 << 10 {
                meter.tick(best.cycle.len())?;
            }
        }
    }
    end
}
