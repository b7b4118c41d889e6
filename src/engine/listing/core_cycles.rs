//! The cycles of a core, with a task for each root. Every other list is made from these.

use super::source::Source;
use crate::engine::walker::{Branch, Walker};
use crate::query::{Lengths, Shard};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::period;
use crate::vertex::Vertex;

/// Up to this length, a root costs about as much to prepare as to search, so shards do not share one if they can help it.
const MAX_UNSHARED_LENGTH: usize = 5;

/// For each shard, the largest pieces whose first roots are shared.
const SHARED_PIECES: usize = 4;

/// The roots at which `shard` has work, rising, each with the part of it that is ours.
///
/// Most roots are dealt out whole. But the first of a piece can hold most of its cycles, so all shards share those.
pub(crate) fn deal_roots(core: &Core, lengths: Lengths, shard: Shard) -> Vec<(Vertex, Shard)> {
    let is_worth_sharing = lengths.max > MAX_UNSHARED_LENGTH || core.roots.len() < shard.count;
    let first_shared = core.pieces.len().saturating_sub(shard.count.saturating_mul(SHARED_PIECES));
    let by_piece = core.roots.chunk_by(|&root, &next| next < core.pieces[core.piece_of(root)].end);
    let ranked =
        by_piece.enumerate().flat_map(|(piece, roots)| (0..).zip(roots).map(move |root| (piece, root)));
    let part = |(number, (piece, (rank, &root))): (u64, (usize, (usize, &Vertex)))| {
        if is_worth_sharing && piece >= first_shared && rank < shard.count {
            Some((root, shard))
        } else {
            shard.takes(number).then_some((root, Shard::WHOLE))
        }
    };
    (0..).zip(ranked).filter_map(part).collect()
}

pub(crate) struct CoreCycles {
    pub(crate) core: Core,
    /// For each piece.
    periods: Vec<usize>,
    lengths: Lengths,
    /// Rising, each with the part of it that is wanted.
    roots: Vec<(Vertex, Shard)>,
    is_chordless: bool,
}

impl CoreCycles {
    pub(crate) fn of(core: Core, lengths: Lengths, shard: Shard, meter: &mut Meter) -> Step<Self> {
        let roots = deal_roots(&core, lengths, shard);
        Self::from_roots(core, lengths, roots, meter)
    }

    pub(crate) fn from_roots(
        core: Core,
        lengths: Lengths,
        roots: Vec<(Vertex, Shard)>,
        meter: &mut Meter,
    ) -> Step<Self> {
        Ok(Self {
            periods: period::periods(core.adjacency(), &core.pieces, meter)?,
            core,
            lengths,
            roots,
            is_chordless: false,
        })
    }

    pub(super) fn chordless_if(self, is_chordless: bool) -> Self {
        Self { is_chordless, ..self }
    }

    fn lengths_from(&self, root: Vertex) -> Lengths {
        self.lengths.multiples_of(self.periods[self.core.piece_of(root)])
    }

    pub(super) fn resume(&self, walker: &mut Walker, branch: Branch, meter: &mut Meter) -> Step<()> {
        let (root, shard) = self.roots[self.roots.partition_point(|&(root, _)| root < branch.root())];
        walker.shard = shard;
        walker.resume(&self.core, branch, self.lengths_from(root), meter)
    }

    /// The vertices of the walker's cycle in the graph, from its root on.
    #[inline]
    pub(crate) fn lifted(
        &self,
        walker: &Walker,
    ) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator {
        walker.path().iter().map(|&vertex| self.core.subgraph.original[vertex as usize])
    }
}

impl Source for CoreCycles {
    type Item = [Vertex];
    type Cursor = Walker;

    fn task_count(&self) -> usize {
        self.roots.len()
    }

    fn cursor(&self) -> Walker {
        Walker::for_all_cycles(&self.core, self.is_chordless)
    }

    fn start(&self, walker: &mut Walker, task: usize, meter: &mut Meter) -> Step<()> {
        let (root, shard) = self.roots[task];
        walker.start(&self.core, root, shard, self.lengths_from(root), meter)
    }

    #[inline]
    fn advance(&self, walker: &mut Walker, meter: &mut Meter) -> Step<bool> {
        while let Some(cycle) = walker.next_cycle(&self.core, meter)? {
            meter.charge(cycle.len() as u64);
            if walker.has_own_cycle() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn item(walker: &Walker) -> &[Vertex] {
        walker.path()
    }

    fn walk<'c>(&self, walker: &'c mut Walker) -> Option<(&Self, &'c mut Walker)> {
        Some((self, walker))
    }
}
