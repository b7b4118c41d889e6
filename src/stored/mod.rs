//! The `serde` feature. `docs/stored.md` describes the forms.
//!
//! A value is stored as a plain *form*, under a tag that names the form and its version. Every later release must read what
//! this one writes, so a released form never changes: not the names of its fields and variants, and not their order, which is
//! all that a binary format keeps. To store something new, add a form with a new tag, and go on reading the old one.

mod answers;
mod graphs;
mod labels;
mod number;
mod outcomes;
mod place_counts;
mod tag;

/// Implements the two traits for each type, from its tag, a function that makes its form, and one that checks the form and
/// makes the value.
macro_rules! stored_as {
    ($([$($generics:tt)*] $value:ty: $tag:ident, $to_form:expr, $from_form:expr;)+) => {$(
        impl<$($generics)*> serde::Serialize for $value {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::stored::tag::Tag::$tag.write(&$to_form(self), serializer)
            }
        }

        impl<'de, $($generics)*> serde::Deserialize<'de> for $value {
            fn deserialize<R: serde::Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
                $crate::stored::tag::Tag::$tag.read(deserializer, $from_form)
            }
        }
    )+};
}
use stored_as;
