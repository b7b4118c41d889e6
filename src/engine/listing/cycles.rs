//! The list of a graph's cycles.

use std::ops::{Range, RangeBounds};

use super::core_cycles::CoreCycles;
use super::counting::Countable;
use super::methods::{Listing, list_methods};
use super::source::{Place, Source};
use crate::engine::walker::Walker;
use crate::graph::{Direction, Graph};
use crate::query::answers::{Counts, Cycle};
use crate::query::{CycleSpec, Lengths, Shard};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::subgraph;
use crate::vertex::Vertex;

impl<D: Direction> Graph<D> {
    /// Lists the cycles whose lengths are in a range, lazily and each once.
    ///
    /// ```
    /// use cyclefind::{Cycle, UnGraph};
    ///
    /// // 0 - 1
    /// // | \ |
    /// // 3 - 2
    /// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
    /// assert_eq!(graph.cycles(..).count(), 3);
    /// let triangles: Vec<Cycle> = graph.cycles(3..=3).through(1).collect::<Result<_, _>>()?;
    /// assert_eq!(triangles[0].vertices(), [1, 0, 2]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// For a long list, [`visit`](Cycles::visit) is several times as fast:
    ///
    /// ```
    /// use std::{fmt::Write, ops::ControlFlow};
    /// use cyclefind::UnGraph;
    ///
    /// let complete = UnGraph::from_edges((0..8).flat_map(|i| (0..i).map(move |j| (i, j))))?;
    /// let mut text = String::new();
    /// complete.cycles(..).visit(
    ///     |lines: &mut String, cycle| writeln!(lines, "{:?}", cycle.vertices()).unwrap(),
    ///     |lines| ControlFlow::Continue(text.push_str(&lines)),
    /// )?;
    /// assert_eq!(text.lines().count(), 8018);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn cycles(&self, lengths: impl RangeBounds<usize>) -> Cycles<'_, D> {
        let spec = CycleSpec::anywhere(Lengths::of_range(&lengths));
        Cycles { question: Question { graph: self, spec, is_chordless: false }, listing: Listing::new() }
    }
}

/// An iterator over cycles, from [`Graph::cycles`].
///
/// It works on the calling thread, in memory linear in the graph, and both bounds on the length prune its search.
/// The order is the same in every run, but is not by length. A restriction that is put on a list that has begun starts
/// it again.
///
/// An `Err` is always the last item: an unknown vertex, a reversed range, an invalid shard, or
/// [`Error::Unproved`](crate::Error::Unproved) if a timeout or cancellation cut the list short. A list that ends without
/// one is complete.
#[must_use = "iterators are lazy"]
pub struct Cycles<'g, D: Direction> {
    question: Question<'g, D>,
    listing: Listing<CycleSource, Place<Cursor>>,
}

list_methods!(Cycles of Cycle);

impl<D: Direction> Cycles<'_, D> {
    /// Lists only the cycles through `vertex`, each starting there.
    pub fn through(mut self, vertex: Vertex) -> Self {
        self.question.spec.through = Some(vertex);
        self.listing.start_again();
        self
    }

    /// Lists only the cycles whose vertices have no other edge, arc or loop among them. A path is given up at its first
    /// chord, so this is far quicker than filtering.
    pub fn chordless(mut self) -> Self {
        self.question.is_chordless = true;
        self.listing.start_again();
        self
    }
}

struct Question<'g, D: Direction> {
    graph: &'g Graph<D>,
    spec: CycleSpec,
    is_chordless: bool,
}

impl<D: Direction> Question<'_, D> {
    fn prepare(&self, shard: Shard, meter: &mut Meter) -> Step<Option<CycleSource>> {
        self.spec.validate(self.graph)?;
        meter.check()?;
        CycleSource::of(self.graph, self.spec, self.is_chordless, shard, meter).map(Some)
    }
}

/// Task 0 has the loops.
pub(crate) struct CycleSource {
    loops: Vec<Vertex>,
    rings: Option<CoreCycles>,
    through: Option<Vertex>,
    is_directed: bool,
}

impl CycleSource {
    pub(crate) fn of<D: Direction>(
        graph: &Graph<D>,
        spec: CycleSpec,
        is_chordless: bool,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<Self> {
        let rings = |spec: CycleSpec| {
            // A loop is a chord of every longer cycle through its vertex.
            let looped = Some(graph.loops()).filter(|loops| is_chordless && !loops.is_empty());
            let rest =
                looped.map(|loops| subgraph::isolating(graph.adjacency(), loops, meter)).transpose()?;
            let core = Core::of(rest.as_ref().unwrap_or(graph.adjacency()), spec, meter)?;
            CoreCycles::of(core, spec.lengths, shard, meter).map(|rings| rings.chordless_if(is_chordless))
        };
        Ok(Self {
            loops: spec.loops(graph).iter().copied().filter(|&vertex| shard.takes(vertex.into())).collect(),
            rings: spec.beyond_loops(graph).map(rings).transpose()?,
            through: spec.through,
            is_directed: D::IS_DIRECTED,
        })
    }
}

pub(crate) struct Cursor {
    loops: Range<usize>,
    walker: Option<Walker>,
    cycle: Cycle,
}

impl Source for CycleSource {
    type Item = Cycle;
    type Cursor = Cursor;

    fn task_count(&self) -> usize {
        1 + self.rings.as_ref().map_or(0, CoreCycles::task_count)
    }

    fn cursor(&self) -> Cursor {
        Cursor { loops: 0..0, walker: self.rings.as_ref().map(CoreCycles::cursor), cycle: Cycle::blank() }
    }

    fn start(&self, cursor: &mut Cursor, task: usize, meter: &mut Meter) -> Step<()> {
        match (self.walk(cursor), task.checked_sub(1)) {
            (Some((rings, walker)), Some(task)) => rings.start(walker, task, meter)?,
            _ => cursor.loops = 0..self.loops.len(),
        }
        Ok(())
    }

    #[inline]
    fn advance(&self, cursor: &mut Cursor, meter: &mut Meter) -> Step<bool> {
        if let Some(at) = cursor.loops.next() {
            cursor.cycle.refill([self.loops[at]], None, true);
            return meter.tick(4).map(|()| true);
        }
        let (Some(rings), Some(walker)) = (&self.rings, &mut cursor.walker) else { return Ok(false) };
        let is_found = rings.advance(walker, meter)?;
        if is_found {
            cursor.cycle.refill(rings.lifted(walker), self.through, self.is_directed);
        }
        Ok(is_found)
    }

    fn item(cursor: &Cursor) -> &Cycle {
        &cursor.cycle
    }

    fn walk<'c>(&self, cursor: &'c mut Cursor) -> Option<(&CoreCycles, &'c mut Walker)> {
        self.rings.as_ref().zip(cursor.walker.as_mut())
    }
}

impl Countable for CycleSource {
    fn count_task(&self, cursor: &mut Cursor, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
        counts.add(1, std::mem::take(&mut cursor.loops).len() as u64)?;
        while let Some((rings, walker)) = self.walk(cursor)
            && rings.advance(walker, meter)?
        {
            counts.add(walker.path().len(), 1)?;
        }
        Ok(())
    }
}
