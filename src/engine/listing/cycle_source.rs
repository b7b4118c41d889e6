//! The cycles of a network, divided into numbered tasks that depend on nothing but the network and the query.
//!
//! Without times, each cycle of the graph is found once and its parallel edges are chosen afterwards. Task 0 has the
//! loops and the pairs of parallel edges, and each further task has a root.

use std::ops::Range;

use super::choices::Choices;
use super::core_cycles::CoreCycles;
use super::counting::Countable;
use super::source::Source;
use super::timed_walker::{TimedWalker, Timetable};
use crate::engine::walker::Walker;
use crate::engine::weights::labeling;
use crate::engine::weights::light_walker::{LightWalker, is_open_ended};
use crate::graph::{Direction, Multigraph, Network};
use crate::query::answers::Counts;
use crate::query::network::answers::NetworkCycle;
use crate::query::{NetworkSpec, Shard};
use crate::search::network_driver::{self, ShortRing};
use crate::search::{Lease, Meter, Step, parallel};
use crate::structure::core::Core;
use crate::structure::weighted_core::WeightedCore;
use crate::vertex::{EdgeId, Vertex};

pub(crate) struct NetworkCycleSource<'n> {
    network: Multigraph<'n>,
    spec: NetworkSpec,
    shard: Shard,
    short_rings: Vec<ShortRing>,
    plan: Plan,
}

enum Plan {
    /// No wanted cycle is longer than the short rings.
    Short,
    Plain(CoreCycles),
    Light {
        core: WeightedCore,
        limit: f64,
    },
    Timed(Timetable),
}

pub(crate) struct Cursor {
    short_rings: Range<usize>,
    walker: AnyWalker,
    /// Whether a walker for weights or times has a task.
    has_root: bool,
    ring: Vec<Vertex>,
    choices: Choices,
    cycle: NetworkCycle,
}

enum AnyWalker {
    None,
    Plain(Box<Walker>),
    Light(Box<LightWalker>),
    Timed(Box<TimedWalker>),
}

impl<'n> NetworkCycleSource<'n> {
    pub(crate) fn of<D: Direction>(
        network: &'n Network<D>,
        spec: NetworkSpec,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<Self> {
        let multigraph = network.multigraph();
        let plan = match (spec.window, spec.below, spec.cycles.beyond_loops(network.graph())) {
            (Some(window), ..) => Plan::Timed(Timetable::of(multigraph, &spec, window, meter)?),
            (_, _, None) => Plan::Short,
            (_, Some(limit), Some(cycles)) => {
                let mut core = WeightedCore::for_cycles(multigraph, cycles, meter)?;
                if is_open_ended(cycles.lengths, network.vertex_count()) {
                    labeling::reweight(&mut core, meter)?;
                }
                Plan::Light { core, limit }
            }
            (_, None, Some(cycles)) => Plan::Plain(CoreCycles::of(
                Core::of(multigraph.adjacency, cycles, meter)?,
                cycles.lengths,
                shard,
                meter,
            )?),
        };
        let short_rings = match plan {
            Plan::Timed(_) => Vec::new(),
            _ => network_driver::short_rings(network, spec.cycles, meter)?,
        };
        let short_rings =
            (0..).zip(short_rings).filter_map(|(number, ring)| shard.takes(number).then_some(ring));
        Ok(Self { network: multigraph, spec, shard, short_rings: short_rings.collect(), plan })
    }

    /// The first cycle of the least task that has one.
    pub(crate) fn first(&self, meter: &mut Meter) -> Step<Option<NetworkCycle>> {
        parallel::first(
            meter,
            self.task_count(),
            || self.cursor(),
            |cursor, task, meter| {
                self.start(cursor, task, meter)?;
                Ok(self.advance(cursor, meter)?.then(|| cursor.cycle.clone()))
            },
        )
    }

    /// Moves on to the task's next cycle.
    fn next_edges(&self, cursor: &mut Cursor, meter: &mut Meter) -> Step<bool> {
        match (&self.plan, &mut cursor.walker) {
            (Plan::Timed(table), AnyWalker::Timed(walker)) => {
                Ok(cursor.has_root && walker.advance(self.network, table, meter)?)
            }
            _ => Ok(cursor.choices.advance(self.network, self.spec.below, meter)?
                || self.next_ring(cursor, meter)?),
        }
    }

    /// Moves on to the next ring of vertices that has a wanted cycle, and chooses its lightest.
    fn next_ring(&self, cursor: &mut Cursor, meter: &mut Meter) -> Step<bool> {
        loop {
            let ring = &mut cursor.ring;
            ring.clear();
            match (cursor.short_rings.next(), &self.plan, &mut cursor.walker) {
                (Some(at), ..) => ring.extend(self.short_rings[at].vertices()),
                (_, Plan::Plain(rings), AnyWalker::Plain(walker)) => {
                    ring.extend(
                        rings.advance(walker, meter)?.then(|| rings.lifted(walker)).into_iter().flatten(),
                    );
                }
                (_, Plan::Light { core, limit }, AnyWalker::Light(walker)) if cursor.has_root => {
                    match walker.next_cycle(core, *limit, meter)? {
                        Some((found, _))
                            if !core.adjacency().is_directed() && found[1] > found[found.len() - 1] =>
                        {
                            continue;
                        }
                        Some((found, _)) => ring.extend(core.lifted(found)),
                        None => {}
                    }
                }
                _ => {}
            }
            if ring.is_empty() {
                return Ok(false);
            }
            meter.tick(4 * ring.len())?;
            if cursor.choices.start_around(self.network, ring, self.spec.below) {
                return Ok(true);
            }
        }
    }
}

/// The latest cycle of a cursor, as a vertex and the edges from there.
fn latest<'c>(walker: &'c AnyWalker, ring: &[Vertex], choices: &'c Choices) -> (Vertex, &'c [EdgeId]) {
    match walker {
        AnyWalker::Timed(walker) => (walker.root(), &walker.edges),
        _ => (ring[0], &choices.edges),
    }
}

