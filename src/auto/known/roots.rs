//! Where in the graph a wanted cycle can still be: the bounds of each piece, and the roots still open.

use super::ByPiece;
use super::covered::Covered;
use super::maximum::Maximum;
use super::wanted::Wanted;
use crate::auto::strategy::Knowledge;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Goal, Lengths};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::gains::Gains;
use crate::structure::link_graph::LinkGraph;
use crate::structure::period::{self, Period};
use crate::structure::twins;
use crate::vertex::Vertex;

pub(crate) struct Roots<'w, 'a> {
    pub(crate) wanted: &'w mut Wanted<'a>,
    pub(crate) core: Core,
    /// The core with its chains contracted, if that is much smaller.
    pub(crate) links: Option<LinkGraph>,
    /// The roots that may still be the least vertex of a wanted cycle.
    pub(crate) open: Vec<Vertex>,
    /// For each piece: an upper bound on the lengths of its cycles, and their period.
    pub(crate) ceilings: Vec<usize>,
    periods: Vec<Period>,
    /// The open pieces whose best cover is known.
    pub(crate) covers: ByPiece<Covered>,
    /// The longest cycle of the core so far, wanted or not.
    pub(crate) longest: Found,
    /// If there is a wanted cycle, there is one of at most this length. Only for `Goal::Any`, since it holds for one
    /// least length alone.
    pub(crate) sufficient_length: Option<usize>,
    /// Some vertices have far more neighbours than most.
    pub(crate) has_hubs: bool,
}

impl Knowledge for Roots<'_, '_> {
    fn is_complete(&self) -> bool {
        self.wanted.is_complete() || self.open.is_empty()
    }
}

impl<'w, 'a> Roots<'w, 'a> {
    /// `graph` is that of `wanted`, or a subgraph that serves as well.
    pub(crate) fn of(
        wanted: &'w mut Wanted<'a>,
        graph: &Adjacency,
        drops_twins: bool,
        meter: &mut Meter,
    ) -> Step<Self> {
        let (spec, mut core) = (wanted.spec, Core::of(graph, wanted.spec, meter)?);
        if drops_twins {
            let kept = twins::without_spare_twins(&core, spec.lengths.max, spec.through.is_some(), meter)?;
            if kept.len() <= core.adjacency().vertex_count() / 8 * 7 {
                core = core.keeping(kept, meter)?;
            }
        }
        let adjacency = core.adjacency();
        let greatest_degree = adjacency.forward().rows().map(<[Vertex]>::len).max().unwrap_or(0);
        let mut roots = Self {
            wanted,
            links: LinkGraph::if_worthwhile(&core, spec.lengths, meter)?,
            open: core.roots.clone(),
            ceilings: core.pieces.iter().map(ExactSizeIterator::len).collect(),
            periods: period::of_core(&core, meter)?,
            covers: ByPiece::default(),
            longest: None,
            sufficient_length: None,
            has_hubs: greatest_degree.saturating_mul(adjacency.vertex_count()) / 16 > adjacency.arc_count(),
            core,
        };
        roots.close_ruled_out(meter)?;
        Ok(roots)
    }

    /// The piece's upper bound, rounded down to a length that its period allows. Settling a piece may set it to 0.
    pub(crate) fn ceiling_of(&self, piece: usize) -> usize {
        self.periods[piece].round_down(self.ceilings[piece])
    }

    pub(crate) fn lengths_in(&self, piece: usize) -> Lengths {
        self.periods[piece].narrow(self.wanted.lengths().at_most(self.ceilings[piece]))
    }

    pub(crate) fn lengths_from(&self, root: Vertex) -> Lengths {
        self.lengths_in(self.core.piece_of(root)).at_most(self.core.room_from(root))
    }

    /// Narrows `lengths` to those that it is enough to search: if any root has a cycle of `lengths`, some has one here.
    pub(crate) fn sufficient(&self, lengths: Lengths) -> Lengths {
        // A path with a free end can be cut short.
        let has_free_end = self.wanted.path.is_some_and(|path| path.spec.has_free_end());
        lengths.at_most(if has_free_end { lengths.min } else { self.sufficient_length.unwrap_or(usize::MAX) })
    }

