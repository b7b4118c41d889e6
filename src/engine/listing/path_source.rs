//! The paths of a network: those of its graph, with every choice among parallel edges.

use super::choices::Choices;
use super::core_cycles::CoreCycles;
use super::counting::Countable;
use super::paths::{PathCursor, PathSource};
use super::source::Source;
use crate::engine::walker::Walker;
use crate::graph::{Direction, Multigraph, Network};
use crate::query::answers::Counts;
use crate::query::network::answers::NetworkPath;
use crate::query::{PathSpec, Shard};
use crate::search::{Meter, Step};

pub(crate) struct NetworkPathSource<'n> {
    network: Multigraph<'n>,
    paths: PathSource,
}

pub(crate) struct Cursor {
    vertices: PathCursor,
    choices: Choices,
    path: NetworkPath,
}

impl<'n> NetworkPathSource<'n> {
    /// `None` if the network has no room for such a path.
    pub(crate) fn of<D: Direction>(
        network: &'n Network<D>,
        spec: PathSpec,
        shard: Shard,
        meter: &mut Meter,
    ) -> Step<Option<Self>> {
        let paths = PathSource::of(network.graph(), spec, shard, meter)?;
        Ok(paths.map(|paths| Self { network: network.multigraph(), paths }))
    }

    /// Moves on to the next path of the graph, and chooses its lightest edges.
    fn next_vertices(&self, cursor: &mut Cursor, meter: &mut Meter) -> Step<bool> {
        let is_found = self.paths.advance(&mut cursor.vertices, meter)?;
        if is_found {
            cursor.choices.start_along(self.network, PathSource::item(&cursor.vertices));
        }
        Ok(is_found)
    }
}

impl Source for NetworkPathSource<'_> {
    type Item = NetworkPath;
    type Cursor = Cursor;

    fn task_count(&self) -> usize {
        self.paths.task_count()
    }

    fn cursor(&self) -> Cursor {
        Cursor { vertices: self.paths.cursor(), choices: Choices::default(), path: NetworkPath::blank() }
    }

    fn start(&self, cursor: &mut Cursor, task: usize, meter: &mut Meter) -> Step<()> {
        cursor.choices.clear();
        self.paths.start(&mut cursor.vertices, task, meter)
    }

    fn advance(&self, cursor: &mut Cursor, meter: &mut Meter) -> Step<bool> {
        let is_found =
            cursor.choices.advance(self.network, None, meter)? || self.next_vertices(cursor, meter)?;
        if is_found {
            meter.charge(4 * cursor.choices.edges.len() as u64);
            cursor.path.refill(self.network, PathSource::item(&cursor.vertices), &cursor.choices.edges);
        }
        Ok(is_found)
    }

    fn item(cursor: &Cursor) -> &NetworkPath {
        &cursor.path
    }

    fn walk<'c>(&self, cursor: &'c mut Cursor) -> Option<(&CoreCycles, &'c mut Walker)> {
        self.paths.walk(&mut cursor.vertices)
    }
}

impl Countable for NetworkPathSource<'_> {
    fn count_task(&self, cursor: &mut Cursor, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
        while self.next_vertices(cursor, meter)? {
            cursor.choices.add_all_to(counts, self.network, meter)?;
        }
        Ok(())
    }
}