impl Source for NetworkCycleSource<'_> {
    type Item = NetworkCycle;
    type Cursor = Cursor;

    fn task_count(&self) -> usize {
        1 + match &self.plan {
            Plan::Short => 0,
            Plan::Plain(rings) => rings.task_count(),
            Plan::Light { core, .. } => core.roots().len(),
            Plan::Timed(_) => self.network.adjacency.vertex_count(),
        }
    }

    fn cursor(&self) -> Cursor {
        let walker = match &self.plan {
            Plan::Short => AnyWalker::None,
            Plan::Plain(rings) => AnyWalker::Plain(Box::new(rings.cursor())),
            Plan::Light { core, .. } => AnyWalker::Light(Box::new(LightWalker::new(core))),
            Plan::Timed(_) => {
                AnyWalker::Timed(Box::new(TimedWalker::new(self.network.adjacency.vertex_count())))
            }
        };
        let (short_rings, has_root, ring, choices) = Default::default();
        Cursor { short_rings, walker, has_root, ring, choices, cycle: NetworkCycle::blank() }
    }

    fn start(&self, cursor: &mut Cursor, task: usize, meter: &mut Meter) -> Step<()> {
        cursor.choices.clear();
        cursor.short_rings = 0..if task == 0 { self.short_rings.len() } else { 0 };
        cursor.has_root = task > 0 && self.shard.takes(task as u64 - 1);
        match (&self.plan, &mut cursor.walker, task.checked_sub(1)) {
            (Plan::Plain(rings), AnyWalker::Plain(walker), Some(index)) => {
                rings.start(walker, index, meter)?
            }
            (Plan::Light { core, limit }, AnyWalker::Light(walker), Some(index)) if cursor.has_root => {
                // A cursor outlives any lease, so each thread's one table is held to the limit alone.
                walker.start(core, core.roots()[index], *limit, &mut Lease::empty(meter.control()), meter)?;
            }
            (_, AnyWalker::Timed(walker), Some(index)) if cursor.has_root => walker.start(index as Vertex),
            _ => {}
        }
        Ok(())
    }

    fn advance(&self, cursor: &mut Cursor, meter: &mut Meter) -> Step<bool> {
        let is_found = self.next_edges(cursor, meter)?;
        if is_found {
            let (start, edges) = latest(&cursor.walker, &cursor.ring, &cursor.choices);
            meter.charge(4 * edges.len() as u64);
            cursor.cycle.refill(self.network, start, edges.iter().copied(), &self.spec);
        }
        Ok(is_found)
    }

    fn item(cursor: &Cursor) -> &NetworkCycle {
        &cursor.cycle
    }

    fn walk<'c>(&self, cursor: &'c mut Cursor) -> Option<(&CoreCycles, &'c mut Walker)> {
        match (&self.plan, &mut cursor.walker) {
            (Plan::Plain(rings), AnyWalker::Plain(walker)) => Some((rings, walker)),
            _ => None,
        }
    }
}

impl Countable for NetworkCycleSource<'_> {
    fn count_task(&self, cursor: &mut Cursor, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
        if self.spec.is_plain() {
            while self.next_ring(cursor, meter)? {
                cursor.choices.add_all_to(counts, self.network, meter)?;
            }
        } else {
            while self.next_edges(cursor, meter)? {
                counts.add(latest(&cursor.walker, &cursor.ring, &cursor.choices).1.len(), 1)?;
            }
        }
        Ok(())
    }
}
