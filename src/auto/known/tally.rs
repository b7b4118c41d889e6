//! For counting: the cycles counted so far, and how far that is complete.

use crate::auto::strategy::Knowledge;
use crate::engine::count::enumeration::Census;
use crate::query::answers::Counts;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Control, Meter, Step};
use crate::structure::core::Core;
use crate::structure::link_graph::LinkGraph;
use crate::structure::period;
use crate::vertex::Vertex;

pub(crate) struct Tally<'a> {
    pub(crate) core: Core,
    pub(crate) links: Option<LinkGraph>,
    pub(crate) spec: CycleSpec,
    /// The counts so far, for each piece.
    pub(crate) counts: Vec<Counts>,
    /// The roots whose cycles are not all counted, rising.
    pub(crate) open: Vec<Vertex>,
    /// The lengths that are not yet fully counted from the open roots.
    pub(crate) lengths: Lengths,
    /// Whether tables may still settle a piece, and whether merged states may.
    pub(crate) may_tabulate: bool,
    pub(crate) may_merge: bool,
    /// Whether all pieces are small enough for `InWords`, and it has not run out of memory.
    pub(crate) may_count_in_words: bool,
    pub(crate) control: &'a Control,
}

impl Knowledge for Tally<'_> {
    fn is_complete(&self) -> bool {
        self.open.is_empty() || self.lengths.is_empty()
    }
}

impl<'a> Tally<'a> {
    pub(crate) fn of(core: Core, spec: CycleSpec, meter: &mut Meter<'a>) -> Step<Self> {
        let lengths = spec.lengths.at_most(core.pieces.last().map_or(0, ExactSizeIterator::len));
        let lengths = match core.roots.len() {
            1 => period::of_core(&core, meter)?[0].narrow(lengths),
            _ if period::is_bipartite(core.adjacency(), meter)? => lengths.of_parity(0),
            _ => lengths,
        };
        Ok(Self {
            links: LinkGraph::if_worthwhile(&core, lengths, meter)?,
            spec,
            counts: vec![Counts::default(); core.pieces.len()],
            open: core.roots.clone(),
            lengths,
            may_tabulate: true,
            may_merge: false,
            may_count_in_words: false,
            control: meter.control(),
            core,
        })
    }

    pub(crate) fn census(&mut self) -> Census<'_> {
        Census { core: &self.core, links: self.links.as_ref(), counts: &mut self.counts }
    }

    pub(crate) fn has_alternative(&self) -> bool {
        self.may_tabulate || self.may_merge || self.may_count_in_words
    }

    /// Replaces the partial counts of a piece by its complete ones, and closes its roots.
    pub(crate) fn settle(&mut self, piece: usize, counts: Counts) {
        self.counts[piece] = counts;
        let [start, end] = [self.core.pieces[piece].start, self.core.pieces[piece].end]
            .map(|bound| self.open.partition_point(|&root| root < bound));
        self.open.drain(start..end);
    }

    pub(crate) fn has_open_root_in(&self, piece: usize) -> bool {
        let vertices = &self.core.pieces[piece];
        self.open
            .get(self.open.partition_point(|&root| root < vertices.start))
            .is_some_and(|root| vertices.contains(root))
    }
}
