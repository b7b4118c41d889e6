//! The one form that every query and list takes inside the crate.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::few::Few;
use super::shard::Shard;
use super::spec::{Goal, Lengths};
use crate::error::Error;
use crate::graph::{ExactTime, Extent, Subject};
use crate::vertex::{EdgeId, Vertex};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum About {
    Cycles,
    Paths,
}

/// What is wanted of the cycles or paths that meet the conditions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Want {
    One(Goal),
    Lightest,
    /// The driver turns this into the lightest of the negated network.
    Heaviest,
    Negative,
    LeastMean,
    Count,
    CountPer(Per),
    Lengths,
    /// A path to each vertex that has one.
    EachEnd,
    PerComponent,
    PerVertex {
        with_cycles: bool,
    },
    PerEdge,
    Components,
    Basis,
    Feedback,
    /// The whole list at once.
    All,
    List(Order),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Per {
    Vertex,
    Edge,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Order {
    Any,
    Shortest,
    Lightest,
}

impl Want {
    /// Whether the search lowers its limit on weight as it goes.
    pub(crate) fn ranks_by_weight(self) -> bool {
        matches!(self, Self::Lightest | Self::List(Order::Lightest))
    }

    pub(crate) fn is_count(self) -> bool {
        matches!(self, Self::Count | Self::CountPer(_))
    }

    /// Whether each vertex, edge or component has an answer of its own, for which a search can be made alone.
    pub(crate) fn has_member_for_each(self) -> bool {
        matches!(self, Self::PerComponent | Self::PerVertex { .. } | Self::PerEdge | Self::Components)
    }

    /// Whether it is about all cycles together, so that no condition but avoiding has a meaning.
    pub(crate) fn is_about_all_cycles(self) -> bool {
        matches!(self, Self::Basis | Self::Feedback)
    }
}

/// A caller's closure. It is only read, so a panic in it can leave nothing of ours half changed.
pub(crate) struct Test<F: ?Sized>(pub(crate) AssertUnwindSafe<Arc<F>>);

pub(crate) type EdgeTest<'f> = Test<dyn Fn(EdgeId) -> bool + Send + Sync + 'f>;
pub(crate) type StepTest<'f> = Test<dyn Fn(EdgeId, EdgeId) -> bool + Send + Sync + 'f>;

impl<F: ?Sized> Clone for Test<F> {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl<F: ?Sized> fmt::Debug for Test<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("closure")
    }
}

/// A question as data. It is `pub` because a trait that bounds public types names it, and it is not exported.
#[derive(Clone, Debug)]
pub struct Request<'f> {
    /// The name of the public query, for an algorithm that has a search of its own for each.
    pub(crate) name: &'static str,
    pub(crate) about: About,
    pub(crate) want: Want,
    /// What the query itself asks, and the condition on top of that.
    pub(crate) own_lengths: Lengths,
    pub(crate) of_length: Lengths,
    pub(crate) through: Option<Vertex>,
    pub(crate) through_edges: Few<(Vertex, Vertex)>,
    pub(crate) through_edge_ids: Few<EdgeId>,
    /// Sorted. `None` leaves that end of a path free.
    pub(crate) starts: Option<Few<Vertex>>,
    pub(crate) ends: Option<Few<Vertex>>,
    pub(crate) is_chordless: bool,
    pub(crate) is_isometric: bool,
    pub(crate) is_relevant: bool,
    pub(crate) below: Option<f64>,
    pub(crate) above: Option<f64>,
    /// Present if the edges must be in time order, and infinite if that is all.
    pub(crate) window: Option<f64>,
    pub(crate) allows_equal_times: bool,
    pub(crate) shard: Shard,
    /// Boxed, so that a bare question about a tiny graph has little to make and to drop.
    pub(crate) added: Option<Box<Added<'f>>>,
}

