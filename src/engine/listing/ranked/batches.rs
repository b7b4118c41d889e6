//! Makes a list in order of weight from a search that can be repeated, and that takes a limit on weight.
//!
//! Each search selects the lightest few that have not been given, and its limit falls to the heaviest of those. The batches grow
//! geometrically, so that meeting the given ones again costs only a constant factor.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashSet, VecDeque};

use crate::graph::{Multigraph, weight};
use crate::search::edge_conditions::CLEAR;
use crate::search::random::Scrambling;
use crate::search::{Control, Halt, Lease, Meter, Step};
use crate::vertex::{EdgeId, Vertex};

const FIRST_SIZE: usize = if cfg!(test) { 2 } else { 32 };

/// A later batch has so many times the items that have been given.
const GROWTH: usize = 3;

/// A search starts again with a lower limit once it has replaced each of its selection so many times.
const REPLACEMENTS: usize = if cfg!(test) { 1 } else { 32 };

/// What an item takes besides its vertices and edges, in the heap or among the given ones.
const BYTES_PER_ITEM: usize = 128;

pub(crate) struct Ranked {
    pub(crate) weight: f64,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<EdgeId>,
}

impl Ranked {
    pub(crate) fn of(network: Multigraph, vertices: &[Vertex], edges: &[EdgeId]) -> Self {
        Self { weight: weight::total(network.weights(edges)), vertices: vertices.into(), edges: edges.into() }
    }

    fn bytes(&self) -> usize {
        BYTES_PER_ITEM + 2 * size_of_val(&self.edges[..])
    }
}

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.weight.total_cmp(&other.weight).then_with(|| self.edges.cmp(&other.edges))
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ranked {}

/// Offers a selection all that is below its limit.
pub(crate) type Search<'s> = dyn FnMut(&mut Selection, &mut Meter) -> Step<()> + 's;

pub(crate) struct Batches {
    /// The rest of the latest batch, the next last.
    ready: Vec<Ranked>,
    is_last: bool,
    given_count: usize,
    /// All that is lighter has been given.
    floor: f64,
    /// The weights and edges of the given ones that may not be lighter. A search may have missed their near ties.
    latest: VecDeque<(f64, Vec<EdgeId>)>,
    latest_bytes: usize,
    /// More than the tolerance and the rounding of any item.
    margin: f64,
    memory: Lease,
}

impl Batches {
    /// For items of at most `max_length` edges.
    pub(crate) fn new(network: Multigraph, max_length: usize, control: &Control) -> Self {
        let (magnitudes, max_length) = (network.table.magnitudes, max_length as f64);
        let margin = CLEAR * max_length * magnitudes.greatest.max(-magnitudes.least);
        Self {
            ready: Vec::new(),
            is_last: false,
            given_count: 0,
            floor: (max_length * magnitudes.least - margin).max(f64::MIN),
            latest: VecDeque::new(),
            latest_bytes: 0,
            margin,
            memory: Lease::empty(control),
        }
    }

    pub(crate) fn next(&mut self, search: &mut Search, meter: &mut Meter) -> Step<Option<Ranked>> {
        if self.ready.is_empty() && !self.is_last {
            self.refill(search, meter)?;
        }
        let next = self.ready.pop();
        next.iter().try_for_each(|item| self.note_given(item))?;
        Ok(next)
    }

    /// No later batch will have `item`. It must be the lightest that is left.
    pub(super) fn note_given(&mut self, item: &Ranked) -> Step<()> {
        self.floor = self.floor.max(item.weight - self.margin);
        while let Some((_, edges)) = self.latest.pop_front_if(|(weight, _)| *weight < self.floor) {
            self.latest_bytes -= BYTES_PER_ITEM + size_of_val(&edges[..]);
        }
        self.latest_bytes += BYTES_PER_ITEM + size_of_val(&item.edges[..]);
        self.memory.grow_to(self.latest_bytes)?;
        self.latest.push_back((item.weight, item.edges.clone()));
        self.given_count += 1;
        Ok(())
    }

    /// A limit that falls by small steps could take exponentially many. So a search that keeps replacing its items is stopped,
    /// and the next has a limit halfway down. If nothing is below that, the one after has twice the patience.
    fn refill(&mut self, search: &mut Search, meter: &mut Meter) -> Step<()> {
        for (_, edges) in &mut self.latest {
            meter.tick(4 * edges.len())?;
            edges.sort_unstable();
        }
        let given = HashSet::from_iter(self.latest.iter().map(|(_, edges)| &edges[..]));
        let size = self.given_count.saturating_mul(GROWTH).max(FIRST_SIZE);
        let (mut low, mut ceiling, mut patience) =
            (self.floor, f64::INFINITY, size.saturating_mul(REPLACEMENTS));
        loop {
            let mut selection = Selection {
                items: BinaryHeap::new(),
                size,
                floor: self.floor,
                ceiling,
                given: &given,
                replacements_left: patience,
                bytes: self.latest_bytes,
                memory: &mut self.memory,
            };
            match search(&mut selection, meter) {
                Err(Halt::Declined) if selection.replacements_left == 0 => {
                    ceiling = low.midpoint(selection.limit());
                    patience = patience.saturating_add(patience / 8 + 1);
                }
                Ok(()) if selection.items.is_empty() && ceiling < f64::INFINITY => {
                    (low, ceiling, patience) = (ceiling, f64::INFINITY, patience.saturating_mul(2));
                }
                end => {
                    end?;
                    self.is_last = ceiling == f64::INFINITY && selection.items.len() < size;
                    meter.tick(16 * selection.items.len())?;
                    self.ready = selection.items.into_sorted_vec();
                    self.ready.reverse();
                    return Ok(());
                }
            }
        }
    }
}

/// The lightest that a search has offered so far, but for those that have been given.
pub(crate) struct Selection<'b> {
    items: BinaryHeap<Ranked>,
    size: usize,
    floor: f64,
    ceiling: f64,
    given: &'b HashSet<&'b [EdgeId], Scrambling>,
    replacements_left: usize,
    bytes: usize,
    memory: &'b mut Lease,
}

impl Selection<'_> {
    /// Only what is lighter than this is of use. It never rises.
    pub(crate) fn limit(&self) -> f64 {
        let heaviest = self.items.peek().filter(|_| self.items.len() == self.size);
        heaviest.map_or(self.ceiling, |heaviest| heaviest.weight)
    }

    /// The search must pass on a halt.
    pub(crate) fn offer(&mut self, item: Ranked, meter: &mut Meter) -> Step<()> {
        meter.tick(32 + 4 * item.edges.len())?;
        if item.weight < self.floor || item.weight >= self.limit() || self.is_given(&item) {
            return Ok(());
        }
        self.bytes += item.bytes();
        self.memory.grow_to(self.bytes)?;
        self.items.try_reserve(1)?;
        self.items.push(item);
        if self.items.len() > self.size {
            self.bytes -= self.items.pop().map_or(0, |heaviest| heaviest.bytes());
            self.replacements_left -= 1;
        }
        if self.replacements_left == 0 { Err(Halt::Declined) } else { Ok(()) }
    }

    fn is_given(&self, item: &Ranked) -> bool {
        !self.given.is_empty() && {
            let mut edges = item.edges.clone();
            edges.sort_unstable();
            self.given.contains(&edges[..])
        }
    }
}
