//! Counts the cycles through each vertex or edge.
//!
//! A count is a polynomial in the edges, and the counts through the edges are its gradient. So the methods that join half-paths
//! get them by one pass back over the same halves: each half learns how many partners it has, and hands that to its edges.

use super::inclusion_exclusion::{InclusionExclusion, MAX_CYCLE_LENGTH};
use crate::engine::fixed_length::half_paths::HalfPaths;
use crate::engine::listing::core_cycles::CoreCycles;
use crate::engine::listing::source::Source;
use crate::graph::Adjacency;
use crate::query::answers::Counts;
use crate::query::findings::Findings;
use crate::query::request::Per;
use crate::query::{Lengths, Shard};
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Control, Halt, Lease, Meter, Method, Step, parallel};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// Is told that so many cycles of one length go from one vertex to another.
pub(crate) type Credit<'c> = dyn FnMut(Vertex, Vertex, usize, u64) -> Step<()> + 'c;

/// One thread's counts, for each vertex or for each arc of a graph.
struct Table<'g> {
    graph: &'g Adjacency,
    per: Per,
    /// Empty until there is a cycle. An undirected cycle counts twice at a vertex, once for each of its edges there.
    counts: Vec<Counts>,
    memory: Lease,
    bytes: usize,
}

impl<'g> Table<'g> {
    fn new(graph: &'g Adjacency, per: Per, control: &Control) -> Self {
        Self { graph, per, counts: Vec::new(), memory: Lease::empty(control), bytes: 0 }
    }

    #[inline]
    fn add(&mut self, from: Vertex, to: Vertex, length: usize, count: u64) -> Step<()> {
        match (self.per, self.graph.is_directed()) {
            (Per::Edge, true) => self.add_at(self.graph.arc(from, to), length, count),
            (Per::Edge, false) => self.add_at(self.graph.arc(from.min(to), from.max(to)), length, count),
            (Per::Vertex, true) => self.add_at(from as usize, length, count),
            (Per::Vertex, false) => {
                [from, to].into_iter().try_for_each(|end| self.add_at(end as usize, length, count))
            }
        }
    }

    fn add_at(&mut self, place: usize, length: usize, count: u64) -> Step<()> {
        if self.counts.is_empty() {
            let size =
                if self.per == Per::Vertex { self.graph.vertex_count() } else { self.graph.arc_count() };
            self.counts.resize(size, Counts::default());
        }
        let counts = &mut self.counts[place];
        let before = counts.span();
        counts.add(length, count)?;
        self.bytes += (counts.span() - before) * size_of::<u64>();
        self.memory.grow_to(self.bytes)
    }

    fn move_into(self, findings: &mut Findings) {
        let mut counts = self.counts.into_iter();
        for from in self.graph.vertices() {
            for &to in if self.per == Per::Vertex {
                std::slice::from_ref(&from)
            } else {
                self.graph.successors(from)
            } {
                if let Some(mut counts) = counts.next().filter(|counts| counts.span() > 0) {
                    if self.per == Per::Vertex && !self.graph.is_directed() {
                        counts.halve();
                    }
                    findings.places.push((from, to));
                    findings.place_counts.push(counts);
                }
            }
        }
    }
}

/// Adds to the findings' places, where one may then stand several times. `core` is made of `graph`.
pub(crate) fn by_halves(
    core: Core,
    graph: &Adjacency,
    lengths: Lengths,
    per: Per,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let (control, adjacency, original) = (meter.control(), core.adjacency(), &core.subgraph.original);
    control.note_method(Method::HalfPaths);
    let new_state =
        || (Table::new(graph, per, control), HalfPaths::new(adjacency, control), None, Vec::new());
    let (states, end) = parallel::for_each_once(meter, core.roots.len(), new_state, |state, task, meter| {
        let ((table, paths, short_counts, crowded), root) = (state, core.roots[task]);
        let credit: &mut Credit = &mut |from, to, length, count| {
            table.add(original[from as usize], original[to as usize], length, count)
        };
        let (mut short, mut long) =
            (lengths.at_most(MAX_CYCLE_LENGTH), lengths.at_least(MAX_CYCLE_LENGTH + 1));
        match paths.credit_from(root, &mut short, true, credit, meter) {
            Err(Halt::Declined) => short_counts
                .get_or_insert_with(|| InclusionExclusion::new(adjacency, control))
                .credit_from(root, short, credit, meter)?,
            end => end?,
        }
        match paths.credit_from(root, &mut long, false, credit, meter) {
            Err(Halt::Declined) => crowded.push((long.min, root)),
            end => end?,
        }
        Ok(())
    });
    let mut crowded = Vec::new();
    for (table, _, _, own) in states {
        table.move_into(findings);
        crowded.extend(own);
    }
    end?;

    // The roots with too many halves are walked, each from the length at which it gave up.
    while let Some(&(least, _)) = crowded.last() {
        control.note_method(Method::Backtracking);
        let roots =
            crowded.extract_if(.., |root| root.0 == least).map(|(_, root)| (root, Shard::WHOLE)).collect();
        let source =
            Source::Plain(Box::new(CoreCycles::new(core.clone(), lengths.at_least(least), roots, meter)?));
        by_walk(&source, None, graph, per, findings, meter)?;
    }
    Ok(())
}

/// As `by_halves`, for the cycles that `source` lists in `graph`. Their parallel edges are counted, and not listed.
pub(crate) fn by_walk(
    source: &Source,
    conditions: Option<&EdgeConditions>,
    graph: &Adjacency,
    per: Per,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let control = meter.control();
    let new_state = || (Table::new(graph, per, control), source.cursor());
    let (states, end) =
        parallel::for_each_once(meter, source.task_count(), new_state, |(table, cursor), task, meter| {
            source.start(conditions, cursor, task, None, meter)?;
            while let Some((cycle, count)) = source.next_vertices(conditions, cursor, meter)? {
                meter.tick(4 * cycle.len())?;
                let mut from = cycle[cycle.len() - 1];
                for &to in cycle {
                    table.add(std::mem::replace(&mut from, to), to, cycle.len(), count)?;
                }
            }
            Ok(())
        });
    states.into_iter().for_each(|(table, _)| table.move_into(findings));
    end
}
