//! A copy of a graph or network without some edges, and with new vertices on others.

use super::network::{Bundles, NO_EDGE};
use super::{Adjacency, Lists, Multigraph, Subject};
use crate::vertex::{EdgeId, Vertex};

/// The second half of a subdivided edge. It is greater than any real edge.
pub(crate) const ADDED_EDGE: EdgeId = NO_EDGE - 1;

/// The vertices and edges keep their numbers, so the copy shares the network's table.
pub(crate) struct Reduced {
    adjacency: Adjacency,
    loops: Vec<Vertex>,
    bundles: Bundles,
}

/// What the copy keeps. In an undirected graph, both tests must give the same for both directions.
pub(crate) struct Reduction<'r> {
    pub(crate) keeps_arc: &'r dyn Fn(Vertex, Vertex) -> bool,
    pub(crate) keeps_edge: &'r dyn Fn(Vertex, Vertex, EdgeId) -> bool,
    /// Undirected edges that are kept, each with its lesser end first. They get the new vertices in this order, and their
    /// parallel edges lead from the lesser end to the new vertex.
    pub(crate) subdivided: &'r [(Vertex, Vertex)],
}

impl Reduced {
    /// `poll` is told of each row's work.
    pub(crate) fn of<E>(
        subject: &Subject,
        reduction: &Reduction,
        mut poll: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let (graph, Reduction { keeps_arc, keeps_edge, subdivided }) = (subject.adjacency, reduction);
        let size = graph.vertex_count() as Vertex;
        let mut lists = Lists::with_capacity(graph.vertex_count() + subdivided.len(), graph.arc_count());
        let (mut first, mut next) = (Vec::new(), Vec::new());
        // Links the kept edges of an arc, and returns the lightest. In a plain graph that is `ADDED_EDGE`.
        let mut keep = |from: Vertex, to: Vertex, lightest: &dyn Fn(Multigraph) -> EdgeId| {
            let Some(network) = subject.network else { return keeps_arc(from, to).then_some(ADDED_EDGE) };
            let bundle = network.bundle(keeps_arc(from, to).then(|| lightest(network)));
            let mut kept = bundle.filter(|&edge| keeps_edge(from, to, edge));
            let lightest = kept.next()?;
            kept.fold(lightest, |lighter, edge| {
                next.resize(network.table.ends.len(), NO_EDGE);
                next[lighter as usize] = edge;
                edge
            });
            Some(lightest)
        };
        let mut new_rows = vec![ADDED_EDGE; subdivided.len()];
        let (mut row, mut added) = (Vec::new(), Vec::new());
        for from in graph.vertices() {
            poll(2 * graph.successors(from).len() + 1)?;
            for (at, &to) in graph.successors(from).iter().enumerate() {
                let Some(edge) = keep(from, to, &|network| network.lightest_from(from)[at]) else { continue };
                match subdivided.binary_search(&(from.min(to), from.max(to))) {
                    Ok(new) => {
                        new_rows[new] = edge;
                        added.push((size + new as Vertex, if from < to { edge } else { ADDED_EDGE }));
                    }
                    Err(_) => row.push((to, edge)),
                }
            }
            row.append(&mut added);
            first.extend(row.iter().filter(|_| subject.network.is_some()).map(|arc| arc.1));
            lists.push_row(row.drain(..).map(|arc| arc.0));
        }
        for (&(lesser, greater), edge) in subdivided.iter().zip(new_rows) {
            lists.push_row([lesser, greater]);
            first.extend([edge, ADDED_EDGE]);
        }
        let mut loops = Vec::new();
        for &vertex in subject.loops {
            poll(2)?;
            if let Some(edge) = keep(vertex, vertex, &|network| network.lightest(vertex, vertex)) {
                loops.push(vertex);
                first.push(edge);
            }
        }
        Ok(Self {
            adjacency: Adjacency::from_sorted(lists, graph.is_directed(), poll)?,
            loops,
            bundles: Bundles { first, next },
        })
    }

    /// `original` is what this was copied from.
    pub(crate) fn subject<'s>(&'s self, original: &Subject<'s>) -> Subject<'s> {
        let Self { adjacency, loops, bundles } = self;
        Subject {
            adjacency,
            loops,
            network: original
                .network
                .map(|network| Multigraph::new(adjacency, loops, network.table, bundles)),
        }
    }
}
