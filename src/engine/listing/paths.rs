//! The list of a graph's paths.

use std::ops::RangeBounds;

use super::core_cycles::CoreCycles;
use super::methods::{Listing, end_methods, list_methods};
use super::source::{Place, Source};
use crate::engine::walker::Walker;
use crate::graph::{Direction, Graph};
use crate::query::answers::Path;
use crate::query::{Lengths, OwnedPathSpec, PathSpec, Shard};
use crate::search::{Meter, Step};
use crate::structure::corridor::Corridor;
use crate::vertex::Vertex;

impl<D: Direction> Graph<D> {
    /// Lists the paths whose lengths are in a range, lazily and each once. A path has at least one edge.
    ///
    /// ```
    /// use cyclefind::{Path, UnGraph};
    ///
    /// // 0 - 1
    /// // | \ |
    /// // 3 - 2
    /// let graph = UnGraph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
    /// assert_eq!(graph.paths(2..=2).count(), 8);
    /// let longest: Vec<Path> = graph.paths(3..).from(0).to(3).collect::<Result<_, _>>()?;
    /// assert_eq!(longest[0].vertices(), [0, 1, 2, 3]);
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn paths(&self, lengths: impl RangeBounds<usize>) -> Paths<'_, D> {
        let spec = OwnedPathSpec::free(Lengths::of_range(&lengths));
        Paths { question: Question { graph: self, spec }, listing: Listing::new() }
    }
}

/// An iterator over paths, from [`Graph::paths`]. It works and ends as [`Cycles`](crate::Cycles) does.
///
/// Both ends are free until `from` or `to` ties them down, and a later choice replaces an earlier one. An undirected path
/// that fits in both directions comes once, from its lesser end.
#[must_use = "iterators are lazy"]
pub struct Paths<'g, D: Direction> {
    question: Question<'g, D>,
    listing: Listing<PathSource, Place<PathCursor>>,
}

list_methods!(Paths of Path);
end_methods!(Paths);

struct Question<'g, D: Direction> {
    graph: &'g Graph<D>,
    spec: OwnedPathSpec,
}

impl<D: Direction> Question<'_, D> {
    fn prepare(&self, shard: Shard, meter: &mut Meter) -> Step<Option<PathSource>> {
        PathSource::of(self.graph, self.spec.borrowed(), shard, meter)
    }
}

pub(crate) struct PathSource {
    rings: CoreCycles,
    is_reversed: bool,
    /// For each vertex of the core, if the graph is undirected, where a path may fit both ways.
    either_way: Option<Vec<Roles>>,
}

#[derive(Clone, Copy)]
struct Roles {
    may_start: bool,
    may_end: bool,
}

pub(crate) struct PathCursor {
    walker: Walker,
    path: Path,
}

impl PathSource {
    /// `None` if the graph has no room for such a path.
    pub(crate) fn of<D: Direction>(
        graph: &Graph<D>,
        spec: PathSpec,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<Option<Self>> {
        spec.validate(graph)?;
        meter.check()?;
        let Some(spec) = spec.with_edges(graph) else { return Ok(None) };
        let Corridor { core, spec: cycles, is_reversed } = Corridor::of(graph.adjacency(), spec, meter)?;
        let roles_of =
            |&vertex| Roles { may_start: spec.may_start_at(vertex), may_end: spec.may_end_at(vertex) };
        let either_way = (!D::IS_DIRECTED).then(|| core.subgraph.original.iter().map(roles_of).collect());
        Ok(Some(Self { rings: CoreCycles::of(core, cycles.lengths, shard, meter)?, is_reversed, either_way }))
    }

    /// Whether `path`, which is in the core, is to be given backwards. `None` if it comes once more, the other way round.
    #[inline]
    fn is_backwards(&self, path: &[Vertex]) -> Option<bool> {
        let Some(roles) = &self.either_way else { return Some(self.is_reversed) };
        let (first, last) = (*path.first()? as usize, *path.last()? as usize);
        let fits = |start: usize, end: usize| roles[start].may_start && roles[end].may_end;
        let original = &self.rings.core.subgraph.original;
        let is_backwards = fits(last, first) && (!fits(first, last) || original[last] < original[first]);
        (is_backwards == self.is_reversed || !self.rings.core.adjacency().is_directed())
            .then_some(is_backwards)
    }
}

impl Source for PathSource {
    type Item = Path;
    type Cursor = PathCursor;

    fn task_count(&self) -> usize {
        self.rings.task_count()
    }

    fn cursor(&self) -> PathCursor {
        PathCursor { walker: self.rings.cursor(), path: Path::trusted(Vec::new()) }
    }

    fn start(&self, cursor: &mut PathCursor, task: usize, meter: &mut Meter) -> Step<()> {
        self.rings.start(&mut cursor.walker, task, meter)
    }

    #[inline]
    fn advance(&self, cursor: &mut PathCursor, meter: &mut Meter) -> Step<bool> {
        while self.rings.advance(&mut cursor.walker, meter)? {
            let (original, vertices) = (&self.rings.core.subgraph.original, &cursor.walker.path()[1..]);
            let Some(is_backwards) = self.is_backwards(vertices) else { continue };
            let vertices = vertices.iter().map(|&vertex| &original[vertex as usize]);
            match cursor.walker.lifted_path(is_backwards) {
                Some(lifted) => cursor.path.refill(lifted),
                None if is_backwards => cursor.path.refill(vertices.rev()),
                None => cursor.path.refill(vertices),
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn item(cursor: &PathCursor) -> &Path {
        &cursor.path
    }

    fn walk<'c>(&self, cursor: &'c mut PathCursor) -> Option<(&CoreCycles, &'c mut Walker)> {
        Some((&self.rings, &mut cursor.walker))
    }
}
