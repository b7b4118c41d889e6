//! The forms of cycles, paths and counts.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::number::Lossless;
use super::stored_as;
use crate::query::answers::{Counts, Cycle, Path};
use crate::query::network_answers::{NetworkCycle, NetworkPath};
use crate::vertex::{MAX_EDGES, MAX_VERTICES};

stored_as! {
    [] Cycle: Cycle, RouteForm::of_cycle, |form: RouteForm| Ok(Cycle { vertices: form.checked()? });
    [] Path: Path, RouteForm::of_path, |form: RouteForm| Ok(Path { vertices: form.checked()? });
    [] NetworkCycle: NetworkCycle, NetworkRouteForm::of_cycle, NetworkRouteForm::into_cycle;
    [] NetworkPath: NetworkPath, NetworkRouteForm::of_path, NetworkRouteForm::into_path;
    [] Counts: Counts, CountsForm::of, CountsForm::into_counts;
}

/// A cycle or a path of a graph.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Route", deny_unknown_fields)]
struct RouteForm<'a> {
    vertices: Cow<'a, [u32]>,
}

impl<'a> RouteForm<'a> {
    fn of_cycle(cycle: &'a Cycle) -> Self {
        Self { vertices: cycle.vertices().into() }
    }

    fn of_path(path: &'a Path) -> Self {
        Self { vertices: path.vertices().into() }
    }

    fn checked(self) -> Result<Vec<u32>, String> {
        check_vertices(&self.vertices)?;
        Ok(self.vertices.into_owned())
    }
}

/// A cycle or a path of a network.
#[derive(Serialize, Deserialize)]
#[serde(rename = "NetworkRoute", deny_unknown_fields)]
struct NetworkRouteForm<'a> {
    vertices: Cow<'a, [u32]>,
    edge_ids: Cow<'a, [u32]>,
    weight: Lossless<f64>,
}

impl<'a> NetworkRouteForm<'a> {
    fn of_cycle(cycle: &'a NetworkCycle) -> Self {
        Self {
            vertices: cycle.vertices().into(),
            edge_ids: cycle.edge_ids().into(),
            weight: Lossless(cycle.weight()),
        }
    }

    fn of_path(path: &'a NetworkPath) -> Self {
        Self {
            vertices: path.vertices().into(),
            edge_ids: path.edge_ids().into(),
            weight: Lossless(path.weight()),
        }
    }

    fn into_cycle(self) -> Result<NetworkCycle, String> {
        let weight = self.checked_weight(self.vertices.len())?;
        Ok(NetworkCycle {
            vertices: self.vertices.into_owned(),
            edge_ids: self.edge_ids.into_owned(),
            weight,
        })
    }

    fn into_path(self) -> Result<NetworkPath, String> {
        let weight = self.checked_weight(self.vertices.len().saturating_sub(1))?;
        Ok(NetworkPath { vertices: self.vertices.into_owned(), edge_ids: self.edge_ids.into_owned(), weight })
    }

    /// Checks all three fields, for a route of this length.
    fn checked_weight(&self, length: usize) -> Result<f64, String> {
        check_vertices(&self.vertices)?;
        check_distinct("edge", &self.edge_ids, MAX_EDGES)?;
        let (edge_count, Lossless(weight)) = (self.edge_ids.len(), self.weight);
        if edge_count != length {
            Err(format!("its vertices call for {length} edge ids, and it has {edge_count}"))
        } else if !weight.is_finite() {
            Err(format!("the weight is {weight}, and must be finite"))
        } else if length == 0 && weight != 0.0 {
            Err(format!("it has no edge, and yet a weight of {weight}"))
        } else {
            // Adding zero turns −0 into 0.
            Ok(weight + 0.0)
        }
    }
}

fn check_vertices(vertices: &[u32]) -> Result<(), String> {
    if vertices.is_empty() {
        return Err("it has no vertex".to_owned());
    }
    check_distinct("vertex", vertices, MAX_VERTICES)
}

fn check_distinct(noun: &str, numbers: &[u32], limit: usize) -> Result<(), String> {
    let mut sorted = numbers.to_vec();
    sorted.sort_unstable();
    if let Some(greatest) = sorted.last().filter(|&&greatest| greatest as usize >= limit) {
        return Err(format!("{noun} {greatest} is not below the limit of {limit}"));
    }
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(format!("{noun} {} comes twice", pair[0])),
        None => Ok(()),
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Counts", deny_unknown_fields)]
struct CountsForm {
    /// From length 0 on, zeros included. With pairs of a length and a count, a few bytes could ask for gigabytes.
    by_length: Vec<Lossless<u64>>,
    /// Naming the function makes serde refuse a missing key, which would otherwise pass for a complete count.
    #[serde(deserialize_with = "Option::deserialize")]
    complete_up_to: Option<usize>,
}

impl CountsForm {
    fn of(counts: &Counts) -> Self {
        let end = counts.iter().last().map_or(0, |(longest, _)| longest + 1);
        Self {
            by_length: (0..end).map(|length| Lossless(counts.of_length(length))).collect(),
            complete_up_to: counts.complete_up_to(),
        }
    }

    fn into_counts(self) -> Result<Counts, String> {
        let mut counts = Counts::default();
        counts.complete_up_to = self.complete_up_to;
        for (length, Lossless(count)) in self.by_length.into_iter().enumerate() {
            counts.add(length, count).map_err(|error| error.to_string())?;
        }
        Ok(counts)
    }
}
