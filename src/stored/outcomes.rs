//! The forms of how a search ended.
//!
//! Where a field names `deserialize_with`, that makes serde refuse a missing key. It would otherwise be read as `None`, and
//! damage could pass for a proof that there is no cycle.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::number::Lossless;
use super::tag::Tag;
use crate::reason::Reason;
use crate::search::{Method, Outcome, Report};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Outcome", deny_unknown_fields, bound(deserialize = "A: Deserialize<'de>"))]
struct OutcomeForm<A> {
    #[serde(deserialize_with = "A::deserialize")]
    answer: A,
    #[serde(deserialize_with = "Option::deserialize")]
    unproved: Option<Reason>,
}

impl<A: Serialize> Serialize for Outcome<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (Self::Proved(answer) | Self::Unproved { best: answer, .. }) = self;
        Tag::Outcome.write(&OutcomeForm { answer, unproved: self.reason() }, serializer)
    }
}

impl<'de, A: Deserialize<'de>> Deserialize<'de> for Outcome<A> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        Tag::Outcome.read(deserializer, |OutcomeForm { answer, unproved }| match unproved {
            None => Ok(Self::Proved(answer)),
            Some(reason) => Ok(Self::unproved(answer, reason)),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Report", deny_unknown_fields)]
struct ReportForm<O> {
    outcome: O,
    #[serde(deserialize_with = "Option::deserialize")]
    method: Option<Method>,
    #[serde(deserialize_with = "Option::deserialize")]
    upper_bound: Option<usize>,
    #[serde(deserialize_with = "Option::deserialize")]
    weight_bound: Option<Lossless<f64>>,
    #[serde(deserialize_with = "Option::deserialize")]
    lower_bound: Option<Lossless<f64>>,
}

impl<A: Serialize> Serialize for Report<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { ref outcome, method, upper_bound, weight_bound, lower_bound } = *self;
        let [weight_bound, lower_bound] = [weight_bound, lower_bound].map(|bound| bound.map(Lossless));
        Tag::Report.write(&ReportForm { outcome, method, upper_bound, weight_bound, lower_bound }, serializer)
    }
}

impl<'de, A: Deserialize<'de>> Deserialize<'de> for Report<A> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        Tag::Report.read(
            deserializer,
            |ReportForm { outcome, method, upper_bound, weight_bound, lower_bound }| {
                let [weight_bound, lower_bound] = [weight_bound, lower_bound].map(|bound| Some(bound?.0));
                Ok(Self { outcome, method, upper_bound, weight_bound, lower_bound })
            },
        )
    }
}

/// Its variants serve as tags. A new one goes last, whatever its place in `Reason`.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Reason", rename = "Reason", rename_all = "kebab-case", deny_unknown_fields)]
enum ReasonForm {
    TimedOut,
    Cancelled,
    MemoryLimit,
    Randomized {
        #[serde(serialize_with = "write_probability", deserialize_with = "read_probability")]
        miss_probability: f64,
    },
    Approximate,
    StepLimit,
}

/// `Reason::randomized` takes any number, and what could not be read again must not be written.
fn write_probability<S: Serializer>(probability: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    Lossless(checked_probability(*probability).map_err(ser::Error::custom)?).serialize(serializer)
}

fn read_probability<'de, R: Deserializer<'de>>(deserializer: R) -> Result<f64, R::Error> {
    checked_probability(Lossless::deserialize(deserializer)?.0).map_err(de::Error::custom)
}

fn checked_probability(probability: f64) -> Result<f64, String> {
    if (0.0..=1.0).contains(&probability) {
        Ok(probability)
    } else {
        Err(format!("the miss probability is {probability}, and must be from 0 to 1"))
    }
}

/// Its variants serve as tags. A new one goes last, whatever its place in `Method`.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Method", rename = "Method", rename_all = "kebab-case")]
enum MethodForm {
    QuickLook,
    Bounds,
    Bfs,
    ParityBfs,
    MatrixPowers,
    YusterZwick,
    Monien,
    ColorCoding,
    WellColored,
    GabowNie,
    Backtracking,
    HalfPaths,
    LocalSearch,
    TreeDecomposition,
    BjorklundHusfeldt,
    Dijkstra,
    BellmanFord,
    Howard,
    MergedStates,
    Horton,
    ClauseLearning,
    BranchAndCut,
}

macro_rules! stored_as_variant {
    ($($value:ident: $form:ident;)+) => {$(
        impl Serialize for $value {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $form::serialize(self, serializer)
            }
        }

        impl<'de> Deserialize<'de> for $value {
            fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
                $form::deserialize(deserializer)
            }
        }
    )+};
}

stored_as_variant! {
    Reason: ReasonForm;
    Method: MethodForm;
}