/// The rarer conditions. All but the window add up when they are given again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Added<'f> {
    pub(crate) through_all: Vec<Vertex>,
    pub(crate) avoided: Vec<Vertex>,
    pub(crate) avoided_edges: Vec<(Vertex, Vertex)>,
    pub(crate) edge_tests: Vec<EdgeTest<'f>>,
    pub(crate) step_tests: Vec<StepTest<'f>>,
    /// The request's window with all its digits.
    pub(crate) exact_window: Option<ExactTime>,
}

impl<'f> Added<'f> {
    pub(crate) fn keep_edges(&mut self, keeps: Arc<dyn Fn(EdgeId) -> bool + Send + Sync + 'f>) {
        self.edge_tests.push(Test(AssertUnwindSafe(keeps)));
    }

    pub(crate) fn test_steps(&mut self, follows: Arc<dyn Fn(EdgeId, EdgeId) -> bool + Send + Sync + 'f>) {
        self.step_tests.push(Test(AssertUnwindSafe(follows)));
    }

    pub(crate) fn avoids_anything(&self) -> bool {
        !(self.avoided.is_empty() && self.avoided_edges.is_empty() && self.edge_tests.is_empty())
    }
}

impl<'f> Request<'f> {
    #[inline]
    pub(crate) fn new(name: &'static str, about: About, want: Want, lengths: Lengths) -> Self {
        Self {
            name,
            about,
            want,
            own_lengths: lengths,
            of_length: Lengths::ANY,
            through: None,
            through_edges: Few::None,
            through_edge_ids: Few::None,
            starts: None,
            ends: None,
            is_chordless: false,
            is_isometric: false,
            is_relevant: false,
            below: None,
            above: None,
            window: None,
            allows_equal_times: false,
            shard: Shard::WHOLE,
            added: None,
        }
    }

