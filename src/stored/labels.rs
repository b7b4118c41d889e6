//! The form of the caller's names for vertices.

use std::hash::Hash;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::tag::Tag;
use crate::graph::Labels;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Labels", deny_unknown_fields)]
struct LabelsForm<L> {
    names: Vec<L>,
}

impl<L: Serialize> Serialize for Labels<L> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Tag::Labels.write(&LabelsForm { names: self.iter().collect() }, serializer)
    }
}

impl<'de, L: Deserialize<'de> + Hash + Eq> Deserialize<'de> for Labels<L> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        Tag::Labels.read(deserializer, |form: LabelsForm<L>| {
            let mut labels = Self::new();
            for (vertex, name) in (0..).zip(form.names) {
                let first = labels.intern(name).map_err(|error| error.to_string())?;
                if first != vertex {
                    return Err(format!("vertices {first} and {vertex} have the same name"));
                }
            }
            Ok(labels)
        })
    }
}
