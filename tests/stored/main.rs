//! The `serde` feature, in JSON, which describes itself, and in postcard, which does not.

mod damage;
mod refusals;
mod round_trips;
mod version_1;

use serde::Serialize;
use serde::de::DeserializeOwned;

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

fn to_bytes(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).unwrap()
}

/// What comes back from JSON, from JSON with its keys sorted anew, and from postcard.
fn copies<T: Serialize + DeserializeOwned>(value: &T) -> [T; 3] {
    [
        serde_json::from_str(&to_json(value)).unwrap(),
        serde_json::from_value(serde_json::to_value(value).unwrap()).unwrap(),
        postcard::from_bytes(&to_bytes(value)).unwrap(),
    ]
}