    #[inline]
    pub(crate) fn added(&self) -> &Added<'f> {
        static NOTHING: Added = Added {
            through_all: Vec::new(),
            avoided: Vec::new(),
            avoided_edges: Vec::new(),
            edge_tests: Vec::new(),
            step_tests: Vec::new(),
            exact_window: None,
        };
        self.added.as_deref().unwrap_or(&NOTHING)
    }

    pub(crate) fn added_mut(&mut self) -> &mut Added<'f> {
        self.added.get_or_insert_default()
    }

    pub(crate) fn set_window(&mut self, span: f64, exact: Option<ExactTime>) {
        self.window = Some(span);
        if exact.is_some() || self.added.is_some() {
            self.added_mut().exact_window = exact;
        }
    }

    /// Asks the negated network for the heaviest of what this asks about.
    pub(crate) fn negated(&self) -> Self {
        let [below, above] = [self.above, self.below].map(|limit| limit.map(|limit| -limit));
        Self { want: Want::Lightest, below, above, ..self.clone() }
    }

    #[inline]
    pub(crate) fn is_about_cycles(&self) -> bool {
        self.about == About::Cycles
    }

    #[inline]
    pub(crate) fn lengths(&self) -> Lengths {
        self.own_lengths.within(self.of_length)
    }

    /// Whether it wants isometric or relevant cycles. Those depend on distances in all of the graph that avoiding leaves.
    #[inline]
    pub(crate) fn wants_rings(&self) -> bool {
        self.is_isometric | self.is_relevant
    }

    /// The vertices that must be passed. A cycle starts at the first.
    #[inline]
    pub(crate) fn required(&self) -> impl Iterator<Item = Vertex> {
        self.through.into_iter().chain(self.added().through_all.iter().copied())
    }

    /// The ends of the edges that must be passed.
    pub(crate) fn required_edges(&self, subject: &Subject) -> impl Iterator<Item = (Vertex, Vertex)> {
        let ends = |&edge: &EdgeId| Some(subject.network?.table.ends[edge as usize]);
        self.through_edges.iter().copied().chain(self.through_edge_ids.iter().filter_map(ends))
    }

    #[inline]
    pub(crate) fn requires_edges(&self) -> bool {
        !matches!((&self.through_edges, &self.through_edge_ids), (Few::None, Few::None))
    }

    /// How many vertices and edges must be passed.
    pub(crate) fn required_count(&self) -> usize {
        self.required().count() + self.through_edges.len() + self.through_edge_ids.len()
    }

    /// Goes through every vertex that a condition names.
    pub(crate) fn for_each_named_vertex(&self, mut visit: impl FnMut(Vertex)) {
        let (added, [starts, ends]) =
            (self.added(), [&self.starts, &self.ends].map(|set| set.as_deref().unwrap_or(&[])));
        for vertices in [self.through.as_slice(), starts, ends, &added.through_all, &added.avoided] {
            vertices.iter().copied().for_each(&mut visit);
        }
        for &(from, to) in self.through_edges.iter().chain(&added.avoided_edges) {
            visit(from);
            visit(to);
        }
    }

    /// Where in `cycle` its standard form starts.
    #[inline]
    pub(crate) fn start_of(&self, cycle: &[Vertex]) -> usize {
        if self.window.is_some() || matches!(self.want, Want::PerVertex { .. }) {
            return 0;
        }
        let first = self.required().next().or_else(|| cycle.iter().copied().min());
        cycle.iter().position(|&vertex| Some(vertex) == first).unwrap_or(0)
    }

    #[inline]
    pub(crate) fn validate(&self, subject: &impl Extent) -> Result<(), Error> {
        self.shard.validate()?;
        self.own_lengths.validate()?;
        self.of_length.validate()?;
        let is_bare = self.through.is_none()
            && self.starts.as_ref().or(self.ends.as_ref()).is_none()
            && self.below.or(self.above).or(self.window).is_none()
            && !self.requires_edges()
            && !self.wants_rings()
            && self.added.is_none();
        if is_bare { Ok(()) } else { self.validate_conditions(subject) }
    }

    fn validate_conditions(&self, subject: &dyn Extent) -> Result<(), Error> {
        let (added, vertex_count, is_directed) =
            (self.added(), subject.vertex_count(), subject.is_directed());
        let mut unknown = None;
        self.for_each_named_vertex(|vertex| {
            unknown = unknown.or((vertex as usize >= vertex_count).then_some(vertex))
        });
        if let Some(vertex) = unknown {
            return Err(Error::UnknownVertex { vertex, vertex_count });
        }
        if self.wants_rings() && is_directed {
            return Err(Error::NeedsUndirected {
                condition: if self.is_isometric { "isometric" } else { "relevant" },
            });
        }
        if self.is_isometric && !self.is_about_cycles() {
            return Err(Error::UnsupportedCondition {
                refuser: "a question about paths",
                condition: "`isometric`",
            });
        }
        let Some(edge_count) = subject.edge_count() else {
            let of_networks = [
                ("through_edge_id", !self.through_edge_ids.is_empty()),
                ("keeping_edges", !added.edge_tests.is_empty()),
                ("below", self.below.is_some()),
                ("above", self.above.is_some()),
                ("window", self.window.is_some_and(f64::is_finite)),
                ("allow_equal_times", self.allows_equal_times),
                ("in_time_order", self.window.is_some()),
                ("where_steps", !added.step_tests.is_empty()),
            ];
            return of_networks
                .iter()
                .find(|given| given.1)
                .map_or(Ok(()), |&(condition, _)| Err(Error::NeedsNetwork { condition }));
        };
        if let Some(&edge) = self.through_edge_ids.iter().find(|&&edge| !subject.has_edge(edge)) {
            return Err(Error::UnknownEdge { edge, edge_count });
        }
        match (self.window, self.window.and_then(|_| subject.first_untimed())) {
            _ if self.below.is_some_and(f64::is_nan) || self.above.is_some_and(f64::is_nan) => {
                Err(Error::InvalidWeightLimit)
            }
            (Some(window), _) if window.is_nan() || window < 0.0 => Err(Error::InvalidWindow { window }),
            (Some(_), _) if !is_directed => Err(Error::UndirectedTimeOrder),
            (Some(_), Some(edge)) => Err(Error::MissingTime { edge }),
            _ if !is_directed && !added.step_tests.is_empty() => Err(Error::UndirectedSteps),
            _ => Ok(()),
        }
    }
}
