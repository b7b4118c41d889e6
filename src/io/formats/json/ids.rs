//! The ids of a JSON file, where the numbers `2` and `2.0` are one. pandas writes both if a column has had a gap.

use std::collections::{HashMap, HashSet};

use super::value::Value;
use crate::io::Result;
use crate::io::words::Words;
use crate::vertex::Vertex;

#[derive(Default)]
pub(super) struct Ids {
    pub(super) words: Words,
    /// The vertices that came first with a fraction of zero, by their digits.
    fractions: HashMap<String, Vertex>,
    /// Those of the digits that have come bare as well.
    bare: HashSet<String>,
}

impl Ids {
    pub(super) fn find(&mut self, id: Value, name: &str) -> Option<Vertex> {
        self.words.find(name).or_else(|| {
            let digits = id.whole_digits().unwrap_or(name);
            let vertex = self.fractions.get(digits).copied();
            self.bare.extend((vertex.is_some() && digits == name).then(|| name.to_owned()));
            vertex.or_else(|| self.words.find(id.whole_digits()?))
        })
    }

    pub(super) fn add(&mut self, id: Value, name: &str) -> Result<Vertex> {
        let vertex = self.words.intern(name)?;
        self.fractions.extend(id.whole_digits().map(|digits| (digits.to_owned(), vertex)));
        Ok(vertex)
    }

    /// A vertex that has both spellings is called by the shorter.
    pub(super) fn finish(self) -> Result<Words> {
        if self.bare.is_empty() {
            return Ok(self.words);
        }
        let shorter =
            HashMap::<_, _>::from_iter(self.bare.iter().map(|digits| (self.fractions[digits], &**digits)));
        let mut words = Words::default();
        for (vertex, name) in (0..).zip(self.words.iter()) {
            let free = shorter.get(&vertex).filter(|digits| self.words.find(digits).is_none());
            words.intern(free.unwrap_or(&name))?;
        }
        Ok(words)
    }
}
