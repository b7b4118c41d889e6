//! The conditions, written once for queries and lists alike.

use std::marker::PhantomData;

use super::request::Request;

/// A query `Q` with conditions. Each query and each list has those of the methods below that have a meaning for it, and they
/// chain in any order.
///
/// ```
/// use cyclefind::{UnNetwork, query::{Count, Lightest, ShortestPath}};
///
/// // 0 -1- 1
/// // |  \  |
/// // 4  9  2
/// // |    \|
/// // 3 -3- 2
/// let streets = UnNetwork::from_edges([(0, 1, 1.0), (1, 2, 2.0), (2, 3, 3.0), (3, 0, 4.0), (0, 2, 9.0)])?;
/// assert_eq!(streets.find(Lightest.through_edge(0, 2))?.unwrap().weight(), 12.0);
/// assert_eq!(streets.find(Count(4).chordless().above(12.0))?.total(), 1);
/// assert_eq!(streets.find(ShortestPath.from(1).to(3).avoiding([0]))?.unwrap().edge_ids(), [1, 2]);
/// assert_eq!(streets.paths(..).from(1).to(3).below(6.0).total()?, 2);
/// # Ok::<(), cyclefind::Error>(())
/// ```
///
/// | Condition | Keeps the cycles or paths that | Needs |
/// |---|---|---|
/// | [`through`](Self::through), [`through_all`](Self::through_all) | have these vertices | |
/// | [`through_edge`](Self::through_edge) | use an edge with these ends | |
/// | [`through_edge_id`](Self::through_edge_id) | use this edge | A network |
/// | [`avoiding`](Self::avoiding), [`avoiding_edges`](Self::avoiding_edges) | are in the graph without these vertices or edges | |
/// | [`keeping_edges`](Self::keeping_edges) | use only edges that pass a test | A network |
/// | [`of_length`](Self::of_length) | have so many edges | |
/// | [`chordless`](Self::chordless) | have no other edge among their vertices | |
/// | [`isometric`](Self::isometric) | are cycles with no short cut | An undirected graph |
/// | [`below`](Self::below), [`above`](Self::above) | are lighter, or heavier | A network |
/// | [`in_time_order`](Self::in_time_order), [`window`](Self::window), [`exact_window`](Self::exact_window), [`allow_equal_times`](Self::allow_equal_times) | have rising times | A directed network with times |
/// | [`where_steps`](Self::where_steps) | pass a test on each two edges in a row | A directed network |
///
/// A second `through`, `of_length`, `below`, `above`, `window`, `from` or `to` replaces the first, and the others add up. An
/// unknown vertex or edge id is an error, and so is a condition that the graph has nothing for. To avoid what is required is
/// no error: then nothing meets the conditions. [`MinimumBasis`](super::MinimumBasis) and
/// [`FeedbackEdges`](super::FeedbackEdges) take only `avoiding`, `avoiding_edges` and `keeping_edges`. A list of cycles also takes
/// [`relevant`](crate::Cycles::relevant), which as a query is [`RelevantCycles`](super::RelevantCycles).
///
/// A reference to it is a query too, for asking many graphs the same.
///
/// # Cost
/// Avoiding is met by searching a copy of the graph, and a cycle through one vertex or edge is sought by the same methods as
/// any other. Those conditions and `of_length` cost about what the plain query costs, and so does a stop on a path in a DAG. In
/// an undirected graph, a shortest or lightest path with one stop, or such a cycle through two vertices or edges, costs two
/// shortest paths. The others prune a depth-first search, which is exponential in the length at worst. With them, a query that has
/// an answer for each vertex, edge or component, other than a count, takes one search for each, unless the cycles are so few
/// that they can all be listed.
///
/// Isometric cycles have a search of their own, which costs about a breadth-first search to half their length from each vertex. The
/// lengths and one vertex to pass narrow it, and other conditions filter what it finds.
///
/// A named [algorithm](crate::algorithm) takes the conditions that avoid. One that takes `through` also takes one
/// `through_edge` on a cycle, and one that takes a range of lengths takes `of_length`. Any other is an
/// [`Error::UnsupportedCondition`](crate::Error::UnsupportedCondition).
#[derive(Clone, Debug)]
pub struct Where<'f, Q> {
    pub(super) request: Request<'f>,
    pub(super) query: PhantomData<Q>,
}

