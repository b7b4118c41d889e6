//! The one form that every query and list takes inside the crate.

use super::shard::Shard;
use super::spec::{Goal, Lengths};
use crate::error::Error;
use crate::graph::Subject;
use crate::vertex::Vertex;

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
    Negative,
    LeastMean,
    Count,
    Lengths,
    /// A path to each vertex that has one.
    EachEnd,
    PerComponent,
    PerVertex {
        with_cycles: bool,
    },
    Basis,
    List,
}

/// A question as data. It is `pub` because a trait that bounds public types names it, and it is not exported.
#[derive(Clone, Debug)]
pub struct Request {
    /// The name of the public query, for an algorithm that has a search of its own for each.
    pub(crate) name: &'static str,
    pub(crate) about: About,
    pub(crate) want: Want,
    pub(crate) lengths: Lengths,
    pub(crate) through: Option<Vertex>,
    /// Sorted. `None` leaves that end of a path free.
    pub(crate) starts: Option<Vec<Vertex>>,
    pub(crate) ends: Option<Vec<Vertex>>,
    pub(crate) is_chordless: bool,
    pub(crate) below: Option<f64>,
    /// Present if the edges must be in time order, and infinite if that is all.
    pub(crate) window: Option<f64>,
    pub(crate) shard: Shard,
}

impl Request {
    #[inline]
    pub(crate) fn new(name: &'static str, about: About, want: Want, lengths: Lengths) -> Self {
        let (through, starts, ends, is_chordless, below, window) = Default::default();
        Self {
            name,
            about,
            want,
            lengths,
            through,
            starts,
            ends,
            is_chordless,
            below,
            window,
            shard: Shard::WHOLE,
        }
    }

    #[inline]
    pub(crate) fn is_about_cycles(&self) -> bool {
        self.about == About::Cycles
    }

    /// Where in `cycle` its standard form starts.
    #[inline]
    pub(crate) fn start_of(&self, cycle: &[Vertex]) -> usize {
        let first = self.through.or_else(|| cycle.iter().copied().min());
        let starts_as_found = self.window.is_some() || matches!(self.want, Want::PerVertex { .. });
        cycle.iter().position(|&vertex| starts_as_found || Some(vertex) == first).unwrap_or(0)
    }

    pub(crate) fn validate(&self, subject: &Subject) -> Result<(), Error> {
        self.shard.validate()?;
        self.lengths.validate()?;
        for vertices in [
            self.through.as_slice(),
            self.starts.as_deref().unwrap_or(&[]),
            self.ends.as_deref().unwrap_or(&[]),
        ] {
            vertices.iter().try_for_each(|&vertex| subject.check_vertex(vertex))?;
        }
        match (self.window, subject.network.and_then(|network| network.table.first_untimed())) {
            _ if self.below.is_some_and(f64::is_nan) => Err(Error::InvalidWeightLimit),
            (Some(window), _) if window.is_nan() || window < 0.0 => Err(Error::InvalidWindow { window }),
            (Some(_), _) if !subject.adjacency.is_directed() => Err(Error::UndirectedTimeOrder),
            (Some(_), Some(edge)) => Err(Error::MissingTime { edge }),
            _ => Ok(()),
        }
    }
}
