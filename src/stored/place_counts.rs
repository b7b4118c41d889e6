//! The forms of the counts for each vertex and each edge.

use std::borrow::Cow;
use std::fmt::Debug;

use serde::{Deserialize, Serialize};

use super::stored_as;
use crate::query::answers::Counts;
use crate::query::place_counts::{EdgeCounts, VertexCounts};

stored_as! {
    [] VertexCounts: VertexCounts, VertexCountsForm::of, VertexCountsForm::into_counts;
    [] EdgeCounts: EdgeCounts, EdgeCountsForm::of, EdgeCountsForm::into_counts;
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "VertexCounts", deny_unknown_fields)]
struct VertexCountsForm<'a> {
    vertices: Cow<'a, [u32]>,
    counts: Cow<'a, [Counts]>,
    #[serde(deserialize_with = "Option::deserialize")]
    complete_up_to: Option<usize>,
}

impl<'a> VertexCountsForm<'a> {
    fn of(VertexCounts { vertices, counts, elsewhere }: &'a VertexCounts) -> Self {
        Self { vertices: vertices.into(), counts: counts.into(), complete_up_to: elsewhere.complete_up_to() }
    }

    fn into_counts(self) -> Result<VertexCounts, String> {
        let elsewhere = check(&self.vertices, &self.counts, self.complete_up_to)?;
        Ok(VertexCounts { vertices: self.vertices.into_owned(), counts: self.counts.into_owned(), elsewhere })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "EdgeCounts", deny_unknown_fields)]
struct EdgeCountsForm<'a> {
    directed: bool,
    edges: Cow<'a, [(u32, u32)]>,
    counts: Cow<'a, [Counts]>,
    #[serde(deserialize_with = "Option::deserialize")]
    complete_up_to: Option<usize>,
}

impl<'a> EdgeCountsForm<'a> {
    fn of(EdgeCounts { edges, counts, elsewhere, is_directed }: &'a EdgeCounts) -> Self {
        Self {
            directed: *is_directed,
            edges: edges.into(),
            counts: counts.into(),
            complete_up_to: elsewhere.complete_up_to(),
        }
    }

    fn into_counts(self) -> Result<EdgeCounts, String> {
        let elsewhere = check(&self.edges, &self.counts, self.complete_up_to)?;
        if let Some(edge) = self.edges.iter().find(|edge| !self.directed && edge.0 > edge.1) {
            return Err(format!("the undirected edge {edge:?} does not have its lesser end first"));
        }
        Ok(EdgeCounts {
            edges: self.edges.into_owned(),
            counts: self.counts.into_owned(),
            elsewhere,
            is_directed: self.directed,
        })
    }
}

/// Returns the counts of the places that are left out.
fn check<P: Ord + Debug>(
    places: &[P],
    counts: &[Counts],
    complete_up_to: Option<usize>,
) -> Result<Counts, String> {
    if places.len() != counts.len() {
        return Err(format!("it has {} vertices or edges, and {} counts", places.len(), counts.len()));
    }
    if let Some(pair) = places.windows(2).find(|pair| pair[0] >= pair[1]) {
        return Err(format!("{:?} comes after {:?}, and they must rise", pair[1], pair[0]));
    }
    if let Some(at) = counts.iter().position(|own| own.total() == 0 || own.complete_up_to() != complete_up_to)
    {
        return Err(format!(
            "the counts of {:?} are empty, or complete up to another length than the rest",
            places[at]
        ));
    }
    let mut elsewhere = Counts::default();
    elsewhere.complete_up_to = complete_up_to;
    Ok(elsewhere)
}
