//! A network with every weight negated, in which the lightest is the heaviest of the original.

use super::weight::Magnitudes;
use super::{Bundles, EdgeTable, Multigraph};
use crate::graph::Subject;

/// The vertices and edges keep their numbers, and the copy shares the graph.
pub(crate) struct Negated {
    table: EdgeTable,
    bundles: Bundles,
}

impl Negated {
    /// `poll` is told of the work.
    pub(crate) fn of<E>(
        network: Multigraph,
        mut poll: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        poll(network.table.ends.len())?;
        let mut table = EdgeTable { magnitudes: Magnitudes::default(), ..network.table.clone() };
        for run in table.weights.chunks_mut(1 << 12) {
            poll(2 * run.len())?;
            // Plain negation would make −0, which sorts apart from 0.
            run.iter_mut().for_each(|weight| *weight = 0.0 - *weight);
            table.magnitudes.add(run);
        }
        Ok(Self { table, bundles: network.bundles.reversed(poll)? })
    }

    /// `original` is what this was copied from.
    pub(crate) fn subject<'s>(&'s self, original: &Subject<'s>) -> Subject<'s> {
        let network = Multigraph::new(original.adjacency, original.loops, &self.table, &self.bundles);
        Subject { network: Some(network), ..*original }
    }
}
