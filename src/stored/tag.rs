//! What stands before every form, and tells its kind and its version.
//!
//! It is written as the variant of an enum. That takes one byte in a compact format, and comes before the form even where the
//! keys of a map are sorted anew.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeSeed, EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A binary format stores the number, and a text format the name at that place in `NAMES`.
#[derive(Clone, Copy)]
pub(super) enum Tag {
    Graph = 0,
    Network = 1,
    Labels = 2,
    Cycle = 3,
    Path = 4,
    NetworkCycle = 5,
    NetworkPath = 6,
    Counts = 7,
    Outcome = 8,
    Report = 9,
    VertexCounts = 10,
    EdgeCounts = 11,
}

const NAMES: &[&str] = &[
    "graph_v1",
    "network_v1",
    "labels_v1",
    "cycle_v1",
    "path_v1",
    "network_cycle_v1",
    "network_path_v1",
    "counts_v1",
    "outcome_v1",
    "report_v1",
    "vertex_counts_v1",
    "edge_counts_v1",
];

const ENUM_NAME: &str = "Cyclefind";

impl Tag {
    fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    pub(super) fn write<S: Serializer>(
        self,
        form: &impl Serialize,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_variant(ENUM_NAME, self as u32, self.name(), form)
    }

    /// Reads the form that has this tag. `from_form` makes the value, or says which invariant is broken.
    pub(super) fn read<'de, R: Deserializer<'de>, F: Deserialize<'de>, T>(
        self,
        deserializer: R,
        from_form: fn(F) -> Result<T, String>,
    ) -> Result<T, R::Error> {
        let form = deserializer.deserialize_enum(ENUM_NAME, NAMES, Tagged(self, PhantomData))?;
        from_form(form).map_err(|cause| de::Error::custom(format_args!("invalid {}: {cause}", self.name())))
    }

    fn check(self, found: &str) -> Result<(), String> {
        let expected = self.name();
        if found == expected {
            Ok(())
        } else if NAMES.contains(&found) {
            Err(format!("expected {expected}, found {found}"))
        } else {
            Err(format!(
                "expected {expected}, found the unknown tag {found:?}: the data is from a later release of cyclefind, or is not its own"
            ))
        }
    }
}

struct Tagged<F>(Tag, PhantomData<F>);

impl<'de, F: Deserialize<'de>> Visitor<'de> for Tagged<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a value under the tag {}", self.0.name())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<F, A::Error> {
        data.variant_seed(self.0)?.1.newtype_variant()
    }
}

/// Reads a tag, which must be this one.
impl<'de> DeserializeSeed<'de> for Tag {
    type Value = ();

    fn deserialize<R: Deserializer<'de>>(self, deserializer: R) -> Result<(), R::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Tag {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the tag {}", self.name())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        match usize::try_from(number).ok().and_then(|index| NAMES.get(index)) {
            Some(name) => self.visit_str(name),
            None => self.visit_str(&number.to_string()),
        }
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<(), E> {
        self.check(name).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<(), E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}
