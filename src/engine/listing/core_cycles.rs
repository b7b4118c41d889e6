//! The cycles of a core, with a task for each root. Paths are the cycles through an apex.

use crate::engine::walker::{Branch, Walker};
use crate::graph::Adjacency;
use crate::query::{Lengths, PathSpec, Shard};
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::structure::corridor::Corridor;
use crate::structure::period::{self, Period};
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
    pub(super) core: Core,
    /// For each piece.
    periods: Vec<Period>,
    lengths: Lengths,
    /// Rising, each with the part of it that is wanted.
    pub(super) roots: Vec<(Vertex, Shard)>,
    pub(super) is_chordless: bool,
    /// Present if the cycles stand for paths.
    ends: Option<PathEnds>,
}

struct PathEnds {
    is_reversed: bool,
    /// If the graph is undirected: whether a path may start, and whether it may end, at each vertex of the core.
    roles: Option<Vec<[bool; 2]>>,
}

impl CoreCycles {
    pub(crate) fn new(
        core: Core,
        lengths: Lengths,
        roots: Vec<(Vertex, Shard)>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let periods = period::of_core(&core, meter)?;
        Ok(Self { periods, core, lengths, roots, is_chordless: false, ends: None })
    }

    pub(super) fn for_paths(
        graph: &Adjacency,
        spec: PathSpec,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<Self> {
        let Corridor { core, spec: cycles, is_reversed } = Corridor::of(graph, spec, meter)?;
        let roles_of = |&vertex| [spec.may_start_at(vertex), spec.may_end_at(vertex)];
        let roles = (!graph.is_directed()).then(|| core.subgraph.original.iter().map(roles_of).collect());
        let roots = deal_roots(&core, cycles.lengths, shard);
        Ok(Self {
            ends: Some(PathEnds { is_reversed, roles }),
            ..Self::new(core, cycles.lengths, roots, meter)?
        })
    }

    fn lengths_from(&self, root: Vertex) -> Lengths {
        self.periods[self.core.piece_of(root)].narrow(self.lengths)
    }

    pub(super) fn start(
        &self,
        walker: &mut Walker,
        task: usize,
        share: Option<Shard>,
        meter: &mut Meter,
    ) -> Step<()> {
        let (root, shard) = self.roots[task];
        walker.start(&self.core, root, share.unwrap_or(shard), self.lengths_from(root), meter)
    }

    pub(super) fn resume(&self, walker: &mut Walker, branch: Branch, meter: &mut Meter) -> Step<()> {
        let (root, shard) = self.roots[self.roots.partition_point(|&(root, _)| root < branch.root())];
        walker.shard = shard;
        walker.resume(&self.core, branch, self.lengths_from(root), meter)
    }

    /// Moves on to the next cycle or path, and puts its vertices in the graph into `vertices`, if that is given. Returns
    /// its length.
    #[inline]
    pub(super) fn advance(
        &self,
        walker: &mut Walker,
        vertices: Option<&mut Vec<Vertex>>,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        while walker.next_cycle(&self.core, meter)?.is_some() {
            let (cycle, lift) =
                (walker.path(), |&vertex: &Vertex| self.core.subgraph.original[vertex as usize]);
            meter.charge(cycle.len() as u64);
            if !walker.has_own_cycle() {
                continue;
            }
            let Some(ends) = &self.ends else {
                if let Some(vertices) = vertices {
                    vertices.clear();
                    vertices.extend(cycle.iter().map(lift));
                }
                return Ok(Some(cycle.len()));
            };
            let Some(is_backwards) = self.is_backwards(ends, &cycle[1..]) else { continue };
            if let Some(vertices) = vertices {
                vertices.clear();
                match walker.lifted_path(is_backwards) {
                    Some(lifted) => vertices.extend(lifted),
                    None if is_backwards => vertices.extend(cycle[1..].iter().map(lift).rev()),
                    None => vertices.extend(cycle[1..].iter().map(lift)),
                }
            }
            return Ok(Some(cycle.len() - 2));
        }
        Ok(None)
    }

    /// Whether `path`, which is in the core, is to be given backwards. `None` if it comes once more, the other way round.
    #[inline]
    fn is_backwards(&self, ends: &PathEnds, path: &[Vertex]) -> Option<bool> {
        let Some(roles) = &ends.roles else { return Some(ends.is_reversed) };
        let (first, last) = (*path.first()? as usize, *path.last()? as usize);
        let fits = |start: usize, end: usize| roles[start][0] && roles[end][1];
        let original = &self.core.subgraph.original;
        let is_backwards = fits(last, first) && (!fits(first, last) || original[last] < original[first]);
        (is_backwards == ends.is_reversed || !self.core.adjacency().is_directed()).then_some(is_backwards)
    }
}
