//! The edges of a network, in the order given.

use super::Times;
use super::weight::Magnitudes;
use crate::error::Error;
use crate::vertex::{EdgeId, MAX_EDGES, Vertex};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct EdgeTable {
    pub(crate) ends: Vec<(Vertex, Vertex)>,
    pub(crate) weights: Vec<f64>,
    pub(crate) magnitudes: Magnitudes,
    pub(crate) times: Times,
}

impl EdgeTable {
    #[cfg(feature = "io")]
    pub(crate) fn from_columns(ends: Vec<(Vertex, Vertex)>, mut weights: Vec<f64>, times: Times) -> Self {
        weights.iter_mut().for_each(|weight| *weight += 0.0);
        let mut table = Self { ends, weights, magnitudes: Magnitudes::default(), times };
        table.magnitudes.add(&table.weights);
        table.shrink_to_fit();
        table
    }

    pub(crate) fn push(&mut self, from: Vertex, to: Vertex, weight: f64, time: Option<f64>) {
        if let Some(time) = time {
            self.times.push(self.ends.len(), time);
        }
        self.ends.push((from, to));
        // Adding zero turns −0 into 0, which would otherwise sort apart.
        self.weights.push(weight + 0.0);
        self.magnitudes.add(&[weight + 0.0]);
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.ends.shrink_to_fit();
        self.weights.shrink_to_fit();
        self.times.shrink_to_fit();
    }

    /// The first edge that has no time.
    pub(crate) fn first_untimed(&self) -> Option<EdgeId> {
        self.times.first_untimed(self.ends.len())
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        if self.ends.len() > MAX_EDGES {
            return Err(Error::TooManyEdges { count: self.ends.len() as u64 });
        }
        let mut total = 0.0;
        for (edge, &weight) in (0..).zip(&self.weights) {
            total += weight.abs();
            if !weight.is_finite() {
                return Err(Error::InvalidWeight { edge, weight });
            } else if !total.is_finite() {
                return Err(Error::WeightOverflow { edge });
            }
        }
        self.times.check()
    }
}
