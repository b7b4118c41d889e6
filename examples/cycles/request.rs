//! What the command line asks about one graph, and how its flags become the conditions of a query or a list.

use std::ops::Range;

use cyclefind::io::{AnyGraph, AnyNetwork};
use cyclefind::{DiGraph, DiNetwork, UnGraph, UnNetwork, Vertex};

use crate::args::Args;
use crate::console::Console;

/// A file's graph, or its network if edges are kept apart.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'f> {
    DiGraph(&'f DiGraph),
    UnGraph(&'f UnGraph),
    DiNetwork(&'f DiNetwork),
    UnNetwork(&'f UnNetwork),
}

impl<'f> Subject<'f> {
    pub(crate) fn of(graph: &'f AnyGraph, network: Option<&'f AnyNetwork>) -> Self {
        match (graph, network) {
            (_, Some(AnyNetwork::Directed(network))) => Self::DiNetwork(network),
            (_, Some(AnyNetwork::Undirected(network))) => Self::UnNetwork(network),
            (AnyGraph::Directed(graph), None) => Self::DiGraph(graph),
            (AnyGraph::Undirected(graph), None) => Self::UnGraph(graph),
        }
    }

    pub(crate) fn loop_count(self) -> usize {
        match self {
            Self::DiGraph(graph) => graph.loops().len(),
            Self::UnGraph(graph) => graph.loops().len(),
            Self::DiNetwork(network) => network.graph().loops().len(),
            Self::UnNetwork(network) => network.graph().loops().len(),
        }
    }
}

pub(crate) struct Request<'j> {
    pub(crate) args: &'j Args,
    pub(crate) numbers: [usize; 2],
    pub(crate) vertices: &'j Vertices,
    pub(crate) has_conditions: bool,
    pub(crate) threads: usize,
    pub(crate) console: &'static Console,
    pub(crate) shows_progress: bool,
}

impl Request<'_> {
    /// The numbers of `lightest` and `heaviest` are a condition too, and a second `of_length` would replace the first.
    pub(crate) fn of_length(&self) -> Option<Range<usize>> {
        let flag = self.args.of_length.first_chunk().copied();
        let own = self.args.query.takes_range().then_some(self.numbers);
        let [least, greatest] = flag.into_iter().chain(own).reduce(|[j, k], [l, m]| [j.max(l), k.min(m)])?;
        Some(least..greatest.saturating_add(1).max(least))
    }
}

/// The vertices that the flags name, by their numbers in one graph. The ends of edges come in pairs.
#[derive(Default)]
pub(crate) struct Vertices {
    pub(crate) through: Vec<Vertex>,
    pub(crate) through_edges: Vec<Vertex>,
    pub(crate) avoided: Vec<Vertex>,
    pub(crate) avoided_edges: Vec<Vertex>,
    pub(crate) from: Option<Vertex>,
    pub(crate) to: Option<Vertex>,
}

impl Vertices {
    pub(crate) fn of<E>(
        args: &Args,
        vertex: &mut dyn FnMut(&String) -> Result<Vertex, E>,
    ) -> Result<Self, E> {
        let mut all = |names: &[String]| names.iter().map(&mut *vertex).collect::<Result<_, E>>();
        Ok(Self {
            through: all(&args.through)?,
            through_edges: all(&args.through_edge)?,
            avoided: all(&args.avoid)?,
            avoided_edges: all(&args.avoid_edge)?,
            from: args.from.as_ref().map(&mut *vertex).transpose()?,
            to: args.to.as_ref().map(vertex).transpose()?,
        })
    }
}

/// Puts the named groups of conditions on a query or a list. These have their methods in common, but no trait.
macro_rules! with_conditions {
    ($start:expr, $request:expr; $($group:ident)*) => {{
        let mut it = $start;
        $(with_conditions!(@$group it, $request);)*
        it
    }};
    (@avoiding $it:ident, $request:expr) => {
        let $crate::request::Vertices { avoided, avoided_edges, .. } = $request.vertices;
        if !(avoided.is_empty() && avoided_edges.is_empty()) {
            let pairs = avoided_edges.chunks(2).map(|ends| (ends[0], ends[1]));
            $it = $it.avoiding(avoided.iter().copied()).avoiding_edges(pairs);
        }
    };
    (@shape $it:ident, $request:expr) => {
        if let [first, others @ ..] = &$request.vertices.through[..] {
            $it = $it.through(*first);
            if !others.is_empty() {
                $it = $it.through_all(others.iter().copied());
            }
        }
        for ends in $request.vertices.through_edges.chunks(2) {
            $it = $it.through_edge(ends[0], ends[1]);
        }
        if let Some(lengths) = $request.of_length() {
            $it = $it.of_length(lengths);
        }
        if $request.args.chordless {
            $it = $it.chordless();
        }
    };
    (@isometric $it:ident, $request:expr) => {
        if $request.args.isometric {
            $it = $it.isometric();
        }
    };
    (@relevant $it:ident, $request:expr) => {
        if $request.args.query == $crate::args::Question::Relevant {
            $it = $it.relevant();
        }
    };
    (@network $it:ident, $request:expr) => {
        with_conditions!(@set $it, below: $request.args.below, above: $request.args.above, window: $request.args.time_window());
        if $request.args.equal_times {
            $it = $it.allow_equal_times();
        }
    };
    (@exact_window $it:ident, $request:expr) => {
        with_conditions!(@set $it, exact_window: $request.args.window.and_then(|span| span.exact));
    };
    (@ends $it:ident, $request:expr) => {
        with_conditions!(@set $it, from: $request.vertices.from, to: $request.vertices.to);
    };
    (@shortest_first $it:ident, $request:expr) => {
        if $request.args.order == Some($crate::args::Order::Shortest) {
            $it = $it.shortest_first();
        }
    };
    (@lightest_first $it:ident, $request:expr) => {
        if $request.args.order == Some($crate::args::Order::Lightest) {
            $it = $it.lightest_first();
        }
    };
    (@shard $it:ident, $request:expr) => {
        if let Some((index, count)) = $request.args.shard {
            $it = $it.shard(index, count);
        }
    };
    (@limits $it:ident, $request:expr) => {
        $it = $it.cancel_token($request.console.token()).threads($request.threads);
        with_conditions!(@set $it, timeout: $request.args.timeout, memory_limit: $request.args.memory);
    };
    (@set $it:ident, $($method:ident: $value:expr),+) => {$(
        if let Some(value) = $value {
            $it = $it.$method(value);
        }
    )+};
}
pub(crate) use with_conditions;