/// What has a request to put conditions on.
pub(crate) trait Conditioned<'f> {
    fn request_mut(&mut self) -> &mut Request<'f>;
}

impl<'f, Q> Conditioned<'f> for Where<'f, Q> {
    #[inline]
    fn request_mut(&mut self) -> &mut Request<'f> {
        &mut self.request
    }
}

/// Defines the named conditions as methods, inside an `impl`. Each passes `self` to `$convert`, which gives the `Conditioned`
/// type `$out`. For a condition with a closure, `$out` names the closure's lifetime `'c`.
macro_rules! conditions {
    ($convert:expr => $out:ty: $($name:ident)+) => {
        $(conditions!(@$name $convert => $out);)+
    };
    (@method $(#[$doc:meta])+ $name:ident $([$life:lifetime])? ($($argument:ident: $type:ty),*) $convert:expr => $out:ty, |$request:ident| $change:expr) => {
        $(#[$doc])+
        #[inline]
        #[allow(clippy::wrong_self_convention)] // `from_any` is the pair of `to_any`, and no conversion.
        pub fn $name$(<$life>)?(self, $($argument: $type),*) -> $out $(where Self: $life)? {
            let mut out: $out = $convert(self);
            let $request = $crate::query::conditions::Conditioned::request_mut(&mut out);
            $change;
            out
        }
    };
    (@through $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only what has `vertex`, which may be an end of a path. A cycle then starts there, unless it is in time order.
        /// Replaces an earlier `through`.
        through(vertex: $crate::Vertex) $convert => $out, |request| request.through = Some(vertex));
    };
    (@through_all $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only what has all of `vertices`, in any order. A cycle then starts at the first, unless it is in time order or
        /// has a `through` vertex.
        through_all(vertices: impl IntoIterator<Item = $crate::Vertex>) $convert => $out,
        |request| request.added_mut().through_all.extend(vertices));
    };
    (@through_edge $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only what uses an edge from `from` to `to`, either way round if undirected. If there is no such edge, nothing
        /// does. This fixes no start.
        through_edge(from: $crate::Vertex, to: $crate::Vertex) $convert => $out,
        |request| request.through_edges.push((from, to)));
    };
    (@through_edge_id $convert:expr => $out:ty) => { conditions!(@method
        /// On a network, keeps only what uses this very edge.
        through_edge_id(edge: $crate::EdgeId) $convert => $out, |request| request.through_edge_ids.push(edge));
    };
    (@avoiding $convert:expr => $out:ty) => { conditions!(@method
        /// Asks about the graph without `vertices`.
        avoiding(vertices: impl IntoIterator<Item = $crate::Vertex>) $convert => $out,
        |request| request.added_mut().avoided.extend(vertices));
    };
    (@avoiding_edges $convert:expr => $out:ty) => { conditions!(@method
        /// Asks about the graph without the edges from the first to the second of each pair, either way round if undirected.
        avoiding_edges(pairs: impl IntoIterator<Item = ($crate::Vertex, $crate::Vertex)>) $convert => $out,
        |request| request.added_mut().avoided_edges.extend(pairs));
    };
    (@keeping_edges $convert:expr => $out:ty) => { conditions!(@method
        /// Asks about the network with only the edges that `keeps` is true of. It is called once for each edge at most.
        keeping_edges['c](keeps: impl Fn($crate::EdgeId) -> bool + Send + Sync + 'c) $convert => $out,
        |request| request.added_mut().keep_edges(std::sync::Arc::new(keeps)));
    };
    (@of_length $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only what has a number of edges in this range, as well as what is asked already. Replaces an earlier
        /// `of_length`.
        of_length(lengths: impl std::ops::RangeBounds<usize>) $convert => $out,
        |request| request.of_length = $crate::query::Lengths::of_condition(&lengths));
    };
    (@chordless $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only what has no other edge, arc or loop among its vertices, in the graph that avoiding leaves. An edge
        /// between the ends of a path is a chord, and parallel edges are none.
        chordless() $convert => $out, |request| request.is_chordless = true);
    };
    (@isometric $convert:expr => $out:ty) => { conditions!(@method
        /// In an undirected graph, keeps only the cycles that have no short cut: any two of their vertices are as few edges apart
        /// along the cycle as in the graph that avoiding leaves. These are the *primitive* or *shortest-path rings* of a glass.
        /// A loop is not isometric, and two parallel edges are.
        isometric() $convert => $out, |request| request.is_isometric = true);
    };
    (@relevant $convert:expr => $out:ty) => { conditions!(@method
        /// In an undirected graph, keeps only the [relevant cycles](crate::query::RelevantCycles), which come by rising length.
        /// Their families are found when the first item is asked for, and each is then listed lazily.
        relevant() $convert => $out, |request| request.is_relevant = true);
    };
    (@below $convert:expr => $out:ty) => { conditions!(@method
        /// On a network, keeps only what is lighter than `weight`, by more than the [tolerance](crate::Network#rounding).
        /// Replaces an earlier `below`.
        below(weight: f64) $convert => $out, |request| request.below = Some(weight));
    };
    (@above $convert:expr => $out:ty) => { conditions!(@method
        /// On a network, keeps only what is heavier than `weight`, by more than the [tolerance](crate::Network#rounding).
        /// Replaces an earlier `above`.
        above(weight: f64) $convert => $out, |request| request.above = Some(weight));
    };
    (@in_time_order $convert:expr => $out:ty) => { conditions!(@method
        /// On a directed network with a time on every edge, keeps only what has strictly rising times. A cycle's rise from its
        /// earliest edge on, and it starts with that edge.
        in_time_order() $convert => $out, |request| request.window.get_or_insert(f64::INFINITY));
    };
    (@window $convert:expr => $out:ty) => { conditions!(@method
        /// As `in_time_order`, and the last time is at most `span` after the first. Replaces an earlier window.
        window(span: f64) $convert => $out, |request| request.set_window(span, None));
    };
    (@exact_window $convert:expr => $out:ty) => { conditions!(@method
        /// As `window`, for a span that is an integer, a `Duration` in seconds, or has more digits than an `f64`. Replaces an
        /// earlier window.
        exact_window(span: impl Into<$crate::ExactTime>) $convert => $out,
        |request| { let span = span.into(); request.set_window(span.as_f64(), Some(span)) });
    };
    (@allow_equal_times $convert:expr => $out:ty) => { conditions!(@method
        /// As `in_time_order`, but the times need only not fall. A cycle whose times are all equal still counts once.
        allow_equal_times() $convert => $out,
        |request| (request.window, request.allows_equal_times) = (request.window.or(Some(f64::INFINITY)), true));
    };
    (@where_steps $convert:expr => $out:ty) => { conditions!(@method
        /// On a directed network, keeps only what passes `follows(before, after)` for each two edges in a row. The last and the
        /// first edge of a cycle are such a pair, unless it is in time order. A loop follows itself likewise.
        ///
        /// The test may be called many times for a pair, from any thread, and must give the same each time.
        where_steps['c](follows: impl Fn($crate::EdgeId, $crate::EdgeId) -> bool + Send + Sync + 'c) $convert => $out,
        |request| request.added_mut().test_steps(std::sync::Arc::new(follows)));
    };
    (@from $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only the paths that start at `vertex`. Replaces an earlier choice of start.
        from(vertex: $crate::Vertex) $convert => $out, |request| request.starts = Some($crate::query::Few::One(vertex)));
    };
    (@to $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only the paths that end at `vertex`. Replaces an earlier choice of end.
        to(vertex: $crate::Vertex) $convert => $out, |request| request.ends = Some($crate::query::Few::One(vertex)));
    };
    (@from_any $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only the paths that start at one of `vertices`. Replaces an earlier choice of start.
        from_any(vertices: impl IntoIterator<Item = $crate::Vertex>) $convert => $out,
        |request| request.starts = Some($crate::query::Few::set_of(vertices)));
    };
    (@to_any $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only the paths that end at one of `vertices`. Replaces an earlier choice of end.
        to_any(vertices: impl IntoIterator<Item = $crate::Vertex>) $convert => $out,
        |request| request.ends = Some($crate::query::Few::set_of(vertices)));
    };
    (@shard $convert:expr => $out:ty) => { conditions!(@method
        /// Keeps only the part numbered `index`, from 0, of `count` parts. Replaces an earlier shard.
        ///
        /// Together the shards have each cycle or path once. What falls to each depends on the graph, the question and the
        /// crate's version, and not on the threads or the machine.
        shard(index: usize, count: usize) $convert => $out, |request| request.shard = $crate::query::Shard { index, count });
    };
}
pub(crate) use conditions;
