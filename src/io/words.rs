//! Numbers distinct names in order of first appearance, and stores them end to end.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use unicode_normalization::UnicodeNormalization;

use super::error::quoted;
use super::{Result, limits};
use crate::vertex::Vertex;

#[derive(Clone, Debug, Default)]
pub(super) struct Words {
    text: String,
    ends: Vec<usize>,
    table: HashTable<Entry>,
    hasher: DefaultHashBuilder,
}

/// It repeats where the word lies, which spares each look-up a cache miss in `ends`.
#[derive(Clone, Copy, Debug)]
struct Entry {
    start: usize,
    /// The limit on a line keeps this in range.
    length: u32,
    vertex: Vertex,
}

impl Entry {
    fn word(self, text: &str) -> &[u8] {
        &text.as_bytes()[self.start..][..self.length as usize]
    }
}

impl Words {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, vertex: Vertex) -> &str {
        let at = vertex as usize;
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as Vertex).map(|vertex| self.get(vertex))
    }

    pub(super) fn find(&self, name: &str) -> Option<Vertex> {
        let name = composed(name);
        let name = name.as_bytes();
        let entry = self.table.find(self.hasher.hash_one(name), |entry| entry.word(&self.text) == name)?;
        Some(entry.vertex)
    }

    pub(super) fn intern(&mut self, name: &str) -> Result<Vertex> {
        if let Some(vertex) = self.find(name) {
            return Ok(vertex);
        }
        let (name, vertex) = (composed(name), limits::vertex_count(self.len() as u64 + 1)? - 1);
        let entry = Entry { start: self.text.len(), length: name.len() as u32, vertex };
        self.text.push_str(&name);
        self.ends.push(self.text.len());
        let hash = |entry: &Entry| self.hasher.hash_one(entry.word(&self.text));
        self.table.insert_unique(hash(&entry), entry, hash);
        Ok(vertex)
    }

    /// A note on two names that differ only in case, in width or by a last full stop. That may be meant, so it is no
    /// error. Larger files would pay too much for it.
    pub(super) fn look_alikes(&self) -> Option<String> {
        let mut by_look = HashMap::new();
        self.iter().take_while(|_| self.len() <= 50_000).find_map(|name| {
            let look: String = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
            let other = by_look.insert(look, name)?;
            Some(format!("{} and {} look alike, and are read as two vertices", quoted(other), quoted(name)))
        })
    }
}

fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || unicode_normalization::is_nfc(name) { name.into() } else { name.nfc().collect() }
}
