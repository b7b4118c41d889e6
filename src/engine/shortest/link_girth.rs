//! A shortest cycle of an undirected graph that is nearly all long chains, as a lightest cycle among its junctions.
//!
//! It reads the graph as it is, since making a `Core` of it would take longer than the whole search.

use crate::engine::weights::dijkstra;
use crate::graph::Adjacency;
use crate::query::findings::Best;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Meter, Method, Step};
use crate::structure::core::Core;
use crate::structure::junctions::{self, Junction};
use crate::structure::weighted_core::{WeightedCore, weigh};
use crate::vertex::Vertex;

/// The least mean length of the links. With shorter ones, plain breadth-first search is as fast.
const MIN_MEAN_LENGTH: usize = 12;

/// How many chains are followed in lockstep, so that their cache misses overlap.
const INTERLEAVED_CHAINS: usize = 256;

/// A link in one direction. It may be a loop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    ends: [Junction; 2],
    length: u32,
    second: Vertex,
}

pub(crate) struct Links<'g> {
    adjacency: &'g Adjacency,
    /// The vertex of each junction, in ascending order.
    junctions: Vec<Vertex>,
    /// Sorted, so the shortest of parallel ways comes first.
    ways: Vec<Way>,
}

impl<'g> Links<'g> {
    /// `None` if the graph is directed, its links are short, or some component is a cycle without a junction.
    pub(crate) fn if_long(adjacency: &'g Adjacency, meter: &mut Meter) -> Step<Option<Self>> {
        // Only junctions have more than two arcs, so the arc count alone rules out most graphs.
        let most_starts = adjacency.arc_count() / MIN_MEAN_LENGTH;
        if adjacency.is_directed() || adjacency.arc_count() > most_starts + 2 * adjacency.vertex_count() {
            return Ok(None);
        }
        let (mut junctions, mut starts) = (Vec::new(), Vec::new());
        for (vertex, row) in (0..).zip(adjacency.forward().rows()) {
            meter.tick(1)?;
            if row.len() == 2 || row.is_empty() {
                continue;
            } else if starts.len() + row.len() > most_starts {
                return Ok(None);
            }
            starts.extend(row.iter().map(|&second| (junctions.len() as Junction, second)));
            junctions.push(vertex);
        }
        let mut links = Self { adjacency, junctions, ways: Vec::with_capacity(starts.len()) };
        starts.chunks(INTERLEAVED_CHAINS).try_for_each(|starts| links.follow(starts, meter))?;
        if links.ways.iter().map(|way| way.length as usize).sum::<usize>() != adjacency.arc_count() {
            return Ok(None);
        }
        for ways in links.ways.chunk_by_mut(|way, next| way.ends[0] == next.ends[0]) {
            meter.tick(8 * ways.len())?;
            ways.sort_unstable();
        }
        Ok(Some(links))
    }

    /// Adds a way for each junction and second vertex, in their order.
    fn follow(&mut self, starts: &[(Junction, Vertex)], meter: &mut Meter) -> Step<()> {
        let mut walks = Vec::with_capacity(starts.len());
        for &(from, second) in starts {
            walks.push((self.ways.len(), self.junctions[from as usize], second));
            self.ways.push(Way { ends: [from; 2], length: 0, second });
        }
        let mut length = 0;
        while !walks.is_empty() {
            meter.tick(walks.len())?;
            length += 1;
            walks.retain_mut(|(way, previous, vertex)| {
                let &[one, other] = self.adjacency.successors(*vertex) else {
                    let to = self.junctions.partition_point(|junction| junction < vertex) as Junction;
                    (self.ways[*way].ends[1], self.ways[*way].length) = (to, length);
                    return false;
                };
                (*previous, *vertex) = (*vertex, one ^ other ^ *previous);
                true
            });
        }
        Ok(())
    }

