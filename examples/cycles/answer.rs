//! The result of any query, in one shape for printing.

use std::borrow::Cow;
use std::time::Duration;

use cyclefind::{Counts, Cycle, EdgeId, Method, NetworkCycle, NetworkPath, Path, Reason, Vertex};

pub(crate) struct Answer {
    pub(crate) finding: Finding,
    /// Why the answer is not proved.
    pub(crate) doubt: Option<Reason>,
    pub(crate) method: Option<Method>,
    pub(crate) upper_bound: Option<usize>,
    pub(crate) weight_bound: Option<f64>,
    pub(crate) time: Duration,
}

pub(crate) enum Finding {
    Nothing,
    Witness(Witness<'static>),
    Counts(Counts),
    Lengths(Vec<usize>),
    Cycles(Vec<Witness<'static>>),
}

pub(crate) struct Witness<'w> {
    pub(crate) vertices: Cow<'w, [Vertex]>,
    pub(crate) is_cycle: bool,
    /// In a network: its edges, and their weight.
    pub(crate) edges: Option<(Cow<'w, [EdgeId]>, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Found,
    None,
    Unknown,
}

impl Answer {
    pub(crate) fn verdict(&self) -> Verdict {
        match &self.finding {
            _ if self.doubt.is_some() => Verdict::Unknown,
            Finding::Nothing => Verdict::None,
            Finding::Counts(counts) if counts.total() == 0 => Verdict::None,
            Finding::Lengths(lengths) if lengths.is_empty() => Verdict::None,
            Finding::Cycles(cycles) if cycles.is_empty() => Verdict::None,
            _ => Verdict::Found,
        }
    }
}

impl Witness<'_> {
    pub(crate) fn length(&self) -> usize {
        self.vertices.len() - usize::from(!self.is_cycle)
    }

    /// The vertices as travelled: a cycle ends where it began.
    pub(crate) fn walk(&self) -> impl Iterator<Item = Vertex> {
        self.vertices.iter().chain(&self.vertices[..usize::from(self.is_cycle)]).copied()
    }
}

macro_rules! witnesses {
    ($($type:ty: $is_cycle:literal, |$it:pat_param| $edges:expr;)+) => {$(
        impl<'w> From<&'w $type> for Witness<'w> {
            fn from(witness: &'w $type) -> Self {
                let $it = witness;
                Self { vertices: witness.vertices().into(), is_cycle: $is_cycle, edges: $edges }
            }
        }

        impl From<$type> for Witness<'static> {
            fn from(witness: $type) -> Self {
                let edges = Witness::from(&witness).edges.map(|(edges, weight)| (edges.into_owned().into(), weight));
                Self { vertices: witness.into_vertices().into(), is_cycle: $is_cycle, edges }
            }
        }

        impl From<Option<$type>> for Finding {
            fn from(witness: Option<$type>) -> Self {
                witness.map_or(Self::Nothing, |witness| Self::Witness(witness.into()))
            }
        }

        impl From<Vec<$type>> for Finding {
            fn from(set: Vec<$type>) -> Self {
                Self::Cycles(set.into_iter().map(Witness::from).collect())
            }
        }
    )+};
}

witnesses! {
    Cycle: true, |_| None;
    Path: false, |_| None;
    NetworkCycle: true, |cycle| Some((cycle.edge_ids().into(), cycle.weight()));
    NetworkPath: false, |path| Some((path.edge_ids().into(), path.weight()));
}

impl From<Counts> for Finding {
    fn from(counts: Counts) -> Self {
        Self::Counts(counts)
    }
}

impl From<Vec<usize>> for Finding {
    fn from(lengths: Vec<usize>) -> Self {
        Self::Lengths(lengths)
    }
}
