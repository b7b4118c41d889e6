//! Numbers that come back exactly.
//!
//! A text format gets them as decimal strings. By default `serde_json` may read a float wrong in its last bit, and JavaScript
//! rounds whole numbers above 2⁵³.

use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::graph::ExactTime;

/// An `f64` or a `u64`.
#[derive(Clone, Copy)]
pub(super) struct Lossless<N>(pub(super) N);

pub(super) trait Number: Debug + FromStr + Serialize + for<'de> Deserialize<'de> {
    const EXPECTED: &str;
}

impl Number for f64 {
    const EXPECTED: &str = "a decimal number";
}

impl Number for u64 {
    const EXPECTED: &str = "a whole number from 0 to 2^64 - 1";
}

impl<N: Number> Serialize for Lossless<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            // `Display` would write all 300 zeros of 1e300.
            serializer.collect_str(&format_args!("{:?}", self.0))
        } else {
            self.0.serialize(serializer)
        }
    }
}

impl<'de, N: Number> Deserialize<'de> for Lossless<N> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Decimal(PhantomData)).map(Self)
        } else {
            N::deserialize(deserializer).map(Self)
        }
    }
}

/// Takes bare numbers too, since inside a flattened struct or an untagged enum, serde passes a binary format off as text.
struct Decimal<N>(PhantomData<N>);

impl<N: Number> Visitor<'_> for Decimal<N> {
    type Value = N;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(N::EXPECTED)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<N, E> {
        text.parse().map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<N, E> {
        N::deserialize(de::value::U64Deserializer::new(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<N, E> {
        N::deserialize(de::value::I64Deserializer::new(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<N, E> {
        N::deserialize(de::value::F64Deserializer::new(number))
    }
}

/// A decimal string in every format, which does not tie the form to the number of places that are kept.
impl Serialize for ExactTime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for ExactTime {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
