//! For listing lengths: those that a cycle is known to have, and those still open.

use fixedbitset::FixedBitSet;

use crate::auto::strategy::Knowledge;
use crate::graph::Adjacency;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Control, Meter, Step};
use crate::structure::core::Core;
use crate::structure::period;
use crate::vertex::Vertex;

pub(crate) struct Spectrum<'a> {
    pub(crate) graph: &'a Adjacency,
    pub(crate) core: Core,
    pub(crate) spec: CycleSpec,
    pub(crate) control: &'a Control,
    /// Whether a method that takes all lengths at once may still settle a piece.
    pub(crate) has_alternative: bool,
    found: &'a mut Vec<usize>,
    open: FixedBitSet,
    /// The lengths that were open at first, which are those that the periods allow.
    allowed: FixedBitSet,
    /// For `offer`: 0, or a vertex's place on the cycle counting from 1.
    places: Vec<u32>,
}

impl Knowledge for Spectrum<'_> {
    fn is_complete(&self) -> bool {
        self.open.is_clear()
    }
}

impl<'a> Spectrum<'a> {
    pub(crate) fn of<'c: 'a>(
        graph: &'a Adjacency,
        spec: CycleSpec,
        found: &'a mut Vec<usize>,
        meter: &mut Meter<'c>,
    ) -> Step<Self> {
        let core = Core::of(graph, spec, meter)?;
        let periods = period::distinct(period::of_core(&core, meter)?);
        let lengths = spec.lengths.at_most(core.pieces.last().map_or(0, ExactSizeIterator::len));
        let mut open = FixedBitSet::with_capacity(graph.vertex_count() + 1);
        open.extend(lengths.iter().filter(|&length| periods.iter().any(|period| period.allows(length))));
        let places = vec![0; graph.vertex_count()];
        Ok(Self {
            graph,
            core,
            spec,
            control: meter.control(),
            has_alternative: true,
            found,
            allowed: open.clone(),
            open,
            places,
        })
    }

    /// The ranges of open lengths that no settled one interrupts, rising.
    pub(crate) fn open_ranges(&self) -> Vec<Lengths> {
        let lengths: Vec<_> = self.open.ones().collect();
        let runs = lengths.chunk_by(|one, next| !self.allowed.contains_any_in_range(one + 1..*next));
        runs.map(|run| Lengths::between(run[0], run[run.len() - 1])).collect()
    }

    pub(crate) fn is_open(&self, length: usize) -> bool {
        self.open.contains(length)
    }

    pub(crate) fn add(&mut self, length: usize) {
        if self.open.contains(length) {
            self.open.remove(length);
            self.found.push(length);
        }
    }

    pub(crate) fn rule_out(&mut self, lengths: Lengths) {
        self.open.remove_range(
            lengths.min.min(self.open.len())..lengths.max.saturating_add(1).min(self.open.len()),
        );
    }

    /// Takes the length of a cycle, and those of the cycles that its chords cut off.
    pub(crate) fn offer(&mut self, cycle: &[Vertex]) {
        (1..).zip(cycle).for_each(|(place, &vertex)| self.places[vertex as usize] = place);
        let pin = self.spec.through.map(|vertex| self.places[vertex as usize] as usize);
        for (place, &vertex) in (1..).zip(cycle) {
            for &next in self.graph.successors(vertex) {
                let ahead =
                    |later: usize| (later + cycle.len() - self.places[next as usize] as usize) % cycle.len();
                if self.places[next as usize] > 0 && pin.is_none_or(|pin| ahead(pin) <= ahead(place)) {
                    self.add(ahead(place) + 1);
                }
            }
        }
        cycle.iter().for_each(|&vertex| self.places[vertex as usize] = 0);
    }
}