    /// Whether a known cycle reaches the least wanted length. Such a cycle is too long, or it would have been taken.
    pub(crate) fn has_long_enough(&self) -> bool {
        self.longest_length() >= self.wanted.lengths().min
    }

    /// 0 if no cycle is known.
    pub(crate) fn longest_length(&self) -> usize {
        self.longest.as_ref().map_or(0, Vec::len)
    }

    /// Takes a cycle of the core, if it is wanted.
    pub(crate) fn offer(&mut self, cycle: Vec<Vertex>) {
        if self.wanted.goal != Goal::Shortest
            && self.longest.as_ref().is_none_or(|known| known.len() <= cycle.len())
        {
            self.longest = Some(cycle.clone());
        }
        self.wanted.offer(self.core.lift(cycle));
    }

    /// Takes the result of a search of the whole core that finds a wanted cycle if there is one.
    pub(crate) fn accept(&mut self, verdict: Found) {
        match verdict {
            Some(cycle) => self.offer(cycle),
            None => self.open.clear(),
        }
    }

    /// Takes an upper bound for each piece.
    pub(crate) fn lower_ceilings(&mut self, bounds: Vec<usize>, meter: &mut Meter) -> Step<()> {
        self.ceilings.iter_mut().zip(bounds).for_each(|(ceiling, bound)| *ceiling = bound.min(*ceiling));
        self.close_ruled_out(meter)
    }

    /// Closes the roots that have no length left, and rules out the lengths that have no root left.
    pub(crate) fn close_ruled_out(&mut self, meter: &mut Meter) -> Step<()> {
        let (mut open, mut greatest) = (Vec::with_capacity(self.open.len()), 0);
        for &root in &self.open {
            meter.tick(8)?;
            let lengths = self.lengths_from(root);
            if !lengths.is_empty() {
                open.push(root);
                greatest = greatest.max(lengths.max);
            }
        }
        self.open = open;
        let mut covers = std::mem::take(&mut self.covers);
        covers.retain(&|piece| !self.lengths_in(piece).is_empty());
        self.covers = covers;
        self.wanted.rule_out_above(greatest);
        Ok(())
    }
}

impl Maximum for Roots<'_, '_> {
    fn core(&self) -> &Core {
        &self.core
    }

    fn spec(&self) -> CycleSpec {
        self.wanted.spec
    }

    fn gains(&self) -> Option<&Gains> {
        None
    }

    fn favors_gain(&self) -> bool {
        self.wanted.goal != Goal::Shortest
    }

    fn lengths_in(&self, piece: usize) -> Lengths {
        self.lengths_in(piece)
    }

    fn least_gain_in(&self, piece: usize) -> i64 {
        self.lengths_in(piece).min as i64
    }

    fn gain_ceiling(&self, piece: usize) -> i64 {
        self.ceiling_of(piece) as i64
    }

    fn lower_ceiling(&mut self, piece: usize, bound: i64) {
        self.ceilings[piece] = bound.clamp(0, self.ceilings[piece] as i64) as usize;
    }

    fn close_ruled_out(&mut self, meter: &mut Meter) -> Step<()> {
        self.close_ruled_out(meter)
    }

    fn covers(&self) -> &ByPiece<Covered> {
        &self.covers
    }

    fn add_cover(&mut self, piece: usize, covered: Covered) {
        *self.covers.slot(piece) = Some(Box::new(covered));
    }

    fn leader(&self) -> &Found {
        &self.longest
    }

    fn forget_leader(&mut self) {
        self.longest = None;
    }

    fn has_enough_gain(&self) -> bool {
        self.has_long_enough()
    }

    fn offer(&mut self, cycle: Vec<Vertex>) {
        self.offer(cycle);
    }

    fn sufficient_in(&self, piece: usize) -> Lengths {
        let lengths = self.lengths_in(piece);
        if self.wanted.goal == Goal::Longest { Lengths::exactly(lengths.max) } else { lengths }
    }

    fn note_length(&self, length: usize) {
        self.wanted.note_length(length);
    }
}