    /// Replaces `best` by a shortest cycle, if that has at most `max_length` edges.
    pub(crate) fn shortest(&self, max_length: usize, best: &mut Found, meter: &mut Meter) -> Step<()> {
        meter.control().note_method(Method::Dijkstra);
        let (mut edges, mut short_ring, mut to_beat) = (Vec::new(), &[][..], max_length as f64 + 1.0);
        for ways in self.ways.chunk_by(|way, next| way.ends == next.ends) {
            meter.tick(ways.len())?;
            let [from, to] = ways[0].ends;
            edges.extend((from < to).then_some((from, to)));
            // Dijkstra's search sees neither loops nor parallel links.
            let Some(ring) = ways.get(..if from == to { 1 } else { 2 }) else { continue };
            let length = ring.iter().map(|way| f64::from(way.length)).sum();
            if length < to_beat {
                (short_ring, to_beat) = (ring, length);
            }
        }
        if let [out, back @ ..] = short_ring {
            let mut cycle = Vec::from_iter(self.beyond_start(out));
            if let [back] = back {
                cycle.reverse();
                cycle.push(self.junctions[back.ends[0] as usize]);
                cycle.extend(self.beyond_start(back).take(back.length as usize - 1));
            }
            *best = Some(cycle);
        }

        let contracted = Adjacency::from_edges(self.junctions.len(), false, &edges);
        let length = |from, to| f64::from(self.shortest_way(from, to).length);
        let core = Core::of(&contracted, CycleSpec::anywhere(Lengths::ANY), meter)?;
        let original = &core.subgraph.original;
        let weights = weigh(core.adjacency().forward(), meter, |from, to| {
            length(original[from as usize], original[to as usize])
        })?;
        let core = WeightedCore::new(core, Lengths::ANY, false, weights, meter)?;
        let mut lightest = Best::below(to_beat);
        let end = dijkstra::lightest_cycle(&core, &mut lightest, meter);
        if let Some(ring) = lightest.found {
            let ways =
                ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| self.shortest_way(from, to));
            *best = Some(ways.flat_map(|way| self.beyond_start(way)).collect());
        }
        end
    }

    fn shortest_way(&self, from: Junction, to: Junction) -> &Way {
        &self.ways[self.ways.partition_point(|way| way.ends < [from, to])]
    }

    fn beyond_start(&self, way: &Way) -> impl Iterator<Item = Vertex> {
        junctions::along(self.adjacency, self.junctions[way.ends[0] as usize], way.second)
            .take(way.length as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Control;
    use crate::search::random::Random;

    /// For each edge, the shortest other way between its ends.
    fn plain_girth(graph: &Adjacency, edges: &[(Vertex, Vertex)]) -> Option<usize> {
        let around = |&(from, to): &(Vertex, Vertex)| {
            let (mut sizes, mut queue, mut at) = (vec![0; graph.vertex_count()], vec![from], 0);
            sizes[from as usize] = 1;
            while let Some(&vertex) = queue.get(at) {
                for &next in graph.successors(vertex) {
                    if sizes[next as usize] == 0 && (vertex, next) != (from, to) {
                        sizes[next as usize] = sizes[vertex as usize] + 1;
                        queue.push(next);
                    }
                }
                at += 1;
            }
            Some(sizes[to as usize]).filter(|&size| size > 0)
        };
        edges.iter().filter_map(around).min()
    }

    #[test]
    fn loops_parallel_links_and_longer_rings_all_count() {
        let (control, mut random) = (Control::default(), Random::new(1, 0));
        let (meter, mut by_links_on_it, mut declined) = (&mut Meter::new(&control), [0; 4], 0);
        for round in 0..400 {
            let (mut size, mut edges) = (7, Vec::new());
            for _ in 0..4 + random.below(6) {
                let [from, to] = [(); 2].map(|()| random.below(7) as Vertex);
                let inner = size..size + random.below(40) as Vertex + 2 * Vertex::from(from == to);
                size = inner.end;
                edges.extend([from].into_iter().chain(inner.clone()).zip(inner.chain([to])));
            }
            let graph = Adjacency::from_edges(size as usize, false, &edges);
            let Some(links) = Links::if_long(&graph, meter).unwrap() else {
                declined += 1;
                continue;
            };
            let (girth, mut best) = (plain_girth(&graph, &edges), None);
            links.shortest(girth.unwrap_or(1000) - 1, &mut best, meter).unwrap();
            assert_eq!(best, None, "round {round}");
            links.shortest(girth.unwrap_or(1000) + round % 2 * 500, &mut best, meter).unwrap();
            let mut cycle = best.unwrap_or_default();
            assert!(
                cycle.iter().zip(cycle.iter().cycle().skip(1)).all(|(&from, &to)| graph.has_arc(from, to))
            );
            cycle.sort_unstable();
            assert!(cycle.len() == girth.unwrap_or(0) && cycle.is_sorted_by(|a, b| a < b), "round {round}");
            by_links_on_it[cycle.iter().filter(|vertex| links.junctions.contains(vertex)).count().min(3)] +=
                1;
        }
        assert!(declined > 0 && by_links_on_it.iter().all(|&graphs| graphs >= 5), "{by_links_on_it:?}");
    }
}
